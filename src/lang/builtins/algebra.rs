//! Equations, assumptions, simplification and determinants.

use super::{Builtin, Call, Form, MANY};
use crate::algebra::solve::{self, Condition};
use crate::algebra::{apart, determinant, simplify};
use crate::expr::{Assumptions, Expr, Signs, Symbol};
use crate::lang::code::{Code, Op};
use crate::lang::failure::{Failure, Outcome};
use crate::lang::{Value, compare};
use crate::syntax::tree::Relation;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("simplify(f)", 1..=1, |call| call.map_formulas(|f| Ok(simplify(f))))
        .about(
            "The smallest form of f found by rational, radical, exponential, logarithmic and trigonometric identities.",
        )
        .example("simplify((1 - cos(x)^2)/sin(x))", "sin(x)"),
    Builtin::new("apart(f, x)", 2..=2, |call| {
        let x = call.symbol(1)?;
        call.map_formulas(|f| apart(f, &x))
    })
    .about("The partial fractions of a rational function of x.")
    .example("apart(1/(x^2 + x), x)", "1/x - 1/(x + 1)"),
    Builtin::form("solve(equation, x)", 2..=2, solve)
        .about(
            "All the solutions: the complex ones of a rational equation, and the real ones of any other. With a list \
             of equations and a list of unknowns, the solutions of the system.",
        )
        .example("solve(x^2 = x + 6, x)", "[-2, 3]"),
    Builtin::new("rootof(p, t, k)", 3..=3, |call| {
        Value::formula(Expr::root_of(&call.formula(0)?, &call.symbol(1)?, &call.formula(2)?))
    })
    .about("Root number k of the polynomial p in t: the real ones rising, then the others by real and imaginary part.")
    .example("approx(rootof(t^3 - t - 1, t, 1), 6)", "1.32472"),
    Builtin::new("det(rows)", 1..=1, det)
        .about("The determinant of a square matrix, given as a list of rows.")
        .example("det([[a, b], [c, d]])", "a*d - b*c"),
    Builtin::form("assume(condition, ...)", 1..=MANY, assume)
        .about("From now on, takes comparisons such as a > 0 or 0 < x < 1 as true. `clear(a)` forgets them.")
        .example("assume(a > 0); sqrt(a^2)", "a"),
];

fn det(call: &mut Call) -> Outcome {
    let row = |row: Value| row.to_list()?.iter().map(|entry| entry.to_formula()).collect::<Outcome<Vec<_>>>();
    let rows: Vec<Vec<Expr>> = call.get(0, |rows| rows.to_list()?.iter().map(row).collect())?;
    if let Some(place) = rows.iter().position(|row| row.len() != rows.len()) {
        let message = format!(
            "a determinant needs a square matrix, but row {} of {} has length {}",
            place + 1,
            rows.len(),
            rows[place].len()
        );
        return Err(Failure::math(message).in_argument(0));
    }
    Value::formula(determinant(&rows)?)
}

/// The left side less the right. Here `a == b` is an equation too, as other systems have it.
fn equation(form: &mut Form, code: &Code) -> Outcome {
    match &code.op {
        Op::Compare(Relation::Equal, sides) => Ok(Value::equation(form.eval(&sides[0])?, form.eval(&sides[1])?)),
        Op::Compare(..) | Op::Ordered(_) => {
            form.frame.locate(code.span, Err(Failure::wrong_type("`solve` takes equations, not inequalities")))
        }
        Op::List(items) => Ok(Value::list(items.iter().map(|item| equation(form, item)).collect::<Outcome<Vec<_>>>()?)),
        _ => form.eval(code),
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

fn solve(form: &mut Form) -> Outcome {
    let arguments = [equation(form, &form.arguments[0])?, form.eval(&form.arguments[1])?];
    let call = Call { machine: form.machine, arguments: &arguments, options: &[] };
    let (equations, unknowns) =
        (call.get(0, |value| items(value, difference))?, call.get(1, |value| items(value, Value::to_symbol))?);
    if let Some(twice) = unknowns.iter().enumerate().find(|(place, x)| unknowns[..*place].contains(x)) {
        return Err(Failure::wrong_type(format!("{} is named twice", twice.1)).in_argument(1));
    }
    let is_system = arguments.iter().any(|argument| matches!(argument, Value::List(_)));
    let tuples: Vec<Vec<Expr>> = match (&equations[..], &unknowns[..]) {
        ([f], [x]) if !is_system => return Ok(Value::list(one_equation(&call, f, x)?)),
        ([f], [x]) if f.contains(x) => one_equation(&call, f, x)?.into_iter().map(|value| vec![value]).collect(),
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

fn one_equation(call: &Call, f: &Expr, x: &Symbol) -> Outcome<Vec<Expr>> {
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

fn note_conditions(call: &Call, subject: &str, conditions: &[Condition]) -> Outcome<()> {
    let conditions: Vec<String> = conditions.iter().map(Condition::to_string).collect();
    if conditions.is_empty() {
        Ok(())
    } else {
        call.note(&format!("{subject} holds only if {}", conditions.join(" and ")))
    }
}

/// Nothing is assumed unless all of it can be.
fn assume(form: &mut Form) -> Outcome {
    let mut facts = Vec::new();
    for code in form.arguments {
        collect_facts(form, code, &mut facts)?;
    }
    let assume_all = || facts.iter().try_for_each(|(formula, signs)| Assumptions::assume(formula, *signs));
    Assumptions::current().enter(assume_all)?;
    assume_all()?;
    Ok(Value::Nothing)
}

fn collect_facts(form: &mut Form, code: &Code, facts: &mut Vec<(Expr, Signs)>) -> Outcome<()> {
    let (operands, relations) = match &code.op {
        Op::And(parts) | Op::List(parts) => return parts.iter().try_for_each(|part| collect_facts(form, part, facts)),
        Op::Compare(relation, sides) => (&sides[..], std::slice::from_ref(relation)),
        Op::Ordered(chain) => (&chain.0[..], &chain.1[..]),
        _ => {
            return form
                .frame
                .locate(code.span, Err(Failure::wrong_type("`assume` takes a comparison, such as a > 0")));
        }
    };
    let mut values = Vec::new();
    for operand in operands {
        let value = form.eval(operand)?;
        values.push(form.frame.locate(operand.span, value.to_formula())?);
    }
    for (pair, relation) in values.windows(2).zip(relations) {
        if *relation == Relation::Equal {
            return form.frame.locate(
                code.span,
                Err(Failure::wrong_type("an equality cannot be assumed: bind the name, or use `subs`")),
            );
        }
        facts.push(((&pair[0] + pair[1].negate_terms()).defined()?, compare::signs_of(*relation)));
    }
    Ok(())
}
