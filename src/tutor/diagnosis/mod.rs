//! Judges one line of a pupil's working, and names the mistake in it.

mod copying;
mod faults;
mod replay;
#[cfg(test)]
mod tests;

use super::Language;
use super::factoring::{Flaw, flaw};
use super::written::{Sum, Term, read, school_notation};
use crate::budget;
use crate::error::Result;
use crate::expr::Expr;
use crate::number::Random;
use crate::sorting::Arrange;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mistake {
    ConfusedIdentity,
    Sign,
    DroppedOne,
    LostCoefficient,
    RootSigns,
    HornerGap,
    PowerBase,
    SolvedInstead,
    Copying,
    /// No known faulty rule gives the line.
    Wrong,
}

impl Mistake {
    pub const ALL: [Self; 10] = [
        Self::ConfusedIdentity,
        Self::Sign,
        Self::DroppedOne,
        Self::LostCoefficient,
        Self::RootSigns,
        Self::HornerGap,
        Self::PowerBase,
        Self::SolvedInstead,
        Self::Copying,
        Self::Wrong,
    ];

    /// The name that programs and progress files use.
    pub fn code(self) -> &'static str {
        match self {
            Self::ConfusedIdentity => "confused-identity",
            Self::Sign => "sign",
            Self::DroppedOne => "dropped-one",
            Self::LostCoefficient => "lost-coefficient",
            Self::RootSigns => "root-signs",
            Self::HornerGap => "horner-gap",
            Self::PowerBase => "power-base",
            Self::SolvedInstead => "solved-instead",
            Self::Copying => "copying",
            Self::Wrong => "wrong",
        }
    }
}

pub enum Verdict {
    Done(Sum),
    /// Equal to the line before, but not fully factored.
    Unfinished(Sum),
    Mistaken(Mistake),
}

impl Verdict {
    pub fn code(&self) -> &'static str {
        match self {
            Self::Done(_) => "done",
            Self::Unfinished(_) => "unfinished",
            Self::Mistaken(mistake) => mistake.code(),
        }
    }
}

pub struct Diagnosis {
    pub verdict: Verdict,
    pub message: String,
}

impl Diagnosis {
    fn new(verdict: Verdict, message: &str) -> Self {
        Self { verdict, message: school_notation(message) }
    }
}

/// `after` is in school notation. It is an error only if it cannot be read.
pub fn diagnose(before: &Sum, after: &str, say: Language) -> Result<Diagnosis> {
    match expression_in(after, before, say) {
        None => Ok(Diagnosis::new(Verdict::Mistaken(Mistake::SolvedInstead), &say.solved_instead())),
        Some(text) => of_expression(before, read(&text, say)?, say),
    }
}

pub fn of_expression(before: &Sum, after: Sum, say: Language) -> Result<Diagnosis> {
    const REPLAY_TICKS: u64 = 5_000_000;
    if before.value().equals(&after.value())? {
        return Ok(match work_left(&after, say) {
            Some(message) => Diagnosis::new(Verdict::Unfinished(after), &message),
            None => Diagnosis::new(Verdict::Done(after), &say.done()),
        });
    }
    let known = budget::attempt(REPLAY_TICKS, || replay::mistake(before, &after, say)).flatten();
    let (mistake, message) = known.unwrap_or_else(|| (Mistake::Wrong, counterexample(before, &after, say)));
    Ok(Diagnosis::new(Verdict::Mistaken(mistake), &message))
}

/// The expression that a line offers, as in `= 2(x + 1)` or `P(x) = 2(x + 1)`, with what precedes it
/// blanked so that places stay true. `None` if the line solves an equation instead.
fn expression_in(line: &str, before: &Sum, say: Language) -> Option<String> {
    let letters: Vec<String> = before.value().symbols().iter().map(ToString::to_string).collect();
    let has_letter = |text: &str| letters.iter().any(|letter| text.contains(letter));
    let (left, right) = line.rsplit_once('=').unwrap_or(("", line));
    let is_word = |word: &str| ["or", "and", "ou", "et"].contains(&word);
    let is_list = right.split_whitespace().any(is_word)
        || (right.contains([',', ';', '{', '∅']) && (!has_letter(right) || right.trim_start().starts_with('{')));
    let first = line.split('=').next().unwrap_or_default().trim();
    let names_unknown = line.contains('=') && letters.iter().any(|letter| letter == first);
    let is_equation = !left.trim().is_empty() && (names_unknown || (!has_letter(right) && !right.trim().is_empty()));
    let text = " ".repeat(line.chars().count() - right.chars().count()) + right;
    let is_right = || read(&text, say).is_ok_and(|after| after.has_value(&before.value()));
    (letters.is_empty() || !(is_list || is_equation) || is_right()).then_some(text)
}

fn work_left(after: &Sum, say: Language) -> Option<String> {
    let product = Term::from(after.clone());
    product.brackets().find_map(|(bracket, _)| {
        Some(match flaw(&bracket.sum)? {
            Flaw::Factors | Flaw::CommonNumber if after.terms.len() > 1 => say.still_a_sum(),
            _ if !bracket.sum.is_reduced() => say.still_to_reduce(&bracket.sum),
            Flaw::CommonNumber => say.still_a_number(&bracket.sum),
            Flaw::Factors | Flaw::NotReduced => say.still_factors(&bracket.sum),
        })
    })
}

/// Tries small values first, which the pupil can check by hand.
fn counterexample(before: &Sum, after: &Sum, say: Language) -> String {
    const TRIALS: i64 = 200;
    let sides = [before.value(), after.value()];
    let mut letters: Vec<_> = sides.iter().flat_map(Expr::symbols).collect();
    letters.arrange_by(|a, b| a.name().cmp(b.name()));
    letters.dedup();
    let mut random = Random::new(0);
    let witness = (0..TRIALS).filter(|_| !letters.is_empty()).find_map(|trial| {
        let point: Vec<(Expr, Expr)> = letters.iter().map(|x| (x.into(), random.range(1, 1 + trial).into())).collect();
        let [left, right] = sides.each_ref().map(|side| side.subs_all(&point));
        let values: Vec<String> = point.iter().map(|(letter, value)| format!("{letter} = {value}")).collect();
        (left.equals(&right) == Ok(false)).then(|| say.differs_at(&say.list(&values), &left, &right))
    });
    witness.unwrap_or_else(|| say.differs(&sides[0], &sides[1]))
}
