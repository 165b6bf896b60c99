//! Conversion of many integers at once to and from their residues modulo a few transform primes.

use super::{Field, Integer, Modulus};
use crate::budget;

const DIGIT_BITS: usize = 48;

/// Integers cut into signed digits. Like digits lie together, so reduction runs on vectors.
pub struct Digits {
    rows: Vec<u64>,
    length: usize,
}

impl Digits {
    pub fn new(values: &[Integer]) -> Self {
        let bits = max_bits(values).max(1) as usize;
        Self::in_pieces(values, bits, bits.div_ceil(64), 1)
    }

    /// Cuts values of up to `bits` bits into pieces of `piece` words. The pieces of a value take
    /// consecutive places, and values start `stride` places apart.
    pub fn in_pieces(values: &[Integer], bits: usize, piece: usize, stride: usize) -> Self {
        let length = (values.len().max(1) - 1) * stride + bits.div_ceil(64 * piece);
        let depth = bits.min(64 * piece).div_ceil(DIGIT_BITS);
        let mut rows = vec![0; depth * length];
        let mut limbs = Vec::new();
        for (index, value) in values.iter().enumerate() {
            budget::tick();
            value.copy_limbs(&mut limbs);
            let sign = i64::from(value.signum()) as u64;
            for (place, words) in (index * stride..).zip(limbs.chunks(piece)) {
                let word = |i: usize| u128::from(words.get(i).copied().unwrap_or(0));
                for row in 0..depth.min((64 * words.len()).div_ceil(DIGIT_BITS)) {
                    let (i, shift) = (row * DIGIT_BITS / 64, row * DIGIT_BITS % 64);
                    let digit = ((word(i + 1) << 64 | word(i)) >> shift) as u64 % (1 << DIGIT_BITS);
                    rows[row * length + place] = digit.wrapping_mul(sign);
                }
            }
        }
        Self { rows, length }
    }

    pub fn length(&self) -> usize {
        self.length
    }

    /// Writes the residues over the zeros in `target`.
    pub fn reduce_into(&self, field: &Field, target: &mut [u64]) {
        for row in self.rows.chunks_exact(self.length).rev() {
            (0..row.len() / 4096).for_each(|_| budget::tick());
            field.scale_and_add(target, 1 << DIGIT_BITS, row);
        }
    }
}

pub fn max_bits(values: &[Integer]) -> u64 {
    values.iter().map(Integer::bits).max().unwrap_or(0)
}

/// Integers in the mixed radix of some primes, found from their residues by Garner's algorithm.
/// Each is the one of least magnitude, if that is below a quarter of the product of the primes.
pub struct MixedRadix<'a> {
    fields: &'a [Field],
    rows: Vec<Vec<u64>>,
}

impl<'a> MixedRadix<'a> {
    /// `rows` holds the residues, one row a prime.
    pub fn new(fields: &'a [Field], mut rows: Vec<Vec<u64>>) -> Self {
        for (i, field) in fields.iter().enumerate().skip(1) {
            let (known, rest) = rows.split_at_mut(i);
            let mut radix = 1;
            for (row, earlier) in known.iter().zip(fields) {
                (0..=row.len() / 4096).for_each(|_| budget::tick());
                field.add_scaled(&mut rest[0], row, field.neg(radix));
                radix = field.mul(radix, earlier.value());
            }
            field.scale(&mut rest[0], field.inverse(radix));
        }
        Self { fields, rows }
    }

    /// As [`Self::into_residues`], for a modulus too wide for the vector kernels.
    pub fn wide_residues(&self, target: Modulus) -> Vec<u64> {
        let residue = |place: usize| {
            self.rows.iter().zip(self.fields).rev().fold(0, |sum, (row, field)| {
                target.reduce_product(u128::from(sum) * u128::from(field.value()) + u128::from(row[place]))
            })
        };
        (0..self.length()).map(residue).collect()
    }

    /// The residues modulo another word of the least nonnegative values.
    pub fn into_residues(mut self, target: &Field) -> Vec<u64> {
        let mut sum = self.rows.swap_remove(self.fields.len() - 1);
        target.scale(&mut sum, 1);
        for (row, field) in self.rows.iter().zip(self.fields).rev() {
            target.scale(&mut sum, field.value() % target.value());
            target.add_scaled(&mut sum, row, 1);
        }
        sum
    }

    pub fn length(&self) -> usize {
        self.rows[0].len()
    }

    /// The words that hold any value in two's complement, with a dozen bits to spare.
    pub fn words(&self) -> usize {
        (50 * self.fields.len() + 12).div_ceil(64)
    }

    /// Writes the value at `place` in two's complement, over [`Self::words`] words.
    #[inline]
    pub fn write(&self, place: usize, words: &mut [u64]) {
        let last = self.fields.len() - 1;
        let mut top = self.fields[last].symmetric(self.rows[last][place]);
        let mut used = 0;
        for (field, row) in self.fields[..last].iter().zip(&self.rows).rev() {
            let mut carry = row[place];
            for word in &mut words[..used] {
                (*word, carry) = word.carrying_mul(field.value(), carry);
            }
            let wide = i128::from(top) * i128::from(field.value()) + i128::from(carry);
            top = wide as i64;
            if i128::from(top) != wide {
                words[used] = wide as u64;
                used += 1;
                top = (wide >> 64) as i64;
            }
        }
        words[used] = top as u64;
        words[used + 1..].fill((top >> 63) as u64);
    }

    pub fn integers(&self, places: std::ops::Range<usize>) -> Vec<Integer> {
        let mut words = vec![0; self.words()];
        let integer = |place| {
            budget::tick();
            self.write(place, &mut words);
            from_twos_complement(&mut words)
        };
        places.map(integer).collect()
    }
}

/// Reads a signed integer, and leaves its magnitude in `words`.
pub fn from_twos_complement(words: &mut [u64]) -> Integer {
    let negative = words.last().is_some_and(|&top| top >> 63 == 1);
    if negative {
        negate(words);
    }
    Integer::from_limbs(negative, words)
}

/// The words of an integer that fits them.
pub fn to_twos_complement<const N: usize>(n: &Integer) -> [u64; N] {
    let mut words = [0; N];
    n.for_each_limb(|i, limb| words[i] = limb);
    if n.is_negative() {
        negate(&mut words);
    }
    words
}

fn negate(words: &mut [u64]) {
    let mut carry = true;
    for word in words {
        (*word, carry) = (!*word).overflowing_add(carry.into());
    }
}
