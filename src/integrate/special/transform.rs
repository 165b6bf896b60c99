//! An exponential, a sine or a cosine against a power or a rational function: `Ei`, `erf`, `Si`,
//! the Fresnel integrals, their kin, and the incomplete gamma function.

use crate::differential::{Surd, looks_positive};
use crate::differential::{View, X};
use crate::expr::{Constant, Expr, Function, Symbol, polynomial};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::reduce::rational::{self, PartialFractions};
use crate::integrate::reduce::substitute::Substitution;
use crate::integrate::reduce::trig::{Wave, linearised};
use crate::integrate::shape::{Shape, is_polynomial, slope};
use crate::number::Rational;
use crate::poly::field::{Fraction, Poly};

const MOST_STEPS: i64 = 60;

/// A function of a phase that its second derivative reproduces.
#[derive(Clone)]
pub(super) enum Carrier {
    /// The exponential as it was written, and its logarithm.
    Exponential(Expr, Expr),
    Wave(Wave),
}

impl Carrier {
    /// The carrier in `f`, and the other factors.
    pub(super) fn of(problem: &Problem) -> Option<(Self, Expr)> {
        let Problem { f, x, shape, .. } = problem;
        if shape.has(Shape::TRIG) {
            let (own, weight) = f.split_factors(|factor| Shape::of(factor, x).has(Shape::TRIG));
            let [wave] = &linearised(&own, x, if shape.has(Shape::CIRCULAR) { 1 } else { -1 })?[..] else {
                return None;
            };
            return Some((Self::Wave(wave.clone()), weight));
        }
        let (own, weight) = f.split_factors(|factor| logarithm(factor, x).is_some());
        Some((Self::Exponential(own.clone(), logarithm(&own, x)?), weight))
    }

    pub(super) fn phase(&self) -> &Expr {
        match self {
            Self::Exponential(_, phase) => phase,
            Self::Wave(wave) => &wave.angle,
        }
    }

    fn value(&self) -> Expr {
        match self {
            Self::Exponential(value, _) => value.clone(),
            Self::Wave(wave) => wave.to_expr(),
        }
    }

    /// The derivative with respect to the phase, and the sign that makes it the integral.
    fn turned(&self) -> (Self, i64) {
        match self {
            Self::Exponential(..) => (self.clone(), 1),
            Self::Wave(wave) => (Self::Wave(wave.turned()), -wave.sign),
        }
    }

    /// With the phase at `offset + z`: the coefficients of `exp(z)`, or of the cosine and sine of `z`.
    pub(super) fn shifted(&self, offset: &Expr, z: &Expr) -> (Expr, Expr) {
        match self {
            Self::Exponential(value, _) => (exponential_constant(value, offset, z), Expr::zero()),
            Self::Wave(wave) => {
                let at_offset = Wave { angle: offset.clone(), ..wave.clone() };
                (at_offset.to_expr(), at_offset.turned().to_expr())
            }
        }
    }

    /// The integral of the carrier times `d(z)/z`, where the phase is `offset + z`.
    fn over_phase(&self, offset: &Expr, z: &Expr) -> Expr {
        let (even, odd) = self.shifted(offset, z);
        let size = if z.looks_negative() { z.negate_terms() } else { z.clone() };
        match self {
            Self::Exponential(..) => even * Function::Ei.of(z),
            Self::Wave(wave) if wave.sign > 0 => even * Function::Ci.of(&size) + odd * Function::Si.of(z),
            Self::Wave(_) => even * Function::Chi.of(&size) + odd * Function::Shi.of(z),
        }
    }

    /// The integral with respect to `w`, where the phase is `offset + b*w^2`.
    fn gaussian(&self, offset: &Expr, b: &Expr, w: &Expr, x: &Symbol) -> Option<Expr> {
        let (even, odd) = self.shifted(offset, &(b * w.powi(2)));
        let (mut view, b) = View::of(b, x)?;
        let sign = if looks_positive(&view, &b) { 1 } else { -1 };
        let (size, over_pi) = (b * Fraction::from(sign), view.normal.fraction(&Expr::pi().recip())?);
        let root_of = |value: &Fraction| Surd::new(&view, value).times(&view, &Fraction::ONE);
        let root = root_of(&size);
        let error = |direction: i64| {
            Expr::pi().sqrt() * if direction > 0 { Function::Erfi } else { Function::Erf }.of(&(&root * w))
                / (2 * &root)
        };
        Some(match self {
            Self::Exponential(..) => even * error(sign),
            Self::Wave(wave) if wave.sign < 0 => {
                let [up, down] = [1, -1].map(|direction| {
                    (&wave.cosine + &wave.sine * direction) * (offset * direction).exp() * error(sign * direction)
                });
                (up + down) / 2
            }
            Self::Wave(_) => {
                let apart = Expr::from(2).sqrt() * &root / Expr::pi().sqrt();
                let scale = if root.has_constant(Constant::Pi) {
                    root_of(&(size * over_pi * Fraction::from(2)))
                } else {
                    apart
                };
                (even * Function::FresnelC.of(&(&scale * w)) + sign * odd * Function::FresnelS.of(&(&scale * w)))
                    / scale
            }
        })
    }

    /// The integral of the carrier times `power*d(z)/z`, where `power` grows as `z^s`.
    fn incomplete_gamma(&self, offset: &Expr, z: &Expr, s: &Expr, power: &Expr) -> Expr {
        let term = |z: Expr| -power * (-&z).pow(&-s) * Expr::call(Function::UpperGamma, vec![s.clone(), -z]);
        match self {
            Self::Exponential(..) => self.shifted(offset, z).0 * term(z.clone()),
            Self::Wave(wave) => {
                let units = if wave.sign > 0 { [Expr::i(), -Expr::i()] } else { [Expr::one(), -Expr::one()] };
                Expr::sum(
                    units.map(|unit| (&wave.cosine + &wave.sine / &unit) * (&unit * offset).exp() * term(unit * z)),
                ) / 2
            }
        }
    }
}

/// A formula with the derivative of `log(f)`, if `f` is built from exponentials.
fn logarithm(f: &Expr, x: &Symbol) -> Option<Expr> {
    match f.factors() {
        _ if !f.contains(x) => Some(Expr::zero()),
        [_] if !f.base().contains(x) => Some(f.exponent() * f.base().log()),
        [_] if f.base() != f && !f.exponent().contains(x) => Some(logarithm(f.base(), x)? * f.exponent()),
        [_] => None,
        factors => Some(Expr::sum(factors.iter().map(|factor| logarithm(factor, x)).collect::<Option<Vec<_>>>()?)),
    }
}

/// `value/exp(z)`, which is `exp(offset)` unless a power of a power makes it depend on the branch.
fn exponential_constant(value: &Expr, offset: &Expr, z: &Expr) -> Expr {
    if value
        .factors()
        .iter()
        .any(|factor| factor.base().factors().iter().any(|inner| inner.exponent().as_number().is_none()))
    {
        return value * (-z).exp();
    }
    let power = |term: &Expr| match term
        .factors()
        .iter()
        .find(|factor| value.factors().iter().any(|own| **factor == own.base().log()))
    {
        Some(logarithm) => {
            logarithm.argument_of(Function::Log).map_or_else(|| term.exp(), |base| base.pow(&(term / logarithm)))
        }
        None => term.exp(),
    };
    Expr::product(offset.terms().iter().map(power).collect::<Vec<_>>())
}

/// A power of `x` times a carrier whose phase is `a + b*x^n`.
pub fn of_monomial(problem: &Problem) -> Option<Expr> {
    let ((carrier, weight), x) = (Carrier::of(problem)?, &problem.x);
    let symbol = Expr::from(x);
    let order = |f: &Expr| Some(present::shorten(&(f.diff(x) * &symbol / f))).filter(|order| !order.contains(x));
    let (varying, constant): (Vec<_>, Vec<_>) =
        carrier.phase().expand().terms().iter().cloned().partition(|term| term.contains(x));
    let (z, offset) = (present::shorten(&Expr::sum(varying)), present::shorten(&Expr::sum(constant)));
    let n = order(&z)?;
    let term = |weight: &Expr| {
        let power = weight * &symbol;
        descend(&carrier, &offset, &z, &present::shorten(&(order(&power)? / &n)), &power, x)
    };
    let (polynomial, others) = weight.split_factors(|factor| is_polynomial(factor, x) && factor.base().is_sum());
    let opens = Shape::of(&others, x).has(Shape::RADICAL | Shape::POWER);
    let weights = if opens { polynomial.expand() } else { polynomial.clone() };
    let weights = if opens { weights.terms() } else { std::slice::from_ref(&weights) };
    Some(Expr::sum(weights.iter().map(|own| term(&(own * &others))).collect::<Option<Vec<_>>>()?) / &n)
}

/// The integral of the carrier times `power*d(z)/z`; parts move a whole or half `s` to 0 or 1/2.
fn descend(carrier: &Carrier, offset: &Expr, z: &Expr, s: &Expr, power: &Expr, x: &Symbol) -> Option<Expr> {
    let Some(twice) = (s * 2).as_i64().filter(|twice| twice.abs() <= 2 * MOST_STEPS) else {
        return Some(carrier.incomplete_gamma(offset, z, s, power));
    };
    let (turned, sign) = carrier.turned();
    Some(match twice {
        0 => power * carrier.over_phase(offset, z),
        1 => {
            let b = z.split_factors(|factor| !factor.contains(x)).0;
            let w = Expr::from(x)
                .pow(&(present::shorten(&(z.diff(x) * Expr::from(x) / z)) * Expr::from(Rational::ratio(1, 2))));
            2 * power / &w * carrier.gaussian(offset, &b, &w, x)?
        }
        2 => sign * power / z * turned.value(),
        3.. => sign * (power / z * turned.value() - (s - 1) * descend(&turned, offset, z, &(s - 1), &(power / z), x)?),
        _ => (power * carrier.value() - descend(&turned, offset, z, &(s + 1), &(power * z), x)?) / s,
    })
}

/// A rational function times a carrier with a linear phase.
pub fn of_rational(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let ((carrier, weight), x) = (Carrier::of(problem)?, &problem.x);
    let speed = slope(carrier.phase(), x)?;
    let (view, r) = View::of_rational(&weight, x)?;
    let parts = PartialFractions::of(&r, X).filter(|parts| !parts.poles.is_empty())?;
    let mut terms = vec![search.integrate(&(view.polynomial(&parts.polynomial, X) * carrier.value()), x)?];
    for mut pole in parts.poles {
        let (mut carrier, mut factor) = (carrier.clone(), Expr::one());
        while !pole.digits.is_empty() {
            let (integrated, simple) = pole.reduce(Poly::derivative)?;
            let at_root = |root: &Expr| {
                let offset = present::shorten(&carrier.phase().subs(x, root));
                carrier.over_phase(&offset, &present::shorten(&(&speed * (Expr::from(x) - root))))
            };
            let residue = simple.div_modulo(&pole.factor.derivative(), &pole.factor)?;
            terms.push(&factor * rational::over_roots(&view, &pole.factor, &residue, X, &at_root));
            terms.extend(integrated.terms().map(|(digit, order)| {
                &factor * present::over_power(&view, digit, &pole.factor, order, X) * carrier.value()
            }));
            (pole, carrier, factor) = (integrated, carrier.turned().0, -factor * &speed);
        }
    }
    Some(Expr::sum(terms))
}

/// A polynomial times a carrier with a quadratic phase, by completing the square.
pub fn of_quadratic(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let ((carrier, weight), x) = (Carrier::of(problem)?, &problem.x);
    let terms = polynomial::coefficients(carrier.phase(), x).ok().filter(|_| is_polynomial(&weight, x))?;
    let [(2, a), (1, b), ..] = &terms[..] else {
        return None;
    };
    let centre = present::shorten(&(-b / (2 * a)));
    let change = Substitution::new(search, x, present::shorten(&(Expr::from(x) - &centre)));
    let (offset, z) = (present::shorten(&carrier.phase().subs(x, &centre)), present::shorten(a) * change.u.powi(2));
    let weight = polynomial::coefficients(&weight.subs(x, &(&change.u + centre)), change.symbol()).ok()?;
    let term = |(power, coefficient): &(u64, Expr)| {
        let raised = i64::try_from(*power).ok()? + 1;
        Some(
            present::shorten(coefficient)
                * descend(&carrier, &offset, &z, &Expr::ratio(raised, 2), &change.u.powi(raised), change.symbol())?
                / 2,
        )
    };
    Some(change.restore(&Expr::sum(weight.iter().map(term).collect::<Option<Vec<_>>>()?), &|_| None))
}
