//! Arithmetic on lists: a list is a vector, and a list of lists a matrix, by rows.

use super::code::Binary;
use super::failure::{Failure, Outcome};
use super::operators::{self, Operand};
use super::{List, Value};
use crate::budget::{self, Size};
use crate::error::ErrorKind;

fn each(list: &List, change: impl FnMut(Value) -> Outcome) -> Outcome {
    list.iter().map(change).collect::<Outcome<_>>().map(Value::List)
}

pub fn sum(operands: &[Operand]) -> Outcome {
    let length = |operand: &Operand| {
        if let Value::List(list) = &operand.value { Some(list.len()) } else { None }
    };
    if let Some(odd) = operands.iter().find(|operand| length(operand) != length(&operands[0])) {
        return Err(Failure::wrong_type(format!(
            "cannot add {} and {}: `append` joins lists",
            operands[0].value.describe(),
            odd.value.describe()
        )));
    }
    let at = |index: usize| {
        budget::tick();
        let item =
            |operand: &Operand| Ok(Operand { value: operand.value.to_list()?.items()[index].clone(), ..*operand });
        operators::sum(&operands.iter().map(item).collect::<Outcome<Vec<_>>>()?)
    };
    (0..length(&operands[0]).unwrap_or(0)).map(at).collect::<Outcome<_>>().map(Value::List)
}

pub fn product(operands: &[Operand]) -> Outcome {
    operands[1..].iter().try_fold(operands[0].value.clone(), |left, Operand { value, inverted }| {
        let operator = if *inverted { Binary::Divide } else { Binary::Multiply };
        match (&left, value) {
            (_, Value::List(_)) if *inverted => Err(Failure::wrong_type("cannot divide by a list")),
            (Value::List(rows), Value::List(other)) => multiply(rows, other),
            (Value::List(list), scalar) => each(list, |item| operators::binary(operator, item, scalar.clone())),
            (scalar, Value::List(list)) => each(list, |item| operators::binary(operator, scalar.clone(), item)),
            _ => operators::binary(operator, left, value.clone()),
        }
    })
}

/// Each row of the result combines the items of `other`, be they numbers or rows.
fn multiply(rows: &List, other: &List) -> Outcome {
    each(rows, |row| match &row {
        Value::List(weights) if weights.len() == other.len() => {
            let terms = weights.iter().zip(other.iter()).map(|(a, b)| operators::binary(Binary::Multiply, a, b));
            operators::sum(&operators::direct(terms.collect::<Outcome<Vec<_>>>()?))
        }
        _ => Err(Failure::wrong_type(format!(
            "a product of lists needs a matrix on the left, with rows of \
             length {}; found a row that is {}",
            other.len(),
            row.describe()
        ))),
    })
}

/// The bits of the longest number in a matrix.
fn longest_entry(rows: &List) -> u64 {
    let entries = rows.iter().filter_map(|row| row.to_list().ok()).flat_map(|row| row.iter().collect::<Vec<_>>());
    entries.filter_map(|entry| entry.as_rational()).map(|n| n.numer().bits().max(n.denom().bits())).max().unwrap_or(0)
}

pub fn power(rows: &List, exponent: u64) -> Outcome {
    const SETTLED: u64 = 64;
    let size = rows.len();
    if !rows.iter().all(|row| matches!(row, Value::List(row) if row.len() == size)) {
        return Err(Failure::wrong_type("only a square matrix has powers: use `map` for the power of each item"));
    }
    if exponent == u64::MAX {
        return Err(Failure::new(ErrorKind::Limit, "the exponent of the matrix is too large"));
    }
    let mut power: List = (0..size).map(|i| Value::list((0..size).map(|j| i64::from(i == j)))).collect();
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        let before = longest_entry(&power);
        power = multiply(&power, &power)?.to_list()?;
        // Entries that still double in length this late go on doing so.
        let after = longest_entry(&power);
        if exponent >> bit > SETTLED * size as u64 && after > SETTLED.pow(2).max(before * 19 / 10) {
            budget::require(Size::IntegerBits, (after / 2).saturating_mul(1 << bit));
        }
        if exponent >> bit & 1 == 1 {
            power = multiply(&power, rows)?.to_list()?;
        }
    }
    Ok(power.into())
}
