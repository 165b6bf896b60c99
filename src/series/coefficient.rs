//! Arithmetic of coefficients. Numbers take a fast path; formulas are kept in a normal form, so
//! that they cancel and stay small.

use super::fraction::Fraction;
use crate::budget;
use crate::error::Result;
use crate::expr::{Constant, Depth, Expr, Function, Kind, Normal, Signs, polynomial};

/// Expanded, or over one denominator if some sum divides it. That denominator has no surd.
pub fn tidy(formula: Expr) -> Expr {
    if formula.as_number().is_some() {
        return formula;
    }
    let expanded = formula.expand();
    let mut divisors = expanded
        .terms()
        .iter()
        .flat_map(Expr::factors)
        .filter(|factor| factor.base().is_sum() && factor.exponent().as_i64().is_some_and(|power| power < 0))
        .peekable();
    if divisors.peek().is_none() {
        return expanded;
    }
    if divisors.any(|divisor| divisor.any(&mut is_surd)) {
        let (normal, value) = Normal::settled(Depth::Shallow, |normal| normal.fraction(&formula));
        return value.map_or(expanded, |value| normal.to_expr(&value));
    }
    polynomial::together(&formula).unwrap_or(expanded)
}

fn is_surd(part: &Expr) -> bool {
    match part.kind() {
        Kind::Power(base, exponent) => base.as_number().and(exponent.as_number()).is_some(),
        _ => part.is(Constant::I),
    }
}

/// A result as people write it: `exp(a*log(b))` is `b^a`, and `sqrt(2*pi)/sqrt(pi)` is `sqrt(2)`.
pub fn presentable(formula: &Expr) -> Expr {
    let power = |term: &Expr| {
        let (logarithm, rest) = term.split_factors(|factor| factor.argument_of(Function::Log).is_some());
        logarithm.argument_of(Function::Log).map_or_else(|| term.exp(), |base| base.pow(&rest))
    };
    let is_positive = |factor: &Expr| factor.is_symbol_free() && factor.signs().is_positive();
    formula.rewrite(&mut |part| match part.kind() {
        Kind::Power(base, exponent) if base.is(Constant::E) => Some(Expr::product(exponent.terms().iter().map(power))),
        Kind::Power(base, exponent) if base.factors().len() > 1 && base.factors().iter().all(is_positive) => {
            Some(Expr::product(base.factors().iter().map(|factor| factor.pow(exponent))))
        }
        _ => None,
    })
}

pub fn add(a: &Expr, b: &Expr) -> Expr {
    match (a.is_zero(), b.is_zero()) {
        (true, _) => b.clone(),
        (_, true) => a.clone(),
        _ => tidy(a + b),
    }
}

pub fn multiply(a: &Expr, b: &Expr) -> Expr {
    tidy(a * b)
}

/// The sum of the products of the pairs.
pub fn dot<'a>(pairs: impl Iterator<Item = (&'a Expr, &'a Expr)>) -> Expr {
    let (mut number, mut formulas) = (Fraction::ZERO, Vec::new());
    for (a, b) in pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
        budget::tick();
        match a.as_number().zip(b.as_number()) {
            Some((a, b)) => number = number.plus(Fraction::from(a).times(b)),
            None => formulas.push(a * b),
        }
    }
    formulas.push(number.reduced().into());
    tidy(Expr::sum(formulas))
}

/// Whether a coefficient is zero for generic values of the parameters.
pub fn is_zero(coefficient: &Expr) -> Result<bool> {
    match coefficient.as_number() {
        Some(number) => Ok(number.is_zero()),
        None if coefficient.factors().iter().all(is_plainly_nonzero) => Ok(false),
        None => coefficient.is_generically_zero(),
    }
}

fn is_plainly_nonzero(factor: &Expr) -> bool {
    factor.base().as_symbol().is_some() || !factor.signs().allows(Signs::ZERO)
}
