//! Polynomials in one variable, as lists of coefficients.

mod division;

use std::ops::{Add, Mul, Neg, Sub};

use super::multiply_slices;
use crate::budget;
use crate::number::{Integer, binary_operator};

/// A polynomial over the integers. Coefficients rise, and the last is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Dense(Vec<Integer>);

impl Dense {
    pub fn new(mut coefficients: Vec<Integer>) -> Self {
        while coefficients.last().is_some_and(Integer::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub fn one() -> Self {
        Self(vec![Integer::ONE])
    }

    pub fn coefficients(&self) -> &[Integer] {
        &self.0
    }

    pub fn into_coefficients(self) -> Vec<Integer> {
        self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; 0 for zero.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn leading_coefficient(&self) -> &Integer {
        self.0.last().unwrap_or(const { &Integer::ZERO })
    }

    pub fn scale(&self, factor: &Integer) -> Self {
        Self::new(self.0.iter().map(|c| c * factor).collect())
    }

    /// The quotient by the content, with a positive leading coefficient.
    pub fn into_primitive(mut self) -> Self {
        let content = content(&self.0) * Integer::from(self.leading_coefficient().signum());
        if !content.is_one() {
            self.0.iter_mut().for_each(|c| *c = c.div_exact(&content));
        }
        self
    }

    pub fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(k, c)| c * Integer::from(k)).collect())
    }

    pub fn evaluate(&self, x: &Integer) -> Integer {
        self.0.iter().rev().fold(Integer::ZERO, |sum, c| sum * x + c)
    }

    fn combine(&self, other: &Self, operation: impl Fn(&Integer, &Integer) -> Integer) -> Self {
        let zero = Integer::ZERO;
        let at = |k| operation(self.0.get(k).unwrap_or(&zero), other.0.get(k).unwrap_or(&zero));
        Self::new((0..self.0.len().max(other.0.len())).map(at).collect())
    }
}

/// The nonnegative gcd of all the values.
pub(super) fn content(values: &[Integer]) -> Integer {
    let mut content = values.last().map_or(Integer::ZERO, Integer::abs);
    for value in values {
        if content.is_one() {
            break;
        }
        budget::tick();
        content = content.gcd(value);
    }
    content
}

impl Add for &Dense {
    type Output = Dense;
    fn add(self, other: Self) -> Dense {
        self.combine(other, |a, b| a + b)
    }
}
binary_operator!(Dense, Add, add);

impl Sub for &Dense {
    type Output = Dense;
    fn sub(self, other: Self) -> Dense {
        self.combine(other, |a, b| a - b)
    }
}
binary_operator!(Dense, Sub, sub);

impl Mul for &Dense {
    type Output = Dense;
    fn mul(self, other: Self) -> Dense {
        Dense(multiply_slices(&self.0, &other.0))
    }
}
binary_operator!(Dense, Mul, mul);

impl Neg for &Dense {
    type Output = Dense;
    fn neg(self) -> Dense {
        Dense(self.0.iter().map(|c| -c).collect())
    }
}
