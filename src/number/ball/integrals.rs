//! The error functions, and the exponential, circular and Fresnel integrals.

use std::cmp::Ordering::{Greater, Less};

use super::Ball;
use crate::budget;

impl Ball {
    fn half(&self) -> Self {
        self.map(|part| part.clone().shifted(-1))
    }

    /// `value`, of a function that is real on the real line.
    fn real_if_real(&self, value: Self) -> Self {
        if self.is_real() { value.re() } else { value }
    }

    /// The sum of `z^k/(k*k!)` from 1 on, which is `Ei` without its logarithm.
    pub(super) fn entire_integral(&self) -> Self {
        let zero = self.constant(0);
        if !self.is_finite() {
            return Self::indeterminate();
        }
        if self.is_far_for(&zero) {
            let value = Self::upper_gamma(&zero, &-self) + (-self).log() + Self::euler_gamma(self.precision());
            return self.real_if_real(-value);
        }
        let halving = 2.0 * self.modulus();
        let (mut power, mut sum, mut largest, mut k) = (self.clone(), self.clone(), self.reach(), 1);
        while sum.is_finite() && !(k as f64 > halving && power.is_negligible_beside(largest)) {
            budget::tick();
            k += 1;
            power = power * self / self.constant(k);
            sum = sum + &power / self.constant(k);
            largest = if power.reach() > largest { power.reach() } else { largest };
        }
        sum.give_or_take(power.reach())
    }

    /// Real on both halves of the real line.
    pub fn ei(&self) -> Self {
        let zero = self.constant(0);
        let value = match self.is_finite() && self.is_far_for(&zero) {
            true if self.is_real() => -Self::upper_gamma(&zero, &-self),
            _ => self.entire_integral() + self.log() + Self::euler_gamma(self.precision()),
        };
        self.real_if_real(value)
    }

    pub fn shi(&self) -> Self {
        (self.entire_integral() - (-self).entire_integral()).half()
    }

    pub fn si(&self) -> Self {
        self.real_if_real(self.clone().times_i().shi().over_i())
    }

    fn even_integral(&self) -> Self {
        (self.entire_integral() + (-self).entire_integral()).half() + Self::euler_gamma(self.precision())
    }

    pub fn chi(&self) -> Self {
        self.even_integral() + self.log()
    }

    pub fn ci(&self) -> Self {
        self.real_if_real(self.clone().times_i().even_integral()) + self.log()
    }

    /// Whether this is the principal root of its square.
    fn is_on_the_right(&self) -> bool {
        self.re.sign() == Some(Greater) || (self.re.is_zero() && self.im.sign() == Some(Greater))
    }

    pub fn erf(&self) -> Self {
        let (square, half) = (self * self, self.constant(1).half());
        match () {
            () if !square.is_finite() => Self::indeterminate(),
            () if !square.is_far_for(&half) => {
                Self::kummer(&half, &square) * self * (-&square).exp() / Self::pi(self.precision()).sqrt()
            }
            () if self.is_on_the_right() && self.is_imaginary() => (-self.erfc()).im().times_i(),
            () if self.is_on_the_right() => self.constant(1) - self.erfc(),
            () if self.re.sign() == Some(Less) || (-self).is_on_the_right() => -(-self).erf(),
            () => Self::indeterminate(),
        }
    }

    pub fn erfc(&self) -> Self {
        let (square, half) = (self * self, self.constant(1).half());
        if square.is_finite() && square.is_far_for(&half) && self.is_on_the_right() {
            return Self::upper_gamma(&half, &square) / Self::pi(self.precision()).sqrt();
        }
        self.constant(1) - self.erf()
    }

    pub fn erfi(&self) -> Self {
        self.real_if_real(self.clone().times_i().erf().over_i())
    }

    fn is_imaginary(&self) -> bool {
        self.re.is_zero() && !self.is_real()
    }

    /// `fresnelc + I*fresnels`, and `fresnelc - I*fresnels`.
    fn spirals(&self) -> [Self; 2] {
        let (one, i) = (self.constant(1), Self::i(self.precision()));
        let (up, down) = ((&one + &i).half(), (one - i).half());
        let scaled = self * Self::pi(self.precision()).sqrt();
        [(&scaled * &down).erf() * &up, (scaled * up).erf() * down]
    }

    pub fn fresnel_c(&self) -> Self {
        if self.is_imaginary() {
            return self.im().fresnel_c().times_i();
        }
        let [plus, minus] = self.spirals();
        self.real_if_real((plus + minus).half())
    }

    pub fn fresnel_s(&self) -> Self {
        if self.is_imaginary() {
            return self.im().fresnel_s().over_i();
        }
        let [plus, minus] = self.spirals();
        self.real_if_real((plus - minus).half().over_i())
    }
}
