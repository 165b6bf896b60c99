//! Exact division, with a heap of the products that are still to be subtracted.
//! Monagan and Pearce, Sparse polynomial division using a heap.

use std::collections::BinaryHeap;

use super::{Monomial, Sparse, with_monomials};
use crate::budget::{self, Size};
use crate::number::{Accumulator, Integer};

impl Sparse {
    /// The quotient, if `divisor` is not zero and leaves no remainder over the integers.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        if self.is_zero() || divisor.is_one() {
            return Some(self.clone());
        }
        self.div_by_heap(divisor)
    }

    pub(in crate::poly) fn div_by_heap(&self, divisor: &Self) -> Option<Self> {
        let layout = self.common_layout(divisor);
        with_monomials!(
            layout,
            divide(&self.repacked(layout), &divisor.repacked(layout))
        )
    }
}

fn divide<M: Monomial>(a: &Sparse, b: &Sparse) -> Option<Sparse> {
    let guards = a.layout.guards();
    let load = |p: &Sparse, i| M::load(p.packed(i));
    let (lead, negated_lead) = (load(b, 0), -&b.values[0]);
    let mut quotient = Sparse::with_capacity(a.layout, a.len() / b.len());
    if b.len() == 1 {
        for (monomial, value) in a.all_packed().map(M::load).zip(&a.values) {
            quotient.push(
                &monomial.over(&lead, guards)?,
                value.checked_div_exact(&b.values[0])?,
            );
        }
        return Some(quotient);
    }
    let lowest = load(a, a.len() - 1).over(&load(b, b.len() - 1), guards)?;
    let envelope = M::load(&a.envelope()).over(&M::load(&b.envelope()), guards)?;
    a.values[a.len() - 1].checked_div_exact(&b.values[b.len() - 1])?;

    // Row `j` runs through the products of term `j` of `b` with the terms of the quotient. It is
    // in the heap only once the row above has passed the same term.
    let mut heap: BinaryHeap<(M, usize)> = BinaryHeap::new();
    let mut rows = vec![(0, false); b.len()];
    let mut woken = smallvec::SmallVec::<[usize; 16]>::new();
    let (mut next, mut sum, minus_one) = (0, Accumulator::default(), Integer::from(-1));
    let mut bits = 0;
    loop {
        let from_a = (next < a.len()).then(|| load(a, next));
        let Some(monomial) = from_a.as_ref().max(heap.peek().map(|top| &top.0)).cloned() else {
            return Some(quotient);
        };
        if from_a.as_ref() == Some(&monomial) {
            sum.add_product(&a.values[next], &minus_one);
            next += 1;
        }
        while let Some(&(_, j)) = heap.peek().filter(|top| top.0 == monomial) {
            budget::tick();
            heap.pop();
            sum.add_product(&b.values[j], &quotient.values[rows[j].0]);
            rows[j] = (rows[j].0 + 1, false);
            woken.extend([j, j + 1]);
        }
        let excess = sum.take();
        if !excess.is_zero() {
            let term = monomial
                .over(&lead, guards)
                .filter(|term| *term >= lowest)?;
            envelope.over(&term, guards)?;
            bits += excess.bits();
            budget::require(Size::Terms, quotient.len() as u64);
            crate::poly::product::require_room(1, bits);
            quotient.push(&term, excess.checked_div_exact(&negated_lead)?);
            rows[0].0 += 1;
            woken.push(1);
        }
        for j in woken.drain(..).filter(|&j| j < b.len()) {
            let (column, waiting) = rows[j];
            if !waiting && column < rows[j - 1].0 {
                rows[j].1 = true;
                heap.push((load(b, j).times(&load(&quotient, column)), j));
            }
        }
    }
}
