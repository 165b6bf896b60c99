//! A series with one more upper parameter than lower ones, at 1, where its terms `t(n)` fall only as a power of `n`.
//! Its tail is `t(n)*R(n)` if `R(n) - R(n + 1)*t(n + 1)/t(n) = 1`. A series in `x = 1/n` nearly solves that, and
//! Cauchy's estimate bounds the defect.

use std::cmp::Ordering;

use crate::budget;
use crate::number::ball::Bound;
use crate::number::scalar::{Kernel, Scalar};

const LARGEST_PARAMETER: f64 = 200.0;

pub fn at_one<K: Kernel>(upper: &[Scalar<K>], lower: &[Scalar<K>], one: &Scalar<K>) -> Option<Scalar<K>> {
    let lower = [lower, std::slice::from_ref(one)].concat();
    let pairs = || upper.iter().zip(&lower);
    let size = upper.iter().chain(&lower).map(Scalar::above).fold(Bound::ZERO, Bound::max);
    let excess = pairs().fold(one.integer(-1), |sum, (a, b)| sum + b - a);
    if !excess.re_is(Ordering::is_gt) || size.to_f64() > LARGEST_PARAMETER {
        return None;
    }
    // From `start` on, `abs(t(n)/t(start))` is below `e*(n/start)^growth`.
    let growth = pairs().fold(Bound::ZERO, |sum, (a, b)| sum.plus((a - b).above())).shifted(1).to_f64().ceil() as i64;
    let order = i64::from(one.0.bits()) / 3 + growth + 2;
    let start = (3 * order).max((32.0 * size.to_f64()).ceil() as i64);
    let (mut sum, mut term) = (one.integer(0), one.clone());
    for n in 0..start {
        budget::tick();
        sum = sum + &term;
        term = pairs().fold(term, |term, (a, b)| term * (a + n) / (b + n));
    }
    let coefficients = telescoping_series(upper, &lower, order as usize);
    let tail = coefficients.iter().rev().fold(one.integer(0), |horner, c| horner / start + c) * start * &term;
    // On the circle `abs(x) = 1/(2*size)`, each factor of the ratio of two terms is at most 3.
    let weighed = coefficients.iter().rev().fold(Bound::ZERO, |horner, c| horner.over(size).plus(c.above()));
    let defect = weighed.times(size).shifted(3 + 2 * upper.len() as i64).plus(Bound::power_of_two(0));
    let shrink = size.shifted(1).over(Bound::new(start as f64, 0));
    let error = (0..order).fold(defect, |error, _| error.times(shrink)).times(Bound::new(3.0 * (start + 1) as f64, 0));
    (sum + tail).with_error(error.times(term.above()), upper.iter().chain(&lower).all(Scalar::is_real)).finite()
}

/// The first `order` coefficients of `x*R(1/x)`.
fn telescoping_series<K: Kernel>(upper: &[Scalar<K>], lower: &[Scalar<K>], order: usize) -> Vec<Scalar<K>> {
    let one = upper[0].integer(1);
    let mut rest = vec![one.integer(0); order + 1];
    rest[0] = one.clone();
    // The ratio of two terms, times `(1 + x)^(1 - k)`.
    let mut ratio = rest.clone();
    for a in upper.iter().chain([&one]) {
        (1..=order).rev().for_each(|j| ratio[j] = &ratio[j] + a * &ratio[j - 1]);
    }
    let divide = |series: &mut [Scalar<K>], b: &Scalar<K>| {
        (1..series.len()).for_each(|j| series[j] = &series[j] - b * &series[j - 1]);
    };
    lower.iter().for_each(|b| divide(&mut ratio, b));
    let next = |k: usize| {
        budget::tick();
        let coefficient = -&rest[k] / &ratio[1];
        (k + 1..order).for_each(|j| rest[j] = &rest[j] + &coefficient * &ratio[j - k + 1]);
        divide(&mut ratio[..=order - k], &one);
        coefficient
    };
    (0..order).map(next).collect()
}
