//! Spreads large work over the cores. Small work starts no thread.

use std::ops::Range;

use rayon::prelude::*;

use crate::budget::Budget;

/// The work, in rough nanoseconds, that repays waking the workers.
const THRESHOLD: u64 = 500_000;

/// Cuts `0..count` into one range for each core, or leaves it whole if the work is small.
pub fn ranges(count: usize, cost: u64) -> impl Iterator<Item = Range<usize>> {
    cut(count, cost, 1)
}

/// As [`ranges`], but several for each core, since their work may differ widely.
pub fn uneven_ranges(count: usize, cost: u64) -> impl Iterator<Item = Range<usize>> {
    cut(count, cost, (cost / THRESHOLD).min(16) as usize)
}

fn cut(count: usize, cost: u64, per_core: usize) -> impl Iterator<Item = Range<usize>> {
    let parts = if cost < THRESHOLD { 1 } else { per_core * rayon::current_num_threads() };
    let size = count.div_ceil(parts).max(1);
    (0..count).step_by(size).map(move |start| start..count.min(start + size))
}

/// Applies `work` to each item, in order. `cost` is a guess at the nanoseconds for all of them.
pub fn map<T: Send, U: Send>(items: impl IntoIterator<Item = T>, cost: u64, work: impl Fn(T) -> U + Sync) -> Vec<U> {
    if cost < THRESHOLD {
        return items.into_iter().map(work).collect();
    }
    let items: Vec<T> = items.into_iter().collect();
    if items.len() < 2 {
        return items.into_iter().map(work).collect();
    }
    let budget = Budget::current();
    items.into_par_iter().map(|item| budget.enter(|| work(item))).collect()
}
