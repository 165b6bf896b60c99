//! Products of sines, cosines and exponentials, turned into sums and integrated against polynomials.

use super::Angle;
use crate::expr::{Expr, Function, Symbol};
use crate::integrate::method::{Integrator, Problem, Stage};
use crate::integrate::present;
use crate::integrate::shape::{Shape, is_polynomial, slope};
use crate::integrate::trace::{self, Step};

const MOST_POWER: i64 = 40;

/// `cosine*cos(angle) + sine*sin(angle)`, or the same with `cosh` and `sinh` if `sign` is -1.
#[derive(Clone)]
pub struct Wave {
    pub angle: Expr,
    pub cosine: Expr,
    pub sine: Expr,
    pub sign: i64,
}

impl Wave {
    pub fn to_expr(&self) -> Expr {
        let [cos, sin] = if self.sign > 0 { [Function::Cos, Function::Sin] } else { [Function::Cosh, Function::Sinh] };
        &self.cosine * cos.of(&self.angle) + &self.sine * sin.of(&self.angle)
    }

    /// The derivative with respect to the angle.
    pub fn turned(&self) -> Self {
        Self { cosine: self.sine.clone(), sine: -self.sign * &self.cosine, ..self.clone() }
    }

    fn times(&self, other: &Self) -> [Self; 2] {
        [1, -1].map(|direction| Self {
            angle: (&self.angle + other.angle.scale_terms(&direction.into())).expand(),
            cosine: (&self.cosine * &other.cosine - direction * self.sign * &self.sine * &other.sine) / 2,
            sine: (&self.sine * &other.cosine + direction * &self.cosine * &other.sine) / 2,
            sign: self.sign,
        })
    }
}

/// A polynomial in sines and cosines of one family, as waves with distinct angles.
pub fn linearised(f: &Expr, x: &Symbol, sign: i64) -> Option<Vec<Wave>> {
    let wave =
        |angle: &Expr, cosine: Expr, sine: i64| vec![Wave { angle: angle.clone(), cosine, sine: sine.into(), sign }];
    let product = |a: Vec<Wave>, b: &Vec<Wave>| collected(a.iter().flat_map(|a| b.iter().flat_map(|b| a.times(b))));
    let parts = || f.operands().map(|operand| linearised(operand, x, sign)).collect::<Option<Vec<_>>>();
    match (f.as_unary(), sign) {
        _ if !f.contains(x) => Some(wave(&Expr::zero(), f.clone(), 0)),
        (Some((Function::Cos, u)), 1) | (Some((Function::Cosh, u)), -1) => Some(wave(u, Expr::one(), 0)),
        (Some((Function::Sin, u)), 1) | (Some((Function::Sinh, u)), -1) => Some(wave(u, Expr::zero(), 1)),
        _ if f.is_sum() => Some(collected(parts()?.into_iter().flatten())),
        _ if f.factors().len() > 1 => parts()?.into_iter().reduce(|a, b| product(a, &b)),
        _ => {
            let power = f.exponent().as_i64().filter(|power| (2..=MOST_POWER).contains(power))?;
            let base = linearised(f.base(), x, sign)?;
            Some((1..power).fold(base.clone(), |all, _| product(all, &base)))
        }
    }
}

fn collected(waves: impl Iterator<Item = Wave>) -> Vec<Wave> {
    let mut found: Vec<Wave> = Vec::new();
    for mut wave in waves {
        if wave.angle.looks_negative() {
            (wave.angle, wave.sine) = (wave.angle.negate_terms(), -wave.sine);
        }
        match found.iter_mut().find(|known| known.angle == wave.angle) {
            Some(known) => (known.cosine, known.sine) = (&known.cosine + wave.cosine, &known.sine + wave.sine),
            None => found.push(wave),
        }
    }
    found.retain(|wave| !wave.to_expr().is_zero());
    found
}

pub fn waves(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, shape, .. } = problem;
    let (own, others) = f.split_factors(|factor| Shape::of(factor, x).has(Shape::TRIG));
    let (growth, weight) = others.split_factors(|factor| !factor.base().contains(x));
    let is_elementary = is_polynomial(&weight, x)
        && growth.factors().iter().all(|factor| factor.is_one() || slope(&factor.exponent(), x).is_some());
    // Powers of the functions of one angle are better left in that angle.
    let is_one_angle = || {
        Angle::of(f, x).is_some_and(|angle| {
            !f.any(&mut |part| Shape::of_head(part, x).has(Shape::TRIG) && part.operands().any(|u| *u != angle.theta))
        })
    };
    if (others.is_one() && is_one_angle() && own.size() > 4 + own.base().size())
        || (!is_elementary && search.stage() == Stage::Elementary)
    {
        return None;
    }
    let waves = linearised(&own, x, if shape.has(Shape::CIRCULAR) { 1 } else { -1 })?;
    if waves.len() > 1 {
        trace::note(|| Step::Rewrite { from: own.clone(), to: Expr::sum(waves.iter().map(Wave::to_expr)) });
    }
    let rate = Expr::sum(growth.factors().iter().map(|factor| factor.exponent().diff(x) * factor.base().log()));
    let terms = waves.iter().map(|wave| match wave.angle.diff(x) {
        speed if is_elementary && !speed.contains(x) && !(speed.is_zero() && rate.is_zero()) => {
            let (dv, integral) =
                (&growth * wave.to_expr(), against_polynomial(&weight, wave, &rate, &speed, x)? * &growth);
            if !weight.is_one()
                && let Some(v) =
                    trace::is_listening().then(|| against_polynomial(&Expr::one(), wave, &rate, &speed, x)).flatten()
            {
                let v = v * &growth;
                trace::note(|| Step::Parts { u: weight.clone(), dv, v: v.clone() });
                trace::note(|| Step::Known { f: weight.diff(x) * &v, integral: (&weight * &v - &integral).expand() });
            } else {
                trace::note(|| Step::Known { f: &weight * dv, integral: integral.clone() });
            }
            Some(integral)
        }
        _ => search.integrate(&(&others * wave.to_expr()), x),
    });
    Some(Expr::sum(terms.collect::<Option<Vec<_>>>()?))
}

/// The integral of `p*exp(rate*x)*wave`, over the exponential, by parts until `p` is gone.
fn against_polynomial(p: &Expr, wave: &Wave, rate: &Expr, speed: &Expr, x: &Symbol) -> Option<Expr> {
    let norm = present::shorten(&(rate.powi(2) + wave.sign * speed.powi(2)));
    if norm.vanishes() != Some(false) {
        return None;
    }
    let (mut p, mut wave) = (p.clone(), wave.clone());
    let (mut cosines, mut sines) = (Vec::new(), Vec::new());
    while !p.is_zero() {
        let turned = wave.turned();
        wave.cosine = present::shorten(&((rate * &wave.cosine - speed * turned.cosine) / &norm));
        wave.sine = present::shorten(&((rate * &wave.sine - speed * turned.sine) / &norm));
        cosines.extend(p.terms().iter().map(|term| term * &wave.cosine));
        sines.extend(p.terms().iter().map(|term| term * &wave.sine));
        p = p.diff(x).negate_terms();
        p = if p.is_sum() { present::smallest([p.expand(), p]) } else { p };
    }
    let [cosine, sine] =
        [cosines, sines].map(Expr::sum).map(|sum| present::prefer_sum(sum.clone(), present::shorten(&sum)));
    Some(Wave { cosine, sine, ..wave }.to_expr())
}
