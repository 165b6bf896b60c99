//! hermite: a small computer-algebra language. A [`Session`] runs programs in it.

mod algebra;
mod budget;
mod cli;
mod error;
mod expr;
mod integrate;
mod lang;
mod number;
mod poly;
mod reclaim;
mod render;
mod series;
mod session;
mod stack;
mod syntax;
mod tutor;

pub use budget::Interrupt;
pub use cli::command_line;
pub use error::ErrorKind;
pub use session::{Diagnostic, Output, Session};
