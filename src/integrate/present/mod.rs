//! The one stage that turns what a method found into what a teacher would write.

pub mod angles;
mod arrange;
mod continuity;
mod functions;
mod local_constants;
mod real;
mod rectify;
pub mod staircase;

pub use crate::expr::compact::{absorb, compact, shorten, smallest};
pub use arrange::{arrange, over_power, polynomial, prefer_sum};
pub use real::with_real_logarithms;

use super::angle::Angle;
use super::verify;
use crate::budget;
use crate::differential::View;
use crate::expr::{Expr, Function, Kind, Symbol};
use crate::integrate::shape::Shape;
use crate::sorting::Arrange;

const MOST_TICKS: u64 = 20_000_000;
const MOST_TICKS_OF_JUMPS: u64 = 1_500_000;
const MOST_TICKS_OF_A_GROUP: u64 = 400_000;

/// The integrand, whose own parts an answer keeps.
struct Source<'a> {
    f: &'a Expr,
    x: &'a Symbol,
    parts: rustc_hash::FxHashSet<Expr>,
}

/// Tidies an integral of `f`, and lets it pass only if its derivative agrees.
pub fn finish(raw: &Expr, f: &Expr, x: &Symbol) -> Option<Expr> {
    let tidied = budget::attempt(MOST_TICKS, || {
        let tidied = tidy(raw, f, x);
        // The steps of floors must be taken out first, which is done at the very end.
        let continuous = || (!f.has_call(Function::Floor)).then(|| continuity::without_jumps(&tidied, f, x))?;
        let continuous = budget::attempt(MOST_TICKS_OF_JUMPS, continuous).flatten().filter(|own| *own != tidied);
        functions::with_absolute_values(&continuous.map_or(tidied, |continuous| tidy(&continuous, f, x)), x)
    });
    let passed =
        tidied.iter().chain([raw]).position(|answer| !answer.is_undefined() && verify::is_antiderivative(answer, f, x));
    #[cfg(test)]
    assert_eq!(passed, Some(0), "{raw}, tidied to {tidied:?}, is no integral of {f}");
    let answer = tidied.into_iter().chain([raw.clone()]).nth(passed?)?;
    let resolved = budget::attempt(MOST_TICKS_OF_JUMPS, || local_constants::resolved(&answer, f, x));
    Some(resolved.filter(|own| *own != answer && verify::is_antiderivative(own, f, x)).unwrap_or(answer))
}

fn tidy(raw: &Expr, f: &Expr, x: &Symbol) -> Expr {
    let mut source = Source { f, x, parts: Default::default() };
    f.visit(&mut |part| {
        source.parts.insert(part.clone());
    });
    let mut answer = raw.clone();
    if Shape::of(raw, x).has(Shape::TRIG)
        && let Some(angle) = Angle::of(f, x)
    {
        // The methods for one angle have weighed its charts already.
        let is_weighed = Shape::of(raw, x).has(Shape::ENDLESS) || (!f.is_sum() && angle.is_only_argument_in(f));
        answer = if is_weighed { angles::polished(&angle, &answer) } else { angles::neatest(&angle, &answer) };
    }
    let terms = flatten(&answer, x).into_iter().flat_map(|(constant, term)| {
        flatten(&functions::neat_term(&term, &source), x).into_iter().map(move |(own, term)| (&constant * own, term))
    });
    let terms = functions::pair_logarithms(merged(terms.collect()), &source);
    let answer = Expr::sum(grouped(terms, x));
    let answer = answer.rewrite(&mut |part| match part.kind() {
        Kind::Product(_) | Kind::Power(..) if !source.parts.contains(part) => {
            Some(crate::expr::compact::orient(part, |sum| source.parts.contains(sum)))
        }
        _ => None,
    });
    with_common_factor(&answer, x)
}

/// The terms of `expr` as constants and the factors that depend on `x`.
pub fn flatten(expr: &Expr, x: &Symbol) -> Vec<(Expr, Expr)> {
    let mut terms = Vec::new();
    for term in expr.terms() {
        let (constant, varying) = term.split_factors(|factor| !factor.contains(x));
        if varying.is_sum() {
            terms.extend(flatten(&varying, x).into_iter().map(|(own, varying)| (own * &constant, varying)));
        } else {
            terms.push((constant, varying));
        }
    }
    terms
}

pub fn without_constant_terms(expr: &Expr, x: &Symbol) -> Expr {
    Expr::sum(flatten(expr, x).into_iter().filter(|term| !term.1.is_one()).map(|(constant, term)| constant * term))
}

/// Adds like terms, and drops the constant of integration.
fn merged(mut terms: Vec<(Expr, Expr)>) -> Vec<(Expr, Expr)> {
    terms.retain(|term| !term.1.is_one());
    terms.arrange_by(|a, b| a.1.cmp(&b.1));
    let add = |like: &[(Expr, Expr)]| match like {
        [(constant, term)] if constant.factors().iter().filter(|factor| factor.base().is_sum()).count() < 2 => {
            (constant.clone(), term.clone())
        }
        _ => (shorten(&Expr::sum(like.iter().map(|term| term.0.clone()))), like[0].1.clone()),
    };
    terms.chunk_by(|a, b| a.1 == b.1).map(add).filter(|term| !term.0.is_zero()).collect()
}

/// Puts the terms that share their transcendental factors together, where that is much shorter.
fn grouped(terms: Vec<(Expr, Expr)>, x: &Symbol) -> Vec<Expr> {
    let mut groups: Vec<(Expr, Vec<Expr>)> = Vec::new();
    for (constant, term) in terms {
        let (algebraic, key) = term.split_factors(|factor| Shape::of(factor, x).is_within(Shape::RADICAL));
        match groups.iter_mut().find(|group| group.0 == key) {
            Some(group) => group.1.push(constant * algebraic),
            None => groups.push((key, vec![constant * algebraic])),
        }
    }
    let join = |(key, terms): (Expr, Vec<Expr>)| {
        let sum = Expr::sum(terms.iter().map(absorb));
        let apart = Expr::sum(sum.terms().iter().map(|term| absorb(&(term * &key))));
        let is_plain = key.is_one() && crate::integrate::shape::is_polynomial(&sum, x) && sum.symbols().len() == 1;
        if is_plain || is_one_radical(&sum, x) || !sum.any(&mut |part| part.is_sum() && part.contains(x)) {
            return apart;
        }
        let together = budget::attempt(MOST_TICKS_OF_A_GROUP, || {
            let (view, value) = View::of(&sum, x)?;
            let arranged = (!view.radicals.is_empty() || !key.is_one()).then(|| arrange(&view, &value));
            Some(smallest([view.compact(&value)].into_iter().chain(arranged)))
        });
        let others = together.flatten().into_iter().chain([sum]).map(|form| absorb(&(form * &key)));
        prefer_sum(apart, smallest(others))
    };
    groups.into_iter().map(join).collect()
}

/// Writes once a constant that most terms share, if that is much shorter.
fn with_common_factor(answer: &Expr, x: &Symbol) -> Expr {
    let mut inner = answer.clone();
    let mut common = Expr::one();
    let shared = answer
        .terms()
        .iter()
        .take(2)
        .flat_map(Expr::symbolic_factors)
        .filter(|factor| !factor.contains(x) || crate::integrate::verify::looks_constant(factor, x));
    for factor in shared.filter(|_| answer.is_sum()) {
        let divided = Expr::sum(inner.terms().iter().map(|term| term / factor));
        if divided.size() + factor.size() < inner.size() {
            (inner, common) = (divided, common * factor);
        }
    }
    prefer_sum(answer.clone(), inner * common)
}

/// A constant and a power of `x` times one root of a polynomial, which no common denominator shortens.
fn is_one_radical(f: &Expr, x: &Symbol) -> bool {
    let mut others = f.factors().iter().filter(|factor| factor.contains(x) && factor.base().as_symbol().is_none());
    let is_root = |factor: &Expr| {
        factor.exponent().as_integer().is_none() && crate::integrate::shape::is_polynomial(factor.base(), x)
    };
    others.next().is_some_and(is_root)
        && others.next().is_none()
        && !f.factors().iter().any(|factor| !factor.contains(x) && factor.base().is_sum())
}
