//! Equality and order of values. What cannot be decided is an error.

use std::cmp::Ordering;
use std::rc::Rc;

use super::Value;
use super::conditions::Equality;
use super::failure::{Failure, Outcome};
use crate::expr::{Condition, Signs};
use crate::syntax::tree::Relation;

#[inline(always)]
pub fn admits(relation: Relation, ordering: Ordering) -> bool {
    match relation {
        Relation::Equal => ordering.is_eq(),
        Relation::NotEqual => ordering.is_ne(),
        Relation::Less => ordering.is_lt(),
        Relation::LessOrEqual => ordering.is_le(),
        Relation::Greater => ordering.is_gt(),
        Relation::GreaterOrEqual => ordering.is_ge(),
    }
}

/// The signs of `a - b` for which `a relation b` holds.
pub fn signs_of(relation: Relation) -> Signs {
    match relation {
        Relation::Equal => Signs::ZERO,
        Relation::NotEqual => Signs::NONZERO,
        Relation::Less => Signs::NEGATIVE,
        Relation::LessOrEqual => Signs::NONPOSITIVE,
        Relation::Greater => Signs::POSITIVE,
        Relation::GreaterOrEqual => Signs::NONNEGATIVE,
    }
}

/// True or false, or else the condition.
pub fn compared(relation: Relation, a: &Value, b: &Value, equality: Equality) -> Outcome {
    if let (Value::Small(a), Value::Small(b)) = (a, b) {
        return Ok(admits(relation, a.cmp(b)).into());
    }
    let signs = signs_of(relation);
    match a.as_formula().zip(b.as_formula()) {
        Some((a, b)) if signs.is_order() || equality == Equality::Pointwise => {
            if let Some((a, b)) = a.as_number().zip(b.as_number()) {
                return Ok(admits(relation, a.cmp(b)).into());
            }
            let difference = a.less(&b).defined()?;
            if difference.is_constant() && signs.is_order() {
                return Ok(admits(relation, order(&a.into(), &b.into())?).into());
            }
            let open = || Value::condition(Condition::compare(&a, &b, signs));
            difference.possible_signs().decides(signs).map_or_else(open, |truth| Ok(truth.into()))
        }
        _ if signs.is_order() => Ok(admits(relation, order(a, b)?).into()),
        _ => Ok((equal(a, b)? == (relation == Relation::Equal)).into()),
    }
}

pub fn equal(a: &Value, b: &Value) -> Outcome<bool> {
    Ok(match (a, b) {
        (Value::Small(a), Value::Small(b)) => a == b,
        (Value::Boolean(a), Value::Boolean(b)) => a == b,
        (Value::Text(a), Value::Text(b)) | (Value::Abstract(a), Value::Abstract(b)) => a == b,
        (Value::List(a), Value::List(b)) => a.len() == b.len() && all_equal(a.iter().zip(b.iter()))?,
        (Value::Equation(a), Value::Equation(b)) => equal(&a.left, &b.left)? && equal(&a.right, &b.right)?,
        (Value::Dictionary(a), Value::Dictionary(b)) => {
            let values = a.pairs().into_iter().map(|[key, value]| Some((value.clone(), b.get(key)?.clone())));
            match values.collect::<Option<Vec<_>>>() {
                Some(pairs) if a.len() == b.len() => all_equal(pairs.into_iter())?,
                _ => false,
            }
        }
        (Value::Nothing, Value::Nothing) => true,
        (Value::Condition(a), Value::Condition(b)) if a == b => true,
        (open @ Value::Condition(_), Value::Condition(_) | Value::Boolean(_))
        | (Value::Boolean(_), open @ Value::Condition(_)) => open.to_boolean()?,
        (Value::Builtin(a), Value::Builtin(b)) => a.usage == b.usage,
        (Value::Closure(a), Value::Closure(b)) if Rc::ptr_eq(a, b) => true,
        (Value::Series(series), other) | (other, Value::Series(series))
            if matches!(other, Value::Series(_)) || other.as_formula().is_some() =>
        {
            series.equals(&other.to_series(series.place())?)?
        }
        _ if a.is_function() && b.is_function() => {
            return Err(Failure::wrong_type(
                "cannot decide whether two functions are equal: compare their values at a symbol",
            ));
        }
        _ => match a.as_formula().zip(b.as_formula()) {
            Some((a, b)) => a == b || a.equals(&b)?,
            None => false,
        },
    })
}

/// One pair that differs settles it, even if another cannot be decided.
fn all_equal(pairs: impl Iterator<Item = (Value, Value)>) -> Outcome<bool> {
    let mut verdict = Ok(true);
    for (a, b) in pairs {
        match equal(&a, &b) {
            Ok(true) => {}
            Ok(false) => return Ok(false),
            undecided => verdict = undecided,
        }
    }
    verdict
}

/// Numbers by size; strings and lists as in a dictionary.
pub fn order(a: &Value, b: &Value) -> Outcome<Ordering> {
    match (a, b) {
        (Value::Small(a), Value::Small(b)) => Ok(a.cmp(b)),
        (Value::Text(a), Value::Text(b)) => Ok(a.cmp(b)),
        (Value::List(a), Value::List(b)) => {
            let mut orders = a.iter().zip(b.iter()).map(|(a, b)| order(&a, &b));
            orders.find(|order| !matches!(order, Ok(Ordering::Equal))).unwrap_or(Ok(a.len().cmp(&b.len())))
        }
        _ => {
            let both = || format!("{} and {}", a.describe(), b.describe());
            let Some((x, y)) = a.as_formula().zip(b.as_formula()) else {
                return Err(Failure::wrong_type(format!("cannot compare {}", both())));
            };
            if let Some((x, y)) = x.as_number().zip(y.as_number()) {
                return Ok(x.cmp(y));
            }
            let advice = if x.is_symbol_free() && y.is_symbol_free() {
                "only real numbers have an order"
            } else {
                "`assume` can say more about a symbol"
            };
            x.less(&y)
                .decide_sign()
                .ok_or_else(|| Failure::math(format!("cannot decide the order of {}: {advice}", both())))
        }
    }
}
