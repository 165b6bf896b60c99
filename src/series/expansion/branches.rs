//! Powers and logarithms, and the signs that decide which branch or case of a function applies.

use std::cmp::Ordering;

use super::{Expander, Scale, Sidedness};
use crate::analysis::Region;
use crate::budget;
use crate::error::Error;
use crate::expr::{Expr, Signs, Trouble};
use crate::number::Integer;
use crate::series::coefficient::tidy;
use crate::series::stall::{Flow, Stall};
use crate::series::stream::Stream;

const SIGN_TICKS: u64 = 100_000;

/// `coefficient * t^order * (1 + small)`
pub(super) struct Factored<T> {
    pub coefficient: Expr,
    pub order: Expr,
    pub small: T,
}

/// How a value lies to the negative real axis, where principal values jump.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Approach {
    Clear,
    /// As far as its first coefficients show.
    Along,
    FromAbove,
    FromBelow,
}

fn is_even(order: &Expr) -> bool {
    order.as_integer().is_some_and(|order| order.is_even())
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
        let turn = if self.is_below_cut(&form)? { (Expr::pi() * Expr::i() * exponent * -2).exp() } else { Expr::one() };
        let body = self.scale.compose(&Stream::binomial(exponent), &form.small)?;
        Ok(self.scale.shift(&self.scaled(&body, raise(&form.coefficient, exponent) * turn)?, &order))
    }

    pub(super) fn logarithm(&mut self, argument: &Expr) -> Flow<S::Series> {
        let (exponential, rest) =
            argument.split_factors(|factor| factor.as_exp().is_some_and(|exponent| exponent.is_real()));
        let rest = self.expand(&rest)?;
        let form = self.factored(&rest)?.ok_or_else(|| Stall::math("log(0) is not defined"))?;
        self.note_branch(&form);
        let turn = Expr::pi() * Expr::i() * if self.is_below_cut(&form)? { -2 } else { 0 };
        let constant = form.coefficient.log() + turn + &form.order * self.scale.logarithm();
        let body = self.plus(&self.scale.compose(&Stream::logarithm(), &form.small)?, constant)?;
        self.scale.add(&body, &self.expand(&exponential.log())?)
    }

    /// `None` for zero.
    pub(super) fn factored(&self, series: &S::Series) -> Flow<Option<Factored<S::Series>>> {
        let Some((coefficient, order)) = self.scale.leading(series)? else {
            return Ok(None);
        };
        let unit = self.scaled(&self.scale.shift(series, &order.negate_terms()), coefficient.recip())?;
        let (_, small) = self.scale.split(&unit)?.ok_or_else(Error::division_by_zero)?;
        Ok(Some(Factored { coefficient, order, small }))
    }

    fn is_below_cut(&mut self, form: &Factored<S::Series>) -> Flow<bool> {
        let approach = self.approach(form)?;
        if matches!(approach, Approach::FromAbove | Approach::FromBelow) && is_even(&form.order) {
            self.sidedness = Sidedness::Jump;
        }
        Ok(approach == Approach::FromBelow)
    }

    fn approach(&self, Factored { coefficient, order, small }: &Factored<S::Series>) -> Flow<Approach> {
        if !coefficient.signs().allows(Signs::NEGATIVE) {
            return Ok(Approach::Clear);
        }
        let drift = self.imaginary_drift(small);
        let runs_level =
            || order.is_zero() && self.scaled(small, coefficient.clone()).is_ok_and(|rest| !self.may_be_complex(&rest));
        if matches!(drift, Ok(Ordering::Equal)) || runs_level() {
            let is_on_it = self.scale.is_real(coefficient) && !self.scale.sign(coefficient).is_ok_and(Ordering::is_gt);
            return Ok(if is_on_it { Approach::Along } else { Approach::Clear });
        }
        Ok(match () {
            () if self.imaginary_sign(coefficient)?.is_ne() || self.scale.sign(coefficient)?.is_gt() => Approach::Clear,
            () if drift?.is_gt() => Approach::FromBelow,
            () => Approach::FromAbove,
        })
    }

    /// A complex argument that seems to run along a cut may leave it in a later term.
    pub(super) fn require_known_sides_of_cuts(&mut self, formula: &Expr) -> Flow<()> {
        let mut cuts = formula.singularities();
        cuts.retain(|own| own.trouble == Trouble::Cut && !self.is_in_method && self.varies(&own.formula));
        if cuts.is_empty() || formula.operands().all(|operand| operand.is_real() && self.is_real(operand)) {
            return Ok(());
        }
        let are_real = formula.operands().all(|operand| self.is_real(operand));
        for cut in &cuts {
            let series = self.expand(&cut.formula)?;
            let Some(form) = self.factored(&series)? else { continue };
            match self.approach(&form) {
                Ok(Approach::Clear) => {}
                Ok(Approach::Along) if !are_real && !self.scale.is_short(&series) && !self.stays_real(&cut.formula) => {
                    return Err(Stall::Truncated);
                }
                Err(stall) if !are_real => return Err(stall),
                _ => self.rely_on_real_parts(),
            }
        }
        Ok(())
    }

    /// Also where roots of negative values bring factors `I` that cancel.
    fn stays_real(&mut self, f: &Expr) -> bool {
        self.is_real(f) || {
            let form = self.analytic_form(f).expand();
            self.is_real(&form)
        }
    }

    fn imaginary_sign(&self, coefficient: &Expr) -> Flow<Ordering> {
        if coefficient.as_number().is_some() || self.scale.is_real(coefficient) {
            return Ok(Ordering::Equal);
        }
        let sign = budget::attempt(SIGN_TICKS, || self.scale.sign(&tidy(coefficient.im())).ok()).flatten();
        sign.ok_or_else(|| Stall::math("could not decide on which side of a branch cut a value lies"))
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
        let is_like_x =
            || form.order.is_one() && form.coefficient.signs().is_positive() && !self.may_be_complex(&form.small);
        if !(form.order.is_zero() || is_like_x()) {
            self.sidedness = self.sidedness.max(Sidedness::Branch);
        }
        self.turns_complex |= !form.order.is_zero();
    }

    /// For a step that relies on which values are real.
    pub(super) fn rely_on_real_parts(&mut self) {
        if self.turns_complex {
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

    /// Notes that the direction of a complex series turns round with `t`, if it does.
    pub(super) fn deciding_order(&mut self, series: &S::Series) -> Flow<()> {
        if self.scale.leading(series)?.is_some_and(|(_, order)| !is_even(&order)) {
            self.sidedness = Sidedness::Jump;
        }
        Ok(())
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
