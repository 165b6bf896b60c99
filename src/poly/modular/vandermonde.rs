//! Vandermonde systems, in quadratic time and on vectors.
//! Zippel, Interpolating polynomials from their values, section 2.

use super::product;
use crate::budget;
use crate::number::Field;

/// Inverts every value that is not zero, with one inversion (Montgomery's trick).
pub fn invert_all(field: &Field, values: &mut [u64]) {
    let mut total = 1;
    let before = |&value: &u64| {
        let next = field.mul(total, value.max(1));
        std::mem::replace(&mut total, next)
    };
    let prefixes: Vec<u64> = values.iter().map(before).collect();
    let mut inverse = field.inverse(total);
    for (value, prefix) in values.iter_mut().zip(prefixes).rev().filter(|(value, _)| **value != 0) {
        (*value, inverse) = (field.mul(inverse, prefix), field.mul(inverse, *value));
    }
}

pub struct Vandermonde<'a> {
    field: &'a Field,
    nodes: &'a [u64],
    /// The monic polynomial whose roots are the nodes.
    master: Vec<u64>,
    /// The inverses of its derivative at the nodes.
    weights: Vec<u64>,
}

impl<'a> Vandermonde<'a> {
    /// The system, if the nodes are distinct.
    pub fn new(field: &'a Field, nodes: &'a [u64]) -> Option<Self> {
        let linear: Vec<[u64; 2]> = nodes.iter().map(|&node| [field.neg(node), 1]).collect();
        let master = product(field, &linear.iter().map(|factor| &factor[..]).collect::<Vec<_>>());
        let mut weights = vec![0; nodes.len()];
        for (k, &c) in master.iter().enumerate().skip(1).rev() {
            budget::tick();
            field.horner_step(&mut weights, nodes, field.mul(c, k as u64));
        }
        invert_all(field, &mut weights);
        (!weights.contains(&0)).then_some(Self { field, nodes, master, weights })
    }

    /// Visits, for each falling `k`, the coefficients of `x^k` in the quotients of the master
    /// polynomial by its linear factors.
    fn for_each_quotient_row(&self, mut visit: impl FnMut(usize, &[u64])) {
        let mut row = vec![0; self.nodes.len()];
        for k in (0..self.nodes.len()).rev() {
            budget::tick();
            self.field.horner_step(&mut row, self.nodes, self.master[k + 1]);
            visit(k, &row);
        }
    }

    /// For each node, the polynomial that is 1 there and 0 at the others.
    pub fn lagrange_basis(&self) -> Vec<Vec<u64>> {
        let mut basis = vec![vec![0; self.nodes.len()]; self.nodes.len()];
        self.for_each_quotient_row(|k, row| basis.iter_mut().zip(row).for_each(|(p, &c)| p[k] = c));
        basis.iter_mut().zip(&self.weights).for_each(|(p, &weight)| self.field.scale(p, weight));
        basis
    }

    /// For each of `count` systems, the `c` with `sum(c[i] * nodes[i]^(k + 1)) = value(system, k)`.
    pub fn solve_transposed(&self, count: usize, value: impl Fn(usize, usize) -> u64) -> Vec<Vec<u64>> {
        let mut solutions = vec![vec![0; self.nodes.len()]; count];
        self.for_each_quotient_row(|k, row| {
            for (system, solution) in solutions.iter_mut().enumerate() {
                match value(system, k) {
                    0 => {}
                    value => self.field.add_scaled(solution, row, value),
                }
            }
        });
        let mut scales = self.nodes.to_vec();
        invert_all(self.field, &mut scales);
        self.field.mul_pointwise(&mut scales, &self.weights);
        solutions.iter_mut().for_each(|solution| self.field.mul_pointwise(solution, &scales));
        solutions
    }
}
