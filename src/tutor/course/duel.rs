//! The duel: which polynomials may be set, and how to mend one that has no factors.

use std::time::Duration;

use crate::budget;
use crate::error::{Error, Result};
use crate::number::Rational;
use crate::tutor::Language;

use crate::sorting::Arrange;
use crate::tutor::factoring::{Route, Rules, factor_count, route};
use crate::tutor::written::{Power, Sum, Term, read};

pub const ROUNDS: u32 = 3;
pub const TIME_ALLOWED: Duration = Duration::from_secs(120);
const LEAST_DEGREE: i64 = 3;
const MOST_DEGREE: i64 = 20;
const MOST_TERMS: usize = 20;

#[derive(Clone, Copy, Default)]
pub struct Score {
    pub pupil: u32,
    pub program: u32,
}

/// A polynomial that the pupil set.
pub struct Challenge {
    /// The coefficients that had to change for it to have factors.
    pub changes: usize,
    pub solution: Route,
}

pub fn is_fit_for_a_duel(polynomial: &Sum) -> bool {
    flat(polynomial).degree() >= LEAST_DEGREE
}

fn flat(sum: &Sum) -> Sum {
    Sum::from(&sum.value().expand())
}

pub fn challenge(text: &str, say: Language) -> Result<Challenge> {
    let typed = read(text, say)?;
    let refusal = || Error::math(say.duel_rules(&LEAST_DEGREE, &MOST_DEGREE, &MOST_TERMS));
    let expanded = (typed.degree() <= MOST_DEGREE).then(|| flat(&typed)).ok_or_else(refusal)?;
    let is_letter = |power: &Power| power.exponent > 0 && power.base.value().as_symbol().is_some();
    let is_polynomial = expanded.terms.iter().flat_map(|term| &term.powers).all(is_letter);
    if !is_polynomial || expanded.degree() < LEAST_DEGREE || !(2..=MOST_TERMS).contains(&expanded.terms.len()) {
        return Err(refusal());
    }
    let (problem, changes) = match factor_count(&expanded) {
        1 => mended(&expanded),
        _ => (if typed.terms.len() == 1 { expanded } else { typed }, 0),
    };
    Ok(Challenge { changes, solution: route(&problem, Rules::school(say))? })
}

/// The polynomial with factors, and of the same degree, that differs in the fewest coefficients
/// that a search finds. In one letter, one coefficient is always enough.
fn mended(p: &Sum) -> (Sum, usize) {
    const ONE_REACH: i64 = 12;
    const TWO_REACH: i64 = 2;
    let fits = |q: &Sum| {
        budget::poll();
        q.terms.len() > 1 && q.degree() == p.degree() && factor_count(q) > 1
    };
    let with = |changes: &[&Term]| flat(&Sum::new(p.terms.iter().chain(changes.iter().copied()).cloned()));
    let (wide, narrow) =
        (changes(p, p.shapes(), ONE_REACH), changes(p, p.terms.iter().map(Term::shape).collect(), TWO_REACH));
    let mut singles: Vec<Sum> = wide.iter().map(|change| with(&[change])).collect();
    // A new term is a second choice, and losing one the last, since it tends to leave nothing to do.
    singles.arrange_by_key(|q| (q.terms.len() < p.terms.len(), q.terms.len()));
    if let Some(found) = singles.into_iter().chain(with_root_one(p)).find(fits) {
        return (found, 1);
    }
    let pairs = narrow.iter().enumerate().flat_map(|(k, first)| narrow[..k].iter().map(move |second| [first, second]));
    let found = pairs.filter(|[first, second]| !first.is_like(second)).map(|pair| with(&pair)).find(fits);
    found.map_or_else(|| with_common_letter(p), |found| (found, 2))
}

/// The terms to add, the smallest first and to the lowest powers first; then those that remove a term.
fn changes(p: &Sum, mut shapes: Vec<Term>, reach: i64) -> Vec<Term> {
    shapes.arrange_by_key(Term::degree);
    let amounts = (1..=reach).flat_map(|size| [size, -size]).map(Rational::from);
    let small = amounts.flat_map(|amount| shapes.iter().map(move |shape| shape.scaled(&amount)));
    small.chain(p.terms.iter().map(|term| -term)).collect()
}

/// For one letter: the constant term that makes 1 a root, or else 2.
fn with_root_one(p: &Sum) -> Vec<Sum> {
    let value = p.value();
    match &value.symbols()[..] {
        [x] => [1, 2].map(|root| Sum::from(&(&value - value.subs(x, &root.into())))).into(),
        _ => Vec::new(),
    }
}

/// Drops the terms that lack the commonest letter of a leading term.
fn with_common_letter(p: &Sum) -> (Sum, usize) {
    let leading = p.terms.iter().filter(|term| term.degree() == p.degree()).flat_map(|term| &term.powers);
    let kept = leading.map(|power| Sum::new(p.terms.iter().filter(|term| term.exponent_of(&power.base) > 0).cloned()));
    let mut best = kept.max_by_key(|kept| kept.terms.len()).unwrap_or_else(|| p.clone());
    let mut changes = p.terms.len() - best.terms.len();
    if let [only] = &best.terms[..] {
        best.terms.push(Power { base: only.powers[0].base.clone(), exponent: 1 }.into());
        changes += 1;
    }
    (best, changes)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mend(text: &str) -> (String, usize) {
        let Challenge { changes, solution } = challenge(text, Language::English).unwrap();
        assert!(factor_count(&solution.start) > 1 && !solution.steps.is_empty());
        (solution.start.to_string(), changes)
    }

    #[test]
    fn an_irreducible_polynomial_changes_in_as_few_coefficients_as_can_be_found() {
        assert_eq!(mend("x^3 - 8"), ("x^3 - 8".into(), 0));
        assert_eq!(mend("x^3 + x + 1"), ("x^3 + x + 2".into(), 1));
        assert_eq!(mend("1000x^5 + 777x^2 + 91x + 100003").1, 1);
        assert_eq!(mend("x^3 + y^3 + 1"), ("x^3 - 3*x*y + y^3 + 1".into(), 1));
        assert_eq!(mend("x^3 + y^3 + z^3 + 1").1, 2);
        assert_eq!(mend("(x + 1)^3").0, "x^3 + 3*x^2 + 3*x + 1");
    }

    #[test]
    fn what_is_no_polynomial_of_degree_three_is_refused() {
        for text in ["x^2 - 1", "x^3", "x^3 - x^3 + x", "sin(x)^3 + 1", "x^3 + 1/x", "(a + b + c)^999"] {
            assert!(challenge(text, Language::English).is_err(), "{text}");
        }
    }
}
