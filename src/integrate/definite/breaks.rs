//! The points of an interval where a formula may fail to be smooth. Too many do no harm.

use std::cmp::Ordering;

use super::zeros::zeros;
use crate::expr::{Constant, Expr, Function, Kind, Symbol};
use crate::integrate::check::Sample;

/// A closed interval, whose ends may be infinite.
pub struct Interval {
    pub low: Expr,
    pub high: Expr,
    /// How the ends were given; if that is not known, `low` is the first.
    pub order: Option<Ordering>,
}

/// The order of two real numbers, each perhaps infinite.
pub fn compare(a: &Expr, b: &Expr) -> Option<Ordering> {
    if a == b { Some(Ordering::Equal) } else { (a - b).decide_sign() }
}

impl Interval {
    pub fn new(a: &Expr, b: &Expr) -> Option<Self> {
        let order = compare(a, b);
        let (low, high) = if order == Some(Ordering::Greater) { (b, a) } else { (a, b) };
        (a.is_real() && b.is_real()).then(|| Self { low: low.clone(), high: high.clone(), order })
    }

    pub fn whole_line() -> Self {
        Self { low: -Expr::infinity(), high: Expr::infinity(), order: Some(Ordering::Less) }
    }

    /// The ends in floats, if they hold no parameter.
    pub fn bounds(&self) -> Option<(f64, f64)> {
        let value = |end: &Expr| match end.has_infinity() {
            true => Some(f64::INFINITY * f64::from(end.coefficient().signum())),
            false => end.is_constant().then(|| Sample::default().at(end).value.re),
        };
        value(&self.low).zip(value(&self.high))
    }

    /// The ends, and between them the `points` that are neither.
    pub fn cut_at(&self, points: &[Expr]) -> Vec<Expr> {
        let inner = points.iter().filter(|point| ![&self.low, &self.high].contains(point));
        [&self.low].into_iter().chain(inner).chain([&self.high]).cloned().collect()
    }

    /// Those of `points` that lie in the interval, rising; one at an end is spelt as that end.
    fn select(&self, points: Vec<Expr>) -> Option<Vec<Expr>> {
        let mut selected: Vec<Expr> = Vec::new();
        'points: for point in points {
            let point = match (compare(&point, &self.low), compare(&point, &self.high), self.order) {
                (Some(Ordering::Equal), ..) => self.low.clone(),
                (_, Some(Ordering::Equal), _) => self.high.clone(),
                (Some(Ordering::Less), _, Some(_)) | (_, Some(Ordering::Greater), Some(_)) => {
                    continue;
                }
                (Some(first), Some(second), _) if first == second => continue,
                (Some(_), Some(_), Some(_)) => point,
                _ => return None,
            };
            let mut place = selected.len();
            while place > 0 {
                match compare(&point, &selected[place - 1])? {
                    Ordering::Less => place -= 1,
                    Ordering::Equal => continue 'points,
                    Ordering::Greater => break,
                }
            }
            selected.insert(place, point);
        }
        Some(selected)
    }
}

/// `None` if they cannot all be found and placed.
pub fn breaks(formulas: &[&Expr], x: &Symbol, interval: &Interval) -> Option<Vec<Expr>> {
    let mut conditions = Vec::new();
    formulas.iter().try_for_each(|formula| collect(formula, x, interval, &mut conditions))?;
    conditions.sort();
    conditions.dedup();
    let points = conditions.iter().map(|condition| zeros(condition, x, interval)).collect::<Option<Vec<_>>>()?;
    interval.select(points.concat())
}

/// Formulas of which one is zero wherever `f` is not smooth.
fn collect(f: &Expr, x: &Symbol, interval: &Interval, found: &mut Vec<Expr>) -> Option<()> {
    use Function::*;
    if !f.contains(x) {
        return Some(());
    }
    let (u, levels): (&Expr, &[i64]) = match f.kind() {
        Kind::Power(base, exponent) if !exponent.as_integer().is_some_and(|power| power.is_positive()) => (base, &[0]),
        Kind::Call(RootSum, arguments) => return collect_at_roots(arguments, x, interval, found),
        Kind::Call(function, arguments) => {
            let u = arguments.last()?;
            match function {
                Tan | Sec => found.push(u.cos()),
                Cot | Csc => found.push(u.sin()),
                Floor => found.push((Expr::pi() * u).sin()),
                Gamma | RootOf | Integral => return None,
                _ => {}
            }
            match function {
                Log | Abs | Sign | Coth | Csch | Acot | Acsch | Ei | Ci | Chi | UpperGamma => (u, &[0]),
                Asin | Acos | Acosh | Atanh => (u, &[-1, 1]),
                Asec | Acsc | Asech | Acoth => (u, &[-1, 0, 1]),
                Li => (u, &[0, 1]),
                Polylog => (u, &[1]),
                _ => (u, &[]),
            }
        }
        Kind::Abstract(..) => return None,
        _ => (f, &[]),
    };
    found.extend(levels.iter().map(|level| u - *level));
    // A complex argument meets a branch cut where it turns real, or, for `atan` and `asinh`, imaginary.
    let has_cut = f.exponent().as_integer().is_none()
        || f.as_unary().is_some_and(|(function, _)| function.is_inverse())
        || (f.base() == f && !levels.is_empty());
    if has_cut && u.contains(x) && u.has_constant(Constant::I) {
        let conjugate = u.subs_all(&[(Expr::i(), -Expr::i())]);
        let is_across = matches!(f.as_unary(), Some((Atan | Acot | Asinh | Acsch, _)));
        found.push(crate::integrate::tidy::shorten(&if is_across {
            u + conjugate
        } else {
            (u - conjugate) / Expr::i()
        }));
    }
    f.operands().try_for_each(|operand| collect(operand, x, interval, found))
}

/// A sum of `log(u - t)` over the roots `t` of `p` breaks only where `p(u)` is zero.
fn collect_at_roots(arguments: &[Expr], x: &Symbol, interval: &Interval, found: &mut Vec<Expr>) -> Option<()> {
    let [body, t, p] = arguments else { return None };
    let (varying, _) = body.split_factors(|factor| factor.contains(x));
    let (u, t) = (varying.argument_of(Function::Log)? + t, t.as_symbol()?);
    found.push(p.subs(t, &u));
    (!u.contains(t) && u.is_real()).then(|| collect(&u, x, interval, found))?
}
