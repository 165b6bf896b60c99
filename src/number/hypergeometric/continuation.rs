//! Continues a series beyond its disc, by steps of its differential equation along a path from 0 to 1.

use std::cmp::Ordering;

use super::QUICK_RADIUS;
use super::series::Lauricella;
use super::taylor::{Equation, product_with_linear};
use crate::number::ball::Bound;
use crate::number::float::Float;
use crate::number::scalar::{Kernel, Scalar};

const MOST_STEPS: usize = 4_000;
/// The part of the way to the nearest singular point that a step takes, if the parameters are small.
const LONGEST_STRIDE: f64 = 0.375;
/// Beyond parameters of this size the steps shrink, lest the terms cancel.
const MODEST_PARAMETER: f64 = 8.0;
const LARGEST_PARAMETER: f64 = 2e3;
/// The path leaves and meets the real axis at most this steeply.
const STEEPEST: f64 = 2.0;

impl<K: Kernel> Lauricella<K> {
    /// At `t = 1`.
    pub fn value(&self) -> Option<Scalar<K>> {
        let one = self.factors[0].argument.integer(1);
        if !self.parameters().chain(self.arguments()).all(Scalar::is_finite) {
            return None;
        }
        let size = self.parameters().map(|own| own.above().to_f64()).fold(MODEST_PARAMETER, f64::max);
        let is_polynomial = self.upper.iter().any(|a| a.negated_count().is_some());
        if is_polynomial || self.reach().to_f64() <= QUICK_RADIUS {
            return self.moments(&one, 1)?.pop();
        }
        if size > LARGEST_PARAMETER || self.arguments().any(|u| (1 - u).may_be_zero()) {
            return None;
        }
        let stride = Bound::new(LONGEST_STRIDE * MODEST_PARAMETER / size, 0);
        let corner = one.exactly(Float::new(0.5, self.slope_of_path()? / 2.0));
        let equation = self.equation();
        let mut t = (&corner * one.of_size(stride.over(self.reach().times(corner.above())))).centre();
        let mut state = self.moments(&t, equation.order())?;
        let mut goals = if corner.is_real() { vec![&one] } else { vec![&one, &corner] };
        for _ in 0..MOST_STEPS {
            let Some(&goal) = goals.last() else {
                return state.swap_remove(0).finite();
            };
            let share = self.clearance(&t).times(stride).over((goal - &t).above());
            let next = match share < Bound::new(0.9, 0) {
                true => (&t + (goal - &t) * one.of_size(share)).centre(),
                false => goals.pop()?.clone(),
            };
            state = equation.step(&t, &next, state)?;
            t = next;
        }
        None
    }

    /// About the distance from `t` to the nearest singular point.
    fn clearance(&self, t: &Scalar<K>) -> Bound {
        let distance = |u: &Scalar<K>| (1 - u.centre() * t).above().over(u.above());
        self.arguments().map(distance).fold(t.above(), Bound::min)
    }

    /// The path is two sides of a triangle on `[0, 1]`, which holds no singular point but on its base,
    /// and has those above it.
    fn slope_of_path(&self) -> Option<f64> {
        let points: Vec<_> = self.arguments().filter(|u| u.above().to_f64() > 0.5).map(|u| 1 / u).collect();
        let (mut lowest, mut highest) = (-STEEPEST, STEEPEST);
        for point in &points {
            let [from_start, from_end] = [point.clone(), point - 1].map(|own| own.to_float());
            let run = from_start.re.min(-from_end.re);
            match from_start.im / run {
                _ if run <= 0.0 => {}
                slope if point.im_is(Ordering::is_lt) => lowest = lowest.max(slope),
                slope => highest = highest.min(slope),
            }
        }
        let slope = lowest.midpoint(highest);
        let is_clear = |point: &Scalar<K>| {
            let ([re, im], rise) = (point.parts(), point.exactly(slope));
            let [other_side, beyond]: [fn(Ordering) -> bool; 2] =
                if slope < 0.0 { [Ordering::is_ge, Ordering::is_lt] } else { [Ordering::is_lt, Ordering::is_gt] };
            im.re_is(other_side) || [1 - &re, re].iter().any(|run| (&im - &rise * run).re_is(beyond))
        };
        (slope == 0.0 || points.iter().all(is_clear)).then_some(slope)
    }

    /// The product `g` of the factors obeys `l*t*g' = m*g` for two polynomials, and so its coefficients a
    /// recurrence, into which the rising factorials are put.
    fn equation(&self) -> Equation<K> {
        let (one, zero) = (self.factors[0].argument.integer(1), self.factors[0].argument.integer(0));
        let (mut l, mut m) = (vec![one.clone()], vec![zero.clone()]);
        for factor in &self.factors {
            let added = product_with_linear(&l, &zero, &(&factor.exponent * &factor.argument));
            m = product_with_linear(&m, &one, &-&factor.argument).into_iter().zip(added).map(|(a, b)| a + b).collect();
            l = product_with_linear(&l, &one, &-&factor.argument);
        }
        let degree = self.factors.len() as i64;
        let row = |j: i64| {
            let rising = (0..j).flat_map(|i| self.upper.iter().map(move |a| a + i));
            let falling = (1..=degree - j).flat_map(|i| self.lower.iter().map(move |c| c - i));
            let first = vec![-&m[j as usize], l[j as usize].clone()];
            rising.chain(falling).fold(first, |product, shift| product_with_linear(&product, &shift, &one))
        };
        Equation { rows: (0..=degree).map(row).collect(), arguments: self.arguments().cloned().collect() }
    }
}
