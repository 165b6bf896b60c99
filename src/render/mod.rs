//! The formats other than the plain one, which formulas print by themselves.

mod figure;
pub mod latex;
pub mod numeral;
pub mod plot;
pub mod pretty;
pub mod tree;
pub mod working;

pub use figure::{Charset, Drawing, Figure, Ink, Page};

/// `1234567` as `1,234,567`.
pub fn with_separators(count: u64) -> String {
    let digits = count.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// The text in at most `most` characters, with dots for what is cut.
pub fn shortened(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most.saturating_sub(3)).chain("...".chars()).collect(),
        None => text.to_owned(),
    }
}

/// Lines of at most `width` characters, broken between words, each after `indent`.
pub fn wrapped(text: &str, indent: &str, width: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < width => line.extend([" ", word]),
            _ => lines.push(format!("{indent}{word}")),
        }
    }
    lines.join("\n")
}
