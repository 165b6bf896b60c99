//! What a builtin is given. An argument of the wrong sort is an error that points at it.

use std::rc::Rc;

use crate::expr::{Expr, Symbol};
use crate::lang::code::{Code, Op};
use crate::lang::failure::{Failure, Outcome};
use crate::lang::machine::{Frame, Machine};
use crate::lang::{Event, List, Value};
use crate::number::Integer;
use crate::syntax::tree::Name;

/// A call whose number of arguments and whose option names have been checked.
pub struct Call<'a> {
    pub machine: &'a mut Machine,
    pub arguments: &'a [Value],
    pub options: &'a [(&'a str, Value)],
}

impl<'a> Call<'a> {
    /// The argument at `index`, through a conversion.
    pub fn get<T>(&self, index: usize, convert: impl FnOnce(&'a Value) -> Outcome<T>) -> Outcome<T> {
        convert(&self.arguments[index]).map_err(|failure| failure.in_argument(index))
    }

    /// As [`Self::get`], for an argument that may be left out.
    pub fn optional<T>(&self, index: usize, convert: impl FnOnce(&'a Value) -> Outcome<T>) -> Outcome<Option<T>> {
        (index < self.arguments.len()).then(|| self.get(index, convert)).transpose()
    }

    pub fn formula(&self, index: usize) -> Outcome<Expr> {
        self.get(index, Value::to_formula)
    }

    pub fn symbol(&self, index: usize) -> Outcome<Symbol> {
        self.get(index, Value::to_symbol)
    }

    pub fn integer(&self, index: usize) -> Outcome<Integer> {
        self.get(index, Value::to_integer)
    }

    pub fn list(&self, index: usize) -> Outcome<List> {
        self.get(index, Value::to_list)
    }

    pub fn text(&self, index: usize) -> Outcome<Rc<String>> {
        self.get(index, Value::to_text)
    }

    pub fn function(&self, index: usize) -> Outcome {
        self.get(index, |value| self.machine.globals.as_function(value).ok_or_else(|| value.is_not("a function")))
    }

    /// Applies `change` to the first argument, or to each formula in it.
    pub fn map_formulas(&self, change: impl FnMut(&Expr) -> crate::error::Result<Expr>) -> Outcome {
        self.get(0, |value| value.map_formulas(change))
    }

    pub fn option(&self, name: &str) -> Option<&'a Value> {
        self.options.iter().find(|(given, _)| *given == name).map(|(_, value)| value)
    }

    /// Makes a remark beside the result.
    pub fn note(&self, text: &str) -> Outcome<()> {
        self.machine.emit(Event::Note(text))
    }
}

/// A call whose arguments have not been evaluated.
pub struct Form<'a> {
    pub machine: &'a mut Machine,
    pub frame: &'a Frame<'a>,
    pub arguments: &'a [Code],
    pub options: &'a [(Name, Code)],
}

impl<'a> Form<'a> {
    pub fn eval(&mut self, code: &Code) -> Outcome {
        self.machine.eval(code, self.frame)
    }

    /// The name of the top level that the argument at `index` is, bare or in quotes.
    pub fn global_name(&self, index: usize) -> Outcome<&'a str> {
        let code = &self.arguments[index];
        match &code.op {
            Op::Global(_) | Op::Predefined(_) => Ok(self.frame.text(code).trim_matches(['(', ' ', ')'])),
            Op::Constant(Value::Text(name)) => Ok(name),
            _ => Err(Failure::wrong_type("expected a name of the top level").in_argument(index)),
        }
    }
}
