//! Intervals with exact ends, and the placing of exact points in them.

use std::cmp::Ordering;

use super::Region;
use crate::expr::{Expr, Fact, Function, Signs, Span, Symbol};

/// The values of `x` from one end to the other. An end may be infinite, and does not hold `x`.
#[derive(Clone)]
pub struct Interval {
    pub x: Symbol,
    pub low: Expr,
    pub high: Expr,
    /// If not, `low` may be the greater.
    pub is_ordered: bool,
}

impl Interval {
    /// Also whether the ends were turned round. `None` unless they are known to be real.
    pub fn between(x: &Symbol, a: &Expr, b: &Expr) -> Option<(Self, bool)> {
        let signs = b.less(a).possible_signs();
        let is_turned = signs.is_nonpositive();
        let (low, high) = if is_turned { (b.clone(), a.clone()) } else { (a.clone(), b.clone()) };
        let interval = Self { x: x.clone(), low, high, is_ordered: is_turned || signs.is_nonnegative() };
        [a, b].iter().all(|end| end.is_real() || end.possible_signs().is_real()).then_some((interval, is_turned))
    }

    pub fn whole_line(x: &Symbol) -> Self {
        Self { x: x.clone(), low: -Expr::infinity(), high: Expr::infinity(), is_ordered: true }
    }

    /// Numbers between which it lies, whatever the parameters are.
    pub fn span(&self) -> Span {
        let [low, high] = [&self.low, &self.high].map(|end| end.span(&Span::of_symbol));
        if self.is_ordered { Span { low: low.low, high: high.high } } else { low.hull(&high) }
    }

    /// What is known of `x` in it.
    pub fn facts(&self) -> Vec<Fact> {
        let gaps = [Expr::from(&self.x) - &self.low, &self.high - Expr::from(&self.x)].into_iter();
        gaps.filter(|gap| self.is_ordered && !gap.has_infinity())
            .map(|gap| Fact::new(gap, Signs::NONNEGATIVE))
            .collect()
    }

    pub fn inner_point(&self) -> Expr {
        match (self.low.has_infinity(), self.high.has_infinity()) {
            (true, true) => Expr::zero(),
            (true, false) => &self.high - 1,
            (false, true) => &self.low + 1,
            (false, false) => ((&self.low + &self.high) / 2).distribute(),
        }
    }

    /// The pieces between the `points` that [`Self::select`] gave.
    pub fn cut_at(&self, points: &[Expr]) -> Vec<Self> {
        let inner = points.iter().filter(|point| ![&self.low, &self.high].contains(point));
        let nodes: Vec<&Expr> = [&self.low].into_iter().chain(inner).chain([&self.high]).collect();
        nodes.windows(2).map(|ends| Self { low: ends[0].clone(), high: ends[1].clone(), ..self.clone() }).collect()
    }

    /// Those of `points` that lie in the interval, rising; one at an end is spelt as that end.
    /// `None` if they cannot all be placed.
    pub fn select(&self, points: Vec<Expr>) -> Option<Vec<Expr>> {
        let mut selected: Vec<Expr> = Vec::new();
        'points: for point in points {
            let [from_low, from_high] = [&self.low, &self.high].map(|end| point.less(end).generic_signs());
            let is_never = |from: Signs, side: Signs| !from.allows(side | Signs::ZERO);
            let is_beyond = |side: Signs| match (self.is_ordered, side) {
                (true, Signs::POSITIVE) => is_never(from_high, -side),
                (true, _) => is_never(from_low, -side),
                _ => is_never(from_low, -side) && is_never(from_high, -side),
            };
            let point = match (from_low, from_high) {
                (Signs::ZERO, _) => self.low.clone(),
                (_, Signs::ZERO) => self.high.clone(),
                _ if is_beyond(Signs::POSITIVE) || is_beyond(Signs::NEGATIVE) => continue,
                (Signs::POSITIVE, Signs::NEGATIVE) if self.is_ordered => point,
                _ => return None,
            };
            let mut place = selected.len();
            while place > 0 {
                match point.less(&selected[place - 1]).generic_signs().as_ordering()? {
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

/// An interval is a region for the formulas whose breaks are not inside it.
impl Region for &Interval {
    fn signs(&mut self, f: &Expr) -> Signs {
        match f.subs(&self.x, &self.inner_point()) {
            value if value.is_undefined() => Signs::ANY,
            value => value.generic_signs(),
        }
    }

    fn floor(&mut self, u: &Expr) -> Option<Expr> {
        Some(Function::Floor.of(&u.subs(&self.x, &self.inner_point()))).filter(|value| !value.is_undefined())
    }
}
