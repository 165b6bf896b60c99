//! Random polynomials for the tests.

use super::Sparse;
use crate::number::Random;

/// A polynomial that is not zero, of at most `terms` terms.
pub fn sparse(random: &mut Random, variables: usize, terms: u64, degree: u64, bits: u64) -> Sparse {
    let term = |_| {
        (
            random.integer(bits),
            (0..variables)
                .map(|v| (v, random.below(degree + 1)))
                .collect(),
        )
    };
    let sum = Sparse::from_terms((0..terms).map(term));
    if sum.is_zero() { Sparse::one() } else { sum }
}
