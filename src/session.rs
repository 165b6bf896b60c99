//! The interface for programs that embed hermite.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;
use std::time::Duration;

use crate::error::ErrorKind;
use crate::lang::{Event, Failure, Interpreter, Origin, Reader, normalized};
use crate::render::{Page, latex};
use crate::{Interrupt, Limit, reclaim, stack};

/// An interpreter with the prelude loaded. Definitions last from one [`run`](Self::run) to the next.
///
/// ```
/// let answer = hermite::Session::with(|session| {
///     session.run("p = (x + 1)^2")?;
///     session.run("expand(p)")
/// })??;
/// assert_eq!(answer[0].plain(), "x^2 + 2*x + 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Session {
    interpreter: Interpreter,
    outputs: Rc<RefCell<Vec<Output>>>,
}

impl Session {
    /// Lends a new session to `work`, on a thread whose stack has room for deep recursion.
    ///
    /// # Errors
    /// If the system cannot start that thread.
    pub fn with<T: Send>(work: impl FnOnce(&mut Self) -> T + Send) -> std::io::Result<T> {
        stack::run(|| {
            let outputs = Rc::new(RefCell::new(Vec::new()));
            let collected = outputs.clone();
            let interpreter = Interpreter::new(Rc::new(move |event| {
                let output = Output::of(event)?;
                collected.borrow_mut().push(output);
                Ok(())
            }));
            let outcome = work(&mut Self { interpreter, outputs });
            reclaim::sweep();
            outcome
        })
    }

    /// Runs a program, and returns what it shows.
    ///
    /// # Errors
    /// The first error of the program. The statements before it keep their effect.
    pub fn run(&mut self, code: &str) -> Result<Vec<Output>, Diagnostic> {
        let mut first = None;
        let mut stop = |failure: Failure| {
            first = Some(Diagnostic::of(&failure));
            false
        };
        self.interpreter.interrupt.clear();
        Reader::split(Origin::Typed, &normalized(code)).all(|source| self.interpreter.run(source, &mut stop));
        let outputs = self.outputs.take();
        first.map_or(Ok(outputs), Err)
    }

    /// Sets the time allowed for each statement. At first there is no limit.
    pub fn set_timeout(&mut self, timeout: Option<Duration>) {
        self.interpreter.timeout = timeout;
    }

    /// Sets a bound on sizes, and returns the one now in force: the nearest that hermite is built for.
    pub fn set_limit(&mut self, limit: Limit, amount: u64) -> u64 {
        self.interpreter.limits.set(limit, amount)
    }

    /// A handle by which another thread can stop the running statement.
    pub fn interrupt(&self) -> Interrupt {
        self.interpreter.interrupt.clone()
    }
}

/// One value or piece of text that a program shows, or a note beside them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    plain: String,
    latex: String,
    is_note: bool,
}

impl Output {
    pub(crate) fn of(event: Event) -> crate::error::Result<Self> {
        let (plain, latex) = match event {
            Event::Result(value) | Event::Value(value) => (value.plain()?, value.latex()?),
            Event::Figure(figure) => (figure.draw(Page::STANDARD).to_string(), latex::figure(figure)),
            Event::Text(text) | Event::Note(text) => (text.to_owned(), latex::text(text)),
        };
        Ok(Self { plain, latex, is_note: matches!(event, Event::Note(_)) })
    }

    /// In the language's own syntax.
    pub fn plain(&self) -> &str {
        &self.plain
    }

    /// In LaTeX, for math mode.
    pub fn latex(&self) -> &str {
        &self.latex
    }

    /// Whether this is a remark, such as why an integral stays unevaluated, and not a result.
    pub fn is_note(&self) -> bool {
        self.is_note
    }
}

/// An error in a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The class of the error.
    pub kind: ErrorKind,
    /// The cause, in a sentence. Its wording may change between versions.
    pub message: String,
    /// The line on which the fault starts, from 1.
    pub line: usize,
    /// The column at which it starts, in characters, from 1.
    pub column: usize,
}

impl Diagnostic {
    pub(crate) fn of(failure: &Failure) -> Self {
        let (line, column) = failure.place().map_or((1, 1), |place| (place.line(), place.column()));
        Self { kind: failure.error().kind, message: failure.error().message.clone(), line, column }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.message)
    }
}

impl std::error::Error for Diagnostic {}
