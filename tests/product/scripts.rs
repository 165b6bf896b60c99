//! The command as a script or another program sees it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Stdio};

use crate::home::Home;

fn start(home: &Home, arguments: &[&str]) -> Child {
    home.hermite(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status, standard output and standard error.
pub fn run_in(home: &Home, arguments: &[&str]) -> (i32, String, String) {
    let output = home.hermite(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

pub fn run(arguments: &[&str]) -> (i32, String, String) {
    run_in(&Home::new(), arguments)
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
        r#"{"value": "a\n\"b", "latex": "\\begin{array}{l} \\texttt{a} \\\\ \\texttt{\"b} \\end{array}"}"#,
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
    let home = Home::new();
    home.write("lesson/parts/double.cas", "use \"two.cas\"\ndouble(n) = two*n\n");
    home.write("lesson/parts/two.cas", "two = 2");
    home.write("lesson/script.cas", "#!/usr/bin/env hermite\nuse \"parts/double.cas\"\ndouble(21)");
    assert_eq!(run_in(&home, &["lesson/script.cas"]), (0, "42\n".into(), String::new()));
}

#[test]
fn a_cycle_of_files_is_named_before_any_runs_twice() {
    let home = Home::new();
    home.write("a.cas", "print(1)\nuse \"b.cas\"");
    home.write("b.cas", "use \"./a.cas\"");
    let (status, output, report) = run_in(&home, &["a.cas"]);
    assert_eq!((status, output.as_str()), (1, "1\n"));
    assert!(report.contains("a.cas uses b.cas uses a.cas"), "{report}");
}

#[test]
fn a_script_may_be_saved_in_any_common_way() {
    let utf16: Vec<u8> =
        "\u{feff}e\u{301}te\u{301} = 3\r\nprint(“é”, été²)".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [&utf16[..], b"\xe9t\xe9 = 3\rprint(\x93\xe9\x94, \xe9t\xe9\xb2)\r"] {
        let home = Home::new();
        home.write("saved.cas", bytes);
        assert_eq!(home.screen(&["saved.cas"], ""), "é9\n");
        assert_eq!(home.screen(&[], bytes), "é9\n");
    }
}

#[test]
fn a_limit_can_be_lowered_and_raised() {
    let deep = "depth(n) = if n == 0 then 0 else 1 + depth(n - 1); depth(150000)";
    assert!(run(&["-e", deep]).2.contains("`recursion` is 100000"));
    assert_eq!(run(&["--limit", "recursion=200_000", "-e", deep]).1, "150000\n");
    assert!(run(&["--limit", "list-length=9", "-e", "1..10"]).2.contains("`list-length` is 9 items"));
    assert_eq!(run(&["--limit", "patience=3"]).0, 2);
}

#[test]
fn many_lawful_values_cannot_fill_the_memory() {
    let (status, _, report) = run(&["--limit", "memory=100", "-e", "n = 2^1000000; map(k -> n + k, 1..100000);"]);
    assert!(status == 1 && report.contains("`memory`"), "{report}");
}

#[test]
fn deep_input_is_refused_and_long_input_runs() {
    let home = Home::new();
    for (open, close) in
        [("(", ")"), ("[", "]"), ("{", "}"), ("sin(", ")"), ("-", ""), ("x^", ""), ("a -> ", ""), ("", "! ")]
    {
        let report = home.screen(&[], format!("{}x{}", open.repeat(100_000), close.repeat(100_000)));
        assert!(report.starts_with("error: the nesting is too deep") && report.len() < 400, "{report}");
    }
    assert_eq!(home.screen(&[], "x +\n".repeat(200_000) + "1"), "200000*x + 1\n");
}

#[test]
fn a_plot_is_written_as_svg_and_replaces_only_a_plot() {
    let home = Home::new();
    let plot = ["-e", r#"plot([1/x, x], x, -1, 1, file: "p.svg", title: "<script>&")"#];
    assert_eq!(home.screen(&plot, ""), "note: wrote p.svg\n");
    let svg = home.read("p.svg");
    assert_eq!(svg.matches("<polyline").count(), 3);
    assert!(svg.contains(">&lt;script&gt;&amp;</text>"), "{svg}");
    assert_eq!(home.screen(&plot, ""), "note: replaced p.svg\n");
    home.write("p.svg", "<svg>a drawing</svg>");
    assert!(home.screen(&plot, "").contains("not a plot by hermite"));
    assert_eq!(home.read("p.svg"), "<svg>a drawing</svg>");
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(run(&["completions", shell]).1.contains("keep-going"));
    }
}

#[test]
fn standard_input_is_answered_statement_by_statement() {
    let home = Home::new();
    let mut child = start(&home, &[]);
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
    let home = Home::new();
    let mut child = start(&home, &["-e", "while true { print(1) }"]);
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}
