//! Reads an argument as it was typed, with its order and its brackets.

use super::Form;
use crate::budget;
use crate::error::Error;
use crate::lang::Value;
use crate::lang::code::{Binary, Code, Joint, Link, Op, Unary};
use crate::lang::failure::Outcome;
use crate::tutor::Language;
use crate::tutor::written::{Sum, Term, read};

/// Longer sums are refused as too large in any case, and are quicker to read as values.
const MOST_LINKS: usize = 1_000;

/// A string is in school notation. A formula has lost its typed order, and takes the printed one.
pub fn of_value(value: &Value, say: Language) -> Outcome<Sum> {
    match value {
        Value::Text(text) => Ok(read(text, say)?),
        other => Ok((&other.as_formula().ok_or_else(|| other.is_not("a formula or a string"))?).into()),
    }
}

pub fn of_code(form: &mut Form, code: &Code, say: Language) -> Outcome<Sum> {
    let term = Typist { form, say }.term(code)?;
    form.frame.locate(code.span, term.value().defined().map_err(Into::into))?;
    Ok(term.into())
}

struct Typist<'f, 'a> {
    form: &'f mut Form<'a>,
    say: Language,
}

fn is_ordinary(links: &[Link]) -> bool {
    links.len() <= MOST_LINKS && links.iter().all(|link| !matches!(link.joint, Joint::Defined(_)))
}

fn operands(links: &[Link]) -> Vec<(&Code, bool)> {
    links.iter().map(|link| (&link.operand, matches!(link.joint, Joint::Inverse))).collect()
}

impl Typist<'_, '_> {
    fn term(&mut self, code: &Code) -> Outcome<Term> {
        budget::tick();
        let term = match &code.op {
            Op::Sum(links) if is_ordinary(links) => self.sum(&operands(links)),
            Op::Product(links) if is_ordinary(links) => self.product(&operands(links)),
            Op::Binary(operator @ (Binary::Add | Binary::Subtract), pair) => {
                self.sum(&[(&pair[0], false), (&pair[1], *operator == Binary::Subtract)])
            }
            Op::Binary(operator @ (Binary::Multiply | Binary::Divide), pair) => {
                self.product(&[(&pair[0], false), (&pair[1], *operator == Binary::Divide)])
            }
            Op::Binary(Binary::Power, pair) => self.power(&pair[0], &pair[1]),
            Op::Unary(Unary::Negate, operand) => self.term(operand).map(|term| -&term),
            _ => self.form.eval(code).and_then(|value| of_value(&value, self.say)).map(Term::from),
        };
        self.form.frame.locate(code.span, term)
    }

    fn sum(&mut self, operands: &[(&Code, bool)]) -> Outcome<Term> {
        let signed = |(code, is_subtracted): &(&Code, bool)| {
            self.term(code).map(|term| if *is_subtracted { -&term } else { term })
        };
        Ok(Sum::new(operands.iter().map(signed).collect::<Outcome<Vec<_>>>()?).into())
    }

    fn product(&mut self, operands: &[(&Code, bool)]) -> Outcome<Term> {
        operands.iter().try_fold(Term::one(), |product, (code, divides)| {
            Ok(product.times(&raised(&self.term(code)?, if *divides { -1 } else { 1 })?))
        })
    }

    fn power(&mut self, base: &Code, exponent: &Code) -> Outcome<Term> {
        let (base, exponent) = (self.term(base)?, self.form.eval(exponent)?.to_formula()?);
        match exponent.as_i64().filter(|whole| *whole != i64::MIN) {
            Some(whole) => raised(&base, whole),
            None => Ok((&base.value().pow(&exponent).defined()?).into()),
        }
    }
}

fn raised(base: &Term, exponent: i64) -> Outcome<Term> {
    if exponent < 0 && base.value().expand().is_zero() {
        return Err(Error::division_by_zero().into());
    }
    Ok(base.pow(exponent))
}
