//! What the user has assumed. Like the budget, it is in force for the length of a computation,
//! because automatic simplification consults it.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Expr, Signs, Symbol};
use crate::error::{Error, Result};

/// Each fact gives the signs of a formula.
#[derive(Clone, Default)]
pub struct Assumptions(Rc<Vec<(Expr, Signs)>>);

thread_local! {
    static CURRENT: RefCell<Assumptions> = RefCell::default();
}

impl Assumptions {
    /// Runs `work` with these assumptions in force, and keeps what it assumes or forgets.
    pub fn enter<T>(&mut self, work: impl FnOnce() -> T) -> T {
        struct SwapBack<'a>(&'a mut Assumptions);
        impl Drop for SwapBack<'_> {
            fn drop(&mut self) {
                CURRENT.with_borrow_mut(|current| std::mem::swap(current, self.0));
            }
        }
        CURRENT.with_borrow_mut(|current| std::mem::swap(current, self));
        let _swap_back = SwapBack(self);
        work()
    }

    pub fn current() -> Self {
        CURRENT.with_borrow(Clone::clone)
    }

    /// Adds to the assumptions in force that `formula` has one of `signs`: for `a > b`,
    /// that `a - b` is positive.
    pub fn assume(formula: &Expr, signs: Signs) -> Result<()> {
        let formula = formula.distribute();
        if !formula.signs().allows(signs) {
            return Err(Error::math("this assumption contradicts what is known already"));
        }
        if !formula.is_symbol_free() {
            CURRENT.with_borrow_mut(|current| Rc::make_mut(&mut current.0).push((formula, signs)));
        }
        Ok(())
    }

    /// Drops the assumptions in force that speak of `symbol`.
    pub fn forget(symbol: &Symbol) {
        let kept = Self::current().0.iter().filter(|fact| !fact.0.contains(symbol)).cloned().collect();
        CURRENT.set(Self(Rc::new(kept)));
    }

    /// The facts that speak of `symbol`.
    pub fn about(symbol: &Symbol) -> Vec<(Expr, Signs)> {
        Self::current().0.iter().filter(|fact| fact.0.contains(symbol)).cloned().collect()
    }
}

/// What follows for `expr` from each fact of which it is a multiple plus a number.
pub(super) fn signs(expr: &Expr) -> Signs {
    let Some(facts) = CURRENT.with_borrow(|current| (!current.0.is_empty()).then(|| current.0.clone())) else {
        return Signs::ANY;
    };
    let implied = facts.iter().filter_map(|(fact, signs)| {
        let (own, known) = (symbolic_terms(expr), symbolic_terms(fact));
        let ratio = own.first()?.coefficient() / known.first()?.coefficient();
        let is_multiple = |(a, b): (&&Expr, &&Expr)| {
            a.symbolic_factors() == b.symbolic_factors() && a.coefficient() == b.coefficient() * &ratio
        };
        if own.len() != known.len() || !own.iter().zip(&known).all(is_multiple) {
            return None;
        }
        let number = |sum: &Expr| sum.terms().iter().find_map(Expr::as_number).cloned().unwrap_or_default();
        let offset = number(expr) - number(fact) * &ratio;
        let scaled = if ratio.is_negative() { -*signs } else { *signs };
        Some(if offset.is_zero() { scaled } else { scaled.plus(offset.signum().cmp(&0).into()) })
    });
    implied.fold(Signs::ANY, |all, signs| all & signs)
}

fn symbolic_terms(expr: &Expr) -> Vec<&Expr> {
    expr.terms().iter().filter(|term| term.as_number().is_none()).collect()
}
