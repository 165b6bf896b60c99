//! Upper bounds on magnitudes, with a short mantissa and a long exponent.

use crate::number::Integer;

/// Exponents stay within this, so that adding a few of them cannot overflow.
pub const EXPONENT_LIMIT: i64 = 1 << 59;

/// More than makes up for a few roundings of an `f64`.
const UP: f64 = 1.0 + 8.0 * f64::EPSILON;
const DOWN: f64 = 1.0 - 8.0 * f64::EPSILON;

/// `fraction * 2^exponent`, with the fraction in `[1/2, 1)`, so the derived order is that of the
/// values. Operations round up, except those named `_below`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Bound {
    exponent: i64,
    fraction: f64,
}

/// `2^exponent`, or 0 where it is too small for an `f64`.
fn scale(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023).clamp(0, 2047) as u64) << 52)
}

impl Bound {
    pub const ZERO: Self = Self { exponent: -2 * EXPONENT_LIMIT, fraction: 0.0 };
    pub const INFINITE: Self = Self { exponent: 2 * EXPONENT_LIMIT, fraction: f64::INFINITY };

    /// Exactly `value * 2^exponent`, if that is in range.
    pub fn new(value: f64, exponent: i64) -> Self {
        if value <= 0.0 {
            return Self::ZERO;
        }
        let shift = (value.to_bits() >> 52) as i64 - 1022;
        if !value.is_finite() || exponent + shift > EXPONENT_LIMIT {
            return Self::INFINITE;
        }
        Self { exponent: (exponent + shift).max(-EXPONENT_LIMIT), fraction: value * scale(-shift) }
    }

    pub fn power_of_two(exponent: i64) -> Self {
        Self::new(1.0, exponent)
    }

    /// Bounds `|mantissa| * 2^exponent` from above.
    pub fn above(mantissa: &Integer, exponent: i64) -> Self {
        let (leading, dropped) = leading_words(mantissa);
        Self::new(leading * UP, exponent + dropped)
    }

    pub fn below(mantissa: &Integer, exponent: i64) -> Self {
        let (leading, dropped) = leading_words(mantissa);
        Self::new_below(leading * DOWN, exponent + dropped)
    }

    fn new_below(value: f64, exponent: i64) -> Self {
        let bound = Self::new(value, exponent);
        let clamped = bound.exponent <= -EXPONENT_LIMIT || !bound.is_finite();
        if clamped { Self::ZERO } else { bound }
    }

    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    pub fn is_finite(self) -> bool {
        self.fraction.is_finite()
    }

    /// The value is below 2 to this power.
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    /// The value as an integer times a power of two.
    pub fn dyadic(self) -> (Integer, i64) {
        (((self.fraction * scale(53)) as i64).into(), self.exponent - 53)
    }

    pub fn to_f64(self) -> f64 {
        if self.is_finite() { self.fraction * scale(self.exponent - 1) * 2.0 } else { f64::INFINITY }
    }

    pub fn max(self, other: Self) -> Self {
        if self < other { other } else { self }
    }

    pub fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }

    pub fn plus(self, other: Self) -> Self {
        let (large, small) = if self < other { (other, self) } else { (self, other) };
        if small.is_zero() || !large.is_finite() {
            return large;
        }
        let sum = large.fraction + small.fraction * scale(small.exponent - large.exponent);
        Self::new(sum * UP, large.exponent)
    }

    /// A lower bound of the difference, or zero.
    pub fn minus_below(self, other: Self) -> Self {
        if other >= self {
            return Self::ZERO;
        }
        let taken = other.fraction * scale(other.exponent - self.exponent);
        Self::new_below((self.fraction - taken) * DOWN, self.exponent)
    }

    pub fn times(self, other: Self) -> Self {
        Self::new(self.fraction * other.fraction * UP, self.exponent + other.exponent)
    }

    pub fn over(self, lower_bound: Self) -> Self {
        Self::new(self.fraction / lower_bound.fraction * UP, self.exponent - lower_bound.exponent)
    }

    pub fn shifted(self, bits: i64) -> Self {
        Self::new(self.fraction, self.exponent + bits)
    }

    pub fn sqrt(self) -> Self {
        Self::new((self.fraction * scale(self.exponent & 1)).sqrt() * UP, self.exponent >> 1)
    }

    pub fn sqrt_below(self) -> Self {
        Self::new_below((self.fraction * scale(self.exponent & 1)).sqrt() * DOWN, self.exponent >> 1)
    }
}

/// The magnitude as a float times a power of two, to within two roundings.
pub fn leading_words(mantissa: &Integer) -> (f64, i64) {
    let (mut high, mut low, mut top) = (0, 0, 0);
    mantissa.for_each_limb(|index, word| (high, low, top) = (word, high, index as i64));
    (high as f64 + low as f64 * scale(-64), 64 * top)
}
