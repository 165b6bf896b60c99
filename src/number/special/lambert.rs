//! Lambert's function: a root of `w*exp(w) = z` by Halley's iteration, then a proof of its error and of its branch.
//! Corless, Gonnet, Hare, Jeffrey and Knuth, "On the Lambert W function".

use std::cmp::Ordering;

use crate::budget;
use crate::number::ball::Bound;
use crate::number::float::I;
use crate::number::scalar::{Kernel, Scalar};

const MOST_ITERATIONS: usize = 40;

pub fn lambert_w<K: Kernel>(z: &K, branch: i64) -> Option<K> {
    let z = Scalar(z.clone()).finite()?;
    if z.is_zero() {
        return (branch == 0).then_some(z.0);
    }
    let centre = z.centre();
    let mut roots = starts(&centre, branch).into_iter().filter_map(|start| enclosed(refined(start, &centre)?, &z));
    roots.find(|w| is_on_branch(w, &z, branch)).map(|w| w.0)
}

/// The logarithm on this branch.
fn logarithm<K: Kernel>(z: &Scalar<K>, branch: i64) -> Scalar<K> {
    if branch == 0 { z.log() } else { z.log() + z.pi() * z.exactly(I) * 2 * branch }
}

/// The first terms of the series about the branch point, 0 and infinity, with the likeliest first.
fn starts<K: Kernel>(z: &Scalar<K>, branch: i64) -> Vec<Scalar<K>> {
    let is_within = |value: &Scalar<K>, radius: f64| value.above().to_f64() < radius;
    let gap = z * z.integer(1).exp() + 1;
    let mut all = Vec::new();
    if branch.abs() <= 1 && is_within(&gap, if branch == 0 { 2.5 } else { 0.7 }) && !is_within(z, 0.1) {
        let p = (&gap * 2).sqrt() * (1 - 2 * branch.abs());
        all.push(&p - p.square() / 3 + &p * p.square() * 11 / 72 - 1);
    }
    if branch == 0 && is_within(z, 3.0) {
        all.push(if is_within(z, 0.1) { z.clone() } else { (z + 1).log() });
    }
    let is_real = branch == -1 && z.is_real() && z.re_is(Ordering::is_lt) && gap.re_is(Ordering::is_gt);
    let first = if is_real { (-z).log() } else { logarithm(z, branch) };
    let second = if is_real { (-&first).log() } else { first.log() };
    all.push(first - second);
    all
}

fn refined<K: Kernel>(mut w: Scalar<K>, z: &Scalar<K>) -> Option<Scalar<K>> {
    for _ in 0..MOST_ITERATIONS {
        budget::tick();
        w = w.finite()?.centre();
        let (residue, slope) = (&w - z * (-&w).exp(), &w + 1);
        if residue.is_zero() {
            break;
        }
        let step = &residue / (&slope - (&w + 2) * &residue / (&slope * 2));
        let scale = w.above().min(slope.above()).min(Bound::power_of_two(0));
        w = w - &step;
        if step.centre().above() <= scale.shifted(-i64::from(z.0.bits()) / 2) {
            break;
        }
    }
    Some(w.finite()?.centre())
}

/// Newton's map with a fixed slope contracts a disc about `w` into itself, for each member of `z`.
fn enclosed<K: Kernel>(w: Scalar<K>, z: &Scalar<K>) -> Option<Scalar<K>> {
    let slope = &w + 1;
    let residue = &w - z * (-&w).exp();
    if !K::IS_CERTIFIED {
        return (residue.above() <= w.above().shifted(-i64::from(w.0.bits()) / 2)).then(|| w.chopped());
    }
    let (radius, is_real) = ((residue / &slope).above().shifted(1), w.is_real() && z.is_real());
    let offset = w.integer(0).with_error(radius, is_real);
    let contraction = 1 - (&slope + &offset) * offset.exp() / slope;
    (contraction.above() <= Bound::power_of_two(-1)).then(|| w.with_error(radius, is_real))
}

/// Off the real line, `w + log(w)` is the logarithm of `z` on the same branch. Jeffrey, Hare and Corless,
/// "Unwinding the branches of the Lambert W function".
fn is_on_branch<K: Kernel>(w: &Scalar<K>, z: &Scalar<K>, branch: i64) -> bool {
    let is_small = |value: &Scalar<K>| value.above() < Bound::power_of_two(0);
    if is_small(w) {
        branch == 0
    } else if w.is_real() {
        (w + 1).re_is(Ordering::is_gt) && branch == 0 || (w + 1).re_is(Ordering::is_lt) && branch == -1
    } else {
        is_small(&(w + w.log() - logarithm(z, branch)))
    }
}
