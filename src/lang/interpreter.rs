//! Runs statements of the top level, each under its own budget.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use super::code::Closure;
use super::compile::compile;
use super::encoding::read_file;
use super::failure::{Failure, Outcome};
use super::globals::Globals;
use super::machine::{Listener, Machine, Surroundings};
use super::prelude::Prelude;
use super::reader::Reader;
use super::source::{Origin, Place, Source};
use super::{Event, Value};
use crate::budget::{Budget, Interrupt, Limits, Size};
use crate::error::ErrorKind;
use crate::expr::Assumptions;
use crate::syntax::tree::{Kind, Node, Span, TopLevel};
use crate::tutor::Language;
use crate::{reclaim, syntax};

/// The name of the last value.
pub const ANSWER: &str = "ans";

/// A statement of the top level that is ready to run.
pub struct Statement {
    top: TopLevel,
    source: Rc<Source>,
}

impl Statement {
    pub fn place(&self) -> Place {
        Place::new(&self.source, self.top.node.span)
    }

    pub fn is_silent(&self) -> bool {
        self.top.silent
    }

    /// The file that it reads, if it is a `use`.
    pub fn used_file(&self) -> Option<PathBuf> {
        if let Kind::Use(path) = &self.top.node.kind { Some(self.source.origin.resolve(path)) } else { None }
    }
}

pub struct Interpreter {
    machine: Machine,
    assumptions: Assumptions,
    pub interrupt: Interrupt,
    /// For each statement.
    pub timeout: Option<Duration>,
    pub limits: Limits,
}

impl Interpreter {
    /// `listener` is called within the statement's budget,
    /// since showing a value can be most of the work.
    pub fn new(listener: Listener) -> Self {
        Self {
            machine: Machine::new(Globals::new(Prelude::new()), listener, Surroundings::default()),
            assumptions: Assumptions::default(),
            interrupt: Interrupt::default(),
            timeout: None,
            limits: Limits::default(),
        }
    }

    /// Sets the language of explanations. At first it is English.
    pub fn set_language(&mut self, language: Language) {
        self.machine.surroundings.language = language;
    }

    /// Sets what `arguments()` gives.
    pub fn set_arguments(&mut self, words: &[String]) {
        self.machine.surroundings.arguments = words.into();
    }

    pub fn globals(&self) -> &Globals {
        &self.machine.globals
    }

    pub fn globals_mut(&mut self) -> &mut Globals {
        &mut self.machine.globals
    }

    /// Runs the statements of `source`. `failed` hears of each error and says whether to go on.
    /// Returns false if it said no.
    pub fn run(&mut self, source: Source, failed: &mut dyn FnMut(Failure) -> bool) -> bool {
        match self.parse(source) {
            Ok(statements) => statements.into_iter().all(|next| self.execute(next).map_or_else(&mut *failed, |_| true)),
            Err(failure) => failed(failure),
        }
    }

    pub fn parse(&mut self, source: Source) -> Outcome<Vec<Statement>> {
        let source = Rc::new(source);
        let code_start = source.text.len() - source.text.trim_start().len();
        let statements = self.guard(&source, Span::new(code_start, code_start), |machine| machine.parse(&source))?;
        Ok(statements.into_iter().map(|top| Statement { top, source: source.clone() }).collect())
    }

    /// Runs a statement, shows its value unless it is silent, and returns that value.
    pub fn execute(&mut self, Statement { top: TopLevel { node, silent }, source }: Statement) -> Outcome {
        self.guard(&source, node.span, |machine| {
            machine.surroundings.origin = Some(source.origin.clone());
            let value = machine.execute(node, &source)?;
            if !matches!(value, Value::Nothing) {
                if !silent {
                    machine.emit(Event::Result(&value))?;
                }
                machine.globals.offer(ANSWER, value.clone());
            }
            Ok(value)
        })
    }

    /// A budget for one statement, whose time counts from now.
    fn budget(&self) -> Budget {
        Budget::new(self.interrupt.clone(), self.timeout).with_limits(self.limits)
    }

    fn guard<T>(
        &mut self,
        source: &Rc<Source>,
        span: Span,
        work: impl FnOnce(&mut Machine) -> Outcome<T>,
    ) -> Outcome<T> {
        reclaim::sweep();
        let budget = self.budget();
        let outcome =
            budget.run(|| self.assumptions.enter(|| work(&mut self.machine))).unwrap_or_else(|error| Err(error.into()));
        outcome.map_err(|failure| {
            self.machine.reset();
            self.interrupt.clear();
            failure.at(source, span)
        })
    }
}

impl Machine {
    fn parse(&self, source: &Rc<Source>) -> Outcome<Vec<TopLevel>> {
        let statements = syntax::parse_after(&source.text, |name| self.globals.is_claimed(name));
        statements.map_err(|error| Failure::from(error.error).at(source, error.span))
    }

    pub(super) fn evaluate(&mut self, statement: Node, source: &Rc<Source>) -> Outcome {
        let (prototype, notes) = compile(&statement, source, &mut self.globals)?;
        notes.iter().try_for_each(|note| self.emit(Event::Note(note)))?;
        // The tree of a long statement is as large as its work, so it goes first.
        drop(statement);
        self.invoke(Rc::new(Closure { prototype, captured: Vec::new() }), self.stack.len())
    }

    pub(super) fn execute(&mut self, statement: Node, source: &Rc<Source>) -> Outcome {
        let (span, defined) = (statement.span, statement.defined_names());
        let is_question = matches!(statement.kind, Kind::Compare(_) | Kind::Not(_) | Kind::And(_) | Kind::Or(_));
        let value = self.evaluate(statement, source)?;
        if is_question {
            value.to_boolean()?;
        }
        for name in defined {
            let span =
                if name.span.start() > span.start() && syntax::is_name(&name.text) { name.span.to(span) } else { span };
            self.globals.record_definition(&name.text, Place::new(source, span));
        }
        Ok(value)
    }

    fn run_silently(&mut self, source: Source) -> Outcome<()> {
        let source = Rc::new(source);
        self.parse(&source)?.into_iter().try_for_each(|top| self.execute(top.node, &source).map(drop))
    }

    /// Runs a file for its definitions. The values of its expressions are not shown.
    pub(super) fn use_file(&mut self, user: &Source, name: &str) -> Outcome {
        self.surroundings.require_files()?;
        let path: &Path = &user.origin.resolve(name);
        let text = read_file(path, Size::TextLength.limit())?;
        let identify = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.into());
        let (identity, outer) = (identify(path), self.files.len());
        if let (0, Origin::File(script)) = (outer, &user.origin) {
            self.files.push(identify(script));
        }
        if let Some(start) = self.files.iter().position(|open| *open == identity) {
            let cycle = self.files[start..].iter().chain([&identity]);
            let names: Vec<_> = cycle.map(|file| file.file_name().unwrap_or_default().to_string_lossy()).collect();
            return Err(Failure::new(
                ErrorKind::Io,
                format!("the files use each other in a cycle: {}", names.join(" uses ")),
            ));
        }
        self.files.push(identity);
        Reader::split(Origin::File(path.into()), &text).try_for_each(|source| self.run_silently(source))?;
        self.files.truncate(outer);
        Ok(Value::Nothing)
    }
}
