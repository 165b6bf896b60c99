//! Balls for the methods that they share with machine floats, and their arithmetic with machine integers.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Sub};

use super::real::Real;
use super::{Ball, Bound};
use crate::number::Rational;
use crate::number::float::Float;
use crate::number::scalar::Kernel;

impl Ball {
    pub(in crate::number) fn from_float(value: Float, precision: u32) -> Self {
        let part = |value: f64| {
            let size = Real::of_size(Bound::new(value.abs(), 0), precision);
            if value < 0.0 { -size } else { size }
        };
        Self::new(part(value.re), part(value.im))
    }
}

impl Real {
    fn of_size(size: Bound, precision: u32) -> Self {
        let (mantissa, exponent) = size.dyadic();
        if size.is_finite() {
            Self::new(mantissa, exponent, Bound::ZERO, precision.max(64))
        } else {
            Self::INDETERMINATE
        }
    }
}

impl Kernel for Ball {
    const IS_CERTIFIED: bool = true;

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn over(&self, other: &Self) -> Self {
        self / other
    }

    fn root(&self) -> Self {
        self.sqrt()
    }

    fn power(&self, exponent: &Self) -> Self {
        self.pow(exponent)
    }

    fn exponential(&self) -> Self {
        self.exp()
    }

    fn logarithm(&self) -> Self {
        self.log()
    }

    fn sine(&self) -> Self {
        self.sin()
    }

    fn cosine(&self) -> Self {
        self.cos()
    }

    fn half_turn(&self) -> Self {
        Self::pi(self.precision())
    }

    fn rational(&self, value: &Rational) -> Self {
        Self::from_rational(value, self.precision())
    }

    fn integer(&self, value: i64) -> Self {
        self.constant(value)
    }

    fn exactly(&self, value: Float) -> Self {
        Self::from_float(value, self.precision())
    }

    fn of_size(&self, size: Bound) -> Self {
        Self::real(Real::of_size(size, self.precision()))
    }

    fn bits(&self) -> u32 {
        self.precision()
    }

    fn centre(&self) -> Self {
        if self.is_finite() { self.midpoint() } else { self.clone() }
    }

    fn nearest_float(&self) -> Float {
        Float::new(self.re.to_f64(), self.im.to_f64())
    }

    fn parts(&self) -> [Self; 2] {
        [self.re(), self.im()]
    }

    fn signs(&self) -> [Option<Ordering>; 2] {
        [self.re.sign(), self.im.sign()]
    }

    fn above(&self) -> Bound {
        let [re, im] = [self.re.upper(), self.im.upper()];
        if re.is_zero() || im.is_zero() { re.plus(im) } else { re.times(re).plus(im.times(im)).sqrt() }
    }

    fn below(&self) -> Bound {
        if self.is_real() {
            return self.re.lower();
        }
        let [re, im] = [&self.re, &self.im].map(|part| Real::of_size(part.lower(), 64));
        (&re * &re + &im * &im).lower().sqrt_below()
    }

    fn with_error(self, error: Bound, is_real: bool) -> Self {
        let im = if is_real { self.im } else { self.im.widened(error) };
        Self::new(self.re.widened(error), im)
    }

    fn chopped(self) -> Self {
        self
    }
}

macro_rules! with_integers {
    ($($name:ident $method:ident),*) => {$(
        with_integers!($name, $method, Ball, i64, |a, b| (&a).$method(a.constant(b)));
        with_integers!($name, $method, &Ball, i64, |a, b| a.$method(a.constant(b)));
        with_integers!($name, $method, i64, Ball, |a, b| b.constant(a).$method(&b));
        with_integers!($name, $method, i64, &Ball, |a, b| b.constant(a).$method(b));
    )*};
    ($name:ident, $method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $value:expr) => {
        impl $name<$right> for $left {
            type Output = Ball;

            fn $method(self, $b: $right) -> Ball {
                let $a = self;
                $value
            }
        }
    };
}

with_integers!(Add add, Sub sub, Mul mul, Div div);
