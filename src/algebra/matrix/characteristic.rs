//! Characteristic polynomials.

use super::{Entries, Rows, SMALLEST_MODULAR, integers};
use crate::budget;
use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;
use crate::poly::{Sparse, matrix};

/// The coefficients of `det(x - m)` for a square `m`, falling.
///
/// With a common denominator `d` taken out of the matrix, the one that comes `k` places after the first is over `d^k`.
pub fn characteristic_polynomial(rows: &Rows) -> Result<Vec<Expr>> {
    let (size, all) = (rows.len(), rows.concat());
    if let Some((numerators, common)) = integers(&all).filter(|_| size >= SMALLEST_MODULAR) {
        let rising = matrix::characteristic_polynomial(&numerators.chunks(size).map(<[_]>::to_vec).collect::<Vec<_>>());
        return Ok(rising.into_iter().rev().zip(0..).map(|(c, k)| Rational::new(c, common.pow(k)).into()).collect());
    }
    let entries = Entries::of(rows)?;
    let (numerators, common) = entries.polynomials(&all)?;
    let falling = berkowitz(&numerators.chunks(size.max(1)).collect::<Vec<_>>());
    falling.into_iter().zip(0..).map(|(c, k)| entries.tidy(c, common.pow(k))).collect()
}

/// Berkowitz's algorithm, which never divides. To border a block `a` by a row `r`, a column `c` and a corner `d`
/// multiplies its polynomial by the series `1 - d/x - r*c/x^2 - r*a*c/x^3 - ...`, and by `x`.
fn berkowitz(rows: &[&[Sparse]]) -> Vec<Sparse> {
    let mut falling = vec![Sparse::one()];
    for (size, border) in rows.iter().enumerate() {
        let mut series = vec![Sparse::one(), -&border[size]];
        let mut column: Vec<Sparse> = rows[..size].iter().map(|row| row[size].clone()).collect();
        for power in 0..size {
            if power > 0 {
                column = rows[..size].iter().map(|row| dot(row.iter(), &column)).collect();
            }
            series.push(-&dot(border.iter(), &column));
        }
        falling = (0..series.len()).map(|k| dot(series[..=k].iter().rev(), &falling)).collect();
    }
    falling
}

/// As far as the shorter one goes.
fn dot<'a>(a: impl Iterator<Item = &'a Sparse>, b: &[Sparse]) -> Sparse {
    budget::poll();
    Sparse::sum(a.zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero()).map(|(a, b)| a * b).collect())
}
