//! Polynomials over the integers. The heavy work is done modulo word-size primes, and lifted.

mod dense;
mod factor;
pub mod field;
mod gcd;
mod interpolation;
pub mod matrix;
mod memo;
pub mod modular;
mod product;
mod resultant;
mod sparse;
mod squarefree;
#[cfg(test)]
mod testing;

pub use dense::Dense;
pub use factor::Factors;
pub use product::multiply_slices;
pub use sparse::Sparse;
