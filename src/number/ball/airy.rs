//! Airy's functions and their derivatives: by power series near 0 (DLMF 9.4), and else by Bessel's (DLMF 9.6).

use super::{Ball, Bessel};
use crate::number::scalar::Kernel;

/// The series serve for a ball that comes this near to 0.
const NEAR: f64 = 4.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Airy {
    Ai,
    Bi,
}

impl Airy {
    /// The derivative of order 0 or 1.
    pub fn enclose(self, derivative: i64, z: &Ball) -> Ball {
        if z.below().to_f64() < NEAR { self.near(derivative, z) } else { self.far(derivative, z) }
    }

    fn near(self, derivative: i64, z: &Ball) -> Ball {
        let (three, cube) = (z.constant(3), z * z * z / 9);
        let series = |thirds: i64| Ball::hypergeometric(&[], &[thirds / &three], &cube);
        let weight = |thirds: i64| three.pow(&(-thirds / &three)) / (thirds / &three).gamma();
        let [flat, sloping] =
            if derivative == 0 { [series(2), z * series(4)] } else { [z * z * series(5) / 2, series(1)] };
        let (flat, sloping) = (flat * weight(2), sloping * weight(1));
        if self == Self::Ai { flat - sloping } else { (flat + sloping) * three.sqrt() }
    }

    fn far(self, derivative: i64, z: &Ball) -> Ball {
        let is_left = z.re.mantissa.is_negative();
        let x = if is_left { -z } else { z.clone() };
        let (root, three) = (x.sqrt(), z.constant(3));
        let (order, phase) = ((1 + derivative) / &three, &x * &root * 2 / 3);
        let size = if derivative == 0 { root } else { x } / three.sqrt();
        let pair = |kind: Bessel, sign: i64| kind.enclose(&-&order, &phase) + kind.enclose(&order, &phase) * sign;
        let sign = 1 - 2 * derivative;
        size * match (self, is_left) {
            (Self::Ai, false) => Bessel::K.enclose(&order, &phase) * sign / Ball::pi(z.precision()),
            (Self::Bi, false) => pair(Bessel::I, 1),
            (Self::Ai, true) => pair(Bessel::J, sign) * sign / three.sqrt(),
            (Self::Bi, true) => pair(Bessel::J, -sign),
        }
    }
}
