//! Hermite's reduction against a weight `w`, a product of powers of polynomials. On a curve that is
//! Trager, Integration of Algebraic Functions, 1984, chapter 4, for a simple radical.
//!
//! With `s` the product of the bases, and `D(w) = (t/s)*w`, the derivative of `g*s*w` is
//! `(D(g)*s + g*(D(s) + t))*w`. Such derivatives remove every pole at a root of `s`, every
//! other multiple pole, and the high powers of `x`.

use super::{Power, X};
use crate::poly::field::partial_fractions::{PartialFractions, Pole};
use crate::poly::field::{Fraction, Poly, Roots};

/// `r*w`, split as the derivative of `integrated*s*w`, plus `(polynomial + sum(a/p))*w`.
pub struct Reduced {
    pub s: Poly,
    pub integrated: PartialFractions,
    pub polynomial: Poly,
    /// The pairs `(a, p)`.
    pub simple: Vec<(Poly, Poly)>,
}

impl Reduced {
    /// No exponent is whole; and where their total is, it is above minus the degree of `s`.
    pub fn of(r: &Fraction, powers: &[Power], roots: &Roots) -> Option<Self> {
        let s = powers.iter().fold(Poly::one(), |s, power| s * &power.base);
        let term = |Power { base, exponent }: &Power| (&s / base * base.derivative()).scale(exponent);
        let shift = powers.iter().map(term).fold(s.derivative(), |shift, term| shift + term);
        let PartialFractions { polynomial, poles } = PartialFractions::over(r, X, roots)?;
        let integrated = PartialFractions { polynomial: Poly::ZERO, poles: Vec::new() };
        let mut reduced = Self { s, integrated, polynomial, simple: Vec::new() };
        poles.into_iter().try_for_each(|pole| reduced.take_pole(pole, &shift))?;
        reduced.lower_degree(&shift);
        Some(reduced)
    }

    fn take_pole(&mut self, pole: Pole, shift: &Poly) -> Option<()> {
        let Pole { factor: p, digits } = pole;
        let cofactor = self.s.div_exact(&p);
        let (mut found, mut carry) = (Vec::new(), Poly::ZERO);
        let lowest = usize::from(cofactor.is_none());
        for (index, digit) in digits.iter().enumerate().skip(lowest).rev() {
            let (above, order) = (digit + carry, Fraction::from((index + 1 - lowest) as i64));
            let leading = match &cofactor {
                Some(cofactor) => shift - (cofactor * p.derivative()).scale(&order),
                None => (&self.s * p.derivative()).scale(&-order),
            };
            let b = above.div_modulo(&leading, &p)?;
            carry = match cofactor {
                Some(_) => (above - &b * leading - b.derivative() * &self.s) / &p,
                None => (above - &b * leading) / &p - b.derivative() * &self.s - &b * shift,
            };
            found.push(b);
        }
        if cofactor.is_none() {
            let (quotient, a) = (&digits[0] + carry).divide(&p);
            self.simple.extend((!a.is_zero()).then(|| (a, p.clone())));
            carry = quotient;
        }
        self.polynomial += carry;
        found.reverse();
        self.integrated.poles.push(Pole { factor: p, digits: found });
        Some(())
    }

    fn lower_degree(&mut self, shift: &Poly) {
        let reach = self.s.degree() - 1;
        for power in (reach..=self.polynomial.degree()).rev().map(|degree| degree - reach) {
            let g = Poly::monomial(Fraction::ONE, power);
            let image = g.derivative() * &self.s + &g * shift;
            let multiple = self.polynomial.coefficient(power + reach) / image.leading();
            self.polynomial -= image.scale(&multiple);
            self.integrated.polynomial += g.scale(&multiple);
        }
    }

    pub fn is_complete(&self) -> bool {
        self.polynomial.is_zero() && self.simple.is_empty()
    }

    /// What has been integrated, beside `s` and the weight.
    pub fn integrated(&self) -> Fraction {
        let PartialFractions { polynomial, poles } = &self.integrated;
        Fraction::sum(poles.iter().map(|pole| pole.to_fraction(X)).chain([polynomial.to_fraction(X)]))
    }

    /// What is left beside the weight.
    pub fn rest(&self) -> Fraction {
        Fraction::sum(
            self.simple
                .iter()
                .map(|(a, p)| a.to_fraction(X) / p.to_fraction(X))
                .chain([self.polynomial.to_fraction(X)]),
        )
    }
}
