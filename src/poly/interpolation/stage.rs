//! One stage of sparse interpolation, which recovers one more variable modulo a prime.

use smallvec::SmallVec;

use super::Solver;
use super::evaluation::{Progression, Table};
use crate::number::{Field, Random, parallel};
use crate::poly::modular::Vandermonde;

/// The coefficient of one power of the main variable, in the variables recovered so far.
#[derive(Clone, PartialEq)]
pub struct Slot {
    pub power: u64,
    pub monomials: Vec<SmallVec<[u32; 8]>>,
    pub values: Vec<u64>,
}

impl Slot {
    pub fn starting(results: &[Vec<u64>]) -> Vec<Self> {
        let slot = |(&value, power)| Self { power, monomials: vec![SmallVec::new()], values: vec![value] };
        results.iter().flat_map(|result| result.iter().zip(0..).map(slot)).collect()
    }
}

pub struct Stage<'a> {
    pub field: &'a Field,
    pub main: usize,
    /// The other variables. Those before `index` are recovered, and those after stay at `point`.
    pub order: &'a [usize],
    pub index: usize,
    pub point: &'a [u64],
}

impl Stage<'_> {
    pub fn extend(
        &self,
        slots: &[Slot],
        tables: &[Table],
        residues: &[Vec<u64>],
        solver: &Solver,
        random: &mut Random,
    ) -> Option<Vec<Slot>> {
        let field = self.field;
        let base: Vec<u64> = (0..self.index).map(|_| 1 + random.below(field.value() - 1)).collect();
        let node = |monomial: &SmallVec<_>| {
            monomial.iter().zip(&base).fold(1, |node, (&e, &x)| field.mul(node, field.pow(x, u64::from(e))))
        };
        let nodes: Vec<Vec<u64>> = slots.iter().map(|slot| slot.monomials.iter().map(node).collect()).collect();
        let inputs: Vec<Progression> =
            tables.iter().zip(residues).map(|(table, values)| self.progression(table, values.clone(), &base)).collect();
        // One image more than needed shows whether a monomial was missed.
        let count = nodes.iter().map(Vec::len).max()? + usize::from(self.index > 0);
        let cost = count * inputs.iter().map(Progression::cost).sum::<usize>();
        let parts = parallel::map(parallel::ranges(count, cost as u64), cost as u64, |range| {
            let mut images: Vec<_> = inputs.iter().map(|input| input.images(field, range.start)).collect();
            let mut powers: Vec<Vec<u64>> = nodes.iter().map(|n| field.pow_pointwise(n, range.start as u64)).collect();
            let solve = |_| {
                powers.iter_mut().zip(&nodes).for_each(|(power, nodes)| field.mul_pointwise(power, nodes));
                let known: Vec<u64> = slots.iter().zip(&powers).map(|(slot, p)| field.dot(&slot.values, p)).collect();
                solver(&images.iter_mut().filter_map(Iterator::next).collect::<Vec<_>>(), &known)
            };
            range.map(solve).collect::<Option<Vec<_>>>()
        });
        let images: Vec<Vec<Vec<u64>>> = parts.into_iter().collect::<Option<Vec<_>>>()?.into_iter().flatten().collect();
        let cost = nodes.iter().map(|n| n.len().pow(2) * images[0][0].len() / 8).sum::<usize>();
        let slots = parallel::map(slots.iter().zip(&nodes).enumerate(), cost as u64, |(i, (slot, nodes))| {
            self.solve(slot, nodes, &images.iter().map(|image| &image[i][..]).collect::<Vec<_>>())
        });
        slots.into_iter().collect()
    }

    fn progression(&self, table: &Table, mut values: Vec<u64>, base: &[u64]) -> Progression {
        let fixed = self.order[self.index + 1..].iter().map(|&v| (v, self.point[v]));
        table.weigh(self.field, &mut values, fixed);
        let mut ratios = vec![1; values.len()];
        table.weigh(self.field, &mut ratios, self.order.iter().copied().zip(base.iter().copied()));
        Progression::new(table, [self.main, self.order[self.index]], &values, &ratios)
    }

    /// The slot with one more variable, from its images at the first, second, ... powers of the nodes.
    fn solve(&self, slot: &Slot, nodes: &[u64], images: &[&[u64]]) -> Option<Slot> {
        let field = self.field;
        let solutions = Vandermonde::new(field, nodes)?.solve_transposed(images[0].len(), |e, k| images[k][e]);
        let next_powers = field.pow_pointwise(nodes, nodes.len() as u64 + 1);
        let mut extended = Slot { power: slot.power, monomials: Vec::new(), values: Vec::new() };
        for (e, solution) in solutions.iter().enumerate() {
            if images.get(nodes.len()).is_some_and(|spare| spare[e] != field.dot(solution, &next_powers)) {
                return None;
            }
            for (monomial, &value) in slot.monomials.iter().zip(solution).filter(|(_, value)| **value != 0) {
                extended.monomials.push(monomial.iter().copied().chain([e as u32]).collect());
                extended.values.push(value);
            }
        }
        Some(extended)
    }
}
