//! The names of the top level.
//!
//! A user's slot starts as a copy of what the prelude defines, so binding a name anew never changes
//! what the prelude does.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Value;
use super::help::Entry;
use super::prelude::{Definition, Prelude, is_public};
use super::source::Place;
use crate::budget;
use crate::expr::{Expr, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(usize);

#[derive(Clone)]
pub struct Globals {
    values: Vec<Value>,
    own: FxHashMap<Box<str>, Slot>,
    prelude: Rc<Prelude>,
    /// Where names were defined, for `help`.
    definitions: FxHashMap<Slot, Place>,
    /// The slots that the user's statements bind.
    claimed: FxHashSet<Slot>,
    /// The names that may have gained or lost a value since [`Self::take_changed`].
    changed: FxHashSet<Box<str>>,
}

impl Globals {
    pub fn new(prelude: Rc<Prelude>) -> Self {
        let (values, own, definitions, claimed, changed) = Default::default();
        Self { values, own, prelude, definitions, claimed, changed }
    }

    pub fn prelude(&self) -> &Rc<Prelude> {
        &self.prelude
    }

    /// Whether an earlier statement has named it.
    pub fn is_mentioned(&self, name: &str) -> bool {
        self.own.contains_key(name)
    }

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

    /// As [`Self::claim`], for a new name that starts as a symbol even if it is predefined.
    pub fn claim_afresh(&mut self, name: &str) -> Slot {
        self.add(name, Expr::from(Symbol::new(name)).into());
        self.claim(name)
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

    fn add(&mut self, name: &str, value: Value) -> Slot {
        let slot = Slot(self.values.len());
        self.values.push(value);
        self.own.insert(name.into(), slot);
        slot
    }

    fn default_value(&self, name: &str) -> Value {
        self.predefined(name).unwrap_or_else(|| Expr::from(Symbol::new(name)).into())
    }

    fn predefined(&self, name: &str) -> Option<Value> {
        is_public(name).then(|| self.prelude.value(name))?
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
        is_public(name) && (self.prelude.builtin(name).is_some() || Definition::named(name).is_some())
    }

    pub fn predefined_function(&self, name: &str) -> Option<Value> {
        self.predefined(name).filter(Value::is_function)
    }

    /// `value` if it is a function, or the predefined one of which it is the symbol.
    pub fn as_function(&self, value: &Value) -> Option<Value> {
        if value.is_function() { Some(value.clone()) } else { self.predefined_function(value.as_symbol()?.name()) }
    }

    pub fn record_definition(&mut self, name: &str, place: Place) {
        let slot = self.slot(name);
        self.definitions.insert(slot, place);
    }

    /// The value of a name that the user has mentioned, unless that is just its symbol.
    pub fn own_value(&self, name: &str) -> Option<&Value> {
        Some(self.get(*self.own.get(name)?)).filter(|value| !value.is_symbol_named(name))
    }

    /// The user's statement that defined `name`.
    pub fn definition(&self, name: &str) -> Option<&Place> {
        self.definitions.get(self.own.get(name)?)
    }

    pub fn has_value(&self, name: &str) -> bool {
        if self.is_mentioned(name) { self.own_value(name).is_some() } else { self.is_predefined(name) }
    }

    /// The name with its parameters, if it is that of a function. This loads nothing.
    pub fn usage(&self, name: &str) -> Option<String> {
        let value = if self.is_mentioned(name) { Some(self.own_value(name)?) } else { self.prelude.builtin(name) };
        match value {
            Some(value) => value.is_function().then(|| Entry::signature(name, value)),
            None => Definition::named(name).filter(|own| own.is_function()).map(|own| own.usage().to_owned()),
        }
        .filter(|_| self.has_value(name))
    }

    /// The names that the user has bound, with their values, in no order.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &Value)> {
        let claimed = self.own.iter().filter(|(_, slot)| self.claimed.contains(slot));
        claimed.map(|(name, slot)| (&**name, self.get(*slot))).filter(|(name, value)| !value.is_symbol_named(name))
    }

    /// The names that have a value, in order.
    pub fn names(&self) -> Vec<&str> {
        let all = self.own.keys().map(|name| &**name).chain(self.prelude.public_names());
        let mut names: Vec<_> = all.filter(|name| self.has_value(name)).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// The prelude, and the present values of just those globals that calling `function` can read.
    pub fn seen_by(&self, function: &Value) -> Self {
        let mut values = Vec::new();
        let (mut slots, mut visited) = (FxHashSet::default(), FxHashSet::default());
        let mut pending = vec![function.clone()];
        while let Some(value) = pending.pop() {
            budget::tick();
            match &value {
                Value::List(list) if visited.insert(list.address()) => pending.extend(list.iter()),
                Value::Equation(equation) => pending.extend(equation.sides().map(Value::clone)),
                Value::Dictionary(own) if visited.insert(Rc::as_ptr(own).addr()) => {
                    pending.extend(own.pairs().into_iter().flatten().cloned());
                }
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
        Self { values, ..Self::new(self.prelude.clone()) }
    }
}
