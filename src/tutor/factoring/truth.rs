//! What is really so: the true factors, and whether a factoring is finished.

use super::common_factor::common_number;
use crate::expr::{Expr, Kernels};
use crate::number::Rational;
use crate::tutor::written::{Sum, Term};

/// The factors over the rationals, with whatever arithmetic cannot open as a letter.
pub struct TrueFactors {
    pub unit: Rational,
    pub factors: Vec<(Expr, i64)>,
}

impl TrueFactors {
    pub fn of(value: &Expr) -> Self {
        let kernels = Kernels::of_polynomials([value]);
        let polynomial = kernels.polynomial(value);
        if polynomial.numerator.is_zero() {
            return Self { unit: Rational::ZERO, factors: Vec::new() };
        }
        let found = polynomial.numerator.factor();
        let mut factors: Vec<_> =
            found.factors.into_iter().map(|(factor, power)| (kernels.to_expr(factor), power as i64)).collect();
        factors.sort();
        Self { unit: Rational::new(found.unit, polynomial.denominator), factors }
    }

    pub fn to_term(&self) -> Term {
        let factors = self.factors.iter().map(|(factor, power)| Term::from(factor).pow(*power));
        Term::product(factors).scaled(&self.unit).brackets_last()
    }
}

/// The number of irreducible factors, each counted as often as it divides.
pub fn factor_count(sum: &Sum) -> i64 {
    TrueFactors::of(&sum.value()).factors.iter().map(|(_, power)| power).sum()
}

/// Why a bracket may not stay in a final answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flaw {
    Factors,
    CommonNumber,
    NotReduced,
}

pub fn flaw(sum: &Sum) -> Option<Flaw> {
    if factor_count(sum) > 1 {
        Some(Flaw::Factors)
    } else if !common_number(sum).is_one() {
        Some(Flaw::CommonNumber)
    } else {
        (!sum.is_reduced()).then_some(Flaw::NotReduced)
    }
}
