//! The wording of errors in calls, with what the user probably meant.

use std::ops::RangeInclusive;

use super::Value;
use super::failure::Failure;
use super::globals::Globals;
use crate::error::ErrorKind;
use crate::expr::Function;
use crate::syntax;

/// Functions as other systems name them, in lower case, and ours.
const FOREIGN_FUNCTIONS: &[(&str, &[&str])] = &[
    ("integrate", &["int", "integral", "antiderivative", "intformal"]),
    ("diff", &["deriv", "derivative", "derive", "differentiate"]),
    ("series", &["taylor", "ser"]),
    ("approx", &["evalf", "float", "bfloat", "numeric"]),
    ("subs", &["subst", "substitute", "eval", "ev", "replaceall"]),
    ("together", &["ratsimp", "normal", "cancel"]),
    ("apart", &["partfrac"]),
    ("simplify", &["fullsimplify", "trigsimp", "radcan"]),
    ("solve", &["roots", "fsolve"]),
    ("length", &["len", "nops", "size"]),
    ("limit", &["lim"]),
    ("plot", &["plot2d", "ploth"]),
    ("latex", &["tex", "texform"]),
    ("tan", &["tg"]),
    ("inverse", &["inv", "invert"]),
    ("nullspace", &["kernel", "ker", "matker"]),
    ("eigenvalues", &["eig", "eigenvals", "eigvals"]),
    ("eigenvectors", &["eigenvects", "eigvecs"]),
    ("matrix_exp", &["expm", "matrixexp"]),
    ("identity", &["eye", "ident", "matid"]),
    ("totient", &["eulerphi"]),
    ("is_prime", &["isprime", "primeq", "primep"]),
];
const LONGEST_QUOTE: usize = 40;

/// Whether `name` is one that nobody takes for a variable, as `sin` is and `gamma` is not.
pub fn is_elementary_function(name: &str) -> bool {
    let is_elementary = |function: Function| function.is_analytic() && !function.is_special();
    ["exp", "sqrt"].contains(&name) || Function::named(name, 1).is_some_and(is_elementary)
}

pub fn inverse_function(name: &str) -> Option<&'static str> {
    Function::all().find(|inverse| inverse.undone().is_some_and(|function| function.has_name(name))).map(Function::name)
}

/// The candidate that `name` is in another system, or else the one that it misspells.
pub fn meant<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let candidates: Vec<_> = candidates.into_iter().collect();
    let own = match name {
        "D" => Some("diff"),
        "N" => Some("approx"),
        _ => FOREIGN_FUNCTIONS.iter().find(|(_, all)| all.contains(&&*name.to_lowercase())).map(|(own, _)| *own),
    };
    own.filter(|own| candidates.contains(own)).or_else(|| nearest(name, candidates))
}

fn meant_function<'g>(name: &str, globals: &'g Globals) -> Option<&'g str> {
    meant(name, globals.names().into_iter().filter(|name| globals.usage(name).is_some()))
}

/// The failure of `Sin[x]`, where `value` stands before the bracket.
#[cold]
pub fn square_call(value: &Value, text: &str, globals: &Globals) -> Failure {
    let (name, inside) = text.split_once('[').unwrap_or((text, ""));
    let inside = inside.strip_suffix(']').filter(|inside| inside.len() <= LONGEST_QUOTE && !inside.contains('['));
    let name = name.trim();
    let function = if value.is_function() { Some(name) } else { meant_function(name, globals) };
    Failure::wrong_type(match function.filter(|_| syntax::is_name(name)) {
        Some(function) => format!("a call takes round brackets: write {function}({})", inside.unwrap_or("...")),
        None => format!("{} is not a list: write f(x) for a call, and x1 for a symbol with an index", value.describe()),
    })
}

/// The candidate that `name` most likely misspells.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lower = name.to_lowercase();
    let length = lower.chars().count();
    let scored = candidates.into_iter().filter_map(|candidate| {
        let other = candidate.to_lowercase();
        if other.len().abs_diff(lower.len()) > 6 {
            return None;
        }
        let distance = strsim::osa_distance(&lower, &other);
        let shortened = length.min(other.len()) >= 3 && (lower.starts_with(&other) || other.starts_with(&lower));
        (distance <= length / 3 || shortened).then_some(((distance, !shortened, candidate.len()), candidate))
    });
    scored.min().map(|(_, candidate)| candidate)
}

/// The failure of calling `value`, which the user wrote as `name`.
pub fn not_callable(value: &Value, name: &str, argument: Option<&str>, globals: &Globals) -> Failure {
    let product = match argument {
        Some(argument) if argument.len() <= LONGEST_QUOTE => format!("{name}*({argument})"),
        _ => format!("{name}*(...)"),
    };
    if value.is_symbol_named(name) {
        let advice = match meant_function(name, globals) {
            _ if !syntax::is_name(name) => {
                let operands = if name.starts_with('!') { format!("{name}a") } else { format!("a {name} b") };
                return Failure::new(
                    ErrorKind::Name,
                    format!("the operator `{name}` is not defined: define it with `{operands} = ...`"),
                );
            }
            _ if let Some((factor, function)) = factor_and_function(name) => {
                format!(
                    ": did you mean {factor}*{function}({})?",
                    argument.filter(|text| text.len() <= LONGEST_QUOTE).unwrap_or("...")
                )
            }
            Some(near) => format!(": did you mean `{near}`?"),
            None if argument.is_none() => String::new(),
            None if argument.is_some_and(|text| syntax::names(text).any(|own| own == name)) => {
                format!(": write {product} for a product")
            }
            None => format!(
                ": write {product} for a product, or {name} = \
                 abstract(\"{name}\") for an unknown function"
            ),
        };
        return Failure::new(ErrorKind::Name, format!("`{name}` is not a function{advice}"));
    }
    let advice = match value {
        Value::List(_) => format!(": write {name}[k] for an item"),
        Value::Dictionary(_) => format!(": write {name}[key] for a value"),
        Value::Series(_) => {
            format!(": write {name} @@ s to compose, or coeff({name}, k) for a coefficient")
        }
        _ if globals.is_predefined(name) && name.len() > 2 => {
            format!(": clear({name}) brings back its first meaning")
        }
        Value::Small(_) | Value::Formula(_) if argument.is_some() => {
            format!(": write {product} for a product, or use subs to put in a value")
        }
        _ => String::new(),
    };
    Failure::wrong_type(format!("`{name}` is {}, not a function{advice}", value.describe()))
}

/// Of `xsin`.
fn factor_and_function(name: &str) -> Option<(&str, &str)> {
    name.split_at_checked(1).filter(|(factor, function)| "xyt".contains(factor) && is_elementary_function(function))
}

pub fn unknown_option(function: &str, option: &str, known: &[&str]) -> Failure {
    let known: Vec<_> = known.iter().map(|name| format!("`{name}:`")).collect();
    let known = if known.is_empty() { "none".to_owned() } else { known.join(" and ") };
    Failure::wrong_type(format!("`{function}` has no option `{option}:`; it takes {known}"))
}

pub fn wrong_count(usage: &str, wanted: &RangeInclusive<usize>, given: usize) -> Failure {
    let plural = |count: usize| format!("{count} argument{}", if count == 1 { "" } else { "s" });
    let wanted = match (*wanted.start(), *wanted.end()) {
        (least, usize::MAX) => format!("at least {}", plural(least)),
        (least, most) if least == most => plural(least),
        (least, most) if least + 1 == most => format!("{least} or {most} arguments"),
        (least, most) => format!("{least} to {most} arguments"),
    };
    Failure::wrong_type(format!("`{usage}` takes {wanted}, not {given}"))
}
