//! Canonical sums: flat, with like terms collected.

use super::{Constant, Expr, Kind, Operands, Terms, first_undefined, order};
use crate::budget::{self, Size};
use crate::number::Rational;

impl Expr {
    pub fn sum(operands: impl IntoIterator<Item = Self>) -> Self {
        Self::sum_of(&mut operands.into_iter())
    }

    fn sum_of(operands: &mut dyn Iterator<Item = Self>) -> Self {
        let mut operands: Operands = operands.filter(|operand| !operand.is_zero()).collect();
        if operands.len() <= 1 {
            return operands.pop().unwrap_or_else(Self::zero);
        }
        if let Some(undefined) = first_undefined(&operands) {
            return undefined;
        }
        if operands.iter().any(is_packed) && operands.iter().all(is_expanded_polynomial) {
            return Self::add_polynomials(&operands);
        }
        if let [a, b] = &operands[..]
            && let Some(sum) = with_new_term(a, b).or_else(|| with_new_term(b, a))
        {
            return sum;
        }
        let mut terms = Operands::with_capacity(operands.len());
        for operand in &operands {
            terms.extend(operand.terms().iter().cloned());
            budget::require(Size::Terms, terms.len() as u64);
        }
        if let Some(infinite) = infinite_sum(&terms) {
            return infinite;
        }
        let terms = collect_like_terms(terms);
        // `x - (x + 1)` is -1: a bracket with only a sign in front opens among other terms.
        if terms.len() > 1 && terms.iter().any(is_signed_bracket) {
            let open = |term: Self| {
                if is_signed_bracket(&term) { term.distribute() } else { term }
            };
            return Self::sum(terms.into_iter().map(open));
        }
        Self::from_canonical_terms(terms)
    }

    pub(super) fn from_canonical_terms(mut terms: Operands) -> Self {
        match terms.len() {
            0 | 1 => terms.pop().unwrap_or_else(Self::zero),
            _ => Self::raw(Kind::Sum(Terms::listed(terms))),
        }
    }

    /// Multiplies out a number in front of a sum: `2*(x + 1)` becomes `2*x + 2`.
    pub fn distribute(&self) -> Self {
        match (self.kind(), self.symbolic_factors()) {
            (Kind::Product(_), [sum]) if sum.is_sum() => sum.scale_terms(&self.coefficient()),
            _ => self.clone(),
        }
    }

    /// Multiplies each term by a number.
    pub fn scale_terms(&self, factor: &Rational) -> Self {
        if factor.is_one() {
            return self.clone();
        }
        let factor = Self::from(factor.clone());
        Self::sum(self.terms().iter().map(|term| (term * &factor).distribute()))
    }

    /// The opposite, with the sign taken inside a sum.
    pub fn negate_terms(&self) -> Self {
        self.scale_terms(&-Rational::ONE)
    }

    /// This term with another number in front.
    pub fn with_coefficient(&self, coefficient: Rational) -> Self {
        Self::from_canonical_factors(coefficient, self.symbolic_factors().iter().cloned())
    }
}

/// A long sum that grows by a term at a time need not be sorted again.
fn with_new_term(long: &Expr, term: &Expr) -> Option<Expr> {
    const LONG: usize = 32;
    if long.term_count() < LONG
        || term.is_sum()
        || is_signed_bracket(term)
        || long.has_infinity()
        || term.has_infinity()
    {
        return None;
    }
    let terms = long.terms();
    let place = terms.partition_point(|own| order::monomials(own, term).is_lt());
    let is_like = |own: &Expr| own.symbolic_factors() == term.symbolic_factors();
    if terms[place.saturating_sub(1)..terms.len().min(place + 1)].iter().any(is_like) {
        return None;
    }
    budget::poll();
    budget::require(Size::Terms, terms.len() as u64 + 1);
    Some(Expr::from_canonical_terms([&terms[..place], std::slice::from_ref(term), &terms[place..]].concat().into()))
}

fn collect_like_terms(mut terms: Operands) -> Operands {
    terms.sort_by(order::monomials);
    if terms.windows(2).all(|pair| pair[0].symbolic_factors() != pair[1].symbolic_factors()) {
        return terms;
    }
    let groups = terms.chunk_by(|a, b| a.symbolic_factors() == b.symbolic_factors());
    let collected = groups.filter_map(|like| match like {
        [only] => Some(only.clone()),
        _ => {
            let add = |total: Rational, term: &Expr| {
                budget::tick();
                total + term.coefficient()
            };
            let total = like.iter().fold(Rational::ZERO, add);
            (!total.is_zero()).then(|| like[0].with_coefficient(total))
        }
    });
    collected.collect()
}

fn is_signed_bracket(term: &Expr) -> bool {
    matches!(term.symbolic_factors(), [sum] if sum.is_sum()) && term.coefficient().abs().is_one()
}

fn is_packed(expr: &Expr) -> bool {
    matches!(expr.kind(), Kind::Sum(terms) if terms.packed().is_some())
}

fn is_expanded_polynomial(expr: &Expr) -> bool {
    let is_symbol_power =
        |factor: &Expr| factor.base().as_symbol().is_some() && factor.exponent().as_i64().is_some_and(|n| n > 0);
    let is_monomial = |term: &Expr| term.symbolic_factors().iter().all(is_symbol_power);
    is_packed(expr)
        || (is_signed_bracket(expr) && is_packed(&expr.symbolic_factors()[0]))
        || expr.terms().iter().all(is_monomial)
}

/// The sum, if a term is infinite: it swallows real terms, and must not meet another direction.
fn infinite_sum(terms: &[Expr]) -> Option<Expr> {
    let is_infinite = |term: &&Expr| term.has_infinity() && term.factors().iter().any(|f| f.is(Constant::Infinity));
    let first = terms.iter().find(is_infinite)?;
    if terms.iter().filter(is_infinite).any(|term| term != first) {
        return Some(Expr::undefined("oo - oo is not defined"));
    }
    let is_real_direction = first.symbolic_factors().len() == 1;
    let mut kept: Operands =
        terms.iter().filter(|term| !(is_infinite(term) || (is_real_direction && term.is_real()))).cloned().collect();
    kept.push(first.clone());
    Some(Expr::from_canonical_terms(collect_like_terms(kept)))
}
