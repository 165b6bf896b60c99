//! LaTeX for math mode. It needs only the `amsmath` package.

use unicode_normalization::UnicodeNormalization;

use super::{Charset, Figure, Page};
use crate::budget;
use crate::expr::layout::{self, Factor};
use crate::expr::{Abstract, Binder, Constant, Expr, Function, Kind, Signs, Test};

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ \
    lambda λ mu μ nu ν xi ξ rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω \
    Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω";
const SIGNS: &str = "pi π infty ∞ surd √ le ≤ ge ≥ ne ≠ to → int ∫ approx ≈ in ∈ varsigma ς Upsilon Υ";

pub fn formula(formula: &Expr) -> String {
    sum(formula, true)
}

pub fn list(items: &[String]) -> String {
    format!("\\left[{}\\right]", items.join(", "))
}

pub fn matrix(rows: &[Vec<String>]) -> String {
    let columns = "c".repeat(rows.first().map_or(0, Vec::len));
    let rows: Vec<_> = rows.iter().map(|row| row.join(" & ")).collect();
    format!("\\left[\\begin{{array}}{{{columns}}} {} \\end{{array}}\\right]", rows.join(" \\\\ "))
}

/// Any text, with nothing in it taken as a command. Several lines keep their columns.
pub fn text(text: &str) -> String {
    if !text.contains('\n') {
        return format!("\\text{{{}}}", escaped(text));
    }
    let lines: Vec<_> = text.lines().map(|line| format!("\\texttt{{{}}}", escaped(line).replace(' ', "~"))).collect();
    format!("\\begin{{array}}{{l}} {} \\end{{array}}", lines.join(" \\\\ "))
}

pub fn figure(figure: &dyn Figure) -> String {
    text(&figure.draw(Page { charset: Charset::Ascii, ..Page::STANDARD }).to_string())
}

fn escaped(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        budget::tick();
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
            '\\' => out += "\\textbackslash{}",
            '^' => out += "\\textasciicircum{}",
            '~' => out += "\\textasciitilde{}",
            '<' => out += "\\textless{}",
            '>' => out += "\\textgreater{}",
            '|' => out += "\\textbar{}",
            _ if c.is_control() || c.is_whitespace() => out.push(' '),
            _ if is_in_text_font(c) => out.push(c),
            _ => match command(c.encode_utf8(&mut [0; 4]), SIGNS).or_else(|| greek(c.encode_utf8(&mut [0; 4]))) {
                Some(command) => out += &format!("${command}$"),
                None => out += &format!("[U+{:04X}]", u32::from(c)),
            },
        }
    }
    out
}

/// Whether pdfLaTeX can set the character with no package.
fn is_in_text_font(c: char) -> bool {
    const OGONEK: char = '\u{328}';
    let mut parts = [c].into_iter().nfd();
    let is_accented =
        c < '\u{180}' && parts.next().is_some_and(|base| base.is_ascii()) && parts.all(|mark| mark != OGONEK);
    is_accented || "ßæÆœŒøØłŁ¡¿£€§°±²³µ·×÷–—‘’“”…".contains(c)
}

/// The command that `table` gives for a word or for its sign.
fn command(wanted: &str, table: &str) -> Option<String> {
    let mut pairs = table.split(' ').step_by(2).zip(table.split(' ').skip(1).step_by(2));
    pairs.find(|(word, sign)| [*word, *sign].contains(&wanted)).map(|(word, _)| format!("\\{word}"))
}

fn greek(wanted: &str) -> Option<String> {
    command(wanted, GREEK)
}

/// A name, whose final digits are a subscript.
fn name(name: &str) -> String {
    let lowered = |c: char| if ('₀'..='₉').contains(&c) { [c].into_iter().nfkd().next().unwrap_or(c) } else { c };
    let name: String = name.chars().map(lowered).collect();
    let head = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let (stem, digits) = (head.strip_suffix('_').filter(|_| head != name).unwrap_or(head), &name[head.len()..]);
    let stem = if stem.len() == 1 && stem != "_" { stem.to_owned() } else { greek(stem).unwrap_or_else(|| text(stem)) };
    if digits.is_empty() { stem } else { format!("{stem}_{{{digits}}}") }
}

pub fn bracketed(inner: &str) -> String {
    format!("\\left({inner}\\right)")
}

fn sum(sum: &Expr, stands_alone: bool) -> String {
    terms(layout::terms(sum, stands_alone))
}

fn terms(terms: Vec<&Expr>) -> String {
    let mut out = String::new();
    for term in terms {
        budget::tick();
        let quotient = layout::quotient(term);
        out += match (out.is_empty(), quotient.negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        out += &fraction(&quotient.above, &quotient.below);
    }
    out
}

pub fn fraction(above: &[Factor], below: &[Factor]) -> String {
    if below.is_empty() {
        return product(above);
    }
    let above = layout::lone_sum(above).map_or_else(|| product(above), |own| terms(layout::numerator_terms(own)));
    let below = layout::lone_sum(below).map_or_else(|| product(below), inner);
    format!("\\frac{{{above}}}{{{below}}}")
}

fn product(factors: &[Factor]) -> String {
    let mut out = String::new();
    for factor in factors.iter().map(power) {
        if !out.is_empty() {
            out += if factor.starts_with(|c: char| c.is_ascii_digit()) { " \\cdot " } else { " " };
        }
        out += &factor;
    }
    if out.is_empty() { "1".to_owned() } else { out }
}

fn power(factor: &Factor) -> String {
    let Factor { base, exponent } = factor;
    let root = exponent.as_number().filter(|n| n.numer().is_one() && !base.is(Constant::E));
    match (root, base.kind()) {
        _ if exponent.is_one() => tight(base),
        _ if factor.is_square_root() => format!("\\sqrt{{{}}}", sum(base, false)),
        // A radical sign over a negative number would suggest the real root.
        (Some(root), _) if base.signs().is_nonnegative() => {
            format!("\\sqrt[{}]{{{}}}", root.denom(), sum(base, false))
        }
        (_, Kind::Abstract(head, _)) if head.orders.iter().any(|order| *order > 0) => {
            format!("{}^{{{}}}", bracketed(&tight(base)), sum(exponent, false))
        }
        _ => format!("{}^{{{}}}", tight(base), sum(exponent, false)),
    }
}

/// A factor, or the base of a power.
fn tight(formula: &Expr) -> String {
    match formula.kind() {
        Kind::Number(number) if number.is_integer() && !number.is_negative() => number.to_string(),
        Kind::Symbol(symbol) => name(symbol.name()),
        Kind::Constant(constant) => String::from(match constant {
            Constant::E => "e",
            Constant::Pi => "\\pi",
            Constant::EulerGamma => "\\gamma",
            Constant::I => "i",
            Constant::Infinity => "\\infty",
        }),
        _ if let Some(([upper, lower], u)) = formula.as_hypergeometric() => {
            let inside = format!("{}; {}; {}", separated(upper), separated(lower), inner(u));
            format!("{{}}_{{{}}}F_{{{}}}{}", upper.len(), lower.len(), bracketed(&inside))
        }
        Kind::Call(function, arguments) => call(*function, arguments),
        Kind::Bound(binder, operands) => bound(*binder, operands),
        Kind::Antiderivative([f, x]) => format!("\\int {} \\, d{}", operand(f), inner(x)),
        Kind::Piecewise(_) => cases(formula),
        Kind::Condition(test, operands) => condition(*test, operands),
        Kind::Abstract(head, arguments) => unknown_function(head, arguments),
        Kind::Undefined(reason) => text(reason),
        _ => bracketed(&sum(formula, false)),
    }
}

fn argument_list(arguments: &[Expr]) -> String {
    bracketed(&separated(arguments))
}

fn separated(arguments: &[Expr]) -> String {
    arguments.iter().map(inner).collect::<Vec<_>>().join(", ")
}

fn inner(formula: &Expr) -> String {
    sum(formula, false)
}

/// What follows the sign of an integral, a sum or a limit.
fn operand(formula: &Expr) -> String {
    if formula.is_sum() { tight(formula) } else { inner(formula) }
}

fn call(function: Function, arguments: &[Expr]) -> String {
    match (function, arguments) {
        (Function::Abs, [u]) => format!("\\left|{}\\right|", inner(u)),
        (Function::Floor, [u]) => format!("\\left\\lfloor {}\\right\\rfloor", inner(u)),
        (Function::Conjugate, [u]) => format!("\\overline{{{}}}", inner(u)),
        _ => match function.latex() {
            Some(template) => filled(template, arguments),
            None => operator_name(function.name()) + &argument_list(arguments),
        },
    }
}

/// The arguments that the template does not name by `#1` or `#2` follow it in brackets.
fn filled(template: &str, arguments: &[Expr]) -> String {
    let (mut head, mut others) = (template.to_owned(), Vec::new());
    for (argument, mark) in arguments.iter().zip((1..).map(|place| format!("#{place}"))) {
        match template.contains(&mark) {
            true => head = head.replace(&mark, &inner(argument)),
            false => others.push(argument.clone()),
        }
    }
    if others.is_empty() { head } else { head + &argument_list(&others) }
}

fn operator_name(name: &str) -> String {
    format!("\\operatorname{{{name}}}")
}

fn bound(binder: Binder, operands: &[Expr]) -> String {
    let (body, variable) = (operand(&operands[0]), inner(&operands[1]));
    match (binder, &operands[2..]) {
        (Binder::Integral, [a, b]) => format!("\\int_{{{}}}^{{{}}} {body} \\, d{variable}", inner(a), inner(b)),
        (Binder::Sum, [a, b]) => bracketed(&format!("\\sum_{{{variable} = {}}}^{{{}}} {body}", inner(a), inner(b))),
        (Binder::RootSum, [p]) => bracketed(&format!("\\sum_{{{} = 0}} {body}", inner(p))),
        (Binder::Limit, [point]) => bracketed(&format!("\\lim_{{{variable} \\to {}}} {body}", inner(point))),
        _ => operator_name(binder.name()) + &argument_list(operands),
    }
}

fn cases(piecewise: &Expr) -> String {
    let row = |(value, condition): (Expr, Option<Expr>)| {
        format!("{} & {}", formula(&value), condition.map_or_else(|| text("otherwise"), |own| tight(&own)))
    };
    let rows: Vec<String> = layout::cases(piecewise).into_iter().map(row).collect();
    format!("\\begin{{cases}} {} \\end{{cases}}", rows.join(" \\\\ "))
}

fn condition(test: Test, operands: &[Expr]) -> String {
    let joint = match test {
        Test::Compare(Signs::NONNEGATIVE) => "\\ge",
        Test::Compare(Signs::NONPOSITIVE) => "\\le",
        Test::Compare(Signs::NONZERO) => "\\ne",
        Test::Compare(signs) => signs.relation(),
        Test::All => "\\land",
        Test::Any => "\\lor",
    };
    let part = |part: &Expr| if layout::is_alternative(part) { bracketed(&tight(part)) } else { formula(part) };
    operands.iter().map(part).collect::<Vec<_>>().join(&format!(" {joint} "))
}

fn unknown_function(head: &Abstract, arguments: &[Expr]) -> String {
    let marks = match head.orders[..] {
        [order @ 0..=3] => "'".repeat(order as usize),
        _ if head.orders.iter().all(|order| *order == 0) => String::new(),
        _ => format!("^{{({})}}", head.orders.iter().map(u32::to_string).collect::<Vec<_>>().join(", ")),
    };
    name(&head.name) + &marks + &argument_list(arguments)
}
