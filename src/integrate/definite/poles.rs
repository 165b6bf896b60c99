//! Divergence at a pole that has no closed form, but that interval arithmetic isolates.

use super::Definite;
use crate::analysis::{Interval, Isolated, Segment, isolate};
use crate::expr::{Assumptions, Expr, Signs, Span};
use crate::number::Rational;

const PRECISION: u32 = 128;
const MOST_HALVINGS: usize = 40;

pub fn divergence(f: &Expr, interval: &Interval) -> Option<Definite> {
    let order = f.factors().iter().find_map(|factor| order_of_pole(f, factor, interval))?;
    if order % 2 == 1 {
        return Some(Definite::Diverges("its parts on the two sides of a pole have no sum".into()));
    }
    match Assumptions::supposing(&interval.facts(), || f.possible_signs())? {
        signs if signs.is_nonnegative() => Some(Definite::Value(Expr::infinity())),
        signs => signs.is_nonpositive().then(|| Definite::Value(-Expr::infinity())),
    }
}

/// If `factor` divides by a formula with a simple zero inside the interval, where the rest is smooth and not zero.
fn order_of_pole(f: &Expr, factor: &Expr, interval: &Interval) -> Option<u64> {
    let (x, below, rest) = (&interval.x, factor.base(), f / factor);
    let order = factor.exponent().as_i64().filter(|power| *power < 0 && interval.is_ordered)?.unsigned_abs();
    let inside = Span { low: interval.low.span(&Span::of_symbol).high, high: interval.high.span(&Span::of_symbol).low };
    let [low, high] =
        [(&interval.low, interval.span().low, inside.low), (&interval.high, interval.span().high, inside.high)]
            .map(|(end, outer, inner)| if end.has_infinity() { outer } else { inner });
    let sign_at = |point: &Rational| Signs::of_ball(&Segment::between(x, point, point, PRECISION).enclose(below));
    let is_pole = |zero: Isolated| {
        let Isolated::Between(mut low, mut high) = zero else { return false };
        for _ in 0..MOST_HALVINGS {
            let around = Segment::between(x, &low, &high, PRECISION);
            if around.is_analytic(&rest) && around.enclose(&rest).is_nonzero() {
                return true;
            }
            let middle = (&low + &high) * Rational::ratio(1, 2);
            match sign_at(&middle) {
                sign if !sign.is_single() => return false,
                sign if sign == sign_at(&low) => low = middle,
                _ => high = middle,
            }
        }
        false
    };
    (low < high && isolate(below, x, &Span { low, high })?.into_iter().any(is_pole)).then_some(order)
}
