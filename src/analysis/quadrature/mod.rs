//! Certified quadrature, by bisection and Gauss's rule. Petras, "Self-validating integration and
//! approximation of piecewise analytic functions", 2002, as in Johansson, "Numerical integration in
//! arbitrary-precision ball arithmetic", 2018.

mod estimate;
mod gauss;
mod growth;

use std::collections::BTreeMap;

use super::{Breaks, Interval, Region, Segment, by_cases};
use crate::budget;
use crate::expr::{Domain, Expr, Symbol, polynomial};
use crate::number::{Ball, Rational};
use gauss::Rules;

/// An end without a bound is approached through this many halvings, and the rest is estimated.
const HALVINGS_WITHOUT_BOUND: u32 = 64;
/// So is an end with a bound, after this many divided by the bits, since each costs as much as the whole.
const HALVINGS_TIMES_BITS: u32 = 40_000;
/// If the halvings are too much work, as they are where the integrand oscillates, only this many are made.
const FEWEST_HALVINGS: u32 = 8;
const EVALUATIONS_PER_HALVING: u64 = 256;
const LARGEST_EXPANDED: usize = 60;
/// The errors of all the pieces add up.
const SPARE_BITS: i64 = 12;

#[derive(Clone, Copy)]
pub struct Goal {
    /// Of the largest part of the integral.
    pub bits: u32,
    /// After about this many values of the integrand, an attempt is given up.
    pub evaluations: u64,
}

impl Goal {
    pub fn at_any_fair_cost(bits: u32) -> Self {
        Self { bits, evaluations: u64::from(bits) * (2500 + u64::from(bits)) }
    }
}

pub enum Quadrature {
    Certified(Ball),
    /// The part beside a singular or infinite end has an error that is not proved.
    Estimated(Ball),
}

impl Quadrature {
    pub fn ball(&self) -> &Ball {
        let (Self::Certified(ball) | Self::Estimated(ball)) = self;
        ball
    }
}

/// The integral of `f` from `a` to `b`, which are constants.
pub fn quadrature(f: &Expr, x: &Symbol, [a, b]: [&Expr; 2], goal: Goal) -> Option<Quadrature> {
    let (interval, is_turned) = Interval::between(x, a, b).filter(|found| found.0.is_ordered)?;
    let t = Symbol::dummy("t", Domain::Positive);
    let mut legs = Vec::new();
    for (piece, formula) in by_cases(&if is_turned { -f } else { f.clone() }, &interval) {
        let breaks = Breaks::of(&[&formula], &piece);
        let are_all = breaks.as_ref().is_some_and(|breaks| breaks.are_all(&piece));
        for piece in piece.cut_at(&breaks.map(|breaks| breaks.points).unwrap_or_default()) {
            let form = if are_all { (&piece).analytic_form(&formula) } else { formula.clone() };
            legs.extend(from_each_end(&form, &piece, &t));
        }
    }
    let mut rules = Rules::default();
    let affordable = u32::try_from(goal.evaluations / EVALUATIONS_PER_HALVING).unwrap_or(u32::MAX);
    let most = (HALVINGS_TIMES_BITS / goal.bits).min(4 * goal.bits).min(affordable).max(FEWEST_HALVINGS + 1);
    let mut attempts = [most, FEWEST_HALVINGS].into_iter().filter(|_| !legs.iter().any(Expr::is_undefined));
    attempts.find_map(|patience| Bisection::new(&t, goal, patience, &mut rules).run(&legs))
}

/// Two integrands for `t` from 0 to 1, in each of which an end of `piece` is at 0.
fn from_each_end(f: &Expr, piece: &Interval, symbol: &Symbol) -> [Expr; 2] {
    let (middle, t) = (piece.inner_point(), Expr::from(symbol));
    [(&piece.low, 1), (&piece.high, -1)].map(|(end, inwards)| {
        let (x, speed) = match end.has_infinity() {
            true => (&middle + inwards - inwards / &t, t.powi(-2)),
            false => (end + (&middle - end).expand() * &t, (&middle - end).expand() * inwards),
        };
        // A sum that is zero at the end would cancel many bits beside it.
        let mut is_large =
            |part: &Expr| part.size() > LARGEST_EXPANDED || part.exponent().as_i64().is_some_and(|power| power > 12);
        let mut cancels = |part: &Expr| {
            part.is_sum() && !part.any(&mut is_large) && part.subs(symbol, &Expr::zero()).expand().is_zero()
        };
        f.subs(&piece.x, &x).rewrite(&mut |part| cancels(part).then(|| by_powers(part, symbol))) * speed
    })
}

/// Expanded, and with each power of `t` once, since interval arithmetic widens with each mention.
fn by_powers(sum: &Expr, t: &Symbol) -> Expr {
    let term = |(power, coefficient): (u64, Expr)| coefficient * Expr::from(t).powi(power as i64);
    polynomial::coefficients(sum, t).map_or_else(|_| sum.expand(), |terms| Expr::sum(terms.into_iter().map(term)))
}

/// The values of `t` from `low` to `low + 2^-depth`, for one integrand.
struct Piece {
    f: Expr,
    low: Rational,
    depth: u32,
    /// The integral, from a bound on the integrand.
    rough: Ball,
}

impl Piece {
    fn width(&self) -> Rational {
        Rational::from(2).pow(-i64::from(self.depth))
    }

    /// A bound needs few bits, besides those that place the piece.
    fn bounding_precision(&self) -> u32 {
        64 + 2 * self.depth
    }

    fn middle(&self) -> Rational {
        &self.low + self.width() * Rational::ratio(1, 2)
    }
}

struct Bisection<'a> {
    t: &'a Symbol,
    bits: u32,
    patience: u32,
    rules: &'a mut Rules,
    /// The pieces that may weigh most come last, and among those the shortest.
    open: BTreeMap<(i64, u32, u64), Piece>,
    /// The largest piece seen so far is about 2 to this power.
    scale: i64,
    evaluations: u64,
    most_evaluations: u64,
}

impl<'a> Bisection<'a> {
    fn new(t: &'a Symbol, Goal { bits, evaluations }: Goal, patience: u32, rules: &'a mut Rules) -> Self {
        Self {
            t,
            bits,
            patience,
            rules,
            open: BTreeMap::new(),
            scale: i64::MIN / 4,
            evaluations: 0,
            most_evaluations: evaluations,
        }
    }

    fn run(&mut self, legs: &[Expr]) -> Option<Quadrature> {
        legs.iter().for_each(|f| self.add(f, Rational::ZERO, 0));
        let (mut total, mut is_certified) = (Ball::from_rational(&Rational::ZERO, self.precision(0)), true);
        while let Some((_, mut piece)) = self.open.pop_last() {
            budget::poll();
            if self.evaluations > self.most_evaluations || piece.depth > 4 * self.bits + 256 {
                return None;
            }
            let tolerance = self.scale - i64::from(self.bits) - SPARE_BITS;
            if piece.rough.is_finite() && piece.rough.uncertainty() <= tolerance {
                total = total + piece.rough;
                continue;
            }
            piece.f = self.segment(&piece).analytic_form(&piece.f);
            let patience =
                if piece.rough.is_finite() { self.patience } else { self.patience.min(HALVINGS_WITHOUT_BOUND) };
            if let Some(value) = self.by_gauss(&piece, tolerance) {
                total = total + value;
            } else if piece.low.is_zero() && piece.depth >= patience {
                total = total
                    + estimate::from_zero(
                        &piece.f,
                        self.t,
                        &piece.width(),
                        tolerance + SPARE_BITS / 2,
                        self.most_evaluations / 2,
                    )?;
                is_certified = false;
            } else {
                self.add(&piece.f, piece.middle(), piece.depth + 1);
                self.add(&piece.f, piece.low, piece.depth + 1);
            }
        }
        Some(if is_certified { Quadrature::Certified(total) } else { Quadrature::Estimated(total) })
    }

    /// Near an end, a formula may lose twice the bits that place the point.
    fn precision(&self, depth: u32) -> u32 {
        (self.bits + 32 + 2 * depth).next_multiple_of(64)
    }

    fn segment(&self, piece: &Piece) -> Segment {
        Segment::between(self.t, &piece.low, &(&piece.low + piece.width()), piece.bounding_precision())
    }

    fn value(&mut self, f: &Expr, at: Ball) -> Ball {
        self.evaluations += 1;
        Segment::new(self.t, at).enclose(f)
    }

    fn add(&mut self, f: &Expr, low: Rational, depth: u32) {
        let precision = self.precision(0);
        let width = Ball::power_of_two(-i64::from(depth), precision);
        let mut piece = Piece { f: f.clone(), low, depth, rough: Ball::indeterminate() };
        piece.rough = self.segment(&piece).enclose(f) * &width;
        if !piece.rough.is_finite() && piece.low.is_zero() {
            piece.rough = growth::integral_from_zero(f, self.t, &piece.width(), precision).unwrap_or(piece.rough);
        }
        let sample = self.value(f, Ball::from_rational(&piece.middle(), piece.bounding_precision())) * width;
        if sample.is_finite() && sample.accuracy() > 0 && sample.is_nonzero() {
            self.scale = self.scale.max(sample.magnitude());
        }
        let weight = if piece.rough.is_finite() { piece.rough.magnitude() } else { i64::MAX };
        self.open.insert((weight, depth, self.evaluations), piece);
    }

    /// With an error below `2^tolerance`; `None` if the piece is too long for that.
    fn by_gauss(&mut self, piece: &Piece, tolerance: i64) -> Option<Ball> {
        let (count, error) = self.fewest_nodes(piece, tolerance)?;
        let wanted = (self.scale.min(piece.rough.magnitude()) - tolerance).clamp(0, 2 * i64::from(self.bits)) as u32;
        let least = wanted + 32 + piece.middle().numer().bits() as u32;
        // The integrand may cancel many bits, above all near an end.
        [least, least + 2 * piece.depth + 64, 8 * self.precision(piece.depth)].into_iter().find_map(|precision| {
            let half_width = Ball::power_of_two(-i64::from(piece.depth) - 1, precision);
            let middle = Ball::from_rational(&piece.middle(), precision);
            let mut sum = Ball::from_rational(&Rational::ZERO, precision);
            for (node, weight) in self.rules.get(count, precision.max(self.precision(0)))?.iter() {
                let offset = node.with_precision(precision) * &half_width;
                let pair = self.value(&piece.f, &middle - &offset) + self.value(&piece.f, &middle + offset);
                sum = Some(sum + pair * weight * &half_width)
                    .filter(|sum| sum.is_finite() && sum.uncertainty() <= tolerance)?;
            }
            Some(sum.widened(&Ball::power_of_two(error, 64)))
        })
    }

    /// The number of nodes, and the exponent of the error. If `f` is analytic and below `M` inside
    /// the ellipse whose half axes sum to `r` half widths `h`, `n` nodes err by less than
    /// `16*M*h/r^(2*n)`, for `r >= 2`. Trefethen, Approximation Theory and Approximation Practice, theorem 19.3.
    fn fewest_nodes(&mut self, piece: &Piece, tolerance: i64) -> Option<(usize, i64)> {
        let (precision, half_width) = (piece.bounding_precision(), piece.width() * Rational::ratio(1, 2));
        let mut best: Option<(usize, i64)> = None;
        for log_r in std::iter::successors(Some(1i64), |log_r| Some(log_r + 1 + log_r / 4)).take(10) {
            let r = Rational::from(2).pow(log_r);
            let [along, across] =
                [&r + r.recip(), &r - r.recip()].map(|axis| axis * &half_width * Rational::ratio(1, 2));
            let sides =
                [Ball::around(&piece.middle(), &along, precision), Ball::around(&Rational::ZERO, &across, precision)];
            let around = Segment::new(self.t, Ball::rectangle(&sides[0], &sides[1]));
            self.evaluations += 2;
            if !around.is_analytic(&piece.f) {
                break;
            }
            let size = around.enclose(&piece.f).magnitude().max(tolerance) + 3 - i64::from(piece.depth);
            let count = gauss::usual_count((size - tolerance).max(1).unsigned_abs().div_ceil(2 * log_r as u64));
            if best.is_some_and(|best| best.0 <= count) {
                break;
            }
            best = Some((count, size.saturating_sub((2 * log_r).saturating_mul(count as i64))));
        }
        best.filter(|best| best.0 <= 48 + self.bits as usize / 2)
    }
}
