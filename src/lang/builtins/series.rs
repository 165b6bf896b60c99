//! Series and limits.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Binding, Builtin, Call, variable};
use crate::budget::{self, Size};
use crate::error::Error;
use crate::expr::{Domain, Expr, Kind, Symbol, polynomial};
use crate::lang::Value;
use crate::lang::failure::{Failure, Outcome};
use crate::lang::machine::Machine;
use crate::series::{self, Expanded, Limit, Place, Series, Side};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("series(f[, x[, x0[, n]]])", 1..=4, expand)
        .variable(1, &[])
        .options(&["side"])
        .about(
            "The lazy series of f as x tends to x0, which may be oo, shown below order n. The \
             defaults are the only symbol of f or else z, 0 and 12. `side:` is \"left\" or \"right\".",
        )
        .example("series(1/sin(x), x, 0, 4)", "1/x + x/6 + 7*x^3/360 + O(x^4)"),
    Builtin::new("O(power)", 1..=1, |call| call.get(0, |power| Ok(Series::big_o(&power.to_formula()?)?.into())))
        .about("The unknown terms of a series, from this power on.")
        .example("1/(x + x^2 + O(x^4))", "1/x - 1 + x + O(x^2)"),
    Builtin::new("ogf(a)", 1..=1, generating_function)
        .about("The ordinary generating function, the sum of a(n)*z^n.")
        .example("show(ogf(n -> n^2), 4)", "z + 4*z^2 + 9*z^3 + O(z^4)"),
    Builtin::new("coeffs(s, n)", 2..=2, coefficients)
        .about("The coefficients of the powers 0 to n - 1.")
        .example("coeffs(1/(1 - z - z^2), 8)", "[1, 1, 2, 3, 5, 8, 13, 21]"),
    Builtin::new("truncate(s, n)", 2..=2, truncate)
        .about("The terms below order n, as a formula, which `subs` can evaluate at a point.")
        .example("subs(truncate(exponentielle, 4), z = 1)", "8/3"),
    Builtin::new("show(s, n)", 2..=2, show)
        .about("The same series, shown below order n.")
        .example("show(cosinus, 3)", "1 - z^2/2 + O(z^3)"),
    Builtin::new("valuation(s)", 1..=1, |call| each_series(call, |s| Value::formula(s.valuation()?)))
        .about(
            "The lowest power with a nonzero coefficient, which is looked for among the first \
             1000.",
        )
        .example("valuation(tangente - sinus)", "3"),
    Builtin::new("revert(s)", 1..=1, |call| each_series(call, |s| Ok(s.revert()?.into())))
        .about("The inverse for composition, of a series that starts with a linear term.")
        .example("show(revert(z - z^2), 5)", "z + z^2 + 2*z^3 + 5*z^4 + O(z^5)"),
    Builtin::new("limit(f[, x], x0)", 2..=3, limit)
        .binding(&[(2, Binding::Implied), (3, Binding::Named(Domain::Real))])
        .variable(1, &[2])
        .options(&["side"])
        .about(
            "The limit of f as x tends to x0, which may be oo. It is two-sided unless `side:` is \
             \"left\" or \"right\".",
        )
        .example("limit((1 + 2/n)^n, n, oo)", "exp(2)"),
    Builtin::new("_local_variable(s)", 1..=1, |call| Ok(place_of(&call.arguments[0]).power(&Expr::one()).into())),
    Builtin::new("_like(v, other)", 2..=2, |call| {
        let place = place_of(&call.arguments[1]);
        call.arguments[0].map_leaves(&mut |leaf| Ok(leaf.to_series(&place)?.into()))
    }),
    Builtin::new("_compose(outer, inner)", 2..=2, compose),
    Builtin::new("_from_coefficients(list)", 1..=1, from_coefficients),
];

fn place_of(value: &Value) -> Rc<Place> {
    match value {
        Value::Series(series) => series.place().clone(),
        Value::List(list) if let Some(item) = list.iter().find(Value::has_series) => place_of(&item),
        _ => Place::standard(),
    }
}

/// Whether a call without a variable takes this for a series: it has `z`, no symbol, or is a list of parameters.
pub fn is_meant_in_z(value: &Value) -> bool {
    let symbols = variable::symbols(std::slice::from_ref(value));
    symbols.is_empty() || symbols.contains(&Symbol::new("z")) || (symbols.len() > 1 && matches!(value, Value::List(_)))
}

/// The variable of `series(f)`. A polynomial in a parameter is a constant series.
fn implied_variable(f: &Expr) -> Symbol {
    match &f.symbols()[..] {
        [only] if matches!(only.name(), "x" | "t") || polynomial::degree(f, only).is_err() => only.clone(),
        _ => Symbol::new("z"),
    }
}

/// Applies `work` to the first argument, or to each item in it. A formula is expanded in `z`; one
/// in other symbols is surely a slip, which `advice` mends.
fn each_series_or(call: &Call, advice: &str, mut work: impl FnMut(&Series) -> Outcome) -> Outcome {
    let subject = &call.arguments[0];
    let place = place_of(subject);
    if subject.as_formula().is_some_and(|f| !f.is_symbol_free() && !f.contains(place.variable())) {
        return Err(subject.is_not("a series").reworded(|message| format!("{message}: {advice}")).in_argument(0));
    }
    subject.map_leaves(&mut |leaf| work(&leaf.to_series(&place).map_err(|failure| failure.in_argument(0))?))
}

fn each_series(call: &Call, work: impl FnMut(&Series) -> Outcome) -> Outcome {
    each_series_or(call, "series(f, x) makes one", work)
}

fn side(call: &Call) -> Outcome<Option<Side>> {
    let read = |value: &Value| match value {
        Value::Text(text) if **text == "left" => Ok(Side::Left),
        Value::Text(text) if **text == "right" => Ok(Side::Right),
        other => Err(other.is_not("side: \"left\" or side: \"right\"")),
    };
    call.option("side").map(read).transpose()
}

fn to_order(value: &Value) -> Outcome<i64> {
    let order = value.to_integer()?;
    budget::require(Size::SeriesOrder, order.abs().to_u64().unwrap_or(u64::MAX));
    Ok(order.to_i64().unwrap_or_default())
}

fn expand(call: &mut Call) -> Outcome {
    let x = call.optional(1, Value::to_variable)?;
    let point = call.optional(2, Value::to_formula)?.unwrap_or_else(Expr::zero);
    let (order, side) = (call.optional(3, to_order)?, side(call)?);
    call.arguments[0].map_leaves(&mut |leaf| {
        let series = match (leaf, &x) {
            (Value::Series(series), None) => Series::clone(series),
            (Value::Series(series), Some(x))
                if *series.place() == Place::new(x, &point, side.unwrap_or(Side::Right))? =>
            {
                Series::clone(series)
            }
            _ => {
                let f = leaf.to_formula().map_err(|failure| failure.in_argument(0))?;
                let x = x.clone().unwrap_or_else(|| implied_variable(&f));
                let Expanded { series, only } = Series::expand(&f, &x, &point, side)?;
                if let Some(side) = only {
                    call.note(&format!(
                        "this series is for {x} {} {point}",
                        if side == Side::Left { '<' } else { '>' }
                    ))?;
                }
                series
            }
        };
        Ok(order.map_or(series.clone(), |order| series.shown_below(order)).into())
    })
}

/// The function runs when a coefficient is wanted, but sees the names as they are now.
fn generating_function(call: &mut Call) -> Outcome {
    let function = call.get(0, |value| {
        call.machine.globals.as_function(value).ok_or_else(|| value.is_not("a function such as n -> n^2"))
    })?;
    let (globals, listener) = (call.machine.globals.seen_by(&function), call.machine.listener.clone());
    let surroundings = call.machine.surroundings.clone();
    // A coefficient may ask for earlier ones, so more than one machine may be at work.
    let idle = RefCell::new(Vec::new());
    let rule = move |index: usize| {
        let spare = idle.borrow_mut().pop();
        let mut machine =
            spare.unwrap_or_else(|| Machine::new(globals.clone(), listener.clone(), surroundings.clone()));
        let value = machine.apply(&function, &[index.into()]).and_then(|value| value.to_formula());
        let value = value.map_err(|failure| {
            let Error { kind, message } = failure.error();
            let is_located = message.starts_with("in the coefficient");
            Error::new(
                *kind,
                if is_located { message.clone() } else { format!("in the coefficient of order {index}: {message}") },
            )
        })?;
        idle.borrow_mut().push(machine);
        Ok(value)
    };
    Ok(Series::generated(rule).into())
}

fn coefficients(call: &mut Call) -> Outcome {
    let count = call.get(1, Value::to_count)?;
    each_series(call, |s| Ok(Value::list(s.coefficients(count)?)))
}

/// `coeff(s, k)`, and `coeff(s, x, k)` where `x` is the variable of `s`.
pub fn coefficient(call: &Call) -> Outcome {
    let exponent = call.formula(call.arguments.len() - 1)?;
    let x = (call.arguments.len() == 3).then(|| call.symbol(1)).transpose()?;
    each_series_or(call, "name the variable, as in coeff(p, x, k)", |series| {
        require_variable(series, x.as_ref())?;
        Value::formula(series.coefficient(&exponent)?)
    })
}

/// Checks the variable that the second argument may name.
fn require_variable(series: &Series, x: Option<&Symbol>) -> Outcome<()> {
    let own = series.place().variable();
    match x {
        Some(x) if x != own => Err(Failure::wrong_type(format!("this series is in {own}, not in {x}")).in_argument(1)),
        _ => Ok(()),
    }
}

fn truncate(call: &mut Call) -> Outcome {
    let order = call.get(1, Value::to_rational)?;
    each_series(call, |s| Ok(s.truncate(&order)?.into()))
}

fn show(call: &mut Call) -> Outcome {
    let order = call.get(1, to_order)?;
    each_series(call, |s| Ok(s.shown_below(order).into()))
}

fn compose(call: &mut Call) -> Outcome {
    let z = Place::standard();
    Ok(call.arguments[0].to_series(&z)?.compose(&call.arguments[1].to_series(&z)?)?.into())
}

fn from_coefficients(call: &mut Call) -> Outcome {
    let coefficients = call.list(0)?.iter().map(|item| item.to_formula()).collect::<Outcome<_>>()?;
    Ok(Series::polynomial(coefficients)?.into())
}

/// The `times`th derivative with respect to `x`, which may be a parameter.
pub fn derivative(series: &Series, x: Option<&Symbol>, times: u64) -> Outcome {
    budget::require(Size::SeriesOrder, times);
    let step = |series: Series, _| match x.filter(|x| *x != series.place().variable()) {
        Some(parameter) => series.parameter_derivative(parameter),
        None => series.derivative(),
    };
    Ok((0..times).try_fold(series.clone(), step)?.into())
}

/// `subs` in a series: in its coefficients, and then for its variable.
pub fn substitute(series: &Series, pairs: &[(Expr, Value)]) -> Outcome {
    let variable = Expr::from(series.place().variable());
    let parameters =
        pairs.iter().filter(|(old, _)| *old != variable).map(|(old, new)| Ok((old.clone(), new.to_formula()?)));
    let changed = series.with_parameters(parameters.collect::<Outcome<_>>()?)?;
    let inner = match pairs.iter().find(|(old, _)| *old == variable) {
        None => return Ok(changed.into()),
        Some((_, Value::Series(inner))) => Series::clone(inner),
        Some((_, value)) => {
            let value = value.to_formula()?;
            let x = match &value.symbols()[..] {
                _ if value.contains(series.place().variable()) => series.place().variable().clone(),
                [only] => only.clone(),
                _ => {
                    return Err(Failure::math("a series has no value at a point: evaluate truncate(s, n) instead"));
                }
            };
            Series::of_formula(&value, &Place::new(&x, &Expr::zero(), Side::Right)?)?
        }
    };
    Ok(changed.compose(&inner)?.into())
}

/// `integrate(s)`, and `integrate(s, x)` where `x` is the variable of `s`; also in lists.
pub fn integrate(call: &Call) -> Outcome {
    if call.arguments.len() > 2 {
        return Err(Failure::wrong_type("a series has no definite integral: integrate truncate(s, n) instead"));
    }
    let x = call.optional(1, Value::to_symbol)?;
    each_series_or(call, "name the variable, as in integrate(f, x)", |series| {
        require_variable(series, x.as_ref())?;
        Ok(series.integral()?.into())
    })
}

fn limit(call: &mut Call) -> Outcome {
    let (x, point, side) = (call.symbol(1)?, call.formula(2)?, side(call)?);
    Place::new(&x, &point, Side::Right).map_err(|error| Failure::from(error).in_argument(2))?;
    call.arguments[0].map_leaves(&mut |leaf| {
        let f = leaf.to_formula().map_err(|failure| failure.in_argument(0))?;
        match series::limit(&f, &x, &point, side) {
            Limit::Value(value) => Value::formula(value),
            Limit::DoesNotExist(reason) => Err(Failure::math(format!("the limit does not exist: {reason}"))),
            Limit::Undecided(reason)
                if side.is_none()
                    && f.any(&mut |part| matches!(part.kind(), Kind::Abstract(..)) && part.contains(&x)) =>
            {
                call.note(&format!("the limit stays unevaluated: {reason}"))?;
                Value::formula(Expr::unevaluated_limit(&f, &x, &point))
            }
            Limit::Undecided(reason) => Err(Failure::math(format!("could not decide the limit: {reason}"))),
        }
    })
}
