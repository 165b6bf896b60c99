//! Cells that add up products of coefficients.

use crate::number::{Accumulator, Integer};

pub trait Sum: Default {
    type Factor: Sync;
    /// So many bits of sum cannot overflow.
    const BITS: u64;

    /// The coefficient in the form that this cell multiplies, if it has one.
    fn factor(value: &Integer) -> Option<Self::Factor>;
    fn add_product(&mut self, a: &Self::Factor, b: &Self::Factor);
    /// `true` only if the sum is zero.
    fn is_clear(&self) -> bool;
    /// Returns the sum, and starts again from zero.
    fn take(&mut self) -> Integer;

    fn factors(values: &[Integer]) -> Option<Vec<Self::Factor>> {
        values.iter().map(Self::factor).collect()
    }
}

macro_rules! machine_sum {
    ($($type:ty),*) => {$(
        impl Sum for $type {
            type Factor = i64;
            const BITS: u64 = <$type>::BITS as u64 - 1;

            fn factor(value: &Integer) -> Option<i64> {
                value.to_i64()
            }
            #[inline]
            fn add_product(&mut self, a: &i64, b: &i64) {
                *self += Self::from(*a) * Self::from(*b);
            }
            #[inline]
            fn is_clear(&self) -> bool {
                *self == 0
            }
            #[inline]
            fn take(&mut self) -> Integer {
                std::mem::take(self).into()
            }
        }
    )*};
}
machine_sum!(i64, i128);

impl Sum for Accumulator {
    type Factor = Integer;
    const BITS: u64 = u64::MAX;

    fn factor(value: &Integer) -> Option<Integer> {
        Some(value.clone())
    }
    #[inline]
    fn add_product(&mut self, a: &Integer, b: &Integer) {
        self.add_product(a, b);
    }
    #[inline]
    fn is_clear(&self) -> bool {
        self.is_clear()
    }
    #[inline]
    fn take(&mut self) -> Integer {
        self.take()
    }
}
