//! Long division, Euclid's algorithm, and the squarefree decomposition.

use super::{Explanation, Passage};
use crate::budget;
use crate::error::{Error, ErrorKind, Result};
use crate::expr::{Expr, Symbol, polynomial};
use crate::number::{Integer, Rational};
use crate::tutor::Language;
use crate::tutor::written::{Power, Sum};

const MOST_STEPS: usize = 200;

fn push(passages: &mut Vec<Passage>, passage: Passage, say: Language) -> Result<()> {
    budget::poll();
    if passages.len() == MOST_STEPS {
        return Err(Error::new(ErrorKind::Limit, say.too_many_steps(&MOST_STEPS)));
    }
    passages.push(passage);
    Ok(())
}

/// `a = quotient*b + remainder`, with nothing multiplied out.
fn division_line(a: &Expr, b: &Expr, quotient: &Expr, remainder: &Expr) -> String {
    let operand = |part: &Expr| {
        if part.is_sum() || part.looks_negative() { format!("({part})") } else { part.to_string() }
    };
    format!("{a} = {}*{} + {}", operand(quotient), operand(b), operand(remainder))
}

/// Of polynomials in `x`, or without it of numbers.
pub fn of_division(a: &Expr, b: &Expr, x: Option<&Symbol>, say: Language) -> Result<Explanation> {
    let mut passages = Vec::new();
    let (quotient, remainder) = match (x, a.as_number().zip(b.as_number())) {
        (Some(x), _) => {
            let whole = polynomial::divmod(a, b, x)?;
            long_division(a, b, &whole.0, x, &mut passages, say)?;
            whole
        }
        (None, Some((_, divisor))) if divisor.is_zero() => return Err(Error::division_by_zero()),
        (None, Some((dividend, divisor))) => {
            let quotient = Expr::from((dividend / divisor).floor());
            (quotient.clone(), a - quotient * b)
        }
        (None, None) => return Err(Error::wrong_type(say.division_needs_a_variable())),
    };
    let (a, b) = (a.expand(), b.expand());
    let sentence = if x.is_some() { say.degree_too_low(&b) } else { say.goes_into(&b, &a, &quotient) };
    let of_quotient = Passage::new("quotient", say.title_quotient(), sentence, &quotient);
    let check = division_line(&a, &b, &quotient, &remainder);
    let of_remainder = Passage::new("remainder", say.title_remainder(), say.what_is_left(&remainder), &remainder);
    passages.extend([of_quotient, of_remainder.showing([check])]);
    let variable = x.map(|x| format!(", {x}")).unwrap_or_default();
    Ok(Explanation { problem: format!("divmod({a}, {b}{variable})"), passages, closing: Vec::new() })
}

/// Each term of the quotient clears the leading term of what is left.
fn long_division(
    a: &Expr,
    b: &Expr,
    quotient: &Expr,
    x: &Symbol,
    passages: &mut Vec<Passage>,
    say: Language,
) -> Result<()> {
    let terms = |p: &Expr| -> Result<Vec<Expr>> {
        let term = |(power, coefficient): (u64, Expr)| coefficient * Expr::from(x).pow(&Integer::from(power).into());
        Ok(polynomial::coefficients(p, x)?.into_iter().map(term).collect())
    };
    let leading = |p: &Expr| Ok::<_, Error>(terms(p)?.into_iter().next().unwrap_or_else(Expr::zero));
    let mut left = a.expand();
    for term in terms(quotient)? {
        let taken = (&term * b).expand();
        let next = Expr::sum(terms(&(&left - &taken))?);
        let sentence = say.divide_leading_terms(&leading(&left)?, &leading(b)?, &term);
        let line = format!("({left}) - ({taken}) = {next}");
        push(passages, Passage::new("divide", say.title_division(), sentence, &next).showing([line]), say)?;
        left = next;
    }
    Ok(())
}

pub fn of_gcd(a: &Expr, b: &Expr, say: Language) -> Result<Explanation> {
    let gcd = polynomial::gcd(a, b)?;
    let both = [a.expand(), b.expand()];
    let mut letters = [a.symbols(), b.symbols()].concat();
    letters.dedup();
    let is_rational_in = |p: &Expr, x: &Symbol| {
        polynomial::coefficients(p, x).is_ok_and(|terms| terms.iter().all(|(_, own)| own.as_number().is_some()))
    };
    let (mut passages, sentence) = match &letters[..] {
        [] if both.iter().all(|p| p.as_number().is_some()) => (euclid(&both, None, say)?, say.last_remainder()),
        [x] if both.iter().all(|p| is_rational_in(p, x)) => {
            let content = polynomial::content(a).gcd(&polynomial::content(b));
            let sentence = if content.is_one() { say.last_remainder() } else { say.last_remainder_times(&content) };
            (euclid(&both, Some(x), say)?, sentence)
        }
        _ => {
            let factored = |p: &Expr| {
                let product = polynomial::factor(p)?.to_expr();
                Ok(Passage::new("factor", say.title_factors(), say.factors_of(p), &product))
            };
            (both.iter().map(factored).collect::<Result<_>>()?, say.shared_factors())
        }
    };
    passages.push(Passage::new("result", say.title_result(), sentence, &gcd));
    Ok(Explanation { problem: format!("gcd({a}, {b})"), passages, closing: Vec::new() })
}

fn euclid(both: &[Expr; 2], x: Option<&Symbol>, say: Language) -> Result<Vec<Passage>> {
    let size = |p: &Expr| match x {
        Some(x) => polynomial::degree(p, x).ok().flatten().map(|degree| Rational::from(Integer::from(degree))),
        None => p.as_number().map(Rational::abs),
    };
    let [mut a, mut b] = both.clone().map(|p| if x.is_none() { p.abs() } else { p });
    if size(&a) < size(&b) {
        std::mem::swap(&mut a, &mut b);
    }
    let mut passages = Vec::new();
    while !b.is_zero() {
        let (quotient, remainder) = match x {
            Some(x) => polynomial::divmod(&a, &b, x)?,
            None => {
                let quotient = Expr::from((a.coefficient() / b.coefficient()).floor());
                (quotient.clone(), &a - quotient * &b)
            }
        };
        let next = if x.is_some() { primitive(&remainder) } else { remainder.clone() };
        let mut sentence = say.divide_by(&a, &b);
        if next != remainder {
            sentence = format!("{sentence} {}", say.go_on_with(&next));
        }
        let line = division_line(&a, &b, &quotient, &remainder);
        push(&mut passages, Passage::new("divide", say.title_division(), sentence, &remainder).showing([line]), say)?;
        (a, b) = (b, next);
    }
    Ok(passages)
}

/// With coprime whole coefficients, of which the first is positive.
fn primitive(p: &Expr) -> Expr {
    if p.is_zero() {
        return p.clone();
    }
    let scaled = p.scale_terms(&polynomial::content(p).recip());
    if scaled.looks_negative() { scaled.negate_terms() } else { scaled }
}

/// Musser's algorithm, which needs only derivatives and gcds.
pub fn of_squarefree(p: &Expr, say: Language) -> Result<Explanation> {
    let expanded = p.expand();
    let written = Sum::from(&expanded);
    let is_letter = |power: &Power| power.exponent > 0 && power.base.value().as_symbol().is_some();
    if expanded.is_symbol_free() || !written.terms.iter().flat_map(|term| &term.powers).all(is_letter) {
        return Err(Error::math(say.needs_a_polynomial()));
    }
    let quotient = |a: &Expr, b: &Expr| Ok::<_, Error>(primitive(&polynomial::together(&(a / b))?.expand()));
    let derivatives: Vec<(Symbol, Expr)> =
        p.symbols().into_iter().map(|x| (x.clone(), expanded.diff(&x).expand())).collect();
    let mut repeated =
        primitive(&derivatives.iter().try_fold(expanded.clone(), |g, (_, own)| polynomial::gcd(&g, own))?);
    let mut distinct = quotient(&expanded, &repeated)?;
    let shown = derivatives.iter().map(|(x, own)| format!("diff(P, {x}) = {own}"));
    let lines = [format!("P = {expanded}")].into_iter().chain(shown);
    let lines = lines.chain([format!("G = {repeated}"), format!("W = {distinct}")]);
    let mut passages =
        vec![Passage::new("derivative", say.title_derivative(), say.repeated_factors(), &repeated).showing(lines)];
    for multiplicity in 1.. {
        if distinct.is_symbol_free() {
            break;
        }
        let higher = primitive(&polynomial::gcd(&distinct, &repeated)?);
        let part = quotient(&distinct, &higher)?;
        repeated = quotient(&repeated, &higher)?;
        let lines = [format!("H = {higher}"), format!("W/H = {part}"), format!("G = {repeated}, W = {higher}")];
        let sentence = if multiplicity == 1 { say.first_multiplicity() } else { say.next_multiplicity(&multiplicity) };
        let passage = Passage::new("multiplicity", say.title_multiplicity(&multiplicity), sentence, &part);
        push(&mut passages, passage.showing(lines), say)?;
        distinct = higher;
    }
    let result = polynomial::squarefree(p)?.to_expr();
    passages.push(Passage::new("result", say.title_result(), say.parts_with_powers(), &result));
    Ok(Explanation { problem: format!("sqfree({p})"), passages, closing: Vec::new() })
}
