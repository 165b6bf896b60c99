//! Immutable dictionaries. A new one shares almost all of the one that it is made from.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use archery::RcK;
use rpds::HashTrieMap;
use rustc_hash::FxBuildHasher;

use super::Value;
use crate::budget::{self, Size};

#[derive(Clone)]
pub struct Dictionary {
    /// Each value with the rank of its key.
    entries: HashTrieMap<Key, (u64, Value), RcK, FxBuildHasher>,
    next_rank: u64,
    depth: u64,
}

impl Default for Dictionary {
    fn default() -> Self {
        Self { entries: HashTrieMap::new_with_hasher_and_ptr_kind(FxBuildHasher), next_rank: 0, depth: 1 }
    }
}

impl Dictionary {
    pub fn len(&self) -> usize {
        self.entries.size()
    }

    pub fn depth(&self) -> u64 {
        self.depth
    }

    pub fn get(&self, key: &Value) -> Option<&Value> {
        self.entries.get(&Key(key.clone())).map(|(_, value)| value)
    }

    /// A key that is here already keeps its place.
    pub fn insert(&mut self, key: Value, value: Value) {
        self.depth = self.depth.max(key.depth().max(value.depth()) + 1);
        budget::require(Size::Nesting, self.depth);
        budget::require(Size::ListLength, self.len() as u64);
        let key = Key(key);
        let rank = self.entries.get(&key).map_or(self.next_rank, |(rank, _)| *rank);
        self.next_rank += 1;
        self.entries.insert_mut(key, (rank, value));
    }

    pub fn remove(&mut self, key: &Value) {
        self.entries.remove_mut(&Key(key.clone()));
    }

    /// The keys with their values, in the order in which they came.
    pub fn pairs(&self) -> Vec<[&Value; 2]> {
        budget::poll();
        let mut entries: Vec<_> = self.entries.iter().collect();
        entries.sort_unstable_by_key(|(_, (rank, _))| *rank);
        entries.into_iter().map(|(key, (_, value))| [&key.0, value]).collect()
    }

    pub fn to_pairs(&self) -> Value {
        Value::list(self.pairs().into_iter().map(|pair| Value::list(pair.map(Value::clone))))
    }
}

/// Values are one key if they are written alike. Functions and series must be one and the same.
#[derive(Clone)]
struct Key(Value);

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        are_alike(&self.0, &other.0)
    }
}

impl Eq for Key {}

fn are_alike(a: &Value, b: &Value) -> bool {
    match (a, b) {
        _ if a.is_identical(b) => true,
        (Value::Nothing, Value::Nothing) => true,
        (Value::Text(a), Value::Text(b)) | (Value::Abstract(a), Value::Abstract(b)) => a == b,
        (Value::List(a), Value::List(b)) => {
            a.len() == b.len() && a.iter().zip(b.iter()).all(|(a, b)| are_alike(&a, &b))
        }
        (Value::Equation(a), Value::Equation(b)) => are_alike(&a.left, &b.left) && are_alike(&a.right, &b.right),
        (Value::Dictionary(a), Value::Dictionary(b)) => {
            let is_shared = |[key, value]: [&Value; 2]| b.get(key).is_some_and(|other| are_alike(value, other));
            a.len() == b.len() && a.pairs().into_iter().all(is_shared)
        }
        _ => a.as_formula().is_some_and(|a| Some(a) == b.as_formula()),
    }
}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        hash(&self.0, state);
    }
}

fn hash(value: &Value, state: &mut impl Hasher) {
    match value {
        Value::Nothing | Value::Cell(_) => {}
        Value::Boolean(truth) => truth.hash(state),
        Value::Small(n) => n.hash(state),
        Value::Formula(formula) => formula.hash(state),
        Value::Numeral(numeral) => hash(&numeral.value.clone().into(), state),
        Value::Condition(condition) => condition.as_formula().hash(state),
        Value::Text(text) | Value::Abstract(text) => text.hash(state),
        Value::List(list) => {
            list.len().hash(state);
            list.iter().for_each(|item| hash(&item, state));
        }
        Value::Equation(equation) => equation.sides().into_iter().for_each(|side| hash(side, state)),
        Value::Dictionary(dictionary) => {
            // The order of the keys must not count.
            let of_entry = |(key, (_, value)): (&Key, &(u64, Value))| {
                std::hash::BuildHasher::hash_one(&FxBuildHasher, (key, Key(value.clone())))
            };
            dictionary.entries.iter().map(of_entry).fold(0, u64::wrapping_add).hash(state);
        }
        Value::Series(series) => Rc::as_ptr(series).hash(state),
        Value::Closure(closure) => Rc::as_ptr(closure).hash(state),
        Value::Builtin(builtin) => builtin.usage.hash(state),
    }
}
