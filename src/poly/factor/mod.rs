//! Factoring over the integers.

use super::Sparse;
use crate::number::Integer;

/// A polynomial as `unit` times powers of primitive factors with positive leading coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factors {
    pub unit: Integer,
    pub factors: Vec<(Sparse, u64)>,
}
