//! Integration: decision procedures, and methods for whole classes of integrands. `strategy` lists them.

mod angle;
mod decide;
mod definite;
mod method;
mod present;
mod reading;
mod reduce;
mod search;
mod shape;
mod special;
mod strategy;
pub mod trace;
mod verify;

#[cfg(test)]
mod tests;

pub use decide::Proof;
pub use decide::risch::{hermite_reduce, risch_equation};
pub use definite::{Definite, definite};

use crate::budget;
use crate::expr::{Expr, Symbol};
use decide::{Decision, risch};
use method::Stage;
use present::staircase;
use reduce::piecewise;
use search::Search;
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
        /// The name of a method that ran out of steps.
        exhausted: Option<&'static str>,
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
        caveats.extend(verify::arguments_of_cases(f, x).into_iter().map(Caveat::OnlyWhereReal));
    }
    (outcome, caveats)
}

fn attempt(f: &Expr, x: &Symbol, options: Options) -> Outcome {
    let finish = |answer: Expr, f: &Expr| {
        if options.real { present::with_real_logarithms(&answer, f, x) } else { answer }
    };
    let in_case = |f: &Expr| if let Outcome::Found(answer) = integrate(f, x, options) { Some(answer) } else { None };
    if let Some(answer) = trace::tentatively(|| piecewise::by_intervals(f, x, in_case)) {
        return Outcome::Found(answer);
    }
    let mut search = Search::up_to(Stage::Special);
    if let Some(answer) = complete(&mut search, f, x) {
        return Outcome::Found(finish(answer, f));
    }
    let (part, rest) = split(f, x);
    if part.is_zero() {
        trace::forget(0);
    }
    let part = finish(part, &(f - &rest));
    match decide::decide(&rest, x) {
        _ if rest.is_zero() => Outcome::Found(part),
        Decision::Impossible(proof) => Outcome::Impossible { part, proof },
        Decision::Elementary if let Some(last) = risch::at_any_cost(&rest, x) => {
            Outcome::Found(part + finish(last, &rest))
        }
        Decision::Elementary | Decision::Unknown => Outcome::GaveUp { part, rest, exhausted: search.exhausted() },
    }
}

/// `None` where the decision procedure does not apply and no method finds an integral.
pub fn has_elementary_integral(f: &Expr, x: &Symbol) -> Option<bool> {
    match decide::decide(f, x) {
        Decision::Impossible(_) => Some(false),
        Decision::Elementary => Some(true),
        Decision::Unknown => {
            Search::up_to(Stage::Elementary).answer(f, x).filter(|answer| shape::is_elementary(answer, x)).map(|_| true)
        }
    }
}

fn complete(search: &mut Search, f: &Expr, x: &Symbol) -> Option<Expr> {
    let ticks = if Shape::of(f, x).is_within(Shape::EXP_LOG) { u64::MAX } else { SEARCH_TICKS };
    budget::attempt(ticks, || search.answer(f, x))?
}

/// As much of the integral as can be found, and the rest of the integrand.
fn split(f: &Expr, x: &Symbol) -> (Expr, Expr) {
    let (part, pieces) = risch::split(f, x)
        .unwrap_or_else(|| (Expr::zero(), present::flatten(f, x).into_iter().map(|(c, term)| c * term).collect()));
    if part.is_zero() && pieces.len() == 1 {
        return (part, f.clone());
    }
    let (mut found, mut rest) = (vec![part], Vec::new());
    for piece in pieces {
        match complete(&mut Search::up_to(Stage::Special), &piece, x) {
            Some(answer) => found.push(answer),
            None => rest.push(piece),
        }
    }
    let rest = Expr::sum(rest);
    match present::finish(&Expr::sum(found), &(f - &rest), x) {
        Some(part) if !part.is_zero() => (part, rest),
        _ => (Expr::zero(), f.clone()),
    }
}
