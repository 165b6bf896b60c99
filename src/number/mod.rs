//! Exact numbers. This module alone names the big-number crates.

mod accumulator;
mod ball;
mod bernoulli;
mod convolution;
mod digits;
mod factor;
mod field;
pub mod float;
mod gcd;
mod huge;
pub mod hypergeometric;
mod integer;
mod modulus;
mod operators;
pub mod parallel;
mod prime;
mod products;
mod random;
mod rational;
mod remainders;
mod scalar;
pub mod special;

pub use accumulator::Accumulator;
pub use ball::{Airy, Ball, Bessel, Decimal};
pub use bernoulli::bernoulli;
pub use convolution::Convolution;
pub use digits::{from_twos_complement, max_bits, to_twos_complement};
pub use field::{Field, Transform, with_vectors};
pub use gcd::gcd_words;
pub use integer::Integer;
pub use modulus::Modulus;
pub use prime::is_prime_word;
pub use random::Random;
pub use rational::Rational;
pub use remainders::Remainders;

pub(crate) use operators::binary_operator;
