//! Arithmetic of exact numbers.

use super::{Builtin, Call, integration};
use crate::budget::{self, Size};
use crate::error::Error;
use crate::expr::{Expr, Point};
use crate::lang::Value;
use crate::lang::failure::{Failure, Outcome};
use crate::number::{Ball, Decimal, Integer, Rational};
use crate::render::numeral::Numeral;

const DEFAULT_DIGITS: u64 = 15;
/// The bits beyond those asked for, tried in turn until cancellation leaves enough.
const GUARD_BITS: [u32; 5] = [96, 512, 4096, 32_768, 262_144];

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("mod(a, b)", 2..=2, modulo)
        .about("The remainder a - b*floor(a/b) of two numbers, which has the sign of b.")
        .example("mod(-7, 3)", "2"),
    Builtin::new("binomial(n, k)", 2..=2, binomial)
        .about("The binomial coefficient, for any n and an integer k.")
        .example("binomial(10, 3)", "120"),
    Builtin::new("approx(f[, digits])", 1..=2, approximate)
        .about("A constant as a decimal with that many correct significant digits, or 15.")
        .example("approx(exp(pi), 20)", "23.140692632779269006"),
    Builtin::new("is_integer(v)", 1..=1, |call| {
        Ok(call.arguments[0].as_rational().is_some_and(|n| n.is_integer()).into())
    })
    .about("Whether v is an integer as it stands.")
    .example("is_integer(6/3)", "true"),
];

fn modulo(call: &mut Call) -> Outcome {
    if let [Value::Small(a), Value::Small(b @ 1..)] = call.arguments {
        return Ok(a.rem_euclid(*b).into());
    }
    let (a, b) = (call.get(0, Value::to_rational)?, call.get(1, Value::to_rational)?);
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

fn approximate(call: &mut Call) -> Outcome {
    let digits = call.optional(1, Value::to_count)?.unwrap_or(DEFAULT_DIGITS);
    budget::require(Size::Digits, digits);
    if digits == 0 {
        return Err(Failure::math("at least one digit is needed").in_argument(1));
    }
    call.get(0, |value| value.map_leaves(&mut |leaf| decimal(call, &leaf.to_formula()?, digits as u32)))
}

fn decimal(call: &Call, f: &Expr, digits: u32) -> Outcome {
    if let Some(symbol) = f.symbols().first() {
        return Err(Failure::math(format!("only a constant has a decimal value: give {symbol} one with `subs`")));
    }
    if f.has_infinity() {
        return Ok(f.clone().into());
    }
    let bits = digits * 10 / 3 + 1;
    let estimates = integration::estimates(call, f, bits)?;
    for (round, guard) in GUARD_BITS.into_iter().enumerate() {
        let point = Point::new(bits + guard);
        estimates.iter().for_each(|(integral, value)| point.set(integral.clone(), value.clone()));
        let value = f.enclose(&point);
        // A part that cannot be told from zero is left out once it is far below the last digit.
        let is_negligible =
            |part: &Ball| part.contains_zero() && round >= 1 && value.accuracy() > i64::from(bits + guard / 2);
        let round_off = |part: Ball| {
            if is_negligible(&part) {
                Some(Decimal { digits: Integer::ZERO, exponent: 0 })
            } else {
                part.to_decimal(digits)
            }
        };
        if let Some((real, imaginary)) = round_off(value.re()).zip(round_off(value.im())) {
            return Ok(Value::Numeral(Numeral::of_decimals(&real, &imaginary).into()));
        }
        if round == 1 && f.vanishes() == Some(true) {
            return Ok(Value::Small(0));
        }
        if round == 2 && !value.is_finite() {
            return Err(Failure::math(
                "found no numeric value: it is undefined, too large, or needs a \
                 function that has no numeric method",
            ));
        }
    }
    Err(Failure::math("cannot decide whether this value is zero"))
}
