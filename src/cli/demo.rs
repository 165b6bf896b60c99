//! `hermite demo`: a script, a step at each key press, with its comments as narration.

use std::io::{self, IsTerminal};
use std::path::Path;

use colored::Colorize;

use super::console::{self, write_line};
use super::repl::{Keyboard, PROMPT, Repl, Reply};
use super::script::input_lines;
use crate::lang::{Origin, Reader};
use crate::render::wrapped;
use crate::syntax;

/// Marks the result that a line of an example promises, which a demo must not give away.
const PROMISE: &str = "# =>";

enum Audience {
    Keyboard(Box<Keyboard>),
    /// An empty line stands for a key press. When the lines end, the rest of the demo runs.
    Pipe(Box<dyn Iterator<Item = String>>),
}

impl Audience {
    /// Runs the lines that the teacher breaks in with. Returns whether to go on with the script.
    fn wait(&mut self, repl: &mut Repl, next: &str) -> io::Result<bool> {
        while !repl.has_left() {
            let reply = match self {
                Self::Keyboard(keyboard) => {
                    keyboard.read_or_step(format!("Space: {next}; or type a line; Ctrl-D leaves"))?
                }
                Self::Pipe(lines) => Reply::Entry(lines.next().unwrap_or_default()),
            };
            match reply {
                Reply::Entry(entry) if entry.trim().is_empty() => {
                    if matches!(self, Self::Keyboard(_)) {
                        console::erase_previous_line();
                    }
                    return Ok(true);
                }
                Reply::Entry(entry) => repl.enter(&entry),
                Reply::End => break,
            }
        }
        Ok(false)
    }
}

/// Returns false if the script cannot be read.
pub fn present(repl: &mut Repl, path: &Path, stays_open: bool) -> io::Result<bool> {
    let Some(text) = repl.read(path) else { return Ok(false) };
    let mut audience = match io::stdin().is_terminal() {
        true => Audience::Keyboard(Box::new(Keyboard::new(repl)?)),
        false => Audience::Pipe(Box::new(input_lines(repl.interpreter()).map_while(Result::ok))),
    };
    let steps: Vec<_> = Reader::split(Origin::File(path.into()), &text).collect();
    let (count, lines_shown) = (steps.len(), steps.iter().map(|step| step.text.lines().count()).sum());
    for (index, step) in steps.into_iter().enumerate() {
        let code = narrate(&step.text)?;
        if !audience.wait(repl, &format!("step {} of {count}", index + 1))? {
            return Ok(true);
        }
        show_code(repl, code)?;
        repl.interpreter().interrupt.clear();
        repl.run(step);
    }
    narrate(&text.split_inclusive('\n').skip(lines_shown).collect::<String>())?;
    if stays_open {
        drop(audience);
        repl.converse()?;
    } else {
        audience.wait(repl, "end")?;
    }
    Ok(true)
}

fn painted(text: &str, paint: impl Fn(&str) -> String) -> String {
    if io::stdout().is_terminal() { paint(text) } else { text.to_owned() }
}

/// Shows the comments with which `text` starts, filled to the width, and returns the rest.
fn narrate(text: &str) -> io::Result<&str> {
    let is_narration = |line: &&str| line.trim().is_empty() || line.trim_start().starts_with('#');
    let lines: Vec<_> = text.split_inclusive('\n').take_while(is_narration).collect();
    let words = lines.iter().filter(|line| !line.starts_with("#!") && !line.trim_start().starts_with(PROMISE));
    let words: Vec<_> = words.map(|line| line.trim().trim_start_matches('#').trim()).collect();
    for paragraph in words.split(|line| line.is_empty()).filter(|paragraph| !paragraph.is_empty()) {
        let filled = wrapped(&paragraph.join(" "), "", console::width() - 1);
        write_line(format!("\n{}", painted(&filled, |text| text.bold().to_string())))?;
    }
    Ok(&text[lines.iter().map(|line| line.len()).sum()..])
}

fn show_code(repl: &Repl, code: &str) -> io::Result<()> {
    let pieces = syntax::classify(code);
    let promises =
        pieces.iter().map(|(range, _)| range.clone()).filter(|range| code[range.clone()].starts_with(PROMISE));
    let mut shown = code.to_owned();
    promises.rev().for_each(|range| shown.replace_range(range, ""));
    let lines: Vec<_> = shown.lines().map(str::trim_end).collect();
    let text = lines.join(&format!("\n{}", " ".repeat(PROMPT.len())));
    write_line(format!("{PROMPT}{}", painted(&text, |text| repl.highlighted(text))))
}
