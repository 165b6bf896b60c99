//! What the user has assumed. Like the budget, it is in force for the length of a computation,
//! because automatic simplification consults it.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Signs, linear, univariate};
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr, Symbol};

/// That `formula` has one of `signs`: for `a > b`, that `a - b` is positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fact {
    pub formula: Expr,
    pub signs: Signs,
}

impl Fact {
    pub fn new(formula: Expr, signs: Signs) -> Self {
        Self { formula, signs }
    }

    pub fn map(&self, change: impl FnOnce(&Expr) -> Expr) -> Self {
        Self::new(change(&self.formula), self.signs)
    }
}

impl fmt::Display for Fact {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.signs {
            Signs::REAL => write!(out, "{} is real", self.formula),
            signs => write!(out, "{} {} 0", self.formula, signs.relation()),
        }
    }
}

#[derive(Clone, Default)]
pub struct Assumptions(Option<Rc<Known>>);

#[derive(Default)]
struct Known {
    facts: Vec<Fact>,
    /// The symbols that range over other numbers than their own domain says.
    domains: Vec<(Symbol, Domain)>,
    /// The marks of the symbols in the facts.
    marks: u64,
    deduced: RefCell<FxHashMap<Expr, Signs>>,
}

const MOST_REMEMBERED: usize = 1 << 14;

thread_local! {
    static CURRENT: RefCell<Assumptions> = RefCell::default();
}

impl Assumptions {
    fn new(facts: Vec<Fact>, domains: Vec<(Symbol, Domain)>) -> Self {
        let marks = facts.iter().fold(0, |marks, fact| marks | fact.formula.symbol_marks());
        let is_empty = facts.is_empty() && domains.is_empty();
        Self((!is_empty).then(|| Rc::new(Known { facts, domains, marks, deduced: RefCell::default() })))
    }

    fn lists(&self) -> (Vec<Fact>, Vec<(Symbol, Domain)>) {
        self.0.as_ref().map(|known| (known.facts.clone(), known.domains.clone())).unwrap_or_default()
    }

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

    /// Adds a fact to the assumptions in force.
    pub fn assume(fact: &Fact) -> Result<()> {
        let fact = fact.map(Expr::distribute);
        let signs = if fact.formula.is_constant() { fact.formula.possible_signs() } else { fact.formula.signs() };
        if !(signs & univariate::signs(&fact.formula)).allows(fact.signs) {
            return Err(contradiction());
        }
        if !fact.formula.is_symbol_free() {
            let (mut facts, domains) = Self::current().lists();
            facts.push(fact);
            CURRENT.set(Self::new(facts, domains));
        }
        Ok(())
    }

    /// Adds to the assumptions in force that `symbol` is an integer.
    pub fn assume_integer(symbol: &Symbol) -> Result<()> {
        let (facts, mut domains) = Self::current().lists();
        domains.push((symbol.clone(), Domain::Integer));
        CURRENT.set(Self::new(facts, domains));
        if linear::bounds(&symbol.into()).is_empty() { Err(contradiction()) } else { Ok(()) }
    }

    /// Drops the assumptions in force that speak of `symbol`.
    pub fn forget(symbol: &Symbol) {
        let (mut facts, mut domains) = Self::current().lists();
        facts.retain(|fact| !fact.formula.contains(symbol));
        domains.retain(|(own, _)| own != symbol);
        CURRENT.set(Self::new(facts, domains));
    }

    /// Runs `work` with `facts` assumed too; `None` if they are seen to be impossible.
    pub fn supposing<T>(facts: &[Fact], work: impl FnOnce() -> T) -> Option<T> {
        Self::current().enter(|| facts.iter().try_for_each(Self::assume).ok().map(|()| work()))
    }

    /// Runs `work` as inside a binder: `symbol` is anywhere in `domain`, whatever was assumed.
    pub fn binding<T>(symbol: &Symbol, domain: Domain, work: impl FnOnce() -> T) -> T {
        Self::current().enter(|| {
            Self::forget(symbol);
            let (facts, mut domains) = Self::current().lists();
            domains.extend((domain != symbol.domain()).then(|| (symbol.clone(), domain)));
            CURRENT.set(Self::new(facts, domains));
            work()
        })
    }

    /// What `symbol` ranges over, under the assumptions in force.
    pub fn domain(symbol: &Symbol) -> Domain {
        let assumed = |current: &Self| Some(current.0.as_ref()?.domains.iter().find(|(own, _)| own == symbol)?.1);
        CURRENT.with_borrow(assumed).unwrap_or(symbol.domain())
    }

    /// The facts that speak of these symbols, or of those that such facts tie to them.
    pub fn about(symbols: &[Symbol]) -> Vec<Fact> {
        let (mut others, _) = Self::current().lists();
        let (mut reached, mut found) = (symbols.to_vec(), Vec::new());
        while let Some(place) = others.iter().position(|fact| reached.iter().any(|own| fact.formula.contains(own))) {
            reached.extend(others[place].formula.symbols());
            found.push(others.remove(place));
        }
        found
    }

    /// Whether the values that they allow are seen to be all of a piece.
    pub fn are_convex(symbols: &[Symbol]) -> bool {
        let is_linear =
            |term: &Expr| term.is_constant() || term.split_factors(Expr::is_constant).1.as_symbol().is_some();
        Self::about(symbols).iter().all(|fact| fact.signs.is_order() && fact.formula.terms().iter().all(is_linear))
    }
}

fn contradiction() -> Error {
    Error::math("this assumption contradicts what is known already")
}

/// The signs of `expr` that the facts leave of those that its form allows.
pub(super) fn refined(expr: &Expr, by_form: Signs) -> Signs {
    let is_concerned = |known: &&Rc<Known>| known.marks & expr.symbol_marks() != 0;
    let Some(known) = CURRENT.with_borrow(|current| current.0.as_ref().filter(is_concerned).cloned()) else {
        return by_form;
    };
    if let Some(signs) = known.deduced.borrow().get(expr) {
        return *signs & by_form;
    }
    if known.deduced.borrow().len() > MOST_REMEMBERED {
        known.deduced.borrow_mut().clear();
    }
    // The deduction asks for the signs of the terms of the facts, of which this may be one.
    known.deduced.borrow_mut().insert(expr.clone(), by_form);
    let mut signs = known.facts.iter().fold(by_form, |signs, fact| signs & as_multiple(expr, fact));
    if signs.is_real() && !signs.is_single() {
        signs = signs & linear::bounds(expr).signs();
    }
    if signs.is_real() && !signs.is_single() {
        signs = signs & univariate::signs(expr);
    }
    known.deduced.borrow_mut().insert(expr.clone(), signs);
    signs
}

/// What follows for `expr` if it is a multiple of the formula of `fact`, plus a number. This also
/// holds of `!=`, and shows that a formula is real.
fn as_multiple(expr: &Expr, fact: &Fact) -> Signs {
    fn symbolic_terms(expr: &Expr) -> Vec<&Expr> {
        expr.terms().iter().filter(|term| term.as_number().is_none()).collect()
    }
    let (own, known) = (symbolic_terms(expr), symbolic_terms(&fact.formula));
    if own.len() != known.len() || own.is_empty() {
        return Signs::ANY;
    }
    let ratio = own[0].coefficient() / known[0].coefficient();
    let is_multiple = |(a, b): (&&Expr, &&Expr)| {
        a.symbolic_factors() == b.symbolic_factors() && a.coefficient() == b.coefficient() * &ratio
    };
    if !own.iter().zip(&known).all(is_multiple) {
        return Signs::ANY;
    }
    let number = |sum: &Expr| sum.terms().iter().find_map(Expr::as_number).cloned().unwrap_or_default();
    let offset = number(expr) - number(&fact.formula) * &ratio;
    (if ratio.is_negative() { -fact.signs } else { fact.signs }).plus(offset.signum().cmp(&0).into())
}
