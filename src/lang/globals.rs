//! The names of the top level.
//!
//! The prelude's names and the user's have separate slots. A user's slot starts as a copy of the
//! prelude's, so binding a name anew never changes what the prelude does.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Value;
use super::source::Place;
use crate::budget;
use crate::expr::{Expr, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(usize);

#[derive(Clone, Default)]
pub struct Globals {
    values: Vec<Value>,
    own: FxHashMap<Box<str>, Slot>,
    prelude: Rc<FxHashMap<Box<str>, Slot>>,
    /// The slots below this are the prelude's.
    sealed: usize,
    /// Where names were defined, for `help`.
    definitions: FxHashMap<Slot, Place>,
    /// The slots that the user's statements bind.
    claimed: FxHashSet<Slot>,
    /// The names that may have gained or lost a value since [`Self::take_changed`].
    changed: FxHashSet<Box<str>>,
}

impl Globals {
    pub fn slot(&mut self, name: &str) -> Slot {
        if let Some(slot) = self.own.get(name) {
            return *slot;
        }
        self.add(name, self.default_value(name))
    }

    /// The slot of a name that a statement binds.
    pub fn claim(&mut self, name: &str) -> Slot {
        let slot = self.slot(name);
        self.claimed.insert(slot);
        self.changed.insert(name.into());
        slot
    }

    pub fn is_claimed(&self, name: &str) -> bool {
        self.own.get(name).is_some_and(|slot| self.claimed.contains(slot))
    }

    /// Gives a value to a name, unless the user has given it one.
    pub fn offer(&mut self, name: &str, value: Value) {
        if !self.is_claimed(name) {
            let slot = self.slot(name);
            self.set(slot, value);
            self.changed.insert(name.into());
        }
    }

    pub fn take_changed(&mut self) -> Vec<Box<str>> {
        self.changed.drain().collect()
    }

    pub fn add(&mut self, name: &str, value: Value) -> Slot {
        let slot = Slot(self.values.len());
        self.values.push(value);
        self.own.insert(name.into(), slot);
        slot
    }

    /// Makes all the names so far those of the prelude. Those that start with `_` are private.
    pub fn seal(&mut self) {
        let mut names = std::mem::take(&mut self.own);
        names.retain(|name, slot| !name.starts_with('_') && !self.get(*slot).is_symbol_named(name));
        (self.prelude, self.sealed) = (names.into(), self.values.len());
        self.changed.clear();
    }

    fn default_value(&self, name: &str) -> Value {
        match self.prelude.get(name) {
            Some(slot) => self.get(*slot).clone(),
            None => Expr::from(Symbol::new(name)).into(),
        }
    }

    #[inline]
    pub fn get(&self, slot: Slot) -> &Value {
        &self.values[slot.0]
    }

    #[inline]
    pub fn set(&mut self, slot: Slot, value: Value) {
        self.values[slot.0] = value;
    }

    pub fn clear(&mut self, name: &str) {
        let slot = self.slot(name);
        self.set(slot, self.default_value(name));
        self.definitions.remove(&slot);
        self.claimed.remove(&slot);
        self.changed.insert(name.into());
    }

    pub fn is_predefined(&self, name: &str) -> bool {
        self.prelude.contains_key(name)
    }

    pub fn predefined_function(&self, name: &str) -> Option<&Value> {
        self.prelude.get(name).map(|slot| self.get(*slot)).filter(|value| value.is_function())
    }

    /// `value` if it is a function, or the predefined one of which it is the symbol.
    pub fn as_function(&self, value: &Value) -> Option<Value> {
        let named = || self.predefined_function(value.as_symbol()?.name());
        Some(value).filter(|value| value.is_function()).or_else(named).cloned()
    }

    pub fn record_definition(&mut self, name: &str, place: Place) {
        let slot = self.slot(name);
        self.definitions.insert(slot, place);
    }

    /// The value of `name`, and the statement that defined it unless it is built in.
    pub fn look_up(&self, name: &str) -> Option<(&Value, Option<&Place>)> {
        let (own, predefined) = (self.own.get(name), self.prelude.get(name));
        let place = own.into_iter().chain(predefined).find_map(|slot| self.definitions.get(slot));
        let value = self.get(*own.or(predefined)?);
        (!value.is_symbol_named(name)).then_some((value, place))
    }

    /// As [`Self::look_up`], whatever the user has bound.
    pub fn look_up_predefined(&self, name: &str) -> Option<(&Value, Option<&Place>)> {
        self.prelude.get(name).map(|slot| (self.get(*slot), self.definitions.get(slot)))
    }

    /// The names that the user has bound, with their values, in no order.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &Value)> {
        let claimed = self.own.iter().filter(|(_, slot)| self.claimed.contains(slot));
        claimed.map(|(name, slot)| (&**name, self.get(*slot))).filter(|(name, value)| !value.is_symbol_named(name))
    }

    /// The names that have a value, in order.
    pub fn names(&self) -> Vec<&str> {
        let all = self.own.keys().chain(self.prelude.keys()).map(|name| &**name);
        let mut names: Vec<_> = all.filter(|name| self.look_up(name).is_some()).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// The prelude, and the present values of just those globals that calling `function` can read.
    pub fn seen_by(&self, function: &Value) -> Self {
        let mut values = self.values[..self.sealed].to_vec();
        let (mut slots, mut visited) = (FxHashSet::default(), FxHashSet::default());
        let mut pending = vec![function.clone()];
        while let Some(value) = pending.pop() {
            budget::tick();
            match &value {
                Value::List(list) if visited.insert(list.address()) => pending.extend(list.iter()),
                Value::Equation(equation) => pending.extend(equation.sides().map(Value::clone)),
                Value::Cell(cell) => pending.push(cell.borrow().clone()),
                Value::Closure(closure) if visited.insert(Rc::as_ptr(closure).addr()) => {
                    pending.extend_from_slice(&closure.captured);
                    for &slot in closure.prototype.globals.iter().filter(|slot| slots.insert(**slot)) {
                        values.resize(values.len().max(slot.0 + 1), Value::Nothing);
                        values[slot.0] = self.get(slot).clone();
                        pending.push(self.get(slot).clone());
                    }
                }
                _ => {}
            }
        }
        Self { values, prelude: self.prelude.clone(), sealed: self.sealed, ..Self::default() }
    }
}
