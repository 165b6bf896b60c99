//! A pupil's work on one exercise, a line at a time.

use crate::error::Result;
use crate::tutor::Language;
use crate::tutor::diagnosis::{Diagnosis, Mistake, Verdict, diagnose};
use crate::tutor::factoring::{Method, Route, Rules, alternatives, route};
use crate::tutor::hint::{Help, hint};
use crate::tutor::written::{Sum, Term};

pub struct Attempt {
    problem: Sum,
    /// The right lines so far.
    lines: Vec<Sum>,
    pub mistakes: Vec<Mistake>,
    /// The hints given since the last right line.
    hints: usize,
    was_shown_a_line: bool,
    say: Language,
}

/// What there is to say about a finished attempt.
pub struct Review {
    pub remarks: Vec<String>,
    pub shorter: Option<Route>,
}

impl Attempt {
    pub fn new(problem: Sum, say: Language) -> Self {
        Self { problem, lines: Vec::new(), mistakes: Vec::new(), hints: 0, was_shown_a_line: false, say }
    }

    /// The last right line, from which the work goes on.
    pub fn current(&self) -> &Sum {
        self.lines.last().unwrap_or(&self.problem)
    }

    /// Whether the work counts as right: questions and clues are free, but a line that was given is not.
    pub fn is_flawless(&self) -> bool {
        self.mistakes.is_empty() && !self.was_shown_a_line
    }

    /// A line that cannot be read is an error, and no mistake.
    pub fn submit(&mut self, line: &str) -> Result<Diagnosis> {
        let diagnosis = diagnose(self.current(), line, self.say)?;
        match &diagnosis.verdict {
            Verdict::Done(line) | Verdict::Unfinished(line) if line.to_string() == self.current().to_string() => {}
            Verdict::Done(line) | Verdict::Unfinished(line) => {
                self.lines.push(line.clone());
                self.hints = 0;
            }
            Verdict::Mistaken(mistake) => self.mistakes.push(*mistake),
        }
        Ok(diagnosis)
    }

    /// A question, then a clue, and then the next line itself.
    pub fn hint(&mut self) -> Result<String> {
        self.hints += 1;
        if let Some(help) = [Help::Question, Help::Clue].get(self.hints - 1) {
            return hint(self.current(), *help, self.say);
        }
        self.was_shown_a_line = true;
        let rest = route(self.current(), Rules::school(self.say))?;
        Ok(self.say.next_line_is(rest.lines().next().unwrap_or(self.current())))
    }

    pub fn review(&self) -> Result<Review> {
        let say = self.say;
        let routes = alternatives(&self.problem, Rules::school(say))?;
        let mut remarks = Vec::from_iter(self.route_taken(&routes).map(|route| {
            let mut names: Vec<String> =
                route.steps.iter().map(|step| say.method(step.method).to_lowercase()).collect();
            names.dedup();
            say.your_route(&names.join(&say.then()))
        }));
        let is_detour = self.lines.iter().any(|line| !line.has_brackets())
            && self.problem.has_brackets()
            && routes.iter().any(|route| !route.uses(Method::Expand));
        let direct = routes.into_iter().filter(|route| !is_detour || !route.uses(Method::Expand));
        let shortest = direct.min_by_key(|route| (route.lines().count(), route.steps.len()));
        let shorter = shortest.filter(|route| is_detour || route.lines().count() < self.lines.len());
        remarks.extend(is_detour.then(|| say.needless_expansion()));
        remarks.push(match &shorter {
            Some(_) if is_detour => say.a_direct_route(),
            Some(route) => say.a_shorter_route(&self.lines.len(), &route.lines().count()),
            None => say.no_shorter_route(),
        });
        Ok(Review { remarks, shorter })
    }

    /// The known route that shares the most lines with the pupil's, if they wrote any working.
    fn route_taken<'a>(&self, routes: &'a [Route]) -> Option<&'a Route> {
        let is_same = |a: &Sum, b: &Sum| {
            let has = |sum: &Sum, term: &Term| sum.terms.iter().any(|own| own.is_like(term));
            a.terms.len() == b.terms.len() && a.terms.iter().all(|term| has(b, term))
        };
        let working = &self.lines[..self.lines.len().saturating_sub(1)];
        let shared = |route: &Route| working.iter().filter(|own| route.lines().any(|line| is_same(own, line))).count();
        let best = routes.iter().rev().max_by_key(|route| shared(route))?;
        (shared(best) > 0 || (working.is_empty() && best.steps.len() == 1)).then_some(best)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tutor::written::read;

    fn review(problem: &str, lines: &[&str]) -> (String, Option<usize>) {
        let mut attempt = Attempt::new(read(problem, Language::English).unwrap(), Language::English);
        lines.iter().for_each(|line| drop(attempt.submit(line).unwrap()));
        assert!(attempt.is_flawless());
        let Review { remarks, shorter } = attempt.review().unwrap();
        (remarks.join(" "), shorter.map(|route| route.lines().count()))
    }

    #[test]
    fn the_review_names_the_route_and_shows_a_shorter_one() {
        let (remarks, shorter) = review("9x^2 - 9", &["9(x^2 - 1)", "9(x - 1)(x + 1)"]);
        assert!(remarks.starts_with("Your route: common factor, then identity.") && shorter.is_none(), "{remarks}");
        let (remarks, shorter) = review("9x^2 - 9", &["(3x - 3)(3x + 3)", "3(x - 1)(3x + 3)", "9(x - 1)(x + 1)"]);
        assert!(remarks.starts_with("Your route: identity, then common factor.") && shorter == Some(2), "{remarks}");
        let (remarks, shorter) = review("x(x + 2) + 5(x + 2)", &["x^2 + 7x + 10", "(x + 2)(x + 5)"]);
        assert!(remarks.contains("You multiplied out") && shorter == Some(1), "{remarks}");
    }
}
