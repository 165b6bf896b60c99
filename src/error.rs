//! The one error type of the library. The interpreter adds the place in the source.

use std::path::Path;
use std::{fmt, io};

pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong, in the classes that the `json` format reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not a program.
    Syntax,
    /// A name is unknown, or cannot be used here.
    Name,
    /// A value is of the wrong sort, or a call has the wrong arguments.
    Type,
    /// The result is undefined, or could not be decided.
    Math,
    /// The work is past a size limit.
    Limit,
    /// The time ran out, or the user interrupted.
    Timeout,
    /// A file could not be read or written.
    Io,
    /// A bug in hermite.
    Internal,
}

impl ErrorKind {
    /// The name of the kind in the `json` format.
    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Name => "name",
            Self::Type => "type",
            Self::Math => "math",
            Self::Limit => "limit",
            Self::Timeout => "timeout",
            Self::Io => "io",
            Self::Internal => "internal",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub kind: ErrorKind,
    pub message: String,
}

impl Error {
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { kind, message }
    }

    pub fn math(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Math, message)
    }

    pub fn wrong_type(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Type, message)
    }

    /// The failure to `action` a file.
    pub fn of_file(action: &str, path: &Path, error: &io::Error) -> Self {
        let cause = error.to_string();
        let cause = cause.split_once(" (os error").map_or_else(|| cause.clone(), |(words, _)| words.to_lowercase());
        Self::new(ErrorKind::Io, format!("cannot {action} \"{}\": {cause}", path.display()))
    }

    pub fn division_by_zero() -> Self {
        Self::math("division by zero")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
