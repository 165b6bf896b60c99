//! Arithmetic of coefficients. Numbers take a fast path; formulas are kept in a normal form, so
//! that they cancel and stay small.

use super::fraction::Fraction;
use crate::budget;
use crate::error::{Error, Result};
use crate::expr::{Expr, Function, Kind, Signs, polynomial};

/// Expanded, or over one denominator if some sum divides it.
pub fn tidy(formula: Expr) -> Expr {
    if formula.as_number().is_some() {
        return formula;
    }
    let divides = |factor: &Expr| {
        factor.base().is_sum() && factor.exponent().as_i64().is_some_and(|power| power < 0)
    };
    let expanded = formula.expand();
    if !expanded.terms().iter().flat_map(Expr::factors).any(divides) {
        return expanded;
    }
    polynomial::together(&formula).unwrap_or(expanded)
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

/// Whether a coefficient is identically zero. Parameters count as generic.
pub fn is_zero(coefficient: &Expr) -> Result<bool> {
    match coefficient.as_number() {
        Some(number) => Ok(number.is_zero()),
        None if coefficient.factors().iter().all(is_plainly_nonzero) => Ok(false),
        None => coefficient.vanishes().ok_or_else(|| {
            Error::math(format!(
                "could not decide whether the coefficient {coefficient} is zero"
            ))
        }),
    }
}

fn is_plainly_nonzero(factor: &Expr) -> bool {
    let base = factor.base();
    let is_zeta = matches!(base.kind(), Kind::Call(Function::Polylog, at) if at[1].is_one() && at[0].as_i64().is_some_and(|s| s > 1));
    is_zeta || base.as_symbol().is_some() || !factor.signs().allows(Signs::ZERO)
}
