//! Polylogarithms. All come from one formula: if `p` is a polynomial in `log(z)`, then parts turn
//! `p*polylog(s, z)*d(z)/z` into higher polylogarithms times the derivatives of `p`.

use crate::differential::{View, X, inverse, kernels};
use crate::expr::{Expr, Function, Symbol};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::reduce::rational::{self, PartialFractions};
use crate::integrate::reduce::substitute::{by_definitions, constant_value, in_one_exponential};
use crate::integrate::shape::{Shape, is_polynomial};
use crate::poly::field::{Fraction, Poly};

const MOST_DEGREE: usize = 16;

/// `p`, and its derivatives with respect to `log(t)` until they end.
fn derivatives(p: &Expr, t: &Expr, x: &Symbol) -> Option<Vec<Expr>> {
    let (mut all, unit) = (vec![p.clone()], present::shorten(&(t / t.diff(x))));
    while all.len() <= MOST_DEGREE {
        let last = &all[all.len() - 1];
        if constant_value(last, x).is_some() {
            return Some(all);
        }
        let (varying, others) = (last.diff(x) * &unit).split_factors(|factor| {
            Shape::of(factor, x).has(Shape::PRIMITIVE) || is_polynomial(factor, x) && !unit.contains(x)
        });
        all.push(varying * constant_value(&others, x)?);
    }
    None
}

/// The integral of `p*polylog(order, z)*d(z)/z`, given the derivatives of `p`.
fn ladder(derivatives: &[Expr], order: &Expr, z: &Expr) -> Expr {
    let step = |(k, p): (i64, &Expr)| {
        Expr::from(-1).powi(k) * p * Expr::call(Function::Polylog, vec![order + (k + 1), z.clone()])
    };
    Expr::sum((0..).zip(derivatives).map(step))
}

/// The integral of `p*r(t)*d(t)`, where `t` is a function of `x`, and the first variable of `view`.
fn against_rational(
    search: &mut dyn Integrator,
    p: &Expr,
    view: &mut View,
    r: &Fraction,
    t: &Expr,
    x: &Symbol,
) -> Option<Expr> {
    let steps = derivatives(p, t, x)?;
    let parts = PartialFractions::of(r, X)?;
    view.normal.set_value(X, t.clone());
    let (mut terms, mut integrated) = (Vec::new(), vec![rational::antiderivative(&parts.polynomial).to_fraction(X)]);
    for pole in &parts.poles {
        let (own, simple) = pole.reduce(Poly::derivative)?;
        integrated.push(own.to_fraction(X));
        let residue = simple.div_modulo(&pole.factor.derivative(), &pole.factor)?;
        terms.push(match pole.factor.terms().count() {
            _ if residue.is_zero() => Expr::zero(),
            1 => search.integrate(&(view.compact(&residue.leading()) * p * present::shorten(&(t.diff(x) / t))), x)?,
            _ => rational::over_roots(view, &pole.factor, &residue, X, &|root| {
                -ladder(&steps, &Expr::zero(), &present::shorten(&(t / root)))
            }),
        });
    }
    let v = Fraction::sum(integrated);
    terms.push(p * view.compact(&v));
    if let Some(next) = steps.get(1).filter(|_| !v.is_zero()) {
        terms.push(-against_rational(search, next, view, &(v / Fraction::variable(X)), t, x)?);
    }
    Some(Expr::sum(terms))
}

/// A polynomial times a rational function of one exponential, or of circular or hyperbolic functions.
pub fn of_exponential(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let (p, g) = f.split_factors(|factor| is_polynomial(factor, x));
    let g = by_definitions(&g, x, |function| function.is_circular() || function.is_hyperbolic());
    let (change, image, rate) =
        in_one_exponential(search, &g, x).filter(|(_, image, _)| !image.contains(x) && !p.is_one())?;
    let (mut view, mut r) = View::of_rational(&(image / rate), change.symbol())?;
    let mut t = change.restore(&change.u, &|_| None);
    if let Some((step, lower)) = rational::deflated(&r) {
        (t, r) = (t.powi(step), lower / Fraction::from(step));
    }
    let integral = against_rational(search, &p, &mut view, &(r / Fraction::variable(X)), &t, x)?;
    Some(change.constants.restore(&integral))
}

/// A rational function times a power of the logarithm of a linear function, or of a quotient of two.
pub fn of_logarithm(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let (p, weight) = f.split_factors(|factor| Shape::of(factor, x).has(Shape::PRIMITIVE));
    let [logarithm] = &kernels(&p, x)[..] else {
        return None;
    };
    let (mut view, r) = View::of_rational(&weight, x)?;
    let slope =
        Some(logarithm.diff(x)).filter(|_| Shape::of_head(logarithm, x).has(Shape::LOGARITHM | Shape::INVERSE))?;
    let slope =
        view.read(&slope).filter(|slope| !view.varying()[1..].iter().any(|variable| slope.contains(*variable)))?;
    let parts = PartialFractions::of(&slope, X).filter(|parts| {
        parts.polynomial.is_zero() && parts.poles.iter().all(|pole| pole.factor.degree() == 1 && pole.digits.len() == 1)
    })?;
    let (above, below) = match &parts.poles[..] {
        [only] => (only.factor.clone(), Poly::one()),
        [first, second] => (first.factor.clone(), second.factor.clone()),
        _ => return None,
    };
    against_quotient(search, &p, &mut view, &r, [&above, &below], x)
}

/// The integral of `p*r`, where `p` is a polynomial in the logarithm of the quotient of two linear functions.
pub fn against_quotient(
    search: &mut dyn Integrator,
    p: &Expr,
    view: &mut View,
    r: &Fraction,
    [above, below]: [&Poly; 2],
    x: &Symbol,
) -> Option<Expr> {
    let quotient = above.to_fraction(X) / below.to_fraction(X);
    let (t, old) = (view.compact(&quotient), inverse(&quotient));
    let r = r.substitute(X, &old)? * old.derive([(X, &Fraction::ONE)]);
    view.with_variable(t.clone(), |view| against_rational(search, p, view, &r, &t, x))
}

/// A polylogarithm, or `log(1 - z)`, times a polynomial in `log(z)` and the derivative of `log(z)`.
pub fn raise(problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    f.factors().iter().find_map(|factor| {
        let (order, z, sign) = match factor.kind() {
            crate::expr::Kind::Call(Function::Polylog, arguments) if !arguments[0].contains(x) => {
                (arguments[0].clone(), arguments[1].clone(), 1)
            }
            _ => (Expr::one(), present::shorten(&(1 - factor.argument_of(Function::Log)?)), -1),
        };
        let (p, others) =
            (f / factor * &z / z.diff(x)).split_factors(|factor| Shape::of(factor, x).has(Shape::PRIMITIVE));
        Some(sign * ladder(&derivatives(&(p * present::shorten(&others)), &z, x)?, &order, &z))
    })
}
