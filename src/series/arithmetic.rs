//! Sums, products, quotients and compositions of series.

use super::coefficient::{self, tidy};
use super::stall::{Flow, Stall};
use super::stream::Stream;
use super::{Display, Series, common_ramification};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::Rational;

/// How many coefficients are searched for one that is not zero.
const SEARCHED: usize = 1000;

impl Series {
    /// What a result takes from both operands.
    fn joined(&self, other: &Self, lead: Expr, ramification: usize, stream: Stream) -> Flow<Self> {
        if self.place != other.place {
            return Err(Stall::math(format!("cannot combine a series at {} with one at {}", self.place, other.place)));
        }
        let (a, b) = (self.display, other.display);
        let display =
            Display { chosen: a.chosen.into_iter().chain(b.chosen).min(), precision: a.precision.max(b.precision) };
        let has_logarithms = self.has_logarithms || other.has_logarithms;
        Ok(Self { place: self.place.clone(), stream, lead, ramification, has_logarithms, display })
    }

    pub fn add(&self, other: &Self) -> Result<Self> {
        Ok(self.plus(other)?)
    }

    pub(super) fn plus(&self, other: &Self) -> Flow<Self> {
        if let Some(kept) =
            [(self, other), (other, self)].into_iter().find_map(|(a, b)| (a.stream.length() == Some(0)).then_some(b))
        {
            return self.joined(other, kept.lead.clone(), kept.ramification, kept.stream.clone());
        }
        let gap = tidy(&other.lead - &self.lead).as_number().cloned().ok_or_else(|| {
            let [a, b] = [self, other].map(|series| series.place.power(&series.lead));
            Stall::math(format!(
                "no series holds both {a} and {b}: its exponents must differ by \
                 rational numbers"
            ))
        })?;
        if gap.is_negative() {
            return other.plus(self);
        }
        let ramification = common_ramification(self.ramification, other.ramification, &gap);
        let sum = self.regrouped(&Rational::ZERO, ramification).add(&other.regrouped(&gap, ramification));
        self.joined(other, self.lead.clone(), ramification, sum)
    }

    pub fn negate(&self) -> Self {
        self.with_stream(self.stream.scale(&(-1).into()))
    }

    /// Multiplies by a power of the local variable.
    pub(super) fn shifted(&self, exponent: &Expr) -> Self {
        Self { lead: tidy(&self.lead + exponent), ..self.clone() }
    }

    fn combined(&self, other: &Self, lead: Expr, combine: fn(&Stream, &Stream) -> Stream) -> Flow<Self> {
        let ramification = common_ramification(self.ramification, other.ramification, &Rational::ZERO);
        let a = self.regrouped(&Rational::ZERO, ramification);
        let b = other.regrouped(&Rational::ZERO, ramification);
        self.joined(other, tidy(lead), ramification, combine(&a, &b))
    }

    pub fn multiply(&self, other: &Self) -> Result<Self> {
        Ok(self.times(other)?)
    }

    pub(super) fn times(&self, other: &Self) -> Flow<Self> {
        self.combined(other, &self.lead + &other.lead, Stream::multiply)
    }

    pub fn divide(&self, divisor: &Self) -> Result<Self> {
        match self.over(divisor) {
            Err(Stall::Unfinished(_)) => self.multiply(&divisor.apply(Expr::recip)?),
            outcome => Ok(outcome?),
        }
    }

    pub(super) fn over(&self, divisor: &Self) -> Flow<Self> {
        let index = divisor.first_nonzero()?.ok_or_else(Error::division_by_zero)?;
        let unit = divisor.with_stream(divisor.stream.tail(index));
        self.combined(&unit, &self.lead - divisor.exponent(index), Stream::divide)
    }

    /// The index of the first coefficient that is not zero; `None` if there is provably none.
    pub(super) fn first_nonzero(&self) -> Flow<Option<usize>> {
        for index in 0..self.stream.length().unwrap_or(SEARCHED) {
            crate::budget::tick();
            if !coefficient::is_zero(&self.stream.get(index)?)? {
                return Ok(Some(index));
            }
        }
        match self.stream.length() {
            Some(_) => Ok(None),
            None => Err(Stall::math(format!(
                "this needs the first nonzero term of a series, but its first \
                 {SEARCHED} coefficients are zero"
            ))),
        }
    }

    /// The constant term and the rest; `None` if there is a negative power.
    pub(super) fn split(&self) -> Flow<Option<(Expr, Self)>> {
        let Some(lead) = self.lead.as_number() else {
            return Err(Stall::math(format!(
                "a function of {} has no series with rational exponents",
                self.place.power(&self.lead)
            )));
        };
        let polar = self.places_within(&-lead);
        for index in 0..polar.min(self.stream.length().unwrap_or(polar)) {
            if !coefficient::is_zero(&self.stream.get(index)?)? {
                return Ok(None);
            }
        }
        let rest = Self { lead: self.exponent(polar), ..self.with_stream(self.stream.tail(polar)) };
        if !rest.lead.is_zero() {
            return Ok(Some((Expr::zero(), rest)));
        }
        let constant = rest.stream.get(0)?;
        // A difference keeps the definition open to composition, which a tail does not.
        let small = match constant.as_number() {
            Some(number) => rest.stream.add(&Stream::constant((-number).into())),
            None => rest.stream.tail(1).spread(1, 1),
        };
        Ok(Some((constant, rest.with_stream(small))))
    }

    /// The power series `outer` at this series, which came out of [`Self::split`].
    pub(super) fn put_into(&self, outer: &Stream) -> Self {
        let lead = self.lead.as_number().cloned().unwrap_or_default();
        let ramification = common_ramification(self.ramification, 1, &lead);
        Self {
            stream: outer.compose(&self.regrouped(&lead, ramification)),
            lead: Expr::zero(),
            ramification,
            ..self.clone()
        }
    }

    /// This series with `inner` for its variable.
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        if self.has_logarithms {
            return Err(Error::math("a series with logarithms cannot be the outer one of a composition"));
        }
        let local = inner.apply(|u| self.place.power(&Expr::one()).subs(self.place.variable(), u))?;
        let root = local.apply(|u| u.pow(&Expr::ratio(1, self.ramification as i64)))?;
        let outer = self.stream.clone();
        let mut body = root.clone().lazily(move || root.composed_into(&outer))?;
        body.display.chosen = body.display.chosen.into_iter().chain(self.display.chosen).min();
        body.display.precision = body.display.precision.max(self.display.precision);
        body.multiply(&local.apply(|u| u.pow(&self.lead))?)
    }

    fn composed_into(&self, outer: &Stream) -> Flow<Self> {
        match (self.split()?, outer.length()) {
            (Some((constant, small)), _) if coefficient::is_zero(&constant)? => Ok(small.put_into(outer)),
            (_, Some(length)) => {
                outer.force(length)?;
                (0..length).rev().try_fold(Self::constant(&self.place, Expr::zero()), |total, index| {
                    total.times(self)?.plus(&Self::constant(&self.place, outer.get(index)?))
                })
            }
            _ => Err(Stall::math(
                "the inner series of a composition must have no constant term \
                 and no pole, unless the outer one is a polynomial",
            )),
        }
    }

    /// The inverse for composition.
    pub fn revert(&self) -> Result<Self> {
        let own = self.clone();
        // The factor `t` stays outside, so that a recursive definition knows of it at once.
        let quotient = self.lazily(move || {
            let stream = own.power_stream()?;
            if !own.place.is_origin()
                || !coefficient::is_zero(&stream.get(0)?)?
                || coefficient::is_zero(&stream.get(1)?)?
            {
                return Err(Stall::math(
                    "only a series at 0 of valuation 1, with a linear term and no \
                     constant one, can be reverted",
                ));
            }
            Ok(Self { display: own.display, ..Self::new(&own.place, stream.revert()).shifted(&(-1).into()) })
        })?;
        Ok(quotient.shifted(&Expr::one()))
    }
}
