//! `abs`, `sign` and `floor`: what is constant on intervals is carried along as a parameter.

use super::search::{Problem, Search};
use super::substitute::LocalConstants;
use crate::expr::{Expr, Function};

pub fn method(search: &mut Search, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let mut constants = LocalConstants::default();
    let smooth = f.rewrite(
        &mut |part| match part.as_unary().filter(|_| part.contains(x))? {
            (Function::Abs, u) if !u.has_constant(crate::expr::Constant::I) => {
                Some(constants.name(&Function::Sign.of(u), x) * u)
            }
            (Function::Sign, u) if !u.has_constant(crate::expr::Constant::I) => {
                Some(constants.name(part, x))
            }
            (Function::Floor, _) => Some(constants.name(part, x)),
            _ => None,
        },
    );
    let integral = constants.restore(&(smooth != *f).then(|| search.integrate(&smooth, x))??);
    Some(integral.rewrite(&mut |part| {
        let odd = part
            .exponent()
            .as_integer()
            .filter(|_| part.base().argument_of(Function::Sign).is_some())?;
        Some(if odd.is_even() {
            Expr::one()
        } else {
            part.base().clone()
        })
    }))
}
