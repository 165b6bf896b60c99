//! Residues of any size. Sums of products are reduced once, at the end.

use super::Residues;
use crate::budget;
use crate::number::{Accumulator, Integer};
use crate::poly::multiply_slices;

pub struct BigModulus(pub Integer);

impl Residues for BigModulus {
    type Value = Integer;
    const NEWTON_LENGTH: usize = 48;
    const HALF_GCD_LENGTH: usize = 200;

    fn modulus(&self) -> Integer {
        self.0.clone()
    }

    fn residue(&self, n: &Integer) -> Integer {
        n.mod_floor(&self.0)
    }

    fn lift(&self, a: &Integer) -> Integer {
        a.clone()
    }

    fn plus(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = a + b;
        if sum >= self.0 { sum - &self.0 } else { sum }
    }

    fn minus(&self, a: &Integer, b: &Integer) -> Integer {
        let difference = a - b;
        if difference.is_negative() { difference + &self.0 } else { difference }
    }

    fn times(&self, a: &Integer, b: &Integer) -> Integer {
        self.residue(&(a * b))
    }

    fn invert(&self, a: &Integer) -> Integer {
        a.inverse_modulo(&self.0).expect("a unit")
    }

    fn convolve(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        multiply_slices(a, b).iter().map(|c| self.residue(c)).collect()
    }

    fn combination(&self, weights: &[Integer], rows: &[Vec<Integer>], length: usize) -> Vec<Integer> {
        let mut sum = Accumulator::default();
        let place = |k| {
            for (weight, row) in weights.iter().zip(rows) {
                row.get(k).inspect(|value| sum.add_product(weight, value));
            }
            self.residue(&sum.take())
        };
        (0..length).map(place).collect()
    }

    fn long_division(&self, a: &mut [Integer], b: &[Integer]) -> Vec<Integer> {
        let degree = b.len() - 1;
        let inverse = (!b[degree].is_one()).then(|| self.invert(&b[degree]));
        let mut quotient = vec![Integer::ZERO; a.len() - degree];
        let mut sum = Accumulator::default();
        for k in (0..a.len()).rev() {
            budget::tick();
            for i in (k + 1).saturating_sub(degree)..quotient.len().min(k + 1) {
                sum.add_product(&quotient[i], &b[k - i]);
            }
            let rest = self.residue(&(-sum.take() + &a[k]));
            match (k.checked_sub(degree), &inverse) {
                (None, _) => a[k] = rest,
                (Some(i), None) => quotient[i] = rest,
                (Some(i), Some(inverse)) => quotient[i] = self.times(&rest, inverse),
            }
        }
        quotient
    }
}
