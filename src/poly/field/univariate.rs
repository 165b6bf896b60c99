//! Dense polynomials in one variable whose coefficients are fractions.

use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use super::{Fraction, Roots};
use crate::budget::{self, Size};
use crate::number::binary_operator;
use crate::poly::Sparse;

/// By rising powers, without zeros at the end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Poly(Vec<Fraction>);

impl Poly {
    pub const ZERO: Self = Self(Vec::new());

    pub fn new(mut coefficients: Vec<Fraction>) -> Self {
        while coefficients.last().is_some_and(Fraction::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub fn one() -> Self {
        Fraction::ONE.into()
    }

    pub fn monomial(coefficient: Fraction, power: usize) -> Self {
        budget::require(Size::DenseDegree, power as u64);
        let mut coefficients = vec![Fraction::ZERO; power];
        coefficients.push(coefficient);
        Self::new(coefficients)
    }

    pub fn identity() -> Self {
        Self::monomial(Fraction::ONE, 1)
    }

    pub fn from_sparse(polynomial: &Sparse, variable: usize, roots: &Roots) -> Self {
        Self::from_quotient(polynomial, &Sparse::one(), variable, roots)
    }

    pub(super) fn from_quotient(above: &Sparse, below: &Sparse, variable: usize, roots: &Roots) -> Self {
        budget::require(Size::DenseDegree, above.degree(variable));
        let mut coefficients = vec![Fraction::ZERO; above.degree(variable) as usize + 1];
        for (power, coefficient) in above.coefficients(variable) {
            coefficients[power as usize] = Fraction::over(coefficient, below.clone(), roots);
        }
        Self::new(coefficients)
    }

    /// `None` if `variable` is in the denominator.
    pub fn from_fraction(fraction: &Fraction, variable: usize) -> Option<Self> {
        let below = fraction.denominator();
        (!below.contains(variable))
            .then(|| Self::from_quotient(&fraction.numerator(), &below, variable, &fraction.roots()))
    }

    pub fn to_fraction(&self, variable: usize) -> Fraction {
        if self.degree() == 0 {
            return self.coefficient(0);
        }
        let (above, below) = self.cleared(variable);
        Fraction::over(above, below, &self.roots())
    }

    /// The numerator over the least common denominator, and that denominator.
    pub fn cleared(&self, variable: usize) -> (Sparse, Sparse) {
        let (numerators, common) = super::linear::over_common_denominator(&self.0);
        let terms = (0..).zip(numerators).filter(|term| !term.1.is_zero());
        let mut terms: Vec<(u64, Sparse)> = terms.collect();
        terms.reverse();
        (Sparse::from_coefficients(variable, terms), common)
    }

    pub fn roots(&self) -> Roots {
        self.0.iter().fold(Roots::NONE, |all, coefficient| all.union(&coefficient.roots()))
    }

    /// The first variable after all those of the coefficients.
    pub(super) fn spare_variable(&self) -> usize {
        self.0.iter().filter_map(|coefficient| coefficient.variables().pop()).max().map_or(0, |last| last + 1)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// 0 for the zero polynomial too.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn coefficients(&self) -> &[Fraction] {
        &self.0
    }

    pub fn coefficient(&self, power: usize) -> Fraction {
        self.0.get(power).cloned().unwrap_or(Fraction::ZERO)
    }

    pub fn leading(&self) -> Fraction {
        self.coefficient(self.degree())
    }

    /// The powers and coefficients of the nonzero terms, rising.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &Fraction)> {
        self.0.iter().enumerate().filter(|term| !term.1.is_zero())
    }

    pub fn map(&self, change: impl FnMut(&Fraction) -> Fraction) -> Self {
        Self::new(self.0.iter().map(change).collect())
    }

    pub fn scale(&self, factor: &Fraction) -> Self {
        self.map(|coefficient| coefficient * factor)
    }

    pub fn monic(&self) -> Self {
        if self.is_zero() { Self::ZERO } else { self.scale(&(Fraction::ONE / self.leading())) }
    }

    pub fn pow(&self, exponent: usize) -> Self {
        (0..exponent).fold(Self::one(), |power, _| power * self)
    }

    /// With respect to its own variable; the coefficients count as constants.
    pub fn derivative(&self) -> Self {
        Self::new((0..).zip(&self.0).skip(1).map(|(power, coefficient)| coefficient * Fraction::from(power)).collect())
    }

    pub fn quadratic_discriminant(&self) -> Fraction {
        self.coefficient(1).power(2) - self.coefficient(0) * self.coefficient(2) * Fraction::from(4)
    }

    pub fn evaluate(&self, value: &Fraction) -> Fraction {
        self.0.iter().rev().fold(Fraction::ZERO, |total, coefficient| total * value + coefficient)
    }

    pub fn compose(&self, inner: &Self) -> Self {
        self.0.iter().rev().fold(Self::ZERO, |total, coefficient| total * inner + Self::from(coefficient.clone()))
    }

    /// The divisor must not be zero.
    pub fn divide(&self, divisor: &Self) -> (Self, Self) {
        let Some(excess) = self.0.len().checked_sub(divisor.0.len()) else {
            return (Self::ZERO, self.clone());
        };
        let inverse = Fraction::ONE / divisor.leading();
        let mut rest = self.0.clone();
        let mut quotient = vec![Fraction::ZERO; excess + 1];
        for place in (0..=excess).rev() {
            budget::tick();
            quotient[place] = &rest[place + divisor.degree()] * &inverse;
            if !quotient[place].is_zero() {
                let opposite = -&quotient[place];
                for (power, coefficient) in divisor.terms().rev().skip(1) {
                    budget::tick();
                    rest[place + power] += coefficient * &opposite;
                }
            }
        }
        rest.truncate(divisor.degree());
        (Self::new(quotient), Self::new(rest))
    }

    /// The quotient, if nothing remains.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        let (quotient, remainder) = self.divide(divisor);
        remainder.is_zero().then_some(quotient)
    }
}

impl From<Fraction> for Poly {
    fn from(constant: Fraction) -> Self {
        Self::new(vec![constant])
    }
}

impl Add<&Poly> for &Poly {
    type Output = Poly;

    fn add(self, other: &Poly) -> Poly {
        Poly::new((0..self.0.len().max(other.0.len())).map(|k| self.coefficient(k) + other.coefficient(k)).collect())
    }
}

impl Sub<&Poly> for &Poly {
    type Output = Poly;

    fn sub(self, other: &Poly) -> Poly {
        self.add(&other.neg())
    }
}

impl Mul<&Poly> for &Poly {
    type Output = Poly;

    fn mul(self, other: &Poly) -> Poly {
        let mut product = vec![Fraction::ZERO; self.0.len() + other.0.len()];
        let others: Vec<(usize, &Fraction)> = other.terms().collect();
        for (i, a) in self.terms() {
            for (j, b) in &others {
                budget::tick();
                product[i + j] += a * *b;
            }
        }
        Poly::new(product)
    }
}

impl Div<&Poly> for &Poly {
    type Output = Poly;

    fn div(self, divisor: &Poly) -> Poly {
        self.divide(divisor).0
    }
}

impl Rem<&Poly> for &Poly {
    type Output = Poly;

    fn rem(self, divisor: &Poly) -> Poly {
        self.divide(divisor).1
    }
}

binary_operator!(Poly, Add, add, AddAssign, add_assign);
binary_operator!(Poly, Sub, sub, SubAssign, sub_assign);
binary_operator!(Poly, Mul, mul);
binary_operator!(Poly, Div, div);
binary_operator!(Poly, Rem, rem);

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        self.map(|coefficient| -coefficient)
    }
}
