//! One lane, for any processor.

use super::{LOW_BITS, Lanes, ROUNDER};
use crate::number::Field;

#[derive(Clone, Copy)]
pub struct Portable {
    prime: u64,
    reciprocal: f64,
}

impl Portable {
    pub fn new(field: &Field) -> Self {
        Self { prime: field.value(), reciprocal: field.reciprocal }
    }
}

impl Lanes for Portable {
    const WIDTH: usize = 1;
    type Vector = u64;
    type Factor = (u64, f64);

    #[inline(always)]
    fn load(self, source: &[u64]) -> u64 {
        source.first().copied().unwrap_or(0)
    }

    #[inline(always)]
    fn store(self, target: &mut [u64], x: u64) {
        if let Some(slot) = target.first_mut() {
            *slot = x;
        }
    }

    #[inline(always)]
    fn splat(self, x: u64) -> u64 {
        x
    }

    #[inline(always)]
    fn repeat(self, pattern: &[u64]) -> u64 {
        pattern[0]
    }

    #[inline(always)]
    fn add(self, x: u64, y: u64) -> u64 {
        self.sub(x + y, self.prime)
    }

    #[inline(always)]
    fn sub(self, x: u64, y: u64) -> u64 {
        let difference = x.wrapping_sub(y);
        difference.min(difference.wrapping_add(self.prime))
    }

    #[inline(always)]
    fn factor(self, x: u64) -> (u64, f64) {
        (x, x as i64 as f64 * self.reciprocal)
    }

    #[inline(always)]
    fn mul(self, x: u64, (y, ratio): (u64, f64)) -> u64 {
        let quotient = (x as i64 as f64 * ratio + ROUNDER).to_bits() & LOW_BITS;
        self.sub(x.wrapping_mul(y), quotient.wrapping_mul(self.prime))
    }

    #[inline(always)]
    fn zip(self, x: u64, y: u64) -> (u64, u64) {
        (x, y)
    }

    #[inline(always)]
    fn unzip(self, x: u64, y: u64) -> (u64, u64) {
        (x, y)
    }
}
