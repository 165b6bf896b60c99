//! Errors on their way out of the evaluator, gaining a place as they go.

use std::rc::Rc;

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
}

impl From<Error> for Failure {
    #[cold]
    fn from(error: Error) -> Self {
        Self(Box::new(Details { error, place: None, argument: None }))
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
