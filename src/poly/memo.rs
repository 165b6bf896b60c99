//! Results for small polynomials, which integration asks for again and again.

use std::cell::RefCell;
use std::hash::Hash;
use std::thread::LocalKey;

use rustc_hash::FxHashMap;

use super::Sparse;
use crate::budget;

const MOST_TERMS: usize = 8;
const MOST_BITS: u64 = 62;
const MOST_ENTRIES: usize = 512;

/// Each value comes with the steps that it took.
pub type Memo<K, V> = RefCell<FxHashMap<K, (V, u64)>>;

pub fn is_small(p: &Sparse) -> bool {
    (2..=MOST_TERMS).contains(&p.len()) && p.values.iter().all(|value| value.bits() <= MOST_BITS)
}

/// A recalled value costs the same steps again, so that no search depends on what came before it.
pub fn recalled<K: Hash + Eq, V: Clone>(memo: &'static LocalKey<Memo<K, V>>, key: K, work: impl FnOnce() -> V) -> V {
    if let Some((value, steps)) = memo.with_borrow(|memo| memo.get(&key).cloned()) {
        budget::spend(steps);
        return value;
    }
    let before = budget::spent();
    let value = work();
    let steps = budget::spent() - before;
    memo.with_borrow_mut(|memo| {
        if memo.len() >= MOST_ENTRIES {
            memo.clear();
        }
        memo.insert(key, (value.clone(), steps));
    });
    value
}
