//! Other ways to show a value.

use std::io::{self, Read};
use std::path::Path;

use super::{Binding, Builtin, Call, variable};
use crate::error::Error;
use crate::expr::{Domain, Expr, Point, Symbol};
use crate::lang::failure::{Failure, Outcome};
use crate::lang::{Event, Value};
use crate::render::plot::{Axis, Plot, is_own_svg};

const MOST_CURVES: usize = 35;
const DEFAULT_REACH: f64 = 10.0;
const COLUMNS: std::ops::RangeInclusive<u64> = 20..=1000;
const ROWS: std::ops::RangeInclusive<u64> = 3..=500;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("latex(v)", 1..=1, |call| Ok(call.arguments[0].latex()?.into()))
        .about("The value in LaTeX, as a string.")
        .example("print(latex(sqrt(x)/2))", "\\frac{\\sqrt{x}}{2}"),
    Builtin::new("tree(f)", 1..=1, tree)
        .about("Draws the tree of a formula: each operation, with its operands below it.")
        .example("tree(sin(2x) + 1)", "+\n├─ sin\n│  └─ *\n│     ├─ 2\n│     └─ x\n└─ 1"),
    Builtin::new("plot(f[, x][, a, b])", 1..=4, plot).variable(1, &[])
        .binding(&[(1, Binding::Implied), (2, Binding::Named(Domain::Real)), (3, Binding::Implied), (4, Binding::Named(Domain::Real))])
        .options(&["range", "file", "title", "size"])
        .about(
            "Draws f, or each formula of a list, for x from a to b, or from -10 to 10. `range: [low, high]` sets the vertical axis, \
             `title:` a heading, and `size: [columns, rows]` the size. `file: \"name.svg\"` writes SVG instead.",
        )
        .example(
            "plot(sin(x), x, 0, 7, size: [34, 4])",
            concat!(
                " 1 ┤  ⣠⠴⠚⠉⠉⠉⠒⢤⡀                ⣠\n",
                " 0 ┤⡠⠞⠁───────⠙⠢⣄────────────⣠⠞⠁\n",
                "   │            ⠈⠳⣄       ⢀⣠⠞⠁\n",
                "-1 ┤              ⠈⠓⠦⣄⣀⣀⣠⠴⠋\n",
                "   └┬───────┬───────┬───────┬─── x\n",
                "    0       2       4       6\n",
                "    ⠒⠒⠒ sin(x)",
            ),
        ),
];

fn tree(call: &mut Call) -> Outcome {
    call.machine.emit(Event::Figure(&call.arguments[0].tree()?))?;
    Ok(Value::Nothing)
}

fn plot(call: &mut Call) -> Outcome {
    let count = call.arguments.len();
    let x = if count.is_multiple_of(2) { call.symbol(1)? } else { implied_variable(call)? };
    let formulas = curves(call, &x).map_err(|failure| failure.in_argument(0))?;
    let (a, b) = match count {
        1 | 2 => (-DEFAULT_REACH, DEFAULT_REACH),
        _ => (call.get(count - 2, coordinate)?, call.get(count - 1, coordinate)?),
    };
    let horizontal = axis(a, b).map_err(|failure| failure.in_argument(count - 1))?;
    let vertical = pair(call, "range", "[low, high]", coordinate)?.map(|[low, high]| axis(low, high)).transpose()?;
    let mut plot = Plot::new(&formulas, &x, horizontal, vertical)?;
    plot.title = call.option("title").map(Value::unquoted).transpose()?;
    plot.size = pair(call, "size", "[columns, rows]", Value::to_count)?.map(size).transpose()?;
    plot.unseen().try_for_each(|label| call.note(&format!("{label} has no real value in the window")))?;
    match call.option("file") {
        Some(name) => {
            call.machine.surroundings.require_files()?;
            call.note(&write_svg(&plot, Path::new(&*name.to_text()?))?)?;
        }
        None => call.machine.emit(Event::Figure(&plot))?,
    }
    Ok(Value::Nothing)
}

/// In `plot(sin)`, that symbol is the function.
fn implied_variable(call: &Call) -> Outcome<Symbol> {
    let mut curves =
        call.arguments[0].to_list().map_or_else(|_| call.arguments[..1].to_vec(), |list| list.iter().collect());
    curves.retain(|curve| call.machine.globals.as_function(curve).is_none());
    variable::only_symbol(&curves)
}

fn curves(call: &mut Call, x: &Symbol) -> Outcome<Vec<Expr>> {
    let items = match &call.arguments[0] {
        Value::List(list) if (1..=MOST_CURVES).contains(&list.len()) => list.iter().collect(),
        list @ Value::List(_) => return Err(list.is_not(&format!("from 1 to {MOST_CURVES} formulas"))),
        single => vec![single.clone()],
    };
    let formula = |item: Value| {
        let formula = match item {
            Value::Series(_) => return Err(Failure::wrong_type("a series has no values: plot truncate(s, n) instead")),
            _ if item.as_symbol() != Some(x) && call.machine.globals.as_function(&item).is_some() => {
                call.machine.apply(&item, &[Expr::from(x).into()])?.to_formula()?
            }
            _ => item.to_formula()?,
        };
        match formula.symbols().iter().find(|symbol| *symbol != x) {
            Some(other) => Err(Failure::math(format!("a plot in {x} needs a value for {other}: give one with `subs`"))),
            None => Ok(formula),
        }
    };
    items.into_iter().map(formula).collect()
}

fn coordinate(value: &Value) -> Outcome<f64> {
    const PRECISION: u32 = 256;
    let ball = value.to_formula()?.enclose(&Point::new(PRECISION));
    if ball.is_finite() && ball.im().contains_zero() {
        Ok(ball.to_f64())
    } else {
        Err(value.is_not("a finite real number"))
    }
}

fn axis(low: f64, high: f64) -> Outcome<Axis> {
    Axis::new(low, high).ok_or_else(|| match low < high {
        true => Failure::math("this interval is too short or too long to plot: shift or scale the variable"),
        false => Failure::math("an interval of a plot must go from a smaller number to a greater one"),
    })
}

fn size([columns, rows]: [u64; 2]) -> Outcome<[usize; 2]> {
    if !COLUMNS.contains(&columns) || !ROWS.contains(&rows) {
        return Err(Failure::math(format!(
            "a plot has from {} to {} columns, and from {} to {} rows",
            COLUMNS.start(),
            COLUMNS.end(),
            ROWS.start(),
            ROWS.end()
        )));
    }
    Ok([columns as usize, rows as usize])
}

/// An option that is a list of two items.
fn pair<T>(call: &Call, name: &str, shape: &str, convert: fn(&Value) -> Outcome<T>) -> Outcome<Option<[T; 2]>> {
    match call.option(name) {
        None => Ok(None),
        Some(Value::List(list)) if let [first, second] = &*list.items() => {
            Ok(Some([convert(first)?, convert(second)?]))
        }
        Some(other) => Err(other.is_not(&format!("{name}: {shape}"))),
    }
}

/// Replaces an earlier plot, but no other file. Returns what it did.
fn write_svg(plot: &Plot, path: &Path) -> Outcome<String> {
    const HEAD: u64 = 256;
    let write = || {
        if path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
            return Err(io::Error::other("a plot is written as SVG, so its name must end in .svg"));
        }
        let mut start = Vec::new();
        if path.is_file() {
            std::fs::File::open(path)?.take(HEAD).read_to_end(&mut start)?;
        }
        if !start.is_empty() && !is_own_svg(&start) {
            return Err(io::Error::other("it exists, and is not a plot by hermite"));
        }
        std::fs::write(path, plot.svg())?;
        Ok(format!("{} {}", if start.is_empty() { "wrote" } else { "replaced" }, path.display()))
    };
    Ok(write().map_err(|error| Error::of_file("write", path, &error))?)
}
