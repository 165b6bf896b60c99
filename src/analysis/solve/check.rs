//! Whether a candidate is a solution.

use super::candidates::Candidate;
use super::{Equation, Solution};
use crate::algebra::constants::neat;
use crate::algebra::with_absolute_values;
use crate::analysis::domain::{Demand, Values, demands};
use crate::error::{Error, Result};
use crate::expr::{Assumptions, Constant, Domain, Expr, Fact, Function, Signs, Symbol, polynomial};

/// Without positive constant factors, and without what no integer can make zero.
fn reduced(fact: Fact, integers: &[Symbol]) -> Fact {
    let Some(found) = Some(&fact.formula).filter(|f| !f.is_constant()).and_then(|f| polynomial::factor(f).ok()) else {
        return fact;
    };
    let misses_integers = |factor: &Expr| {
        let is_odd = |k| matches!(polynomial::dense(factor, k).as_deref(), Ok([b, a]) if (b / a).as_number().is_some_and(|root| !root.is_integer()));
        fact.signs == Signs::NONZERO && integers.iter().any(is_odd)
    };
    let (constant, rest) =
        found.to_expr().split_factors(|factor| factor.is_constant() || misses_integers(factor.base()));
    match constant.signs() {
        _ if fact.signs == Signs::NONZERO && misses_integers(&fact.formula) => Fact { formula: Expr::one(), ..fact },
        signs if rest.size() <= fact.formula.size() && signs.is_positive() => Fact { formula: rest, ..fact },
        signs if rest.size() < fact.formula.size() && signs.is_negative() => Fact { formula: rest, signs: -fact.signs },
        _ => fact,
    }
}

/// `None` if it depends on the symbols, or cannot be decided.
fn holds(Fact { formula, signs }: &Fact, integers: &[Symbol]) -> Option<bool> {
    let decided = |own: Signs| if own.is_within(*signs) { Some(true) } else { (!own.allows(*signs)).then_some(false) };
    if formula.is_undefined() {
        return Some(false);
    }
    if let Some(verdict) = decided(formula.signs()) {
        return Some(verdict);
    }
    // An integer parameter is not generic: each of its values counts.
    let is_generic = !formula.symbols().iter().any(|symbol| integers.contains(symbol) || Expr::from(symbol).is_whole());
    match formula.is_generically_zero() {
        Ok(true) => Some(signs.allows(Signs::ZERO)),
        Ok(false) if is_generic => decided(formula.possible_signs() & Signs::NONZERO),
        _ => decided(formula.possible_signs()),
    }
}

pub struct Checker {
    equations: Vec<Expr>,
    unknowns: Vec<Expr>,
    demands: Vec<Demand>,
    pub integers: Vec<Symbol>,
}

impl Checker {
    pub fn new(equations: &[Equation], unknowns: &[Symbol], values: Values) -> Self {
        let formulas = equations.iter().flat_map(Equation::formulas);
        let of_domain = formulas.flat_map(|f| unknowns.iter().flat_map(move |x| demands(f, x, values)));
        let assumed =
            Assumptions::about(unknowns).into_iter().filter(|fact| unknowns.iter().any(|x| fact.formula.contains(x)));
        let fractional_part =
            |x: &Symbol| Assumptions::binding(x, Domain::Real, || Expr::from(x) - Function::Floor.of(&x.into()));
        let whole =
            unknowns.iter().filter(|x| Expr::from(*x).is_whole()).map(|x| Fact::new(fractional_part(x), Signs::ZERO));
        let mut all: Vec<Demand> = Vec::new();
        for demand in of_domain.chain(assumed.chain(whole).map(Demand::from)) {
            if !all.contains(&demand) {
                all.push(demand);
            }
        }
        Self {
            equations: equations.iter().map(|equation| equation.difference.clone()).collect(),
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
        let is_counted = |own: &Fact| self.integers.iter().any(|k| own.formula.contains(k));
        let mut reality: Vec<Demand> =
            value.symbols().iter().flat_map(|symbol| demands(value, symbol, Values::Real)).collect();
        reality.retain(|own| own.fact.signs != Signs::NONZERO || is_counted(&own.fact));
        if reality.is_empty() || value.has_constant(Constant::I) {
            reality.push(Fact::new(value.clone(), Signs::REAL).into());
        }
        let equation = (!is_sure).then(|| Fact::new(self.equations[0].clone(), Signs::ZERO).into());
        self.under(value, needs.iter().cloned().map(Demand::from).chain(reality).collect(), equation)
    }

    fn under(&self, value: &Expr, first: Vec<Demand>, last: Option<Demand>) -> Result<Option<Solution>> {
        let demands = first.iter().chain(&self.demands).chain(&last);
        Ok(self
            .left_open(std::slice::from_ref(value), demands)?
            .map(|conditions| Solution { value: value.clone(), conditions }))
    }

    /// For values that are known to make a system zero where that is defined.
    pub fn conditions(&self, values: &[Expr]) -> Result<Option<Vec<Fact>>> {
        self.left_open(values, self.demands.iter())
    }

    /// What is left open of `demands` at `values`; `None` if one of them fails.
    fn left_open<'a>(&self, values: &[Expr], demands: impl Iterator<Item = &'a Demand>) -> Result<Option<Vec<Fact>>> {
        let pairs: Vec<(Expr, Expr)> = self.unknowns.iter().cloned().zip(values.iter().cloned()).collect();
        let judge = |fact: &Fact| {
            let formula = self
                .with_whole_turns_dropped(&fact.formula.subs_all(&pairs).refresh().rewrite(&mut with_absolute_values));
            let formula = if formula.is_constant() || formula.is_undefined() {
                formula
            } else {
                neat(&formula).rewrite(&mut with_absolute_values)
            };
            let condition = reduced(Fact::new(formula, fact.signs), &self.integers);
            let verdict = holds(&condition, &self.integers);
            (condition, verdict)
        };
        Assumptions::current().enter(|| {
            let mut conditions: Vec<Fact> = Vec::new();
            for Demand { fact, unless_positive } in demands {
                let waiver = || unless_positive.as_ref().map(|own| judge(&Fact::new(own.clone(), Signs::POSITIVE)));
                let (condition, verdict) = match judge(fact) {
                    own @ (_, Some(true)) => own,
                    own => waiver().filter(|waiver| own.1.is_some() || waiver.1 == Some(true)).unwrap_or(own),
                };
                match verdict {
                    Some(true) => {}
                    Some(false) => return Ok(None),
                    None if condition.formula.is_constant() => {
                        return Err(Error::math(format!(
                            "cannot decide whether {} = {} is a solution",
                            pairs[0].0, pairs[0].1
                        )));
                    }
                    // What follows is judged where this holds.
                    None if Assumptions::assume(&condition).is_err() => return Ok(None),
                    None if conditions.contains(&condition) => {}
                    None => conditions.push(condition),
                }
            }
            Ok(Some(conditions))
        })
    }

    /// Drops the periods from the angles of circular functions.
    fn with_whole_turns_dropped(&self, formula: &Expr) -> Expr {
        formula.rewrite(&mut |part| {
            let (function, angle) = part.as_unary().filter(|call| call.0.is_circular() && !self.integers.is_empty())?;
            let has_half_period = function.of(&(angle + Expr::pi())) == *part;
            let period = if has_half_period { Expr::pi() } else { Expr::pi() * 2 };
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
