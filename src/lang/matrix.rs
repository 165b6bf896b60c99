//! Arithmetic on lists: a list is a vector, and a list of lists a matrix, by rows.

use super::code::Binary;
use super::failure::{Failure, Outcome};
use super::operators::{self, Operand};
use super::{List, Value};
use crate::algebra::matrix::product_of_numbers;
use crate::budget::{self, Size};
use crate::error::ErrorKind;
use crate::expr::Expr;

/// The numbers of rows and of columns.
pub fn dimensions(m: &Value) -> Outcome<[usize; 2]> {
    let Value::List(rows) = m else { return Err(m.is_not("a matrix, as a list of rows")) };
    let mut columns = None;
    for (row, number) in rows.iter().zip(1..) {
        let Value::List(entries) = &row else {
            return Err(Failure::wrong_type(format!(
                "a matrix is a list of rows, but row {number} is {}",
                row.describe()
            )));
        };
        let first = *columns.get_or_insert(entries.len());
        if entries.len() != first {
            let lengths = format!("row 1 has length {first}, and row {number} length {}", entries.len());
            return Err(Failure::math(format!("the matrix is ragged: {lengths}")));
        }
    }
    Ok([rows.len(), columns.unwrap_or(0)])
}

/// The number of rows of a square matrix.
pub fn order(m: &Value) -> Outcome<usize> {
    match dimensions(m)? {
        [rows, columns] if rows == columns => Ok(rows),
        [rows, columns] => Err(Failure::math(format!("expected a square matrix, found one of {rows} by {columns}"))),
    }
}

/// As `describe`, with the sizes of a matrix.
fn described(value: &Value) -> String {
    match dimensions(value) {
        Ok([rows, columns]) if rows > 0 => format!("a {rows} by {columns} matrix"),
        _ => value.describe(),
    }
}

fn each(list: &List, change: impl FnMut(Value) -> Outcome) -> Outcome {
    list.iter().map(change).collect::<Outcome<_>>().map(Value::List)
}

pub fn sum(operands: &[Operand]) -> Outcome {
    let length = |operand: &Operand| {
        if let Value::List(list) = &operand.value { Some(list.len()) } else { None }
    };
    let shape = |operand: &Operand| (length(operand), dimensions(&operand.value).ok());
    let first = shape(&operands[0]);
    if let Some(odd) = operands.iter().find(|operand| shape(operand) != first) {
        let [a, b] = [&operands[0], odd].map(|operand| &operand.value);
        let advice = match [a, b].map(|value| dimensions(value).is_ok_and(|[rows, _]| rows > 0)) {
            [true, true] => "their sizes differ",
            [true, _] | [_, true] if a.as_formula().or(b.as_formula()).is_some() => {
                "write c*identity(n) for a multiple of the identity"
            }
            _ => "`append` joins lists",
        };
        return Err(Failure::wrong_type(format!("cannot add {} and {}: {advice}", described(a), described(b))));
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
            (_, Value::List(_)) if *inverted => {
                Err(Failure::wrong_type("cannot divide by a list: multiply by inverse(m)"))
            }
            (Value::List(rows), Value::List(other)) => check_product(&left, value).and_then(|()| multiply(rows, other)),
            (Value::List(list), scalar) => each(list, |item| operators::binary(operator, item, scalar.clone())),
            (scalar, Value::List(list)) => each(list, |item| operators::binary(operator, scalar.clone(), item)),
            _ => operators::binary(operator, left, value.clone()),
        }
    })
}

fn check_product(left: &Value, right: &Value) -> Outcome<()> {
    let refusal = |reason: &str| {
        Failure::wrong_type(format!("cannot multiply {} by {}: {reason}", described(left), described(right)))
    };
    let is_nested = |list: &List| list.iter().any(|item| matches!(item, Value::List(_)));
    let (rows, other) = (left.to_list()?, right.to_list()?);
    if rows.len() > 0 && !is_nested(&rows) {
        return Err(refusal("a product of lists needs a matrix on the left; dot(u, v) multiplies vectors"));
    }
    let [height, width] = dimensions(left)?;
    if is_nested(&other) {
        dimensions(right)?;
    }
    match height > 0 && width != other.len() {
        true => Err(refusal(&format!("the rows of the first have length {width}, not {}", other.len()))),
        false => Ok(()),
    }
}

fn numbers(rows: &List) -> Option<Vec<Vec<Expr>>> {
    let numbers = |row: Value| match row {
        Value::List(row) => row.iter().map(|entry| entry.as_rational().map(Expr::from)).collect(),
        _ => None,
    };
    rows.iter().map(numbers).collect()
}

/// Each row of the result combines the items of `other`, be they numbers or rows.
fn multiply(rows: &List, other: &List) -> Outcome {
    if let Some(product) = numbers(rows).and_then(|rows| product_of_numbers(&rows, &numbers(other)?)) {
        return Ok(Value::list(product.into_iter().map(Value::list)));
    }
    each(rows, |row| {
        let weights = row.to_list()?;
        let terms = weights.iter().zip(other.iter()).map(|(a, b)| operators::binary(Binary::Multiply, a, b));
        operators::sum(&operators::direct(terms.collect::<Outcome<Vec<_>>>()?))
    })
}

/// The bits of the longest number in a matrix.
fn longest_entry(rows: &List) -> u64 {
    let entries = rows.iter().filter_map(|row| row.to_list().ok()).flat_map(|row| row.iter().collect::<Vec<_>>());
    entries.filter_map(|entry| entry.as_rational()).map(|n| n.numer().bits().max(n.denom().bits())).max().unwrap_or(0)
}

pub fn power(m: &Value, exponent: u64) -> Outcome {
    const SETTLED: u64 = 64;
    let rows = &m.to_list()?;
    if rows.iter().any(|row| !matches!(row, Value::List(_))) {
        return Err(Failure::wrong_type("only a square matrix has powers: use `map` for the power of each item"));
    }
    let size = order(m).map_err(|failure| Failure::wrong_type(&failure.error().message))?;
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
