//! Takes the jumps out of an antiderivative, by step functions.

use crate::analysis::{Breaks, Interval};
use crate::expr::{Domain, Expr, Function, Kind, Symbol};
use crate::expr::{Dual, Sample};
use crate::integrate::angle::Angle;
use crate::integrate::present;
use crate::integrate::shape::{Shape, slope};
use crate::number::float::chop;
use crate::series::{Limit, Side, limit};

/// `answer` plus steps at the points where it jumps while `f` stays real and bounded; `None` if
/// they cannot all be placed. The steps of the floors in `f` are not looked for.
pub fn without_jumps(answer: &Expr, f: &Expr, x: &Symbol) -> Option<Expr> {
    if !may_jump(answer, x) {
        return Some(answer.clone());
    }
    if f.symbols().len() > 1 && !Shape::of(f, x).has(Shape::PIECEWISE) {
        return None;
    }
    let angle = Angle::of(f, x).filter(|angle| angle.sign > 0 && angle.covers(f) && slope(&angle.theta, x).is_some());
    let steps = match angle {
        Some(angle) => periodic_steps(answer, f, &angle)?,
        None => {
            let step = |jump: &Jump| Function::Sign.of(&(Expr::from(x) - &jump.point)) * &jump.height / 2;
            jumps(answer, f, &Interval::whole_line(x))?.iter().map(step).collect()
        }
    };
    Some(if steps.is_empty() { answer.clone() } else { answer - Expr::sum(steps) })
}

fn periodic_steps(answer: &Expr, f: &Expr, angle: &Angle) -> Option<Vec<Expr>> {
    let (x, symbol) = (&angle.x, Expr::from(&angle.x));
    // The jumps repeat only if the answer is periodic, up to a linear term.
    let is_periodic =
        |term: &Expr| *term == symbol || angle.covers(term) || term.argument_of(Function::Floor).is_some();
    if !present::flatten(answer, x).iter().all(|(_, term)| is_periodic(term)) {
        return None;
    }
    let period = 2 * Expr::pi() / slope(&angle.theta, x)?.abs();
    let mut found = jumps(answer, f, &Interval::between(x, &Expr::zero(), &period)?.0)?;
    found.retain(|jump| jump.point != period);
    let count = found.len() as i64;
    let is_even = found.iter().zip(0..).all(|(jump, k)| {
        (&jump.height, jump.is_halfway) == (&found[0].height, found[0].is_halfway)
            && (&jump.point - &found[0].point - &period * Expr::ratio(k, count)).is_zero()
    });
    let (period, found) = if is_even && count > 1 { (period / count, &found[..1]) } else { (period, &found[..]) };
    let step = |jump: &Jump| {
        let turns = ((&symbol - &jump.point) / &period).expand();
        let [up, down] = [turns.clone(), turns.negate_terms()].map(|own| Function::Floor.of(&own));
        &jump.height * if jump.is_halfway { (up - down) / 2 } else { up }
    };
    Some(found.iter().map(step).collect())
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

struct Jump {
    point: Expr,
    height: Expr,
    /// Whether the value at the point is halfway up, as that of `sign` is.
    is_halfway: bool,
}

fn jumps(answer: &Expr, f: &Expr, interval: &Interval) -> Option<Vec<Jump>> {
    let x = &interval.x;
    let level = Expr::from(Symbol::dummy("level", Domain::Real));
    let is_given = |part: &Expr| part.argument_of(Function::Floor).is_some() && f.any(&mut |own| own == part);
    let between_steps = answer.replace(&mut |part| is_given(part).then(|| level.clone()));
    let mut found = Vec::new();
    for point in Breaks::of(&[&between_steps], interval)?.points {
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
        // A series whose argument touches 1 has no expansion there, but its value will do for a step.
        let is_settled =
            |call: &Expr| (at(call, 1e-6) - at(call, -1e-6)).norm() + (at(call, 1e-6) - at(call, 1e-5)).norm() < 1e-2;
        let settled = answer.replace(&mut |part| {
            let is_series =
                part.as_hypergeometric().is_some() || matches!(part.kind(), Kind::Call(Function::AppellF1, _));
            (is_series && is_settled(part)).then(|| part.subs(x, &point)).filter(|value| !value.is_undefined())
        });
        let [Limit::Value(right), Limit::Value(left)] =
            [Side::Right, Side::Left].map(|side| limit(&settled, x, &point, Some(side)))
        else {
            return None;
        };
        let is_halfway = (answer.subs(x, &point) * 2 - &right - &left).expand().is_zero();
        let height = Some((right - left).expand()).filter(|height| !height.has_infinity() && !height.is_undefined())?;
        found.extend((!height.is_zero()).then_some(Jump { point, height, is_halfway }));
    }
    Some(found)
}
