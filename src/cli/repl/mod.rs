//! The interactive loop: statements with numbered results, and commands.

mod commands;
mod editor;
mod highlight;
mod history;
mod journal;
mod trie;
mod vocabulary;

use std::cell::RefCell;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Instant;

use etcetera::BaseStrategy;

pub use editor::{Keyboard, PROMPT, Reply};

use super::arguments::Input;
use super::console::{Spinner, write_line};
use super::printer::{Printer, note};
use super::script::input_lines;
use crate::budget::{Budget, Size};
use crate::error::{Error, ErrorKind};
use crate::lang::{ANSWER, Failure, Interpreter, Origin, Reader, Source, Statement, Value, normalized, read_file};
use commands::Command;
use journal::Journal;
use vocabulary::Vocabulary;

/// How lines reach the REPL.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Delivery {
    /// All at once. The first error ends them.
    Together,
    /// One by one, from someone who waits for each answer.
    Streamed,
}

pub struct Repl {
    interpreter: Interpreter,
    printer: Rc<Printer>,
    /// Shared with the line editor.
    vocabulary: Rc<RefCell<Vocabulary>>,
    journal: Journal,
    /// The number of the last result.
    results: usize,
    /// The files that `:load` is reading, outermost first.
    loading: Vec<PathBuf>,
    is_timing: bool,
    has_failed: bool,
    has_left: bool,
}

impl Repl {
    pub fn new(interpreter: Interpreter, printer: Rc<Printer>) -> io::Result<Self> {
        let interrupt = interpreter.interrupt.clone();
        ctrlc::set_handler(move || interrupt.raise()).map_err(io::Error::other)?;
        Ok(Self::without_signals(interpreter, printer))
    }

    fn without_signals(interpreter: Interpreter, printer: Rc<Printer>) -> Self {
        Self {
            vocabulary: Rc::new(RefCell::new(Vocabulary::new(interpreter.globals()))),
            interpreter,
            printer,
            journal: Journal::default(),
            results: 0,
            loading: Vec::new(),
            is_timing: false,
            has_failed: false,
            has_left: false,
        }
    }

    pub fn interpreter(&self) -> &Interpreter {
        &self.interpreter
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    pub fn has_left(&self) -> bool {
        self.has_left
    }

    pub fn highlighted(&self, code: &str) -> String {
        highlight::highlighted(code, None, &self.vocabulary.borrow())
    }

    /// Runs the start-up file, if it is wanted and there, and then what the command line names.
    pub fn open(&mut self, reads_startup: bool, inputs: &[Input]) {
        let folders = etcetera::choose_base_strategy().ok().filter(|_| reads_startup);
        let startup = folders.map(|folders| folders.config_dir().join("hermite").join("startup.cas"));
        if let Some(path) = startup.filter(|path| path.exists()) {
            self.load(&path);
        }
        inputs.iter().all(|input| match input {
            Input::File(path) => self.load(path),
            Input::Code(code) => self.feed_text(Origin::Typed, &normalized(code)),
            Input::Stream => self.feed_input(),
        });
    }

    /// Answers until the user leaves.
    pub fn converse(&mut self) -> io::Result<()> {
        if !io::stdin().is_terminal() {
            self.feed_input();
            return Ok(());
        }
        let mut keyboard = Keyboard::new(self)?;
        if !self.has_left {
            write_line(format!(
                "hermite {}. `help` lists functions and `:help` commands; Ctrl-D leaves.",
                env!("CARGO_PKG_VERSION")
            ))?;
        }
        // A comment waits for its statement, whose `help` it may be.
        let mut comments = String::new();
        while !self.has_left
            && let Reply::Entry(entry) = keyboard.read()?
        {
            if entry.lines().all(|line| line.trim_start().starts_with('#')) && !entry.is_empty() {
                comments += &format!("{entry}\n");
            } else {
                self.enter(&(std::mem::take(&mut comments) + &entry));
            }
        }
        Ok(())
    }

    /// Runs what was typed or pasted at one prompt.
    pub fn enter(&mut self, entry: &str) {
        self.interpreter.interrupt.clear();
        self.feed_text(Origin::Typed, &normalized(&editor::without_prompts(entry)));
    }

    fn feed_text(&mut self, origin: Origin, text: &str) -> bool {
        self.feed(origin, text.split_inclusive('\n').map(|line| Ok(line.to_owned())), Delivery::Together)
    }

    fn feed_input(&mut self) -> bool {
        self.feed(Origin::Typed, input_lines(&self.interpreter), Delivery::Streamed)
    }

    /// Runs statements and commands. Returns whether it reached the end of the lines.
    fn feed(&mut self, origin: Origin, lines: impl Iterator<Item = Result<String, Error>>, delivery: Delivery) -> bool {
        let is_streamed = delivery == Delivery::Streamed;
        let mut reader = Reader::new(origin.clone());
        for line in lines {
            let line = match line {
                Ok(line) => line,
                Err(error) => return self.fail(error.into()),
            };
            let command = Command::of_line(&line, &origin).filter(|_| !reader.is_unfinished());
            let before = if command.is_some() { reader.skip_line() } else { reader.push(&line) };
            let ready = if is_streamed { reader.ready() } else { None };
            let goes_on = before.into_iter().chain(ready).all(|source| self.run(source) || is_streamed)
                && command.is_none_or(|command| self.obey(&command, &origin) || is_streamed);
            if !goes_on || self.has_left {
                return false;
            }
        }
        reader.finish().is_none_or(|source| self.run(source))
    }

    /// Reports the failure, and returns false.
    fn fail(&mut self, failure: Failure) -> bool {
        self.printer.error(&failure);
        self.has_failed = true;
        false
    }

    /// The text of a file. A failure is reported.
    pub fn read(&mut self, path: &Path) -> Option<String> {
        let longest = self.interpreter.limits.get(Size::TextLength);
        self.guarded(|_| Ok(read_file(path, longest)?))
    }

    /// Runs `work` so that Ctrl-C stops it and a panic ends only it. A failure is reported.
    fn guarded<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Failure>) -> Option<T> {
        let budget = Budget::new(self.interpreter.interrupt.clone(), None).with_limits(self.interpreter.limits);
        let outcome = budget.run(|| work(self)).unwrap_or_else(|error| {
            self.interpreter.interrupt.clear();
            Err(error.into())
        });
        outcome.map_err(|failure| self.fail(failure)).ok()
    }

    fn load(&mut self, path: &Path) -> bool {
        let identity = path.canonicalize().unwrap_or_else(|_| path.into());
        if self.loading.contains(&identity) {
            return self.fail(Failure::new(ErrorKind::Io, format!("\"{}\" loads itself in a cycle", path.display())));
        }
        let Some(text) = self.read(path) else { return false };
        self.loading.push(identity);
        let succeeded = self.feed_text(Origin::File(path.into()), &text);
        self.loading.pop();
        succeeded
    }

    /// Runs the statements of `source` up to the first error. Returns whether there was none.
    pub fn run(&mut self, source: Source) -> bool {
        let _spinner = Spinner::start(self.printer.charset.get());
        let run_all = |repl: &mut Self| {
            repl.interpreter.parse(source)?.into_iter().try_for_each(|statement| repl.execute(statement))
        };
        let succeeded = self.guarded(run_all).is_some();
        let changed = self.interpreter.globals_mut().take_changed();
        self.vocabulary.borrow_mut().follow(&changed, self.interpreter.globals());
        succeeded
    }

    fn execute(&mut self, statement: Statement) -> Result<(), Failure> {
        let (number, name) = self.next_result(statement.place().text());
        let draft = journal::Draft::new(&statement, self.interpreter.globals());
        let is_silent = statement.is_silent();
        self.printer.result_name.replace(Some(name.clone()));
        let start = Instant::now();
        let outcome = self.interpreter.execute(statement);
        if self.is_timing {
            note(&format!("took {:.3?}", start.elapsed()));
        }
        match outcome {
            Ok(value) if is_silent || matches!(value, Value::Nothing) => self.journal.record(draft, None),
            Ok(value) => {
                self.interpreter.globals_mut().offer(&name, value);
                self.results = number;
                self.journal.record(draft, Some(name));
            }
            Err(failure) => {
                self.journal.record_failure(draft, self.interpreter.globals());
                return Err(failure);
            }
        }
        Ok(())
    }

    /// The number and the name for the result of `code`. A name of the user's is passed over,
    /// unless `code` is just that name, as it is in a saved file.
    fn next_result(&self, code: &str) -> (usize, String) {
        let mut number = self.results + 1;
        while result_name(number) != code && self.interpreter.globals().is_claimed(&result_name(number)) {
            number += 1;
        }
        (number, result_name(number))
    }
}

fn result_name(number: usize) -> String {
    format!("{ANSWER}{number}")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::Event;
    use crate::render::Charset;

    #[test]
    fn a_panic_ends_only_its_statement() {
        let shown = Rc::new(RefCell::new(Vec::new()));
        let collected = shown.clone();
        let interpreter = Interpreter::new(Rc::new(move |event| {
            let Event::Result(value) = event else { panic!("a planted fault") };
            collected.borrow_mut().push(value.plain()?);
            Ok(())
        }));
        let mut repl = Repl::without_signals(interpreter, Rc::new(Printer::new(None, Charset::Unicode)));
        repl.enter("a = 6; f(n) = if n == 0 then print(n) else [f(n - 1)]");
        let source = Reader::split(Origin::Typed, "f(3)").next().unwrap();
        let statement = repl.interpreter.parse(source).unwrap().remove(0);
        let Error { kind, message } = repl.execute(statement).unwrap_err().error().clone();
        assert_eq!((kind, message.as_str()), (ErrorKind::Internal, "this is a bug in hermite: a planted fault"));
        repl.enter("7a");
        assert_eq!(*shown.borrow(), ["42"]);
    }
}
