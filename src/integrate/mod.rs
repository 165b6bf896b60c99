//! Integration: the Risch decision procedure, and methods for whole classes that lead to it.

mod algebraic;
mod check;
mod definite;
mod parallel;
mod parts;
mod piecewise;
mod prepare;
mod rational;
mod risch;
mod search;
mod shape;
mod special;
mod staircase;
mod substitute;
mod tidy;
pub mod trace;
mod trig;
mod view;

#[cfg(test)]
mod tests;

pub use definite::{Definite, definite};
pub use risch::{Proof, hermite_reduce, risch_equation};

use crate::budget;
use crate::expr::{Expr, Symbol};
use risch::Decision;
use search::{Functions, Search};
use shape::Shape;

/// Outside the class that is decided, the search gives up after this many steps.
const SEARCH_TICKS: u64 = 60_000_000;

pub enum Outcome {
    Found(Expr),
    /// `part`, plus the integral of something that has no elementary one.
    Impossible {
        part: Expr,
        proof: Proof,
    },
    /// `part`, plus the integral of `rest`, to which no method applied.
    GaveUp {
        part: Expr,
        rest: Expr,
    },
}

#[derive(Clone, Copy, Default)]
pub struct Options {
    /// Write `log(abs(u))` wherever `u` can be negative.
    pub real: bool,
}

/// What an answer does not promise, although one might expect it.
pub enum Caveat {
    /// It is an integral only where this is real.
    OnlyWhereReal(Expr),
    /// It may jump where this floor, sign or absolute value changes.
    JumpsWith(Expr),
}

pub fn integrate(f: &Expr, x: &Symbol, options: Options) -> Outcome {
    integrate_with_caveats(f, x, options).0
}

pub fn integrate_with_caveats(f: &Expr, x: &Symbol, options: Options) -> (Outcome, Vec<Caveat>) {
    let mut outcome = attempt(f, x, options);
    let mut caveats = Vec::new();
    let (Outcome::Found(part) | Outcome::Impossible { part, .. } | Outcome::GaveUp { part, .. }) = &mut outcome;
    if Shape::of(f, x).has(Shape::PIECEWISE) && !part.is_zero() {
        let (smooth, left) = staircase::continuous(part, f, x);
        *part = smooth;
        caveats.extend(left.into_iter().map(Caveat::JumpsWith));
        caveats.extend(check::arguments_of_cases(f, x).into_iter().map(Caveat::OnlyWhereReal));
    }
    (outcome, caveats)
}

fn attempt(f: &Expr, x: &Symbol, options: Options) -> Outcome {
    let finish = |answer: Expr, f: &Expr| {
        if options.real { tidy::with_real_logarithms(&answer, f, x) } else { answer }
    };
    let in_case = |f: &Expr| if let Outcome::Found(answer) = integrate(f, x, options) { Some(answer) } else { None };
    if let Some(answer) = trace::tentatively(|| piecewise::by_intervals(f, x, in_case)) {
        return Outcome::Found(answer);
    }
    if let Some(answer) = complete(f, x) {
        return Outcome::Found(finish(answer, f));
    }
    let (part, rest) = split(f, x);
    if part.is_zero() {
        trace::forget(0);
    }
    let part = finish(part, &(f - &rest));
    match risch::decide(&rest, x) {
        _ if rest.is_zero() => Outcome::Found(part),
        Decision::Impossible(proof) => Outcome::Impossible { part, proof },
        Decision::Elementary if let Some(last) = risch::at_any_cost(&rest, x) => {
            Outcome::Found(part + finish(last, &rest))
        }
        Decision::Elementary | Decision::Unknown => Outcome::GaveUp { part, rest },
    }
}

/// `None` where the decision procedure does not apply and no method finds an integral.
pub fn has_elementary_integral(f: &Expr, x: &Symbol) -> Option<bool> {
    match risch::decide(f, x) {
        Decision::Impossible(_) => Some(false),
        Decision::Elementary => Some(true),
        Decision::Unknown => Search::new(Functions::Elementary)
            .answer(f, x)
            .filter(|answer| shape::is_elementary(answer, x))
            .map(|_| true),
    }
}

fn complete(f: &Expr, x: &Symbol) -> Option<Expr> {
    let ticks = if Shape::of(f, x).is_within(Shape::EXP_LOG) { u64::MAX } else { SEARCH_TICKS };
    budget::attempt(ticks, || Search::new(Functions::Special).answer(f, x))?
}

/// As much of the integral as can be found, and the rest of the integrand.
fn split(f: &Expr, x: &Symbol) -> (Expr, Expr) {
    let (part, pieces) = risch::split(f, x)
        .unwrap_or_else(|| (Expr::zero(), tidy::flatten(f, x).into_iter().map(|(c, term)| c * term).collect()));
    if part.is_zero() && pieces.len() == 1 {
        return (part, f.clone());
    }
    let (mut found, mut rest) = (vec![part], Vec::new());
    for piece in pieces {
        match complete(&piece, x) {
            Some(answer) => found.push(answer),
            None => rest.push(piece),
        }
    }
    let rest = Expr::sum(rest);
    match search::finish(&Expr::sum(found), &(f - &rest), x) {
        Some(part) if !part.is_zero() => (part, rest),
        _ => (Expr::zero(), f.clone()),
    }
}
