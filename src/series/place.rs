//! Where a series is expanded, and its local variable `t`, which is small and positive there.

use std::fmt;
use std::rc::Rc;

use super::coefficient::{presentable, tidy};
use crate::error::{Error, Result};
use crate::expr::{Constant, Domain, Expr, Symbol};

/// The side from which a finite point is approached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub(super) fn sign(self) -> i64 {
        if self == Self::Right { 1 } else { -1 }
    }
}

#[derive(Clone, PartialEq, Eq)]
pub struct Place {
    variable: Symbol,
    /// `None` at infinity.
    center: Option<Expr>,
    /// The sign of `x - center`, or of `x` at infinity.
    direction: i64,
}

/// Stands in coefficients for `-log(t)`, which is positive.
pub(super) fn depth() -> Symbol {
    thread_local! {
        static DEPTH: Symbol = Symbol::dummy("logarithm", Domain::Positive);
    }
    DEPTH.with(Symbol::clone)
}

impl Place {
    /// `point` is finite, `oo` or `-oo`. Infinity has only one side.
    pub fn new(variable: &Symbol, point: &Expr, side: Side) -> Result<Rc<Self>> {
        let (center, direction) = match point {
            _ if point.is(Constant::Infinity) => (None, 1),
            _ if (-point).is(Constant::Infinity) => (None, -1),
            _ if point.has_infinity() || point.contains(variable) => {
                return Err(Error::math(format!("the point must be oo, -oo, or a finite value without {variable}")));
            }
            _ => (Some(point.clone()), side.sign()),
        };
        Ok(Rc::new(Self { variable: variable.clone(), center, direction }))
    }

    pub(super) fn origin(variable: Symbol) -> Rc<Self> {
        Rc::new(Self { variable, center: Some(Expr::zero()), direction: 1 })
    }

    /// `z` at 0.
    pub fn standard() -> Rc<Self> {
        Self::origin(Symbol::new("z"))
    }

    /// The place and the order that `O(power)` speaks of.
    pub(super) fn of_power(power: &Expr) -> Result<(Rc<Self>, Expr)> {
        let refusal = || Error::math("expected a power such as x^5, (x - 1)^5 or 1/x^5");
        let monomial = match power.symbolic_factors() {
            [] if !power.is_zero() => return Ok((Self::standard(), Expr::zero())),
            [only] => only,
            _ => return Err(refusal()),
        };
        let (base, order) = (monomial.base(), monomial.exponent());
        let x = base.symbols().into_iter().next().ok_or_else(refusal)?;
        let direction =
            base.diff(&x).as_i64().filter(|slope| slope.abs() == 1 && !order.contains(&x)).ok_or_else(refusal)?;
        let center = tidy(base.subs(&x, &Expr::zero()) * -direction);
        if center.is_zero() && order.signs().is_negative() {
            let direction = direction * i64::from(power.coefficient().signum());
            return Ok((Rc::new(Self { variable: x, center: None, direction }), -order));
        }
        Ok((Rc::new(Self { variable: x, center: Some(center), direction }), order))
    }

    pub(super) fn with_parameters(&self, pairs: &[(Expr, Expr)]) -> Result<Rc<Self>> {
        let center = self.center.as_ref().map(|center| self.coefficient(center.subs_all(pairs))).transpose()?;
        Ok(Rc::new(Self { center, ..self.clone() }))
    }

    pub fn variable(&self) -> &Symbol {
        &self.variable
    }

    pub(super) fn center(&self) -> Option<&Expr> {
        self.center.as_ref()
    }

    pub(super) fn direction(&self) -> i64 {
        self.direction
    }

    pub(super) fn is_origin(&self) -> bool {
        self.direction == 1 && self.center.as_ref().is_some_and(Expr::is_zero)
    }

    /// `t`, or `1/t` at infinity, in the user's variable.
    fn distance(&self) -> Expr {
        let x = Expr::from(&self.variable);
        let offset = self.center.as_ref().map_or_else(|| x.clone(), |center| &x + center.negate_terms());
        offset.scale_terms(&self.direction.into())
    }

    /// `t^exponent` in the user's variable.
    pub fn power(&self, exponent: &Expr) -> Expr {
        self.distance().pow(&if self.center.is_some() { exponent.clone() } else { exponent.negate_terms() })
    }

    /// A coefficient as the user sees it, with its logarithms written out.
    pub(super) fn reveal(&self, coefficient: &Expr) -> Expr {
        if !coefficient.contains(&depth()) {
            return presentable(coefficient);
        }
        let logarithm = self.distance().log() * if self.center.is_some() { -1 } else { 1 };
        presentable(&tidy(coefficient.subs(&depth(), &logarithm)))
    }

    /// Checks a coefficient that comes from the user.
    pub(super) fn coefficient(&self, value: Expr) -> Result<Expr> {
        if value.contains(&self.variable) || value.has_infinity() {
            return Err(Error::math(format!(
                "a coefficient of a series in {0} must be finite and free of {0}",
                self.variable
            )));
        }
        tidy(value).defined()
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.center, self.direction) {
            (Some(center), 1) => write!(f, "{} = {center}", self.variable),
            (Some(center), _) => write!(f, "{} = {center} from the left", self.variable),
            (None, direction) => write!(f, "{} = {}", self.variable, Expr::infinity() * direction),
        }
    }
}
