//! Relaxed multiplication: coefficient `n` of a product from the first `n + 1` of its factors, at
//! the cost of a logarithmic number of fast products. Van der Hoeven, "Relax, but don't be too
//! lazy".
//!
//! The pairs `(i, j)` with both indices from [`BASE`] on are tiled by squares whose side `p` is a
//! power of two: `p..2p` of one factor by `m - p..m` of the other, for each multiple `m` of `p`.
//! Such a square adds to the coefficients from `m` on, and needs only those below `m`.

use super::ladder::{Block, Ladder};
use crate::budget;
use crate::expr::Expr;
use crate::number::Integer;
use crate::series::fraction::Fraction;

const BASE: usize = 16;

/// Everything in it is a cache, so the coefficients may be asked for in any order.
#[derive(Default)]
pub struct Convolution {
    ladders: [Ladder; 2],
    /// The first [`BASE`] coefficients of each factor.
    heads: Option<[Block; 2]>,
    squares: Vec<Square>,
    /// What the squares add to [`BASE`] coefficients, and the index of the first.
    window: Option<(usize, Block)>,
}

struct Square {
    side: usize,
    start: usize,
    product: Block,
}

impl Convolution {
    fn climb(&mut self, factors: [&[Expr]; 2], count: usize) -> bool {
        self.ladders.iter_mut().zip(factors).all(|(ladder, factor)| ladder.climb(factor, count))
    }

    /// Coefficient `n`, if those of the factors are numbers so far. Missing ones are zero.
    pub fn coefficient(&mut self, factors: [&[Expr]; 2], n: usize) -> Option<Fraction> {
        if !self.climb(factors, n + 1) {
            return None;
        }
        let [a, b] = &self.ladders;
        if n < BASE {
            return Some(b.weighted_sum(&a.block(0..n + 1), n, 0));
        }
        let [head_a, head_b] = self.heads.get_or_insert_with(|| [a, b].map(|ladder| ladder.block(0..BASE)));
        let edges = b.weighted_sum(head_a, n, 0).plus(a.weighted_sum(head_b, n, BASE));
        if a.len().min(b.len()) <= BASE {
            return Some(edges);
        }
        let start = n - n % BASE;
        let window = match self.window.take() {
            Some((own, window)) if own == start => window,
            _ => self.gather(start, std::ptr::eq(factors[0], factors[1])),
        };
        let inner = self.window.insert((start, window)).1.fraction(n - start);
        Some(edges.plus(inner))
    }

    fn gather(&mut self, first: usize, is_square: bool) -> Block {
        self.squares.retain(|square| square.start + 2 * square.side > first);
        let mut window = Block::ZERO;
        for side in std::iter::successors(Some(BASE), |side| Some(2 * side)).take_while(|side| 2 * side <= first) {
            let latest = first - first % side;
            for start in [latest - side, latest].into_iter().filter(|start| *start >= 2 * side) {
                let cached = self.squares.iter().position(|square| (square.side, square.start) == (side, start));
                let index = cached.unwrap_or_else(|| {
                    let product = self.square(side, start, is_square);
                    self.squares.push(Square { side, start, product });
                    self.squares.len() - 1
                });
                window.absorb(&self.squares[index].product, first - start..first - start + BASE);
            }
        }
        window
    }

    /// A square and its mirror image, unless it lies on the diagonal.
    fn square(&self, side: usize, start: usize, is_square: bool) -> Block {
        budget::poll();
        let [a, b] = &self.ladders;
        let tile = |early: &Ladder, late: &Ladder| early.block(side..2 * side).times(&late.block(start - side..start));
        let mut product = tile(a, b);
        if start > 2 * side && is_square {
            product.numerators.iter_mut().for_each(|c| *c = &*c << 1);
        } else if start > 2 * side {
            product.absorb(&tile(b, a), 0..2 * side);
        }
        product
    }

    /// The coefficients from `first` to below `count` by one product, if all are numbers.
    pub fn at_once(&mut self, factors: [&[Expr]; 2], first: usize, count: usize) -> Option<Vec<Fraction>> {
        if !self.climb(factors, count) {
            return None;
        }
        let [a, b] = &self.ladders;
        let Block { mut numerators, mut denominator } = a.block(0..count).times(&b.block(0..count));
        if numerators.is_empty() {
            return Some((first..count).map(|_| Fraction::ZERO).collect());
        }
        numerators.resize(count, Integer::ZERO);
        // Coefficient `n` needs only the denominators up to `n`, so the later steps divide it.
        let mut surplus = Integer::ONE;
        let trim = |n: usize| {
            let fraction = Fraction { numerator: numerators[n].div_exact(&surplus), denominator: denominator.clone() };
            let step = a.step(n) * b.step(n);
            denominator = denominator.div_exact(&step);
            surplus *= step;
            fraction
        };
        let mut fractions: Vec<Fraction> = (first..count).rev().map(trim).collect();
        fractions.reverse();
        Some(fractions)
    }
}
