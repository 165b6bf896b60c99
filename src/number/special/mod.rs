//! Special functions whose methods serve balls and machine floats alike. `None` is no value, or no method.

mod lambert;
mod stirling;
#[cfg(test)]
mod tests;
mod zeta;

pub use lambert::lambert_w;
pub use stirling::{gamma, log_gamma};
pub use zeta::{digamma, hurwitz_zeta};

/// A method that would shift its argument further, by steps of 1, declines.
const LONGEST_SHIFT: f64 = 1e6;
