//! Functions of machine floats, on the same branches as those of [`Ball`]. Their
//! errors are not bounded, so a value may guide a search or refute a result, but proves nothing.

mod gamma;
mod polylog;
mod zeta;

use std::f64::consts::{FRAC_PI_2, PI};

use super::Ball;
use super::scalar::Kernel;
pub use gamma::{beta, binomial, chi, ci, ei, erf, erfc, expint, fresnel, gamma, shi, upper_gamma};
pub use polylog::polylog;
pub use zeta::{hurwitz_zeta, polygamma, zeta};

pub type Float = num_complex::Complex64;

pub const EULER_GAMMA: f64 = 0.577_215_664_901_532_9;
/// Where there is no value, or no method.
pub const UNKNOWN: Float = Float::new(f64::NAN, 0.0);
pub const I: Float = Float::new(0.0, 1.0);

/// Drops rounding noise, which would otherwise pick a side of a branch cut.
pub fn chop(z: Float) -> Float {
    match () {
        () if z.im.abs() <= 1e-12 * z.re.abs() => Float::new(z.re, 0.0),
        () if z.re.abs() <= 1e-12 * z.im.abs() => Float::new(0.0, z.im),
        () => z,
    }
}

/// The value of a certified method, at the first precision that settles it.
pub fn by_balls(arguments: &[Float], method: fn(&[Ball]) -> Ball) -> Float {
    const PRECISIONS: [u32; 4] = [96, 192, 448, 1280];
    const ENOUGH_BITS: i64 = 44;
    let at = |precision| method(&arguments.iter().map(|u| Ball::from_float(*u, precision)).collect::<Vec<_>>());
    let is_settled = |value: &Ball| value.accuracy() >= ENOUGH_BITS || value.magnitude() < f64::MIN_EXP.into();
    // What has no value at the first two precisions is taken to have none.
    let values =
        PRECISIONS.into_iter().map(at).enumerate().take_while(|(place, value)| *place == 0 || value.is_finite());
    values
        .map(|(_, value)| value)
        .find(|value| value.is_finite() && is_settled(value))
        .map_or(UNKNOWN, |value| value.nearest_float())
}

pub fn log(z: Float) -> Float {
    let z = chop(z);
    if z.im == 0.0 && z.re > 0.0 { z.re.ln().into() } else { z.ln() }
}

pub fn sqrt(z: Float) -> Float {
    chop(z).sqrt()
}

pub fn tanh(z: Float) -> Float {
    if z.im == 0.0 { z.re.tanh().into() } else { z.sinh() / z.cosh() }
}

pub fn asinh(z: Float) -> Float {
    match chop(z) {
        z if z.im == 0.0 => z.re.asinh().into(),
        // The function is odd, and the sum below cancels on the left of the plane.
        z if z.re < 0.0 || (z.re == 0.0 && z.im < 0.0) => -asinh(-z),
        z => log(z + sqrt(z * z + 1.0)),
    }
}

pub fn acosh(z: Float) -> Float {
    log(z + sqrt(z - 1.0) * sqrt(z + 1.0))
}

pub fn atanh(z: Float) -> Float {
    match chop(z) {
        z if z.re == 0.0 => I * z.im.atan(),
        z => (log(1.0 + z) - log(1.0 - z)) / 2.0,
    }
}

pub fn asin(z: Float) -> Float {
    asinh(I * z) / I
}

pub fn acos(z: Float) -> Float {
    FRAC_PI_2 - asin(z)
}

pub fn atan(z: Float) -> Float {
    atanh(I * z) / I
}

/// The roots of a polynomial by the Durand-Kerner iteration; the coefficients rise.
pub fn roots(coefficients: &[Float]) -> Vec<Float> {
    let degree = coefficients.len() - 1;
    let mut roots: Vec<Float> =
        (0..degree).map(|k| Float::from_polar(1.3, 0.4 + 2.0 * PI * k as f64 / degree as f64)).collect();
    for _ in 0..200 {
        crate::budget::tick();
        let mut moved: f64 = 0.0;
        for k in 0..degree {
            let value =
                coefficients.iter().rev().fold(Float::ZERO, |total, coefficient| total * roots[k] + coefficient);
            let spread: Float = (0..degree).filter(|j| *j != k).map(|j| roots[k] - roots[j]).product();
            let step = value / (spread * coefficients[degree]);
            roots[k] -= step;
            moved = moved.max(step.norm() / roots[k].norm());
        }
        if moved < 1e-14 {
            break;
        }
    }
    roots
}
