//! Johnson's product: a heap merges the rows of term products in order.

use std::collections::BinaryHeap;

use crate::budget::{self, Size};
use crate::number::Accumulator;
use crate::poly::Sparse;
use crate::poly::sparse::Monomial;

/// The operands share a layout that holds the product, and `a` is the shorter.
pub fn product<M: Monomial>(a: &Sparse, b: &Sparse) -> Sparse {
    let [left, right] = [a, b].map(|p| p.all_packed().map(M::load).collect::<Vec<_>>());
    let mut product = Sparse::with_capacity(a.layout, a.len() + b.len());
    // A row is in the heap only once the row above has passed the same column.
    let mut heap = BinaryHeap::from([(left[0].times(&right[0]), 0)]);
    let mut columns = vec![0; a.len()];
    let mut sum = Accumulator::default();
    while let Some((monomial, i)) = heap.pop() {
        budget::tick();
        let j = columns[i];
        sum.add_product(&a.values[i], &b.values[j]);
        columns[i] += 1;
        if j + 1 < b.len() && (i == 0 || columns[i - 1] > j + 1) {
            heap.push((left[i].times(&right[j + 1]), i));
        }
        if columns.get(i + 1) == Some(&j) {
            heap.push((left[i + 1].times(&right[j]), i + 1));
        }
        if heap.peek().is_none_or(|next| next.0 != monomial) {
            budget::require(Size::Terms, product.len() as u64);
            product.push(&monomial, sum.take());
        }
    }
    product
}
