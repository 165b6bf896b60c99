//! Substitution of a part of the integrand whose derivative divides the rest.

use super::{Substitution, constant_value};
use crate::expr::{Expr, Kind, Symbol};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::shape::{Shape, slope};
use crate::sorting::Arrange;

const MOST_CANDIDATES: usize = 16;

pub fn inner(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    candidates(&problem.f, &problem.x)
        .iter()
        .take(MOST_CANDIDATES)
        .find_map(|value| by_derivative(search, problem, value))
}

/// The functions in `f`, their arguments, and the brackets that are raised to a power; large first.
fn candidates(f: &Expr, x: &Symbol) -> Vec<Expr> {
    let mut found: Vec<Expr> = Vec::new();
    f.visit(&mut |part| match part.kind() {
        _ if !part.contains(x) => {}
        Kind::Power(base, exponent) if exponent.as_number().is_some() => found.push(base.clone()),
        Kind::Power(..) | Kind::Call(..) => found.extend(part.operands().chain([part]).cloned()),
        Kind::Abstract(..) => found.extend(part.operands().chain([part]).cloned().chain(part.one_derivative_fewer())),
        _ => {}
    });
    found.retain(|part| part.contains(x) && part.as_symbol().is_none() && (part != f));
    found.arrange_by_key(|part| (std::cmp::Reverse(part.size()), part.clone()));
    found.dedup();
    found
}

fn by_derivative(search: &mut dyn Integrator, problem: &Problem, value: &Expr) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let mut change = Substitution::new(search, x, value.clone());
    let own_slope = slope(value, x);
    let mut rule = |change: &mut Substitution, part: &Expr| match &own_slope {
        _ if part == value => Some(change.u.clone()),
        Some(own) if part.is_sum() && value.is_sum() => {
            let ratio = present::shorten(&(slope(part, x)? / own));
            (part - &ratio * value).expand().is_zero().then(|| ratio * &change.u)
        }
        _ => None,
    };
    let integrand = change.image(&(f / value.diff(x)), &mut rule);
    let (left, right) = integrand.split_factors(|factor| factor.contains(x));
    let left = left.subs(change.symbol(), value);
    // The derivative of a radical may hide that it divides by the radical itself.
    let is_algebraic = || Shape::of(value, x) == Shape::RADICAL;
    let (constant, right) = match constant_value(&left, x) {
        Some(constant) => (constant, right),
        None => (is_algebraic().then(|| constant_value(&(left * value), x))??, right / &change.u),
    };
    // A multiple of `x` that only renames it would be taken again and again.
    if !value.is_sum() && own_slope.is_some() && right.size() >= f.size() {
        return None;
    }
    let integrand = change.constants.name(&constant, x) * right;
    change.integrate(search, &integrand)
}

/// Takes for the variable a linear bracket under a power that cannot be multiplied out.
pub fn shift(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let mut brackets = Vec::new();
    f.visit(&mut |part| {
        if (part.base().is_sum() || part.base() != part && part.base().factors().iter().any(Expr::is_sum))
            && part.exponent().as_i64().is_none_or(|power| power <= 0)
            && slope(part.base(), x).is_some()
        {
            brackets.push((Shape::of_head(part, x) == Shape::RATIONAL, part.base().clone()));
        }
    });
    brackets.sort();
    brackets.dedup();
    let bracket = match &brackets[..] {
        [(_, only)] | [(false, only), (true, _), ..] => only,
        _ => return None,
    };
    let mut change = Substitution::new(search, x, bracket.clone());
    let (slope, offset) = (bracket.diff(x), bracket.subs(x, &Expr::zero()));
    let old = (&change.u - offset) / &slope;
    let integrand = change.image(f, &mut |change, part| match part {
        _ if part == bracket => Some(change.u.clone()),
        _ if crate::integrate::shape::slope(part, x).is_some() => {
            let constant = present::shorten(&part.subs(x, &old).subs(change.symbol(), &Expr::zero()));
            Some(part.diff(x) / &slope * &change.u + constant)
        }
        _ => None,
    });
    let in_x = |part: &Expr| {
        let (function, angle) = part.as_unary().filter(|_| Shape::of_head(part, change.symbol()).has(Shape::TRIG))?;
        let angle = change.restore(angle, &|_| None);
        Some(function.of(&present::smallest([angle.expand(), angle])))
    };
    change.integrate_with(search, &(integrand / slope), &in_x)
}
