//! hermite: a small computer-algebra language.

mod budget;
mod error;

pub use budget::Interrupt;
pub use error::ErrorKind;
