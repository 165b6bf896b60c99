//! Fractions that put off their reduction, since a gcd costs far more than a product.

use crate::number::{Integer, Rational};

pub struct Fraction {
    pub numerator: Integer,
    /// Positive.
    pub denominator: Integer,
}

/// The factors that take `a` and `b` to their least common multiple.
pub fn cofactors(a: &Integer, b: &Integer) -> [Integer; 2] {
    if a == b {
        return [Integer::ONE; 2];
    }
    if a.bits() < b.bits() {
        let [of_b, of_a] = cofactors(b, a);
        return [of_a, of_b];
    }
    let (quotient, remainder) = a.div_mod_floor(b);
    if remainder.is_zero() {
        return [Integer::ONE, quotient];
    }
    let common = b.gcd(&remainder);
    let of_a = b.div_exact(&common);
    let of_b = quotient * &of_a + remainder.div_exact(&common);
    [of_a, of_b]
}

pub fn scaled(value: Integer, factor: &Integer) -> Integer {
    if factor.is_one() { value } else { value * factor }
}

impl Fraction {
    pub const ZERO: Self = Self { numerator: Integer::ZERO, denominator: Integer::ONE };

    pub fn plus(self, other: Self) -> Self {
        match (self.numerator.is_zero(), other.numerator.is_zero()) {
            (true, _) => other,
            (_, true) => self,
            _ => {
                let [own, others] = cofactors(&self.denominator, &other.denominator);
                Self {
                    numerator: scaled(self.numerator, &own) + scaled(other.numerator, &others),
                    denominator: scaled(self.denominator, &own),
                }
            }
        }
    }

    pub fn times(self, factor: &Rational) -> Self {
        Self {
            numerator: scaled(self.numerator, &factor.numer()),
            denominator: scaled(self.denominator, &factor.denom()),
        }
    }

    /// Powers of two, which are all of many denominators, are cancelled by shifts.
    pub fn reduced(self) -> Rational {
        if self.numerator.is_zero() || self.denominator.is_one() {
            return self.numerator.into();
        }
        let twos = self.denominator.trailing_zeros();
        let shared = twos.min(self.numerator.trailing_zeros());
        let (numerator, odd) = (self.numerator >> shared, self.denominator >> twos);
        let common = numerator.gcd(&odd);
        Rational::from_coprime(numerator.div_exact(&common), odd.div_exact(&common) << (twos - shared))
    }
}

impl From<&Rational> for Fraction {
    fn from(number: &Rational) -> Self {
        Self { numerator: number.numer(), denominator: number.denom() }
    }
}
