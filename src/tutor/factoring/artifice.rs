//! Adding and subtracting a term, or splitting one, so that the terms can be grouped.

use super::grouping::{self, Means, Stages};
use super::truth::TrueFactors;
use super::{Method, Move, Numbers, Rules, identity, prepared, roots};
use crate::budget;
use crate::expr::{Expr, polynomial};
use crate::number::Rational;
use crate::sorting::Arrange;
use crate::tutor::written::{Sum, Term};

const MOST_TERMS: usize = 6;

/// The terms at `places` make one group with `added`; the others, less `added`, make the other.
struct Trick {
    places: Vec<usize>,
    added: Term,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    Identity,
    CommonFactor,
}

pub(super) fn moves(sum: &Sum, rules: Rules) -> Vec<Move> {
    if sum.terms.len() > MOST_TERMS {
        return Vec::new();
    }
    let best = |tricks: Vec<Trick>, aim: Aim| {
        let whole = tricks.iter().filter(|trick| (&trick.added.coefficient / &sum.content()).is_integer());
        whole.filter_map(|trick| trick.attempt(sum, aim, rules)).min_by_key(|(effort, _)| *effort).map(|(_, own)| own)
    };
    let by_common_factor = || {
        // Past three terms, finding a root is far easier than guessing the split that shows it.
        let has_root =
            sum.terms.len() > 3 && rules.allow(Method::Roots) && !prepared(sum, rules, roots::moves).is_empty();
        let applies = rules.numbers == Numbers::Rational && !sum.has_brackets() && !has_root;
        applies.then(|| best(toward_a_factor(sum), Aim::CommonFactor))?
    };
    let found = best(completions(sum, rules), Aim::Identity).or_else(|| hidden_square(sum, rules));
    found.or_else(by_common_factor).into_iter().collect()
}

impl Trick {
    fn attempt(&self, sum: &Sum, aim: Aim, rules: Rules) -> Option<(usize, Move)> {
        budget::poll();
        let side = |inside: bool| {
            let terms = sum.terms.iter().enumerate().filter(move |(place, _)| self.places.contains(place) == inside);
            terms.map(|(_, term)| term.clone())
        };
        if side(true).any(|term| term.is_like(&self.added)) {
            return None;
        }
        let mut groups = [side(true).chain([self.added.clone()]), side(false).chain([-&self.added])]
            .map(|terms| Sum::new(terms).collected());
        groups.iter_mut().filter(|group| !group.has_brackets()).for_each(|group| *group = Sum::from(&group.value()));
        groups.arrange_by_key(|group| (-group.degree(), group.terms.first().is_some_and(Term::is_negative)));
        let [first, second] = groups.each_ref().map(|group| Stages::of(group, Means::WithoutTrinomials, rules));
        let revelation = grouping::reveal(&[&first?, &second?], rules)?;
        (revelation.is_identity() == (aim == Aim::Identity)).then_some(())?;
        let split = side(false).find(|term| term.is_like(&self.added));
        let idea = match &split {
            Some(whole) => {
                let other = whole.with_coefficient(&whole.coefficient - &self.added.coefficient);
                (!other.coefficient.is_zero()).then_some(())?;
                rules.say.split_term(whole, &Sum::new([self.added.clone(), other]))
            }
            None => rules.say.add_and_subtract(&self.added.abs()),
        };
        let effort = revelation.effort + usize::from(split.is_none());
        let rewritten = Sum::new(groups.into_iter().flat_map(|group| group.terms));
        let own = led_by(idea, rewritten, revelation.into_move(rules));
        // `2*x + 1` is `(x + 1)^2 - x^2`, but that leads back to `2*x + 1`.
        let factors = own.result.powers.iter().filter(|power| !power.base.value().is_symbol_free());
        (factors.map(|power| power.exponent).sum::<i64>() > 1).then_some((effort, own))
    }
}

/// The terms have left their typed order, so the factors are put by falling powers.
fn led_by(idea: String, rewritten: Sum, mut next: Move) -> Move {
    let ordered = next.result.powers.iter().map(|power| Term::from(&power.base.value().expand()).pow(power.exponent));
    let result = Term::product(ordered).scaled(&next.result.coefficient);
    next.working.push(next.result.clone().into());
    let sentence = format!("{idea} {}", next.sentence);
    Move { method: Method::Artifice, sentence, clue: idea, result, ..next }.after([rewritten])
}

/// The terms that complete a square or a cube.
fn completions(sum: &Sum, rules: Rules) -> Vec<Trick> {
    let mut tricks = Vec::new();
    let numbered = || sum.terms.iter().enumerate();
    for ((i, first), (j, second)) in numbered().flat_map(|first| numbered().map(move |second| (first, second))) {
        if i == j {
            continue;
        }
        let sign = Rational::from(i64::from(first.coefficient.signum()));
        if let Some(a) = first.abs().root(2) {
            let b = second.over(&a).scaled(&Rational::ratio(1, 2));
            tricks.push(Trick { places: vec![i, j], added: b.pow(2).scaled(&sign) });
        }
        let middle = (i < j).then(|| identity::root(&first.times(second), 2, rules.rational())).flatten();
        for twice in middle.iter().flat_map(|middle| [2, -2].map(|factor| middle.scaled(&factor.into()))) {
            tricks.push(Trick { places: vec![i, j], added: twice.alphabetical() });
        }
        if let Some(a) = first.root(3) {
            let b = second.over(&a.pow(2)).scaled(&Rational::ratio(1, 3));
            let third = numbered().find(|(_, term)| term.is_like(&a.times(&b.pow(2))));
            tricks.extend(third.map(|(k, _)| Trick { places: vec![i, j, k], added: b.pow(3) }));
        }
    }
    // A square of three terms may be off by the sign of one double product.
    for (i, term) in numbered().filter(|_| sum.terms.len() == 6) {
        tricks.push(Trick { places: (0..6).filter(|place| *place != i).collect(), added: -term });
    }
    tricks.retain(|trick| trick.added.powers.iter().all(|power| power.exponent > 0));
    tricks
}

/// `(a + b + c)^2` in which `b^2` and `2*a*c` have been added up.
fn hidden_square(sum: &Sum, rules: Rules) -> Option<Move> {
    let square = (sum.terms.len() < 6 && !sum.has_brackets()).then(|| TrueFactors::of(&sum.value()).to_term())?;
    let base = Sum::from(&square.root(2)?.value().expand());
    let [a, b, c] = &base.terms[..] else {
        return None;
    };
    let doubled = [(a, b), (a, c), (b, c)].map(|(left, right)| left.times(right).scaled(&2.into()).alphabetical());
    let rewritten = Sum::new([a.pow(2), b.pow(2), c.pow(2)].into_iter().chain(doubled));
    let parts = Sum::new(rewritten.terms.iter().filter(|term| term.is_like(&b.pow(2))).cloned());
    let idea = match &parts.collected().terms[..] {
        _ if parts.terms.len() < 2 => return None,
        [whole] => rules.say.split_term(whole, &parts),
        _ => rules.say.add_and_subtract(&b.pow(2)),
    };
    let next = identity::square_of_three(&rewritten, rules)?;
    Some(led_by(idea, rewritten, next))
}

/// The tricks that leave both groups divisible by one of the true factors. A pupil finds them by
/// trial; remainders find the same ones sooner.
fn toward_a_factor(sum: &Sum) -> Vec<Trick> {
    let mut tricks = Vec::new();
    let shapes = sum.shapes();
    for (factor, _) in TrueFactors::of(&sum.value()).factors {
        let Some(letter) = factor.symbols().into_iter().next() else {
            continue;
        };
        let remainders = |terms: &[Term]| -> Option<Vec<Expr>> {
            terms.iter().map(|term| Some(polynomial::divmod(&term.value(), &factor, &letter).ok()?.1)).collect()
        };
        let Some((of_terms, of_shapes)) = remainders(&sum.terms).zip(remainders(&shapes)) else {
            continue;
        };
        for chosen in (1..(1u32 << sum.terms.len()) - 1).filter(|chosen| chosen.count_ones() <= 2) {
            let places: Vec<usize> = (0..sum.terms.len()).filter(|place| chosen >> place & 1 == 1).collect();
            let left = Expr::sum(places.iter().map(|place| of_terms[*place].clone()));
            for (shape, own) in shapes.iter().zip(&of_shapes).filter(|(_, own)| !own.is_zero() && !left.is_zero()) {
                let ratio = left.terms()[0].coefficient() / own.terms()[0].coefficient();
                if own.scale_terms(&ratio) == left {
                    tricks.push(Trick { places: places.clone(), added: shape.scaled(&-ratio) });
                }
            }
        }
    }
    tricks
}
