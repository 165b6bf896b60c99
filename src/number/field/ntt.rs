//! The number-theoretic transform, modulo a transform prime.
//!
//! Block `b` of a level holds a polynomial modulo `x^2m - w[b]^2`, and a butterfly splits it into
//! blocks `2b` and `2b + 1`, modulo `x^m - w[b]` and `x^m + w[b]`. One table `w` serves every level.
//! Once blocks are narrower than two vectors, interleaving brings the halves into line again.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};
use std::rc::Rc;

use super::lanes::{Lanes, vectorised};
use super::{Field, TWO_ADICITY};
use crate::budget::{self, Size};

/// Blocks of this many words are finished while they sit in the first cache.
const LEAF: usize = 2048;
const SHORTEST: usize = 16;

/// Words that start on a cache line.
pub struct Buffer {
    words: Vec<u64>,
    start: usize,
}

impl Buffer {
    fn zeros(length: usize) -> Self {
        // Pages that are read before they are written fault twice, so the zeros are written.
        let mut words = std::hint::black_box(Vec::with_capacity(length + 7));
        words.resize(length + 7, 0u64);
        let start = words.as_ptr().addr().wrapping_neg() % 64 / 8;
        words.truncate(start + length);
        Self { words, start }
    }

    pub fn into_prefix(mut self, length: usize) -> Vec<u64> {
        self.words.truncate(self.start + length);
        self.words.drain(..self.start);
        self.words
    }
}

impl Deref for Buffer {
    type Target = [u64];
    fn deref(&self) -> &[u64] {
        &self.words[self.start..]
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.words[self.start..]
    }
}

/// Evaluation at the roots of unity of one order, in an order of its own, and interpolation.
pub struct Transform {
    field: Field,
    twiddles: [Vec<u64>; 2],
}

impl Transform {
    /// The length of the transform that holds `length` coefficients.
    pub fn length_for(length: usize) -> usize {
        length.next_power_of_two().max(SHORTEST)
    }

    /// A transform for at least `length` coefficients. `field` must be a transform prime.
    pub fn new(field: &Field, length: usize) -> Self {
        if length > 1 << TWO_ADICITY {
            budget::require(Size::DenseDegree, u64::MAX);
        }
        let half = Self::length_for(length) / 2;
        let roots = field.roots.expect("a transform prime");
        let twiddles = roots.map(|root| {
            let mut by_order = [root; TWO_ADICITY as usize + 1];
            for order in (2..TWO_ADICITY as usize).rev() {
                by_order[order] = field.mul(by_order[order + 1], by_order[order + 1]);
            }
            let mut table = Vec::with_capacity(half);
            table.push(1);
            for &step in &by_order[2..][..half.ilog2() as usize] {
                let known = table.len();
                table.extend_from_within(..);
                field.scale(&mut table[known..], step);
            }
            table
        });
        Self { field: *field, twiddles }
    }

    /// As [`Self::new`], but short transforms are kept, since their tables cost as much as their use.
    pub fn shared(field: &Field, length: usize) -> Rc<Self> {
        const KEPT: usize = 24;
        const LONGEST_KEPT: usize = 1 << 14;
        thread_local!(static RECENT: RefCell<Vec<Rc<Transform>>> = const { RefCell::new(Vec::new()) });
        let length = Self::length_for(length);
        if length > LONGEST_KEPT {
            return Rc::new(Self::new(field, length));
        }
        RECENT.with_borrow_mut(|recent| {
            let fits = |kept: &Rc<Self>| kept.field.value() == field.value() && kept.length() == length;
            let index = recent.iter().position(fits).unwrap_or_else(|| {
                recent.truncate(KEPT - 1);
                recent.push(Rc::new(Self::new(field, length)));
                recent.len() - 1
            });
            recent[..=index].rotate_right(1);
            Rc::clone(&recent[0])
        })
    }

    pub fn length(&self) -> usize {
        2 * self.twiddles[0].len()
    }

    /// The values of the polynomial of `length` coefficients that `fill` writes over zeros.
    pub fn evaluate_with(&self, length: usize, fill: impl FnOnce(&mut [u64])) -> Buffer {
        let mut data = Buffer::zeros(self.length());
        fill(&mut data[..length]);
        // While the upper halves are zero, butterflies only copy.
        let block = Self::length_for(length);
        for start in (block..data.len()).step_by(block) {
            data.copy_within(..length, start);
        }
        for (index, chunk) in data.chunks_exact_mut(block).enumerate() {
            self.field.forward(chunk, index, &self.twiddles[0]);
        }
        data
    }

    pub fn evaluate(&self, coefficients: &[u64]) -> Buffer {
        self.evaluate_with(coefficients.len(), |data| data.copy_from_slice(coefficients))
    }

    /// Room for the values.
    pub fn zeros(&self) -> Buffer {
        Buffer::zeros(self.length())
    }

    /// Block `index` of the values, in blocks of `size`, for terms given as exponents, falling,
    /// and coefficients.
    pub fn evaluate_block(&self, terms: &[(usize, u64)], size: usize, index: usize) -> Vec<u64> {
        let (field, twiddle) = (&self.field, self.twiddles[0][index]);
        let wrapped = field.mul(twiddle, twiddle);
        let (mut data, mut wraps, mut weight) = (vec![0; size], 0, 1);
        for &(exponent, coefficient) in terms.iter().rev() {
            let (turn, place) = (exponent >> size.trailing_zeros(), exponent & (size - 1));
            if turn > wraps {
                weight = field.mul(weight, field.pow(wrapped, (turn - wraps) as u64));
                wraps = turn;
            }
            data[place] = field.add(data[place], field.mul(coefficient, weight));
        }
        if !terms.is_empty() {
            field.forward(&mut data, index, &self.twiddles[0]);
        }
        data
    }

    /// The first `length` coefficients of the polynomial with these values.
    pub fn interpolate(&self, mut values: Buffer, length: usize) -> Vec<u64> {
        self.field.backward(&mut values, &self.twiddles[1]);
        let p = self.field.value();
        self.field.scale(&mut values[..length], p - (p - 1) / self.length() as u64);
        values.into_prefix(length)
    }

    /// The first `length` coefficients of a product, modulo `x^self.length() - 1`. Without a second
    /// operand, it is a square.
    pub fn product(&self, mut a: Buffer, b: Option<&Buffer>, length: usize) -> Vec<u64> {
        match b {
            Some(b) => self.field.mul_pointwise(&mut a, b),
            None => self.field.square_pointwise(&mut a),
        }
        self.interpolate(a, length)
    }
}

impl Field {
    pub fn is_transform_prime(&self) -> bool {
        self.roots.is_some()
    }
}

vectorised! {
    fn forward(data: &mut [u64], index: usize, twiddles: &[u64]);
    fn backward(data: &mut [u64], twiddles: &[u64]);
}

/// Splits block `index` of its level all the way down, depth first.
#[inline(always)]
fn forward<L: Lanes>(lanes: L, data: &mut [u64], index: usize, twiddles: &[u64]) {
    let (length, leaf) = (data.len(), data.len().min(LEAF));
    for start in (0..length).step_by(leaf) {
        budget::tick();
        let offset = index * length + start;
        let mut block = 1 << (start | length).trailing_zeros();
        while block >= 2 * L::WIDTH {
            let part = &mut data[start..][..block.max(leaf)];
            wide_level::<L, true>(lanes, part, block, &twiddles[offset >> block.ilog2()..]);
            block /= 2;
        }
        let part = &mut data[start..][..leaf];
        narrow_level::<L, true, 2>(lanes, part, offset, twiddles);
        narrow_level::<L, true, 4>(lanes, part, offset, twiddles);
        narrow_level::<L, true, 8>(lanes, part, offset, twiddles);
    }
}

/// Undoes `forward`, but for a factor of the length.
#[inline(always)]
fn backward<L: Lanes>(lanes: L, data: &mut [u64], twiddles: &[u64]) {
    let leaf = data.len().min(LEAF);
    for start in (0..data.len()).step_by(leaf) {
        budget::tick();
        let end = start + leaf;
        let part = &mut data[start..end];
        narrow_level::<L, false, 8>(lanes, part, start, twiddles);
        narrow_level::<L, false, 4>(lanes, part, start, twiddles);
        narrow_level::<L, false, 2>(lanes, part, start, twiddles);
        let mut block = 2 * L::WIDTH;
        while end & (block - 1) == 0 {
            let first = end - block.max(leaf);
            wide_level::<L, false>(lanes, &mut data[first..end], block, &twiddles[first >> block.ilog2()..]);
            block *= 2;
        }
    }
}

#[inline(always)]
fn butterfly<L: Lanes, const FORWARD: bool>(
    lanes: L,
    (x, y): (L::Vector, L::Vector),
    twiddle: L::Factor,
) -> (L::Vector, L::Vector) {
    if FORWARD {
        let y = lanes.mul(y, twiddle);
        (lanes.add(x, y), lanes.sub(x, y))
    } else {
        (lanes.add(x, y), lanes.mul(lanes.sub(x, y), twiddle))
    }
}

#[inline(always)]
fn wide_level<L: Lanes, const FORWARD: bool>(lanes: L, data: &mut [u64], block: usize, twiddles: &[u64]) {
    for (chunk, &twiddle) in data.chunks_exact_mut(block).zip(twiddles) {
        let twiddle = lanes.factor(lanes.splat(twiddle));
        let (low, high) = chunk.split_at_mut(block / 2);
        for (low, high) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
            let (x, y) = butterfly::<L, FORWARD>(lanes, (lanes.load(low), lanes.load(high)), twiddle);
            lanes.store(low, x);
            lanes.store(high, y);
        }
    }
}

/// The level at which two vectors hold `BLOCKS` blocks, if there is one.
#[inline(always)]
fn narrow_level<L: Lanes, const FORWARD: bool, const BLOCKS: usize>(
    lanes: L,
    data: &mut [u64],
    offset: usize,
    twiddles: &[u64],
) {
    if BLOCKS > L::WIDTH {
        return;
    }
    let patterns = twiddles[offset / (2 * L::WIDTH) * BLOCKS..].chunks_exact(BLOCKS);
    for (chunk, pattern) in data.chunks_exact_mut(2 * L::WIDTH).zip(patterns) {
        let twiddle = lanes.factor(lanes.repeat(pattern));
        let (low, high) = chunk.split_at_mut(L::WIDTH);
        let (x, y) = (lanes.load(low), lanes.load(high));
        let (x, y) = if FORWARD {
            butterfly::<L, true>(lanes, lanes.zip(x, y), twiddle)
        } else {
            let (x, y) = butterfly::<L, false>(lanes, (x, y), twiddle);
            lanes.unzip(x, y)
        };
        lanes.store(low, x);
        lanes.store(high, y);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn products_agree_with_the_schoolbook_on_every_backend() {
        let mut random = Random::new(5);
        for field in Field::transform_prime(1).on_every_backend() {
            for lengths in [[1, 1], [9, 8], [9, 9], [100, 3], [700, 900], [2100, 2200], [4 * LEAF + 1, 50]] {
                let [a, b]: [Vec<u64>; 2] = lengths.map(|n| (0..n).map(|_| random.below(field.value())).collect());
                let length = a.len() + b.len() - 1;
                let transform = Transform::new(&field, length);
                let product = transform.product(transform.evaluate(&a), Some(&transform.evaluate(&b)), length);
                assert_eq!(product, field.schoolbook(&a, &b));
            }
        }
    }
}
