//! The product by transforms in the last variables and by the schoolbook in the first.
//!
//! A polynomial that is dense up to a total degree fills little of its grid, so transforming all
//! variables would be mostly waste.

use rustc_hash::FxHashSet;

use crate::budget;
use crate::number::{Field, Remainders, Transform, parallel};
use crate::poly::Sparse;
use crate::poly::sparse::Grid;

/// So many points of every group are multiplied while they sit in the cache.
const POINTS: usize = 128;
/// The most values of the product, and pairs of groups, that are held.
const MOST_VALUES: u64 = 1 << 25;
const MOST_PAIRS: u64 = 1 << 22;

/// A cut of the grid. Terms whose places have one quotient by `stride` form a group.
pub struct Plan {
    pub stride: usize,
    pub primes: usize,
    /// The time, in rough nanoseconds.
    pub cost: u64,
}

impl Plan {
    /// The cheapest below `limit`, for a product with coefficients of so many bits.
    pub fn new(a: &Sparse, b: &Sparse, grid: &Grid, bits: u64, mut limit: u64) -> Option<Self> {
        let (places, primes) = ([a, b].map(|p| grid.places(p)), Field::primes_for(bits + 2));
        let mut best = None;
        for stride in grid.strides().filter(|&stride| stride < grid.size) {
            let mut plan = Self { stride, primes, cost: 0 };
            let [left, right] = places.each_ref().map(|p| plan.quotients(p));
            let (pairs, points) = ((left.len() * right.len()) as u64, (primes * Transform::length_for(stride)) as u64);
            if pairs > MOST_PAIRS || points > MOST_VALUES || pairs * (40 + points / 6) > limit {
                continue;
            }
            let sums: FxHashSet<usize> = left.iter().flat_map(|x| right.iter().map(move |y| x + y)).collect();
            let transforms = (left.len() + right.len() + sums.len()) as u64 * (4 * points + 1000 * primes as u64);
            let evaluation = (a.len() + b.len()) as u64 * points.div_ceil(POINTS as u64) * 8;
            plan.cost = pairs * (40 + points / 6) + transforms + evaluation;
            if plan.cost < limit && sums.len() as u64 * points <= MOST_VALUES {
                (limit, best) = (plan.cost, Some(plan));
            }
        }
        best
    }

    pub fn product(&self, a: &Sparse, b: &Sparse, grid: &Grid) -> Sparse {
        let places = [a, b].map(|p| grid.places(p));
        let [left, right] = places.each_ref().map(|p| self.quotients(p));
        let mut pairs: Vec<(usize, u32, u32)> = Vec::with_capacity(left.len() * right.len());
        for (x, i) in left.iter().zip(0..) {
            pairs.extend(right.iter().zip(0..).map(|(y, j)| (x + y, i, j)));
        }
        pairs.sort_unstable_by_key(|pair| std::cmp::Reverse(pair.0));
        let sums: Vec<&[(usize, u32, u32)]> = pairs.chunk_by(|x, y| x.0 == y.0).collect();
        let length = Transform::length_for(self.stride);
        let fields: Vec<Field> = Field::transform_primes().take(self.primes).collect();
        let remainders = Remainders::new(&fields);
        let residues = [a, b].map(|p| remainders.reduce(&p.values));
        let transforms: Vec<Transform> = fields.iter().map(|field| Transform::new(field, length)).collect();
        let size = length.min(POINTS);
        let tasks = (0..self.primes).flat_map(|prime| (0..length / size).map(move |block| (prime, block)));
        let values = parallel::map(tasks, self.cost, |(prime, block)| {
            let [left, right] = [0, 1].map(|side| {
                let mut residues = residues[side][prime].iter().copied();
                let evaluate = |group: &[usize]| {
                    budget::tick();
                    let terms: Vec<_> = group.iter().map(|place| place % self.stride).zip(&mut residues).collect();
                    transforms[prime].evaluate_block(&terms, size, block)
                };
                self.groups(&places[side]).map(evaluate).collect::<Vec<_>>()
            });
            let mut values = Vec::with_capacity(sums.len() * size);
            for sum in &sums {
                let start = values.len();
                values.resize(start + size, 0);
                let rows = |&(_, i, j): &(_, u32, u32)| [&left[i as usize][..], &right[j as usize]];
                budget::poll();
                fields[prime].add_pointwise_products(&mut values[start..], &sum.iter().map(rows).collect::<Vec<_>>());
            }
            values
        });
        let parts = parallel::map(parallel::ranges(sums.len(), self.cost), self.cost, |range| {
            let mut part = Sparse::with_capacity(grid.layout, 0);
            for index in range {
                budget::poll();
                let interpolate = |(transform, blocks): (&Transform, &[Vec<u64>])| {
                    let mut gathered = transform.zeros();
                    for (target, block) in gathered.chunks_mut(size).zip(blocks) {
                        target.copy_from_slice(&block[index * size..][..size]);
                    }
                    transform.interpolate(gathered, self.stride)
                };
                let rows = transforms.iter().zip(values.chunks(length / size)).map(interpolate).collect();
                grid.push_residues(&mut part, sums[index][0].0 * self.stride, rows, &remainders);
            }
            part
        });
        Sparse::concatenated(parts)
    }

    fn quotients(&self, places: &[usize]) -> Vec<usize> {
        self.groups(places).map(|group| group[0] / self.stride).collect()
    }

    fn groups<'a>(&self, places: &'a [usize]) -> impl Iterator<Item = &'a [usize]> {
        places.chunk_by(|x, y| x / self.stride == y / self.stride)
    }
}
