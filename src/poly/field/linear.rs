//! Linear algebra over fractions.

use std::collections::BTreeMap;

use super::Fraction;
use crate::budget;
use crate::number::{Integer, Rational};
use crate::poly::Sparse;

pub type Vector = Vec<Fraction>;

/// The numerators over the least common denominator, and that denominator.
pub fn over_common_denominator(values: &[Fraction]) -> (Vec<Sparse>, Sparse) {
    let mut common = Sparse::one();
    for own in values.iter().map(Fraction::denominator) {
        if !own.is_one() && *own != common {
            common = &common * &common.gcd_cofactors(&own).2;
        }
    }
    let raised = |value: &Fraction| match common.div_exact(&value.denominator()) {
        Some(factor) if !factor.is_one() => &*value.numerator() * &factor,
        _ => value.numerator().into_owned(),
    };
    (values.iter().map(raised).collect(), common)
}

/// Brings the rows to reduced echelon form, drops the zero ones, and gives each one's pivot column.
pub fn reduce(rows: &mut Vec<Vector>) -> Vec<usize> {
    let mut pivots = Vec::new();
    for column in 0..rows.first().map_or(0, Vec::len) {
        let top = pivots.len();
        let weight =
            |row: &usize| (rows[*row][column].size(), rows[*row].iter().filter(|entry| !entry.is_zero()).count());
        let Some(best) = (top..rows.len()).filter(|row| !rows[*row][column].is_zero()).min_by_key(weight) else {
            continue;
        };
        rows.swap(top, best);
        let inverse = Fraction::ONE / &rows[top][column];
        let pivot: Vector = rows[top].iter().map(|entry| entry * &inverse).collect();
        for (_, row) in rows.iter_mut().enumerate().filter(|(index, row)| *index != top && !row[column].is_zero()) {
            budget::poll();
            let factor = -&row[column];
            for (entry, above) in row.iter_mut().zip(&pivot).filter(|(_, above)| !above.is_zero()) {
                *entry += above * &factor;
            }
        }
        rows[top] = pivot;
        pivots.push(column);
    }
    rows.truncate(pivots.len());
    pivots
}

/// A basis of the solutions. Each vector ends in a 1, at a place where the others have 0.
pub fn kernel(mut rows: Vec<Vector>, width: usize) -> Vec<Vector> {
    let pivots = reduce(&mut rows);
    let solution = |free: usize| {
        let mut vector = vec![Fraction::ZERO; width];
        vector[free] = Fraction::ONE;
        rows.iter().zip(&pivots).for_each(|(row, pivot)| vector[*pivot] = -&row[free]);
        vector
    };
    (0..width).filter(|column| !pivots.contains(column)).map(solution).collect()
}

/// The equations on scalars `c` that say `sum(c[k]*values[k]) = 0`. A scalar is a fraction in the
/// variables that `is_scalar` accepts.
pub fn equations(values: &[Fraction], is_scalar: impl Fn(usize) -> bool) -> Vec<Vector> {
    type Powers = Vec<(usize, u64)>;
    let mut rows: BTreeMap<Powers, Vec<Vec<(Integer, Powers)>>> = BTreeMap::new();
    for (column, numerator) in over_common_denominator(values).0.iter().enumerate() {
        for term in 0..numerator.len() {
            budget::tick();
            let (scalar, rest) = numerator.powers(term).partition(|(variable, _)| is_scalar(*variable));
            rows.entry(rest).or_insert_with(|| vec![Vec::new(); values.len()])[column]
                .push((numerator.coefficient(term).clone(), scalar));
        }
    }
    let entry = |(terms, value): (Vec<(Integer, Powers)>, &Fraction)| match &terms[..] {
        [] => Fraction::ZERO,
        [(number, powers)] if powers.is_empty() => Rational::from(number.clone()).into(),
        _ => value.alongside(Sparse::from_terms(terms)),
    };
    rows.into_values().map(|row| row.into_iter().zip(values).map(entry).collect()).collect()
}

/// Scalars `c` with `target = sum(c[k]*values[k])`, using the earliest values that will do.
pub fn combination(target: &Fraction, values: &[Fraction], is_scalar: impl Fn(usize) -> bool) -> Option<Vector> {
    let all: Vector = values.iter().cloned().chain([-target]).collect();
    let mut solution = kernel(equations(&all, is_scalar), all.len()).pop()?;
    solution.pop()?.is_one().then_some(solution)
}

pub fn rational_combination(target: &Fraction, values: &[Fraction]) -> Option<Vec<Rational>> {
    combination(target, values, |_| false)?.iter().map(|scalar| scalar.as_number().cloned()).collect()
}

pub fn dot(a: &[Fraction], b: &[Fraction]) -> Fraction {
    Fraction::sum(a.iter().zip(b).map(|(a, b)| a * b))
}
