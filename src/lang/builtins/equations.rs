//! `solve`, which reads its equations as they were typed.

use super::{Call, Form, variable};
use crate::analysis::solve::{self, Equation};
use crate::expr::{Expr, Fact, Symbol};
use crate::lang::Value;
use crate::lang::code::{Code, Op};
use crate::lang::failure::{Failure, Outcome};
use crate::lang::typed::Parts;
use crate::syntax::tree::Relation;

/// Here `a == b` is an equation too, as other systems have it.
fn equation(form: &mut Form, code: &Code, parts: &mut Parts) -> Outcome {
    let mut typed = |code: &Code| form.machine.eval_keeping_parts(code, form.frame, parts);
    match &code.op {
        Op::Compare(Relation::Equal, sides) => Ok(Value::equation(typed(&sides[0])?, typed(&sides[1])?)),
        Op::Compare(..) | Op::Ordered(_) => {
            form.frame.locate(code.span, Err(Failure::wrong_type("`solve` takes equations, not inequalities")))
        }
        Op::List(items) => {
            Ok(Value::list(items.iter().map(|item| equation(form, item, parts)).collect::<Outcome<Vec<_>>>()?))
        }
        _ => typed(code),
    }
}

fn difference(equation: &Value) -> Outcome<Expr> {
    match equation {
        Value::Equation(equation) => Ok((equation.left.to_formula()? - equation.right.to_formula()?).defined()?),
        _ => equation.as_formula().ok_or_else(|| equation.is_not("an equation")),
    }
}

fn items<T>(value: &Value, convert: impl Fn(&Value) -> Outcome<T>) -> Outcome<Vec<T>> {
    match value {
        Value::List(list) => list.iter().map(|item| convert(&item)).collect(),
        _ => Ok(vec![convert(value)?]),
    }
}

/// A system may leave its unknowns out if it has no more symbols than equations.
fn implied_unknowns(equations: &Value, parts: &Parts) -> Outcome {
    let typed = Value::list(parts.formulas.iter().cloned());
    Ok(match (variable::symbols(&[equations.clone(), typed]), equations) {
        (symbols, Value::List(list)) if (1..=list.len()).contains(&symbols.len()) => {
            Value::list(symbols.into_iter().map(Expr::from))
        }
        (symbols, _) => Expr::from(variable::choose(symbols)?).into(),
    })
}

pub fn solve(form: &mut Form) -> Outcome {
    let mut parts = Parts::default();
    let given = equation(form, &form.arguments[0], &mut parts)?;
    let unknowns = form.arguments.get(1).map_or_else(|| implied_unknowns(&given, &parts), |code| form.eval(code))?;
    let arguments = [given, unknowns];
    let call = Call { machine: form.machine, arguments: &arguments, options: &[] };
    let (equations, unknowns) =
        (call.get(0, |value| items(value, difference))?, call.get(1, |value| items(value, Value::to_symbol))?);
    if let Some(twice) = unknowns.iter().enumerate().find(|(place, x)| unknowns[..*place].contains(x)) {
        return Err(Failure::wrong_type(format!("{} is named twice", twice.1)).in_argument(1));
    }
    let is_real = unknowns.iter().any(|x| parts.real_symbols.contains(x));
    parts.formulas.retain(|part| unknowns.iter().any(|x| part.contains(x)));
    // All the equations must hold, so it does not matter which one has a part.
    let equations: Vec<Equation> = equations
        .into_iter()
        .map(|difference| Equation { difference, parts: std::mem::take(&mut parts.formulas), is_real })
        .collect();
    let is_system = arguments.iter().any(|argument| matches!(argument, Value::List(_)));
    let tuples: Vec<Vec<Expr>> = match (&equations[..], &unknowns[..]) {
        ([f], [x]) if !is_system => return Ok(Value::list(one_equation(&call, f, x)?)),
        ([f], [x]) if f.difference.contains(x) => {
            one_equation(&call, f, x)?.into_iter().map(|value| vec![value]).collect()
        }
        _ => {
            let tuples = solve::solve_system(&equations, &unknowns)?;
            for (tuple, place) in tuples.iter().zip(1..) {
                note_conditions(&call, &format!("solution {place}"), &tuple.conditions)?;
            }
            tuples.into_iter().map(|tuple| tuple.values).collect()
        }
    };
    let named = |values: Vec<Expr>| {
        Value::list(unknowns.iter().zip(values).map(|(x, value)| Value::equation(Expr::from(x).into(), value.into())))
    };
    Ok(Value::list(tuples.into_iter().map(named)))
}

fn one_equation(call: &Call, f: &Equation, x: &Symbol) -> Outcome<Vec<Expr>> {
    let found = solve::solve(f, x)?;
    let integers: Vec<String> = found.integers.iter().map(|k| format!("; {k} is any integer")).collect();
    if found.are_real {
        call.note(&format!(
            "these are the solutions at which all parts of the equation are real{}",
            integers.concat()
        ))?;
    }
    for solution in &found.list {
        note_conditions(call, &format!("{x} = {}", solution.value), &solution.conditions)?;
    }
    Ok(found.list.into_iter().map(|solution| solution.value).collect())
}

fn note_conditions(call: &Call, subject: &str, conditions: &[Fact]) -> Outcome<()> {
    let conditions: Vec<String> = conditions.iter().map(Fact::to_string).collect();
    if conditions.is_empty() {
        Ok(())
    } else {
        call.note(&format!("{subject} holds only if {}", conditions.join(" and ")))
    }
}
