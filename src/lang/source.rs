//! Pieces of program text, and places in them.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::render::shortened;
use crate::syntax::tree::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    Prelude,
    File(Rc<Path>),
    /// The command line, standard input or the REPL.
    Typed,
}

impl Origin {
    /// The file that `path` means when a text from here names it.
    pub fn resolve(&self, path: &str) -> PathBuf {
        match self {
            Self::File(file) => file.parent().unwrap_or(file).join(path),
            _ => path.into(),
        }
    }
}

/// Some whole lines of a program.
#[derive(Debug)]
pub struct Source {
    pub origin: Origin,
    pub text: String,
    pub first_line: usize,
}

impl Source {
    pub fn is_prelude(&self) -> bool {
        self.origin == Origin::Prelude
    }
}

#[derive(Clone, Debug)]
pub struct Place {
    pub source: Rc<Source>,
    pub span: Span,
}

impl Place {
    pub fn new(source: &Rc<Source>, span: Span) -> Self {
        Self { source: source.clone(), span }
    }

    pub fn text(&self) -> &str {
        self.span.of(&self.source.text)
    }

    /// The text without its line ends and indentation, in at most `most` characters.
    pub fn on_one_line(&self, most: usize) -> String {
        shortened(&self.text().lines().map(str::trim).collect::<Vec<_>>().join(" "), most)
    }

    /// The whole lines before the one on which the place starts.
    pub fn lines_above(&self) -> &str {
        let before = &self.source.text[..self.span.start()];
        &before[..before.rfind('\n').map_or(0, |end| end + 1)]
    }

    /// The place's first line: what precedes the place, the part in it, and what follows.
    pub fn line_parts(&self) -> [&str; 3] {
        let (before, rest) = self.source.text.split_at(self.span.start());
        let rest = rest.lines().next().unwrap_or_default();
        let (marked, after) = rest.split_at(self.text().len().min(rest.len()));
        [&before[self.lines_above().len()..], marked, after]
    }

    pub fn line(&self) -> usize {
        self.source.first_line + self.lines_above().lines().count()
    }

    /// In characters, from 1.
    pub fn column(&self) -> usize {
        self.line_parts()[0].trim_start_matches('\u{feff}').chars().count() + 1
    }
}
