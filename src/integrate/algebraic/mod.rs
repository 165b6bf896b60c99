//! Rational functions times products of radicals.
//!
//! Each such product is `1/y` on a curve `y^n = q(x)`. Hermite's reduction on that curve gives the
//! algebraic part of the integral; what it leaves has simple poles, and is met by formulas for
//! conics, by a rational parameter, by a power of `x`, or by a search for logarithms.

mod arc;
mod branches;
mod conic;
mod curve;
mod parameter;
mod reduction;
mod torsion;

pub use curve::Curve;
pub use reduction::Reduced;

use super::search::{Problem, Search};
use super::shape::Shape;
use super::trace::{self, Step};
use super::view::{View, X, kernels};
use crate::expr::{Expr, Symbol};
use crate::poly::field::{Fraction, Poly};

pub fn method(search: &mut Search, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let is_mixed_below = |factor: &Expr| {
        factor.base().is_sum() && factor.exponent().looks_negative() && !kernels(factor.base(), x).is_empty()
    };
    if f.factors().iter().any(is_mixed_below)
        && let Some(integral) = super::substitute::radical(search, problem)
    {
        return Some(integral);
    }
    let (mut view, value) = View::of(f, x)?;
    integrate(&mut view, &value)
}

/// The integral, with respect to the first variable of `view`, of a fraction in it and its radicals.
pub fn integrate(view: &mut View, f: &Fraction) -> Option<Expr> {
    let terms = monomials(view, f)?.into_iter().map(|(rational, monomial)| {
        let (curve, factor) = Curve::through(view, &monomial)?;
        on_curve(view, &(rational * factor), &curve)
    });
    Some(Expr::sum(terms.collect::<Option<Vec<_>>>()?))
}

/// The integral of `r/y`.
fn on_curve(view: &mut View, r: &Fraction, curve: &Curve) -> Option<Expr> {
    if curve.degree == 1 {
        let (constant, q) = (curve.radicand.leading(), curve.radicand.monic());
        return Some(super::rational::integrate(view, &(r / q.to_fraction(X)), &[])? / view.compact(&constant));
    }
    let reduced = Reduced::of(r, curve)?;
    let algebraic = reduced.algebraic_part(view, curve);
    if !algebraic.is_zero() {
        trace::note(|| Step::Hermite {
            fraction: curve.times(view, r, -1),
            integrated: algebraic.clone(),
            rest: curve.times(view, &reduced.rest(), -1),
        });
    }
    if reduced.is_complete() {
        return Some(algebraic);
    }
    let rest = reduced.rest();
    let logarithms = trace::silently(|| {
        conic::integrate(view, &reduced, curve)
            .or_else(|| parameter::by_quotient(view, &rest, curve))
            .or_else(|| parameter::by_power(view, &rest, curve))
            .or_else(|| conic::over_roots(view, &reduced, curve))
            .or_else(|| torsion::integrate(view, &reduced, curve))
    })?;
    trace::note(|| Step::Known { f: curve.times(view, &rest, -1), integral: logarithms.clone() });
    Some(algebraic + logarithms)
}

/// `f` as a sum of rational functions times products of radicals; `None` if it has other kernels.
fn monomials(view: &View, f: &Fraction) -> Option<Vec<(Fraction, Fraction)>> {
    let mut terms = vec![(f.clone(), Fraction::ONE)];
    for radical in view.radicals.iter().rev() {
        let root = f.alongside(crate::poly::Sparse::variable(radical.variable));
        let split = |(coefficient, monomial): &(Fraction, Fraction)| {
            let powers = Poly::from_fraction(coefficient, radical.variable).unwrap_or_default();
            powers.terms().map(|(power, own)| (own.clone(), monomial * root.power(power as u64))).collect::<Vec<_>>()
        };
        terms = terms.iter().flat_map(split).collect();
    }
    terms.iter().all(|term| is_rational(view, &term.0)).then_some(terms)
}

fn is_rational(view: &View, f: &Fraction) -> bool {
    !view.varying()[1..].iter().any(|variable| f.contains(*variable))
}

/// A factor with derivative zero and a rational function whose product is `f`.
pub fn as_rational(f: &Expr, x: &Symbol) -> Option<(Expr, Expr)> {
    if Shape::of(f, x) == Shape::RATIONAL {
        return Some((Expr::one(), f.clone()));
    }
    let (mut view, value) = View::of(f, x)?;
    let [(rational, monomial)] = &monomials(&view, &value)?[..] else {
        return None;
    };
    let (curve, factor) = Curve::through(&mut view, monomial).filter(|(curve, _)| curve.degree == 1)?;
    let rational = rational * factor / curve.radicand.monic().to_fraction(X);
    Some((view.compact(&curve.radicand.leading()).recip(), view.compact(&rational)))
}
