//! `u = x^n`, where `x*f` is a function of that power.

use super::Substitution;
use crate::expr::{Expr, Kind, Symbol};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::shape::Shape;
use crate::number::Rational;

pub fn power(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, shape, .. } = problem;
    let symbol = Expr::from(x);
    let g = balanced(&(f * &symbol), x);
    let (outer, inner) = g.split_factors(|factor| *factor.base() == symbol);
    let mut exponents = Vec::new();
    collect_exponents(&inner, x, &mut exponents)?;
    let first = exponents.first()?;
    let outer_exponent = if outer.is_one() { Expr::zero() } else { outer.exponent() };
    let ratio = |exponent: &Expr| present::shorten(&(exponent / first)).as_number().cloned();
    let step = exponents.iter().chain([&outer_exponent]).map(ratio).collect::<Option<Vec<Rational>>>()?;
    let step = step.iter().fold(Rational::ZERO, |step, ratio| step.gcd(ratio));
    let n = first.scale_terms(&step);
    let n = if n.looks_negative() && shape.is_within(Shape::RADICAL) { -n } else { n };
    // A root of `x` that is only a factor is better served as a radical.
    let only_turns_over = n.as_i64() == Some(-1) && !exponents.iter().all(Expr::looks_negative);
    if n.is_one()
        || only_turns_over
        || (n.as_integer().is_none()
            && Shape::of(&inner, x).is_within(Shape::RADICAL)
            && exponents.iter().all(|own| own.as_integer().is_some()))
    {
        return None;
    }
    let mut change = Substitution::new(search, x, symbol.pow(&n));
    let mut rule = |change: &mut Substitution, part: &Expr| {
        (*part.base() == symbol).then(|| change.u.pow(&present::shorten(&(part.exponent() / &n))))
    };
    let integrand = change.image(&g, &mut rule) / (&change.u * &n);
    change.integrate(search, &integrand)
}

/// `u = x^n` for the one power of `x` inside the functions, which leaves any power of `u` outside.
pub fn inner_power(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let symbol = Expr::from(x);
    let (outer, inner) = (f * &symbol).split_factors(|factor| *factor.base() == symbol);
    let mut exponents = Vec::new();
    collect_exponents(&inner, x, &mut exponents)?;
    let n = exponents.first().filter(|n| !n.is_one() && exponents.iter().all(|own| own == *n))?;
    let (value, order) =
        (symbol.pow(n), present::shorten(&(if outer.is_one() { Expr::zero() } else { outer.exponent() } / n)));
    let mut change = Substitution::new(search, x, value.clone());
    let image = change.image(&inner, &mut |change, part| (*part == value).then(|| change.u.clone()));
    let constant = change.constants.name(&(outer / value.pow(&order)), x);
    change.integrate(search, &(constant * image * change.u.pow(&(order - 1)) / n))
}

/// Takes the lowest power of `x` out of each bracket that has a whole exponent.
fn balanced(f: &Expr, x: &Symbol) -> Expr {
    let symbol = Expr::from(x);
    let order = |term: &Expr| {
        term.factors()
            .iter()
            .find(|factor| *factor.base() == symbol)
            .map_or(Some(Rational::ZERO), |own| own.exponent().as_number().cloned())
    };
    Expr::product(
        f.factors()
            .iter()
            .map(|factor| {
                let lowest = factor
                    .base()
                    .terms()
                    .iter()
                    .map(order)
                    .min()
                    .flatten()
                    .filter(|_| factor.base().is_sum() && factor.exponent().as_integer().is_some());
                match lowest.filter(|lowest| !lowest.is_zero()).map(|lowest| symbol.pow(&lowest.into())) {
                    Some(common) => (Expr::sum(factor.base().terms().iter().map(|term| term / &common)) * common)
                        .pow(&factor.exponent()),
                    None => factor.clone(),
                }
            })
            .collect::<Vec<_>>(),
    )
}

/// `None` if an exponent depends on `x`.
fn collect_exponents(f: &Expr, x: &Symbol, found: &mut Vec<Expr>) -> Option<()> {
    match f.kind() {
        _ if !f.contains(x) => {}
        _ if f.base().as_symbol() == Some(x) => {
            found.push(Some(f.exponent()).filter(|exponent| !exponent.contains(x))?)
        }
        Kind::Bound(..) | Kind::Antiderivative(_) => return None,
        _ => f.operands().try_for_each(|operand| collect_exponents(operand, x, found))?,
    }
    Some(())
}
