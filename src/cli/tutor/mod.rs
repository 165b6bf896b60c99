//! `hermite tutor`: the factoring course on a terminal.

use std::io;

use clap::{Arg, ArgAction, ArgMatches, Command};

use crate::tutor::Language;

#[derive(Clone, Copy)]
pub enum Task {
    Course,
    Report,
}

pub fn command() -> Command {
    let report = Arg::new("report").long("report").action(ArgAction::SetTrue);
    Command::new("tutor").about("The factoring course").arg(report.help("Show each pupil's levels and usual mistakes"))
}

pub fn language_argument() -> Arg {
    let argument = Arg::new("LANG").long("lang").global(true).value_parser(["en", "fr"]);
    argument.help("The language of explanations and of the course; by default, that of the locale")
}

pub fn language(matches: &ArgMatches) -> Language {
    let code = matches.get_one::<String>("LANG").cloned().or_else(sys_locale::get_locale);
    code.and_then(|code| Language::of_code(&code)).unwrap_or(Language::English)
}

impl Task {
    pub fn of(matches: &ArgMatches) -> Option<Self> {
        let matches = matches.subcommand_matches("tutor")?;
        Some(if matches.get_flag("report") { Self::Report } else { Self::Course })
    }

    pub fn run(self, _: Language) -> io::Result<()> {
        Err(io::Error::other("this build has no course"))
    }
}
