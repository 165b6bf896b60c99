//! The arguments of the command.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Arg, ArgAction, Command, value_parser};

use super::printer::Format;
use super::tutor;
use crate::tutor::Language;

pub enum Input {
    File(PathBuf),
    Code(String),
    /// Standard input.
    Stream,
}

pub struct Options {
    pub inputs: Vec<Input>,
    pub interactive: bool,
    pub format: Format,
    pub keep_going: bool,
    pub timeout: Option<Duration>,
    pub language: Language,
    /// Present for `hermite tutor`.
    pub tutor: Option<tutor::Task>,
}

fn command() -> Command {
    let flag = |name| Arg::new(name).long(name).action(ArgAction::SetTrue);
    Command::new("hermite")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .after_help(
            "With no FILE and no CODE, opens the REPL on a terminal, and \
             otherwise runs standard input.",
        )
        .args_override_self(true)
        .disable_help_subcommand(true)
        .subcommand(tutor::command())
        .args([
            Arg::new("FILE").value_parser(value_parser!(PathBuf)).help("A script to run; - is standard input"),
            Arg::new("CODE")
                .short('e')
                .long("eval")
                .allow_hyphen_values(true)
                .action(ArgAction::Append)
                .help("Code to run, after FILE if both are given"),
            flag("interactive").short('i').help("Open the REPL afterwards"),
            Arg::new("FORMAT").long("format").value_parser(["plain", "latex", "json"]).help("How to show values"),
            flag("keep-going").help("Go on after an error"),
            Arg::new("SECONDS").long("timeout").value_parser(seconds).help("The time allowed for each statement"),
            tutor::language_argument(),
        ])
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0);
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("expected a positive number of seconds")
}

impl Options {
    /// A wrong call ends the process with status 2.
    pub fn from_arguments() -> Self {
        let matches = command().get_matches();
        let file = matches.get_one::<PathBuf>("FILE").map(|path| match path.to_str() {
            Some("-") => Input::Stream,
            _ => Input::File(path.clone()),
        });
        let code = matches.get_many::<String>("CODE").into_iter().flatten().cloned().map(Input::Code);
        Self {
            inputs: file.into_iter().chain(code).collect(),
            interactive: matches.get_flag("interactive"),
            format: match matches.get_one::<String>("FORMAT").map(String::as_str) {
                Some("latex") => Format::Latex,
                Some("json") => Format::Json,
                _ => Format::Plain,
            },
            keep_going: matches.get_flag("keep-going"),
            timeout: matches.get_one("SECONDS").copied(),
            language: tutor::language(&matches),
            tutor: tutor::Task::of(&matches),
        }
    }
}
