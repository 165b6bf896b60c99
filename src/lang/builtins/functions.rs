//! The mathematical functions. Those of the table become builtins by their rows.

use super::{Body, Builtin, Call, Form, MANY};
use crate::expr::{Condition, Expr, Function, Signs};
use crate::lang::code::Op;
use crate::lang::conditions::Equality;
use crate::lang::failure::{Failure, Outcome};
use crate::lang::{Value, compare, operators};

const BESIDE_THE_TABLE: &[Builtin] = &[
    Builtin::new("exp(u)", 1..=1, exponential).about("The exponential, e^u.").example("exp(2*log(x))", "x^2"),
    Builtin::new("sqrt(u)", 1..=1, square_root).about("The principal square root.").example("sqrt(12)", "2*sqrt(3)"),
    Builtin::new("max(a, b, ...)", 1..=MANY, |call| extreme(call, Function::Max, Signs::POSITIVE))
        .about("The greatest of some values, which may also come in a list. Of formulas, it may stay a formula.")
        .example("max(pi, 22/7, x)", "max(x, 22/7)"),
    Builtin::new("min(a, b, ...)", 1..=MANY, |call| extreme(call, Function::Min, Signs::NEGATIVE))
        .about("The least of some values, which may also come in a list. Of formulas, it may stay a formula.")
        .example("min(pi, 22/7)", "pi"),
    Builtin::form("piecewise([value, condition], ...[, otherwise])", 1..=MANY, piecewise)
        .about("The first value whose condition holds. In a condition here, `==` and `!=` compare values at a point.")
        .example("diff(piecewise([-x, x < 0], x^2), x)", "piecewise([-1, x < 0], 2*x)"),
];

const HYPERGEOMETRIC: Builtin = Builtin::new("hypergeometric([a, ...], [b, ...], u)", 3..=3, hypergeometric)
    .about("The generalized hypergeometric function pFq. If p = q + 1, it has a cut from 1 to oo.")
    .example("diff(hypergeometric([1, 1], [3], x), x)", "hypergeometric([2, 2], [4], x)/3");

pub fn elementary() -> Vec<Builtin> {
    of_rows(false).chain(BESIDE_THE_TABLE.iter().cloned()).collect()
}

pub fn special() -> Vec<Builtin> {
    of_rows(true).chain([HYPERGEOMETRIC]).collect()
}

fn of_rows(are_special: bool) -> impl Iterator<Item = Builtin> {
    Function::all().filter(move |function| function.is_special() == are_special).filter_map(|function| {
        let (help, arity) = (function.help()?, function.arity());
        let most =
            Function::all().filter(|other| other.name() == function.name()).map(|other| *other.arity().end()).max()?;
        let builtin = Builtin::with_body(help.usage, *arity.start()..=most, Body::Mathematical(function));
        Some(builtin.about(help.about).example(help.example[0], help.example[1]))
    })
}

/// A function of the table, or its namesake with this many arguments. One of them may be a list or a series.
pub fn evaluate(function: Function, arguments: &[Value]) -> Outcome {
    let is_own = function.arity().contains(&arguments.len());
    let function =
        if is_own { function } else { Function::named(function.name(), arguments.len()).unwrap_or(function) };
    let is_compound = |argument: &Value| matches!(argument, Value::Series(_) | Value::List(_));
    let place = arguments.iter().rposition(is_compound).unwrap_or(arguments.len() - 1);
    let formula = |(own, argument): (usize, &Value)| match own == place {
        true => Ok(Expr::zero()),
        false => argument.to_formula().map_err(|failure| failure.in_argument(own)),
    };
    let others = arguments.iter().enumerate().map(formula).collect::<Outcome<Vec<_>>>()?;
    let at =
        |u: &Expr| Expr::call(function, [&others[..place], std::slice::from_ref(u), &others[place + 1..]].concat());
    at_each(&arguments[place], place, &at)
}

/// A function of the argument at `place`, which may be a series or a list.
fn at_each(argument: &Value, place: usize, at: &dyn Fn(&Expr) -> Expr) -> Outcome {
    argument.map_leaves(&mut |u| match u {
        Value::Series(series) => Ok(series.apply(at)?.into()),
        _ => Value::formula(at(&u.to_formula().map_err(|failure| failure.in_argument(place))?)),
    })
}

fn hypergeometric(call: &mut Call) -> Outcome {
    let parameters = |place| call.get(place, |list| list.to_list()?.iter().map(|own| own.to_formula()).collect());
    let (upper, lower): (Vec<Expr>, Vec<Expr>) = (parameters(0)?, parameters(1)?);
    at_each(&call.arguments[2], 2, &|u| Expr::hypergeometric(&upper, &lower, u))
}

fn exponential(call: &mut Call) -> Outcome {
    note_on_a_matrix(call, "this is exp of each entry; matrix_exp(m) is the exponential of the matrix")?;
    call.arguments[0].map_leaves(&mut |u| operators::power(&Expr::e().into(), u))
}

fn square_root(call: &mut Call) -> Outcome {
    note_on_a_matrix(call, "this is the root of each entry; m^(1/2) is that of the matrix")?;
    call.arguments[0].map_leaves(&mut |u| operators::power(u, &Expr::ratio(1, 2).into()))
}

fn note_on_a_matrix(call: &mut Call, note: &str) -> Outcome<()> {
    if call.arguments[0].matrix_shape().is_some_and(|[rows, columns]| rows == columns) {
        call.note(note)?;
    }
    Ok(())
}

/// `side` is the sign of the winner less a loser. Strings and lists have an order too.
fn extreme(call: &Call, function: Function, side: Signs) -> Outcome {
    if let [Value::Small(a), Value::Small(b)] = call.arguments {
        return Ok(Value::Small(if side == b.cmp(a).into() { *b } else { *a }));
    }
    let items: Vec<Value> =
        if call.arguments.len() == 1 { call.list(0)?.iter().collect() } else { call.arguments.to_vec() };
    let mut items = items.into_iter();
    let first = items
        .next()
        .ok_or_else(|| Failure::math(format!("the empty list has no {}", function.name())).in_argument(0))?;
    items.try_fold(first, |best, next| match (&best, &next) {
        (Value::Formula(_), _) | (_, Value::Formula(_))
            if let Some((a, b)) =
                best.as_formula().zip(next.as_formula()).filter(|(a, b)| !a.less(b).is_constant()) =>
        {
            match b.less(&a).possible_signs().decides(-side | Signs::ZERO) {
                Some(is_kept) => Ok(if is_kept { best } else { next }),
                None => Value::formula(Expr::call(function, vec![a, b])),
            }
        }
        _ => Ok(if side == compare::order(&next, &best)?.into() { next } else { best }),
    })
}

/// A value whose condition is false is not computed.
fn piecewise(form: &mut Form) -> Outcome {
    let mut cases: Vec<(Expr, Condition)> = Vec::new();
    for (place, code) in form.arguments.iter().enumerate() {
        let (value, condition) = match &code.op {
            Op::List(pair) if let [value, condition] = &**pair => {
                match form.machine.condition(condition, Equality::Pointwise, form.frame)? {
                    Value::Boolean(false) => continue,
                    condition => (form.eval(value)?, condition),
                }
            }
            _ => match form.eval(code)? {
                Value::List(pair) if pair.len() == 2 => (pair.items()[0].clone(), pair.items()[1].clone()),
                otherwise if place + 1 == form.arguments.len() => (otherwise, true.into()),
                other => return Err(other.is_not("[value, condition]").in_argument(place)),
            },
        };
        let formula = || value.to_formula().map_err(|failure| failure.in_argument(place));
        match condition {
            Value::Condition(open) => cases.push((formula()?, open)),
            decided if !decided.to_boolean().map_err(|failure| failure.in_argument(place))? => {}
            _ if cases.is_empty() => return Ok(value),
            _ => {
                cases.push((formula()?, Condition::always()));
                break;
            }
        }
    }
    Value::formula(Expr::piecewise(cases))
}
