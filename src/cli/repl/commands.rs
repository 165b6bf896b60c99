//! The lines that start with `:`.

use std::path::PathBuf;

use super::{Repl, result_name};
use crate::budget::{Limits, Size};
use crate::cli::console::{self, write_line};
use crate::cli::printer::{Format, note};
use crate::error::ErrorKind;
use crate::lang::{Entry, Failure, Origin, Value, nearest};
use crate::render::{Charset, shortened, with_separators};
use crate::series::DEFAULT_ORDER;
use crate::sorting::Arrange;
use crate::syntax;

/// Whether the statements that it ran succeeded. Their failures have been reported.
type Outcome = Result<bool, Failure>;

/// The subject of a bare `help`.
const FUNCTIONS: &str = "functions";

pub struct Definition {
    /// The name, then the argument.
    pub usage: &'static str,
    description: &'static str,
    run: fn(&mut Repl, &str, &Origin) -> Outcome,
}

const fn command(
    usage: &'static str,
    description: &'static str,
    run: fn(&mut Repl, &str, &Origin) -> Outcome,
) -> Definition {
    Definition { usage, description, run }
}

pub const COMMANDS: &[Definition] = &[
    command(":help [NAME]", "these commands, or a name or a topic", help),
    command(":vars", "your names and their values", variables),
    command(":full [CODE]", "the last result, or another value, not abridged", full),
    command(":format [NAME]", "pretty, plain, latex or json; ascii or unicode", format),
    command(":order [N]", "the order below which series are shown", order),
    command(":time [on|off|CODE]", "the time of each statement, or of one", time),
    command(":limit [NAME=N]", "the limits on sizes", limit),
    command(":save FILE", "writes a script that replays the work", |repl, name, origin| {
        save(repl, name, origin, false)
    }),
    command(":save! FILE", "the same, over a file that exists", |repl, name, origin| save(repl, name, origin, true)),
    command(":load FILE", "runs a script as if it were typed", load),
    command(":quit", "leaves, as Ctrl-D does", quit),
];

impl Definition {
    pub fn name(&self) -> &'static str {
        self.usage.split_once(' ').map_or(self.usage, |(name, _)| name)
    }
}

pub struct Command<'l> {
    name: &'l str,
    argument: &'l str,
}

impl<'l> Command<'l> {
    /// At the prompt, `help`, `?` and `quit` need no colon.
    pub fn of_line(line: &'l str, origin: &Origin) -> Option<Self> {
        let line = line.trim();
        let (name, argument) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let argument = argument.trim();
        let is_word = |text: &str| !text.contains(|c: char| c.is_whitespace() || "(=\"".contains(c));
        Some(match name {
            _ if name.starts_with(':') => Self { name, argument: without_comment(argument) },
            _ if *origin != Origin::Typed => return None,
            "help" | "?" if argument.is_empty() => Self { name: ":help", argument: FUNCTIONS },
            "help" if is_word(argument) => Self { name: ":help", argument },
            _ if let Some(subject) = line.strip_prefix('?') => Self { name: ":help", argument: subject.trim() },
            "quit" | "exit" | "quit()" | "exit()" if argument.is_empty() => Self { name: ":quit", argument },
            _ => return None,
        })
    }
}

fn without_comment(argument: &str) -> &str {
    let starts_a_word = |at: usize| at == 0 || argument[..at].ends_with(' ');
    let comment = syntax::classify(argument).into_iter().find(|(_, class)| *class == syntax::Class::Comment);
    comment
        .filter(|(range, _)| starts_a_word(range.start))
        .map_or(argument, |(range, _)| argument[..range.start].trim_end())
}

impl Repl {
    /// Returns whether the command succeeded.
    pub(super) fn obey(&mut self, Command { name, argument }: &Command, origin: &Origin) -> bool {
        let name = if *name == ":q" { ":quit" } else { name };
        let Some(command) = COMMANDS.iter().find(|command| command.name() == name) else {
            let advice = nearest(name, COMMANDS.iter().map(Definition::name))
                .map_or_else(|| "`:help` lists them".to_owned(), |near| format!("did you mean `{near}`?"));
            return self
                .fail(Failure::new(ErrorKind::Name, format!("`{}` is not a command: {advice}", shortened(name, 40))));
        };
        self.guarded(|repl| (command.run)(repl, argument, origin)).unwrap_or(false)
    }

    /// Runs code that only shows something, and so is no part of the work.
    fn run_aside(&mut self, code: &str) -> Outcome {
        let journal = std::mem::take(&mut self.journal);
        let succeeded = self.feed_text(Origin::Typed, code);
        self.journal = journal;
        Ok(succeeded)
    }
}

fn say(text: String) -> Outcome {
    write_line(text).map_err(|error| Failure::new(ErrorKind::Io, format!("cannot write the output: {error}")))?;
    Ok(true)
}

fn help(repl: &mut Repl, subject: &str, _: &Origin) -> Outcome {
    if subject == FUNCTIONS {
        return repl.run_aside("help()");
    }
    let is_meant = |command: &&Definition| ["", "commands", "repl", command.name()].contains(&subject);
    let line = |command: &Definition| format!("{:22}{}", command.usage, command.description);
    let lines: Vec<_> = COMMANDS.iter().filter(is_meant).map(line).collect();
    if lines.is_empty() {
        return repl.run_aside(&format!("help({})", Value::from(subject.to_owned()).plain()?));
    }
    say(lines.join("\n"))
}

fn variables(repl: &mut Repl, _: &str, _: &Origin) -> Outcome {
    let globals = repl.interpreter.globals();
    let width = console::width();
    let mut bindings: Vec<_> = globals.bindings().collect();
    bindings.arrange_by_key(|(name, _)| *name);
    let line = |(name, value): (&str, &Value)| {
        let place = globals.definition(name).filter(|_| value.is_function());
        let text = match (place, value) {
            (Some(place), _) => place.on_one_line(width),
            (None, Value::Closure(_)) => Entry::signature(name, value),
            _ if value.has_series() => format!("{name} = <{}>", value.describe()),
            _ => format!("{name} = {}", value.plain_start(4 * width)?.0),
        };
        Ok(shortened(&text, width - 1))
    };
    let lines = bindings.into_iter().map(line).collect::<Result<Vec<_>, Failure>>()?;
    say(if lines.is_empty() { "You have bound no name.".to_owned() } else { lines.join("\n") })
}

fn full(repl: &mut Repl, code: &str, _: &Origin) -> Outcome {
    match code.parse() {
        Ok(number) if (1..=repl.results).contains(&number) => {
            repl.run_aside(&format!("print({})", result_name(number)))
        }
        _ if !code.is_empty() => repl.run_aside(&format!("print({code})")),
        _ if repl.results == 0 => Err(Failure::wrong_type("there is no result yet")),
        _ => repl.run_aside(&format!("print({})", result_name(repl.results))),
    }
}

pub const CHARSETS: [&str; 2] = ["unicode", "ascii"];

fn format(repl: &mut Repl, name: &str, _: &Origin) -> Outcome {
    let printer = &repl.printer;
    match (name, Format::named(name)) {
        (_, Some(format)) => printer.format.set(format),
        ("", _) => {
            return say(format!(
                "{}, {}",
                printer.format.get().name(),
                printer.charset.get().pick(CHARSETS[0], CHARSETS[1])
            ));
        }
        _ if CHARSETS.contains(&name) => {
            printer.format.set(Format::Pretty);
            printer.charset.set(if name == CHARSETS[0] { Charset::Unicode } else { Charset::Ascii });
        }
        _ => {
            let names = [&Format::NAMES[..], &CHARSETS].concat().join(", ");
            return Err(Failure::wrong_type(format!("`{name}` is not a format: choose among {names}")));
        }
    }
    Ok(true)
}

fn order(repl: &mut Repl, argument: &str, _: &Origin) -> Outcome {
    let most = Size::SeriesOrder.limit();
    match argument.parse::<u64>() {
        _ if argument.is_empty() => return say(repl.printer.order.get().unwrap_or(DEFAULT_ORDER).to_string()),
        Ok(order) if (1..=most).contains(&order) => repl.printer.order.set(Some(order as i64)),
        _ => {
            return Err(Failure::wrong_type(format!("an order is a whole number from 1 to {most}, as in `:order 20`")));
        }
    }
    Ok(true)
}

fn time(repl: &mut Repl, argument: &str, _: &Origin) -> Outcome {
    match argument {
        "on" | "off" => repl.is_timing = argument == "on",
        "" => {
            repl.is_timing = !repl.is_timing;
            note(if repl.is_timing { "timing is on" } else { "timing is off" });
        }
        code => {
            let was_timing = std::mem::replace(&mut repl.is_timing, true);
            let succeeded = repl.feed_text(Origin::Typed, code);
            repl.is_timing = was_timing;
            return Ok(succeeded);
        }
    }
    Ok(true)
}

fn limit(repl: &mut Repl, setting: &str, _: &Origin) -> Outcome {
    let limits = &mut repl.interpreter.limits;
    let line = |size: Size| format!("{:14}{:>16}", size.name(), with_separators(limits.get(size)));
    let lines: Vec<_> = Size::all().filter(|size| ["", size.name()].contains(&setting)).map(line).collect();
    if !lines.is_empty() {
        return say(lines.join("\n"));
    }
    let (size, amount) = Limits::parse_setting(setting)?;
    limits.set(size, amount);
    repl.journal.remark(&format!("From here on, this ran with --limit {}={amount}", size.name()));
    Ok(true)
}

/// The file that an argument names. It may be in quotes, start with `~/`, and lack its `.cas`.
fn path(argument: &str, origin: &Origin) -> Result<PathBuf, Failure> {
    let name = argument.trim_matches(['"', '\'', '“', '”']);
    if name.is_empty() {
        return Err(Failure::wrong_type("the name of a file is missing, such as work.cas"));
    }
    let at_home = name.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    let path = at_home.unwrap_or_else(|| origin.resolve(name));
    Ok(if path.extension().is_none() && !path.is_file() { path.with_added_extension("cas") } else { path })
}

fn save(repl: &mut Repl, argument: &str, origin: &Origin, may_replace: bool) -> Outcome {
    let path = path(argument, origin)?;
    let unsaved = repl.journal.save(&path, may_replace)?;
    note(&format!("saved {}", path.display()));
    for name in unsaved {
        note(&format!("`{name}` is not in it: a statement that failed gave it a value that has no text"));
    }
    Ok(true)
}

fn quit(repl: &mut Repl, _: &str, _: &Origin) -> Outcome {
    repl.has_left = true;
    Ok(true)
}

fn load(repl: &mut Repl, argument: &str, origin: &Origin) -> Outcome {
    Ok(repl.load(&path(argument, origin)?))
}
