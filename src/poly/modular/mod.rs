//! Polynomials in one variable with residues for coefficients.
//!
//! A polynomial is a plain vector, rising, whose last entry is not zero.

mod big;
mod division;
mod euclid;
mod half_gcd;
mod scalar;
#[cfg(test)]
mod tests;
mod vandermonde;
mod word;

use std::fmt::Debug;

use super::Dense;
use crate::number::{Integer, Random};
pub use big::BigModulus;
pub use division::{Quotient, divide, remainder};
pub use euclid::{bezout, gcd, resultant};
pub use vandermonde::{Vandermonde, invert_all};
pub use word::WORD_BITS;

/// The integers modulo a prime, or modulo a power of one where only units are inverted.
pub trait Residues: Sync + Sized {
    /// The default value is zero.
    type Value: Clone + Debug + Default + Ord + Send + Sync + From<u32>;
    /// From this length of both quotient and divisor, Newton's division is faster.
    const NEWTON_LENGTH: usize;
    /// From this length, the half-gcd is faster.
    const HALF_GCD_LENGTH: usize;

    fn modulus(&self) -> Integer;
    fn residue(&self, n: &Integer) -> Self::Value;
    /// The least nonnegative representative.
    fn lift(&self, a: &Self::Value) -> Integer;
    fn plus(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn minus(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn times(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn invert(&self, a: &Self::Value) -> Self::Value;
    /// The product of nonempty slices, with any leading zeros.
    fn convolve(&self, a: &[Self::Value], b: &[Self::Value]) -> Poly<Self>;
    /// The sum of `weights[i] * rows[i]`, in `length` places.
    fn combination(&self, weights: &[Self::Value], rows: &[Poly<Self>], length: usize) -> Poly<Self>;
    /// Returns the quotient, and leaves the remainder in the low places of `a`, which is no
    /// shorter than `b`.
    fn long_division(&self, a: &mut [Self::Value], b: &[Self::Value]) -> Poly<Self>;

    fn multiply_by(&self, a: &mut [Self::Value], c: &Self::Value) {
        a.iter_mut().for_each(|x| *x = self.times(x, c));
    }

    /// Replaces `a` by `c` times its remainder, for a convenient unit `c`, and returns `c`.
    fn scaled_remainder(&self, a: &mut Poly<Self>, b: &[Self::Value]) -> Self::Value {
        *a = remainder(self, std::mem::take(a), b);
        1.into()
    }
}

pub type Poly<R> = Vec<<R as Residues>::Value>;

pub fn trimmed<T: Default + PartialEq>(mut a: Vec<T>) -> Vec<T> {
    while a.last() == Some(&T::default()) {
        a.pop();
    }
    a
}

pub fn reduce<R: Residues>(ring: &R, f: &Dense) -> Poly<R> {
    trimmed(f.coefficients().iter().map(|c| ring.residue(c)).collect())
}

pub fn lift<R: Residues>(ring: &R, a: &[R::Value]) -> Dense {
    Dense::new(a.iter().map(|c| ring.lift(c)).collect())
}

pub fn random<R: Residues>(ring: &R, length: usize, random: &mut Random) -> Poly<R> {
    let bits = ring.modulus().bits() + 8;
    trimmed((0..length).map(|_| ring.residue(&random.integer(bits))).collect())
}

pub fn add<R: Residues>(ring: &R, mut a: Poly<R>, b: &[R::Value]) -> Poly<R> {
    a.resize(a.len().max(b.len()), R::Value::default());
    a.iter_mut().zip(b).for_each(|(x, y)| *x = ring.plus(x, y));
    trimmed(a)
}

pub fn subtract<R: Residues>(ring: &R, mut a: Poly<R>, b: &[R::Value]) -> Poly<R> {
    a.resize(a.len().max(b.len()), R::Value::default());
    a.iter_mut().zip(b).for_each(|(x, y)| *x = ring.minus(x, y));
    trimmed(a)
}

pub fn multiply<R: Residues>(ring: &R, a: &[R::Value], b: &[R::Value]) -> Poly<R> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    trimmed(ring.convolve(a, b))
}

/// The product of any number of polynomials, by halves.
pub fn product<R: Residues>(ring: &R, factors: &[&[R::Value]]) -> Poly<R> {
    match factors {
        [] => vec![1.into()],
        [only] => only.to_vec(),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            multiply(ring, &product(ring, left), &product(ring, right))
        }
    }
}

pub fn monic<R: Residues>(ring: &R, mut a: Poly<R>) -> Poly<R> {
    if let Some(lead) = a.last().filter(|&lead| *lead != 1.into()) {
        let inverse = ring.invert(lead);
        ring.multiply_by(&mut a, &inverse);
    }
    a
}

pub fn derivative<R: Residues>(ring: &R, a: &[R::Value]) -> Poly<R> {
    let terms = a.iter().enumerate().skip(1);
    trimmed(terms.map(|(k, c)| ring.times(c, &ring.residue(&k.into()))).collect())
}
