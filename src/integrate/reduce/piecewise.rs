//! Integrands with cases. In `abs`, `sign` and `floor`, what is constant on intervals is carried
//! along as a parameter.

use super::substitute::LocalConstants;
use crate::analysis::{Interval, by_cases};
use crate::expr::{Condition, Expr, Function, Kind, Signs, Symbol};
use crate::integrate::method::{Integrator, Problem};
use crate::series::{Limit, Side, limit};

/// Whether it has no complex constant, so that it is real wherever its operations are.
fn may_be_real(u: &Expr) -> bool {
    !u.any(&mut |part| part.is_constant() && !part.is_real())
}

pub fn method(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let mut constants = LocalConstants::default();
    let smooth =
        f.rewrite(&mut by_absolute_values).rewrite(&mut |part| match part.as_unary().filter(|_| part.contains(x))? {
            (Function::Abs, u) if may_be_real(u) => Some(constants.name(&Function::Sign.of(u), x) * u),
            (Function::Sign, u) if may_be_real(u) => Some(constants.name(part, x)),
            (Function::Floor, _) => Some(constants.name(part, x)),
            _ => None,
        });
    let integral = (smooth != *f).then(|| constants.integrate(search, problem, &smooth))??;
    Some(integral.rewrite(&mut |part| {
        let odd = part.exponent().as_integer().filter(|_| part.base().argument_of(Function::Sign).is_some())?;
        Some(if odd.is_even() { Expr::one() } else { part.base().clone() })
    }))
}

/// `max(a, b)` is `(a + b + abs(a - b))/2`.
fn by_absolute_values(part: &Expr) -> Option<Expr> {
    let side = match part.kind() {
        Kind::Call(Function::Max, _) => 1,
        Kind::Call(Function::Min, _) => -1,
        _ => return None,
    };
    part.operands().cloned().reduce(|a, b| ((&a + &b + (a - b).abs() * side) / 2).distribute())
}

/// For an integrand with a `piecewise`, a `max` or a `min`: an integral on each interval, with
/// constants that make them meet.
pub fn by_intervals(f: &Expr, x: &Symbol, integrate: impl Fn(&Expr) -> Option<Expr>) -> Option<Expr> {
    let has_cases = |part: &Expr| {
        let is_extreme = matches!(part.kind(), Kind::Call(function, all) if !function.is_analytic() && all.len() > 1);
        (is_extreme || part.is_piecewise()) && part.contains(x)
    };
    if !f.any(&mut { has_cases }) {
        return None;
    }
    let pieces = by_cases(f, &Interval::whole_line(x));
    if let [(_, whole)] = &pieces[..]
        && whole == f
    {
        return by_values(f, x, integrate);
    }
    let mut cases: Vec<(Expr, Condition)> = Vec::new();
    let mut follows_a_gap = false;
    for (piece, formula) in &pieces {
        if formula.is_undefined() {
            follows_a_gap = true;
            continue;
        }
        let mut integral = Some(formula).filter(|own| !own.any(&mut { has_cases })).and_then(&integrate)?;
        if let Some((before, _)) = cases.last() {
            match [(before, Side::Left), (&integral, Side::Right)]
                .map(|(own, side)| limit(own, x, &piece.low, Some(side)))
            {
                [Limit::Value(left), Limit::Value(right)] if left.has_infinity() || right.has_infinity() => {}
                [Limit::Value(left), Limit::Value(right)] => integral = integral + (left - right).expand(),
                _ => return None,
            }
        }
        let ends = [(&piece.low, Signs::NONNEGATIVE, follows_a_gap), (&piece.high, Signs::NEGATIVE, true)];
        let bounding = ends.into_iter().filter(|(end, _, is_needed)| *is_needed && !end.has_infinity());
        cases.push((
            integral,
            Condition::all(bounding.map(|(end, signs, _)| Condition::compare(&x.into(), end, signs))),
        ));
    }
    Some(Expr::piecewise(cases)).filter(|answer| !answer.is_undefined())
}

/// Case by case, where the conditions do not hold `x`.
fn by_values(f: &Expr, x: &Symbol, integrate: impl Fn(&Expr) -> Option<Expr>) -> Option<Expr> {
    let mut outermost = None;
    f.visit(&mut |part| {
        outermost = (part.is_piecewise() && part.contains(x)).then(|| part.clone()).or(outermost.take())
    });
    let piecewise = outermost?;
    let case = |(value, condition): (Expr, Condition)| {
        let integrand = (!condition.as_formula().contains(x)).then(|| f.subs_all(&[(piecewise.clone(), value)]))?;
        Some((integrate(&integrand)?, condition))
    };
    Some(Expr::piecewise(piecewise.cases().into_iter().map(case).collect::<Option<Vec<_>>>()?))
}
