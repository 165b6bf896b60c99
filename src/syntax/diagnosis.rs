//! The wording of syntax errors.

use lalrpop_util::ParseError;

use super::SyntaxError;
use super::lexer::Lexer;
use super::token::{Bracket, Flaw, Token};
use super::tree::Span;

pub fn flaw(flaw: &Flaw, text: &str, span: Span) -> SyntaxError {
    let message = match flaw {
        Flaw::OpenString => "this string has no closing `\"` on its line".to_owned(),
        Flaw::UnknownEscape(c) => {
            format!("`\\{c}` is no escape: a string may hold \\n, \\t, \\\" and \\\\")
        }
        Flaw::DoubleFactorial => "`!!` is no operator: write (n!)! for a factorial of a factorial".to_owned(),
        Flaw::DoubleSemicolon => "`;;` is not needed: end the line to show a value, or write `;` to hide it".to_owned(),
        Flaw::StrayCharacter => return stray(text, span.start()),
    };
    SyntaxError::new(span, message)
}

fn stray(text: &str, at: usize) -> SyntaxError {
    let character = text[at..].chars().next().unwrap_or(' ');
    let advice = match character {
        '&' => ": write `and`",
        '|' => ": write `or`, or abs(x) for an absolute value",
        '\'' | '‘' | '’' | '′' | '`' | '«' => ": write strings in double quotes, and derivatives as diff(f, x)",
        '.' => ": a decimal point needs a digit after it, and a product is written with `*`",
        '…' => ": a range is written 1..n",
        '∫' => ": write integrate(f, x)",
        '@' => ": composition is `@@`",
        _ => "",
    };
    let shown = if character.is_control() { character.escape_default().to_string() } else { character.to_string() };
    let span = Span::new(at, at + character.len_utf8());
    SyntaxError::new(span, format!("unexpected character `{shown}`{advice}"))
}

pub fn explain(failure: ParseError<usize, Token, SyntaxError>, text: &str, lexer: &Lexer) -> SyntaxError {
    match failure {
        ParseError::User { error } => error,
        ParseError::UnrecognizedEof { expected, .. } => {
            SyntaxError { incomplete: true, ..early_end(text, lexer, &expected) }
        }
        ParseError::UnrecognizedToken { token: (_, token, _), expected } => {
            SyntaxError::new(lexer.last(), unexpected(&token, text, lexer, &expected))
        }
        ParseError::InvalidToken { .. } | ParseError::ExtraToken { .. } => {
            SyntaxError::new(lexer.last(), "this cannot stand here")
        }
    }
}

fn expects(expected: &[String], token: &str) -> bool {
    expected.iter().any(|candidate| candidate.trim_matches('"') == token)
}

/// What the parser waits for, when that is one thing.
fn wanted(expected: &[String]) -> Option<String> {
    match expected {
        _ if expects(expected, "if") && expects(expected, "number") => Some("a value".to_owned()),
        _ if expects(expected, "root") => Some("a value".to_owned()),
        _ if expects(expected, "number") => Some("a name or a list".to_owned()),
        [_] if expects(expected, "name") => Some("a name".to_owned()),
        [_] if expects(expected, "text") => Some("a file name in double quotes".to_owned()),
        [only] => Some(format!("`{}`", only.trim_matches('"'))),
        _ => ["then", "=>", "{"].into_iter().find(|word| expects(expected, word)).map(|word| format!("`{word}`")),
    }
}

fn early_end(text: &str, lexer: &Lexer, expected: &[String]) -> SyntaxError {
    if let Some((bracket, span)) = lexer.innermost_open() {
        let (open, close) = bracket.signs();
        return SyntaxError::new(span, format!("this `{open}` is never closed: a `{close}` is missing"));
    }
    let wanted = wanted(expected).unwrap_or_else(|| "more".to_owned());
    SyntaxError::new(lexer.last(), format!("expected {wanted} after `{}`", excerpt(lexer.last(), text)))
}

fn excerpt(span: Span, text: &str) -> String {
    span.of(text).chars().take(40).collect()
}

fn unexpected(token: &Token, text: &str, lexer: &Lexer, expected: &[String]) -> String {
    let (found, before) = (excerpt(lexer.last(), text), excerpt(lexer.before_last(), text));
    let after_operand = expects(expected, "*");
    match token {
        Token::Close(bracket) if lexer.last_closed().is_none() => {
            format!("this `{found}` closes no `{}`", bracket.signs().0)
        }
        Token::Close(bracket)
            if let Some((open, _)) = lexer.last_closed()
                && open != *bracket =>
        {
            format!("expected `{}` to close `{}`, found `{found}`", open.signs().1, open.signs().0)
        }
        Token::Comma if after_operand => {
            "unexpected `,`: write a decimal with a point, as in 1.5, and a list as [a, b]".to_owned()
        }
        Token::Open(Bracket::Round) if before == "]" => {
            "unexpected `(`: call a computed function with apply(f, [a]), or write `*` for a product".to_owned()
        }
        Token::Name(_) | Token::Number(_) if after_operand && super::is_name(&before) => {
            format!("an operator is missing: write {before}*{found} for a product, or {before}({found}) for a call")
        }
        Token::Name(_) | Token::Number(_) | Token::Open(Bracket::Round) if after_operand => {
            format!("an operator is missing between `{before}` and `{found}`")
        }
        Token::Else => {
            "this `else` follows no `if ... then`: to go on over a line end, put `else` last on the line before"
                .to_owned()
        }
        _ => {
            let found = if *token == Token::LineEnd { "end of line".to_owned() } else { format!("`{found}`") };
            match wanted(expected) {
                Some(wanted) => format!("expected {wanted}, found {found}"),
                None => format!("unexpected {found}"),
            }
        }
    }
}
