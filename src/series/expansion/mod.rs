//! Expands a formula from its leaves up, in any scale of powers of one small positive quantity.
//! Series and limits differ only in their scale.

pub mod asymptotic;
mod auxiliary;
mod branches;
mod cases;
mod connection;
mod elementary;
mod elliptic;
pub mod regular;
mod special;

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::coefficient::tidy;
use super::stall::{Flow, Stall};
use super::stream::Stream;
use super::{Place, Series};
use crate::budget;
use crate::expr::gamma::without_binomials;
use crate::expr::{Constant, Domain, Expr, Function, Kind, Symbol};

/// Arithmetic of sums of powers of a small positive `t`, whose coefficients vary more slowly.
pub trait Scale {
    type Series: Clone;

    fn constant(&self, value: Expr) -> Self::Series;
    fn add(&self, a: &Self::Series, b: &Self::Series) -> Flow<Self::Series>;
    fn multiply(&self, a: &Self::Series, b: &Self::Series) -> Flow<Self::Series>;
    fn divide(&self, a: &Self::Series, b: &Self::Series) -> Flow<Self::Series>;
    /// Multiplies by `t^exponent`.
    fn shift(&self, series: &Self::Series, exponent: &Expr) -> Self::Series;
    /// The first nonzero coefficient and its exponent; `None` for zero.
    fn leading(&self, series: &Self::Series) -> Flow<Option<(Expr, Expr)>>;
    /// The constant term and the rest; `None` if there is a negative power.
    fn split(&self, series: &Self::Series) -> Flow<Option<(Expr, Self::Series)>>;
    /// A power series at a rest from [`Self::split`].
    fn compose(&self, outer: &Stream, small: &Self::Series) -> Flow<Self::Series>;
    /// Those that are cheap to find.
    fn first_coefficients(&self, series: &Self::Series) -> impl Iterator<Item = Expr>;
    /// `log(t)`, as a coefficient.
    fn logarithm(&self) -> Expr;
    /// Whether the exponential of this coefficient could hide a power of `t`.
    fn is_logarithmic(&self, coefficient: &Expr) -> bool;
    /// The power of `t` in `exponential`, whose exponent has this constant term.
    fn power_in(&self, exponential: &Expr, constant: &Expr) -> Flow<Expr>;
    fn sign(&self, coefficient: &Expr) -> Flow<Ordering>;
    fn is_zero(&self, coefficient: &Expr) -> Flow<bool>;
    /// Whether a coefficient is known to be real.
    fn is_real(&self, coefficient: &Expr) -> bool;
    fn conjugate(&self, series: &Self::Series) -> Flow<Self::Series>;
    /// Whether it has no coefficients but the first ones.
    fn is_short(&self, series: &Self::Series) -> bool;

    /// Whether a formula depends on `t` other than through the symbols that are bound.
    fn varies(&self, _formula: &Expr) -> bool {
        false
    }
}

/// What is known of an expansion for negative `t`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sidedness {
    /// It holds there too.
    Both,
    /// A root or a logarithm may be on another branch there.
    Branch,
    /// The formula has a jump or a corner.
    Jump,
}

type Operation<S> = fn(&S, &<S as Scale>::Series, &<S as Scale>::Series) -> Flow<<S as Scale>::Series>;

pub struct Expander<'s, S: Scale> {
    scale: &'s S,
    bound: Vec<Symbol>,
    done: FxHashMap<Expr, S::Series>,
    sidedness: Sidedness,
    /// Whether the formula at hand is a step of a method, and no part of the user's.
    is_in_method: bool,
    /// Whether a root or a logarithm that is real on this side has been met, which is not on the other.
    turns_complex: bool,
}

impl<'s, S: Scale> Expander<'s, S> {
    pub fn new(scale: &'s S) -> Self {
        Self {
            scale,
            bound: Vec::new(),
            done: FxHashMap::default(),
            sidedness: Sidedness::Both,
            is_in_method: false,
            turns_complex: false,
        }
    }

    pub fn bind(&mut self, symbol: Symbol, series: S::Series) {
        self.done.insert((&symbol).into(), series);
        self.bound.push(symbol);
    }

    pub fn sidedness(&self) -> Sidedness {
        self.sidedness
    }

    pub fn varies(&self, formula: &Expr) -> bool {
        self.bound.iter().any(|symbol| formula.contains(symbol)) || self.scale.varies(formula)
    }

    pub fn expand(&mut self, formula: &Expr) -> Flow<S::Series> {
        budget::tick();
        if let Some(known) = self.done.get(formula) {
            return Ok(known.clone());
        }
        if !self.varies(formula) {
            return Ok(self.scale.constant(formula.clone().defined()?));
        }
        self.require_known_sides_of_cuts(formula)?;
        let series = match formula.kind() {
            Kind::Sum(terms) => self.fold(terms, S::add)?,
            Kind::Product(factors) => self.product(factors)?,
            Kind::Power(base, exponent) if base.is(Constant::E) => self.exponential(formula, exponent)?,
            Kind::Power(base, exponent) if self.varies(exponent) => {
                self.exponential(formula, &(exponent * base.log()))?
            }
            Kind::Power(base, exponent) => {
                let base = self.expand(base)?;
                self.power(&base, exponent)?
            }
            Kind::Call(function, arguments) => self.call(formula, *function, arguments)?,
            Kind::Piecewise(_) => self.by_cases(formula)?,
            Kind::Abstract(..) => self.unknown_function(formula)?,
            _ => return Err(Stall::math("no expansion is known for an unevaluated integral, sum or root")),
        };
        self.done.insert(formula.clone(), series.clone());
        Ok(series)
    }

    /// Expands a formula in a symbol that stands for `series`. The symbol keeps the formula from
    /// simplifying back to the one that is being expanded.
    fn expand_in(&mut self, series: &S::Series, formula: impl FnOnce(&Expr) -> Expr) -> Flow<S::Series> {
        let symbol = Symbol::dummy("u", Domain::Complex);
        self.bind(symbol.clone(), series.clone());
        let was_in_method = std::mem::replace(&mut self.is_in_method, true);
        let expansion = self.expand(&formula(&symbol.into()));
        self.is_in_method = was_in_method;
        expansion
    }

    /// By halves, so that a long sum makes no long chain.
    fn fold(&mut self, parts: &[Expr], combine: Operation<S>) -> Flow<S::Series> {
        match parts {
            [] => Ok(self.scale.constant(Expr::one())),
            [only] => self.expand(only),
            _ => {
                let (first, second) = parts.split_at(parts.len() / 2);
                combine(self.scale, &self.fold(first, combine)?, &self.fold(second, combine)?)
            }
        }
    }

    fn product(&mut self, factors: &[Expr]) -> Flow<S::Series> {
        let divides = |factor: &Expr| {
            !factor.base().is(Constant::E)
                && factor.exponent().as_i64().is_some_and(|power| power < 0)
                && self.varies(factor)
        };
        let (below, above): (Vec<Expr>, Vec<Expr>) = factors.iter().cloned().partition(divides);
        let above = self.fold(&above, S::multiply)?;
        if below.is_empty() {
            return Ok(above);
        }
        let below = self.fold(&below.iter().map(Expr::recip).collect::<Vec<_>>(), S::multiply)?;
        self.scale.divide(&above, &below)
    }

    fn scaled(&self, series: &S::Series, factor: Expr) -> Flow<S::Series> {
        self.scale.multiply(&self.scale.constant(factor.defined()?), series)
    }

    fn plus(&self, series: &S::Series, term: Expr) -> Flow<S::Series> {
        self.scale.add(&self.scale.constant(term.defined()?), series)
    }

    fn exponential(&mut self, formula: &Expr, exponent: &Expr) -> Flow<S::Series> {
        let series = self.expand(exponent)?;
        let (constant, small) = self.scale.split(&series)?.ok_or_else(|| singular("exp"))?;
        let power = self.scale.power_in(formula, &constant)?;
        let factor = tidy(constant - &power * self.scale.logarithm()).exp();
        let body = self.scaled(&self.scale.compose(&Stream::exponential(), &small)?, factor)?;
        Ok(self.scale.shift(&body, &power))
    }

    fn call(&mut self, formula: &Expr, function: Function, arguments: &[Expr]) -> Flow<S::Series> {
        let (last, orders) = arguments.split_last().expect("every function has an argument");
        if !function.is_analytic() {
            return if orders.is_empty() { self.not_analytic(function, last) } else { self.by_cases(formula) };
        }
        match function {
            Function::Log => self.logarithm(last),
            _ if let Some(form) = by_gammas(formula) => self.expand(&form),
            _ if function.is_special() => self.special(function, arguments),
            _ => self.elementary(function, last),
        }
    }

    /// An unknown function is taken to be smooth.
    fn unknown_function(&mut self, formula: &Expr) -> Flow<S::Series> {
        let varying: Vec<&Expr> = formula.operands().filter(|argument| self.varies(argument)).collect();
        let [argument] = varying[..] else {
            return Err(Stall::math("an unknown function can be expanded in only one of its arguments"));
        };
        let series = self.expand(argument)?;
        let (center, small) = self
            .scale
            .split(&series)?
            .ok_or_else(|| Stall::math("nothing is known of an unknown function at infinity"))?;
        let outer = match auxiliary::series(formula) {
            Some(stream) if self.scale.is_zero(&center)? => stream,
            _ => {
                taylor(|u| formula.map_operands(|own| if own == argument { u.clone() } else { own.clone() }), &center)?
            }
        };
        self.scale.compose(&outer, &small)
    }
}

/// A call that is expanded as the gammas, or the digamma function, of which it is made.
pub fn by_gammas(call: &Expr) -> Option<Expr> {
    match call.kind() {
        Kind::Call(Function::Binomial, _) => Some(without_binomials(call)).filter(|form| form != call),
        Kind::Call(function @ (Function::Beta | Function::Harmonic), arguments) => function.reduction(arguments),
        _ => None,
    }
}

fn singular(name: &str) -> Stall {
    Stall::math(format!("`{name}` has an essential singularity there, as its argument is unbounded"))
}

/// The power series at 0 of the formula that `function` builds.
fn power_series(function: impl FnOnce(&Expr) -> Expr) -> Stream {
    let t = Symbol::dummy("t", Domain::Real);
    let formula = function(&Expr::from(&t));
    Stream::deferred(move || Series::of_formula_at(&formula, &Place::origin(t.clone()))?.0.power_stream())
}

/// The series of `function(center + t)`, as its value plus the integral of its derivative.
fn taylor(function: impl Fn(&Expr) -> Expr, center: &Expr) -> Flow<Stream> {
    let u = Symbol::dummy("u", Domain::Complex);
    let slope = function(&Expr::from(&u)).diff(&u).defined()?;
    let value = Stream::constant(tidy(function(center).defined()?));
    Ok(value.add(&power_series(|t| slope.subs(&u, &(center + t))).integral()))
}
