//! The gamma function, and the functions that stand on its incomplete form. The numbers are those
//! of the NIST Digital Library of Mathematical Functions.

use std::f64::consts::PI;

use super::{EULER_GAMMA, Float, I, UNKNOWN, by_balls, chop, log};
use crate::number::Ball;

const MOST_TERMS: u32 = 2000;

/// Stirling's series (5.11.1) after a shift, and the reflection formula on the left.
pub fn gamma(z: Float) -> Float {
    const SHIFT: u32 = 14;
    const STIRLING: [f64; 5] = [1.0 / 12.0, -1.0 / 360.0, 1.0 / 1260.0, -1.0 / 1680.0, 1.0 / 1188.0];
    if z.re < 0.0 {
        return PI / ((PI * z).sin() * gamma(1.0 - z));
    }
    let rising: Float = (0..SHIFT).map(|k| z + f64::from(k)).product();
    let far = z + f64::from(SHIFT);
    let correction = STIRLING.iter().rev().fold(Float::ZERO, |sum, c| sum / (far * far) + c) / far;
    ((far - 0.5) * far.ln() - far + correction).exp() * (2.0 * PI).sqrt() / rising
}

/// `1/gamma(z)`, which has no poles.
fn reciprocal_gamma(z: Float) -> Float {
    if z.re > 0.5 { gamma(z).inv() } else { (PI * z).sin() * gamma(1.0 - z) / PI }
}

pub fn binomial(n: Float, k: Float) -> Float {
    let is_whole = k.im == 0.0 && k.re.fract() == 0.0;
    match () {
        () if is_whole && k.re < 0.0 => Float::ZERO,
        () if is_whole && k.re < f64::from(MOST_TERMS) => {
            (0..k.re as u32).map(f64::from).map(|j| (n - j) / (j + 1.0)).product()
        }
        () => gamma(n + 1.0) * reciprocal_gamma(k + 1.0) * reciprocal_gamma(n - k + 1.0),
    }
}

pub fn beta(a: Float, b: Float) -> Float {
    Some(gamma(a) * gamma(b) * reciprocal_gamma(a + b))
        .filter(|value| value.norm().is_normal() && a.re.min(b.re) > 0.0)
        .unwrap_or_else(|| by_balls(&[a, b], |all| Ball::beta(&all[0], &all[1])))
}

/// Whether the terms of a series in `-z` cancel, in which case the continued fraction is quick.
fn is_far(z: Float) -> bool {
    z.norm() + z.re > 4.0
}

/// `gamma(s, z)/z^s`, by the even part of 8.9.2 and Lentz's method.
fn continued_fraction(s: Float, z: Float) -> Float {
    let mut denominator = z + 1.0 - s;
    let (mut ahead, mut behind) = (Float::from(1e150), denominator.inv());
    let mut value = behind;
    for k in (1..MOST_TERMS).map(f64::from) {
        let numerator = k * (s - k);
        denominator += 2.0;
        behind = (numerator * behind + denominator).inv();
        ahead = denominator + numerator / ahead;
        value *= ahead * behind;
        if (ahead * behind - 1.0).norm() < 1e-15 {
            return value * (-z).exp();
        }
    }
    UNKNOWN
}

/// The sum of `(-z)^k/(k!*(s + k))`, without a term that divides by zero (8.7.1).
fn alternating_series(s: Float, z: Float) -> Float {
    let (mut power, mut sum) = (Float::ONE, Float::ZERO);
    for k in (0..MOST_TERMS).map(f64::from) {
        if s + k != Float::ZERO {
            sum += power / (s + k);
        }
        power *= -z / (k + 1.0);
        if k > z.norm() && power.norm() <= 1e-17 * sum.norm() {
            return sum;
        }
    }
    UNKNOWN
}

pub fn upper_gamma(s: Float, z: Float) -> Float {
    let power = (s * log(z)).exp();
    if is_far(z) && z.norm() > s.re {
        return power * continued_fraction(s, z);
    }
    let is_pole = s.im == 0.0 && (-100.0..=0.0).contains(&s.re) && s.re.fract() == 0.0;
    let whole = if is_pole {
        // 8.4.15
        let order = -s.re as i32;
        let digamma = (1..=order).map(|k| 1.0 / f64::from(k)).sum::<f64>() - EULER_GAMMA;
        (digamma - log(z)) * (-1f64).powi(order) / gamma(1.0 - s)
    } else {
        gamma(s)
    };
    whole - power * alternating_series(s, z)
}

pub fn expint(n: Float, z: Float) -> Float {
    if z == Float::ZERO && n.re > 1.0 { (n - 1.0).inv() } else { ((n - 1.0) * log(z)).exp() * upper_gamma(1.0 - n, z) }
}

pub fn erf(z: Float) -> Float {
    match () {
        () if !is_far(z * z) => z * alternating_series(0.5.into(), z * z) / PI.sqrt(),
        () if z.re < 0.0 => erfc(-z) - 1.0,
        () => 1.0 - erfc(z),
    }
}

pub fn erfc(z: Float) -> Float {
    if is_far(z * z) && z.re >= 0.0 { z * continued_fraction(0.5.into(), z * z) / PI.sqrt() } else { 1.0 - erf(z) }
}

/// `fresnelc(z)` and `fresnels(z)`, by 7.5.7.
pub fn fresnel(z: Float) -> [Float; 2] {
    let (up, down) = (Float::new(0.5, 0.5), Float::new(0.5, -0.5));
    let (plus, minus) = (erf(z * PI.sqrt() * down) * up, erf(z * PI.sqrt() * up) * down);
    [(plus + minus) / 2.0, (plus - minus) / (2.0 * I)]
}

/// The sum of `z^k/(k*k!)` from 1 on, which is `Ei` without its logarithm.
fn entire_integral(z: Float) -> Float {
    if is_far(-z) {
        -continued_fraction(Float::ZERO, -z) - log(-z) - EULER_GAMMA
    } else {
        alternating_series(Float::ZERO, -z)
    }
}

pub fn ei(z: Float) -> Float {
    match chop(z) {
        z if z.im == 0.0 && z.re < 0.0 => -upper_gamma(Float::ZERO, -z),
        z => entire_integral(z) + log(z) + EULER_GAMMA,
    }
}

pub fn shi(z: Float) -> Float {
    (entire_integral(z) - entire_integral(-z)) / 2.0
}

fn even_integral(z: Float) -> Float {
    (entire_integral(z) + entire_integral(-z)) / 2.0 + EULER_GAMMA
}

pub fn chi(z: Float) -> Float {
    even_integral(z) + log(z)
}

pub fn ci(z: Float) -> Float {
    even_integral(I * z) + log(z)
}
