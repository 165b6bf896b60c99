//! Compiled code: a tree in which every name has become a slot.

use std::rc::Rc;

use super::Value;
use super::globals::Slot;
use super::pattern::{Guard, Pattern};
use super::prelude::Definition;
use super::source::Source;
use crate::reclaim;
use crate::syntax::tree::{Name, Relation, Span};

pub struct Code {
    pub op: Op,
    pub span: Span,
}

pub enum Op {
    Constant(Value),
    Global(Slot),
    /// The name of a predefined function, where it is not called.
    Predefined(Box<Predefined>),
    /// A definition of the prelude, as the prelude itself reads it.
    Prelude(&'static Definition),
    Local(usize),
    Captured(usize),
    /// The running function.
    Itself,
    /// The content of the cell that the inner code gives.
    Shared(Box<Code>),
    Closure(Rc<Prototype>),
    List(Box<[Code]>),
    Sum(Box<[Link]>),
    Product(Box<[Link]>),
    Binary(Binary, Box<[Code; 2]>),
    Unary(Unary, Box<Code>),
    Compare(Relation, Box<[Code; 2]>),
    /// `a < b < c`: the operands, and the relations between them.
    Ordered(Box<(Vec<Code>, Vec<Relation>)>),
    Not(Box<Code>),
    And(Box<[Code]>),
    Or(Box<[Code]>),
    Call(Box<CallSite>),
    Pipe(Box<[Code]>),
    If(Box<[Code; 3]>),
    Block(Box<[Code]>),
    For(Box<Loop>),
    While(Box<[Code; 2]>),
    Match(Box<(Code, Vec<Arm>)>),
    /// With the value that it carries.
    Jump(Jump, Box<Code>),
    Bind(Box<(Target, Code)>),
    Unpack(Box<(Pattern, Code)>),
    Rec(Box<[Recursive]>),
    Use(Box<str>),
}

/// As long as `slot` holds `function`, its name is worth `symbol`.
pub struct Predefined {
    pub slot: Slot,
    pub function: Value,
    pub symbol: Value,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Index,
    Range,
    Equation,
}

#[derive(Clone, Copy)]
pub enum Unary {
    Negate,
    SquareRoot,
    Factorial,
}

/// An operand of a sum or a product, and how it joins what precedes it.
pub struct Link {
    pub joint: Joint,
    pub operand: Code,
}

pub enum Joint {
    Direct,
    /// Subtracted, or divided by.
    Inverse,
    Defined(Box<Code>),
}

pub struct CallSite {
    pub callee: Code,
    pub arguments: Vec<Code>,
    pub options: Vec<(Name, Code)>,
}

pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Guard>,
    pub body: Code,
}

pub struct Loop {
    pub pattern: Pattern,
    pub items: Code,
    pub body: Code,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    Break,
    Continue,
    Return,
}

#[derive(Clone, Copy)]
pub enum Target {
    Global(Slot),
    Local(usize),
    /// The cell in a local slot.
    Shared(usize),
}

/// One definition of a `rec`.
pub struct Recursive {
    pub name: Name,
    pub target: Target,
    /// The name's value before the definition.
    pub previous: Code,
    /// A term that does not depend on the unknowns. If it is a list, the unknown has its shape.
    pub initial: Option<Code>,
    pub value: Code,
}

/// A compiled function. Its frame holds the arguments, then the other local slots.
pub struct Prototype {
    pub name: Option<Box<str>>,
    /// As they are written, with their defaults.
    pub parameters: Vec<Box<str>>,
    /// Those of the last parameters.
    pub defaults: Vec<(Target, Code)>,
    /// The first values of the other slots. Until a function binds a name, it sees the outer one.
    pub locals: Vec<Code>,
    /// The slots that are bound anew after a closure has captured them, and so hold cells.
    pub cells: Vec<usize>,
    /// Run in the enclosing function when a closure is made.
    pub captures: Vec<Code>,
    /// Every global that the function, or one inside it, reads.
    pub globals: Vec<Slot>,
    pub body: Code,
    pub source: Rc<Source>,
}

pub struct Closure {
    pub prototype: Rc<Prototype>,
    pub captured: Vec<Value>,
}

impl Drop for Closure {
    fn drop(&mut self) {
        if !self.captured.is_empty() {
            reclaim::release(std::mem::take(&mut self.captured));
        }
    }
}
