//! Arithmetic modulo a number that fits a word.

use super::Integer;

/// A modulus from 2 to 2^63, with its reciprocal. Residues are plain words below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus {
    value: u64,
    shift: u32,
    reciprocal: u64,
}

impl Modulus {
    pub const fn new(value: u64) -> Self {
        let shift = value.leading_zeros();
        let reciprocal = (u128::MAX / (value << shift) as u128) as u64;
        Self { value, shift, reciprocal }
    }

    #[inline]
    pub const fn value(self) -> u64 {
        self.value
    }

    /// The residue of `x`, whose high word is below the modulus.
    /// Möller and Granlund, Improved division by invariant integers, algorithm 4.
    #[inline]
    pub fn reduce_product(self, x: u128) -> u64 {
        let divisor = self.value << (self.shift & 63);
        let x = x << (self.shift & 63);
        let estimate = ((x >> 64) * u128::from(self.reciprocal)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        if rest > estimate as u64 {
            rest = rest.wrapping_add(divisor);
        }
        rest.min(rest.wrapping_sub(divisor)) >> (self.shift & 63)
    }

    #[inline]
    pub fn reduce_wide(self, x: u128) -> u64 {
        let mut high = (x >> 64) as u64;
        if high >= self.value {
            high = self.reduce_product(high.into());
        }
        self.reduce_product(u128::from(high) << 64 | u128::from(x as u64))
    }

    #[inline]
    pub fn reduce(self, n: &Integer) -> u64 {
        let size = match n.to_i64().map(i64::unsigned_abs) {
            Some(size) if size < self.value => size,
            Some(size) => self.reduce_product(size.into()),
            None => n
                .big()
                .iter_u64_digits()
                .rev()
                .fold(0, |high, limb| self.reduce_product(u128::from(high) << 64 | u128::from(limb))),
        };
        if n.is_negative() { self.neg(size) } else { size }
    }

    /// The representative of least magnitude.
    #[inline]
    pub fn symmetric(self, a: u64) -> i64 {
        if a > self.value / 2 { a.wrapping_sub(self.value) as i64 } else { a as i64 }
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.value))
    }

    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.value))
    }

    #[inline]
    pub fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce_product(u128::from(a) * u128::from(b))
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        let Some(top) = exponent.checked_ilog2() else {
            return 1;
        };
        (0..top).rev().fold(base, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The inverse of a unit, by Euclid's algorithm.
    pub fn inverse(self, a: u64) -> u64 {
        let (mut r0, mut r1, mut s0, mut s1) = (self.value, a, 0i64, 1i64);
        while r1 > 1 {
            let quotient = r0 / r1;
            (r0, r1) = (r1, r0 % r1);
            (s0, s1) = (s1, s0 - quotient as i64 * s1);
        }
        if s1 < 0 { self.value.wrapping_add_signed(s1) } else { s1 as u64 }
    }
}
