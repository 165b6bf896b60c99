//! Hypergeometric functions of one and of several variables, and the elliptic integrals, for balls
//! and for machine floats alike. On a cut `[1, oo)` each is continuous from below.

mod carlson;
mod continuation;
mod elliptic;
mod series;
mod taylor;
#[cfg(test)]
mod tests;
mod unity;

use super::scalar::{Kernel, Scalar};
pub use elliptic::{Amplitude, Elliptic};
use series::{Factor, Lauricella, Series};

/// Within this distance of 0, a series whose radius is 1 is summed as it stands.
pub const QUICK_RADIUS: f64 = 0.55;

/// The generalized hypergeometric function.
pub fn pfq<K: Kernel>(upper: &[K], lower: &[K], z: &K) -> Option<K> {
    let (upper, lower, z) = (Scalar::all(upper), Scalar::all(lower), Scalar(z.clone()));
    let has_cut = upper.len() == lower.len() + 1 && upper.iter().all(|a| a.negated_count().is_none());
    let value = match upper.split_last() {
        _ if has_cut && (1 - &z).is_zero() => unity::at_one(&upper, &lower, &z),
        Some((last, others)) if has_cut => {
            let factors = vec![Factor { exponent: last.clone(), argument: z }];
            Lauricella { upper: others.to_vec(), lower, factors }.value()
        }
        _ => Series::pfq(&upper, &lower, &z).sum(),
    };
    Some(value?.0)
}

/// Appell's function, of `[a, b1, b2, c, u, v]`.
pub fn appell_f1<K: Kernel>(arguments: &[K]) -> Option<K> {
    let [a, b1, b2, c, u, v] = <[_; 6]>::try_from(Scalar::all(arguments)).ok()?;
    let factors = vec![Factor { exponent: b1, argument: u }, Factor { exponent: b2, argument: v }];
    Some(Lauricella { upper: vec![a], lower: vec![c], factors }.value()?.0)
}
