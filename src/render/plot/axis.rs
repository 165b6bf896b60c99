//! An interval of a plot, with round numbers to mark it by.

/// Floats must tell neighbouring samples apart, and must not overflow.
const THINNEST: f64 = 1e-11;
const SIZES: std::ops::Range<f64> = 1e-290..1e290;

#[derive(Clone, Copy, Debug)]
pub struct Axis {
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Axis {
    /// `None` unless `low` is clearly below `high`.
    pub fn new(low: f64, high: f64) -> Option<Self> {
        let length = high - low;
        (SIZES.contains(&length) && length > THINNEST * low.abs().max(high.abs())).then_some(Self { low, high })
    }

    /// An axis that holds both values, which may be equal, with a margin.
    pub(super) fn around(low: f64, high: f64) -> Option<Self> {
        let margin = (high - low) / 50.0;
        let wide = (high.abs() / 2.0).max(1.0);
        Self::new(low - margin, high + margin).or_else(|| Self::new(low - wide, high + wide))
    }

    pub(super) fn length(self) -> f64 {
        self.high - self.low
    }

    /// Where `value` lies: 0 at the low end, and 1 at the high one.
    pub(super) fn share(self, value: f64) -> f64 {
        (value - self.low) / self.length()
    }

    pub(super) fn holds_zero(self) -> bool {
        self.low < 0.0 && 0.0 < self.high
    }

    /// Evenly spaced round numbers with their labels, with at most `most` gaps between them.
    pub(super) fn ticks(self, most: usize) -> Vec<(f64, String)> {
        let least_step = self.length() / most.max(1) as f64;
        let decade = least_step.log10().floor() as i32;
        let (digit, power) = [(1, decade), (2, decade), (5, decade)]
            .into_iter()
            .find(|(digit, power)| f64::from(*digit) * 10f64.powi(*power) >= least_step * (1.0 - THINNEST))
            .unwrap_or((1, decade + 1));
        let step = f64::from(digit) * 10f64.powi(power);
        let steps = (self.low / step - 1e-6).ceil() as i64..=(self.high / step + 1e-6).floor() as i64;
        steps.map(|count| (count as f64 * step, label(count * i64::from(digit), power))).collect()
    }
}

/// `digits * 10^power`.
fn label(digits: i64, power: i32) -> String {
    match power {
        _ if digits == 0 => "0".to_owned(),
        -4..=4 => format!("{:.*}", (-power).max(0) as usize, digits as f64 * 10f64.powi(power)),
        _ => format!("{digits}e{power}"),
    }
}
