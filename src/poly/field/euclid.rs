//! Greatest common divisors over a field of fractions, and what follows from them.

use super::{Fraction, Poly, Roots};
use crate::budget;

impl Poly {
    /// Monic, or zero.
    pub fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return (self + other).monic();
        }
        if self.degree().min(other.degree()) == 0 {
            return Self::one();
        }
        if self.roots().is_empty() && other.roots().is_empty() {
            let variable = self.spare_variable().max(other.spare_variable());
            let common = self.cleared(variable).0.gcd(&other.cleared(variable).0);
            return Self::from_sparse(&common, variable, &Roots::NONE).monic();
        }
        let (mut a, mut b) = (self.clone(), other.monic());
        while !b.is_zero() {
            budget::poll();
            (b, a) = ((a % &b).monic(), b);
        }
        a
    }

    /// The monic gcd `g`, and the least `s` with `s*self = g` modulo `other`.
    pub fn half_bezout(&self, other: &Self) -> (Self, Self) {
        let (mut a, mut b) = ((self.clone(), Self::one()), (other.clone(), Self::ZERO));
        while !b.0.is_zero() {
            budget::poll();
            let inverse = Fraction::ONE / b.0.leading();
            b = (b.0.scale(&inverse), b.1.scale(&inverse));
            if b.0.degree() == 0 {
                return b;
            }
            let (quotient, remainder) = a.0.divide(&b.0);
            (b, a) = ((remainder, a.1 - quotient * &b.1), b);
        }
        if a.0.is_zero() {
            return (Self::ZERO, Self::ZERO);
        }
        (a.0.monic(), a.1.scale(&(Fraction::ONE / a.0.leading())))
    }

    pub fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        let reduced = self % modulus;
        if reduced.degree() == 0 {
            return reduced.coefficient(0).recip().map(Self::from);
        }
        let (common, inverse) = reduced.half_bezout(modulus);
        (common.degree() == 0).then_some(inverse)
    }

    /// `self/divisor` modulo `modulus`.
    pub fn div_modulo(&self, divisor: &Self, modulus: &Self) -> Option<Self> {
        Some((self % modulus) * divisor.inverse_modulo(modulus)? % modulus)
    }

    /// The monic squarefree parts with their multiplicities, by Yun's algorithm.
    pub fn squarefree(&self) -> Vec<(Self, usize)> {
        let common = self.gcd(&self.derivative());
        let (mut rest, mut slope) = (self / &common, self.derivative() / &common);
        let mut parts = Vec::new();
        for multiplicity in 1.. {
            if rest.degree() == 0 {
                break;
            }
            slope -= rest.derivative();
            let part = rest.gcd(&slope);
            (rest, slope) = (rest / &part, slope / &part);
            parts.extend((part.degree() > 0).then_some((part, multiplicity)));
        }
        parts
    }
}

impl Fraction {
    /// The gcd, up to a constant, of two polynomials whose coefficients may be algebraic.
    pub fn polynomial_gcd(&self, other: &Self) -> Self {
        let roots = self.roots().union(&other.roots());
        if roots.is_empty() {
            return self.numerator().gcd(&other.numerator()).into();
        }
        let variables = self.numerator().variables().into_iter().chain(other.numerator().variables());
        let Some(variable) = variables.filter(|variable| !roots.binds(*variable)).min() else {
            return Self::ONE;
        };
        let [a, b] = [self, other].map(|p| Poly::from_sparse(&p.numerator(), variable, &roots));
        let common = Poly::from_sparse(&a.gcd(&b).cleared(variable).0, variable, &roots);
        common.to_fraction(variable) / common.content() * a.content().polynomial_gcd(&b.content())
    }
}

impl Poly {
    /// The gcd of coefficients that are polynomials.
    pub fn content(&self) -> Fraction {
        self.terms().fold(Fraction::ZERO, |common, (_, coefficient)| common.polynomial_gcd(coefficient))
    }
}
