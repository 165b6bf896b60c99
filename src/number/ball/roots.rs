//! All the complex roots of a squarefree polynomial, each alone in a ball.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use num_complex::Complex64;

use super::Ball;
use super::bound::Bound;
use super::real::Real;
use crate::budget;
use crate::sorting::Arrange;

/// Parts of two roots that agree to this many bits count as equal in the order of roots.
const TIE_BITS: i64 = 64;
/// The accuracy at which that order no longer depends on the precision.
const LEAST_ACCURACY: i64 = 100;

impl Ball {
    /// The roots, given rising coefficients of which the first and the last are not zero. Real roots
    /// of a real polynomial are exactly real. `None` if the coefficients are too rough to part the roots.
    pub fn roots(coefficients: &[Self]) -> Option<Vec<Self>> {
        let precision = coefficients.iter().map(Self::precision).max()?;
        if !coefficients.iter().all(Self::is_finite) || !coefficients[0].is_nonzero() {
            return None;
        }
        let mut guesses = first_guesses(coefficients);
        let mut working = 96;
        loop {
            working = precision.min(2 * working);
            let rounded: Vec<Self> = coefficients.iter().map(|c| c.map(|part| part.with_precision(working))).collect();
            guesses.iter_mut().for_each(|guess| *guess = guess.centre(working));
            improve(&rounded, &mut guesses);
            if working == precision {
                return certified(coefficients, &guesses);
            }
        }
    }

    /// The places of distinct roots in their order: the real ones rising, then the others by real
    /// part, and then by imaginary part.
    pub fn order_of_roots(roots: &[Self]) -> Vec<usize> {
        let sorted = |places: &[usize], key: &dyn Fn(&Self) -> Real| {
            let mut places = places.to_vec();
            places.arrange_by(|a, b| compare_midpoints(&key(&roots[*a]), &key(&roots[*b])));
            let is_tie = |a: &usize, b: &usize| {
                (key(&roots[*a]) - key(&roots[*b])).upper() < roots[*a].reach().shifted(-TIE_BITS)
            };
            places.chunk_by(is_tie).map(<[usize]>::to_vec).collect::<Vec<_>>()
        };
        let (real, others): (Vec<usize>, Vec<usize>) = (0..roots.len()).partition(|place| roots[*place].is_real());
        let columns = sorted(&others, &|root| root.re.clone());
        let clusters = columns.iter().flat_map(|column| sorted(column, &|root| root.im.clone()));
        let slanted = clusters.flat_map(|cluster| sorted(&cluster, &|root| &root.re + &root.im * root.re.constant(7)));
        sorted(&real, &|root| root.re.clone()).into_iter().chain(slanted).flatten().collect()
    }

    fn centre(&self, precision: u32) -> Self {
        self.map(|part| part.with_precision(precision).midpoint(precision))
    }
}

fn compare_midpoints(a: &Real, b: &Real) -> Ordering {
    let precision = a.precision.max(b.precision);
    (a.midpoint(precision) - b.midpoint(precision)).mantissa.signum().cmp(&0)
}

/// Circles whose radii come from Newton's polygon, improved in floats where those suffice.
/// Bini, "Numerical computation of polynomial zeros by means of Aberth's method".
fn first_guesses(coefficients: &[Ball]) -> Vec<Ball> {
    let height =
        |k: usize| if coefficients[k].is_nonzero() { coefficients[k].reach().exponent() as f64 } else { -1e18 };
    let mut polar = Vec::new();
    while polar.len() + 1 < coefficients.len() {
        let from = polar.len();
        let slope = |to: &usize| (height(*to) - height(from)) / (to - from) as f64;
        let to = (from + 1..coefficients.len()).max_by(|a, b| slope(a).total_cmp(&slope(b))).unwrap_or(from + 1);
        polar.extend((from..to).map(|k| (-slope(&to), TAU * k as f64 / (to - from) as f64 + 0.7 + from as f64)));
    }
    let mut floats: Vec<Complex64> =
        polar.iter().map(|(bits, angle)| Complex64::from_polar(bits.exp2(), *angle)).collect();
    let small: Vec<Complex64> = coefficients.iter().map(|c| Complex64::new(c.re.to_f64(), c.im.to_f64())).collect();
    for _ in 0..60 {
        budget::poll();
        for k in 0..floats.len() {
            let z = floats[k];
            let horner = |(value, slope): (Complex64, Complex64), c: &Complex64| (value * z + c, slope * z + value);
            let (value, slope) = small.iter().rev().fold(Default::default(), horner);
            let repulsion: Complex64 = floats.iter().filter(|other| **other != z).map(|other| (z - other).inv()).sum();
            floats[k] = Some(z - value / (slope - value * repulsion)).filter(|next| next.is_finite()).unwrap_or(z);
        }
    }
    let exact = |(k, (float, (bits, angle))): (usize, (&Complex64, &(f64, f64)))| {
        let (bits, angle) = if float.is_normal() { (float.norm().log2(), float.arg()) } else { (*bits, *angle) };
        // The nudge keeps guesses apart, and off the real line, which the iteration cannot leave.
        let unit = Complex64::from_polar((bits - bits.floor()).exp2(), angle + 1e-12 * (k + 1) as f64);
        Ball::new(Real::near(unit.re, 64), Real::near(unit.im, 64))
            .map(|part| part.clone().shifted(bits.floor() as i64))
    };
    floats.iter().zip(&polar).enumerate().map(exact).collect()
}

/// The value at guess `k`, and Weierstrass's correction to it.
fn correction(coefficients: &[Ball], guesses: &[Ball], k: usize) -> (Ball, Ball) {
    budget::tick();
    let z = &guesses[k];
    let value = coefficients.iter().rev().fold(z.constant(0), |value, c| value * z + c);
    let others = guesses.iter().enumerate().filter(|other| other.0 != k);
    let slope = others.fold(coefficients[guesses.len()].clone(), |product, (_, other)| product * (z - other));
    let step = &value / slope;
    (value, step)
}

/// Durand and Kerner's iteration, until no value can be told from zero.
fn improve(coefficients: &[Ball], guesses: &mut [Ball]) {
    let precision = guesses.first().map_or(0, Ball::precision);
    let mut moving: Vec<usize> = (0..guesses.len()).collect();
    for _ in 0..precision as usize + 4 * guesses.len() {
        budget::poll();
        moving.retain(|k| {
            let (value, step) = correction(coefficients, guesses, *k);
            let moves =
                value.is_nonzero() && step.is_finite() && !step.is_negligible_beside(guesses[*k].reach().shifted(4));
            if moves {
                guesses[*k] = (&guesses[*k] - step).centre(precision);
            }
            moves
        });
    }
}

/// By Gerschgorin's theorem, each disc of `n` corrections that meets no other holds one root.
fn certified(coefficients: &[Ball], guesses: &[Ball]) -> Option<Vec<Ball>> {
    let degree = Bound::new(guesses.len() as f64, 0);
    let enclose =
        |(k, guess): (usize, &Ball)| guess + guess.disc(correction(coefficients, guesses, k).1.reach().times(degree));
    let boxes: Vec<Ball> = guesses.iter().enumerate().map(enclose).collect();
    let meets_another = |k: usize, own: &Ball| {
        budget::tick();
        boxes.iter().enumerate().any(|(place, other)| place != k && (own - other).contains_zero())
    };
    let is_real = coefficients.iter().all(Ball::is_real);
    let settle = |(k, own): (usize, &Ball)| match () {
        () if !own.is_finite() || own.accuracy() < LEAST_ACCURACY || meets_another(k, own) => None,
        // A root whose mirror image can be no other root is its own.
        () if is_real && own.im().contains_zero() => (!meets_another(k, &own.conjugate())).then(|| own.re()),
        () => Some(own.clone()),
    };
    boxes.iter().enumerate().map(settle).collect()
}
