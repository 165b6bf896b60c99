//! The explanation of a route through the school methods.

use super::{Explanation, Outcome, Passage};
use crate::expr::{Expr, Kernels};
use crate::tutor::factoring::{Ending, Numbers, Route, Rules, Step};

pub fn of_route(route: &Route, rules: Rules) -> Explanation {
    let say = rules.say;
    let passage = |step: &Step| Passage {
        code: step.method.code(),
        title: say.method(step.method),
        sentence: step.sentence.clone(),
        working: step.table.iter().cloned().chain(step.lines().map(|line| format!("= {line}"))).collect(),
        outcome: Outcome::Written(step.result.clone()),
    };
    let reasons = route.trinomials_left().into_iter().filter_map(|(trinomial, discriminant)| match rules.numbers {
        _ if discriminant.is_negative() => Some(say.negative_discriminant(&trinomial, &discriminant)),
        Numbers::Rational => Some(say.irrational_discriminant(&trinomial, &discriminant)),
        Numbers::Real => None,
    });
    let is_irreducible = route.steps.is_empty() && route.start.terms.len() > 1;
    let verdict = match (&route.ending, rules.numbers) {
        (Ending::Undecided(factor), _) => say.undecided_over_reals(factor),
        (Ending::Complete, Numbers::Rational) if is_irreducible => say.irreducible(),
        (Ending::Complete, Numbers::Rational) => say.complete_over_rationals(),
        (Ending::Complete, Numbers::Real) => say.complete_over_reals(),
    };
    let kernels = Kernels::of_polynomials([&route.result().value()]);
    let opaque = kernels.list().iter().filter(|kernel| kernel.as_symbol().is_none() && !kernel.symbols().is_empty());
    let opaque: Vec<String> = opaque.map(Expr::to_string).collect();
    let proviso = (!opaque.is_empty()).then(|| say.taken_as_letters(&say.list(&opaque)));
    Explanation {
        problem: route.start.to_string(),
        passages: route.steps.iter().map(passage).collect(),
        closing: reasons.chain([verdict]).chain(proviso).collect(),
    }
}
