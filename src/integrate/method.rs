//! What a method of integration is, and what it may ask of the search.

use super::shape::Shape;
use crate::expr::{Expr, Symbol};

/// An integrand without constant factors.
pub struct Problem {
    pub f: Expr,
    pub x: Symbol,
    pub shape: Shape,
    /// The number of methods under way that led to it.
    pub depth: usize,
}

/// The functions that an answer may bring in. Each integrand passes through the stages in this order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Elementary,
    Special,
}

/// The search, as a method sees it.
pub trait Integrator {
    fn stage(&self) -> Stage;

    /// An integral as a method leaves it, neither tidied nor checked.
    fn integrate(&mut self, f: &Expr, x: &Symbol) -> Option<Expr>;

    /// A new variable for a substitution. It is complex, so that no rule assumes a branch.
    fn variable(&mut self) -> Symbol;
}

pub enum Verdict {
    Found(Expr),
    Declined,
    /// The method ran out of steps.
    Exhausted,
    /// No other method of this stage need be tried.
    Impossible,
}

impl From<Option<Expr>> for Verdict {
    fn from(integral: Option<Expr>) -> Self {
        integral.filter(|integral| !integral.is_undefined()).map_or(Self::Declined, Self::Found)
    }
}

pub struct Method {
    /// As it reads in a sentence.
    pub name: &'static str,
    pub stages: &'static [Stage],
    pub class: Class,
    pub effort: Effort,
    pub work: Work,
}

/// The integrands on which a method is tried.
pub enum Class {
    Any,
    Has(Shape),
    Within(Shape),
    Just(Shape),
    Where(fn(&Problem) -> bool),
}

impl Class {
    pub fn contains(&self, problem: &Problem) -> bool {
        match *self {
            Self::Any => true,
            Self::Has(shape) => problem.shape.has(shape),
            Self::Within(shape) => problem.shape.is_within(shape),
            Self::Just(shape) => problem.shape == shape,
            Self::Where(test) => test(problem),
        }
    }
}

pub enum Work {
    /// Its failure says nothing of the integrand.
    Seeks(fn(&mut dyn Integrator, &Problem) -> Option<Expr>),
    Decides(fn(&mut dyn Integrator, &Problem) -> Verdict),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// The method is complete for its class, and runs as long as it needs.
    Full,
    Bounded,
    /// The methods of a family could undo each other for ever, so few may be under way at once.
    Rationed(Family),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Parts,
    Angles,
    Exponentials,
    Logarithms,
    Shifts,
    Guesses,
}

impl Family {
    pub fn ration(self) -> usize {
        match self {
            Self::Parts => 8,
            Self::Shifts => 2,
            Self::Angles | Self::Exponentials | Self::Logarithms | Self::Guesses => 1,
        }
    }
}
