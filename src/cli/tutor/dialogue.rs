//! The welcome, the menu, and the dialogue over one exercise.

use std::io;
use std::time::{Duration, Instant};

use super::console::{Console, Reply};
use super::report;
use crate::budget::{Budget, Interrupt};
use crate::error::Error;
use crate::number::Random;
use crate::tutor::Language;
use crate::tutor::course::{Attempt, Notice, Progress, Store};
use crate::tutor::diagnosis::Verdict;
use crate::tutor::exercise::GRADES;
use crate::tutor::explanation::{self, wrapped};
use crate::tutor::factoring::{Method, Route, Rules};
use crate::tutor::written::school_notation;

/// No line that belongs in an exercise takes this long to judge.
const THINKING_TIME: Duration = Duration::from_secs(10);

/// Why a level ends early.
pub enum Stop {
    Menu,
    Quit,
    Failed(io::Error),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Failed(error)
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(io::Error::other(error))
    }
}

pub type Flow<T = ()> = Result<T, Stop>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Finish {
    Flawless,
    /// After a mistake, or after being given a line.
    Helped,
    Unsolved,
}

pub struct Dialogue<'a> {
    console: &'a mut dyn Console,
    store: &'a Store,
    pub progress: Progress,
    pub random: Random,
    pub say: Language,
    /// What was last said about the progress file, so as not to say it after every exercise.
    last_notice: Option<String>,
}

pub fn converse(console: &mut dyn Console, store: &Store, seed: u64, say: Language) -> io::Result<()> {
    console.show(&say.welcome())?;
    let name = loop {
        match console.ask(&say.ask_name(), None)? {
            Reply::Line(name) if name.trim().is_empty() => {}
            Reply::Line(name) => break name,
            Reply::Late | Reply::End => return Ok(()),
        }
    };
    let (progress, notice) = store.open(name.trim());
    let mut dialogue = Dialogue { console, store, progress, random: Random::new(seed), say, last_notice: None };
    dialogue.notify(notice)?;
    dialogue.tell(&say.how_to_type())?;
    loop {
        match dialogue.menu() {
            Ok(()) | Err(Stop::Menu) => {}
            Err(Stop::Quit) => return dialogue.tell(&say.goodbye()),
            Err(Stop::Failed(error)) => return Err(error),
        }
    }
}

/// Runs mathematics on what the pupil typed, which may be too much for any machine.
pub fn within<T>(allowed: Duration, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    Budget::new(Interrupt::default(), Some(allowed)).run(work)?
}

impl Dialogue<'_> {
    pub fn show(&mut self, text: &str) -> io::Result<()> {
        self.console.show(text)
    }

    pub fn tell(&mut self, prose: &str) -> io::Result<()> {
        prose.split('\n').try_for_each(|paragraph| self.show(&wrapped(paragraph, "")))
    }

    pub fn show_solution(&mut self, route: &Route) -> io::Result<()> {
        let mut explanation = explanation::of_route(route, Rules::school(self.say));
        explanation.problem.insert_str(0, "       ");
        explanation.closing.pop();
        self.show(&explanation.text(school_notation))
    }

    /// `None` if the time ran out. The words that leave are understood at every prompt, in both languages.
    pub fn ask(&mut self, prompt: &str, allowed: Option<Duration>) -> Flow<Option<String>> {
        match self.console.ask(prompt, allowed)? {
            Reply::Line(line) if is_word(&line, Language::word_menu) => Err(Stop::Menu),
            Reply::Line(line) if is_word(&line, Language::word_quit) => Err(Stop::Quit),
            Reply::Line(line) => Ok(Some(line)),
            Reply::Late => Ok(None),
            Reply::End => Err(Stop::Quit),
        }
    }

    pub fn save(&mut self) -> io::Result<()> {
        self.notify(self.store.save(&self.progress))
    }

    fn notify(&mut self, notice: Option<Notice>) -> io::Result<()> {
        let text = notice.map(|notice| match notice {
            Notice::SetAside(_) => report::describe(&notice, self.say),
            _ => format!("{} {}", report::describe(&notice, self.say), self.say.not_saved()),
        });
        if let Some(new) = text.as_ref().filter(|_| text != self.last_notice) {
            self.tell(new)?;
        }
        self.last_notice = text;
        Ok(())
    }

    fn menu(&mut self) -> Flow {
        let say = self.say;
        let (learned, grade) = (self.progress.learned().len(), self.progress.grade());
        self.show(&format!("\n{}", say.menu(&learned, &Method::SCHOOL.len(), &grade, &GRADES)))?;
        loop {
            match self.ask(&say.ask_choice(), None)?.unwrap_or_default().trim() {
                "1" => return self.choose_lesson(),
                "2" => return self.practise(),
                "3" => return self.duel(),
                "4" | "q" => return Err(Stop::Quit),
                _ => self.tell(&say.choose_a_number(&4))?,
            }
        }
    }

    /// With a time limit, there are no hints.
    pub fn work_on(&mut self, solution: &Route, limit: Option<Duration>) -> Flow<Finish> {
        let (say, start) = (self.say, Instant::now());
        let mut attempt = Attempt::new(solution.start.clone(), say);
        self.show_current(&attempt, limit)?;
        loop {
            let left = limit.map(|limit| limit.saturating_sub(start.elapsed()));
            let clock = left.map(|left| left.as_secs_f64().round() as u64);
            let prompt = clock.map_or("  = ".to_owned(), |seconds| format!("{}:{:02} = ", seconds / 60, seconds % 60));
            let line = match self.ask(&prompt, left)? {
                Some(line) if !is_word(&line, Language::word_skip) => line,
                reply => {
                    self.tell(&if reply.is_some() { say.here_is_a_solution() } else { say.too_late() })?;
                    self.show_solution(solution)?;
                    return Ok(Finish::Unsolved);
                }
            };
            if line.trim().is_empty() {
                self.tell(&say.commands())?;
            } else if line.trim() == "?" || is_word(&line, Language::word_hint) {
                let hint = if limit.is_some() { Ok(say.no_hints()) } else { within(THINKING_TIME, || attempt.hint()) };
                self.comment(&school_notation(&hint.unwrap_or_else(|error| error.message)))?;
            } else if self.judge(&mut attempt, &line, limit)? {
                self.review(&attempt)?;
                return Ok(if attempt.is_flawless() { Finish::Flawless } else { Finish::Helped });
            }
        }
    }

    /// Returns whether the line ends the exercise.
    fn judge(&mut self, attempt: &mut Attempt, line: &str, limit: Option<Duration>) -> Flow<bool> {
        let diagnosis = match within(THINKING_TIME, || attempt.submit(line)) {
            Ok(diagnosis) => diagnosis,
            Err(error) => return Ok(self.comment(&self.say.cannot_read(&error)).map(|()| false)?),
        };
        self.comment(&diagnosis.message)?;
        if let Verdict::Mistaken(mistake) = diagnosis.verdict {
            self.progress.record_mistake(mistake);
            self.save()?;
            self.comment(&self.say.try_again_from())?;
            self.show_current(attempt, limit)?;
        }
        Ok(matches!(diagnosis.verdict, Verdict::Done(_)))
    }

    fn review(&mut self, attempt: &Attempt) -> Flow {
        let review = within(THINKING_TIME, || attempt.review())?;
        self.comment(&review.remarks.join(" "))?;
        Ok(review.shorter.map_or(Ok(()), |route| self.show_solution(&route))?)
    }

    /// In line with what is typed after the prompt, which is wider when it shows the clock.
    fn show_current(&mut self, attempt: &Attempt, limit: Option<Duration>) -> io::Result<()> {
        let indent = " ".repeat(if limit.is_some() { 7 } else { 4 });
        self.show(&format!("{indent}{}", school_notation(&attempt.current().to_string())))
    }

    fn comment(&mut self, prose: &str) -> io::Result<()> {
        self.show(&wrapped(prose, "        "))
    }
}

fn is_word(line: &str, word: fn(Language) -> String) -> bool {
    [Language::English, Language::French].into_iter().any(|language| line.trim().to_lowercase() == word(language))
}
