//! The resultant as the determinant of Bézout's matrix, expanded by minors. It never divides, and
//! one operand of each product is small, which suits sparse polynomials in many variables.
//! Gentleman and Johnson, Analysis of algorithms, a case study: determinants of matrices with
//! polynomial entries.

use std::collections::BTreeMap;

use crate::budget;
use crate::poly::Sparse;

/// `a` has at least the degree of `b`, and the time is exponential in that degree.
pub fn resultant(a: &Sparse, b: &Sparse, variable: usize) -> Sparse {
    let (m, n) = (a.degree(variable), b.degree(variable));
    let mut rows: Vec<Sparse> = (0..m - n).map(|k| b.clone().shifted(variable, k)).collect();
    let (raised, mut row) = (b.clone().shifted(variable, m - n), Sparse::zero());
    for k in 0..n {
        row = row.shifted(variable, 1) + a.coefficient_of(variable, m - k) * &raised
            - b.coefficient_of(variable, n - k) * a;
        rows.push(row.clone());
    }
    // The minors of the rows so far, by their sets of columns.
    let mut minors = BTreeMap::from([(0u64, Sparse::one())]);
    for row in rows {
        let (entries, mut larger) = (row.coefficients(variable), BTreeMap::<u64, Sparse>::new());
        for (columns, minor) in minors.into_iter().filter(|(_, minor)| !minor.is_zero()) {
            for (column, entry) in entries.iter().filter(|(column, _)| columns >> column & 1 == 0) {
                budget::poll();
                let sum = larger.entry(columns | 1 << column).or_default();
                if (columns >> column).count_ones().is_multiple_of(2) {
                    *sum += entry * &minor;
                } else {
                    *sum -= entry * &minor;
                }
            }
        }
        minors = larger;
    }
    minors.into_values().next().unwrap_or_default()
}
