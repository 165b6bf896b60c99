//! What the prelude's matrices build on: their sizes, elimination and the characteristic polynomial.

use super::{Builtin, Call};
use crate::algebra::matrix;
use crate::expr::{Expr, Symbol};
use crate::lang::Value;
use crate::lang::failure::{Failure, Outcome};
use crate::lang::matrix::{dimensions, order};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("dimensions(m)", 1..=1, |call| Ok(Value::list(call.get(0, dimensions)?)))
        .about("The numbers of rows and of columns of a matrix, which is a list of rows of one length.")
        .example("dimensions([[1, 2, 3], [4, 5, 6]])", "[2, 3]"),
    Builtin::new("det(m)", 1..=1, |call| Value::formula(matrix::determinant(&call.get(0, square)?)?))
        .about("The determinant of a square matrix.")
        .example("det([[a, b], [c, d]])", "a*d - b*c"),
    Builtin::new("rref(m)", 1..=1, |call| {
        Ok(Value::list(matrix::reduced_echelon_form(&call.get(0, entries)?)?.into_iter().map(Value::list)))
    })
    .about("The reduced row echelon form, for generic values of the symbols.")
    .example("rref([[1, 2, 3], [4, 5, 6]])", "[[1, 0, -1], [0, 1, 2]]"),
    Builtin::new("rank(m)", 1..=1, |call| Ok(matrix::rank(&call.get(0, entries)?)?.into()))
        .about("The number of independent rows, for generic values of the symbols.")
        .example("rank([[1, a], [a, a^2]])", "1"),
    Builtin::new("charpoly(m[, x])", 1..=2, characteristic_polynomial)
        .about("The characteristic polynomial det(x*identity(n) - m).")
        .example("charpoly([[1, 2], [3, 4]], x)", "x^2 - 5*x - 2"),
    Builtin::new("_order(m)", 1..=1, |call| Ok(call.get(0, order)?.into())),
];

fn entries(m: &Value) -> Outcome<Vec<Vec<Expr>>> {
    dimensions(m)?;
    m.to_list()?.iter().map(|row| row.to_list()?.iter().map(|entry| entry.to_formula()).collect()).collect()
}

fn square(m: &Value) -> Outcome<Vec<Vec<Expr>>> {
    order(m).and_then(|_| entries(m))
}

fn characteristic_polynomial(call: &mut Call) -> Outcome {
    let (rows, x) = (call.get(0, square)?, call.optional(1, Value::to_symbol)?.unwrap_or_else(|| Symbol::new("x")));
    if rows.iter().flatten().any(|entry| entry.contains(&x)) {
        return Err(Failure::math(format!("{x} occurs in the matrix: name another variable")).in_argument(1));
    }
    let rising = matrix::characteristic_polynomial(&rows)?.into_iter().rev();
    Value::formula(Expr::sum(rising.zip(0..).map(|(coefficient, power)| coefficient * Expr::from(&x).powi(power))))
}
