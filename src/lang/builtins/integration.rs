//! Integration.

use super::{Builtin, series};

pub const BUILTINS: &[Builtin] =
    &[
        Builtin::new("integrate(s)", 1..=2, |call| series::integrate(call))
            .about("The antiderivative of a series, with no constant term.")
            .example("show(integrate(cosinus), 4)", "z - z^3/6 + O(z^4)"),
    ];
