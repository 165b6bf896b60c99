//! Division by Newton's iteration, and arithmetic modulo a polynomial.
//! Von zur Gathen and Gerhard, Modern Computer Algebra, section 9.1.

use super::{Poly, Residues, multiply, subtract, trimmed};
use crate::budget;
use crate::number::Integer;

/// The quotient and the remainder by a divisor whose leading coefficient is a unit.
pub fn divide<R: Residues>(ring: &R, a: Poly<R>, b: &[R::Value]) -> (Poly<R>, Poly<R>) {
    let length = (a.len() + 1).saturating_sub(b.len());
    if length.min(b.len()) < R::NEWTON_LENGTH {
        return divide_plainly(ring, a, b);
    }
    divide_by_reciprocal(ring, a, b, &reciprocal(ring, b, length))
}

pub fn remainder<R: Residues>(ring: &R, a: Poly<R>, b: &[R::Value]) -> Poly<R> {
    divide(ring, a, b).1
}

pub(super) fn divide_plainly<R: Residues>(ring: &R, mut a: Poly<R>, b: &[R::Value]) -> (Poly<R>, Poly<R>) {
    if a.len() < b.len() {
        return (Vec::new(), a);
    }
    let quotient = ring.long_division(&mut a, b);
    a.truncate(b.len() - 1);
    (quotient, trimmed(a))
}

/// The quotient of a power of `x` by `b` that has `length` coefficients.
fn reciprocal<R: Residues>(ring: &R, b: &[R::Value], length: usize) -> Poly<R> {
    let b = &b[b.len().saturating_sub(length)..];
    if length.min(b.len()) < R::NEWTON_LENGTH / 4 {
        let mut power = vec![R::Value::default(); b.len() + length - 1];
        power[b.len() + length - 2] = 1.into();
        return ring.long_division(&mut power, b);
    }
    let known = reciprocal(ring, b, length.div_ceil(2));
    let missing = length - known.len();
    let mut error = ring.convolve(b, &known);
    error.truncate(b.len() - 1);
    let correction = ring.convolve(&error[error.len().saturating_sub(missing)..], &known);
    let zero = R::Value::default();
    let top = &correction[correction.len() - missing..];
    top.iter().map(|c| ring.minus(&zero, c)).chain(known).collect()
}

fn divide_by_reciprocal<R: Residues>(
    ring: &R,
    mut a: Poly<R>,
    b: &[R::Value],
    reciprocal: &[R::Value],
) -> (Poly<R>, Poly<R>) {
    let degree = b.len() - 1;
    let length = a.len() - degree;
    let mut quotient = ring.convolve(&a[degree..], &reciprocal[reciprocal.len() - length..]);
    quotient.drain(..length - 1);
    let product = ring.convolve(&quotient[..length.min(degree)], &b[..degree]);
    a.truncate(degree);
    (quotient, subtract(ring, a, &product[..degree]))
}

/// The polynomials modulo one of positive degree.
pub struct Quotient<'a, R: Residues> {
    pub ring: &'a R,
    pub modulus: Poly<R>,
    /// Empty if long division is faster.
    reciprocal: Poly<R>,
}

impl<'a, R: Residues> Quotient<'a, R> {
    pub fn new(ring: &'a R, modulus: Poly<R>) -> Self {
        let is_long = modulus.len() >= R::NEWTON_LENGTH / 3;
        let reciprocal = if is_long { reciprocal(ring, &modulus, modulus.len()) } else { Vec::new() };
        Self { ring, modulus, reciprocal }
    }

    /// As [`Self::new`], but with no preparation that one or two products would not repay.
    pub fn for_few_uses(ring: &'a R, modulus: Poly<R>) -> Self {
        if modulus.len() >= R::NEWTON_LENGTH {
            return Self::new(ring, modulus);
        }
        Self { ring, modulus, reciprocal: Vec::new() }
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub fn reduce(&self, a: Poly<R>) -> Poly<R> {
        let length = a.len().saturating_sub(self.degree());
        if (R::NEWTON_LENGTH / 6..=self.reciprocal.len()).contains(&length) {
            return divide_by_reciprocal(self.ring, a, &self.modulus, &self.reciprocal).1;
        }
        remainder(self.ring, a, &self.modulus)
    }

    pub fn multiply(&self, a: &[R::Value], b: &[R::Value]) -> Poly<R> {
        self.reduce(multiply(self.ring, a, b))
    }

    pub fn pow(&self, base: &[R::Value], exponent: &Integer) -> Poly<R> {
        let mut power = self.reduce(if exponent.is_zero() { vec![1.into()] } else { base.to_vec() });
        for bit in (0..exponent.bits().saturating_sub(1)).rev() {
            budget::tick();
            power = self.multiply(&power, &power);
            if exponent.bit(bit) {
                power = self.multiply(&power, base);
            }
        }
        power
    }
}
