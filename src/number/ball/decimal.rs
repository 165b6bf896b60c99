//! Rounding a ball to significant decimal digits.

use std::f64::consts::LOG10_2;

use super::Ball;
use super::real::Real;
use crate::number::Integer;

/// `digits * 10^exponent`
#[derive(Debug, PartialEq, Eq)]
pub struct Decimal {
    pub digits: Integer,
    pub exponent: i64,
}

/// A value within this many bits of a tie is as near to one neighbour as to the other.
const TIE_BITS: i64 = 64;

impl Ball {
    /// The real part to `count` significant digits, if the ball is narrow enough to tell them.
    pub fn to_decimal(&self, count: u32) -> Option<Decimal> {
        let sign = self.re.sign()?;
        if sign.is_eq() {
            return Some(Decimal { digits: Integer::ZERO, exponent: 0 });
        }
        let limit = Integer::from(10).pow(count.into());
        let ten = Self::real(Real::integer(10, self.precision()));
        // The first guess is too low by at most two.
        let least = ((self.re.top() - 1) as f64 * LOG10_2).floor() as i64 - i64::from(count);
        for exponent in least..least + 4 {
            let scaled = (&self.re() * &ten.powi(&(-exponent).into())).re.abs();
            let raised = &scaled + &scaled.constant(1).shifted(-1);
            let is_tie = raised.radius.is_finite() && raised.radius.exponent() < -TIE_BITS;
            let rounded =
                raised.floor().to_integer().or_else(|| is_tie.then(|| (&scaled + &scaled.constant(1)).in_units(0)))?;
            if rounded < limit {
                return Some(Decimal { digits: rounded * Integer::from(sign as i64), exponent });
            }
        }
        None
    }
}
