//! The predefined names by topic: as lists for `help`, and as the reference in the manual.

use super::{Entry, WIDTH};
use crate::lang::builtins::{Builtin, topics};
use crate::lang::globals::Globals;
use crate::lang::prelude::{Definition, is_public};
use crate::render::wrapped;
use crate::sorting::Arrange;

/// The topics that are about the language, and not lists of names.
const GUIDES: &[(&str, &str)] = &[("syntax", include_str!("syntax.txt"))];
const USAGE_WIDTH: usize = 22;

pub fn names() -> impl Iterator<Item = &'static str> {
    topics().into_iter().map(|(topic, _)| topic).chain(GUIDES.iter().map(|(topic, _)| *topic))
}

/// The names of a topic, in the order of the alphabet.
fn members(topic: &str) -> Vec<&'static str> {
    let builtins = topics().into_iter().filter(|(own, _)| *own == topic).flat_map(|(_, builtins)| builtins);
    let written = Definition::all().filter(|definition| definition.topic() == topic).map(Definition::name);
    let mut members: Vec<_> = builtins.map(Builtin::name).chain(written).filter(|name| is_public(name)).collect();
    members.arrange_by_key(|name| (!name.starts_with(char::is_alphabetic), name.to_lowercase(), *name));
    members.dedup();
    members
}

fn entries(topic: &str, globals: &Globals) -> Vec<Entry> {
    members(topic).into_iter().flat_map(|name| Entry::of_predefined(name, globals)).collect()
}

pub fn overview() -> String {
    let margin = names().map(str::len).max().unwrap_or(0) + 2;
    let line = |(topic, _): &(&str, _)| {
        let members = wrapped(&members(topic).join(" "), &" ".repeat(margin), WIDTH);
        format!("{topic:margin$}{}\n", members.trim_start())
    };
    let lines: String = topics().iter().map(line).collect();
    lines + "\nhelp(name) describes a name, help(topic) a topic, and help(syntax) the language."
}

/// A line for each name of the topic.
pub fn summary(topic: &str, globals: &Globals) -> Option<String> {
    if let Some((_, guide)) = GUIDES.iter().find(|(own, _)| *own == topic) {
        return Some(guide.trim_end().to_owned());
    }
    let line = |Entry { usage, description, .. }: &Entry| {
        let sentence = description.split_inclusive(". ").next().unwrap_or_default().trim_end();
        let indent = " ".repeat(USAGE_WIDTH + 4);
        let sentence = wrapped(sentence, &indent, WIDTH);
        match usage.len() > USAGE_WIDTH {
            true => format!("\n  {usage}\n{sentence}"),
            false => format!("\n  {usage:USAGE_WIDTH$}  {}", sentence.trim_start()),
        }
    };
    let lines: String = entries(topic, globals).iter().map(line).collect();
    (!lines.is_empty()).then(|| format!("The topic `{topic}`{lines}"))
}

/// Every entry, in Markdown.
pub fn reference(globals: &Globals) -> String {
    let links: Vec<_> = topics().iter().map(|(topic, _)| format!("[{topic}](#{topic})")).collect();
    let mut page = format!(
        "# Function reference\n\n`hermite reference` writes this page from the text that `help` shows.\n\n{}\n",
        links.join(" ·\n")
    );
    for (topic, _) in topics() {
        page += &format!("\n## {}{}\n", topic[..1].to_uppercase(), &topic[1..]);
        for Entry { usage, description, example } in entries(topic, globals) {
            page += &format!("\n### `{usage}`\n\n{}\n", wrapped(&markdown(&description), "", 110));
            page.extend(example.map(|(code, result)| format!("\n```text\n> {code}\n{result}\n```\n")));
        }
    }
    page
}

/// Keeps the `*` of a product, outside backquotes, from starting italics.
fn markdown(description: &str) -> String {
    let parts = description.split('`').enumerate();
    parts
        .map(|(index, part)| if index % 2 == 0 { part.replace('*', "\\*") } else { part.to_owned() })
        .collect::<Vec<_>>()
        .join("`")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_file_of_the_prelude_is_a_topic() {
        Definition::all().for_each(|own| assert!(names().any(|topic| topic == own.topic()), "{}", own.topic()));
    }
}
