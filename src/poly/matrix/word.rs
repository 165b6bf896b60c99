//! Matrices modulo a word-size prime, as lists of rows.

use crate::budget;
use crate::number::Field;

pub type Matrix = Vec<Vec<u64>>;

pub struct Pivots {
    pub columns: Vec<usize>,
    /// Where the row of each pivot stood at first.
    pub rows: Vec<usize>,
    /// Their product, with the sign of the exchanges.
    pub determinant: u64,
}

/// Brings the matrix to reduced echelon form, by Gauss and Jordan's elimination.
pub fn reduce(field: &Field, matrix: &mut Matrix) -> Pivots {
    let (mut columns, mut determinant) = (Vec::new(), 1);
    let mut rows: Vec<usize> = (0..matrix.len()).collect();
    for column in 0..matrix.first().map_or(0, Vec::len) {
        let top = columns.len();
        let Some(place) = (top..matrix.len()).find(|row| matrix[*row][column] != 0) else { continue };
        budget::poll();
        matrix.swap(top, place);
        rows.swap(top, place);
        let mut pivot = std::mem::take(&mut matrix[top]);
        determinant = field.mul(determinant, if place == top { pivot[column] } else { field.neg(pivot[column]) });
        let span = column..pivot.iter().rposition(|entry| *entry != 0).map_or(column, |last| last + 1);
        let inverse = field.inverse(pivot[column]);
        field.scale(&mut pivot[span.clone()], inverse);
        for row in matrix.iter_mut().filter(|row| row.get(column).is_some_and(|entry| *entry != 0)) {
            let multiple = field.neg(row[column]);
            field.add_scaled(&mut row[span.clone()], &pivot[span.clone()], multiple);
        }
        matrix[top] = pivot;
        columns.push(column);
    }
    rows.truncate(columns.len());
    Pivots { columns, rows, determinant }
}

/// The coefficients, rising. Cohen, A Course in Computational Algebraic Number Theory, algorithm 2.2.9.
pub fn characteristic_polynomial(field: &Field, mut matrix: Matrix) -> Vec<u64> {
    to_hessenberg_form(field, &mut matrix);
    // Those of the leading blocks. Each is an expansion along the last column.
    let mut polynomials = vec![vec![1]];
    for last in 0..matrix.len() {
        budget::poll();
        let mut next = [&[0][..], &polynomials[last]].concat();
        let mut subdiagonal = 1;
        for row in (0..=last).rev() {
            field.add_scaled(&mut next, &polynomials[row], field.neg(field.mul(subdiagonal, matrix[row][last])));
            subdiagonal = row.checked_sub(1).map_or(0, |before| field.mul(subdiagonal, matrix[row][before]));
        }
        polynomials.push(next);
    }
    polynomials.swap_remove(matrix.len())
}

/// A similar matrix with zeros below the subdiagonal.
fn to_hessenberg_form(field: &Field, matrix: &mut Matrix) {
    for top in 1..matrix.len() {
        budget::poll();
        let column = top - 1;
        let Some(place) = (top..matrix.len()).find(|row| matrix[*row][column] != 0) else { continue };
        matrix.swap(top, place);
        matrix.iter_mut().for_each(|row| row.swap(top, place));
        let (upper, lower) = matrix.split_at_mut(top + 1);
        let (pivot, inverse) = (&upper[top][column..], field.inverse(upper[top][column]));
        let multiples: Vec<u64> = lower.iter().map(|row| field.mul(row[column], inverse)).collect();
        for (row, multiple) in lower.iter_mut().zip(&multiples) {
            field.add_scaled(&mut row[column..], pivot, field.neg(*multiple));
        }
        // The inverse operations on the columns.
        for row in matrix.iter_mut() {
            row[top] = field.add(row[top], field.dot(&multiples, &row[top + 1..]));
        }
    }
}
