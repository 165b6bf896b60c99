//! The series of a formula, and functions of a series.

use std::cmp::Ordering;
use std::rc::Rc;

use super::coefficient::{self, tidy};
use super::expansion::{Expander, Scale, Sidedness, asymptotic, by_gammas};
use super::place::depth;
use super::stall::{Flow, Stall};
use super::stream::Stream;
use super::{Place, Series, Side, guard};
use crate::error::{Error, ErrorKind, Result};
use crate::expr::{Constant, Domain, Expr, Kind, Signs, Symbol};

/// How many places are searched for a coefficient that is not real.
const SAMPLED: usize = 24;

/// The series of a formula.
pub struct Expanded {
    pub series: Series,
    /// The side on which it holds, if it may not hold on both and the caller chose none.
    pub only: Option<Side>,
}

/// The rational powers of the local variable of a place.
struct Powers(Rc<Place>);

impl Scale for Powers {
    type Series = Series;

    fn constant(&self, value: Expr) -> Series {
        Series::constant(&self.0, value)
    }

    fn add(&self, a: &Series, b: &Series) -> Flow<Series> {
        a.plus(b)
    }

    fn multiply(&self, a: &Series, b: &Series) -> Flow<Series> {
        a.times(b)
    }

    fn divide(&self, a: &Series, b: &Series) -> Flow<Series> {
        a.over(b)
    }

    fn shift(&self, series: &Series, exponent: &Expr) -> Series {
        series.shifted(exponent)
    }

    fn leading(&self, series: &Series) -> Flow<Option<(Expr, Expr)>> {
        series.first_nonzero()?.map(|index| Ok((series.stream.get(index)?, series.exponent(index)))).transpose()
    }

    fn split(&self, series: &Series) -> Flow<Option<(Expr, Series)>> {
        series.split()
    }

    fn compose(&self, outer: &Stream, small: &Series) -> Flow<Series> {
        Ok(small.put_into(outer))
    }

    fn first_coefficients(&self, series: &Series) -> impl Iterator<Item = Expr> {
        (0..SAMPLED).map_while(|index| series.stream.get(index).ok())
    }

    fn logarithm(&self) -> Expr {
        -Expr::from(depth())
    }

    fn is_logarithmic(&self, coefficient: &Expr) -> bool {
        coefficient.contains(&depth())
    }

    fn power_in(&self, _: &Expr, constant: &Expr) -> Flow<Expr> {
        let power = tidy(-constant.diff(&depth()));
        if self.is_logarithmic(&power) {
            return Err(Stall::math(format!(
                "exp({}) is not a power of {}",
                self.0.reveal(constant),
                self.0.power(&Expr::one())
            )));
        }
        Ok(power)
    }

    fn sign(&self, coefficient: &Expr) -> Flow<Ordering> {
        coefficient
            .generic_signs()
            .as_ordering()
            .ok_or_else(|| Stall::math(format!("it depends on the sign of {}", self.0.reveal(coefficient))))
    }

    fn is_zero(&self, coefficient: &Expr) -> Flow<bool> {
        Ok(coefficient::is_zero(coefficient)?)
    }

    fn is_real(&self, coefficient: &Expr) -> bool {
        coefficient.is_real()
    }

    fn conjugate(&self, series: &Series) -> Flow<Series> {
        let stream = series.stream.map(|_, coefficient| Ok(tidy(coefficient.conjugate())));
        Ok(Series { lead: series.lead.conjugate(), ..series.with_stream(stream) })
    }

    fn is_short(&self, series: &Series) -> bool {
        series.stream.length().is_some_and(|length| length <= SAMPLED)
    }
}

impl Series {
    /// The series of `f` as `x` tends to `point`, from `side` or else from both.
    pub fn expand(f: &Expr, x: &Symbol, point: &Expr, side: Option<Side>) -> Result<Expanded> {
        let found = Self::unguarded(f, x, point, side)?;
        let is_two_sided = side.is_none() && found.only.is_none() && found.series.place.center().is_some();
        match guard::series_passes(f, &found.series, is_two_sided) {
            true => Ok(found),
            false => {
                Err(Error::math(format!("found no series at {} that agrees with the values there", found.series.place)))
            }
        }
    }

    fn unguarded(f: &Expr, x: &Symbol, point: &Expr, side: Option<Side>) -> Result<Expanded> {
        let place = Place::new(x, point, side.unwrap_or(Side::Right))?;
        let explain = |stall| match Error::from(stall) {
            error if error.kind == ErrorKind::Math => Error::math(format!("found no series at {place}: {error}")),
            error => error,
        };
        let (series, sidedness) = Self::of_formula_at(f, &place).map_err(explain)?;
        if side.is_some() || place.center().is_none() || sidedness == Sidedness::Both {
            return Ok(Expanded { series, only: None });
        }
        if sidedness == Sidedness::Jump {
            return Err(explain(Stall::math(
                "each side has its own expansion: choose side: \"left\" or side: \"right\"",
            )));
        }
        // The side on which the function is real is the one that was meant.
        if series.looks_complex()
            && let Ok((left, _)) = Self::of_formula_at(f, &Place::new(x, point, Side::Left)?)
            && !left.looks_complex()
        {
            return Ok(Expanded { series: left, only: Some(Side::Left) });
        }
        Ok(Expanded { series, only: Some(Side::Right) })
    }

    fn looks_complex(&self) -> bool {
        let is_complex = |c: &Expr| c.has_constant(Constant::I) || c.signs() == Signs::NONREAL;
        (0..6).map_while(|index| self.stream.get(index).ok()).any(|c| is_complex(&c))
    }

    /// The series of `f` in the local variable of `place`.
    pub fn of_formula(f: &Expr, place: &Rc<Place>) -> Result<Self> {
        Ok(Self::of_formula_at(f, place)?.0)
    }

    pub(super) fn of_formula_at(f: &Expr, place: &Rc<Place>) -> Flow<(Self, Sidedness)> {
        if f.has_infinity() {
            return Err(Stall::math("a series cannot hold oo"));
        }
        let scale = Powers(place.clone());
        let mut expander = Self::expander(&scale);
        let mut f = f.clone();
        if place.center().is_none() {
            // A positive symbol lets the formula simplify as it does near infinity.
            let distance = Symbol::dummy(place.variable().name(), Domain::Positive);
            f = f.subs(place.variable(), &(Expr::from(&distance) * place.direction())).defined()?;
            expander.bind(distance, scale.constant(Expr::one()).shifted(&(-1).into()));
        }
        let f = f.rewrite(&mut |part| by_gammas(part).filter(|_| expander.varies(part)));
        // The exponentials in powers and asymptotic forms must meet in the formula, where they can
        // cancel.
        let f = f.rewrite(&mut |part| match part.kind() {
            Kind::Power(base, exponent) if !base.is(Constant::E) && expander.varies(exponent) => {
                Some((exponent * base.log()).exp())
            }
            Kind::Call(function, arguments) if function.is_special() => {
                let sign = expander.unbounded_sign(arguments.last()?).ok()??;
                asymptotic::at_infinity(*function, arguments, sign)
            }
            _ => None,
        });
        let series = expander.expand(&f)?;
        Ok((series, expander.sidedness()))
    }

    fn expander(scale: &Powers) -> Expander<'_, Powers> {
        let place = &scale.0;
        let direction = Expr::from(place.direction());
        let variable = match place.center() {
            Some(center) if center.is_zero() => scale.constant(direction).shifted(&Expr::one()),
            Some(center) => Self::new(place, Stream::polynomial(vec![tidy(center.clone()), direction])),
            None => scale.constant(direction).shifted(&(-1).into()),
        };
        let mut expander = Expander::new(scale);
        expander.bind(place.variable().clone(), variable);
        expander
    }

    /// The formula that `function` builds, with this series for its argument.
    pub fn apply(&self, function: impl FnOnce(&Expr) -> Expr) -> Result<Self> {
        let argument = Symbol::dummy("u", Domain::Complex);
        let formula = function(&Expr::from(&argument)).defined()?;
        if formula.has_infinity() {
            return Err(Error::math("a series cannot hold oo"));
        }
        let own = self.clone();
        let result = self.lazily(move || {
            let scale = Powers(own.place.clone());
            let mut expander = Self::expander(&scale);
            expander.bind(argument.clone(), own.clone());
            expander.expand(&formula)
        })?;
        Ok(Self { display: self.display, ..result })
    }
}
