//! What a row of the table says of its function.

use super::Function;
use crate::expr::{Expr, Signs, Singularity};
use crate::number::Ball;
use crate::number::float::Float;

/// A formula in the arguments of a call.
pub type Formula = fn(&[Expr]) -> Expr;
pub type Formulas = fn(&[Expr]) -> Vec<Expr>;

pub struct Row {
    pub name: &'static str,
    /// `None` if the language gives the name a builtin of its own.
    pub help: Option<Help>,
    pub family: Family,
    pub derivatives: Derivatives,
    /// At real arguments and off its poles, the value is real just where none of these is negative.
    pub real_where: Formulas,
    pub singularities: fn(&[Expr]) -> Vec<Singularity>,
    pub certified: fn(&[Ball]) -> Ball,
    pub float: fn(&[Float]) -> Float,
    pub more: More,
}

pub struct Help {
    /// The name, then the parameters in brackets.
    pub usage: &'static str,
    pub about: &'static str,
    /// A program, and what it prints.
    pub example: [&'static str; 2],
}

pub const fn help(usage: &'static str, about: &'static str, example: [&'static str; 2]) -> Option<Help> {
    Some(Help { usage, about, example })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    /// Given by cases on the real line, as `abs` is.
    Piecewise,
    /// A part of a complex number.
    Part,
    Logarithm,
    /// With its hyperbolic namesake.
    Circular(Function),
    /// With its circular namesake.
    Hyperbolic(Function),
    /// With the circular or hyperbolic function that it undoes.
    Inverse(Function),
    Special,
}

/// These also give the number of arguments.
pub enum Derivatives {
    /// The function is analytic. It has one derivative for each argument, or `None` where the
    /// table has no function in which to write it.
    Partial(&'static [Option<Formula>]),
    /// It is analytic, and has lists of parameters, in which it has no derivative here.
    InLast(Formula),
    /// It has one argument `u`, and is not analytic. This is its speed, given `u` and that of `u`.
    Along(fn(&Expr, &Expr) -> Expr),
    /// It has two or more real arguments, and is in each case one of them.
    OfCases,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symmetry {
    None,
    Odd,
    Even,
}

/// The real arguments at which a function takes a value.
pub enum Preimages {
    Unknown,
    /// At most one, for which there may be no formula.
    Unique,
    /// Given the value, and for a circular function a symbol for any integer. Some may turn out not to be real.
    Among(fn(&Expr, &Expr) -> Vec<Expr>),
}

/// What a row may leave out, at the price of fewer answers but of no wrong one.
pub struct More {
    pub aliases: &'static [&'static str],
    /// The LaTeX before the brackets. `#1` and `#2` stand for arguments, which are then left out of those.
    pub latex: Option<&'static str>,
    /// A simpler form at these arguments.
    pub known: fn(&[Expr]) -> Option<Expr>,
    pub symmetry: Symmetry,
    /// The signs of a real value, given the arguments and the signs of the last.
    pub signs: fn(&[Expr], Signs) -> Signs,
    /// Whether the value is real at complex arguments too.
    pub is_always_real: bool,
    /// No value on the real line has a greater modulus.
    pub bound: Option<fn() -> Expr>,
    /// The same principal value by simpler functions, and at last by `exp`, `log` and radicals.
    pub definition: Option<fn(&Expr) -> Expr>,
    /// The same value by simpler functions, or by its own at standard parameters, where these arguments allow.
    pub reduction: fn(&[Expr]) -> Option<Expr>,
    /// By how much the value rises when the last argument rises by 1.
    pub difference: Option<Formula>,
    /// For real arguments, the same value by analytic functions and `piecewise`.
    pub cases: Option<Formula>,
    /// For a negative argument, the same value by functions that have no cut there.
    pub reflection: Option<fn(&Expr) -> Expr>,
    /// The real and imaginary part of the value, from those of the argument.
    pub parts: Option<fn(&Expr, &Expr) -> [Expr; 2]>,
    /// The function of which this is the reciprocal.
    pub reciprocal_of: Option<Function>,
    pub preimages: Preimages,
    /// Formulas whose values `certified` may be given after the arguments. They simplify, and so may lie
    /// exactly on a cut where a ball computed from the arguments would straddle it.
    pub helpers: Option<Formulas>,
}

pub const NO_MORE: More = More {
    aliases: &[],
    latex: None,
    known: |_| None,
    symmetry: Symmetry::None,
    signs: |_, _| Signs::REAL,
    is_always_real: false,
    bound: None,
    definition: None,
    reduction: |_| None,
    difference: None,
    cases: None,
    reflection: None,
    parts: None,
    reciprocal_of: None,
    preimages: Preimages::Unknown,
    helpers: None,
};

/// For a function that is real on the whole line.
pub fn everywhere(_: &[Expr]) -> Vec<Expr> {
    Vec::new()
}

/// For a function that is real where its last argument is not negative.
pub fn on_the_right(arguments: &[Expr]) -> Vec<Expr> {
    arguments[arguments.len() - 1..].to_vec()
}

/// For a function without singularities.
pub fn entire(_: &[Expr]) -> Vec<Singularity> {
    Vec::new()
}

pub fn same_sign(_: &[Expr], argument: Signs) -> Signs {
    argument
}

pub fn positive(_: &[Expr], _: Signs) -> Signs {
    Signs::POSITIVE
}

pub fn nonzero(_: &[Expr], _: Signs) -> Signs {
    Signs::NONZERO_REAL
}
