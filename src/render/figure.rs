//! Pictures made of characters, and the page that they are drawn on.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    Unicode,
    Ascii,
}

impl Charset {
    pub fn pick<T>(self, unicode: T, ascii: T) -> T {
        if self == Self::Unicode { unicode } else { ascii }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Page {
    /// In columns.
    pub width: usize,
    pub charset: Charset,
}

impl Page {
    pub const STANDARD: Self = Self { width: 80, charset: Charset::Unicode };
}

/// What a character belongs to. A terminal turns it into a colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Text,
    Frame,
    Curve(usize),
}

#[derive(Default)]
pub struct Drawing {
    lines: Vec<Vec<(Ink, String)>>,
}

impl Drawing {
    pub fn start_line(&mut self) {
        self.lines.push(Vec::new());
    }

    /// Adds to the line that was started last.
    pub fn write(&mut self, ink: Ink, text: &str) {
        let Some(line) = self.lines.last_mut() else { return };
        match line.last_mut() {
            Some((last, run)) if *last == ink => run.push_str(text),
            _ => line.push((ink, text.to_owned())),
        }
    }

    pub fn painted(&self, paint: impl Fn(Ink, &str) -> String) -> String {
        let line = |runs: &Vec<(Ink, String)>| {
            runs.iter().map(|(ink, text)| paint(*ink, text)).collect::<String>().trim_end().to_owned()
        };
        self.lines.iter().map(line).collect::<Vec<_>>().join("\n")
    }
}

impl fmt::Display for Drawing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.painted(|_, text| text.to_owned()))
    }
}

pub trait Figure {
    fn draw(&self, page: Page) -> Drawing;
}
