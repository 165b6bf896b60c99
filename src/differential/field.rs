//! Differential fields: towers of monomials over the constants.

use super::View;
use crate::poly::field::{Fraction, Poly};

pub struct Monomial {
    pub variable: usize,
    pub derivative: Fraction,
    pub growth: Growth,
}

pub enum Growth {
    /// The derivative lies in the field below: `x`, a logarithm, an arctangent.
    Primitive,
    /// `D(t)/t`, the rate, lies in the field below.
    Exponential { rate: Fraction },
}

impl Monomial {
    pub fn rate(&self) -> Option<&Fraction> {
        match &self.growth {
            Growth::Primitive => None,
            Growth::Exponential { rate } => Some(rate),
        }
    }
}

/// The constants of `view`, extended by `monomials`.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub view: &'a View,
    pub monomials: &'a [Monomial],
}

impl<'a> Field<'a> {
    /// The last monomial and the field below it; `None` for the constants.
    pub fn split_top(self) -> Option<(&'a Monomial, Self)> {
        let (top, monomials) = self.monomials.split_last()?;
        Some((top, Self { monomials, ..self }))
    }

    pub fn derive(self, f: &Fraction) -> Fraction {
        derive(self.monomials, f)
    }

    /// The derivative of a polynomial in the last monomial.
    pub fn derive_polynomial(self, p: &Poly) -> Poly {
        let Some((top, lower)) = self.split_top() else {
            return Poly::ZERO;
        };
        let slope = top.rate().map_or_else(|| top.derivative.clone().into(), |rate| Poly::monomial(rate.clone(), 1));
        p.map(|coefficient| lower.derive(coefficient)) + p.derivative() * slope
    }
}

pub fn derive(monomials: &[Monomial], f: &Fraction) -> Fraction {
    f.derive(monomials.iter().map(|monomial| (monomial.variable, &monomial.derivative)))
}
