//! Legendre's elliptic integrals, by Carlson's (DLMF 19.25) for amplitudes whose real part is within `pi/2` of 0,
//! and by their quasi-period beyond.

use std::cmp::Ordering;
use std::f64::consts::PI;

use super::carlson;
use super::series::{Factor, Lauricella};
use crate::number::scalar::{Kernel, Scalar};

/// Beyond this, a machine float does not tell the nearest multiple of `pi`.
const LARGEST_AMPLITUDE: f64 = 1e14;

pub enum Elliptic<K> {
    First,
    Second,
    /// With its characteristic.
    Third(K),
}

/// An angle with its sine and cosine, which may be known more exactly than it shows.
pub struct Amplitude<K> {
    pub angle: K,
    pub sine: K,
    pub cosine: K,
    /// Whether `1 - m*sine^2` is known to be zero.
    pub closes_gap: bool,
}

impl<K: Kernel> Amplitude<K> {
    pub fn new(angle: &K) -> Self {
        Self { angle: angle.clone(), sine: angle.sine(), cosine: angle.cosine(), closes_gap: false }
    }

    /// The half turns in it, and the sine and the cosine of the rest. That cosine is the principal root of its
    /// square, so that the slope of an integral has the principal root on the edges of the strip too.
    fn reduced(self) -> Option<(i64, [Scalar<K>; 2])> {
        let (angle, sine, cosine) = (Scalar(self.angle), Scalar(self.sine).chopped(), Scalar(self.cosine).chopped());
        let place = angle.to_float().re;
        if !(place.abs() < LARGEST_AMPLITUDE && (&angle - angle.centre()).parts()[0].above().to_f64() < 1.0) {
            return None;
        }
        let nearest = (place / PI).round() as i64;
        let sign = 1 - 2 * nearest.rem_euclid(2);
        let (sine, cosine) = (sine * sign, cosine * sign);
        if cosine.re_is(Ordering::is_lt) || (cosine.re_is(Ordering::is_eq) && cosine.im_is(Ordering::is_lt)) {
            let onward = if sine.re_is(Ordering::is_gt) { 1 } else { -1 };
            return Some((nearest + onward, [-&sine, -&cosine]));
        }
        Some((nearest, [sine, cosine]))
    }
}

impl<K: Kernel> Elliptic<K> {
    pub fn complete(&self, m: &K) -> Option<K> {
        let m = Scalar(m.clone());
        Some(self.within_strip(&m.integer(1), &m.integer(0), &m, false)?.0)
    }

    pub fn incomplete(&self, amplitude: Amplitude<K>, m: &K) -> Option<K> {
        let closes_gap = amplitude.closes_gap;
        let (half_turns, [sine, cosine]) = amplitude.reduced()?;
        let rest = self.within_strip(&sine, &cosine, &Scalar(m.clone()), closes_gap)?;
        Some(if half_turns == 0 { rest.0 } else { (Scalar(self.complete(m)?) * (2 * half_turns) + rest).0 })
    }

    fn within_strip(&self, sine: &Scalar<K>, cosine: &Scalar<K>, m: &Scalar<K>, closes_gap: bool) -> Option<Scalar<K>> {
        let (one, square) = (m.integer(1), sine.square().chopped());
        // Near a quarter turn the cosine keeps the bits that `1 - m*sine^2` would lose.
        let is_steep = cosine.above() < sine.above();
        let gap = |k: &Scalar<K>| if is_steep { 1 - k + k * cosine.square() } else { 1 - k * &square }.chopped();
        let is_within = cosine.re_is(Ordering::is_ge);
        // A ball may reach beyond the strip, if no cut runs along the edge there.
        let root = |gap: Scalar<K>| (is_within || gap.is_real() || gap.avoids_negative_axis()).then(|| gap.sqrt());
        if matches!(self, Self::Second) && (1 - m).is_zero() {
            return is_within.then(|| sine.clone());
        }
        let roots = [cosine.clone(), if closes_gap { m.integer(0) } else { root(gap(m))? }, one];
        let first = sine * carlson::first_kind(roots.clone())?;
        let third_of_cube = sine * &square / 3;
        match self {
            Self::First => first.finite(),
            Self::Second => (first - m * third_of_cube * carlson::second_kind(roots)?).finite(),
            Self::Third(n) => {
                let (n, fourth) = (Scalar(n.clone()), root(gap(&Scalar(n.clone())))?);
                let quick =
                    || (first + &n * third_of_cube * carlson::third_kind(roots.clone(), fourth.clone())?).finite();
                let slow = || match cosine.is_zero() {
                    true => Some(sine * complete_by_path(&n, m)?),
                    false => Some(is_within.then_some(sine)? * by_path(&square, [m.integer(1), m.clone()], &n)?),
                };
                if fourth.may_be_zero() {
                    return None;
                }
                share_a_quadrant(cosine, [&roots[1], &fourth]).then(quick).flatten().or_else(slow)
            }
        }
    }
}

/// Whether these roots and 1 are within a right angle. A cosine that may be zero counts as zero.
fn share_a_quadrant<K: Kernel>(cosine: &Scalar<K>, others: [&Scalar<K>; 2]) -> bool {
    let all = |test: fn(&Scalar<K>) -> bool| (cosine.may_be_zero() || test(cosine)) && others.into_iter().all(test);
    all(|root| root.square().re_is(Ordering::is_gt))
        || ((cosine.is_real() || cosine.re_is(Ordering::is_ge) && !cosine.may_be_zero())
            && (all(|root| root.im_is(Ordering::is_ge)) || all(|root| root.im_is(Ordering::is_le))))
}

/// The integral of `1/((1 - n*t^2)*sqrt(1 - a*t^2)*sqrt(1 - b*t^2))` from 0 to a root of `square`, over that root.
fn by_path<K: Kernel>(square: &Scalar<K>, [a, b]: [Scalar<K>; 2], n: &Scalar<K>) -> Option<Scalar<K>> {
    let factor =
        |exponent: f64, k: &Scalar<K>| Factor { exponent: n.exactly(exponent), argument: (k * square).chopped() };
    let factors = vec![factor(0.5, &a), factor(0.5, &b), factor(1.0, n)];
    Lauricella { upper: vec![n.exactly(0.5)], lower: vec![n.exactly(1.5)], factors }.value()
}

/// The path cannot end at a quarter turn, where the sine is singular. So it ends where the cosine is small, and
/// the rest is an integral in the cosine, on which `1 - m*sin^2` and `1 - n*sin^2` vary little.
fn complete_by_path<K: Kernel>(n: &Scalar<K>, m: &Scalar<K>) -> Option<Scalar<K>> {
    let [of_m, of_n] = [m, n].map(|k| k / (k - 1));
    let reach = of_m.above().max(of_n.above()).plus(m.integer(1).above());
    let small = m.integer(1) / m.of_size(reach.shifted(1));
    let large = 1 - &small;
    let start = large.sqrt() * by_path(&large, [m.integer(1), m.clone()], n)?;
    let end = small.sqrt() * by_path(&small, [m.integer(1), of_m], &of_n)?;
    Some(start + end / ((1 - n) * (1 - m).sqrt()))
}
