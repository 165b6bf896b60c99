//! The words that the editor knows, kept in step with the definitions.

use super::commands::{CHARSETS, COMMANDS};
use super::trie::Trie;
use crate::budget::Size;
use crate::cli::printer::Format;
use crate::lang::{Globals, topics};
use crate::syntax::{self, Class};

const KEYWORDS: [&str; 11] =
    ["then", "else", "while", "match", "true", "false", "for", "use", "break", "continue", "return"];

pub enum Word {
    Function { usage: String },
    Value,
    Keyword,
    Command { usage: &'static str },
}

pub struct Vocabulary(Trie<Word>);

impl Vocabulary {
    pub fn new(globals: &Globals) -> Self {
        let mut vocabulary = Self(Trie::new());
        KEYWORDS.iter().for_each(|keyword| vocabulary.0.insert(keyword, Word::Keyword));
        COMMANDS.iter().for_each(|command| vocabulary.0.insert(command.name(), Word::Command { usage: command.usage }));
        vocabulary.follow(&globals.names(), globals);
        vocabulary
    }

    /// Looks again at names that may have gained or lost a value.
    pub fn follow(&mut self, names: &[impl AsRef<str>], globals: &Globals) {
        for name in names.iter().map(AsRef::as_ref).filter(|name| syntax::is_name(name)) {
            match globals.usage(name) {
                Some(usage) => self.0.insert(name, Word::Function { usage }),
                None if globals.has_value(name) => self.0.insert(name, Word::Value),
                None if KEYWORDS.contains(&name) => self.0.insert(name, Word::Keyword),
                None => self.0.remove(name),
            }
        }
    }

    pub fn get(&self, word: &str) -> Option<&Word> {
        self.0.get(word)
    }

    /// Where the word that ends `typed` starts, and the words that it may become.
    pub fn completions(&self, typed: &str) -> (usize, Vec<String>) {
        let line = typed.rsplit('\n').next().unwrap_or_default().trim_start();
        let is_command = line.starts_with(':') && !line.contains(' ');
        let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || (c == '-' && line.starts_with(":limit"));
        let word = &line[line.trim_end_matches(is_in_word).len()..];
        let word = if is_command { line } else { word.trim_start_matches(|c: char| c.is_ascii_digit()) };
        let names = || {
            self.0
                .starting_with(word)
                .into_iter()
                .map(|(name, _)| name)
                .filter(|name| is_command || !name.starts_with(':'))
        };
        let mut candidates: Vec<&str> = match line[..line.len() - word.len()].trim_end() {
            ":format" => Format::NAMES.into_iter().chain(CHARSETS).collect(),
            ":limit" => Size::all().map(Size::name).collect(),
            "help" | ":help" | "?" | "help(" => names().chain(topics::names().map(|topic| -> &str { topic })).collect(),
            _ if word.is_empty() => Vec::new(),
            _ => names().collect(),
        };
        candidates.retain(|candidate| candidate.starts_with(word));
        candidates.sort_unstable();
        candidates.dedup();
        (typed.len() - word.len(), candidates.into_iter().map(str::to_owned).collect())
    }

    /// The usage of the command, or of the innermost call, that `typed` ends in.
    pub fn signature(&self, typed: &str) -> Option<&str> {
        if let Some(Word::Command { usage }) = self.get(typed.trim()) {
            return usage.contains(' ').then_some(usage);
        }
        let pieces = syntax::classify(typed);
        let mut open = pieces.windows(2).rev().filter(|pair| pair[1].1 == Class::Open(None));
        open.find_map(|pair| match self.get(&typed[pair[0].0.clone()]) {
            Some(Word::Function { usage }) if typed[pair[1].0.clone()] == *"(" => Some(usage.as_str()),
            _ => None,
        })
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;
    use crate::lang::{Interpreter, Origin, Reader};

    #[test]
    fn completions_and_signatures_follow_definitions_and_clear() {
        let mut interpreter = Interpreter::new(Rc::new(|_| Ok(())));
        let mut vocabulary = Vocabulary::new(interpreter.globals());
        let mut run = |code: &str, vocabulary: &mut Vocabulary| {
            assert!(Reader::split(Origin::Typed, code).all(|source| interpreter.run(source, &mut |_| false)));
            let changed = interpreter.globals_mut().take_changed();
            vocabulary.follow(&changed, interpreter.globals());
        };
        run("revenue(price, n) = price*n; reverse = 1", &mut vocabulary);
        assert_eq!(
            vocabulary.completions("1 + 2reve"),
            (5, ["revenue", "reverse", "revert"].map(String::from).to_vec())
        );
        assert_eq!(vocabulary.signature("sin(revenue([1], (2"), Some("revenue(price, n)"));
        assert_eq!(vocabulary.signature("reverse("), None);
        run("clear(revenue, reverse)", &mut vocabulary);
        assert_eq!(vocabulary.completions("reve").1, ["reverse", "revert"]);
        assert_eq!(vocabulary.signature("reverse("), Some("reverse(list)"));
        assert_eq!(vocabulary.completions(":va").1, [":vars"]);
        assert_eq!(vocabulary.completions(":format p").1, ["plain", "pretty"]);
    }
}
