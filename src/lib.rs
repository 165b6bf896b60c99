//! hermite: a small computer-algebra language.

mod budget;
mod error;
mod expr;
mod number;
mod poly;
mod syntax;

pub use budget::Interrupt;
pub use error::ErrorKind;
