//! The entry points of the targets in `fuzz/`. Each panics on what must never happen.

use std::rc::Rc;
use std::time::Duration;

use unicode_width::UnicodeWidthStr;

use crate::budget::Size;
use crate::error::{ErrorKind, Result};
use crate::lang::{Event, Failure, Interpreter, Lines, Origin, Reader};
use crate::render::{Charset, Page};
use crate::{Diagnostic, Output, reclaim, stack, syntax};

const TIME_FOR_A_STATEMENT: Duration = Duration::from_millis(100);

/// Decodes, splits, classifies and parses a file.
pub fn parse(bytes: &[u8]) {
    let text: String = Lines::new(bytes, u64::MAX).map_while(std::result::Result::ok).collect();
    syntax::classify(&text).into_iter().for_each(|(range, _)| assert!(text.get(range).is_some()));
    syntax::is_unfinished(&text);
    for source in Reader::split(Origin::Typed, &text) {
        if let Err(error) = syntax::parse(&source.text) {
            assert!(source.text.get(error.span.start()..error.span.end()).is_some());
        }
    }
}

/// Runs a program, and shows its values in every format. One that may touch a file is not run.
pub fn evaluate(code: &str) {
    if ["use", "file", "read_lines"].iter().any(|word| code.contains(word)) {
        return;
    }
    let run = || {
        let mut interpreter = Interpreter::new(Rc::new(show));
        interpreter.timeout = Some(TIME_FOR_A_STATEMENT);
        interpreter.limits.set(Size::Memory, 800);
        let mut check = |failure: Failure| {
            let diagnostic = Diagnostic::of(&failure);
            assert_ne!(diagnostic.kind, ErrorKind::Internal, "{diagnostic}");
            diagnostic.kind != ErrorKind::Timeout
        };
        Reader::split(Origin::Typed, code).all(|source| interpreter.run(source, &mut check));
        reclaim::sweep();
    };
    stack::run(run).expect("a thread can start");
}

fn show(event: Event) -> Result<()> {
    Output::of(event)?;
    let Event::Result(value) = event else { return Ok(()) };
    for page in [Page::STANDARD, Page { width: 24, charset: Charset::Ascii }] {
        value.pretty_abridged(page)?;
        let is_one_word = value.as_rational().is_some() || value.to_text().is_ok();
        if let Some(block) = value.pretty(page)?.filter(|_| !is_one_word) {
            assert!(block.width() <= page.width, "{block}");
            assert!(block.to_string().lines().all(|line| !line.is_ascii() || line.width() <= page.width), "{block}");
        }
    }
    Ok(())
}

/// The usage of each predefined function.
pub fn functions() -> Vec<String> {
    let interpreter = Interpreter::new(Rc::new(|_| Ok(())));
    let globals = interpreter.globals();
    globals.names().into_iter().filter(|name| syntax::is_name(name)).filter_map(|name| globals.usage(name)).collect()
}
