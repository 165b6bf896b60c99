//! Products of integer polynomials, and so of huge integers, by transforms modulo several primes.
//!
//! Short coefficients are taken whole. Long ones are cut into pieces, as digits in a second
//! variable that Kronecker's substitution removes, since the cost of remaindering is quadratic
//! in the number of primes.

use super::digits::{Digits, MixedRadix, from_twos_complement, max_bits};
use super::{Field, Integer, Transform, parallel};
use crate::budget::{self, Size};

/// A product may hold this many times the bits of the largest integer.
const TOTAL_SIZE_RATIO: u64 = 16;
const LONGEST_PIECE: usize = 24;
const COEFFICIENTS_PER_TASK: usize = 512;

/// A plan for the product of two nonempty slices.
pub struct Convolution<'a> {
    operands: [&'a [Integer]; 2],
    bits: [usize; 2],
    /// The words in a piece.
    piece: usize,
    /// The pieces in a coefficient of the product.
    stride: usize,
    primes: usize,
}

impl<'a> Convolution<'a> {
    /// The cheapest plan.
    pub fn new(a: &'a [Integer], b: &'a [Integer]) -> Self {
        let bits = [a, b].map(|values| max_bits(values).max(1) as usize);
        let words = bits[0].max(bits[1]).div_ceil(64);
        let plans = (1..=words.min(LONGEST_PIECE)).map(|piece| Self::with_piece([a, b], bits, piece));
        plans.min_by_key(Self::cost).expect("a piece of one word")
    }

    fn with_piece(operands: [&'a [Integer]; 2], bits: [usize; 2], piece: usize) -> Self {
        let pieces = bits.map(|bits| bits.div_ceil(64 * piece));
        let terms = operands[0].len().min(operands[1].len()) * pieces[0].min(pieces[1]);
        let product_bits = bits[0].min(64 * piece) + bits[1].min(64 * piece);
        let primes = Field::primes_for(product_bits as u64 + u64::from(terms.ilog2()) + 3);
        Self { operands, bits, piece, stride: pieces[0] + pieces[1] - 1, primes }
    }

    fn coefficients(&self) -> usize {
        self.operands[0].len() + self.operands[1].len() - 1
    }

    /// The time, in rough nanoseconds.
    pub fn cost(&self) -> u64 {
        let places = self.coefficients() * self.stride;
        let length = Transform::length_for(places);
        let transforms = 700 + length * (length.ilog2() as usize + 4) / 4;
        (self.primes * (transforms + places * (self.primes + 8) / 4)) as u64
    }

    pub fn product(&self) -> Vec<Integer> {
        let (count, cost) = (self.coefficients(), self.cost());
        let bits = (self.bits[0] + self.bits[1]) as u64;
        budget::require(Size::IntegerBits, bits.max(bits * count as u64 / TOTAL_SIZE_RATIO));
        let fields: Vec<Field> = Field::transform_primes().take(self.primes).collect();
        let values = MixedRadix::new(&fields, self.residues(&fields));
        let starts = (0..count).step_by(COEFFICIENTS_PER_TASK);
        let mut parts = parallel::map(starts, cost / 2, |start| {
            let range = start..count.min(start + COEFFICIENTS_PER_TASK);
            match self.stride {
                1 => values.integers(range),
                _ => range.map(|index| self.assemble(&values, index)).collect(),
            }
        });
        let mut product = std::mem::take(&mut parts[0]);
        product.reserve_exact(count - product.len());
        parts.iter_mut().for_each(|part| product.append(part));
        product
    }

    fn residues(&self, fields: &[Field]) -> Vec<Vec<u64>> {
        let cut = |i: usize| Digits::in_pieces(self.operands[i], self.bits[i], self.piece, self.stride);
        let is_square = std::ptr::eq(self.operands[0], self.operands[1]);
        let (a, b) = (cut(0), (!is_square).then(|| cut(1)));
        let places = self.coefficients() * self.stride;
        parallel::map(fields, self.cost() / 2, |field| {
            let transform = Transform::shared(field, places);
            let evaluate =
                |digits: &Digits| transform.evaluate_with(digits.length(), |data| digits.reduce_into(field, data));
            transform.product(evaluate(&a), b.as_ref().map(evaluate).as_ref(), places)
        })
    }

    /// Adds up the overlapping pieces of one coefficient.
    fn assemble(&self, values: &MixedRadix, index: usize) -> Integer {
        let width = values.words().max(self.piece + 1);
        let mut sum = vec![0u64; (self.stride - 1) * self.piece + width];
        let mut value = vec![0; width];
        for j in 0..self.stride {
            if j % 64 == 0 {
                budget::tick();
            }
            values.write(index * self.stride + j, &mut value);
            let window = &mut sum[j * self.piece..][..width];
            let (old, new) = window.split_at_mut(width - self.piece);
            new.fill((old[old.len() - 1] as i64 >> 63) as u64);
            let mut carry = false;
            for (word, &term) in window.iter_mut().zip(&value) {
                (*word, carry) = word.carrying_add(term, carry);
            }
        }
        from_twos_complement(&mut sum)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn every_size_of_piece_gives_the_plain_product() {
        let mut random = Random::new(6);
        for round in 0..300 {
            let [a, b]: [Vec<Integer>; 2] = [(); 2].map(|()| {
                let bits = 1 + random.below([20, 130, 900][round % 3]);
                let extreme = (Integer::ONE << bits) - Integer::ONE;
                let length = 1 + random.below(20);
                (0..length).map(|_| if round % 4 == 0 { -&extreme } else { random.integer(bits) }).collect()
            });
            let b = if round % 5 == 0 { &a } else { &b };
            let mut expected = vec![Integer::ZERO; a.len() + b.len() - 1];
            for (i, x) in a.iter().enumerate() {
                b.iter().enumerate().for_each(|(j, y)| expected[i + j] += x * y);
            }
            let bits = [&a, b].map(|values| max_bits(values).max(1) as usize);
            for piece in [1, 2, 3, 7, 15] {
                assert_eq!(Convolution::with_piece([&a, b], bits, piece).product(), expected);
            }
        }
    }
}
