//! The zeros of a formula in an interval, as exact points.

use super::domain::is_never_real;
use super::region::{has_complex_constant, mirrored};
use super::solve::{Candidate, Search};
use super::{Interval, Isolated, isolate};
use crate::budget;
use crate::expr::compact::shorten;
use crate::expr::{Assumptions, Expr, Function, Kernels, Kind, Signs, Span, Symbol};

const SEARCH_TICKS: u64 = 500_000;

/// Points among which is every zero in `interval` at which only constants keep a part of `g` from
/// being real. `None` if they cannot all be found and placed.
pub fn zeros(g: &Expr, interval: &Interval) -> Option<Vec<Expr>> {
    let all =
        |parts: &[Expr]| Some(parts.iter().map(|part| zeros(part, interval)).collect::<Option<Vec<_>>>()?.concat());
    match g.kind() {
        _ if !g.contains(&interval.x) || !g.signs().allows(Signs::ZERO) => Some(Vec::new()),
        Kind::Product(factors) => all(factors),
        Kind::Power(base, _) => zeros(base, interval),
        Kind::Call(Function::Abs | Function::Sign, arguments) => all(arguments),
        _ if has_complex_constant(g) => {
            parts(g)?.iter().rev().filter(|part| !part.is_zero()).find_map(|part| zeros(part, interval))
        }
        _ => solved(g, interval)
            .or_else(|| is_nowhere_zero(g, interval).then(Vec::new))
            .or_else(|| isolated(g, interval)),
    }
}

/// The real and the imaginary part of `g`, where only its constants keep its parts from being real.
pub(super) fn parts(g: &Expr) -> Option<[Expr; 2]> {
    let by_mirror = || {
        let image = mirrored(g);
        Some([(g + &image) / 2, (g - image) / (Expr::i() * 2)].map(|part| shorten(&part.expand())))
    };
    g.explicit_parts().or_else(by_mirror).filter(|parts| !parts.iter().any(has_complex_constant))
}

fn solved(g: &Expr, interval: &Interval) -> Option<Vec<Expr>> {
    let is_possible = |candidate: &Candidate| {
        !is_never_real(&candidate.value)
            && candidate.needs.iter().all(|need| need.formula.generic_signs().allows(need.signs))
    };
    let is_rational = Kernels::of_fractions([g]).list().iter().all(|kernel| kernel.as_symbol().is_some());
    budget::attempt(if is_rational { u64::MAX } else { SEARCH_TICKS }, || {
        let candidates = Search::within(&interval.x, interval.span()).zeros(g)?;
        interval.select(candidates.into_iter().filter(is_possible).map(|candidate| candidate.value).collect())
    })?
}

fn is_nowhere_zero(g: &Expr, interval: &Interval) -> bool {
    let span = |symbol: &Symbol| if *symbol == interval.x { interval.span() } else { Span::of_symbol(symbol) };
    !g.span(&span).signs().allows(Signs::ZERO)
        || Assumptions::supposing(&interval.facts(), || !g.possible_signs().allows(Signs::ZERO)) == Some(true)
}

fn isolated(g: &Expr, interval: &Interval) -> Option<Vec<Expr>> {
    let exact = |zero: Isolated| if let Isolated::Exactly(point) = zero { Some(point) } else { None };
    interval.select(isolate(g, &interval.x, &interval.span())?.into_iter().map(exact).collect::<Option<_>>()?)
}
