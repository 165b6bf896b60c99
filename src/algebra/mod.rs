//! Algebra on formulas: factoring over other fields, equations, determinants and simplification.

mod apart;
mod constants;
mod determinant;
mod factor;
mod roots;
mod simplify;
pub mod solve;

#[cfg(test)]
mod tests;

pub use apart::apart;
pub use determinant::determinant;
pub use factor::{factor_modulo, factor_over, factor_over_reals, squarefree};
pub use simplify::simplify;
