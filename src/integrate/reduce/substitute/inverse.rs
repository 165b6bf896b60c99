//! An inverse circular or hyperbolic function as the new variable.

use super::Substitution;
use crate::differential::all_kernels;
use crate::expr::Expr;
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::reduce::algebraic;
use crate::integrate::shape::{Shape, slope};

pub fn inverse(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let angle = all_kernels(f, x).into_iter().find(|kernel| Shape::of_head(kernel, x) == Shape::INVERSE)?;
    let (function, argument) = angle.as_unary()?;
    let direct = function.undone()?;
    let mut change = Substitution::new(search, x, angle.clone());
    let wave = direct.of(&change.u);
    let old = (&wave - argument.subs(x, &Expr::zero())) / slope(argument, x)?;
    let speed = old.diff(change.symbol());
    // The radicals must be those of the angle's derivative, up to a factor that is constant on intervals.
    let (algebraic, rest) = f.split_factors(|factor| Shape::of(factor, x).is_within(Shape::RADICAL));
    let ((constant, rational), speed) = match algebraic::as_rational(&algebraic, x) {
        Some(found) => (found, speed),
        None => (algebraic::as_rational(&(algebraic / angle.diff(x)), x)?, Expr::one()),
    };
    let image = change.image(&(rest * rational), &mut |change, part| match part {
        _ if *part == angle => Some(change.u.clone()),
        _ if Shape::of(part, x) == Shape::RATIONAL => Some(present::shorten(&part.subs(x, &old))),
        _ => None,
    });
    let integrand = present::angles::simplify(&(image * speed), change.symbol());
    Some(constant * change.integrate(search, &integrand)?)
}
