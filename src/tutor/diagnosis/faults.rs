//! The faulty rules that pupils apply. Each gives what it would make of a sum.

use crate::expr::Expr;
use crate::number::Rational;
use crate::tutor::Language;
use crate::tutor::factoring::{
    Ladder, Numbers, Rules, greatest_common_factor, horner, power_quotient, rational_roots, with_brackets_alike,
};
use crate::tutor::written::{Sum, Term};

const MOST_EXPONENT: i64 = 15;

pub struct Fault {
    pub value: Expr,
    /// What to say to a pupil who gets this value.
    pub message: String,
}

fn with_message(values: impl IntoIterator<Item = Expr>, message: &str) -> Vec<Fault> {
    values.into_iter().map(|value| Fault { value, message: message.to_owned() }).collect()
}

/// Two terms of a sum that are, signs aside, like powers of `a` and `b`.
struct Powers<'a> {
    terms: [&'a Term; 2],
    bases: [Term; 2],
    exponent: i64,
}

impl<'a> Powers<'a> {
    /// In a sum of two terms, of any exponent; in one of three or four, the squares or the cubes.
    fn all(sum: &'a Sum) -> Vec<Self> {
        let exponents = match sum.terms.len() {
            2 => 2..=MOST_EXPONENT,
            3 => 2..=2,
            4 => 3..=3,
            _ => return Vec::new(),
        };
        let pairs = sum.terms.iter().enumerate().flat_map(|(k, a)| sum.terms[k + 1..].iter().map(move |b| [a, b]));
        let of_pair = |terms: [&'a Term; 2]| {
            exponents.clone().filter_map(move |exponent| {
                Some(Self { terms, bases: [terms[0].abs().root(exponent)?, terms[1].abs().root(exponent)?], exponent })
            })
        };
        pairs.flat_map(of_pair).collect()
    }
}

/// One identity in the place of another.
pub fn confused_identity(sum: &Sum, say: Language) -> Vec<Fault> {
    let mut values = Vec::new();
    for Powers { bases, exponent, .. } in Powers::all(sum) {
        let [a, b] = bases.each_ref().map(Term::value);
        for (a, b) in [(&a, &b), (&b, &a)] {
            values.extend([(a + b).powi(exponent), (a - b).powi(exponent), a.powi(exponent) - b.powi(exponent)]);
            if exponent % 2 == 1 {
                values.push(a.powi(exponent) + b.powi(exponent));
            }
            if exponent == 3 {
                values.extend([(a - b) * (a + b).powi(2), (a - b) * (a * a + b * b), (a + b) * (a * a + b * b)]);
            }
        }
    }
    // With a middle term of another shape, the sum only happens to hold two squares.
    let is_near_miss = sum.terms.len() != 3 || Powers::all(sum).iter().any(|powers| has_middle_term(sum, powers));
    // The right identity with its two parts swapped is a mistake of sign.
    with_message(
        values.into_iter().filter(|value| is_near_miss && !sum.has_value(&-value)),
        &say.confused_identity(sum),
    )
}

fn has_middle_term(sum: &Sum, powers: &Powers) -> bool {
    sum.terms.iter().any(|term| term.is_like(&powers.bases[0].times(&powers.bases[1])))
}

/// `(a + b)^2` taken for `a^2 + b^2`.
pub fn power_term_by_term(sum: &Sum, say: Language) -> Vec<Fault> {
    let mut faults = Vec::new();
    for term in &sum.terms {
        for (place, power) in term.powers.iter().enumerate().filter(|(_, power)| power.exponent > 1) {
            let Some(inner) = power.bracket().map(|bracket| &bracket.sum) else {
                continue;
            };
            let signed = |part: &Term| part.abs().pow(power.exponent).value() * i64::from(part.coefficient.signum());
            let raised = |part: &Term| part.pow(power.exponent).value();
            let cofactor = term.replacing(place, &Term::one()).value();
            let values = [Expr::sum(inner.terms.iter().map(signed)), Expr::sum(inner.terms.iter().map(raised))]
                .map(|spread| sum.value() - term.value() + &cofactor * spread);
            faults.extend(with_message(values, &say.power_term_by_term(&Term::from(power.clone()))));
        }
    }
    faults
}

/// The number in a power left out of its base, or put there without taking its root.
pub fn power_base(sum: &Sum, say: Language) -> Vec<Fault> {
    let mut faults = Vec::new();
    for Powers { terms, bases, exponent } in Powers::all(sum) {
        let misread = |k: usize| [bases[k].shape(), bases[k].with_coefficient(terms[k].coefficient.abs())];
        let signed = |k: usize, base: &Term| base.scaled(&i64::from(terms[k].coefficient.signum()).into());
        let identity = |a: &Term, b: &Term| match sum.terms.len() {
            2 => vec![signed(0, &a.pow(exponent)).value() + signed(1, &b.pow(exponent)).value()],
            _ => vec![(a.value() + b.value()).powi(exponent), (a.value() - b.value()).powi(exponent)],
        };
        if sum.terms.len() == 3 && !sum.terms.iter().any(|term| is_twice(term, &bases)) {
            continue;
        }
        for k in (0..2).filter(|k| !bases[*k].coefficient.is_one()) {
            let mut values = Vec::new();
            for wrong in misread(k).iter().filter(|wrong| !wrong.is_one()) {
                values.extend(if k == 0 { identity(wrong, &bases[1]) } else { identity(&bases[0], wrong) });
            }
            values.extend(identity(&misread(0)[1], &misread(1)[1]));
            if sum.terms.len() == 2 && exponent > 2 && !bases[k].powers.is_empty() {
                values.extend(quotients_without_brackets(
                    &signed(k, &bases[k]),
                    &signed(1 - k, &bases[1 - k]),
                    exponent,
                ));
            }
            faults.extend(with_message(values, &say.power_base(&terms[k].abs(), &exponent)));
        }
    }
    faults
}

fn is_twice(term: &Term, [a, b]: &[Term; 2]) -> bool {
    term.abs().value() == a.value() * b.value() * 2
}

/// The first factor is right, but the second has `2*x^4` or `x^4` for `(2*x)^4`.
fn quotients_without_brackets(a: &Term, b: &Term, exponent: i64) -> [Expr; 2] {
    let letters = a.scaled(&a.coefficient.abs().recip());
    let (bare, last) = (power_quotient(&letters, b, exponent).value(), (-b).pow(exponent - 1).value());
    let with_number = (&bare - &last) * Expr::from(a.coefficient.abs()) + last;
    [bare, with_number].map(|quotient| (a.value() + b.value()) * quotient)
}

/// Nothing written for a term that is the common factor itself.
pub fn dropped_one(sum: &Sum, say: Language) -> Vec<Fault> {
    let (alike, _) = with_brackets_alike(sum, Rules::school(say));
    if alike.terms.len() < 2 {
        return Vec::new();
    }
    let factor = greatest_common_factor(&alike).abs();
    let whole = alike.terms.iter().filter(|term| !factor.is_one() && term.over(&factor).abs().is_one());
    with_message(whole.map(|term| alike.value() - term.value()), &say.dropped_one(&factor))
}

/// The sum as a polynomial of at least this degree, with its coefficients and its rational roots.
fn with_roots(ladder: Option<Ladder>, least_degree: usize) -> Option<(Ladder, Vec<Rational>, Vec<Rational>)> {
    let ladder = ladder.filter(|ladder| ladder.degree() >= least_degree)?;
    let coefficients = ladder.rational_coefficients()?;
    let roots = rational_roots(&coefficients);
    Some((ladder, coefficients, roots))
}

/// Horner's table without a 0 for each missing power.
pub fn horner_gap(sum: &Sum, say: Language) -> Vec<Fault> {
    let Some((ladder, coefficients, roots)) = with_roots(Ladder::finest(sum, Numbers::Rational), 3) else {
        return Vec::new();
    };
    let present: Vec<Rational> = coefficients.iter().filter(|own| !own.is_zero()).cloned().collect();
    let gaps = coefficients.len() - present.len();
    let mut values = Vec::new();
    for root in roots.iter().filter(|_| gaps > 0 && present.len() > 2) {
        let (row, divisor) = (horner(&present, root), ladder.minus(&root.clone().into()).value());
        let quotient = &divisor * ladder.polynomial(&row[..row.len() - 1]).value();
        let shifted = &quotient * ladder.unknown.pow(gaps as i64).value();
        let remainder = Expr::from(row[row.len() - 1].clone());
        values.extend([&quotient + remainder, quotient, shifted, divisor * ladder.polynomial(&row).value()]);
    }
    with_message(values, &say.horner_gap(sum))
}

/// `x + r` written for the root `r`.
pub fn root_signs(sum: &Sum, say: Language) -> Vec<Fault> {
    let Some((ladder, coefficients, roots)) = with_roots(Ladder::of(sum, Numbers::Rational), 2) else {
        return Vec::new();
    };
    let alternating =
        coefficients.iter().zip([1, -1].into_iter().cycle()).map(|(own, sign)| own * &Rational::from(sign));
    let mirrored = ladder.polynomial(&alternating.collect::<Vec<_>>()).value();
    let of_root = |root: &Rational| {
        let factor = ladder.minus(&(-root).into());
        let quotient = ladder.polynomial(&horner(&coefficients, root)[..ladder.degree()]);
        let by_horner = (ladder.degree() > 2).then(|| factor.value() * quotient.value());
        with_message(by_horner.into_iter().chain([mirrored.clone()]), &say.root_signs(&Sum::from(factor), sum))
    };
    roots.iter().flat_map(of_root).collect()
}

/// One term with the wrong sign, or a minus that reached only the first term of a bracket.
pub fn one_sign(sum: &Sum, say: Language) -> Vec<Fault> {
    let single = sum.terms.iter().map(|term| sum.value() - term.value() * 2);
    with_message(single.chain([sum.terms[0].value() * 2 - sum.value()]), &say.sign())
}

/// Every choice of signs in a short sum.
pub fn any_signs(sum: &Sum, say: Language) -> Vec<Fault> {
    const FEW_TERMS: usize = 7;
    if sum.terms.len() > FEW_TERMS {
        return one_sign(sum, say);
    }
    let with_signs = |flipped: u32| {
        Expr::sum(
            (0..).zip(&sum.terms).map(|(k, term)| if flipped >> k & 1 == 1 { -term.value() } else { term.value() }),
        )
    };
    with_message((1..1 << sum.terms.len()).map(with_signs), &say.sign())
}
