//! Reading a series: its coefficients, its truncations, and the terms to show.

use std::fmt;

use super::Series;
use super::coefficient::{self, tidy};
use super::stall::{Flow, Stall};
use crate::budget::{self, Size};
use crate::error::{Error, Result};
use crate::expr::{Expr, Function};
use crate::number::Rational;

pub const DEFAULT_ORDER: i64 = 12;

/// The first terms of a series, rising, and the power in its `O(...)`.
pub struct Shown {
    /// Each coefficient with its power.
    pub terms: Vec<(Expr, Expr)>,
    pub remainder: Expr,
}

impl Shown {
    /// The terms joined by their signs. `write` gives the text of a formula, and `bracket` wraps
    /// it.
    pub fn join(&self, write: impl Fn(&Expr) -> String, bracket: impl Fn(&str) -> String, times: &str) -> String {
        let mut text = String::new();
        for (coefficient, power) in &self.terms {
            let term = coefficient * power;
            let own = if term.is_sum() && !power.is_one() {
                bracket(&write(&term))
            } else if coefficient.is_sum() && !power.is_one() && !power.is_sum() && !power.exponent().looks_negative() {
                format!("{}{times}{}", bracket(&write(coefficient)), write(power))
            } else {
                write(&term)
            };
            match own.strip_prefix('-') {
                _ if text.is_empty() => text = own,
                Some(magnitude) => text.extend([" - ", magnitude]),
                None => text.extend([" + ", &own]),
            }
        }
        format!("{text}{}O{}", if text.is_empty() { "" } else { " + " }, bracket(&write(&self.remainder)))
    }
}

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.join(Expr::to_string, |inner| format!("({inner})"), "*"))
    }
}

impl Series {
    /// The coefficient of this power of the local variable.
    pub fn coefficient(&self, exponent: &Expr) -> Result<Expr> {
        Ok(self.place.reveal(&self.local_coefficient(exponent)?))
    }

    pub(super) fn local_coefficient(&self, exponent: &Expr) -> Flow<Expr> {
        let gap = tidy(exponent - &self.lead);
        let Some(gap) = gap.as_number() else {
            if self.lead.as_number().is_some() {
                return Err(Stall::math(format!("expected a rational power, found {exponent}")));
            }
            return Err(Stall::math(format!(
                "the exponents of this series are {} plus numbers, and {exponent} is not",
                self.lead
            )));
        };
        let is_place = !gap.is_negative() && (gap * Rational::from(self.ramification as i64)).is_integer();
        if gap.is_negative() {
            return Ok(Expr::zero());
        }
        // A power between two places is zero only if the series is known that far.
        let index = self.places_within(gap);
        if is_place { self.stream.get(index) } else { self.stream.force(index).map(|()| Expr::zero()) }
    }

    /// The coefficients of the powers from 0 to below `count`.
    pub fn coefficients(&self, count: u64) -> Result<Vec<Expr>> {
        budget::require(Size::SeriesOrder, count.saturating_sub(1));
        if let Some(last) = count.checked_sub(1) {
            self.coefficient(&(last as i64).into())?;
        }
        (0..count as i64).map(|exponent| self.coefficient(&exponent.into())).collect()
    }

    /// The least exponent with a nonzero coefficient; `oo` for a series that is known to be zero.
    pub fn valuation(&self) -> Result<Expr> {
        Ok(self.first_nonzero()?.map_or_else(Expr::infinity, |index| self.exponent(index)))
    }

    /// The part of the exponents that holds symbols. Orders are counted from it.
    fn symbolic_lead(&self) -> Expr {
        Expr::sum(self.lead.terms().iter().filter(|term| !term.is_symbol_free() || !term.is_real()).cloned())
    }

    fn places_below(&self, order: &Rational) -> Flow<usize> {
        let ramification = Rational::from(self.ramification as i64);
        let excess =
            tidy((&self.lead - self.symbolic_lead() - Expr::from(order.clone())) * Expr::from(ramification.clone()));
        match Function::Floor.of(&excess).as_number() {
            Some(floor) => Ok(self.places_within(&(-floor / ramification))),
            None => Err(Stall::math(format!("could not compare the exponent {} with {order}", self.lead))),
        }
    }

    fn terms(&self, places: usize) -> Flow<Vec<(Expr, Expr)>> {
        self.stream.force(places)?;
        let mut terms = Vec::new();
        for index in 0..places.min(self.stream.length().unwrap_or(places)) {
            budget::tick();
            let value = self.stream.get(index)?;
            if !value.is_zero() {
                terms.push((self.place.reveal(&value), self.place.power(&self.exponent(index))));
            }
        }
        Ok(terms)
    }

    /// The sum of the terms below `order`.
    pub fn truncate(&self, order: &Rational) -> Result<Expr> {
        let places = self.places_below(order)?;
        Expr::sum(self.terms(places)?.into_iter().map(|(coefficient, power)| coefficient * power)).defined()
    }

    /// The same series, shown below `order` unless it has an order of its own.
    pub fn by_default_shown_below(&self, order: i64) -> Self {
        if self.display.chosen.is_none() && self.display.precision.is_none() {
            self.shown_below(order)
        } else {
            self.clone()
        }
    }

    /// The terms below the order of display, or as many of them as are known.
    pub fn shown(&self) -> Result<Shown> {
        let beyond_precision =
            self.display.precision.map(|order| order.max(0).saturating_mul(2).saturating_add(DEFAULT_ORDER));
        let order = Rational::from(self.display.chosen.or(beyond_precision).unwrap_or(DEFAULT_ORDER));
        let wanted = self.places_below(&order)?;
        match self.terms(wanted) {
            Err(Stall::Truncated) => {
                let known = (0..wanted).find(|index| self.stream.get(*index).is_err()).unwrap_or(wanted);
                Ok(Shown { terms: self.terms(known)?, remainder: self.place.power(&self.exponent(known)) })
            }
            terms => {
                let order = self.symbolic_lead() + Expr::from(order);
                Ok(Shown { terms: terms?, remainder: self.place.power(&order) })
            }
        }
    }

    /// Two series are unequal once a coefficient differs. Equality is proved only for polynomials.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        const COMPARED: usize = 100;
        let difference = self.add(&other.negate())?;
        let length = difference.stream.length();
        for index in 0..length.unwrap_or(COMPARED) {
            if !coefficient::is_zero(&difference.stream.get(index)?)? {
                return Ok(false);
            }
        }
        let advice = "compare truncate(a, n) with truncate(b, n)";
        length.map(|_| true).ok_or_else(|| {
            Error::math(format!(
                "cannot decide whether two infinite series are equal, though \
             their first {COMPARED} coefficients are: {advice}"
            ))
        })
    }
}
