//! Where an integrand seems to be real.

use crate::differential::all_kernels;
use crate::expr::{Dual, Expr, Sample, Symbol};

const MOST_SAMPLES: usize = 12;

/// Points at which all the radicals of `f` are real; or else `f` itself; or else any.
pub fn samples(f: &Expr, x: &Symbol) -> Vec<f64> {
    let radicals: Vec<Expr> = all_kernels(f, x).into_iter().filter(|own| own.base() != own).collect();
    let real_among = |count: i32, parts: &[Expr]| -> Vec<f64> {
        let points = (0..count).map(|k| (3.1 * (f64::from(2 * k + 1) / f64::from(count) - 0.97)).sinh() / 2.0);
        let is_real = |point: &f64| {
            let mut sample = Sample::new(vec![(x.clone(), Dual::constant(*point))]);
            parts.iter().all(|part| sample.signs(part).is_real())
        };
        let real: Vec<f64> = points.filter(is_real).collect();
        real.iter().copied().step_by(real.len().div_ceil(MOST_SAMPLES).max(1)).collect()
    };
    let searches = [(20, &radicals[..]), (120, &radicals[..]), (40, std::slice::from_ref(f)), (8, &[])];
    searches
        .into_iter()
        .map(|(count, parts)| real_among(count, parts))
        .find(|found| found.len() > 1)
        .unwrap_or_default()
}
