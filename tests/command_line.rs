//! The command as a script or another program sees it.

use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hermite"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// The exit status, standard output and standard error.
fn run(arguments: &[&str]) -> (i32, String, String) {
    let output = start(arguments).wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn write(name: &str, text: &str) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, text).unwrap();
    path.to_str().unwrap().to_owned()
}

#[test]
fn values_and_notes_go_to_their_own_streams() {
    let (status, output, remarks) = run(&["-e", "-1/2x"]);
    assert_eq!((status, output.as_str()), (0, "-x/2\n"));
    assert!(remarks.starts_with("note: `/2x` divides by 2"), "{remarks}");
}

#[test]
fn an_error_shows_its_line_and_marks_its_place() {
    let (status, output, report) = run(&["-e", "1\n2 + diff(x, 3)\n3"]);
    assert_eq!((status, output.as_str()), (1, "1\n"));
    assert!(report.ends_with(" 2 | 2 + diff(x, 3)\n   |             ^\n"), "{report}");
}

#[test]
fn json_has_one_line_for_each_value_and_error() {
    let (status, output, _) = run(&["--format", "json", "--keep-going", "-e", "x/2\n 1/0\nprint(\"a\\n\\\"b\")"]);
    let expected = [
        r#"{"value": "x/2", "latex": "\\frac{x}{2}"}"#,
        r#"{"error": {"kind": "math", "message": "division by zero", "line": 2, "column": 2}}"#,
        r#"{"value": "a\n\"b", "latex": "\\text{a \"b}"}"#,
    ];
    assert_eq!((status, output.lines().collect()), (1, expected.to_vec()));
}

#[test]
fn latex_is_a_format() {
    assert_eq!(run(&["--format", "latex", "-e", "sqrt(alpha)^3"]).1, "\\alpha^{\\frac{3}{2}}\n");
}

#[test]
fn a_wrong_call_has_status_two() {
    assert_eq!(run(&["--format", "morse"]).0, 2);
    assert_eq!(run(&["--timeout", "-1"]).0, 2);
}

#[test]
fn a_timeout_stops_one_statement() {
    let (status, output, report) = run(&["--timeout", "0.2", "--keep-going", "-e", "while true { 1 }\n7"]);
    assert_eq!((status, output.as_str()), (1, "7\n"));
    assert!(report.contains("timed out"), "{report}");
}

#[test]
fn a_script_finds_the_files_beside_it() {
    write("library.cas", "double(n) = 2n\n");
    let script = write("script.cas", "#!/usr/bin/env hermite\nuse \"library.cas\"\ndouble(21)");
    assert_eq!(run(&[&script]), (0, "42\n".into(), String::new()));
    let looping = write("looping.cas", "use \"looping.cas\"");
    assert!(run(&[&looping]).2.contains("cycle"));
}

#[test]
fn standard_input_is_answered_statement_by_statement() {
    let mut child = start(&[]);
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (question, expected) in [("a = 6; a*7\n", "42"), ("(a +\n1)\n", "7")] {
        input.write_all(question.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), expected);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = start(&["-e", "while true { print(1) }"]);
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}
