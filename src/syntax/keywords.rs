//! Tells the keyword `return` from a name that is spelt the same.
//!
//! `return k` can only be the keyword. `return -1`, `return [a]` and `return (a)` could also be
//! formulas, and are those in a script that has a name `return`.

use std::ops::Range;

use logos::Logos;

use super::token::{Bracket, Token, next_token};

pub const RETURN: &str = "return";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Keyword,
    Either,
    /// With nothing after it. The compiler knows whether its value is used.
    Alone,
    Name,
}

/// The offsets of the keywords, rising. `is_bound` says that an earlier statement has bound the name.
pub fn returns(text: &str, is_bound: bool) -> Vec<usize> {
    if !text.contains(RETURN) {
        return Vec::new();
    }
    let mut lexer = Token::lexer(text);
    let (tokens, spans): (Vec<_>, Vec<_>) =
        std::iter::from_fn(|| Some((next_token(&mut lexer)?.ok()?, lexer.span()))).unzip();
    let mut roles = Vec::new();
    let mut open = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match token {
            Token::Open(bracket) => open.push(*bracket),
            Token::Close(_) => drop(open.pop()),
            Token::Name(RETURN) => {
                let role = match (
                    may_return_after(&tokens[..at], open.last()),
                    role_before(&tokens[at + 1..], &spans[at..]),
                ) {
                    (Role::Name, _) | (Role::Either, Role::Either) => Role::Name,
                    (_, role) => role,
                };
                roles.push((spans[at].start, role));
            }
            _ => {}
        }
    }
    let is_a_name = is_bound || roles.iter().any(|(_, role)| *role == Role::Name);
    roles.retain(|(_, role)| *role == Role::Keyword || (*role == Role::Either && !is_a_name));
    roles.into_iter().map(|(start, _)| start).collect()
}

/// `Keyword` where a statement of a function may start, and `Either` where only some other value may.
fn may_return_after(before: &[Token], bracket: Option<&Bracket>) -> Role {
    let on_line = before.iter().rposition(|token| *token != Token::LineEnd).map_or(0, |last| last + 1);
    let statement = if bracket == Some(&Bracket::Curly) { Role::Keyword } else { Role::Either };
    match &before[..on_line] {
        [.., Token::Open(Bracket::Curly) | Token::Then | Token::Else | Token::FatArrow | Token::Arrow]
        | [.., Token::Close(Bracket::Round), Token::Equals | Token::ColonEquals] => Role::Keyword,
        [] | [.., Token::Semicolon] => statement,
        [.., last] if last.ends_an_operand() && on_line < before.len() => statement,
        _ => Role::Name,
    }
}

/// `spans` starts with that of the word itself.
fn role_before(after: &[Token], spans: &[Range<usize>]) -> Role {
    let is_sign = || spans[0].end < spans[1].start && spans.get(2).is_some_and(|next| next.start == spans[1].end);
    let is_guard = || after.iter().find(|token| matches!(token, Token::Then | Token::FatArrow)) != Some(&Token::Then);
    match after.first() {
        Some(Token::If) if is_guard() => Role::Name,
        Some(Token::Name(_) | Token::Number(_) | Token::Text(_) | Token::Boolean(_) | Token::PrefixOperator(_))
        | Some(Token::If | Token::Not | Token::Match | Token::Open(Bracket::Curly)) => Role::Keyword,
        Some(Token::Open(Bracket::Round)) if is_defined(after) => Role::Name,
        Some(Token::Open(_) | Token::Root | Token::Constant(_)) => Role::Either,
        Some(Token::Minus | Token::Plus) if is_sign() => Role::Either,
        None | Some(Token::Close(Bracket::Curly) | Token::Semicolon | Token::LineEnd | Token::Else | Token::Comma) => {
            Role::Alone
        }
        _ => Role::Name,
    }
}

/// Whether the tokens start with parameters and `=`.
fn is_defined(tokens: &[Token]) -> bool {
    let mut rest = tokens[1..].iter().skip_while(|token| matches!(token, Token::Name(_) | Token::Comma));
    matches!([rest.next(), rest.next()], [Some(Token::Close(_)), Some(Token::Equals | Token::ColonEquals)])
}
