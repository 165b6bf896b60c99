//! Integers of any size. Those that fit a word never allocate.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Mul, Neg, Shl, Shr, Sub, SubAssign};

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::{Integer as _, Roots};
use num_traits::{Signed, ToPrimitive};
use smallvec::SmallVec;

use super::{Convolution, binary_operator, huge};
use crate::budget::{self, Size};

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Form);

/// `Big` never holds a value that fits `Small`, so the derived equality is right.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Form {
    Small(i64),
    Big(BigInt),
}
use Form::{Big, Small};

/// Above this many bits in both operands, transforms multiply faster than num-bigint.
const TRANSFORM_BITS: u64 = 8000;

/// The words of a magnitude, least significant first.
pub type Limbs = SmallVec<[u64; 8]>;

impl Integer {
    pub const ZERO: Self = Self(Small(0));
    pub const ONE: Self = Self(Small(1));

    #[inline]
    pub(super) fn from_big(value: BigInt) -> Self {
        Self(value.to_i64().map_or(Big(value), Small))
    }

    #[inline]
    pub(super) fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    /// The integer with this magnitude, least significant word first.
    pub fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        let used = limbs.iter().rposition(|&w| w != 0).map_or(0, |i| i + 1);
        let magnitude = match limbs[..used] {
            [] => return Self::ZERO,
            [w] => return Self::from(if negative { -i128::from(w) } else { w.into() }),
            _ => {
                let mut halves = SmallVec::<[u32; 64]>::from_elem(0, 2 * used);
                for (pair, &w) in halves.chunks_exact_mut(2).zip(limbs) {
                    (pair[0], pair[1]) = (w as u32, (w >> 32) as u32);
                }
                BigUint::from_slice(&halves)
            }
        };
        let sign = if negative { Sign::Minus } else { Sign::Plus };
        Self(Big(BigInt::from_biguint(sign, magnitude)))
    }

    /// Visits the words of the magnitude, least significant first.
    #[inline]
    pub fn for_each_limb(&self, mut visit: impl FnMut(usize, u64)) {
        match &self.0 {
            Small(0) => {}
            Small(n) => visit(0, n.unsigned_abs()),
            Big(n) => (n.iter_u64_digits().enumerate()).for_each(|(i, w)| visit(i, w)),
        }
    }

    /// Replaces `limbs` by the words of the magnitude, least significant first.
    #[inline]
    pub(super) fn copy_limbs(&self, limbs: &mut Vec<u64>) {
        limbs.clear();
        match &self.0 {
            Small(0) => {}
            Small(n) => limbs.push(n.unsigned_abs()),
            Big(n) => limbs.extend(n.iter_u64_digits()),
        }
    }

    /// The words of the magnitude, least significant first.
    pub fn limbs(&self) -> Limbs {
        self.big().iter_u64_digits().collect()
    }

    /// Reads decimal digits, with an optional sign.
    pub fn parse(text: &str) -> Option<Self> {
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|b| b.is_ascii_digit()) {
            return None;
        }
        match text.parse::<i64>() {
            Ok(n) => Some(n.into()),
            Err(_) => huge::from_decimal(digits).map(|n| if text.starts_with('-') { -n } else { n }),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        self.signum() > 0
    }

    pub fn is_even(&self) -> bool {
        match &self.0 {
            Small(n) => n & 1 == 0,
            Big(n) => n.is_even(),
        }
    }

    #[inline]
    pub fn signum(&self) -> i32 {
        match &self.0 {
            Small(n) => n.signum() as i32,
            Big(n) if n.is_negative() => -1,
            Big(_) => 1,
        }
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Big(_) => None,
        }
    }

    pub fn to_u64(&self) -> Option<u64> {
        match &self.0 {
            Small(n) => n.to_u64(),
            Big(n) => n.to_u64(),
        }
    }

    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(n) => *n as f64,
            Big(n) => n.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// The number of bits in the magnitude; 0 for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    /// Whether the magnitude has this bit set.
    pub fn bit(&self, index: u64) -> bool {
        self.big().magnitude().bit(index)
    }

    /// The binary logarithm of the magnitude, which stays finite for any nonzero size.
    pub fn log2(&self) -> f64 {
        let dropped = self.bits().saturating_sub(62);
        (self >> dropped).to_f64().abs().log2() + dropped as f64
    }

    /// The exponent of 2; 0 for zero.
    pub fn trailing_zeros(&self) -> u64 {
        self.big().trailing_zeros().unwrap_or(0)
    }

    /// The quotient rounded down, and the remainder with the sign of the nonzero `divisor`.
    #[inline]
    pub fn div_mod_floor(&self, divisor: &Self) -> (Self, Self) {
        if let (Small(a), Small(b)) = (&self.0, &divisor.0)
            && *b != -1
        {
            let (q, r) = a.div_mod_floor(b);
            return (q.into(), r.into());
        }
        self.big_division(divisor)
    }

    fn big_division(&self, divisor: &Self) -> (Self, Self) {
        budget::tick();
        if divisor.bits().min(self.bits().saturating_sub(divisor.bits())) > huge::DIVISION_BITS {
            return huge::divide(self, divisor);
        }
        let (q, r) = self.big().div_mod_floor(&divisor.big());
        (Self::from_big(q), Self::from_big(r))
    }

    pub fn div_floor(&self, divisor: &Self) -> Self {
        self.div_mod_floor(divisor).0
    }

    pub fn mod_floor(&self, divisor: &Self) -> Self {
        if let (Big(a), Big(b)) = (&self.0, &divisor.0)
            && a.is_positive()
            && a < b
        {
            return self.clone();
        }
        self.div_mod_floor(divisor).1
    }

    /// The residue of least magnitude modulo the positive `modulus`.
    pub fn mod_symmetric(&self, modulus: &Self) -> Self {
        let residue = self.mod_floor(modulus);
        if &residue + &residue > *modulus { residue - modulus } else { residue }
    }

    /// The quotient of a division known to leave no remainder.
    #[inline]
    pub fn div_exact(&self, divisor: &Self) -> Self {
        if divisor.is_one() { self.clone() } else { self.div_floor(divisor) }
    }

    /// The quotient, if `divisor` is nonzero and leaves no remainder.
    pub fn checked_div_exact(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        let (quotient, remainder) = self.div_mod_floor(divisor);
        remainder.is_zero().then_some(quotient)
    }

    /// The `n`th root, rounded down. `n` is positive, and odd if `self` is negative.
    pub fn root(&self, n: u32) -> Self {
        if self.is_negative() {
            return -((-self - Self::ONE).root(n) + Self::ONE);
        }
        if u64::from(n) >= self.bits() {
            return self.signum().into();
        }
        if let Small(value) = self.0 {
            return value.nth_root(n).into();
        }
        // Newton's iteration, from an overestimate that has half of the bits right.
        let n64 = u64::from(n);
        let dropped = self.bits() / n64 / 2;
        let mut x = if dropped < 20 {
            Self::from(((self.log2() / f64::from(n)).exp2() * (1.0 + 1e-9)) as u64 + 1)
        } else {
            ((self >> (dropped * n64)).root(n) + Self::ONE) << dropped
        };
        loop {
            budget::poll();
            let next = (self.div_floor(&x.pow(n64 - 1)) + &x * Self::from(n - 1)).div_floor(&n.into());
            if next >= x {
                return x;
            }
            x = next;
        }
    }

    /// The real `n`th root, if it is an integer.
    pub fn exact_root(&self, n: u32) -> Option<Self> {
        if n == 0 || (self.is_negative() && n.is_multiple_of(2)) {
            return None;
        }
        let root = self.abs().root(n) * Self::from(self.signum());
        (root.pow(n.into()) == *self).then_some(root)
    }

    fn big_product(&self, other: &Self) -> Self {
        budget::require(Size::IntegerBits, self.bits() + other.bits());
        budget::tick();
        if self.bits().min(other.bits()) > TRANSFORM_BITS {
            let [a, b] = [self, other].map(std::slice::from_ref);
            return Convolution::new(a, b).product().swap_remove(0);
        }
        Self::from_big(&*self.big() * &*other.big())
    }

    #[inline]
    fn shrink(&mut self) {
        if let Big(n) = &self.0
            && let Some(small) = n.to_i64()
        {
            self.0 = Small(small);
        }
    }
}

macro_rules! from_primitive {
    ($($type:ty),*) => {$(
        impl From<$type> for Integer {
            #[inline]
            fn from(value: $type) -> Self {
                Self(value.to_i64().map_or_else(|| Big(value.into()), Small))
            }
        }
    )*};
}
from_primitive!(i32, i64, i128, u32, u64, u128, usize);

macro_rules! additive_operator {
    ($trait:ident, $method:ident, $assign_trait:ident, $assign:ident) => {
        impl $trait<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                match (&self.0, &other.0) {
                    (Small(a), Small(b)) => i128::from(*a).$method(i128::from(*b)).into(),
                    _ => Integer::from_big((&*self.big()).$method(&*other.big())),
                }
            }
        }
        impl $assign_trait<&Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: &Integer) {
                if let Big(a) = &mut self.0 {
                    a.$assign(&*other.big());
                    self.shrink();
                } else {
                    *self = (&*self).$method(other);
                }
            }
        }
        impl $assign_trait<Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: Integer) {
                self.$assign(&other);
            }
        }
        impl $trait<&Integer> for Integer {
            type Output = Integer;
            #[inline]
            fn $method(mut self, other: &Integer) -> Integer {
                self.$assign(other);
                self
            }
        }
        impl $trait<Integer> for Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: Integer) -> Integer {
                self.$method(&other)
            }
        }
        impl $trait<Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: Integer) -> Integer {
                self.$method(&other)
            }
        }
    };
}
additive_operator!(Add, add, AddAssign, add_assign);
additive_operator!(Sub, sub, SubAssign, sub_assign);

impl Mul<&Integer> for &Integer {
    type Output = Integer;
    #[inline]
    fn mul(self, other: &Integer) -> Integer {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
            _ => self.big_product(other),
        }
    }
}
binary_operator!(Integer, Mul, mul, MulAssign, mul_assign);

impl Neg for Integer {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        match self.0 {
            Small(n) => (-i128::from(n)).into(),
            Big(n) => Self::from_big(-n),
        }
    }
}

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl Shl<u64> for &Integer {
    type Output = Integer;
    fn shl(self, count: u64) -> Integer {
        match self.0 {
            Small(0) => Integer::ZERO,
            Small(n) if count < 64 => (i128::from(n) << count).into(),
            _ => {
                budget::require(Size::IntegerBits, self.bits().saturating_add(count));
                Integer::from_big(&*self.big() << count)
            }
        }
    }
}

impl Shr<u64> for &Integer {
    type Output = Integer;
    fn shr(self, count: u64) -> Integer {
        match &self.0 {
            Small(n) => (n >> count.min(63)).into(),
            Big(n) => Integer::from_big(n >> count),
        }
    }
}

impl Shl<u64> for Integer {
    type Output = Self;
    fn shl(self, count: u64) -> Self {
        &self << count
    }
}

impl Shr<u64> for Integer {
    type Output = Self;
    fn shr(self, count: u64) -> Self {
        &self >> count
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => n.fmt(f),
            Big(n) => f.pad_integral(n.is_positive(), "", &huge::to_decimal(&self.abs())),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
