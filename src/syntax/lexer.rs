//! The stream of tokens that the grammar sees: line ends that end nothing are dropped, and
//! products with no sign are marked.

use logos::Logos;

use super::token::{Bracket, Token, next_token};
use super::tree::Span;
use super::{SyntaxError, diagnosis, keywords};
use crate::budget;

type Placed<'s> = (usize, Token<'s>, usize);

/// What the last token allows to follow it as a factor.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    Operator,
    Name,
    /// A number or `)`.
    Factor,
    OtherOperand,
}

pub struct Lexer<'s> {
    tokens: logos::Lexer<'s, Token<'s>>,
    /// Where `return` is the keyword.
    returns: Vec<usize>,
    held: Option<Placed<'s>>,
    after: After,
    open: Vec<(Bracket, Span)>,
    /// The bracket that the last token closed, or tried to.
    closed: Option<(Bracket, Span)>,
    /// The places of the last token and of the one before it.
    recent: [Span; 2],
}

impl<'s> Lexer<'s> {
    pub fn new(text: &'s str, is_return_bound: bool) -> Self {
        Self {
            tokens: Token::lexer(text),
            returns: keywords::returns(text, is_return_bound),
            held: None,
            after: After::Operator,
            open: Vec::new(),
            closed: None,
            recent: [Span::default(); 2],
        }
    }

    pub fn innermost_open(&self) -> Option<(Bracket, Span)> {
        self.open.last().copied()
    }

    pub fn last_closed(&self) -> Option<(Bracket, Span)> {
        self.closed
    }

    pub fn last(&self) -> Span {
        self.recent[0]
    }

    pub fn before_last(&self) -> Span {
        self.recent[1]
    }

    fn line_goes_on(&self) -> bool {
        let in_brackets = self.open.last().is_some_and(|(bracket, _)| *bracket != Bracket::Curly);
        if in_brackets || self.after == After::Operator {
            return true;
        }
        let mut ahead = self.tokens.clone();
        let next = std::iter::from_fn(|| next_token(&mut ahead)).find(|t| *t != Ok(Token::LineEnd));
        matches!(next, Some(Ok(Token::Then | Token::Else | Token::Pipe)))
    }

    fn is_adjacent_factor(&self, token: &Token) -> bool {
        match token {
            Token::Name(_) | Token::Open(Bracket::Round) => self.after == After::Factor,
            Token::Constant(_) | Token::Root => matches!(self.after, After::Factor | After::Name),
            _ => false,
        }
    }

    fn note(&mut self, token: &Token, span: Span) {
        match token {
            Token::Open(bracket) => self.open.push((*bracket, span)),
            Token::Close(_) => self.closed = self.open.pop(),
            _ => {}
        }
        self.recent = [span, self.recent[0]];
        self.after = match token {
            Token::Name(_) => After::Name,
            Token::Number(_) | Token::Constant(_) | Token::Superscript(_) | Token::Close(Bracket::Round) => {
                After::Factor
            }
            _ if token.ends_an_operand() => After::OtherOperand,
            _ => After::Operator,
        };
    }
}

impl<'s> Iterator for Lexer<'s> {
    type Item = Result<Placed<'s>, SyntaxError>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(held) = self.held.take() {
            return Some(Ok(held));
        }
        let mut going_on = false;
        loop {
            budget::tick();
            let token = next_token(&mut self.tokens)?;
            let (start, end) = (self.tokens.span().start, self.tokens.span().end);
            let span = Span::new(start, end);
            let token = match token {
                Ok(Token::LineEnd) if going_on || self.line_goes_on() => {
                    going_on = true;
                    continue;
                }
                Ok(Token::Name(_)) if self.returns.binary_search(&start).is_ok() => Token::Return,
                Ok(token) => token,
                Err(flaw) => return Some(Err(diagnosis::flaw(&flaw, self.tokens.source(), span))),
            };
            let adjacent = self.is_adjacent_factor(&token);
            self.note(&token, span);
            if adjacent {
                self.held = Some((start, token, end));
                return Some(Ok((start, Token::Adjacent, start)));
            }
            return Some(Ok((start, token, end)));
        }
    }
}
