//! Nudges toward the next step.

use super::Language;
use super::factoring::{Method, Rules, route};
use super::written::{Sum, Term, school_notation};
use crate::error::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Help {
    /// A question that points to the method.
    Question,
    /// What the method has to see.
    Clue,
}

pub fn hint(line: &Sum, help: Help, say: Language) -> Result<String> {
    let route = route(line, Rules::school(say))?;
    let text = match (route.steps.first(), help) {
        (None, _) => say.nothing_left(),
        (Some(step), Help::Clue) => step.clue.clone(),
        (Some(step), Help::Question) if Term::from(line.clone()).lone_bracket().is_some() => question(step.method, say),
        (Some(step), Help::Question) => format!("{} {}", say.a_factor_goes_on(), question(step.method, say)),
    };
    Ok(school_notation(&text))
}

fn question(method: Method, say: Language) -> String {
    match method {
        Method::CommonFactor => say.ask_common_factor(),
        Method::Identity => say.ask_identity(),
        Method::Quotient => say.ask_quotient(),
        Method::Trinomial => say.ask_trinomial(),
        Method::Grouping => say.ask_grouping(),
        Method::Artifice => say.ask_artifice(),
        Method::Roots => say.ask_roots(),
        Method::Expand => say.ask_expand(),
        Method::Algorithm => say.ask_algorithm(),
    }
}
