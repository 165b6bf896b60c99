//! LLL reduction of a knapsack lattice, with removal of the vectors that cannot matter.
//!
//! The basis is exact, in words. Its triangular factor is in floats, and follows each swap by a
//! Givens rotation. Rows are removed only on the evidence of a factor that is computed afresh.

use crate::budget;
use crate::number::with_vectors;

const LOVASZ: f64 = 0.8;
const SIZE_REDUCED: f64 = 0.55;
/// A margin on squared lengths, far above the rounding errors for a reduced basis.
const MARGIN: f64 = 1.1;
const MOST_PASSES: usize = 12;

#[derive(Clone)]
pub struct Lattice {
    rows: Vec<Vec<i64>>,
    /// So many first coordinates are integers, and the others are multiples of `unit`.
    integers: usize,
    unit: f64,
}

impl Lattice {
    pub fn identity(size: usize, fraction_bits: u64) -> Self {
        budget::require(budget::Size::Terms, (size * size) as u64);
        let rows = (0..size).map(|i| (0..size).map(|j| i64::from(i == j)).collect());
        Self { rows: rows.collect(), integers: size, unit: (-(fraction_bits as f64)).exp2() }
    }

    pub fn rows(&self) -> &[Vec<i64>] {
        &self.rows
    }

    fn weigh(row: &[i64], weights: &[i64]) -> i128 {
        row.iter().zip(weights).map(|(&x, &w)| i128::from(x) * i128::from(w)).sum()
    }

    /// Adds the weighted sum of the integer coordinates modulo `2^bits`, and a row for that modulus.
    pub fn add_column(&mut self, weights: &[i64], bits: u64) {
        for row in &mut self.rows {
            row.push((Self::weigh(row, weights) as i64) << (64 - bits) >> (64 - bits));
        }
        let mut modulus = vec![0; self.rows[0].len() - 1];
        modulus.push(1 << bits);
        self.rows.insert(0, modulus);
    }

    /// Appends `bits` more digits to the weights of the last column. Fails on overflow.
    pub fn refine_column(&mut self, digits: &[i64], bits: u64) -> bool {
        self.rows.iter_mut().all(|row| {
            let last = row.len() - 1;
            let entry = (i128::from(row[last]) << bits) + Self::weigh(row, digits);
            row[last] = entry as i64;
            entry.abs() < 1 << 62
        })
    }

    pub fn last_column_bits(&self) -> u64 {
        let union = self.rows.iter().fold(1, |union, row| union | row[row.len() - 1].unsigned_abs());
        u64::from(union.ilog2()) + 1
    }

    /// Whether, from row `first` on, the last entry is at most `limit` for each factor of the row.
    pub fn last_column_is_within(&self, limit: f64, first: usize) -> bool {
        self.rows[first..].iter().all(|row| {
            let weight: f64 = row[..self.integers].iter().map(|&x| (x as f64).abs()).sum();
            (row[row.len() - 1] as f64).abs() <= limit * weight
        })
    }

    /// Reduces the basis, and drops last rows that no vector of squared length up to `bound` uses.
    /// Fails if words or floats do not suffice.
    pub fn reduce(&mut self, bound: f64) -> bool {
        with_vectors(
            #[inline(always)]
            || {
                for _ in 0..MOST_PASSES {
                    let mut factor = self.triangular_factor();
                    let Some(changed) = self.sweep(&mut factor) else {
                        return false;
                    };
                    if !changed {
                        let is_needed = |k: &usize| factor[*k][*k].powi(2) <= MARGIN * bound;
                        let needed = (0..factor.len()).rfind(is_needed);
                        return needed.inspect(|k| self.rows.truncate(k + 1)).is_some();
                    }
                }
                false
            },
        )
    }

    /// The coordinates of the rows in an orthonormal basis, by Householder's reflections.
    #[inline(always)]
    fn triangular_factor(&self) -> Vec<Vec<f64>> {
        let mut mirrors: Vec<Vec<f64>> = Vec::with_capacity(self.rows.len());
        let mut factor = Vec::with_capacity(self.rows.len());
        for (k, row) in self.rows.iter().enumerate() {
            budget::poll();
            let mut v: Vec<f64> = row.iter().map(|&x| x as f64).collect();
            v[self.integers..].iter_mut().for_each(|x| *x *= self.unit);
            for (j, mirror) in mirrors.iter().enumerate() {
                let along = dot(mirror, &v[j..]);
                subtract_multiple(&mut v[j..], mirror, along);
            }
            let mut mirror = v.split_off(k);
            let length = dot(&mirror, &mirror).sqrt().copysign(mirror[0]);
            mirror[0] += length;
            let scale = (length * mirror[0]).sqrt().recip();
            mirror.iter_mut().for_each(|x| *x *= scale);
            mirrors.push(mirror);
            v.push(-length);
            factor.push(v);
        }
        factor
    }

    /// One run of LLL. Returns whether it changed much, or `None` on overflow.
    #[inline(always)]
    fn sweep(&mut self, factor: &mut [Vec<f64>]) -> Option<bool> {
        let mut sizes: Vec<f64> = self.rows.iter().map(|row| magnitude(row)).collect();
        let (mut k, mut changed) = (1, false);
        while k < factor.len() {
            budget::tick();
            let (above, below) = factor.split_at_mut(k);
            let (rows_above, rows_below) = self.rows.split_at_mut(k);
            let (current, row) = (&mut below[0], &mut rows_below[0]);
            let mut swaps = false;
            for j in (0..k).rev() {
                if current[j].abs() > SIZE_REDUCED * above[j][j].abs() {
                    let quotient = (current[j] / above[j][j]).round_ties_even();
                    if sizes[k] + quotient.abs() * sizes[j] > OVERFLOW {
                        (sizes[k], sizes[j]) = (magnitude(row), magnitude(&rows_above[j]));
                    }
                    sizes[k] = Some(sizes[k] + quotient.abs() * sizes[j]).filter(|&size| size <= OVERFLOW)?;
                    subtract_multiple(current, &above[j], quotient);
                    row.iter_mut()
                        .zip(&rows_above[j])
                        .for_each(|(x, &y)| *x = x.wrapping_sub(y.wrapping_mul(quotient as i64)));
                    changed |= quotient.abs() > 1.0;
                }
                if j + 1 == k {
                    swaps = current[j].powi(2) + current[k].powi(2) < LOVASZ * above[j][j].powi(2);
                }
            }
            if swaps {
                self.rows.swap(k - 1, k);
                sizes.swap(k - 1, k);
                rotate(factor, k);
                (k, changed) = ((k - 1).max(1), true);
            } else {
                k += 1;
            }
        }
        Some(changed)
    }
}

const OVERFLOW: f64 = (1u64 << 62) as f64;

/// At least the largest magnitude, and less than twice it.
#[inline(always)]
fn magnitude(row: &[i64]) -> f64 {
    row.iter().fold(0, |union, x| union | x.unsigned_abs()) as f64
}

/// Swaps rows `k - 1` and `k`, and makes the factor triangular again.
#[inline(always)]
fn rotate(factor: &mut [Vec<f64>], k: usize) {
    factor.swap(k - 1, k);
    let (x, y) = (factor[k - 1][k - 1], factor[k - 1][k]);
    let length = (x * x + y * y).sqrt();
    let (cosine, sine) = (x / length, y / length);
    factor[k - 1].truncate(k);
    factor[k - 1][k - 1] = length;
    factor[k].push(0.0);
    for row in &mut factor[k..] {
        let (x, y) = (row[k - 1], row[k]);
        (row[k - 1], row[k]) = (cosine * x + sine * y, cosine * y - sine * x);
    }
}

#[inline(always)]
fn subtract_multiple(target: &mut [f64], source: &[f64], multiple: f64) {
    target.iter_mut().zip(source).for_each(|(x, y)| *x -= multiple * y);
}

/// Sums in a fixed number of lanes, so that every processor rounds alike.
#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (x, y) in a.iter().zip(b) {
        (0..8).for_each(|lane| sums[lane] += x[lane] * y[lane]);
    }
    let halves = [0, 1, 2, 3].map(|lane| sums[lane] + sums[lane + 4]);
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(x, y)| x * y).sum();
    (halves[0] + halves[2]) + (halves[1] + halves[3]) + rest
}
