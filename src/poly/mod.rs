//! Polynomials over the integers. The heavy work is done modulo word-size primes, and lifted.

mod dense;
mod product;
mod resultant;
mod sparse;
#[cfg(test)]
mod testing;

pub use dense::Dense;
pub use product::multiply_slices;
pub use sparse::Sparse;
