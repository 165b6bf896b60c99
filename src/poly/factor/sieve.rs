//! Finds the true factors that have few modular factors, by meeting in the middle, so that the
//! lattice for the others is smaller.
//! Abbott, Shoup and Zimmermann, Factorization in Z[x]: the searching phase.
//!
//! Each modular factor has a fraction made from its traces. Those of a true factor sum to an integer.

use smallvec::SmallVec;

use super::hensel::Lifting;
use super::traces::Traces;
use crate::budget;
use crate::number::Integer;
use crate::poly::Dense;

/// So many columns of traces are mixed, each with at least so many bits to spare.
const COLUMNS: u64 = 8;
pub const SPARE_BITS: u64 = 64;
/// How far the sum of a few fractions may be from an integer, in units of 2^-64.
const TOLERANCE: u64 = 1 << 16;
/// Subsets of one size are listed only up to this many for each pair of modular factors.
const SUBSETS_PER_PAIR: f64 = 25.0;

type Subset = SmallVec<[u32; 4]>;

/// Divides some factors, perhaps reducible, out of `rest`, and takes theirs out of `unused`, the
/// indices of its modular factors.
pub fn sieve(lifting: &Lifting, rest: &mut Dense, unused: &mut Vec<usize>) -> Vec<Dense> {
    let modular = lifting.factors();
    let mut traces = Traces::new(rest, &modular, &lifting.modulus);
    let mut fractions = vec![0u64; modular.len()];
    for (k, column) in (0..COLUMNS).zip(std::iter::from_fn(|| traces.next(SPARE_BITS as f64))) {
        for (fraction, value) in fractions.iter_mut().zip(&column.values) {
            let scaled = ((value * Integer::from(k * k + 1)) << 64).div_floor(&lifting.modulus);
            *fraction = fraction.wrapping_add(scaled.limbs().first().copied().unwrap_or(0));
        }
    }
    let (mut found, mut is_used) = (Vec::new(), vec![false; modular.len()]);
    // Symmetry can make the fractions say little. Then the lattice must do the work.
    let mut patience = 2 * modular.len();
    for size in 1..unused.len() {
        let (count, larger) = (unused.len() as f64, size - size / 2);
        let listed = (0..larger).fold(1.0, |listed, i| listed * (count - i as f64) / (i + 1) as f64);
        if 2 * size > unused.len() || listed > SUBSETS_PER_PAIR * count * count / 2.0 {
            break;
        }
        let mut table = subsets(unused, size / 2, &fractions);
        table.sort_unstable_by_key(|(sum, _)| *sum);
        for (sum, upper) in subsets(unused, larger, &fractions) {
            budget::tick();
            let least = sum.wrapping_add(TOLERANCE).wrapping_neg();
            let (before, after) = table.split_at(table.partition_point(|(other, _)| *other < least));
            let matches =
                after.iter().chain(before).take_while(|(other, _)| other.wrapping_sub(least) <= 2 * TOLERANCE);
            for (_, lower) in matches.filter(|(_, lower)| lower.last() < upper.first()) {
                let members = || lower.iter().chain(&upper).map(|&i| i as usize);
                if members().any(|i| is_used[i]) {
                    continue;
                }
                match lifting.divisor(rest, &members().map(|i| modular[i]).collect::<Vec<_>>()) {
                    Some((factor, cofactor)) => {
                        members().for_each(|i| is_used[i] = true);
                        unused.retain(|&i| !is_used[i]);
                        found.push(factor);
                        *rest = cofactor;
                    }
                    None if patience == 0 => return found,
                    None => patience -= 1,
                }
            }
        }
    }
    found
}

/// The rising subsets of a size, each with the sum of its fractions.
fn subsets(indices: &[usize], size: usize, fractions: &[u64]) -> Vec<(u64, Subset)> {
    (0..size).fold(vec![(0, Subset::new())], |smaller, _| {
        let extend = |(sum, subset): (u64, Subset)| {
            budget::tick();
            let start = indices.partition_point(|&i| Some(&(i as u32)) <= subset.last());
            let with =
                move |&i: &usize| (sum.wrapping_add(fractions[i]), subset.iter().copied().chain([i as u32]).collect());
            indices[start..].iter().map(with)
        };
        smaller.into_iter().flat_map(extend).collect()
    })
}
