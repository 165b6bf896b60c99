//! Determinants.

use super::{Entries, Rows, eliminate, integer_rows};
use crate::error::Result;
use crate::expr::Expr;
use crate::number::{Integer, Rational};
use crate::poly::field::Fraction;
use crate::poly::{Sparse, matrix};

/// `rows` is square. The result is a polynomial identity in the entries, so it holds even where a
/// pivot is zero without looking it.
pub fn determinant(rows: &Rows) -> Result<Expr> {
    if let Some((rows, denominators)) = integer_rows(rows) {
        let below = denominators.iter().fold(Integer::ONE, |product, next| product * next);
        return Ok(Rational::new(matrix::determinant(&rows), below).into());
    }
    let entries = Entries::of(rows)?;
    let (mut matrix, denominators): (Vec<_>, Vec<_>) =
        rows.iter().map(|row| entries.polynomials(row)).collect::<Result<_>>()?;
    let mut below = denominators.iter().fold(Sparse::one(), |product, next| &product * next);
    let mut previous = Sparse::one();
    for column in 0..rows.len() {
        let candidates = (0..matrix.len()).filter(|row| !matrix[*row][column].is_zero());
        let Some(place) = candidates.min_by_key(|row| matrix[*row][column].len()) else {
            return Ok(Expr::zero());
        };
        let mut pivot = matrix.remove(place);
        below = if place % 2 == 0 { below } else { -&below };
        matrix.iter_mut().for_each(|row| eliminate(&mut row[column..], &pivot[column..], 0, &previous));
        previous = pivot.swap_remove(column);
    }
    entries.as_it_stands(&Fraction::new(previous, below)).defined()
}
