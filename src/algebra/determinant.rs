//! Determinants by Bareiss's elimination, in which every division is exact.

use crate::budget;
use crate::error::{Error, Result};
use crate::expr::{Expr, Kernels};
use crate::poly::Sparse;
use crate::poly::field::{Fraction, linear};

/// `rows` is square. The result is a polynomial identity in the entries, so it holds even where a
/// pivot is zero without looking it.
pub fn determinant(rows: &[Vec<Expr>]) -> Result<Expr> {
    rows.iter().flatten().try_for_each(Expr::require_no_hidden_pole)?;
    let kernels = Kernels::of_fractions(rows.iter().flatten());
    let (mut matrix, mut below) = (Vec::new(), Sparse::one());
    for row in rows {
        let entries: Vec<Fraction> = row.iter().map(|entry| kernels.fraction(entry)).collect::<Result<_>>()?;
        let (numerators, common) = linear::over_common_denominator(&entries);
        matrix.push(numerators);
        below = &below * &common;
    }
    let mut previous = Sparse::one();
    while !matrix.is_empty() {
        let candidates = (0..matrix.len()).filter(|row| !matrix[*row][0].is_zero());
        let Some(place) = candidates.min_by_key(|row| matrix[*row][0].len()) else {
            return Ok(Expr::zero());
        };
        let pivot = matrix.remove(place);
        below = if place % 2 == 0 { below } else { -&below };
        for row in &mut matrix {
            budget::poll();
            let minor =
                |(own, other): (&Sparse, &Sparse)| (&(own * &pivot[0]) - &(other * &row[0])).div_exact(&previous);
            *row =
                row.iter().zip(&pivot).skip(1).map(minor).collect::<Option<_>>().ok_or_else(Error::division_by_zero)?;
        }
        previous = pivot[0].clone();
    }
    let value = Fraction::new(previous, below);
    let [above, below] = [value.numerator(), value.denominator()].map(|part| kernels.to_expr(part.into_owned()));
    (if below.as_number().is_some() { (above / below).distribute() } else { above / below }).defined()
}
