//! Radicals, roots of unity and signs, as algebraic elements.

use super::Normal;
use crate::expr::{Expr, Function};
use crate::number::{Integer, Rational};
use crate::poly::field::{Fraction, Poly, Roots};

/// The principal root of `radicand` of this degree.
#[derive(Clone)]
pub(super) struct Radical {
    radicand: Fraction,
    degree: Integer,
    value: Fraction,
}

impl Normal {
    /// `base^exponent`. Only positive factors may be taken apart.
    pub(super) fn radical(&mut self, base: &Expr, exponent: &Rational) -> Option<Fraction> {
        let value = self.fraction(base)?;
        if value.is_zero() {
            return exponent.is_positive().then_some(value);
        }
        let (positive, rest) = self.positive_part(&value)?;
        let mut result = self.principal_power(&rest, exponent)?;
        for (factor, power) in positive {
            let exponent = exponent * Rational::from(power);
            result *= match (self.real_exponent(&factor), Self::factors(&factor).1.as_slice()) {
                (Some(inner), _) => self.exp(&(inner * Fraction::from(exponent)))?,
                (_, [(real, 2)]) if (&exponent * Rational::from(2)).is_integer() => {
                    (real * self.sign(&self.to_expr(real))?).pow((exponent * Rational::from(2)).to_i64()?)?
                }
                _ => self.principal_power(&factor, &exponent)?,
            };
        }
        Some(result)
    }

    /// `exp(pi*I*half_turns)`.
    pub(super) fn turn(&mut self, half_turns: &Rational) -> Option<Fraction> {
        self.principal_power(&Fraction::from(-1), half_turns)
    }

    fn principal_power(&mut self, radicand: &Fraction, exponent: &Rational) -> Option<Fraction> {
        let whole = radicand.pow(exponent.floor().to_i64()?)?;
        if exponent.is_integer() || radicand.is_one() {
            return Some(whole);
        }
        let index = match self.radicals.iter().position(|known| known.radicand == *radicand) {
            Some(index) => index,
            None => {
                self.radicals.push(Radical {
                    radicand: radicand.clone(),
                    degree: Integer::ONE,
                    value: radicand.clone(),
                });
                self.radicals.len() - 1
            }
        };
        self.deepen(index, &exponent.denom())?;
        let Radical { degree, value, .. } = &self.radicals[index];
        let part = (exponent - Rational::from(exponent.floor())) * Rational::from(degree.clone());
        Some(whole * value.pow(part.to_i64()?)?)
    }

    /// Makes the degree of a radical a multiple of `wanted`.
    fn deepen(&mut self, index: usize, wanted: &Integer) -> Option<()> {
        let Radical { radicand, degree: old, value } = self.radicals[index].clone();
        if old.lcm(wanted) == old {
            return Some(());
        }
        let formula = self.to_expr(&radicand);
        let degree = self.divisions.get(&formula).map_or(old.clone(), Rational::denom).lcm(&old).lcm(wanted);
        let step = Rational::new(Integer::ONE, degree.clone());
        self.learnt_a_division |= !old.is_one();
        self.divisions.insert(formula.clone(), step.clone());
        let is_unity = radicand == Fraction::from(-1);
        if if is_unity { degree != 2.into() } else { !self.is_irreducible(&radicand) } {
            self.doubtful.push(self.values.len());
        }
        let root = formula.pow(&step.into());
        let value = match is_unity && old.is_one() {
            true => self.add_root(root, &cyclotomic_of_minus_one(usize::try_from(degree.to_i64()?).ok()?)?),
            false => self.add_radical(root, &value, &degree.div_exact(&old))?,
        };
        self.radicals[index] = Radical { radicand, degree, value };
        Some(())
    }

    pub(super) fn add_radical(&mut self, value: Expr, radicand: &Fraction, degree: &Integer) -> Option<Fraction> {
        let power = Poly::monomial(Fraction::ONE, usize::try_from(degree.to_i64()?).ok()?);
        Some(self.add_root(value, &(power - Poly::from(radicand.clone()))))
    }

    /// The sign of a real `u` away from its zeros, as `u/u` is 1 there.
    pub(super) fn sign(&mut self, u: &Expr) -> Option<Fraction> {
        let value = self.fraction(u)?;
        let (content, mut factors) = Self::factors(&value);
        if !factors.iter().all(|(factor, _)| self.to_expr(factor).is_real()) {
            factors = vec![(&value / Fraction::from(content.clone()), 1)];
        }
        let mut result = Fraction::from(i64::from(content.signum()));
        for (factor, power) in factors.into_iter().filter(|(_, power)| power % 2 != 0) {
            let formula = self.to_expr(&factor);
            let (number, sign) = (
                Function::Sign.of(&formula).coefficient(),
                Function::Sign.of(&formula).with_coefficient(Rational::ONE),
            );
            let own = match self.known.get(&sign) {
                _ if formula.signs().is_nonnegative() || sign.is_one() => Fraction::ONE,
                Some(known) => known.clone(),
                None => {
                    self.doubtful.push(self.values.len());
                    let own = self.add_radical(sign.clone(), &Fraction::ONE, &2.into())?;
                    self.known.insert(sign, own.clone());
                    own
                }
            };
            result *= (own * Fraction::from(number)).power(power.unsigned_abs() % 2);
        }
        Some(result)
    }
}

/// The minimal polynomial of `(-1)^(1/degree)`: the largest factor of `t^degree + 1`.
fn cyclotomic_of_minus_one(degree: usize) -> Option<Poly> {
    let binomial = |power| Poly::monomial(Fraction::ONE, power) + Poly::one();
    let factors = binomial(degree).factor(&Roots::NONE).into_iter().map(|(factor, _)| factor);
    factors.max_by_key(Poly::degree)
}
