//! LaTeX for a line of working, in its written order and with its brackets.

use super::latex;
use crate::expr::Kind;
use crate::number::Integer;
use crate::tutor::written::{Base, Power, Sum, Term};

pub fn line(sum: &Sum) -> String {
    let signed = |(place, own): (usize, &Term)| match (place, own.is_negative()) {
        (0, false) => unsigned(own),
        (0, true) => format!("-{}", unsigned(own)),
        (_, false) => format!(" + {}", unsigned(own)),
        (_, true) => format!(" - {}", unsigned(own)),
    };
    if sum.terms.is_empty() { "0".to_owned() } else { sum.terms.iter().enumerate().map(signed).collect() }
}

fn unsigned(term: &Term) -> String {
    let side = |number: Integer, sign: i64| {
        let powers = term.powers.iter().filter(|own| own.exponent.signum() == sign).map(power);
        let factors = (!number.is_one()).then(|| number.to_string()).into_iter().chain(powers);
        factors.reduce(|product, factor| {
            let joint = if factor.starts_with(|first: char| first.is_ascii_digit()) { " \\cdot " } else { " " };
            product + joint + &factor
        })
    };
    let above = side(term.coefficient.numer().abs(), 1).unwrap_or_else(|| "1".to_owned());
    side(term.coefficient.denom(), -1).map_or(above.clone(), |below| format!("\\frac{{{above}}}{{{below}}}"))
}

fn power(power: &Power) -> String {
    let exponent = power.exponent.unsigned_abs();
    let base = match &power.base {
        Base::Atom(atom) if exponent > 1 && matches!(atom.kind(), Kind::Power(..) | Kind::Abstract(..)) => {
            latex::bracketed(&latex::formula(atom))
        }
        Base::Atom(atom) => latex::formula(atom),
        Base::Bracket(bracket) => latex::bracketed(&line(&bracket.sum)),
    };
    if exponent == 1 { base } else { format!("{base}^{{{exponent}}}") }
}
