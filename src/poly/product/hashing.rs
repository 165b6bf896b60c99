//! The product of long sparse polynomials. Sampled monomials cut it into bands, and each band is
//! collected in a hash table that fits the cache.

use std::sync::atomic::{AtomicU64, Ordering};

use rustc_hash::FxHashMap;

use super::sums::Sum;
use crate::budget::{self, Size};
use crate::number::{Random, parallel};
use crate::poly::Sparse;
use crate::poly::sparse::Monomial;

const PAIRS_PER_BAND: usize = 1 << 14;
const SAMPLES_PER_BAND: usize = 4;
const MOST_BANDS: usize = 1 << 16;

/// The operands share a layout that holds the product, and the sums fit the cells. Fails if the
/// coefficients do not.
pub fn product<M: Monomial, S: Sum>(a: &Sparse, b: &Sparse, cost: u64) -> Option<Sparse> {
    let [left, right] = [a, b].map(|p| p.all_packed().map(M::load).collect::<Vec<_>>());
    let factors = [S::factors(&a.values)?, S::factors(&b.values)?];
    let floors = band_floors(&left, &right);
    let terms = AtomicU64::new(0);
    let parts = parallel::map(parallel::uneven_ranges(floors.len(), cost), cost, |bands| {
        let ceiling = bands.start.checked_sub(1).map(|above| &floors[above]);
        let start = |x: &M| ceiling.map_or(0, |ceiling| right.partition_point(|y| x.times(y) >= *ceiling));
        let mut cursors: Vec<usize> = left.iter().map(start).collect();
        let (mut table, mut sorted) = (FxHashMap::<M, S>::default(), Vec::new());
        let mut part = Sparse::with_capacity(a.layout, 0);
        for floor in &floors[bands] {
            for ((x, factor), cursor) in left.iter().zip(&factors[0]).zip(&mut cursors) {
                let first = *cursor;
                while let Some(monomial) = right.get(*cursor).map(|y| x.times(y)).filter(|m| m >= floor) {
                    table.entry(monomial).or_default().add_product(factor, &factors[1][*cursor]);
                    *cursor += 1;
                }
                (0..=(*cursor - first) / 8).for_each(|_| budget::tick());
            }
            sorted.extend(table.drain());
            sorted.sort_unstable_by(|x, y| y.0.cmp(&x.0));
            budget::require(Size::Terms, terms.fetch_add(sorted.len() as u64, Ordering::Relaxed));
            sorted.drain(..).for_each(|(monomial, mut sum)| part.push(&monomial, sum.take()));
        }
        part
    });
    Some(Sparse::concatenated(parts))
}

/// The least monomial of each band, falling.
fn band_floors<M: Monomial>(left: &[M], right: &[M]) -> Vec<M> {
    let bands = (left.len() * right.len() / PAIRS_PER_BAND.max(16 * left.len())).min(MOST_BANDS);
    let mut random = Random::new(1);
    let mut pick = |from: &[M]| from[random.below(from.len() as u64) as usize].clone();
    let mut samples: Vec<M> = (0..bands * SAMPLES_PER_BAND).map(|_| pick(left).times(&pick(right))).collect();
    samples.sort_unstable_by(|x, y| y.cmp(x));
    let least = left[left.len() - 1].times(&right[right.len() - 1]);
    samples.into_iter().skip(SAMPLES_PER_BAND).step_by(SAMPLES_PER_BAND).chain([least]).collect()
}
