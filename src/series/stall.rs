//! The reasons why a coefficient cannot be had.

use std::rc::Rc;

use crate::error::Error;

pub type Flow<T> = Result<T, Stall>;

#[derive(Clone, Debug)]
pub enum Stall {
    /// It depends on a series whose recursive definition is still being built.
    Unfinished(Rc<str>),
    /// It depends on this coefficient of this series, which is being computed.
    Circular(Rc<str>, usize),
    /// It is hidden in an `O(...)`.
    Truncated,
    Failed(Error),
}

impl Stall {
    pub fn math(message: impl Into<String>) -> Self {
        Self::Failed(Error::math(message))
    }
}

impl From<Error> for Stall {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<Stall> for Error {
    fn from(stall: Stall) -> Self {
        Self::math(match stall {
            Stall::Unfinished(name) => format!(
                "the definition of `{name}` needs its own value: its \
                 coefficients cannot be read before `rec` ends"
            ),
            Stall::Circular(name, index) => format!(
                "the definition of `{name}` is circular: its coefficient of \
                 order {index} depends on itself"
            ),
            Stall::Truncated => {
                "the precision of the series is too low: this needs a term that its O(...) hides".to_owned()
            }
            Stall::Failed(error) => return error,
        })
    }
}
