//! The classes of the pieces of a text, which need not be a program yet. An editor colours by them.

use std::ops::Range;

use logos::Logos;

use super::token::{Bracket, Flaw, Token, next_token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Name,
    Number,
    Text,
    Keyword,
    Operator,
    Comment,
    /// With the index of its partner among the pieces, if it has one.
    Open(Option<usize>),
    Close(Option<usize>),
    Wrong,
}

/// The names that occur in the text, in order.
pub fn names(text: &str) -> impl Iterator<Item = &str> {
    classify(text).into_iter().filter(|(_, class)| *class == Class::Name).map(|(range, _)| &text[range])
}

/// The pieces in order. Only blanks lie between them.
pub fn classify(text: &str) -> Vec<(Range<usize>, Class)> {
    let mut tokens = Token::lexer(text);
    let mut pieces: Vec<(Range<usize>, Class)> = Vec::new();
    let mut open: Vec<(Bracket, usize)> = Vec::new();
    let mut done = 0;
    loop {
        let token = next_token(&mut tokens);
        let span = if token.is_some() { tokens.span() } else { text.len()..text.len() };
        if let Some(offset) = text[done..span.start].find('#') {
            pieces.push((done + offset..span.start, Class::Comment));
        }
        done = span.end;
        let class = match token {
            None => return pieces,
            Some(Ok(Token::LineEnd)) => continue,
            Some(Ok(Token::Name(_))) => Class::Name,
            Some(Ok(Token::Number(_) | Token::Constant(_) | Token::Superscript(_))) => Class::Number,
            Some(Ok(Token::Text(_)) | Err(Flaw::OpenString)) => Class::Text,
            Some(Ok(Token::Open(bracket))) => {
                open.push((bracket, pieces.len()));
                Class::Open(None)
            }
            Some(Ok(Token::Close(bracket))) => {
                let partner = open.pop_if(|(own, _)| *own == bracket).map(|(_, index)| index);
                if let Some(index) = partner {
                    pieces[index].1 = Class::Open(Some(pieces.len()));
                }
                Class::Close(partner)
            }
            Some(Ok(_)) if tokens.slice().starts_with(char::is_alphabetic) => Class::Keyword,
            Some(Ok(_)) => Class::Operator,
            Some(Err(_)) => Class::Wrong,
        };
        pieces.push((span, class));
    }
}
