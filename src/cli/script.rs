//! Runs files, code and standard input.

use std::io::{self, BufRead};
use std::path::Path;

use super::printer::Printer;
use crate::lang::{Interpreter, Origin, Reader, Source, read_file};

/// Its methods return whether to go on.
pub struct Runner {
    pub interpreter: Interpreter,
    pub keep_going: bool,
    printer: Printer,
    failed: bool,
}

impl Runner {
    pub fn new(interpreter: Interpreter, printer: Printer, keep_going: bool) -> Self {
        Self { interpreter, keep_going, printer, failed: false }
    }

    pub fn has_failed(&self) -> bool {
        self.failed
    }

    fn source(&mut self, source: Source) -> bool {
        self.interpreter.run(source, &mut |failure| {
            self.printer.error(&failure);
            self.failed = true;
            self.keep_going
        })
    }

    pub fn text(&mut self, origin: Origin, text: &str) -> bool {
        Reader::split(origin, text).all(|source| self.source(source))
    }

    pub fn file(&mut self, path: &Path) -> bool {
        match read_file(path) {
            Ok(text) => self.text(Origin::File(path.into()), &text),
            Err(error) => {
                self.printer.error(&error.into());
                self.failed = true;
                self.keep_going
            }
        }
    }

    /// Runs each statement of standard input as soon as it is complete.
    pub fn stream(&mut self) -> bool {
        let mut reader = Reader::new(Origin::Typed);
        let mut line = Vec::new();
        loop {
            line.clear();
            match io::stdin().lock().read_until(b'\n', &mut line) {
                Ok(0) => return reader.finish().is_none_or(|source| self.source(source)),
                Ok(_) => {}
                Err(error) => {
                    self.printer.system_error(&error);
                    self.failed = true;
                    return false;
                }
            }
            let before = reader.push(&String::from_utf8_lossy(&line));
            if !before.into_iter().chain(reader.ready()).all(|source| self.source(source)) {
                return false;
            }
        }
    }
}
