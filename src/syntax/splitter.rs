//! Finds where statements end in text that arrives a line at a time, reading each line once.

use logos::Logos;

use super::token::{Bracket, Token, next_token};

/// The state of a statement after one of its lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// It ends here, rightly or wrongly.
    Ended,
    /// It cannot end here.
    Unfinished,
    /// It is a definition that ends here unless the next line starts with `else`.
    AwaitsElse,
}

#[derive(Debug, Default)]
pub struct Splitter {
    open: Vec<Bracket>,
    after_operator: bool,
    /// Outside brackets: the `if`s that lack their `then`, and those that lack their `else`.
    before_then: usize,
    before_else: usize,
    defines: bool,
}

impl Splitter {
    /// Whether `line` can only be the continuation of the one before; `None` if it is blank.
    pub fn continues(line: &str) -> Option<bool> {
        match next_token(&mut Token::lexer(line))? {
            Ok(Token::LineEnd) => None,
            token => Some(matches!(token, Ok(Token::Else | Token::Pipe))),
        }
    }

    pub fn push_line(&mut self, line: &str) -> Progress {
        let mut tokens = Token::lexer(line);
        while let Some(token) = next_token(&mut tokens) {
            let Ok(token) = token else {
                self.after_operator = false;
                continue;
            };
            match token {
                Token::LineEnd => continue,
                Token::Open(bracket) => self.open.push(bracket),
                Token::Close(bracket) if self.open.pop() != Some(bracket) => {
                    return Progress::Ended;
                }
                _ if self.open.is_empty() => self.note_outside_brackets(&token),
                _ => {}
            }
            self.after_operator = !token.ends_an_operand() && token != Token::Semicolon;
        }
        if !self.open.is_empty() || self.after_operator || self.before_then > 0 {
            Progress::Unfinished
        } else if self.defines && self.before_else > 0 {
            Progress::AwaitsElse
        } else {
            Progress::Ended
        }
    }

    fn note_outside_brackets(&mut self, token: &Token) {
        match token {
            Token::If => {
                self.before_then += 1;
                self.before_else += 1;
            }
            Token::Then => self.before_then = self.before_then.saturating_sub(1),
            Token::Else => self.before_else = self.before_else.saturating_sub(1),
            Token::Equals | Token::ColonEquals if self.before_else == 0 => self.defines = true,
            Token::Semicolon => *self = Self::default(),
            _ => {}
        }
    }
}
