//! Descriptions and examples: a builtin carries its own, and a definition has them in the comment
//! above it, where a line that starts with `>` is the example and the next one its result.

pub mod topics;

use super::Value;
use super::builtins::Builtin;
use super::globals::Globals;
use super::source::Place;
use crate::render::wrapped;
use crate::syntax;

const WIDTH: usize = 79;
const QUOTED_DEFINITION: usize = 400;

pub struct Entry {
    pub usage: String,
    pub description: String,
    /// A program and what it prints.
    pub example: Option<(String, String)>,
}

impl Entry {
    pub fn of_name(name: &str, globals: &Globals) -> Option<Self> {
        let (value, place) = globals.look_up(name)?;
        let builtin = globals.as_function(value).filter(|function| matches!(function, Value::Builtin(_)));
        Some(Self::of(name, builtin.as_ref().unwrap_or(value), place))
    }

    fn of(name: &str, value: &Value, place: Option<&Place>) -> Self {
        match (value, place) {
            (Value::Builtin(builtin), _) => Self::of_builtin(builtin),
            (_, Some(place)) => Self::of_definition(name, value, place),
            (_, None) => Self { usage: name.to_owned(), description: summary(value), example: None },
        }
    }

    fn of_builtin(builtin: &Builtin) -> Self {
        let example = Some((builtin.example.to_owned(), builtin.result.to_owned()));
        let aliases = builtin.aliases().iter().map(|alias| format!(" Also written `{alias}`."));
        let description = std::iter::once(builtin.description.to_owned()).chain(aliases).collect();
        Self { usage: builtin.usage.to_owned(), description, example }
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
        let usage = Self::signature(name, value);
        let description = match value {
            _ if !prose.is_empty() => prose.join(" "),
            Value::Closure(_) => format!("It is defined by {}", place.on_one_line(QUOTED_DEFINITION)),
            _ => summary(value),
        };
        Self { usage, description, example }
    }

    /// The name with its parameters.
    pub fn signature(name: &str, value: &Value) -> String {
        match value {
            Value::Closure(closure) => match &closure.prototype.parameters[..] {
                all if syntax::is_name(name) => format!("{name}({})", all.join(", ")),
                [a, b] => format!("{a} {name} {b}"),
                all => format!("{name}{}", all.join(", ")),
            },
            Value::Builtin(builtin) => builtin.usage.to_owned(),
            _ => name.to_owned(),
        }
    }

    pub fn text(&self) -> String {
        let mut text = format!("{}\n{}", self.usage, wrapped(&self.description, "  ", WIDTH));
        if let Some((code, result)) = &self.example {
            text += &format!("\n\n  > {code}\n  {}", result.replace('\n', "\n  "));
        }
        text
    }
}

fn summary(value: &Value) -> String {
    format!("It is {}.", value.describe())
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
