//! Answers that are real wherever the integrand is.

use super::{flatten, shorten};
use crate::expr::{Constant, Expr, Function, Symbol};
use crate::integrate::verify::is_antiderivative;

/// Writes `log(abs(u))` for each logarithm that integration brought, if `u` can be negative.
pub fn with_real_logarithms(answer: &Expr, f: &Expr, x: &Symbol) -> Expr {
    let can_be_negative = |u: &Expr| !u.signs().is_nonnegative() && !u.has_constant(Constant::I);
    // The integrand is real only where its own logarithms and roots have positive arguments.
    let is_guarded = |u: &Expr| {
        f.any(&mut |part| {
            part.argument_of(Function::Log) == Some(u) || (part.base() == u && part.exponent().as_integer().is_none())
        })
    };
    let real = answer.replace(&mut |part| match part.as_unary() {
        _ if !part.contains(x)
            || part.bound_symbol().is_some()
            || f.any(&mut |own| own == part && part.as_unary().is_some()) =>
        {
            Some(part.clone())
        }
        Some((Function::Log, u)) => (can_be_negative(u) && !is_guarded(u)).then(|| u.abs().log()),
        Some((Function::Atanh, u)) if !is_within_one(u) && !u.has_constant(Constant::I) => {
            Some(shorten(&((1 + u) / (1 - u))).abs().log() / 2)
        }
        _ => None,
    });
    let real = if real == *answer {
        real
    } else {
        Expr::sum(flatten(&real, x).into_iter().map(|(constant, term)| constant * term))
    };
    if is_antiderivative(&real, f, x) { real } else { answer.clone() }
}

fn is_within_one(u: &Expr) -> bool {
    u.as_unary().and_then(|(function, _)| function.bound()).is_some_and(|bound| bound.is_one())
        || shorten(&(1 - u.powi(2))).signs().is_nonnegative()
}
