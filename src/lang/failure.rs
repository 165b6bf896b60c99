//! Errors on their way out of the evaluator, gaining a place as they go.

use std::rc::Rc;

use super::code::Jump;
use super::source::{Place, Source};
use crate::error::{Error, ErrorKind};
use crate::syntax::tree::Span;

pub type Outcome<T = super::Value> = Result<T, Failure>;

/// Boxed, so that an outcome is no larger than a value.
#[derive(Debug)]
pub struct Failure(Box<Details>);

#[derive(Debug)]
struct Details {
    error: Error,
    place: Option<Place>,
    /// The argument at fault in the call that failed.
    argument: Option<usize>,
    /// The calls that led to the place, innermost first.
    callers: Vec<Caller>,
    /// This is no error, but a jump on its way to its loop or its function.
    jump: Option<Jump>,
}

#[derive(Debug)]
pub enum Caller {
    /// A call, and how many times in a row it was made.
    At(Place, u64),
    /// This many calls are left out.
    Others(u64),
}

/// Of a long chain of calls, so many are kept at each end.
const CALLERS_AT_AN_END: usize = 5;

impl From<Error> for Failure {
    #[cold]
    fn from(error: Error) -> Self {
        Self(Box::new(Details { error, place: None, argument: None, callers: Vec::new(), jump: None }))
    }
}

impl Failure {
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error::new(kind, message).into()
    }

    pub fn wrong_type(message: impl Into<String>) -> Self {
        Error::wrong_type(message).into()
    }

    pub fn math(message: impl Into<String>) -> Self {
        Error::math(message).into()
    }

    pub fn of_jump(jump: Jump) -> Self {
        let mut failure = Self::new(ErrorKind::Internal, String::new());
        failure.0.jump = Some(jump);
        failure
    }

    pub fn jump(&self) -> Option<Jump> {
        self.0.jump
    }

    pub fn callers(&self) -> &[Caller] {
        &self.0.callers
    }

    /// As [`Self::at`], for the place of a call. If the failure has a place, that lies inside the call.
    #[cold]
    pub fn in_call(mut self, source: &Rc<Source>, span: Span) -> Self {
        if self.0.place.is_none() || source.is_prelude() || self.0.jump.is_some() {
            return self.at(source, span);
        }
        let callers = &mut self.0.callers;
        match callers.last_mut() {
            Some(Caller::At(last, times)) if Rc::ptr_eq(&last.source, source) && last.span == span => *times += 1,
            _ => callers.push(Caller::At(Place::new(source, span), 1)),
        }
        if callers.len() > 2 * CALLERS_AT_AN_END + 1 {
            let counts = callers.drain(CALLERS_AT_AN_END..CALLERS_AT_AN_END + 2);
            let count = counts.map(|(Caller::At(_, count) | Caller::Others(count))| count).sum();
            callers.insert(CALLERS_AT_AN_END, Caller::Others(count));
        }
        self.at(source, span)
    }

    pub fn error(&self) -> &Error {
        &self.0.error
    }

    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// Keeps the innermost place outside the prelude, which is the user's own text.
    #[cold]
    pub fn at(mut self, source: &Rc<Source>, span: Span) -> Self {
        if self.0.place.is_none() && !source.is_prelude() {
            self.0.place = Some(Place::new(source, span));
        }
        self.0.argument = None;
        self
    }

    pub fn in_argument(mut self, index: usize) -> Self {
        self.0.argument = Some(index);
        self
    }

    /// For a call to which the argument at `position` was added.
    pub fn without_argument(mut self, position: usize) -> Self {
        let written = self.0.argument.filter(|index| *index != position);
        self.0.argument = written.map(|index| index - usize::from(index > position));
        self
    }

    pub fn argument(&self) -> Option<usize> {
        self.0.argument
    }

    /// Rewords a failure that has no place yet.
    pub fn reworded(mut self, reword: impl FnOnce(&str) -> String) -> Self {
        if self.0.place.is_none() {
            self.0.error.message = reword(&self.0.error.message);
        }
        self
    }
}
