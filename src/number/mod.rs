//! Exact numbers. This module alone names the big-number crates.

mod ball;
mod factor;
mod integer;
mod modulus;
mod operators;
mod prime;
mod products;
mod random;
mod rational;

pub use ball::Ball;
pub use integer::Integer;
pub use modulus::Modulus;
pub use random::Random;
pub use rational::Rational;

pub(crate) use operators::binary_operator;
