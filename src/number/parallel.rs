//! Spreads large work over the cores. Small work starts no thread.

use std::ops::Range;
use std::sync::Mutex;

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
    let items: Vec<T> = items.into_iter().collect();
    let work: &(dyn Fn(T) -> U + Sync) = &work;
    if cost < THRESHOLD || items.len() < 2 {
        return items.into_iter().map(work).collect();
    }
    let slots: Vec<_> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
    for_each_index(slots.len(), &|index| {
        let (item, result) = &mut *slots[index].lock().expect("each slot is locked once");
        *result = item.take().map(work);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().ok()?.1).collect()
}

/// Not generic, so that rayon's machinery is compiled once.
#[inline(never)]
fn for_each_index(count: usize, work: &(dyn Fn(usize) + Sync)) {
    let budget = Budget::current();
    (0..count).into_par_iter().for_each(|index| budget.enter(|| work(index)));
}
