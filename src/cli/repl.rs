//! The interactive loop.

use std::io;
use std::path::PathBuf;

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Config, Editor, Helper};

use super::printer::write_line;
use super::script::Runner;
use crate::lang::Origin;
use crate::syntax;

const PROMPT: &str = "> ";
const HISTORY_LENGTH: usize = 10_000;

/// Keeps the editor open while the statement is unfinished.
struct Continuation;

impl Validator for Continuation {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        let input = context.input();
        // Two empty lines give up, and show what was missing.
        let waits = !input.ends_with("\n\n") && syntax::is_unfinished(input);
        Ok(if waits { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl Completer for Continuation {
    type Candidate = String;
}

impl Hinter for Continuation {
    type Hint = String;
}

impl Highlighter for Continuation {}

impl Helper for Continuation {}

/// The file of past lines, in the user's data folder.
fn history_file() -> Option<PathBuf> {
    let variable = |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let data = variable("XDG_DATA_HOME").or_else(|| variable("APPDATA"));
    let folder = data.or_else(|| Some(std::env::home_dir()?.join(".local/share")))?.join("hermite");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

pub fn converse(runner: &mut Runner) -> io::Result<()> {
    let config = Config::builder().max_history_size(HISTORY_LENGTH).map_err(io::Error::other)?.build();
    let mut editor = Editor::<_, FileHistory>::with_config(config).map_err(io::Error::other)?;
    editor.set_helper(Some(Continuation));
    // History is a convenience: the REPL works on without its file.
    let history = history_file();
    let _ = history.as_ref().map(|file| editor.load_history(file));
    write_line(format!("hermite {}. Type help for the functions, and Ctrl-D to leave.", env!("CARGO_PKG_VERSION")))?;
    loop {
        let entry = match editor.readline(PROMPT) {
            Ok(entry) => entry,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(error) => return Err(io::Error::other(error)),
        };
        if editor.add_history_entry(entry.trim_end()).is_ok_and(|added| added) {
            let _ = history.as_ref().map(|file| editor.append_history(file));
        }
        let code = match entry.trim() {
            "quit" | "exit" | "quit()" | "exit()" => return Ok(()),
            "help" | "?" => "help()".to_owned(),
            line if let Some(name) = line.strip_prefix("help ").or(line.strip_prefix('?'))
                && !name.contains(['(', '=', '"']) =>
            {
                format!("help(\"{}\")", name.trim())
            }
            _ => entry,
        };
        runner.interpreter.interrupt.clear();
        runner.text(Origin::Typed, &code);
    }
}
