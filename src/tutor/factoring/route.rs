//! From single moves to whole routes: the order of the methods, and the check of every line.

use super::truth::{Flaw, TrueFactors, factor_count, flaw};
use super::{
    Method, Move, Numbers, Rules, artifice, common_factor, grouping, identity, prepared, reals, roots, trinomial,
};
use crate::budget;
use crate::error::{Error, ErrorKind, Result};
use crate::number::Rational;
use crate::tutor::written::{Power, Sum, Term};

/// The largest degree, and the most terms, that anyone would follow on paper.
const MOST_DEGREE: i64 = 200;
const MOST_TERMS: usize = 200;
const MOST_STEPS: usize = 200;

#[derive(Clone)]
pub struct Step {
    pub method: Method,
    pub sentence: String,
    /// A hint that keeps the answer back.
    pub clue: String,
    pub table: Vec<String>,
    /// The lines before the result. Each has been checked to equal the one before it.
    pub working: Vec<Sum>,
    pub result: Sum,
}

#[derive(Clone)]
pub struct Route {
    pub start: Sum,
    pub steps: Vec<Step>,
    pub ending: Ending,
}

#[derive(Clone)]
pub enum Ending {
    Complete,
    /// This factor may have real factors that could not be found.
    Undecided(Sum),
}

/// The route that takes the first method that applies, each time.
pub fn route(start: &Sum, rules: Rules) -> Result<Route> {
    Route::new(start, rules)?.completed(rules)
}

/// One route for each way to start, with that of [`route`] first.
pub fn alternatives(start: &Sum, rules: Rules) -> Result<Vec<Route>> {
    let empty = Route::new(start, rules)?;
    let Some((place, moves)) = next_moves(&start.clone().into(), Search::All, rules) else {
        return Ok(vec![empty.completed(rules)?]);
    };
    let mut routes: Vec<Route> = Vec::new();
    for own in moves {
        let route = empty.clone().with(place, own, rules)?.completed(rules)?;
        let texts =
            |route: &Route| (route.steps[0].sentence.clone(), route.lines().map(Sum::to_string).collect::<Vec<_>>());
        let is_new = routes.iter().all(|earlier| texts(earlier) != texts(&route));
        if routes.is_empty() || (is_new && !route.uses(Method::Algorithm)) {
            routes.push(route);
        }
    }
    Ok(routes)
}

impl Route {
    fn new(start: &Sum, rules: Rules) -> Result<Self> {
        let product = Term::from(start.clone());
        if product.brackets().any(|(bracket, _)| bracket.sum.divides()) {
            return Err(Error::math(rules.say.not_a_polynomial()));
        }
        let is_too_large = |sum: &Sum| sum.degree() > MOST_DEGREE || sum.value().expand().term_count() > MOST_TERMS;
        if product.brackets().any(|(bracket, _)| bracket.sum.terms.len() > MOST_TERMS || is_too_large(&bracket.sum)) {
            return Err(Error::new(ErrorKind::Limit, rules.say.too_large_to_explain(&MOST_DEGREE, &MOST_TERMS)));
        }
        start.value().expand().defined()?;
        Ok(Self { start: start.clone(), steps: Vec::new(), ending: Ending::Complete })
    }

    pub fn result(&self) -> &Sum {
        self.steps.last().map_or(&self.start, |step| &step.result)
    }

    /// Every line after the start.
    pub fn lines(&self) -> impl Iterator<Item = &Sum> {
        self.steps.iter().flat_map(Step::lines)
    }

    pub fn uses(&self, method: Method) -> bool {
        self.steps.iter().any(|step| step.method == method)
    }

    /// The trinomials that are left, each with the discriminant that shows why.
    pub fn trinomials_left(&self) -> Vec<(Sum, Rational)> {
        let product = Term::from(self.result().clone());
        let brackets = product.brackets().map(|(bracket, _)| &bracket.sum);
        brackets.filter_map(|sum| Some((sum.clone(), trinomial::discriminant(sum)?))).collect()
    }

    fn completed(mut self, rules: Rules) -> Result<Self> {
        while let Some((place, mut moves)) = next_moves(&self.result().clone().into(), Search::First, rules) {
            if self.steps.len() == MOST_STEPS {
                return Err(Error::new(ErrorKind::Limit, rules.say.too_many_steps(&MOST_STEPS)));
            }
            self = self.with(place, moves.swap_remove(0), rules)?;
        }
        if rules.numbers == Numbers::Real { self.with_real_factors(rules) } else { Ok(self) }
    }

    /// Gives the real factors that no school method has found.
    fn with_real_factors(mut self, rules: Rules) -> Result<Self> {
        for left in Term::from(self.result().clone()).powers {
            let place = Term::from(self.result().clone()).powers.iter().position(|power| power.base == left.base);
            let Some((place, bracket)) = place.zip(left.bracket()) else {
                continue;
            };
            let finish = |factors| self.clone().with(place, algorithm(factors, rules), rules);
            match reals::factors(&bracket.sum).and_then(|factors| factors.map(finish).transpose()) {
                Ok(longer) => self = longer.unwrap_or(self),
                Err(error) if error.kind == ErrorKind::Math => self.ending = Ending::Undecided(bracket.sum.clone()),
                Err(error) => return Err(error),
            }
        }
        Ok(self)
    }

    /// Makes a move in the bracket at `place` of the last line.
    fn with(mut self, place: usize, own: Move, rules: Rules) -> Result<Self> {
        let product = Term::from(self.result().clone());
        let whole = |part: &Term| product.replacing(place, part).brackets_last();
        let result = Sum::from(gathered(&whole(&tidied(&own.result))));
        let parts = own.working.into_iter().map(Term::from).chain([own.result]);
        let mut working: Vec<Sum> = parts.map(|part| whole(&part).into()).collect();
        let unchanged = [self.result(), &Sum::from(product.clone().brackets_last()), &result].map(Sum::to_string);
        let mut seen = unchanged.to_vec();
        working.retain(|line| {
            let is_new = !seen.contains(&line.to_string());
            seen.push(line.to_string());
            is_new
        });
        let mut before = self.result().value();
        for line in working.iter().chain([&result]) {
            if !line.value().equals(&before)? {
                let message = format!("this is a bug in hermite: the step to {line} does not equal the line before it");
                return Err(Error::new(ErrorKind::Internal, message));
            }
            before = line.value();
        }
        let placed = |text: String| match product.powers[place].bracket() {
            Some(bracket) if self.result().terms.len() == 1 => format!("{} {text}", rules.say.look_at(&bracket.sum)),
            _ => text,
        };
        let (sentence, clue) = (placed(own.sentence), placed(own.clue));
        self.steps.push(Step { method: own.method, sentence, clue, table: own.table, working, result });
        Ok(self)
    }
}

impl Step {
    pub fn lines(&self) -> impl Iterator<Item = &Sum> {
        self.working.iter().chain([&self.result])
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Search {
    First,
    All,
}

/// The place of the first bracket that has work left, and the moves in it, of which there is at least one.
fn next_moves(product: &Term, search: Search, rules: Rules) -> Option<(usize, Vec<Move>)> {
    let brackets = product.powers.iter().enumerate().filter_map(|(place, power)| Some((place, &power.bracket()?.sum)));
    let brackets: Vec<_> = brackets.filter(|(_, sum)| !sum.value().is_symbol_free() || !sum.is_reduced()).collect();
    for &(place, sum) in &brackets {
        let moves = match flaw(sum) {
            Some(Flaw::Factors | Flaw::CommonNumber) => school_moves(sum, search, rules.rational()),
            Some(Flaw::NotReduced) => school_moves(sum, search, rules),
            None => continue,
        };
        let by_algorithm = || vec![algorithm(TrueFactors::of(&sum.value()).to_term(), rules)];
        return Some((place, if moves.is_empty() { by_algorithm() } else { moves }));
    }
    for &(place, sum) in brackets.iter().filter(|_| rules.numbers == Numbers::Real) {
        let (form, methods) = (reals::with_constants_joined(sum), reals::methods(rules));
        let moves = school_moves(&form, search, Rules { methods: &methods, ..rules });
        if !moves.is_empty() {
            return Some((place, moves));
        }
    }
    None
}

fn school_moves(sum: &Sum, search: Search, rules: Rules) -> Vec<Move> {
    let has_like_terms = sum.has_like_terms();
    let collected = sum.collected();
    let mut found = Vec::new();
    // Like terms may have been left apart on purpose, to be grouped.
    let as_typed = rules.methods.iter().filter(|method| {
        has_like_terms && matches!(method, Method::CommonFactor | Method::Identity | Method::Grouping)
    });
    let attempts = as_typed.map(|method| (method, sum)).chain(rules.methods.iter().map(|method| (method, &collected)));
    for (method, form) in attempts.filter(|(_, form)| form.terms.len() > 1) {
        budget::poll();
        // An artifice can be found for almost anything, so it is no alternative to a plain method.
        if found.is_empty() || (search == Search::All && *method != Method::Artifice) {
            found.extend(moves_of(*method, form, rules).into_iter().map(|own| own.after([form.clone()])));
        }
    }
    if found.is_empty() && rules.allow(Method::Expand) {
        found.extend(expansion(sum, rules));
    }
    if found.is_empty() && rules.allow(Method::Trinomial) {
        found.extend(trinomial::in_some_letter(sum, rules));
    }
    found
}

fn moves_of(method: Method, sum: &Sum, rules: Rules) -> Vec<Move> {
    match method {
        Method::CommonFactor => common_factor::moves(sum, rules),
        Method::Identity => prepared(sum, rules, identity::moves),
        Method::Quotient => prepared(sum, rules, identity::quotient_moves),
        Method::Trinomial => prepared(sum, rules, trinomial::moves),
        Method::Grouping => grouping::moves(sum, rules),
        Method::Artifice => artifice::moves(sum, rules),
        Method::Roots => prepared(sum, rules, roots::moves),
        Method::Expand => expansion(sum, rules).into_iter().collect(),
        Method::Algorithm => Vec::new(),
    }
}

fn expansion(sum: &Sum, rules: Rules) -> Option<Move> {
    let opened = sum.opened();
    let collected = if opened.has_brackets() { opened.collected() } else { Sum::from(&opened.value()) };
    let sentence = match sum.has_brackets() {
        true => rules.say.multiply_out(),
        false => sum.has_like_terms().then(|| rules.say.collect_like_terms())?,
    };
    let result = if opened.has_like_terms() { collected } else { opened.clone() };
    Some(Move::new(Method::Expand, sentence.clone(), sentence, result.into()).after([opened]))
}

fn algorithm(factors: Term, rules: Rules) -> Move {
    let is_restricted = !Method::SCHOOL.iter().all(|method| rules.allow(*method));
    let sentence = if is_restricted { rules.say.no_chosen_method() } else { rules.say.no_school_method() };
    Move::new(Method::Algorithm, sentence.clone(), sentence, factors)
}

/// Reduces the inside of each bracket, unless its inner brackets may help the next method.
pub(super) fn tidied(product: &Term) -> Term {
    let tidy = |power: &Power| {
        let Some(sum) = power.bracket().map(|bracket| &bracket.sum) else {
            return power.clone().into();
        };
        let has_structure = sum.terms.iter().any(|term| term.lone_bracket().is_none() && term.brackets().count() > 0);
        let sum = if has_structure && factor_count(sum) > 1 { sum.clone() } else { sum.reduced() };
        let is_all_negative = sum.terms.iter().all(Term::is_negative);
        let factor = if is_all_negative { -&Term::from(sum.negated()) } else { sum.into() };
        factor.pow(power.exponent)
    };
    Term::product(product.powers.iter().map(tidy)).scaled(&product.coefficient).brackets_last()
}

/// Joins brackets that differ only by a sign, or by a number once nothing is left to do in them.
fn gathered(product: &Term) -> Term {
    let mut result = Term::from(product.coefficient.clone());
    for power in &product.powers {
        let earlier = power.bracket().and_then(|own| {
            result.brackets().find_map(|(model, _)| {
                let ratio = own.ratio_to(model)?;
                let joins = ratio.abs().is_one() || (flaw(&own.sum).is_none() && flaw(&model.sum).is_none());
                joins.then(|| Term::from(model.sum.clone()).scaled(&ratio).pow(power.exponent))
            })
        });
        result = result.times(&earlier.unwrap_or_else(|| power.clone().into()));
    }
    result
}
