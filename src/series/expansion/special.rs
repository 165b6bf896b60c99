//! The special functions at finite points. The formulas are from the NIST Digital Library of
//! Mathematical Functions, whose numbers the comments give.

use super::auxiliary::{digamma, factorial, rising};
use super::connection::{bessel_at_zero, complete_elliptic, gauss_at_one};
use super::regular::Varied;
use super::{Expander, Scale, Sidedness, elliptic, power_series, singular};
use crate::budget::{self, Size};
use crate::expr::Function::{self, *};
use crate::expr::{Constant, Expr, Signs};
use crate::series::coefficient::tidy;
use crate::series::stall::{Flow, Stall};
use crate::series::stream::Stream;

fn alternating(k: i64) -> i64 {
    if k % 2 == 0 { 1 } else { -1 }
}

fn terms(coefficient: impl Fn(i64) -> Expr + 'static) -> Stream {
    Stream::generated(move |k| Ok(tidy(coefficient(k as i64).defined()?)))
}

impl<S: Scale> Expander<'_, S> {
    pub(super) fn special(&mut self, function: Function, arguments: &[Expr]) -> Flow<S::Series> {
        let places: Vec<usize> = (0..arguments.len()).filter(|place| self.varies(&arguments[*place])).collect();
        let [place] = places[..] else { return self.in_several_arguments(function, arguments) };
        let u = self.expand(&arguments[place])?;
        if function == Li {
            return self.by_definition(function, &u);
        }
        let (center, small) = self.approach_of(function, &arguments[place])?;
        let call = Varied::new(function, arguments, &mut |own| Ok(self.varies(own).then(|| center.clone())))?;
        // At the end of a cut, the logarithms below know the side, except that of `Ei`.
        let met = if function == Ei { Signs::NONPOSITIVE } else { Signs::NEGATIVE };
        if self.may_be_complex(&u) && call.may_meet_a_cut(met) {
            return Err(Stall::math(format!("the argument of `{}` nears a branch cut", function.name())));
        }
        let scale = self.scale;
        let is_at = |point: i64| scale.is_zero(&tidy(&center - point));
        let is_singular = || call.is_singular(&|f| scale.is_zero(f));
        let (orders, is_last) = (&arguments[..place], place + 1 == arguments.len());
        let is_parameter = is_last || (place == 0 && matches!(function, EllipticPi | CompletePi));
        match function {
            Gamma => self.gamma(&u, &center, &small),
            Zeta | HurwitzZeta if place == 0 => self.zeta(&call, &center, &small),
            LambertW | LambertBranch if place == 0 && is_singular()? => self.lambert_at_branch_point(&call, &u),
            EllipticF | EllipticE if place == 0 && is_singular()? => self.root_of_slope(&call, &center, &small),
            EllipticF | EllipticE | EllipticPi | CompletePi if is_parameter && is_at(0)? && !is_singular()? => {
                let all = arguments.to_vec();
                scale.compose(&terms(move |k| elliptic::coefficient(function, &all, place, k)), &small)
            }
            _ if !is_last && is_singular()? => Err(call.unknown()),
            _ if !is_last => scale.compose(&call.series()?, &small),
            LogGamma | Polygamma | HurwitzZeta if is_singular()? => self.by_shift(&call, &center, &u),
            Polylog if orders[0].as_i64().is_some_and(|s| s < 0) => self.rational_polylog(&orders[0], &u),
            Polylog if is_at(1)? => self.polylog_at_one(&orders[0], &u),
            EllipticK | CompleteE if is_at(0)? || is_at(1)? => self.expand_in(&u, |m| complete_elliptic(function, m)),
            Hypergeometric(2)
                if let [a, b, c] = orders
                    && is_at(1)? =>
            {
                self.expand_in(&u, |u| gauss_at_one([a, b, c], u))
            }
            _ if is_at(0)?
                && let Some(series) = self.at_zero(function, orders, &small)? =>
            {
                Ok(series)
            }
            _ if is_singular()? => Err(call.unknown()),
            _ => scale.compose(&call.series()?, &small),
        }
    }

    /// `None` if the derivatives give it.
    fn at_zero(&mut self, function: Function, orders: &[Expr], small: &S::Series) -> Flow<Option<S::Series>> {
        let own = orders.to_vec();
        let series = match function {
            Polylog => terms(move |k| if k == 0 { Expr::zero() } else { Expr::from(k).pow(&-&own[0]) }),
            // 4.13.5
            LambertW => terms(|k| if k == 0 { Expr::zero() } else { Expr::from(-k).powi(k - 1) / factorial(k) }),
            Hypergeometric(count) => terms(move |k| {
                let (upper, lower) = own.split_at(count.into());
                let [above, below] = [upper, lower].map(|all| Expr::product(all.iter().map(|a| rising(a, k))));
                above / (below * factorial(k))
            }),
            UpperGamma => return self.upper_gamma_at_zero(&orders[0], small).map(Some),
            Ei | Ci | Chi => return self.logarithmic_pole(function, &[], 1, small).map(Some),
            Expint => {
                let s = Expr::one().less(&orders[0]);
                return self
                    .expand_in(small, |u| Expr::call(UpperGamma, vec![s.clone(), u.clone()]) / u.pow(&s))
                    .map(Some);
            }
            BesselJ | BesselY | BesselI | BesselK => {
                return self.expand_in(small, |u| bessel_at_zero(function, &orders[0], u)).map(Some);
            }
            _ => return Ok(None),
        };
        self.scale.compose(&series, small).map(Some)
    }

    /// At a pole of `gamma`, by the function's value near 1.
    fn by_shift(&mut self, call: &Varied, center: &Expr, u: &S::Series) -> Flow<S::Series> {
        let steps = (1 - center).as_i64().ok_or_else(|| call.unknown())?;
        budget::require(Size::SeriesOrder, steps.unsigned_abs());
        let orders = &call.arguments[..call.arguments.len() - 1];
        self.expand_in(u, |u| {
            let shifted = call.function.by_shift(&[orders, std::slice::from_ref(u)].concat(), steps);
            shifted.unwrap_or_else(|| Expr::undefined("no expansion is known there"))
        })
    }

    /// In `s`, as far as the table has names for the coefficients (25.11.18, and 25.11.43 at the pole).
    fn zeta(&mut self, call: &Varied, center: &Expr, small: &S::Series) -> Flow<S::Series> {
        let a = call.arguments.get(1).cloned().unwrap_or_else(Expr::one);
        let first_terms = |terms: [Expr; 2]| -> Flow<S::Series> {
            let [value, slope] = terms.map(tidy);
            self.scale.compose(&Stream::truncated(vec![value.defined()?, slope.defined()?]), small)
        };
        if self.scale.is_zero(&tidy(center - 1))? {
            self.scale.divide(&first_terms([Expr::one(), -digamma(&a)])?, small)
        } else if self.scale.is_zero(center)? {
            first_terms([call.at(&Expr::zero()), LogGamma.of(&a) - (Expr::pi() * 2).log() / 2])
        } else {
            self.scale.compose(&call.series()?, small)
        }
    }

    /// In powers of `p = sqrt(2*(1 + e*u))`, whose opposite gives the branch -1 (4.13.6).
    fn lambert_at_branch_point(&mut self, call: &Varied, u: &S::Series) -> Flow<S::Series> {
        let is_there = self.scale.is_zero(&tidy(Expr::e() * &call.centers[0].1 + 1))?;
        let side = match call.arguments.get(1).map(Expr::as_i64) {
            None => 1,
            Some(Some(-1)) if is_there && !self.may_be_complex(u) => -1,
            _ => return Err(call.unknown()),
        };
        let p = self.expand_in(u, |u| (2 + 2 * Expr::e() * u).sqrt() * side)?;
        let (_, p) = self.scale.split(&p)?.ok_or_else(|| singular("lambertw"))?;
        // With `q = w + 1`, `p^2` is `2 + 2*(q - 1)*exp(q)`.
        let square_over_q2 = terms(|k| 2 * (k + 1) / factorial(k + 2));
        let q = square_over_q2.power(&Expr::ratio(1, 2)).spread(1, 1).revert();
        self.plus(&self.scale.compose(&q, &p)?, (-1).into())
    }

    /// Where the root in an elliptic integrand vanishes, in powers of the root of the distance.
    fn root_of_slope(&mut self, call: &Varied, center: &Expr, small: &S::Series) -> Flow<S::Series> {
        let first = self.deciding_coefficient(small, Sidedness::Branch)?;
        let side = self.scale.sign(&first)? as i64;
        let value = call.at(center);
        if side == 0 || !center.is_real() || call.arguments[1].is_one() {
            return Err(call.unknown());
        }
        let slope = |u: Expr| call.function.partial(&[u, call.arguments[1].clone()], 0);
        let rise = power_series(|t| slope(center + t.powi(2) * side) * t * (2 * side)).integral();
        let root = self.expand_in(small, |distance| (distance * side).sqrt())?;
        let (_, root) = self.scale.split(&root)?.ok_or_else(|| call.unknown())?;
        self.plus(&self.scale.compose(&rise, &root)?, value)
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
        let sum = terms(move |k| -alternating(k) / (factorial(k) * (&order + k)));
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
        let regular = terms(move |k| match order - k {
            1 => Harmonic.of(&k.into()) / factorial(k),
            argument => Zeta.of(&argument.into()) / factorial(k),
        });
        let branch = self.expand_in(&m, |m| -m.powi(order - 1) * (-m).log() / factorial(order - 1))?;
        self.scale.add(&self.scale.compose(&regular, &m)?, &branch)
    }

    /// From the series of the logarithm (5.7.3), after the recurrence has led from a pole or a multiple of 1/2 to 1 or 1/2.
    fn gamma(&mut self, u: &S::Series, center: &Expr, small: &S::Series) -> Flow<S::Series> {
        let twice = (center * 2).as_i64();
        let may_be_pole = twice.is_none() && center.is_symbol_free() && !center.signs().is_positive();
        if may_be_pole && self.scale.is_zero(&(Expr::pi() * center).sin())? {
            return Err(Stall::math(format!("could not simplify the pole {center} of `gamma`")));
        }
        budget::require(Size::SeriesOrder, twice.map_or(0, i64::unsigned_abs));
        let steps = twice.map_or(0, |twice| (twice - 1).div_euclid(2));
        let start = center - steps;
        let value = Gamma.of(&start).defined()?;
        let logarithm = terms(move |k| match k {
            0 => Expr::zero(),
            _ => Expr::call(Polygamma, vec![(k - 1).into(), start.clone()]) / factorial(k),
        });
        let near_start = self.scale.compose(&Stream::exponential().compose(&logarithm).scale(&value), small)?;
        let rising = |u: &Expr| Expr::product((1..=steps).map(|j| u - j).chain((0..-steps).map(|j| (u + j).recip())));
        self.scale.multiply(&near_start, &self.expand_in(u, rising)?)
    }
}
