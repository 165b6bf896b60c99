//! Formulas for tests, read from plain text. The language proper stands above this module.

use std::iter::Peekable;
use std::str::Chars;

use super::{Binder, Constant, Expr, Function, Point, Symbol};
use crate::number::Random;

/// Reads `+ - * / ^`, brackets, integers, symbols and calls.
pub fn formula(text: &str) -> Expr {
    let text = text.replace(' ', "");
    let mut rest = text.chars().peekable();
    let value = sum(&mut rest);
    assert_eq!(rest.next(), None, "cannot read {text}");
    value
}

type Rest<'a> = Peekable<Chars<'a>>;

fn sum(rest: &mut Rest) -> Expr {
    let mut total = product(rest);
    while let Some(sign) = rest.next_if(|next| "+-".contains(*next)) {
        total = if sign == '+' { total + product(rest) } else { total - product(rest) };
    }
    total
}

fn product(rest: &mut Rest) -> Expr {
    let mut total = power(rest);
    while let Some(sign) = rest.next_if(|next| "*/".contains(*next)) {
        total = if sign == '*' { total * power(rest) } else { total / power(rest) };
    }
    total
}

fn power(rest: &mut Rest) -> Expr {
    if rest.next_if_eq(&'-').is_some() {
        return -power(rest);
    }
    let base = atom(rest);
    if rest.next_if_eq(&'^').is_some() { base.pow(&power(rest)) } else { base }
}

fn atom(rest: &mut Rest) -> Expr {
    let name: String = std::iter::from_fn(|| rest.next_if(|next| next.is_alphanumeric() || *next == '_')).collect();
    let mut arguments = Vec::new();
    if rest.next_if_eq(&'(').is_some() {
        arguments.push(sum(rest));
        while rest.next() == Some(',') {
            arguments.push(sum(rest));
        }
    }
    let function = Function::named(&name, arguments.len());
    match (name.as_str(), function) {
        (_, Some(function)) => Expr::call(function, arguments),
        ("", _) => arguments[0].clone(),
        ("rootsum", _) => Expr::bind(Some(Binder::RootSum), &arguments),
        ("rootof", _) => Expr::bind(Some(Binder::RootOf), &arguments),
        ("integrate", _) => Expr::bind(Some(Binder::Integral), &arguments),
        ("exp", _) => arguments[0].exp(),
        ("sqrt", _) => arguments[0].sqrt(),
        _ if !arguments.is_empty() => Expr::abstract_call(&name, arguments),
        _ if let Ok(number) = name.parse::<i64>() => number.into(),
        _ => Constant::ALL.into_iter().find(|c| c.name() == name).map_or_else(|| Symbol::new(&name).into(), Expr::from),
    }
}

pub fn pick(random: &mut Random, texts: &[&str]) -> Expr {
    formula(texts[random.below(texts.len() as u64) as usize])
}

pub fn random_polynomial(random: &mut Random, u: &Expr, degree: i64) -> Expr {
    Expr::sum((0..degree).map(|power| u.powi(power) * random.range(-3, 3))) + u.powi(degree) * random.range(1, 2)
}

pub fn may_be_zero(value: &Expr) -> bool {
    let ball = value.enclose(&Point::new(256));
    ball.is_finite() && ball.contains_zero()
}
