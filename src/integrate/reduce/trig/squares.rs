//! Rewritings of the circular or hyperbolic factors of an integrand that holds `x` elsewhere too.

use crate::differential::X;
use crate::expr::{Expr, Function, Symbol};
use crate::integrate::angle::{Angle, Chart};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::reduce::substitute::{LocalConstants, constant_value};
use crate::integrate::shape::Shape;
use crate::number::Rational;
use crate::poly::field::{Fraction, Poly};

/// `1 + cos(u)` and its kin are squares of functions of the half angle, so their roots are those
/// functions, times a factor that is constant on intervals.
pub fn by_half_angle(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let mut constants = LocalConstants::default();
    let plain = |factor: &Expr| {
        let halves = (factor.exponent() * 2).as_i64().filter(|halves| halves % 2 != 0)?;
        let power = half_angle_root(factor.base(), x)?.powi(halves);
        Some(constants.name(&(factor / &power), x) * power)
    };
    let factors: Vec<Option<Expr>> = f.factors().iter().map(plain).collect();
    let rewritten =
        Expr::product(factors.into_iter().zip(f.factors()).map(|(new, old)| new.unwrap_or_else(|| old.clone())));
    (rewritten != *f).then(|| constants.integrate(search, problem, &rewritten))?
}

fn half_angle_root(radicand: &Expr, x: &Symbol) -> Option<Expr> {
    let angle =
        Angle::of(radicand, x).filter(|angle| radicand.factors().iter().any(Expr::is_sum) && angle.covers(radicand))?;
    let (half, eighth) = (angle.theta.scale_terms(&Rational::ratio(1, 2)), Expr::pi() / 4);
    let eighth = if angle.sign > 0 { eighth } else { eighth * Expr::i() };
    let (cosine, sine) = (angle.named(Function::Cos), angle.named(Function::Sin));
    let roots = [cosine.of(&half), sine.of(&half), cosine.of(&(&half + &eighth)), cosine.of(&(&half - &eighth))];
    roots.into_iter().find(|root| constant_value(&(radicand / root.powi(2)), x).is_some_and(|own| !own.contains(x)))
}

/// A quotient such as `sin(3*u)/sin(u)` or `1/(1 + tanh(u))` may be a sum of waves or of exponentials.
pub fn without_denominator(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let (own, weight) = f.split_factors(|factor| Shape::of(factor, x).has(Shape::TRIG));
    let angle =
        Angle::of(&own, x).filter(|angle| angle.covers(&own) && angle.makes_rational(&own) && !weight.is_one())?;
    let is_sum_of_waves = super::linearised(&own, x, angle.sign).is_some();
    let charted = (!is_sum_of_waves).then(|| Chart::Exponential.read(&angle, &own))??;
    let (view, (above, below)) = (&charted.view, charted.value.split(X));
    let lowest = (below.terms().count() == 1).then(|| below.degree() as i64)?;
    let coefficient =
        |k: i64| usize::try_from(k + lowest).map_or(Fraction::ZERO, |place| Poly::coefficient(&above, place));
    let term = |k: i64| {
        let (up, down, turn) = (view.compact(&coefficient(k)), view.compact(&coefficient(-k)), &angle.theta * k);
        let exponential = |sign: i64| (&turn * angle.unit() * sign).exp();
        match k {
            0 => up,
            _ if up.is_zero() || down.is_zero() => up * exponential(1) + down * exponential(-1),
            _ => {
                let [even, odd] = [&up + &down, (up - down) * angle.unit()].map(|own| own.expand());
                even * angle.named(Function::Cos).of(&turn) + odd * angle.named(Function::Sin).of(&turn)
            }
        }
    };
    let sum = Expr::sum((0..=lowest.max(above.degree() as i64 - lowest)).map(term));
    LocalConstants::default().integrate(search, problem, &Expr::sum(sum.terms().iter().map(|term| term * &weight)))
}
