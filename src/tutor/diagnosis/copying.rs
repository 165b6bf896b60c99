//! Finds the one number that changed between two lines that are otherwise the same.

use crate::number::Rational;
use crate::tutor::written::{Power, Sum, Term};

/// The number as it was, and as it was copied.
pub fn changed_number(before: &Sum, after: &Sum) -> Option<(Rational, Rational)> {
    // A number that has gone from the front of the whole line was lost, not miscopied.
    let change = in_sums(before, after)?;
    let is_lost = matches!(&after.terms[..], [term] if term.coefficient.abs().is_one()) && change.1.is_one();
    (!is_lost).then_some(change)
}

fn in_sums(before: &Sum, after: &Sum) -> Option<(Rational, Rational)> {
    let is_same = |a: &Term, b: &Term| a.coefficient == b.coefficient && a.is_like(b);
    let mut copies: Vec<&Term> = after.terms.iter().collect();
    let mut originals: Vec<&Term> = before.terms.iter().collect();
    originals.retain(|term| copies.iter().position(|copy| is_same(term, copy)).map(|k| copies.remove(k)).is_none());
    match (&originals[..], &copies[..]) {
        ([original], [copy]) => in_terms(original, copy),
        _ => None,
    }
}

fn in_terms(before: &Term, after: &Term) -> Option<(Rational, Rational)> {
    let are_equal = |a: &Term, b: &Term| (a.value() - b.value()).expand().is_zero();
    if are_equal(&before.shape(), &after.shape()) {
        let numbers = (before.coefficient.abs(), after.coefficient.abs());
        return (before.is_negative() == after.is_negative()).then_some(numbers);
    }
    let mut pairs = (0..before.powers.len()).flat_map(|i| (0..after.powers.len()).map(move |j| (i, j)));
    pairs.find_map(|(i, j)| {
        let change = in_powers(&before.powers[i], &after.powers[j])?;
        are_equal(&before.replacing(i, &Term::one()), &after.replacing(j, &Term::one())).then_some(change)
    })
}

fn in_powers(before: &Power, after: &Power) -> Option<(Rational, Rational)> {
    if before.base == after.base {
        return (before.exponent != after.exponent).then(|| (before.exponent.into(), after.exponent.into()));
    }
    (before.exponent == after.exponent).then(|| in_sums(&before.bracket()?.sum, &after.bracket()?.sum))?
}
