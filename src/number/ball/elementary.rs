//! Elementary functions of real balls. Each is evaluated at the midpoint, in ball arithmetic with
//! guard bits, and then widened by the radius times a bound on the slope.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::f64::consts::LN_2;

use super::bound::Bound;
use super::constants::{log_two, pi};
use super::real::Real;
use super::taylor;
use crate::budget;
use crate::number::Integer;

const GUARD: u32 = 12;
/// The largest argument of `exp` has this many bits before the point.
const EXP_RANGE: i64 = 50;
/// Up to this precision an inverse function starts from the machine's value.
const MACHINE_START: u32 = 400;

impl Real {
    /// How often to halve the argument of a series, which balances terms against doublings.
    fn halvings(&self) -> u32 {
        if self.precision + GUARD <= taylor::SHORT_PRECISION { 0 } else { self.precision.isqrt() / 2 }
    }

    /// The same ball with enough bits for `1 + self` to lose none, within reason.
    pub fn guarded_near_zero(&self) -> Self {
        let lost = (-self.top()).clamp(0, 8 * i64::from(self.precision)) as u32;
        self.with_precision(self.precision + lost + GUARD)
    }

    pub fn exp(&self) -> Self {
        if self.is_zero() {
            return self.constant(1);
        }
        if self.upper().exponent() > EXP_RANGE {
            let vanishes = self.sign() == Some(Less) && self.lower().exponent() >= EXP_RANGE;
            let radius = if vanishes { Bound::power_of_two(-(1 << (EXP_RANGE - 1))) } else { Bound::INFINITE };
            return Self::around_zero(radius, self.precision);
        }
        if self.radius.exponent() > 0 {
            let (mantissa, exponent) = self.radius.dyadic();
            let end = self.midpoint(self.precision.max(64)) + Self::new(mantissa, exponent, Bound::ZERO, 64);
            return Self::around_zero(end.exp().upper(), self.precision);
        }
        let halvings = self.halvings();
        let working = self.precision + GUARD + halvings;
        let twos = (self.to_f64() / LN_2).round() as i64;
        let mut reduced = self.midpoint(working);
        if twos != 0 {
            let wide = working + twos.unsigned_abs().ilog2() + 1;
            reduced = (reduced - log_two(wide) * Self::integer(twos, 64)).rounded(working);
        }
        let mut power = taylor::sum(&reduced.shifted(-i64::from(halvings)), |k| k);
        for _ in 0..halvings {
            budget::poll();
            power = &power * &power;
        }
        let power = power.shifted(twos);
        // exp(r) - 1 <= r + r^2 for r <= 1.
        let spread = power.upper().times(self.radius.plus(self.radius.times(self.radius)));
        power.widened(spread).rounded(self.precision)
    }

    pub fn sin_cos(&self) -> (Self, Self) {
        if self.is_zero() {
            return (self.clone(), self.constant(1));
        }
        if self.radius.exponent() > 0 || self.top() > i64::from(self.precision) + 4096 {
            let radius = if self.is_finite() { Bound::power_of_two(0) } else { Bound::INFINITE };
            let anywhere = Self::around_zero(radius, self.precision);
            return (anywhere.clone(), anywhere);
        }
        let halvings = self.halvings();
        let working = self.precision + GUARD + 2 * halvings;
        let (mut reduced, mut quadrant) = (self.midpoint(working), 0);
        if self.top() >= 0 {
            let quarter_turn = pi(working + self.top() as u32 + 8).shifted(-1);
            let turns = ((&reduced / &quarter_turn).in_units(-1) + Integer::ONE) >> 1;
            quadrant = turns.mod_floor(&4.into()).to_i64().unwrap_or(0);
            reduced = (reduced - Self::integer(turns, quarter_turn.precision) * quarter_turn).rounded(working);
        }
        let angle = reduced.shifted(-i64::from(halvings));
        let u = -(&angle * &angle);
        let mut sin = angle * taylor::sum(&u, |k| 2 * k * (2 * k + 1));
        let mut cos = taylor::sum(&u, |k| (2 * k - 1) * 2 * k);
        for _ in 0..halvings {
            budget::poll();
            (sin, cos) = ((&sin * &cos).shifted(1), cos.constant(1) - (&sin * &sin).shifted(1));
        }
        let [sin, cos] = [sin, cos].map(|value| value.widened(self.radius).rounded(self.precision));
        match quadrant {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        }
    }

    pub fn sinh_cosh(&self) -> (Self, Self) {
        let growing = self.guarded_near_zero().exp();
        let falling = growing.constant(1) / &growing;
        let half = |value: Self| value.shifted(-1).rounded(self.precision);
        (half(&growing - &falling), half(growing + falling))
    }

    /// From a guess `y`, `log(x) = y + 2 atanh((x - exp(y))/(x + exp(y)))`.
    pub fn log(&self) -> Self {
        if self.sign() != Some(Greater) {
            return Self::INDETERMINATE;
        }
        let mut x = self.midpoint(self.precision + GUARD);
        let twos = if (0..=1).contains(&x.top()) { 0 } else { x.top() };
        x = x.shifted(-twos);
        let offset = &x - x.constant(1);
        let guess = if offset.is_zero() || offset.top() < -i64::from(self.precision / 8).max(40) {
            Self::around_zero(Bound::ZERO, x.precision)
        } else {
            x.precision += offset.top().min(0).unsigned_abs() as u32;
            if self.precision <= MACHINE_START {
                Self::near(x.to_f64().ln(), x.precision)
            } else {
                x.midpoint(self.precision / 6).log().midpoint(x.precision)
            }
        };
        let power = guess.exp();
        let mut log = ((&x - &power) / (&x + &power)).odd_series(false).shifted(1) + guess;
        if twos != 0 {
            log = log + log_two(x.precision) * x.constant(twos);
        }
        log.widened(self.radius.over(self.lower())).rounded(self.precision)
    }

    /// From a guess `y`, `atan(x) = y + atan((x cos(y) - sin(y))/(cos(y) + x sin(y)))`.
    pub fn atan(&self) -> Self {
        let x = self.midpoint(self.precision + GUARD);
        let angle = if x.is_zero() || x.top() < -i64::from(self.precision / 8).max(40) {
            x.odd_series(true)
        } else {
            let guess = if self.precision <= MACHINE_START {
                Self::near(x.to_f64().atan(), x.precision)
            } else {
                x.midpoint(self.precision / 6).atan().midpoint(x.precision)
            };
            let (sin, cos) = guess.sin_cos();
            ((&x * &cos - &sin) / (cos + x * sin)).odd_series(true) + guess
        };
        let spread = match self.lower() {
            least if least.exponent() > 0 => self.radius.over(least).over(least),
            _ => self.radius,
        };
        angle.widened(spread).rounded(self.precision)
    }

    /// `atan` if `alternating`, else `atanh`, of a small ball, to an absolute error below the last
    /// bit of `self`.
    fn odd_series(&self, alternating: bool) -> Self {
        let size = self.upper();
        if size.exponent() > -1 {
            return Self::INDETERMINATE;
        }
        let negligible = Bound::power_of_two(size.exponent() - i64::from(self.precision));
        let square = if alternating { -(self * self) } else { self * self };
        let (mut sum, mut power, mut odd) = (self.clone(), self.clone(), 1);
        loop {
            let tail = power.upper().times(square.upper());
            if tail <= negligible || tail <= sum.radius {
                return sum.widened(tail);
            }
            budget::tick();
            odd += 2;
            power = power * &square;
            sum = sum + &power / self.constant(odd);
        }
    }

    /// The angle of the point `(x, y)`, in `(-pi, pi]`.
    pub fn angle(x: &Self, y: &Self) -> Self {
        let precision = x.precision.max(y.precision);
        match (x.sign(), y.sign()) {
            (Some(Greater), _) => (y / x).atan(),
            (_, Some(Greater)) => pi(precision).shifted(-1) - (x / y).atan(),
            (_, Some(Less)) => -pi(precision).shifted(-1) - (x / y).atan(),
            (Some(Less), Some(Equal)) => pi(precision),
            (Some(Less), None) => Self::around_zero(Bound::power_of_two(2), precision),
            _ => Self::INDETERMINATE,
        }
    }
}
