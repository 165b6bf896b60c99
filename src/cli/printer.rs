//! Writes values, notes and errors in the chosen format.

use std::io::{self, IsTerminal, Write};

use colored::Colorize;

use super::report;
use crate::error::{Error, ErrorKind, Result};
use crate::lang::{Event, Failure};
use crate::{Diagnostic, Output};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Plain,
    Latex,
    Json,
}

#[derive(Clone, Copy)]
pub struct Printer {
    format: Format,
}

impl Printer {
    pub fn new(format: Format) -> Self {
        let refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        colored::control::set_override(!refused && io::stderr().is_terminal());
        Self { format }
    }

    pub fn show(self, event: Event) -> Result<()> {
        let line = match (event, self.format) {
            (Event::Note(text), _) => {
                remark(&format!("{} {text}", "note:".cyan().bold()));
                return Ok(());
            }
            (_, Format::Json) => {
                let output = Output::of(event)?;
                format!("{{\"value\": {}, \"latex\": {}}}", json_string(output.plain()), json_string(output.latex()))
            }
            (Event::Text(text), _) => text.to_owned(),
            (Event::Value(value), Format::Plain) => value.plain()?,
            (Event::Value(value), Format::Latex) => value.latex()?,
        };
        write_line(line).map_err(|error| Error::new(ErrorKind::Io, format!("cannot write the output: {error}")))
    }

    pub fn error(self, failure: &Failure) {
        if self.format == Format::Json {
            let Diagnostic { kind, message, line, column } = Diagnostic::of(failure);
            let fields = format!(
                "\"kind\": \"{}\", \"message\": {}, \"line\": {line}, \"column\": {column}",
                kind.name(),
                json_string(&message)
            );
            if write_line(format!("{{\"error\": {{{fields}}}}}")).is_ok() {
                return;
            }
        }
        remark(&report::describe(failure));
    }

    pub fn system_error(self, error: &io::Error) {
        self.error(&Failure::new(ErrorKind::Io, error.to_string()));
    }
}

fn json_string(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out += "\\n",
            // Some readers take the Unicode separators for line ends.
            _ if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') => out += &format!("\\u{:04x}", u32::from(c)),
            _ => out.push(c),
        }
    }
    out + "\""
}

/// Writes to standard output at once. When the reader has left, as `head` does, so do we.
pub fn write_line(line: String) -> io::Result<()> {
    match io::stdout().write_all((line + "\n").as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
        outcome => outcome,
    }
}

/// Writes to standard error, where a failure has nowhere to be reported.
fn remark(text: &str) {
    let _ = io::stderr().write_all(format!("{text}\n").as_bytes());
}
