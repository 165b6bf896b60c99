//! Canonical powers. Every rule holds for principal values, whatever the signs of the symbols.

use super::{Constant, Expr, Function, Kind, surd};
use crate::budget::{self, Size};
use crate::number::{Integer, Rational};

impl Expr {
    pub fn pow(&self, exponent: &Self) -> Self {
        budget::tick();
        if self.is_undefined() || exponent.is_one() {
            return self.clone();
        }
        if exponent.is_undefined() {
            return exponent.clone();
        }
        if (self.has_infinity() || exponent.has_infinity())
            && let Some(limit) = infinite_power(self, exponent)
        {
            return limit;
        }
        if exponent.is_zero() || self.is_one() {
            return Self::one();
        }
        let simpler = match (self.kind(), exponent.as_number()) {
            _ if self.is_zero() => of_zero(exponent),
            (Kind::Number(base), Some(rational)) => Some(match rational.to_integer() {
                Some(whole) => of_number(base, &whole).into(),
                None => surd::canonical([(base.clone(), rational.clone())]),
            }),
            (Kind::Number(base), None) if *base == -Rational::ONE => of_minus_one(exponent),
            (Kind::Constant(Constant::I), Some(rational)) => {
                Some(surd::canonical([(-Rational::ONE, rational * Rational::ratio(1, 2))]))
            }
            (Kind::Constant(Constant::E), None) => of_e(exponent),
            (Kind::Power(base, inner), _) => of_power(base, inner, exponent),
            (Kind::Product(_), Some(rational)) => of_product(self, rational),
            (Kind::Call(Function::Sign, u), Some(whole))
                if whole.is_integer() && whole.abs() > 2.into() && u[0].is_real() =>
            {
                Some(self.powi((1 + i64::from(is_even(whole))) * i64::from(whole.signum())))
            }
            (Kind::Call(Function::Abs, u), Some(rational)) if is_even(rational) && u[0].is_real() => {
                Some(u[0].pow(exponent))
            }
            _ => None,
        };
        simpler.unwrap_or_else(|| Self::raw(Kind::Power(self.clone(), exponent.clone())))
    }

    pub fn powi(&self, exponent: i64) -> Self {
        self.pow(&exponent.into())
    }

    pub fn recip(&self) -> Self {
        self.powi(-1)
    }

    pub fn sqrt(&self) -> Self {
        self.pow(&Self::ratio(1, 2))
    }

    pub fn exp(&self) -> Self {
        Self::e().pow(self)
    }

    /// `u`, if this is `exp(u)`; `e` itself is `exp(1)`.
    pub fn as_exp(&self) -> Option<Self> {
        self.base().is(Constant::E).then(|| self.exponent())
    }
}

/// A nonzero number to an integer power.
pub(super) fn of_number(base: &Rational, exponent: &Integer) -> Rational {
    if base.abs().is_one() {
        return if exponent.is_even() { Rational::ONE } else { base.clone() };
    }
    let size = exponent.abs().to_i64().map_or(u64::MAX, i64::unsigned_abs);
    budget::require(Size::IntegerBits, size);
    base.pow(i64::from(exponent.signum()) * size as i64)
}

fn is_even(number: &Rational) -> bool {
    number.to_integer().is_some_and(|whole| whole.is_even())
}

fn of_zero(exponent: &Expr) -> Option<Expr> {
    let signs = exponent.signs();
    if signs.is_negative() {
        return Some(Expr::undefined("division by zero"));
    }
    signs.is_positive().then(Expr::zero)
}

/// Takes the even part out of a whole exponent.
fn of_minus_one(exponent: &Expr) -> Option<Expr> {
    let exponent = Some(exponent.distribute()).filter(Expr::is_whole)?;
    let (numbers, others): (Vec<&Expr>, Vec<&Expr>) = exponent
        .terms()
        .iter()
        .filter(|term| !is_even(&term.coefficient()))
        .partition(|term| term.as_number().is_some());
    let odd = Expr::sum(others.into_iter().map(|term| term.with_coefficient(Rational::ONE)));
    let sign = if numbers.is_empty() { 1 } else { -1 };
    Some(if odd.is_zero() { sign.into() } else { Expr::raw(Kind::Power((-1).into(), odd)) * sign })
}

/// Takes rational multiples of logarithms, and quarter turns, out of an exponential.
fn of_e(exponent: &Expr) -> Option<Expr> {
    let known = |term: &Expr| match term.symbolic_factors() {
        [only] => Some(only.argument_of(Function::Log)?.pow(&term.coefficient().into())),
        [pi, i] if pi.is(Constant::Pi) && i.is(Constant::I) => {
            let quarter_turns = (term.coefficient() * Rational::from(2)).to_integer()?;
            Some(Expr::i().pow(&quarter_turns.into()))
        }
        [.., pi, i] if pi.is(Constant::Pi) && i.is(Constant::I) => {
            let half_turns = Some((term / (pi * i)).distribute()).filter(Expr::is_whole)?;
            Some(Expr::from(-1).pow(&half_turns))
        }
        _ => None,
    };
    let mut factors: Vec<Expr> = exponent.terms().iter().filter_map(known).collect();
    if factors.is_empty() {
        return None;
    }
    factors.push(Expr::sum(exponent.terms().iter().filter(|term| known(term).is_none()).cloned()).exp());
    Some(Expr::product(factors))
}

fn of_power(base: &Expr, inner: &Expr, outer: &Expr) -> Option<Expr> {
    let merged = || {
        if inner.is_sum() && outer.as_number().is_some() { (inner * outer).distribute() } else { inner * outer }
    };
    let keeps_the_branch = outer.is_whole()
        || inner.as_number().is_some_and(|inner| inner.abs() < Rational::ONE)
        || (inner.is_real() && base.signs().is_nonnegative());
    if keeps_the_branch {
        return Some(base.pow(&merged()));
    }
    let is_real_square = inner.as_number().is_some_and(is_even) && base.is_real();
    (is_real_square && merged().as_integer().is_some()).then(|| base.abs().pow(&merged()))
}

/// Integer powers go inside a product. A root lets out only what loses its radical sign.
fn of_product(product: &Expr, exponent: &Rational) -> Option<Expr> {
    let power = Expr::from(exponent.clone());
    if exponent.is_integer() {
        return Some(Expr::product(product.factors().iter().map(|f| f.pow(&power)).collect::<Vec<_>>()));
    }
    let degree = u32::try_from(exponent.denom().to_i64()?).ok()?;
    let whole = Expr::from(surd::whole_root(&product.coefficient(), degree).pow(i64::from(degree)));
    let comes_out = |factor: &&Expr| {
        let stays_whole = factor.exponent().as_number().is_some_and(|own| (own * exponent).is_integer());
        (stays_whole || factor.is_symbol_free() && surd::is_surd(factor) && product.is_symbol_free())
            && factor.signs().is_nonnegative()
    };
    let mut outside: Vec<Expr> = product.symbolic_factors().iter().filter(comes_out).cloned().collect();
    if outside.is_empty() && whole.is_one() {
        return None;
    }
    outside.push(whole);
    let inside = product / Expr::product(outside.clone());
    Some(Expr::product(outside.iter().chain([&inside]).map(|f| f.pow(&power)).collect::<Vec<_>>()))
}

fn infinite_power(base: &Expr, exponent: &Expr) -> Option<Expr> {
    let indeterminate = || Some(Expr::undefined("this power of oo is not defined"));
    if base.is(Constant::Infinity) {
        let signs = exponent.signs();
        return match () {
            () if signs.is_positive() => Some(Expr::infinity()),
            () if signs.is_negative() => Some(Expr::zero()),
            () => indeterminate(),
        };
    }
    if exponent.is_zero() {
        return indeterminate();
    }
    if !exponent.factors().iter().any(|factor| factor.is(Constant::Infinity)) {
        return None;
    }
    let growth = ((base.abs() - 1) * exponent).signs();
    match () {
        () if growth.is_negative() && !(base.is_zero() && exponent.looks_negative()) => Some(Expr::zero()),
        () if growth.is_positive() && base.signs().is_positive() => Some(Expr::infinity()),
        () => Some(Expr::undefined("this power with exponent oo is not defined")),
    }
}
