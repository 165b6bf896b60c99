//! The gamma function and its logarithm, by Stirling's series (DLMF 5.11.1) after a shift to the right.

use std::cmp::Ordering;

use super::LONGEST_SHIFT;
use crate::budget;
use crate::number::ball::Bound;
use crate::number::bernoulli;
use crate::number::float::I;
use crate::number::scalar::{Kernel, Scalar};

/// Further to the left, the reflection formula is quicker than a shift.
const LEFTMOST: f64 = -16.0;

pub fn gamma<K: Kernel>(z: &K) -> Option<K> {
    let z = Scalar(z.clone());
    if z.to_float().re < LEFTMOST {
        let (pi, mirrored) = (z.pi(), Scalar(gamma(&(1 - &z).0)?));
        return Some((&pi / ((&pi * &z).sin() * mirrored)).finite()?.0);
    }
    let steps = steps(&z)?;
    let rising = (0..steps).fold(z.integer(1), |product, k| product * (&z + k));
    Some((series(&(&z + steps))?.exp() / rising).finite()?.0)
}

/// The branch that is real on the positive axis, with one cut, along the negative one.
pub fn log_gamma<K: Kernel>(z: &K) -> Option<K> {
    let z = Scalar(z.clone());
    if z.to_float().re < LEFTMOST {
        return Some(reflected(&z)?.finite()?.0);
    }
    let steps = steps(&z)?;
    let rising = match z.is_real() && z.re_is(Ordering::is_gt) {
        true => (0..steps).fold(z.integer(1), |product, k| product * (&z + k)).log(),
        false => (0..steps).fold(z.integer(0), |sum, k| sum + (&z + k).log()),
    };
    Some((series(&(&z + steps))? - rising).finite()?.0)
}

/// The logarithm of `sin(pi*z)` is taken in a form that is analytic on the half plane of `z`.
fn reflected<K: Kernel>(z: &Scalar<K>) -> Option<Scalar<K>> {
    let side = if z.im_is(Ordering::is_ge) { 1 } else { z.im_is(Ordering::is_lt).then_some(-1)? };
    let half_turn = z.pi() * z.exactly(I) * side;
    let log_of_twice_sine = (1 - (&half_turn * z * 2).exp()).log() + half_turn * (z.exactly(0.5) - z);
    Some((z.pi() * 2).log() - log_of_twice_sine - Scalar(log_gamma(&(1 - z).0)?))
}

/// So many bring `z` to where the series reaches the precision.
fn steps<K: Kernel>(z: &Scalar<K>) -> Option<i64> {
    let steps = (f64::from(z.0.bits()) / 4.0 + 2.0 - z.to_float().re).max(0.0);
    (z.is_finite() && steps < LONGEST_SHIFT).then_some(steps as i64)
}

/// On the right half plane, the error is at most `2^k` times the first term left out, the `k`th (DLMF 5.11(ii)).
fn series<K: Kernel>(z: &Scalar<K>) -> Option<Scalar<K>> {
    let bits = i64::from(z.0.bits());
    let mut sum = (z - z.exactly(0.5)) * z.log() - z + (z.pi() * 2).log() / 2;
    let mut power = (1 / z).finite().filter(|_| z.re_is(Ordering::is_gt))?;
    let ratio = power.square();
    for k in 1.. {
        budget::tick();
        let term = z.rational(&bernoulli(2 * k as usize)) / (2 * k * (2 * k - 1)) * &power;
        let error = term.above().shifted(k);
        if error < Bound::power_of_two(-bits) || k > bits / 2 {
            return Some(sum.with_error(error, z.is_real()));
        }
        sum = sum + term;
        power = power * &ratio;
    }
    None
}
