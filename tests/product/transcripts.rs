//! Runs the transcripts, the sessions in the manual, and the examples.

use std::fs;
use std::path::{Path, PathBuf};

use hermite::Session;

use crate::home::Home;

pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let paths: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .collect();
    assert!(!paths.is_empty(), "no .{extension} file in {folder}");
    paths
}

fn answer(session: &mut Session, code: &str) -> Vec<String> {
    match session.run(code) {
        Ok(outputs) => {
            let shown = outputs
                .iter()
                .map(|output| format!("{}{}", if output.is_note() { "note: " } else { "" }, output.plain()));
            shown.flat_map(|text| text.lines().map(str::to_owned).collect::<Vec<_>>()).collect()
        }
        Err(error) => vec![format!("error: {}", error.message)],
    }
}

/// In a transcript, `> ` starts an input, `| ` continues it, and the lines after it are the answer.
/// Empty lines and lines that start with `#` are for the reader.
fn mismatches(transcript: &str) -> Vec<String> {
    let replay = |session: &mut Session| {
        let mut wrong = Vec::new();
        for exchange in format!("\n{transcript}").split("\n> ").skip(1) {
            let mut lines = exchange.lines().peekable();
            let mut code = lines.next().unwrap().to_owned();
            while let Some(more) = lines.next_if(|line| line.starts_with("| ")) {
                code.extend(["\n", &more[2..]]);
            }
            let expected: Vec<_> = lines.filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
            let mut found = answer(session, &code);
            found.retain(|line| !line.is_empty());
            if found != expected {
                wrong.push(format!("> {code}\nexpected: {}\n   found: {}", expected.join("\n"), found.join("\n")));
            }
        }
        wrong
    };
    Session::with(replay).unwrap()
}

pub fn assert_none(wrong: &[String]) {
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n\n"));
}

#[test]
fn transcripts_replay() {
    let all = files("tests/transcripts", "txt").into_iter().map(|path| fs::read_to_string(path).unwrap());
    assert_none(&all.flat_map(|transcript| mismatches(&transcript)).collect::<Vec<_>>());
}

pub fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    [files(".", "md"), files("docs", "md")].concat().into_iter().map(|path| {
        let text = fs::read_to_string(&path).unwrap();
        (path, text)
    })
}

pub fn blocks<'p>(page: &'p str, label: &str) -> Vec<&'p str> {
    page.split(&format!("```{label}\n")).skip(1).map(|block| block.split("```").next().unwrap()).collect()
}

#[test]
fn the_sessions_in_the_manual_replay() {
    let wrong =
        pages().flat_map(|(_, page)| blocks(&page, "hermite").into_iter().flat_map(mismatches).collect::<Vec<_>>());
    assert_none(&wrong.collect::<Vec<_>>());
}

/// A comment `# => text` in an example promises that line of output.
#[test]
fn the_examples_run_and_keep_their_promises() {
    for path in files("examples", "cas") {
        let program = fs::read_to_string(&path).unwrap();
        let run = Home::new().hermite(&[path.to_str().unwrap()]).output().unwrap();
        assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
        let shown: Vec<_> = str::from_utf8(&run.stdout).unwrap().lines().collect();
        assert!(!shown.is_empty(), "{} shows nothing", path.display());
        let mut rest = shown.iter();
        for (_, promise) in program.lines().filter_map(|line| line.split_once("# => ")) {
            assert!(
                rest.any(|line| *line == promise),
                "{} does not show {promise}:\n{}",
                path.display(),
                shown.join("\n")
            );
        }
    }
}
