//! Written expressions as text: in the syntax of the language, and in school notation.

use std::fmt::{self, Display, Formatter};

use super::{Base, Power, Sum, Term};
use crate::expr::{Expr, Kind};

impl Display for Sum {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some((first, rest)) = self.terms.split_first() else {
            return f.write_str("0");
        };
        write!(f, "{first}")?;
        rest.iter().try_for_each(|term| write!(f, " {} {}", if term.is_negative() { '-' } else { '+' }, term.abs()))
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let side = |number: String, sign: i64| -> Vec<String> {
            let powers = self.powers.iter().filter(|power| power.exponent.signum() == sign).map(power_text);
            Some(number).filter(|number| number != "1").into_iter().chain(powers).collect()
        };
        let above = side(self.coefficient.numer().abs().to_string(), 1);
        let below = side(self.coefficient.denom().to_string(), -1);
        f.write_str(if self.is_negative() { "-" } else { "" })?;
        f.write_str(&if above.is_empty() { "1".to_owned() } else { above.join("*") })?;
        match &below[..] {
            [] => Ok(()),
            [only] => write!(f, "/{only}"),
            all => write!(f, "/({})", all.join("*")),
        }
    }
}

fn power_text(power: &Power) -> String {
    let exponent = power.exponent.unsigned_abs();
    let base = match &power.base {
        Base::Atom(atom) if is_tight(atom, exponent) => atom.to_string(),
        Base::Atom(atom) => format!("({atom})"),
        Base::Bracket(bracket) => format!("({})", bracket.sum),
    };
    if exponent == 1 { base } else { format!("{base}^{exponent}") }
}

fn is_tight(atom: &Expr, exponent: u64) -> bool {
    match atom.kind() {
        Kind::Power(_, own) if atom.as_exp().is_none() && *own != Expr::ratio(1, 2) => {
            exponent == 1 && !own.looks_negative()
        }
        _ => true,
    }
}

/// Rewrites the formulas in a text as a pupil writes them: `2*a^2*(a + b)` becomes `2a²(a + b)`.
pub fn school_notation(text: &str) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let mut out = String::new();
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let before_digit = characters.peek().is_some_and(char::is_ascii_digit);
        match character {
            '*' if before_digit => out.push('·'),
            '*' => {}
            '^' if before_digit => {
                while let Some(digit) = characters.next_if(char::is_ascii_digit) {
                    out.push(RAISED[usize::from(digit as u8 - b'0')]);
                }
            }
            other => out.push(other),
        }
    }
    out
}
