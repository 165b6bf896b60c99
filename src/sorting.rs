//! Stable sorting where speed hardly matters. Each call of `sort_by` compiles to some 10 kB of its own, and
//! these share one copy, which shortens the build.

use std::cmp::Ordering;

pub trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// Each key is computed once.
    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        for (a, b) in exchanges(self.len(), &mut |a, b| compare(&self[a], &self[b])) {
            self.swap(a, b);
        }
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() > 1 {
            let keys: Vec<K> = self.iter().map(key).collect();
            for (a, b) in exchanges(keys.len(), &mut |a, b| keys[a].cmp(&keys[b])) {
                self.swap(a, b);
            }
        }
    }
}

/// The pairs of places to exchange, in turn. `compare` is given the places that two items have at first.
#[inline(never)]
fn exchanges(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|a, b| compare(*a, *b));
    let mut pairs = Vec::new();
    for start in 0..count {
        // Along a cycle, each exchange settles one place and carries the first item on.
        let mut place = start;
        while sources[place] != start && sources[place] != place {
            let source = std::mem::replace(&mut sources[place], place);
            pairs.push((place, source));
            place = source;
        }
        sources[place] = place;
    }
    pairs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn it_agrees_with_the_standard_sort() {
        let mut random = Random::new(3);
        for length in 0..60 {
            let mut expected: Vec<(i64, usize)> = (0..length).map(|place| (random.range(0, 9), place)).collect();
            let (mut by_key, mut by_order) = (expected.clone(), expected.clone());
            expected.sort_by_key(|pair| pair.0);
            by_key.arrange_by_key(|pair| pair.0);
            by_order.arrange_by(|a, b| a.0.cmp(&b.0));
            assert!(by_key == expected && by_order == expected);
        }
    }
}
