//! The basic integrals, and the rewritings that hand an integrand to another method.

use super::substitute::LocalConstants;
use crate::differential::{Power, X};
use crate::expr::{Binder, Constant, Expr, Function, Kind};
use crate::integrate::angle::Angle;
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::reading::{Constants, Reading, readings};
use crate::integrate::shape::{Shape, slope};
use crate::integrate::trace::{self, Step};

/// Powers, exponentials, sines and cosines of a linear argument, and derivatives of unknown functions.
pub fn basic(_: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    match f.kind() {
        Kind::Symbol(_) => Some(f.powi(2) / 2),
        Kind::Power(base, exponent) if !exponent.contains(x) => {
            let (slope, raised) = (slope(base, x)?, exponent.distribute() + 1);
            Some(
                if raised.is_zero() || raised.vanishes() == Some(true) {
                    base.log()
                } else {
                    base.pow(&raised) / raised
                } / slope,
            )
        }
        Kind::Power(base, exponent) if !base.contains(x) => Some(f / (slope(exponent, x)? * base.log())),
        Kind::Call(function, arguments) => {
            let (partner, sign) = match function {
                Function::Sin => (Function::Cos, -1),
                Function::Cos => (Function::Sin, 1),
                Function::Sinh => (Function::Cosh, 1),
                Function::Cosh => (Function::Sinh, 1),
                _ => return None,
            };
            Some(sign * partner.of(&arguments[0]) / slope(&arguments[0], x)?)
        }
        _ => None,
    }
}

/// Term by term; the terms that fail alone are tried together.
pub fn by_terms(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let integral = problem.f.is_sum().then(|| sum_of(search, problem.f.terms(), problem))??;
    // Over a common denominator, the sums over roots of several fractions may cancel.
    (problem.shape != Shape::RATIONAL || !integral.has_binder(Binder::RootSum)).then_some(integral)
}

fn sum_of(search: &mut dyn Integrator, terms: &[Expr], problem: &Problem) -> Option<Expr> {
    trace::note(|| Step::Terms { terms: terms.to_vec() });
    let (mut found, mut failed) = (Vec::new(), Vec::new());
    for term in terms {
        match search.integrate(term, &problem.x) {
            Some(integral) => found.push(integral),
            None => failed.push(term.clone()),
        }
    }
    if failed.len() == terms.len() || failed.len() == 1 {
        return None;
    }
    found.push(search.integrate(&Expr::sum(failed), &problem.x)?);
    Some(Expr::sum(found))
}

/// Opens one bracket of the numerator, the one with the most kinds of function.
pub fn multiply_out(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    const MOST_POWER: i64 = 12;
    let Problem { f, x, .. } = problem;
    let opens = |factor: &&Expr| {
        factor.base().is_sum() && factor.exponent().as_i64().is_some_and(|power| (1..=MOST_POWER).contains(&power))
    };
    let bracket = f
        .factors()
        .iter()
        .filter(opens)
        .max_by_key(|factor| Shape::of(factor, x) != Shape::RATIONAL)
        .filter(|_| !f.is_sum())?;
    let (others, _) = f.split_factors(|factor| factor != bracket);
    let times_base = |product: Expr, _| {
        Expr::sum(product.terms().iter().flat_map(|a| bracket.base().terms().iter().map(move |b| a * b)))
    };
    let opened = (0..bracket.exponent().as_i64()?).fold(Expr::one(), times_base);
    sum_of(search, &opened.terms().iter().map(|term| term * &others).collect::<Vec<_>>(), problem)
}

/// `(c*x^m)^p` is `x^(m*p)` times a factor whose derivative is zero, and so for other bases where
/// `m*p` is whole; and `1/sec(u)` is `cos(u)`.
pub fn plain_factors(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let mut constants = LocalConstants::default();
    let plain = |factor: &Expr| {
        let (base, exponent) = (factor.base(), factor.exponent());
        let (monomial, scale) = base.split_factors(|part| part.contains(x));
        match base.as_unary() {
            Some((function @ (Function::Sec | Function::Csc | Function::Sech | Function::Csch), u))
                if exponent.as_i64().is_some_and(|power| power < 0) =>
            {
                function.definition(u).map_or_else(|| factor.clone(), |reciprocal| reciprocal.pow(&exponent))
            }
            _ if monomial.base().as_symbol() == Some(x)
                && !scale.is_one()
                && !exponent.contains(x)
                && !monomial.exponent().contains(x) =>
            {
                let bare = Expr::from(x).pow(&(monomial.exponent() * exponent).expand());
                constants.name(&(factor / &bare), x) * bare
            }
            _ if exponent.as_integer().is_none() && (monomial.exponent() * &exponent).as_integer().is_some() => {
                let bare = monomial.base().pow(&(monomial.exponent() * exponent));
                constants.name(&(factor / &bare), x) * bare
            }
            _ => factor.clone(),
        }
    };
    let rewritten = Expr::product(f.factors().iter().map(plain).collect::<Vec<_>>());
    (rewritten != *f).then(|| constants.integrate(search, problem, &rewritten))?
}

/// Radicals that share a factor, as `sqrt(1 + x)/sqrt(1 - x^2)` do, are fewer, times a factor whose derivative is zero.
pub fn fewer_radicals(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let (radicals, others) = f.split_factors(|factor| Shape::of(factor, x) == Shape::RADICAL);
    let Reading { view, forms, .. } = readings(&radicals, x, Constants::Exact).next()?;
    let [form] = &forms[..] else {
        return None;
    };
    let form = Some(form.absorbed()).filter(|form| form.powers.len() < radicals.factors().len())?;
    let power = |power: &Power| {
        let is_negative = form.coordinate.values(&view, &power.base.to_fraction(X)).iter().all(|value| value.re < 0.0);
        view.polynomial(&if is_negative { -&power.base } else { power.base.clone() }, X)
            .distribute()
            .pow(&view.compact(&power.exponent))
    };
    let plain = Expr::product(form.powers.iter().map(power)) * view.compact(&form.r);
    let mut constants = LocalConstants::default();
    let rewritten = constants.name(&(radicals / &plain), x) * plain * others;
    (view.value(X).as_symbol().is_some()).then(|| constants.integrate(search, problem, &rewritten))?
}

/// Writes circular and hyperbolic functions of the numerator as exponentials.
pub fn to_exponentials(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let is_wave = |function| matches!(function, Function::Sin | Function::Cos | Function::Sinh | Function::Cosh);
    let has_two_angles = Angle::of(&problem.f, &problem.x).is_none();
    let rewrite = |factor: &Expr| match factor.base().as_unary() {
        Some((function, u)) if is_wave(function) && factor.exponent().as_i64().is_some_and(|power| power > 0) => {
            Some(function.definition(u)?.pow(&factor.exponent()))
        }
        _ => (has_two_angles || !Shape::of(factor, &problem.x).has(Shape::TRIG)).then(|| factor.clone()),
    };
    let rewritten = Expr::product(problem.f.factors().iter().map(rewrite).collect::<Option<Vec<_>>>()?);
    (rewritten != problem.f).then(|| LocalConstants::default().integrate(search, problem, &rewritten))?
}

/// `exp(n*atanh(u))` and its kin are algebraic, and `atan(tan(u))` is `u` plus a step function.
pub fn undo_inverses(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let mut constants = LocalConstants::default();
    let rewritten = f.replace(&mut |part| match part.kind() {
        _ if !part.contains(x) => Some(part.clone()),
        Kind::Power(base, exponent) if base.is(Constant::E) => exponential_of_inverse(exponent),
        Kind::Call(outer, arguments) if outer.is_inverse() => {
            let (inner, u) = arguments[0].as_unary()?;
            let straight = u * direction(*outer, inner)?;
            Some(constants.name(&(part - &straight), x) + straight)
        }
        _ => None,
    });
    (rewritten != *f).then(|| constants.integrate(search, problem, &rewritten))?
}

/// The derivative of `outer(inner(u))`, where that is the same on every branch.
fn direction(outer: Function, inner: Function) -> Option<i64> {
    use Function::*;
    match (outer, inner) {
        (Atan, Tan) | (Acot, Cot) | (Atanh | Acoth, Tanh | Coth) => Some(1),
        (Atan, Cot) | (Acot, Tan) => Some(-1),
        _ => None,
    }
}

fn exponential_of_inverse(exponent: &Expr) -> Option<Expr> {
    let (call, multiple) =
        exponent.split_factors(|factor| factor.as_unary().is_some_and(|(function, _)| function.is_inverse()));
    let (function, u) = call.as_unary()?;
    let (u, multiple) = match function {
        Function::Atanh => (u.clone(), multiple),
        Function::Acoth => (u.recip(), multiple),
        Function::Atan => (Expr::i() * u, multiple / Expr::i()),
        Function::Acot => (Expr::i() / u, multiple / Expr::i()),
        Function::Asinh | Function::Acosh | Function::Asech | Function::Acsch => {
            let definition = function.definition(u)?;
            let logarithm =
                definition.as_unary().and_then(|(function, u)| function.definition(u)).unwrap_or(definition);
            return Some(logarithm.argument_of(Function::Log)?.pow(&multiple));
        }
        _ => return None,
    };
    if multiple.has_constant(Constant::I) {
        return None;
    }
    Some(match multiple.as_i64() {
        Some(odd) if odd % 2 != 0 => {
            (1 + &u * odd.signum()).powi(odd.abs()) * (1 - u.powi(2)).pow(&Expr::ratio(-odd.abs(), 2))
        }
        _ => (1 + &u).pow(&(&multiple / 2)) * (1 - u).pow(&(multiple / -2)),
    })
}
