//! The interpreter: values, names, the evaluator and the builtin functions.

mod advice;
mod builtins;
mod calls;
mod code;
mod compare;
mod compile;
mod conditions;
mod control;
mod dictionary;
mod display;
mod encoding;
mod failure;
mod globals;
mod help;
mod interpreter;
mod list;
mod machine;
mod matrix;
mod operators;
mod pattern;
mod prelude;
mod pretty;
mod reader;
mod recursive;
mod rewriting;
mod slips;
mod source;
mod typed;
mod value;

pub use advice::nearest;
pub use encoding::{Lines, normalized, read_file};
pub use failure::{Caller, Failure};
pub use globals::Globals;
pub use help::{Entry, topics};
pub use interpreter::{ANSWER, Interpreter, Statement};
pub use reader::Reader;
pub use source::{Origin, Place, Source};
pub use value::Value;

use crate::render::Figure;
use dictionary::Dictionary;
use list::List;

/// What a running program has to say.
#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// The value of a statement.
    Result(&'a Value),
    /// A value given to `print`.
    Value(&'a Value),
    Figure(&'a dyn Figure),
    /// Text to show as it is.
    Text(&'a str),
    /// A remark beside the results.
    Note(&'a str),
}
