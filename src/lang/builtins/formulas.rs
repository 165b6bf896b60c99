//! Rewriting, substitution and derivatives.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::{Binding, Builtin, Call, Form, MANY, series, variable};
use crate::budget::{self, Size};
use crate::expr::{Domain, Expr, Symbol, polynomial};
use crate::lang::code::{Binary, Op};
use crate::lang::failure::{Failure, Outcome};
use crate::lang::{Value, advice};
use crate::syntax;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("expand(f)", 1..=1, |call| call.map_formulas(|f| Ok(f.expand())))
        .about("Multiplies out products and whole powers of sums.")
        .example("expand((x + 1)^3)", "x^3 + 3*x^2 + 3*x + 1"),
    Builtin::new("together(f)", 1..=1, |call| call.map_formulas(polynomial::together))
        .about("Puts f over one denominator, in lowest terms.")
        .example("together(1/x + 1/y)", "(x + y)/(x*y)"),
    Builtin::new("numerator(f)", 1..=1, |call| call.map_formulas(|f| Ok(lowest_terms(f)?.0)))
        .about("The numerator of f in lowest terms.")
        .example("numerator(1 + 1/x)", "x + 1"),
    Builtin::new("denominator(f)", 1..=1, |call| call.map_formulas(|f| Ok(lowest_terms(f)?.1)))
        .about("The denominator of f in lowest terms.")
        .example("denominator(x/6 + 1/4)", "12"),
    Builtin::form("subs(f, x = a, ...)", 2..=MANY, substitute)
        .about(
            "Replaces symbols, or other parts of f, all at once. The equations may also come in \
             a list.",
        )
        .example("subs(x^2 + y, x = y, y = 1)", "y^2 + 1"),
    Builtin::new("diff(f[, x[, n]], ...)", 1..=MANY, differentiate)
        .variable(1, &[])
        .about("The derivative with respect to x, or the nth one. More variables may follow, as in diff(f, x, 2, y).")
        .example("diff(x^4, x, 2)", "12*x^2"),
    Builtin::new("abstract(name)", 1..=1, unknown_function)
        .about("An unknown function, which `diff` carries along.")
        .example("g = abstract(\"g\"); diff(x*g(x), x)", "x*diff(g(x), x) + g(x)"),
    Builtin::new("rootsum(body, t, p)", 3..=3, root_sum)
        .binding(&[(3, Binding::Named(Domain::Complex))])
        .about("The sum of body over the roots t of the polynomial p.")
        .example("rootsum(t^2, t, t^3 - t - 1) == 2", "true"),
];

fn lowest_terms(f: &Expr) -> crate::error::Result<(Expr, Expr)> {
    match f.as_number() {
        Some(number) => Ok((number.numer().into(), number.denom().into())),
        None => polynomial::lowest_terms(f),
    }
}

fn substitute(form: &mut Form) -> Outcome {
    let subject = form.eval(&form.arguments[0])?;
    let (mut pairs, mut seen) = (Vec::new(), FxHashSet::default());
    for code in &form.arguments[1..] {
        let equations = form.eval(code)?;
        let left = if let Op::Binary(Binary::Equation, sides) = &code.op { &sides[0] } else { code };
        form.frame.locate(left.span, collect_pairs(&equations, &mut pairs, &mut seen))?;
    }
    let formulas = || pairs.iter().map(|(old, new)| Ok((old.clone(), new.to_formula()?))).collect::<Outcome<Vec<_>>>();
    subject.map_leaves(&mut |leaf| {
        if let Value::Series(own) = leaf {
            return series::substitute(own, &pairs);
        }
        match leaf {
            Value::Condition(condition) => return Value::condition(condition.subs_all(&formulas()?)),
            Value::Boolean(_) => return Ok(leaf.clone()),
            _ => {}
        }
        let f = leaf.to_formula().map_err(|failure| failure.in_argument(0))?;
        match &pairs[..] {
            [(old, Value::Series(new))] => Ok(new.apply(|u| f.subs_all(&[(old.clone(), u.clone())]))?.into()),
            _ => Value::formula(f.subs_with_derivatives(&formulas()?)),
        }
    })
}

fn collect_pairs(equations: &Value, pairs: &mut Vec<(Expr, Value)>, seen: &mut FxHashSet<Expr>) -> Outcome<()> {
    match equations {
        Value::List(list) => list.iter().try_for_each(|item| collect_pairs(&item, pairs, seen)),
        Value::Equation(equation) => {
            let old = match equation.left.as_formula() {
                Some(part) if part.as_number().is_none() => part,
                _ => equation.left.to_symbol()?.into(),
            };
            if !seen.insert(old.clone()) {
                return Err(Failure::wrong_type(format!("{} is given two values", equation.left.describe())));
            }
            pairs.push((old, equation.right.clone()));
            Ok(())
        }
        other => Err(other.is_not("an equation such as x = 1")),
    }
}

/// A variable, unless it is left out, and how many times to differentiate by it.
struct Step {
    variable: Option<Symbol>,
    times: Option<u64>,
}

fn steps(call: &Call) -> Outcome<Vec<Step>> {
    let mut steps: Vec<Step> = Vec::new();
    for (index, argument) in call.arguments.iter().enumerate().skip(1) {
        match steps.last_mut() {
            Some(Step { times: times @ None, .. }) if argument.as_symbol().is_none() => {
                *times = Some(call.get(index, Value::to_count)?);
            }
            _ => steps.push(Step { variable: Some(call.get(index, Value::to_variable)?), times: None }),
        }
    }
    Ok(steps)
}

fn differentiate(call: &mut Call) -> Outcome {
    let mut steps = steps(call)?;
    if let [_, x, n] = call.arguments
        && let Some(n) = n.as_symbol().filter(|n| matches!(n.name(), "k" | "m" | "n") && Some(*n) != x.as_symbol())
    {
        call.note(&format!("{n} is a second variable here: the order of a derivative must be a number"))?;
    }
    if steps.is_empty() {
        steps.push(Step { variable: None, times: None });
    }
    let apply = |value: Value, Step { variable, times }: &Step| {
        let (mut x, times) = (variable.clone(), times.unwrap_or(1));
        value.map_leaves(&mut |leaf| match leaf {
            Value::Series(own) => series::derivative(own, variable.as_ref(), times),
            _ => {
                let f = leaf.to_formula().map_err(|failure| failure.in_argument(0))?;
                let known = x.take().map_or_else(|| variable::implied(&call.arguments[..1]), Ok)?;
                Value::formula(nth_derivative(f, x.insert(known), times))
            }
        })
    };
    steps.iter().try_fold(call.arguments[0].clone(), apply)
}

fn nth_derivative(mut f: Expr, x: &Symbol, times: u64) -> Expr {
    for done in 0..times {
        budget::poll();
        if f.is_zero() || f.is_undefined() {
            break;
        }
        // A polynomial has vanished by now; anything else never will.
        if done == 1000 {
            budget::require(Size::SeriesOrder, times);
        }
        f = f.diff(x);
        // Like terms hide in nested brackets, which would double at each step.
        if times > 1 {
            f = open_brackets(&f);
        }
    }
    f
}

/// Multiplies out each term that has just one sum among its factors.
fn open_brackets(f: &Expr) -> Expr {
    Expr::sum(f.terms().iter().map(|term| match term.split_factors(Expr::is_sum) {
        (sum, rest) if sum.is_sum() => Expr::sum(sum.terms().iter().map(|inner| open_brackets(&(inner * &rest)))),
        _ => term.clone(),
    }))
}

fn unknown_function(call: &mut Call) -> Outcome {
    let name = call.text(0)?;
    if !syntax::is_name(&name) || advice::is_elementary_function(&name) {
        return Err(Failure::wrong_type("an unknown function needs a name, and not that of an elementary function")
            .in_argument(0));
    }
    Ok(Value::Abstract(Rc::clone(&name)))
}

fn root_sum(call: &mut Call) -> Outcome {
    let (body, t, p) = (call.formula(0)?, call.symbol(1)?, call.formula(2)?);
    if polynomial::degree(&p, &t)?.is_none_or(|degree| degree == 0) {
        return Err(Failure::math(format!("expected a polynomial of degree 1 or more in {t}")).in_argument(2));
    }
    Value::formula(Expr::root_sum(&body, &t, &p))
}
