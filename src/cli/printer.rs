//! Writes values, notes and errors in the chosen format.

use std::cell::{Cell, RefCell};
use std::io::{self, IsTerminal};

use colored::{Color, Colorize};

use super::console::{self, remark, write_line};
use super::report;
use crate::error::{Error, ErrorKind, Result};
use crate::lang::{Caller, Event, Failure, Value};
use crate::render::{Charset, Figure, Ink, Page, latex, wrapped};
use crate::{Diagnostic, Output};

/// A result on one line is abridged if it is longer than the first of these, to the second.
const WHOLE_BYTES: usize = 4000;
const ABRIDGED_BYTES: usize = 600;
const CURVE_COLOURS: [Color; 6] = [Color::Cyan, Color::Yellow, Color::Green, Color::Magenta, Color::Red, Color::Blue];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Plain,
    Pretty,
    Latex,
    Json,
}

impl Format {
    pub const NAMES: [&str; 4] = ["plain", "pretty", "latex", "json"];

    pub fn named(name: &str) -> Option<Self> {
        [Self::Plain, Self::Pretty, Self::Latex, Self::Json].into_iter().find(|format| format.name() == name)
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

/// The REPL changes its settings while the interpreter holds it.
pub struct Printer {
    pub format: Cell<Format>,
    pub charset: Cell<Charset>,
    /// The order below which a series is shown, if it has none of its own.
    pub order: Cell<Option<i64>>,
    /// In the REPL, the name of the next result. A result that has a name can be abridged.
    pub result_name: RefCell<Option<String>>,
    is_on_terminal: bool,
}

impl Printer {
    pub fn new(format: Option<Format>, charset: Charset) -> Self {
        let is_on_terminal = io::stdout().is_terminal();
        let is_drawn = is_on_terminal || charset == Charset::Ascii;
        Self {
            format: Cell::new(format.unwrap_or(if is_drawn { Format::Pretty } else { Format::Plain })),
            charset: Cell::new(charset),
            order: Cell::default(),
            result_name: RefCell::default(),
            is_on_terminal,
        }
    }

    fn page(&self) -> Page {
        Page { width: console::width(), charset: self.charset.get() }
    }

    pub fn show(&self, event: Event) -> Result<()> {
        match (event, self.order.get()) {
            (Event::Result(value), Some(order)) => self.write(Event::Result(&value.with_default_order(order))),
            (Event::Value(value), Some(order)) => self.write(Event::Value(&value.with_default_order(order))),
            _ => self.write(event),
        }
    }

    fn write(&self, event: Event) -> Result<()> {
        let format = self.format.get();
        let name = self.result_name.borrow().clone().filter(|_| self.is_on_terminal || format == Format::Pretty);
        let mut is_abridged = false;
        let line = match (event, format) {
            (Event::Note(text), _) => {
                note(text);
                return Ok(());
            }
            (_, Format::Json) => {
                let output = Output::of(event)?;
                format!("{{\"value\": {}, \"latex\": {}}}", json_string(output.plain()), json_string(output.latex()))
            }
            (Event::Result(value), _) if let Some(name) = &name => {
                let line;
                (line, is_abridged) = self.named_result(value, name)?;
                line
            }
            (Event::Text(text), Format::Latex) => latex::text(text),
            (Event::Text(text), _) => text.to_owned(),
            (Event::Figure(figure), Format::Latex) => latex::figure(figure),
            (Event::Figure(figure), _) => self.painted(figure),
            (Event::Result(value) | Event::Value(value), Format::Latex) => value.latex()?,
            (Event::Result(value) | Event::Value(value), Format::Plain) => value.plain()?,
            (Event::Result(value) | Event::Value(value), Format::Pretty) => match value.pretty(self.page())? {
                Some(block) => block.to_string(),
                None => value.plain()?,
            },
        };
        let is_set_apart = self.is_on_terminal && name.is_some() && !is_abridged && line.contains('\n');
        let line =
            if is_set_apart && matches!(event, Event::Result(_) | Event::Figure(_)) { line + "\n" } else { line };
        write_line(line).map_err(|error| Error::new(ErrorKind::Io, format!("cannot write the output: {error}")))?;
        if let Some(name) = name.filter(|_| is_abridged) {
            note(&format!("this is abridged; `:full` or print({name}) shows it whole"));
        }
        Ok(())
    }

    /// The text, and whether it is abridged.
    fn named_result(&self, value: &Value, name: &str) -> Result<(String, bool)> {
        let label = format!("{name} = ");
        let on_one_line = || match self.format.get() {
            Format::Latex => value.latex().map(|text| (text, false)),
            _ => value.plain_start(WHOLE_BYTES),
        };
        if self.format.get() != Format::Pretty {
            return on_one_line().map(abridged);
        }
        let page = self.page();
        let (text, is_abridged) = match value.pretty_abridged(Page { width: page.width - label.len(), ..page })? {
            Some((block, is_abridged)) => (block.after(&label).to_string(), is_abridged),
            None => on_one_line().map(abridged).map(|(text, is_abridged)| (format!("{label}{text}"), is_abridged))?,
        };
        let painted = if self.is_on_terminal { text.replacen(&label, &label.dimmed().to_string(), 1) } else { text };
        Ok((painted, is_abridged))
    }

    fn painted(&self, figure: &dyn Figure) -> String {
        figure.draw(self.page()).painted(|ink, text| match ink {
            Ink::Frame if self.is_on_terminal => text.dimmed().to_string(),
            Ink::Curve(index) if self.is_on_terminal => {
                text.color(CURVE_COLOURS[index % CURVE_COLOURS.len()]).to_string()
            }
            _ => text.to_owned(),
        })
    }

    pub fn error(&self, failure: &Failure) {
        if self.format.get() == Format::Json {
            let Diagnostic { kind, message, line, column } = Diagnostic::of(failure);
            let mut fields = format!(
                "\"kind\": \"{}\", \"message\": {}, \"line\": {line}, \"column\": {column}",
                kind.name(),
                json_string(&message)
            );
            let calls: Vec<String> = failure.callers().iter().filter_map(json_call).collect();
            if !calls.is_empty() {
                fields += &format!(", \"calls\": [{}]", calls.join(", "));
            }
            if write_line(format!("{{\"error\": {{{fields}}}}}")).is_ok() {
                return;
            }
        }
        if failure.error().kind == ErrorKind::Timeout {
            console::erase_line();
        }
        remark(&report::describe(failure));
    }
}

pub fn note(text: &str) {
    remark(&headed("note:", text).replacen("note:", &"note:".cyan().bold().to_string(), 1));
}

/// A message after its heading. On a terminal, its lines are broken between words.
pub fn headed(heading: &str, message: &str) -> String {
    if !io::stderr().is_terminal() || message.contains('\n') {
        return format!("{heading} {message}");
    }
    format!("{heading} {}", wrapped(message, &" ".repeat(heading.len() + 1), console::width()).trim_start())
}

fn abridged((mut text, is_cut): (String, bool)) -> (String, bool) {
    if !is_cut && text.len() <= WHOLE_BYTES {
        return (text, false);
    }
    text.truncate(text.floor_char_boundary(ABRIDGED_BYTES));
    (text + " ...", true)
}

fn json_call(caller: &Caller) -> Option<String> {
    let Caller::At(place, _) = caller else { return None };
    let text = json_string(&place.on_one_line(ABRIDGED_BYTES));
    Some(format!("{{\"text\": {text}, \"line\": {}, \"column\": {}}}", place.line(), place.column()))
}

fn json_string(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out += "\\n",
            // Some readers take the Unicode separators for line ends.
            _ if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') => out += &format!("\\u{:04x}", u32::from(c)),
            _ => out.push(c),
        }
    }
    out + "\""
}
