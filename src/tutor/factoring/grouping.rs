//! Groups of terms whose own factoring reveals a common factor or an identity.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Method, Move, Rules, common_factor, identity, prepared, route, trinomial};
use crate::budget;
use crate::sorting::Arrange;
use crate::tutor::written::{Bracket, Sum, Term};

/// Up to this many terms, every way to group them is tried.
const FEW_TERMS: usize = 8;
const MOST_GROUPS: usize = 4;
const MOST_STAGES: usize = 4;
const MOST_LETTERS: usize = 8;

/// The places of the terms of each group.
type Partition = Vec<Vec<usize>>;

/// What a group may be factored by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Means {
    WithTrinomials,
    WithoutTrinomials,
}

/// A group in brackets, and then factored further and further.
pub(super) struct Stages(Vec<Term>);

/// A successful grouping.
pub(super) struct Revelation {
    groups: Sum,
    factored: Sum,
    /// The move that the factored groups allow.
    next: Move,
    /// The amount of factoring that it takes.
    pub effort: usize,
}

pub(super) fn moves(sum: &Sum, rules: Rules) -> Vec<Move> {
    let mut known: FxHashMap<Vec<usize>, Option<Rc<Stages>>> = FxHashMap::default();
    let mut found = Vec::new();
    for partition in partitions(sum) {
        budget::poll();
        let stages = partition.iter().map(|places| {
            let group = || Sum::new(places.iter().map(|place| sum.terms[*place].clone()));
            let stages = || Stages::of(&group(), Means::WithTrinomials, rules).map(Rc::new);
            known.entry(places.clone()).or_insert_with(stages).clone()
        });
        let Some(stages) = stages.collect::<Option<Vec<_>>>() else {
            continue;
        };
        let is_reordered = !partition.concat().is_sorted();
        let stages: Vec<&Stages> = stages.iter().map(Rc::as_ref).collect();
        found.extend(reveal(&stages, rules).map(|own| ((own.effort + 2 * partition.len(), is_reordered), own)));
    }
    found.arrange_by_key(|(cost, _)| *cost);
    let least = found.first().map(|(cost, _)| cost.0);
    let best = found.into_iter().take_while(|(cost, _)| Some(cost.0) == least);
    best.take(2).map(|(_, revelation)| revelation.into_move(rules)).collect()
}

fn partitions(sum: &Sum) -> Vec<Partition> {
    let count = sum.terms.len();
    let mut all: Vec<Partition> = Vec::new();
    if count <= FEW_TERMS {
        all.push(Vec::new());
        for place in 0..count {
            let extended = |partition: &Partition| {
                let groups = 0..MOST_GROUPS.min(partition.len() + 1);
                groups.map(|group| joined(partition.clone(), group, place)).collect::<Vec<_>>()
            };
            all = all.iter().flat_map(extended).collect();
        }
    } else {
        let places: Vec<usize> = (0..count).collect();
        all.extend((2..=MOST_GROUPS).map(|size| places.chunks(size).map(<[usize]>::to_vec).collect()));
        all.extend((1..1 << sum.bases().len().min(MOST_LETTERS)).map(|chosen| by_letters(sum, chosen)));
    }
    all.retain(|partition| partition.len() > 1);
    all
}

fn joined(mut partition: Partition, group: usize, place: usize) -> Partition {
    match partition.get_mut(group) {
        Some(places) => places.push(place),
        None => partition.push(vec![place]),
    }
    partition
}

/// Groups the terms that agree in the bases whose bits are set in `chosen`.
fn by_letters(sum: &Sum, chosen: u32) -> Partition {
    let numbered = sum.bases().into_iter().take(MOST_LETTERS).enumerate();
    let bases: Vec<_> = numbered.filter(|(k, _)| chosen >> k & 1 == 1).map(|(_, base)| base).collect();
    (0..sum.terms.len()).fold(Vec::new(), |partition: Partition, place| {
        let agrees =
            |other: &Term| bases.iter().all(|base| other.exponent_of(base) == sum.terms[place].exponent_of(base));
        let group = partition.iter().position(|places| agrees(&sum.terms[places[0]])).unwrap_or(partition.len());
        joined(partition, group, place)
    })
}

impl Stages {
    /// `None` for a group that holds like terms.
    pub(super) fn of(group: &Sum, means: Means, rules: Rules) -> Option<Self> {
        if group.terms.is_empty() || group.has_like_terms() {
            return None;
        }
        let first = if group.terms[0].is_negative() { -&Term::from(group.negated()) } else { group.clone().into() };
        let stages = std::iter::successors(Some(first), |stage| further(stage, means, rules.rational()));
        Some(Self(stages.take(MOST_STAGES).collect()))
    }

    fn first_with(&self, wanted: &Bracket) -> Option<usize> {
        let is_wanted =
            |own: &Bracket| own.ratio_to(wanted).is_some() && common_factor::common_number(&own.sum).is_one();
        self.0.iter().position(|stage| stage.brackets().any(|(own, _)| is_wanted(own)))
    }

    fn brackets(&self) -> impl Iterator<Item = (&Rc<Bracket>, i64)> {
        self.0.iter().flat_map(Term::brackets)
    }
}

/// The product after one simple move in each bracket that allows one.
fn further(product: &Term, means: Means, rules: Rules) -> Option<Term> {
    let simple = |sum: &Sum| {
        let methods = [common_factor::moves, identity::moves, identity::quotient_moves, trinomial::moves];
        let allowed = &methods[..methods.len() - usize::from(means == Means::WithoutTrinomials)];
        let own =
            allowed.iter().find_map(|method| prepared(sum, Rules::school(rules.say), *method).into_iter().next())?;
        Some(route::tidied(&own.result))
    };
    let factored: Vec<Option<Term>> = product.powers.iter().map(|power| simple(&power.bracket()?.sum)).collect();
    factored.iter().any(Option::is_some).then(|| {
        let factors = product.powers.iter().zip(factored);
        let factors =
            factors.map(|(power, new)| new.map_or_else(|| power.clone().into(), |new| new.pow(power.exponent)));
        Term::product(factors).scaled(&product.coefficient).brackets_last()
    })
}

pub(super) fn reveal(groups: &[&Stages], rules: Rules) -> Option<Revelation> {
    let attempt = |choice: &Vec<usize>, method: &dyn Fn(&Sum) -> Vec<Move>| {
        let factored = Sum::new(groups.iter().zip(choice).map(|(group, stage)| group.0[*stage].clone()));
        let next = (factored.terms.len() > 1).then(|| method(&factored))?.into_iter().next()?;
        let groups = Sum::new(groups.iter().map(|group| group.0[0].clone()));
        Some(Revelation { groups, factored, next, effort: choice.iter().sum() })
    };
    let sharing =
        groups[0].brackets().filter_map(|(own, _)| groups.iter().map(|group| group.first_with(own)).collect());
    if let Some(choice) = sharing.min_by_key(|choice: &Vec<usize>| choice.iter().sum::<usize>()) {
        return attempt(&choice, &|sum| common_factor::moves(sum, rules));
    }
    let has_power = groups.iter().any(|group| group.brackets().any(|(_, exponent)| exponent > 1));
    if !has_power || groups.len() > 3 {
        return None;
    }
    let choices = groups.iter().fold(vec![Vec::new()], |choices, group| {
        let stages = |choice: Vec<usize>| (0..group.0.len()).map(move |stage| [&choice[..], &[stage]].concat());
        choices.into_iter().flat_map(stages).collect()
    });
    let methods = [identity::moves, trinomial::moves];
    let patterns = |sum: &Sum| methods.iter().flat_map(|method| prepared(sum, rules, *method)).collect();
    choices.iter().filter_map(|choice| attempt(choice, &patterns)).min_by_key(|revelation| revelation.effort)
}

impl Revelation {
    pub(super) fn is_identity(&self) -> bool {
        self.next.method == Method::Identity
    }

    pub(super) fn into_move(self, rules: Rules) -> Move {
        let (next, say) = (self.next, rules.say);
        let lead = if next.method == Method::CommonFactor { say.groups_share() } else { say.groups_show_a_pattern() };
        let sentence = format!("{lead} {}", next.sentence);
        let working = [self.groups.clone(), self.factored].into_iter().chain(next.working);
        Move::new(Method::Grouping, sentence, say.grouping_clue(&self.groups), next.result).after(working)
    }
}
