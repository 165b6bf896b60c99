//! Definite integrals: an antiderivative, and its limits at the ends and on both sides of every
//! point where it or the integrand may not be smooth.

mod breaks;
mod continuity;
mod quadrature;
mod zeros;

use std::cmp::Ordering;
use std::collections::BTreeSet;

pub use continuity::without_jumps;
pub use quadrature::estimate;

use super::{Options, Outcome, tidy};
use crate::budget;
use crate::expr::{Assumptions, Constant, Expr, Point, Symbol};
use crate::series::{Limit, Side, limit};
use breaks::{Interval, breaks};

const GUARD_BITS: u32 = 30;
const GUARD_TICKS: u64 = 2_000_000;
const SAMPLE_SCALES: [i64; 3] = [1, 7, -4];

pub enum Definite {
    /// Finite, `oo` or `-oo`.
    Value(Expr),
    /// With the reason.
    Diverges(String),
    /// With the reason.
    Unevaluated(String),
}

pub fn definite(f: &Expr, x: &Symbol, a: &Expr, b: &Expr) -> Definite {
    if a == b {
        return Definite::Value(Expr::zero());
    }
    let Some(interval) = Interval::new(a, b) else {
        return Definite::Unevaluated("its ends are not known to be real".into());
    };
    let Outcome::Found(antiderivative) = super::integrate(f, x, Options { real: true }) else {
        return Definite::Unevaluated("no antiderivative was found".into());
    };
    let Some(points) = budget::attempt(u64::MAX, || breaks(&[f, &antiderivative], x, &interval)).flatten() else {
        return Definite::Unevaluated("its singularities could not all be placed".into());
    };
    match across(f, &antiderivative, x, &interval, &points) {
        Definite::Value(value) if contradicts_quadrature(f, x, &interval, &points, &value) => Definite::Unevaluated(
            "the antiderivative has a jump that could not be placed, or that depends on the parameters".into(),
        ),
        Definite::Value(value) if interval.order == Some(Ordering::Greater) => Definite::Value(value.negate_terms()),
        outcome => outcome,
    }
}

/// The sum, over the pieces between `points`, of the changes of `antiderivative`.
fn across(f: &Expr, antiderivative: &Expr, x: &Symbol, interval: &Interval, points: &[Expr]) -> Definite {
    let nodes = interval.cut_at(points);
    let (mut finite, mut infinite) = (Vec::new(), Vec::new());
    for (point, side, sign) in
        nodes.windows(2).flat_map(|piece| [(&piece[0], Side::Right, -1), (&piece[1], Side::Left, 1)])
    {
        let direct = (!point.has_infinity() && !points.contains(point))
            .then(|| antiderivative.subs(x, point))
            .filter(|value| !value.is_undefined());
        match direct.map_or_else(|| limit(antiderivative, x, point, interval.order.map(|_| side)), Limit::Value) {
            Limit::Value(value) if value.has_infinity() => infinite.push((value * sign, point)),
            Limit::Value(value) => finite.push(value * sign),
            Limit::DoesNotExist(_) if interval.order.is_some() => {
                return Definite::Diverges(format!("it does not settle as {x} tends to {point}"));
            }
            Limit::Undecided(_)
                if interval.order.is_some()
                    && let Some(value) = at_pole(f, x, point, side) =>
            {
                infinite.push((value, point))
            }
            Limit::DoesNotExist(reason) | Limit::Undecided(reason) => {
                return Definite::Unevaluated(format!(
                    "the limit of the antiderivative at {point} was not found: {reason}"
                ));
            }
        }
    }
    let is_real = |value: &Expr| value.abs().is(Constant::Infinity) && value.symbolic_factors().len() == 1;
    match infinite.iter().find(|(value, _)| !is_real(value) || *value != infinite[0].0) {
        _ if infinite.is_empty() => Definite::Value(neat(&Expr::sum(finite))),
        _ if interval.order.is_none() => Definite::Unevaluated("the order of its ends is not known".into()),
        Some((value, point)) if !value.is_constant() => {
            Definite::Unevaluated(format!("whether it is infinite at {point} depends on the parameters"))
        }
        Some((_, point)) => Definite::Diverges(format!("its parts near {x} = {point} have no sum")),
        None => Definite::Value(infinite.swap_remove(0).0),
    }
}

/// The integral, `oo` or `-oo`, on one side of a point where `f` grows as fast as a simple pole or faster.
fn at_pole(f: &Expr, x: &Symbol, point: &Expr, side: Side) -> Option<Expr> {
    let distance = (Expr::from(x) - Some(point).filter(|point| !point.has_infinity())?)
        * if matches!(side, Side::Right) { 1 } else { -1 };
    let Limit::Value(residue) = limit(&(f * distance), x, point, Some(side)) else {
        return None;
    };
    residue.decide_sign().filter(|sign| sign.is_ne()).map(|sign| Expr::infinity() * sign as i64)
}

fn neat(value: &Expr) -> Expr {
    let expanded = value.expand();
    let normal = budget::attempt(GUARD_TICKS, || {
        let mut normal = crate::expr::Normal::new(crate::expr::Depth::Shallow);
        normal.fraction(&expanded).map(|fraction| normal.to_expr(&fraction))
    });
    let best = tidy::smallest([expanded.clone(), value.clone()].into_iter().chain(normal.flatten()));
    tidy::prefer_sum(best, tidy::shorten(&expanded))
}

/// A last guard against a branch cut that a complex argument crossed unseen. Parameters get sample values.
fn contradicts_quadrature(f: &Expr, x: &Symbol, interval: &Interval, points: &[Expr], value: &Expr) -> bool {
    let nodes = interval.cut_at(points);
    let parameters: BTreeSet<Symbol> =
        nodes.iter().chain([f]).flat_map(Expr::symbols).filter(|symbol| symbol != x).collect();
    let scales = if parameters.is_empty() { &SAMPLE_SCALES[..1] } else { &SAMPLE_SCALES };
    scales.iter().any(|scale| {
        let sample =
            |(place, symbol): (usize, &Symbol)| (symbol.into(), Expr::ratio(scale * (17 + 6 * place as i64), 53));
        let pairs: Vec<(Expr, Expr)> = parameters.iter().enumerate().map(sample).collect();
        let at = |formula: &Expr| formula.subs_all(&pairs);
        let is_allowed = parameters
            .iter()
            .flat_map(Assumptions::about)
            .all(|(fact, signs)| at(&fact).decide_sign().is_some_and(|sign| signs.allows(sign.into())));
        let exact = at(value).enclose(&Point::new(128));
        let numeric = || quadrature::over_pieces(&at(f), x, &nodes.iter().map(at).collect::<Vec<_>>(), GUARD_BITS);
        is_allowed
            && exact.is_finite()
            && budget::attempt(GUARD_TICKS, numeric)
                .flatten()
                .is_some_and(|numeric| (&numeric - &exact).abs().to_f64() > 1e-6 * (1e-6 + exact.abs().to_f64()))
    })
}
