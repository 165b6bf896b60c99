//! One step of a linear differential equation with regular singular points, by Taylor's series.

use crate::budget;
use crate::number::ball::Bound;
use crate::number::scalar::{Kernel, Scalar};

/// The terms that are left out are shown to fall by this ratio or faster.
const DECAY: f64 = 0.875;
/// No step takes a greater part of the way to a singular point.
const LONGEST_STEP: f64 = 0.75;
/// A step that needs more terms, beside so many for each bit, is declined.
const MOST_TERMS: i64 = 4_000;
const TERMS_FOR_A_BIT: i64 = 8;

/// The sum of `rows[j][i]*t^j*D^i(f)` is zero, where `D` is `t*d/dt`. The highest power of `D` has for its
/// coefficient the product of the `1 - u*t` over the arguments.
pub struct Equation<K> {
    pub rows: Vec<Vec<Scalar<K>>>,
    pub arguments: Vec<Scalar<K>>,
}

/// The series in `x` of each `D^i(f)` below the order, where `t = from + x*(to - from)`.
struct Expansion<K> {
    /// The highest `D^i(f)` is the sum of `x^j*numerator[i][j]*D^i(f)`, divided by each `1 - ratio*x`.
    numerator: Vec<Vec<Scalar<K>>>,
    ratios: Vec<Scalar<K>>,
    /// `t` is proportional to `1 + stretch*x`.
    stretch: Scalar<K>,
    /// The latest coefficients, from that of `x^n` back.
    latest: Vec<Vec<Scalar<K>>>,
    /// The coefficient of `x^(n - 1)` after each division.
    quotients: Vec<Scalar<K>>,
    n: i64,
}

/// The polynomial times `constant + slope*x`. The coefficients rise.
pub fn product_with_linear<K: Kernel>(
    polynomial: &[Scalar<K>],
    constant: &Scalar<K>,
    slope: &Scalar<K>,
) -> Vec<Scalar<K>> {
    let mut product = vec![constant.integer(0)];
    for (k, coefficient) in polynomial.iter().enumerate() {
        product[k] = &product[k] + coefficient * constant;
        product.push(coefficient * slope);
    }
    product
}

impl<K: Kernel> Equation<K> {
    pub fn order(&self) -> usize {
        self.rows[0].len() - 1
    }

    /// The values of the `D^i(f)` at `to`, from those at `from`.
    pub fn step(&self, from: &Scalar<K>, to: &Scalar<K>, state: Vec<Scalar<K>>) -> Option<Vec<Scalar<K>>> {
        let bits = i64::from(from.0.bits());
        let mut expansion = self.expansion(from, to, &state);
        if !expansion.ratios.iter().all(|ratio| ratio.above().to_f64() < LONGEST_STEP) {
            return None;
        }
        let is_real = expansion.numerator.iter().flatten().chain(&expansion.ratios).chain(&state).all(Scalar::is_real)
            && expansion.stretch.is_real();
        let mut sums = state;
        while expansion.n < MOST_TERMS + TERMS_FOR_A_BIT * bits {
            budget::tick();
            for _ in 0..4 {
                expansion.advance();
                sums.iter_mut().zip(&expansion.latest[0]).for_each(|(sum, term)| *sum = &*sum + term);
            }
            let is_negligible = |terms: &Vec<Scalar<K>>| {
                terms.iter().zip(&sums).all(|(term, sum)| term.above() <= sum.above().shifted(-bits))
            };
            if !sums[0].is_finite() {
                return None;
            } else if !expansion.latest.iter().all(is_negligible) {
                continue;
            } else if !K::IS_CERTIFIED {
                return Some(sums);
            } else if let Some(tails) = expansion.tails() {
                return Some(sums.into_iter().zip(tails).map(|(sum, tail)| sum.with_error(tail, is_real)).collect());
            }
        }
        None
    }

    fn expansion(&self, from: &Scalar<K>, to: &Scalar<K>, state: &[Scalar<K>]) -> Expansion<K> {
        let (length, zero) = (to - from, from.integer(0));
        let gaps: Vec<_> = self.arguments.iter().map(|u| 1 - u * from).collect();
        let scale = gaps.iter().fold(from.integer(-1), |scale, gap| scale / gap);
        let coefficient = |i: usize| {
            self.rows.iter().rev().fold(Vec::new(), |horner, row| {
                let mut horner = product_with_linear(&horner, from, &length);
                horner[0] = &horner[0] + &row[i] * &scale;
                horner
            })
        };
        let mut latest = vec![vec![zero.clone(); state.len()]; self.rows.len()];
        latest[0] = state.to_vec();
        Expansion {
            numerator: (0..self.order()).map(coefficient).collect(),
            ratios: self.arguments.iter().zip(&gaps).map(|(u, gap)| u * &length / gap).collect(),
            stretch: &length / from,
            latest,
            quotients: vec![zero; gaps.len()],
            n: 0,
        }
    }
}

impl<K: Kernel> Expansion<K> {
    fn advance(&mut self) {
        let mut highest = self.stretch.integer(0);
        for (i, polynomial) in self.numerator.iter().enumerate() {
            for (coefficient, terms) in polynomial.iter().zip(&self.latest) {
                highest = highest + coefficient * &terms[i];
            }
        }
        for (quotient, ratio) in self.quotients.iter_mut().zip(&self.ratios) {
            highest = highest + ratio * &*quotient;
            *quotient = highest.clone();
        }
        // Each obeys `(1 + stretch*x)*y' = stretch*D(y)`.
        let factor = &self.stretch / (self.n + 1);
        self.latest.rotate_right(1);
        for i in 0..self.numerator.len() {
            let next = &factor * (self.latest[1].get(i + 1).unwrap_or(&highest) - &self.latest[1][i] * self.n);
            self.latest[0][i] = next;
        }
        self.n += 1;
    }

    /// Bounds on the sums of all later terms. By induction the term `k` places on of `D^i(f)` is at most
    /// `size*spread^i*DECAY^k`: it is so for `i` up to the order, given that `stretch*(spread + n) <= DECAY*n`.
    fn tails(&self) -> Option<Vec<Bound>> {
        let (one, decay, stretch) = (Bound::power_of_two(0), Bound::new(DECAY, 0), self.stretch.above());
        let room = decay.minus_below(stretch).times(Bound::new(self.n as f64, 0)).over(stretch);
        let spread_bits = room.exponent() - 2;
        let weighed = |value: &Scalar<K>, i: usize, sign: i64| value.above().shifted(sign * i as i64 * spread_bits);
        let terms = self.latest.iter().flat_map(|terms| terms.iter().enumerate());
        let mut size = terms.map(|(i, term)| weighed(term, i, -1)).fold(Bound::ZERO, Bound::max);
        // The terms of the numerator, and then of each quotient, are within so many times the size.
        let mut gain = self.numerator.iter().enumerate().fold(one, |gain, (i, polynomial)| {
            gain.plus(polynomial.iter().rev().fold(Bound::ZERO, |sum, own| sum.over(decay).plus(weighed(own, i, 1))))
        });
        for (quotient, ratio) in self.quotients.iter().zip(&self.ratios) {
            gain = gain.over(one.minus_below(ratio.above().over(decay)));
            size = size.max(quotient.above().over(gain));
        }
        let order = self.numerator.len() as i64;
        let tail = |i: i64| size.shifted(i * spread_bits).times(Bound::new(DECAY / (1.0 - DECAY), 0));
        let holds = !room.is_zero() && room.is_finite() && gain <= one.shifted(order * spread_bits);
        holds.then(|| (0..order).map(tail).collect())
    }
}
