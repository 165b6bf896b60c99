//! Tanh-sinh quadrature. Takahasi and Mori, Double exponential formulas for numerical
//! integration, 1974. Its error is estimated from successive levels, and is not proved.

use std::cmp::Ordering;

use super::breaks::{Interval, breaks};
use crate::budget;
use crate::expr::{Expr, Point, Symbol};
use crate::number::{Ball, Rational};

const MOST_LEVELS: u32 = 11;
const FARTHEST_NODE: i64 = 9;

/// The integral to about `bits` bits; `None` if the levels do not agree so far.
pub fn estimate(f: &Expr, x: &Symbol, a: &Expr, b: &Expr, bits: u32) -> Option<Ball> {
    let interval = Interval::new(a, b)?;
    let points = budget::attempt(u64::MAX, || breaks(&[f], x, &interval)).flatten().unwrap_or_default();
    let value = over_pieces(f, x, &interval.cut_at(&points), bits)?;
    Some(if interval.order? == Ordering::Greater { -value } else { value })
}

/// The nodes must rise.
pub(super) fn over_pieces(f: &Expr, x: &Symbol, nodes: &[Expr], bits: u32) -> Option<Ball> {
    let through_zero = [nodes[0].clone(), Expr::zero(), nodes[nodes.len() - 1].clone()];
    let nodes = if nodes.iter().all(Expr::has_infinity) { &through_zero } else { nodes };
    let pieces = nodes.windows(2).map(|piece| Piece { f, x, low: &piece[0], high: &piece[1], bits }.sum());
    pieces.collect::<Option<Vec<_>>>()?.into_iter().reduce(|total, piece| total + piece)
}

struct Piece<'a> {
    f: &'a Expr,
    x: &'a Symbol,
    low: &'a Expr,
    high: &'a Expr,
    bits: u32,
}

impl Piece<'_> {
    /// Nodes crowd at the ends, where a singular integrand needs the further digits.
    fn precision(&self) -> u32 {
        4 * self.bits + 96
    }

    fn number(&self, value: Rational) -> Ball {
        Ball::from_rational(&value, self.precision())
    }

    /// The integrand after the change of variable, at `t`.
    fn term(&self, t: Rational) -> Ball {
        budget::poll();
        let (t, point) = (self.number(t), Point::new(self.precision()));
        let (ratio, pace) = ((Ball::pi(self.precision()) * t.sinh()).exp(), Ball::pi(self.precision()) * t.cosh());
        let (node, weight) = match (self.low.has_infinity(), self.high.has_infinity()) {
            (false, true) => (self.low.enclose(&point) + &ratio, ratio),
            (true, _) => (self.high.enclose(&point) - &ratio, ratio),
            _ => {
                let (low, whole) = (self.low.enclose(&point), &ratio + self.number(Rational::ONE));
                let part = (self.high.enclose(&point) - &low) * ratio / &whole;
                (low + &part, part / whole)
            }
        };
        point.set(self.x.into(), node);
        self.f.enclose(&point) * weight * pace
    }

    fn is_below(&self, small: &Ball, large: &Ball, bits: u32) -> bool {
        (large.abs() - small.abs() * self.number(Rational::from(2).pow(bits.into())))
            .real_sign()
            .is_some_and(Ordering::is_ge)
    }

    fn sum(&self) -> Option<Ball> {
        let mut total = self.term(Rational::ZERO);
        let (mut mass, mut previous) = (total.abs(), None::<Ball>);
        for level in 1..=MOST_LEVELS {
            let scale = 1i64 << level;
            for side in [1, -1] {
                let mut nodes = (1..=FARTHEST_NODE * scale).step_by(if level == 1 { 1 } else { 2 });
                loop {
                    let k = nodes.next()?;
                    let term = Some(self.term(Rational::ratio(side * k, scale))).filter(Ball::is_finite)?;
                    (total, mass) = (total + &term, mass + term.abs());
                    if k >= 2 * scale && self.is_below(&term, &mass, self.bits + 12) {
                        break;
                    }
                }
            }
            let value = &total / self.number(scale.into());
            if level > 3 && previous.is_some_and(|previous| self.is_below(&(previous - &value), &value, self.bits)) {
                let error =
                    Ball::around(&Rational::ZERO, &Rational::from(2).pow(-i64::from(self.bits)), self.precision());
                return Some(&value + &value * error);
            }
            previous = Some(value);
        }
        None
    }
}
