//! Algebra on formulas: factoring over other fields, roots, matrices and simplification.

mod apart;
pub mod constants;
mod denominator;
mod factor;
pub mod matrix;
pub mod roots;
mod simplify;

#[cfg(test)]
mod tests;

pub use apart::apart;
pub use denominator::over_one_denominator;
pub use factor::{factor_modulo, factor_over, factor_over_reals, squarefree};
pub use simplify::{in_sines_and_cosines, simplify, with_absolute_values, with_single_angles};
