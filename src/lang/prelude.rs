//! The part of the library that is written in the language.

/// Each topic with its text, in the order of loading.
pub const FILES: &[(&str, &str)] = &[
    ("lists", include_str!("../../stdlib/lists.cas")),
    ("numbers", include_str!("../../stdlib/numbers.cas")),
    ("polynomials", include_str!("../../stdlib/polynomials.cas")),
    ("series", include_str!("../../stdlib/series.cas")),
];
