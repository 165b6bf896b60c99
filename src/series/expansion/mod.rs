//! Expands a formula from its leaves up, in any scale of powers of one small positive quantity.
//! Series and limits differ only in their scale.

pub mod asymptotic;
mod elementary;
mod special;

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::coefficient::tidy;
use super::stall::{Flow, Stall};
use super::stream::Stream;
use super::{Place, Series};
use crate::budget;
use crate::error::Error;
use crate::expr::{Constant, Domain, Expr, Function, Kind, Symbol};
use crate::number::Integer;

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
    fn first_coefficients(&self, series: &Self::Series) -> Vec<Expr>;
    /// `log(t)`, as a coefficient.
    fn logarithm(&self) -> Expr;
    /// Whether the exponential of this coefficient could hide a power of `t`.
    fn is_logarithmic(&self, coefficient: &Expr) -> bool;
    /// The power of `t` in `exponential`, whose exponent has this constant term.
    fn power_in(&self, exponential: &Expr, constant: &Expr) -> Flow<Expr>;
    fn sign(&self, coefficient: &Expr) -> Flow<Ordering>;
    fn is_zero(&self, coefficient: &Expr) -> Flow<bool>;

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

pub struct Expander<'s, S: Scale> {
    scale: &'s S,
    bound: Vec<Symbol>,
    done: FxHashMap<Expr, S::Series>,
    sidedness: Sidedness,
}

impl<'s, S: Scale> Expander<'s, S> {
    pub fn new(scale: &'s S) -> Self {
        Self {
            scale,
            bound: Vec::new(),
            done: FxHashMap::default(),
            sidedness: Sidedness::Both,
        }
    }

    pub fn bind(&mut self, symbol: Symbol, series: S::Series) {
        self.done.insert((&symbol).into(), series);
        self.bound.push(symbol);
    }

    pub fn sidedness(&self) -> Sidedness {
        self.sidedness
    }

    fn varies(&self, formula: &Expr) -> bool {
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
        let series = match formula.kind() {
            Kind::Sum(terms) => self.fold(terms, S::add)?,
            Kind::Product(factors) => self.product(factors)?,
            Kind::Power(base, exponent) if base.is(Constant::E) => {
                self.exponential(formula, exponent)?
            }
            Kind::Power(base, exponent) if self.varies(exponent) => {
                self.exponential(formula, &(exponent * base.log()))?
            }
            Kind::Power(base, exponent) => {
                let base = self.expand(base)?;
                self.power(&base, exponent)?
            }
            Kind::Call(function, arguments) => self.call(formula, *function, arguments)?,
            _ => self.unknown_function(formula)?,
        };
        self.done.insert(formula.clone(), series.clone());
        Ok(series)
    }

    /// Expands a formula in a symbol that stands for `series`. The symbol keeps the formula from
    /// simplifying back to the one that is being expanded.
    fn expand_in(
        &mut self,
        series: &S::Series,
        formula: impl FnOnce(&Expr) -> Expr,
    ) -> Flow<S::Series> {
        let symbol = Symbol::dummy("u", Domain::Complex);
        self.bind(symbol.clone(), series.clone());
        self.expand(&formula(&symbol.into()))
    }

    /// By halves, so that a long sum makes no long chain.
    fn fold(
        &mut self,
        parts: &[Expr],
        combine: fn(&S, &S::Series, &S::Series) -> Flow<S::Series>,
    ) -> Flow<S::Series> {
        match parts {
            [] => Ok(self.scale.constant(Expr::one())),
            [only] => self.expand(only),
            _ => {
                let (first, second) = parts.split_at(parts.len() / 2);
                combine(
                    self.scale,
                    &self.fold(first, combine)?,
                    &self.fold(second, combine)?,
                )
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
        let below = self.fold(
            &below.iter().map(Expr::recip).collect::<Vec<_>>(),
            S::multiply,
        )?;
        self.scale.divide(&above, &below)
    }

    fn scaled(&self, series: &S::Series, factor: Expr) -> Flow<S::Series> {
        self.scale
            .multiply(&self.scale.constant(factor.defined()?), series)
    }

    fn plus(&self, series: &S::Series, term: Expr) -> Flow<S::Series> {
        self.scale
            .add(&self.scale.constant(term.defined()?), series)
    }

    fn exponential(&mut self, formula: &Expr, exponent: &Expr) -> Flow<S::Series> {
        let series = self.expand(exponent)?;
        let (constant, small) = self.scale.split(&series)?.ok_or_else(|| singular("exp"))?;
        let power = self.scale.power_in(formula, &constant)?;
        let factor = tidy(constant - &power * self.scale.logarithm()).exp();
        let body = self.scaled(&self.scale.compose(&Stream::exponential(), &small)?, factor)?;
        Ok(self.scale.shift(&body, &power))
    }

    fn natural_power(&self, base: &S::Series, exponent: &Integer) -> Flow<S::Series> {
        (0..exponent.bits() - 1)
            .rev()
            .try_fold(base.clone(), |power, bit| {
                budget::tick();
                let square = self.scale.multiply(&power, &power)?;
                if exponent.bit(bit) {
                    self.scale.multiply(&square, base)
                } else {
                    Ok(square)
                }
            })
    }

    fn power(&mut self, base: &S::Series, exponent: &Expr) -> Flow<S::Series> {
        if let Some(whole) = exponent.as_integer() {
            let power = self.natural_power(base, &whole.abs())?;
            return if whole.is_positive() {
                Ok(power)
            } else {
                self.scale.divide(&self.scale.constant(Expr::one()), &power)
            };
        }
        let Some(form) = self.factored(base)? else {
            return Ok(self.scale.constant(Expr::zero().pow(exponent).defined()?));
        };
        let order = tidy(&form.order * exponent);
        if !(is_even(&form.order) && is_even(&order)) {
            self.note_branch(&form);
        }
        let turn = if form.is_below_cut {
            (Expr::pi() * Expr::i() * exponent * -2).exp()
        } else {
            Expr::one()
        };
        let body = self
            .scale
            .compose(&Stream::binomial(exponent), &form.small)?;
        Ok(self.scale.shift(
            &self.scaled(&body, form.coefficient.pow(exponent) * turn)?,
            &order,
        ))
    }

    fn logarithm(&mut self, argument: &Expr) -> Flow<S::Series> {
        let (exponential, rest) = argument
            .split_factors(|factor| factor.as_exp().is_some_and(|exponent| exponent.is_real()));
        let rest = self.expand(&rest)?;
        let form = self
            .factored(&rest)?
            .ok_or_else(|| Stall::math("log(0) is not defined"))?;
        self.note_branch(&form);
        let turn = Expr::pi() * Expr::i() * if form.is_below_cut { -2 } else { 0 };
        let constant = form.coefficient.log() + turn + &form.order * self.scale.logarithm();
        let body = self.plus(
            &self.scale.compose(&Stream::logarithm(), &form.small)?,
            constant,
        )?;
        self.scale.add(&body, &self.expand(&exponential.log())?)
    }

    /// `None` for zero.
    fn factored(&self, series: &S::Series) -> Flow<Option<Factored<S::Series>>> {
        let Some((coefficient, order)) = self.scale.leading(series)? else {
            return Ok(None);
        };
        let unit = self.scaled(
            &self.scale.shift(series, &order.negate_terms()),
            coefficient.recip(),
        )?;
        let (_, small) = self
            .scale
            .split(&unit)?
            .ok_or_else(Error::division_by_zero)?;
        let may_be_negative =
            !coefficient.has_constant(Constant::I) && !coefficient.signs().is_nonnegative();
        let is_below_cut = match may_be_negative
            .then(|| self.first_imaginary_part(&small))
            .flatten()
        {
            Some(part) => self.scale.sign(&coefficient)?.is_lt() && self.scale.sign(&part)?.is_gt(),
            None => false,
        };
        Ok(Some(Factored {
            coefficient,
            order,
            small,
            is_below_cut,
        }))
    }

    fn first_imaginary_part(&self, series: &S::Series) -> Option<Expr> {
        let complex = self
            .scale
            .first_coefficients(series)
            .into_iter()
            .filter(|c| c.has_constant(Constant::I));
        complex
            .map(|c| tidy((&c - conjugate(&c)) / (Expr::i() * 2)))
            .find(|part| !part.is_zero())
    }

    fn note_branch(&mut self, form: &Factored<S::Series>) {
        if !(form.order.is_zero()
            || (form.order.is_one() && form.coefficient.signs().is_positive()))
        {
            self.sidedness = self.sidedness.max(Sidedness::Branch);
        }
    }

    /// The first coefficient of a real series, whose sign decides a formula with cases.
    fn deciding_coefficient(&mut self, series: &S::Series, otherwise: Sidedness) -> Flow<Expr> {
        if self.first_imaginary_part(series).is_some() {
            return Err(Stall::math(
                "the argument of a function with cases is not real",
            ));
        }
        let (coefficient, order) = self
            .scale
            .leading(series)?
            .unwrap_or((Expr::zero(), Expr::zero()));
        if !is_even(&order) {
            self.sidedness = self.sidedness.max(otherwise);
        }
        Ok(coefficient)
    }

    /// 1 or -1 if `formula` tends to an infinity as fast as some power; `None` if it has no pole.
    pub fn unbounded_sign(&mut self, formula: &Expr) -> Flow<Option<i64>> {
        let series = self.expand(formula)?;
        if self.scale.split(&series)?.is_some() {
            return Ok(None);
        }
        let coefficient = self.deciding_coefficient(&series, Sidedness::Jump)?;
        Ok(Some(self.scale.sign(&coefficient)? as i64))
    }

    fn call(&mut self, formula: &Expr, function: Function, arguments: &[Expr]) -> Flow<S::Series> {
        let (last, orders) = arguments
            .split_last()
            .expect("every function has an argument");
        if function > Function::Polylog || orders.iter().any(|order| self.varies(order)) {
            return Err(Stall::math(format!(
                "no expansion is known for this use of `{}`",
                function.name()
            )));
        }
        match function {
            Function::Log => self.logarithm(last),
            _ if function.is_special() => self.special(formula, function, arguments),
            _ => self.elementary(function, last),
        }
    }

    /// An unknown function is taken to be smooth.
    fn unknown_function(&mut self, formula: &Expr) -> Flow<S::Series> {
        let varying: Vec<&Expr> = formula
            .operands()
            .filter(|argument| self.varies(argument))
            .collect();
        let [argument] = varying[..] else {
            return Err(Stall::math(
                "an unknown function can be expanded in only one of its arguments",
            ));
        };
        let series = self.expand(argument)?;
        let (center, small) = self
            .scale
            .split(&series)?
            .ok_or_else(|| Stall::math("nothing is known of an unknown function at infinity"))?;
        let outer = match asymptotic::auxiliary_series(formula) {
            Some(stream) if self.scale.is_zero(&center)? => stream,
            _ => taylor(
                |u| {
                    formula.map_operands(|own| {
                        if own == argument {
                            u.clone()
                        } else {
                            own.clone()
                        }
                    })
                },
                &center,
            )?,
        };
        self.scale.compose(&outer, &small)
    }
}

/// `coefficient * t^order * (1 + small)`
struct Factored<T> {
    coefficient: Expr,
    order: Expr,
    small: T,
    /// Whether it nears the negative real axis from below, where principal values jump.
    is_below_cut: bool,
}

fn is_even(order: &Expr) -> bool {
    order.as_integer().is_some_and(|order| order.is_even())
}

fn conjugate(formula: &Expr) -> Expr {
    formula.subs_all(&[(Expr::i(), -Expr::i())])
}

fn singular(name: &str) -> Stall {
    Stall::math(format!(
        "`{name}` has an essential singularity there, as its argument is unbounded"
    ))
}

/// The power series at 0 of the formula that `function` builds.
fn power_series(function: impl FnOnce(&Expr) -> Expr) -> Stream {
    let t = Symbol::dummy("t", Domain::Real);
    let formula = function(&Expr::from(&t));
    Stream::deferred(move || {
        Series::of_formula_at(&formula, &Place::origin(t.clone()))?
            .0
            .power_stream()
    })
}

/// The series of `function(center + t)`, as its value plus the integral of its derivative.
fn taylor(function: impl Fn(&Expr) -> Expr, center: &Expr) -> Flow<Stream> {
    let u = Symbol::dummy("u", Domain::Complex);
    let slope = function(&Expr::from(&u)).diff(&u).defined()?;
    let value = Stream::constant(tidy(function(center).defined()?));
    Ok(value.add(&power_series(|t| slope.subs(&u, &(center + t))).integral()))
}
