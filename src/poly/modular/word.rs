//! Residues that fit a word, on the vector kernels.

use super::{Residues, remainder, trimmed};
use crate::budget;
use crate::number::{Field, Integer};

/// A modulus of at most this many bits is below every transform prime.
pub const WORD_BITS: u64 = 49;
/// Below this length of the shorter operand, the schoolbook beats a transform with one prime.
pub(super) const TRANSFORM_LENGTH: usize = 110;

impl Residues for Field {
    type Value = u64;
    const NEWTON_LENGTH: usize = 400;
    const HALF_GCD_LENGTH: usize = 3000;

    fn modulus(&self) -> Integer {
        self.value().into()
    }

    #[inline]
    fn residue(&self, n: &Integer) -> u64 {
        self.reduce(n)
    }

    #[inline]
    fn lift(&self, a: &u64) -> Integer {
        (*a).into()
    }

    #[inline]
    fn plus(&self, a: &u64, b: &u64) -> u64 {
        self.add(*a, *b)
    }

    #[inline]
    fn minus(&self, a: &u64, b: &u64) -> u64 {
        self.sub(*a, *b)
    }

    #[inline]
    fn times(&self, a: &u64, b: &u64) -> u64 {
        self.mul(*a, *b)
    }

    fn invert(&self, a: &u64) -> u64 {
        self.inverse(*a)
    }

    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        budget::tick();
        if short.len() < TRANSFORM_LENGTH * self.transforms_for(short.len()) {
            return self.schoolbook(long, short);
        }
        budget::poll();
        self.transform_product(a, b)
    }

    fn combination(&self, weights: &[u64], rows: &[Vec<u64>], length: usize) -> Vec<u64> {
        budget::tick();
        let mut sum = vec![0; length];
        for (&weight, row) in weights.iter().zip(rows).filter(|(weight, _)| **weight != 0) {
            self.add_scaled(&mut sum, row, weight);
        }
        sum
    }

    fn long_division(&self, a: &mut [u64], b: &[u64]) -> Vec<u64> {
        let degree = b.len() - 1;
        let inverse = self.inverse(b[degree]);
        let mut quotient = vec![0; a.len() - degree];
        for (k, q) in quotient.iter_mut().enumerate().rev() {
            if a[k + degree] != 0 {
                budget::tick();
                *q = if inverse == 1 { a[k + degree] } else { self.mul(a[k + degree], inverse) };
                self.add_scaled(&mut a[k..], &b[..degree], self.neg(*q));
            }
        }
        quotient
    }

    fn multiply_by(&self, a: &mut [u64], c: &u64) {
        self.scale(a, *c);
    }

    /// The usual step of Euclid's algorithm has a linear quotient. Scaling by the square of the
    /// leading coefficient spares it an inversion.
    fn scaled_remainder(&self, a: &mut Vec<u64>, b: &[u64]) -> u64 {
        let n = b.len() - 1;
        if a.len() != n + 2 || n == 0 {
            *a = remainder(self, std::mem::take(a), b);
            return 1;
        }
        let square = self.mul(b[n], b[n]);
        let high = self.neg(self.mul(a[n + 1], b[n]));
        let low = self.sub(self.mul(a[n + 1], b[n - 1]), self.mul(a[n], b[n]));
        a[0] = self.reduce_wide(u128::from(a[0]) * u128::from(square) + u128::from(b[0]) * u128::from(low));
        self.combine_three(&mut a[1..n], &b[1..n], &b[..n - 1], [square, low, high]);
        a.truncate(n);
        *a = trimmed(std::mem::take(a));
        square
    }
}
