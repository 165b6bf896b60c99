//! Hermite's reduction, one irreducible factor at a time.
//! Bronstein, Symbolic Integration I, sections 2.2 and 5.3.

use super::Pole;
use crate::poly::field::{Fraction, Poly};

impl Pole {
    /// Splits the pole as `D(g) + a/factor`, and gives `g` and `a`. The factor must be normal.
    pub fn reduce(&self, derive: impl Fn(&Poly) -> Poly) -> Option<(Self, Poly)> {
        let mut integrated = Self { factor: self.factor.clone(), digits: Vec::new() };
        if self.digits.len() == 1 {
            return Some((integrated, self.digits[0].clone()));
        }
        let slope = derive(&self.factor);
        let inverse = slope.inverse_modulo(&self.factor)?;
        let mut carry = Poly::ZERO;
        for (lower, digit) in self.digits.iter().enumerate().skip(1).rev() {
            let (above, lower) = (digit + carry, Fraction::from(lower as i64));
            let b = (&above * &inverse % &self.factor).scale(&(Fraction::from(-1) / &lower));
            carry = (above + (&b * &slope).scale(&lower)) / &self.factor - derive(&b);
            integrated.digits.push(b);
        }
        integrated.digits.reverse();
        Some((integrated, &self.digits[0] + carry))
    }

    pub fn to_fraction(&self, variable: usize) -> Fraction {
        let above = self.digits.iter().fold(Poly::ZERO, |above, digit| above * &self.factor + digit);
        above.to_fraction(variable) / self.factor.to_fraction(variable).power(self.digits.len() as u64)
    }
}
