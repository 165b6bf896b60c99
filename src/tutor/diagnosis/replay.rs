//! Finds a mistake by applying each faulty rule to the line before, wherever it fits.

use super::faults::{self, Fault};
use super::{Mistake, copying};
use crate::budget;
use crate::expr::Expr;
use crate::tutor::Language;
use crate::tutor::factoring::{Method, Rules, alternatives};
use crate::tutor::written::{Sum, Term};

/// In a longer sum, a rule is not tried on a few of the terms alone.
const FEW_TERMS: usize = 6;

type Rule<'a> = &'a dyn Fn(&Sum) -> Vec<Fault>;

/// The most specific mistake that leads from `before` to `after`, which differ.
pub fn mistake(before: &Sum, after: &Sum, say: Language) -> Option<(Mistake, String)> {
    if let Some((old, new)) = copying::changed_number(before, after) {
        return Some((Mistake::Copying, say.copying(&old, &new)));
    }
    // The pupil may have done some right steps in their head before the faulty one.
    let routes = alternatives(before, Rules::school(say)).unwrap_or_default();
    let likely = routes.iter().filter(|route| !route.uses(Method::Artifice)).flat_map(|route| route.lines());
    let (lines, given): (Vec<&Sum>, _) = (likely.collect(), after.value().expand());
    let replay = |rule: Rule| {
        let mut outcomes = everywhere(before, &|sum| on_some_terms(sum, rule))
            .into_iter()
            .chain(lines.iter().flat_map(|line| everywhere(line, rule)));
        outcomes.find(|fault| (&fault.value - &given).expand().is_zero()).map(|fault| fault.message)
    };
    // A rule that gives factors explains only a line that shows them.
    let factoring = |rule: fn(&Sum, Language) -> Vec<Fault>| {
        let is_shown = |fault: &Fault| after.has_brackets() && !shows(after, &fault.value);
        replay(&|sum| rule(sum, say).into_iter().filter(is_shown).collect())
    };
    let is_product = after.has_brackets() || after.terms.len() == 1;
    let searches: [(Mistake, &dyn Fn() -> Option<String>); 8] = [
        (Mistake::HornerGap, &|| factoring(faults::horner_gap)),
        (Mistake::ConfusedIdentity, &|| factoring(faults::confused_identity)),
        (Mistake::ConfusedIdentity, &|| replay(&|sum| faults::power_term_by_term(sum, say))),
        (Mistake::PowerBase, &|| factoring(faults::power_base)),
        (Mistake::DroppedOne, &|| is_product.then(|| replay(&|sum| faults::dropped_one(sum, say)))?),
        (Mistake::RootSigns, &|| factoring(faults::root_signs)),
        (Mistake::Sign, &|| other_signs(before, after, say).or_else(|| replay(&|sum| faults::one_sign(sum, say)))),
        (Mistake::LostCoefficient, &|| lost_coefficient(before, after, say)),
    ];
    searches.into_iter().find_map(|(mistake, search)| Some((mistake, search()?)))
}

/// Whether `value` stands in the line as one bracket.
fn shows(line: &Sum, value: &Expr) -> bool {
    line.terms.iter().flat_map(Term::brackets).any(|(inner, _)| inner.sum.has_value(value) || shows(&inner.sum, value))
}

/// What the sum becomes when the rule is applied to it, or to one bracket at any depth.
fn everywhere(sum: &Sum, rule: Rule) -> Vec<Fault> {
    budget::poll();
    let mut outcomes = if sum.terms.is_empty() { Vec::new() } else { rule(sum) };
    for term in &sum.terms {
        for (place, power) in term.powers.iter().enumerate().filter(|(_, power)| power.exponent > 0) {
            let Some(bracket) = power.bracket() else {
                continue;
            };
            let (others, cofactor) = (sum.value() - term.value(), term.replacing(place, &Term::one()).value());
            let in_place =
                |fault: Fault| Fault { value: &others + &cofactor * fault.value.powi(power.exponent), ..fault };
            outcomes.extend(everywhere(&bracket.sum, rule).into_iter().map(in_place));
        }
    }
    outcomes
}

/// The rule on the whole sum, and on each group of two or three terms.
fn on_some_terms(sum: &Sum, rule: Rule) -> Vec<Fault> {
    let (count, mut outcomes) = (sum.terms.len(), rule(sum));
    let choices = if count <= FEW_TERMS { 1..(1u32 << count) - 1 } else { 0..0 };
    for chosen in choices.filter(|chosen| (2..=3).contains(&chosen.count_ones())) {
        let group = Sum::new((0..count).filter(|place| chosen >> place & 1 == 1).map(|place| sum.terms[place].clone()));
        let in_place = |fault: Fault| Fault { value: sum.value() - group.value() + fault.value, ..fault };
        outcomes.extend(rule(&group).into_iter().map(in_place));
    }
    outcomes
}

/// The line is right but for a number that should stand in front of it.
fn lost_coefficient(before: &Sum, after: &Sum, say: Language) -> Option<String> {
    let [wanted, given] = [before, after].map(|side| side.value().expand());
    let leading = (!given.is_zero() && !wanted.is_zero()).then(|| given.terms()[0].coefficient())?;
    let ratio = wanted.terms()[0].coefficient() / leading;
    let has_no_number = Term::from(after.clone()).coefficient.abs().is_one();
    let is_lost = !ratio.abs().is_one() && (ratio.is_integer() || has_no_number) && given.scale_terms(&ratio) == wanted;
    is_lost.then(|| say.lost_coefficient(&Sum::from(&wanted.terms()[0])))
}

/// Other signs in one bracket of `after` would make it right.
fn other_signs(before: &Sum, after: &Sum, say: Language) -> Option<String> {
    let mended = everywhere(after, &|sum| faults::any_signs(sum, say));
    mended.into_iter().find(|fault| before.has_value(&fault.value)).map(|fault| fault.message)
}
