//! Programs that meet the outside: their arguments, their files, the clock, and reports of their errors.

use crate::home::Home;
use crate::scripts::{run, run_in};

#[test]
fn the_words_after_two_dashes_are_the_arguments() {
    assert_eq!(run(&["-e", "arguments()", "--", "a b", "--format", "3"]).1, "[\"a b\", \"--format\", \"3\"]\n");
}

#[test]
fn lines_are_read_as_people_save_them() {
    let home = Home::new();
    let wide = |order: fn(u16) -> [u8; 2]| "\u{feff}é; x²\r\n\r\nend".encode_utf16().flat_map(order).collect();
    let files: [Vec<u8>; 6] = [
        "é; x²\n\nend\n".into(),
        "\u{feff}é; x²\r\n\r\nend".into(),
        "e\u{301}; x²\r\rend\r".into(),
        b"\xe9; x\xb2\r\n\r\nend\r\n".into(),
        wide(u16::to_le_bytes),
        wide(u16::to_be_bytes),
    ];
    for bytes in files {
        home.write("answers.txt", &bytes);
        let (_, output, report) = run_in(&home, &["-e", "read_lines(\"answers.txt\")"]);
        assert_eq!(output, "[\"é; x²\", \"\", \"end\"]\n", "{bytes:?}: {report}");
    }
    let (status, _, report) = run_in(&home, &["-e", "read_lines(\"absent.txt\")"]);
    assert!(status == 1 && report.contains("absent.txt"), "{report}");
}

#[test]
fn try_does_not_catch_the_timeout() {
    let program = "while true { try(() -> { while true { } }, _ -> print(\"caught\")) }";
    let (status, output, _) = run(&["--timeout", "0.2", "--format", "json", "-e", program]);
    assert!(status == 1 && output.starts_with("{\"error\": {\"kind\": \"timeout\""), "{output}");
}

#[test]
fn an_error_in_the_prelude_points_at_the_users_call() {
    let (_, _, report) = run(&["-e", "m = [[1, 1], [1, 1]]\n2*inverse(m)"]);
    assert!(report.ends_with(" 2 | 2*inverse(m)\n   |   ^^^^^^^^^^\n"), "{report}");
}

#[test]
fn an_error_in_a_function_shows_the_chain_of_calls() {
    let (_, _, report) = run(&["-e", "inner(a) = 1/a\nouter(b) = 1 + inner(b - 1)\nouter(1)"]);
    assert!(report.contains(" 1 | inner(a) = 1/a\n"), "{report}");
    assert!(report.ends_with("  in inner(b - 1), at line 2\n  in outer(1), at line 3\n"), "{report}");
}
