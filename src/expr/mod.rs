//! Canonical formulas: immutable, shared, hashed once, and simplified as they are built.
//!
//! Constructors are total. `1/0` and the like give [`Kind::Undefined`], which absorbs whatever is
//! built on it, so one call of [`Expr::defined`] at the end of a computation reports it.

mod binder;
pub mod compact;
mod complex;
mod condition;
mod diff;
mod expand;
mod function;
pub mod gamma;
mod kernels;
pub mod layout;
mod normal;
mod numeric;
mod operators;
mod order;
mod parts;
mod piecewise;
mod plain;
pub mod polynomial;
mod power;
mod product;
pub mod recognise;
pub mod reduction;
pub mod related;
mod root;
mod sign;
mod singularity;
mod size;
mod subs;
mod sum;
mod surd;
mod symbol;
mod terms;
pub mod unwind;
mod zero;

#[cfg(test)]
pub mod testing;

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use rustc_hash::FxHasher;
use smallvec::SmallVec;

use crate::budget::{self, Size};
use crate::error::{Error, Result};
use crate::number::{Integer, Rational};

pub use binder::Binder;
pub use condition::{Condition, Test};
pub use function::{Family, Function, Preimages, Symmetry};
pub use kernels::Kernels;
pub use normal::{Depth, Normal};
pub use numeric::{Dual, Point, Sample, Witness, scatter};
pub use sign::{Assumptions, End, Fact, Signs, Span};
pub use singularity::{Singularity, Trouble};
pub use symbol::{Domain, Symbol};
pub use terms::Terms;

#[derive(Clone)]
pub struct Expr(Rc<Node>);

struct Node {
    kind: Kind,
    hash: u64,
    /// The bits of the free symbols ([`Symbol::bit`]), and [`HAS_INFINITY`].
    mask: u64,
    depth: u32,
    /// [`Expr::size`], or 0 until that is asked for.
    size: Cell<u32>,
}

const HAS_INFINITY: u64 = 1 << 63;

/// Most nodes have few operands, which then share the allocation of the node.
pub type Operands = SmallVec<[Expr; 5]>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Kind {
    Number(Rational),
    Constant(Constant),
    Symbol(Symbol),
    /// Two or more unlike terms, by falling powers.
    Sum(Terms),
    /// Two or more factors with distinct bases; a number other than 1 may come first.
    Product(Operands),
    /// `exp(u)` is a power of [`Constant::E`], and `sqrt(u)` one with exponent 1/2.
    Power(Expr, Expr),
    Call(Function, Vec<Expr>),
    Abstract(Abstract, Vec<Expr>),
    Bound(Binder, Vec<Expr>),
    /// An integrand and its variable.
    Antiderivative([Expr; 2]),
    /// Values and their conditions, in turn.
    Piecewise(Vec<Expr>),
    /// It stands only in a [`Condition`], or as an operand of `Piecewise`.
    Condition(Test, Vec<Expr>),
    /// The result of an operation that has none, with the reason. Never a part of a formula.
    Undefined(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Constant {
    E,
    Pi,
    EulerGamma,
    I,
    Infinity,
}

impl Constant {
    pub const ALL: [Self; 5] = [Self::E, Self::Pi, Self::EulerGamma, Self::I, Self::Infinity];

    pub fn name(self) -> &'static str {
        match self {
            Self::E => "e",
            Self::Pi => "pi",
            Self::EulerGamma => "euler_gamma",
            Self::I => "I",
            Self::Infinity => "oo",
        }
    }
}

/// An unknown function, differentiated `orders[k]` times in its `k`th argument.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Abstract {
    pub name: Rc<str>,
    pub orders: Vec<u32>,
}

/// The halves up to this size, of either sign, are made once and shared.
const SHARED_HALVES: i64 = 24;

thread_local! {
    static HALVES: [Expr; 2 * SHARED_HALVES as usize + 1] =
        std::array::from_fn(|k| Expr::raw(Kind::Number(Rational::ratio(k as i64 - SHARED_HALVES, 2))));
    static CONSTANTS: [Expr; 5] = Constant::ALL.map(|constant| Expr::raw(Kind::Constant(constant)));
}

impl Expr {
    /// Wraps a node that is canonical already.
    fn raw(kind: Kind) -> Self {
        let over = |parts: &[Self]| {
            let step = |(mask, depth), part: &Self| (mask | part.0.mask, part.0.depth.max(depth));
            parts.iter().fold((0, 0), step)
        };
        let (mask, depth) = match &kind {
            Kind::Constant(Constant::Infinity) => (HAS_INFINITY, 0),
            Kind::Number(_) | Kind::Constant(_) | Kind::Undefined(_) => (0, 0),
            Kind::Symbol(symbol) => (symbol.bit(), 0),
            Kind::Sum(terms) => match terms.packed() {
                Some(packed) => (packed.symbols.iter().fold(0, |m, s| m | s.bit()), 3),
                None => over(terms),
            },
            Kind::Power(base, exponent) => (base.0.mask | exponent.0.mask, base.0.depth.max(exponent.0.depth)),
            Kind::Product(factors) => over(factors),
            Kind::Antiderivative(parts) => over(parts),
            Kind::Call(_, parts)
            | Kind::Abstract(_, parts)
            | Kind::Bound(_, parts)
            | Kind::Piecewise(parts)
            | Kind::Condition(_, parts) => over(parts),
        };
        budget::require(Size::Nesting, u64::from(depth));
        let mut hasher = FxHasher::default();
        kind.hash(&mut hasher);
        Self(Rc::new(Node { kind, hash: hasher.finish(), mask, depth: depth + 1, size: Cell::new(0) }))
    }

    pub fn zero() -> Self {
        Self::from(0)
    }

    pub fn one() -> Self {
        Self::from(1)
    }

    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        Rational::ratio(numerator, denominator).into()
    }

    pub fn e() -> Self {
        Constant::E.into()
    }

    pub fn pi() -> Self {
        Constant::Pi.into()
    }

    pub fn i() -> Self {
        Constant::I.into()
    }

    pub fn infinity() -> Self {
        Constant::Infinity.into()
    }

    pub fn undefined(reason: &'static str) -> Self {
        Self::raw(Kind::Undefined(reason))
    }

    /// The unknown function `name` at `arguments`.
    pub fn abstract_call(name: &str, arguments: Vec<Self>) -> Self {
        let orders = vec![0; arguments.len()];
        Self::abstract_derivative(Abstract { name: name.into(), orders }, arguments)
    }

    fn abstract_derivative(head: Abstract, arguments: Vec<Self>) -> Self {
        first_undefined(&arguments).unwrap_or_else(|| Self::raw(Kind::Abstract(head, arguments)))
    }

    /// For a derivative of an unknown function of one argument, the derivative before it.
    pub fn one_derivative_fewer(&self) -> Option<Self> {
        let Kind::Abstract(head, arguments) = self.kind() else {
            return None;
        };
        let [order] = head.orders[..] else {
            return None;
        };
        let head = Abstract { name: head.name.clone(), orders: vec![order.checked_sub(1)?] };
        Some(Self::abstract_derivative(head, arguments.clone()))
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// Turns an undefined result into its error.
    pub fn defined(self) -> Result<Self> {
        match self.kind() {
            Kind::Undefined(reason) => Err(Error::math(*reason)),
            _ => Ok(self),
        }
    }

    pub fn is_undefined(&self) -> bool {
        matches!(self.kind(), Kind::Undefined(_))
    }

    pub fn as_number(&self) -> Option<&Rational> {
        match self.kind() {
            Kind::Number(number) => Some(number),
            _ => None,
        }
    }

    pub fn as_integer(&self) -> Option<Integer> {
        self.as_number()?.to_integer()
    }

    pub fn as_i64(&self) -> Option<i64> {
        self.as_number()?.to_integer()?.to_i64()
    }

    pub fn as_symbol(&self) -> Option<&Symbol> {
        match self.kind() {
            Kind::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    /// The function and the argument of a call with one argument.
    pub fn as_unary(&self) -> Option<(Function, &Self)> {
        match self.kind() {
            Kind::Call(function, arguments) if arguments.len() == 1 => Some((*function, &arguments[0])),
            _ => None,
        }
    }

    /// `u`, if this is `function(u)`.
    pub fn argument_of(&self, function: Function) -> Option<&Self> {
        self.as_unary().filter(|call| call.0 == function).map(|call| call.1)
    }

    /// Whether this is the number 0 as it stands; [`Expr::equals`] proves identities.
    pub fn is_zero(&self) -> bool {
        self.as_number().is_some_and(Rational::is_zero)
    }

    pub fn is_one(&self) -> bool {
        self.as_number().is_some_and(Rational::is_one)
    }

    pub fn is_sum(&self) -> bool {
        matches!(self.kind(), Kind::Sum(_))
    }

    pub fn is(&self, constant: Constant) -> bool {
        matches!(self.kind(), Kind::Constant(own) if *own == constant)
    }

    pub fn has_infinity(&self) -> bool {
        self.0.mask & HAS_INFINITY != 0
    }

    /// Formulas that share a symbol share a bit of this.
    fn symbol_marks(&self) -> u64 {
        self.0.mask & !HAS_INFINITY
    }

    /// Whether no symbol occurs, not even a bound one.
    pub fn is_symbol_free(&self) -> bool {
        self.symbol_marks() == 0
    }

    /// Whether no symbol occurs free.
    pub fn is_constant(&self) -> bool {
        self.is_symbol_free() || (self.symbol_marks() == symbol::BOUND && self.symbols().is_empty())
    }

    /// The terms of a sum; anything else is its own only term.
    pub fn terms(&self) -> &[Self] {
        match self.kind() {
            Kind::Sum(terms) => terms,
            _ => std::slice::from_ref(self),
        }
    }

    /// One of [`Expr::terms`], without unpacking a polynomial.
    pub fn term(&self, index: usize) -> Self {
        match self.kind() {
            Kind::Sum(terms) => terms.term(index),
            _ => self.clone(),
        }
    }

    /// The number of terms, without unpacking a polynomial. 0 has none.
    pub fn term_count(&self) -> usize {
        match self.kind() {
            Kind::Sum(terms) => terms.count(),
            _ => usize::from(!self.is_zero()),
        }
    }

    /// The factors of a product, its number included; anything else is its own only factor.
    pub fn factors(&self) -> &[Self] {
        match self.kind() {
            Kind::Product(factors) => factors,
            _ => std::slice::from_ref(self),
        }
    }

    /// The factors other than the number in front.
    pub fn symbolic_factors(&self) -> &[Self] {
        let factors = self.factors();
        &factors[usize::from(factors[0].as_number().is_some())..]
    }

    /// The number in front of a term.
    pub fn coefficient(&self) -> Rational {
        self.factors()[0].as_number().cloned().unwrap_or(Rational::ONE)
    }

    /// The base of a power; anything else is its own base.
    pub fn base(&self) -> &Self {
        match self.kind() {
            Kind::Power(base, _) => base,
            _ => self,
        }
    }

    pub fn exponent(&self) -> Self {
        match self.kind() {
            Kind::Power(_, exponent) => exponent.clone(),
            _ => Self::one(),
        }
    }

    /// Whether the first term has a negative number in front. Of `u` and `-u`, just one does.
    pub fn looks_negative(&self) -> bool {
        match self.kind() {
            Kind::Sum(terms) => terms.term(0).looks_negative(),
            _ => self.factors()[0].as_number().is_some_and(Rational::is_negative),
        }
    }

    pub fn operands(&self) -> impl Iterator<Item = &Self> {
        let (parts, last): (&[Self], _) = match self.kind() {
            Kind::Sum(terms) => (terms, None),
            Kind::Product(factors) => (factors, None),
            Kind::Antiderivative(parts) => (parts, None),
            Kind::Call(_, parts)
            | Kind::Abstract(_, parts)
            | Kind::Bound(_, parts)
            | Kind::Piecewise(parts)
            | Kind::Condition(_, parts) => (parts, None),
            Kind::Power(base, exponent) => (std::slice::from_ref(base), Some(exponent)),
            _ => (&[], None),
        };
        parts.iter().chain(last)
    }

    /// Whether `test` holds of this formula or of any part of it.
    pub fn any(&self, test: &mut dyn FnMut(&Self) -> bool) -> bool {
        budget::tick();
        test(self) || self.operands().any(|operand| operand.any(test))
    }

    /// Visits every part, the inner ones first.
    pub fn visit(&self, visitor: &mut dyn FnMut(&Self)) {
        budget::tick();
        self.operands().for_each(|operand| operand.visit(visitor));
        visitor(self);
    }

    pub fn has_call(&self, function: Function) -> bool {
        self.any(&mut |part| matches!(part.kind(), Kind::Call(own, _) if *own == function))
    }

    pub fn has_constant(&self, constant: Constant) -> bool {
        self.any(&mut |part| part.is(constant))
    }

    /// Whether `symbol` occurs free.
    pub fn contains(&self, symbol: &Symbol) -> bool {
        if self.0.mask & symbol.bit() == 0 {
            return false;
        }
        if symbol.owns_its_bit() {
            return true;
        }
        budget::tick();
        match self.kind() {
            Kind::Symbol(own) => own == symbol,
            Kind::Sum(terms) if let Some(packed) = terms.packed() => packed.symbols.contains(symbol),
            _ if self.bound_symbol() == Some(symbol) => false,
            _ => self.operands().any(|operand| operand.contains(symbol)),
        }
    }

    /// The free symbols, in canonical order.
    pub fn symbols(&self) -> Vec<Symbol> {
        fn collect(expr: &Expr, bound: &mut Vec<Symbol>, found: &mut std::collections::BTreeSet<Symbol>) {
            budget::tick();
            match expr.kind() {
                _ if expr.is_symbol_free() => {}
                Kind::Symbol(symbol) => {
                    if !bound.contains(symbol) && !found.contains(symbol) {
                        found.insert(symbol.clone());
                    }
                }
                Kind::Sum(terms) if let Some(packed) = terms.packed() => {
                    found.extend(packed.symbols.iter().filter(|s| !bound.contains(s)).cloned());
                }
                _ => {
                    let outer = bound.len();
                    bound.extend(expr.bound_symbol().cloned());
                    expr.operands().for_each(|operand| collect(operand, bound, found));
                    bound.truncate(outer);
                }
            }
        }
        let mut found = std::collections::BTreeSet::new();
        collect(self, &mut Vec::new(), &mut found);
        found.into_iter().collect()
    }
}

fn first_undefined(parts: &[Expr]) -> Option<Expr> {
    parts.iter().find(|part| part.is_undefined()).cloned()
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        const SHALLOW: u32 = 12;
        Rc::ptr_eq(&self.0, &other.0)
            || (self.0.hash == other.0.hash && {
                // A deep formula that shares its parts may be vast when it is written out.
                if self.0.depth > SHALLOW {
                    budget::tick();
                }
                self.kind() == other.kind()
            })
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl From<i64> for Expr {
    fn from(value: i64) -> Self {
        Rational::from(value).into()
    }
}

impl From<Rational> for Expr {
    #[inline]
    fn from(value: Rational) -> Self {
        match value.to_halves().filter(|halves| (-SHARED_HALVES..=SHARED_HALVES).contains(halves)) {
            Some(halves) => HALVES.with(|shared| shared[(halves + SHARED_HALVES) as usize].clone()),
            None => Self::raw(Kind::Number(value)),
        }
    }
}

impl From<Integer> for Expr {
    fn from(value: Integer) -> Self {
        Rational::from(value).into()
    }
}

impl From<Constant> for Expr {
    fn from(constant: Constant) -> Self {
        CONSTANTS.with(|shared| shared[constant as usize].clone())
    }
}

impl From<Symbol> for Expr {
    fn from(symbol: Symbol) -> Self {
        Self::raw(Kind::Symbol(symbol))
    }
}

impl From<&Symbol> for Expr {
    fn from(symbol: &Symbol) -> Self {
        symbol.clone().into()
    }
}
