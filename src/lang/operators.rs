//! The built-in operators on values.

use std::rc::Rc;

use super::code::{Binary, Unary};
use super::failure::{Failure, Outcome};
use super::{Value, matrix};
use crate::budget::{self, Size};
use crate::expr::{Expr, Function};
use crate::number::Integer;
use crate::series::{Place, Series};

/// An operand of a sum or a product.
pub struct Operand {
    pub value: Value,
    /// It is subtracted, or divided by.
    pub inverted: bool,
}

/// The result on machine integers, if it is one too.
#[inline(always)]
pub fn small(operator: Binary, a: i64, b: i64) -> Option<i64> {
    match operator {
        Binary::Add => a.checked_add(b),
        Binary::Subtract => a.checked_sub(b),
        Binary::Multiply => a.checked_mul(b),
        Binary::Divide => a.checked_div(b).filter(|quotient| quotient * b == a),
        Binary::Power if a != 0 => a.checked_pow(b.try_into().ok()?),
        _ => None,
    }
}

#[inline(never)]
pub fn binary(operator: Binary, a: Value, b: Value) -> Outcome {
    let pair = |a, b, inverted| [Operand { value: a, inverted: false }, Operand { value: b, inverted }];
    match operator {
        Binary::Add | Binary::Subtract => sum(&pair(a, b, operator == Binary::Subtract)),
        Binary::Multiply | Binary::Divide => product(&pair(a, b, operator == Binary::Divide)),
        Binary::Power => power(&a, &b),
        Binary::Index => index(&a, &b),
        Binary::Range => {
            let items = range(&a, &b)?;
            budget::require(Size::ListLength, items.size_hint().0 as u64);
            budget::poll();
            Ok(Value::list(items))
        }
        Binary::Equation => Ok(Value::equation(a, b)),
    }
}

pub fn unary(operator: Unary, value: Value) -> Outcome {
    match operator {
        Unary::Negate
            if let Value::Small(n) = value
                && n != i64::MIN =>
        {
            Ok(Value::Small(-n))
        }
        Unary::Negate => binary(Binary::Multiply, Value::Small(-1), value),
        Unary::SquareRoot => power(&value, &Expr::ratio(1, 2).into()),
        Unary::Factorial => value.map_leaves(&mut factorial),
    }
}

fn factorial(value: &Value) -> Outcome {
    let formula = value.to_formula()?;
    match formula.as_integer() {
        Some(n) if n.is_negative() => Err(Failure::math("the factorial of a negative integer is not defined")),
        Some(_) => Ok(Integer::factorial(value.to_count()?).into()),
        None => Value::formula(Function::Gamma.of(&(formula + 1))),
    }
}

fn all_small(operands: &[Operand], start: i64, [direct, inverse]: [Binary; 2]) -> Option<Value> {
    let step = |total, operand: &Operand| match operand.value {
        Value::Small(n) => small(if operand.inverted { inverse } else { direct }, total, n),
        _ => None,
    };
    operands.iter().try_fold(start, step).map(Value::Small)
}

fn formulas(operands: &[Operand], invert: fn(&Expr) -> Expr) -> Outcome<Vec<Expr>> {
    let formula = |Operand { value, inverted }: &Operand| {
        budget::tick();
        value.to_formula().map(|formula| if *inverted { invert(&formula) } else { formula })
    };
    operands.iter().map(formula).collect()
}

fn any_list(operands: &[Operand]) -> bool {
    operands.iter().any(|operand| matches!(operand.value, Value::List(_)))
}

/// The place of the first series among the operands, at which the formulas are expanded.
fn series_place(operands: &[Operand]) -> Option<&Rc<Place>> {
    operands.iter().find_map(
        |operand| {
            if let Value::Series(series) = &operand.value { Some(series.place()) } else { None }
        },
    )
}

pub fn sum(operands: &[Operand]) -> Outcome {
    if let Some(total) = all_small(operands, 0, [Binary::Add, Binary::Subtract]) {
        return Ok(total);
    }
    match operands {
        [only] if !only.inverted => Ok(only.value.clone()),
        _ if any_list(operands) => matrix::sum(operands),
        _ if let Some(place) = series_place(operands) => {
            let term = |Operand { value, inverted }: &Operand| {
                value.to_series(place).map(|series| if *inverted { series.negate() } else { series })
            };
            Ok(operands[1..]
                .iter()
                .try_fold(term(&operands[0])?, |total, next| Outcome::Ok(total.add(&term(next)?)?))?
                .into())
        }
        _ => Value::formula(Expr::sum(formulas(operands, |term| -term)?)),
    }
}

pub fn product(operands: &[Operand]) -> Outcome {
    if let Some(total) = all_small(operands, 1, [Binary::Multiply, Binary::Divide]) {
        return Ok(total);
    }
    match operands {
        [only] if !only.inverted => Ok(only.value.clone()),
        _ if any_list(operands) => matrix::product(operands),
        _ if let Some(place) = series_place(operands) => {
            let step = |total: Series, Operand { value, inverted }: &Operand| {
                let factor = value.to_series(place)?;
                Outcome::Ok(if *inverted { total.divide(&factor)? } else { total.multiply(&factor)? })
            };
            Ok(operands[1..].iter().try_fold(operands[0].value.to_series(place)?, step)?.into())
        }
        _ => Value::formula(Expr::product(formulas(operands, Expr::recip)?)),
    }
}

/// The operands of a sum or a product with no inverse among them.
pub fn direct(values: impl IntoIterator<Item = Value>) -> Vec<Operand> {
    values.into_iter().map(|value| Operand { value, inverted: false }).collect()
}

pub fn power(base: &Value, exponent: &Value) -> Outcome {
    match (base, exponent) {
        (Value::Series(base), Value::Series(exponent)) => {
            Ok(base.apply(Expr::log)?.multiply(exponent)?.apply(Expr::exp)?.into())
        }
        (Value::Series(base), _) => {
            let exponent = exponent.to_formula()?;
            Ok(base.apply(|u| u.pow(&exponent))?.into())
        }
        (_, Value::Series(exponent)) => {
            let base = base.to_formula()?;
            Ok(exponent.apply(|u| base.pow(u))?.into())
        }
        (Value::List(_), _) => matrix::power(base, exponent.to_count()?),
        (_, Value::List(_)) if exponent.matrix_shape().is_some() => {
            Err(Failure::wrong_type("a matrix cannot be an exponent: write matrix_exp(m)"))
        }
        _ => Value::formula(base.to_formula()?.pow(&exponent.to_formula()?)),
    }
}

fn index(list: &Value, position: &Value) -> Outcome {
    let length = match list {
        Value::List(list) => list.len(),
        Value::Text(text) => {
            budget::poll();
            text.chars().count()
        }
        Value::Dictionary(dictionary) => {
            let missing =
                || Failure::math(format!("{} is no key of the dictionary: `get` takes a default", position.describe()));
            return dictionary.get(position).cloned().ok_or_else(missing);
        }
        _ => return Err(list.is_not("a list before `[`")),
    };
    let offset = offset(list, length, position)?;
    Ok(match list {
        Value::Text(text) => text.chars().skip(offset).take(1).collect::<String>().into(),
        _ => list.to_list()?.items()[offset].clone(),
    })
}

/// The offset from 0 of a position in `list`, which has this length.
pub fn offset(list: &Value, length: usize, position: &Value) -> Outcome<usize> {
    let position = position.to_integer()?;
    position.to_i64().filter(|k| (1..=length as i64).contains(k)).map(|k| k as usize - 1).ok_or_else(|| {
        let shown = Value::from(position).describe().replace("the number ", "");
        Failure::math(format!("the index {shown} is out of range: {} is indexed from 1 to {length}", list.describe()))
    })
}

/// The integers from `first` to `last`, made as they are needed.
pub fn range(first: &Value, last: &Value) -> Outcome<impl Iterator<Item = Value> + use<>> {
    let (first, last) = (first.to_integer()?, last.to_integer()?);
    let count = (last - &first + Integer::ONE).max(Integer::ZERO).to_i64().unwrap_or(i64::MAX);
    Ok((0..count).map(move |offset| match first.to_i64().and_then(|start| start.checked_add(offset)) {
        Some(n) => Value::Small(n),
        None => (&first + Integer::from(offset)).into(),
    }))
}
