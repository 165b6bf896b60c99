//! Coefficients of `f*g'/g` for the modular factors `g`. They add over a product of factors, and
//! are small for a true one.
//! Hart, van Hoeij and Novocin, Practical polynomial factoring in polynomial time.

use crate::budget;
use crate::number::{Accumulator, Integer};
use crate::poly::Dense;
use crate::poly::modular::{self, BigModulus, Residues};

/// One coefficient for each factor.
pub struct Column {
    pub values: Vec<Integer>,
    /// For a true factor, the sum is below the modulus by at least this many bits.
    pub spare_bits: f64,
}

/// The coefficients from one end inwards, by Newton's identities. Those of the low end are, but
/// for a multiple of `f`, those of the high end of the reversed polynomials.
struct End {
    /// Falling coefficients of `f`, and of the monic factors.
    f: Vec<Integer>,
    logarithms: Vec<f64>,
    factors: Vec<Vec<Integer>>,
    /// The sums of the first, second, ... powers of the roots of each factor.
    power_sums: Vec<Vec<Integer>>,
    /// The bound on the next coefficient.
    bits: f64,
}

pub struct Traces {
    ring: BigModulus,
    ends: [End; 2],
}

impl Traces {
    pub fn new(f: &Dense, factors: &[&Dense], modulus: &Integer) -> Self {
        let ring = BigModulus(modulus.clone());
        let ends = [false, true].map(|reversed| {
            let falling = |g: &Dense| {
                let mut rising = g.coefficients().to_vec();
                if reversed {
                    rising.reverse();
                }
                modular::monic(&ring, rising).into_iter().rev().collect()
            };
            let mut end = End::new(f, reversed);
            end.factors = factors.iter().map(|g| falling(g)).collect();
            end.power_sums = vec![Vec::new(); factors.len()];
            end
        });
        Self { ring, ends }
    }

    /// The bits of the smallest coefficient.
    pub fn least_bits(f: &Dense) -> f64 {
        End::new(f, false).bits.min(End::new(f, true).bits)
    }

    /// The next column from the end with more to spare, while that is at least `least` bits.
    pub fn next(&mut self, least: f64) -> Option<Column> {
        let taken: usize = self.ends.iter().map(|end| end.power_sums[0].len()).sum();
        let end = self.ends.iter_mut().min_by(|a, b| a.bits.total_cmp(&b.bits))?;
        let spare_bits = self.ring.0.log2() - end.bits;
        (spare_bits >= least && taken + 1 < end.f.len()).then(|| Column { values: end.advance(&self.ring), spare_bits })
    }
}

impl End {
    fn new(f: &Dense, reversed: bool) -> Self {
        let mut f = f.coefficients().to_vec();
        if !reversed {
            f.reverse();
        }
        let logarithms: Vec<f64> = f.iter().map(Integer::log2).collect();
        Self { bits: bound(&logarithms, 1), f, logarithms, factors: Vec::new(), power_sums: Vec::new() }
    }

    fn advance(&mut self, ring: &BigModulus) -> Vec<Integer> {
        let k = self.power_sums[0].len() + 1;
        self.bits = bound(&self.logarithms, k + 1);
        let mut sum = Accumulator::default();
        let value = |(g, sums): (&Vec<Integer>, &mut Vec<Integer>)| {
            budget::poll();
            g[1..].iter().zip(sums.iter().rev()).for_each(|(c, s)| sum.add_product(c, s));
            g.get(k).inspect(|c| sum.add_product(c, &k.into()));
            sums.push(ring.residue(&-sum.take()));
            self.f.iter().zip(sums.iter().rev()).for_each(|(c, s)| sum.add_product(c, s));
            sum.add_product(&self.f[k], &(g.len() - 1).into());
            ring.residue(&sum.take())
        };
        self.factors.iter().zip(&mut self.power_sums).map(value).collect()
    }
}

/// The bits of the `k`th falling coefficient of `f*g'/g`, for any divisor `g` of `f`.
///
/// A root `r` adds the sum of `f[i] * r^(k - i)` over `i <= k`, which is also minus that over
/// `i > k`. For any radius, the first form bounds the roots inside and the second those outside.
fn bound(logarithms: &[f64], k: usize) -> f64 {
    if k + 1 >= logarithms.len() {
        return f64::INFINITY;
    }
    let largest = |range: std::ops::Range<usize>, radius: f64| {
        range.map(|i| logarithms[i] + (k as f64 - i as f64) * radius).fold(f64::NEG_INFINITY, f64::max)
    };
    let mut width = logarithms.iter().copied().fold(1.0, f64::max);
    let (mut radius, mut best) = (0.0, f64::INFINITY);
    while width * logarithms.len() as f64 > 1.0 {
        let (inner, outer) = (largest(0..k + 1, radius), largest(k + 1..logarithms.len(), radius));
        best = best.min(inner.max(outer));
        width /= 2.0;
        radius += if inner < outer { width } else { -width };
    }
    best + 2.0 * (logarithms.len() as f64).log2()
}
