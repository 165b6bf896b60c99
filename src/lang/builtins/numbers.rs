//! Arithmetic of exact numbers.

use super::{Builtin, Call};
use crate::analysis::{Goal, Quadrature, quadrature};
use crate::budget::{self, Size};
use crate::error::Error;
use crate::expr::{Binder, Constant, Expr, Function, Point};
use crate::lang::Value;
use crate::lang::failure::{Failure, Outcome};
use crate::number::{Ball, Decimal, Integer, Rational};
use crate::render::numeral::Numeral;

const DEFAULT_DIGITS: u64 = 15;
/// The bits beyond those asked for, tried in turn until cancellation leaves enough.
const GUARD_BITS: [u32; 5] = [96, 512, 4096, 32_768, 262_144];
/// The same for quadrature, where they cost more.
const QUADRATURE_GUARD_BITS: [u32; 3] = [16, 80, 320];

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("mod(a, b)", 2..=2, modulo)
        .about("The remainder a - b*floor(a/b) of two numbers, which has the sign of b.")
        .example("mod(-7, 3)", "2"),
    Builtin::new("binomial(n, k)", 2..=2, binomial)
        .about("The binomial coefficient n!/(k!*(n - k)!). For an integer k it is a polynomial in n, and 0 if k < 0.")
        .example("binomial(10, 3)", "120"),
    Builtin::new("approx(f[, digits])", 1..=2, approximate)
        .about("A constant as a decimal with that many correct significant digits, or 15.")
        .example("approx(exp(pi), 20)", "23.140692632779269006"),
    Builtin::new("is_integer(v)", 1..=1, is_integer)
        .about("Whether v is an integer as it stands, or by what `assume(is_integer(n))` has said of its symbols.")
        .example("is_integer(6/3)", "true"),
];

fn is_integer(call: &mut Call) -> Outcome {
    let is_counted = |f: &Expr| !f.is_constant() && f.symbols().iter().all(|symbol| Expr::from(symbol).is_whole());
    Ok(call.arguments[0]
        .as_formula()
        .is_some_and(|f| f.is_whole() && (f.as_number().is_some() || is_counted(&f)))
        .into())
}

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
    Value::formula(Expr::call(Function::Binomial, vec![call.formula(0)?, call.formula(1)?]))
}

fn approximate(call: &mut Call) -> Outcome {
    let digits = call.optional(1, Value::to_count)?.unwrap_or(DEFAULT_DIGITS);
    budget::require(Size::Digits, digits);
    if digits == 0 {
        return Err(Failure::math("at least one digit is needed").in_argument(1));
    }
    call.get(0, |value| decimals(call, value, digits as u32))
}

/// A side of an equation that has symbols stays as it is.
fn decimals(call: &Call, value: &Value, digits: u32) -> Outcome {
    let side = |side: &Value| match side.as_formula() {
        Some(formula) if !formula.is_constant() => Ok(side.clone()),
        _ => decimals(call, side, digits),
    };
    match value {
        Value::List(list) => {
            Ok(Value::List(list.iter().map(|item| decimals(call, &item, digits)).collect::<Outcome<_>>()?))
        }
        Value::Equation(equation) => Ok(Value::equation(side(&equation.left)?, side(&equation.right)?)),
        other => other.map_leaves(&mut |leaf| decimal(call, &leaf.to_formula()?, digits)),
    }
}

fn decimal(call: &Call, f: &Expr, digits: u32) -> Outcome {
    if let Some(symbol) = f.symbols().first() {
        return Err(Failure::math(format!("only a constant has a decimal value: give {symbol} one with `subs`")));
    }
    let bits = digits * 10 / 3 + 1;
    if f.has_binder(Binder::Integral) {
        return by_quadrature(call, f, digits, bits);
    }
    if f.abs().is(Constant::Infinity) {
        return Ok(f.clone().into());
    }
    for (round, guard) in GUARD_BITS.into_iter().enumerate() {
        let value = f.enclose(&Point::new(bits + guard));
        if let Some(numeral) = rounded(&value, digits, round >= 1 && value.accuracy() > i64::from(bits + guard / 2)) {
            return Ok(numeral);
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

/// `is_sharp` says that a part which cannot be told from zero is far below the last digit, and may be left out.
fn rounded(value: &Ball, digits: u32, is_sharp: bool) -> Option<Value> {
    let round_off = |part: Ball| match is_sharp && part.contains_zero() {
        true => Some(Decimal { digits: Integer::ZERO, exponent: 0 }),
        false => part.to_decimal(digits),
    };
    Some(Value::Numeral(Numeral::of_decimals(&round_off(value.re())?, &round_off(value.im())?).into()))
}

fn by_quadrature(call: &Call, f: &Expr, digits: u32, bits: u32) -> Outcome {
    let mut integrals = Vec::new();
    f.visit(&mut |part| {
        integrals.extend(matches!(part.as_bound(), Some((Binder::Integral, ..))).then(|| part.clone()))
    });
    if integrals
        .iter()
        .any(|integral| !integral.is_constant() || integral.operands().any(|own| own.has_binder(Binder::Integral)))
    {
        return Err(Failure::math("an integral inside another, or inside a sum, has no numeric method"));
    }
    for guard in QUADRATURE_GUARD_BITS {
        let (point, mut is_estimated) = (Point::new(bits + guard + 64), false);
        for integral in &integrals {
            let Some((_, x, [integrand, _, a, b])) = integral.as_bound() else { continue };
            let found = quadrature(integrand, x, [a, b], Goal::at_any_fair_cost(bits + guard)).ok_or_else(|| {
                Failure::math(format!("quadrature does not converge for {integral}: it may diverge or oscillate"))
            })?;
            is_estimated |= matches!(found, Quadrature::Estimated(_));
            point.set(integral.clone(), found.ball().clone());
        }
        let value = f.enclose(&point);
        if let Some(numeral) = rounded(&value, digits, value.accuracy() > i64::from(bits + guard / 2)) {
            if is_estimated {
                call.note("beside a singular or infinite end, the error of the quadrature is estimated, not proved")?;
            }
            return Ok(numeral);
        }
    }
    Err(Failure::math("cannot tell this value from zero by quadrature"))
}
