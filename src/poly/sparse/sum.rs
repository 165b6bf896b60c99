//! Sums, by merging and by sorting.

use std::cmp::Ordering;
use std::ops::{Add, Neg, Sub};

use super::{Monomial, Sparse, with_monomials};
use crate::budget::{self, Size};
use crate::number::binary_operator;

impl Sparse {
    pub fn sum(mut parts: Vec<Self>) -> Self {
        parts.retain(|part| !part.is_zero());
        match &parts[..] {
            [] | [_] => return parts.pop().unwrap_or_default(),
            [a, b] => return a + b,
            _ => {}
        }
        let mut layout = parts[0].layout;
        if parts.iter().any(|part| part.layout != layout) {
            let variables = parts.iter().map(|part| part.degrees().len()).max().unwrap_or(0);
            layout = parts.iter().fold(layout, |layout, part| layout.join(part.layout, variables));
        }
        let mut all = Self::with_capacity(layout, parts.iter().map(Self::len).sum());
        for mut part in parts {
            budget::tick();
            all.monomials.extend_from_slice(&part.repacked(layout).monomials);
            all.values.append(&mut part.values);
        }
        all.sorted()
    }

    /// The sum of parts in one layout, each of which lies wholly above the next.
    pub(in crate::poly) fn concatenated(mut parts: Vec<Self>) -> Self {
        let count: usize = parts.iter().map(Self::len).sum();
        budget::require(Size::Terms, count as u64);
        if parts.len() == 1 {
            return parts.swap_remove(0);
        }
        let mut whole = Self::with_capacity(parts[0].layout, count);
        for mut part in parts {
            whole.monomials.extend_from_slice(&part.monomials);
            whole.values.append(&mut part.values);
        }
        whole
    }

    /// Puts terms in order and collects like ones.
    pub(in crate::poly) fn sorted(self) -> Self {
        if self.all_packed().is_sorted_by(|a, b| a > b) {
            return self;
        }
        with_monomials!(self.layout, sort(self))
    }

    fn combine(&self, other: &Self, negate: bool) -> Self {
        let layout = self.common_layout(other);
        with_monomials!(layout, merge(&self.repacked(layout), &other.repacked(layout), negate))
    }
}

fn sort<M: Monomial>(mut terms: Sparse) -> Sparse {
    let mut order: Vec<(M, usize)> = terms.all_packed().map(M::load).zip(0..).collect();
    order.sort_unstable_by(|a, b| b.0.cmp(&a.0));
    let mut sum = Sparse::with_capacity(terms.layout, order.len());
    for like in order.chunk_by(|a, b| a.0 == b.0) {
        budget::tick();
        let mut value = std::mem::take(&mut terms.values[like[0].1]);
        like[1..].iter().for_each(|&(_, i)| value += &terms.values[i]);
        sum.push(&like[0].0, value);
    }
    budget::require(Size::Terms, sum.len() as u64);
    sum
}

fn merge<M: Monomial>(a: &Sparse, b: &Sparse, negate: bool) -> Sparse {
    let mut sum = Sparse::with_capacity(a.layout, a.len() + b.len());
    let mut left = a.all_packed().map(M::load).zip(&a.values).peekable();
    for (monomial, value) in b.all_packed().map(M::load).zip(&b.values) {
        budget::tick();
        let mut like = None;
        while let Some((next, other)) = left.peek() {
            match next.cmp(&monomial) {
                Ordering::Less => break,
                Ordering::Equal => like = Some(*other),
                Ordering::Greater => sum.push(next, (*other).clone()),
            }
            left.next();
        }
        let total = match (like, negate) {
            (None, false) => value.clone(),
            (None, true) => -value,
            (Some(other), false) => other + value,
            (Some(other), true) => other - value,
        };
        sum.push(&monomial, total);
    }
    left.for_each(|(monomial, value)| sum.push(&monomial, value.clone()));
    budget::require(Size::Terms, sum.len() as u64);
    sum
}

impl Add for &Sparse {
    type Output = Sparse;
    fn add(self, other: Self) -> Sparse {
        self.combine(other, false)
    }
}
binary_operator!(Sparse, Add, add, AddAssign, add_assign);

impl Sub for &Sparse {
    type Output = Sparse;
    fn sub(self, other: Self) -> Sparse {
        self.combine(other, true)
    }
}
binary_operator!(Sparse, Sub, sub, SubAssign, sub_assign);

impl Neg for &Sparse {
    type Output = Sparse;
    fn neg(self) -> Sparse {
        self.map_values(|value| -value)
    }
}

impl Neg for Sparse {
    type Output = Self;
    fn neg(mut self) -> Self {
        self.values.iter_mut().for_each(|value| *value = -std::mem::take(value));
        self
    }
}
