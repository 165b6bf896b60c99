//! Takes the jumps out of an antiderivative, by step functions.

use crate::analysis::{Breaks, Interval};
use crate::expr::{Dual, Sample};
use crate::expr::{Expr, Function, Symbol};
use crate::integrate::shape::{Shape, slope};
use crate::integrate::tidy;
use crate::integrate::trig::Angle;
use crate::number::float::chop;
use crate::series::{Limit, Side, limit};

/// `answer` plus steps at the points where it jumps while `f` stays real and bounded; `None` if
/// there are none, or they cannot be placed.
pub fn without_jumps(answer: &Expr, f: &Expr, x: &Symbol) -> Option<Expr> {
    if !may_jump(answer, x)
        || f.has_call(Function::Floor)
        || (f.symbols().len() > 1 && !Shape::of(f, x).has(Shape::PIECEWISE))
    {
        return None;
    }
    let symbol = Expr::from(x);
    let steps: Vec<Expr> = match Angle::of(f, x).filter(|angle| angle.sign > 0 && angle.covers(f)) {
        None => jumps(answer, f, x, &Interval::whole_line(x))?
            .iter()
            .map(|(point, jump)| Function::Sign.of(&(&symbol - point)) * jump / 2)
            .collect(),
        Some(angle) => {
            let period = 2 * Expr::pi() / slope(&angle.theta, x)?.abs();
            let mut found = jumps(answer, f, x, &Interval::between(x, &Expr::zero(), &period)?.0)?;
            found.retain(|(point, _)| *point != period);
            // The jumps repeat only if the answer is periodic, up to a linear term.
            let is_periodic = tidy::flatten(answer, x)
                .iter()
                .all(|(_, term)| *term == symbol || angle.covers(term) || term.has_call(Function::Floor));
            let count = found.len() as i64;
            let is_even = found.iter().zip(0..).all(|((point, jump), k)| {
                *jump == found[0].1 && (point - &found[0].0 - &period * Expr::ratio(k, count)).is_zero()
            });
            let (period, found) =
                if is_even && count > 1 { (period / count, &found[..1]) } else { (period, &found[..]) };
            is_periodic.then(|| {
                found
                    .iter()
                    .map(|(point, jump)| jump * Function::Floor.of(&((&symbol - point) / &period).expand()))
                    .collect()
            })?
        }
    };
    (!steps.is_empty()).then(|| answer - Expr::sum(steps))
}

/// Whether it has a sign, an arctangent of a quotient, or a radical that may hide a sign.
fn may_jump(answer: &Expr, x: &Symbol) -> bool {
    let has_pole = |u: &Expr| {
        Shape::of(u, x).has(Shape::CIRCULAR)
            || u.any(&mut |part| part.contains(x) && part.exponent().as_i64().is_some_and(|power| power < 0))
    };
    let is_radical = |factor: &Expr| factor.contains(x) && Shape::of_head(factor, x) == Shape::RADICAL;
    let hides_sign = |radical: &Expr| {
        Shape::of(radical, x).has(Shape::TRIG)
            || crate::expr::polynomial::squarefree(radical.base())
                .is_ok_and(|found| found.factors.iter().any(|factor| factor.1 > 1))
    };
    answer.any(&mut |part| match part.as_unary() {
        _ if !part.contains(x) => false,
        Some((Function::Sign | Function::Abs, _)) => true,
        Some((Function::Atan, u)) => has_pole(u),
        _ => is_radical(part) && hides_sign(part),
    })
}

/// The points and heights of the jumps.
fn jumps(answer: &Expr, f: &Expr, x: &Symbol, interval: &Interval) -> Option<Vec<(Expr, Expr)>> {
    let mut found = Vec::new();
    for point in Breaks::of(&[answer], interval)?.points {
        let centre = Sample::new(Vec::new()).at(&point).value.re;
        let at = |formula: &Expr, step: f64| {
            chop(Sample::new(vec![(x.clone(), Dual::constant(centre + step))]).at(formula).value)
        };
        let is_tame = [1.0, -1.0].into_iter().all(|side| {
            at(f, side * 1e-5).im == 0.0 && at(f, side * 1e-5).norm() <= 2.0 * at(f, side * 1e-3).norm() + 1e-9
        });
        if !is_tame || (at(answer, 1e-5) - at(answer, -1e-5)).norm() <= 1e-4 * (1.0 + at(f, 1e-5).norm()) {
            continue;
        }
        let [Limit::Value(right), Limit::Value(left)] =
            [Side::Right, Side::Left].map(|side| limit(answer, x, &point, Some(side)))
        else {
            return None;
        };
        let jump = Some((right - left).expand()).filter(|jump| !jump.has_infinity() && !jump.is_undefined())?;
        found.extend((!jump.is_zero()).then_some((point, jump)));
    }
    Some(found)
}
