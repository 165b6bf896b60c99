//! The methods that turn an integrand into simpler ones, or into one that a formula covers.

pub mod algebraic;
pub mod parallel;
pub mod parts;
pub mod piecewise;
pub mod prepare;
pub mod rational;
pub mod substitute;
pub mod trig;
