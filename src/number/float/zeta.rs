//! The zeta functions, and the derivatives of the logarithm of gamma.

use std::f64::consts::PI;

use super::{Float, UNKNOWN, by_balls, gamma};
use crate::number::Ball;
use crate::number::special::{digamma, hurwitz_zeta as by_summation};

/// Further to the left, the terms of the sum cancel.
const LEFTMOST: f64 = -1.0;

pub fn zeta(s: Float) -> Float {
    if s.re > LEFTMOST { hurwitz_zeta(s, Float::ONE) } else { by_balls(&[s], |s| s[0].zeta()) }
}

pub fn hurwitz_zeta(s: Float, a: Float) -> Float {
    match s.re > LEFTMOST {
        true => by_summation(&s, &a).unwrap_or(UNKNOWN),
        false => by_balls(&[s, a], |all| Ball::hurwitz_zeta(&all[0], &all[1])),
    }
}

pub fn polygamma(order: Float, z: Float) -> Float {
    match order.re {
        n if order.im != 0.0 || n < 0.0 || n.fract() != 0.0 => UNKNOWN,
        0.0 if z.re < LEFTMOST && z.im.abs() < 1.0 => polygamma(order, 1.0 - z) - PI / (PI * z).tan(),
        0.0 => digamma(&z).unwrap_or(UNKNOWN),
        n => hurwitz_zeta(order + 1.0, z) * gamma(order + 1.0) * (2.0 * (n % 2.0) - 1.0),
    }
}
