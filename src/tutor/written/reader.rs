//! Reads school notation, where each letter is a variable and `2ab(3a + b)` is a product.

use super::{Sum, Term};
use crate::budget;
use crate::error::{Error, ErrorKind, Result};
use crate::expr::{Expr, Family, Function, Symbol};
use crate::number::{Integer, Rational};
use crate::tutor::Language;

const MOST_DEPTH: usize = 50;
const MOST_EXPONENT: i64 = 10_000;
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub fn read(text: &str, say: Language) -> Result<Sum> {
    let mut reader = Reader { characters: text.chars().map(plain_form).collect(), at: 0, depth: 0, say };
    let sum = reader.sum()?;
    match reader.peek() {
        None => Ok(Term::from(sum).into()),
        Some(stray) => Err(reader.refusal(&say.unexpected_character(&stray))),
    }
}

fn plain_form(character: char) -> char {
    match character {
        '−' | '–' | '—' => '-',
        '×' | '·' | '⋅' => '*',
        '÷' => '/',
        other => other,
    }
}

struct Reader {
    characters: Vec<char>,
    at: usize,
    depth: usize,
    say: Language,
}

impl Reader {
    fn refusal(&self, cause: &str) -> Error {
        Error::new(ErrorKind::Syntax, self.say.at_character(&cause, &(self.at + 1)))
    }

    /// The next character that is not a blank.
    fn peek(&mut self) -> Option<char> {
        budget::tick();
        while self.ahead(0).is_some_and(char::is_whitespace) {
            self.at += 1;
        }
        self.ahead(0)
    }

    fn ahead(&self, offset: usize) -> Option<char> {
        self.characters.get(self.at + offset).copied()
    }

    fn accept(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        self.at += usize::from(found);
        found
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> String {
        let taken: String = self.characters[self.at..].iter().copied().take_while(|next| test(*next)).collect();
        self.at += taken.chars().count();
        taken
    }

    fn sum(&mut self) -> Result<Sum> {
        let mut terms = vec![self.term()?];
        while matches!(self.peek(), Some('+' | '-')) {
            terms.push(self.term()?);
        }
        Ok(Sum::new(terms))
    }

    /// Reads any signs, and gives the number that they amount to.
    fn signs(&mut self) -> Rational {
        let mut sign = Rational::ONE;
        while let Some(next @ ('+' | '-')) = self.peek() {
            self.at += 1;
            sign = if next == '-' { -sign } else { sign };
        }
        sign
    }

    fn term(&mut self) -> Result<Term> {
        let mut term = self.signed_power()?;
        loop {
            term = match self.peek() {
                Some('*' | '.') => {
                    self.at += 1;
                    term.times(&self.signed_power()?)
                }
                Some('/') => {
                    self.at += 1;
                    let divisor = self.signed_power()?;
                    term.times(&self.raise(&divisor, -1)?)
                }
                Some('0'..='9') if !matches!(self.characters[self.at - 1], ')' | ']') => {
                    return Err(self.refusal(&self.say.misplaced_number()));
                }
                Some(next) if next.is_alphanumeric() || "([{√".contains(next) => term.times(&self.power()?),
                _ => return Ok(term),
            };
        }
    }

    fn signed_power(&mut self) -> Result<Term> {
        let sign = self.signs();
        Ok(self.power()?.scaled(&sign))
    }

    fn power(&mut self) -> Result<Term> {
        let base = self.operand()?;
        let exponent = match (self.peek(), self.ahead(1)) {
            (Some('^'), _) | (Some('*'), Some('*')) => {
                self.at += if self.ahead(0) == Some('^') { 1 } else { 2 };
                let sign = self.signs();
                self.operand()?.scaled(&sign).value()
            }
            (Some(first), _) if RAISED.contains(first) => {
                let digit = |raised| RAISED.chars().zip('0'..='9').find(|pair| pair.0 == raised).map(|pair| pair.1);
                let digits: String = self.take_while(|next| RAISED.contains(next)).chars().filter_map(digit).collect();
                Integer::parse(&digits).unwrap_or_default().into()
            }
            _ => return Ok(base),
        };
        match exponent.as_integer().map(|whole| whole.to_i64().filter(|n| n.unsigned_abs() <= MOST_EXPONENT as u64)) {
            Some(Some(whole)) => self.raise(&base, whole),
            Some(None) => Err(self.refusal(&self.say.exponent_too_large(&MOST_EXPONENT))),
            None => Ok((&base.value().pow(&exponent).defined()?).into()),
        }
    }

    fn raise(&self, base: &Term, exponent: i64) -> Result<Term> {
        if exponent < 0 && base.value().expand().is_zero() {
            return Err(self.refusal(&self.say.division_by_zero()));
        }
        Ok(base.pow(exponent))
    }

    fn operand(&mut self) -> Result<Term> {
        self.depth += 1;
        if self.depth > MOST_DEPTH {
            return Err(self.refusal(&self.say.nested_too_deep()));
        }
        let operand = match self.peek() {
            Some('0'..='9') => self.number().into(),
            Some('(') => self.bracket(')')?,
            Some('[') => self.bracket(']')?,
            Some('{') => self.bracket('}')?,
            Some('√') => {
                self.at += 1;
                (&self.operand()?.value().sqrt()).into()
            }
            Some(letter) if letter.is_alphabetic() => (&self.letter_or_call(letter)?).into(),
            Some(stray) => return Err(self.refusal(&self.say.unexpected_character(&stray))),
            None => return Err(self.refusal(&self.say.ends_too_soon())),
        };
        self.depth -= 1;
        Ok(operand)
    }

    fn bracket(&mut self, closing: char) -> Result<Term> {
        self.at += 1;
        let inner = self.sum()?;
        if self.accept(closing) { Ok(inner.into()) } else { Err(self.refusal(&self.say.bracket_missing(&closing))) }
    }

    /// With a decimal point or comma.
    fn number(&mut self) -> Rational {
        let mut digits = self.take_while(|next| next.is_ascii_digit());
        let whole_digits = digits.len();
        if matches!((self.ahead(0), self.ahead(1)), (Some('.' | ','), Some('0'..='9'))) {
            self.at += 1;
            digits += &self.take_while(|next| next.is_ascii_digit());
        }
        let scale = Integer::from(10).pow((digits.len() - whole_digits) as u64);
        Rational::new(Integer::parse(&digits).unwrap_or_default(), scale)
    }

    fn letter_or_call(&mut self, letter: char) -> Result<Expr> {
        const LONGEST_NAME: usize = 8;
        let letters = self.characters[self.at..].iter().take_while(|next| next.is_ascii_alphabetic());
        let name: String = letters.take(LONGEST_NAME).collect();
        let known = Function::all().find(|function| {
            function.arity() == (1..=1)
                && !matches!(function.family(), Family::Special | Family::Part)
                && function.has_name(&name)
        });
        if self.ahead(name.len()) != Some('(') || (known.is_none() && name != "sqrt" && name != "exp") {
            self.at += 1;
            return Ok(if letter == 'π' { Expr::pi() } else { Symbol::new(&letter.to_string()).into() });
        }
        self.at += name.len();
        let argument = self.operand()?.value();
        match known {
            Some(function) => function.of(&argument),
            None if name == "sqrt" => argument.sqrt(),
            None => argument.exp(),
        }
        .defined()
    }
}

#[cfg(test)]
mod tests {
    use super::super::school_notation;
    use super::*;

    fn plain(text: &str) -> String {
        read(text, Language::English).map_or_else(|error| error.message, |sum| sum.to_string())
    }

    #[test]
    fn school_notation_keeps_its_order_and_brackets() {
        assert_eq!(plain("2ab(3a + b)"), "2*a*b*(3*a + b)");
        assert_eq!(plain("9 − 4x²y¹²"), "9 - 4*x^2*y^12");
        assert_eq!(plain("x[(x+1) - (2 - x)]**2"), "x*((x + 1) - (2 - x))^2");
        assert_eq!(plain("0,5x.y + 1/2x^2y"), "x*y/2 + x^2*y/2");
        assert_eq!(plain("(x - √2)(x + sqrt(2))asin(x)"), "(x - sqrt(2))*(x + sqrt(2))*asin(x)");
        assert_eq!(school_notation("2*a^12*(a + b)^2 - 3*2^(1/3)"), "2a¹²(a + b)² - 3·2^(1/3)");
    }

    #[test]
    fn a_fault_is_named_with_its_place() {
        assert_eq!(plain("(x + 1"), "a closing ) is missing, at character 7");
        assert_eq!(plain("x +"), "the line ends too soon, at character 4");
        assert_eq!(plain("x + 1)"), "I did not expect ), at character 6");
        assert!(plain("x2 + 1").starts_with("a number cannot stand here"));
        assert!(plain("1/(x - x)").starts_with("this divides by zero"));
        assert!(plain("x^99999999999999999999").starts_with("an exponent can be at most"));
        assert!(plain(&"(".repeat(10_000)).starts_with("the brackets are nested too deep"));
    }
}
