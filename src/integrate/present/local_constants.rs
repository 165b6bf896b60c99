//! Replaces a factor that carries the branch by its value, where it has only one on the real domain.

use super::shorten;
use crate::analysis::{Breaks, Interval};
use crate::expr::{Depth, Expr, Normal, Point, Symbol};
use crate::integrate::shape::Shape;
use crate::integrate::verify::looks_constant;

const PRECISION: u32 = 128;

/// For the factors of special functions, in an integral without parameters.
pub fn resolved(answer: &Expr, f: &Expr, x: &Symbol) -> Expr {
    if f.symbols().len() > 1 || !Shape::of(f, x).is_within(Shape::RADICAL) {
        return answer.clone();
    }
    let resolve = |term: &Expr| {
        let (special, factor) = term.split_factors(|own| Shape::of(own, x).has(Shape::SPECIAL));
        let value = (!special.is_one() && factor.contains(x)).then(|| single_value(&factor, f, x)).flatten();
        value.map_or_else(|| term.clone(), |value| value * special)
    };
    Expr::sum(answer.terms().iter().map(resolve))
}

/// Its fourth power is a constant, so between its breaks it is one of four values, which balls tell apart.
fn single_value(factor: &Expr, f: &Expr, x: &Symbol) -> Option<Expr> {
    let (constant, factor) = factor.split_factors(|own| !own.contains(x));
    let power_of = |degree: i64| {
        let (normal, power) = Normal::settled(Depth::Shallow, |normal| normal.fraction(&factor.powi(degree)));
        let power = Some(shorten(&normal.to_expr(&power?))).filter(|power| !power.contains(x))?;
        Some(power.pow(&Expr::ratio(1, degree)))
    };
    let root = looks_constant(&factor, x).then(|| power_of(2).or_else(|| power_of(4)))??;
    let (line, point) = (Interval::whole_line(x), Point::new(PRECISION));
    let mut found: Option<Expr> = None;
    for piece in line.cut_at(&Breaks::of(&[&factor, f], &line)?.points) {
        let at = |formula: &Expr| formula.subs(x, &piece.inner_point()).enclose(&point);
        if at(f).im().is_nonzero() {
            continue;
        }
        let values = (0..4).map(|turns| Expr::i().powi(turns) * &root);
        let near: Vec<Expr> = values.filter(|value| !(at(&factor) - value.enclose(&point)).is_nonzero()).collect();
        match &near[..] {
            [value] if found.as_ref().is_none_or(|known| known == value) => found = Some(value.clone()),
            _ => return None,
        }
    }
    Some(shorten(&(constant * found?)))
}
