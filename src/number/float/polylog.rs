//! Polylogarithms: of any order inside the unit disc, and of small whole orders everywhere.

use std::f64::consts::PI;
use std::sync::LazyLock;

use super::{Float, UNKNOWN, gamma, log};

const LARGEST_ORDER: i32 = 30;
/// The terms of the series in `log(z)`, which converges up to modulus `2*pi`.
const TERMS: i32 = 64;

pub fn polylog(s: Float, z: Float) -> Float {
    let order = (s.im == 0.0 && s.re.fract() == 0.0 && s.re.abs() <= LARGEST_ORDER.into()).then_some(s.re as i32);
    match order {
        _ if z.norm() <= 0.5 => power_series(s, z),
        Some(order) if z.norm() >= 2.0 => inverted(order, z),
        Some(order) => logarithmic_series(order, log(z)),
        None if z.norm() < 0.95 => power_series(s, z),
        None => UNKNOWN,
    }
}

fn power_series(s: Float, z: Float) -> Float {
    let (mut power, mut sum) = (z, z);
    for k in (2..2000).map(f64::from) {
        power *= z;
        let term = if s.im == 0.0 { power * k.powf(-s.re) } else { power * (-s * k.ln()).exp() };
        sum += term;
        if term.norm() <= 1e-17 * sum.norm() {
            return sum;
        }
    }
    UNKNOWN
}

fn factorial(n: i32) -> f64 {
    (2..=n).map(f64::from).product()
}

/// Riemann's zeta function at an integer other than 1.
fn zeta(s: i32) -> f64 {
    const LEAST: i32 = -LARGEST_ORDER - TERMS;
    /// By the Euler-Maclaurin formula.
    fn on_the_right(s: f64) -> f64 {
        const N: f64 = 64.0;
        let head: f64 = (1..N as i32).map(|k| f64::from(k).powf(-s)).sum();
        let corrections = s / (12.0 * N) - s * (s + 1.0) * (s + 2.0) / (720.0 * N.powi(3));
        head + N.powf(-s) * (N / (s - 1.0) + 0.5 + corrections)
    }
    fn value(s: f64) -> f64 {
        match s {
            0.0 => -0.5,
            1.0.. => on_the_right(s),
            _ if s % 2.0 == 0.0 => 0.0,
            _ => 2.0 * (2.0 * PI).powf(s - 1.0) * (PI * s / 2.0).sin() * gamma((1.0 - s).into()).re * value(1.0 - s),
        }
    }
    static VALUES: LazyLock<Vec<f64>> = LazyLock::new(|| (LEAST..=LARGEST_ORDER).map(|s| value(s.into())).collect());
    VALUES[(s - LEAST) as usize]
}

/// In powers of `m = log(z)`: NIST Digital Library, 25.12.12, and its limit at a positive order.
fn logarithmic_series(order: i32, m: Float) -> Float {
    let branch = match order {
        ..=0 => factorial(-order) * (-m).powi(order - 1),
        2.. if m == Float::ZERO => m,
        _ => ((1..order).map(|k| 1.0 / f64::from(k)).sum::<f64>() - log(-m)) * m.powi(order - 1) / factorial(order - 1),
    };
    let (mut power, mut sum) = (Float::ONE, branch);
    for k in 0..TERMS {
        if order - k != 1 {
            sum += power * zeta(order - k);
        }
        power *= m / f64::from(k + 1);
    }
    sum
}

/// The inversion formula.
fn inverted(order: i32, z: Float) -> Float {
    let term = |k: i32| {
        let weight = zeta(2 * k) * (2f64.powi(2 - 2 * k) - 2.0);
        weight * log(-z).powi(order - 2 * k) / factorial(order - 2 * k)
    };
    let polynomial: Float = (0..=order.div_euclid(2)).map(term).sum();
    polynomial - (-1f64).powi(order) * power_series(f64::from(order).into(), z.inv())
}
