//! Deals the terms of a sum, or the factors of a product, to the operands of a pattern.
//!
//! The shapes are served first, and of them the one that the fewest parts fit, so a search that
//! must fail mostly does so at once. Bare names follow, and the last takes what is left.

use super::search::{Next, Search};
use super::{Hole, Operands, Shape};
use crate::budget;
use crate::expr::Expr;
use crate::lang::failure::Outcome;

#[derive(Clone, Copy)]
enum Operation {
    Sum,
    Product,
}

/// The parts that are being dealt.
struct Pool<'p> {
    operation: Operation,
    parts: &'p [Expr],
    is_taken: Vec<bool>,
    /// Nothing else in the pattern can fail, so its guard may be asked about what is known so far.
    asks_guard: bool,
}

/// A shape, and the places of the parts that may fit it.
struct Claim<'s> {
    shape: &'s Shape,
    candidates: Vec<usize>,
}

impl<'p> Pool<'p> {
    fn new(operation: Operation, parts: &'p [Expr], asks_guard: bool) -> Self {
        Self { operation, parts, is_taken: vec![false; parts.len()], asks_guard }
    }

    fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.parts.len()).filter(|place| !self.is_taken[*place])
    }

    fn neutral(&self) -> Expr {
        match self.operation {
            Operation::Sum => Expr::zero(),
            Operation::Product => Expr::one(),
        }
    }

    fn rest(&self) -> Expr {
        budget::poll();
        let parts = self.free().map(|place| self.parts[place].clone());
        match self.operation {
            Operation::Sum => Expr::of_some_terms(parts),
            Operation::Product => Expr::product(parts),
        }
    }

    /// The places of the operands of `whole`, if all are here.
    fn places_of(&self, whole: &Expr) -> Option<Vec<usize>> {
        let operands = match self.operation {
            Operation::Sum => whole.terms(),
            Operation::Product => whole.factors(),
        };
        let place = |operand: &Expr| self.free().inspect(|_| budget::tick()).find(|at| self.parts[*at] == *operand);
        operands.iter().map(place).collect()
    }

    fn without(&mut self, places: &[usize], go_on: impl FnOnce(&mut Self) -> Outcome<bool>) -> Outcome<bool> {
        places.iter().for_each(|place| self.is_taken[*place] = true);
        let outcome = go_on(self);
        places.iter().for_each(|place| self.is_taken[*place] = false);
        outcome
    }
}

impl Operands {
    fn fewest_parts(&self) -> usize {
        self.shapes.len() + self.holes.iter().filter(|hole| !hole.is_optional).count()
    }
}

impl<'a> Search<'a> {
    pub(super) fn sum(&mut self, whole: &Shape, terms: &Operands, f: &Expr, next: Next<'_, 'a>) -> Outcome<bool> {
        self.deal(terms, Pool::new(Operation::Sum, f.terms(), self.is_whole_pattern(whole)), next)
    }

    pub(super) fn product(
        &mut self,
        whole: &Shape,
        factors: &Operands,
        parts: &[Expr],
        next: Next<'_, 'a>,
    ) -> Outcome<bool> {
        self.deal(factors, Pool::new(Operation::Product, parts, self.is_whole_pattern(whole)), next)
    }

    /// If no name stands below the bar, what is left there goes to the last one above.
    pub(super) fn quotient(
        &mut self,
        whole: &Shape,
        [above, below]: &[Operands; 2],
        f: &Expr,
        next: Next<'_, 'a>,
    ) -> Outcome<bool> {
        let [numerator, denominator] = f.factors_above_and_below();
        let mut fit_above = |search: &mut Self, left_below: Vec<Expr>| {
            let mut parts = [numerator.clone(), left_below].concat();
            if parts.is_empty() && above.fewest_parts() == 1 {
                parts.push(Expr::one());
            }
            search.product(whole, above, &parts, next)
        };
        let mut pool = Pool::new(Operation::Product, &denominator, false);
        if below.holes.is_empty() {
            let claims = claims(below, &pool);
            return self.serve_shapes(&claims, &mut pool, &mut |search, pool| {
                fit_above(search, pool.free().map(|place| pool.parts[place].recip()).collect())
            });
        }
        self.deal(below, pool, &mut |search| fit_above(search, Vec::new()))
    }

    fn deal(&mut self, operands: &Operands, mut pool: Pool, next: Next<'_, 'a>) -> Outcome<bool> {
        let count = pool.parts.len();
        if count < operands.fewest_parts() || (operands.holes.is_empty() && count > operands.shapes.len()) {
            return Ok(false);
        }
        let claims = claims(operands, &pool);
        self.serve_shapes(&claims, &mut pool, &mut |search, pool| search.serve_holes(&operands.holes, pool, next))
    }

    fn serve_shapes(
        &mut self,
        claims: &[Claim],
        pool: &mut Pool,
        next: &mut dyn FnMut(&mut Self, &mut Pool) -> Outcome<bool>,
    ) -> Outcome<bool> {
        let mut claims = self.narrowed(claims, pool)?;
        let Some(rarest) = (0..claims.len()).min_by_key(|at| claims[*at].candidates.len()) else {
            return next(self, pool);
        };
        let Claim { shape, candidates } = claims.remove(rarest);
        if candidates.is_empty() || (pool.asks_guard && self.is_ruled_out()?) {
            return Ok(false);
        }
        let parts = pool.parts;
        for place in candidates {
            let mut go_on = |search: &mut Self| pool.without(&[place], |pool| search.serve_shapes(&claims, pool, next));
            if self.formula(shape, &parts[place], &mut go_on)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Without the candidates that are taken, or that the names bound so far rule out.
    fn narrowed<'s>(&mut self, claims: &[Claim<'s>], pool: &Pool) -> Outcome<Vec<Claim<'s>>> {
        let narrow = |claim: &Claim<'s>| {
            let mut candidates = Vec::new();
            for &place in claim.candidates.iter().filter(|place| !pool.is_taken[**place]) {
                if self.formula(claim.shape, &pool.parts[place], &mut |_| Ok(true))? {
                    candidates.push(place);
                }
            }
            Ok(Claim { shape: claim.shape, candidates })
        };
        claims.iter().map(narrow).collect()
    }

    fn serve_holes(&mut self, holes: &[Hole], pool: &mut Pool, next: Next<'_, 'a>) -> Outcome<bool> {
        budget::tick();
        if let Some(known) = holes.iter().position(|hole| self.found[hole.index].is_some()) {
            let (hole, others) = (holes[known], [&holes[..known], &holes[known + 1..]].concat());
            let places = match self.found[hole.index].as_ref().and_then(|value| value.as_formula()) {
                Some(value) if hole.is_optional && value == pool.neutral() => Some(Vec::new()),
                value => value.and_then(|value| pool.places_of(&value)),
            };
            let mut go_on = |places: Vec<usize>| pool.without(&places, |pool| self.serve_holes(&others, pool, next));
            return places.map_or(Ok(false), &mut go_on);
        }
        let is_empty = pool.free().next().is_none();
        match holes {
            [] => Ok(is_empty && next(self)?),
            [first, ..] if is_empty && !first.is_optional => Ok(false),
            _ if pool.asks_guard && self.is_ruled_out()? => Ok(false),
            [last] => self.fill(*last, pool.rest().into(), next),
            [first, others @ ..] => {
                for place in pool.free().collect::<Vec<_>>() {
                    let part = pool.parts[place].clone().into();
                    let mut go_on =
                        |search: &mut Self| pool.without(&[place], |pool| search.serve_holes(others, pool, next));
                    if self.fill(*first, part, &mut go_on)? {
                        return Ok(true);
                    }
                }
                let nothing = pool.neutral().into();
                Ok(first.is_optional
                    && self.fill(*first, nothing, &mut |search| search.serve_holes(others, pool, next))?)
            }
        }
    }
}

fn claims<'s>(operands: &'s Operands, pool: &Pool) -> Vec<Claim<'s>> {
    operands.shapes.iter().map(|shape| Claim { shape, candidates: pool.free().collect() }).collect()
}
