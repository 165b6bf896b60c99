//! The REPL on a pseudo-terminal.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use rexpect::error::Error;
use rexpect::session::{PtySession, spawn_command};

const PATIENCE_IN_MILLISECONDS: u64 = 30_000;

fn open(data: &Path) -> Result<PtySession, Error> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hermite"));
    command.env("TERM", "xterm").env("NO_COLOR", "1").env("XDG_DATA_HOME", data).args(["--format", "plain"]);
    let mut terminal = spawn_command(command, Some(PATIENCE_IN_MILLISECONDS))?;
    terminal.exp_string("> ")?;
    Ok(terminal)
}

/// Types a line, and waits for the answer and then for the prompt.
fn ask(terminal: &mut PtySession, line: &str, answer: &str) -> Result<(), Error> {
    terminal.send_line(line)?;
    terminal.exp_string(answer)?;
    terminal.exp_string("> ").map(drop)
}

fn leave(mut terminal: PtySession) -> Result<(), Error> {
    terminal.send_control('d')?;
    terminal.exp_eof().map(drop)
}

#[test]
fn definitions_survive_errors_and_interruptions_and_history_survives_the_end() -> Result<(), Error> {
    let data = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("terminal-{}", std::process::id()));
    let mut terminal = open(&data)?;
    ask(&mut terminal, "a = 111; a*3", "333")?;
    ask(&mut terminal, "a/0", "error: division by zero")?;
    terminal.send_line("(a +")?;
    ask(&mut terminal, "1000)", "1111")?;
    terminal.send_line("{ print(a*5); while true { 1 } }")?;
    terminal.exp_string("555")?;
    terminal.send_control('c')?;
    terminal.exp_string("error: interrupted")?;
    terminal.exp_string("> ")?;
    ask(&mut terminal, "a*7", "777")?;
    ask(&mut terminal, "2^20", "1048576")?;
    leave(terminal)?;

    let mut terminal = open(&data)?;
    let up_arrow = "\x1b[A";
    ask(&mut terminal, up_arrow, "1048576")?;
    leave(terminal)?;
    Ok(std::fs::remove_dir_all(data)?)
}
