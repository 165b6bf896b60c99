//! Finds the points of a graph, and where it breaks.
//!
//! Two samples are joined once ball arithmetic bounds the function between them, so a pole shows
//! however thin it is. A step that halving does not shrink is a jump.

use super::{Axis, Point};
use crate::analysis::Segment;
use crate::budget;
use crate::expr::{Expr, Symbol};
use crate::number::{Ball, Rational};
use crate::sorting::Arrange;

const INTERVALS: usize = 480;
const HALVINGS: u32 = 24;
/// The samples that may be added to one interval, which bounds the work on wild oscillations.
const EXTRA_SAMPLES: u32 = 160;
/// The tallest step that is drawn as a line without a closer look, as a share of the window.
const SMOOTH_STEP: f64 = 1.0 / 60.0;
const PRECISIONS: [u32; 3] = [64, 256, 2048];
const WANTED_BITS: i64 = 24;
/// No smaller value is suspected of lying on a pole.
const HUGE: f64 = 16.0;
/// A value beside a break is a pole's if it is this many times as far out as most values spread.
const POLE_RATIO: f64 = 100.0;

/// A place, and the value there if that is real.
type Sample = (f64, Option<f64>);

pub struct Sampler<'a> {
    formula: &'a Expr,
    x: &'a Symbol,
    samples: Vec<Sample>,
}

impl<'a> Sampler<'a> {
    pub fn new(formula: &'a Expr, x: &'a Symbol, axis: Axis) -> Self {
        let mut sampler = Self { formula, x, samples: Vec::new() };
        let place = |index| axis.low + axis.length() * (index as f64 / INTERVALS as f64);
        // A place that only its rounding keeps from a pole has no value to show.
        let rounding = axis.low.abs().max(axis.high.abs()) * f64::EPSILON * 16.0;
        let is_clear = |x: f64| sampler.enclose(x - rounding, x + rounding, PRECISIONS[1]).is_finite();
        let sample = |x: f64| (x, sampler.sample(x).1.filter(|y| y.abs() < HUGE || is_clear(x)));
        sampler.samples = (0..=INTERVALS).map(|index| sample(place(index))).collect();
        sampler
    }

    fn enclose(&self, low: f64, high: f64, precision: u32) -> Ball {
        budget::poll();
        Segment::between(self.x, &exactly(low), &exactly(high), precision).enclose(self.formula)
    }

    fn sample(&self, x: f64) -> Sample {
        let mut value = Ball::indeterminate();
        for precision in PRECISIONS {
            value = self.enclose(x, x, precision);
            let is_hopeless = !value.is_finite() && precision > PRECISIONS[0];
            if is_hopeless || (value.is_finite() && value.accuracy() >= WANTED_BITS) {
                break;
            }
        }
        let is_real = value.is_finite() && value.im().contains_zero();
        let y = if value.is_nonzero() { value.to_f64().clamp(-f64::MAX / 4.0, f64::MAX / 4.0) } else { 0.0 };
        (x, is_real.then_some(y))
    }

    /// The least and the greatest value that the window should hold.
    pub fn extent(&self) -> Option<(f64, f64)> {
        let mut values: Vec<_> = self.samples.iter().filter_map(|(_, y)| *y).collect();
        values.arrange_by(f64::total_cmp);
        let (least, greatest) = (*values.first()?, *values.last()?);
        let (low, high) = (values[values.len() / 10], values[values.len() - 1 - values.len() / 10]);
        let spread = high - low;
        let is_far = |(_, y): &Point| (y - high).max(low - y) > POLE_RATIO * spread;
        let ends = [self.samples[0].0, self.samples[INTERVALS].0];
        let strokes = self.trace(None);
        let mut breaks = strokes.iter().flat_map(|stroke| [stroke[0], stroke[stroke.len() - 1]]);
        let has_pole = spread > 0.0 && breaks.any(|point| !ends.contains(&point.0) && is_far(&point));
        Some(if has_pole { (least.max(low - spread), greatest.min(high + spread)) } else { (least, greatest) })
    }

    pub fn strokes(&self, window: Axis) -> Vec<Vec<Point>> {
        self.trace(Some(window))
    }

    /// Without a window, no step is too tall.
    fn trace(&self, window: Option<Axis>) -> Vec<Vec<Point>> {
        let mut pen = Pen { window, strokes: Vec::new(), spare_samples: 0 };
        for pair in self.samples.windows(2) {
            pen.spare_samples = EXTRA_SAMPLES;
            self.follow(pair[0], pair[1], HALVINGS, &mut pen);
        }
        pen.strokes
    }

    fn follow(&self, from: Sample, to: Sample, halvings: u32, pen: &mut Pen) {
        let middle = from.0.midpoint(to.0);
        let is_divisible = halvings > 0 && from.0 < middle && middle < to.0;
        if let (Some(start), Some(end)) = (from.1, to.1) {
            let is_bounded = || self.enclose(from.0, to.0, PRECISIONS[0]).is_finite();
            let is_short = pen.is_short(start, end);
            let is_line = if pen.spare_samples == 0 { is_short || is_bounded() } else { is_short && is_bounded() };
            if is_line {
                return pen.line((from.0, start), (to.0, end));
            }
        }
        if from.1.or(to.1).is_some() && is_divisible && pen.spare_samples > 0 {
            pen.spare_samples -= 1;
            let middle = self.sample(middle);
            self.follow(from, middle, halvings - 1, pen);
            self.follow(middle, to, halvings - 1, pen);
        }
    }
}

struct Pen {
    window: Option<Axis>,
    strokes: Vec<Vec<Point>>,
    spare_samples: u32,
}

impl Pen {
    fn is_short(&self, start: f64, end: f64) -> bool {
        self.window.is_none_or(|window| {
            let [start, end] = [start, end].map(|y| window.share(y).clamp(0.0, 1.0));
            (end - start).abs() <= SMOOTH_STEP
        })
    }

    fn line(&mut self, from: Point, to: Point) {
        match self.strokes.last_mut() {
            Some(stroke) if stroke.last() == Some(&from) => stroke.push(to),
            _ => self.strokes.push(vec![from, to]),
        }
    }
}

fn exactly(value: f64) -> Rational {
    let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
    if mantissa == 0 {
        return Rational::ZERO;
    }
    Rational::from(mantissa as i64 * i64::from(sign)) * Rational::from(2).pow(exponent.into())
}
