//! The arguments of the command.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, error::ErrorKind, value_parser};
use clap_complete::Shell;

use super::printer::Format;
use super::tutor;
use crate::budget::{Limits, Size};
use crate::render::Charset;
use crate::tutor::Language;

pub enum Input {
    File(PathBuf),
    Code(String),
    /// Standard input.
    Stream,
}

pub enum Task {
    Run(Vec<Input>),
    Demo(PathBuf),
    Tutor(tutor::Task),
    Reference,
    Completions(Shell),
}

pub struct Options {
    pub task: Task,
    /// For the script.
    pub words: Vec<String>,
    pub interactive: bool,
    pub reads_startup: bool,
    pub format: Option<Format>,
    pub charset: Charset,
    pub keep_going: bool,
    pub timeout: Option<Duration>,
    pub limits: Limits,
    pub language: Language,
}

fn command() -> Command {
    let flag = |name| Arg::new(name).long(name).action(ArgAction::SetTrue);
    let file = || Arg::new("FILE").value_parser(value_parser!(PathBuf)).value_hint(ValueHint::FilePath);
    let shell = Arg::new("SHELL").required(true).value_parser(value_parser!(Shell));
    Command::new("hermite")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .after_help("With no FILE and no CODE, opens the REPL on a terminal, and otherwise runs standard input.")
        .args_override_self(true)
        .disable_help_subcommand(true)
        .subcommands([
            Command::new("demo").about("Step through a script").arg(file().required(true).help("The script")),
            tutor::command(),
            Command::new("reference").about("Print the reference of all functions, in Markdown"),
            Command::new("completions").about("Print the completions for a shell").arg(shell),
        ])
        .args([
            file().help("A script to run; - is standard input"),
            Arg::new("WORDS")
                .last(true)
                .action(ArgAction::Append)
                .value_parser(value_parser!(PathBuf))
                .help("What the script gets from arguments()"),
            Arg::new("CODE")
                .short('e')
                .long("eval")
                .allow_hyphen_values(true)
                .action(ArgAction::Append)
                .help("Code to run, after FILE if both are given"),
            flag("interactive").short('i').global(true).help("Open the REPL afterwards"),
            Arg::new("FORMAT")
                .long("format")
                .global(true)
                .value_parser(Format::NAMES)
                .help("How to show values; pretty on a terminal, and plain elsewhere"),
            flag("ascii").global(true).help("Draw with ASCII characters only"),
            flag("keep-going").help("Go on after an error"),
            Arg::new("SECONDS")
                .long("timeout")
                .global(true)
                .value_parser(seconds)
                .help("The time allowed for each statement"),
            Arg::new("NAME=AMOUNT")
                .long("limit")
                .global(true)
                .action(ArgAction::Append)
                .value_parser(|text: &str| Limits::parse_setting(text))
                .help(format!("Set a limit: {}", Size::all().map(Size::name).collect::<Vec<_>>().join(", "))),
            flag("no-startup").help("Open the REPL without running the start-up file"),
            tutor::language_argument(),
        ])
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0);
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("expected a positive number of seconds")
}

pub fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command(), "hermite", &mut script);
    String::from_utf8_lossy(&script).trim_end().to_owned()
}

/// The script, and the words after `--`. If no program is named before it, the first word may name one.
fn script_and_words(matches: &ArgMatches) -> (Option<&PathBuf>, Vec<String>) {
    let mut words = matches.get_many::<PathBuf>("WORDS").into_iter().flatten().peekable();
    let is_script = |word: &&PathBuf| {
        let looks_so = word.as_os_str() == "-" || word.extension().is_some_and(|extension| extension == "cas");
        !matches.contains_id("CODE") && (looks_so || word.exists())
    };
    let script = matches.get_one("FILE").or_else(|| words.next_if(is_script));
    (script, words.map(|word| word.to_string_lossy().into_owned()).collect())
}

impl Task {
    fn of(matches: &ArgMatches, script: Option<&PathBuf>) -> Self {
        let file = script.map(|path| match path.to_str() {
            Some("-") => Input::Stream,
            _ => Input::File(path.clone()),
        });
        let code = matches.get_many::<String>("CODE").into_iter().flatten().cloned().map(Input::Code);
        let inputs: Vec<_> = file.into_iter().chain(code).collect();
        match matches.subcommand() {
            Some((name, _)) if !inputs.is_empty() => {
                command().error(ErrorKind::ArgumentConflict, format!("no script or code can precede `{name}`")).exit()
            }
            Some(("demo", own)) if let Some(path) = own.get_one::<PathBuf>("FILE") => Self::Demo(path.clone()),
            Some(("completions", own)) if let Some(shell) = own.get_one("SHELL") => Self::Completions(*shell),
            Some(("reference", _)) => Self::Reference,
            _ => tutor::Task::of(matches).map_or(Self::Run(inputs), Self::Tutor),
        }
    }
}

impl Options {
    /// A wrong call ends the process with status 2.
    pub fn from_arguments() -> Self {
        let matches = command().get_matches();
        let mut limits = Limits::default();
        for (size, amount) in matches.get_many::<(Size, u64)>("NAME=AMOUNT").into_iter().flatten() {
            limits.set(*size, *amount);
        }
        let (script, words) = script_and_words(&matches);
        Self {
            task: Task::of(&matches, script),
            words,
            interactive: matches.get_flag("interactive"),
            reads_startup: !matches.get_flag("no-startup"),
            format: matches.get_one::<String>("FORMAT").and_then(|name| Format::named(name)),
            charset: if matches.get_flag("ascii") { Charset::Ascii } else { Charset::Unicode },
            keep_going: matches.get_flag("keep-going"),
            timeout: matches.get_one("SECONDS").copied(),
            limits,
            language: tutor::language(&matches),
        }
    }
}
