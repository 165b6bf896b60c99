//! Substitution and rewriting.

use rustc_hash::FxHashMap;

use super::{Condition, Expr, Kind, Operands, Symbol, Terms};
use crate::budget;

impl Expr {
    /// The same node on other operands, simplified again.
    pub fn map_operands(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        self.with_operands_changed(&mut change)
    }

    fn with_operands_changed(&self, change: &mut dyn FnMut(&Self) -> Self) -> Self {
        budget::tick();
        let operands: Operands = self.operands().map(change).collect();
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
            Kind::Bound(binder, _) => Self::bind(Some(*binder), &operands),
            Kind::Antiderivative(_) => Self::bind(None, &operands),
            Kind::Piecewise(_) => Self::piecewise_of_operands(&operands),
            Kind::Condition(test, _) => Condition::rebuild(*test, &operands),
            Kind::Number(_) | Kind::Constant(_) | Kind::Symbol(_) | Kind::Undefined(_) => self.clone(),
        }
    }

    /// The same node on operands that equal its own, and so need no simplifying.
    pub(super) fn with_equal_operands(&self, operands: Operands) -> Self {
        Self::raw(match self.kind() {
            Kind::Sum(_) => Kind::Sum(Terms::listed(operands)),
            Kind::Product(_) => Kind::Product(operands),
            Kind::Power(..) => Kind::Power(operands[0].clone(), operands[1].clone()),
            Kind::Call(function, _) => Kind::Call(*function, operands.into_vec()),
            Kind::Abstract(head, _) => Kind::Abstract(head.clone(), operands.into_vec()),
            Kind::Bound(binder, _) => Kind::Bound(*binder, operands.into_vec()),
            Kind::Antiderivative(_) => Kind::Antiderivative([operands[0].clone(), operands[1].clone()]),
            Kind::Piecewise(_) => Kind::Piecewise(operands.into_vec()),
            Kind::Condition(test, _) => Kind::Condition(*test, operands.into_vec()),
            leaf => leaf.clone(),
        })
    }

    /// As [`Self::subs_all`]. Where a pair replaces an unknown function of symbols, such as `f(x)`,
    /// it replaces that function and its derivatives at all arguments.
    pub fn subs_with_derivatives(&self, pairs: &[(Self, Self)]) -> Self {
        let mut all = pairs.to_vec();
        self.visit(&mut |part| {
            let defined = || pairs.iter().find_map(|(old, new)| part.by_definition(old, new, pairs));
            if matches!(part.kind(), Kind::Abstract(..)) && !all.iter().any(|pair| pair.0 == *part) {
                all.extend(defined().map(|value| (part.clone(), value)));
            }
        });
        self.subs_all(&all)
    }

    /// This call of an unknown function, given that the call `old` is `new`.
    fn by_definition(&self, old: &Self, new: &Self, pairs: &[(Self, Self)]) -> Option<Self> {
        let (Kind::Abstract(head, arguments), Kind::Abstract(given, parameters)) = (self.kind(), old.kind()) else {
            return None;
        };
        let are_distinct = Self::sum(parameters.iter().cloned()).symbols().len() == parameters.len();
        if head.name != given.name || arguments.len() != parameters.len() || !are_distinct {
            return None;
        }
        let mut value = new.clone();
        for ((parameter, order), known) in parameters.iter().zip(&head.orders).zip(&given.orders) {
            let parameter = parameter.as_symbol()?;
            value = (0..order.checked_sub(*known)?).fold(value, |value, _| value.diff(parameter));
        }
        let at = |argument: &Self| {
            if arguments == parameters { argument.clone() } else { argument.subs_with_derivatives(pairs) }
        };
        Some(value.subs_all(&parameters.iter().cloned().zip(arguments.iter().map(at)).collect::<Vec<_>>()))
    }

    /// Replaces the outermost parts for which `rule` has an answer, each part once.
    pub fn replace(&self, rule: &mut dyn FnMut(&Self) -> Option<Self>) -> Self {
        fn walk(expr: &Expr, rule: &mut dyn FnMut(&Expr) -> Option<Expr>, done: &mut FxHashMap<Expr, Expr>) -> Expr {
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
    pub fn rewrite(&self, rule: &mut dyn FnMut(&Self) -> Option<Self>) -> Self {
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
            let bound = part.bound_symbol()?;
            let aside = Self::from(Symbol::dummy(bound.name(), bound.domain()));
            let is_own = |pair: &&(Self, Self)| pair.0.contains(bound) && pair.0 != bound.into();
            let within = pairs.iter().filter(is_own).map(|(old, new)| (old.clone(), new.subs(bound, &aside)));
            let inner: Vec<_> =
                [(bound.into(), aside.clone())].into_iter().chain(within).chain(pairs.iter().cloned()).collect();
            Some(part.rebuild(part.operands().map(|operand| operand.subs_all(&inner)).collect()))
        })
    }
}
