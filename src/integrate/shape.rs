//! The kinds of function that an integrand is made of, by which methods are chosen.

use std::ops::BitOr;

use crate::budget::{self, Size};
use crate::expr::{Binder, Expr, Function, Kind, Symbol};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Shape(u16);

impl Shape {
    pub const RATIONAL: Self = Self(0);
    pub const RADICAL: Self = Self(1);
    /// A power whose exponent is constant, but not a rational number.
    pub const POWER: Self = Self(2);
    pub const EXPONENTIAL: Self = Self(4);
    pub const LOGARITHM: Self = Self(8);
    pub const CIRCULAR: Self = Self(16);
    pub const HYPERBOLIC: Self = Self(32);
    pub const INVERSE: Self = Self(64);
    pub const SPECIAL: Self = Self(128);
    pub const PIECEWISE: Self = Self(256);
    pub const OTHER: Self = Self(512);
    /// Beside `SPECIAL`: a function that no number of derivatives makes elementary in a useful way.
    pub const ENDLESS: Self = Self(1024);

    pub const TRIG: Self = Self::CIRCULAR.or(Self::HYPERBOLIC);
    pub const PRIMITIVE: Self = Self::LOGARITHM.or(Self::INVERSE).or(Self::SPECIAL);
    pub const EXP_LOG: Self = Self::POWER.or(Self::EXPONENTIAL).or(Self::LOGARITHM);

    pub const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn of(f: &Expr, x: &Symbol) -> Self {
        crate::budget::tick();
        if !f.contains(x) {
            return Self::RATIONAL;
        }
        f.operands().fold(Self::of_head(f, x), |shape, operand| shape | Self::of(operand, x))
    }

    /// Of the outermost operation alone.
    pub fn of_head(f: &Expr, x: &Symbol) -> Self {
        match f.kind() {
            Kind::Power(_, exponent) if exponent.contains(x) => Self::EXPONENTIAL,
            Kind::Power(_, exponent) if exponent.as_number().is_none() => Self::POWER,
            Kind::Power(_, exponent) if exponent.as_integer().is_none() => Self::RADICAL,
            Kind::Call(Function::Log, _) => Self::LOGARITHM,
            Kind::Call(function, _) if !function.is_analytic() => Self::PIECEWISE,
            Kind::Piecewise(_) => Self::PIECEWISE,
            Kind::Call(function, _) if function.is_circular() => Self::CIRCULAR,
            Kind::Call(function, _) if function.is_hyperbolic() => Self::HYPERBOLIC,
            Kind::Call(function, _) if function.is_inverse() => Self::INVERSE,
            Kind::Call(function, all) if function.is_special() && is_endless(*function, all) => {
                Self::SPECIAL | Self::ENDLESS
            }
            Kind::Call(function, _) if function.is_special() => Self::SPECIAL,
            Kind::Call(..) | Kind::Abstract(..) | Kind::Bound(..) | Kind::Antiderivative(_) => Self::OTHER,
            _ => Self::RATIONAL,
        }
    }

    pub fn has(self, any: Self) -> bool {
        self.0 & any.0 != 0
    }

    pub fn is_within(self, all: Self) -> bool {
        self.0 & !all.0 == 0
    }
}

impl BitOr for Shape {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.or(other)
    }
}

fn is_endless(function: Function, arguments: &[Expr]) -> bool {
    use Function::*;
    match function {
        Erf | Erfc | Erfi | Ei | Li | Si | Ci | Shi | Chi | FresnelS | FresnelC | UpperGamma => false,
        Polylog | Expint => arguments[0].as_i64().is_none_or(|order| order < 0),
        _ => true,
    }
}

pub fn is_elementary(f: &Expr, x: &Symbol) -> bool {
    let is_beyond = |part: &Expr| match part.kind() {
        Kind::Call(function, _) => function.is_special() || *function == Function::Floor,
        Kind::Bound(binder, _) => !matches!(binder, Binder::RootOf | Binder::RootSum),
        Kind::Abstract(..) | Kind::Antiderivative(_) => true,
        _ => false,
    };
    !f.any(&mut |part| is_beyond(part) && part.contains(x))
}

/// The constant derivative of `u`, if `u` is linear in `x`.
pub fn slope(u: &Expr, x: &Symbol) -> Option<Expr> {
    (Shape::of(u, x) == Shape::RATIONAL).then(|| u.diff(x)).filter(|slope| !slope.contains(x) && !slope.is_zero())
}

/// Whether `f` is a polynomial in `x` as it is written.
pub fn is_polynomial(f: &Expr, x: &Symbol) -> bool {
    Shape::of(f, x) == Shape::RATIONAL && !f.any(&mut |part| part.contains(x) && part.exponent().looks_negative())
}

/// Ends a method that would have to write out a power beyond the limit.
pub fn require_dense_degrees(f: &Expr) {
    f.visit(&mut |part| budget::require(Size::DenseDegree, part.exponent().as_i64().map_or(0, i64::unsigned_abs)));
}
