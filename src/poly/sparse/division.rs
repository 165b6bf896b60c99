//! Exact division: on a grid if dense, else with a heap of the products still to be subtracted.
//! Monagan and Pearce, Sparse polynomial division using a heap.

use std::collections::BinaryHeap;

use smallvec::SmallVec;

use super::{Grid, Monomial, Sparse, with_monomials};
use crate::budget::{self, Size};
use crate::number::{Accumulator, Integer, max_bits};
use crate::poly::Dense;
use crate::poly::product::array::{self, Overflow};
use crate::poly::product::kronecker_cost;
use crate::poly::product::sums::{Cell, with_cell};

/// A grid pays from so many terms in the divisor, if it has at most so many places for each term
/// of the dividend.
const GRID_TERMS: usize = 6;
const GRID_SPARSITY: u64 = 150;

impl Sparse {
    /// The quotient, if `divisor` is not zero and leaves no remainder over the integers.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        if self.is_zero() || divisor.is_one() {
            return Some(self.clone());
        }
        if self == divisor {
            return Some(Self::one());
        }
        let grid = (divisor.len() >= GRID_TERMS).then(|| Grid::new(&self.degrees(), GRID_SPARSITY * self.len() as u64));
        match grid.flatten() {
            Some(grid) => self.div_on_grid(divisor, &grid),
            None => self.div_by_heap(divisor),
        }
    }

    /// Divides the images in one variable. Their quotient is the true one if its degrees fit.
    fn div_on_grid(&self, divisor: &Self, grid: &Grid) -> Option<Self> {
        let mut room = self.degrees();
        for (variable, degree) in divisor.degrees().iter().enumerate() {
            let side = room.get_mut(variable)?;
            *side = side.checked_sub(*degree)?;
        }
        let pairs =
            divisor.len() as f64 * room.iter().map(|&side| side as f64 + 1.0).product::<f64>() * self.len() as f64
                / grid.size as f64;
        // The size of the quotient is a guess. If it is wrong, the cells overflow and say so.
        let (dividend_bits, divisor_bits) = (max_bits(&self.values), max_bits(&divisor.values));
        let bits = [dividend_bits.saturating_sub(divisor_bits) + 8, divisor_bits];
        let cell = Cell::holding(bits, divisor.len());
        let by_transforms = kronecker_cost(grid.size as u64, dividend_bits).saturating_mul(3);
        let quotient = if pairs * cell.cost(bits) as f64 > by_transforms as f64 {
            let [a, b] = [self, divisor].map(|p| Dense::new(grid.spread(p)));
            grid.gather(a.div_exact(&b)?.into_coefficients())
        } else {
            let narrow = with_cell!(cell, S => array::quotient::<S>(self, divisor, grid));
            match narrow.or_else(|_| array::quotient::<Accumulator>(self, divisor, grid)) {
                Ok(quotient) => quotient?,
                Err(Overflow) => return self.div_by_heap(divisor),
            }
        };
        quotient.degrees().iter().zip(room).all(|(&degree, side)| degree <= side).then_some(quotient)
    }

    pub(in crate::poly) fn div_by_heap(&self, divisor: &Self) -> Option<Self> {
        let layout = self.common_layout(divisor);
        with_monomials!(layout, divide(&self.repacked(layout), &divisor.repacked(layout)))
    }
}

fn divide<M: Monomial>(a: &Sparse, b: &Sparse) -> Option<Sparse> {
    let guards = a.layout.guards();
    let load = |p: &Sparse, i| M::load(p.packed(i));
    let (lead, negated_lead) = (load(b, 0), -&b.values[0]);
    let mut quotient = Sparse::with_capacity(a.layout, a.len() / b.len());
    if b.len() == 1 {
        for (monomial, value) in a.all_packed().map(M::load).zip(&a.values) {
            quotient.push(&monomial.over(&lead, guards)?, value.checked_div_exact(&b.values[0])?);
        }
        return Some(quotient);
    }
    let lowest = load(a, a.len() - 1).over(&load(b, b.len() - 1), guards)?;
    let envelope = M::load(&a.envelope()).over(&M::load(&b.envelope()), guards)?;
    a.values[a.len() - 1].checked_div_exact(&b.values[b.len() - 1])?;

    // Row `j` runs through the products of term `j` of `b` with the terms of the quotient. It is
    // in the heap only once the row above has passed the same term.
    let mut heap: BinaryHeap<(M, usize)> = BinaryHeap::new();
    let mut rows = SmallVec::<[_; 8]>::from_elem((0, false), b.len());
    let rows = rows.as_mut_slice();
    let mut woken = SmallVec::<[usize; 16]>::new();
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
            woken.push(j);
            woken.push(j + 1);
        }
        let excess = sum.take();
        if !excess.is_zero() {
            let term = monomial.over(&lead, guards).filter(|term| *term >= lowest)?;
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
