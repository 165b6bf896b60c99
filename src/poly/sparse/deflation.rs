//! The substitution of `x` for `x^k`, where `k` divides every exponent of `x`.

use super::{Exponents, Layout, Sparse};
use crate::number::gcd_words;

pub struct Deflation(Exponents);

impl Deflation {
    /// Up to this degree, looking for a common step costs more than it saves.
    pub const WORTHWHILE_DEGREE: u64 = 8;

    /// The largest steps that suit all the polynomials, unless none is above 1.
    pub fn of(polynomials: &[&Sparse]) -> Option<Self> {
        let degrees: Vec<Exponents> = polynomials.iter().map(|p| p.degrees()).collect();
        let step = |v| {
            let used = polynomials.iter().zip(&degrees).filter(|(_, d)| d.get(v).is_some_and(|&d| d > 0));
            let mut exponents = used.flat_map(|(p, _)| p.exponents_of(v));
            exponents.try_fold(0, |step, e| Some(gcd_words(step, e)).filter(|&step| step != 1)).unwrap_or(1)
        };
        let steps: Exponents = (0..degrees.iter().map(Exponents::len).max()?).map(step).collect();
        steps.iter().any(|&step| step > 1).then_some(Self(steps))
    }

    pub fn deflate(&self, p: &Sparse) -> Sparse {
        self.apply(p, |exponent, step| exponent / step.max(1))
    }

    pub fn inflate(&self, p: &Sparse) -> Sparse {
        self.apply(p, u64::saturating_mul)
    }

    fn apply(&self, p: &Sparse, change: impl Fn(u64, u64) -> u64) -> Sparse {
        let degrees: Exponents = p.degrees().iter().zip(&self.0).map(|(&d, &step)| change(d, step)).collect();
        p.map_powers(Layout::for_degrees(&degrees), |v, e| (v, change(e, self.0[v])))
    }
}
