//! Roots as a textbook writes them.

use crate::expr::compact::shorten;
use crate::expr::{Constant, Expr, Kind, polynomial};

/// Puts each `a + b*sqrt(c)` in `value` over one denominator, with its signs inside the bracket.
pub fn over_one_denominator(value: &Expr) -> Expr {
    if value.any(&mut |part| part.bound_symbol().is_some()) {
        return value.clone();
    }
    value.rewrite(&mut |part| {
        let (bracket, scale) = part.split_factors(Expr::is_sum);
        let is_quotient = scale.symbolic_factors().iter().all(|factor| factor.exponent().looks_negative());
        if !is_surd_sum(&bracket) {
            return None;
        }
        if !is_quotient {
            let takes_minus = scale.looks_negative() && bracket.terms().iter().any(Expr::looks_negative);
            return takes_minus.then(|| -scale * bracket.negate_terms());
        }
        let (above, below) = polynomial::lowest_terms(part).ok()?;
        (!below.is_one() && !below.any(&mut is_radical) && is_surd_sum(&above)).then(|| above / shorten(&below))
    })
}

fn is_radical(factor: &Expr) -> bool {
    let is_root = factor.as_exp().is_none() && factor.exponent().as_number().is_some_and(|own| !own.is_integer());
    is_root || factor.is(Constant::I)
}

/// Two algebraic terms with a square root or `I` in them, or more of which one has a square root.
fn is_surd_sum(sum: &Expr) -> bool {
    let count = |test: fn(&Expr) -> bool| sum.terms().iter().filter(|term| term.factors().iter().any(test)).count();
    let is_foreign = |part: &Expr| {
        matches!(part.kind(), Kind::Call(..)) || (is_radical(part) && (part.exponent() * 2).as_integer().is_none())
    };
    let has_root = match sum.term_count() {
        0 | 1 => false,
        2 => count(is_radical) > 0,
        _ => count(|factor| is_radical(factor) && !factor.is(Constant::I)) == 1,
    };
    has_root && !sum.any(&mut { is_foreign })
}
