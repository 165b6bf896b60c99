//! Word-size prime fields, with vector kernels and the number-theoretic transform.

mod kernels;
mod lanes;
mod ntt;
mod product;

use std::ops::Deref;
use std::sync::{Mutex, PoisonError};

use super::Modulus;
use crate::budget::{self, Size};
use lanes::Backend;
pub use lanes::with_vectors;
pub use ntt::Transform;

/// The integers modulo a prime below [`Field::LIMIT`]. Scalar arithmetic is that of [`Modulus`].
#[derive(Clone, Copy, Debug)]
pub struct Field {
    modulus: Modulus,
    reciprocal: f64,
    /// The residues of the powers of [`Field::LIMIT`].
    radices: [u64; 3],
    /// For a transform prime, a root of unity of order `2^TWO_ADICITY`, and its inverse.
    roots: Option<[u64; 2]>,
    backend: Backend,
}

const TWO_ADICITY: u32 = 26;

impl Field {
    pub const LIMIT: u64 = 1 << 50;

    pub fn new(prime: u64) -> Self {
        debug_assert!(prime < Self::LIMIT);
        let (modulus, radix) = (Modulus::new(prime), Self::LIMIT % prime);
        Self {
            modulus,
            radices: [1, radix, modulus.mul(radix, radix)],
            reciprocal: 1.0 / prime as f64,
            roots: None,
            backend: Backend::available().next().unwrap_or(Backend::Portable),
        }
    }

    /// The transform primes: those between 2^49 and 2^50 that are 1 modulo 2^26, falling.
    pub fn transform_prime(index: usize) -> Self {
        static FOUND: Mutex<Vec<Field>> = Mutex::new(Vec::new());
        let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
        while found.len() <= index {
            let mut candidate = found.last().map_or(Self::LIMIT + 1, |field| field.value());
            let next = loop {
                candidate -= 1 << TWO_ADICITY;
                if candidate < Self::LIMIT / 2 {
                    budget::require(Size::IntegerBits, u64::MAX);
                }
                if let Some(field) = Self::from_proth_number(candidate) {
                    break field;
                }
            };
            found.push(next);
        }
        found[index]
    }

    pub fn transform_primes() -> impl Iterator<Item = Self> {
        (0..).map(Self::transform_prime)
    }

    /// How many transform primes have a product above `2^bits`.
    pub fn primes_for(bits: u64) -> usize {
        // The first thousand each fall short of 50 bits by less than 1/250.
        (if bits < 49_000 { (bits + 1 + bits / 12_000).div_ceil(50) } else { bits.div_ceil(49) }) as usize
    }

    /// By Proth's theorem one power proves `n` prime, and it also yields the root of unity.
    fn from_proth_number(n: u64) -> Option<Self> {
        const SMALL_PRIMES: [u64; 10] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31];
        if SMALL_PRIMES.iter().any(|&p| n.is_multiple_of(p)) {
            return None;
        }
        let field = Self::new(n);
        for base in SMALL_PRIMES {
            let root = field.pow(base, n >> TWO_ADICITY);
            match field.pow(root, 1 << (TWO_ADICITY - 1)) {
                1 => {}
                power if power == n - 1 => {
                    return Some(Self { roots: Some([root, field.inverse(root)]), ..field });
                }
                _ => break,
            }
        }
        None
    }

    /// `1, x, x^2, ...`
    pub fn powers(&self, x: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(1), move |&power| Some(self.mul(power, x)))
    }

    /// Each value to the power `exponent`.
    pub fn pow_pointwise(&self, values: &[u64], exponent: u64) -> Vec<u64> {
        let Some(top) = exponent.checked_ilog2() else {
            return vec![1; values.len()];
        };
        let mut powers = values.to_vec();
        for bit in (0..top).rev() {
            self.square_pointwise(&mut powers);
            if exponent >> bit & 1 == 1 {
                self.mul_pointwise(&mut powers, values);
            }
        }
        powers
    }

    #[inline]
    pub fn sum(&self, values: &[u64]) -> u64 {
        const WITHOUT_OVERFLOW: usize = (u64::MAX / Field::LIMIT) as usize - 1;
        let add = |sum: u64, chunk: &[u64]| self.reduce_product((sum + chunk.iter().sum::<u64>()).into());
        values.chunks(WITHOUT_OVERFLOW).fold(0, add)
    }

    /// This field on each instruction set that the processor has.
    #[cfg(test)]
    fn on_every_backend(self) -> impl Iterator<Item = Self> {
        Backend::available().map(move |backend| Self { backend, ..self })
    }
}

impl Deref for Field {
    type Target = Modulus;

    #[inline]
    fn deref(&self) -> &Modulus {
        &self.modulus
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::is_prime_word;

    #[test]
    fn transform_primes_are_prime_and_as_large_as_promised() {
        let mut bits = 0.0;
        for (index, field) in Field::transform_primes().take(1200).enumerate() {
            assert!(is_prime_word(field.value()));
            bits += (field.value() as f64).log2();
            assert!(Field::primes_for(bits.ceil() as u64) > index + 1);
        }
    }
}
