//! The operations on lists that the prelude builds on.

use super::{Binding, Builtin, Call, MANY};
use crate::budget::{self, Size};
use crate::expr::{Domain, Expr};
use crate::lang::failure::{Failure, Outcome};
use crate::lang::{Value, operators};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("length(list)", 1..=1, length)
        .about("The number of items in a list, of characters in a string, or of keys in a dictionary.")
        .example("length([a, b, c])", "3"),
    Builtin::new("push(list, item)", 2..=2, |call| Ok(call.list(0)?.extended(&call.arguments[1..]).into()))
        .about("The list with one more item at its end.")
        .example("push([[1]], [2])", "[[1], [2]]"),
    Builtin::new("append(list, more, ...)", 2..=MANY, append)
        .about(
            "The list, then the items of each other list. A value that is no list counts as one \
             item. Strings are joined.",
        )
        .example("append([1, 2], [3], 4)", "[1, 2, 3, 4]"),
    Builtin::new("sum(list)", 1..=4, sum).variable(1, &[3])
        .binding(&[(3, Binding::Implied), (4, Binding::Named(Domain::Integer))])
        .about("The sum of the items. `sum(f, k, a, b)` is that of f for k from a to b, and stays unevaluated unless the number of terms is known.")
        .example("sum(1..100)", "5050"),
    Builtin::new("product(list)", 1..=1, product)
        .about("The product of the items.")
        .example("product([2, x, x])", "2*x^2"),
];

fn length(call: &mut Call) -> Outcome {
    match &call.arguments[0] {
        Value::Text(text) => {
            budget::poll();
            Ok(text.chars().count().into())
        }
        Value::Dictionary(dictionary) => Ok(dictionary.len().into()),
        _ => Ok(call.list(0)?.len().into()),
    }
}

fn sum(call: &mut Call) -> Outcome {
    match call.arguments.len() {
        1 => operators::sum(&operators::direct(call.list(0)?.iter())),
        4 => {
            let total = Expr::sum_over(&call.formula(0)?, &call.symbol(1)?, &call.formula(2)?, &call.formula(3)?);
            if total.bound_symbol().is_some() {
                call.note("the sum stays unevaluated: the number of its terms is not known")?;
            }
            Value::formula(total)
        }
        _ => Err(Failure::wrong_type(
            "a sum takes a list, or a term, its variable and two ends, as in sum(k^2, k, 1, 9)",
        )),
    }
}

/// Numbers are multiplied in a balanced tree, which costs a few long products and not one for each.
fn product(call: &mut Call) -> Outcome {
    const BRANCHES: usize = 4;
    let multiply = |items: &[Value]| operators::product(&operators::direct(items.iter().cloned()));
    let mut items: Vec<_> = call.list(0)?.iter().collect();
    if items.iter().all(|item| item.as_rational().is_some_and(|number| !number.is_zero())) {
        while items.len() > BRANCHES {
            items = items.chunks(BRANCHES).inspect(|_| budget::tick()).map(multiply).collect::<Outcome<_>>()?;
        }
    }
    multiply(&items)
}

fn append(call: &mut Call) -> Outcome {
    if let Value::Text(_) = call.arguments[0] {
        let parts = (0..call.arguments.len()).map(|index| call.text(index)).collect::<Outcome<Vec<_>>>()?;
        budget::poll();
        budget::require(Size::TextLength, parts.iter().map(|part| part.len() as u64).sum());
        return Ok(parts.iter().map(|part| part.as_str()).collect::<String>().into());
    }
    let joined = call.arguments[1..].iter().fold(call.list(0)?, |list, more| match more {
        Value::List(more) => list.extended(&more.items()),
        item => list.extended(std::slice::from_ref(item)),
    });
    Ok(joined.into())
}
