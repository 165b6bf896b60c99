//! Powers and logarithms, and the signs that decide which branch or case of a function applies.

use std::cmp::Ordering;

use super::{Expander, Scale, Sidedness, conjugate};
use crate::budget;
use crate::error::Error;
use crate::expr::{Constant, Expr, Point};
use crate::number::{Ball, Integer};
use crate::series::coefficient::tidy;
use crate::series::stall::{Flow, Stall};
use crate::series::stream::Stream;

const PRECISION: u32 = 256;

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

/// The value of a constant, if it has a numeric method.
fn enclosure(coefficient: &Expr) -> Option<Ball> {
    coefficient.is_symbol_free().then(|| coefficient.enclose(&Point::new(PRECISION))).filter(Ball::is_finite)
}

/// The principal power. That of an imaginary number is written with a root of unity.
fn raise(coefficient: &Expr, exponent: &Expr) -> Expr {
    match (coefficient / Expr::i()).as_number() {
        Some(size) => {
            Expr::from(size.abs()).pow(exponent) * Expr::from(-1).pow(&(exponent * i64::from(size.signum()) / 2))
        }
        None => coefficient.pow(exponent),
    }
}

impl<S: Scale> Expander<'_, S> {
    fn natural_power(&self, base: &S::Series, exponent: &Integer) -> Flow<S::Series> {
        (0..exponent.bits() - 1).rev().try_fold(base.clone(), |power, bit| {
            budget::tick();
            let square = self.scale.multiply(&power, &power)?;
            if exponent.bit(bit) { self.scale.multiply(&square, base) } else { Ok(square) }
        })
    }

    pub(super) fn power(&mut self, base: &S::Series, exponent: &Expr) -> Flow<S::Series> {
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
        let turn = if form.is_below_cut { (Expr::pi() * Expr::i() * exponent * -2).exp() } else { Expr::one() };
        let body = self.scale.compose(&Stream::binomial(exponent), &form.small)?;
        Ok(self.scale.shift(&self.scaled(&body, raise(&form.coefficient, exponent) * turn)?, &order))
    }

    pub(super) fn logarithm(&mut self, argument: &Expr) -> Flow<S::Series> {
        let (exponential, rest) =
            argument.split_factors(|factor| factor.as_exp().is_some_and(|exponent| exponent.is_real()));
        let rest = self.expand(&rest)?;
        let form = self.factored(&rest)?.ok_or_else(|| Stall::math("log(0) is not defined"))?;
        self.note_branch(&form);
        let turn = Expr::pi() * Expr::i() * if form.is_below_cut { -2 } else { 0 };
        let constant = form.coefficient.log() + turn + &form.order * self.scale.logarithm();
        let body = self.plus(&self.scale.compose(&Stream::logarithm(), &form.small)?, constant)?;
        self.scale.add(&body, &self.expand(&exponential.log())?)
    }

    /// `None` for zero.
    fn factored(&self, series: &S::Series) -> Flow<Option<Factored<S::Series>>> {
        let Some((coefficient, order)) = self.scale.leading(series)? else {
            return Ok(None);
        };
        let unit = self.scaled(&self.scale.shift(series, &order.negate_terms()), coefficient.recip())?;
        let (_, small) = self.scale.split(&unit)?.ok_or_else(Error::division_by_zero)?;
        let is_below_cut = self.is_below_cut(&coefficient, &small)?;
        Ok(Some(Factored { coefficient, order, small, is_below_cut }))
    }

    fn is_below_cut(&self, coefficient: &Expr, small: &S::Series) -> Flow<bool> {
        let is_far = |value: Ball| value.im().is_nonzero() || value.real_sign() == Some(Ordering::Greater);
        if coefficient.signs().is_nonnegative() || enclosure(coefficient).is_some_and(is_far) {
            return Ok(false);
        }
        let drift = self.imaginary_drift(small)?;
        if drift.is_eq() || self.imaginary_sign(coefficient)?.is_ne() {
            return Ok(false);
        }
        Ok(drift.is_gt() && self.scale.sign(coefficient)?.is_lt())
    }

    fn imaginary_sign(&self, coefficient: &Expr) -> Flow<Ordering> {
        if coefficient.as_number().is_some() {
            return Ok(Ordering::Equal);
        }
        let value = enclosure(coefficient);
        if let Some(sign) = value.as_ref().and_then(|value| value.im().real_sign()) {
            return Ok(sign);
        }
        if value.is_none() && !coefficient.has_constant(Constant::I) {
            return Ok(Ordering::Equal);
        }
        // Changing the sign of `I` conjugates a formula only if it has no radical.
        let has_radical = coefficient.any(&mut |part| {
            part.as_exp().is_none() && part.exponent().as_integer().is_none() && !part.base().signs().is_nonnegative()
        });
        if has_radical {
            return Err(Stall::math(format!("could not decide whether {coefficient} is real")));
        }
        self.scale.sign(&tidy((coefficient - conjugate(coefficient)) / (Expr::i() * 2)))
    }

    /// The sign of the first imaginary part among the coefficients.
    fn imaginary_drift(&self, series: &S::Series) -> Flow<Ordering> {
        let mut signs = self.scale.first_coefficients(series).map(|c| self.imaginary_sign(&c));
        signs.find(|sign| !matches!(sign, Ok(Ordering::Equal))).unwrap_or(Ok(Ordering::Equal))
    }

    pub(super) fn may_be_complex(&self, series: &S::Series) -> bool {
        !matches!(self.imaginary_drift(series), Ok(Ordering::Equal))
    }

    fn note_branch(&mut self, form: &Factored<S::Series>) {
        if !(form.order.is_zero() || (form.order.is_one() && form.coefficient.signs().is_positive())) {
            self.sidedness = self.sidedness.max(Sidedness::Branch);
        }
    }

    /// The first coefficient of a real series, whose sign decides a formula with cases.
    pub(super) fn deciding_coefficient(&mut self, series: &S::Series, otherwise: Sidedness) -> Flow<Expr> {
        if self.may_be_complex(series) {
            return Err(Stall::math("the argument of a function with cases is not real"));
        }
        let (coefficient, order) = self.scale.leading(series)?.unwrap_or((Expr::zero(), Expr::zero()));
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
}
