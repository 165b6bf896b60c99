//! Hurwitz's zeta function and the digamma function, by the summation formula of Euler and Maclaurin.

use std::cmp::Ordering;

use super::LONGEST_SHIFT;
use crate::budget;
use crate::number::ball::Bound;
use crate::number::bernoulli;
use crate::number::scalar::{Kernel, Scalar};

/// Just below `2*pi`.
const TURN: f64 = 6.25;

/// The sum of `(a + k)^-s` over `k >= 0`, continued in `s`.
pub fn hurwitz_zeta<K: Kernel>(s: &K, a: &K) -> Option<K> {
    let (s, a) = (Scalar(s.clone()), Scalar(a.clone()));
    Some(sum(&s, &a, &|end, last| end * last / (&s - 1))?.finite()?.0)
}

/// It is what `1/(s - 1) - zeta(s, a)` tends to at 1.
pub fn digamma<K: Kernel>(a: &K) -> Option<K> {
    let a = Scalar(a.clone());
    Some((-&sum(&a.integer(1), &a, &|end, _| -&end.log())?).finite()?.0)
}

/// The integral of the summand from `end` on, given `end` and the summand there.
type Integral<'a, K> = &'a dyn Fn(&Scalar<K>, &Scalar<K>) -> Scalar<K>;

fn sum<K: Kernel>(s: &Scalar<K>, a: &Scalar<K>, integral: Integral<K>) -> Option<Scalar<K>> {
    let (bits, exponent) = (s.0.bits().max(a.0.bits()), -s);
    let far = f64::from(bits) / 4.0 + s.above().to_f64() / 2.0 + 4.0;
    let steps = (far - a.to_float().re).max(0.0).ceil();
    let falls_fast = s.to_float().re > f64::from(bits) / 8.0;
    if !s.is_finite() || !a.is_finite() || (steps > LONGEST_SHIFT && !falls_fast) {
        return None;
    }
    let (mut head, mut end) = (a.integer(0), a.clone());
    for _ in 0..steps.min(LONGEST_SHIFT) as u64 {
        budget::tick();
        head = (head + end.pow(&exponent)).finite()?;
        end = end + 1;
        if falls_fast && let Some(tail) = plain_tail(s, &end).filter(|tail| is_negligible(*tail, &head)) {
            return Some(head.with_error(tail, s.is_real() && a.is_real()));
        }
    }
    let last = end.pow(&exponent);
    let main = head + integral(&end, &last) + &last / 2;
    corrected(main, s, &end, last).filter(|_| steps <= LONGEST_SHIFT)
}

fn is_negligible<K: Kernel>(error: Bound, sum: &Scalar<K>) -> bool {
    error <= sum.above().shifted(-i64::from(sum.0.bits()))
}

/// The modulus of the summand at `end + t` is at most this times `(1 + t/re(end))^-re(s)`, if `re(s) >= 0`.
fn envelope<K: Kernel>(s: &Scalar<K>, end: &Scalar<K>) -> Option<Bound> {
    let ([decay, frequency], [x, height]) = (s.parts(), end.parts());
    let angle = height.above().over(x.below()).min(Bound::power_of_two(1));
    x.re_is(Ordering::is_gt).then(|| (s.of_size(frequency.above().times(angle)) - decay * x.log()).exp().above())
}

/// A bound on the sum from `end` on, by its first term and an integral.
fn plain_tail<K: Kernel>(s: &Scalar<K>, end: &Scalar<K>) -> Option<Bound> {
    let [excess, _] = (s - 1).parts();
    let terms = Bound::power_of_two(0).plus(end.above().over(excess.below()));
    Some(envelope(s, end).filter(|_| excess.re_is(Ordering::is_gt))?.times(terms))
}

/// Adds the terms with Bernoulli's numbers. After `j` of them, the error is at most `4/(2*pi)^(2*j)` times the
/// integral of the modulus of the summand's derivative of order `2*j`.
fn corrected<K: Kernel>(mut sum: Scalar<K>, s: &Scalar<K>, end: &Scalar<K>, last: Scalar<K>) -> Option<Scalar<K>> {
    let [x, _] = end.parts();
    let shrink = Bound::new(1.0 / TURN, 0).over(x.below());
    let mut size = envelope(s, end)?.times(x.above()).shifted(2);
    let (mut derivative, square) = (s * last / (end * 2), end.square());
    let most = i64::from(sum.0.bits()) / 2 + (-s.to_float().re).clamp(0.0, LONGEST_SHIFT) as i64;
    for j in 1..=most {
        budget::tick();
        sum = sum + end.rational(&bernoulli(2 * j as usize)) * &derivative;
        size = [2 * j - 2, 2 * j - 1].into_iter().fold(size, |size, k| size.times((s + k).above()).times(shrink));
        let [excess, _] = (s + (2 * j - 1)).parts();
        let error = size.over(excess.below());
        if excess.re_is(Ordering::is_gt) && (is_negligible(error, &sum) || j == most) {
            return Some(sum.with_error(error, s.is_real() && end.is_real()));
        }
        derivative = derivative * (s + (2 * j - 1)) * (s + 2 * j) / (&square * ((2 * j + 1) * (2 * j + 2)));
    }
    None
}
