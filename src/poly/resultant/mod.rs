//! Resultants and discriminants.

mod evaluation;
mod minors;
mod subresultant;
#[cfg(test)]
mod tests;
mod univariate;

use super::Sparse;
use super::sparse::{Exponents, Grid};
use crate::budget::{self, Size};
use crate::number::Integer;

/// The most points, and the most bits at all points together, that evaluation will hold.
const MOST_POINTS: u64 = 1 << 23;
const MOST_BITS: u64 = 1 << 30;
/// Above this degree, only the remainder sequence can profit from few terms.
const DENSE_DEGREE: u64 = 100_000;
/// Up to this degree, minors beat remainders in many variables.
const MINORS_DEGREE: u64 = 10;
/// A direct method gets one tick for so many nanoseconds that evaluation would take.
const NANOSECONDS_PER_TICK: u64 = 150;

impl Sparse {
    /// Sylvester's determinant, with the rows of `self` first. It is 0 if either is zero.
    pub fn resultant(&self, other: &Self, variable: usize) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::zero();
        }
        let (m, n) = (self.degree(variable), other.degree(variable));
        if m < n {
            let swapped = other.resultant(self, variable);
            return if m & n & 1 == 1 { -swapped } else { swapped };
        }
        resultant(self, other, variable)
    }

    /// The discriminant; 0 for a polynomial without the variable.
    pub fn discriminant(&self, variable: usize) -> Self {
        let resultant = self.resultant(&self.derivative(variable), variable);
        let quotient = resultant.div_exact(&self.leading_in(variable)).unwrap_or_default();
        if self.degree(variable) % 4 >= 2 { -quotient } else { quotient }
    }
}

/// Chooses the algorithm, where `a` has at least the degree of `b`.
fn resultant(a: &Sparse, b: &Sparse, variable: usize) -> Sparse {
    let (m, n) = (a.degree(variable), b.degree(variable));
    if n <= 1 || m > DENSE_DEGREE.max(10 * a.len() as u64) {
        return subresultant::sequence(a, b, variable).1;
    }
    let (bits, degrees) = (bit_bound(a, b, variable), degree_bounds(a, b, variable));
    let others = degrees.iter().filter(|&&d| d > 0).count();
    if others == 0 {
        budget::require(Size::IntegerBits, bits);
        return Sparse::constant(univariate::resultant(&a.dense_in(variable), &b.dense_in(variable), bits));
    }
    let directly = || match m {
        ..=MINORS_DEGREE if others > 2 => minors::resultant(a, b, variable),
        _ => subresultant::sequence(a, b, variable).1,
    };
    let Some(grid) = Grid::new(&degrees, MOST_POINTS.min(MOST_BITS / bits)) else {
        return directly();
    };
    let terms = (a.len() + b.len()) as u64;
    let cost = evaluation::cost([m, n], terms, &grid, bits);
    // No formula foretells how sparse a direct method stays, so it gets a short try.
    let is_sparse = others > 1 || n <= 3 || terms < m + n;
    let tried = is_sparse.then(|| budget::attempt(cost / NANOSECONDS_PER_TICK, directly));
    tried.flatten().unwrap_or_else(|| evaluation::resultant(a, b, variable, &grid, bits, cost))
}

/// Hadamard's bound as Goldstein and Graham extend it to polynomial entries, with two bits to spare.
fn bit_bound(a: &Sparse, b: &Sparse, variable: usize) -> u64 {
    let row_bits = |p: &Sparse| {
        let mut norms = vec![Integer::ZERO; p.degree(variable) as usize + 1];
        p.exponents_of(variable).zip(&p.values).for_each(|(k, value)| norms[k as usize] += value.abs());
        norms.iter().fold(Integer::ZERO, |sum, norm| sum + norm * norm).log2() / 2.0
    };
    (row_bits(a) * b.degree(variable) as f64 + row_bits(b) * a.degree(variable) as f64) as u64 + 4
}

/// For each other variable, the lesser of the bound from the rows and Bézout's.
fn degree_bounds(a: &Sparse, b: &Sparse, variable: usize) -> Exponents {
    let (m, n) = (u128::from(a.degree(variable)), u128::from(b.degree(variable)));
    let bound = |v| {
        let total = |p: &Sparse| p.exponents_of(v).zip(p.exponents_of(variable)).map(|(e, k)| e + k).max().unwrap_or(0);
        let (d, e) = (a.degree(v), b.degree(v));
        let by_rows = n * u128::from(d) + m * u128::from(e);
        let bezout = n * u128::from(total(a)) + m * u128::from(total(b)) - m * n;
        u64::try_from(by_rows.min(bezout)).unwrap_or(u64::MAX).max(d).max(e)
    };
    (0..a.degrees().len().max(b.degrees().len())).map(|v| if v == variable { 0 } else { bound(v) }).collect()
}
