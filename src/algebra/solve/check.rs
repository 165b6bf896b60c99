//! Whether a candidate is a solution.

use std::fmt;

use super::Solution;
use crate::algebra::constants::neat;
use crate::error::{Error, Result};
use crate::expr::Function::*;
use crate::expr::{Assumptions, Expr, Kind, Point, Signs, Symbol};

/// `formula` has one of `signs`.
#[derive(Clone, PartialEq)]
pub struct Condition {
    formula: Expr,
    signs: Signs,
}

impl fmt::Display for Condition {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let relation = match self.signs {
            Signs::ZERO => "= 0",
            Signs::POSITIVE => "> 0",
            Signs::NEGATIVE => "< 0",
            Signs::NONNEGATIVE => ">= 0",
            Signs::NONPOSITIVE => "<= 0",
            Signs::REAL => "is real",
            _ => "!= 0",
        };
        write!(out, "{} {relation}", self.formula)
    }
}

impl Condition {
    /// `None` if it depends on the symbols, or cannot be decided.
    fn holds(&self, integers: &[Symbol]) -> Option<bool> {
        let Self { formula, signs } = self;
        let own = formula.signs();
        if formula.is_undefined() || !own.allows(*signs) {
            return Some(false);
        }
        if own.is_within(*signs) {
            return Some(true);
        }
        let is_constant = formula.symbols().is_empty();
        match formula.vanishes() {
            Some(true) => return Some(signs.allows(Signs::ZERO)),
            Some(false) if *signs == Signs::ZERO && is_constant => return Some(false),
            Some(false) if *signs == Signs::NONZERO && !integers.iter().any(|k| formula.contains(k)) => {
                return Some(true);
            }
            _ => {}
        }
        if is_constant && formula.enclose(&Point::new(256)).im().is_nonzero() {
            return Some(signs.allows(Signs::NONREAL));
        }
        formula.decide_sign().map(|sign| signs.allows(sign.into()))
    }
}

pub struct Checker {
    unknowns: Vec<Expr>,
    /// Inner parts first, so that each makes sense once those before it hold.
    demands: Vec<Condition>,
    pub integers: Vec<Symbol>,
}

/// What it takes for the parts of `f` that have `x` to be defined, and if need be real.
fn domain(f: &Expr, x: &Symbol, is_real: bool) -> Vec<Condition> {
    let mut all = Vec::new();
    f.visit(&mut |part| {
        let needs = match part.kind() {
            _ if !part.contains(x) => vec![],
            Kind::Power(base, exponent) => match (exponent.as_integer().is_some(), exponent.signs().is_positive()) {
                (true, true) => vec![],
                (true, false) => vec![(base.clone(), Signs::NONZERO)],
                (false, true) => vec![(base.clone(), Signs::NONNEGATIVE)],
                (false, false) => vec![(base.clone(), Signs::POSITIVE)],
            },
            Kind::Call(function, arguments) => match (function, &arguments[0]) {
                (Log, u) => vec![(u.clone(), Signs::POSITIVE)],
                (Tan | Sec, u) => vec![(u.cos(), Signs::NONZERO)],
                (Cot | Csc, u) => vec![(u.sin(), Signs::NONZERO)],
                (Coth | Csch | Acsch, u) => vec![(u.clone(), Signs::NONZERO)],
                (Asin | Acos, u) => vec![(1 - u.powi(2), Signs::NONNEGATIVE)],
                (Asec | Acsc, u) => vec![(u.powi(2) - 1, Signs::NONNEGATIVE)],
                (Atanh, u) => vec![(1 - u.powi(2), Signs::POSITIVE)],
                (Acoth, u) => vec![(u.powi(2) - 1, Signs::POSITIVE)],
                (Acosh, u) => vec![(u - 1, Signs::NONNEGATIVE)],
                (Asech, u) => vec![(u.clone(), Signs::POSITIVE), (1 - u, Signs::NONNEGATIVE)],
                _ => vec![(part.clone(), Signs::REAL)],
            },
            _ => vec![],
        };
        for (formula, signs) in needs.into_iter().filter(|need| is_real || need.1 == Signs::NONZERO) {
            let condition = Condition { formula, signs };
            if !all.contains(&condition) {
                all.push(condition);
            }
        }
    });
    all
}

impl Checker {
    pub fn new(equations: &[Expr], unknowns: &[Symbol], is_real: bool) -> Self {
        let mut all = Vec::new();
        for x in unknowns {
            all.extend(equations.iter().flat_map(|f| domain(f, x, is_real)));
            all.extend(Assumptions::about(x).into_iter().map(|(formula, signs)| Condition { formula, signs }));
        }
        let equations =
            equations.iter().filter(|_| is_real).map(|f| Condition { formula: f.clone(), signs: Signs::ZERO });
        Self {
            unknowns: unknowns.iter().map(Expr::from).collect(),
            demands: all.into_iter().chain(equations).collect(),
            integers: Vec::new(),
        }
    }

    /// A number that is known to make the equation zero where that is defined.
    pub fn allowed(&self, value: &Expr) -> Result<Option<Solution>> {
        self.under(value, Vec::new())
    }

    /// A candidate for a real solution.
    pub fn solves(&self, value: &Expr) -> Result<Option<Solution>> {
        let mut reality = Vec::new();
        for symbol in value.symbols() {
            reality.extend(domain(value, &symbol, true).into_iter().filter(|own| own.signs != Signs::NONZERO));
        }
        if reality.is_empty() || value.has_constant(crate::expr::Constant::I) {
            reality = vec![Condition { formula: value.clone(), signs: Signs::REAL }];
        }
        self.under(value, reality)
    }

    fn under(&self, value: &Expr, reality: Vec<Condition>) -> Result<Option<Solution>> {
        Ok(self
            .conditions(std::slice::from_ref(value), reality)?
            .map(|conditions| Solution { value: value.clone(), conditions }))
    }

    /// What is left open of `reality` and of the demands at `values`; `None` if one of them fails.
    pub fn conditions(&self, values: &[Expr], reality: Vec<Condition>) -> Result<Option<Vec<Condition>>> {
        let pairs: Vec<(Expr, Expr)> = self.unknowns.iter().cloned().zip(values.iter().cloned()).collect();
        let mut conditions: Vec<Condition> = Vec::new();
        let mut assumptions = Assumptions::current();
        for Condition { formula, signs } in reality.iter().chain(&self.demands) {
            let (condition, verdict) = assumptions.enter(|| {
                let formula = self.without_whole_turns(&formula.subs_all(&pairs).refresh());
                let formula =
                    if formula.symbols().is_empty() || formula.is_undefined() { formula } else { neat(&formula) };
                let condition = Condition { formula, signs: *signs };
                let verdict = condition.holds(&self.integers);
                // What follows is judged where this holds.
                let is_possible = verdict.is_some() || Assumptions::assume(&condition.formula, *signs).is_ok();
                (condition, if is_possible { verdict } else { Some(false) })
            });
            match verdict {
                Some(true) => {}
                Some(false) => return Ok(None),
                None if condition.formula.symbols().is_empty() => {
                    return Err(Error::math(format!(
                        "cannot decide whether {} = {} is a solution",
                        pairs[0].0, pairs[0].1
                    )));
                }
                None if conditions.contains(&condition) => {}
                None => conditions.push(condition),
            }
        }
        Ok(Some(conditions))
    }

    /// Drops the periods from the angles of circular functions.
    fn without_whole_turns(&self, formula: &Expr) -> Expr {
        formula.rewrite(&mut |part| {
            let (function, angle) = part.as_unary().filter(|call| call.0.is_circular() && !self.integers.is_empty())?;
            let period = if matches!(function, Tan | Cot) { Expr::pi() } else { Expr::pi() * 2 };
            let is_whole =
                |term: &&Expr| self.integers.iter().any(|k| (*term / &period / Expr::from(k)).as_integer().is_some());
            Some(function.of(&Expr::sum(angle.expand().terms().iter().filter(|term| !is_whole(term)).cloned())))
        })
    }
}

impl Solution {
    pub(super) fn depends_on(&self, k: &Symbol) -> bool {
        self.conditions.iter().any(|condition| condition.formula.contains(k))
    }
}

/// The formulas at whose zeros a part of `f` stops being real or smooth.
pub fn edges(f: &Expr, x: &Symbol) -> Vec<Expr> {
    let mut all = Vec::new();
    f.visit(&mut |part| match part.kind() {
        Kind::Call(Abs | Sign, arguments) if part.contains(x) => all.push(arguments[0].clone()),
        Kind::Power(base, exponent) if base.contains(x) && exponent.as_integer().is_none() => all.push(base.clone()),
        _ => {}
    });
    all
}
