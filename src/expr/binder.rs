//! The formulas that bind a variable, and the antiderivative, which looks as if it did.
//!
//! A bound variable is known by its level, which is above those of all binders inside. Its name is
//! only for printing, so two formulas that differ by a renaming are equal, and no assumption
//! reaches it.

use super::{Domain, Expr, Kind, Symbol, first_undefined};
use crate::budget::{self, Size};
use crate::number::Integer;

/// The operands are the arguments as they are printed: a body, the variable, and the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Binder {
    /// `rootof(p, t, k)`
    RootOf,
    /// `rootsum(body, t, p)`
    RootSum,
    /// `integrate(f, x, a, b)`
    Integral,
    /// `sum(f, k, a, b)`
    Sum,
    /// `limit(f, x, x0)`, from all sides.
    Limit,
}

impl Binder {
    pub fn name(self) -> &'static str {
        match self {
            Self::RootOf => "rootof",
            Self::RootSum => "rootsum",
            Self::Integral => "integrate",
            Self::Sum => "sum",
            Self::Limit => "limit",
        }
    }

    /// What its variable ranges over.
    pub fn domain(self) -> Domain {
        match self {
            Self::RootOf | Self::RootSum => Domain::Complex,
            Self::Integral | Self::Limit => Domain::Real,
            Self::Sum => Domain::Integer,
        }
    }

    /// The node over `scope`, in which `old` becomes bound, and over the operands outside it.
    fn bind(self, old: &Symbol, scope: &[&Expr], outside: &[&Expr]) -> Expr {
        let name = if self.domain() == Domain::Complex { "t" } else { old.name() };
        let variable = bound_variable(name, self.domain(), old, scope, outside);
        let close = |part: &&Expr| part.subs(old, &(&variable).into()).with_name_of(&variable);
        let mut operands: Vec<Expr> = scope.iter().map(close).chain(outside.iter().copied().cloned()).collect();
        operands.insert(1, variable.into());
        first_undefined(&operands).unwrap_or_else(|| Expr::raw(Kind::Bound(self, operands)))
    }
}

impl Expr {
    /// The sum of `body` over the roots `t` of `polynomial`.
    pub fn root_sum(body: &Self, t: &Symbol, polynomial: &Self) -> Self {
        if body.is_zero() { Self::zero() } else { Binder::RootSum.bind(t, &[body, polynomial], &[]) }
    }

    /// The `index`th root `t` of `polynomial`.
    pub fn root_of(polynomial: &Self, t: &Symbol, index: &Self) -> Self {
        let node = Binder::RootOf.bind(t, &[polynomial], &[index]);
        match node.as_bound() {
            Some((_, t, [p, _, index])) => super::root::canonical(p, t, index),
            _ => node,
        }
    }

    pub fn definite_integral(integrand: &Self, x: &Symbol, lower: &Self, upper: &Self) -> Self {
        if integrand.is_zero() || lower == upper {
            return first_undefined(&[lower.clone(), upper.clone()]).unwrap_or_else(Self::zero);
        }
        Binder::Integral.bind(x, &[integrand], &[lower, upper])
    }

    /// The sum for `k` from `first` up to `last`, written out if the number of terms is known.
    pub fn sum_over(term: &Self, k: &Symbol, first: &Self, last: &Self) -> Self {
        if [first, last].iter().any(|end| end.as_number().is_some_and(|number| !number.is_integer())) {
            return Self::undefined("the ends of a sum must be integers");
        }
        let Some(steps) = (last - first).as_integer() else {
            return Binder::Sum.bind(k, &[term], &[first, last]);
        };
        let count = (steps + Integer::ONE).max(Integer::ZERO).to_u64().unwrap_or(u64::MAX);
        budget::require(Size::Terms, count);
        Self::sum((0..count as i64).map(|step| term.subs(k, &(first + step))))
    }

    pub fn unevaluated_limit(f: &Self, x: &Symbol, point: &Self) -> Self {
        if f.contains(x) { Binder::Limit.bind(x, &[f], &[point]) } else { f.clone() }
    }

    /// An antiderivative that is left as it is. It depends on `x`, so it binds nothing.
    pub fn integral(integrand: &Self, x: &Symbol) -> Self {
        if integrand.is_undefined() {
            return integrand.clone();
        }
        Self::raw(Kind::Antiderivative([integrand.clone(), x.into()]))
    }

    /// The binder, its variable, and all its operands.
    pub fn as_bound(&self) -> Option<(Binder, &Symbol, &[Self])> {
        match self.kind() {
            Kind::Bound(binder, operands) => Some((*binder, operands[1].as_symbol()?, operands)),
            _ => None,
        }
    }

    /// The variable that this node binds.
    pub fn bound_symbol(&self) -> Option<&Symbol> {
        self.as_bound().map(|(_, variable, _)| variable)
    }

    pub fn has_binder(&self, binder: Binder) -> bool {
        self.any(&mut |part| matches!(part.kind(), Kind::Bound(own, _) if *own == binder))
    }

    pub fn has_antiderivative(&self) -> bool {
        self.any(&mut |part| matches!(part.kind(), Kind::Antiderivative(_)))
    }

    /// Builds a binder, or for `None` an antiderivative, from its arguments as they are printed.
    pub(super) fn bind(binder: Option<Binder>, arguments: &[Self]) -> Self {
        match (binder, arguments, arguments.get(1).and_then(Self::as_symbol)) {
            (Some(Binder::RootSum), [body, _, polynomial], Some(t)) => Self::root_sum(body, t, polynomial),
            (Some(Binder::RootOf), [polynomial, _, index], Some(t)) => Self::root_of(polynomial, t, index),
            (Some(Binder::Integral), [integrand, _, a, b], Some(x)) => Self::definite_integral(integrand, x, a, b),
            (Some(Binder::Sum), [term, _, a, b], Some(k)) => Self::sum_over(term, k, a, b),
            (Some(Binder::Limit), [f, _, point], Some(x)) => Self::unevaluated_limit(f, x, point),
            (None, [integrand, _], Some(x)) => Self::integral(integrand, x),
            _ => Self::undefined("the variable of an unevaluated integral or root sum must stay a symbol"),
        }
    }

    /// An equal formula, in which the bound `variable` is everywhere spelt as it is there.
    fn with_name_of(&self, variable: &Symbol) -> Self {
        let is_misspelt =
            &mut |part: &Self| part.as_symbol().is_some_and(|own| own == variable && own.name() != variable.name());
        match () {
            () if !self.contains(variable) || !self.any(is_misspelt) => self.clone(),
            () if self.as_symbol().is_some() => variable.into(),
            () => self.with_equal_operands(self.operands().map(|operand| operand.with_name_of(variable)).collect()),
        }
    }
}

/// A variable to take the place of `old`, whose level and name no other symbol in `scope` has.
fn bound_variable(wanted: &str, domain: Domain, old: &Symbol, scope: &[&Expr], outside: &[&Expr]) -> Symbol {
    let mut others: Vec<Symbol> = Vec::new();
    let mut level = 0;
    for (place, operand) in scope.iter().chain(outside).enumerate() {
        operand.visit(&mut |part| {
            level = level.max(part.bound_symbol().and_then(Symbol::level).map_or(0, |inner| inner + 1));
            let other = part.as_symbol().filter(|own| *own != old || place >= scope.len());
            others.extend(
                other.filter(|own| !others.iter().any(|known| known == *own && known.name() == own.name())).cloned(),
            );
        });
    }
    // The variable of a binder further out may be free here.
    while others.iter().any(|other| other.level() == Some(level)) {
        level += 1;
    }
    let usual = [wanted, "t", "r", "s", "w"].into_iter().map(String::from);
    let mut names = usual.chain((1..).map(|k| format!("t{k}")));
    let name = names.find(|name| others.iter().all(|other| other.name() != name)).unwrap_or_default();
    Symbol::bound(&name, level, domain)
}
