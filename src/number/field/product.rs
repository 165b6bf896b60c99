//! Products of polynomials modulo any word, by transforms modulo up to three primes.

use super::{Field, Transform};
use crate::number::Modulus;
use crate::number::digits::MixedRadix;

impl Field {
    /// How many transform primes a product needs, if its shorter operand has this length.
    #[inline]
    pub fn transforms_for(&self, length: usize) -> usize {
        if self.is_transform_prime() {
            return 1;
        }
        Self::primes_for(u64::from(2 * self.value().ilog2() + length.ilog2() + 3))
    }

    /// The product of nonempty polynomials, for a transform prime or a modulus below them all.
    pub fn transform_product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let length = a.len() + b.len() - 1;
        let modulo = |field: &Self| {
            let transform = Transform::shared(field, length);
            let second = (!std::ptr::eq(a, b)).then(|| transform.evaluate(b));
            transform.product(transform.evaluate(a), second.as_ref(), length)
        };
        if self.is_transform_prime() {
            return modulo(self);
        }
        let fields: Vec<Self> = Self::transform_primes().take(self.transforms_for(a.len().min(b.len()))).collect();
        MixedRadix::new(&fields, fields.iter().map(modulo).collect()).into_residues(self)
    }
}

impl Modulus {
    /// The product of nonempty polynomials, for any modulus.
    pub fn wide_product(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let count = Field::primes_for(u64::from(2 * self.value().ilog2() + a.len().min(b.len()).ilog2() + 3));
        let fields: Vec<Field> = Field::transform_primes().take(count).collect();
        let modulo = |field: &Field| {
            let [a, b] = [a, b].map(|p| p.iter().map(|&c| field.reduce_product(c.into())).collect::<Vec<_>>());
            field.transform_product(&a, &b)
        };
        MixedRadix::new(&fields, fields.iter().map(modulo).collect()).wide_residues(self)
    }
}
