//! What is certain about the sign of a formula, from its form, the assumptions, and enclosures.

mod assumptions;
mod decide;
mod linear;
mod set;
mod span;
#[cfg(test)]
mod tests;
mod univariate;

pub use assumptions::{Assumptions, Fact};
pub use set::Signs;
pub use span::{End, Span};

use super::{Binder, Constant, Domain, Expr, Function, Kind, Point};
use crate::budget;
use crate::number::Rational;

impl Expr {
    /// Quick and sound, but not complete; [`Expr::possible_signs`] tries harder.
    pub fn signs(&self) -> Signs {
        budget::tick();
        let by_form = self.signs_by_form();
        match () {
            () if by_form.is_single() => by_form,
            () if self.is_constant() => by_form & Signs::of_ball(&self.enclose(&Point::new(96))),
            () => assumptions::refined(self, by_form),
        }
    }

    /// Whether all its values are known to be integers.
    pub fn is_whole(&self) -> bool {
        match self.kind() {
            Kind::Number(number) => number.is_integer(),
            Kind::Symbol(symbol) => Assumptions::domain(symbol) == Domain::Integer,
            Kind::Sum(_) | Kind::Product(_) => self.operands().all(Self::is_whole),
            Kind::Power(base, exponent) => {
                base.is_whole() && exponent.is_whole() && (*base == (-1).into() || exponent.signs().is_nonnegative())
            }
            Kind::Call(Function::Floor, u) => u[0].is_real(),
            Kind::Call(function, all) => {
                !function.is_analytic()
                    && all.iter().all(Self::is_whole)
                    && function.cases(all).is_some_and(|cases| cases.cases().iter().all(|case| case.0.is_whole()))
            }
            _ => false,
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
            Kind::Symbol(symbol) => match Assumptions::domain(symbol) {
                Domain::Real | Domain::Integer => Signs::REAL,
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
            Kind::Piecewise(cases) => cases.iter().step_by(2).fold(Signs::NONE, |signs, value| signs | value.signs()),
            Kind::Bound(Binder::Integral | Binder::Sum, all) if all.iter().all(Self::is_real) => Signs::REAL,
            _ => Signs::ANY,
        }
    }
}

fn power_signs(base: Signs, exponent: &Expr) -> Signs {
    let exponent_signs = exponent.signs();
    let zero = Signs::ZERO.when(base.allows(Signs::ZERO) && !exponent_signs.is_negative());
    let nonzero = match exponent.as_number() {
        Some(whole) if base.is_real() && whole.is_integer() => {
            if whole.numer().is_even() {
                Signs::POSITIVE
            } else {
                base & Signs::NONZERO_REAL
            }
        }
        _ if base.is_nonnegative() && exponent_signs.is_real() => Signs::POSITIVE,
        // The angle of the base shrinks, so a principal root is never negative.
        Some(number) if number.abs() < Rational::ONE => Signs::POSITIVE | Signs::NONREAL,
        None if base.is_real() && exponent.is_whole() => {
            if (exponent / 2).distribute().is_whole() {
                Signs::POSITIVE
            } else {
                Signs::NONZERO_REAL
            }
        }
        _ => Signs::NONZERO,
    };
    zero | nonzero
}

/// The signs of `a*u^2 + b*u + c`, with real `u`, if it has no simple real root.
fn definite_quadratic(terms: &[Expr]) -> Option<Signs> {
    let [square, linear, constant] = terms else {
        return None;
    };
    let u = linear.with_coefficient(1.into());
    let (a, b, c) = (square.coefficient(), linear.coefficient(), constant.as_number()?);
    let excess = (&b * &b).cmp(&(&a * c * Rational::from(4)));
    let signs = Signs::from(a.signum().cmp(&0)) | Signs::ZERO.when(excess.is_eq());
    (excess.is_le() && square.with_coefficient(1.into()) == u.powi(2)).then_some(signs)
}
