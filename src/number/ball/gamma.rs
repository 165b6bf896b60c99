//! The gamma function and its incomplete forms, on which the other special functions stand.

use super::Ball;
use super::bound::Bound;
use crate::budget;
use crate::number::{Integer, special};

/// The series take several terms for each unit of the parameter.
const LARGEST_PARAMETER: f64 = 1e6;
/// At a higher precision, Bernoulli's numbers cost more than Stirling's series saves on a small argument.
const STIRLING_PRECISION: u32 = 2048;

impl Ball {
    /// About the modulus, and not below it.
    pub(super) fn modulus(&self) -> f64 {
        let reach = self.norm().upper().sqrt();
        let (mantissa, exponent) = reach.dyadic();
        mantissa.to_f64() * (exponent as f64).exp2()
    }

    pub(super) fn is_negligible_beside(&self, size: Bound) -> bool {
        self.reach() <= size.shifted(-i64::from(self.precision()))
    }

    /// Allows for an error of modulus at most `error`, which is real if the value is.
    pub(super) fn give_or_take(&self, error: Bound) -> Self {
        if self.is_real() { Self::real(self.re.clone().widened(error)) } else { self + self.disc(error) }
    }

    /// From this modulus on, the asymptotic series of `gamma(s, z)` reaches the precision.
    fn asymptotic_range(&self) -> f64 {
        1.1 * f64::from(self.precision()) + 8.0 * self.modulus() + 16.0
    }

    pub(super) fn is_far_for(&self, s: &Self) -> bool {
        self.modulus() >= s.asymptotic_range()
    }

    /// The sum of `z^k/(s*(s + 1)*...*(s + k))`: the lower incomplete function over `z^s*exp(-z)`.
    pub(super) fn kummer(s: &Self, z: &Self) -> Self {
        let halving = 2.0 * z.modulus() + s.modulus() + 1.0;
        let mut term = s.recip();
        let (mut sum, mut largest, mut k) = (term.clone(), term.reach(), 0);
        while sum.is_finite() && !(k as f64 > halving && term.is_negligible_beside(largest)) {
            budget::tick();
            k += 1;
            term = term * z / (s + s.constant(k));
            sum = sum + &term;
            largest = if term.reach() > largest { term.reach() } else { largest };
        }
        sum.give_or_take(term.reach())
    }

    /// Repeated integration by parts. What is left is an integral along a ray at 45 degrees, which
    /// stays `abs(z)/sqrt(2)` from the origin; hence the growth in the bound.
    fn asymptotic_gamma(s: &Self, z: &Self) -> Self {
        let (size, inverse, one) = (s.modulus(), z.recip(), z.constant(1));
        let growth = |k: i64| (k as f64 / 2.0 + size / 2.0 + 10.0 * s.im().modulus()) as i64 + 3;
        let (mut term, mut sum, mut k) = (one.clone(), z.constant(0), 0);
        let last = (z.modulus() * 0.7).min(1e9) as i64;
        while k as f64 <= size || (k < last && !term.is_negligible_beside(Bound::power_of_two(-growth(k)))) {
            budget::tick();
            sum = sum + &term;
            k += 1;
            term = term * (s - s.constant(k)) * &inverse;
        }
        (&sum + sum.disc(term.reach().shifted(growth(k)))) * z.pow(&(s - one)) * (-z).exp()
    }

    pub fn gamma(&self) -> Self {
        if !self.is_finite() || self.precision() <= STIRLING_PRECISION || self.modulus() > self.precision().into() {
            return special::gamma(self).unwrap_or_else(Self::indeterminate);
        }
        let split = self.constant(self.asymptotic_range() as i64 + 1);
        let value =
            Self::kummer(self, &split) * split.pow(self) * (-&split).exp() + Self::asymptotic_gamma(self, &split);
        if self.is_real() { value.re() } else { value }
    }

    /// `1/gamma(self)`, which has no poles. On the left it is found by the reflection formula.
    pub(super) fn reciprocal_gamma(&self) -> Self {
        if self.to_f64() > 0.5 {
            return self.gamma().recip();
        }
        let pi = Self::pi(self.precision());
        (&pi * self).sin() * (self.constant(1) - self).gamma() / pi
    }

    pub fn binomial(n: &Self, k: &Self) -> Self {
        let one = n.constant(1);
        match k.to_integer().and_then(|whole| whole.to_i64()) {
            _ if !n.is_finite() => Self::indeterminate(),
            Some(..0) => n.constant(0),
            Some(count) if count as f64 <= LARGEST_PARAMETER => (0..count).fold(one, |product, j| {
                budget::tick();
                product * (n - n.constant(j)) / n.constant(j + 1)
            }),
            _ => (n + &one).gamma() * (k + &one).reciprocal_gamma() * (n - k + one).reciprocal_gamma(),
        }
    }

    pub fn beta(a: &Self, b: &Self) -> Self {
        let count = |own: &Self| own.to_integer()?.to_i64().filter(|n| *n > 0 && *n <= own.precision().into());
        match (count(a), count(b)) {
            (_, Some(n)) if count(a).is_none_or(|other| n <= other) => {
                (1..n).fold(a.recip(), |all, k| all * k / (a + k))
            }
            (Some(_), _) => Self::beta(b, a),
            _ => a.gamma() * b.gamma() * (a + b).reciprocal_gamma(),
        }
    }

    /// The integral of `exp(-z*t)/t^n` from 1 to infinity, continued in `z`.
    pub fn expint(n: &Self, z: &Self) -> Self {
        let excess = n - 1;
        if z.re.is_zero() && z.is_real() && excess.real_sign().is_some_and(|sign| sign.is_gt()) {
            return excess.recip();
        }
        z.pow(&excess) * Self::upper_gamma(&-excess, z)
    }

    /// The integral of `t^(s - 1)*exp(-t)` from `z` to infinity.
    pub fn upper_gamma(s: &Self, z: &Self) -> Self {
        if !s.is_finite() || !z.is_finite() || s.modulus() > LARGEST_PARAMETER {
            return Self::indeterminate();
        }
        let whole = s.to_integer().and_then(|whole| whole.to_i64());
        let value = match whole {
            Some(order @ 1..) => {
                let start = (z.constant(1), z.constant(1));
                let step = |(power, below): (Self, Self), k: i64| (&power * z, power * z + below * k);
                (1..order).fold(start, step).1 * (-z).exp()
            }
            _ if z.is_far_for(s) => Self::asymptotic_gamma(s, z),
            Some(order) => {
                let first = -((-z).entire_integral() + z.log() + Self::euler_gamma(z.precision()));
                let decay = (-z).exp();
                (order..0).rev().fold(first, |above, k| {
                    budget::tick();
                    (above - z.powi(&k.into()) * &decay) / z.constant(k)
                })
            }
            _ => s.gamma() - Self::kummer(s, z) * z.pow(s) * (-z).exp(),
        };
        let is_off_the_cut = z.re.sign().is_some_and(|sign| sign.is_gt()) || whole.is_some_and(|whole| whole > 0);
        if s.is_real() && z.is_real() && is_off_the_cut { value.re() } else { value }
    }

    /// The value, if it is exactly an integer.
    pub fn to_integer(&self) -> Option<Integer> {
        self.re.to_integer().filter(|_| self.is_real())
    }
}
