//! The standard identities, and the quotients of `a^m ± b^m`.

use super::{Method, Move, Numbers, Rules, bracket};
use crate::expr::Expr;
use crate::number::Rational;
use crate::tutor::written::{Sum, Term};

pub(super) fn moves(sum: &Sum, rules: Rules) -> Vec<Move> {
    match sum.terms.len() {
        2 => difference_of_squares(sum, rules).into_iter().chain(two_powers(sum, 3, Method::Identity, rules)).collect(),
        3 => perfect_power(sum, 2, rules).into_iter().collect(),
        4 => perfect_power(sum, 3, rules).into_iter().collect(),
        6 => square_of_three(sum, rules).into_iter().collect(),
        _ => Vec::new(),
    }
}

/// The lowest exponent comes first, since it leaves factors that school methods can go on in.
pub(super) fn quotient_moves(sum: &Sum, rules: Rules) -> Vec<Move> {
    let exponents = if sum.terms.len() == 2 { 3..sum.degree() + 1 } else { 0..0 };
    exponents.filter_map(|exponent| two_powers(sum, exponent, Method::Quotient, rules)).take(1).collect()
}

/// The term whose power this is. Over the reals its number may be a radical.
pub(super) fn root(term: &Term, degree: i64, rules: Rules) -> Option<Term> {
    if rules.numbers == Numbers::Rational {
        return term.root(degree);
    }
    let (constant, letters) = term.split_constant();
    let letters = letters.root(degree)?;
    let radical = |size: Expr| Term::from(&size.expand().pow(&Expr::ratio(1, degree))).times(&letters);
    match constant.decide_sign()?.is_gt() {
        true => Some(radical(constant)),
        false => (degree % 2 == 1).then(|| -&radical(-constant)),
    }
}

fn found(method: Method, formula: &str, parts: &[&Term], result: Term, rules: Rules) -> Move {
    let named = |(name, part): (char, &&Term)| format!("{name} = {}", Sum::from((*part).clone()));
    let values: Vec<String> = ('A'..).zip(parts).map(named).collect();
    let shape = formula.split(" = ").next().unwrap_or(formula);
    let sentence = rules.say.formula_with(&formula, &rules.say.list(&values));
    Move::new(method, sentence, rules.say.formula_clue(&shape), result)
}

pub(super) fn difference_of_squares(sum: &Sum, rules: Rules) -> Option<Move> {
    let [first, second] = &sum.terms[..] else {
        return None;
    };
    let bases = |plus: &Term, minus: &Term| root(plus, 2, rules).zip(root(&-minus, 2, rules));
    let (a, b) = bases(first, second).or_else(|| bases(second, first))?;
    let result = bracket([a.clone(), -&b]).times(&bracket([a.clone(), b.clone()]));
    Some(found(Method::Identity, "A^2 - B^2 = (A - B)*(A + B)", &[&a, &b], result, rules))
}

/// `(a^m - (-b)^m)/(a + b)`, as a bracket.
pub fn power_quotient(a: &Term, b: &Term, exponent: i64) -> Term {
    bracket((0..exponent).map(|k| a.pow(exponent - 1 - k).times(&(-b).pow(k)).alphabetical()))
}

fn two_powers(sum: &Sum, exponent: i64, method: Method, rules: Rules) -> Option<Move> {
    let (first, second) = match &sum.terms[..] {
        [first, second] if !first.is_negative() => (first, second),
        [second, first] if !first.is_negative() => (first, second),
        _ => return None,
    };
    let is_difference = second.is_negative();
    if !is_difference && exponent % 2 == 0 {
        return None;
    }
    let (a, b) = (root(first, exponent, rules)?, root(&second.abs(), exponent, rules)?);
    let signed = if is_difference { -&b } else { b.clone() };
    let result = bracket([a.clone(), signed.clone()]).times(&power_quotient(&a, &signed, exponent));
    let (own, other) = if is_difference { ('-', '+') } else { ('+', '-') };
    let power = |letter: char, k: i64| if k == 1 { letter.to_string() } else { format!("{letter}^{k}") };
    let formula = format!(
        "A^{exponent} {own} B^{exponent} = (A {own} B)*({} {other} {}*B + {}{})",
        power('A', exponent - 1),
        power('A', exponent - 2),
        if exponent == 3 { "" } else { "... + " },
        power('B', exponent - 1),
    );
    Some(found(method, &formula, &[&a, &b], result, rules))
}

/// The square or the cube of a sum or a difference, with its terms in any order.
fn perfect_power(sum: &Sum, exponent: i64, rules: Rules) -> Option<Move> {
    let bases: Vec<Term> = sum.terms.iter().filter_map(|term| root(term, exponent, rules)).collect();
    let pairs = (0..bases.len()).flat_map(|first| (first + 1..bases.len()).map(move |second| (first, second)));
    let signed = pairs.flat_map(|(first, second)| {
        let (a, b) = (&bases[first], &bases[second]);
        [(a.clone(), b.clone()), (a.clone(), -b), (b.clone(), a.clone())]
    });
    let (a, b) = signed
        .filter(|(a, _)| !a.is_negative())
        .find(|(a, b)| sum.has_value(&(a.value() + b.value()).powi(exponent)))?;
    let formula = match (exponent, b.is_negative()) {
        (2, false) => "A^2 + 2*A*B + B^2 = (A + B)^2",
        (2, true) => "A^2 - 2*A*B + B^2 = (A - B)^2",
        (_, false) => "A^3 + 3*A^2*B + 3*A*B^2 + B^3 = (A + B)^3",
        (_, true) => "A^3 - 3*A^2*B + 3*A*B^2 - B^3 = (A - B)^3",
    };
    Some(found(Method::Identity, formula, &[&a, &b.abs()], bracket([a.clone(), b.clone()]).pow(exponent), rules))
}

pub(super) fn square_of_three(sum: &Sum, rules: Rules) -> Option<Move> {
    let bases: Vec<Term> = sum.terms.iter().filter_map(|term| root(term, 2, rules)).collect();
    let triples = (0..1u32 << bases.len()).filter(|chosen| chosen.count_ones() == 3);
    let signed = triples.flat_map(|chosen| {
        let triple: Vec<&Term> = (0..).zip(&bases).filter(|(k, _)| chosen >> k & 1 == 1).map(|pair| pair.1).collect();
        [[1, 1, 1], [1, 1, -1], [1, -1, 1], [1, -1, -1]]
            .map(|signs| Sum::new(triple.iter().zip(signs).map(|(base, sign)| base.scaled(&Rational::from(sign)))))
    });
    let base = signed.into_iter().find(|base| sum.has_value(&base.value().powi(2)))?;
    let formula = "A^2 + B^2 + C^2 + 2*A*B + 2*A*C + 2*B*C = (A + B + C)^2";
    let parts: Vec<&Term> = base.terms.iter().collect();
    Some(found(Method::Identity, formula, &parts, Term::from(base.clone()).pow(2), rules))
}
