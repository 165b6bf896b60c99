//! The points of an interval where a formula may fail to be smooth. Too many do no harm.

use super::region::has_complex_constant;
use super::zeros::{parts, zeros};
use super::{Interval, Region};
use crate::budget;
use crate::expr::{Binder, Expr, Function, Kind, Signs, Singularity, Trouble};

pub struct Breaks {
    /// Rising. One at an end is spelt as that end.
    pub points: Vec<Expr>,
    /// The formulas whose zeros those are.
    watched: Vec<Expr>,
    /// Whether a complex argument may cross a cut at a point that was not found.
    may_cross_unseen: bool,
}

impl Breaks {
    /// `None` if they cannot all be found and placed.
    pub fn of(formulas: &[&Expr], interval: &Interval) -> Option<Self> {
        budget::attempt(u64::MAX, || {
            let mut singularities = Vec::new();
            formulas.iter().try_for_each(|formula| collect(formula, interval, &mut singularities))?;
            let mut breaks = Self { points: Vec::new(), watched: Vec::new(), may_cross_unseen: false };
            for Singularity { trouble, formula, .. } in singularities {
                if trouble == Trouble::Cut && has_complex_constant(&formula) {
                    match crossings(&formula, interval) {
                        Some(points) => breaks.points.extend(points),
                        None => breaks.may_cross_unseen = true,
                    }
                } else if breaks.watched.contains(&formula) {
                    continue;
                } else {
                    breaks.points.extend(zeros(&formula, interval)?);
                }
                breaks.watched.push(formula);
            }
            Some(Self { points: interval.select(breaks.points)?, ..breaks })
        })?
    }

    /// Whether they are proved to be all. Where a part is complex with no `I` in sight, they may not be.
    pub fn are_all(&self, interval: &Interval) -> bool {
        let is_seen_through =
            |mut piece: &Interval| self.watched.iter().all(|formula| piece.has_only_explicit_i(formula));
        !self.may_cross_unseen && interval.cut_at(&self.points).iter().all(is_seen_through)
    }
}

/// Where a complex formula may meet the negative axis or its end.
fn crossings(formula: &Expr, interval: &Interval) -> Option<Vec<Expr>> {
    match parts(formula)? {
        [re, _] if re.signs().is_positive() => Some(Vec::new()),
        [re, im] if im.is_zero() => zeros(&re, interval),
        [re, im] => {
            let mut points = zeros(&im, interval)?;
            points.retain(|point| re.subs(&interval.x, point).signs() != Signs::POSITIVE);
            Some(points)
        }
    }
}

fn collect(f: &Expr, interval: &Interval, found: &mut Vec<Singularity>) -> Option<()> {
    budget::tick();
    let x = &interval.x;
    match f.kind() {
        _ if !f.contains(x) => return Some(()),
        Kind::Bound(Binder::RootSum, operands) => return collect_at_roots(operands, interval, found),
        Kind::Bound(..) | Kind::Antiderivative(_) | Kind::Abstract(..) => return None,
        _ => {}
    }
    let is_waived = |own: &Singularity| {
        own.unless_positive.as_ref().is_some_and(|waiver| {
            crate::expr::Assumptions::supposing(&interval.facts(), || waiver.signs().is_positive()) == Some(true)
        })
    };
    f.operands().try_for_each(|operand| collect(operand, interval, found))?;
    found.extend(
        f.singularities().into_iter().filter(|own| own.formula.contains(x) && !own.is_avoided() && !is_waived(own)),
    );
    Some(())
}

/// A sum of `log(u - t)` over the roots `t` of `p` breaks only where `p(u)` is zero.
fn collect_at_roots(operands: &[Expr], interval: &Interval, found: &mut Vec<Singularity>) -> Option<()> {
    let [body, t, p] = operands else { return None };
    let (varying, _) = body.split_factors(|factor| factor.contains(&interval.x));
    let (u, t) = (varying.argument_of(Function::Log)? + t, t.as_symbol()?);
    found.push(Singularity { trouble: Trouble::Pole, formula: p.subs(t, &u), unless_positive: None });
    (!u.contains(t) && u.is_real()).then(|| collect(&u, interval, found))?
}

/// Pieces of `interval`, each with a formula that equals `f` inside it. An operation with cases
/// stays only if it is not known where they change.
pub fn by_cases(f: &Expr, interval: &Interval) -> Vec<(Interval, Expr)> {
    budget::poll();
    let mut operations = Vec::new();
    innermost_cases(f, interval, &mut operations);
    let split = |operation: &Expr| {
        let conditions: Vec<&Expr> = operation.operands().skip(1).step_by(2).collect();
        let deciding = if operation.is_piecewise() { conditions } else { vec![operation] };
        let breaks = Breaks::of(&deciding, interval).filter(|breaks| breaks.are_all(interval))?;
        let resolve = |piece: Interval| {
            let case = (&piece).case_of(operation)?;
            Some((piece, f.subs_all(&[(operation.clone(), case)])))
        };
        interval.cut_at(&breaks.points).into_iter().map(resolve).collect::<Option<Vec<_>>>()
    };
    match operations.iter().find_map(split) {
        Some(pieces) => pieces.iter().flat_map(|(piece, formula)| by_cases(formula, piece)).collect(),
        None => vec![(interval.clone(), f.clone())],
    }
}

/// The operations whose cases depend on no other such operation. Returns whether `f` has any.
fn innermost_cases(f: &Expr, interval: &Interval, found: &mut Vec<Expr>) -> bool {
    budget::tick();
    if !f.contains(&interval.x) || f.bound_symbol().is_some() {
        return false;
    }
    let has_cases = f.is_piecewise() || matches!(f.kind(), Kind::Call(function, _) if !function.is_analytic());
    let deciding = f.operands().filter(|operand| !f.is_piecewise() || matches!(operand.kind(), Kind::Condition(..)));
    let is_nested = deciding.filter(|operand| innermost_cases(operand, interval, found)).count() > 0;
    if has_cases && !is_nested && !found.contains(f) {
        found.push(f.clone());
    }
    has_cases || is_nested
}
