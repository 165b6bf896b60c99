//! Dictionaries.

use super::{Builtin, Call};
use crate::lang::failure::Outcome;
use crate::lang::{Dictionary, Value, operators};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("dict([pairs])", 0..=1, from_pairs)
        .about(
            "The dictionary of these pairs [key, value], or equations key = value. Any value may be a key; two are \
             the same key if they are written alike. Of a key that comes twice, the last value counts.",
        )
        .example("d = dict([[x^2, \"square\"], [[1, 2], \"list\"]]); d[x*x]", "\"square\""),
    Builtin::new("get(d, key, otherwise)", 3..=3, |call| {
        Ok(call.get(0, Value::to_dictionary)?.get(&call.arguments[1]).unwrap_or(&call.arguments[2]).clone())
    })
    .about("The value of the key, or `otherwise` if the dictionary lacks it.")
    .example("get(dict([[a, 1]]), b, 0)", "0"),
    Builtin::new("has_key(d, key)", 2..=2, |call| {
        Ok(call.get(0, Value::to_dictionary)?.get(&call.arguments[1]).is_some().into())
    })
    .about("Whether the dictionary has this key.")
    .example("has_key(dict([[a, 1]]), a)", "true"),
    Builtin::new("put(d, key, value)", 3..=3, put)
        .about("A new dictionary, in which the key has this value. For a list, the key is a position.")
        .example("put(dict([[a, 1]]), b, 2)", "dict([[a, 1], [b, 2]])"),
    Builtin::new("remove(d, key)", 2..=2, |call| {
        let mut dictionary = call.get(0, Value::to_dictionary)?.clone();
        dictionary.remove(&call.arguments[1]);
        Ok(dictionary.into())
    })
    .about("A new dictionary, without this key.")
    .example("remove(dict([[a, 1], [b, 2]]), a)", "dict([[b, 2]])"),
];

fn from_pairs(call: &mut Call) -> Outcome {
    let mut dictionary = Dictionary::default();
    for pair in call.optional(0, Value::to_list)?.iter().flat_map(|pairs| pairs.iter()) {
        match &pair {
            Value::List(list) if let [key, value] = &*list.items() => dictionary.insert(key.clone(), value.clone()),
            Value::Equation(equation) => dictionary.insert(equation.left.clone(), equation.right.clone()),
            other => return Err(other.is_not("a pair [key, value]").in_argument(0)),
        }
    }
    Ok(dictionary.into())
}

fn put(call: &mut Call) -> Outcome {
    if let Value::List(list) = &call.arguments[0] {
        let mut items: Vec<Value> = list.iter().collect();
        items[call.get(1, |position| operators::offset(&call.arguments[0], list.len(), position))?] =
            call.arguments[2].clone();
        return Ok(Value::list(items));
    }
    let mut dictionary = call.get(0, Value::to_dictionary)?.clone();
    dictionary.insert(call.arguments[1].clone(), call.arguments[2].clone());
    Ok(dictionary.into())
}
