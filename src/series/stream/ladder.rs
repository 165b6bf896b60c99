//! Rational coefficients as integers over denominators of which each divides the next, so that
//! any run of them gets a shared denominator by small products and no gcd.

use std::ops::Range;

use crate::budget;
use crate::expr::Expr;
use crate::number::Integer;
use crate::poly::multiply_slices;
use crate::series::fraction::{Fraction, cofactors, scaled};

#[derive(Default)]
pub struct Ladder(Vec<Rung>);

struct Rung {
    numerator: Integer,
    denominator: Integer,
    /// The ratio of the denominator to the one before.
    step: Integer,
}

/// A run of coefficients over one denominator. Those that are missing at its end are zero.
pub struct Block {
    pub numerators: Vec<Integer>,
    pub denominator: Integer,
}

impl Ladder {
    /// Takes in the first `count` coefficients; false if one is not a number.
    pub fn climb(&mut self, coefficients: &[Expr], count: usize) -> bool {
        for coefficient in coefficients.iter().take(count).skip(self.0.len()) {
            budget::tick();
            let Some(number) = coefficient.as_number() else {
                return false;
            };
            let below = self.0.last().map_or(Integer::ONE, |rung| rung.denominator.clone());
            let [step, factor] = if number.is_zero() { [Integer::ONE; 2] } else { cofactors(&below, &number.denom()) };
            self.0.push(Rung { numerator: scaled(number.numer(), &factor), denominator: scaled(below, &step), step });
        }
        true
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The ratio of the denominator at `index` to the one before.
    pub fn step(&self, index: usize) -> Integer {
        self.0.get(index).map_or(Integer::ONE, |rung| rung.step.clone())
    }

    fn rungs(&self, range: Range<usize>) -> &[Rung] {
        &self.0[range.start.min(self.len())..range.end.min(self.len())]
    }

    pub fn block(&self, range: Range<usize>) -> Block {
        let rungs = self.rungs(range);
        let mut factor = Integer::ONE;
        let raise = |rung: &Rung| {
            budget::tick();
            let numerator = &rung.numerator * &factor;
            factor = scaled(std::mem::take(&mut factor), &rung.step);
            numerator
        };
        let mut numerators: Vec<Integer> = rungs.iter().rev().map(raise).skip_while(Integer::is_zero).collect();
        numerators.reverse();
        Block { numerators, denominator: rungs.last().map_or(Integer::ONE, |rung| rung.denominator.clone()) }
    }

    /// The sum of `head[n - j] * self[j]` over the `j` from `least` on, by Horner's rule.
    pub fn weighted_sum(&self, head: &Block, n: usize, least: usize) -> Fraction {
        let first = (n + 1).saturating_sub(head.numerators.len()).max(least);
        let rungs = self.rungs(first..n + 1);
        let (mut total, mut owed) = (Integer::ZERO, Integer::ONE);
        for (rung, j) in rungs.iter().zip(first..) {
            let weight = &head.numerators[n - j];
            owed *= &rung.step;
            if !weight.is_zero() && !rung.numerator.is_zero() {
                total = scaled(total, &std::mem::replace(&mut owed, Integer::ONE)) + weight * &rung.numerator;
            }
        }
        match rungs.last() {
            Some(last) if !total.is_zero() => {
                Fraction { numerator: scaled(total, &owed), denominator: &last.denominator * &head.denominator }
            }
            _ => Fraction::ZERO,
        }
    }
}

impl Block {
    pub const ZERO: Self = Self { numerators: Vec::new(), denominator: Integer::ONE };

    pub fn times(&self, other: &Self) -> Self {
        if self.numerators.is_empty() || other.numerators.is_empty() {
            return Self::ZERO;
        }
        let numerators = match self.parity().zip(other.parity()) {
            Some((a, b)) => {
                let half = |block: &Self, parity: usize| {
                    block.numerators[parity..].iter().step_by(2).cloned().collect::<Vec<_>>()
                };
                let product = multiply_slices(&half(self, a), &half(other, b));
                std::iter::repeat_n(Integer::ZERO, a + b)
                    .chain(product.into_iter().flat_map(|c| [c, Integer::ZERO]))
                    .collect()
            }
            None => multiply_slices(&self.numerators, &other.numerators),
        };
        Self { numerators, denominator: &self.denominator * &other.denominator }
    }

    /// 0 if the block is an even function, 1 if it is an odd one.
    fn parity(&self) -> Option<usize> {
        (0..2).find(|parity| self.numerators.iter().skip(1 - parity).step_by(2).all(Integer::is_zero))
    }

    /// Adds the coefficients of `other` in `range` to the first ones of this block.
    pub fn absorb(&mut self, other: &Self, range: Range<usize>) {
        let added = other.numerators.get(range.start..range.end.min(other.numerators.len())).unwrap_or_default();
        if added.is_empty() {
            return;
        }
        let [own, others] = cofactors(&self.denominator, &other.denominator);
        self.numerators.resize(self.numerators.len().max(added.len()), Integer::ZERO);
        for (index, slot) in self.numerators.iter_mut().enumerate() {
            *slot = scaled(std::mem::take(slot), &own);
            match added.get(index) {
                Some(term) if others.is_one() => *slot += term,
                Some(term) => *slot += term * &others,
                None => {}
            }
        }
        self.denominator *= own;
    }

    pub fn fraction(&self, index: usize) -> Fraction {
        match self.numerators.get(index) {
            Some(numerator) if !numerator.is_zero() => {
                Fraction { numerator: numerator.clone(), denominator: self.denominator.clone() }
            }
            _ => Fraction::ZERO,
        }
    }
}
