//! Runs files, code and standard input.

use std::io;

use super::arguments::Input;
use super::printer::Printer;
use crate::budget::Size;
use crate::error::{Error, ErrorKind, Result};
use crate::lang::{Failure, Interpreter, Lines, Origin, Reader, Source, normalized, read_file};

/// Runs the inputs, or else standard input. Returns whether there was no error.
pub fn run(interpreter: Interpreter, printer: &Printer, inputs: &[Input], keep_going: bool) -> bool {
    let mut runner = Runner { interpreter, printer, keep_going, has_failed: false };
    let inputs = if inputs.is_empty() { &[Input::Stream] } else { inputs };
    inputs.iter().all(|input| match input {
        Input::File(path) => match read_file(path, runner.interpreter.limits.get(Size::TextLength)) {
            Ok(text) => runner.text(Origin::File(path.as_path().into()), &text),
            Err(error) => runner.fail(&error.into()),
        },
        Input::Code(code) => runner.text(Origin::Typed, &normalized(code)),
        Input::Stream => runner.stream(),
    });
    let succeeded = !runner.has_failed;
    // The process is about to end, which frees large results far sooner than dropping them does.
    std::mem::forget(runner);
    succeeded
}

/// The lines of standard input.
pub fn input_lines(interpreter: &Interpreter) -> impl Iterator<Item = Result<String>> + use<> {
    let lines = Lines::new(io::stdin().lock(), interpreter.limits.get(Size::TextLength));
    lines.map(|line| line.map_err(|error| Error::new(ErrorKind::Io, format!("cannot read the input: {error}"))))
}

/// Its methods return whether to go on.
struct Runner<'p> {
    interpreter: Interpreter,
    printer: &'p Printer,
    keep_going: bool,
    has_failed: bool,
}

impl Runner<'_> {
    fn fail(&mut self, failure: &Failure) -> bool {
        self.printer.error(failure);
        self.has_failed = true;
        self.keep_going
    }

    fn source(&mut self, source: Source) -> bool {
        self.interpreter.run(source, &mut |failure| {
            self.printer.error(&failure);
            self.has_failed = true;
            self.keep_going
        })
    }

    fn text(&mut self, origin: Origin, text: &str) -> bool {
        Reader::split(origin, text).all(|source| self.source(source))
    }

    /// Runs each statement of standard input as soon as it is complete.
    fn stream(&mut self) -> bool {
        let mut reader = Reader::new(Origin::Typed);
        for line in input_lines(&self.interpreter) {
            let before = match line {
                Ok(line) => reader.push(&line),
                Err(error) => return self.fail(&error.into()),
            };
            if !before.into_iter().chain(reader.ready()).all(|source| self.source(source)) {
                return false;
            }
        }
        reader.finish().is_none_or(|source| self.source(source))
    }
}
