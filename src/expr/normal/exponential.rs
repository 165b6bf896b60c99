//! Exponentials, whose exponents are kept linearly independent over Q.

use super::Normal;
use crate::expr::{Constant, Expr, Function};
use crate::number::Rational;
use crate::poly::Sparse;
use crate::poly::field::{Fraction, linear};

#[derive(Clone)]
pub(super) struct Exponential {
    pub exponent: Fraction,
    pub value: Fraction,
}

impl Normal {
    pub(super) fn exp(&mut self, exponent: &Fraction) -> Option<Fraction> {
        let (above, below) = (exponent.numerator(), exponent.denominator());
        if below.len() > 1 {
            return self.exp_of_combination(exponent);
        }
        let term = |index| Sparse::monomial(above.coefficient(index).clone(), &above.powers(index).collect::<Vec<_>>());
        let terms =
            (0..above.len()).map(|index| Fraction::over(term(index), below.clone().into_owned(), &exponent.roots()));
        Some(Fraction::product(terms.map(|term| self.exp_of_term(&term)).collect::<Option<Vec<_>>>()?))
    }

    fn exp_of_term(&mut self, term: &Fraction) -> Option<Fraction> {
        let multiple = term.content();
        let unit = self.to_expr(&(term / Fraction::from(multiple.clone())));
        if let Some(argument) = unit.argument_of(Function::Log) {
            return self.power(argument, &multiple.into());
        }
        if unit == Expr::pi() * Expr::i() {
            return self.turn(&multiple);
        }
        self.exp_of_combination(term)
    }

    fn exp_of_combination(&mut self, exponent: &Fraction) -> Option<Fraction> {
        let exponents: Vec<Fraction> = self.exponentials.iter().map(|known| known.exponent.clone()).collect();
        let Some(multiples) = linear::rational_combination(exponent, &exponents) else {
            return self.new_exponential(exponent);
        };
        let powers = multiples.iter().enumerate().map(|(index, multiple)| self.exponential_power(index, multiple));
        Some(Fraction::product(powers.collect::<Option<Vec<_>>>()?))
    }

    fn new_exponential(&mut self, exponent: &Fraction) -> Option<Fraction> {
        let multiple = exponent.content();
        let unit = exponent / Fraction::from(multiple.clone());
        let step = self.divisions.get(&self.to_expr(&unit).exp()).map_or(multiple.abs(), |step| step.gcd(&multiple));
        let exponent = unit * Fraction::from(step.clone());
        let variable = self.add_variable(self.exponential_to_expr(&exponent));
        // Exponents that are not split into terms may add up to a logarithm, or to `pi*I`.
        let has_pi = exponent.variables().iter().any(|variable| self.values[*variable].is(Constant::Pi));
        if exponent.denominator().len() > 1 && (has_pi || !self.logarithms.is_empty()) {
            self.doubtful.push(variable);
        }
        self.exponentials.push(Exponential { exponent, value: Fraction::variable(variable) });
        Fraction::variable(variable).pow((multiple / step).to_i64()?)
    }

    /// `exp(n*log(a))` is written `a^n`.
    fn exponential_to_expr(&self, exponent: &Fraction) -> Expr {
        let exponent = self.to_expr(exponent);
        let mut logarithms =
            exponent.factors().iter().filter_map(|factor| Some((factor, factor.argument_of(Function::Log)?)));
        match logarithms.next() {
            Some((logarithm, base)) => base.pow(&(&exponent / logarithm)),
            None => exponent.exp(),
        }
    }

    /// `exp(multiple*u)` for a known `exp(u)`; a fraction of `u` takes that place from then on.
    fn exponential_power(&mut self, index: usize, multiple: &Rational) -> Option<Fraction> {
        if !multiple.is_integer() {
            let Exponential { exponent, value } = self.exponentials[index].clone();
            let exponent = exponent / Fraction::from(Rational::from(multiple.denom()));
            let unit = self.to_expr(&(&exponent / Fraction::from(exponent.content())));
            self.divisions.insert(unit.exp(), exponent.content());
            self.learnt_a_division = true;
            let value = self.add_radical(self.exponential_to_expr(&exponent), &value, &multiple.denom())?;
            self.exponentials[index] = Exponential { exponent, value };
        }
        self.exponentials[index].value.pow(multiple.numer().to_i64()?)
    }

    pub(super) fn has_exponential(&self, value: &Fraction) -> bool {
        self.exponentials.iter().flat_map(|known| known.value.variables()).any(|variable| value.contains(variable))
    }

    /// `u`, if `value` is a variable that stands for `exp(u)` with real `u`.
    pub(super) fn real_exponent(&self, value: &Fraction) -> Option<Fraction> {
        let known = self.exponentials.iter().find(|known| known.value == *value)?;
        self.to_expr(&known.exponent).is_real().then(|| known.exponent.clone())
    }
}
