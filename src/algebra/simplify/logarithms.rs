//! The laws of logarithms.

use crate::expr::compact::shorten;
use crate::expr::{Expr, Function};
use crate::number::Rational;

const LARGEST_POWER: i64 = 64;

/// `log(u) + n*log(v)` is `log(u*v^n)` if `v` is positive, whatever `u` is.
pub fn combined(f: &Expr) -> Option<Expr> {
    let mut logarithms: Vec<(Rational, &Expr)> = Vec::new();
    let mut others = Vec::new();
    for term in f.terms() {
        match term.symbolic_factors() {
            [factor] if let Some(u) = factor.argument_of(Function::Log) => logarithms.push((term.coefficient(), u)),
            _ => others.push(term.clone()),
        }
    }
    let mut common = logarithms.iter().map(|own| own.0.abs()).reduce(|a, b| a.gcd(&b))?;
    let (positive, mut rest): (Vec<_>, Vec<_>) = logarithms.into_iter().partition(|own| own.1.signs().is_nonnegative());
    let mut argument = Expr::one();
    if let Some(place) = rest.iter().position(|own| own.0.abs() == common) {
        let (multiple, u) = rest.remove(place);
        (common, argument) = (multiple, u.clone());
    }
    for (multiple, v) in positive {
        argument = argument * v.powi((multiple / &common).to_i64().filter(|power| power.abs() <= LARGEST_POWER)?);
    }
    others.extend(rest.into_iter().map(|(multiple, u)| Expr::from(multiple) * u.log()));
    Some(Expr::sum(others) + Expr::from(common) * shorten(&argument).log())
}

/// `log(9)` is `2*log(3)`.
pub fn of_perfect_power(part: &Expr) -> Option<Expr> {
    let number = part.argument_of(Function::Log)?.as_number()?;
    (2..=LARGEST_POWER as u32).rev().find_map(|degree| {
        let root = Rational::new(number.numer().exact_root(degree)?, number.denom().exact_root(degree)?);
        Some(Expr::from(root).log() * i64::from(degree))
    })
}
