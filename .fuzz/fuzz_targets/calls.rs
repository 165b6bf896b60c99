//! Well-formed calls of every function, which random text seldom reaches.
#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::arbitrary::{Result, Unstructured};

static FUNCTIONS: LazyLock<Vec<String>> = LazyLock::new(hermite::fuzzing::functions);

const LEAVES: &[&str] = &[
    "x",
    "x",
    "x",
    "x",
    "y",
    "z",
    "a",
    "0",
    "1",
    "2",
    "3",
    "7",
    "(-1)",
    "(-2)",
    "(1/2)",
    "(-2/3)",
    "1000",
    "2^31",
    "2^63",
    "(-2^63)",
    "10^30",
    "1e-30",
    "pi",
    "e",
    "I",
    "oo",
    "(-oo)",
    "sqrt(2)",
    "[]",
    "true",
    "\"x^2 - 1\"",
    "sinus",
    "catalan",
    "sin",
    "(k -> k)",
];
/// Each `_` is a smaller value.
const SHAPES: &[&str] = &[
    "(_ + _)",
    "(_ - _)",
    "(_*_)",
    "(_/_)",
    "(_)^(_)",
    "(_)^2",
    "(x^2 + _)",
    "(_*x^3 + _*x + _)",
    "(_)!",
    "[_]",
    "[_, _]",
    "[[_, _], [_, _]]",
    "(_ = _)",
    "(_ == _)",
    "(_ < _)",
    "(_ @@ _)",
    "(_ /@ _)",
    "exp(_)",
    "log(_)",
    "sqrt(_)",
];
const DEPTH: u32 = 4;

fn value(choices: &mut Unstructured, depth: u32) -> Result<String> {
    match if depth == 0 { 0 } else { choices.int_in_range(0..=4)? } {
        0 | 1 => Ok((*choices.choose(LEAVES)?).to_owned()),
        2 | 3 => {
            let mut parts = choices.choose(SHAPES)?.split('_');
            let first = parts.next().unwrap_or_default().to_owned();
            parts.try_fold(first, |text, part| Ok(text + &value(choices, depth - 1)? + part))
        }
        _ => call(choices, depth - 1),
    }
}

/// A parameter named `x` mostly gets that symbol, and an optional one is sometimes left out.
fn call(choices: &mut Unstructured, depth: u32) -> Result<String> {
    let (name, parameters) = choices.choose(&FUNCTIONS)?.split_once('(').unwrap_or_default();
    let (mut arguments, mut is_optional) = (Vec::new(), false);
    for parameter in parameters.split(',') {
        if is_optional && choices.ratio(1, 3)? {
            break;
        }
        let is_variable = ["x", "t"].contains(&parameter.trim_matches([' ', '[', ']', ')']));
        arguments.push(if is_variable && choices.ratio(9, 10)? { "x".to_owned() } else { value(choices, depth)? });
        is_optional = parameter.contains('[');
    }
    Ok(format!("{name}({})", arguments.join(", ")))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(program) = call(&mut Unstructured::new(bytes), DEPTH) {
        if std::env::var_os("SHOW_PROGRAMS").is_some() {
            eprintln!("{program}");
        }
        hermite::fuzzing::evaluate(&program);
    }
});
