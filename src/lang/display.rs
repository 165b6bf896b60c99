//! Values as text.

use std::fmt::{self, Write};

use super::{List, Value};
use crate::budget::{self, Size};
use crate::error::Result;

use crate::expr::{Expr, Kind};
use crate::render::latex;

/// The longest formula that an error message quotes, in nodes and in characters.
const QUOTED_SIZE: usize = 60;

/// Text that takes no more once it is full, so that a vast value is never written out.
struct Bounded {
    text: String,
    room: usize,
    is_cut: bool,
}

impl Write for Bounded {
    fn write_str(&mut self, more: &str) -> fmt::Result {
        let fitting = if self.is_cut { 0 } else { more.floor_char_boundary(self.room - self.text.len()) };
        self.text.push_str(&more[..fitting]);
        self.is_cut |= fitting < more.len();
        if self.is_cut { Err(fmt::Error) } else { Ok(()) }
    }
}

impl Value {
    /// For numbers, formulas, strings and lists, text that reads back as the same value.
    pub fn plain(&self) -> Result<String> {
        match self.plain_start(Size::TextLength.limit() as usize)? {
            (_, true) => Err(Size::TextLength.refusal()),
            (text, false) => Ok(text),
        }
    }

    /// The first `room` bytes of [`Self::plain`], and whether there are more.
    pub fn plain_start(&self, room: usize) -> Result<(String, bool)> {
        let mut out = Bounded { text: String::new(), room, is_cut: false };
        self.write_plain(&mut out)?;
        Ok((out.text, out.is_cut))
    }

    /// As [`Self::plain`], but a string is itself.
    pub fn unquoted(&self) -> Result<String> {
        match self {
            Self::Text(text) => Ok(text.to_string()),
            other => other.plain(),
        }
    }

    fn write_plain(&self, out: &mut Bounded) -> Result<()> {
        budget::tick();
        // A failure to write is noted in `out`.
        let _ = match self {
            Self::Nothing => write!(out, "<nothing>"),
            Self::Boolean(truth) => write!(out, "{truth}"),
            Self::Small(n) => write!(out, "{n}"),
            Self::Formula(formula) => write!(out, "{formula}"),
            Self::Condition(condition) => write!(out, "{condition}"),
            Self::Numeral(numeral) => write!(out, "{}", numeral.plain),
            Self::Series(series) => write!(out, "{}", series.shown()?),
            Self::Text(text) => write!(out, "{}", quoted(text)),
            Self::List(list) => {
                for (index, item) in list.iter().enumerate() {
                    if out.write_str(if index == 0 { "[" } else { ", " }).is_err() {
                        break;
                    }
                    item.write_plain(out)?;
                }
                out.write_str(if list.len() == 0 { "[]" } else { "]" })
            }
            Self::Dictionary(dictionary) => {
                if out.write_str("dict(").is_ok() {
                    dictionary.to_pairs().write_plain(out)?;
                }
                out.write_str(")")
            }
            Self::Equation(equation) => {
                equation.left.write_plain(out)?;
                return out.write_str(" = ").map_or(Ok(()), |()| equation.right.write_plain(out));
            }
            Self::Closure(closure) => {
                let name = closure.prototype.name.as_deref().unwrap_or_default();
                write!(out, "<function {name}({})>", closure.prototype.parameters.join(", "))
            }
            Self::Builtin(builtin) => write!(out, "<function {}>", builtin.usage),
            Self::Abstract(name) => write!(out, "abstract({})", quoted(name)),
            Self::Cell(cell) => return cell.borrow().write_plain(out),
        };
        Ok(())
    }

    /// Whether [`Self::plain`] is a program for the same value.
    pub fn reads_back(&self) -> bool {
        match self {
            Self::List(list) => list.iter().all(|item| item.reads_back()),
            Self::Dictionary(dictionary) => dictionary.to_pairs().reads_back(),
            Self::Equation(equation) => equation.sides().into_iter().all(Self::reads_back),
            other => {
                matches!(other, Self::Boolean(_) | Self::Condition(_) | Self::Text(_)) || other.as_formula().is_some()
            }
        }
    }

    /// The same value, whose series are shown below `order` unless they have an order of their own.
    pub fn with_default_order(&self, order: i64) -> Self {
        match self {
            Self::Series(series) => series.by_default_shown_below(order).into(),
            Self::List(list) if self.has_series() => Self::list(list.iter().map(|item| item.with_default_order(order))),
            other => other.clone(),
        }
    }

    pub fn latex(&self) -> Result<String> {
        let each = |list: &List| list.iter().map(|item| item.latex()).collect::<Result<Vec<_>>>();
        Ok(match self {
            Self::Small(n) => n.to_string(),
            Self::Formula(formula) => latex::formula(formula),
            Self::Condition(condition) => latex::formula(condition.as_formula()),
            Self::Numeral(numeral) => numeral.latex.clone(),
            Self::Series(series) => series.shown()?.join(latex::formula, latex::bracketed, " "),
            Self::List(rows) if self.matrix_shape().is_some() => latex::matrix(
                &rows.iter().filter_map(|row| row.to_list().ok()).map(|row| each(&row)).collect::<Result<Vec<_>>>()?,
            ),
            Self::List(list) => latex::list(&each(list)?),
            Self::Dictionary(dictionary) => {
                let entry = |[key, value]: [&Self; 2]| Ok(format!(r"{} \mapsto {}", key.latex()?, value.latex()?));
                let entries = dictionary.pairs().into_iter().map(entry).collect::<Result<Vec<_>>>()?;
                format!(r"\left\{{{}\right\}}", entries.join(", "))
            }
            Self::Equation(equation) => {
                format!("{} = {}", equation.left.latex()?, equation.right.latex()?)
            }
            other => latex::text(&other.unquoted()?),
        })
    }

    /// A few words for an error message, whatever the value's size.
    pub fn describe(&self) -> String {
        match self {
            Self::Nothing => "no value".to_owned(),
            Self::Boolean(truth) => format!("`{truth}`"),
            Self::Small(n) => format!("the number {n}"),
            Self::Formula(formula) => {
                let noun = match formula.kind() {
                    Kind::Number(_) => "number",
                    Kind::Symbol(_) => "symbol",
                    Kind::Constant(_) => "constant",
                    _ => "formula",
                };
                short(formula).map_or_else(|| format!("a long {noun}"), |text| format!("the {noun} {text}"))
            }
            Self::Condition(condition) => short(condition.as_formula())
                .map_or_else(|| "a long condition".to_owned(), |text| format!("the condition {text}")),
            Self::Numeral(numeral) => Self::from(numeral.value.clone()).describe(),
            Self::Series(series) => format!("a series in {}", series.place().variable()),
            Self::Text(text) if text.len() <= QUOTED_SIZE => format!("the string {}", quoted(text)),
            Self::Text(_) => "a string".to_owned(),
            Self::List(list) => match list.len() {
                0 => "the empty list".to_owned(),
                1 => "a list of 1 item".to_owned(),
                length => format!("a list of {length} items"),
            },
            Self::Dictionary(_) => "a dictionary".to_owned(),
            Self::Equation(_) => "an equation".to_owned(),
            Self::Closure(closure) => match &closure.prototype.name {
                Some(name) => format!("the function `{name}`"),
                None => "a function".to_owned(),
            },
            Self::Builtin(builtin) => format!("the function `{}`", builtin.name()),
            Self::Abstract(name) => format!("the function `{name}`"),
            Self::Cell(cell) => cell.borrow().describe(),
        }
    }
}

/// The formula's text, if it is short.
fn short(formula: &Expr) -> Option<String> {
    let mut size = 0;
    let is_long = formula.any(&mut |part| {
        size += part.as_number().map_or(part.term_count(), |n| (n.numer().bits() + n.denom().bits()) as usize / 16);
        size > QUOTED_SIZE
    });
    (!is_long).then(|| formula.to_string()).filter(|text| text.len() <= QUOTED_SIZE)
}

fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n").replace('\t', "\\t");
    format!("\"{escaped}\"")
}
