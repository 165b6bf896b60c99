//! Binomial coefficients as quotients of gammas, and when that may be relied on.
//!
//! Where `n` is a negative integer and `k` an integer, `binomial(n, k)` is not continuous: it is the
//! limit as `n` moves and `k` does not. So Pascal's rule holds there, and the symmetry in `k` does not.

use super::map_kernels;
use crate::budget;
use crate::expr::{Assumptions, Expr, Function, Kind, Point, Symbol, Witness};
use crate::number::Rational;

/// Of one binomial, tried one by one.
const MOST_EXCEPTIONS: i64 = 64;
/// Each gives a few points at which a counterexample is sought.
const SEEDS: u64 = 16;
const PRECISION: u32 = 128;

/// Equal to `binomial(n, k)` unless `n` is a negative integer.
fn binomial_by_gammas(n: &Expr, k: &Expr) -> Expr {
    let rest = (n - k).expand();
    if rest.as_integer().is_some() {
        return Expr::call(Function::Binomial, vec![n.clone(), rest]);
    }
    let factorial = |u: &Expr| Function::Gamma.of(&(u + 1).expand());
    factorial(n) / (factorial(k) * factorial(&rest))
}

/// Equal to `f` for generic real values. A binomial that has no value at those stays.
pub fn without_binomials(f: &Expr) -> Expr {
    map_kernels(f, |kernel| Binomial::read(kernel).map(|own| binomial_by_gammas(own.top, own.bottom)))
}

#[derive(Clone, Copy)]
struct Binomial<'a> {
    top: &'a Expr,
    bottom: &'a Expr,
}

/// How fast each of some symbols moves.
type Direction = Vec<(Symbol, i64)>;

impl<'a> Binomial<'a> {
    fn read(kernel: &'a Expr) -> Option<Self> {
        match kernel.kind() {
            Kind::Call(Function::Binomial, all) if !all[0].as_integer().is_some_and(|top| top.is_negative()) => {
                Some(Self { top: &all[0], bottom: &all[1] })
            }
            _ => None,
        }
    }

    /// The values of its one symbol at which it is not its limit, if they are few. That is so if the
    /// bottom falls more slowly than the top, since it is then 0 from every side once both it and
    /// `top - bottom` are negative.
    fn exceptions(self) -> Option<Vec<(Symbol, Expr)>> {
        let [x] = &(self.top + self.bottom * Expr::pi()).symbols()[..] else {
            return None;
        };
        let slope = |u: &Expr| u.diff(x).as_number().cloned().filter(|slope| !slope.is_zero());
        let (top_slope, start) = (slope(self.top)?, self.top.subs(x, &Expr::zero()));
        let ratio = slope(self.bottom)? / &top_slope;
        let offset = (self.bottom - self.top * Expr::from(ratio.clone())).expand().as_number()?.clone();
        if !ratio.is_positive() || ratio >= Rational::ONE {
            return None;
        }
        let lowest_top = (-&offset / &ratio).min(offset / (Rational::ONE - ratio)).ceil();
        let tops = lowest_top.to_i64().filter(|top| *top >= -MOST_EXCEPTIONS)?..0;
        Some(tops.map(|top| (x.clone(), (top - &start) / Expr::from(top_slope.clone()))).collect())
    }
}

fn speed(u: &Expr, direction: &Direction) -> Expr {
    Expr::sum(direction.iter().map(|(x, rate)| u.diff(x) * *rate))
}

/// Each symbol alone, and each two together and against each other.
fn directions(symbols: &[Symbol]) -> Vec<Direction> {
    let mut all: Vec<Direction> = symbols.iter().map(|x| vec![(x.clone(), 1)]).collect();
    for (place, x) in symbols.iter().enumerate() {
        budget::poll();
        all.extend(symbols[..place].iter().flat_map(|y| [1, -1].map(|rate| vec![(x.clone(), 1), (y.clone(), rate)])));
    }
    all
}

/// Whether `difference`, if it is zero by the relations between gammas, is zero wherever it is defined.
/// It is, if from each point a path along which its binomials are continuous leads away from negative
/// integer tops. Each leg of the path frees some of them.
pub fn is_settled_by_generic_values(difference: &Expr) -> bool {
    let mut calls = Vec::new();
    difference.visit(&mut |part| calls.extend(Binomial::read(part).map(|_| part.clone())));
    let mut left: Vec<Binomial> = calls.iter().filter_map(Binomial::read).collect();
    left.retain(|own| own.top.as_number().is_none() && !(own.top + 1).possible_signs().is_positive());
    if left.is_empty() {
        return true;
    }
    let holds_at = |(x, value): &(Symbol, Expr)| {
        let there = difference.subs(x, value);
        there.is_undefined() || there.equals(&Expr::zero()) == Ok(true)
    };
    let may_move_along = |own: &Binomial, direction: &Direction| {
        (speed(own.top, direction).as_number().is_some() && speed(own.bottom, direction).is_zero())
            || own.exceptions().is_some_and(|all| all.iter().all(holds_at))
    };
    let directions = directions(&difference.symbols());
    while !left.is_empty() {
        let is_leg = |direction: &&Direction| {
            left.iter().any(|own| !speed(own.top, direction).is_zero())
                && left.iter().all(|own| may_move_along(own, direction))
        };
        let Some(leg) = directions.iter().find(is_leg) else {
            return false;
        };
        left.retain(|own| speed(own.top, leg).is_zero());
    }
    true
}

/// For a `difference` that is zero by the relations between gammas, whether it is zero where its binomials jump.
pub fn is_zero_at_integers_too(difference: &Expr) -> Option<bool> {
    if is_settled_by_generic_values(difference) {
        return Some(true);
    }
    let symbols = difference.symbols();
    let facts = Assumptions::about(&symbols);
    let is_allowed = |point: &Witness| {
        let has_its_sign =
            |(x, value): &(Symbol, Rational)| Expr::from(value.clone()).signs().is_within(Expr::from(x).signs());
        point.0.iter().all(has_its_sign) && point.satisfies(&facts)
    };
    let floored = |near: Witness| Witness(near.0.into_iter().map(|(x, value)| (x, value.floor().into())).collect());
    let mut points = (0..SEEDS).flat_map(|seed| Witness::draw(&symbols, 4, seed)).map(floored).filter(is_allowed);
    points.any(|point| point.put_into(difference).enclose(&Point::new(PRECISION)).is_nonzero()).then_some(false)
}
