//! The REPL and the demo on a pseudo-terminal.

use std::process::Command;

use rexpect::error::Error;
use rexpect::session::{PtySession, spawn_command};

use crate::home::Home;

const PATIENCE_IN_MILLISECONDS: u64 = 30_000;
const UP_ARROW: &str = "\x1b[A";

fn open(command: Command) -> Result<PtySession, Error> {
    let mut terminal = spawn_command(command, Some(PATIENCE_IN_MILLISECONDS))?;
    terminal.exp_string("> ")?;
    Ok(terminal)
}

fn open_plain(home: &Home, arguments: &[&str]) -> Result<PtySession, Error> {
    let mut command = home.hermite(arguments);
    command.env("NO_COLOR", "1").args(["--format", "plain"]);
    open(command)
}

/// Presses keys, and returns what appears up to the answer.
fn press(terminal: &mut PtySession, keys: &str, answer: &str) -> Result<String, Error> {
    terminal.send(keys)?;
    terminal.flush()?;
    terminal.exp_string(answer)
}

/// Types a line, and waits for the answer and then for the prompt.
fn ask(terminal: &mut PtySession, line: &str, answer: &str) -> Result<String, Error> {
    let seen = press(terminal, &format!("{line}\r"), answer)?;
    Ok(seen + &terminal.exp_string("> ")?)
}

fn leave(mut terminal: PtySession) -> Result<(), Error> {
    terminal.send_control('d')?;
    terminal.exp_eof().map(drop)
}

#[test]
fn definitions_survive_errors_and_interruptions() -> Result<(), Error> {
    let home = Home::new();
    let mut terminal = open_plain(&home, &[])?;
    ask(&mut terminal, "a = 111; a*3", "333")?;
    ask(&mut terminal, "a/0", "error: division by zero")?;
    ask(&mut terminal, "(a +\r1000)", "1111")?;
    press(&mut terminal, "while true { 1 }\r", " s  (Ctrl-C stops it)")?;
    terminal.send_control('c')?;
    terminal.exp_string("error: interrupted")?;
    terminal.exp_string("> ")?;
    ask(&mut terminal, "a*7", "777")?;
    leave(terminal)
}

#[test]
fn history_survives_a_crash_and_two_repls() -> Result<(), Error> {
    let home = Home::new();
    let (mut first, mut second) = (open_plain(&home, &[])?, open_plain(&home, &[])?);
    ask(&mut first, "2^20", "1048576")?;
    ask(&mut second, "3^10", "59049")?;
    ask(&mut first, "5^8", "390625")?;
    first.process_mut().kill(rexpect::process::Signal::SIGKILL)?;
    leave(second)?;
    assert_eq!(home.read("data/hermite/history"), "#V2\n2^20\n3^10\n5^8\n");
    let mut third = open_plain(&home, &[])?;
    ask(&mut third, &UP_ARROW.repeat(2), "59049")?;
    leave(third)
}

#[test]
fn the_editor_completes_hints_and_takes_pastes() -> Result<(), Error> {
    let home = Home::new();
    let mut terminal = open_plain(&home, &[])?;
    ask(&mut terminal, "\x1b[200~triple(amount) =\n  3amount\n:order 3\ntriple(sinus)\n\x1b[201~", "3*z + O(z^3)")?;
    press(&mut terminal, "trip\t(", "# triple(amount)")?;
    ask(&mut terminal, "111)", "333")?;
    ask(&mut terminal, "10^4\r10^5", "100000")?;
    leave(terminal)
}

#[test]
fn code_is_coloured_unless_no_color_is_set() -> Result<(), Error> {
    let home = Home::new();
    let mut coloured = open(home.hermite(&[]))?;
    press(&mut coloured, "sin(x)", "\x1b[36msin\x1b[0m\x1b[1;4m(\x1b[0mx\x1b[1;4m)")?;
    ask(&mut coloured, "^2", "ans1 = ")?;
    leave(coloured)?;
    let mut plain = open_plain(&home, &[])?;
    let seen = ask(&mut plain, "sin(1)/0", "error: division")?;
    assert!(!seen.contains("\x1b[0m"), "{seen:?}");
    leave(plain)
}

#[test]
fn a_demo_steps_at_one_key() -> Result<(), Error> {
    let home = Home::new();
    home.write("lesson.cas", "n = 11\n# Its cube.\nn^3\n");
    let mut terminal = open_plain(&home, &["demo", "lesson.cas"])?;
    press(&mut terminal, " ", "Its cube.")?;
    terminal.exp_string("step 2 of 2")?;
    ask(&mut terminal, "n * n", "121")?;
    press(&mut terminal, " ", "1331")?;
    terminal.exp_string("Space: end")?;
    terminal.send_line("")?;
    terminal.exp_eof().map(drop)
}
