//! The plain format, which reads back as the same value. Error messages need it here.

use std::fmt::{self, Display, Formatter, Write};

use super::layout::{self, Factor};
use super::{Abstract, Constant, Expr, Kind, Signs, Test};
use crate::budget;

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_sum(f, self, true)
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

fn write_sum(f: &mut Formatter<'_>, sum: &Expr, stands_alone: bool) -> fmt::Result {
    if let Some(number) = sum.as_number() {
        return write!(f, "{number}");
    }
    write_terms(f, layout::terms(sum, stands_alone))
}

fn write_terms(f: &mut Formatter<'_>, terms: Vec<&Expr>) -> fmt::Result {
    for (index, term) in terms.into_iter().enumerate() {
        budget::tick();
        let quotient = layout::quotient(term);
        f.write_str(match (index, quotient.negative) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        })?;
        match layout::lone_sum(&quotient.above).filter(|_| !quotient.below.is_empty()) {
            Some(numerator) => {
                f.write_char('(')?;
                write_terms(f, layout::numerator_terms(numerator))?;
                f.write_char(')')?;
            }
            None => write_factors(f, &quotient.above)?,
        }
        match quotient.below.len() {
            0 => {}
            1 => {
                f.write_char('/')?;
                write_factors(f, &quotient.below)?;
            }
            _ => {
                f.write_str("/(")?;
                write_factors(f, &quotient.below)?;
                f.write_char(')')?;
            }
        }
    }
    Ok(())
}

fn write_factors(f: &mut Formatter<'_>, factors: &[Factor]) -> fmt::Result {
    if factors.is_empty() {
        return f.write_char('1');
    }
    for (index, factor) in factors.iter().enumerate() {
        if index > 0 {
            f.write_char('*')?;
        }
        if factor.exponent.is_one() {
            write_tight(f, &factor.base)?;
        } else if factor.base.is(Constant::E) {
            write_call(f, "exp", std::slice::from_ref(&factor.exponent))?;
        } else if factor.is_square_root() {
            write_call(f, "sqrt", std::slice::from_ref(&factor.base))?;
        } else {
            write_tight(f, &factor.base)?;
            f.write_char('^')?;
            write_tight(f, &factor.exponent)?;
        }
    }
    Ok(())
}

/// Writes an operand of `^`, in brackets unless it is a single word or call.
fn write_tight(f: &mut Formatter<'_>, expr: &Expr) -> fmt::Result {
    match expr.kind() {
        Kind::Number(number) if number.is_integer() && !number.is_negative() => {
            write!(f, "{number}")
        }
        Kind::Constant(constant) => f.write_str(constant.name()),
        Kind::Symbol(symbol) => f.write_str(symbol.name()),
        _ if let Some(([upper, lower], u)) = expr.as_hypergeometric() => {
            f.write_str("hypergeometric([")?;
            write_arguments(f, upper)?;
            f.write_str("], [")?;
            write_arguments(f, lower)?;
            f.write_str("], ")?;
            write_sum(f, u, false)?;
            f.write_char(')')
        }
        _ if let Some((name, arguments)) = layout::call(expr) => write_call(f, name, arguments),
        Kind::Piecewise(_) => {
            let case = |(value, condition): (Expr, Option<Expr>)| match condition {
                Some(condition) => format!("[{value}, {condition}]"),
                None => value.to_string(),
            };
            write!(f, "piecewise({})", layout::cases(expr).into_iter().map(case).collect::<Vec<_>>().join(", "))
        }
        Kind::Condition(test, parts) => {
            let part = |part: &Expr| if layout::is_alternative(part) { format!("({part})") } else { part.to_string() };
            let parts: Vec<String> = parts.iter().map(part).collect();
            let joint = if *test == Test::Compare(Signs::ZERO) { "==" } else { layout::connective(*test) };
            f.write_str(&parts.join(&format!(" {joint} ")))
        }
        Kind::Abstract(head, arguments) => write_abstract(f, head, arguments),
        Kind::Undefined(_) => f.write_str("undefined"),
        Kind::Power(base, exponent) if base.is(Constant::E) || *exponent == Expr::ratio(1, 2) => {
            write_sum(f, expr, false)
        }
        _ => {
            f.write_char('(')?;
            write_sum(f, expr, false)?;
            f.write_char(')')
        }
    }
}

fn write_call(f: &mut Formatter<'_>, name: &str, arguments: &[Expr]) -> fmt::Result {
    write!(f, "{name}(")?;
    write_arguments(f, arguments)?;
    f.write_char(')')
}

fn write_arguments(f: &mut Formatter<'_>, arguments: &[Expr]) -> fmt::Result {
    for (index, argument) in arguments.iter().enumerate() {
        if index > 0 {
            f.write_str(", ")?;
        }
        write_sum(f, argument, false)?;
    }
    Ok(())
}

/// `diff(f(x), x, 2)`, inside a `subs` where the arguments are not plain symbols.
fn write_abstract(f: &mut Formatter<'_>, head: &Abstract, arguments: &[Expr]) -> fmt::Result {
    if head.orders.iter().all(|order| *order == 0) {
        return write_call(f, &head.name, arguments);
    }
    let variables: Vec<Expr> = layout::derivative_variables(arguments).iter().map(Expr::from).collect();
    let mut text = Expr::abstract_call(&head.name, variables.clone()).to_string();
    for (variable, order) in variables.iter().zip(&head.orders) {
        text = match order {
            0 => text,
            1 => format!("diff({text}, {variable})"),
            _ => format!("diff({text}, {variable}, {order})"),
        };
    }
    if variables == arguments {
        return f.write_str(&text);
    }
    write!(f, "subs({text}")?;
    for (variable, argument) in variables.iter().zip(arguments).filter(|(v, a)| v != a) {
        write!(f, ", {variable} = {argument}")?;
    }
    f.write_char(')')
}
