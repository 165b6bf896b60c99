//! Exact division over the integers.

use super::{Dense, content};
use crate::budget;
use crate::number::{Accumulator, Field, Integer, Remainders, max_bits, parallel};
use crate::poly::modular;

/// From this length of both quotient and divisor, dividing modulo primes is faster.
const MODULAR_LENGTH: usize = 40;

impl Dense {
    /// The quotient, if `divisor` is not zero and leaves no remainder.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        if self.is_zero() || divisor.is_zero() {
            return (!divisor.is_zero()).then(Self::default);
        }
        let length = self.degree().checked_sub(divisor.degree())? + 1;
        if !divisor.0[0].is_zero() {
            self.0[0].checked_div_exact(&divisor.0[0])?;
        }
        if length.min(divisor.0.len()) < MODULAR_LENGTH {
            self.long_division(divisor)
        } else {
            self.modular_division(divisor)
        }
    }

    /// Mignotte's bound on the bits of a coefficient of a divisor of this degree.
    pub(in crate::poly) fn divisor_bits(&self, degree: usize) -> u64 {
        max_bits(&self.0) + degree as u64 + u64::from(self.0.len().ilog2()) / 2 + 1
    }

    fn long_division(&self, divisor: &Self) -> Option<Self> {
        let degree = divisor.degree();
        let mut quotient = vec![Integer::ZERO; self.0.len() - degree];
        let mut sum = Accumulator::default();
        let mut suspect_bits = 2 * max_bits(&self.0) + 64;
        for k in (0..self.0.len()).rev() {
            budget::tick();
            let first = (k + 1).saturating_sub(degree);
            for (q, d) in quotient[first..].iter().zip(divisor.0[..k + 1 - first].iter().rev()) {
                sum.add_product(q, d);
            }
            let rest = &self.0[k] - sum.take();
            // A division that will fail has growing coefficients. Find that out modulo a prime.
            if rest.bits() > suspect_bits {
                suspect_bits = u64::MAX;
                let field = Field::transform_primes().find(|f| f.reduce(&divisor.0[degree]) != 0)?;
                let [a, b] = [self, divisor].map(|f| modular::reduce(&field, f));
                modular::remainder(&field, a, &b).is_empty().then_some(())?;
            }
            match k.checked_sub(degree) {
                Some(i) => quotient[i] = rest.checked_div_exact(&divisor.0[degree])?,
                None if rest.is_zero() => {}
                None => return None,
            }
        }
        Some(Self(quotient))
    }

    /// Guesses the size of the quotient, and doubles the guess until a product confirms it.
    fn modular_division(&self, divisor: &Self) -> Option<Self> {
        content(&self.0).checked_div_exact(&content(&divisor.0))?;
        let length = self.0.len() - divisor.degree();
        let mut bits = max_bits(&self.0).saturating_sub(max_bits(&divisor.0)) + 16;
        loop {
            let usable = Field::transform_primes().filter(|f| f.reduce(divisor.leading_coefficient()) != 0);
            let fields: Vec<Field> = usable.take(Field::primes_for(bits)).collect();
            let remainders = Remainders::new(&fields);
            let images = remainders.reduce(&self.0).into_iter().zip(remainders.reduce(&divisor.0));
            let cost = 60 * (fields.len() * self.0.len()) as u64;
            let rows = parallel::map(images.zip(&fields), cost, |((a, b), field)| {
                let (mut quotient, remainder) = modular::divide(field, modular::trimmed(a), &b);
                quotient.resize(length, 0);
                remainder.is_empty().then_some(quotient)
            });
            let quotient = Self::new(remainders.combine(rows.into_iter().collect::<Option<_>>()?));
            let product_bits = max_bits(&quotient.0) + max_bits(&divisor.0) + u64::from(length.ilog2()) + 1;
            let is_proved = product_bits.max(max_bits(&self.0)) + 2 < remainders.modulus().bits();
            if is_proved || &quotient * divisor == *self {
                return Some(quotient);
            }
            bits = 2 * remainders.modulus().bits();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;
    use crate::poly::testing::dense;

    #[test]
    fn both_divisions_undo_a_product_and_see_a_remainder() {
        let mut random = Random::new(13);
        for degree in [1, 5, MODULAR_LENGTH - 2, MODULAR_LENGTH, 300] {
            for bits in [2, 40, 400] {
                let a = dense(&mut random, degree, bits) * dense(&mut random, 1, 3);
                let b = Dense::new(vec![7.into(), 1.into()]) * dense(&mut random, degree, bits);
                let near = &a * &b + Dense::new(vec![0.into(), 1.into()]);
                for divide in [Dense::div_exact, Dense::long_division, Dense::modular_division] {
                    assert_eq!(divide(&(&a * &b), &b), Some(a.clone()));
                    assert_eq!(divide(&near, &b), None);
                }
            }
        }
    }
}
