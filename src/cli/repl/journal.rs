//! The work so far, as `:save` writes it: a script of the statements that succeeded.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{Error, Result};
use crate::lang::{Globals, Place, Statement, Value};
use crate::sorting::Arrange;
use crate::syntax::names;

enum Step {
    /// With the name of its result, if it showed one.
    Ran {
        place: Place,
        is_silent: bool,
        result: Option<String>,
    },
    Used(PathBuf),
    /// What a statement left in a name before it failed. `None` if it cleared the name.
    Left {
        name: String,
        value: Option<Value>,
    },
    Remark(String),
}

#[derive(Default)]
pub struct Journal {
    steps: Vec<Step>,
    /// What was last written to each file. A file that still holds just that may be written again.
    written: FxHashMap<PathBuf, String>,
}

/// A statement that is about to run.
pub struct Draft {
    place: Place,
    is_silent: bool,
    used_file: Option<PathBuf>,
    before: FxHashMap<String, Value>,
}

impl Draft {
    pub fn new(statement: &Statement, globals: &Globals) -> Self {
        let (place, used_file) = (statement.place(), statement.used_file());
        let mut draft = Self { place, is_silent: statement.is_silent(), used_file, before: FxHashMap::default() };
        draft.before = draft.bindings(globals);
        draft
    }

    /// The user's values for the names that the statement can bind.
    fn bindings(&self, globals: &Globals) -> FxHashMap<String, Value> {
        let owned = |(name, value): (&str, &Value)| (name.to_owned(), value.clone());
        if self.used_file.is_some() {
            return globals.bindings().map(owned).collect();
        }
        let own = names(self.place.text()).filter(|name| globals.is_claimed(name));
        own.filter_map(|name| Some(owned((name, globals.own_value(name)?)))).collect()
    }
}

impl Journal {
    pub fn record(&mut self, Draft { place, is_silent, used_file, .. }: Draft, result: Option<String>) {
        self.steps.push(match used_file {
            Some(path) => Step::Used(std::path::absolute(&path).unwrap_or(path)),
            None => Step::Ran { place, is_silent, result },
        });
    }

    pub fn record_failure(&mut self, mut draft: Draft, globals: &Globals) {
        let mut changes = Vec::new();
        for (name, value) in draft.bindings(globals) {
            if !draft.before.remove(&name).is_some_and(|old| old.is_identical(&value)) {
                changes.push((name, Some(value)));
            }
        }
        changes.extend(draft.before.into_keys().map(|name| (name, None)));
        changes.arrange_by(|(a, _), (b, _)| a.cmp(b));
        self.steps.extend(changes.into_iter().map(|(name, value)| Step::Left { name, value }));
    }

    pub fn remark(&mut self, text: &str) {
        self.steps.push(Step::Remark(text.to_owned()));
    }

    /// The script for a file in `folder`, and the names whose values it lacks.
    fn script(&self, folder: &Path) -> Result<(String, Vec<&str>)> {
        let code = self
            .steps
            .iter()
            .filter_map(|step| if let Step::Ran { place, .. } = step { Some(place.text()) } else { None });
        let mentioned: FxHashSet<_> = code.flat_map(names).collect();
        let (mut script, mut unsaved) = (String::new(), Vec::new());
        for step in &self.steps {
            script += &match step {
                Step::Ran { place, is_silent, result } => {
                    statement(place, *is_silent, result.as_deref().filter(|name| mentioned.contains(name)))
                }
                Step::Used(path) => {
                    let path = path.strip_prefix(folder).unwrap_or(path);
                    format!("use {}", Value::from(path.to_string_lossy().into_owned()).plain()?)
                }
                Step::Left { name, value: None } => format!("clear({name})"),
                Step::Left { name, value: Some(value) } if value.reads_back() => {
                    format!("{name} = {}  # as a statement that failed left it", value.plain()?)
                }
                Step::Left { name, .. } => {
                    unsaved.push(name.as_str());
                    format!("# Here a statement that failed gave `{name}` a value.")
                }
                Step::Remark(text) => format!("# {text}"),
            };
            script.push('\n');
        }
        Ok((script, unsaved))
    }

    /// Writes the script whole or not at all. Returns the names whose values it lacks.
    pub fn save(&mut self, path: &Path, may_replace: bool) -> Result<Vec<String>> {
        let failure = |error: io::Error| Error::of_file("write", path, &error);
        let target = path.canonicalize().or_else(|_| std::path::absolute(path)).map_err(failure)?;
        let folder = target.parent().unwrap_or(&target);
        let is_target = |used: &Path| used.canonicalize().is_ok_and(|used| used == target);
        if self.steps.iter().any(|step| matches!(step, Step::Used(used) if is_target(used))) {
            return Err(failure(io::Error::other("this work uses that file; choose another name")));
        }
        let is_as_written = |text: &String| std::fs::read(&target).is_ok_and(|bytes| bytes == text.as_bytes());
        if target.exists()
            && !(target.is_file() && (may_replace || self.written.get(&target).is_some_and(is_as_written)))
        {
            let advice =
                if target.is_file() { "it exists; `:save!` replaces it" } else { "it is not an ordinary file" };
            return Err(failure(io::Error::other(advice)));
        }
        let (script, unsaved) = self.script(folder)?;
        let unsaved = unsaved.into_iter().map(str::to_owned).collect();
        write_whole(&target, folder, &script).map_err(failure)?;
        self.written.insert(target, script);
        Ok(unsaved)
    }
}

fn write_whole(path: &Path, folder: &Path, text: &str) -> io::Result<()> {
    let mut file = tempfile::Builder::new().make_in(folder, |temporary| std::fs::File::create_new(temporary))?;
    if let Ok(old) = path.metadata() {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}

/// A statement with its comments. One whose result is used later binds that result's name.
fn statement(place: &Place, is_silent: bool, result: Option<&str>) -> String {
    let (code, source) = (place.text(), &place.source.text);
    let above = &source[..place.span.start()];
    let is_comment = |line: &str| line.trim().is_empty() || line.trim_start().starts_with('#');
    let above = if above.lines().all(is_comment) { place.lines_above() } else { "" };
    let after = source[place.span.end()..].trim_start_matches([';', ' ', '\t']).trim_end();
    let remark = if after.starts_with('#') && !after.contains('\n') { format!("  {after}") } else { String::new() };
    match result {
        // In a branch of a statement `a = b` binds, and in a value it is an equation.
        Some(name) if code.starts_with("if") || code.starts_with("match") => {
            format!("{above}{name} = {{ {code} }}{remark}\n{name}")
        }
        Some(name) if name != code => format!("{above}{name} = {code}{remark}\n{name}"),
        _ => format!("{above}{code}{}{remark}", if is_silent { ";" } else { "" }),
    }
}
