//! Polylogarithms: of any order in the unit disc, of whole orders everywhere, and of positive
//! orders off the cut.

use std::cmp::Ordering::Greater;

use super::Ball;
use super::bound::Bound;
use crate::budget;
use crate::number::{Integer, Rational, bernoulli};

const LARGEST_ORDER: f64 = 1e4;

impl Ball {
    pub fn polylog(s: &Self, z: &Self) -> Self {
        if !s.is_finite() || !z.is_finite() || s.modulus() > LARGEST_ORDER {
            return Self::indeterminate();
        }
        let (size, one) = (z.modulus(), z.constant(1));
        let is_positive = |value: &Self| value.is_real() && value.real_sign() == Some(Greater);
        let value = match s.to_integer().and_then(|whole| whole.to_i64()) {
            Some(order @ ..=0) => rational(order.unsigned_abs(), z),
            _ if size < 0.51 => power_series(s, z),
            _ if z.to_integer() == Some(Integer::ONE) && is_positive(&(s - &one)) => zeta(s),
            Some(order) if size > 2.0 && z.recip().modulus() < 0.75 => inverted(order, z),
            Some(order) => logarithmic_series(order, z),
            None if is_positive(s) => accelerated(s, z),
            None if size < 0.999 => power_series(s, z),
            None => Self::indeterminate(),
        };
        if s.is_real() && is_positive(&(one - z)) { value.re() } else { value }
    }
}

/// Order `-m`, as a polynomial in `w = z/(1 - z)`, on which `z*d/dz` acts as `w*(1 + w)*d/dw`.
fn rational(m: u64, z: &Ball) -> Ball {
    let mut coefficients = vec![Integer::ZERO, Integer::ONE];
    for _ in 0..m {
        budget::poll();
        let slope = |k: usize| coefficients.get(k).map_or(Integer::ZERO, |c| c * Integer::from(k as u64));
        coefficients = (0..=coefficients.len()).map(|k| slope(k) + slope(k.saturating_sub(1))).collect();
    }
    let w = z / (z.constant(1) - z);
    coefficients
        .into_iter()
        .rev()
        .fold(z.constant(0), |sum, c| sum * &w + Ball::from_rational(&c.into(), z.precision()))
}

fn power_series(s: &Ball, z: &Ball) -> Ball {
    // Once `(1 + 1/k)^growth` is small, the terms fall by `ratio` or faster.
    let ratio = (1.0 + z.modulus()) / 2.0;
    let growth = if s.real_sign() == Some(Greater) { 0.0 } else { s.modulus() };
    let (mut sum, mut k) = (z.clone(), 1);
    loop {
        budget::tick();
        k += 1;
        let term = z.powi(&k.into()) * z.constant(k).pow(&-s);
        sum = sum + &term;
        let is_falling = z.modulus() * (growth / k as f64).exp() <= ratio;
        if !sum.is_finite() || (is_falling && term.is_negligible_beside(z.reach())) {
            return sum.give_or_take(term.reach().times(Bound::new(1.01 / (1.0 - ratio), 0)));
        }
    }
}

/// For `s > 0` the value is the integral of `1/(1/z - t)` for a measure of mass 1 on `[0, 1]`, whose
/// moments are `(k + 1)^-s`. Cohen, Rodriguez Villegas and Zagier, "Convergence acceleration of
/// alternating series", with the shifted Chebyshev polynomial of degree `n`.
fn accelerated(s: &Ball, z: &Ball) -> Ball {
    let (n, y) = (i64::from(z.precision()) * 2 / 5 + 1, z.recip());
    let mut coefficient = Rational::from(Integer::ONE << (2 * n as u64 - 1)) * Rational::from(1 - 2 * (n % 2));
    let (mut horner, mut sum) = (z.constant(0), z.constant(0));
    for k in (1..=n).rev() {
        budget::tick();
        horner = horner * &y + Ball::from_rational(&coefficient, z.precision());
        sum = sum + &horner * z.constant(k).pow(&-s);
        coefficient *= Rational::ratio(-k * (2 * k - 1), 2 * (n + k - 1) * (n - k + 1));
    }
    let at_y = horner * &y + z.constant(1);
    let distance = &y - Ball::around(&Rational::ratio(1, 2), &Rational::ratio(1, 2), 64);
    let nearest = if distance.re.lower() > distance.im.lower() { distance.re.lower() } else { distance.im.lower() };
    sum.give_or_take(Bound::power_of_two(0).over(nearest)) / at_y
}

/// For real `s > 1`.
fn zeta(s: &Ball) -> Ball {
    let one = s.constant(1);
    accelerated(s, &-&one) / (s.constant(2).pow(&(&one - s)) - &one)
}

/// By the value at `1/z`.
fn inverted(order: i64, z: &Ball) -> Ball {
    let logarithm = (-z).log();
    let (mut power, mut sum) = (z.constant(1), z.constant(0));
    for k in 0..=order {
        if k == order {
            sum = sum + &power;
        } else if (order - k) % 2 == 0 {
            sum = sum - &power * accelerated(&z.constant(order - k), &z.constant(-1)) * z.constant(2);
        }
        power = power * &logarithm / z.constant(k + 1);
    }
    power_series(&z.constant(order), &z.recip()) * z.constant(2 * (order % 2) - 1) - sum
}

/// The series in `log(z)`, whose coefficients are values of zeta. Here `abs(log(z)) < 3.3`.
fn logarithmic_series(order: i64, z: &Ball) -> Ball {
    // The series continues across the negative axis, where the principal logarithm jumps.
    let is_across = !z.avoids_negative_axis() && !z.is_real();
    let mu = if is_across { (-z).log() + Ball::pi(z.precision()).times_i() } else { z.log() };
    let ratio = mu.modulus() / std::f64::consts::TAU;
    if ratio.is_nan() || ratio > 0.6 {
        return Ball::indeterminate();
    }
    let beyond = (f64::from(z.precision()) / -ratio.log2()) as i64 + 2;
    let mut sum = z.constant(0);
    for k in (0..order + beyond).rev() {
        budget::tick();
        let exact = |value: Rational| Ball::from_rational(&value, z.precision());
        let coefficient = match order - k {
            s @ 2.. => zeta(&z.constant(s)),
            1 => exact((1..order).fold(Rational::ZERO, |sum, j| sum + Rational::ratio(1, j))) - (-&mu).log(),
            0 => exact(Rational::ratio(-1, 2)),
            s => exact(bernoulli((1 - s) as usize)) / (s - 1),
        };
        sum = sum * &mu / z.constant(k + 1) + coefficient;
    }
    // The term `m` places past the order is below `abs(mu)^order*ratio^m`.
    let tail = 2.0 * order as f64 + beyond as f64 * ratio.max(1e-300).log2();
    &sum + sum.disc(Bound::power_of_two(tail as i64 + 4))
}
