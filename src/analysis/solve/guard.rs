//! Puts a solution back into its equations as they were typed, with numbers for the parameters.

use super::Equation;
use super::system::Tuple;
use crate::budget;
use crate::expr::{Assumptions, Expr, Signs, Symbol, Trouble, Witness};

const WITNESSES: usize = 3;
const PRECISION: u32 = 128;
const TICKS: u64 = 1_000_000;

pub fn passes(equations: &[Equation], unknowns: &[Symbol], tuple: &Tuple, integers: &[Symbol]) -> bool {
    let is_refuted = || {
        let formulas = equations.iter().flat_map(Equation::formulas);
        let mut symbols: Vec<Symbol> = formulas.flat_map(Expr::symbols).filter(|own| !unknowns.contains(own)).collect();
        symbols.extend(tuple.values.iter().flat_map(Expr::symbols));
        integers.iter().try_for_each(Assumptions::assume_integer).is_ok()
            && Witness::draw(&symbols, WITNESSES, 1)
                .filter(|witness| witness.satisfies(&tuple.conditions))
                .any(|witness| fails_at(equations, unknowns, &tuple.values, &witness))
    };
    let is_refuted = Assumptions::current().enter(|| budget::attempt(TICKS, is_refuted)) == Some(true);
    crate::guard::passes(is_refuted, || format!("{:?} solves {} = 0", tuple.values, equations[0].difference))
}

/// Whether an equation is certain not to hold. With parameters, a pole may be met by chance.
fn fails_at(equations: &[Equation], unknowns: &[Symbol], values: &[Expr], witness: &Witness) -> bool {
    let (parameters, point) = (witness.point(PRECISION), witness.point(PRECISION));
    unknowns.iter().zip(values).for_each(|(x, value)| point.set(x.into(), value.enclose(&parameters)));
    let is_on_a_pole = |part: &Expr| {
        let mut poles = part
            .singularities()
            .into_iter()
            .filter(|own| own.trouble == Trouble::Pole && own.unless_positive.is_none());
        poles.any(|pole| Signs::of_ball(&pole.formula.enclose(&point)) == Signs::ZERO)
    };
    equations.iter().any(|equation| {
        equation.difference.enclose(&point).is_nonzero()
            || (witness.0.is_empty() && equation.parts.iter().any(is_on_a_pole))
    })
}
