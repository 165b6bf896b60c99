//! Products and quotients in a dense array: a window, small enough for the cache, slides down the
//! grid of monomials.

use super::sums::Sum;
use crate::budget::{self, Size};
use crate::number::{Integer, max_bits, parallel};
use crate::poly::Sparse;
use crate::poly::sparse::Grid;

const WINDOW_BYTES: usize = 1 << 18;

/// The terms of a polynomial by their places, falling.
struct Placed<S: Sum> {
    places: Vec<usize>,
    factors: Vec<S::Factor>,
}

impl<S: Sum> Placed<S> {
    fn new(p: &Sparse, grid: &Grid) -> Option<Self> {
        Some(Self { places: grid.places(p), factors: S::factors(&p.values)? })
    }

    /// Adds the products of one term with those from `*cursor` on, as far as they fall in the
    /// window that starts at `low`.
    #[inline]
    fn add_row(&self, window: &mut [S], low: usize, place: usize, factor: &S::Factor, cursor: &mut usize) {
        let offset = place.wrapping_sub(low);
        let mut count = 0;
        for (other_place, other) in self.places[*cursor..].iter().zip(&self.factors[*cursor..]) {
            let Some(cell) = window.get_mut(offset.wrapping_add(*other_place)) else {
                break;
            };
            cell.add_product(factor, other);
            count += 1;
        }
        *cursor += count;
        (0..=count / 64).for_each(|_| budget::tick());
    }
}

fn window<S: Sum>(places: usize) -> Vec<S> {
    std::iter::repeat_with(S::default).take(places.min(WINDOW_BYTES / size_of::<S>())).collect()
}

/// The rough nanoseconds, apart from the arithmetic, with so many rows and cells of so many bytes.
pub fn overhead(grid: &Grid, rows: u64, cell_bytes: u64) -> u64 {
    let bytes = grid.size as u64 * cell_bytes;
    bytes / 32 + rows * 5 * (bytes / WINDOW_BYTES as u64)
}

/// The sums must fit the cells. Fails if the coefficients do not.
pub fn product<S: Sum>(a: &Sparse, b: &Sparse, grid: &Grid, cost: u64) -> Option<Sparse> {
    let (a, b) = (Placed::<S>::new(a, grid)?, Placed::<S>::new(b, grid)?);
    let end = a.places[0] + b.places[0] + 1;
    let parts = parallel::map(parallel::uneven_ranges(end, cost), cost, |range| {
        let (bottom, mut high) = (end - range.end, end - range.start);
        let mut cursors: Vec<usize> = a.places.iter().map(|x| b.places.partition_point(|y| x + y >= high)).collect();
        let (mut cells, mut part) = (window::<S>(range.len()), Sparse::with_capacity(grid.layout, 0));
        while high > bottom {
            let low = high.saturating_sub(cells.len()).max(bottom);
            let cells = &mut cells[..high - low];
            for ((&place, factor), cursor) in a.places.iter().zip(&a.factors).zip(&mut cursors) {
                b.add_row(cells, low, place, factor, cursor);
            }
            for (k, cell) in cells.iter_mut().enumerate().rev().filter(|(_, cell)| !cell.is_clear()) {
                grid.push(&mut part, low + k, cell.take());
            }
            budget::require(Size::Terms, part.len() as u64);
            high = low;
        }
        part
    });
    Some(Sparse::concatenated(parts))
}

/// The coefficients outgrew the cells.
pub struct Overflow;

/// The exact quotient of the images in one variable, if there is one. `grid` holds both.
pub fn quotient<S: Sum>(a: &Sparse, b: &Sparse, grid: &Grid) -> Result<Option<Sparse>, Overflow> {
    let (places, divisor) = (grid.places(a), Placed::<S>::new(b, grid).ok_or(Overflow)?);
    // A true quotient is seldom larger than the dividend, while a false one grows without end.
    let room = S::BITS.saturating_sub(max_bits(&b.values) + u64::from(b.len().ilog2()) + 1);
    let room = room.min(max_bits(&a.values) + 64);
    let mut quotient = Sparse::with_capacity(grid.layout, 0);
    let mut rows: Vec<(usize, S::Factor, usize)> = Vec::new();
    let (mut high, mut next) = (places[0] + 1, 0);
    let mut cells = window::<S>(high);
    while high > 0 {
        let low = high.saturating_sub(cells.len());
        let cells = &mut cells[..high - low];
        rows.retain_mut(|(place, factor, cursor)| {
            divisor.add_row(cells, low, *place, factor, cursor);
            *cursor < b.len()
        });
        for k in (0..cells.len()).rev() {
            let is_term = places.get(next) == Some(&(low + k));
            if !is_term && cells[k].is_clear() {
                continue;
            }
            let rest = if is_term { &a.values[next] } else { const { &Integer::ZERO } } - cells[k].take();
            next += usize::from(is_term);
            if rest.is_zero() {
                continue;
            }
            let Some((place, value)) =
                (low + k).checked_sub(divisor.places[0]).zip(rest.checked_div_exact(&b.values[0]))
            else {
                return Ok(None);
            };
            let (factor, mut cursor) = (S::factor(&value).filter(|_| value.bits() <= room).ok_or(Overflow)?, 1);
            divisor.add_row(cells, low, place, &factor, &mut cursor);
            rows.push((place, factor, cursor));
            grid.push(&mut quotient, place, value);
        }
        budget::require(Size::Terms, quotient.len() as u64);
        high = low;
    }
    Ok(Some(quotient))
}
