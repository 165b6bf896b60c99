//! The logarithms and inverse functions of an answer, with short arguments and under their usual names.

use super::rectify::rectify;
use super::{Source, absorb, shorten, smallest};
use crate::budget;
use crate::differential::View;
use crate::expr::{Dual, Expr, Function, Kind, Sample, Symbol};
use crate::integrate::shape::Shape;
use crate::number::float::chop;

const MOST_TICKS_OF_AN_ARGUMENT: u64 = 100_000;

/// A term without its constant. If it is one function, it may change by a constant.
pub fn neat_term(term: &Expr, source: &Source) -> Expr {
    let neat = term.replace(&mut |part| match part.as_unary() {
        _ if source.parts.contains(part) || !part.contains(source.x) || part.bound_symbol().is_some() => {
            Some(part.clone())
        }
        Some((Function::Ei, u)) if let Some(argument) = u.argument_of(Function::Log) => Some(Function::Li.of(argument)),
        Some((function, u)) if function == Function::Log || function.is_inverse() => {
            Some(function.of(&short_argument(u, source)))
        }
        _ => None,
    });
    let (constant, call) = neat.split_factors(|factor| factor.as_number().is_some());
    let replaced = match call.as_unary() {
        Some((Function::Log, u)) if !source.parts.contains(&call) => Some(logarithm(u, source)),
        Some((Function::Atan, u)) => rectify(u, source.f, source.x).or_else(|| arcsine(u, -1, source)),
        Some((Function::Atanh, u)) if !source.parts.contains(&call) => {
            arcsine(u, 1, source).or_else(|| real_area_tangent(u, source))
        }
        _ => None,
    };
    replaced.map_or(neat, |replaced| constant * replaced)
}

fn short_argument(u: &Expr, source: &Source) -> Expr {
    let has_nested_sum = u.operands().any(|operand| operand.any(&mut |part| part.is_sum() && part.contains(source.x)));
    if !has_nested_sum && !Shape::of(u, source.x).has(Shape::RADICAL) {
        return u.clone();
    }
    if super::is_one_radical(u, source.x) {
        return absorb(u);
    }
    let compact =
        budget::attempt(MOST_TICKS_OF_AN_ARGUMENT, || View::of(u, source.x).map(|(view, value)| view.compact(&value)));
    smallest([absorb(u)].into_iter().chain(compact.flatten()))
}

/// `log(u)`, up to a constant.
fn logarithm(u: &Expr, source: &Source) -> Expr {
    let x = source.x;
    let (_, u) = u.split_factors(|factor| !factor.contains(x));
    match u.kind() {
        _ if source.parts.contains(&u.log()) => u.log(),
        Kind::Power(base, exponent) if !exponent.contains(x) => exponent * logarithm(base, source),
        Kind::Power(base, exponent) if !base.contains(x) => exponent * base.log(),
        Kind::Product(factors) => {
            smallest([Expr::sum(factors.iter().map(|factor| logarithm(factor, source))), u.log()])
        }
        Kind::Call(Function::Sec | Function::Csc | Function::Sech | Function::Csch, _) => -u
            .as_unary()
            .and_then(|(function, v)| function.definition(v))
            .map_or(-u.log(), |reciprocal| reciprocal.recip().log()),
        Kind::Sum(_) => {
            let cleared = Some(shorten(&u)).filter(|cleared| {
                cleared.symbolic_factors().iter().any(|factor| !factor.contains(x))
                    || !cleared.coefficient().abs().is_one()
            });
            let u = cleared
                .map(|cleared| cleared.split_factors(|factor| factor.contains(x)).0)
                .filter(|cleared| cleared.is_sum() && cleared.size() <= u.size())
                .unwrap_or(u);
            let opposite = u.negate_terms();
            let is_turned = match (source.parts.contains(&u), source.parts.contains(&opposite)) {
                (false, false) => {
                    is_always(&u, source, |value| value < 0.0)
                        || (u.looks_negative() && !is_always(&u, source, |value| value > 0.0))
                }
                (own, _) => !own,
            };
            if is_turned { opposite } else { u }.log()
        }
        _ => u.log(),
    }
}

/// Whether `u` passes `test` at all the sample points where it and the integrand are real, and there are such.
pub fn is_always(u: &Expr, source: &Source, test: impl Fn(f64) -> bool) -> bool {
    let values = [-31.3, -2.9, -0.83, -0.21, 0.13, 0.67, 1.7, 4.3, 29.0].into_iter().filter_map(|at| {
        let mut sample = Sample::new(vec![(source.x.clone(), Dual::constant(at))]);
        let value = chop(sample.at(u).value);
        (value.im == 0.0 && value.is_finite() && chop(sample.at(source.f).value).im == 0.0).then_some(value.re)
    });
    values.fold(None, |all, value| Some(all.unwrap_or(true) && test(value))) == Some(true)
}

/// `atan` (`sign` -1) or `atanh` (`sign` 1) of `v/sqrt(k + sign*v^2)`, as `asin`, `asinh` or `log`.
fn arcsine(u: &Expr, sign: i64, source: &Source) -> Option<Expr> {
    let x = source.x;
    let (radical, v) = u.split_factors(|factor| factor.contains(x) && factor.exponent() == Expr::ratio(-1, 2));
    if radical.is_one() || radical.factors().len() > 1 {
        return None;
    }
    let k = shorten(&(radical.base() - sign * v.powi(2)).expand());
    match () {
        () if k.contains(x) => None,
        () if k.signs().is_positive() => {
            Some(if sign > 0 { Function::Asinh } else { Function::Asin }.of(&shorten(&(v / k.sqrt()))))
        }
        () => (sign > 0)
            .then(|| {
                let (scale, v) = v.split_factors(|factor| !factor.contains(x));
                logarithm(&smallest([&v * &scale + radical.recip(), v + radical.recip() / scale]), source)
            })
            .filter(|logarithm| k.is_symbol_free() || logarithm.size() <= u.size() + 2),
    }
}

/// `atanh(1/u)`, if that is the one that is real.
fn real_area_tangent(u: &Expr, source: &Source) -> Option<Expr> {
    is_always(u, source, |value| value.abs() > 1.0).then(|| Function::Atanh.of(&absorb(&u.recip())))
}

/// Joins `c*log(a + b) - c*log(a - b)` into `2*c*atanh(b/a)`, where that is much shorter.
pub fn pair_logarithms(mut terms: Vec<(Expr, Expr)>, source: &Source) -> Vec<(Expr, Expr)> {
    let argument =
        |term: &(Expr, Expr)| term.1.argument_of(Function::Log).filter(|_| !source.parts.contains(&term.1)).cloned();
    let mut index = 0;
    while index < terms.len() {
        let joined = (index + 1..terms.len()).find_map(|other| {
            let (first, second) = (argument(&terms[index])?, argument(&terms[other])?);
            let is_opposed = (&terms[index].0 + &terms[other].0).is_zero() && first.is_sum() && second.is_sum();
            let ratio = is_opposed.then(|| (&first - &second).expand() / (&first + &second).expand())?;
            let ratio = smallest([shorten(&ratio), shorten(&ratio.recip())]);
            let value = real_area_tangent(&ratio, source).unwrap_or_else(|| Function::Atanh.of(&ratio));
            (3 * value.size() < 2 * (first.size() + second.size()) && value.contains(source.x))
                .then_some((other, value))
        });
        if let Some((other, value)) = joined {
            terms[index] = (&terms[index].0 * 2 * Expr::from(value.coefficient()), value.with_coefficient(1.into()));
            terms.remove(other);
        }
        index += 1;
    }
    terms
}

/// Writes `u*sign(u)` as `abs(u)`.
pub fn with_absolute_values(answer: &Expr, x: &Symbol) -> Expr {
    if !answer.has_call(Function::Sign) {
        return answer.clone();
    }
    answer.rewrite(&mut |part| {
        let (sign, u) = part
            .factors()
            .iter()
            .filter(|factor| factor.contains(x))
            .find_map(|factor| Some((factor, factor.argument_of(Function::Sign)?)))?;
        let others = shorten(&(part / sign / u));
        let is_multiple =
            !others.factors().iter().any(|factor| factor.base() == u && factor.exponent().looks_negative());
        Some(others * u.abs()).filter(|form| is_multiple && form.size() <= part.size() + 2)
    })
}
