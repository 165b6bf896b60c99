//! Formal power series as lazy, memoised streams of coefficients.
//!
//! A stream asks its operands for just the coefficients on which its own depend. That is what
//! lets a series be defined in terms of itself.

mod compose;
mod convolution;
mod elementary;
mod ladder;
mod product;
mod recursion;
mod revert;
#[cfg(test)]
mod tests;

use std::cell::{Cell, OnceCell, Ref, RefCell};
use std::rc::Rc;

use super::coefficient;
use super::stall::{Flow, Stall};
use crate::budget::{self, Size};
use crate::error::{Error, ErrorKind};
use crate::expr::Expr;
use crate::{reclaim, stack};
use product::{Product, Quotient};
pub use recursion::System;
use recursion::{Equations, Unknown};

/// Polynomials up to this length are combined at once.
const SHORT: usize = 4096;
/// A stream may hold this many times the bits of the largest integer.
const TOTAL_SIZE_RATIO: u64 = 16;

#[derive(Clone)]
pub struct Stream(Rc<Node>);

struct Node {
    rule: Rule,
    memo: RefCell<Vec<Expr>>,
    /// The coefficients from this index on are zero, and are not stored.
    length: Option<usize>,
    bits: Cell<u64>,
}

enum Rule {
    /// All the coefficients are in the memo.
    Polynomial,
    /// Those that are not in the memo are hidden in an `O(...)`.
    Truncated,
    Generated(Box<dyn Fn(usize) -> Flow<Expr>>),
    Deferred(OnceCell<Stream>, Box<dyn Fn() -> Flow<Stream>>),
    Sum(Stream, Stream),
    Scaled(Stream, Expr),
    /// `z^shift * inner(z^stride)`
    Spread {
        inner: Stream,
        stride: usize,
        shift: usize,
    },
    /// Without its first coefficients.
    Tail(Stream, usize),
    Derivative(Stream),
    Integral(Stream),
    Product(Box<Product>),
    Quotient(Box<Quotient>),
    /// A power of a polynomial whose constant term is 1.
    Power(Stream, Expr),
    Reversion(Stream),
    Unknown(Unknown),
    /// An unknown as it is seen from outside, which keeps its equations alive.
    Solution(Equations, usize),
}

impl Drop for Node {
    fn drop(&mut self) {
        reclaim::release(std::mem::replace(&mut self.rule, Rule::Polynomial));
    }
}

impl Stream {
    fn new(rule: Rule, length: Option<usize>) -> Self {
        Self::with_memo(rule, Vec::new(), length)
    }

    fn with_memo(rule: Rule, memo: Vec<Expr>, length: Option<usize>) -> Self {
        Self(Rc::new(Node { rule, memo: RefCell::new(memo), length, bits: Cell::new(0) }))
    }

    pub fn polynomial(mut coefficients: Vec<Expr>) -> Self {
        let length = coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1);
        coefficients.truncate(length);
        Self::with_memo(Rule::Polynomial, coefficients, Some(length))
    }

    pub fn constant(value: Expr) -> Self {
        Self::polynomial(vec![value])
    }

    /// These coefficients, then an `O(...)`.
    pub fn truncated(coefficients: Vec<Expr>) -> Self {
        Self::with_memo(Rule::Truncated, coefficients, None)
    }

    /// `rule` is called for each index in turn.
    pub fn generated(rule: impl Fn(usize) -> Flow<Expr> + 'static) -> Self {
        Self::new(Rule::Generated(Box::new(rule)), None)
    }

    /// A stream that is built when its first coefficient is wanted.
    pub fn deferred(build: impl Fn() -> Flow<Self> + 'static) -> Self {
        Self::new(Rule::Deferred(OnceCell::new(), Box::new(build)), None)
    }

    /// Changes each coefficient, given its index. Zero must stay zero.
    pub fn map(&self, change: impl Fn(usize, Expr) -> Flow<Expr> + 'static) -> Self {
        let inner = self.clone();
        Self::new(Rule::Generated(Box::new(move |index| change(index, inner.get(index)?))), self.length())
    }

    /// A bound on the number of coefficients, if this is known to be a polynomial.
    pub fn length(&self) -> Option<usize> {
        self.0.length
    }

    fn is_explicit(&self) -> bool {
        matches!(self.0.rule, Rule::Polynomial)
    }

    pub fn add(&self, other: &Self) -> Self {
        match (self.length(), other.length()) {
            (Some(0), _) => other.clone(),
            (_, Some(0)) => self.clone(),
            (Some(a), Some(b)) if self.is_explicit() && other.is_explicit() => {
                Self::polynomial((0..a.max(b)).map(|k| coefficient::add(&self.at(k), &other.at(k))).collect())
            }
            (a, b) => Self::new(Rule::Sum(self.clone(), other.clone()), a.zip(b).map(|(a, b)| a.max(b))),
        }
    }

    pub fn scale(&self, factor: &Expr) -> Self {
        if factor.is_one() {
            self.clone()
        } else if self.is_explicit() {
            Self::polynomial(self.known().iter().map(|c| coefficient::multiply(c, factor)).collect())
        } else {
            Self::new(Rule::Scaled(self.clone(), factor.clone()), self.length())
        }
    }

    /// `z^shift * self(z^stride)`
    pub fn spread(&self, stride: usize, shift: usize) -> Self {
        let stride = if self.length() == Some(1) { 1 } else { stride };
        if (stride, shift) == (1, 0) || self.length() == Some(0) {
            return self.clone();
        }
        let length =
            self.length().and_then(|length| (length - 1).checked_mul(stride)?.checked_add(shift)?.checked_add(1));
        match length {
            Some(length @ ..=SHORT) if self.is_explicit() => {
                let mut all = vec![Expr::zero(); length];
                all[shift..]
                    .iter_mut()
                    .step_by(stride)
                    .zip(self.known().iter())
                    .for_each(|(slot, c)| *slot = c.clone());
                Self::polynomial(all)
            }
            _ => Self::new(Rule::Spread { inner: self.clone(), stride, shift }, length),
        }
    }

    /// Drops the first `count` coefficients, and moves the others down.
    pub fn tail(&self, count: usize) -> Self {
        if count == 0 {
            self.clone()
        } else if self.is_explicit() {
            Self::polynomial(self.known().iter().skip(count).cloned().collect())
        } else {
            Self::new(Rule::Tail(self.clone(), count), self.length().map(|length| length.saturating_sub(count)))
        }
    }

    pub fn derivative(&self) -> Self {
        Self::new(Rule::Derivative(self.clone()), self.length().map(|length| length.saturating_sub(1)))
    }

    /// The antiderivative with no constant term.
    pub fn integral(&self) -> Self {
        Self::new(Rule::Integral(self.clone()), self.length().and_then(|length| length.checked_add(1)))
    }

    pub fn get(&self, index: usize) -> Flow<Expr> {
        if self.length().is_some_and(|length| index >= length) {
            return Ok(Expr::zero());
        }
        self.force(index.saturating_add(1))?;
        Ok(self.at(index))
    }

    /// Computes the first `count` coefficients.
    pub fn force(&self, count: usize) -> Flow<()> {
        let count = self.length().map_or(count, |length| length.min(count));
        if self.count() >= count {
            return Ok(());
        }
        budget::require(Size::SeriesOrder, count as u64 - 1);
        if stack::is_low() {
            return Err(Error::new(ErrorKind::Limit, "the definition of the series is nested too deeply").into());
        }
        budget::tick();
        self.extend(count)
    }

    /// Operands are forced before anything is borrowed, since that may come back to this stream.
    fn extend(&self, count: usize) -> Flow<()> {
        match &self.0.rule {
            Rule::Polynomial => Ok(()),
            Rule::Truncated => Err(Stall::Truncated),
            Rule::Generated(rule) => self.extend_by(count, rule),
            Rule::Deferred(built, build) => self.copy(resolve(built, build)?, 0, count),
            Rule::Sum(a, b) => {
                a.force(count)?;
                b.force(count)?;
                self.fill(count, |k| coefficient::add(&a.at(k), &b.at(k)))
            }
            Rule::Scaled(inner, factor) => {
                inner.force(count)?;
                self.fill(count, |k| coefficient::multiply(&inner.at(k), factor))
            }
            Rule::Spread { inner, stride, shift } => {
                inner.force(count.saturating_sub(*shift).div_ceil(*stride))?;
                let source = |k: usize| k.checked_sub(*shift).filter(|k| k.is_multiple_of(*stride));
                self.fill(count, |k| source(k).map_or_else(Expr::zero, |k| inner.at(k / stride)))
            }
            Rule::Tail(inner, skipped) => self.copy(inner, *skipped, count),
            Rule::Derivative(inner) => {
                inner.force(count + 1)?;
                self.fill(count, |k| coefficient::multiply(&inner.at(k + 1), &(k as i64 + 1).into()))
            }
            Rule::Integral(inner) => {
                inner.force(count - 1)?;
                self.fill(count, |k| {
                    if k == 0 {
                        Expr::zero()
                    } else {
                        coefficient::multiply(&inner.at(k - 1), &Expr::ratio(1, k as i64))
                    }
                })
            }
            Rule::Product(product) => product.extend(self, count),
            Rule::Quotient(quotient) => quotient.extend(self, count),
            Rule::Power(base, exponent) => self.extend_power(base, exponent, count),
            Rule::Reversion(function) => self.extend_reversion(function, count),
            Rule::Unknown(unknown) => unknown.extend(self, count),
            Rule::Solution(equations, index) => self.copy(&equations[*index].unknown, 0, count),
        }
    }

    fn extend_by(&self, count: usize, rule: impl Fn(usize) -> Flow<Expr>) -> Flow<()> {
        while let index = self.count()
            && index < count
        {
            let value = rule(index)?;
            self.fill(index + 1, |_| value.clone())?;
        }
        Ok(())
    }

    fn copy(&self, source: &Self, skipped: usize, count: usize) -> Flow<()> {
        source.force(count.saturating_add(skipped))?;
        self.fill(count, |k| source.at(k + skipped))
    }

    /// Stores the missing coefficients below `count`. `value` must force nothing.
    fn fill(&self, count: usize, mut value: impl FnMut(usize) -> Expr) -> Flow<()> {
        for index in self.count()..count {
            budget::tick();
            let value = value(index).defined()?;
            let bits = self.0.bits.get() + value.as_number().map_or(0, |n| n.numer().bits() + n.denom().bits());
            let limit = Size::IntegerBits.limit() * TOTAL_SIZE_RATIO;
            if bits > limit {
                let message = format!("the series is too large: the limit is {limit} bits for all its coefficients");
                return Err(Error::new(ErrorKind::Limit, message).into());
            }
            self.0.bits.set(bits);
            self.0.memo.borrow_mut().push(value);
        }
        Ok(())
    }

    fn count(&self) -> usize {
        self.0.memo.borrow().len()
    }

    /// The coefficients so far. After [`Self::force`], those that are missing are zero.
    fn known(&self) -> Ref<'_, [Expr]> {
        Ref::map(self.0.memo.borrow(), Vec::as_slice)
    }

    /// A coefficient that has been forced.
    fn at(&self, index: usize) -> Expr {
        self.known().get(index).cloned().unwrap_or_else(Expr::zero)
    }
}

fn resolve(built: &OnceCell<Stream>, build: impl Fn() -> Flow<Stream>) -> Flow<&Stream> {
    if let Some(stream) = built.get() {
        return Ok(stream);
    }
    let stream = build()?;
    Ok(built.get_or_init(|| stream))
}
