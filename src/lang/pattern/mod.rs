//! Patterns over lists, equations and formulas, and the search for a way in which a value fits one.

mod operands;
mod search;

use std::rc::Rc;

use super::code::{Code, Target};

pub struct Pattern {
    pub shape: Shape,
    /// For each hole, where its value goes. That of a `_` goes nowhere.
    pub targets: Vec<Option<Target>>,
}

pub enum Shape {
    Hole(Hole),
    Literal(Code),
    /// The first items, and the hole for the others if there may be more.
    List(Vec<Shape>, Option<Hole>),
    Equation(Box<[Shape; 2]>),
    Sum(Operands),
    Product(Operands),
    /// The factors above and below the bar.
    Quotient(Box<[Operands; 2]>),
    /// A formula that is written with a minus sign in front.
    Negative(Box<Shape>),
    Power(Box<[Shape; 2]>),
    Factorial(Box<Shape>),
    Call(Head, Vec<Shape>),
}

/// The place of a name. All the places of one name have one index.
#[derive(Clone, Copy)]
pub struct Hole {
    pub index: usize,
    /// It may stand for a missing term, factor or exponent.
    pub is_optional: bool,
}

/// The terms of a sum or the factors of a product, which fit in any order.
#[derive(Default)]
pub struct Operands {
    pub shapes: Vec<Shape>,
    /// The last that has no value yet takes all that is left.
    pub holes: Vec<Hole>,
}

pub enum Head {
    Named(Rc<str>),
    /// Code that gives an unknown function.
    Abstract(Code),
}

pub struct Guard {
    pub code: Code,
    /// For each of the conditions that `and` joins in it, the holes that it reads.
    pub reads: Vec<Vec<usize>>,
}
