//! The values of the language. Each is a word or a shared pointer, so a copy is cheap.

use std::cell::RefCell;
use std::rc::Rc;

use super::builtins::Builtin;
use super::code::Closure;
use super::failure::{Failure, Outcome};
use super::{Dictionary, List};
use crate::budget::{self, Size};
use crate::expr::{Condition, Expr, Symbol};
use crate::number::{Integer, Rational};
use crate::render::numeral::Numeral;
use crate::series::{Place, Series};

#[derive(Clone)]
pub enum Value {
    /// What a definition or a loop is worth.
    Nothing,
    Boolean(bool),
    /// An integer that fits a word is always held so.
    Small(i64),
    Formula(Expr),
    /// One that is not decided.
    Condition(Condition),
    Numeral(Rc<Numeral>),
    Series(Rc<Series>),
    Text(Rc<String>),
    List(List),
    Dictionary(Rc<Dictionary>),
    Equation(Rc<Equation>),
    Closure(Rc<Closure>),
    Builtin(&'static Builtin),
    /// An unknown function, by its name.
    Abstract(Rc<String>),
    /// A variable that a function shares with its closures. Programs see only its content.
    Cell(Rc<RefCell<Value>>),
}

pub struct Equation {
    pub left: Value,
    pub right: Value,
    depth: u64,
}

impl Equation {
    pub fn sides(&self) -> [&Value; 2] {
        [&self.left, &self.right]
    }
}

impl Value {
    /// The formula as a value, or the reason why it is undefined.
    pub fn formula(formula: Expr) -> Outcome {
        Ok(formula.defined()?.into())
    }

    pub fn condition(condition: Condition) -> Outcome {
        condition.as_formula().clone().defined()?;
        Ok(condition.truth().map_or(Self::Condition(condition), Self::Boolean))
    }

    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(T::into).collect())
    }

    /// The arguments of a call that is written with lists among them.
    pub fn arguments_with_lists(call: &Expr) -> Option<[Self; 3]> {
        let (lists, u) = call.as_hypergeometric()?;
        let [upper, lower] = lists.map(|list| Self::list(list.iter().cloned()));
        Some([upper, lower, u.clone().into()])
    }

    pub fn equation(left: Self, right: Self) -> Self {
        let depth = left.depth().max(right.depth()) + 1;
        budget::require(Size::Nesting, depth);
        Self::Equation(Rc::new(Equation { left, right, depth }))
    }

    /// As `clone`, with the commonest case in line.
    #[inline(always)]
    pub(super) fn copy(&self) -> Self {
        match self {
            Self::Small(n) => Self::Small(*n),
            Self::Closure(closure) => Self::Closure(closure.clone()),
            other => other.clone(),
        }
    }

    /// The levels of lists, dictionaries and equations.
    pub(super) fn depth(&self) -> u64 {
        match self {
            Self::List(list) => list.depth(),
            Self::Dictionary(dictionary) => dictionary.depth(),
            Self::Equation(equation) => equation.depth,
            _ => 0,
        }
    }

    /// Whether the two are one value, not merely equal ones. It takes no work.
    pub fn is_identical(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Boolean(a), Self::Boolean(b)) => a == b,
            (Self::Small(a), Self::Small(b)) => a == b,
            (Self::Formula(a), Self::Formula(b)) => std::ptr::eq(a.kind(), b.kind()),
            (Self::Condition(a), Self::Condition(b)) => a == b,
            (Self::Numeral(a), Self::Numeral(b)) => Rc::ptr_eq(a, b),
            (Self::Series(a), Self::Series(b)) => Rc::ptr_eq(a, b),
            (Self::Text(a), Self::Text(b)) | (Self::Abstract(a), Self::Abstract(b)) => Rc::ptr_eq(a, b),
            (Self::List(a), Self::List(b)) => a.address() == b.address(),
            (Self::Dictionary(a), Self::Dictionary(b)) => Rc::ptr_eq(a, b),
            (Self::Equation(a), Self::Equation(b)) => Rc::ptr_eq(a, b),
            (Self::Closure(a), Self::Closure(b)) => Rc::ptr_eq(a, b),
            (Self::Builtin(a), Self::Builtin(b)) => a.usage == b.usage,
            _ => false,
        }
    }

    pub fn is_function(&self) -> bool {
        matches!(self, Self::Closure(_) | Self::Builtin(_) | Self::Abstract(_))
    }

    pub fn is_symbol_named(&self, name: &str) -> bool {
        self.as_symbol().is_some_and(|symbol| symbol.name() == name)
    }

    pub fn as_symbol(&self) -> Option<&Symbol> {
        if let Self::Formula(formula) = self { formula.as_symbol() } else { None }
    }

    pub fn as_formula(&self) -> Option<Expr> {
        match self {
            Self::Small(n) => Some((*n).into()),
            Self::Formula(formula) => Some(formula.clone()),
            Self::Numeral(numeral) => Some(numeral.value.clone()),
            _ => None,
        }
    }

    pub fn as_rational(&self) -> Option<Rational> {
        match self {
            Self::Small(n) => Some((*n).into()),
            other => other.as_formula()?.as_number().cloned(),
        }
    }

    /// The failure of finding this value where `wanted` should be.
    pub fn is_not(&self, wanted: &str) -> Failure {
        Failure::wrong_type(format!("expected {wanted}, found {}", self.describe()))
    }

    pub fn to_formula(&self) -> Outcome<Expr> {
        self.as_formula().ok_or_else(|| self.is_not("a number or a formula"))
    }

    /// A formula is expanded at `place`; a series keeps its own.
    pub fn to_series(&self, place: &Rc<Place>) -> Outcome<Series> {
        match self {
            Self::Series(series) => Ok(Series::clone(series)),
            other => Ok(Series::of_formula(&other.as_formula().ok_or_else(|| self.is_not("a series"))?, place)?),
        }
    }

    /// Whether this is a series, or a list that holds one.
    pub fn has_series(&self) -> bool {
        match self {
            Self::List(list) => list.iter().any(|item| item.has_series()),
            other => matches!(other, Self::Series(_)),
        }
    }

    pub fn to_symbol(&self) -> Outcome<Symbol> {
        self.as_symbol().cloned().ok_or_else(|| {
            let advice = " (if the variable has a value, `clear` makes it a symbol again)";
            self.is_not("a symbol").reworded(|message| format!("{message}{advice}"))
        })
    }

    /// A symbol that may move continuously, as the variable of a derivative must.
    pub fn to_variable(&self) -> Outcome<Symbol> {
        match self.to_symbol()? {
            x if Expr::from(&x).is_whole() => Err(Failure::math(format!(
                "{x} is assumed to be an integer, so it cannot vary continuously: clear({x}) forgets that"
            ))),
            x => Ok(x),
        }
    }

    pub fn to_rational(&self) -> Outcome<Rational> {
        self.as_rational().ok_or_else(|| self.is_not("a rational number"))
    }

    pub fn to_integer(&self) -> Outcome<Integer> {
        self.as_rational().and_then(|number| number.to_integer()).ok_or_else(|| self.is_not("an integer"))
    }

    /// A nonnegative integer. One past a word is cut to a size that every limit refuses.
    pub fn to_count(&self) -> Outcome<u64> {
        match self.as_rational().and_then(|number| number.to_integer()) {
            Some(n) if !n.is_negative() => Ok(n.to_u64().unwrap_or(u64::MAX)),
            _ => Err(self.is_not("a nonnegative integer")),
        }
    }

    pub fn to_boolean(&self) -> Outcome<bool> {
        match self {
            Self::Boolean(truth) => Ok(*truth),
            Self::Condition(open) => Err(Failure::math(match open.as_formula().operands().collect::<Vec<_>>()[..] {
                [a, b] if open.as_formula().comparison().is_some() => {
                    let [a, b] = [a, b].map(|side| Self::from(side.clone()).describe());
                    format!("cannot decide the order of {a} and {b}: `assume` can say more about a symbol")
                }
                _ => format!("cannot decide {}: `assume` can say more about a symbol", self.describe()),
            })),
            Self::Equation(_) => {
                Err(self.is_not("true or false").reworded(|message| format!("{message}: compare with `==`")))
            }
            _ => Err(self.is_not("true or false")),
        }
    }

    pub fn to_list(&self) -> Outcome<List> {
        if let Self::List(list) = self { Ok(list.clone()) } else { Err(self.is_not("a list")) }
    }

    /// What `for` goes through: the items of a list, the characters of a string, or the pairs of a dictionary.
    pub fn to_items(&self) -> Outcome<List> {
        match self {
            Self::Text(text) => {
                budget::require(Size::ListLength, text.chars().count() as u64);
                Ok(text.chars().inspect(|_| budget::tick()).map(|c| c.to_string().into()).collect())
            }
            Self::Dictionary(dictionary) => dictionary.to_pairs().to_list(),
            other => other.to_list(),
        }
    }

    pub fn to_dictionary(&self) -> Outcome<&Dictionary> {
        if let Self::Dictionary(dictionary) = self { Ok(dictionary) } else { Err(self.is_not("a dictionary")) }
    }

    pub fn to_text(&self) -> Outcome<Rc<String>> {
        if let Self::Text(text) = self { Ok(text.clone()) } else { Err(self.is_not("a string")) }
    }

    /// Applies `change` to each item of a list, value of a dictionary and side of an equation, at any depth.
    pub fn map_leaves(&self, change: &mut dyn FnMut(&Self) -> Outcome) -> Outcome {
        match self {
            Self::List(list) => {
                Ok(Self::List(list.iter().map(|item| item.map_leaves(change)).collect::<Outcome<_>>()?))
            }
            Self::Equation(equation) => {
                Ok(Self::equation(equation.left.map_leaves(change)?, equation.right.map_leaves(change)?))
            }
            Self::Dictionary(dictionary) => {
                let mut changed = Dictionary::default();
                for [key, value] in dictionary.pairs() {
                    changed.insert(key.clone(), value.map_leaves(change)?);
                }
                Ok(changed.into())
            }
            leaf => change(leaf),
        }
    }

    /// As [`Self::map_leaves`], where each leaf must be a formula.
    pub fn map_formulas(&self, mut change: impl FnMut(&Expr) -> crate::error::Result<Expr>) -> Outcome {
        self.map_leaves(&mut |leaf| Self::formula(change(&leaf.to_formula()?)?))
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Boolean(truth)
    }
}

impl From<i64> for Value {
    fn from(n: i64) -> Self {
        Self::Small(n)
    }
}

impl From<usize> for Value {
    fn from(n: usize) -> Self {
        Integer::from(n).into()
    }
}

impl From<Integer> for Value {
    fn from(n: Integer) -> Self {
        Rational::from(n).into()
    }
}

impl From<Rational> for Value {
    fn from(number: Rational) -> Self {
        number.to_i64().map_or_else(|| Self::Formula(number.into()), Self::Small)
    }
}

impl From<Expr> for Value {
    fn from(formula: Expr) -> Self {
        formula.as_number().and_then(Rational::to_i64).map_or(Self::Formula(formula), Self::Small)
    }
}

impl From<Series> for Value {
    fn from(series: Series) -> Self {
        Self::Series(Rc::new(series))
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(Rc::new(text))
    }
}

impl From<List> for Value {
    fn from(list: List) -> Self {
        Self::List(list)
    }
}

impl From<Dictionary> for Value {
    fn from(dictionary: Dictionary) -> Self {
        Self::Dictionary(Rc::new(dictionary))
    }
}
