//! The zeta functions, and the derivatives of the logarithm of gamma.

use super::Ball;
use crate::number::special::{digamma, hurwitz_zeta};

/// Further to the left, the terms of the sum cancel, and the functional equation does better.
const LEFTMOST: f64 = -2.0;
/// No more bits are added against cancellation.
const MOST_GUARD_BITS: f64 = 2e4;

impl Ball {
    /// With DLMF 25.4.2 on the left.
    pub fn zeta(&self) -> Self {
        if !self.is_finite() || self.to_f64() > LEFTMOST {
            return Self::hurwitz_zeta(self, &self.constant(1));
        }
        let (pi, mirrored) = (Self::pi(self.precision()), 1 - self);
        (&pi * 2).pow(self) * (&pi * self / 2).sin() * mirrored.gamma() * mirrored.zeta() / pi
    }

    pub fn hurwitz_zeta(s: &Self, a: &Self) -> Self {
        let precision = s.precision().max(a.precision());
        let lost = (-s.to_f64()).max(0.0) * (f64::from(precision) + s.modulus()).log2();
        if lost > MOST_GUARD_BITS {
            return Self::indeterminate();
        }
        let [s, a] = [s, a].map(|own| own.with_precision(precision + lost as u32));
        hurwitz_zeta(&s, &a).map_or_else(Self::indeterminate, |value| value.with_precision(precision))
    }

    /// With DLMF 5.5.4 on the left.
    pub fn digamma(&self) -> Self {
        if self.to_f64() < LEFTMOST {
            let pi = Self::pi(self.precision());
            return (1 - self).digamma() - &pi * (&pi * self).cos() / (&pi * self).sin();
        }
        digamma(self).unwrap_or_else(Self::indeterminate)
    }

    pub fn polygamma(order: &Self, z: &Self) -> Self {
        match order.to_integer().and_then(|whole| whole.to_i64()) {
            Some(0) => z.digamma(),
            Some(n @ 1..) => Self::hurwitz_zeta(&(order + 1), z) * (order + 1).gamma() * (2 * (n % 2) - 1),
            _ => Self::indeterminate(),
        }
    }
}
