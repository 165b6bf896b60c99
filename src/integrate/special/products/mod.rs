//! A fraction times a product of powers, in `x` or in a function of it. The branch points say
//! which functions the integral needs: two make it elementary, the patterns of genus one
//! elliptic, and any three or four hypergeometric.

mod amplitude;
mod best;
mod hypergeometric;
mod legendre;
mod quartic;
mod reduction;
mod solver;
mod split;
mod triangle;

use crate::expr::{Constant, Expr, Symbol};
use crate::integrate::method::{Integrator, Problem, Verdict};
use crate::integrate::reading::{Constants, Reading, constant_radicals, readings};
use crate::integrate::shape::{self, Shape};
use crate::integrate::{trace, verify};
use best::Best;
use solver::{Aim, Solver, fold_of, obstruction};

pub fn method(_: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let (Problem { f, x, .. }, mut best) = (problem, Best::default());
    let enough = 3 * f.size() + 16;
    let has_radicals = !constant_radicals(f, x).is_empty();
    for constants in has_radicals.then_some(Constants::Loose).into_iter().chain([Constants::Exact]) {
        for Reading { mut view, forms, is_last_resort, is_algebraic } in readings(f, x, constants) {
            if best.is_good_enough(enough) || (is_last_resort && best.0.is_some()) {
                break;
            }
            let aim = if is_algebraic { Aim::Familiar } else { Aim::WithoutCubeRoots };
            let is_sound = |answer: &Expr| constants == Constants::Exact || verify::is_antiderivative(answer, f, x);
            best.try_way(|| trace::silently(|| Solver { view: &mut view, aim, enough }.sum(&forms)).filter(is_sound));
        }
    }
    best.0
}

/// An integral whose hypergeometric functions are series in a power of `x`.
pub fn about_zero(f: &Expr, x: &Symbol) -> Option<Expr> {
    let Reading { mut view, forms, .. } = readings(f, x, Constants::Exact).next()?;
    trace::silently(|| Solver { view: &mut view, aim: Aim::AboutZero, enough: 0 }.sum(&forms))
}

/// Spares the elementary methods an integrand that is beyond them, or that only a tower would take.
pub fn screen(search: &mut dyn Integrator, problem: &Problem) -> Verdict {
    let Problem { f, x, shape, .. } = problem;
    match readings(f, x, Constants::Exact).next() {
        Some(Reading { view, forms, .. }) if forms.iter().any(|form| obstruction(&view, form).is_some()) => {
            Verdict::Impossible
        }
        Some(_) if shape.has(Shape::POWER | Shape::LOGARITHM) => method(search, problem)
            .filter(|answer| shape::is_elementary(answer, x) && !answer.has_constant(Constant::I))
            .into(),
        _ => Verdict::Declined,
    }
}
