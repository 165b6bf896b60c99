//! Descriptions and examples: a builtin carries its own, and a definition has them in the comment
//! above it, where a line that starts with `>` is the example and the next one its result.

pub mod topics;

use super::Value;
use super::builtins::Builtin;
use super::globals::Globals;
use super::prelude::Definition;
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
    /// A name has two if the prelude extends a builtin.
    pub fn of_name(name: &str, globals: &Globals) -> Vec<Self> {
        let is_predefined =
            |value: &Value| globals.predefined_function(name).is_some_and(|own| own.is_identical(value));
        match globals.own_value(name) {
            Some(value) if let Some(Value::Builtin(builtin)) = globals.as_function(value) => {
                Self::of_predefined(builtin.name(), globals)
            }
            Some(value) if !is_predefined(value) && (globals.is_claimed(name) || !globals.is_predefined(name)) => {
                vec![Self::of_own(name, value, globals.definition(name))]
            }
            _ if globals.has_value(name) => Self::of_predefined(name, globals),
            _ => Vec::new(),
        }
    }

    fn of_predefined(name: &str, globals: &Globals) -> Vec<Self> {
        let builtin =
            if let Some(Value::Builtin(builtin)) = globals.prelude().builtin(name) { Some(*builtin) } else { None };
        let definition = Definition::named(builtin.map_or(name, |builtin| builtin.name()));
        let written = definition.map(|definition| Self::of_comment(definition.usage().to_owned(), &definition.place()));
        builtin.map(Self::of_builtin).into_iter().chain(written).collect()
    }

    fn of_own(name: &str, value: &Value, place: Option<&Place>) -> Self {
        let Some(place) = place else {
            return Self { usage: name.to_owned(), description: summary(value), example: None };
        };
        let entry = Self::of_comment(Self::signature(name, value), place);
        let description = match value {
            _ if !entry.description.is_empty() => entry.description,
            Value::Closure(_) => format!("It is defined by {}", place.on_one_line(QUOTED_DEFINITION)),
            _ => summary(value),
        };
        Self { description, ..entry }
    }

    fn of_builtin(builtin: &Builtin) -> Self {
        let example = Some((builtin.example.to_owned(), builtin.result.to_owned()));
        let aliases = builtin.aliases().iter().map(|alias| format!(" Also written `{alias}`."));
        let description = std::iter::once(builtin.description.to_owned()).chain(aliases).collect();
        Self { usage: builtin.usage.to_owned(), description, example }
    }

    fn of_comment(usage: String, place: &Place) -> Self {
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
        Self { usage, description: prose.join(" "), example }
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
        let entries = |name| Entry::of_name(name, globals).into_iter().map(move |entry| (name, entry));
        for (name, entry) in globals.names().into_iter().flat_map(entries) {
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
