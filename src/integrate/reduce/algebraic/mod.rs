//! Rational functions times products of radicals.
//!
//! Each such product is `1/y` on a curve `y^n = q(x)`. Hermite's reduction on that curve gives the
//! algebraic part of the integral; what it leaves has simple poles, and is met by formulas for
//! conics, by a rational parameter, by a power of `x`, or by a search for logarithms.

mod arc;
mod branches;
mod conic;
mod cover;
mod parameter;
mod torsion;

use crate::differential::{Certainty, Curve, Obstruction, Reduced, View, X, kernels};
use crate::expr::{Expr, Symbol};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::shape::Shape;
use crate::integrate::trace::{self, Step};
use crate::poly::field::partial_fractions::PartialFractions;
use crate::poly::field::{Fraction, Poly};

const MOST_TICKS_OF_A_COVER: u64 = 3_000_000;
const MOST_TICKS_TOGETHER: u64 = 400_000;

pub fn method(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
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
    let terms = view.monomials(f)?.into_iter().map(|(rational, monomial)| {
        let (curve, factor) = Curve::through(view, &monomial)?;
        on_curve(view, &(rational * factor), &curve)
    });
    Some(Expr::sum(terms.collect::<Option<Vec<_>>>()?))
}

/// The integral of `r/y`.
pub fn on_curve(view: &mut View, r: &Fraction, curve: &Curve) -> Option<Expr> {
    if curve.degree == 1 {
        let (constant, q) = (curve.radicand.leading(), curve.radicand.monic());
        return Some(super::rational::integrate(view, &(r / q.to_fraction(X)), &[])? / view.compact(&constant));
    }
    let reduced = curve.reduce(r)?;
    let algebraic = algebraic_part(view, &reduced, curve);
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
    if Obstruction::of(&reduced, &curve.powers(), Certainty::Likely).is_some() {
        return None;
    }
    let logarithms = trace::silently(|| {
        conic::integrate(view, &reduced, curve)
            .or_else(|| parameter::by_quotient(view, &rest, curve))
            .or_else(|| crate::budget::attempt(MOST_TICKS_OF_A_COVER, || cover::integrate(view, &rest, curve))?)
            .or_else(|| parameter::by_power(view, &rest, curve))
            .or_else(|| conic::over_roots(view, &reduced, curve))
            .or_else(|| torsion::integrate(view, &reduced, curve))
    })?;
    trace::note(|| Step::Known { f: curve.times(view, &rest, -1), integral: logarithms.clone() });
    Some(algebraic + logarithms)
}

/// What the reduction has integrated, as a short formula.
pub fn algebraic_part(view: &View, reduced: &Reduced, curve: &Curve) -> Expr {
    let PartialFractions { polynomial, poles } = &reduced.integrated;
    let s = view.polynomial(&reduced.s, X);
    let centres: Vec<Poly> = curve.factors.iter().map(|factor| factor.0.clone()).collect();
    let mut terms = present::polynomial(view, polynomial, X, &centres).terms().to_vec();
    terms.extend(
        poles.iter().flat_map(|pole| {
            pole.terms().map(|(digit, order)| present::over_power(view, digit, &pole.factor, order, X))
        }),
    );
    let apart = Expr::sum(terms.iter().map(|term| curve.scaled(&(term * &s), -1)));
    let together = crate::budget::attempt(MOST_TICKS_TOGETHER, || {
        curve.times(view, &(reduced.integrated() * reduced.s.to_fraction(X)), -1)
    });
    let shared = curve.scaled(&(Expr::sum(terms) * s), -1);
    present::prefer_sum(apart, present::smallest(together.into_iter().chain([shared])))
}

/// A factor with derivative zero and a rational function whose product is `f`.
pub fn as_rational(f: &Expr, x: &Symbol) -> Option<(Expr, Expr)> {
    if Shape::of(f, x) == Shape::RATIONAL {
        return Some((Expr::one(), f.clone()));
    }
    let (mut view, value) = View::of(f, x)?;
    let [(rational, monomial)] = &view.monomials(&value)?[..] else {
        return None;
    };
    let (curve, factor) = Curve::through(&mut view, monomial).filter(|(curve, _)| curve.degree == 1)?;
    let rational = rational * factor / curve.radicand.monic().to_fraction(X);
    Some((view.compact(&curve.radicand.leading()).recip(), view.compact(&rational)))
}
