//! Fields of rational functions over Q, extended by algebraic elements, and polynomials over them.

mod euclid;
mod fraction;
pub mod linear;
pub mod partial_fractions;
mod root;
mod trager;
mod univariate;

#[cfg(test)]
mod tests;

pub use fraction::Fraction;
pub use root::Roots;
pub use univariate::Poly;
