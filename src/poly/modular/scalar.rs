//! Residues that fit a word but are too wide for the vector kernels.

use super::Residues;
use crate::budget;
use crate::number::{Integer, Modulus};

/// Below this length of the shorter operand, the schoolbook beats transforms.
pub(super) const TRANSFORM_LENGTH: usize = 40;

/// The sum of products, reduced once.
#[inline]
fn dot<'a>(modulus: Modulus, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
    let limit = u128::from(modulus.value()) << 64;
    let sum = pairs.fold(0u128, |sum, (&x, &y)| {
        let sum = sum + u128::from(x) * u128::from(y);
        sum.min(sum.wrapping_sub(limit))
    });
    modulus.reduce_product(sum)
}

impl Residues for Modulus {
    type Value = u64;
    const NEWTON_LENGTH: usize = 150;
    const HALF_GCD_LENGTH: usize = 800;

    fn modulus(&self) -> Integer {
        self.value().into()
    }

    fn residue(&self, n: &Integer) -> u64 {
        self.reduce(n)
    }

    fn lift(&self, a: &u64) -> Integer {
        (*a).into()
    }

    fn plus(&self, a: &u64, b: &u64) -> u64 {
        self.add(*a, *b)
    }

    fn minus(&self, a: &u64, b: &u64) -> u64 {
        self.sub(*a, *b)
    }

    fn times(&self, a: &u64, b: &u64) -> u64 {
        self.mul(*a, *b)
    }

    fn invert(&self, a: &u64) -> u64 {
        self.inverse(*a)
    }

    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        budget::poll();
        if a.len().min(b.len()) >= TRANSFORM_LENGTH {
            return self.wide_product(a, b);
        }
        let coefficient = |k: usize| {
            let first = (k + 1).saturating_sub(b.len());
            dot(*self, a[first..].iter().zip(b[..=k - first].iter().rev()))
        };
        (0..a.len() + b.len() - 1).map(coefficient).collect()
    }

    fn combination(&self, weights: &[u64], rows: &[Vec<u64>], length: usize) -> Vec<u64> {
        budget::poll();
        let place = |k| dot(*self, weights.iter().zip(rows.iter().map(|row| row.get(k).unwrap_or(&0))));
        (0..length).map(place).collect()
    }

    fn long_division(&self, a: &mut [u64], b: &[u64]) -> Vec<u64> {
        budget::poll();
        let degree = b.len() - 1;
        let (inverse, mut quotient) = (self.inverse(b[degree]), vec![0; a.len() - degree]);
        for k in (0..a.len()).rev() {
            let first = (k + 1).saturating_sub(degree);
            let known = quotient[first..].iter().zip(b[..k + 1 - first].iter().rev());
            a[k] = self.sub(a[k], dot(*self, known));
            if k >= degree {
                quotient[k - degree] = self.mul(a[k], inverse);
            }
        }
        quotient
    }
}
