//! `b*cos(x) + c*sin(x)` is one wave, with another phase.

use super::linearised;
use crate::differential::all_kernels;
use crate::expr::{Expr, Function};
use crate::integrate::angle::Angle;
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::reduce::substitute::Substitution;
use crate::integrate::shape::{Shape, slope};

/// Takes for the variable the angle of such a wave under a radical or a power.
pub fn by_phase(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let angle = Angle::of(f, x).filter(|angle| angle.covers(f))?;
    let is_power = |kernel: &&Expr| Shape::of_head(kernel, x).has(Shape::RADICAL | Shape::POWER);
    let base = all_kernels(f, x).iter().find(is_power)?.base().clone();
    let (constants, waves): (Vec<_>, Vec<_>) =
        linearised(&base, x, angle.sign)?.into_iter().partition(|wave| wave.angle.is_zero());
    let [wave] = &waves[..] else {
        return None;
    };
    let (b, c, sign) = (&wave.cosine, &wave.sine, angle.sign);
    if b.is_zero() || c.is_zero() || wave.angle != angle.theta {
        return None;
    }
    let square = Some(b.powi(2) + sign * c.powi(2)).filter(|square| square.vanishes() == Some(false))?;
    let radius = if b.signs().is_positive() { square.sqrt() } else { b * (1 + sign * (c / b).powi(2)).sqrt() };
    let phase = if sign > 0 { (c / b).atan() } else { -Function::Atanh.of(&(c / b)) };
    let mut change = Substitution::new(search, x, &angle.theta - phase);
    let [cosine, sine] = [Function::Cos, Function::Sin].map(|function| angle.named(function).of(&change.u));
    let [old_cosine, old_sine] = [Function::Cos, Function::Sin].map(|function| angle.at(function));
    let offset = Expr::sum(constants.iter().map(|wave| wave.cosine.clone()));
    let image = change.image(f, &mut |_, part| match part {
        _ if *part == base => Some(&offset + &radius * &cosine),
        _ if *part == old_cosine => Some((b * &cosine - c * &sine) / &radius),
        _ if *part == old_sine => Some((sign * c * &cosine + b * &sine) / &radius),
        _ => None,
    });
    let restore = |part: &Expr| match part {
        _ if *part == cosine => Some(present::absorb(&((b * &old_cosine + c * &old_sine) / &radius))),
        _ if *part == sine => Some(present::absorb(&((b * &old_sine - sign * c * &old_cosine) / &radius))),
        _ => None,
    };
    change.integrate_with(search, &(image / slope(&angle.theta, x)?), &restore)
}
