//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parameters.
//! Crandall and Pomerance, Prime Numbers, section 7.4.

use super::montgomery::Arithmetic;
use crate::budget;
use crate::number::prime::primes_below;
use crate::number::{Integer, gcd_words, parallel};

/// The first bound, and the curves to try with it, for factors of about 10, 12, 15, 20, ... digits.
const LEVELS: [(u64, u64); 8] = [
    (200, 8),
    (600, 12),
    (2000, 30),
    (11_000, 110),
    (50_000, 350),
    (250_000, 900),
    (1_000_000, 2200),
    (3_000_000, u64::MAX),
];
/// The second stage reaches this many times as far as the first.
const SECOND_STAGE_RATIO: u64 = 50;
const CURVES_AT_ONCE: u64 = 2;

/// A proper divisor of the modulus, which is composite and not a power.
pub fn find_divisor<A: Arithmetic>(ring: &A) -> Integer {
    let mut sigma = 6;
    for (bound, curves) in LEVELS {
        let powers: Vec<u64> = primes_below(bound as usize).iter().map(|p| p.pow(bound.ilog(*p))).collect();
        let cost = bound * ring.modulus().bits() * 4;
        for _ in 0..curves / CURVES_AT_ONCE {
            let found =
                parallel::map(sigma..sigma + CURVES_AT_ONCE, cost, |sigma| try_curve(ring, sigma, &powers, bound));
            if let Some(divisor) = found.into_iter().find(|d| !d.is_one() && d != ring.modulus()) {
                return divisor;
            }
            sigma += CURVES_AT_ONCE;
        }
    }
    unreachable!("the last level has no end")
}

/// Some divisor of the modulus.
fn try_curve<A: Arithmetic>(ring: &A, sigma: u64, prime_powers: &[u64], bound: u64) -> Integer {
    let (u, v) = (Integer::from(sigma * sigma - 5), Integer::from(4 * sigma));
    let denominator = (u.pow(3) * &v) << 4;
    let Some(inverse) = denominator.inverse_modulo(ring.modulus()) else {
        return denominator.gcd(ring.modulus());
    };
    let quarter = ring.value(&((&v - &u).pow(3) * (&u * Integer::from(3) + &v) * inverse));
    let curve = Curve { ring, quarter };
    let start = (ring.value(&u.pow(3)), ring.value(&v.pow(3)));
    let point = prime_powers.iter().fold(start, |point, &power| curve.multiple(&point, power));
    let divisor = ring.gcd(&point.1);
    if divisor.is_one() { curve.second_stage(&point, bound) } else { divisor }
}

/// Projective `x` and `z`.
type Point<A> = (<A as Arithmetic>::Value, <A as Arithmetic>::Value);

/// The curve `B*y^2 = x^3 + A*x^2 + x`.
struct Curve<'a, A: Arithmetic> {
    ring: &'a A,
    /// `(A + 2)/4`
    quarter: A::Value,
}

impl<A: Arithmetic> Curve<'_, A> {
    fn double(&self, (x, z): &Point<A>) -> Point<A> {
        let ring = self.ring;
        let [sum, difference] = [ring.add(x, z), ring.sub(x, z)].map(|n| ring.mul(&n, &n));
        let cross = ring.sub(&sum, &difference);
        (ring.mul(&sum, &difference), ring.mul(&cross, &ring.add(&difference, &ring.mul(&self.quarter, &cross))))
    }

    fn sum(&self, p: &Point<A>, q: &Point<A>, difference: &Point<A>) -> Point<A> {
        let ring = self.ring;
        let u = ring.mul(&ring.sub(&p.0, &p.1), &ring.add(&q.0, &q.1));
        let v = ring.mul(&ring.add(&p.0, &p.1), &ring.sub(&q.0, &q.1));
        let [plus, minus] = [ring.add(&u, &v), ring.sub(&u, &v)].map(|n| ring.mul(&n, &n));
        (ring.mul(&difference.1, &plus), ring.mul(&difference.0, &minus))
    }

    /// Montgomery's ladder.
    fn multiple(&self, point: &Point<A>, k: u64) -> Point<A> {
        budget::tick();
        let (mut low, mut high) = (point.clone(), self.double(point));
        for bit in (0..k.ilog2()).rev() {
            let middle = self.sum(&low, &high, point);
            (low, high) = if k >> bit & 1 == 1 { (middle, self.double(&high)) } else { (self.double(&low), middle) };
        }
        low
    }

    /// Looks for one more prime `m*stride ± j` in the order, where giant and baby steps share an `x`.
    fn second_stage(&self, point: &Point<A>, bound: u64) -> Integer {
        let ring = self.ring;
        let stride = if bound < 5000 { 210 } else { 2310 };
        let (twice, mut babies) = (self.double(point), Vec::new());
        let (mut previous, mut baby) = (point.clone(), point.clone());
        for j in (1..stride / 2).step_by(2) {
            if gcd_words(j, stride) == 1 {
                babies.push((baby.clone(), ring.mul(&baby.0, &baby.1)));
            }
            (baby, previous) = (self.sum(&baby, &twice, &previous), baby);
        }
        let (step, first) = (self.multiple(point, stride), (bound / stride).max(1));
        let (mut giant, mut next) = (self.multiple(&step, first), self.multiple(&step, first + 1));
        let mut product = ring.value(&Integer::ONE);
        for _ in first..=SECOND_STAGE_RATIO * bound / stride {
            budget::poll();
            let own = ring.mul(&giant.0, &giant.1);
            for ((x, z), other) in &babies {
                let mixed = ring.mul(&ring.sub(&giant.0, x), &ring.add(&giant.1, z));
                product = ring.mul(&product, &ring.add(&ring.sub(&mixed, &own), other));
            }
            (next, giant) = (self.sum(&next, &step, &giant), next);
        }
        ring.gcd(&product)
    }
}
