//! Replays what the manual shows of the terminal, and the recorded screens.

use std::fs;
use std::path::Path;

use crate::home::Home;
use crate::transcripts::{assert_none, blocks, files, pages};

/// The lines that are compared. The line numbers of errors are left out: a terminal counts them
/// from each prompt, and a pipe from the start.
fn significant(text: &str) -> Vec<&str> {
    let is_margin =
        |margin: &str| margin.starts_with(' ') && margin.len() < 6 && margin.trim().chars().all(|c| c.is_ascii_digit());
    let lines = text.lines().filter(|line| !line.is_empty());
    lines
        .map(|line| line.split_once(" | ").filter(|(margin, _)| is_margin(margin)).map_or(line, |(_, code)| code))
        .collect()
}

fn difference(path: &Path, expected: &str, found: &str) -> Option<String> {
    let (expected, found) = (significant(expected), significant(found));
    let start = expected.iter().zip(&found).take_while(|(a, b)| a == b).count();
    let shown = |lines: &[&str]| lines[start..lines.len().min(start + 25)].join("\n");
    (expected != found)
        .then(|| format!("{}\nexpected:\n{}\nfound:\n{}", path.display(), shown(&expected), shown(&found)))
}

/// A screen of the REPL at 80 columns. `> ` starts an input, which goes on while a brace is open.
fn screen_difference(path: &Path, screen: &str) -> Option<String> {
    let (mut typed, mut expected, mut depth) = (String::new(), String::new(), 0);
    for line in screen.split_inclusive('\n') {
        match line.strip_prefix("> ").or((depth > 0).then_some(line)) {
            Some(input) => {
                depth = depth + input.matches('{').count() - input.matches('}').count();
                typed += input;
            }
            None => expected += line,
        }
    }
    difference(path, &expected, &Home::new().screen(&["-i", "--format", "pretty"], &typed))
}

/// The `repl` blocks of a page are one sitting.
#[test]
fn the_screens_replay() {
    let recorded =
        files("tests/screens", "txt").into_iter().map(|path| (path.clone(), fs::read_to_string(path).unwrap()));
    let screens = recorded.chain(pages().map(|(path, page)| (path, blocks(&page, "repl").concat())));
    assert_none(&screens.filter_map(|(path, screen)| screen_difference(&path, &screen)).collect::<Vec<_>>());
}

/// In a `console` block, `$ ` starts a line for the shell.
#[cfg(unix)]
#[test]
fn the_commands_in_the_manual_run() {
    let wrong = pages().filter_map(|(path, page)| {
        let console = blocks(&page, "console").concat();
        let (commands, expected): (Vec<_>, Vec<_>) =
            console.split_inclusive('\n').partition(|line| line.starts_with("$ "));
        let script: String = commands.iter().map(|line| &line[2..]).collect();
        difference(&path, &expected.concat(), &Home::new().shell(&script))
    });
    assert_none(&wrong.collect::<Vec<_>>());
}

#[test]
fn the_reference_is_up_to_date() {
    let written = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/reference.md")).unwrap();
    let is_current = written == Home::new().screen(&["reference"], "");
    assert!(is_current, "docs/reference.md is stale: run `cargo run -q -- reference > docs/reference.md`");
}
