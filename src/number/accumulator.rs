//! Sums of products, without an allocation for each term.

use super::Integer;

/// Above this many bits in both operands, the general product beats the schoolbook here.
const SCHOOLBOOK_BITS: u64 = 64 * 24;

#[derive(Default)]
pub struct Accumulator {
    small: i128,
    /// The magnitudes of the positive and of the negative terms.
    sums: [Vec<u64>; 2],
    operands: [Vec<u64>; 2],
}

impl Accumulator {
    #[inline]
    pub fn add_product(&mut self, a: &Integer, b: &Integer) {
        if let (Some(a), Some(b)) = (a.to_i64(), b.to_i64())
            && let Some(sum) = self.small.checked_add(i128::from(a) * i128::from(b))
        {
            self.small = sum;
        } else {
            self.add_long_product(a, b);
        }
    }

    fn add_long_product(&mut self, a: &Integer, b: &Integer) {
        crate::budget::tick();
        if a.bits().min(b.bits()) > SCHOOLBOOK_BITS {
            return self.add_long_product(&(a * b), &Integer::ONE);
        }
        for (limbs, n) in self.operands.iter_mut().zip([a, b]) {
            n.copy_limbs(limbs);
        }
        let [x, y] = &self.operands;
        let (short, long) = if x.len() < y.len() { (x, y) } else { (y, x) };
        let sum = &mut self.sums[usize::from(a.is_negative() != b.is_negative())];
        // The spare word takes the carries of any number of terms.
        if sum.len() <= x.len() + y.len() {
            sum.resize(x.len() + y.len() + 1, 0);
        }
        for (i, &factor) in short.iter().enumerate() {
            let (window, above) = sum[i..].split_at_mut(long.len());
            let mut carry = 0;
            for (word, &limb) in window.iter_mut().zip(long) {
                (*word, carry) = limb.carrying_mul_add(factor, *word, carry);
            }
            for word in above {
                let overflow;
                (*word, overflow) = word.overflowing_add(carry);
                if !overflow {
                    break;
                }
                carry = 1;
            }
        }
    }

    /// Whether nothing is held. Terms that cancel may still count as something.
    #[inline]
    pub fn is_clear(&self) -> bool {
        self.small == 0 && self.sums.iter().all(Vec::is_empty)
    }

    /// Returns the sum, and starts again from zero.
    #[inline]
    pub fn take(&mut self) -> Integer {
        let small = Integer::from(std::mem::take(&mut self.small));
        if self.sums.iter().all(Vec::is_empty) { small } else { self.take_long() + small }
    }

    fn take_long(&mut self) -> Integer {
        let [positive, negative] = &mut self.sums;
        let length = positive.len().max(negative.len()) + 1;
        positive.resize(length, 0);
        negative.resize(length, 0);
        let mut borrow = false;
        for (word, &term) in positive.iter_mut().zip(negative.iter()) {
            (*word, borrow) = word.borrowing_sub(term, borrow);
        }
        let total = super::digits::from_twos_complement(positive);
        self.sums.iter_mut().for_each(Vec::clear);
        total
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn sums_agree_with_plain_arithmetic() {
        let mut random = Random::new(8);
        let mut accumulator = Accumulator::default();
        for bits in [5, 63, 64, 300, SCHOOLBOOK_BITS + 200, 63, 10] {
            let mut expected = Integer::ZERO;
            for round in 0..200 {
                let (a, b) = (random.integer(bits), random.integer(bits >> (round % 3)));
                accumulator.add_product(&a, &b);
                expected += a * b;
            }
            assert_eq!(accumulator.take(), expected);
        }
    }
}
