//! Special functions written by simpler ones, or by their own kind at standard parameters, so that the
//! relations between them become those of arithmetic.

use super::{Expr, Function, Kind};

/// A reduction may lead to a call that has one of its own.
const MOST_PASSES: usize = 8;

/// Equal to `f` wherever both are defined. `None` if nothing in it reduces, or if that does not come to an end.
pub fn reduced(f: &Expr) -> Option<Expr> {
    let mut form = f.clone();
    for _ in 0..MOST_PASSES {
        let next = form.rewrite(&mut step);
        if next == form {
            return (form != *f && !form.is_undefined()).then_some(form);
        }
        form = next;
    }
    None
}

fn step(part: &Expr) -> Option<Expr> {
    match part.kind() {
        Kind::Call(Function::Log, w) => {
            w[0].argument_of(Function::LambertW).filter(|u| u.signs().is_positive()).map(|u| u.log() - &w[0])
        }
        Kind::Call(function, arguments) => function.reduction(arguments),
        _ => exponential_of_lambert(&part.as_exp()?),
    }
}

/// `exp(w)` is `u/w`, where `w` is a branch of `lambertw(u)`.
fn exponential_of_lambert(exponent: &Expr) -> Option<Expr> {
    exponent.terms().iter().find_map(|term| {
        let [w] = term.symbolic_factors() else { return None };
        let Kind::Call(Function::LambertW | Function::LambertBranch, arguments) = w.kind() else { return None };
        Some((&arguments[0] / w).powi(term.coefficient().to_i64()?) * exponent.less(term).exp())
    })
}
