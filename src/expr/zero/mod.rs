//! Equality with zero. A `true` is an exact proof, and a `false` a certified counterexample.

mod cases;
mod generic;

use std::cmp::Ordering;

use super::gamma::is_zero_at_integers_too;
use super::reduction::reduced;
use super::unwind::unwound;
use super::{Assumptions, Constant, Depth, Expr, Kernels, Kind, Normal, Point, Signs, Symbol, Witness};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::{Ball, Random, Rational};
use crate::poly::field::{Fraction, Poly};

const PRECISIONS: [u32; 3] = [128, 1024, 8192];
const SAMPLES: usize = 48;
const PROOF_TICKS: u64 = 20_000_000;

impl Expr {
    /// Whether the two are equal at every point where both are defined.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        if self == other {
            return Ok(true);
        }
        if self.has_infinity() || other.has_infinity() {
            let is_plain = |side: &Self| side.abs().is(Constant::Infinity) || !side.has_infinity();
            if is_plain(self) && is_plain(other) {
                return Ok(false);
            }
        }
        let undecided = || Error::math("cannot decide whether the two sides are equal");
        let difference = (self - other).defined()?;
        Ok(difference.vanishes().ok_or_else(undecided)? && difference.is_zero_at_jumps().ok_or_else(undecided)?)
    }

    /// Whether this is zero for generic values; `None` if that cannot be decided. A formula that is
    /// not may still be zero on a range, so a divisor needs [`Expr::is_generically_zero`].
    pub fn vanishes(&self) -> Option<bool> {
        if let Some(number) = self.as_number() {
            return Some(number.is_zero());
        }
        let kernels = Kernels::of_fractions([self]);
        let is_free = |symbol: &Symbol| Assumptions::about(std::slice::from_ref(symbol)).is_empty();
        if kernels.list().iter().all(|kernel| kernel.as_symbol().is_some_and(is_free)) {
            return kernels.fraction(self).ok().map(|fraction| fraction.is_zero());
        }
        if self.has_counterexample(PRECISIONS[0]) {
            return Some(false);
        }
        let is_proved = |depth| budget::attempt(PROOF_TICKS, || self.is_zero_at(depth)).unwrap_or(false);
        if is_proved(Depth::Shallow) || is_proved(Depth::Deep) {
            return Some(true);
        }
        if budget::attempt(PROOF_TICKS, || self.is_zero_when_reduced()) == Some(true) {
            return Some(true);
        }
        let by_gammas = || self.is_zero_by_gammas().then(|| is_zero_at_integers_too(self));
        if let Some(verdict) = budget::attempt(PROOF_TICKS, by_gammas).flatten() {
            return verdict;
        }
        if budget::attempt(PROOF_TICKS, || self.is_zero_when_unwound()) == Some(true)
            || budget::attempt(PROOF_TICKS, || self.is_zero_angle() || self.is_zero_by_cases()) == Some(true)
            || self.signs() == Signs::ZERO
        {
            return Some(true);
        }
        let is_constant = self.is_constant();
        (self.has_counterexample(PRECISIONS[1]) || (is_constant && self.has_counterexample(PRECISIONS[2])))
            .then_some(false)
    }

    pub(super) fn is_zero_at(&self, depth: Depth) -> bool {
        let (normal, value) = Normal::settled(depth, |normal| normal.fraction(self));
        value.is_some_and(|value| value.is_zero() || is_zero_number(&normal, &value))
    }

    fn is_zero_when_reduced(&self) -> bool {
        reduced(self).is_some_and(|form| form.vanishes() == Some(true))
    }

    fn is_zero_when_unwound(&self) -> bool {
        let plain = self.rewrite(&mut unwound);
        plain != *self && !plain.is_undefined() && plain.vanishes() == Some(true)
    }

    /// A small constant is zero if `exp` of a multiple of it, or of `I` times that, is 1:
    /// so `atan(1/2) + atan(1/3) = pi/4`.
    fn is_zero_angle(&self) -> bool {
        let expanded = self.expand();
        let denominator = expanded.terms().iter().fold(Rational::from(2), |all, term| {
            all.numer().lcm(&(term.coefficient().denom() * crate::number::Integer::from(2))).into()
        });
        let multiple = expanded.scale_terms(&denominator);
        let is_small = (&Ball::from_rational(&Rational::ONE, 64) - &multiple.enclose(&Point::new(128)).abs())
            .real_sign()
            == Some(Ordering::Greater);
        let as_logarithms = |expr: Self| {
            expr.rewrite(&mut |part| {
                let (function, u) = part.as_unary().filter(|call| call.0.is_inverse())?;
                Some(function.definition(u)?.rewrite(&mut |inner| {
                    inner.as_unary().filter(|call| call.0.is_inverse()).and_then(|(f, v)| f.definition(v))
                }))
            })
        };
        is_small
            && [Self::one(), Self::i()]
                .iter()
                .any(|unit| (as_logarithms(&multiple * unit).expand().exp() - 1).is_zero_at(Depth::Deep))
    }

    /// Looks for values of the symbols, allowed by the assumptions, where this is not zero.
    fn has_counterexample(&self, precision: u32) -> bool {
        let concrete = self.with_sample_functions();
        let rounds = if precision == PRECISIONS[0] { 4 } else { SAMPLES };
        Witness::draw(&concrete.symbols(), rounds, precision.into())
            .any(|witness| concrete.enclose(&witness.point(precision)).is_nonzero())
    }

    /// Puts a sum of exponentials in the place of each unknown function.
    pub fn with_sample_functions(&self) -> Self {
        self.rewrite(&mut |part| {
            let Kind::Abstract(head, arguments) = part.kind() else {
                return None;
            };
            let mut random = Random::new(
                head.name.bytes().fold(7, |seed: u64, byte| seed.wrapping_mul(131).wrapping_add(byte.into())),
            );
            Some(Self::sum((0..3).map(|_| {
                let factors = arguments.iter().zip(&head.orders).map(|(u, order)| {
                    let rate = Self::ratio(random.range(1, 99), 101);
                    rate.powi(i64::from(*order)) * (&rate * u).exp()
                });
                Self::product(factors.collect::<Vec<_>>()) * random.range(2, 9)
            })))
        })
    }
}

/// An algebraic number is zero if it is nearer to zero than any other root of its norm can be.
fn is_zero_number(normal: &Normal, value: &Fraction) -> bool {
    if !value.variables().iter().all(|variable| value.roots().binds(*variable)) {
        return false;
    }
    let norm = Poly::new(vec![-value, Fraction::ONE]).norm();
    let sizes: Option<Vec<Rational>> =
        norm.terms().map(|(_, coefficient)| Some(coefficient.as_number()?.abs())).collect();
    let Some(sizes) = sizes.filter(|sizes| !sizes.is_empty() && norm.coefficient(0).is_zero()) else {
        return false;
    };
    // Cauchy's bound, applied to the reversed polynomial.
    let gap = &sizes[0] / (&sizes[0] + sizes.iter().max().unwrap_or(&sizes[0]));
    let precision = u32::try_from(4 * gap.denom().bits() + 256).unwrap_or(u32::MAX);
    let size = normal.to_expr(value).enclose(&Point::new(precision)).abs();
    (&Ball::from_rational(&gap, precision) - &size).real_sign() == Some(Ordering::Greater)
}

#[cfg(test)]
mod tests {
    use crate::expr::testing::formula;

    fn verdict(identity: &str) -> Option<bool> {
        let (left, right) = identity.split_once('=')?;
        formula(left).equals(&formula(right)).ok()
    }

    #[test]
    fn identities_are_proved() {
        for identity in [
            "1/(x-1) - 1/(x+1) = 2/(x^2-1)",
            "sin(3*x) = 3*sin(x) - 4*sin(x)^3",
            "tan(x/2) = sin(x)/(1 + cos(x))",
            "cosh(x+y) = cosh(x)*cosh(y) + sinh(x)*sinh(y)",
            "log(12) = log(3) + 2*log(2)",
            "log(x^2) = 2*log(abs(x))",
            "log(3*exp(x)) = x + log(3)",
            "6^x = 2^x*3^x",
            "x^(n+1) = x*x^n",
            "sqrt(x^2 + 2*x + 1) = abs(x + 1)",
            "sqrt(5 + 2*sqrt(6)) = sqrt(2) + sqrt(3)",
            "(2 + sqrt(5))^(1/3) = (1 + sqrt(5))/2",
            "cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) = 1/2",
            "4*atan(1/5) - atan(1/239) = pi/4",
            "asin(sin(3)) = pi - 3",
            "acos(cos(4))^2 = 4*(pi - 2)^2",
            "rootsum(1/(x - t), t, t^3 + t + 1) = (3*x^2 + 1)/(x^3 + x + 1)",
            "gamma(x + 3) = x*(x + 1)*(x + 2)*gamma(x)",
            "gamma(x)*gamma(1 - x) = pi/sin(pi*x)",
            "gamma(2*x)*sqrt(pi) = 2^(2*x - 1)*gamma(x)*gamma(x + 1/2)",
            "binomial(n, k) + binomial(n, k + 1) = binomial(n + 1, k + 1)",
            "f((x+1)^2) = f(x^2 + 2*x + 1)",
        ] {
            assert_eq!(verdict(identity), Some(true), "{identity}");
        }
    }

    #[test]
    fn what_fails_only_where_a_binomial_jumps_is_refuted() {
        for identity in [
            "binomial(n, k) = binomial(n, n - k)",
            "binomial(n, n) = 1",
            "binomial(n + k, k) = binomial(n + k, n)",
            "binomial(2*n, n + 1) = binomial(2*n, n - 1)",
            "binomial(2*n, n) = 2*binomial(2*n - 1, n)",
        ] {
            assert_eq!(verdict(identity), Some(false), "{identity}");
        }
    }

    #[test]
    fn near_identities_are_refuted() {
        for identity in [
            "log(x^2) = 2*log(x)",
            "sqrt(x*y) = sqrt(x)*sqrt(y)",
            "asin(sin(x)) = x",
            "asin(sin(3)) = 3 - pi",
            "atan(x) + atan(1/x) = pi/2",
            "sqrt(5 - 2*sqrt(6)) = sqrt(2) - sqrt(3)",
            "exp(10^-100) = 1",
            "abs(x - 1000) = 1000 - x",
            "f(x + y) = f(x)*f(y)",
        ] {
            assert_eq!(verdict(identity), Some(false), "{identity}");
        }
    }
}
