//! Sums of hypergeometric series, with a bound on what is left out.

use std::cmp::Ordering;

use crate::budget;
use crate::number::ball::Bound;
use crate::number::scalar::{Kernel, Scalar};

/// A series that needs more, beside so many for each bit, is declined.
const MOST_TERMS: i64 = 200_000;
const TERMS_FOR_A_BIT: i64 = 8;
/// A machine float that has lost more bits to cancellation is no value.
const MOST_BITS_LOST: i64 = 14;

/// Its terms are `z^n` times the rising factorials of `upper`, over those of `lower`. There is no `n!` beside them.
pub struct Series<K> {
    upper: Vec<Scalar<K>>,
    lower: Vec<Scalar<K>>,
    z: Scalar<K>,
    is_real: bool,
}

/// The next of a sequence of numbers of modulus at most 1, given its index.
type Weights<'a, K> = &'a mut dyn FnMut(i64) -> Scalar<K>;

impl<K: Kernel> Series<K> {
    pub fn pfq(upper: &[Scalar<K>], lower: &[Scalar<K>], z: &Scalar<K>) -> Self {
        let is_real = upper.iter().chain(lower).all(Scalar::is_real) && z.is_real();
        Self { upper: upper.to_vec(), lower: [lower, &[z.integer(1)]].concat(), z: z.clone(), is_real }
    }

    pub fn sum(&self) -> Option<Scalar<K>> {
        self.moments(1, None)?.pop()
    }

    /// The sums of the terms times `n^i`, for each `i` below `count`.
    fn moments(&self, count: usize, mut weights: Option<Weights<K>>) -> Option<Vec<Scalar<K>>> {
        let bits = i64::from(self.z.0.bits());
        let limit = MOST_TERMS + TERMS_FOR_A_BIT * bits;
        let last = self.upper.iter().filter_map(Scalar::negated_count).min().filter(|last| *last < limit);
        if last.is_none() && !self.z.is_zero() {
            self.greatest_ratio(limit, count)?;
        }
        let mut sums = vec![self.z.integer(0); count];
        let (mut term, mut largest) = (self.z.integer(1), Bound::ZERO);
        // A product of many rectangles is much wider than the product of their moduli.
        let (mut size, mut n) = (Bound::power_of_two(0), 0);
        let tail = loop {
            budget::tick();
            let mut share = weights.as_mut().map_or_else(|| term.clone(), |weight| weight(n) * &term);
            largest = largest.max(share.above());
            for sum in &mut sums {
                *sum = &*sum + &share;
                share = share * n;
            }
            if last == Some(n) || self.z.is_zero() {
                break Bound::ZERO;
            }
            let highest = (1..count).fold(size, |size, _| size.times(Bound::new(n as f64, 0)));
            if n > 0
                && highest <= largest.shifted(-bits)
                && let Some(ratio) = self.greatest_ratio(n, count)
            {
                break highest.over(Bound::power_of_two(0).minus_below(ratio));
            }
            let above = self.upper.iter().fold(self.z.clone(), |product, a| product * (a + n));
            let ratio = above / self.lower.iter().fold(self.z.integer(1), |product, b| product * (b + n));
            size = size.times(ratio.above());
            term = (term * ratio).finite().filter(|_| n < limit)?;
            n += 1;
        };
        let is_noise = !K::IS_CERTIFIED && sums[0].above() < largest.shifted(-MOST_BITS_LOST);
        (!is_noise).then(|| sums.into_iter().map(|sum| sum.with_error(tail, self.is_real)).collect())
    }

    /// From the index `n` on, no term of a moment is more than this times the one before, if that is below 1.
    fn greatest_ratio(&self, n: i64, count: usize) -> Option<Bound> {
        let one = Bound::power_of_two(0);
        let mut ratio =
            (1..count).fold(self.z.above(), |ratio, _| ratio.times(one.plus(one.over(Bound::new(n as f64, 0)))));
        for (place, b) in self.lower.iter().enumerate() {
            let [least, _] = (b + n).parts();
            let least = least.re_is(Ordering::is_gt).then(|| least.below())?;
            ratio = match self.upper.get(place) {
                Some(a) => ratio.times(one.plus((a - b).above().over(least))),
                None => ratio.over(least),
            };
        }
        (self.upper.len() <= self.lower.len() && ratio < Bound::new(0.95, 0)).then_some(ratio)
    }
}

/// `(1 - argument*t)^-exponent`
#[derive(Clone)]
pub struct Factor<K> {
    pub exponent: Scalar<K>,
    pub argument: Scalar<K>,
}

/// The power series in `t` of the product of the factors, with each coefficient multiplied by the rising factorials
/// of `upper` and divided by those of `lower`, which are as many. With one factor it is a pFq, and with one
/// parameter above and below Lauricella's function FD.
pub struct Lauricella<K> {
    pub upper: Vec<Scalar<K>>,
    pub lower: Vec<Scalar<K>>,
    pub factors: Vec<Factor<K>>,
}

impl<K: Kernel> Lauricella<K> {
    pub fn is_real(&self) -> bool {
        self.parameters().chain(self.arguments()).all(Scalar::is_real)
    }

    pub fn parameters(&self) -> impl Iterator<Item = &Scalar<K>> {
        self.upper.iter().chain(&self.lower).chain(self.factors.iter().map(|factor| &factor.exponent))
    }

    pub fn arguments(&self) -> impl Iterator<Item = &Scalar<K>> {
        self.factors.iter().map(|factor| &factor.argument)
    }

    /// No argument has a greater modulus.
    pub fn reach(&self) -> Bound {
        self.arguments().map(Scalar::above).fold(Bound::ZERO, Bound::max)
    }

    /// The first `count` of its images under powers of `t*d/dt`, by the series.
    pub fn moments(&self, t: &Scalar<K>, count: usize) -> Option<Vec<Scalar<K>>> {
        let like = |exponent: &Scalar<K>, z: &Scalar<K>| {
            let upper = [&self.upper[..], std::slice::from_ref(exponent)].concat();
            Series { is_real: self.is_real() && t.is_real(), ..Series::pfq(&upper, &self.lower, z) }
        };
        if let [only] = &self.factors[..] {
            return like(&only.exponent, &(&only.argument * t)).moments(count, None);
        }
        // The product is weighed against `(1 - reach*t)^-total`, whose coefficients are no smaller.
        let reach = t.of_size(self.reach().times(t.above()));
        let total =
            t.of_size(self.factors.iter().fold(Bound::power_of_two(0), |sum, own| sum.plus(own.exponent.above())));
        let scaled: Vec<_> = self.arguments().map(|u| u * t / &reach).collect();
        // For each factor, the latest coefficient of the product times `u/(1 - u*t)`.
        let mut quotients = vec![t.integer(0); scaled.len()];
        let mut weight = t.integer(1);
        let mut next = |n: i64| {
            if n > 0 {
                let (mut slope, rise) = (t.integer(0), &total + (n - 1));
                let shrink = n / &rise;
                for ((quotient, u), factor) in quotients.iter_mut().zip(&scaled).zip(&self.factors) {
                    let own = u * (&weight + &*quotient);
                    slope = slope + &factor.exponent * &own;
                    *quotient = own * &shrink;
                }
                weight = slope / rise;
            }
            weight.clone()
        };
        like(&total, &reach).moments(count, Some(&mut next))
    }
}
