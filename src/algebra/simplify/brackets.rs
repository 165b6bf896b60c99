//! Where the minus signs of a quotient stand.

use super::cost::{cost, is_backward, is_bracket};
use crate::expr::Expr;

/// `f` with each backward bracket turned, and a minus in front taken into a bracket: `-(a - b)/c` is `(b - a)/c`.
pub fn turned(f: &Expr) -> Option<Expr> {
    let backward = f.factors().iter().filter(|factor| is_bracket(factor) && is_backward(factor.base()));
    let forward = backward.fold(f.clone(), |product, bracket| with_turned(&product, bracket));
    let has_minus = forward.coefficient().is_negative();
    let brackets = forward.factors().iter().filter(|factor| has_minus && is_bracket(factor));
    [forward.clone()].into_iter().chain(brackets.map(|bracket| with_turned(&forward, bracket))).min_by_key(cost)
}

fn with_turned(product: &Expr, bracket: &Expr) -> Expr {
    let opposite = bracket.base().negate_terms().pow(&bracket.exponent());
    Expr::product([(-1).into(), product.clone(), bracket.recip(), opposite])
}
