//! The functions written in Rust, one file a topic.

mod algebra;
mod arguments;
mod as_typed;
mod dictionaries;
mod display;
mod equations;
mod formulas;
mod functions;
mod integers;
mod integration;
mod lists;
mod matrices;
mod numbers;
mod parts;
mod polynomials;
mod programs;
mod series;
mod strings;
mod teaching;
mod variable;

use std::ops::RangeInclusive;
use std::sync::LazyLock;

pub use arguments::{Call, Form};
pub use functions::evaluate;

use super::failure::Outcome;
use super::prelude::Definition;
use super::{Value, advice};
use crate::expr::{Constant, Domain, Expr, Function};

static ELEMENTARY: LazyLock<Vec<Builtin>> = LazyLock::new(functions::elementary);
static SPECIAL: LazyLock<Vec<Builtin>> = LazyLock::new(functions::special);

pub fn topics() -> [(&'static str, &'static [Builtin]); 19] {
    [
        ("numbers", numbers::BUILTINS),
        ("integers", integers::BUILTINS),
        ("elementary", &ELEMENTARY),
        ("special", &SPECIAL),
        ("formulas", formulas::BUILTINS),
        ("parts", parts::BUILTINS),
        ("shaping", &[]),
        ("polynomials", polynomials::BUILTINS),
        ("algebra", algebra::BUILTINS),
        ("matrices", matrices::BUILTINS),
        ("vectors", &[]),
        ("integration", integration::BUILTINS),
        ("series", series::BUILTINS),
        ("teaching", teaching::BUILTINS),
        ("display", display::BUILTINS),
        ("lists", lists::BUILTINS),
        ("strings", strings::BUILTINS),
        ("dictionaries", dictionaries::BUILTINS),
        ("programs", programs::BUILTINS),
    ]
}

#[derive(Clone)]
pub struct Builtin {
    /// The name, then the parameters in brackets.
    pub usage: &'static str,
    arity: RangeInclusive<usize>,
    pub options: &'static [&'static str],
    /// With so many arguments, it binds a variable in the first.
    binds: &'static [(usize, Binding)],
    /// The position of its variable, and the numbers of arguments with which that is to be put in for it.
    variable: Option<(usize, &'static [usize])>,
    pub body: Body,
    pub description: &'static str,
    /// A program, whose last line of output is `result`. The tests run it.
    pub example: &'static str,
    pub result: &'static str,
}

#[derive(Clone, Copy)]
pub enum Body {
    /// Gets the values of its arguments.
    Eager(fn(&mut Call) -> Outcome),
    /// Gets its arguments as they were written.
    Form(fn(&mut Form) -> Outcome),
    /// A row of the table of functions.
    Mathematical(Function),
}

#[derive(Clone, Copy)]
pub enum Binding {
    /// The variable is the second argument, and ranges over this.
    Named(Domain),
    /// It is the only symbol of the first.
    Implied,
}

/// No upper bound on the number of arguments.
const MANY: usize = usize::MAX;

impl Builtin {
    const fn with_body(usage: &'static str, arity: RangeInclusive<usize>, body: Body) -> Self {
        Self { usage, arity, options: &[], binds: &[], variable: None, body, description: "", example: "", result: "" }
    }

    const fn new(usage: &'static str, arity: RangeInclusive<usize>, run: fn(&mut Call) -> Outcome) -> Self {
        Self::with_body(usage, arity, Body::Eager(run))
    }

    const fn form(usage: &'static str, arity: RangeInclusive<usize>, run: fn(&mut Form) -> Outcome) -> Self {
        Self::with_body(usage, arity, Body::Form(run))
    }

    const fn binding(self, binds: &'static [(usize, Binding)]) -> Self {
        Self { binds, ..self }
    }

    const fn variable(self, position: usize, left_out_of: &'static [usize]) -> Self {
        Self { variable: Some((position, left_out_of)), ..self }
    }

    const fn options(self, options: &'static [&'static str]) -> Self {
        Self { options, ..self }
    }

    const fn about(self, description: &'static str) -> Self {
        Self { description, ..self }
    }

    const fn example(self, example: &'static str, result: &'static str) -> Self {
        Self { example, result, ..self }
    }

    pub fn name(&self) -> &'static str {
        self.usage.split_once('(').map_or(self.usage, |(name, _)| name)
    }

    pub fn binds(&self, arguments: usize) -> Option<Binding> {
        self.binds.iter().find(|(count, _)| *count == arguments).map(|(_, binding)| *binding)
    }

    pub fn variable_position(&self) -> Option<usize> {
        self.variable.map(|(position, _)| position)
    }

    /// Whether a call with so many arguments is for the prelude's definition of the same name.
    #[inline]
    pub fn is_extended_to(&self, arguments: usize) -> bool {
        arguments > *self.arity.end() && Definition::named(self.name()).is_some()
    }

    pub fn aliases(&self) -> &'static [&'static str] {
        if let Body::Mathematical(function) = self.body { function.aliases() } else { &[] }
    }

    pub fn check_count(&self, given: usize) -> Outcome<()> {
        if self.arity.contains(&given) { Ok(()) } else { Err(advice::wrong_count(self.usage, &self.arity, given)) }
    }
}

/// The names with their values. The prelude gives each constant its public name and its description.
pub fn all() -> impl Iterator<Item = (Box<str>, Value)> {
    let named = |builtin: &'static Builtin| {
        builtin
            .aliases()
            .iter()
            .copied()
            .chain([builtin.name()])
            .map(move |name| (name.into(), Value::Builtin(builtin)))
    };
    let constants = Constant::ALL.map(|constant| (format!("_{}", constant.name()).into(), Expr::from(constant).into()));
    topics().into_iter().flat_map(|(_, builtins)| builtins).flat_map(named).chain(constants)
}

/// Whether a formula may hold a call of `builtin` with so many arguments.
pub fn stays_in_formulas(builtin: &Builtin, arguments: usize) -> bool {
    let is_row = Function::named(builtin.name(), arguments).is_some_and(|own| own.arity().contains(&arguments));
    is_row
        || matches!(
            (builtin.name(), arguments),
            ("integrate", 2 | 4) | ("sum", 4) | ("limit" | "rootof" | "rootsum" | "hypergeometric", 3)
        )
}
