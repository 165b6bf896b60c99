//! From text to a syntax tree. The grammar itself is in `grammar/hermite.lalrpop`.

mod build;
mod classes;
mod diagnosis;
mod habits;
mod keywords;
mod lexer;
mod splitter;
#[cfg(test)]
mod tests;
mod token;
pub mod tree;

pub use classes::{Class, classify, names};
pub use habits::with_decimal_point;
pub use keywords::RETURN;
pub use splitter::{Progress, Splitter};

use crate::error::{Error, ErrorKind};
use tree::{Span, TopLevel};

lalrpop_util::lalrpop_mod!(grammar, "/hermite.rs");

#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub error: Error,
    pub span: Span,
    /// More text could still make this a program.
    pub incomplete: bool,
}

impl SyntaxError {
    fn new(span: Span, message: impl Into<String>) -> Self {
        let error = Error::new(ErrorKind::Syntax, message);
        Self { error, span, incomplete: false }
    }
}

/// Parses the statements of `text`. Spans count bytes from its start.
pub fn parse(text: &str) -> Result<Vec<TopLevel>, SyntaxError> {
    parse_after(text, |_| false)
}

/// As [`parse`], after statements that have bound the names of which `is_bound` holds.
pub fn parse_after(text: &str, is_bound: impl Fn(&str) -> bool) -> Result<Vec<TopLevel>, SyntaxError> {
    parse_tokens(text, lexer::Lexer::new(text, is_bound(RETURN)))
}

fn parse_tokens(text: &str, mut lexer: lexer::Lexer) -> Result<Vec<TopLevel>, SyntaxError> {
    grammar::ProgramParser::new().parse(&mut lexer).map_err(|failure| {
        let mut error = diagnosis::explain(failure, text, &lexer);
        if error.error.kind == ErrorKind::Syntax
            && !error.incomplete
            && let Some(advice) = habits::advice(text, error.span.start())
        {
            error.error.message = advice;
        }
        error
    })
}

/// Whether someone who has typed `text` must be waited for: it is right so far but not whole, or it
/// ends in a definition whose `if` has no `else` yet. An empty line settles the second case.
pub fn is_unfinished(text: &str) -> bool {
    let mut splitter = Splitter::default();
    let progress = text.split('\n').fold(Progress::Ended, |progress, line| {
        if progress != Progress::Unfinished && Splitter::continues(line) != Some(true) {
            splitter = Splitter::default();
        }
        splitter.push_line(line)
    });
    parse(text).map_or_else(|error| error.incomplete, |_| progress == Progress::AwaitsElse)
}

/// Whether `text` is one name, as a symbol's must be if it is to read back.
pub fn is_name(text: &str) -> bool {
    let mut tokens = <token::Token as logos::Logos>::lexer(text);
    matches!(token::next_token(&mut tokens), Some(Ok(token::Token::Name(name))) if name == text)
}
