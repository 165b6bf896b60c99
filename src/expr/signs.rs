//! What is certain about the sign of a formula, from its form, the assumptions, and enclosures.

use std::cmp::Ordering;
use std::ops::{BitAnd, BitOr, Neg};

use super::{Constant, Domain, Expr, Kind, Point, assumptions};
use crate::budget;

/// The set of the kinds of value that a formula may take where it is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs(u8);

impl Signs {
    pub const NEGATIVE: Self = Self(1);
    pub const ZERO: Self = Self(2);
    pub const POSITIVE: Self = Self(4);
    pub const NONPOSITIVE: Self = Self(3);
    pub const NONNEGATIVE: Self = Self(6);
    pub const NONZERO_REAL: Self = Self(5);
    pub const REAL: Self = Self(7);
    pub const NONREAL: Self = Self(8);
    pub const NONZERO: Self = Self(13);
    pub const ANY: Self = Self(15);

    pub fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    pub fn allows(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_positive(self) -> bool {
        self == Self::POSITIVE
    }

    pub fn is_negative(self) -> bool {
        self == Self::NEGATIVE
    }

    pub fn is_nonnegative(self) -> bool {
        self.is_within(Self::NONNEGATIVE)
    }

    pub fn is_nonpositive(self) -> bool {
        self.is_within(Self::NONPOSITIVE)
    }

    pub fn is_real(self) -> bool {
        self.is_within(Self::REAL)
    }

    fn when(self, condition: bool) -> Self {
        if condition { self } else { Self(0) }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        let both = self | other;
        if !both.is_real() {
            return Self::ANY;
        }
        if Self::NONZERO_REAL.is_within(both) {
            return Self::REAL;
        }
        (both & Self::NONZERO_REAL) | (self & other & Self::ZERO)
    }

    fn times(self, other: Self) -> Self {
        let zero = (self | other) & Self::ZERO;
        if !(self | other).is_real() {
            return zero | Self::NONZERO_REAL | Self::NONREAL;
        }
        let nonzero = other & Self::NONZERO_REAL;
        zero | nonzero.when(self.allows(Self::POSITIVE)) | (-nonzero).when(self.allows(Self::NEGATIVE))
    }
}

impl From<Ordering> for Signs {
    fn from(against_zero: Ordering) -> Self {
        match against_zero {
            Ordering::Less => Self::NEGATIVE,
            Ordering::Equal => Self::ZERO,
            Ordering::Greater => Self::POSITIVE,
        }
    }
}

impl BitOr for Signs {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Signs {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Neg for Signs {
    type Output = Self;

    fn neg(self) -> Self {
        let kept = self & (Self::ZERO | Self::NONREAL);
        kept | Self::POSITIVE.when(self.allows(Self::NEGATIVE)) | Self::NEGATIVE.when(self.allows(Self::POSITIVE))
    }
}

impl Expr {
    /// Quick and sound, but not complete; [`Expr::decide_sign`] tries harder.
    pub fn signs(&self) -> Signs {
        budget::tick();
        let by_form = self.signs_by_form();
        if by_form.0.is_power_of_two() {
            return by_form;
        }
        if !self.is_constant() {
            return by_form & assumptions::signs(self);
        }
        let value = self.enclose(&Point::new(96));
        match value.real_sign() {
            Some(sign) if value.is_real() => sign.into(),
            _ if value.is_real() => by_form & Signs::REAL,
            _ if value.im().is_nonzero() => Signs::NONREAL,
            _ => by_form,
        }
    }

    pub fn is_real(&self) -> bool {
        self.signs().is_real()
    }

    fn signs_by_form(&self) -> Signs {
        match self.kind() {
            Kind::Number(number) => number.signum().cmp(&0).into(),
            Kind::Constant(Constant::I) => Signs::NONREAL,
            Kind::Constant(_) => Signs::POSITIVE,
            Kind::Symbol(symbol) => match symbol.domain() {
                Domain::Real => Signs::REAL,
                Domain::Positive => Signs::POSITIVE,
                Domain::Complex => Signs::ANY,
            },
            Kind::Sum(terms) => {
                let signs = terms.iter().map(Self::signs).fold(Signs::ZERO, Signs::plus);
                if signs == Signs::REAL { definite_quadratic(terms).unwrap_or(signs) } else { signs }
            }
            Kind::Product(factors) => factors.iter().map(Self::signs).fold(Signs::POSITIVE, Signs::times),
            Kind::Power(base, exponent) => power_signs(base.signs(), exponent),
            Kind::Call(function, arguments) => function.signs(arguments),
            Kind::Abstract(_, arguments) if arguments.iter().all(Self::is_real) => Signs::REAL,
            Kind::Abstract(..) | Kind::Undefined(_) => Signs::ANY,
        }
    }
}

fn power_signs(base: Signs, exponent: &Expr) -> Signs {
    let exponent_signs = exponent.signs();
    let zero = Signs::ZERO.when(base.allows(Signs::ZERO) && !exponent_signs.is_negative());
    let nonzero = match exponent.as_integer() {
        Some(whole) if base.is_real() && whole.is_even() => Signs::POSITIVE,
        Some(_) if base.is_real() => base & Signs::NONZERO_REAL,
        _ if base.is_nonnegative() && exponent_signs.is_real() => Signs::POSITIVE,
        _ => Signs::NONZERO_REAL | Signs::NONREAL,
    };
    zero | nonzero
}

/// The sign of `a*u^2 + b*u + c`, with real `u`, if it has no real root.
fn definite_quadratic(terms: &[Expr]) -> Option<Signs> {
    let [square, linear, constant] = terms else {
        return None;
    };
    let u = linear.with_coefficient(1.into());
    let (a, b, c) = (square.coefficient(), linear.coefficient(), constant.as_number()?);
    let is_definite = &b * &b < &a * c * crate::number::Rational::from(4);
    (is_definite && square.with_coefficient(1.into()) == u.powi(2)).then(|| a.signum().cmp(&0).into())
}
