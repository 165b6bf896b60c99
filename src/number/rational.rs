//! Fractions in lowest terms. Those of two words never allocate.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

use num_rational::Ratio;
use num_traits::ToPrimitive;

use super::gcd_words;
use super::{Integer, binary_operator};

#[derive(Clone)]
pub struct Rational(Form);

/// The denominator is positive, and `Big` never holds a value that fits `Small`.
#[derive(Clone)]
enum Form {
    Small(i64, i64),
    Big(Arc<Ratio<Integer>>),
}
use Form::{Big, Small};

impl Rational {
    pub const ZERO: Self = Self(Small(0, 1));
    pub const ONE: Self = Self(Small(1, 1));

    /// The fraction in lowest terms. The denominator must not be zero.
    pub fn new(numerator: Integer, denominator: Integer) -> Self {
        assert!(!denominator.is_zero(), "a fraction over zero");
        let common = numerator.gcd(&denominator) * Integer::from(denominator.signum());
        if common.is_one() {
            return Self::from_coprime(numerator, denominator);
        }
        Self::from_coprime(numerator.div_exact(&common), denominator.div_exact(&common))
    }

    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        Self::new(numerator.into(), denominator.into())
    }

    /// For parts known to be coprime, with a positive denominator.
    #[inline]
    pub fn from_coprime(numerator: Integer, denominator: Integer) -> Self {
        match (numerator.to_i64(), denominator.to_i64()) {
            (Some(n), Some(d)) => Self(Small(n, d)),
            _ => Self(Big(Arc::new(Ratio::new_raw(numerator, denominator)))),
        }
    }

    #[inline]
    fn parts(&self) -> (Cow<'_, Integer>, Cow<'_, Integer>) {
        match &self.0 {
            Small(n, d) => (Cow::Owned((*n).into()), Cow::Owned((*d).into())),
            Big(r) => (Cow::Borrowed(r.numer()), Cow::Borrowed(r.denom())),
        }
    }

    #[inline]
    pub fn numer(&self) -> Integer {
        self.parts().0.into_owned()
    }

    #[inline]
    pub fn denom(&self) -> Integer {
        self.parts().1.into_owned()
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0, _))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1, 1))
    }

    #[inline]
    pub fn is_integer(&self) -> bool {
        self.parts().1.is_one()
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        self.signum() > 0
    }

    #[inline]
    pub fn signum(&self) -> i32 {
        self.parts().0.signum()
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn to_integer(&self) -> Option<Integer> {
        self.is_integer().then(|| self.numer())
    }

    /// The value, if it is an integer that fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n, 1) => Some(n),
            _ => None,
        }
    }

    /// Twice the value, if that is an integer of one word.
    #[inline]
    pub fn to_halves(&self) -> Option<i64> {
        match self.0 {
            Small(n, 1) => n.checked_mul(2),
            Small(n, 2) => Some(n),
            _ => None,
        }
    }

    pub fn to_f64(&self) -> f64 {
        if let Small(n, d) = self.0
            && (n.unsigned_abs() | d as u64) >> f64::MANTISSA_DIGITS == 0
        {
            return n as f64 / d as f64;
        }
        let (n, d) = self.parts();
        let ratio = Ratio::new_raw(n.big().into_owned(), d.big().into_owned());
        ratio.to_f64().unwrap_or(f64::NAN)
    }

    /// The reciprocal of a nonzero value.
    pub fn recip(&self) -> Self {
        assert!(!self.is_zero(), "the reciprocal of zero");
        let (n, d) = (self.numer(), self.denom());
        if n.is_negative() { Self::from_coprime(-d, -n) } else { Self::from_coprime(d, n) }
    }

    pub fn floor(&self) -> Integer {
        let (n, d) = self.parts();
        n.div_floor(&d)
    }

    pub fn ceil(&self) -> Integer {
        -(-self).floor()
    }

    /// A power; a negative one needs a nonzero base.
    pub fn pow(&self, exponent: i64) -> Self {
        let (n, d) = self.parts();
        let size = exponent.unsigned_abs();
        let power = Self::from_coprime(n.pow(size), d.pow(size));
        if exponent < 0 { power.recip() } else { power }
    }

    /// The gcd of the numerators over the lcm of the denominators.
    pub fn gcd(&self, other: &Self) -> Self {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        Self::from_coprime(a.gcd(&c), b.lcm(&d))
    }
}

/// Both operations take gcds of the operands' parts, which are smaller than the result's.
/// Knuth, The Art of Computer Programming, section 4.5.1.
impl Add<&Rational> for &Rational {
    type Output = Rational;
    fn add(self, other: &Rational) -> Rational {
        if let (Small(a, 1), Small(c, 1)) = (&self.0, &other.0)
            && let Some(sum) = a.checked_add(*c)
        {
            return Rational(Small(sum, 1));
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        let shared = b.gcd(&d);
        if shared.is_one() {
            return Rational::from_coprime(&*a * &*d + &*c * &*b, &*b * &*d);
        }
        let b_rest = b.div_exact(&shared);
        let sum = &*a * d.div_exact(&shared) + &*c * &b_rest;
        let common = sum.gcd(&shared);
        Rational::from_coprime(sum.div_exact(&common), b_rest * d.div_exact(&common))
    }
}

impl Mul<&Rational> for &Rational {
    type Output = Rational;
    fn mul(self, other: &Rational) -> Rational {
        if let (&Small(a, b), &Small(c, d)) = (&self.0, &other.0) {
            let cancel = |above: i64, below: i64| match gcd_words(above.unsigned_abs(), below as u64) as i64 {
                1 => (above, below),
                common => (above / common, below / common),
            };
            let ((a, d), (c, b)) = (cancel(a, d), cancel(c, b));
            if let (Some(numerator), Some(denominator)) = (a.checked_mul(c), b.checked_mul(d)) {
                return Rational(Small(numerator, denominator));
            }
            let wide = |x: i64, y: i64| Integer::from(i128::from(x) * i128::from(y));
            return Rational::from_coprime(wide(a, c), wide(b, d));
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        let (left, right) = (a.gcd(&d), c.gcd(&b));
        Rational::from_coprime(a.div_exact(&left) * c.div_exact(&right), b.div_exact(&right) * d.div_exact(&left))
    }
}

impl Sub<&Rational> for &Rational {
    type Output = Rational;
    fn sub(self, other: &Rational) -> Rational {
        self.add(&other.neg())
    }
}

impl Div<&Rational> for &Rational {
    type Output = Rational;
    fn div(self, other: &Rational) -> Rational {
        self.mul(other.recip())
    }
}

binary_operator!(Rational, Add, add, AddAssign, add_assign);
binary_operator!(Rational, Sub, sub, SubAssign, sub_assign);
binary_operator!(Rational, Mul, mul, MulAssign, mul_assign);
binary_operator!(Rational, Div, div, DivAssign, div_assign);

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational::from_coprime(-self.numer(), self.denom())
    }
}

impl Neg for Rational {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}

macro_rules! from_integer {
    ($($type:ty),*) => {$(
        impl From<$type> for Rational {
            #[inline]
            fn from(value: $type) -> Self {
                Self::from_coprime(Integer::from(value), Integer::ONE)
            }
        }
    )*};
}
from_integer!(i32, i64, u32, u64, usize);

impl From<Integer> for Rational {
    #[inline]
    fn from(value: Integer) -> Self {
        Self::from_coprime(value, Integer::ONE)
    }
}

impl PartialEq for Rational {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.parts() == other.parts()
    }
}

impl Eq for Rational {}

impl std::hash::Hash for Rational {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        match &self.0 {
            Small(n, d) => (n, d).hash(state),
            Big(r) => (r.numer(), r.denom()).hash(state),
        }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (&Small(a, b), &Small(c, d)) = (&self.0, &other.0) {
            return (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)));
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        let by_sign = a.signum().cmp(&c.signum());
        by_sign.then_with(|| (&*a * &*d).cmp(&(&*c * &*b)))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (n, d) = self.parts();
        if d.is_one() { write!(f, "{n}") } else { write!(f, "{n}/{d}") }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn operations_agree_with_cross_multiplication() {
        let mut random = Random::new(2);
        for round in 0..600 {
            let bits = [3, 31, 63, 64, 150][round % 5];
            let [a, b, c, d] = [(); 4].map(|()| random.integer(bits));
            if b.is_zero() || d.is_zero() {
                continue;
            }
            let x = Rational::new(a.clone(), b.clone());
            let y = Rational::new(c.clone(), d.clone());
            assert_eq!(&x + &y, Rational::new(&a * &d + &c * &b, &b * &d));
            assert_eq!(&x * &y, Rational::new(&a * &c, &b * &d));
            assert_eq!(&x + -&x, Rational::ZERO);
            assert_eq!(x < y, (&x - &y).is_negative());
            assert!(Rational::from(x.floor()) <= x && x <= Rational::from(x.ceil()));
        }
    }
}
