//! Arithmetic modulo the number to be factored, in Montgomery's form where it fits a few words.

use crate::number::{Integer, to_twos_complement};

pub trait Arithmetic: Sync {
    type Value: Clone + Send;

    fn modulus(&self) -> &Integer;
    fn value(&self, n: &Integer) -> Self::Value;
    /// The gcd with the modulus.
    fn gcd(&self, a: &Self::Value) -> Integer;
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
}

/// An odd modulus below `2^(64*N - 1)`. A value stands for itself over `2^(64*N)`.
pub struct Montgomery<const N: usize> {
    modulus: Integer,
    words: [u64; N],
    /// Minus the inverse of the modulus, modulo 2^64.
    inverse: u64,
}

impl<const N: usize> Montgomery<N> {
    pub fn new(modulus: &Integer) -> Self {
        let words = to_twos_complement::<N>(modulus);
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(words[0])));
        Self { modulus: modulus.clone(), words, inverse: (0..6).fold(1, newton).wrapping_neg() }
    }
}

impl<const N: usize> Arithmetic for Montgomery<N> {
    type Value = [u64; N];

    fn modulus(&self) -> &Integer {
        &self.modulus
    }

    fn value(&self, n: &Integer) -> [u64; N] {
        to_twos_complement(&(n << (64 * N as u64)).mod_floor(&self.modulus))
    }

    fn gcd(&self, a: &[u64; N]) -> Integer {
        Integer::from_limbs(false, a).gcd(&self.modulus)
    }

    #[inline]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (mut sum, mut carry) = ([0; N], false);
        (0..N).for_each(|i| (sum[i], carry) = a[i].carrying_add(b[i], carry));
        self.sub(&sum, &self.words)
    }

    #[inline]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (mut difference, mut borrow, mut carry) = ([0; N], false, false);
        (0..N).for_each(|i| (difference[i], borrow) = a[i].borrowing_sub(b[i], borrow));
        let mask = u64::from(borrow).wrapping_neg();
        (0..N).for_each(|i| (difference[i], carry) = difference[i].carrying_add(self.words[i] & mask, carry));
        difference
    }

    #[inline]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut sum = [0; N];
        for &factor in b {
            let (low, mut product_carry) = a[0].carrying_mul(factor, sum[0]);
            let quotient = low.wrapping_mul(self.inverse);
            let (_, mut reduction_carry) = self.words[0].carrying_mul(quotient, low);
            for i in 1..N {
                let word;
                (word, product_carry) = a[i].carrying_mul_add(factor, sum[i], product_carry);
                (sum[i - 1], reduction_carry) = self.words[i].carrying_mul_add(quotient, word, reduction_carry);
            }
            sum[N - 1] = product_carry + reduction_carry;
        }
        self.sub(&sum, &self.words)
    }
}

/// Plain residues, for a modulus of any size.
impl Arithmetic for Integer {
    type Value = Self;

    fn modulus(&self) -> &Self {
        self
    }

    fn value(&self, n: &Self) -> Self {
        n.mod_floor(self)
    }

    fn gcd(&self, a: &Self) -> Self {
        Self::gcd(self, a)
    }

    fn add(&self, a: &Self, b: &Self) -> Self {
        a + b
    }

    fn sub(&self, a: &Self, b: &Self) -> Self {
        a - b
    }

    fn mul(&self, a: &Self, b: &Self) -> Self {
        crate::budget::poll();
        (a * b).mod_floor(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    fn agrees_with_integers<const N: usize>(random: &mut Random) {
        for round in 0..100 {
            let top = (Integer::ONE << (64 * N as u64 - 1)) - Integer::ONE;
            let ring = Montgomery::<N>::new(&(top - (random.integer(round * N as u64 / 2).abs() << 1)));
            let [a, b] = [2, 64 * N as u64].map(|bits| random.integer(bits << (round % 2 * 6)));
            let (x, y) = (ring.value(&a), ring.value(&b));
            assert_eq!(
                [ring.add(&x, &y), ring.sub(&x, &y), ring.mul(&x, &y)],
                [&a + &b, &a - &b, a * b].map(|n| ring.value(&n))
            );
        }
    }

    #[test]
    fn every_width_agrees_with_integers() {
        let mut random = Random::new(24);
        agrees_with_integers::<1>(&mut random);
        agrees_with_integers::<3>(&mut random);
        agrees_with_integers::<8>(&mut random);
    }
}
