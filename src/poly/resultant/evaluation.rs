//! Collins's resultant by evaluation and interpolation, at roots of unity modulo several primes.
//!
//! Kronecker's substitution leaves one other variable. Euclid's algorithm then runs at many points
//! in step, one point a lane, and the few where a leading coefficient vanishes are done again alone.

use std::mem::swap;

use crate::budget;
use crate::number::{Field, Remainders, Transform, parallel};
use crate::poly::sparse::Grid;
use crate::poly::{Sparse, modular};

/// So many points go in step, which keeps their remainders in the cache.
const BLOCK: usize = 256;

/// One row for each rising power of the variable, and one column for each point.
type Rows = Vec<Vec<u64>>;

/// The rough nanoseconds for inputs of these degrees.
pub fn cost([m, n]: [u64; 2], terms: u64, grid: &Grid, bits: u64) -> u64 {
    let points = (Field::primes_for(bits) * Transform::length_for(grid.size)) as u64;
    points.saturating_mul(m.saturating_mul(n) / 2 + 2 * (m + n) + terms / 8 + 30)
}

/// `grid` holds the resultant and the coefficients, and `a` has at least the degree of `b`.
pub fn resultant(a: &Sparse, b: &Sparse, variable: usize, grid: &Grid, bits: u64, cost: u64) -> Sparse {
    let fields: Vec<Field> = Field::transform_primes().take(Field::primes_for(bits)).collect();
    let inputs = [a, b].map(|p| {
        let coefficients = p.coefficients(variable).into_iter();
        coefficients.map(|(k, c)| (k as usize, grid.places(&c), c.values)).collect::<Vec<_>>()
    });
    let rows = parallel::map(&fields, cost, |field| {
        let transform = Transform::new(field, grid.size);
        let terms = inputs.each_ref().map(|input| {
            let mut rows = vec![Vec::new(); input[0].0 + 1];
            for (k, places, values) in input {
                rows[*k] = places.iter().copied().zip(values.iter().map(|c| field.reduce(c))).collect();
            }
            rows
        });
        let mut values = transform.zeros();
        let blocks = values.chunks_mut(BLOCK).enumerate();
        parallel::map(blocks, cost / fields.len() as u64, |(index, block)| {
            let evaluate =
                |rows: &Vec<Vec<_>>| rows.iter().map(|row| transform.evaluate_block(row, block.len(), index)).collect();
            let [a, b]: [Rows; 2] = terms.each_ref().map(evaluate);
            block.copy_from_slice(&at_points(field, &a, &b));
        });
        transform.interpolate(values, grid.size)
    });
    let mut resultant = Sparse::with_capacity(grid.layout, 0);
    grid.push_residues(&mut resultant, 0, rows, &Remainders::new(&fields));
    resultant
}

fn at_points(field: &Field, a: &Rows, b: &Rows) -> Vec<u64> {
    let (mut values, mut denominators) = in_step(field, a.clone(), b.clone());
    modular::invert_all(field, &mut denominators);
    field.mul_pointwise(&mut values, &denominators);
    for point in (0..values.len()).filter(|&point| denominators[point] == 0) {
        let [a, b] = [a, b].map(|rows| rows.iter().map(|row| row[point]).collect());
        values[point] = modular::resultant(field, a, b);
    }
    values
}

/// The resultants as fractions, by pseudo-division. A denominator is zero where the degrees of the
/// remainders are not those of the other points.
fn in_step(field: &Field, mut a: Rows, mut b: Rows) -> (Vec<u64>, Vec<u64>) {
    let ones = vec![1; a[0].len()];
    let (mut numerator, mut denominator, mut scales) = (ones.clone(), ones.clone(), ones);
    let times_power = |target: &mut [u64], base: &[u64], exponent: usize| {
        field.mul_pointwise(target, &field.pow_pointwise(base, exponent as u64));
    };
    while b.len() > 1 {
        let (length, degree) = (a.len(), b.len() - 1);
        let (lead, mut scale) = (&b[degree], vec![1; b[0].len()]);
        for shift in (0..length - degree).rev() {
            budget::poll();
            let top = a.pop().unwrap_or_default();
            field.mul_pointwise(&mut a[shift], &scale);
            a[shift..].iter_mut().zip(&b).for_each(|(target, source)| field.cross(target, lead, source, &top));
            field.mul_pointwise(&mut scale, lead);
        }
        field.mul_pointwise(&mut scales, &scale);
        while a.last().is_some_and(|row| row.iter().all(|&value| value == 0)) {
            a.pop();
        }
        if a.is_empty() {
            return (vec![0; scales.len()], scales);
        }
        if length.is_multiple_of(2) && b.len().is_multiple_of(2) {
            field.scale(&mut numerator, field.neg(1));
        }
        times_power(&mut numerator, lead, length - a.len());
        times_power(&mut denominator, &scales, b.len() - a.len());
        swap(&mut a, &mut b);
    }
    times_power(&mut numerator, &b[0], a.len() - 1);
    (numerator, denominator)
}
