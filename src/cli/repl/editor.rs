//! The line editor: colours, hints, completion, unfinished statements and history.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::io;
use std::rc::Rc;

use colored::Colorize;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::MemHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{
    Cmd, CompletionType, ConditionalEventHandler, Config, Context, Editor, Event, EventContext, EventHandler, Helper,
    KeyCode, KeyEvent, Modifiers, RepeatCount,
};
use unicode_width::UnicodeWidthStr;

use super::Repl;
use super::commands::Command;
use super::highlight::highlighted;
use super::history::History;
use super::vocabulary::Vocabulary;
use crate::budget::Budget;
use crate::cli::printer::note;
use crate::cli::{console, report};
use crate::error::Error;
use crate::lang::Origin;
use crate::syntax;

pub const PROMPT: &str = "> ";
const RECALLED_ENTRIES: usize = 10_000;
/// A longer entry gets no colours and no hints, which would be found again at each key.
const LONGEST_ASSISTED: usize = 10_000;
/// The keys that a presenter's clicker sends are among them.
const STEP_KEYS: [KeyCode; 3] = [KeyCode::Char(' '), KeyCode::Right, KeyCode::PageDown];

pub enum Reply {
    Entry(String),
    End,
}

pub struct Keyboard {
    editor: Editor<Assistant, MemHistory>,
    history: Option<History>,
}

impl Keyboard {
    pub fn new(repl: &Repl) -> io::Result<Self> {
        let config = Config::builder().max_history_size(RECALLED_ENTRIES).map_err(io::Error::other)?;
        let config = config.completion_type(CompletionType::List).completion_show_all_if_ambiguous(true).build();
        let entries = MemHistory::with_config(&config);
        let mut editor = Editor::with_history(config, entries).map_err(io::Error::other)?;
        editor.set_helper(Some(Assistant {
            vocabulary: repl.vocabulary.clone(),
            files: FilenameCompleter::new(),
            invitation: None,
            is_final: Cell::new(false),
        }));
        let history = History::of_user();
        for entry in history.iter().flat_map(|history| history.recall().unwrap_or_default()) {
            editor.add_history_entry(entry).map_err(io::Error::other)?;
        }
        Ok(Self { editor, history })
    }

    pub fn read(&mut self) -> io::Result<Reply> {
        let mut has_panicked = false;
        loop {
            let typed = match Budget::current().run(|| self.editor.readline(PROMPT)) {
                Ok(typed) => typed,
                Err(bug) if has_panicked => return Err(io::Error::other(bug)),
                Err(bug) => {
                    console::remark(&report::describe(&bug.into()));
                    has_panicked = true;
                    continue;
                }
            };
            match typed {
                Ok(entry) => {
                    self.remember(entry.trim_end());
                    return Ok(Reply::Entry(entry));
                }
                Err(ReadlineError::Interrupted) => {}
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    note("the terminal sent text that is not UTF-8");
                }
                Err(ReadlineError::Eof) => return Ok(Reply::End),
                Err(error) => return Err(io::Error::other(error)),
            }
        }
    }

    /// As [`Self::read`], but an empty line shows `invitation`, and one key enters it.
    pub fn read_or_step(&mut self, invitation: String) -> io::Result<Reply> {
        if let Some(assistant) = self.editor.helper_mut() {
            assistant.invitation = Some(invitation);
        }
        for key in STEP_KEYS {
            self.editor.bind_sequence(KeyEvent(key, Modifiers::NONE), EventHandler::Conditional(Box::new(Step)));
        }
        self.read()
    }

    fn remember(&mut self, entry: &str) {
        if self.editor.add_history_entry(entry).is_ok_and(|is_new| is_new)
            && let Some(history) = &self.history
            && let Err(error) = history.add(entry)
        {
            note(&format!("history is not kept: {}", Error::of_file("write", history.path(), &error)));
            self.history = None;
        }
    }
}

/// A line that is pasted from a manual or a terminal may come with its prompt.
pub fn without_prompts(entry: &str) -> String {
    if !entry.starts_with(PROMPT) {
        return entry.to_owned();
    }
    entry.split_inclusive('\n').map(|line| line.strip_prefix(PROMPT).unwrap_or(line)).collect()
}

struct Step;

impl ConditionalEventHandler for Step {
    fn handle(&self, _: &Event, _: RepeatCount, _: bool, context: &EventContext) -> Option<Cmd> {
        context.line().is_empty().then_some(Cmd::AcceptLine)
    }
}

struct Assistant {
    vocabulary: Rc<RefCell<Vocabulary>>,
    files: FilenameCompleter,
    invitation: Option<String>,
    /// The entry is being drawn for the last time, so no bracket is marked.
    is_final: Cell<bool>,
}

impl Helper for Assistant {}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if is_unfinished(context.input()) { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

fn is_unfinished(entry: &str) -> bool {
    let entry = without_prompts(entry);
    let lines: Vec<_> = entry.split('\n').collect();
    let last_command = lines.iter().rposition(|line| Command::of_line(line, &Origin::Typed).is_some());
    let code = lines[last_command.map_or(0, |index| index + 1)..].join("\n");
    // Two empty lines give up, and show what was missing.
    !code.ends_with("\n\n") && syntax::is_unfinished(&code)
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..cursor];
        if [":load ", ":save ", ":save! ", "use \""].iter().any(|start| typed.starts_with(start)) {
            return self.files.complete_path(line, cursor);
        }
        let (start, words) = self.vocabulary.borrow().completions(typed);
        Ok((start, words.into_iter().map(|word| Pair { display: word.clone(), replacement: word }).collect()))
    }
}

/// Shown as a comment, so that without colours it is not taken for typed text.
struct Aside(String);

impl Hint for Aside {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Aside;

    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Aside> {
        let text = match line.len() {
            0 => self.invitation.clone()?,
            1..LONGEST_ASSISTED if line.strip_suffix('\n').is_some_and(is_unfinished) => match syntax::parse(line) {
                Ok(_) => "`else ...` goes on; Enter runs it as it is".to_owned(),
                Err(_) => "the statement goes on; Ctrl-C drops it".to_owned(),
            },
            1..LONGEST_ASSISTED => self.vocabulary.borrow().signature(&line[..cursor])?.to_owned(),
            _ => return None,
        };
        let text = format!("   # {text}");
        let used = PROMPT.len() + line.rsplit('\n').next().unwrap_or_default().width();
        (used + text.width() < console::width()).then_some(Aside(text))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if line.len() >= LONGEST_ASSISTED {
            return line.into();
        }
        highlighted(line, (!self.is_final.get()).then_some(cursor), &self.vocabulary.borrow()).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        hint.dimmed().to_string().into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        line.len() < LONGEST_ASSISTED && colored::control::SHOULD_COLORIZE.should_colorize()
    }
}
