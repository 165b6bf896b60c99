//! The product as its users meet it: the library's facade, the command, and the manual.

mod dice;
mod home;
mod prelude;
mod programs;
mod read_back;
mod repl;
mod screens;
mod scripts;
mod soundness;
#[cfg(unix)]
mod terminal;
mod transcripts;
#[cfg(unix)]
mod tutor;
