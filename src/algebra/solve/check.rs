//! Whether a candidate is a solution.

use std::fmt;

use super::Solution;
use super::candidates::Candidate;
use crate::algebra::constants::neat;
use crate::error::{Error, Result};
use crate::expr::Function::*;
use crate::expr::{Assumptions, Constant, Expr, Kernels, Kind, Point, Signs, Symbol, polynomial};

/// `formula` has one of `signs`.
#[derive(Clone, PartialEq)]
pub struct Condition {
    pub(super) formula: Expr,
    pub(super) signs: Signs,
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
    /// Without positive constant factors, and without what no integer can make zero.
    fn reduced(self, integers: &[Symbol]) -> Self {
        let Some(found) = Some(&self.formula).filter(|f| !f.is_constant()).and_then(|f| polynomial::factor(f).ok())
        else {
            return self;
        };
        let misses_integers = |factor: &Expr| {
            let is_odd = |k| matches!(polynomial::dense(factor, k).as_deref(), Ok([b, a]) if (b / a).as_number().is_some_and(|root| !root.is_integer()));
            self.signs == Signs::NONZERO && integers.iter().any(is_odd)
        };
        let (constant, rest) =
            found.to_expr().split_factors(|factor| factor.is_constant() || misses_integers(factor.base()));
        match constant.signs() {
            _ if self.signs == Signs::NONZERO && misses_integers(&self.formula) => {
                Self { formula: Expr::one(), ..self }
            }
            signs if rest.size() <= self.formula.size() && signs.is_positive() => Self { formula: rest, ..self },
            signs if rest.size() < self.formula.size() && signs.is_negative() => {
                Self { formula: rest, signs: -self.signs }
            }
            _ => self,
        }
    }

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
        let is_constant = formula.is_constant();
        let is_parameter = |kernel: &Expr| kernel.as_symbol().is_some_and(|symbol| !integers.contains(symbol));
        let is_generic = || Kernels::of_fractions([formula]).list().iter().all(is_parameter);
        match formula.vanishes() {
            Some(true) => return Some(signs.allows(Signs::ZERO)),
            Some(false) if *signs == Signs::ZERO && (is_constant || is_generic()) => return Some(false),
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
    equations: Vec<Expr>,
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
        Self {
            equations: equations.to_vec(),
            unknowns: unknowns.iter().map(Expr::from).collect(),
            demands: all,
            integers: Vec::new(),
        }
    }

    /// A number that is known to make the equation zero where that is defined.
    pub fn allowed(&self, value: &Expr) -> Result<Option<Solution>> {
        self.under(value, Vec::new(), None)
    }

    pub fn solves(&self, candidate: &Candidate) -> Result<Option<Solution>> {
        let Candidate { value, needs, is_sure } = candidate;
        let is_counted = |own: &Condition| self.integers.iter().any(|k| own.formula.contains(k));
        let mut reality: Vec<Condition> =
            value.symbols().iter().flat_map(|symbol| domain(value, symbol, true)).collect();
        reality.retain(|own| own.signs != Signs::NONZERO || is_counted(own));
        if reality.is_empty() || value.has_constant(Constant::I) {
            reality.push(Condition { formula: value.clone(), signs: Signs::REAL });
        }
        let equation = (!is_sure).then(|| Condition { formula: self.equations[0].clone(), signs: Signs::ZERO });
        self.under(value, [needs.clone(), reality].concat(), equation)
    }

    fn under(&self, value: &Expr, first: Vec<Condition>, last: Option<Condition>) -> Result<Option<Solution>> {
        let demands = first.iter().chain(&self.demands).chain(&last);
        Ok(self
            .left_open(std::slice::from_ref(value), demands)?
            .map(|conditions| Solution { value: value.clone(), conditions }))
    }

    /// For values that are known to make a system zero where that is defined.
    pub fn conditions(&self, values: &[Expr]) -> Result<Option<Vec<Condition>>> {
        self.left_open(values, self.demands.iter())
    }

    /// What is left open of `demands` at `values`; `None` if one of them fails.
    fn left_open<'a>(
        &self,
        values: &[Expr],
        demands: impl Iterator<Item = &'a Condition>,
    ) -> Result<Option<Vec<Condition>>> {
        let pairs: Vec<(Expr, Expr)> = self.unknowns.iter().cloned().zip(values.iter().cloned()).collect();
        let mut conditions: Vec<Condition> = Vec::new();
        let mut assumptions = Assumptions::current();
        for Condition { formula, signs } in demands {
            let (condition, verdict) = assumptions.enter(|| {
                let formula = self.without_whole_turns(&formula.subs_all(&pairs).refresh());
                let formula = if formula.is_constant() || formula.is_undefined() { formula } else { neat(&formula) };
                let condition = Condition { formula, signs: *signs }.reduced(&self.integers);
                let verdict = condition.holds(&self.integers);
                // What follows is judged where this holds.
                let is_possible = verdict.is_some() || Assumptions::assume(&condition.formula, condition.signs).is_ok();
                (condition, if is_possible { verdict } else { Some(false) })
            });
            match verdict {
                Some(true) => {}
                Some(false) => return Ok(None),
                None if condition.formula.is_constant() => {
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
    /// Whether a condition may hold for some remainders of `k` only.
    pub(super) fn depends_on(&self, k: &Symbol) -> bool {
        let is_wave = &mut |part: &Expr| part.as_unary().is_some_and(|call| call.0.is_circular()) && part.contains(k);
        self.conditions.iter().any(|condition| condition.formula.any(is_wave))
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
