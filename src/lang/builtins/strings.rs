//! Strings, and reading them from files and as formulas.

use std::path::Path;
use std::rc::Rc;

use super::{Builtin, Call};
use crate::budget::{self, Size};
use crate::error::ErrorKind;
use crate::expr::Assumptions;
use crate::lang::failure::{Failure, Outcome};
use crate::lang::machine::{Machine, Surroundings};
use crate::lang::{Globals, Origin, Source, Value, normalized, read_file};
use crate::syntax::{self, tree::Kind};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("split(text[, separator])", 1..=2, split)
        .about("The pieces between the separators. With none they are the words, and with \"\" the characters.")
        .example("split(\"a,b,,c\", \",\")", "[\"a\", \"b\", \"\", \"c\"]"),
    Builtin::new("trim(text)", 1..=1, |call| changed(call, |text| text.trim().to_owned()))
        .about("The text without the blanks at its ends.")
        .example("trim(\"  a b \")", "\"a b\""),
    Builtin::new("upper(text)", 1..=1, |call| changed(call, str::to_uppercase))
        .about("The text in capital letters.")
        .example("upper(\"été\")", "\"ÉTÉ\""),
    Builtin::new("lower(text)", 1..=1, |call| changed(call, str::to_lowercase))
        .about("The text in small letters.")
        .example("lower(\"Euler\")", "\"euler\""),
    Builtin::new("parse(text)", 1..=1, parse)
        .about(
            "The value that a text spells. It runs apart: it sees the predefined names and not the script's, \
             changes nothing, shows nothing and uses no file.",
        )
        .example("expand(parse(\"(x + 1)^2\"))", "x^2 + 2*x + 1"),
    Builtin::new("read_lines(path)", 1..=1, read_lines)
        .about(
            "The lines of a text file, in any encoding that a script may have. A relative path is looked for in \
             the working directory, and then beside the script.",
        )
        .example("try(() -> read_lines(\"no such file\"), message -> [])", "[]"),
];

fn changed(call: &Call, change: fn(&str) -> String) -> Outcome {
    budget::poll();
    Ok(change(&call.text(0)?).into())
}

fn pieces<'t>(pieces: impl Iterator<Item = &'t str>) -> Value {
    let counted = pieces.zip(1..).map(|(piece, count)| {
        budget::tick();
        budget::require(Size::ListLength, count);
        piece.to_owned()
    });
    Value::list(counted)
}

fn split(call: &mut Call) -> Outcome {
    let text = call.text(0)?;
    Ok(match call.optional(1, Value::to_text)? {
        None => pieces(text.split_whitespace()),
        Some(separator) if separator.is_empty() => call.arguments[0].to_items()?.into(),
        Some(separator) => pieces(text.split(separator.as_str())),
    })
}

fn read_lines(call: &mut Call) -> Outcome {
    let name = call.text(0)?;
    let beside = call.machine.surroundings.require_files()?.resolve(&name);
    let here = Path::new(name.as_str());
    let path = if !here.exists() && beside.exists() { &beside } else { here };
    let text = read_file(path, Size::TextLength.limit()).map_err(|error| Failure::from(error).in_argument(0))?;
    Ok(pieces(text.lines()))
}

fn parse(call: &mut Call) -> Outcome {
    let text = call.text(0)?;
    value_apart(call.machine, &text).map_err(|failure| {
        let error = failure.error();
        Failure::new(error.kind, format!("in {}: {}", call.arguments[0].describe(), error.message)).in_argument(0)
    })
}

fn value_apart(caller: &Machine, text: &str) -> Outcome {
    let refusal = |message: &str| Failure::new(ErrorKind::Syntax, message);
    if text.trim().is_empty() {
        return Err(refusal("there is nothing to read"));
    }
    // To the right of a binding, `a = b` is an equation.
    let source = Rc::new(Source { origin: Origin::Typed, text: format!("_ = {}", normalized(text)), first_line: 1 });
    let statements = <[_; 1]>::try_from(syntax::parse(&source.text).map_err(|failure| failure.error)?);
    let Ok([Kind::Bind(_, value)]) = statements.map(|only| only.map(|statement| statement.node.kind)) else {
        return Err(refusal("expected one value, found several statements"));
    };
    let mut globals = Globals::new(caller.globals.prelude().clone());
    for (name, function) in caller.globals.bindings().filter(|(_, value)| matches!(value, Value::Abstract(_))) {
        globals.offer(name, function.clone());
    }
    let surroundings = Surroundings { language: caller.surroundings.language, ..Surroundings::default() };
    let mut machine = Machine::new(globals, Rc::new(|_| Ok(())), surroundings);
    match Assumptions::current().enter(|| machine.evaluate(*value, &source))? {
        Value::Nothing => Err(refusal("it has no value")),
        value => Ok(value),
    }
}
