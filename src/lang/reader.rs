//! Gathers lines into sources that each hold whole statements, with the comments above them.

use std::mem::take;

use super::source::{Origin, Source};
use crate::error::ErrorKind;
use crate::syntax::{self, Progress, Splitter};

pub struct Reader {
    origin: Origin,
    first_line: usize,
    statement: String,
    /// The blank lines and comments after the statement.
    gap: String,
    splitter: Splitter,
    progress: Option<Progress>,
    /// The length at which the unfinished statement was last found to have no error.
    checked: usize,
}

impl Reader {
    pub fn new(origin: Origin) -> Self {
        Self {
            origin,
            first_line: 1,
            statement: String::new(),
            gap: String::new(),
            splitter: Splitter::default(),
            progress: None,
            checked: 0,
        }
    }

    /// The statements of a whole text.
    pub fn split(origin: Origin, text: &str) -> impl Iterator<Item = Source> {
        let mut reader = Self::new(origin);
        let lines = text.split_inclusive('\n').map(Some).chain([None]);
        lines.filter_map(move |line| match line {
            Some(line) => reader.push(line),
            None => reader.finish(),
        })
    }

    /// Takes a line with its line end. Returns the statement before, if this line starts another.
    pub fn push(&mut self, line: &str) -> Option<Source> {
        let mut ended = None;
        if self.progress != Some(Progress::Unfinished) {
            match Splitter::continues(line) {
                Some(true) => {}
                Some(false) => ended = self.finish(),
                None => {
                    self.gap += line;
                    return None;
                }
            }
        }
        self.statement += &take(&mut self.gap);
        self.statement += line;
        self.progress = Some(self.splitter.push_line(line));
        ended
    }

    pub fn is_unfinished(&self) -> bool {
        self.progress == Some(Progress::Unfinished)
    }

    /// Passes over a line that is no part of the program. Returns the statement before it.
    pub fn skip_line(&mut self) -> Option<Source> {
        let ended = self.finish();
        self.first_line += take(&mut self.gap).lines().count() + 1;
        ended
    }

    /// The statement read so far, if there is no reason to wait for another line. An unfinished
    /// one is searched for errors each time that its length doubles, which keeps reading linear.
    pub fn ready(&mut self) -> Option<Source> {
        match self.progress? {
            Progress::Ended => self.finish(),
            Progress::Unfinished if self.statement.len() >= 2 * self.checked => {
                self.checked = self.statement.len();
                let wrong = syntax::parse(&self.statement)
                    .is_err_and(|error| !error.incomplete && error.error.kind == ErrorKind::Syntax);
                if wrong { self.finish() } else { None }
            }
            _ => None,
        }
    }

    /// The statement read so far, finished or not.
    pub fn finish(&mut self) -> Option<Source> {
        self.progress.take()?;
        (self.splitter, self.checked) = Default::default();
        let (text, first_line) = (take(&mut self.statement), self.first_line);
        self.first_line += text.lines().count();
        Some(Source { origin: self.origin.clone(), text, first_line })
    }
}
