//! The two output streams, and the spinner that shares the terminal with them.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use colored::Colorize;

use crate::budget;
use crate::render::{Charset, Page};

const SPINNER_DELAY: Duration = Duration::from_millis(500);
const SPINNER_STEP: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1b[K";
const PIECE: usize = 4096;
const NARROWEST: usize = 20;

/// Whether the spinner is on the screen. Whoever writes holds the lock.
static IS_SPINNING: Mutex<bool> = Mutex::new(false);

fn is_set(variable: &str) -> bool {
    std::env::var_os(variable).is_some_and(|value| !value.is_empty())
}

/// Whether errors go to a terminal that understands escape codes.
pub fn is_capable() -> bool {
    io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

pub fn choose_colours() {
    colored::control::set_override(is_capable() && !is_set("NO_COLOR"));
}

/// The columns of the terminal, as it is now, or else those that `COLUMNS` gives.
pub fn width() -> usize {
    let measured = terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| usize::from(width.0));
    let stated = || std::env::var("COLUMNS").ok()?.parse().ok();
    measured.or_else(stated).unwrap_or(Page::STANDARD.width).clamp(NARROWEST, u16::MAX.into())
}

/// A failure to write to standard error has nowhere to be reported.
fn write_aside(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

fn clear_screen_line() -> MutexGuard<'static, bool> {
    let mut is_spinning = IS_SPINNING.lock().unwrap_or_else(PoisonError::into_inner);
    if std::mem::take(&mut *is_spinning) {
        write_aside(ERASE_LINE);
    }
    is_spinning
}

/// Writes to standard output at once. When the reader has left, as `head` does, so do we.
pub fn write_line(line: String) -> io::Result<()> {
    let _lock = clear_screen_line();
    let line = line + "\n";
    // A terminal may take minutes over a long text, so Ctrl-C must be heard meanwhile.
    let is_slow = line.len() > PIECE && io::stdout().is_terminal();
    let mut rest = line.as_str();
    let mut outcome = Ok(());
    while !rest.is_empty() && outcome.is_ok() {
        let piece;
        (piece, rest) = rest.split_at(if is_slow { rest.floor_char_boundary(PIECE) } else { rest.len() });
        outcome = io::stdout().write_all(piece.as_bytes()).and_then(|()| io::stdout().flush());
        if is_slow {
            budget::poll();
        }
    }
    match outcome {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
        outcome => outcome,
    }
}

/// Writes a line to standard error.
pub fn remark(text: &str) {
    let _lock = clear_screen_line();
    write_aside(&format!("{text}\n"));
}

/// Removes what the terminal has echoed on this line, such as `^C`.
pub fn erase_line() {
    if is_capable() {
        write_aside(ERASE_LINE);
    }
}

pub fn erase_previous_line() {
    if is_capable() {
        write_aside(&format!("\x1b[A{ERASE_LINE}"));
    }
}

/// Shows the time that has passed, once work has taken a while, and until it is dropped.
pub struct Spinner(Option<(mpsc::Sender<()>, JoinHandle<()>)>);

impl Spinner {
    pub fn start(charset: Charset) -> Self {
        let (stop, stopped) = mpsc::channel();
        let start = Instant::now();
        let spin = move || {
            let mut wait = SPINNER_DELAY;
            for sign in charset.pick("⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏", "|/-\\").chars().cycle() {
                if stopped.recv_timeout(wait) != Err(RecvTimeoutError::Timeout) {
                    break;
                }
                let mut is_spinning = IS_SPINNING.lock().unwrap_or_else(PoisonError::into_inner);
                let text = format!("{sign} {:.1} s  (Ctrl-C stops it)", start.elapsed().as_secs_f64());
                write_aside(&format!("\r{}\x1b[K", text.dimmed()));
                (*is_spinning, wait) = (true, SPINNER_STEP);
            }
        };
        let is_wanted = is_capable() && io::stdout().is_terminal();
        Self(is_wanted.then(|| thread::Builder::new().spawn(spin).ok()).flatten().map(|thread| (stop, thread)))
    }
}

impl Drop for Spinner {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.0.take() {
            drop(stop);
            let _ = thread.join();
            drop(clear_screen_line());
        }
    }
}
