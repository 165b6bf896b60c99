//! A hypergeometric series times a power of its argument, term by term: the integral has one
//! more parameter above and below.

use super::growth::Growth;
use super::products;
use crate::expr::{Constant, Expr, Function, Kind, Symbol};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::shape::Shape;
use crate::integrate::trace;

const MOST_POLE_ORDER: i64 = 30;

/// `factor*pFq(upper; lower; z)`.
#[derive(Clone)]
struct Series {
    factor: Expr,
    upper: Vec<Expr>,
    lower: Vec<Expr>,
    z: Expr,
}

pub fn method(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let (call, weight) = f.split_factors(|factor| Shape::of(factor, x).has(Shape::SPECIAL));
    let (mut series, rest) = Series::of(&call)?;
    series.factor = series.factor * &weight;
    let is_fixed = series.upper.iter().chain(&series.lower).all(|parameter| !parameter.contains(x));
    let integral = series.forms().iter().filter(|_| is_fixed).find_map(|form| form.integral(x))?;
    let of_rest = |term: &Expr| trace::silently(|| search.integrate(&(term * &weight), x));
    Some(integral + Expr::sum(rest.terms().iter().map(of_rest).collect::<Option<Vec<_>>>()?))
}

/// Where parts would bring in a logarithm, and no end.
pub fn over_argument(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let (call, weight) = problem.f.split_factors(|factor| Shape::of(factor, &problem.x).has(Shape::SPECIAL));
    Growth::of(&weight, call.as_unary()?.1, &problem.x)?.order.is_zero().then(|| method(search, problem))?
}

/// A product of powers times an inverse function. Parts, with the series about 0, leave such a series times a power.
pub fn by_parts(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let (inverse, weight) = f.split_factors(|factor| Shape::of(factor, x).has(Shape::PRIMITIVE));
    let slope = inverse.diff(x);
    let has_power_of_x = weight
        .factors()
        .iter()
        .any(|factor| factor.exponent().as_integer().is_none() && Growth::of(factor, &x.into(), x).is_some());
    let primitive = has_power_of_x.then(|| products::about_zero(&weight, x))??;
    let terms = present::flatten(&primitive, x);
    let of_term =
        |(constant, term): &(Expr, Expr)| Some(constant * trace::silently(|| search.integrate(&(term * &slope), x))?);
    let has_series = primitive.any(&mut |part| part.as_hypergeometric().is_some());
    let leads_to_series = inverse.exponent().as_i64() == Some(if has_series { 1 } else { 2 });
    let rest = leads_to_series.then(|| terms.iter().map(of_term).collect::<Option<Vec<_>>>())??;
    Some(primitive * inverse - Expr::sum(rest))
}

impl Series {
    /// With what must be added to it to make `call`.
    fn of(call: &Expr) -> Option<(Self, Expr)> {
        use Function::*;
        if let Some(([upper, lower], z)) = call.as_hypergeometric() {
            let series = Self { factor: Expr::one(), upper: upper.to_vec(), lower: lower.to_vec(), z: z.clone() };
            return Some((series, Expr::zero()));
        }
        let Kind::Call(function, arguments) = call.kind() else {
            return None;
        };
        let (n, u, pi) = (&arguments[0], arguments.last()?, Expr::pi());
        let quarters = |all: &[i64]| all.iter().map(|own| Expr::ratio(*own, 4)).collect::<Vec<_>>();
        let series = |factor, upper, lower, z| Self { factor, upper: quarters(upper), lower: quarters(lower), z };
        let sign = if matches!(*function, Erfi | Shi | Chi | BesselI) { 1 } else { -1 };
        let (square, euler_gamma) = (u.powi(2) * sign, Expr::from(Constant::EulerGamma));
        let fourth = -pi.powi(2) * u.powi(4) / 16;
        let plain = match *function {
            Erf | Erfi => series(2 * u / pi.sqrt(), &[2], &[6], square),
            Erfc => return Some((series(-2 * u / pi.sqrt(), &[2], &[6], square), Expr::one())),
            Si | Shi => series(u.clone(), &[2], &[6, 6], square / 4),
            Ci | Chi => return Some((series(&square / 4, &[4, 4], &[6, 8, 8], square / 4), euler_gamma + u.log())),
            Ei => {
                let logarithm = u.log() / 2 - u.recip().log() / 2;
                return Some((series(u.clone(), &[4, 4], &[8, 8], u.clone()), euler_gamma + logarithm));
            }
            FresnelS => series(pi * u.powi(3) / 6, &[3], &[6, 7], fourth),
            FresnelC => series(u.clone(), &[1], &[2, 5], fourth),
            EllipticK => series(pi / 2, &[2, 2], &[4], u.clone()),
            CompleteE => series(pi / 2, &[-2, 2], &[4], u.clone()),
            BesselJ | BesselI => {
                let factor = (u / 2).pow(n) / Gamma.of(&(n + 1));
                Self { factor, upper: Vec::new(), lower: vec![n + 1], z: square / 4 }
            }
            _ => return None,
        };
        Some((plain, Expr::zero()))
    }

    /// With Kummer's transformation of 1F1, or Euler's of 2F1.
    fn forms(self) -> Vec<Self> {
        let difference = |c: &Expr, a: &Expr| present::shorten(&(c - a).expand());
        let transformed = match (&self.upper[..], &self.lower[..]) {
            ([a], [c]) => {
                let factor = &self.factor * self.z.exp();
                let factor = factor.rewrite(&mut |part| part.as_exp().map(|exponent| exponent.expand().exp()));
                Some(Self { factor, upper: vec![difference(c, a)], z: -&self.z, ..self.clone() })
            }
            ([a, b], [c]) => Some(Self {
                factor: &self.factor * present::shorten(&(1 - &self.z)).pow(&(c - a - b).expand()),
                upper: vec![difference(c, a), difference(c, b)],
                ..self.clone()
            }),
            _ => None,
        };
        [self].into_iter().chain(transformed).collect()
    }

    fn integral(&self, x: &Symbol) -> Option<Expr> {
        let Growth { mut power, order: mut s } = Growth::of(&self.factor, &self.z, x)?;
        let (mut upper, mut lower, mut terms) = (self.upper.clone(), self.lower.clone(), Vec::new());
        // The terms up to the one with a logarithm are taken off, and leave a series with 1 and `count + 1` more.
        if let Some(count) = s.as_i64().filter(|s| *s <= 0).map(|s| 1 - s) {
            for k in (count <= MOST_POLE_ORDER).then_some(0..count)? {
                terms.push(if s.is_zero() { &power * self.z.log() } else { &power / &s });
                let ratio = Expr::product(upper.iter().cloned()) / Expr::product(lower.iter().cloned()) / (k + 1);
                (power, s) = (power * ratio * &self.z, s + 1);
                upper.iter_mut().chain(&mut lower).for_each(|parameter| *parameter = &*parameter + 1);
            }
            upper.push(Expr::one());
            lower.push(Expr::from(count + 1));
        }
        upper.push(s.clone());
        lower.push(present::shorten(&(&s + 1).expand()));
        upper.retain(|own| {
            let twin = lower.iter().position(|other| (other - own).vanishes() == Some(true));
            twin.map(|place| lower.remove(place)).is_none()
        });
        Some(Expr::sum(terms) + present::absorb(&(power / s)) * Expr::hypergeometric(&upper, &lower, &self.z))
    }
}
