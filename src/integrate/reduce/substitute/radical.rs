//! Substitutions that remove one radical, wherever it stands.

use super::Substitution;
use crate::differential::{Surd, looks_positive};
use crate::differential::{View, X, all_kernels};
use crate::expr::{Expr, Kind};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::shape::Shape;
use crate::number::Rational;
use crate::poly::field::{Fraction, Poly};

/// The rational bases of the radicals of the problem, each with the least common degree.
fn radicands(problem: &Problem) -> Vec<(Expr, i64)> {
    let mut found: Vec<(Expr, Rational)> = Vec::new();
    for kernel in all_kernels(&problem.f, &problem.x) {
        if let Kind::Power(base, exponent) = kernel.kind()
            && let Some(exponent) = exponent.as_number()
            && Shape::of(base, &problem.x) == Shape::RATIONAL
        {
            match found.iter_mut().find(|known| known.0 == *base) {
                Some(known) => known.1 = known.1.gcd(exponent),
                None => found.push((base.clone(), exponent.gcd(&Rational::ONE))),
            }
        }
    }
    found.into_iter().filter_map(|(base, step)| Some((base, step.denom().to_i64()?))).collect()
}

/// `u = base^(1/n)`, where the base is a quotient of linear functions.
pub fn radical(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    radicands(problem).into_iter().take(2).find_map(|(base, degree)| {
        let (view, value) = View::of(&base, &problem.x)?;
        let (above, below) = value.split(X);
        if above.degree().max(below.degree()) != 1 {
            return None;
        }
        let change = Substitution::new(search, &problem.x, base.pow(&Expr::ratio(1, degree)));
        let power = Fraction::variable(X).power(degree.unsigned_abs());
        let old = (&power * below.coefficient(0) - above.coefficient(0))
            / (above.coefficient(1) - power * below.coefficient(1));
        parametrised(search, problem, change, view, &old, (&base, degree, &Fraction::variable(X)))
    })
}

/// Euler's substitutions for the square root of a quadratic.
pub fn euler(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    radicands(problem).into_iter().filter(|radicand| radicand.1 == 2).take(2).find_map(|(base, _)| {
        let (mut view, value) = View::of(&base, &problem.x)?;
        let q = Poly::from_fraction(&value, X).filter(|q| q.degree() == 2)?;
        let (u, x, two) = (Fraction::variable(X), Expr::from(&problem.x), Fraction::from(2));
        let [c, b, a] = [0, 1, 2].map(|power| q.coefficient(power));
        let (value, old, root) = if looks_positive(&view, &a) || c.is_zero() {
            let r = Surd::new(&view, &a).adjoin(&mut view)?;
            let old = (&u * &u - c) / (b + two * &r * &u);
            (base.sqrt() + view.compact(&r) * x, old.clone(), u - r * old)
        } else {
            let r = Surd::new(&view, &c).adjoin(&mut view)?;
            let old = (two * &r * &u - b) / (a - &u * &u);
            ((base.sqrt() - view.compact(&r)) / x, old.clone(), u * old + r)
        };
        let change = Substitution::new(search, &problem.x, value);
        parametrised(search, problem, change, view, &old, (&base, 2, &root))
    })
}

/// Integrates after `x` and the root of `base` of this degree are written as fractions in `u`.
fn parametrised(
    search: &mut dyn Integrator,
    problem: &Problem,
    mut change: Substitution,
    mut view: View,
    old: &Fraction,
    (base, degree, root): (&Expr, i64, &Fraction),
) -> Option<Expr> {
    let speed = old.derive([(X, &Fraction::ONE)]);
    let [old, root, speed] =
        view.with_variable(change.u.clone(), |view| [old, root, &speed].map(|value| view.compact(value)));
    let x = &problem.x;
    let integrand = change.image(&problem.f, &mut |_, part| match part {
        _ if part.base() == base
            && let Some(power) = (part.exponent() * degree).as_i64() =>
        {
            Some(root.powi(power))
        }
        _ if Shape::of(part, x) == Shape::RATIONAL => Some(present::shorten(&part.subs(x, &old))),
        _ => None,
    });
    change.integrate(search, &(integrand * speed))
}
