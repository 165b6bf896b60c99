//! What balls and machine floats have in common, so that one method can serve both.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Rational;
use super::ball::Bound;
use super::float::{self, Float};

/// An inexact complex number. A method that makes one from nothing gives it the precision of `self`.
pub trait Kernel: Clone {
    /// Whether its errors are bounded.
    const IS_CERTIFIED: bool;

    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn over(&self, other: &Self) -> Self;
    fn root(&self) -> Self;
    fn power(&self, exponent: &Self) -> Self;
    fn exponential(&self) -> Self;
    fn logarithm(&self) -> Self;
    fn sine(&self) -> Self;
    fn cosine(&self) -> Self;
    fn half_turn(&self) -> Self;
    fn integer(&self, value: i64) -> Self;
    fn rational(&self, value: &Rational) -> Self;
    fn exactly(&self, value: Float) -> Self;
    fn of_size(&self, size: Bound) -> Self;
    fn bits(&self) -> u32;
    fn centre(&self) -> Self;
    fn nearest_float(&self) -> Float;
    /// The real and the imaginary part.
    fn parts(&self) -> [Self; 2];
    /// Those of the real and the imaginary part, where they are certain.
    fn signs(&self) -> [Option<Ordering>; 2];
    /// The modulus is at most this.
    fn above(&self) -> Bound;
    /// The modulus is at least this.
    fn below(&self) -> Bound;
    /// Allows for an error of at most this modulus.
    fn with_error(self, error: Bound, is_real: bool) -> Self;
    /// Without the rounding noise that would pick a side of a cut.
    fn chopped(self) -> Self;
}

/// A [`Kernel`] with operators, on values and on references.
#[derive(Clone)]
pub struct Scalar<K>(pub K);

impl<K: Kernel> Scalar<K> {
    pub fn all(kernels: &[K]) -> Vec<Self> {
        kernels.iter().cloned().map(Self).collect()
    }

    pub fn integer(&self, value: i64) -> Self {
        Self(self.0.integer(value))
    }

    pub fn exactly(&self, value: impl Into<Float>) -> Self {
        Self(self.0.exactly(value.into()))
    }

    pub fn of_size(&self, size: Bound) -> Self {
        Self(self.0.of_size(size))
    }

    pub fn sqrt(&self) -> Self {
        Self(self.0.root())
    }

    pub fn rational(&self, value: &Rational) -> Self {
        Self(self.0.rational(value))
    }

    pub fn pi(&self) -> Self {
        Self(self.0.half_turn())
    }

    pub fn pow(&self, exponent: &Self) -> Self {
        Self(self.0.power(&exponent.0))
    }

    pub fn exp(&self) -> Self {
        Self(self.0.exponential())
    }

    pub fn log(&self) -> Self {
        Self(self.0.logarithm())
    }

    pub fn sin(&self) -> Self {
        Self(self.0.sine())
    }

    pub fn square(&self) -> Self {
        self * self
    }

    pub fn centre(&self) -> Self {
        Self(self.0.centre())
    }

    pub fn chopped(self) -> Self {
        Self(self.0.chopped())
    }

    pub fn with_error(self, error: Bound, is_real: bool) -> Self {
        Self(self.0.with_error(error, is_real))
    }

    pub fn to_float(&self) -> Float {
        self.0.nearest_float()
    }

    pub fn above(&self) -> Bound {
        self.0.above()
    }

    pub fn below(&self) -> Bound {
        self.0.below()
    }

    pub fn parts(&self) -> [Self; 2] {
        self.0.parts().map(Self)
    }

    /// Whether the sign of the real part is certain, and passes `test`.
    pub fn re_is(&self, test: fn(Ordering) -> bool) -> bool {
        self.0.signs()[0].is_some_and(test)
    }

    pub fn im_is(&self, test: fn(Ordering) -> bool) -> bool {
        self.0.signs()[1].is_some_and(test)
    }

    pub fn is_real(&self) -> bool {
        self.im_is(Ordering::is_eq)
    }

    pub fn is_zero(&self) -> bool {
        self.is_real() && self.re_is(Ordering::is_eq)
    }

    pub fn may_be_zero(&self) -> bool {
        !self.re_is(Ordering::is_ne) && !self.im_is(Ordering::is_ne)
    }

    pub fn avoids_negative_axis(&self) -> bool {
        self.re_is(Ordering::is_gt) || self.im_is(Ordering::is_ne)
    }

    pub fn is_finite(&self) -> bool {
        self.above().is_finite()
    }

    pub fn finite(self) -> Option<Self> {
        self.is_finite().then_some(self)
    }

    /// `n`, if this is exactly the integer `-n` and that is not positive.
    pub fn negated_count(&self) -> Option<i64> {
        let count = -self.to_float().re.round() as i64;
        ((0..1 << 50).contains(&count) && (self + count).is_zero()).then_some(count)
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $own:ident) => {
        operator!($name, $method, Scalar<K>, Scalar<K>, |a, b| a.0.$own(&b.0));
        operator!($name, $method, Scalar<K>, &Scalar<K>, |a, b| a.0.$own(&b.0));
        operator!($name, $method, &Scalar<K>, Scalar<K>, |a, b| a.0.$own(&b.0));
        operator!($name, $method, &Scalar<K>, &Scalar<K>, |a, b| a.0.$own(&b.0));
        operator!($name, $method, Scalar<K>, i64, |a, b| a.0.$own(&a.0.integer(b)));
        operator!($name, $method, &Scalar<K>, i64, |a, b| a.0.$own(&a.0.integer(b)));
        operator!($name, $method, i64, Scalar<K>, |a, b| b.0.integer(a).$own(&b.0));
        operator!($name, $method, i64, &Scalar<K>, |a, b| b.0.integer(a).$own(&b.0));
    };
    ($name:ident, $method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $value:expr) => {
        impl<K: Kernel> $name<$right> for $left {
            type Output = Scalar<K>;

            #[inline]
            fn $method(self, $b: $right) -> Scalar<K> {
                let $a = self;
                Scalar($value)
            }
        }
    };
}

operator!(Add, add, plus);
operator!(Sub, sub, minus);
operator!(Mul, mul, times);
operator!(Div, div, over);

impl<K: Kernel> Neg for &Scalar<K> {
    type Output = Scalar<K>;

    fn neg(self) -> Scalar<K> {
        0 - self
    }
}

impl Kernel for Float {
    const IS_CERTIFIED: bool = false;

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self * other
    }

    #[inline]
    fn over(&self, other: &Self) -> Self {
        if other.im == 0.0 { self / other.re } else { self / other }
    }

    fn root(&self) -> Self {
        let larger = self.norm().midpoint(self.re.abs()).sqrt();
        let smaller = if self.im == 0.0 { 0.0 } else { self.im / (2.0 * larger) };
        match () {
            () if self.re >= 0.0 => Self::new(larger, smaller),
            () if self.im >= 0.0 => Self::new(smaller, larger),
            () => -Self::new(smaller, larger),
        }
    }

    fn power(&self, exponent: &Self) -> Self {
        match exponent.re as i32 {
            whole if *exponent == f64::from(whole).into() => self.powi(whole),
            _ if *self == Self::ZERO && exponent.re > 0.0 => Self::ZERO,
            _ => (exponent * float::log(*self)).exp(),
        }
    }

    fn exponential(&self) -> Self {
        self.exp()
    }

    fn logarithm(&self) -> Self {
        float::log(*self)
    }

    fn sine(&self) -> Self {
        self.sin()
    }

    fn cosine(&self) -> Self {
        self.cos()
    }

    fn half_turn(&self) -> Self {
        std::f64::consts::PI.into()
    }

    fn rational(&self, value: &Rational) -> Self {
        value.to_f64().into()
    }

    #[inline]
    fn integer(&self, value: i64) -> Self {
        (value as f64).into()
    }

    fn exactly(&self, value: Float) -> Self {
        value
    }

    fn of_size(&self, size: Bound) -> Self {
        size.to_f64().into()
    }

    fn bits(&self) -> u32 {
        f64::MANTISSA_DIGITS
    }

    fn centre(&self) -> Self {
        *self
    }

    fn nearest_float(&self) -> Float {
        *self
    }

    fn parts(&self) -> [Self; 2] {
        [self.re.into(), self.im.into()]
    }

    fn signs(&self) -> [Option<Ordering>; 2] {
        [self.re.partial_cmp(&0.0), self.im.partial_cmp(&0.0)]
    }

    #[inline]
    fn above(&self) -> Bound {
        let square = self.norm_sqr();
        Bound::new(if square.is_normal() { square.sqrt() } else { self.l1_norm() }, 0)
    }

    fn below(&self) -> Bound {
        self.above()
    }

    fn with_error(self, _: Bound, _: bool) -> Self {
        self
    }

    fn chopped(self) -> Self {
        float::chop(self)
    }
}
