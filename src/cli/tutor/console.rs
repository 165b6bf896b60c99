//! The screen, the keyboard and the clock, behind a trait so that tests can play the pupil.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use crate::cli::console::write_line;
use crate::tutor::Language;

pub enum Reply {
    Line(String),
    /// The time allowed ran out first.
    Late,
    /// The pupil has left.
    End,
}

pub trait Console {
    fn show(&mut self, text: &str) -> io::Result<()>;

    fn ask(&mut self, prompt: &str, allowed: Option<Duration>) -> io::Result<Reply>;
}

pub struct Terminal {
    editor: DefaultEditor,
    say: Language,
}

impl Terminal {
    pub fn new(say: Language) -> io::Result<Self> {
        Ok(Self { editor: DefaultEditor::new().map_err(io::Error::other)?, say })
    }

    fn read(&mut self, prompt: &str) -> io::Result<Reply> {
        loop {
            return match self.editor.readline(prompt) {
                Ok(line) => {
                    // The up arrow brings back a wrong line, to be mended.
                    self.editor.add_history_entry(&line).map_err(io::Error::other)?;
                    if !io::stdin().is_terminal() {
                        write_line(format!("{prompt}{line}"))?;
                    }
                    Ok(Reply::Line(line))
                }
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => continue,
                Err(ReadlineError::Eof | ReadlineError::Interrupted) => Ok(Reply::End),
                Err(error) => Err(io::Error::other(error)),
            };
        }
    }
}

impl Console for Terminal {
    fn show(&mut self, text: &str) -> io::Result<()> {
        write_line(text.to_owned())
    }

    fn ask(&mut self, prompt: &str, allowed: Option<Duration>) -> io::Result<Reply> {
        let Some(allowed) = allowed else {
            return self.read(prompt);
        };
        // The editor cannot be stopped, so another thread tells the pupil when the time is up.
        let (answered, answer) = mpsc::channel::<()>();
        let bell = self.say.time_is_up_press_enter();
        std::thread::Builder::new().spawn(move || match answer.recv_timeout(allowed) {
            Err(RecvTimeoutError::Timeout) => write!(io::stdout(), "\r\n{bell}\r\n"),
            _ => Ok(()),
        })?;
        let start = Instant::now();
        let reply = self.read(prompt)?;
        drop(answered);
        Ok(if matches!(reply, Reply::Line(_)) && start.elapsed() > allowed { Reply::Late } else { reply })
    }
}
