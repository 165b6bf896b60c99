//! Numbers that are written in a form of their own: as products of primes, or as decimals.

use super::latex;
use crate::expr::Expr;
use crate::expr::layout::{Factor, Quotient};
use crate::expr::polynomial::Factored;
use crate::number::{Decimal, Rational};

/// A decimal with more zeros than this before its digits gets an exponent.
const MOST_LEADING_ZEROS: i64 = 5;

pub struct Numeral {
    pub value: Expr,
    /// Reads back as `value`.
    pub plain: String,
    pub latex: String,
    /// The powers that it is written as, if it is.
    pub powers: Option<Quotient>,
}

impl Numeral {
    pub fn of_primes(primes: &Factored) -> Self {
        let [above, below] = [1, -1].map(|side| {
            let own = primes.factors.iter().filter(|(_, power)| power.signum() == side);
            own.map(|(prime, power)| Factor { base: prime.clone(), exponent: power.abs().into() }).collect::<Vec<_>>()
        });
        let product = |factors: &[Factor]| {
            let power = |Factor { base, exponent }: &Factor| {
                if exponent.is_one() { base.to_string() } else { format!("{base}^{exponent}") }
            };
            if factors.is_empty() { "1".to_owned() } else { factors.iter().map(power).collect::<Vec<_>>().join("*") }
        };
        let divisor = match below.len() {
            0 => String::new(),
            1 => format!("/{}", product(&below)),
            _ => format!("/({})", product(&below)),
        };
        let sign = if primes.unit.is_one() { "" } else { "-" };
        Self {
            value: primes.to_expr(),
            plain: format!("{sign}{}{divisor}", product(&above)),
            latex: format!("{sign}{}", latex::fraction(&above, &below)),
            powers: Some(Quotient { negative: !primes.unit.is_one(), above, below }),
        }
    }

    pub fn of_decimals(real: &Decimal, imaginary: &Decimal) -> Self {
        let exact =
            |part: &Decimal| Expr::from(Rational::from(part.digits.clone()) * Rational::from(10).pow(part.exponent));
        let write = |power: fn(i64) -> String, unit: &str| {
            let [real_text, imaginary_text] = [real, imaginary].map(|part| positional(part, power));
            match (real.digits.is_zero(), imaginary.digits.signum()) {
                (_, 0) => real_text,
                (true, _) => imaginary_text + unit,
                (_, 1) => format!("{real_text} + {imaginary_text}{unit}"),
                _ => format!("{real_text} - {}{unit}", &imaginary_text[1..]),
            }
        };
        Self {
            value: exact(real) + exact(imaginary) * Expr::i(),
            plain: write(|power| format!("e{power}"), "*I"),
            latex: write(|power| format!(" \\cdot 10^{{{power}}}"), " i"),
            powers: None,
        }
    }
}

/// Shows every digit, and no zero that is not one of them except before the first.
fn positional(number: &Decimal, power: fn(i64) -> String) -> String {
    let sign = if number.digits.is_negative() { "-" } else { "" };
    let digits = number.digits.abs().to_string();
    let whole = digits.len() as i64 + number.exponent;
    let pointed = |at: usize| {
        if at == digits.len() { digits.clone() } else { format!("{}.{}", &digits[..at], &digits[at..]) }
    };
    match whole {
        _ if number.exponent > 0 || whole < -MOST_LEADING_ZEROS => {
            format!("{sign}{}{}", pointed(1), power(whole - 1))
        }
        ..=0 => format!("{sign}0.{}{digits}", "0".repeat(whole.unsigned_abs() as usize)),
        _ => format!("{sign}{}", pointed(whole as usize)),
    }
}
