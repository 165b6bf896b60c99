//! Cells that add up products of coefficients.

use crate::number::{Accumulator, Integer, from_twos_complement, to_twos_complement};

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

/// Two's complement in `N` words, where signs need no care.
#[derive(Clone, Copy)]
pub struct Wide<const N: usize>([u64; N]);

impl<const N: usize> Default for Wide<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> Sum for Wide<N> {
    type Factor = [u64; N];
    const BITS: u64 = 64 * N as u64 - 1;

    fn factor(value: &Integer) -> Option<[u64; N]> {
        (value.bits() <= Self::BITS).then(|| to_twos_complement(value))
    }
    #[inline]
    fn add_product(&mut self, a: &[u64; N], b: &[u64; N]) {
        for (i, factor) in a.iter().enumerate() {
            let mut carry = 0;
            for (word, limb) in self.0[i..].iter_mut().zip(b) {
                (*word, carry) = limb.carrying_mul_add(*factor, *word, carry);
            }
        }
    }
    #[inline]
    fn is_clear(&self) -> bool {
        self.0.iter().fold(0, |union, word| union | word) == 0
    }
    fn take(&mut self) -> Integer {
        from_twos_complement(&mut std::mem::take(self).0)
    }
}

/// The kinds of cell, cheapest first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cell {
    Word,
    Double,
    Triple,
    Sextuple,
    Unbounded,
}

/// Evaluates an expression with `$name` standing for the type of a kind of cell.
macro_rules! with_cell {
    ($cell:expr, $name:ident => $value:expr) => {
        with_cell!($cell, $name, $value, Word: i64, Double: i128, Triple: Wide<3>, Sextuple: Wide<6>, Unbounded: Accumulator)
    };
    ($cell:expr, $name:ident, $value:expr, $($kind:ident: $type:ty),*) => {{
        use $crate::number::Accumulator;
        use $crate::poly::product::sums::{Cell, Wide};
        match $cell {
            $(Cell::$kind => {
                type $name = $type;
                $value
            })*
        }
    }};
}
pub(in crate::poly) use with_cell;

impl Cell {
    /// The cheapest for `count` products of numbers of these sizes.
    pub fn holding(bits: [u64; 2], count: usize) -> Self {
        let sum_bits = bits[0] + bits[1] + u64::from(count.ilog2()) + 1;
        let kinds = [Self::Word, Self::Double, Self::Triple, Self::Sextuple];
        let mut kinds = kinds.into_iter().skip(if bits[0].max(bits[1]) < 64 { 0 } else { 2 });
        kinds.find(|kind| sum_bits <= with_cell!(kind, S => <S as Sum>::BITS)).unwrap_or(Self::Unbounded)
    }

    pub fn bytes(self) -> u64 {
        with_cell!(self, S => size_of::<S>() as u64)
    }

    /// The rough nanoseconds to add a product of numbers of these sizes.
    pub fn cost(self, bits: [u64; 2]) -> u64 {
        match self {
            Self::Word | Self::Double => 1,
            Self::Triple => 3,
            Self::Sextuple => 10,
            Self::Unbounded => super::pair_cost(bits[0], bits[1]),
        }
    }
}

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
