//! `hermite tutor`: the factoring course on a terminal.

mod console;
mod dialogue;
mod levels;
mod report;
#[cfg(test)]
mod tests;

use std::io;
use std::time::{SystemTime, UNIX_EPOCH};

use clap::{Arg, ArgAction, ArgMatches, Command};
use etcetera::BaseStrategy;

use super::console::write_line;
use crate::tutor::Language;
use crate::tutor::course::Store;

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

    pub fn run(self, say: Language) -> io::Result<()> {
        let data = etcetera::choose_base_strategy().map_err(io::Error::other)?.data_dir();
        let store = Store::new(data.join("hermite").join("pupils"));
        match self {
            Self::Report => write_line(report::report(&store, say)),
            Self::Course => {
                let seed = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_nanos() as u64);
                dialogue::converse(&mut console::Terminal::new(say)?, &store, seed, say)
            }
        }
    }
}
