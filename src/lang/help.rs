//! Descriptions and examples: a builtin carries its own, and a definition has them in the comment
//! above it, where a line that starts with `>` is the example and the next one its result.

use super::builtins::{Builtin, TOPICS};
use super::globals::Globals;
use super::source::Place;
use super::{Value, prelude};
use crate::syntax;

const WIDTH: usize = 78;

pub struct Entry {
    pub usage: String,
    pub description: String,
    /// A program and what it prints.
    pub example: Option<(String, String)>,
}

impl Entry {
    pub fn of_name(name: &str, globals: &Globals) -> Option<Self> {
        let (value, place) = globals.look_up(name)?;
        Some(match (value, place) {
            (Value::Builtin(builtin), _) => Self::of_builtin(builtin),
            (_, Some(place)) => Self::of_definition(name, value, place),
            (_, None) => Self { usage: name.to_owned(), description: summary(value), example: None },
        })
    }

    fn of_builtin(builtin: &Builtin) -> Self {
        let example = Some((builtin.example.to_owned(), builtin.result.to_owned()));
        Self { usage: builtin.usage.to_owned(), description: builtin.description.to_owned(), example }
    }

    fn of_definition(name: &str, value: &Value, place: &Place) -> Self {
        let above = place.lines_above().lines().rev();
        let mut comment: Vec<_> = above
            .map_while(|line| line.trim().strip_prefix('#'))
            .filter(|line| !line.starts_with('!'))
            .map(str::trim)
            .collect();
        comment.reverse();
        let (prose, example) =
            comment.split_at(comment.iter().position(|line| line.starts_with('>')).unwrap_or(comment.len()));
        let example = example.split_first().map(|(code, result)| (code[1..].trim().to_owned(), result.join("\n")));
        let usage = match value {
            Value::Closure(closure) => match &closure.prototype.parameters[..] {
                all if syntax::is_name(name) => format!("{name}({})", all.join(", ")),
                [a, b] => format!("{a} {name} {b}"),
                all => format!("{name}{}", all.join(", ")),
            },
            _ => name.to_owned(),
        };
        let description = if prose.is_empty() { summary(value) } else { prose.join(" ") };
        Self { usage, description, example }
    }

    pub fn text(&self) -> String {
        let mut text = format!("{}\n{}", self.usage, wrapped(self.description.split(' ')));
        if let Some((code, result)) = &self.example {
            text += &format!("\n\n  > {code}\n  {}", result.replace('\n', "\n  "));
        }
        text
    }
}

fn summary(value: &Value) -> String {
    format!("It is {}.", value.describe())
}

/// Indented lines of words.
fn wrapped<'a>(words: impl Iterator<Item = &'a str>) -> String {
    let mut lines = vec![String::from(" ")];
    for word in words {
        match lines.last_mut() {
            Some(line) if line.len() == 1 || line.chars().count() + word.len() < WIDTH => *line += &format!(" {word}"),
            _ => lines.push(format!("  {word}")),
        }
    }
    lines.join("\n")
}

fn topic_of(name: &str, globals: &Globals) -> Option<&'static str> {
    let is_here = |builtins: &[Builtin]| builtins.iter().any(|builtin| builtin.name() == name);
    if let Some((topic, _)) = TOPICS.iter().find(|(_, builtins)| is_here(builtins)) {
        return Some(topic);
    }
    let source = &globals.look_up(name)?.1?.source;
    prelude::FILES.iter().find(|(_, text)| *text == source.text).map(|(topic, _)| *topic)
}

/// The predefined names by topic: all topics, or the one named.
pub fn overview(only: Option<&str>, globals: &Globals) -> Option<String> {
    let names: Vec<_> = globals.names().into_iter().map(|name| (topic_of(name, globals), name)).collect();
    let topics = TOPICS.iter().map(|(topic, _)| *topic).filter(|topic| only.is_none_or(|only| only == *topic));
    let sections: Vec<_> = topics
        .map(|topic| {
            let members = names.iter().filter(|(own, _)| *own == Some(topic));
            format!("{topic}\n{}", wrapped(members.map(|(_, name)| *name)))
        })
        .collect();
    (!sections.is_empty()).then(|| sections.join("\n"))
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;
    use crate::Session;
    use crate::lang::Interpreter;

    #[test]
    fn every_predefined_name_has_a_true_example() {
        let interpreter = Interpreter::new(Rc::new(|_| Ok(())));
        let globals = interpreter.globals();
        let mut wrong = Vec::new();
        for name in globals.names() {
            let entry = Entry::of_name(name, globals).unwrap();
            let (code, result) = entry.example.unwrap_or_else(|| panic!("`{name}` has no example"));
            assert!(entry.description.ends_with('.'), "`{name}` has no description");
            let shown = Session::with(|session| session.run(&code)).unwrap();
            let last = shown.map(|outputs| outputs.last().map(|output| output.plain().to_owned()));
            if last != Ok(Some(result)) {
                wrong.push(format!("{code} gives {last:?}"));
            }
        }
        assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    }
}
