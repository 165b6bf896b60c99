//! Balls as sets: their ends, their hulls, and how they lie to a branch cut.

use std::cmp::Ordering::{Greater, Less};

use super::Ball;
use super::bound::Bound;
use super::real::Real;
use crate::number::{Integer, Rational};

/// Ends are given as fractions between 2 to the power of minus this and of this.
const WIDEST_EXPONENT: i64 = 1 << 14;

impl Ball {
    /// The real numbers from `low` to `high`.
    pub fn between(low: &Rational, high: &Rational, precision: u32) -> Self {
        let half = Rational::ratio(1, 2);
        Self::around(&((low + high) * &half), &((high - low) * half), precision)
    }

    /// The rectangle with the real parts of these two for its sides.
    pub fn rectangle(re: &Self, im: &Self) -> Self {
        Self::new(re.re.clone(), im.re.clone())
    }

    /// Exactly `2^exponent`, however far that is from 1.
    pub fn power_of_two(exponent: i64, precision: u32) -> Self {
        Self::real(Real::new(Integer::ONE, exponent, Bound::ZERO, precision))
    }

    pub fn midpoint(&self) -> Self {
        self.map(|part| part.midpoint(part.precision))
    }

    /// The same ball, whose operations keep `precision` bits.
    pub fn with_precision(&self, precision: u32) -> Self {
        self.map(|part| part.with_precision(precision))
    }

    /// A ball that holds both.
    pub fn hull(&self, other: &Self) -> Self {
        let join = |a: &Real, b: &Real| (a + b).shifted(-1).widened((a - b).upper().shifted(-1));
        Self::new(join(&self.re, &other.re), join(&self.im, &other.im))
    }

    /// Allows for an error no larger than any member of `error`, which is real if this ball is.
    pub fn widened(&self, error: &Self) -> Self {
        self.give_or_take(error.reach())
    }

    /// The modulus of every member is below 2 to this power.
    pub fn magnitude(&self) -> i64 {
        self.reach().exponent()
    }

    /// No member is further from the midpoint than 2 to this power.
    pub fn uncertainty(&self) -> i64 {
        self.re.radius.plus(self.im.radius).exponent()
    }

    /// Whether it is certain that no member is zero or a negative number.
    pub fn avoids_negative_axis(&self) -> bool {
        self.re.sign() == Some(Greater) || matches!(self.im.sign(), Some(Less | Greater))
    }

    /// Fractions below and above the real part, where there are any of moderate size.
    pub fn real_ends(&self) -> [Option<Rational>; 2] {
        let exactly = |mantissa: Integer, exponent: i64| Rational::from(mantissa) * Rational::from(2).pow(exponent);
        let part = &self.re;
        let with_sign = |low: Option<Rational>, high: Option<Rational>| match part.sign() {
            Some(Greater) => [low, high],
            Some(Less) => [high.map(|end| -end), low.map(|end| -end)],
            _ => [high.clone().map(|end| -end), high],
        };
        if part.is_zero() {
            return [Some(Rational::ZERO), Some(Rational::ZERO)];
        }
        if part.upper().exponent() > WIDEST_EXPONENT {
            return with_sign(
                Some(exactly(Integer::ONE, part.lower().exponent().clamp(-WIDEST_EXPONENT, 65) - 1)),
                None,
            )
            .map(|end| end.filter(|_| part.lower().exponent() > -WIDEST_EXPONENT));
        }
        if part.upper().exponent() < -WIDEST_EXPONENT {
            return with_sign(Some(Rational::ZERO), Some(exactly(Integer::ONE, -WIDEST_EXPONENT)));
        }
        let unit = part.upper().exponent() - i64::from(part.precision.max(64)) - 8;
        let slack = if part.is_exact() && part.exponent >= unit {
            Integer::ZERO
        } else {
            let (mantissa, exponent) = part.radius.plus(Bound::power_of_two(unit + 1)).dyadic();
            Real::new(mantissa, exponent, Bound::ZERO, 64).in_units(unit) + Integer::ONE
        };
        let middle = part.in_units(unit);
        [&middle - &slack, middle + slack].map(|end| Some(exactly(end, unit)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn ends_and_hulls_hold_their_members() {
        let mut random = Random::new(1);
        for _ in 0..200 {
            let mut draw =
                || Rational::ratio(random.range(-999, 999), 7) * Rational::from(2).pow(random.range(-90, 90));
            let (a, b) = (draw(), draw());
            let hull = Ball::from_rational(&a, 64).hull(&Ball::from_rational(&b, 64));
            let [low, high] = hull.real_ends().map(Option::unwrap);
            assert!(low <= a.clone().min(b.clone()) && a.max(b) <= high);
        }
        let vast = Ball::power_of_two(1 << 40, 64);
        assert!(matches!(vast.real_ends(), [Some(low), None] if low.is_positive()));
        assert!(matches!((-vast.recip()).real_ends(), [Some(low), Some(high)] if low.is_negative() && high.is_zero()));
    }
}
