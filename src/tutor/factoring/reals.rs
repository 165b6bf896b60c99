//! What factoring over the reals needs beyond roots with radicals.

use super::{Ladder, Method, Numbers, Rules};
use crate::algebra;
use crate::error::Result;
use crate::expr::polynomial::Factored;
use crate::expr::{Domain, Expr, Symbol};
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
    let has_no_real_root = ladder.as_ref().is_some_and(|ladder| match &ladder.coefficients[..] {
        [a, b, c] => (b * b - a * c * 4).expand().decide_sign().is_some_and(|sign| sign.is_lt()),
        _ => false,
    });
    if has_no_real_root || sum.degree() < 2 {
        return Ok(None);
    }
    // With the radical as a letter, the quotient of `x^5 - 2` has rational coefficients, and neat factors.
    let letter = Symbol::dummy("r", Domain::Real);
    let scaled = ladder.and_then(|ladder| with_radical_as(&ladder, &letter));
    let (value, radical) = scaled.unwrap_or_else(|| (sum.value(), Expr::from(&letter)));
    let Factored { unit, factors } = algebra::factor_over_reals(&value)?;
    let restored = |(factor, power): &(Expr, i64)| Term::from(&factor.subs(&letter, &radical)).pow(*power);
    Ok((factors.len() > 1).then(|| Term::from(&unit).times(&Term::product(factors.iter().map(restored)))))
}

/// The polynomial with `letter` for its second coefficient, and that coefficient, if it is a radical
/// whose powers account for all the others.
fn with_radical_as(ladder: &Ladder, letter: &Symbol) -> Option<(Expr, Expr)> {
    let radical = Some(ladder.coefficients[1].clone()).filter(|own| own.as_number().is_none())?;
    let rewritten = |(power, coefficient): (i64, &Expr)| {
        let number = coefficient / radical.powi(power);
        number.as_number().is_some().then(|| number * Expr::from(letter).powi(power))
    };
    let coefficients: Vec<Expr> = (0..).zip(&ladder.coefficients).map(rewritten).collect::<Option<_>>()?;
    Some((ladder.polynomial(&coefficients).value(), radical))
}
