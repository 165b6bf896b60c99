//! The real zeros of a formula in one symbol, isolated by bisection in interval arithmetic. A piece
//! is done when the formula or one of its derivatives keeps its sign there.

use std::cmp::Ordering;

use super::{Region, Segment};
use crate::budget;
use crate::expr::{End, Expr, Point, Signs, Span, Symbol, polynomial};
use crate::number::Rational;
use crate::sorting::Arrange;

const PRECISION: u32 = 128;
const MOST_PIECES: usize = 400;
const HIGHEST_MULTIPLICITY: usize = 6;
/// No piece is shorter than 2 to minus this power, and none that is infinite starts further out than its inverse.
const FINEST: i64 = 24;
const TICKS: u64 = 1_500_000;

#[derive(Debug, PartialEq, Eq)]
pub enum Isolated {
    Exactly(Expr),
    /// One simple zero, strictly between these.
    Between(Rational, Rational),
}

/// All the zeros in `span` at which each part of `g` is real, rising. `None` if they cannot be
/// told apart, or `g` has another symbol.
pub fn isolate(g: &Expr, x: &Symbol, span: &Span) -> Option<Vec<Isolated>> {
    if g.symbols() != std::slice::from_ref(x) {
        return None;
    }
    budget::attempt(TICKS, || {
        let above = if g.is_sum() { polynomial::lowest_terms(g).ok()?.0 } else { g.clone() };
        let derivatives =
            std::iter::successors(Some(above), |last| Some(last.diff(x)).filter(|next| !next.is_undefined()));
        Bisection { x, derivatives: derivatives.take(2).collect() }.run(span)
    })?
}

struct Bisection<'a> {
    x: &'a Symbol,
    /// From the formula itself on, as far as they have been needed.
    derivatives: Vec<Expr>,
}

impl Bisection<'_> {
    fn run(&mut self, span: &Span) -> Option<Vec<Isolated>> {
        let (mut open, mut found) = (vec![span.clone()], Vec::new());
        for _ in 0..MOST_PIECES {
            budget::poll();
            // An infinite piece is the likeliest to fail, so it goes first.
            let place = open.iter().position(|piece| ends(piece).is_none()).or(open.len().checked_sub(1));
            let Some(piece) = place.map(|place| open.remove(place)) else {
                found.arrange_by(|a: &(End, Isolated), b| a.0.cmp(&b.0));
                found.dedup_by(|a, b| a.1 == b.1);
                return Some(found.into_iter().map(|own| own.1).collect());
            };
            match self.settle(&piece) {
                Some(zero) => found.extend(zero.map(|zero| (piece.low, zero))),
                None => {
                    let middle = End::At(splitting_point(&piece)?);
                    open.extend([
                        Span { low: middle.clone(), high: piece.high },
                        Span { low: piece.low, high: middle },
                    ]);
                }
            }
        }
        None
    }

    fn derivative(&mut self, order: usize) -> Option<Expr> {
        while self.derivatives.len() <= order {
            self.derivatives.push(self.derivatives.last()?.diff(self.x));
        }
        Some(self.derivatives[order].clone()).filter(|own| !own.is_undefined())
    }

    /// The signs of `f` on `piece`, where its parts are real.
    fn signs(&self, f: &Expr, piece: &Span) -> Signs {
        let ball = Segment::new(self.x, piece.to_ball(PRECISION)).enclose(f);
        if ball.is_real() { Signs::of_ball(&ball) } else { f.span(&|_| piece.clone()).signs() }
    }

    fn sign_at(&self, f: &Expr, point: &Rational) -> Option<Ordering> {
        Signs::of_ball(&f.enclose(&Point::rational(PRECISION, &[(self.x.clone(), point.clone())]))).as_ordering()
    }

    /// The one zero in `piece`, or that there is none; `None` if it must be split.
    fn settle(&mut self, piece: &Span) -> Option<Option<Isolated>> {
        let g = self.derivative(0)?;
        let is_unreal = |part: &Expr| {
            !part.is_constant() && part.real_where().iter().any(|demand| self.signs(demand, piece).is_negative())
        };
        if !self.signs(&g, piece).allows(Signs::ZERO) || (!g.any(&mut Expr::is_piecewise) && g.any(&mut { is_unreal }))
        {
            return Some(None);
        }
        let Some([low, high]) = ends(piece) else {
            return self.leaves_zero_for_good(piece).then_some(None);
        };
        let mut segment = Segment::between(self.x, low, high, PRECISION);
        let form = segment.analytic_form(&g);
        if !segment.is_real(&g) || !segment.is_analytic(&form) {
            return None;
        }
        for (point, multiplicity) in self.simple_zeros(low, high) {
            // By Taylor's formula, it is the only one.
            if segment.enclose(&self.derivative(multiplicity)?).is_nonzero() {
                return Some(Some(Isolated::Exactly(point)));
            }
        }
        let signs = [self.sign_at(&g, low)?, self.sign_at(&g, high)?];
        let is_monotone = !signs.contains(&Ordering::Equal) && segment.enclose(&self.derivative(1)?).is_nonzero();
        is_monotone.then(|| (signs[0] != signs[1]).then(|| Isolated::Between(low.clone(), high.clone())))
    }

    /// The simplest rational and the simplest multiples of `pi` and `e` in the piece, if they are
    /// zeros, with their multiplicities.
    fn simple_zeros(&mut self, low: &Rational, high: &Rational) -> Vec<(Expr, usize)> {
        let mut found = Vec::new();
        for unit in [Expr::one(), Expr::pi(), Expr::e()] {
            let scaled = |end: &Rational| (Expr::from(end.clone()) / &unit).span(&|_| Span::LINE);
            let inner = Span { low: scaled(low).high, high: scaled(high).low };
            let Some(point) = ends(&inner).map(|[low, high]| Expr::from(simplest(low, high)) * &unit) else {
                continue;
            };
            let mut is_zero = |order: &usize| {
                self.derivative(*order).is_some_and(|own| {
                    let value = own.subs(self.x, &point);
                    !value.is_undefined() && value.vanishes() == Some(true)
                })
            };
            let multiplicity = (0..HIGHEST_MULTIPLICITY).take_while(&mut is_zero).count();
            found.extend((multiplicity > 0).then_some((point, multiplicity)));
        }
        found
    }

    /// Whether the formula and its first derivatives all lead away from zero at the finite end of
    /// `tail`, and the next one does so throughout.
    fn leaves_zero_for_good(&mut self, tail: &Span) -> bool {
        let (start, outwards) = match (tail.low.finite(), tail.high.finite()) {
            (Some(start), _) => (start, 1),
            (_, Some(start)) => (start, -1),
            _ => return false,
        };
        let g = self.derivatives[0].clone();
        let is_clear = |own: &crate::expr::Singularity| {
            own.is_avoided() || (own.formula.is_real() && self.signs(&own.formula, tail).is_positive())
        };
        let is_troubled = |part: &Expr| !part.is_analytic_operation() || !part.singularities().iter().all(is_clear);
        let Some(side) = self.sign_at(&g, start).filter(|side| side.is_ne() && !g.any(&mut { is_troubled })) else {
            return false;
        };
        let mut away = Signs::from(side);
        for order in 1..HIGHEST_MULTIPLICITY {
            away = if outwards > 0 { away } else { -away };
            let Some(slope) = self.derivative(order) else { break };
            if self.signs(&slope, tail).is_within(away | Signs::ZERO) {
                return true;
            }
            if self.sign_at(&slope, start).map(Signs::from) != Some(away) {
                break;
            }
        }
        false
    }
}

fn ends(piece: &Span) -> Option<[&Rational; 2]> {
    Some([piece.low.finite()?, piece.high.finite()?]).filter(|[low, high]| low <= high)
}

/// Simple points are preferred, since poles and the ends of domains often lie there.
fn splitting_point(piece: &Span) -> Option<Rational> {
    let furthest = Rational::from(2).pow(FINEST);
    let outwards = |start: &Rational| {
        if start.is_negative() { Rational::ZERO } else { (start * Rational::from(2) + Rational::ONE).ceil().into() }
    };
    let point = match (piece.low.finite(), piece.high.finite()) {
        (Some(low), Some(high)) => {
            let quarter = Some((high - low) * Rational::ratio(1, 4)).filter(|quarter| *quarter > furthest.recip())?;
            return Some(simplest(&(low + &quarter), &(high - quarter)));
        }
        (Some(low), None) => outwards(low),
        (None, Some(high)) => -outwards(&-high),
        (None, None) => Rational::ZERO,
    };
    (point.abs() < furthest).then_some(point)
}

/// The fraction with the least denominator from `low` to `high`, by continued fractions.
fn simplest(low: &Rational, high: &Rational) -> Rational {
    budget::tick();
    let whole = Rational::from(low.floor());
    match () {
        () if high.is_negative() => -simplest(&-high, &-low),
        () if !low.is_positive() => Rational::ZERO,
        () if Rational::from(low.ceil()) <= *high => low.ceil().into(),
        () => simplest(&(high - &whole).recip(), &(low - &whole).recip()).recip() + whole,
    }
}
