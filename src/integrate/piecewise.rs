//! `abs`, `sign` and `floor`: what is constant on intervals is carried along as a parameter.

use super::search::{Problem, Search};
use super::substitute::LocalConstants;
use super::tidy;
use crate::expr::{Expr, Function, Symbol};

pub fn method(search: &mut Search, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let mut constants = LocalConstants::default();
    let smooth = f.rewrite(&mut |part| match part.as_unary().filter(|_| part.contains(x))? {
        (Function::Abs, u) if !u.has_constant(crate::expr::Constant::I) => {
            Some(constants.name(&Function::Sign.of(u), x) * u)
        }
        (Function::Sign, u) if !u.has_constant(crate::expr::Constant::I) => Some(constants.name(part, x)),
        (Function::Floor, _) => Some(constants.name(part, x)),
        _ => None,
    });
    let integral = (smooth != *f).then(|| search.rewritten(problem, &smooth, &constants))??;
    Some(integral.rewrite(&mut |part| {
        let odd = part.exponent().as_integer().filter(|_| part.base().argument_of(Function::Sign).is_some())?;
        Some(if odd.is_even() { Expr::one() } else { part.base().clone() })
    }))
}

/// Writes `u*sign(u)` as `abs(u)`.
pub fn with_absolute_values(answer: &Expr, x: &Symbol) -> Expr {
    if !answer.has_call(Function::Sign) {
        return answer.clone();
    }
    answer.rewrite(&mut |part| {
        let (sign, u) = part
            .factors()
            .iter()
            .filter(|factor| factor.contains(x))
            .find_map(|factor| Some((factor, factor.argument_of(Function::Sign)?)))?;
        let others = tidy::shorten(&(part / sign / u));
        let is_multiple =
            !others.factors().iter().any(|factor| factor.base() == u && factor.exponent().looks_negative());
        Some(others * u.abs()).filter(|form| is_multiple && form.size() <= part.size() + 2)
    })
}
