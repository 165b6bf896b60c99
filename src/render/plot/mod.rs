//! Graphs of real functions, for the terminal and as SVG.

mod axis;
mod sampling;
mod svg;
mod terminal;

pub use axis::Axis;
pub use svg::is_own_svg;

use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol};
use sampling::Sampler;

/// A point, in the units of the axes.
type Point = (f64, f64);

struct Curve {
    label: String,
    /// The unbroken pieces, each within the window.
    strokes: Vec<Vec<Point>>,
}

pub struct Plot {
    pub title: Option<String>,
    /// The columns and the rows on a terminal, if they are not to follow the page.
    pub size: Option<[usize; 2]>,
    variable: String,
    horizontal: Axis,
    vertical: Axis,
    curves: Vec<Curve>,
}

impl Plot {
    /// The graphs of `formulas`, which hold no symbol but `x`. Without `vertical`, the window is
    /// as tall as the values need, except near poles.
    pub fn new(formulas: &[Expr], x: &Symbol, horizontal: Axis, vertical: Option<Axis>) -> Result<Self> {
        let samplers: Vec<_> = formulas.iter().map(|formula| Sampler::new(formula, x, horizontal)).collect();
        let vertical = match vertical {
            Some(axis) => axis,
            None => {
                let extents = samplers.iter().filter_map(Sampler::extent);
                let (low, high) = extents
                    .reduce(|(a, b), (c, d)| (a.min(c), b.max(d)))
                    .ok_or_else(|| Error::math("there is nothing to plot: no real value was found on this interval"))?;
                Axis::around(low, high).ok_or_else(|| Error::math("the values are too large to plot: give `range:`"))?
            }
        };
        let curves = formulas.iter().zip(&samplers).map(|(formula, sampler)| Curve {
            label: formula.to_string(),
            strokes: sampler.strokes(vertical).iter().flat_map(|stroke| clipped(stroke, vertical)).collect(),
        });
        Ok(Self { title: None, size: None, variable: x.to_string(), horizontal, vertical, curves: curves.collect() })
    }

    /// The labels of the functions of which nothing is in the window.
    pub fn unseen(&self) -> impl Iterator<Item = &str> {
        self.curves.iter().filter(|curve| curve.strokes.is_empty()).map(|curve| curve.label.as_str())
    }
}

/// The parts of a stroke that lie in the window.
fn clipped(stroke: &[Point], window: Axis) -> Vec<Vec<Point>> {
    let mut parts: Vec<Vec<Point>> = Vec::new();
    for (index, &to) in stroke.iter().enumerate() {
        let from = stroke[index.saturating_sub(1)];
        if from.1.max(to.1) < window.low || from.1.min(to.1) > window.high {
            continue;
        }
        let [start, end] = [from, to].map(|(x, y)| match y.clamp(window.low, window.high) {
            inside if inside == y => (x, y),
            edge => (from.0 + (to.0 - from.0) * ((edge - from.1) / (to.1 - from.1)), edge),
        });
        match parts.last_mut() {
            Some(part) if part.last() == Some(&start) => part.push(end),
            _ => parts.push(vec![start, end]),
        }
    }
    parts
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::expr::testing::formula;

    fn plot(f: &str, low: f64, high: f64) -> Plot {
        Plot::new(&[formula(f)], &Symbol::new("x"), Axis::new(low, high).unwrap(), None).unwrap()
    }

    #[test]
    fn a_curve_breaks_at_poles_and_jumps_and_nowhere_else() {
        for (f, pieces) in [
            ("tan(x)", 3),
            ("1/(3*x - 1)^2", 2),
            ("1/(1000000*(7*x - 1)) + x", 2),
            ("log(abs(3*x - 1))", 2),
            ("floor(x + 1/7)", 7),
            ("sqrt(1 - x^2)", 1),
            ("atan(10000*x)", 1),
            ("sin(30*x)", 1),
            ("1/(x^2 + 1/100)", 1),
        ] {
            assert_eq!(plot(f, -3.0, 3.0).curves[0].strokes.len(), pieces, "{f}");
        }
    }

    #[test]
    fn the_window_holds_a_peak_but_not_a_pole() {
        assert!(plot("exp(-100*x^2)", -3.0, 3.0).vertical.high >= 1.0);
        for (f, end) in
            [("tan(x)", 3.0), ("tan(x)", PI), ("tan(x)", PI / 2.0), ("1/sin(x)^2", PI), ("1/(10*x - 1)", 1.0)]
        {
            assert!(plot(f, -end, end).vertical.high < 100.0, "{f} up to {end}");
        }
    }
}
