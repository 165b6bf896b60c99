//! An error as a person reads it: the cause, the line, and a mark under the place.

use std::sync::Mutex;

use colored::Colorize;
use unicode_width::UnicodeWidthStr;

use super::console;
use super::printer::headed;
use crate::error::ErrorKind;
use crate::lang::{Caller, Failure, Origin, Place};
use crate::render::shortened;

/// The columns beside an excerpt, apart from its line number.
const MARGIN: usize = 4;

/// Where the last panic was raised.
static PANIC_PLACE: Mutex<Option<String>> = Mutex::new(None);

/// A panic is reported as an error of the statement that met it.
pub fn silence_panics() {
    if std::env::var_os("RUST_BACKTRACE").is_none() {
        std::panic::set_hook(Box::new(|panic| {
            if let Ok(mut place) = PANIC_PLACE.lock() {
                *place = panic.location().map(ToString::to_string);
            }
        }));
    }
}

pub fn describe(failure: &Failure) -> String {
    const HEADING: &str = "error:";
    let error = failure.error();
    let message = headed(HEADING, &error.message.replace(|c: char| c.is_control() && c != '\n', " "));
    let mut lines = vec![format!("{}{}", HEADING.red().bold(), message[HEADING.len()..].bold())];
    lines.extend(failure.place().map(excerpt));
    lines.extend(failure.callers().iter().map(caller));
    if error.kind == ErrorKind::Internal {
        let place = PANIC_PLACE.lock().ok().and_then(|mut place| place.take());
        let place = place.map(|place| format!(", {place}")).unwrap_or_default();
        lines.push(format!("Please report it, with this input (version {}{place}).", env!("CARGO_PKG_VERSION")));
    }
    lines.join("\n")
}

fn caller(caller: &Caller) -> String {
    const LONGEST_CALL: usize = 48;
    let (place, times) = match caller {
        Caller::At(place, times) => (place, times),
        Caller::Others(count) => return format!("  {} {count} more calls", "in".blue()),
    };
    let line = match &place.source.origin {
        Origin::File(path) => format!("{}:{}", path.display(), place.line()),
        _ => format!("line {}", place.line()),
    };
    let times = if *times > 1 { format!(", {times} times") } else { String::new() };
    format!("  {} {}, at {line}{times}", "in".blue(), printable(&place.on_one_line(LONGEST_CALL)))
}

fn excerpt(place: &Place) -> String {
    let number = place.line().to_string();
    let room = console::width().saturating_sub(number.len() + MARGIN);
    let [before, marked, after] = place.line_parts();
    // A line that is too long is cut on the left, so that the mark starts in its first half.
    let is_whole = before.chars().chain(marked.chars()).chain(after.chars()).nth(room).is_none();
    let before = match before.char_indices().nth_back(room / 2).filter(|_| !is_whole) {
        Some((cut, _)) => format!("...{}", printable(&before[cut..])),
        None => printable(before),
    };
    let left = room.saturating_sub(before.chars().count());
    let rest = printable(&shortened(&marked.chars().chain(after.chars()).take(room + 1).collect::<String>(), left));
    let marked: String = rest.chars().zip(marked.chars()).map(|(shown, _)| shown).collect();
    let margin = " ".repeat(number.len());
    let file = match &place.source.origin {
        Origin::File(path) => format!("{margin} {} {}:{number}:{}\n", "-->".blue(), path.display(), place.column()),
        _ => String::new(),
    };
    let (bar, indent) = ("|".blue(), " ".repeat(before.width()));
    let marks = "^".repeat(marked.width().max(1)).red().bold();
    format!("{file} {} {bar} {before}{rest}\n {margin} {bar} {indent}{marks}", number.blue())
}

/// Control characters would move the mark, or drive the terminal.
fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}
