//! Elementary functions of complex balls, on their principal branches.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::Ball;
use super::bound::Bound;
use super::real::Real;
use crate::number::Integer;

impl Ball {
    pub fn recip(&self) -> Self {
        self.constant(1) / self
    }

    pub fn powi(&self, exponent: &Integer) -> Self {
        if !self.is_finite() {
            return Self::indeterminate();
        }
        if exponent.is_zero() {
            return self.constant(1);
        }
        let mut power = self.clone();
        for bit in (0..exponent.bits() - 1).rev() {
            power = &power * &power;
            if exponent.bit(bit) {
                power = power * self;
            }
        }
        if exponent.is_negative() { power.recip() } else { power }
    }

    pub fn pow(&self, exponent: &Self) -> Self {
        if exponent.is_real() {
            if let Some(whole) = exponent.re.to_integer() {
                return self.powi(&whole);
            }
            if let Some(halves) = exponent.re.clone().shifted(1).to_integer() {
                return self.sqrt().powi(&halves);
            }
        }
        if self.is_finite() && self.contains_zero() && exponent.real_sign() == Some(Greater) {
            let reach = self.reach();
            if reach.is_zero() {
                return self.clone();
            }
            if exponent.is_real() {
                let largest = Real::new(Integer::ONE, reach.exponent(), Bound::ZERO, 64);
                return self.disc((largest.log() * &exponent.re).exp().upper());
            }
        }
        (self.log() * exponent).exp()
    }

    /// A bound on the modulus.
    pub(super) fn reach(&self) -> Bound {
        self.re.upper().plus(self.im.upper())
    }

    /// Encloses every number whose modulus is at most `radius`.
    pub(super) fn disc(&self, radius: Bound) -> Self {
        self.map(|_| Real::around_zero(radius, self.precision()))
    }

    pub fn sqrt(&self) -> Self {
        let half_sum = |part: &Real| (self.norm().sqrt() + part).shifted(-1).sqrt();
        match (self.re.sign(), self.im.sign()) {
            (Some(Less), Some(Equal)) => Self::real((-&self.re).sqrt()).times_i(),
            (Some(_), Some(Equal)) => Self::real(self.re.sqrt()),
            (Some(Greater), _) => {
                let re = half_sum(&self.re);
                let im = (&self.im / &re).shifted(-1);
                Self::new(re, im)
            }
            (_, Some(side @ (Greater | Less))) => {
                let size = half_sum(&-&self.re);
                let im = if side == Less { -size } else { size };
                Self::new((&self.im / &im).shifted(-1), im)
            }
            _ => self.disc(self.reach().sqrt()),
        }
    }

    pub fn exp(&self) -> Self {
        let size = self.re.exp();
        if self.is_real() {
            return Self::real(size);
        }
        let (sin, cos) = self.im.sin_cos();
        Self::new(cos * &size, sin * size)
    }

    pub fn log(&self) -> Self {
        if self.is_real() && self.re.sign() == Some(Greater) {
            return Self::real(self.re.log());
        }
        Self::new(self.norm().log().shifted(-1), Real::angle(&self.re, &self.im))
    }

    pub fn abs(&self) -> Self {
        Self::real(if self.is_real() { self.re.abs() } else { self.norm().sqrt() })
    }

    /// The angle, and 0 at 0.
    pub fn arg(&self) -> Self {
        match () {
            () if self.re.is_zero() && self.is_real() => self.clone(),
            () if self.is_finite() && self.contains_zero() => self.disc(Bound::power_of_two(2)).re(),
            () => Self::real(Real::angle(&self.re, &self.im)),
        }
    }

    /// `z/abs(z)`, and 0 at 0.
    pub fn sign(&self) -> Self {
        let one = Bound::power_of_two(0);
        match (self.is_real(), self.re.sign()) {
            (true, Some(sign)) => self.constant(sign as i64),
            (true, None) => Self::real(Real::around_zero(one, self.precision())),
            _ if self.is_finite() && self.contains_zero() => self.disc(one),
            _ => self / self.abs(),
        }
    }

    /// The floor of each part.
    pub fn floor(&self) -> Self {
        self.map(Real::floor)
    }

    fn sin_cos(&self) -> (Self, Self) {
        let (sin, cos) = self.re.sin_cos();
        if self.is_real() {
            return (Self::real(sin), Self::real(cos));
        }
        let (sinh, cosh) = self.im.sinh_cosh();
        (Self::new(&sin * &cosh, &cos * &sinh), Self::new(cos * cosh, -(sin * sinh)))
    }

    pub fn sin(&self) -> Self {
        self.sin_cos().0
    }

    pub fn cos(&self) -> Self {
        self.sin_cos().1
    }

    pub fn tan(&self) -> Self {
        let (sin, cos) = self.sin_cos();
        sin / cos
    }

    pub fn sinh(&self) -> Self {
        self.clone().times_i().sin().over_i()
    }

    pub fn cosh(&self) -> Self {
        self.clone().times_i().cos()
    }

    pub fn tanh(&self) -> Self {
        self.clone().times_i().tan().over_i()
    }

    /// `sqrt(1 - z^2)`.
    fn cathetus(&self) -> Self {
        let one = self.constant(1);
        ((&one - self) * (&one + self)).sqrt()
    }

    /// Computes `function` with enough bits for `1 + z` to lose none of a small `z`.
    fn guarded(&self, function: impl Fn(Self) -> Self) -> Self {
        let larger = if self.re.upper() < self.im.upper() { &self.im } else { &self.re };
        let precision = larger.guarded_near_zero().precision;
        let value = function(self.map(|part| part.with_precision(precision)));
        value.map(|part| part.with_precision(self.precision()))
    }

    pub fn asin(&self) -> Self {
        let cos = self.cathetus();
        if self.is_real() && cos.is_real() {
            return Self::real(Real::angle(&cos.re, &self.re));
        }
        self.clone().times_i().asinh().over_i()
    }

    pub fn acos(&self) -> Self {
        let sin = self.cathetus();
        if self.is_real() && sin.is_real() {
            return Self::real(Real::angle(&self.re, &sin.re));
        }
        if self.is_real() && (self - self.constant(1)).real_sign() == Some(Greater) {
            return self.acosh().times_i();
        }
        Self::pi(self.precision()) / self.constant(2) - self.asin()
    }

    pub fn atan(&self) -> Self {
        if self.is_real() {
            return Self::real(self.re.atan());
        }
        self.clone().times_i().atanh().over_i()
    }

    pub fn asinh(&self) -> Self {
        if self.re.is_zero() && self.im().cathetus().is_real() {
            return self.im().asin().times_i();
        }
        // The function is odd, and the sum below cancels on the left of the plane.
        let leading = if self.re.is_zero() { &self.im } else { &self.re };
        if leading.mantissa.is_negative() {
            return -(-self).asinh();
        }
        self.guarded(|z| ((&z * &z + z.constant(1)).sqrt() + z).log())
    }

    pub fn acosh(&self) -> Self {
        if self.is_real() && self.cathetus().is_real() {
            return self.acos().times_i();
        }
        let one = self.constant(1);
        ((self + &one).sqrt() * (self - &one).sqrt() + self).log()
    }

    pub fn atanh(&self) -> Self {
        if self.re.is_zero() {
            return Self::real(self.im.atan()).times_i();
        }
        self.guarded(|z| ((z.constant(1) + &z).log() - (z.constant(1) - &z).log()) / z.constant(2))
    }
}
