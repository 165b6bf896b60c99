//! Lazy series, the expansions of formulas, and limits.
//!
//! A [`Series`] is a power of its local variable times a stream of coefficients. The coefficients
//! are formulas, and may hold the logarithm of that variable.

mod arithmetic;
mod calculus;
mod coefficient;
mod expansion;
mod formula;
mod fraction;
mod guard;
mod limit;
mod place;
mod recursive;
mod stall;
mod stream;
mod terms;
#[cfg(test)]
mod tests;

use std::rc::Rc;

pub use formula::Expanded;
pub use limit::{Limit, limit};
pub use place::{Place, Side};
pub use recursive::Recursion;
pub use terms::{DEFAULT_ORDER, Shown};

use crate::budget::{self, Size};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::{Integer, Rational};
use stall::{Flow, Stall};
use stream::Stream;

/// The sum of `stream[k] * t^(lead + k/ramification)`, where `t` is the local variable of `place`.
#[derive(Clone)]
pub struct Series {
    place: Rc<Place>,
    stream: Stream,
    /// A lower bound on the valuation. Only a power with a symbolic exponent makes it no number.
    lead: Expr,
    ramification: usize,
    /// Whether the coefficients may hold [`place::depth`].
    has_logarithms: bool,
    display: Display,
}

/// How far to show a series.
#[derive(Clone, Copy, Default)]
struct Display {
    /// The order that the user asked for.
    chosen: Option<i64>,
    /// The highest order of an `O(...)` that went into the series.
    precision: Option<i64>,
}

impl Series {
    fn new(place: &Rc<Place>, stream: Stream) -> Self {
        Self {
            place: place.clone(),
            stream,
            lead: Expr::zero(),
            ramification: 1,
            has_logarithms: false,
            display: Display::default(),
        }
    }

    fn constant(place: &Rc<Place>, value: Expr) -> Self {
        let has_logarithms = value.contains(&place::depth());
        Self { has_logarithms, ..Self::new(place, Stream::constant(coefficient::tidy(value))) }
    }

    /// The polynomial in `z` with these coefficients, rising.
    pub fn polynomial(coefficients: Vec<Expr>) -> Result<Self> {
        let place = Place::standard();
        let checked = coefficients.into_iter().map(|value| place.coefficient(value)).collect::<Result<_>>()?;
        Ok(Self::new(&place, Stream::polynomial(checked)))
    }

    /// The power series in `z` whose coefficients `rule` gives, each once.
    pub fn generated(rule: impl Fn(usize) -> Result<Expr> + 'static) -> Self {
        let place = Place::standard();
        Self::new(&place.clone(), Stream::generated(move |index| Ok(place.coefficient(rule(index)?)?)))
    }

    /// `O(power)`: a series of which nothing is known from that power on.
    pub fn big_o(power: &Expr) -> Result<Self> {
        let (place, order) = Place::of_power(power)?;
        let precision = order.as_number().and_then(|order| order.ceil().to_i64());
        Ok(Self {
            lead: order,
            display: Display { chosen: None, precision },
            ..Self::new(&place, Stream::truncated(Vec::new()))
        })
    }

    pub fn place(&self) -> &Rc<Place> {
        &self.place
    }

    /// The same series, to be shown below `order`.
    pub fn shown_below(&self, order: i64) -> Self {
        Self { display: Display { chosen: Some(order), ..self.display }, ..self.clone() }
    }

    /// Replaces parts of the coefficients and of the exponents.
    pub fn with_parameters(&self, pairs: Vec<(Expr, Expr)>) -> Result<Self> {
        if pairs.is_empty() {
            return Ok(self.clone());
        }
        let lead = self.place.coefficient(self.lead.subs_all(&pairs))?;
        let place = self.place.with_parameters(&pairs)?;
        let own = place.clone();
        let stream = self.stream.map(move |_, value| Ok(own.coefficient(value.subs_with_derivatives(&pairs))?));
        Ok(Self { place, stream, lead, ..self.clone() })
    }

    fn with_stream(&self, stream: Stream) -> Self {
        Self { stream, ..self.clone() }
    }

    /// The exponent of the coefficient at `index`.
    fn exponent(&self, index: usize) -> Expr {
        &self.lead + Expr::ratio(index as i64, self.ramification as i64)
    }

    /// The number of places in the stream whose exponent is less than `lead + span`.
    fn places_within(&self, span: &Rational) -> usize {
        let places = (span * Rational::from(self.ramification as i64)).ceil().max(Integer::ZERO);
        places.to_u64().map_or(usize::MAX, |places| places as usize)
    }

    /// The stream of `t^gap * self / t^lead` in powers of `t^(1/ramification)`, which must fit.
    fn regrouped(&self, gap: &Rational, ramification: usize) -> Stream {
        let shift = (gap * Rational::from(ramification as i64)).to_i64().filter(|shift| *shift < 1 << 60);
        budget::require(Size::SeriesOrder, if shift.is_some() { 0 } else { u64::MAX });
        self.stream.spread(ramification / self.ramification, shift.unwrap_or_default() as usize)
    }

    /// The coefficients of `t^0, t^1, ...`. Any other term is an error, when it is reached.
    fn power_stream(&self) -> Flow<Stream> {
        let refusal = || Stall::math("this needs a power series, without negative or fractional powers or logarithms");
        let lead = self.lead.as_number().ok_or_else(refusal)?;
        if lead.is_integer() && !lead.is_negative() && self.ramification == 1 && !self.has_logarithms {
            return Ok(self.regrouped(lead, 1));
        }
        let ramification = common_ramification(self.ramification, 1, lead);
        let floor = Rational::from(lead.floor().min(Integer::ZERO));
        let stream = self.regrouped(&(lead - &floor), ramification);
        let origin =
            (-floor).to_i64().and_then(|depth| (depth as usize).checked_mul(ramification)).ok_or_else(refusal)?;
        Ok(Stream::generated(move |index| {
            let place = origin + index * ramification;
            for between in if index == 0 { 0 } else { place + 1 - ramification }..place {
                if !coefficient::is_zero(&stream.get(between)?)? {
                    return Err(refusal());
                }
            }
            Some(stream.get(place)?).filter(|value| !value.contains(&place::depth())).ok_or_else(refusal)
        }))
    }

    /// Builds a series now, or, within a recursive definition, when a coefficient is wanted.
    fn lazily(&self, build: impl Fn() -> Flow<Self> + 'static) -> Result<Self> {
        match build() {
            Err(Stall::Unfinished(_)) => Ok(Self::new(&self.place, Stream::deferred(move || build()?.power_stream()))),
            outcome => outcome.map_err(Error::from),
        }
    }
}

/// The least ramification that holds both of these and the exponent `gap`.
fn common_ramification(a: usize, b: usize, gap: &Rational) -> usize {
    let common = Integer::from(a).lcm(&b.into()).lcm(&gap.denom()).to_u64().unwrap_or(u64::MAX);
    budget::require(Size::SeriesOrder, common);
    common as usize
}
