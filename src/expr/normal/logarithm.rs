//! Logarithms. Each is a vector of exponents over the positive factors of its argument, and gets
//! a variable only if that vector is new, so `log(10)` stays whole until `log(2)` and `log(5)` come.

use super::Normal;
use crate::expr::{Expr, Function};
use crate::number::Rational;
use crate::poly::field::{Fraction, linear};

#[derive(Clone, Default)]
pub(super) struct Logarithms {
    factors: Vec<Fraction>,
    /// Linear forms, in which variable `k` stands for the logarithm of factor `k`.
    forms: Vec<Fraction>,
    values: Vec<Fraction>,
}

impl Logarithms {
    pub fn is_empty(&self) -> bool {
        self.forms.is_empty()
    }

    fn of(&mut self, factor: Fraction) -> Fraction {
        let index = self.factors.iter().position(|known| *known == factor).unwrap_or(self.factors.len());
        if index == self.factors.len() {
            self.factors.push(factor);
        }
        Fraction::variable(index)
    }
}

impl Normal {
    pub(super) fn log(&mut self, argument: &Expr) -> Option<Fraction> {
        let (form, offset) = self.log_form(argument, &Rational::ONE)?;
        let Logarithms { forms, values, factors } = &self.logarithms;
        if let Some(multiples) = linear::combination(&form, forms, |_| false) {
            return Some(linear::dot(&multiples, values) + offset);
        }
        // Even a lone factor is tied to an exponent, if it is `exp` of one that is not real.
        let has_company = |factor| factors.len() > 1 || self.has_exponential(factor);
        if factors.iter().any(|factor| has_company(factor) && !self.is_irreducible(factor)) {
            self.doubtful.push(self.values.len());
        }
        let value = Fraction::variable(self.add_variable(argument.log()));
        self.logarithms.forms.push(form);
        self.logarithms.values.push(&value - offset);
        Some(value)
    }

    /// `weight*log(argument)`, as a linear form and a part that needs no logarithm.
    fn log_form(&mut self, argument: &Expr, weight: &Rational) -> Option<(Fraction, Fraction)> {
        let value = self.fraction(argument).filter(|value| !value.is_zero())?;
        // The square of a positive value has fewer radicals, and the same logarithm twice over.
        if !value.roots().is_empty() && argument.signs().is_nonnegative() {
            let simpler = [2, 3, 4, 6]
                .into_iter()
                .find(|power| value.numerator().len() == 1 && value.power(*power).roots().is_empty());
            if let Some(power) = simpler.or_else(|| value.power(2).roots().is_empty().then_some(2)) {
                return self.log_form(&self.to_expr(&value.power(power)), &(weight / Rational::from(power)));
            }
        }
        let (positive, rest) = self.positive_part(&value)?;
        let (mut form, mut offset) = (Fraction::ZERO, Fraction::ZERO);
        for (factor, power) in positive {
            match self.real_exponent(&factor) {
                Some(exponent) => offset += exponent * Fraction::from(power),
                None => form += self.logarithms.of(factor) * Fraction::from(power),
            }
        }
        match self.to_expr(&rest).log() {
            angle if !angle.has_call(Function::Log) => offset += self.fraction(&angle)?,
            _ => form += self.logarithms.of(rest),
        }
        let weight = Fraction::from(weight.clone());
        Some((form * &weight, offset * weight))
    }

    /// Whether no other factor can be multiplicatively tied to this one.
    pub(super) fn is_irreducible(&self, factor: &Fraction) -> bool {
        if let Some(number) = factor.as_number() {
            return number.to_integer().is_some_and(|whole| whole.is_prime());
        }
        let is_exponential = self.exponentials.iter().any(|known| known.value == *factor);
        let is_single =
            matches!(&Self::factors(factor), (content, factors) if content.is_one() && matches!(factors[..], [(_, 1)]));
        factor.roots().is_empty() && !is_exponential && is_single
    }
}
