//! Circular and hyperbolic integrands. The two families share every formula, up to one sign.

mod phase;
mod squares;
mod waves;

pub use phase::by_phase;
pub use squares::{by_half_angle, without_denominator};
pub use waves::{Wave, linearised, waves};

use super::algebraic::{self, algebraic_part};
use super::rational;
use super::substitute::{LocalConstants, Substitution};
use crate::budget;
use crate::differential::{Curve, X};
use crate::expr::Expr;
use crate::integrate::angle::{Angle, Chart, Charted};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present::{self, angles};
use crate::integrate::shape::{Shape, slope};
use crate::integrate::trace::{self, Step};
use crate::poly::field::Poly;
use crate::sorting::Arrange;

/// The steps allowed to a second way, once there is an answer.
const ALTERNATIVE_TICKS: u64 = 600_000;

/// Rational and algebraic functions of the sine and cosine of one linear angle.
pub fn method(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, shape, .. } = problem;
    let angle = Angle::of(f, x).filter(|angle| shape.is_within(angle.family() | Shape::RADICAL) && angle.covers(f))?;
    let slope = slope(&angle.theta, x)?;
    crate::integrate::shape::require_dense_degrees(f);
    if !shape.has(Shape::RADICAL) {
        return Some(rational_integral(&angle, f)? / slope);
    }
    let mut constants = LocalConstants::default();
    let smooth = angles::without_square_radicands(&angle, f, &mut |value| constants.name(value, x))?;
    if smooth != *f {
        return constants.integrate(search, problem, &smooth);
    }
    let mut charts: Vec<Charted> =
        Chart::ALL.into_iter().filter_map(|chart| budget::attempt(u64::MAX, || chart.read(&angle, f))?).collect();
    charts.arrange_by_key(Charted::difficulty);
    let way = |charted: &mut Charted| algebraic::integrate(&mut charted.view, &(&charted.value * &charted.speed));
    Some(shortest(charts, f, way)? / slope)
}

/// The first answer, or a shorter one by the next ways while it is long.
fn shortest(charts: Vec<Charted>, f: &Expr, way: impl Fn(&mut Charted) -> Option<Expr>) -> Option<Expr> {
    let mut best: Option<(Expr, Vec<Step>)> = None;
    for mut charted in charts {
        if best.as_ref().is_some_and(|best| best.0.size() <= 2 * f.size() + 8) {
            break;
        }
        let start = trace::mark();
        trace::note(|| charted.as_step());
        let found =
            budget::attempt(if best.is_some() { ALTERNATIVE_TICKS } else { u64::MAX }, || way(&mut charted)).flatten();
        let steps = trace::forget(start);
        best = best.into_iter().chain(found.map(|found| (found, steps))).min_by_key(|best| best.0.size());
    }
    let (integral, steps) = best?;
    steps.into_iter().for_each(|step| trace::note(|| step));
    Some(integral)
}

/// With respect to the angle: Bioche's rules, then the even and odd parts, then the half angle.
fn rational_integral(angle: &Angle, f: &Expr) -> Option<Expr> {
    let read = |chart: Chart| chart.read(angle, f);
    let mut charts: Vec<Charted> = [Chart::Cos, Chart::Sin, Chart::Tan].into_iter().filter_map(read).collect();
    charts.arrange_by_key(Charted::difficulty);
    let has_rule = charts.iter().any(Charted::is_rational);
    let least = charts.iter().map(Charted::poles).min()?;
    charts.retain(|charted| charted.is_rational() || (charted.chart != Chart::Tan && charted.poles() == least));
    if !has_rule && let Some(half) = read(Chart::Half) {
        // Clearing the root from a denominator doubles it, and brings poles that `f` does not have.
        let place = if half.poles() < 2 * least { 0 } else { charts.len() };
        charts.insert(place, half);
    }
    shortest(charts, f, |charted| Some(angles::neatest(angle, &by_parity(angle, charted)?)))
}

fn by_parity(angle: &Angle, charted: &mut Charted) -> Option<Expr> {
    let integrand = &charted.value * &charted.speed;
    let Some(root) = charted.view.radicals.first().filter(|root| integrand.contains(root.variable)).cloned() else {
        return rational::integrate(&mut charted.view, &integrand, &[]);
    };
    let view = &mut charted.view;
    let parts = Poly::from_fraction(&integrand, root.variable)?;
    let (curve, factor) = Curve::new(view, 2, &root.radicand, &view.value(root.variable))?;
    let reduced = curve.reduce(&(parts.coefficient(1) * &root.radicand * factor))?;
    let mut terms =
        vec![rational::integrate(view, &parts.coefficient(0), &[])?, algebraic_part(view, &reduced, &curve)];
    // Over the root, `d(u)` is `d(theta)` up to its sign.
    let sign = (&charted.speed * integrand.alongside(crate::poly::Sparse::variable(root.variable))).recip()?;
    terms.push(view.polynomial(&reduced.polynomial.scale(&sign), X) * &angle.theta);
    for (a, p) in &reduced.simple {
        let rest = view.polynomial(&a.scale(&sign), X) / view.polynomial(p, X);
        let mut charts = Chart::ALL.into_iter().filter_map(|chart| chart.read(angle, &rest));
        terms.push(by_parity(angle, &mut charts.find(Charted::is_rational)?)?);
    }
    Some(Expr::sum(terms))
}

/// `u = cos`, `sin` or `tan`, for integrands that hold other functions of them.
pub fn by_substitution(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let angle = Angle::of(f, x).filter(|angle| angle.covers(f))?;
    let slope = slope(&angle.theta, x)?;
    [Chart::Cos, Chart::Sin, Chart::Tan].into_iter().find_map(|chart| {
        let value = chart.variable(&angle);
        let mut change = Substitution::new(search, x, value.clone());
        let mut rational_image = |change: &mut Substitution, part: &Expr| {
            let mut charted =
                (angle.covers(part) && angle.makes_rational(part)).then(|| chart.read(&angle, part))??;
            charted
                .is_free_of_root(&charted.value)
                .then(|| charted.view.with_variable(change.u.clone(), |view| view.compact(&charted.value)))
        };
        let (rational, others) = (f / value.diff(x) * &slope).split_factors(|factor| angle.makes_rational(factor));
        let integrand = change.image(&rational, &mut rational_image) * change.image(&others, &mut rational_image);
        change.integrate(search, &present::absorb(&(integrand / &slope)))
    })
}
