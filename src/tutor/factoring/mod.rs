//! Factoring as a pupil should: one school method a step, on the expression as typed.

mod artifice;
mod common_factor;
mod grouping;
mod identity;
mod ladder;
mod reals;
mod roots;
mod route;
#[cfg(test)]
mod tests;
mod trinomial;
mod truth;

pub use common_factor::{greatest_common_factor, with_brackets_alike};
pub use identity::power_quotient;
pub use ladder::Ladder;
pub use roots::{horner, rational_roots};
pub use route::{Ending, Route, Step, alternatives, route};
pub use truth::{Flaw, factor_count, flaw};

use super::Language;
use super::written::{Sum, Term};
use crate::number::Rational;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    CommonFactor,
    Identity,
    Quotient,
    Trinomial,
    Grouping,
    Artifice,
    Roots,
    Expand,
    /// No school method applies.
    Algorithm,
}

impl Method {
    /// The school methods, in the order in which they are tried.
    pub const SCHOOL: [Self; 8] = [
        Self::CommonFactor,
        Self::Identity,
        Self::Quotient,
        Self::Trinomial,
        Self::Grouping,
        Self::Artifice,
        Self::Roots,
        Self::Expand,
    ];

    /// The name that programs and progress files use.
    pub fn code(self) -> &'static str {
        match self {
            Self::CommonFactor => "common-factor",
            Self::Identity => "identity",
            Self::Quotient => "quotient",
            Self::Trinomial => "trinomial",
            Self::Grouping => "grouping",
            Self::Artifice => "artifice",
            Self::Roots => "roots",
            Self::Expand => "expand",
            Self::Algorithm => "algorithm",
        }
    }
}

/// The numbers that the factors may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Numbers {
    Rational,
    Real,
}

#[derive(Clone, Copy)]
pub struct Rules<'a> {
    /// In the order in which to try them.
    pub methods: &'a [Method],
    pub numbers: Numbers,
    pub say: Language,
}

impl Rules<'_> {
    pub fn school(say: Language) -> Self {
        Self { methods: &Method::SCHOOL, numbers: Numbers::Rational, say }
    }

    fn allow(&self, method: Method) -> bool {
        self.methods.contains(&method)
    }

    fn rational(self) -> Self {
        Self { numbers: Numbers::Rational, ..self }
    }
}

/// One way in which a method applies to a sum.
#[derive(Clone)]
struct Move {
    method: Method,
    /// What the method saw.
    sentence: String,
    /// A hint that keeps the answer back.
    clue: String,
    table: Vec<String>,
    /// The lines between the sum and the result.
    working: Vec<Sum>,
    result: Term,
}

impl Move {
    fn new(method: Method, sentence: String, clue: String, result: Term) -> Self {
        Self { method, sentence, clue, table: Vec::new(), working: Vec::new(), result }
    }

    /// The move with lines that prepare it put first.
    fn after(mut self, lines: impl IntoIterator<Item = Sum>) -> Self {
        self.working.splice(0..0, lines);
        self
    }

    /// The move on `inner`, as one on `unit` times `inner`.
    fn beside(mut self, unit: &Rational, inner: &Sum, say: Language) -> Self {
        let scaled = |line: Sum| Sum::from(Term::from(line).scaled(unit));
        self.working = [inner.clone()].into_iter().chain(self.working).map(scaled).collect();
        self.result = self.result.scaled(unit);
        self.sentence = format!("{} {}", say.first_take_out(unit), self.sentence);
        self.clue = format!("{} {}", say.first_take_out(unit), self.clue);
        self
    }
}

/// The moves of `method` on the sum, or else on what is left once a sign or a denominator is out.
fn prepared(sum: &Sum, rules: Rules, method: fn(&Sum, Rules) -> Vec<Move>) -> Vec<Move> {
    let direct = method(sum, rules);
    let content = sum.content();
    if !direct.is_empty() || (rules.allow(Method::CommonFactor) && !common_factor::common_number(sum).is_one()) {
        return direct;
    }
    let attempt = |unit: Rational| {
        let inner = sum.scaled(&unit.recip());
        let moves: Vec<_> = method(&inner, rules).into_iter().map(|own| own.beside(&unit, &inner, rules.say)).collect();
        (!moves.is_empty()).then_some(moves)
    };
    let mut units = vec![-Rational::ONE];
    if !content.is_one() {
        units.extend([content.clone(), -content]);
    }
    units.into_iter().find_map(attempt).unwrap_or_default()
}

fn bracket(terms: impl IntoIterator<Item = Term>) -> Term {
    Sum::new(terms).into()
}
