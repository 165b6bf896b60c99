//! Colours for code.

use colored::Colorize;

use super::vocabulary::{Vocabulary, Word};
use crate::syntax::{self, Class};

/// With a cursor, the bracket at it or before it is marked, and so is its partner.
pub fn highlighted(code: &str, cursor: Option<usize>, vocabulary: &Vocabulary) -> String {
    let first_word = code.split(char::is_whitespace).next().unwrap_or_default();
    if let Some(Word::Command { .. }) = vocabulary.get(first_word) {
        return format!("{}{}", first_word.magenta(), &code[first_word.len()..]);
    }
    let pieces = syntax::classify(code);
    let pair_at = |start: usize| {
        let index = pieces.iter().position(|(range, _)| range.start == start)?;
        let (Class::Open(partner) | Class::Close(partner)) = pieces[index].1 else { return None };
        Some([index, partner?])
    };
    let pair = cursor.and_then(|cursor| pair_at(cursor).or_else(|| pair_at(cursor.checked_sub(1)?)));
    let (mut painted, mut done) = (String::new(), 0);
    for (index, (range, class)) in pieces.iter().enumerate() {
        let text = &code[range.clone()];
        let piece = match (class, vocabulary.get(text)) {
            _ if pair.is_some_and(|pair| pair.contains(&index)) => text.bold().underline(),
            (Class::Name, Some(Word::Function { .. })) => text.cyan(),
            (Class::Name, Some(_)) => text.bright_blue(),
            (Class::Number, _) => text.yellow(),
            (Class::Text, _) => text.green(),
            (Class::Keyword, _) => text.magenta(),
            (Class::Comment, _) => text.dimmed(),
            (Class::Wrong | Class::Close(None), _) => text.red().bold(),
            _ => text.normal(),
        };
        painted += &format!("{}{piece}", &code[done..range.start]);
        done = range.end;
    }
    painted + &code[done..]
}
