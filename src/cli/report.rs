//! An error as a person reads it: the cause, the line, and a mark under the place.

use colored::Colorize;
use unicode_width::UnicodeWidthStr;

use crate::lang::{Failure, Origin, Place};

/// The characters shown of a long line: before the place, in it, and after it.
const SHOWN: [usize; 3] = [50, 70, 30];

pub fn describe(failure: &Failure) -> String {
    let heading = format!("{} {}", "error:".red().bold(), failure.error().message.bold());
    match failure.place() {
        Some(place) => format!("{heading}\n{}", excerpt(place)),
        None => heading,
    }
}

fn excerpt(place: &Place) -> String {
    let [before, marked, after] = place.line_parts();
    let before = match before.char_indices().nth_back(SHOWN[0]) {
        Some((cut, _)) => format!("...{}", printable(&before[cut..])),
        None => printable(before),
    };
    let [marked, after] =
        [(marked, SHOWN[1]), (after, SHOWN[2])].map(|(part, most)| match part.char_indices().nth(most) {
            Some((cut, _)) => format!("{}...", printable(&part[..cut])),
            None => printable(part),
        });
    let number = place.line().to_string();
    let margin = " ".repeat(number.len());
    let file = match &place.source.origin {
        Origin::File(path) => format!("{margin} {} {}:{number}:{}\n", "-->".blue(), path.display(), place.column()),
        _ => String::new(),
    };
    let (bar, indent) = ("|".blue(), " ".repeat(before.width()));
    let marks = "^".repeat(marked.width().max(1)).red().bold();
    format!("{file} {} {bar} {before}{marked}{after}\n {margin} {bar} {indent}{marks}", number.blue())
}

/// Control characters would move the mark, or drive the terminal.
fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}
