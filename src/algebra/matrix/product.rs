//! Products of matrices of numbers, with one division for each entry and not one for each term.

use super::{Rows, integer_rows};
use crate::budget::{self, Size};
use crate::expr::Expr;
use crate::number::{Integer, Rational};

/// `None` unless both are large and all of numbers. The rows of `a` are as long as `b`.
pub fn product_of_numbers(a: &Rows, b: &Rows) -> Option<Vec<Vec<Expr>>> {
    let column = |index: usize| b.iter().map(|row| row[index].clone()).collect();
    let (rows, below_rows) = integer_rows(a)?;
    let (columns, below_columns) = integer_rows(&(0..b[0].len()).map(column).collect::<Vec<_>>())?;
    let longest = |lines: &[Vec<Integer>]| lines.iter().flatten().map(Integer::bits).max().unwrap_or(0);
    budget::require(Size::IntegerBits, longest(&rows) + longest(&columns));
    let times_columns = |(row, below_row): (&Vec<Integer>, &Integer)| {
        let entry = |(column, below_column): (&Vec<Integer>, &Integer)| {
            let terms = row.iter().zip(column).inspect(|_| budget::tick());
            let above = terms.fold(Integer::ZERO, |sum, (a, b)| sum + a * b);
            Expr::from(Rational::new(above, below_row * below_column))
        };
        columns.iter().zip(&below_columns).map(entry).collect()
    };
    Some(rows.iter().zip(&below_rows).map(times_columns).collect())
}
