//! Random polynomials for the tests.

use super::{Dense, Sparse};
use crate::number::{Integer, Random};

/// A polynomial that is not zero, of at most `terms` terms.
pub fn sparse(random: &mut Random, variables: usize, terms: u64, degree: u64, bits: u64) -> Sparse {
    let term = |_| (random.integer(bits), (0..variables).map(|v| (v, random.below(degree + 1))).collect());
    let sum = Sparse::from_terms((0..terms).map(term));
    if sum.is_zero() { Sparse::one() } else { sum }
}

pub fn dense(random: &mut Random, degree: usize, bits: u64) -> Dense {
    let mut coefficients: Vec<Integer> = (0..degree).map(|_| random.integer(bits)).collect();
    coefficients.push(random.integer(bits).abs() + Integer::ONE);
    Dense::new(coefficients)
}
