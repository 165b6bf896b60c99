//! Compares a limit or a series with certified values nearby, with numbers for the parameters.
//! Such values prove nothing, so only a plain contradiction counts.

use super::{Place, Series};
use crate::budget;
use crate::expr::{Expr, Witness};
use crate::guard::passes;
use crate::number::{Ball, Rational};

const TICKS: u64 = 300_000;
const WITNESSES: usize = 2;
/// A formula with a greater numerator or denominator in an exponent may take too long to settle.
const GREATEST_EXPONENT: u64 = 16;
/// The distances of a limit's values are 2 to minus these powers.
const LIMIT_DEPTHS: [i64; 3] = [48, 320, 2048];
const SERIES_DEPTHS: [i64; 2] = [24, 96];
const SERIES_ORDER: i64 = 3;

/// The values of a formula on the way to a place.
struct Approach<'a> {
    place: &'a Place,
    witness: Witness,
    /// The bits by which large or small constants may put off the end.
    delay: i64,
}

impl Approach<'_> {
    /// Whether `is_refuted` holds for some values of the parameters.
    fn refutes(f: &Expr, place: &Place, is_refuted: impl Fn(&Approach) -> Option<bool>) -> bool {
        let is_steep = |part: &Expr| {
            let size = part.exponent().as_number().map(|power| power.numer().abs().max(power.denom()));
            size.is_some_and(|size| size.to_u64().is_none_or(|size| size > GREATEST_EXPONENT))
        };
        let mut parameters = [f.symbols(), place.center().map(Expr::symbols).unwrap_or_default()].concat();
        parameters.retain(|symbol| symbol != place.variable());
        let at = |witness: Witness| {
            let (point, mut delay) = (witness.point(64), 0);
            f.visit(&mut |part| {
                let value = (!part.contains(place.variable())).then(|| part.enclose(&point)).filter(Ball::is_nonzero);
                delay = delay.max(value.map_or(0, |value| value.magnitude().abs()));
            });
            delay < 256 && is_refuted(&Approach { place, witness, delay: 4 * delay }) == Some(true)
        };
        !f.any(&mut { is_steep })
            && budget::attempt(TICKS, || Witness::draw(&parameters, WITNESSES, 1).any(at)) == Some(true)
    }

    /// At a distance a little above `2^-depth`, or as far out, on the side of the place or on the other.
    fn value(&self, f: &Expr, depth: i64, side: i64, precision: i64) -> Option<Ball> {
        let precision = (precision + 8 * self.delay + 128) as u32;
        let (parameters, point) = (self.witness.point(precision), self.witness.point(precision));
        let offset = Ball::from_rational(&Rational::ratio(8 * side * self.place.direction(), 7), precision);
        let x = match self.place.center() {
            Some(center) => center.enclose(&parameters) + offset * Ball::power_of_two(-depth - self.delay, precision),
            None => offset * Ball::power_of_two(depth + self.delay, precision),
        };
        point.set(self.place.variable().into(), x);
        Some(f.enclose(&point)).filter(Ball::is_finite)
    }
}

/// It does not pass if the values settle somewhere else.
pub fn limit_passes(f: &Expr, place: &Place, limit: &Expr) -> bool {
    const SETTLED: i64 = -30;
    let is_refuted = |approach: &Approach| {
        let mut first: Option<Ball> = None;
        for depth in LIMIT_DEPTHS {
            let value = approach.value(f, depth, 1, 3 * depth)?;
            let gap = match limit.has_infinity() {
                true => 0,
                false => Some(&value - approach.value(limit, depth, 1, depth)?)
                    .filter(|gap| gap.accuracy() > 8 && gap.is_nonzero())?
                    .magnitude(),
            };
            let first = first.get_or_insert(value.clone());
            if (&*first - &value).magnitude() > gap.min(0) + SETTLED {
                return None;
            }
        }
        Some(true)
    };
    passes(Approach::refutes(f, place, is_refuted), || format!("{f} tends to {limit} at {place}"))
}

/// It does not pass if the error of its first terms shrinks too slowly.
pub fn series_passes(f: &Expr, series: &Series, is_two_sided: bool) -> bool {
    let is_refuted = |approach: &Approach| {
        series.lead.as_number().filter(|lead| lead.abs() <= Rational::from(GREATEST_EXPONENT as i64))?;
        let error = (series.truncate(&SERIES_ORDER.into()).ok()? - f) / series.place.power(&SERIES_ORDER.into());
        let grows = |side: i64| {
            let [far, near] = SERIES_DEPTHS.map(|depth| approach.value(&error, depth, side, 6 * depth));
            let near = near.filter(|near| near.is_nonzero() && near.accuracy() > 8)?;
            Some(near.magnitude() > far?.magnitude().max(0) + (SERIES_DEPTHS[1] - SERIES_DEPTHS[0]) / 4)
        };
        Some(grows(1) == Some(true) || (is_two_sided && grows(-1) == Some(true)))
    };
    passes(Approach::refutes(f, &series.place, is_refuted), || {
        format!("the series of {f} at {} is right", series.place)
    })
}
