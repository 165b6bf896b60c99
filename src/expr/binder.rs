//! The formulas that bind a variable: `rootsum`, `rootof` and unevaluated integrals.

use super::{Expr, Function, Kind, Symbol, first_undefined};

impl Expr {
    /// The sum of `body` over the roots `t` of `polynomial`.
    pub fn root_sum(body: &Self, t: &Symbol, polynomial: &Self) -> Self {
        if body.is_zero() {
            return Self::zero();
        }
        let bound = Self::from(bound_name(&[body, polynomial], t));
        Self::unevaluated(Function::RootSum, vec![body.subs(t, &bound), bound.clone(), polynomial.subs(t, &bound)])
    }

    /// The `index`th root `t` of `polynomial`.
    pub fn root_of(polynomial: &Self, t: &Symbol, index: &Self) -> Self {
        let bound = bound_name(&[polynomial], t);
        first_undefined(&[polynomial.clone(), index.clone()])
            .unwrap_or_else(|| super::root::canonical(&polynomial.subs(t, &(&bound).into()), &bound, index))
    }

    /// An antiderivative that is left as it is. It depends on `x`, so it binds nothing.
    pub fn integral(integrand: &Self, x: &Symbol) -> Self {
        Self::unevaluated(Function::Integral, vec![integrand.clone(), x.into()])
    }

    pub fn definite_integral(integrand: &Self, x: &Symbol, lower: &Self, upper: &Self) -> Self {
        let bound = Self::from(free_name(x.name(), &[integrand, lower, upper], x));
        Self::unevaluated(Function::Integral, vec![integrand.subs(x, &bound), bound, lower.clone(), upper.clone()])
    }

    fn unevaluated(function: Function, arguments: Vec<Self>) -> Self {
        first_undefined(&arguments).unwrap_or_else(|| Self::raw(Kind::Call(function, arguments)))
    }

    /// The variable that this node binds.
    pub fn bound_symbol(&self) -> Option<&Symbol> {
        match self.kind() {
            Kind::Call(Function::RootSum | Function::RootOf | Function::Integral, arguments) if arguments.len() > 2 => {
                arguments[1].as_symbol()
            }
            _ => None,
        }
    }

    /// Builds one of these formulas from its arguments as they are printed.
    pub(super) fn bind(function: Function, arguments: &[Self]) -> Self {
        match (function, arguments, arguments.get(1).and_then(Self::as_symbol)) {
            (Function::RootSum, [body, _, polynomial], Some(t)) => Self::root_sum(body, t, polynomial),
            (Function::RootOf, [polynomial, _, index], Some(t)) => Self::root_of(polynomial, t, index),
            (Function::Integral, [integrand, _], Some(x)) => Self::integral(integrand, x),
            (Function::Integral, [integrand, _, a, b], Some(x)) => Self::definite_integral(integrand, x, a, b),
            _ => Self::undefined("the variable of an unevaluated integral or root sum must stay a symbol"),
        }
    }
}

/// The first usual name that nothing else in `scope` has, so that equal sums get equal names.
fn bound_name(scope: &[&Expr], old: &Symbol) -> Symbol {
    free_name("t", scope, old)
}

fn free_name(wanted: &str, scope: &[&Expr], old: &Symbol) -> Symbol {
    let is_taken = |name: &str| {
        let clashes = &mut |part: &Expr| part.as_symbol().is_some_and(|s| s != old && s.name() == name);
        scope.iter().any(|expr| expr.any(clashes))
    };
    let mut name = String::from(wanted);
    let mut others = ["t", "r", "s", "w"].into_iter().map(String::from).chain((1..).map(|k| format!("t{k}")));
    while is_taken(&name) {
        name = others.next().unwrap_or_default();
    }
    Symbol::bound(&name)
}
