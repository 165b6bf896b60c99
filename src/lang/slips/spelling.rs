//! Reads a name as letters and functions that were run together: `xy`, `sin2x`, `xcosx`.

use crate::lang::advice::is_elementary_function;

const LONGEST_NAME: usize = 16;
/// More letters in a row are likelier to be a word.
const MOST_LETTERS: usize = 3;

/// The formula, if `name` is made of functions, `pi` and letters that `is_known` accepts. If it
/// `is_base` of an exponential, it may end in `e`.
pub fn reading(name: &str, is_known: &dyn Fn(&str) -> bool, is_base: bool) -> Option<String> {
    if name.len() > LONGEST_NAME || !name.is_ascii() {
        return None;
    }
    let (mut factors, mut rest, mut has_call) = (Vec::<String>::new(), name, false);
    while !rest.is_empty() {
        let is_letter = |letter: &&str| {
            letter.starts_with(char::is_alphabetic)
                && if *letter == "e" { is_base && rest.len() == 1 } else { is_known(letter) }
        };
        let (factor, length) = match call(rest, is_known) {
            Some(call) => {
                has_call = true;
                call
            }
            None if rest.starts_with("pi") => ("pi".to_owned(), 2),
            None if rest.starts_with('x') && call(&rest[1..], is_known).is_some() => ("x".to_owned(), 1),
            None => (Some(&rest[..1]).filter(is_letter)?.to_owned(), 1),
        };
        if factors.contains(&factor) {
            return None;
        }
        factors.push(factor);
        rest = &rest[length..];
    }
    ((has_call || factors.len() > 1) && factors.len() <= MOST_LETTERS).then(|| factors.join("*"))
}

/// The call that `text` starts with, and its length there.
fn call(text: &str, is_known: &dyn Fn(&str) -> bool) -> Option<(String, usize)> {
    let with_function = |end: usize| {
        let (function, rest) = text.split_at(end);
        let (digits, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
        let is_argument =
            |symbol: &&str| matches!(*symbol, "x" | "pi" | "theta") || (*symbol != "e" && is_known(symbol));
        let whole = Some(after).filter(|after| after.len() > 2);
        let argument = match whole
            .into_iter()
            .chain(after.get(..2).filter(|two| *two == "pi"))
            .chain(after.get(..1))
            .find(is_argument)
        {
            Some(symbol) => &rest[..digits.len() + symbol.len()],
            // `sin1` and `exp2` may well be numbered names.
            None if !digits.is_empty() && matches!(function, "sqrt" | "ln") => digits,
            None => return None,
        };
        Some((format!("{function}({argument})"), end + argument.len()))
    };
    (2..text.len()).rev().filter(|end| is_elementary_function(&text[..*end])).find_map(with_function)
}
