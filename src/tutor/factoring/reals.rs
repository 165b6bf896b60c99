//! What factoring over the reals needs beyond roots with radicals.

use super::{Ladder, Method, Numbers, Rules};
use crate::algebra;
use crate::error::Result;
use crate::tutor::written::{Sum, Term};

/// The chosen methods that radicals give more power.
pub(super) fn methods(rules: Rules) -> Vec<Method> {
    rules.methods.iter().copied().filter(|method| !matches!(method, Method::Roots | Method::Expand)).collect()
}

/// `x^2 - 5 - sqrt(6)` has two terms, once its constants are seen as one.
pub(super) fn with_constants_joined(sum: &Sum) -> Sum {
    let binomial = Ladder::of(sum, Numbers::Real).filter(|ladder| ladder.degree() == 1 && sum.terms.len() > 2);
    let Some(Ladder { unknown, partner, coefficients }) = binomial else {
        return sum.clone();
    };
    Sum::new(coefficients.iter().zip([unknown, partner]).map(|(number, letters)| match number.decide_sign() {
        Some(sign) if sign.is_lt() => -&Term::from(&number.negate_terms()).times(&letters),
        _ => Term::from(number).times(&letters),
    }))
}

/// The real factors by the general algorithm, or `None` if there is only one.
pub(super) fn factors(sum: &Sum) -> Result<Option<Term>> {
    let ladder = Ladder::finest(sum, Numbers::Real).filter(|_| !sum.has_brackets());
    let has_no_real_root = ladder.is_some_and(|ladder| match &ladder.coefficients[..] {
        [a, b, c] => (b * b - a * c * 4).expand().decide_sign().is_some_and(|sign| sign.is_lt()),
        _ => false,
    });
    if has_no_real_root || sum.degree() < 2 {
        return Ok(None);
    }
    let found = algebra::factor_over_reals(&sum.value())?;
    Ok((found.factors.len() > 1).then(|| Term::from(&found.to_expr())))
}
