//! A formula as a program sees it: a head and its arguments.

use std::borrow::Cow;

use super::{Assumptions, Condition, Expr, Kind, Symbol, layout};

impl Expr {
    /// The sign or the name of the outermost operation.
    pub fn head(&self) -> Cow<'static, str> {
        match self.kind() {
            Kind::Number(_) => "number".into(),
            Kind::Constant(_) => "constant".into(),
            Kind::Symbol(_) => "symbol".into(),
            Kind::Sum(_) => "+".into(),
            Kind::Product(_) => "*".into(),
            Kind::Power(..) => "^".into(),
            Kind::Call(function, _) => function.name().into(),
            Kind::Abstract(head, _) => layout::function_label(head).into(),
            Kind::Bound(binder, _) => binder.name().into(),
            Kind::Antiderivative(_) => "integrate".into(),
            Kind::Piecewise(_) => "piecewise".into(),
            Kind::Condition(test, _) => layout::connective(*test).into(),
            Kind::Undefined(_) => "undefined".into(),
        }
    }

    /// The operands. A bound variable becomes the symbol that it is printed as.
    pub fn arguments(&self) -> Vec<Self> {
        let Some(bound) = self.bound_symbol() else {
            return self.operands().cloned().collect();
        };
        let free = Symbol::new(bound.name());
        let opened = || self.operands().map(|operand| operand.subs(bound, &(&free).into())).collect();
        Assumptions::binding(&free, bound.domain(), opened)
    }

    /// The sum of some terms of one sum, in their order there.
    pub fn of_some_terms(terms: impl IntoIterator<Item = Self>) -> Self {
        Self::from_canonical_terms(terms.into_iter().collect())
    }

    /// The factors of the numerator and of the denominator, with none that is 1. `exp(-x)` stays above.
    pub fn factors_above_and_below(&self) -> [Vec<Self>; 2] {
        let number = self.coefficient();
        let [mut above, mut below] =
            [number.numer(), number.denom()].map(|whole| Vec::from_iter((!whole.is_one()).then(|| whole.into())));
        for factor in self.symbolic_factors() {
            match factor.as_exp().is_none() && factor.exponent().looks_negative() {
                true => below.push(factor.recip()),
                false => above.push(factor.clone()),
            }
        }
        [above, below]
    }

    /// This as a condition, if it is one.
    pub fn as_condition(&self) -> Option<Condition> {
        matches!(self.kind(), Kind::Condition(..)).then(|| Condition::of_operand(self))
    }
}
