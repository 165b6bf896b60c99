//! Certified floats: complex numbers known to lie in a rectangle, at any precision.

mod airy;
mod bessel;
mod bound;
mod constants;
mod decimal;
mod elementary;
mod functions;
mod gamma;
mod hypergeometric;
mod integrals;
mod intervals;
mod polylog;
mod real;
mod roots;
mod scalar;
mod taylor;
#[cfg(test)]
mod tests;
mod zeta;

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Rational, binary_operator};
pub use airy::Airy;
pub use bessel::Bessel;
pub(super) use bound::Bound;
pub use decimal::Decimal;
use real::Real;

/// An enclosure of a complex number. A part that is exactly zero stays so, which keeps real
/// values on the right side of a branch cut. An undefined result is an indeterminate ball.
#[derive(Clone, Debug)]
pub struct Ball {
    re: Real,
    im: Real,
}

impl Ball {
    fn new(re: Real, im: Real) -> Self {
        if re.is_finite() && im.is_finite() { Self { re, im } } else { Self::indeterminate() }
    }

    fn real(re: Real) -> Self {
        let zero = Real { precision: re.precision, ..Real::ZERO };
        Self::new(re, zero)
    }

    pub fn from_rational(value: &Rational, precision: u32) -> Self {
        Self::real(Real::from_rational(value, precision))
    }

    /// The real numbers within `radius` of `middle`.
    pub fn around(middle: &Rational, radius: &Rational, precision: u32) -> Self {
        let bound = Bound::above(&radius.numer(), 0).over(Bound::below(&radius.denom(), 0));
        Self::real(Real::from_rational(middle, precision).widened(bound))
    }

    pub fn pi(precision: u32) -> Self {
        Self::real(constants::pi(precision))
    }

    pub fn e(precision: u32) -> Self {
        Self::real(Real::integer(1, precision).exp())
    }

    pub fn i(precision: u32) -> Self {
        Self::real(Real::integer(1, precision)).times_i()
    }

    pub fn euler_gamma(precision: u32) -> Self {
        Self::real(constants::euler_gamma(precision))
    }

    pub fn indeterminate() -> Self {
        Self { re: Real::INDETERMINATE, im: Real::INDETERMINATE }
    }

    /// The bits that operations on this ball keep.
    pub fn precision(&self) -> u32 {
        self.re.precision.max(self.im.precision)
    }

    pub fn is_finite(&self) -> bool {
        self.re.is_finite()
    }

    /// Whether the value is provably real.
    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    /// Whether the value is provably not zero.
    pub fn is_nonzero(&self) -> bool {
        [&self.re, &self.im].iter().any(|part| part.sign().is_some_and(Ordering::is_ne))
    }

    /// Whether the value may be zero, as an indeterminate one may.
    pub fn contains_zero(&self) -> bool {
        !self.is_nonzero()
    }

    /// The sign of the real part, if it is certain.
    pub fn real_sign(&self) -> Option<Ordering> {
        self.re.sign()
    }

    pub fn re(&self) -> Self {
        Self::real(self.re.clone())
    }

    pub fn im(&self) -> Self {
        Self::real(self.im.clone())
    }

    pub fn conjugate(&self) -> Self {
        Self::new(self.re.clone(), -&self.im)
    }

    /// The leading bits that are certain, relative to the modulus: `i64::MAX` for an exact value,
    /// and at most 0 for any other that may be zero.
    pub fn accuracy(&self) -> i64 {
        let radius = self.re.radius.plus(self.im.radius);
        if radius.is_zero() {
            return i64::MAX;
        }
        self.re.lower().plus(self.im.lower()).exponent() - radius.exponent() - 2
    }

    /// The midpoint of the real part.
    pub fn to_f64(&self) -> f64 {
        self.re.to_f64()
    }

    fn constant(&self, value: i64) -> Self {
        Self::real(Real::integer(value, self.precision().max(64)))
    }

    fn times_i(self) -> Self {
        Self { re: -self.im, im: self.re }
    }

    fn over_i(self) -> Self {
        Self { re: self.im, im: -self.re }
    }

    fn map(&self, part: impl Fn(&Real) -> Real) -> Self {
        Self::new(part(&self.re), part(&self.im))
    }

    fn norm(&self) -> Real {
        &self.re * &self.re + &self.im * &self.im
    }
}

impl Add<&Ball> for &Ball {
    type Output = Ball;
    fn add(self, other: &Ball) -> Ball {
        Ball::new(&self.re + &other.re, &self.im + &other.im)
    }
}

impl Sub<&Ball> for &Ball {
    type Output = Ball;
    fn sub(self, other: &Ball) -> Ball {
        Ball::new(&self.re - &other.re, &self.im - &other.im)
    }
}

impl Mul<&Ball> for &Ball {
    type Output = Ball;
    fn mul(self, other: &Ball) -> Ball {
        if self.is_real() && other.is_real() {
            return Ball::real(&self.re * &other.re);
        }
        Ball::new(&self.re * &other.re - &self.im * &other.im, &self.re * &other.im + &self.im * &other.re)
    }
}

impl Div<&Ball> for &Ball {
    type Output = Ball;
    fn div(self, other: &Ball) -> Ball {
        if self.is_real() && other.is_real() {
            return Ball::real(&self.re / &other.re);
        }
        if other.is_real() {
            return self.map(|part| part / &other.re);
        }
        let norm = other.norm();
        self.mul(Ball::new(other.re.clone(), -&other.im)).map(|part| part / &norm)
    }
}

binary_operator!(Ball, Add, add);
binary_operator!(Ball, Sub, sub);
binary_operator!(Ball, Mul, mul);
binary_operator!(Ball, Div, div);

impl Neg for &Ball {
    type Output = Ball;
    fn neg(self) -> Ball {
        self.map(|part| -part)
    }
}

impl Neg for Ball {
    type Output = Self;
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im }
    }
}
