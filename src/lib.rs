//! A small computer-algebra language: integration, factoring and lazy power series, all exact.
//!
//! A [`Session`] runs programs, and gives back each [`Output`] or the first [`Diagnostic`].
//! [`Interrupt`] and [`Limit`] bound the work. [`command_line`] is the `hermite` command.
//!
//! ```
//! let outputs = hermite::Session::with(|session| session.run("integrate(x*exp(x^2), x)"))??;
//! assert_eq!(outputs[0].plain(), "exp(x^2)/2");
//! assert_eq!(outputs[0].latex(), r"\frac{e^{x^{2}}}{2}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

mod algebra;
mod analysis;
mod budget;
mod cli;
mod differential;
mod error;
mod expr;
#[cfg(fuzzing)]
pub mod fuzzing;
mod guard;
mod integrate;
mod lang;
mod number;
mod poly;
mod reclaim;
mod render;
mod series;
mod session;
mod sorting;
mod stack;
mod syntax;
mod tutor;

pub use budget::{Interrupt, Size as Limit};
pub use cli::command_line;
pub use error::ErrorKind;
pub use session::{Diagnostic, Output, Session};

#[cfg(doctest)]
#[doc = include_str!("../docs/language.md")]
struct TheRustInTheManualRuns;
