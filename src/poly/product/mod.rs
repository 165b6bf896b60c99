//! Products and powers.

pub(super) mod array;
mod blocks;
mod hashing;
mod heap;
mod power;
mod sorting;
pub(super) mod sums;
#[cfg(test)]
mod tests;

use std::ops::Mul;

use super::Sparse;
use super::sparse::{Exponents, Grid, Layout, Monomial, with_monomials};
use crate::budget::{self, Size};
use crate::number::{Accumulator, Convolution, Integer, binary_operator, max_bits};
use sums::{Cell, with_cell};

/// Up to this many pairs of terms, sorting beats every method that needs a plan.
const SORTED_PAIRS: usize = 64;
/// Up to this many terms in the shorter operand, a heap beats a hash table.
const HEAP_ROWS: usize = 4;
/// The rough nanoseconds to file a pair of terms in a table.
const FILING_COST: u64 = 15;
/// Below so many for each term, a product is not worth cutting into blocks.
const PLANNING_COST: u64 = 1000;

/// Refuses a polynomial of so many terms with coefficients of so many bits.
#[inline]
pub(super) fn require_room(terms: u64, bits: u64) {
    /// A polynomial may hold this many times the bits of the largest integer.
    const TOTAL_SIZE_RATIO: u64 = 16;
    budget::require(Size::Terms, terms);
    if terms.saturating_mul(bits) / TOTAL_SIZE_RATIO > Size::IntegerBits.limit() {
        budget::require(Size::IntegerBits, u64::MAX);
    }
}

/// The rough nanoseconds to multiply and add numbers of these sizes.
fn pair_cost(a_bits: u64, b_bits: u64) -> u64 {
    if a_bits.max(b_bits) < 62 {
        return 2;
    }
    20 + a_bits.div_ceil(64) * b_bits.div_ceil(64) * 3 / 4
}

/// The product of two polynomials given by their coefficients, rising. Empty if either is.
pub fn multiply_slices(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let cost = ((a.len() * b.len()) as u64).saturating_mul(pair_cost(max_bits(a), max_bits(b)));
    if a.len().min(b.len()) > 2 && cost > 1000 {
        let convolution = Convolution::new(a, b);
        if convolution.cost() < cost {
            return convolution.product();
        }
    }
    schoolbook(a, b)
}

fn schoolbook(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let mut sum = Accumulator::default();
    let coefficient = |k: usize| {
        budget::tick();
        for i in (k + 1).saturating_sub(b.len())..a.len().min(k + 1) {
            sum.add_product(&a[i], &b[k - i]);
        }
        sum.take()
    };
    (0..a.len() + b.len() - 1).map(coefficient).collect()
}

impl Mul for &Sparse {
    type Output = Sparse;

    fn mul(self, other: Self) -> Sparse {
        let (a, b) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        match (a.is_constant(), b.is_constant()) {
            (true, _) => return b.scale(&a.leading_coefficient()),
            (_, true) => return a.scale(&b.values[0]),
            _ => {}
        }
        let layout = product_layout(a, b);
        let (a, b) = (&*a.repacked(layout), &*b.repacked(layout));
        if a.len() == 1 {
            with_monomials!(layout, by_term(a, b))
        } else if a.len() * b.len() <= SORTED_PAIRS {
            with_monomials!(layout, sorting::product(a, b))
        } else {
            long_product(a, b)
        }
    }
}
binary_operator!(Sparse, Mul, mul, MulAssign, mul_assign);

fn product_layout(a: &Sparse, b: &Sparse) -> Layout {
    let union = |p: &Sparse| p.monomials.iter().fold(0, |bits, word| bits | word);
    if a.layout == b.layout && (union(a) + union(b)) & a.layout.guards() == 0 {
        return a.layout;
    }
    Layout::for_degrees(&product_degrees(a, b))
}

fn product_degrees(a: &Sparse, b: &Sparse) -> Exponents {
    let (mut degrees, more) = (a.degrees(), b.degrees());
    degrees.resize(degrees.len().max(more.len()), 0);
    degrees.iter_mut().zip(more).for_each(|(d, e)| *d += e);
    degrees
}

/// Chooses the algorithm by rough costs. `a` is the shorter, and the layout holds the product.
fn long_product(a: &Sparse, b: &Sparse) -> Sparse {
    let bits = [a, b].map(|p| max_bits(&p.values));
    let (cell, pairs) = (Cell::holding(bits, a.len()), (a.len() * b.len()) as u64);
    let sparse_cost = pairs.saturating_mul(cell.cost(bits) + FILING_COST);
    let grid = Grid::new(&product_degrees(a, b), sparse_cost.min(1 << 36) * 2);
    let places = grid.as_ref().map_or(u64::MAX, |grid| grid.size as u64);
    // Terms may collide or cancel, so only a product far past the limit is refused at once.
    require_room(places.min(pairs).min(Size::Terms.limit()), (bits[0] + bits[1]) / 8);
    if let Some(grid) = grid {
        let cost =
            pairs.saturating_mul(cell.cost(bits)).saturating_add(array::overhead(&grid, a.len() as u64, cell.bytes()));
        let (by_terms, by_kronecker) = (cost.min(sparse_cost), kronecker_cost(places, bits[0] + bits[1]));
        let (best, sum_bits) = (by_terms.min(by_kronecker), bits[0] + bits[1] + u64::from(a.len().ilog2()) + 1);
        if best > PLANNING_COST * b.len() as u64
            && let Some(plan) = blocks::Plan::new(a, b, &grid, sum_bits, best)
        {
            return plan.product(a, b, &grid);
        }
        if by_kronecker < by_terms {
            let left = grid.spread(a);
            let right = (!std::ptr::eq(a, b)).then(|| grid.spread(b));
            return grid.gather(multiply_slices(&left, right.as_ref().unwrap_or(&left)));
        }
        if cost < sparse_cost {
            return with_cell!(cell, S => array::product::<S>(a, b, &grid, cost)).expect("cells that fit");
        }
    }
    let hashed = match cell {
        _ if a.len() <= HEAP_ROWS => None,
        Cell::Word | Cell::Double => {
            with_monomials!(a.layout, hashing::product<i128>(a, b, sparse_cost))
        }
        Cell::Triple | Cell::Sextuple => {
            with_monomials!(a.layout, hashing::product<sums::Wide<6>>(a, b, sparse_cost))
        }
        Cell::Unbounded => None,
    };
    hashed.unwrap_or_else(|| with_monomials!(a.layout, heap::product(a, b)))
}

/// The rough nanoseconds for a product by transforms on a grid, with coefficients of so many bits.
/// A large grid is slower, since it misses the cache and must be mapped afresh.
pub(super) fn kronecker_cost(places: u64, bits: u64) -> u64 {
    if places > 2 * Size::DenseDegree.limit() || places * bits > 1 << 31 {
        return u64::MAX;
    }
    2000 + places * (40 + bits / 2) * (1 + places.isqrt() / 500)
}

fn by_term<M: Monomial>(term: &Sparse, b: &Sparse) -> Sparse {
    let mut product = b.scale(&term.values[0]);
    let monomial = M::load(term.packed(0));
    product.monomials.clear();
    b.all_packed().for_each(|other| monomial.times(&M::load(other)).store(&mut product.monomials));
    product
}
