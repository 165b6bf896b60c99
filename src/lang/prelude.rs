//! The predefined names: the builtins, and the definitions in `stdlib/`.
//!
//! `build.rs` indexes those files, so a definition costs nothing until it is used. Then it alone is
//! parsed and run. A name that starts with `_` is seen only by the prelude.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::failure::Outcome;
use super::globals::Globals;
use super::machine::{Machine, Surroundings};
use super::source::{Origin, Place, Source};
use super::{Value, builtins};
use crate::budget::{self, Budget};
use crate::expr::Assumptions;
use crate::syntax::{self, tree::Span};

const TEXT: &str = include_str!(concat!(env!("OUT_DIR"), "/prelude.cas"));
/// In the order of their names.
static DEFINITIONS: &[Definition] = include!(concat!(env!("OUT_DIR"), "/prelude.rs"));

/// Places in [`TEXT`]. Pointers would have to be relocated at each start.
pub struct Definition {
    name: [u32; 2],
    head: [u32; 2],
    topic: [u32; 2],
    /// The statement, with the comment above it.
    text: [u32; 2],
}

fn text([start, end]: [u32; 2]) -> &'static str {
    &TEXT[start as usize..end as usize]
}

impl Definition {
    pub fn all() -> impl Iterator<Item = &'static Self> {
        DEFINITIONS.iter()
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        DEFINITIONS.binary_search_by(|definition| definition.name().cmp(name)).ok().map(|index| &DEFINITIONS[index])
    }

    pub fn name(&self) -> &'static str {
        text(self.name)
    }

    /// The name with its parameters.
    pub fn usage(&self) -> &'static str {
        text(self.head)
    }

    pub fn topic(&self) -> &'static str {
        text(self.topic)
    }

    pub fn is_function(&self) -> bool {
        self.head != self.name
    }

    pub fn place(&self) -> Place {
        let source = Source { origin: Origin::Prelude, text: text(self.text).to_owned(), first_line: 1 };
        let [start, end] = [self.head[0], self.text[1]].map(|offset| (offset - self.text[0]) as usize);
        Place::new(&Rc::new(source), Span::new(start, end))
    }
}

pub struct Prelude {
    builtins: FxHashMap<Box<str>, Value>,
    /// By where the name stands in [`TEXT`].
    loaded: RefCell<FxHashMap<u32, Value>>,
}

pub fn is_public(name: &str) -> bool {
    !name.starts_with('_')
}

impl Prelude {
    pub fn new() -> Rc<Self> {
        Rc::new(Self { builtins: builtins::all().collect(), loaded: RefCell::default() })
    }

    /// A definition of the same name takes the calls that have too many arguments for the builtin.
    pub fn builtin(&self, name: &str) -> Option<&Value> {
        self.builtins.get(name)
    }

    pub fn value(self: &Rc<Self>, name: &str) -> Option<Value> {
        self.builtin(name).cloned().or_else(|| Some(self.load(Definition::named(name)?)))
    }

    pub fn public_names(&self) -> impl Iterator<Item = &str> {
        let written = Definition::all().map(|definition| -> &str { definition.name() });
        self.builtins.keys().map(|name| &**name).chain(written).filter(|name| is_public(name))
    }

    pub fn load(self: &Rc<Self>, definition: &Definition) -> Value {
        if let Some(value) = self.loaded.borrow().get(&definition.name[0]) {
            return value.copy();
        }
        // What the user has assumed or limited must not change what is defined.
        let outcome = Budget::default().enter(|| Assumptions::default().enter(|| self.run(definition)));
        outcome.unwrap_or_else(|failure| budget::abandon(failure.error().clone()));
        self.loaded.borrow()[&definition.name[0]].clone()
    }

    fn run(self: &Rc<Self>, definition: &Definition) -> Outcome<()> {
        let source = definition.place().source;
        for statement in syntax::parse(&source.text).map_err(|failure| failure.error)? {
            let (names, mut globals) = (statement.node.defined_names(), Globals::new(self.clone()));
            let slots: Vec<_> = names.iter().map(|name| globals.claim_afresh(&name.text)).collect();
            let mut machine = Machine::new(globals, Rc::new(|_| Ok(())), Surroundings::default());
            machine.execute(statement.node, &source)?;
            for (name, slot) in names.iter().zip(slots) {
                let defined = Definition::named(&name.text).map(|own| (own.name[0], machine.globals.get(slot).clone()));
                self.loaded.borrow_mut().extend(defined);
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_index_agrees_with_the_parser() {
        let statements = syntax::parse(TEXT).unwrap();
        let names = statements.iter().flat_map(|statement| statement.node.defined_names());
        let mut names: Vec<_> = names.map(|name| name.text).collect();
        names.sort();
        assert_eq!(names, Definition::all().map(|definition| definition.name().into()).collect::<Vec<_>>());
        let prelude = Prelude::new();
        for definition in Definition::all() {
            assert_eq!(syntax::parse(text(definition.text)).unwrap().len(), 1, "{}", definition.name());
            assert_eq!(prelude.load(definition).is_function(), definition.is_function(), "{}", definition.name());
        }
    }

    #[test]
    fn a_definition_is_loaded_when_it_is_first_used() {
        let prelude = Prelude::new();
        assert!(prelude.loaded.borrow().is_empty());
        prelude.value("jordan").unwrap();
        assert_eq!(prelude.loaded.borrow().len(), 1);
    }

    /// A function leaves its name to scripts. A value would not, so there can be no new one.
    #[test]
    fn the_only_public_values_are_the_constants_and_the_named_series() {
        let values = Definition::all().filter(|own| is_public(own.name()) && !own.is_function()).map(Definition::name);
        assert_eq!(
            values.collect::<Vec<_>>().join(" "),
            "I arcsinus arcsinus_h arctangente arctangente_h catalan cosinus cosinus_h e euler_gamma exponentielle \
             ln_un_plus_z oo pi sinus sinus_h tangente tangente_h"
        );
    }
}
