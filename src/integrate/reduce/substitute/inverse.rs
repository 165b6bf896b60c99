//! An inverse circular or hyperbolic function as the new variable.

use super::{Substitution, constant_value};
use crate::differential::all_kernels;
use crate::expr::{Expr, Function};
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
    // The radicals may be functions of the angle, up to a factor that is constant on intervals.
    let (algebraic, rest) = f.split_factors(|factor| Shape::of(factor, x).is_within(Shape::RADICAL));
    if rest.factors().iter().any(|factor| Shape::of(factor, x) == Shape::POWER) {
        return None;
    }
    let suits_half_angle = |factor: &Expr| {
        let is_turning = |sign: i64| constant_value(&(factor.base() / (argument + sign)), x).is_some();
        Shape::of(factor, x) == Shape::RATIONAL || is_turning(1) || is_turning(-1)
    };
    let by_secant = || {
        let (square, secant) = secant(function, argument, &change.u)?;
        Some((algebraic::as_rational(&(&algebraic / square.sqrt()), x)?, &speed * secant))
    };
    let ((constant, rational), speed) = algebraic::as_rational(&algebraic, x)
        .map(|found| (found, speed.clone()))
        .or_else(|| Some((algebraic::as_rational(&(&algebraic / angle.diff(x)), x)?, Expr::one())))
        .or_else(by_secant)
        .or_else(|| {
            algebraic.factors().iter().all(suits_half_angle).then(|| ((Expr::one(), algebraic.clone()), speed.clone()))
        })?;
    let image = change.image(&(rest * rational), &mut |change, part| match part {
        _ if *part == angle => Some(change.u.clone()),
        _ if Shape::of(part, x) == Shape::RATIONAL => Some(present::shorten(&part.subs(x, &old))),
        _ => None,
    });
    let integrand = present::angles::simplify(&(image * speed), change.symbol());
    Some(constant * change.integrate(search, &integrand)?)
}

/// For an inverse tangent of `v`: the square of the secant of the angle `u` in `v`, and that secant.
fn secant(function: Function, v: &Expr, u: &Expr) -> Option<(Expr, Expr)> {
    Some(match function {
        Function::Atan => (1 + v.powi(2), u.cos().recip()),
        Function::Acot => (1 + v.powi(-2), u.cos().recip()),
        Function::Atanh => (1 - v.powi(2), Function::Cosh.of(u).recip()),
        Function::Acoth => (1 - v.powi(-2), Function::Cosh.of(u).recip()),
        _ => return None,
    })
}
