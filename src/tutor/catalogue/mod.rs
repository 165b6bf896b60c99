//! Every sentence of the explanations and the course, in English and in French.
//! Each is a method of [`Language`], so the compiler sees that none is missing from either.

macro_rules! sentences {
    ($($name:ident($($part:ident),*): $english:literal, $french:literal;)*) => {
        impl super::Language {
            $(pub fn $name(self $(, $part: &dyn std::fmt::Display)*) -> String {
                match self {
                    Self::English => std::fmt::format(format_args!($english)),
                    Self::French => std::fmt::format(format_args!($french)),
                }
            })*
        }
    };
}

mod calculus;
mod course;
mod factoring;
mod mistakes;
mod names;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    English,
    French,
}

impl Language {
    /// The language of a code such as `fr`, or of a locale such as `fr_BE.UTF-8`.
    pub fn of_code(code: &str) -> Option<Self> {
        match code.split(['_', '-', '.', '@']).next()? {
            "en" => Some(Self::English),
            "fr" => Some(Self::French),
            _ => None,
        }
    }

    /// `a, b and c`.
    pub fn list(self, items: &[String]) -> String {
        match items.split_last() {
            Some((last, others)) if !others.is_empty() => self.last_of_a_list(&others.join(", "), last),
            _ => items.concat(),
        }
    }
}
