//! Applies a rule to every part of a formula, innermost first, until nothing changes.

use rustc_hash::FxHashMap;

use super::Value;
use super::failure::{Failure, Outcome};
use super::machine::Machine;
use crate::budget;
use crate::error::ErrorKind;
use crate::expr::{Expr, Kind};

/// Changes that each lead to the next, beside so many for each part of the formula.
const LONGEST_CHAIN: usize = 5_000;
const CHAIN_FOR_A_PART: usize = 4;
/// A limit that is met after so long a chain is blamed on the rule.
const SUSPECT_CHAIN: usize = 12;

struct Rewriter<'a> {
    machine: &'a mut Machine,
    rule: &'a Value,
    /// `None` for a part that is still being rewritten.
    settled: FxHashMap<Expr, Option<Expr>>,
    chain: usize,
    longest_chain: usize,
}

pub fn rewrite(machine: &mut Machine, f: &Expr, rule: &Value) -> Outcome<Expr> {
    let longest_chain = LONGEST_CHAIN.saturating_add(f.size().saturating_mul(CHAIN_FOR_A_PART));
    let mut rewriter = Rewriter { machine, rule, settled: FxHashMap::default(), chain: 0, longest_chain };
    budget::unless_refused(|| rewriter.settle(f)).unwrap_or_else(|error| match rewriter.chain {
        steps @ SUSPECT_CHAIN.. if error.kind == ErrorKind::Limit => {
            Err(never_settles(&format!("after {steps} changes in a row, {error}")))
        }
        _ => Err(error.into()),
    })
}

fn never_settles(reason: &str) -> Failure {
    Failure::new(ErrorKind::Limit, format!("the rewriting does not settle: {reason}"))
}

impl Rewriter<'_> {
    fn settle(&mut self, f: &Expr) -> Outcome<Expr> {
        match self.settled.get(f) {
            Some(Some(known)) => return Ok(known.clone()),
            Some(None) => {
                return Err(never_settles(&format!("{} keeps coming back", Value::from(f.clone()).describe())));
            }
            None => drop(self.settled.insert(f.clone(), None)),
        }
        // Automatic simplification may make new parts of settled ones, so those come round again.
        let next = match self.with_settled_operands(f)? {
            same if same == *f && !matches!(f.kind(), Kind::Condition(..)) => self.apply_rule(f)?,
            other => other,
        };
        let result = if next == *f { next } else { self.follow(&next)? };
        self.settled.insert(f.clone(), Some(result.clone()));
        Ok(result)
    }

    fn follow(&mut self, next: &Expr) -> Outcome<Expr> {
        self.chain += 1;
        if self.chain > self.longest_chain {
            let latest = Value::from(next.clone()).describe();
            return Err(never_settles(&format!("{} changes in a row have led to {latest}", self.longest_chain)));
        }
        let result = self.settle(next)?;
        self.chain -= 1;
        Ok(result)
    }

    fn with_settled_operands(&mut self, f: &Expr) -> Outcome<Expr> {
        let has_variable = matches!(f.kind(), Kind::Bound(..) | Kind::Antiderivative(_));
        let mut operands = Vec::new();
        for (place, operand) in f.operands().enumerate() {
            operands.push(if has_variable && place == 1 { operand.clone() } else { self.settle(operand)? });
        }
        let mut operands = operands.into_iter();
        Ok(f.map_operands(|old| operands.next().unwrap_or_else(|| old.clone())).defined()?)
    }

    fn apply_rule(&mut self, part: &Expr) -> Outcome<Expr> {
        let value = self.machine.apply(self.rule, &[part.clone().into()])?;
        value.as_formula().ok_or_else(|| {
            let part = Value::from(part.clone()).describe();
            Failure::wrong_type(format!("a rule must give a formula, but for {part} it gives {}", value.describe()))
        })
    }
}
