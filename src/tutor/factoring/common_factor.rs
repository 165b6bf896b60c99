//! Common factors: numbers, powers, whole brackets, and brackets that are opposite or in proportion.

use std::rc::Rc;

use super::{Method, Move, Rules, bracket};
use crate::number::{Integer, Rational};
use crate::tutor::written::{Base, Bracket, Power, Sum, Term};

pub(super) fn moves(sum: &Sum, rules: Rules) -> Vec<Move> {
    let (alike, remarks) = with_brackets_alike(sum, rules);
    let factor = greatest_common_factor(&alike);
    if factor.abs().is_one() {
        return Vec::new();
    }
    let rest = bracket(alike.terms.iter().map(|term| term.over(&factor)));
    let sentence = [remarks.clone(), vec![rules.say.common_factor(&factor)]].concat().join(" ");
    let clue = remarks.first().cloned().unwrap_or_else(|| rules.say.common_factor(&factor));
    vec![Move::new(Method::CommonFactor, sentence, clue, factor.times(&rest)).after([alike])]
}

/// It takes the sign of the first term when it holds a number, or when all terms have that sign.
pub fn greatest_common_factor(sum: &Sum) -> Term {
    let first = &sum.terms[0];
    let shared = first.powers.iter().filter_map(|power| {
        let exponent = sum.terms.iter().map(|term| term.exponent_of(&power.base)).min()?;
        (exponent > 0).then(|| Power { base: power.base.clone(), exponent })
    });
    let number = common_number(sum);
    let takes_sign = first.is_negative() && (!number.is_one() || sum.terms.iter().all(Term::is_negative));
    Term { coefficient: if takes_sign { -number } else { number }, powers: shared.collect() }.brackets_last()
}

/// A denominator counts only if every term has it: `x^2 + x + 1/4` is a square as it stands.
pub(super) fn common_number(sum: &Sum) -> Rational {
    let above = sum.terms.iter().fold(Integer::ZERO, |gcd, term| gcd.gcd(&term.coefficient.numer()));
    let below = sum.terms[0].coefficient.denom();
    let is_shared = sum.terms.iter().all(|term| term.coefficient.denom() == below);
    Rational::new(above, if is_shared { below } else { Integer::ONE })
}

/// Writes brackets that differ by a sign or a number in one way, and says what it noticed.
pub fn with_brackets_alike(sum: &Sum, rules: Rules) -> (Sum, Vec<String>) {
    let all: Vec<(&Rc<Bracket>, i64)> = sum.terms.iter().flat_map(Term::brackets).collect();
    let mut remarks = Vec::new();
    let mut rewrite = |power: &Power| {
        let Some(own) = power.bracket() else {
            return power.clone().into();
        };
        // An even power gives up its sign for free, so an odd one is the better model.
        let kin = all.iter().filter(|(other, _)| own.ratio_to(other).is_some());
        let model = kin.min_by_key(|(other, exponent)| {
            let content = other.sum.content();
            (content.denom(), content.numer(), exponent % 2 == 0)
        });
        let Some((model, ratio)) = model.and_then(|(model, _)| Some((*model, own.ratio_to(model)?))) else {
            return power.clone().into();
        };
        let base = Term::from(Power { base: Base::Bracket(model.clone()), exponent: 1 }).scaled(&ratio);
        let remark = match ratio == -Rational::ONE {
            true => rules.say.opposite_brackets(&own.sum, &model.sum),
            false => rules.say.bracket_is_multiple(&own.sum, &base),
        };
        if !ratio.is_one() && !remarks.contains(&remark) {
            remarks.push(remark);
        }
        base.pow(power.exponent)
    };
    let terms =
        sum.terms.iter().map(|term| Term::product(term.powers.iter().map(&mut rewrite)).scaled(&term.coefficient));
    (Sum::new(terms), remarks)
}
