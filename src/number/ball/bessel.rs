//! Bessel's functions: their power series near 0, and Hankel's expansions far from it. The numbers are those of the
//! NIST Digital Library of Mathematical Functions.

use std::cmp::Ordering::{Greater, Less};

use super::{Ball, Bound};
use crate::budget;
use crate::number::scalar::Kernel;

/// The power series take a term and some bits for each unit of the argument, and a term for each of the order.
const LARGEST_SIZE: f64 = 2e4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bessel {
    J,
    Y,
    I,
    K,
}

impl Bessel {
    pub fn is_modified(self) -> bool {
        matches!(self, Self::I | Self::K)
    }

    /// Its kin of the first kind.
    pub fn regular(self) -> Self {
        if self.is_modified() { Self::I } else { Self::J }
    }

    pub fn is_regular(self) -> bool {
        self == self.regular()
    }

    /// Whether Hankel's expansions reach the precision.
    pub(super) fn is_far(order: &Ball, z: &Ball) -> bool {
        let precision = z.precision().max(order.precision());
        z.below().to_f64() > (0.4 * f64::from(precision) + 8.0).max(2.0 * order.modulus())
    }

    pub fn enclose(self, order: &Ball, z: &Ball) -> Ball {
        if !order.is_finite() || !z.is_finite() {
            return Ball::indeterminate();
        }
        let whole = order.to_integer();
        if let Some(negative) = whole.as_ref().filter(|whole| whole.is_negative()) {
            return self.enclose(&-order, z) * if self.is_modified() || negative.is_even() { 1 } else { -1 };
        }
        let precision = z.precision().max(order.precision());
        let is_far = Self::is_far(order, z);
        let value = match () {
            () if is_far && z.re.mantissa.is_negative() => self.turned(order, z),
            () if is_far => self.far(order, z),
            () if z.modulus().max(order.modulus()) > LARGEST_SIZE => Ball::indeterminate(),
            () => {
                let lost = z.modulus() * if self == Self::K { 3.0 } else { 1.5 };
                let [order, z] = [order, z].map(|own| own.with_precision(precision + lost as u32));
                self.near(&order, &z).with_precision(precision)
            }
        };
        let is_off_the_cut = z.real_sign() == Some(Greater) || (self.is_regular() && whole.is_some());
        if order.is_real() && z.is_real() && is_off_the_cut { value.re() } else { value }
    }

    /// By the values at `-z` (10.11.1, 10.11.2, 10.34.1, 10.34.2).
    fn turned(self, order: &Ball, z: &Ball) -> Ball {
        let (pi, regular) = (Ball::pi(z.precision()), self.regular().far(order, &-z));
        if let Some(whole) = order.to_integer().filter(|_| self.is_regular()) {
            return if whole.is_even() { regular } else { -regular };
        }
        let Some(side) = z.im.sign() else { return Ball::indeterminate() };
        let unit = z.constant(if side == Less { -1 } else { 1 }).times_i();
        let turn = (&unit * &pi * order).exp();
        match self {
            Self::J | Self::I => turn * regular,
            Self::Y => self.far(order, &-z) / turn + unit * (pi * order).cos() * regular * 2,
            Self::K => self.far(order, &-z) / turn - unit * pi * regular,
        }
    }

    /// On the right half plane (10.17.5, 10.17.6, 10.40.2, 10.34.3).
    fn far(self, order: &Ball, z: &Ball) -> Ball {
        let pi = Ball::pi(z.precision());
        let size = (&pi * z * 2).sqrt();
        match self {
            Self::K => pi * (-z).exp() * hankel_series(order, z) / size,
            Self::I => {
                let unit = z.constant(if z.im.mantissa.is_negative() { -1 } else { 1 }).times_i();
                let recessive = (&unit * pi * order - z).exp() * unit * hankel_series(order, z);
                (z.exp() * hankel_series(order, &-z) + recessive) / size
            }
            Self::J | Self::Y => {
                let (phase, turned) = ((z - pi * (order * 2 + 1) / 4).times_i(), z.clone().times_i());
                let outgoing = phase.exp() * hankel_series(order, &-&turned);
                let incoming = (-phase).exp() * hankel_series(order, &turned);
                (if self == Self::J { outgoing + incoming } else { (outgoing - incoming).over_i() }) / size
            }
        }
    }

    /// 10.2.2, 10.2.3, 10.25.2, 10.27.4
    fn near(self, order: &Ball, z: &Ball) -> Ball {
        let (half, pi) = (z / 2, Ball::pi(z.precision()));
        let square = &half * &half * if self.is_modified() { 1 } else { -1 };
        let regular = |order: &Ball| {
            half.pow(order) * Ball::hypergeometric(&[], &[order + 1], &square) * (order + 1).reciprocal_gamma()
        };
        let angle = &pi * order;
        match (self, order.to_integer().and_then(|whole| whole.to_i64())) {
            (Self::J | Self::I, _) => regular(order),
            (Self::Y, None) => (regular(order) * angle.cos() - regular(&-order)) / angle.sin(),
            (Self::K, None) => (regular(&-order) - regular(order)) * pi / (angle.sin() * 2),
            (Self::Y, Some(n)) => (logarithmic_part(n, &half, &square) - polar_part(n, &half, &square)) / pi,
            (Self::K, Some(n)) => {
                (polar_part(n, &half, &square) - logarithmic_part(n, &half, &square) * (1 - 2 * (n % 2))) / 2
            }
        }
    }
}

/// `besselk(order, z)*exp(z)*sqrt(2*z/pi)`, continued across the negative axis from either side, with Olver's bound
/// on the error (10.40.11, 10.40.12).
fn hankel_series(order: &Ball, z: &Ball) -> Ball {
    let distance = if z.avoids_negative_axis() { z.below() } else { z.re.lower() };
    let four_squares = order * order * 4;
    let growth = z.of_size((&four_squares - 1).above().over(distance)).exp().above().shifted(2);
    let (mut term, mut sum, mut size) = (z.constant(1), z.constant(0), growth);
    let (inverse, last) = (z.recip(), (2.0 * distance.to_f64()).min(1e9) as i64);
    for k in 1..=last {
        budget::tick();
        sum = sum + &term;
        let ratio = (&four_squares - (2 * k - 1).pow(2)) / (8 * k);
        size = size.times(ratio.above()).over(distance);
        term = term * ratio * &inverse;
        let error = size.times(Bound::new((k + 1) as f64, 0));
        if k == last || !error.is_finite() || error < Bound::power_of_two(-i64::from(z.precision())) {
            return &sum + sum.disc(error);
        }
    }
    Ball::indeterminate()
}

/// The negative powers in 10.8.1 and 10.31.1: `half^-n` times the sum of `(n - k - 1)!*(-square)^k/k!` below `n`.
fn polar_part(n: i64, half: &Ball, square: &Ball) -> Ball {
    let factorial = (1..n).fold(half.constant(1), |product, k| product * k);
    let horner = (1..n).rev().fold(half.constant(n.min(1)), |sum, k| 1 - sum * square / (k * (n - k)));
    factorial * horner / half.powi(&n.into())
}

/// The rest of them: `half^n` times the sum of `(2*log(half) - digamma(k + 1) - digamma(n + k + 1))*square^k/(k!*(n + k)!)`.
fn logarithmic_part(n: i64, half: &Ball, square: &Ball) -> Ball {
    let one = half.constant(1);
    let mut weight = (1..=n).fold((half.log() + Ball::euler_gamma(half.precision())) * 2, |sum, k| sum - &one / k);
    let mut term = (1..=n).fold(one.clone(), |product, k| product * half / k);
    let (mut sum, mut largest, mut k) = (half.constant(0), Bound::ZERO, 0);
    // From here on the terms fall fourfold, and `abs(weight) + 2` at most doubles.
    let falling = 2.0 * half.modulus();
    loop {
        budget::tick();
        sum = sum + &term * &weight;
        let size = term.reach().times(weight.reach().plus(Bound::power_of_two(1)));
        largest = largest.max(size);
        if !sum.is_finite() || (k as f64 > falling && size <= largest.shifted(-i64::from(half.precision()))) {
            return sum.give_or_take(size);
        }
        k += 1;
        term = term * square / (k * (n + k));
        weight = weight - &one / k - &one / (n + k);
    }
}
