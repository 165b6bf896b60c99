//! Recognises the spellings of other systems in a syntax error, and gives ours.

use crate::expr::Function;

/// A piece of a line longer than this is not quoted back.
const LONGEST_QUOTE: usize = 40;

/// Signs that start at or just before the error.
const SIGNS: &[(&str, &str)] = &[
    ("//", "`//` is no operator: a comment starts with `#`, and a whole quotient is floor(a/b)"),
    ("/*", "a comment starts with `#`, and goes to the end of the line"),
    ("(*", "a comment starts with `#`, and goes to the end of the line"),
    ("<>", "`<>` is no operator: write `!=`"),
    ("~=", "`~=` is no operator: write `!=`"),
    ("===", "`===` is no operator: write `==`"),
    ("=<", "`=<` is no operator: write `<=`"),
    ("=>", "`=>` belongs in `match`: write `>=` to compare, and x -> v for a function"),
    ("/.", "`/.` is no operator: write subs(f, x = a)"),
    ("$", "`$` ends no statement: write `;` to hide a value"),
    ("\\", "LaTeX is not read: write a/b, sqrt(x), sin(x) and pi without `\\`"),
];

/// Words that start the statement.
const OPENERS: &[(&[&str], &str)] = &[
    (&["import", "from", "include", "load", "using"], "the library needs no import: read a file with use \"name.cas\""),
    (&["elif", "elsif", "elseif"], "write `else if c then a`"),
    (&["help"], "write help(name)"),
];

/// The advice for an error at byte `at` of `text`.
pub fn advice(text: &str, at: usize) -> Option<String> {
    let (before, rest) = text.split_at(at);
    let before = before.rsplit(['\n', ';']).next()?.trim_start();
    let rest = rest.lines().next().unwrap_or_default();
    let line = Line { before, rest };
    let rules =
        [Line::definition, Line::percent, Line::sign, Line::decimal, Line::keyword, Line::colon, Line::bare_call];
    rules.into_iter().find_map(|rule| rule(&line))
}

/// The statement, cut where the error starts.
struct Line<'t> {
    before: &'t str,
    rest: &'t str,
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn first_word(text: &str) -> &str {
    &text[..text.find(|c| !is_in_word(c)).unwrap_or(text.len())]
}

fn last_word(text: &str) -> &str {
    let text = text.trim_end();
    &text[text.trim_end_matches(is_in_word).len()..]
}

fn quotable(text: &str) -> &str {
    let text = text.trim();
    if text.is_empty() || text.len() > LONGEST_QUOTE { "..." } else { text }
}

/// `1.5`, if the text has `1` and then `,5`.
pub fn with_decimal_point(before: &str, rest: &str) -> Option<String> {
    let whole = &before[before.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
    let rest = rest.strip_prefix(',')?;
    let fraction = &rest[..rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len())];
    let is_decimal = [whole, fraction].iter().all(|digits| (1..=LONGEST_QUOTE).contains(&digits.len()));
    is_decimal.then(|| format!("{whole}.{fraction}"))
}

impl Line<'_> {
    fn definition(&self) -> Option<String> {
        let word = last_word(self.before);
        let (head, body) = self.rest.split_once([':', '=', '{']).unwrap_or((self.rest, ""));
        let body = body.trim_start_matches(['=', ' ']).trim_end_matches([';', '}', ' ']);
        let (head, body) = (quotable(head), quotable(body.strip_prefix("return").unwrap_or(body)));
        match word {
            _ if first_word(self.rest).is_empty() => None,
            "def" | "function" | "fn" | "fun" | "func" | "proc" | "let" | "var" | "val" | "const" | "local" => {
                Some(format!("a definition needs no `{word}`: write {head} = {body}"))
            }
            "lambda" if self.rest.contains(':') => Some(format!("there is no `lambda`: write ({head}) -> {body}")),
            _ => None,
        }
    }

    fn percent(&self) -> Option<String> {
        let word = first_word(self.rest.strip_prefix('%')?);
        let follows_operand = self.before.trim_end().ends_with(|c| is_in_word(c) || c == ')');
        Some(match word {
            "pi" | "e" => format!("a constant needs no `%`: write {word}"),
            "i" if !follows_operand => "a constant needs no `%`: write I".to_owned(),
            "gamma" => "a constant needs no `%`: write euler_gamma".to_owned(),
            _ if follows_operand => "`%` is no operator: write mod(a, b) for a remainder, and 5/100 for 5%".to_owned(),
            _ => "write `ans` for the last result, and in the REPL ans1, ans2 and so on for earlier ones".to_owned(),
        })
    }

    fn sign(&self) -> Option<String> {
        let is_here = |sign: &str| {
            (0..sign.len()).any(|cut| self.before.ends_with(&sign[..cut]) && self.rest.starts_with(&sign[cut..]))
        };
        if let Some(operator) = ["+=", "-=", "*=", "/="].into_iter().find(|sign| is_here(sign)) {
            let name = quotable(last_word(self.before.trim_end_matches(['+', '-', '*', '/'])));
            let value = quotable(self.rest.split_once('=')?.1.split([';', '}']).next()?);
            let value = if value.chars().all(is_in_word) { value.to_owned() } else { format!("({value})") };
            return Some(format!("`{operator}` is no operator: write {name} = {name} {} {value}", &operator[..1]));
        }
        SIGNS.iter().find(|(sign, _)| is_here(sign)).map(|(_, advice)| (*advice).to_owned())
    }

    fn decimal(&self) -> Option<String> {
        // SymPy's `(x, 0, 1)` and Mathematica's `{x, 0, 1}`, after another argument.
        let is_triple = |group: &str, opener: char| {
            let name = group.strip_prefix(opener).and_then(|items| items.split_once(','));
            name.is_some_and(|(name, _)| super::is_name(name.trim()))
        };
        let after_comma = self.before.rsplit_once(',').map(|(_, group)| format!("{}{}", group.trim_start(), self.rest));
        if after_comma.is_some_and(|group| is_triple(&group, '(') || is_triple(&group, '{')) {
            return Some("a variable and its ends are arguments of their own: write integrate(f, x, a, b)".to_owned());
        }
        if self.rest.starts_with(',') && self.before.matches('{').count() > self.before.matches('}').count() {
            return Some("unexpected `,`: a list is written [a, b], and a decimal with a point, as in 1.5".to_owned());
        }
        let decimal = with_decimal_point(self.before, self.rest)?;
        Some(format!("unexpected `,`: a decimal has a point and no comma, as in {decimal}"))
    }

    fn keyword(&self) -> Option<String> {
        let advice = match (first_word(self.rest), last_word(self.before)) {
            ("mod", _) | (_, "mod") => "`mod` is a function: write mod(a, b)",
            ("dx" | "dt", _) => "an integral is written integrate(f, x)",
            ("do", _) => "the body of a loop goes in braces: for k in 1..n { ... }",
            ("for", _) if self.before.contains('[') => "build a list with map(k -> k^2, 1..n)",
            ("elif" | "elsif" | "elseif", _) => "write `else if c then a`",
            ("fi" | "end" | "endif", _) => "an `if` needs no closing word",
            (_, word) => OPENERS.iter().find(|(words, _)| words.contains(&word))?.1,
        };
        Some(advice.to_owned())
    }

    fn colon(&self) -> Option<String> {
        let value = self.rest.strip_prefix(':')?;
        Some(match first_word(self.before) {
            "" if self.before.is_empty() => "commands with `:` work in the REPL: start it with `hermite -i`".to_owned(),
            "if" => "write `if c then a else b`".to_owned(),
            "for" | "while" => "the body of a loop goes in braces: for k in 1..n { ... }".to_owned(),
            name if super::is_name(self.before.trim_end()) => {
                format!("a name is bound with `=`: write {name} = {}", quotable(value.trim_end_matches([';', '$'])))
            }
            _ => "unexpected `:`: a range is written 1..n".to_owned(),
        })
    }

    /// `sin x`
    fn bare_call(&self) -> Option<String> {
        let name = last_word(self.before);
        let names = |function: Function| function.has_name(name);
        let argument =
            self.rest.split(|c| !is_in_word(c) && !"^.".contains(c)).next().filter(|text| !text.is_empty())?;
        let is_opening = name.len() > 3 && self.before.trim_end() == name;
        if is_opening && !Function::all().any(names) && name != "sqrt" {
            let whole = quotable(self.rest.split([';', '#']).next()?);
            return Some(format!("an operator is missing: write {name}({whole}) for a call, or `*` for a product"));
        }
        let is_function = ["exp", "sqrt"].contains(&name) || Function::all().any(names);
        is_function.then(|| format!("a function takes its argument in brackets: write {name}({})", quotable(argument)))
    }
}
