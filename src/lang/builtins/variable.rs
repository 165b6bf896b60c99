//! The variable of a call, which may be left out where there is one symbol to choose.

use std::collections::BTreeSet;

use super::Builtin;
use crate::expr::{Expr, Symbol};
use crate::lang::Value;
use crate::lang::failure::{Failure, Outcome};

const MOST_SHOWN: usize = 6;

/// The free symbols of the values, in canonical order.
pub fn symbols(values: &[Value]) -> Vec<Symbol> {
    fn collect(value: &Value, found: &mut BTreeSet<Symbol>) {
        match value {
            Value::List(list) => list.iter().for_each(|item| collect(&item, found)),
            Value::Dictionary(dictionary) => collect(&dictionary.to_pairs(), found),
            Value::Equation(equation) => equation.sides().into_iter().for_each(|side| collect(side, found)),
            Value::Condition(condition) => found.extend(condition.as_formula().symbols()),
            Value::Formula(formula) => found.extend(formula.symbols()),
            _ => {}
        }
    }
    let mut found = BTreeSet::new();
    values.iter().for_each(|value| collect(value, &mut found));
    found.into_iter().collect()
}

/// The only one of `symbols`. With none, any name will do, and that is `x`.
pub fn choose(mut symbols: Vec<Symbol>) -> Outcome<Symbol> {
    let Some(last) = symbols.pop() else { return Ok(Symbol::new("x")) };
    if symbols.is_empty() {
        return Ok(last);
    }
    let mut names: Vec<&str> = symbols.iter().take(MOST_SHOWN).map(Symbol::name).collect();
    names.extend((symbols.len() > MOST_SHOWN).then_some("..."));
    Err(Failure::wrong_type(format!("name the variable: it could be {} or {last}", names.join(", "))).in_argument(0))
}

pub fn only_symbol(values: &[Value]) -> Outcome<Symbol> {
    choose(symbols(values))
}

/// As [`only_symbol`], for one that must vary continuously.
pub fn implied(values: &[Value]) -> Outcome<Symbol> {
    Value::from(Expr::from(only_symbol(values)?)).to_variable()
}

impl Builtin {
    /// The position of the variable and the arguments with it put in, if it is left out.
    pub fn with_variable(&self, arguments: &[Value]) -> Outcome<Option<(usize, Vec<Value>)>> {
        let Some((position, _)) = self.variable.filter(|(_, counts)| counts.contains(&arguments.len())) else {
            return Ok(None);
        };
        let (formulas, others) = arguments.split_at(position);
        let symbols = symbols(formulas);
        // In `limit(f, x)` it is the point that is missing, and `sum(1, 2, 3)` is no sum from 2 to 3.
        let may_be_named = |next: &Value| {
            let is_variable = |own| symbols.contains(own) || formulas[0].as_symbol().is_some();
            symbols.is_empty() || next.as_symbol().is_some_and(is_variable)
        };
        if others.first().is_some_and(may_be_named) {
            return Err(Failure::wrong_type(format!(
                "an argument is missing, or the call is not of the form {}",
                self.usage.replace(['[', ']'], "")
            )));
        }
        let x = Expr::from(choose(symbols)?);
        Ok(Some((position, [formulas, &[x.into()], others].concat())))
    }
}
