//! Output, errors, help and the other services of the interpreter.

use std::time::Instant;

use super::{Builtin, Call, Form, MANY};
use crate::budget::{self, Size};
use crate::error::ErrorKind;
use crate::expr::{Assumptions, Symbol};
use crate::lang::code::Binary;
use crate::lang::failure::{Failure, Outcome};
use crate::lang::help::{Entry, topics};
use crate::lang::{Event, Value, advice};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("print(v, ...)", 0..=MANY, print)
        .about(
            "Shows values on one line, with nothing between them, and strings without their \
             quotes.",
        )
        .example("print(\"half is \", 2/4)", "half is 1/2"),
    Builtin::new("string(v, ...)", 1..=MANY, |call| Ok(joined(call.arguments)?.into()))
        .about("The text that `print` would show.")
        .example("string(\"x\", 1 + 1)", "\"x2\""),
    Builtin::new("apply(f, arguments)", 2..=2, apply)
        .about("Calls a computed function on a list of arguments.")
        .example("apply((a, b) -> a - b, [5, 3])", "2"),
    Builtin::new("error(message, ...)", 1..=MANY, |call| Err(Failure::math(joined(call.arguments)?)))
        .about("Stops the statement with an error, whose message is what `print` would show.")
        .example("half(n) = if mod(n, 2) == 0 then n/2 else error(n, \" is odd\"); half(8)", "4"),
    Builtin::new("try(work, handler)", 2..=2, attempt)
        .about("The value of work(), or else that of handler(message) for its error. Ctrl-C and the timeout are never caught.")
        .example("try(() -> 1/0, message -> message)", "\"division by zero\""),
    Builtin::new("arguments()", 0..=0, |call| Ok(Value::list(call.machine.surroundings.arguments.iter().cloned())))
        .about("The words after `--` on the command line, as strings.")
        .example("arguments()", "[]"),
    Builtin::form("assert(condition[, message])", 1..=2, assert)
        .about("Stops the statement with an error unless the condition is true.")
        .example("assert(2^10 > 10^3); print(\"checked\")", "checked"),
    Builtin::form("time(v)", 1..=1, time)
        .about("The value of v, with a note of how long it took to compute.")
        .example("time(mod(1000!, 1009))", "782"),
    Builtin::form("clear(name, ...)", 1..=MANY, clear)
        .about("Forgets a name's value, and what was assumed about it.")
        .example("x = 2; clear(x); x + 1", "x + 1"),
    Builtin::form("help([name])", 0..=1, help)
        .about("Describes a name, lists a topic, or lists everything.")
        .example("answer = 42; help(answer)", "answer\n  It is the number 42."),
    Builtin::new("_require_size(name, amount)", 2..=2, require_size),
    Builtin::new("+(a, b)", 2..=2, |call| operate(Binary::Add, call))
        .about("Addition, as a function.")
        .example("fold((+), 0, [1, 2, 3])", "6"),
    Builtin::new("-(a, b)", 2..=2, |call| operate(Binary::Subtract, call))
        .about("Subtraction, as a function.")
        .example("fold((-), 10, [1, 2])", "7"),
    Builtin::new("*(a, b)", 2..=2, |call| operate(Binary::Multiply, call))
        .about("Multiplication, as a function.")
        .example("fold((*), 1, 1..5)", "120"),
    Builtin::new("/(a, b)", 2..=2, |call| operate(Binary::Divide, call))
        .about("Division, as a function.")
        .example("fold((/), 1, [2, 3])", "1/6"),
    Builtin::new("^(a, b)", 2..=2, |call| operate(Binary::Power, call))
        .about("The power, as a function.")
        .example("fold((^), 2, [2, 3])", "64"),
];

/// Lets the prelude refuse work before it starts.
fn require_size(call: &mut Call) -> Outcome {
    let (name, amount) = (call.text(0)?, call.get(1, Value::to_count)?);
    Size::all().filter(|size| size.name() == *name).for_each(|size| budget::require(size, amount));
    Ok(Value::Nothing)
}

fn operate(operator: Binary, call: &mut Call) -> Outcome {
    call.machine.operate(operator, call.arguments[0].clone(), call.arguments[1].clone())
}

fn joined(values: &[Value]) -> Outcome<String> {
    let mut text = String::new();
    for value in values {
        text += &value.unquoted()?;
        budget::require(Size::TextLength, text.len() as u64);
    }
    Ok(text)
}

fn print(call: &mut Call) -> Outcome {
    match call.arguments {
        [value] if !matches!(value, Value::Text(_)) => call.machine.emit(Event::Value(value))?,
        values => call.machine.emit(Event::Text(&joined(values)?))?,
    }
    Ok(Value::Nothing)
}

fn apply(call: &mut Call) -> Outcome {
    let arguments: Vec<_> = call.list(1)?.iter().collect();
    call.machine.apply(&call.arguments[0], &arguments).map_err(|failure| failure.in_argument(1))
}

fn attempt(call: &mut Call) -> Outcome {
    let (work, handler) = (call.function(0)?, call.function(1)?);
    if let Value::Closure(closure) = &work
        && closure.prototype.parameters.len() > closure.prototype.defaults.len()
    {
        return Err(work.is_not("a function of no arguments, such as () -> 1/x").in_argument(0));
    }
    match call.machine.recovering(|machine| machine.apply(&work, &[])) {
        Err(failure) if !matches!(failure.error().kind, ErrorKind::Timeout | ErrorKind::Internal) => {
            call.machine.apply(&handler, &[failure.error().message.clone().into()])
        }
        outcome => outcome,
    }
}

fn assert(form: &mut Form) -> Outcome {
    let condition = &form.arguments[0];
    if form.machine.test(condition, form.frame)? {
        return Ok(Value::Nothing);
    }
    let message = match form.arguments.get(1) {
        Some(message) => form.eval(message)?.unquoted()?,
        None => format!("the assertion failed: {}", form.frame.text(condition).chars().take(200).collect::<String>()),
    };
    Err(Failure::math(message).in_argument(0))
}

fn time(form: &mut Form) -> Outcome {
    let start = Instant::now();
    let value = form.eval(&form.arguments[0])?;
    form.machine.emit(Event::Note(&format!("took {:.3?}", start.elapsed())))?;
    Ok(value)
}

fn clear(form: &mut Form) -> Outcome {
    for index in 0..form.arguments.len() {
        let name = form.global_name(index)?;
        form.machine.globals.clear(name);
        Assumptions::forget(&Symbol::new(name));
    }
    Ok(Value::Nothing)
}

fn help(form: &mut Form) -> Outcome {
    let globals = &form.machine.globals;
    let text = if form.arguments.is_empty() {
        topics::overview()
    } else {
        let name = form.global_name(0)?;
        let entries = Entry::of_name(name, globals);
        let parts: Vec<_> = entries.iter().map(Entry::text).chain(topics::summary(name, globals)).collect();
        if parts.is_empty() {
            let advice =
                advice::meant(name, globals.names().into_iter().chain(topics::names().map(|topic| -> &str { topic })))
                    .map_or_else(|| "help() lists the names".to_owned(), |near| format!("did you mean `{near}`?"));
            return Err(Failure::new(ErrorKind::Name, format!("`{name}` is not defined: {advice}")).in_argument(0));
        }
        parts.join("\n\n")
    };
    form.machine.emit(Event::Text(&text))?;
    Ok(Value::Nothing)
}
