//! The canonical order. Terms fall lexicographically, as the monomials of a polynomial do.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::{Constant, Expr, Kind};
use crate::budget;
use crate::number::Rational;

/// The order of the factors in a product.
pub(super) fn bases(a: &Expr, b: &Expr) -> Ordering {
    if a == b {
        return Equal;
    }
    class(a).cmp(&class(b)).then_with(|| match (a.kind(), b.kind()) {
        (Kind::Number(a), Kind::Number(b)) => a.cmp(b),
        (Kind::Constant(a), Kind::Constant(b)) => a.cmp(b),
        (Kind::Symbol(a), Kind::Symbol(b)) => a.cmp(b),
        (Kind::Call(f, u), Kind::Call(g, v)) => f.printing_order(*g).then_with(|| u.cmp(v)),
        (Kind::Bound(f, u), Kind::Bound(g, v)) => f.cmp(g).then_with(|| u.cmp(v)),
        (Kind::Condition(f, u), Kind::Condition(g, v)) => f.cmp(g).then_with(|| u.cmp(v)),
        (Kind::Antiderivative(_) | Kind::Piecewise(_), _) => a.operands().cmp(b.operands()),
        (Kind::Abstract(f, u), Kind::Abstract(g, v)) => f.cmp(g).then_with(|| u.cmp(v)),
        (Kind::Undefined(a), Kind::Undefined(b)) => a.cmp(b),
        _ => a.cmp(b),
    })
}

fn class(expr: &Expr) -> u8 {
    match expr.kind() {
        Kind::Symbol(_) => 0,
        Kind::Sum(_) => 1,
        Kind::Product(_) | Kind::Power(..) => 2,
        Kind::Constant(Constant::E) => 3,
        Kind::Call(..) => 4,
        Kind::Piecewise(_) => 5,
        Kind::Condition(..) => 6,
        Kind::Bound(..) => 7,
        Kind::Antiderivative(_) => 8,
        Kind::Abstract(..) => 9,
        Kind::Constant(_) => 10,
        Kind::Number(_) => 11,
        Kind::Undefined(_) => 12,
    }
}

/// The order of the terms in a sum; like terms are equal.
pub(super) fn monomials(a: &Expr, b: &Expr) -> Ordering {
    budget::tick();
    let (mut a, mut b) = (a.symbolic_factors().iter(), b.symbolic_factors().iter());
    // A base that one side lacks has exponent 0 there.
    let against_absent = |factor: &Expr| match factor.kind() {
        Kind::Power(_, exponent) if exponent.as_number().is_some_and(Rational::is_negative) => Greater,
        _ => Less,
    };
    loop {
        let order = match (a.next(), b.next()) {
            (None, None) => return Equal,
            (Some(a), None) => against_absent(a),
            (None, Some(b)) => against_absent(b).reverse(),
            (Some(a), Some(b)) => match bases(a.base(), b.base()) {
                Less => against_absent(a),
                Greater => against_absent(b).reverse(),
                Equal => exponents(b, a),
            },
        };
        if order != Equal {
            return order;
        }
    }
}

/// Compares the exponents of two factors; symbolic ones are above all numbers.
fn exponents(a: &Expr, b: &Expr) -> Ordering {
    fn exponent<'a>(factor: &'a Expr, one: &'a Rational) -> Result<&'a Rational, &'a Expr> {
        match factor.kind() {
            Kind::Power(_, exponent) => exponent.as_number().ok_or(exponent),
            _ => Ok(one),
        }
    }
    let one = Rational::ONE;
    exponent(a, &one).cmp(&exponent(b, &one))
}

/// Simple terms first: numbers, then by first base, then by rising powers.
fn terms(a: &Expr, b: &Expr) -> Ordering {
    let first_bases = match (a.symbolic_factors().first(), b.symbolic_factors().first()) {
        (Some(a), Some(b)) => bases(a.base(), b.base()),
        (a, b) => a.is_some().cmp(&b.is_some()),
    };
    first_bases.then_with(|| monomials(b, a)).then_with(|| a.coefficient().cmp(&b.coefficient()))
}

/// A total order by form, not by value: `x - 1 < x + 1 < x^2 + 1`.
impl Ord for Expr {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other {
            return Equal;
        }
        let term = |expr: &Self, index| match expr.kind() {
            Kind::Sum(terms) => terms.term(index),
            _ => expr.clone(),
        };
        let (own_count, other_count) = (self.term_count().max(1), other.term_count().max(1));
        (0..own_count.min(other_count))
            .map(|index| terms(&term(self, index), &term(other, index)))
            .find(|order| *order != Equal)
            .unwrap_or(own_count.cmp(&other_count))
    }
}

impl PartialOrd for Expr {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
