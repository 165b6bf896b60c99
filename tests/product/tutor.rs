//! `hermite tutor` as a process: on a pseudo-terminal, its report, and the choice of a language.

use std::path::Path;
use std::process::Command;

use rexpect::error::Error;
use rexpect::session::spawn_command;

const PATIENCE_IN_MILLISECONDS: u64 = 30_000;

fn hermite(data: &Path, locale: &str, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hermite"));
    command
        .env_remove("LANGUAGE")
        .env("LC_ALL", locale)
        .env("TERM", "xterm")
        .env("XDG_DATA_HOME", data)
        .args(arguments);
    command
}

fn output(mut command: Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn a_pupil_works_on_a_terminal_and_the_teacher_sees_it() -> Result<(), Error> {
    let data = tempfile::tempdir()?;
    let mut terminal = spawn_command(hermite(data.path(), "C", &["tutor"]), Some(PATIENCE_IN_MILLISECONDS))?;
    for (prompt, line) in
        [("Your name: ", "Pupil 1"), ("Your choice: ", "3"), ("the clock. ", ""), ("2:00 = ", "x = 1")]
    {
        terminal.exp_string(prompt)?;
        terminal.send_line(line)?;
    }
    terminal.exp_string("last right line")?;
    terminal.exp_regex(r"\d:\d\d = ")?;
    terminal.send_control('d')?;
    terminal.exp_string("Goodbye")?;
    terminal.exp_eof()?;
    let report = output(hermite(data.path(), "C", &["tutor", "--report"]));
    assert!(report.starts_with("Pupil 1\n") && report.contains("solved instead of factored (1)"), "{report}");
    Ok(())
}

#[test]
fn the_language_comes_from_the_flag_or_else_the_locale() {
    let data = tempfile::tempdir().unwrap();
    let run = |locale, arguments: &[&str]| output(hermite(data.path(), locale, arguments));
    let code = "explain(factor(x^2 - 1))";
    assert!(run("fr_BE.UTF-8", &["-e", code]).contains("Produit remarquable"));
    assert!(run("fr_BE.UTF-8", &["--lang", "en", "-e", code]).contains("Identity"));
    assert!(run("de_DE.UTF-8", &["-e", code]).contains("Identity"));
    assert!(run("C", &["tutor", "--report", "--lang", "fr"]).starts_with("Aucun élève"));
    assert!(run("C", &["--lang", "fr", "tutor", "--report"]).starts_with("Aucun élève"));
}
