//! The special functions at finite points. The formulas are from the NIST Digital Library of
//! Mathematical Functions, whose numbers the comments give.

use super::asymptotic::zeta;
use super::{Expander, Scale, power_series, singular, taylor};
use crate::budget::{self, Size};
use crate::expr::Function::{self, *};
use crate::expr::{Constant, Domain, Expr, Signs, Singularity, Symbol, Trouble};
use crate::number::Integer;
use crate::series::coefficient::tidy;
use crate::series::stall::{Flow, Stall};
use crate::series::stream::Stream;

fn factorial(n: usize) -> Expr {
    Integer::factorial(n as u64).into()
}

fn alternating(k: usize) -> i64 {
    if k.is_multiple_of(2) { 1 } else { -1 }
}

impl<S: Scale> Expander<'_, S> {
    pub(super) fn special(&mut self, function: Function, arguments: &[Expr]) -> Flow<S::Series> {
        let (argument, orders) = arguments.split_last().expect("every function has an argument");
        let at = |u: &Expr| Expr::call(function, orders.iter().chain([u]).cloned().collect());
        let u = self.expand(argument)?;
        if function == Li {
            return self.by_definition(function, &u);
        }
        let finite = self.scale.split(&u)?.filter(|(center, _)| !self.scale.is_logarithmic(center));
        let (center, small) = finite.ok_or_else(|| singular(function.name()))?;
        let point = Symbol::dummy("u", Domain::Complex);
        let is_met = |cut: &Singularity| {
            // At the end of a cut, the logarithms below know the side, except that of `Ei`.
            let met = if function == Ei { Signs::NONPOSITIVE } else { Signs::NEGATIVE };
            cut.trouble == Trouble::Cut && cut.formula.subs(&point, &center).possible_signs().allows(met)
        };
        if self.may_be_complex(&u) && at(&(&point).into()).singularities().iter().any(is_met) {
            return Err(Stall::math(format!("the argument of `{}` nears a branch cut", function.name())));
        }
        match function {
            Gamma => self.gamma(&u, &center, &small),
            Polylog if orders[0].as_i64().is_some_and(|s| s < 0) => self.rational_polylog(&orders[0], &u),
            Polylog if self.scale.is_zero(&center)? => {
                let s = orders[0].clone();
                let term = move |k: usize| Ok(if k == 0 { Expr::zero() } else { Expr::from(k as i64).pow(&-&s) });
                self.scale.compose(&Stream::generated(term), &small)
            }
            Polylog if self.scale.is_zero(&tidy(&center - 1))? => self.polylog_at_one(&orders[0], &u),
            UpperGamma if self.scale.is_zero(&center)? => self.upper_gamma_at_zero(&orders[0], &small),
            Ei | Ci | Chi if self.scale.is_zero(&center)? => self.logarithmic_pole(function, &[], 1, &small),
            _ => self.scale.compose(&taylor(at, &center)?, &small),
        }
    }

    /// A function whose derivative has a simple pole at 0 (6.6.1, 6.6.2, 6.6.6).
    fn logarithmic_pole(
        &mut self,
        function: Function,
        orders: &[Expr],
        residue: i64,
        small: &S::Series,
    ) -> Flow<S::Series> {
        let slope = |t: &Expr| function.partial(&orders.iter().chain([t]).cloned().collect::<Vec<_>>(), orders.len());
        let regular = self.scale.compose(&power_series(|t| t * slope(t)).tail(1).integral(), small)?;
        let logarithm = |u: &Expr| {
            if function == Ei { u.powi(2).log() / 2 } else { u.log() }
        };
        self.scale
            .add(&regular, &self.expand_in(small, |u| (logarithm(u) + Expr::from(Constant::EulerGamma)) * residue)?)
    }

    /// 8.7.3, and the recurrence 8.8.2 at the poles of `gamma(s)`.
    fn upper_gamma_at_zero(&mut self, s: &Expr, small: &S::Series) -> Flow<S::Series> {
        match s.as_i64() {
            Some(0) => {
                return self.logarithmic_pole(UpperGamma, std::slice::from_ref(s), -1, small);
            }
            Some(negative @ ..0) => {
                budget::require(Size::Nesting, negative.unsigned_abs());
                return self.expand_in(small, |u| {
                    (Expr::call(UpperGamma, vec![s + 1, u.clone()]) - u.pow(s) * (-u).exp()) / s
                });
            }
            _ => {}
        }
        let order = s.clone();
        let sum = Stream::generated(move |k| Ok(tidy(-alternating(k) / (factorial(k) * (&order + k as i64)))));
        let lower = self.scale.multiply(&self.scale.compose(&sum, small)?, &self.power(small, s)?)?;
        self.plus(&lower, Gamma.of(s))
    }

    fn rational_polylog(&mut self, s: &Expr, u: &S::Series) -> Flow<S::Series> {
        let steps = s.as_i64().map_or(0, i64::unsigned_abs);
        budget::require(Size::Nesting, steps);
        self.expand_in(u, |u| {
            let step = |f: Expr, _| u.as_symbol().map_or(f.clone(), |symbol| tidy(u * f.diff(symbol)));
            (0..steps).fold(u / (1 - u), step)
        })
    }

    /// In powers of `m = log(u)` (25.12.12, in the limit of an integer order).
    fn polylog_at_one(&mut self, s: &Expr, u: &S::Series) -> Flow<S::Series> {
        let order = s.as_i64().ok_or_else(|| Stall::math("`polylog` is expanded at 1 only for an integer order"))?;
        budget::require(Size::Nesting, order.unsigned_abs());
        let logarithm = self.expand_in(u, Expr::log)?;
        let (_, m) = self.scale.split(&logarithm)?.ok_or_else(|| singular("polylog"))?;
        let bernoulli = Stream::bernoulli();
        let regular = Stream::generated(move |k| match order - k as i64 {
            1 => Ok(Expr::sum((1..order).map(|j| Expr::ratio(1, j))) / factorial(k)),
            argument => Ok(zeta(argument, &bernoulli)? / factorial(k)),
        });
        let branch = self.expand_in(&m, |m| -m.powi(order - 1) * (-m).log() / factorial(order as usize - 1))?;
        self.scale.add(&self.scale.compose(&regular, &m)?, &branch)
    }

    /// At 1 and 1/2 from the series of the logarithm (5.7.3), and from there by the recurrence.
    fn gamma(&mut self, u: &S::Series, center: &Expr, small: &S::Series) -> Flow<S::Series> {
        let Some(twice) = (center * 2).as_i64() else {
            if center.is_symbol_free()
                && !center.signs().is_positive()
                && self.scale.is_zero(&(Expr::pi() * center).sin())?
            {
                return Err(Stall::math(format!("could not simplify the pole {center} of `gamma`")));
            }
            // The next coefficient would need the digamma function.
            return self.scale.compose(&Stream::truncated(vec![Gamma.of(center)]), small);
        };
        budget::require(Size::SeriesOrder, twice.unsigned_abs());
        let is_half = twice % 2 != 0;
        let (bernoulli, euler) = (Stream::bernoulli(), Expr::from(Constant::EulerGamma));
        let logarithm = Stream::generated(move |k| {
            let weight = if is_half { Expr::from(2).powi(k as i64) - 1 } else { Expr::one() };
            Ok(match k {
                0 => Expr::zero(),
                1 => -&euler - Expr::from(2).log() * (2 * i64::from(is_half)),
                _ => zeta(k as i64, &bernoulli)? * weight * alternating(k) / k as i64,
            })
        });
        let (start, steps) = if is_half { (Expr::ratio(1, 2), (twice - 1) / 2) } else { (Expr::one(), twice / 2 - 1) };
        let near_start =
            self.scale.compose(&Stream::exponential().compose(&logarithm).scale(&Gamma.of(&start)), small)?;
        let rising = |u: &Expr| Expr::product((1..=steps).map(|j| u - j).chain((0..-steps).map(|j| (u + j).recip())));
        self.scale.multiply(&near_start, &self.expand_in(u, rising)?)
    }
}
