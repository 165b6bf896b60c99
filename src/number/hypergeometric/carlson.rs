//! Carlson's symmetric integrals, by duplication and then their series. Carlson, "Numerical computation of real or
//! complex elliptic integrals". They take the roots of their arguments, which settles the side of each cut.

use std::cmp::Ordering;

use super::series::{Factor, Lauricella, Series};
use crate::budget;
use crate::number::ball::Bound;
use crate::number::scalar::{Kernel, Scalar};

const MOST_DUPLICATIONS: usize = 2_000;

pub type Roots<K> = [Scalar<K>; 3];

/// The roots of `(x + lambda)/4` and its like, where `lambda` is the sum of the products of two roots.
fn duplicated<K: Kernel>([a, b, c]: &Roots<K>) -> Option<Roots<K>> {
    budget::tick();
    let [ab, bc, ca] = [a + b, b + c, c + a].map(|sum| sum.avoids_negative_axis().then(|| (sum / 2).sqrt()));
    let (ab, bc, ca) = (ab?, bc?, ca?);
    Some([&ab * &ca, ab * &bc, bc * ca])
}

/// Whether the series is now quicker than another duplication.
fn are_close<K: Kernel>(last: &Scalar<K>, others: &[&Scalar<K>]) -> bool {
    let near = last.above().shifted(-i64::from(last.0.bits().isqrt()));
    others.iter().all(|root| (*root - last).centre().above() <= near)
}

/// `R(-a; b; z)*last^(2*a)` (DLMF 19.19.2), where `last` is one root, the others come with twice their `b`,
/// and the sum of all the `b` is `a + 1`.
fn series<K: Kernel>(a: f64, last: &Scalar<K>, others: &[(&Scalar<K>, i64)]) -> Option<Scalar<K>> {
    let factor = |&(root, halves): &(&Scalar<K>, i64)| Factor {
        exponent: last.integer(halves) / 2,
        argument: 1 - (root / last).square(),
    };
    let factors = others.iter().map(factor).collect();
    let series = Lauricella { upper: vec![last.exactly(a)], lower: vec![last.exactly(a + 1.0)], factors };
    series.moments(&last.integer(1), 1)?.pop()
}

pub fn first_kind<K: Kernel>(mut roots: Roots<K>) -> Option<Scalar<K>> {
    for _ in 0..MOST_DUPLICATIONS {
        let [a, b, c] = &roots;
        if are_close(c, &[a, b]) {
            return Some(series(0.5, c, &[(a, 1), (b, 1)])? / c);
        }
        roots = duplicated(&roots)?;
    }
    None
}

/// `RD`, which is `RJ` with its last argument twice.
pub fn second_kind<K: Kernel>(mut roots: Roots<K>) -> Option<Scalar<K>> {
    let (mut sum, mut weight) = (roots[2].integer(0), roots[2].integer(1));
    for _ in 0..MOST_DUPLICATIONS {
        let [a, b, c] = &roots;
        if are_close(c, &[a, b]) {
            return Some(sum + weight * series(1.5, c, &[(a, 1), (b, 1)])? / (c * c.square()));
        }
        sum = sum + &weight * 3 / (c * (c + a) * (c + b));
        weight = weight / 4;
        roots = duplicated(&roots)?;
    }
    None
}

/// `RJ`, where `d` is the root of the fourth argument. No two roots may be more than a right angle apart.
pub fn third_kind<K: Kernel>(mut roots: Roots<K>, mut d: Scalar<K>) -> Option<Scalar<K>> {
    let (mut sum, mut weight) = (d.integer(0), d.integer(1));
    for _ in 0..MOST_DUPLICATIONS {
        let [a, b, c] = &roots;
        if are_close(c, &[a, b, &d]) {
            return Some(sum + weight * series(1.5, c, &[(a, 1), (b, 1), (&d, 2)])? / (c * c.square()));
        }
        let shifted = (d.square() + a * b + b * c + c * a).chopped();
        let product = (&d + a) * (&d + b) * (&d + c);
        sum = sum + &weight * 6 * degenerate(&d * &shifted * 2 / &product)? / product;
        weight = weight / 4;
        d = shifted.sqrt() / 2;
        roots = duplicated(&roots)?;
    }
    None
}

/// `RC(1, y)`
fn degenerate<K: Kernel>(y: Scalar<K>) -> Option<Scalar<K>> {
    let (one, gap) = (y.integer(1), 1 - &y);
    if gap.above() < Bound::power_of_two(-4) {
        return Series::pfq(&[y.exactly(0.5), one], &[y.exactly(1.5)], &gap).sum();
    }
    let is_usable = y.re_is(Ordering::is_gt) || y.im_is(Ordering::is_ne);
    first_kind([is_usable.then_some(one)?, y.sqrt(), y.sqrt()])
}
