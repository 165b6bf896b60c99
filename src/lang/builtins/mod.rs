//! The functions written in Rust, one file a topic.

mod algebra;
mod arguments;
mod as_typed;
mod display;
mod equations;
mod formulas;
mod functions;
mod integration;
mod lists;
mod numbers;
mod polynomials;
mod programs;
mod series;
mod teaching;

use std::ops::RangeInclusive;
use std::sync::LazyLock;

pub use arguments::{Call, Form};
pub use functions::evaluate;

use super::failure::Outcome;
use super::globals::Globals;
use super::{Value, advice};
use crate::expr::{Constant, Domain, Expr, Function};

static ELEMENTARY: LazyLock<Vec<Builtin>> = LazyLock::new(functions::elementary);
static SPECIAL: LazyLock<Vec<Builtin>> = LazyLock::new(functions::special);

pub fn topics() -> [(&'static str, &'static [Builtin]); 12] {
    [
        ("numbers", numbers::BUILTINS),
        ("elementary", &ELEMENTARY),
        ("special", &SPECIAL),
        ("formulas", formulas::BUILTINS),
        ("polynomials", polynomials::BUILTINS),
        ("algebra", algebra::BUILTINS),
        ("integration", integration::BUILTINS),
        ("series", series::BUILTINS),
        ("teaching", teaching::BUILTINS),
        ("display", display::BUILTINS),
        ("lists", lists::BUILTINS),
        ("programs", programs::BUILTINS),
    ]
}

#[derive(Clone)]
pub struct Builtin {
    /// The name, then the parameters in brackets.
    pub usage: &'static str,
    arity: RangeInclusive<usize>,
    pub options: &'static [&'static str],
    /// With this many arguments, the second is a variable that is bound in the first, and ranges over this.
    binds: Option<(usize, Domain)>,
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

/// No upper bound on the number of arguments.
const MANY: usize = usize::MAX;

impl Builtin {
    const fn with_body(usage: &'static str, arity: RangeInclusive<usize>, body: Body) -> Self {
        Self { usage, arity, options: &[], binds: None, body, description: "", example: "", result: "" }
    }

    const fn new(usage: &'static str, arity: RangeInclusive<usize>, run: fn(&mut Call) -> Outcome) -> Self {
        Self::with_body(usage, arity, Body::Eager(run))
    }

    const fn form(usage: &'static str, arity: RangeInclusive<usize>, run: fn(&mut Form) -> Outcome) -> Self {
        Self::with_body(usage, arity, Body::Form(run))
    }

    const fn binding(self, arguments: usize, domain: Domain) -> Self {
        Self { binds: Some((arguments, domain)), ..self }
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

    /// What the variable that it binds ranges over, in a call with this many arguments.
    pub fn binds(&self, arguments: usize) -> Option<Domain> {
        self.binds.filter(|binds| binds.0 == arguments).map(|binds| binds.1)
    }

    pub fn aliases(&self) -> &'static [&'static str] {
        if let Body::Mathematical(function) = self.body { function.aliases() } else { &[] }
    }

    pub fn check_count(&self, given: usize) -> Outcome<()> {
        if self.arity.contains(&given) { Ok(()) } else { Err(advice::wrong_count(self.usage, &self.arity, given)) }
    }
}

pub fn install(globals: &mut Globals) {
    for builtin in topics().into_iter().flat_map(|(_, builtins)| builtins) {
        for name in builtin.aliases().iter().chain([&builtin.name()]) {
            globals.add(name, Value::Builtin(builtin));
        }
    }
    // The prelude gives each constant its public name and its description.
    for constant in Constant::ALL {
        globals.add(&format!("_{}", constant.name()), Expr::from(constant).into());
    }
}
