//! The tokens, as logos reads them.

use logos::{Lexer, Logos};

use super::tree::{Glyph, Relation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

impl Bracket {
    pub fn signs(self) -> (char, char) {
        match self {
            Self::Round => ('(', ')'),
            Self::Square => ('[', ']'),
            Self::Curly => ('{', '}'),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Flaw {
    #[default]
    StrayCharacter,
    OpenString,
    UnknownEscape(char),
    DoubleFactorial,
    DoubleSemicolon,
}

#[derive(Clone, Debug, PartialEq, Logos)]
#[logos(error = Flaw)]
#[logos(skip r"[ \t\r\x0c\u{a0}\u{ad}\u{2000}-\u{200f}\u{202f}\u{205f}\u{2060}\u{3000}\u{feff}]+")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
pub enum Token<'s> {
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*", rest_of_name)]
    #[regex(r"[^\x00-\x7f]", foreign_name, priority = 0)]
    #[regex(r"\( *([-+*/^]|[-+*/%^@!][@&~?]+) *\)", |lexer| lexer.slice().trim_matches(['(', ' ', ')']))]
    Name(&'s str),
    #[regex(r"([0-9]+(_[0-9]+)*(\.[0-9]+)?|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    Number(&'s str),
    #[regex("\"|“|”|„", text)]
    Text(Box<str>),
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Boolean(bool),
    #[token("π", |_| Glyph::Pi)]
    #[token("∞", |_| Glyph::Infinity)]
    Constant(Glyph),
    #[regex("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    Superscript(&'s str),
    #[token("==", |_| Relation::Equal)]
    #[regex("!=|≠", |_| Relation::NotEqual)]
    #[token("<", |_| Relation::Less)]
    #[regex("<=|≤", |_| Relation::LessOrEqual)]
    #[token(">", |_| Relation::Greater)]
    #[regex(">=|≥", |_| Relation::GreaterOrEqual)]
    Relation(Relation),
    #[regex(r"[-+][@&~?]+")]
    AdditiveOperator(&'s str),
    #[regex(r"[*/%][@&~?]+")]
    MultiplicativeOperator(&'s str),
    #[regex(r"[\^@][@&~?]+")]
    PowerOperator(&'s str),
    #[regex(r"![@&~?]+")]
    PrefixOperator(&'s str),
    /// The unwritten sign of a product such as `2x`.
    Adjacent,
    #[token("√")]
    Root,
    #[token("+")]
    Plus,
    #[regex("-|−|–|‐|‑")]
    Minus,
    #[regex(r"\*|×|·|⋅|∗")]
    Star,
    #[regex("/|÷|⁄|∕")]
    Slash,
    #[regex(r"\^|\*\*")]
    Caret,
    #[token("!")]
    #[token("!!", double_factorial)]
    Bang,
    #[token("°")]
    Degrees,
    #[token("?")]
    Question,
    #[token("=")]
    Equals,
    #[token(":=")]
    ColonEquals,
    #[regex("->|→|↦")]
    Arrow,
    #[token("=>")]
    FatArrow,
    #[token("|>")]
    Pipe,
    #[token("..")]
    Dots,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token(";")]
    #[regex(";;+", double_semicolon)]
    Semicolon,
    #[token("\n")]
    LineEnd,
    #[token("(", |_| Bracket::Round)]
    #[token("[", |_| Bracket::Square)]
    #[token("{", |_| Bracket::Curly)]
    Open(Bracket),
    #[token(")", |_| Bracket::Round)]
    #[token("]", |_| Bracket::Square)]
    #[token("}", |_| Bracket::Curly)]
    Close(Bracket),
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[token("for")]
    For,
    #[token("in")]
    In,
    #[token("while")]
    While,
    #[token("match")]
    Match,
    #[token("and")]
    And,
    #[token("or")]
    Or,
    #[token("not")]
    Not,
    /// The name `return`, where it is the keyword.
    Return,
    #[token("rec")]
    Rec,
    #[token("use")]
    Use,
}

impl Token<'_> {
    /// Whether a statement may stop after this token. After any other, the line goes on.
    pub fn ends_an_operand(&self) -> bool {
        matches!(
            self,
            Self::Name(_)
                | Self::Number(_)
                | Self::Text(_)
                | Self::Boolean(_)
                | Self::Constant(_)
                | Self::Superscript(_)
                | Self::Bang
                | Self::Degrees
                | Self::Question
                | Self::Close(_)
        )
    }
}

fn double_factorial<'s>(_: &mut Lexer<'s, Token<'s>>) -> Result<(), Flaw> {
    Err(Flaw::DoubleFactorial)
}

fn double_semicolon<'s>(_: &mut Lexer<'s, Token<'s>>) -> Result<(), Flaw> {
    Err(Flaw::DoubleSemicolon)
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() && c != 'π'
}

/// Whether `c` may stand in a name after its first letter.
fn continues_a_name(c: char) -> bool {
    is_letter(c) || matches!(c, '0'..='9' | '_' | '₀'..='₉' | '\u{300}'..='\u{36f}')
}

fn rest_of_name<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> &'s str {
    let rest = lexer.remainder();
    lexer.bump(rest.find(|c| !continues_a_name(c)).unwrap_or(rest.len()));
    lexer.slice()
}

fn foreign_name<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    lexer.slice().starts_with(is_letter).then(|| rest_of_name(lexer))
}

/// A string that opens with a curly quote, as a word processor writes it, may close with one.
fn text<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Result<Box<str>, Flaw> {
    let rest = lexer.remainder();
    let mut characters = rest.char_indices().take_while(|(_, c)| *c != '\n');
    let mut content = String::new();
    let mut flaw = None;
    let closers: &[char] = if lexer.slice() == "\"" { &['"'] } else { &['"', '“', '”'] };
    while let Some((at, c)) = characters.next() {
        match c {
            _ if closers.contains(&c) => {
                lexer.bump(at + c.len_utf8());
                return flaw.map_or(Ok(content.into()), Err);
            }
            '\\' => match characters.next() {
                Some((_, 'n')) => content.push('\n'),
                Some((_, 't')) => content.push('\t'),
                Some((_, '\\')) => content.push('\\'),
                Some((_, '"' | '“' | '”')) => content.push('"'),
                other => flaw = other.map(|(_, c)| Flaw::UnknownEscape(c)),
            },
            _ => content.push(c),
        }
    }
    lexer.bump(rest.find('\n').unwrap_or(rest.len()));
    Err(Flaw::OpenString)
}

/// The next token. A keyword that runs on into a letter such as `é` is the start of a name.
pub fn next_token<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<Result<Token<'s>, Flaw>> {
    let token = lexer.next()?;
    let runs_on = lexer.remainder().starts_with(|c: char| !c.is_ascii() && continues_a_name(c));
    if runs_on && lexer.slice().starts_with(|c: char| c.is_ascii_alphabetic()) {
        return Some(Ok(Token::Name(rest_of_name(lexer))));
    }
    Some(token)
}
