//! Real balls and their arithmetic, after Johansson, "Arb: efficient arbitrary-precision
//! midpoint-radius interval arithmetic".

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::bound::{Bound, EXPONENT_LIMIT, leading_words};
use crate::budget;
use crate::number::{Integer, Rational, binary_operator};

/// The numbers within `radius` of `mantissa * 2^exponent`. Results keep `precision` bits.
#[derive(Clone, Debug)]
pub struct Real {
    pub mantissa: Integer,
    pub exponent: i64,
    pub radius: Bound,
    pub precision: u32,
}

impl Real {
    pub const ZERO: Self = Self::around_zero(Bound::ZERO, 0);
    pub const INDETERMINATE: Self = Self::around_zero(Bound::INFINITE, 0);

    pub const fn around_zero(radius: Bound, precision: u32) -> Self {
        Self { mantissa: Integer::ZERO, exponent: 0, radius, precision }
    }

    /// Rounds the midpoint to `precision` bits, and widens the radius to match.
    pub fn new(mut mantissa: Integer, mut exponent: i64, mut radius: Bound, precision: u32) -> Self {
        let bits = mantissa.bits();
        if bits == 0 || !radius.is_finite() {
            return Self::around_zero(radius, precision);
        }
        if (exponent + bits as i64).abs() > EXPONENT_LIMIT / 2 {
            return Self::around_zero(radius.plus(Bound::above(&mantissa, exponent)), precision);
        }
        let excess = bits.saturating_sub(precision.max(2).into());
        if excess > 0 {
            exponent += excess as i64;
            if !radius.is_zero() || mantissa.trailing_zeros() < excess {
                radius = radius.plus(Bound::power_of_two(exponent));
            }
            mantissa = mantissa >> excess;
        }
        Self { mantissa, exponent, radius, precision }
    }

    pub fn integer(value: impl Into<Integer>, precision: u32) -> Self {
        Self::new(value.into(), 0, Bound::ZERO, precision)
    }

    pub fn from_rational(value: &Rational, precision: u32) -> Self {
        let numerator = Self::integer(value.numer(), precision);
        if value.is_integer() { numerator } else { numerator / Self::integer(value.denom(), precision) }
    }

    /// An exact number within `2^-50` of `value`, whose size is below 4096.
    pub fn near(value: f64, precision: u32) -> Self {
        Self::new(((value * 2f64.powi(50)) as i64).into(), -50, Bound::ZERO, precision)
    }

    pub fn with_precision(&self, precision: u32) -> Self {
        Self::new(self.mantissa.clone(), self.exponent, self.radius, precision)
    }

    pub fn rounded(self, precision: u32) -> Self {
        Self::new(self.mantissa, self.exponent, self.radius, precision)
    }

    pub fn midpoint(&self, precision: u32) -> Self {
        Self { radius: Bound::ZERO, precision, ..self.clone() }
    }

    pub fn widened(self, error: Bound) -> Self {
        Self::new(self.mantissa, self.exponent, self.radius.plus(error), self.precision)
    }

    /// Times `2^bits`.
    pub fn shifted(self, bits: i64) -> Self {
        Self::new(self.mantissa, self.exponent + bits, self.radius.shifted(bits), self.precision)
    }

    pub fn is_finite(&self) -> bool {
        self.radius.is_finite()
    }

    pub fn is_exact(&self) -> bool {
        self.radius.is_zero()
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero() && self.is_exact()
    }

    /// The magnitude of a nonzero midpoint is below 2 to this power, and at least half of that.
    pub fn top(&self) -> i64 {
        self.exponent + self.mantissa.bits() as i64
    }

    fn size(&self) -> Bound {
        Bound::above(&self.mantissa, self.exponent)
    }

    /// No member has a greater magnitude.
    pub fn upper(&self) -> Bound {
        self.size().plus(self.radius)
    }

    /// No member has a smaller magnitude.
    pub fn lower(&self) -> Bound {
        Bound::below(&self.mantissa, self.exponent).minus_below(self.radius)
    }

    /// The sign that all members share.
    pub fn sign(&self) -> Option<Ordering> {
        (self.is_exact() || !self.lower().is_zero()).then(|| self.mantissa.signum().cmp(&0))
    }

    pub fn to_f64(&self) -> f64 {
        if !self.is_finite() {
            return f64::NAN;
        }
        let (leading, dropped) = leading_words(&self.mantissa);
        let exponent = (self.exponent + dropped).clamp(-2000, 2000) as i32;
        let size = leading * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2);
        size * f64::from(self.mantissa.signum())
    }

    /// The midpoint in units of `2^exponent`, rounded down.
    pub fn in_units(&self, exponent: i64) -> Integer {
        match self.exponent - exponent {
            shift @ 0.. => &self.mantissa << shift.unsigned_abs(),
            shift => &self.mantissa >> shift.unsigned_abs(),
        }
    }

    /// The value, if it is exactly an integer of moderate size.
    pub fn to_integer(&self) -> Option<Integer> {
        let whole = self.mantissa.is_zero() || self.exponent + self.mantissa.trailing_zeros() as i64 >= 0;
        (self.is_exact() && whole && self.top() <= self.precision.into()).then(|| self.in_units(0))
    }

    pub fn abs(&self) -> Self {
        Self { mantissa: self.mantissa.abs(), ..self.clone() }
    }

    pub fn floor(&self) -> Self {
        if self.is_exact() {
            let exponent = self.exponent.max(0);
            return Self::new(self.in_units(exponent), exponent, Bound::ZERO, self.precision);
        }
        if self.top() <= self.precision.into() {
            let candidate = Self::integer(self.in_units(0), self.precision);
            let fraction = self - &candidate;
            let rest = self.constant(1) - &fraction;
            if [fraction, rest].iter().all(|part| part.sign() == Some(Ordering::Greater)) {
                return candidate;
            }
        }
        self.clone().widened(Bound::power_of_two(0))
    }

    /// An integer, at this ball's precision.
    pub fn constant(&self, value: i64) -> Self {
        Self::integer(value, self.precision.max(64))
    }

    /// Encloses the square roots of the members that are not negative.
    pub fn sqrt(&self) -> Self {
        if self.sign() != Some(Ordering::Greater) {
            return Self::around_zero(self.upper().sqrt(), self.precision);
        }
        let exponent = (self.top() >> 1) - i64::from(self.precision) - 2;
        let square = self.in_units(2 * exponent);
        let root = square.root(2);
        let exact = self.is_exact() && &root * &root == square;
        let rounding = if exact { Bound::ZERO } else { Bound::power_of_two(exponent) };
        let spread = self.radius.over(self.lower().sqrt_below()).shifted(-1);
        Self::new(root, exponent, rounding.plus(spread), self.precision)
    }

    fn sum(&self, other: &Self, combine: impl Fn(&Integer, &Integer) -> Integer) -> Self {
        budget::tick();
        let precision = self.precision.max(other.precision);
        let radius = self.radius.plus(other.radius);
        let negligible = |small: &Self, large: &Self| {
            small.mantissa.is_zero()
                || (!large.mantissa.is_zero() && large.top() - small.top() > i64::from(precision) + 8)
        };
        let (mantissa, exponent, dropped) = if negligible(other, self) {
            (self.mantissa.clone(), self.exponent, other.size())
        } else if negligible(self, other) {
            (combine(&Integer::ZERO, &other.mantissa), other.exponent, self.size())
        } else if self.exponent < other.exponent {
            (combine(&self.mantissa, &other.in_units(self.exponent)), self.exponent, Bound::ZERO)
        } else {
            (combine(&self.in_units(other.exponent), &other.mantissa), other.exponent, Bound::ZERO)
        };
        Self::new(mantissa, exponent, radius.plus(dropped), precision)
    }
}

impl Add<&Real> for &Real {
    type Output = Real;
    fn add(self, other: &Real) -> Real {
        self.sum(other, |a, b| a + b)
    }
}

impl Sub<&Real> for &Real {
    type Output = Real;
    fn sub(self, other: &Real) -> Real {
        self.sum(other, |a, b| a - b)
    }
}

impl Mul<&Real> for &Real {
    type Output = Real;
    fn mul(self, other: &Real) -> Real {
        let radius = self.size().times(other.radius).plus(other.upper().times(self.radius));
        let precision = self.precision.max(other.precision);
        Real::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent, radius, precision)
    }
}

impl Div<&Real> for &Real {
    type Output = Real;
    fn div(self, other: &Real) -> Real {
        let precision = self.precision.max(other.precision);
        let least = other.lower();
        if least.is_zero() {
            return Real::around_zero(Bound::INFINITE, precision);
        }
        let shift = (u64::from(precision) + other.mantissa.bits()).saturating_sub(self.mantissa.bits());
        let (quotient, remainder) = (&self.mantissa << shift).div_mod_floor(&other.mantissa);
        let exponent = self.exponent - other.exponent - shift as i64;
        let rounding = if remainder.is_zero() { Bound::ZERO } else { Bound::power_of_two(exponent) };
        let size = Bound::above(&quotient, exponent).plus(rounding);
        let spread = self.radius.plus(size.times(other.radius)).over(least);
        Real::new(quotient, exponent, rounding.plus(spread), precision)
    }
}

binary_operator!(Real, Add, add);
binary_operator!(Real, Sub, sub);
binary_operator!(Real, Mul, mul);
binary_operator!(Real, Div, div);

impl Neg for Real {
    type Output = Self;
    fn neg(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }
}

impl Neg for &Real {
    type Output = Real;
    fn neg(self) -> Real {
        -self.clone()
    }
}
