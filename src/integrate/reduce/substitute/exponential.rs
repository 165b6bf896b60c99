//! `u = exp(a*x)` and `u = log(c*x^n)`.

use super::{Substitution, constant_value};
use crate::differential::all_kernels;
use crate::expr::{Expr, Function, Kind, Symbol};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::shape::{Shape, slope};
use crate::number::Rational;

/// The constant `D(f)/f`, if `f` is built from exponentials of linear functions by powers and products.
fn rate(f: &Expr, x: &Symbol) -> Option<Expr> {
    match f.kind() {
        _ if !f.contains(x) => Some(Expr::zero()),
        Kind::Power(base, exponent) if !base.contains(x) => Some(slope(exponent, x)? * base.log()),
        Kind::Power(base, exponent) if !exponent.contains(x) => Some(rate(base, x)? * exponent),
        Kind::Product(factors) => {
            Some(Expr::sum(factors.iter().map(|factor| rate(factor, x)).collect::<Option<Vec<_>>>()?))
        }
        _ => None,
    }
}

/// `f` in powers of one exponential, which is returned as a substitution with its rate.
pub fn in_one_exponential(search: &mut dyn Integrator, f: &Expr, x: &Symbol) -> Option<(Substitution, Expr, Expr)> {
    let mut exponentials = Vec::new();
    f.any(&mut |part| {
        exponentials.extend(
            rate(part, x)
                .filter(|rate| matches!(part.kind(), Kind::Power(..)) && !rate.is_zero())
                .map(|rate| (part.clone(), rate)),
        );
        false
    });
    let is_inner = |own: &Expr| {
        exponentials.iter().any(|(other, _)| {
            other != own && other.exponent().as_integer().is_none() && other.base().any(&mut |part| part == own)
        })
    };
    let outermost: Vec<&(Expr, Expr)> = exponentials.iter().filter(|(own, _)| !is_inner(own)).collect();
    let (first, unit) = *outermost.iter().min_by_key(|(part, rate)| (rate.looks_negative(), part.size())).as_ref()?;
    let multiple = |rate: &Expr| {
        let mut normal = crate::expr::Normal::new(crate::expr::Depth::Shallow);
        normal.fraction(&(rate / unit))?.as_number().cloned()
    };
    let step = outermost.iter().try_fold(Rational::ZERO, |step, (_, rate)| Some(step.gcd(&multiple(rate)?)))?;
    let step = if unit.looks_negative() { -step } else { step };
    let value = first.base().pow(&first.exponent().scale_terms(&step));
    let mut change = Substitution::new(search, x, value.clone());
    let image = change.image(f, &mut |change, part| {
        let power = Expr::from(multiple(&rate(part, x).filter(|_| matches!(part.kind(), Kind::Power(..)))?)? / &step);
        let constant = constant_value(&(part / value.pow(&power)), x)?;
        Some(change.constants.name(&constant, x) * change.u.pow(&power))
    });
    Some((change, image, unit * Expr::from(step)))
}

/// `f` with the functions that `wanted` accepts written by their definitions.
pub fn by_definitions(f: &Expr, x: &Symbol, wanted: fn(Function) -> bool) -> Expr {
    f.replace(&mut |part| {
        let (function, u) = part.as_unary().filter(|(function, _)| wanted(*function) && part.contains(x))?;
        Some(by_definitions(&function.definition(u)?, x, wanted))
    })
}

pub fn exponential(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let f = by_definitions(&problem.f, &problem.x, Function::is_hyperbolic);
    let (change, image, rate) = in_one_exponential(search, &f, &problem.x)?;
    change.integrate(search, &(image / (&change.u * rate)))
}

/// A power of a linear function times a function of the logarithm of a power of it.
pub fn logarithm(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let logarithm = all_kernels(f, x).into_iter().find(|kernel| kernel.argument_of(Function::Log).is_some())?;
    let argument = logarithm.argument_of(Function::Log)?;
    let (own, weight) = f.split_factors(|factor| Shape::of(factor, x).has(Shape::LOGARITHM));
    let mut change = Substitution::new(search, x, logarithm.clone());
    let image = change.image(&own, &mut |change, part| (*part == logarithm).then(|| change.u.clone()));
    let weight = weight / logarithm.diff(x);
    let order =
        constant_value(&(weight.diff(x) / (&weight * logarithm.diff(x))), x).filter(|order| !order.contains(x))?;
    let constant = present::shorten(&(&weight / argument.pow(&order)));
    let (u, growth) = (change.symbol().clone(), (&order * &change.u).exp());
    let integrand = change.constants.name(&constant, x) * image * growth;
    let restore = |part: &Expr| {
        let exponent = part.as_exp()?;
        Some(argument.pow(&slope(&exponent, &u)?) * exponent.subs(&u, &Expr::zero()).exp())
    };
    change.integrate_with(search, &integrand, &restore)
}

/// A rational function times a function of the logarithm of a quotient of linear functions: that quotient.
pub fn quotient_in_logarithm(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let logarithm = all_kernels(f, x).into_iter().find(|kernel| kernel.argument_of(Function::Log).is_some())?;
    let (varying, _) = logarithm.argument_of(Function::Log)?.split_factors(|factor| factor.contains(x));
    let inner = if let [power] = varying.factors() {
        power.base().split_factors(|factor| factor.contains(x)).0
    } else {
        varying
    };
    let [first, second] = inner.factors() else {
        return None;
    };
    let (above, below) = if first.exponent().looks_negative() { (second, first) } else { (first, second) };
    (above.exponent() + below.exponent()).is_zero().then(|| by_quotient(search, problem, above.base(), below.base()))?
}

/// The reciprocal of the linear function by which the argument of a function or an exponent is divided.
pub fn quotient_in_argument(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let mut below = None;
    for kernel in all_kernels(f, x).iter().filter(|own| Shape::of_head(own, x).has(Shape::EXPONENTIAL | Shape::TRIG)) {
        kernel.visit(&mut |part| {
            let is_divisor = part.exponent().as_i64().is_some_and(|power| power < 0) && slope(part.base(), x).is_some();
            below = below.take().or_else(|| is_divisor.then(|| part.base().clone()));
        });
    }
    by_quotient(search, problem, &Expr::one(), &below?)
}

fn by_quotient(search: &mut dyn Integrator, problem: &Problem, above: &Expr, below: &Expr) -> Option<Expr> {
    let x = &problem.x;
    let [(a, b), (c, d)] = [above, below]
        .map(|side| (slope(side, x).or_else(|| side.is_one().then(Expr::zero)), side.subs(x, &Expr::zero())));
    let mut change = Substitution::new(search, x, above / below);
    let old = (&d * &change.u - b) / (a? - c? * &change.u);
    let image = change.image(&problem.f, &mut |_, part| {
        (Shape::of(part, x) == Shape::RATIONAL).then(|| present::shorten(&part.subs(x, &old)))
    });
    change.integrate(search, &present::shorten(&(image * old.diff(change.symbol()))))
}
