//! The reduced echelon form and the rank, for generic values of the symbols.

use super::{Entries, Rows, eliminate, integer_rows};
use crate::error::Result;
use crate::expr::Expr;
use crate::poly::{Sparse, matrix};
use crate::sorting::Arrange;

pub fn reduced_echelon_form(rows: &Rows) -> Result<Vec<Vec<Expr>>> {
    let mut form: Vec<Vec<Expr>> = match integer_rows(rows) {
        Some((rows, _)) => matrix::reduced_echelon_form(&rows)
            .0
            .into_iter()
            .map(|row| row.into_iter().map(Expr::from).collect())
            .collect(),
        None => {
            let entries = Entries::of(rows)?;
            let divided = |(pivot, row): (usize, Vec<Sparse>)| {
                let entry = |column: usize| match column < pivot {
                    true => Ok(Expr::zero()),
                    false => entries.tidy(row[column].clone(), row[pivot].clone()),
                };
                (0..row.len()).map(entry).collect()
            };
            pivot_rows(&entries, rows, Clear::AboveAndBelow)?.into_iter().map(divided).collect::<Result<_>>()?
        }
    };
    form.resize(rows.len(), vec![Expr::zero(); rows.first().map_or(0, Vec::len)]);
    Ok(form)
}

pub fn rank(rows: &Rows) -> Result<usize> {
    Ok(match integer_rows(rows) {
        Some((rows, _)) if matrix::has_full_rank(&rows) => rows.len().min(rows[0].len()),
        Some((rows, _)) => matrix::reduced_echelon_form(&rows).1.len(),
        None => pivot_rows(&Entries::of(rows)?, rows, Clear::Below)?.len(),
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Clear {
    Below,
    AboveAndBelow,
}

/// The rows that have a pivot, each after its column. What stands before a pivot is zero, perhaps in disguise.
fn pivot_rows(entries: &Entries, rows: &Rows, clear: Clear) -> Result<Vec<(usize, Vec<Sparse>)>> {
    let mut open: Vec<Vec<Sparse>> = rows.iter().map(|row| Ok(entries.polynomials(row)?.0)).collect::<Result<_>>()?;
    let (mut done, mut previous) = (Vec::<(usize, Vec<Sparse>)>::new(), Sparse::one());
    for column in 0..rows.first().map_or(0, Vec::len) {
        open.arrange_by_key(|row| (!row[column].is_constant(), row[column].len()));
        let verdicts = open.iter().map(|row| entries.is_zero(&row[column]));
        let Some(place) = verdicts.clone().position(|is_zero| is_zero == Ok(false)) else {
            verdicts.collect::<Result<Vec<_>>>()?;
            continue;
        };
        let pivot = open.remove(place);
        let above = done.iter_mut().map(|(_, row)| row).filter(|_| clear == Clear::AboveAndBelow);
        open.iter_mut().chain(above).for_each(|row| eliminate(row, &pivot, column, &previous));
        previous = pivot[column].clone();
        done.push((column, pivot));
    }
    Ok(done)
}
