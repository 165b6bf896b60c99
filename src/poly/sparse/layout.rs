//! Monomials packed into words, so that they compare and multiply as integers.

use smallvec::SmallVec;

use crate::budget::{self, Size};

pub type Words = SmallVec<[u64; 4]>;
/// One exponent for each variable.
pub type Exponents = SmallVec<[u64; 16]>;

/// Fields of 8, 16, 32 or 64 bits, variable 0 first. The top bit of each stays clear, to show overflow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    log_bits: u32,
    words: u32,
}

impl Layout {
    pub const NARROWEST: Self = Self { log_bits: 3, words: 1 };

    /// The narrowest layout for so many variables and exponents up to `largest`.
    pub fn new(variables: usize, largest: u64) -> Self {
        if largest >> 63 != 0 {
            budget::require(Size::DenseDegree, largest);
        }
        let bits = (65 - largest.leading_zeros()).next_power_of_two().max(8);
        Self::with_fields(variables, bits.ilog2())
    }

    fn with_fields(variables: usize, log_bits: u32) -> Self {
        let words = (variables << log_bits).div_ceil(64).max(1) as u32;
        Self { log_bits, words }
    }

    pub fn for_degrees(degrees: &[u64]) -> Self {
        let variables = degrees.iter().rposition(|&d| d != 0).map_or(0, |v| v + 1);
        Self::new(variables, degrees.iter().copied().max().unwrap_or(0))
    }

    /// A layout with the wider fields of the two, for so many variables.
    pub fn join(self, other: Self, variables: usize) -> Self {
        Self::with_fields(variables, self.log_bits.max(other.log_bits))
    }

    #[inline]
    pub fn words(self) -> usize {
        self.words as usize
    }

    /// The top bit of each field of a word.
    #[inline]
    pub fn guards(self) -> u64 {
        const GUARDS: [u64; 4] = [0x8080_8080_8080_8080, 0x8000_8000_8000_8000, 0x8000_0000_8000_0000, 1 << 63];
        GUARDS[(self.log_bits as usize - 3) % 4]
    }

    #[inline]
    fn mask(self) -> u64 {
        u64::MAX >> (64 - (1 << self.log_bits))
    }

    #[inline]
    fn place(self, variable: usize) -> (usize, usize) {
        let offset = variable << self.log_bits;
        (offset / 64, 64 - (1 << self.log_bits) - offset % 64)
    }

    #[inline]
    pub fn get(self, monomial: &[u64], variable: usize) -> u64 {
        let (word, shift) = self.place(variable);
        monomial.get(word).map_or(0, |w| w >> shift & self.mask())
    }

    #[inline]
    pub fn set(self, monomial: &mut [u64], variable: usize, exponent: u64) {
        let (word, shift) = self.place(variable);
        if let Some(w) = monomial.get_mut(word) {
            *w = *w & !(self.mask() << shift) | exponent << shift;
        }
    }

    /// Appends the monomial with these powers of distinct variables.
    #[inline]
    pub fn pack(self, powers: impl IntoIterator<Item = (usize, u64)>, target: &mut Words) {
        let start = target.len();
        (0..self.words).for_each(|_| target.push(0));
        let monomial = &mut target[start..];
        for (variable, exponent) in powers {
            self.set(monomial, variable, exponent);
        }
    }

    /// The variables with nonzero exponents, rising.
    #[inline]
    pub fn unpack(self, monomial: &[u64]) -> impl Iterator<Item = (usize, u64)> + Clone + use<'_> {
        let (mut word, mut rest) = (0, monomial[0]);
        std::iter::from_fn(move || {
            while rest == 0 {
                word += 1;
                rest = *monomial.get(word)?;
            }
            let variable = (64 * word + rest.leading_zeros() as usize) >> self.log_bits;
            let shift = self.place(variable).1;
            let exponent = rest >> shift;
            rest ^= exponent << shift;
            Some((variable, exponent))
        })
    }

    /// The larger exponent of each field.
    #[inline]
    pub fn larger(self, x: u64, y: u64) -> u64 {
        let flags = ((x | self.guards()) - y) & self.guards();
        let from_x = flags - (flags >> ((1 << self.log_bits) - 1));
        x & from_x | y & !from_x
    }
}

/// A packed monomial as a value. Algorithms are compiled for one word, two words and any number.
pub trait Monomial: Ord + std::hash::Hash + Clone + Send + Sync {
    fn load(words: &[u64]) -> Self;
    fn store(&self, target: &mut Words);
    fn times(&self, other: &Self) -> Self;
    /// The quotient, if `other` divides and `self` has not overflowed.
    fn over(&self, other: &Self, guards: u64) -> Option<Self>;
}

impl Monomial for u64 {
    #[inline]
    fn load(words: &[u64]) -> Self {
        words[0]
    }
    #[inline]
    fn store(&self, target: &mut Words) {
        target.push(*self);
    }
    #[inline]
    fn times(&self, other: &Self) -> Self {
        self + other
    }
    #[inline]
    fn over(&self, other: &Self, guards: u64) -> Option<Self> {
        let difference = self.wrapping_sub(*other);
        ((difference | self) & guards == 0).then_some(difference)
    }
}

impl Monomial for u128 {
    #[inline]
    fn load(words: &[u64]) -> Self {
        Self::from(words[0]) << 64 | Self::from(words[1])
    }
    #[inline]
    fn store(&self, target: &mut Words) {
        target.push((self >> 64) as u64);
        target.push(*self as u64);
    }
    #[inline]
    fn times(&self, other: &Self) -> Self {
        self + other
    }
    #[inline]
    fn over(&self, other: &Self, guards: u64) -> Option<Self> {
        let difference = self.wrapping_sub(*other);
        ((difference | self) & Self::load(&[guards; 2]) == 0).then_some(difference)
    }
}

impl Monomial for Words {
    fn load(words: &[u64]) -> Self {
        Self::from_slice(words)
    }
    fn store(&self, target: &mut Words) {
        target.extend_from_slice(self);
    }
    fn times(&self, other: &Self) -> Self {
        self.iter().zip(other).map(|(x, y)| x + y).collect()
    }
    fn over(&self, other: &Self, guards: u64) -> Option<Self> {
        self.iter().zip(other).map(|(x, y)| x.over(y, guards)).collect()
    }
}

/// Calls a function that is generic over [`Monomial`] with the type that suits a layout.
macro_rules! with_monomials {
    ($layout:expr, $($path:ident)::+ $(<$cell:ty>)? ($($argument:expr),*)) => {
        match $layout.words() {
            1 => $($path)::+::<u64 $(, $cell)?>($($argument),*),
            2 => $($path)::+::<u128 $(, $cell)?>($($argument),*),
            _ => $($path)::+::<$crate::poly::sparse::Words $(, $cell)?>($($argument),*),
        }
    };
}

pub(in crate::poly) use with_monomials;
