//! Generates the parser, and an index of the prelude by which each definition is read when first used.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    index_the_prelude()?;
    lalrpop::Configuration::new().emit_rerun_directives(true).set_in_dir("grammar").process()
}

/// Writes all the files as one text, and a table of places in it, sorted by name.
fn index_the_prelude() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=stdlib");
    let mut paths = fs::read_dir("stdlib")?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "cas"));
    paths.sort();
    let mut text = String::new();
    for path in paths {
        let topic = path.file_stem().unwrap_or_default().to_string_lossy();
        write!(text, "\n\n{TOPIC_MARK}{topic}\n\n{}", fs::read_to_string(&path)?.replace('\r', "").trim_end())?;
    }
    let place = |part: &str| {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        [start, start + part.len()]
    };
    let mut rows = BTreeMap::new();
    for Statement { topic, whole, code } in statements(&text) {
        for head in heads(code) {
            let [name, head, topic, whole] = [name(head), head, topic, whole].map(place);
            let row = format!("Definition {{ name: {name:?}, head: {head:?}, topic: {topic:?}, text: {whole:?} }},\n");
            if rows.insert(&text[name[0]..name[1]], row).is_some() {
                return Err(format!("the prelude defines `{}` twice", &text[name[0]..name[1]]).into());
            }
        }
    }
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(folder.join("prelude.rs"), format!("&[\n{}]", rows.into_values().collect::<String>()))?;
    Ok(fs::write(folder.join("prelude.cas"), text)?)
}

const TOPIC_MARK: &str = "#topic ";

struct Statement<'t> {
    topic: &'t str,
    /// With the comment above it.
    whole: &'t str,
    code: &'t str,
}

/// A statement starts at the margin, and an empty line stands before it or before its comment.
fn statements(text: &str) -> Vec<Statement<'_>> {
    let starts_a_block = |at: &usize| text[*at..].starts_with(|c: char| !c.is_whitespace());
    let starts: Vec<usize> = text.match_indices("\n\n").map(|(at, _)| at + 2).filter(starts_a_block).collect();
    let ends = starts.iter().skip(1).copied().chain([text.len()]);
    let (mut topic, mut all) = ("", Vec::new());
    for whole in starts.iter().zip(ends).map(|(start, end)| text[*start..end].trim_end()) {
        let comment: usize = whole.split_inclusive('\n').take_while(|line| line.starts_with('#')).map(str::len).sum();
        match whole.strip_prefix(TOPIC_MARK) {
            Some(name) => topic = name,
            None if comment < whole.len() => all.push(Statement { topic, whole, code: &whole[comment..] }),
            None => {}
        }
    }
    all
}

/// The parts of `text` between the separators that are outside all brackets.
fn split_outside_brackets(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let is_separator = move |c: char| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        depth == 0 && c == separator
    };
    text.split(is_separator).map(str::trim)
}

/// What stands before each `=` of a definition.
fn heads(code: &str) -> Vec<&str> {
    let all = code.strip_prefix("rec ").map_or(vec![code], |all| split_outside_brackets(all, ',').collect());
    all.into_iter().filter_map(|definition| split_outside_brackets(definition, '=').next()).collect()
}

/// Of `name`, `name(a, b)`, `a +@ b` or `!@a`.
fn name(head: &str) -> &str {
    match head.split_once('(') {
        Some((name, _)) => name,
        None if head.starts_with('!') => head.trim_end_matches(char::is_alphanumeric),
        None => head.split(' ').nth(1).unwrap_or(head),
    }
}
