//! Arithmetic of exact numbers.

use super::{Builtin, Call};
use crate::budget::{self, Size};
use crate::error::Error;
use crate::expr::Expr;
use crate::lang::Value;
use crate::lang::failure::{Failure, Outcome};
use crate::number::{Integer, Rational};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("mod(a, b)", 2..=2, modulo)
        .about("The remainder a - b*floor(a/b) of two numbers, which has the sign of b.")
        .example("mod(-7, 3)", "2"),
    Builtin::new("binomial(n, k)", 2..=2, binomial)
        .about("The binomial coefficient, for any n and an integer k.")
        .example("binomial(10, 3)", "120"),
    Builtin::new("is_integer(v)", 1..=1, |call| {
        Ok(call.arguments[0]
            .as_rational()
            .is_some_and(|n| n.is_integer())
            .into())
    })
    .about("Whether v is an integer as it stands.")
    .example("is_integer(6/3)", "true"),
];

fn modulo(call: &mut Call) -> Outcome {
    if let [Value::Small(a), Value::Small(b @ 1..)] = call.arguments {
        return Ok(a.rem_euclid(*b).into());
    }
    let (a, b) = (
        call.get(0, Value::to_rational)?,
        call.get(1, Value::to_rational)?,
    );
    if b.is_zero() {
        return Err(Failure::from(Error::division_by_zero()).in_argument(1));
    }
    let remainder = (a.numer() * b.denom()).mod_floor(&(b.numer() * a.denom()));
    Ok(Rational::new(remainder, a.denom() * b.denom()).into())
}

fn binomial(call: &mut Call) -> Outcome {
    let (n, mut k) = (call.formula(0)?, call.integer(1)?);
    let whole = n.as_integer();
    if let Some(n) = whole.as_ref().filter(|n| !n.is_negative()) {
        k = (n - &k).min(k);
    }
    if k.is_negative() {
        return Ok(Value::Small(0));
    }
    let k = k.to_u64().unwrap_or(u64::MAX);
    if let Some(n) = whole {
        return Ok(Integer::binomial(&n, k).into());
    }
    budget::require(Size::Terms, k);
    let denominator = Expr::from(Integer::factorial(k));
    Value::formula(Expr::product((0..k as i64).map(|j| &n - j)) / denominator)
}
