//! Constants, each kept at the highest precision yet asked for.

use std::cell::RefCell;
use std::thread::LocalKey;

use super::bound::Bound;
use super::real::Real;
use crate::budget;
use crate::number::Integer;

thread_local! {
    static PI: RefCell<Real> = const { RefCell::new(Real::ZERO) };
    static LOG_TWO: RefCell<Real> = const { RefCell::new(Real::ZERO) };
    static EULER_GAMMA: RefCell<Real> = const { RefCell::new(Real::ZERO) };
}

fn cached(cache: &'static LocalKey<RefCell<Real>>, precision: u32, compute: fn(u32) -> Real) -> Real {
    if cache.with_borrow(|known| known.precision <= precision) {
        let ample = precision + precision / 8 + 64;
        cache.set(compute(ample + 32).rounded(ample));
    }
    cache.with_borrow(|known| known.with_precision(precision))
}

/// The Chudnovskys' series, which alternates and gains more than 47 bits a term.
pub fn pi(precision: u32) -> Real {
    cached(&PI, precision, |precision| {
        let terms = u64::from(precision) / 47 + 3;
        let sum = hypergeometric(terms, precision, |k| {
            let weight = Integer::from(13_591_409 + 545_140_134 * k);
            if k == 0 {
                return [Integer::ONE, Integer::ONE, weight];
            }
            let above = Integer::from((6 * k - 5) * (2 * k - 1)) * Integer::from(6 * k - 1);
            [-above, Integer::from(k).pow(3) * Integer::from(10_939_058_860_032_000u64), weight]
        });
        let sum = sum.widened(Bound::power_of_two(-i64::from(precision)));
        sum.constant(426_880) * sum.constant(10_005).sqrt() / sum
    })
}

/// `log(2) = 3/4 * sum((-1)^k k!^2 / (2^k (2k + 1)!))`, whose terms fall by more than 8.
pub fn log_two(precision: u32) -> Real {
    cached(&LOG_TWO, precision, |precision| {
        let sum = hypergeometric(u64::from(precision) / 3 + 2, precision, |k| match k {
            0 => [3, 4, 1].map(Integer::from),
            _ => [-Integer::from(k), (8 * k + 4).into(), Integer::ONE],
        });
        sum.widened(Bound::power_of_two(-i64::from(precision)))
    })
}

/// Brent and McMillan's algorithm B1, whose error is less than `pi exp(-4n)`.
pub fn euler_gamma(precision: u32) -> Real {
    cached(&EULER_GAMMA, precision, |precision| {
        let n = i64::from(precision) / 5 + 1;
        let integer = |value: i64| Real::integer(value, precision);
        let (mut a, mut b) = (-integer(n).log(), integer(1));
        let (mut u, mut v) = (a.clone(), b.clone());
        for k in 1..=4 * n {
            budget::poll();
            b = b * integer(n * n) / integer(k * k);
            a = (a * integer(n * n) / integer(k) + &b) / integer(k);
            (u, v) = (u + &a, v + &b);
        }
        // From here on each term is less than half of the one before.
        let quotient = u.widened(a.upper()) / v.widened(b.upper());
        quotient.widened(Bound::power_of_two(2 - 5 * n))
    })
}

/// The sum over `k < terms` of `w(k) p(0)...p(k) / (q(0)...q(k))`, given `[p, q, w]`.
fn hypergeometric(terms: u64, precision: u32, term: fn(u64) -> [Integer; 3]) -> Real {
    let [_, denominator, numerator] = split(0, terms, term);
    Real::integer(numerator, precision) / Real::integer(denominator, precision)
}

/// Binary splitting, as in Haible and Papanikolaou, "Fast multiprecision evaluation of series".
fn split(start: u64, end: u64, term: fn(u64) -> [Integer; 3]) -> [Integer; 3] {
    if end - start == 1 {
        let [p, q, weight] = term(start);
        let total = weight * &p;
        return [p, q, total];
    }
    budget::poll();
    let middle = start.midpoint(end);
    let ([p1, q1, t1], [p2, q2, t2]) = (split(start, middle, term), split(middle, end, term));
    let total = t1 * &q2 + t2 * &p1;
    [p1 * p2, q1 * q2, total]
}
