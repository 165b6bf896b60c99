//! Certified numeric values of formulas.

mod sample;
mod witness;

use std::cell::RefCell;

use rustc_hash::FxHashMap;

pub use sample::{Dual, Sample, scatter};
pub use witness::Witness;

use super::{Binder, Constant, Expr, Kind, Signs, Symbol, root};
use crate::budget;
use crate::number::{Ball, Rational};

/// Values for symbols at one precision, with the values of the formulas met so far.
pub struct Point {
    precision: u32,
    values: RefCell<FxHashMap<Expr, Ball>>,
}

impl Point {
    pub fn new(precision: u32) -> Self {
        Self { precision, values: RefCell::default() }
    }

    pub fn rational(precision: u32, values: &[(Symbol, Rational)]) -> Self {
        let point = Self::new(precision);
        for (symbol, value) in values {
            point.set(symbol.into(), Ball::from_rational(value, precision));
        }
        point
    }

    pub fn precision(&self) -> u32 {
        self.precision
    }

    /// The same point, but for the value of `symbol`.
    pub(super) fn with(&self, symbol: &Symbol, value: Ball) -> Self {
        let mut values = self.values.borrow().clone();
        values.retain(|part, _| !part.contains(symbol));
        values.insert(symbol.into(), value);
        Self { precision: self.precision, values: values.into() }
    }

    /// Gives a value to a symbol, or to any other part. Call it before [`Expr::enclose`].
    pub fn set(&self, part: Expr, value: Ball) {
        self.values.borrow_mut().insert(part, value);
    }
}

impl Expr {
    /// A ball that holds the value at `point`; an indeterminate one if there is none to be had.
    pub fn enclose(&self, point: &Point) -> Ball {
        if let Some(number) = self.as_number() {
            return Ball::from_rational(number, point.precision);
        }
        if let Some(known) = point.values.borrow().get(self) {
            return known.clone();
        }
        budget::tick();
        let fold = |parts: &[Self], step: fn(&Ball, &Ball) -> Ball| {
            parts[1..].iter().fold(parts[0].enclose(point), |total, part| step(&total, &part.enclose(point)))
        };
        let value = match self.kind() {
            Kind::Constant(Constant::E) => Ball::e(point.precision),
            Kind::Constant(Constant::Pi) => Ball::pi(point.precision),
            Kind::Constant(Constant::EulerGamma) => Ball::euler_gamma(point.precision),
            Kind::Constant(Constant::I) => Ball::i(point.precision),
            Kind::Sum(terms) => fold(terms, |a, b| a + b),
            Kind::Product(factors) => fold(factors, |a, b| a * b),
            Kind::Power(base, exponent) => enclose_power(base, exponent, point),
            Kind::Bound(..) => enclose_binder(self, point).unwrap_or_else(Ball::indeterminate),
            Kind::Piecewise(_) => enclose_cases(self, point),
            Kind::Call(function, arguments) => {
                let helpers = function.helpers(arguments);
                function.enclose(&arguments.iter().chain(&helpers).map(|u| u.enclose(point)).collect::<Vec<_>>())
            }
            _ => Ball::indeterminate(),
        };
        point.set(self.clone(), value.clone());
        value
    }
}

fn enclose_power(base: &Expr, exponent: &Expr, point: &Point) -> Ball {
    if base.is(Constant::E) {
        return exponent.enclose(point).exp();
    }
    let base = base.enclose(point);
    match exponent.as_number() {
        Some(whole) if whole.is_integer() => base.powi(&whole.numer()),
        Some(half) if half.denom() == 2.into() => base.sqrt().powi(&half.numer()),
        _ => base.pow(&exponent.enclose(point)),
    }
}

fn enclose_binder(node: &Expr, point: &Point) -> Option<Ball> {
    match node.as_bound()? {
        (Binder::RootOf, t, [p, _, index]) => {
            root::enclose_all(p, t, point)?.into_iter().nth(index.as_i64()? as usize - 1)
        }
        (Binder::RootSum, t, [body, _, p]) => root::enclose_sum(body, t, p, point),
        _ => None,
    }
}

/// The hull of the values whose conditions may hold.
fn enclose_cases(piecewise: &Expr, point: &Point) -> Ball {
    let mut hull: Option<Ball> = None;
    for (value, condition) in piecewise.cases() {
        let mut is_comparable = true;
        let truth = condition.truth_by(&mut |difference, wanted| {
            let value = difference.enclose(point);
            is_comparable &= value.is_finite() && (value.is_real() || !wanted.is_order());
            Signs::of_ball(&value).decides(wanted)
        });
        if truth.is_none() && !is_comparable {
            break;
        }
        if truth != Some(false) {
            let own = value.enclose(point);
            let joined = hull.map_or(own.clone(), |hull| hull.hull(&own));
            if truth.is_some() {
                return joined;
            }
            hull = Some(joined);
        }
    }
    Ball::indeterminate()
}
