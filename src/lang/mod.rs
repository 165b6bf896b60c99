//! The interpreter: values, names, the evaluator and the builtin functions.

mod advice;
mod builtins;
mod calls;
mod code;
mod compare;
mod compile;
mod display;
mod failure;
mod globals;
mod help;
mod interpreter;
mod list;
mod machine;
mod matrix;
mod operators;
mod prelude;
mod reader;
mod recursive;
mod scope;
mod source;
mod value;

pub use failure::Failure;
pub use interpreter::Interpreter;
pub use reader::Reader;
pub use source::{Origin, Place, Source, read_file};
pub use value::Value;

use list::List;

/// What a running program has to say.
#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// The value of a statement, or one given to `print`.
    Value(&'a Value),
    /// Text to show as it is.
    Text(&'a str),
    /// A remark beside the results.
    Note(&'a str),
}
