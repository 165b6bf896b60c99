//! Hypergeometric functions of balls.

use super::Ball;
use crate::number::hypergeometric::{appell_f1, pfq};

impl Ball {
    pub fn hypergeometric(upper: &[Self], lower: &[Self], z: &Self) -> Self {
        pfq(upper, lower, z).unwrap_or_else(Self::indeterminate)
    }

    /// Of `[a, b1, b2, c, u, v]`.
    pub fn appell_f1(arguments: &[Self]) -> Self {
        appell_f1(arguments).unwrap_or_else(Self::indeterminate)
    }
}
