//! Formulas as data.

use super::{Builtin, Call, variable};
use crate::expr::{Domain, Expr, Signs, Symbol};
use crate::lang::failure::Outcome;
use crate::lang::{Value, rewriting};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("head(v)", 1..=1, |call| Ok(head(&call.arguments[0]).into()))
        .about(
            "The outermost operation, as a string: \"+\", \"*\", \"^\", a function's name, \"=\" or a comparison. For \
             what has none it is \"number\", \"constant\", \"symbol\", \"list\", \"string\", \"dictionary\", \
             \"boolean\", \"series\" or \"function\". `exp` and `sqrt` are powers.",
        )
        .example("map(head, [x - 1, x/2, sqrt(x), sin(x), 1/2])", "[\"+\", \"*\", \"^\", \"sin\", \"number\"]"),
    Builtin::new("args(v)", 1..=1, |call| arguments(&call.arguments[0]))
        .about("The list of the operands of `head(v)`.")
        .example("args(x^2 - 3x)", "[x^2, -3*x]"),
    Builtin::new("symbols(v)", 1..=1, |call| {
        Ok(Value::list(variable::symbols(call.arguments).into_iter().map(Expr::from)))
    })
    .about("The symbols in a formula, an equation or a list, apart from those that are bound in it.")
    .example("symbols(a*x + sin(pi*y))", "[x, y, a]"),
    Builtin::new("only_symbol(v)", 1..=1, |call| Ok(Expr::from(variable::only_symbol(call.arguments)?).into()))
        .about("The symbol that a variable which is left out stands for: the only one in v, or x if there is none.")
        .example("slope(f, x = only_symbol(f)) = diff(f, x); slope(t^2)", "2*t"),
    Builtin::new("free_of(v, part)", 2..=2, free_of)
        .about("Whether a symbol, or another part, is absent from v as it stands. Several may come in a list.")
        .example("free_of(a*sin(y), x)", "true"),
    Builtin::new("rewrite(f, rule)", 2..=2, rewrite)
        .about(
            "Applies the function `rule` to every part of f, innermost first, until nothing changes. A rewriting \
             that never settles is an error.",
        )
        .example("rewrite(tan(x)*cos(x), f -> match f { tan(u) => sin(u)/cos(u), _ => f })", "sin(x)"),
    Builtin::new("is_real(v)", 1..=1, |call| has_signs(call, Signs::REAL))
        .about("Whether v is proved to be real wherever it is defined.")
        .example("[is_real(exp(x)), is_real(log(x))]", "[true, false]"),
    Builtin::new("is_positive(v)", 1..=1, |call| has_signs(call, Signs::POSITIVE))
        .about("Whether v is proved to be positive. Unlike `v > 0`, it is always true or false, as a guard needs.")
        .example("[is_positive(x^2 + 1), is_positive(x)]", "[true, false]"),
    Builtin::new("is_nonnegative(v)", 1..=1, |call| has_signs(call, Signs::NONNEGATIVE))
        .about("Whether v is proved to be positive or zero.")
        .example("[is_nonnegative(x^2), is_nonnegative(x)]", "[true, false]"),
    Builtin::new("_unknown()", 0..=0, |_| Ok(Expr::from(Symbol::dummy("t", Domain::Complex)).into())),
];

fn has_signs(call: &Call, signs: Signs) -> Outcome {
    Ok(call.arguments[0].as_formula().is_some_and(|f| f.possible_signs().is_within(signs)).into())
}

fn head(value: &Value) -> String {
    match value {
        Value::Formula(formula) => return formula.head().into(),
        Value::Numeral(numeral) => return numeral.value.head().into(),
        Value::Condition(condition) => return condition.as_formula().head().into(),
        Value::Small(_) => "number",
        Value::Equation(_) => "=",
        Value::List(_) => "list",
        Value::Text(_) => "string",
        Value::Dictionary(_) => "dictionary",
        Value::Boolean(_) => "boolean",
        Value::Series(_) => "series",
        Value::Closure(_) | Value::Builtin(_) | Value::Abstract(_) => "function",
        Value::Nothing | Value::Cell(_) => "nothing",
    }
    .to_owned()
}

fn arguments(value: &Value) -> Outcome {
    let operand = |part: Expr| part.as_condition().map_or_else(|| Ok(part.into()), Value::condition);
    let formula = match value {
        Value::List(_) => return Ok(value.clone()),
        Value::Dictionary(dictionary) => return Ok(dictionary.to_pairs()),
        Value::Equation(equation) => return Ok(Value::list(equation.sides().map(Value::clone))),
        Value::Condition(condition) => Some(condition.as_formula().clone()),
        other => other.as_formula(),
    };
    if let Some(written) = formula.as_ref().and_then(Value::arguments_with_lists) {
        return Ok(Value::list(written));
    }
    let operands = formula.iter().flat_map(Expr::arguments).map(operand).collect::<Outcome<Vec<_>>>()?;
    Ok(match formula.is_some_and(|formula| formula.is_piecewise()) {
        true => Value::list(operands.chunks(2).map(|case| Value::list(case.to_vec()))),
        false => Value::list(operands),
    })
}

fn free_of(call: &mut Call) -> Outcome {
    let parts: Vec<Expr> = call.get(1, |parts| match parts {
        Value::List(list) => list.iter().map(|part| part.to_formula()).collect(),
        part => Ok(vec![part.to_formula()?]),
    })?;
    let is_in = |f: &Expr| {
        parts.iter().any(|part| part.as_symbol().map_or_else(|| f.any(&mut |own| own == part), |x| f.contains(x)))
    };
    let mut is_free = true;
    let mut search = |leaf: &Value| {
        is_free &= match leaf {
            Value::Condition(condition) => !is_in(condition.as_formula()),
            Value::Boolean(_) | Value::Text(_) => true,
            other => !is_in(&other.to_formula()?),
        };
        Ok(Value::Nothing)
    };
    call.get(0, |value| value.map_leaves(&mut search))?;
    Ok(is_free.into())
}

fn rewrite(call: &mut Call) -> Outcome {
    let rule = call.function(1)?;
    call.arguments[0].map_leaves(&mut |leaf| {
        let f = match leaf {
            Value::Boolean(_) => return Ok(leaf.clone()),
            Value::Condition(condition) => condition.as_formula().clone(),
            other => other.to_formula().map_err(|failure| failure.in_argument(0))?,
        };
        let result = rewriting::rewrite(call.machine, &f, &rule)?;
        result.as_condition().map_or_else(|| Ok(result.into()), Value::condition)
    })
}
