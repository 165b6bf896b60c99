//! Conditions: comparisons of formulas at a point, joined by `and` and `or`.

use std::fmt;

use super::{Expr, Kind, Signs, first_undefined};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Test {
    /// The first operand less the second has one of these signs.
    Compare(Signs),
    All,
    Any,
}

/// A formula that is true or false, and so cannot be added or multiplied. One that is decided as it
/// is built is `All` or `Any` of nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition(Expr);

impl Condition {
    pub fn always() -> Self {
        Self::decided(true)
    }

    pub fn decided(truth: bool) -> Self {
        Self(Expr::raw(Kind::Condition(if truth { Test::All } else { Test::Any }, Vec::new())))
    }

    /// That `left - right` has one of `signs`.
    pub fn compare(left: &Expr, right: &Expr, signs: Signs) -> Self {
        let difference = left.less(right);
        if difference.is_undefined() {
            return Self(difference);
        }
        let own = if difference.is_constant() { difference.possible_signs() } else { difference.signs() };
        match own.decides(signs) {
            _ if own == Signs::NONREAL && signs.is_order() => Self(Expr::undefined("only real numbers have an order")),
            Some(truth) => Self::decided(truth),
            None => Self(Expr::raw(Kind::Condition(Test::Compare(signs), vec![left.clone(), right.clone()]))),
        }
    }

    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(Test::All, parts.into_iter().map(|part| part.0))
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(Test::Any, parts.into_iter().map(|part| part.0))
    }

    fn join(test: Test, parts: impl Iterator<Item = Expr>) -> Self {
        let mut open: Vec<Expr> = Vec::new();
        for part in parts {
            match part.kind() {
                Kind::Condition(own, inner) if *own == test => open.extend_from_slice(inner),
                Kind::Condition(_, inner) if inner.is_empty() => return Self(part),
                _ if open.contains(&part) => {}
                _ => open.push(part),
            }
        }
        Self(match first_undefined(&open) {
            Some(undefined) => undefined,
            None if open.len() == 1 => open.swap_remove(0),
            None => Expr::raw(Kind::Condition(test, open)),
        })
    }

    pub(super) fn rebuild(test: Test, operands: &[Expr]) -> Expr {
        match (test, operands) {
            (Test::Compare(signs), [left, right]) => Self::compare(left, right, signs).0,
            _ => Self::join(test, operands.iter().cloned()).0,
        }
    }

    /// For an operand of `piecewise` that stands in the place of a condition.
    pub(super) fn of_operand(operand: &Expr) -> Self {
        Self(operand.clone())
    }

    pub fn negated(&self) -> Self {
        let opposites = || self.0.operands().map(|part| Self(part.clone()).negated());
        match self.0.kind() {
            Kind::Condition(Test::Compare(signs), sides) => Self::compare(&sides[0], &sides[1], signs.opposite()),
            Kind::Condition(Test::All, _) => Self::any(opposites()),
            Kind::Condition(Test::Any, _) => Self::all(opposites()),
            _ => self.clone(),
        }
    }

    /// `None` if it is open.
    pub fn truth(&self) -> Option<bool> {
        self.truth_by(&mut |_, _| None)
    }

    /// `decide` says whether a difference has one of some signs, if it can.
    pub fn truth_by(&self, decide: &mut dyn FnMut(&Expr, Signs) -> Option<bool>) -> Option<bool> {
        let Kind::Condition(test @ (Test::All | Test::Any), parts) = self.0.kind() else {
            return self.0.comparison().and_then(|(difference, signs)| decide(&difference, signs));
        };
        let decisive = *test == Test::Any;
        let mut truth = Some(!decisive);
        for part in parts {
            match Self(part.clone()).truth_by(decide) {
                Some(own) if own == decisive => return Some(decisive),
                Some(_) => {}
                None => truth = None,
            }
        }
        truth
    }

    /// The comparisons that together say the same, as differences with their signs; `None` if there is an `or`.
    pub fn as_comparisons(&self) -> Option<Vec<(Expr, Signs)>> {
        match self.0.kind() {
            Kind::Condition(Test::All, parts) => parts.iter().map(Expr::comparison).collect(),
            _ => Some(vec![self.0.comparison()?]),
        }
    }

    pub fn subs_all(&self, pairs: &[(Expr, Expr)]) -> Self {
        Self(self.0.subs_all(pairs))
    }

    /// For printing, and for the walks that all formulas share.
    pub fn as_formula(&self) -> &Expr {
        &self.0
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Expr {
    /// The difference of the sides of a comparison, and the signs for which it holds.
    pub fn comparison(&self) -> Option<(Self, Signs)> {
        match self.kind() {
            Kind::Condition(Test::Compare(signs), sides) => Some((sides[0].less(&sides[1]), *signs)),
            _ => None,
        }
    }

    /// The difference for a comparison, in which `oo` equals itself.
    pub fn less(&self, other: &Self) -> Self {
        if self == other && !self.is_undefined() { Self::zero() } else { self + other.negate_terms() }
    }
}
