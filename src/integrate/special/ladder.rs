//! A power or a polynomial times a function of a family that integration moves along: the
//! incomplete gamma function, `expint`, Hurwitz's zeta, `polygamma` and the Bessel functions.

use super::growth::Growth;
use crate::expr::{Constant, Expr, Function, Kind, Symbol};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::shape::{Shape, is_polynomial, slope};
use crate::integrate::trace;

const MOST_STEPS: i64 = 200;

pub fn method(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let (call, weight) = f.split_factors(|factor| Shape::of(factor, x).has(Shape::SPECIAL));
    let Kind::Call(function, arguments) = call.kind() else {
        return None;
    };
    let [index, z] = &arguments[..] else {
        return None;
    };
    match *function {
        _ if index.contains(x) => None,
        Function::UpperGamma => of_gamma(search, &weight, index, z, x),
        Function::Expint => {
            let by_parts = || against_polynomial(&weight, &call, x);
            let by_growth = || Some(of_expint(&Growth::of(&weight, z, x)?, index, z));
            let as_exponential = || {
                let lower = |higher: Expr, n: i64| ((-z).exp() - higher * n) / z;
                let lowest = index.as_i64().filter(|n| (-MOST_STEPS..0).contains(n))?;
                let fraction = present::shorten(&((lowest..0).rev().fold((-z).exp() / z, lower) * z.exp()));
                search.integrate(&(fraction * (-z).exp() * &weight), x)
            };
            let found = if weight.is_one() { by_parts().or_else(by_growth) } else { by_growth().or_else(by_parts) };
            found.or_else(as_exponential)
        }
        Function::HurwitzZeta | Function::Polygamma => against_polynomial(&weight, &call, x),
        Function::BesselJ | Function::BesselY | Function::BesselI | Function::BesselK => {
            of_bessel(*function, &Growth::of(&weight, z, x)?, index, z)
        }
        _ => None,
    }
}

fn gamma(s: &Expr, z: &Expr) -> Expr {
    Expr::call(Function::UpperGamma, vec![s.expand(), z.clone()])
}

/// By parts, `z^k*gamma(s, z)*d(z)/z` has the integral `(z^k*gamma(s, z) - gamma(s + k, z))/k`.
fn of_gamma(search: &mut dyn Integrator, weight: &Expr, s: &Expr, z: &Expr, x: &Symbol) -> Option<Expr> {
    let raised =
        |Growth { power, order }: &Growth| present::absorb(&(power / z.pow(order) / order)) * gamma(&(s + order), z);
    match &Growth::terms(weight, z, x)?[..] {
        [growth] if growth.order.is_zero() => Some(&growth.power * gamma_over_argument(s, z)),
        [growth] => Some(&growth.power * gamma(s, z) / &growth.order - raised(growth)),
        terms => {
            let primitive = trace::silently(|| search.integrate(weight, x))?;
            let at_zero = present::shorten(&primitive.subs(x, &(-z.subs(x, &Expr::zero()) / slope(z, x)?)));
            Some((primitive - at_zero) * gamma(s, z) - Expr::sum(terms.iter().map(raised)))
        }
    }
}

/// The integral of `gamma(s, z)*d(z)/z`. A whole `s` moves to 0 or 1 by `gamma(s + 1, z) = s*gamma(s, z) + z^s*exp(-z)`.
fn gamma_over_argument(s: &Expr, z: &Expr) -> Expr {
    let series = |a: &Expr, count| Expr::hypergeometric(&vec![a.clone(); count], &vec![(a + 1).expand(); count], &-z);
    let Some(whole) = s.as_i64() else {
        return Function::Gamma.of(s) * z.log() - z.pow(s) * series(s, 2) / s.powi(2);
    };
    if whole > 0 {
        let step = |lower: Expr, k: i64| lower * k - gamma(&k.into(), z);
        return (1..whole).fold(Function::Ei.of(&-z), step);
    }
    let at_zero = z * series(&Expr::one(), 3) - Expr::from(Constant::EulerGamma) * z.log() - z.log().powi(2) / 2;
    (whole..0).rev().fold(at_zero, |higher, k| (higher + gamma(&k.into(), z)) / k)
}

fn of_expint(Growth { power, order }: &Growth, n: &Expr, z: &Expr) -> Expr {
    let expint = |n: Expr| Expr::call(Function::Expint, vec![n.expand(), z.clone()]);
    match (n + order - 1).expand() {
        // There `expint(n, z)` is `gamma(order, z)/z^order`.
        gap if gap.is_zero() => present::absorb(&(power / z.pow(order))) * gamma_over_argument(order, z),
        gap => power * (expint(n.clone()) - expint(1 - order)) / gap,
    }
}

/// By parts, until the polynomial is gone.
fn against_polynomial(p: &Expr, call: &Expr, x: &Symbol) -> Option<Expr> {
    let (mut p, mut term, mut terms) = (is_polynomial(p, x).then(|| p.clone())?, call.clone(), Vec::new());
    while !p.is_zero() {
        let (call, constant) = term.split_factors(|factor| factor.contains(x));
        let Kind::Call(function, arguments) = call.kind() else {
            return None;
        };
        let ([index], z) = (arguments.first_chunk()?, arguments.get(1)?);
        let moved = |step: i64| Expr::call(*function, vec![index + step, z.clone()]);
        let primitive = match *function {
            Function::Expint => -moved(1),
            Function::HurwitzZeta => moved(-1) / (1 - index),
            Function::Polygamma if index.is_zero() => Function::LogGamma.of(z),
            Function::Polygamma => moved(-1),
            _ => return None,
        };
        term = Some(constant * primitive / slope(z, x)?).filter(|term| !term.is_undefined())?;
        terms.push(&p * &term);
        p = p.diff(x).negate_terms();
    }
    Some(Expr::sum(terms))
}

/// By parts, along `D(z^n*C(n, z)) = z^n*C(n - 1, z)` or its twin for `z^-n`, where that ends.
fn of_bessel(function: Function, growth: &Growth, n: &Expr, z: &Expr) -> Option<Expr> {
    [1, -1].into_iter().find_map(|direction: i64| {
        let excess = (&growth.order - n * direction - 2).expand().as_i64();
        let excess = excess.filter(|excess| (0..=MOST_STEPS).contains(excess) && excess % 2 == 0)?;
        let sign = match (function, direction) {
            (Function::BesselK, _) | (Function::BesselJ | Function::BesselY, -1) => -1,
            _ => 1,
        };
        let (mut coefficient, mut terms) = (&growth.power * sign / z, Vec::new());
        for step in 0..=excess / 2 {
            terms.push(&coefficient * Expr::call(function, vec![n + direction * (step + 1), z.clone()]));
            coefficient = coefficient * (sign * (2 * step - excess)) / z;
        }
        Some(Expr::sum(terms))
    })
}
