//! Substitution and rewriting.

use rustc_hash::FxHashMap;

use super::{Domain, Expr, Kind, Operands, Symbol};
use crate::budget;

impl Expr {
    /// The same node on other operands, simplified again.
    pub fn map_operands(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        budget::tick();
        let operands: Operands = self.operands().map(&mut change).collect();
        if self.operands().eq(&operands) {
            return self.clone();
        }
        self.rebuild(operands)
    }

    fn rebuild(&self, operands: Operands) -> Self {
        match self.kind() {
            Kind::Sum(_) => Self::sum(operands),
            Kind::Product(_) => Self::product(operands),
            Kind::Power(..) => operands[0].pow(&operands[1]),
            Kind::Call(function, _) => Self::call(*function, operands.into_vec()),
            Kind::Abstract(head, _) => Self::abstract_derivative(head.clone(), operands.into_vec()),
            _ => self.clone(),
        }
    }

    /// Replaces the outermost parts for which `rule` has an answer, each part once.
    pub fn replace(&self, rule: &mut impl FnMut(&Self) -> Option<Self>) -> Self {
        fn walk(expr: &Expr, rule: &mut impl FnMut(&Expr) -> Option<Expr>, done: &mut FxHashMap<Expr, Expr>) -> Expr {
            if let Some(known) = done.get(expr) {
                return known.clone();
            }
            let result = rule(expr).unwrap_or_else(|| expr.map_operands(|operand| walk(operand, rule, done)));
            // Only deep parts repay the table.
            if expr.0.depth > 3 {
                done.insert(expr.clone(), result.clone());
            }
            result
        }
        walk(self, rule, &mut FxHashMap::default())
    }

    /// Applies `rule` to every part, the inner ones first.
    pub fn rewrite(&self, rule: &mut impl FnMut(&Self) -> Option<Self>) -> Self {
        let inner = self.map_operands(|operand| operand.rewrite(rule));
        rule(&inner).unwrap_or(inner)
    }

    /// Simplifies again from the leaves, as is due after a new assumption.
    pub fn refresh(&self) -> Self {
        budget::tick();
        match self.kind() {
            Kind::Sum(terms) if terms.packed().is_some() => self.clone(),
            _ => self.rebuild(self.operands().map(Self::refresh).collect()),
        }
    }

    pub fn subs(&self, symbol: &Symbol, value: &Self) -> Self {
        self.subs_all(&[(symbol.into(), value.clone())])
    }

    /// Replaces symbols, or any other parts, all at once.
    pub fn subs_all(&self, pairs: &[(Self, Self)]) -> Self {
        let has_no_target = |part: &Self| pairs.iter().all(|(old, _)| old.0.mask & !part.0.mask != 0);
        self.replace(&mut |part| {
            if has_no_target(part) {
                return Some(part.clone());
            }
            if let Some((_, new)) = pairs.iter().find(|(old, _)| old == part) {
                return Some(new.clone());
            }
            // The bound variable is set aside first, so that nothing put in can be taken for it.
            let bound = Self::from(part.bound_symbol()?);
            let mut inner = vec![(bound, Symbol::dummy("t", Domain::Complex).into())];
            inner.extend_from_slice(pairs);
            Some(part.rebuild(part.operands().map(|operand| operand.subs_all(&inner)).collect()))
        })
    }
}
