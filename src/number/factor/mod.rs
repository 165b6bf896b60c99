//! Factoring integers: trial division, perfect powers, Pollard's rho, then elliptic curves.

mod elliptic;
mod montgomery;
mod rho;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::prime::{is_prime_word, primes_below};
use super::{Integer, Modulus};
use crate::budget;
use montgomery::{Arithmetic, Montgomery};

const TRIAL_BITS: u64 = 12;
/// Up to this size, rho alone is used, since a curve is apt to find every factor at once.
const RHO_BITS: u64 = 56;
/// Above it, so many steps of rho take out the factors that are too small for a curve.
const RHO_STEPS: u64 = 1 << 14;

impl Integer {
    /// The primes of the magnitude with their exponents, rising. Empty for 0 and 1.
    pub fn factor(&self) -> Vec<(Self, u32)> {
        let mut primes = BTreeMap::new();
        let mut pending = self.partial_factor();
        while let Some((n, exponent)) = pending.pop() {
            if n.is_prime() {
                *primes.entry(n).or_insert(0) += exponent;
                continue;
            }
            let divisor = split(&n);
            for part in [n.div_exact(&divisor), divisor] {
                let (base, power) = perfect_power(part);
                pending.push((base, power * exponent));
            }
        }
        primes.into_iter().collect()
    }

    /// The small primes of the magnitude, then what is left as a power of a base that may be
    /// composite. The bases are coprime and rising.
    pub fn partial_factor(&self) -> Vec<(Self, u32)> {
        static PRIMES: LazyLock<Vec<u64>> =
            LazyLock::new(|| (2..1 << TRIAL_BITS).filter(|&n| is_prime_word(n)).collect());
        let mut rest = self.abs();
        let mut factors = Vec::new();
        for &p in PRIMES.iter() {
            let divides = match rest.to_i64().map(i64::unsigned_abs) {
                Some(n) if n < p * p => break,
                Some(n) => n.is_multiple_of(p),
                None => {
                    budget::poll();
                    Modulus::new(p).reduce(&rest) == 0
                }
            };
            if divides {
                factors.push((p.into(), remove(&mut rest, &p.into())));
            }
        }
        if rest > Self::ONE {
            factors.push(perfect_power(rest));
        }
        factors
    }
}

/// Divides out every copy of `divisor`, by its repeated squares, and counts them.
fn remove(n: &mut Integer, divisor: &Integer) -> u32 {
    let Some(quotient) = n.checked_div_exact(divisor) else {
        return 0;
    };
    *n = quotient;
    let fits = 2 * divisor.bits() <= n.bits() + 1;
    let count = 1 + if fits { 2 * remove(n, &(divisor * divisor)) } else { 0 };
    match n.checked_div_exact(divisor) {
        Some(quotient) => {
            *n = quotient;
            count + 1
        }
        None => count,
    }
}

/// Writes `n`, which is prime or has no small factor, as the highest power that it is.
fn perfect_power(mut n: Integer) -> (Integer, u32) {
    let mut exponent = 1;
    for k in primes_below((n.bits() / TRIAL_BITS) as usize + 1) {
        while may_be_power(&n, k)
            && let Some(root) = n.exact_root(k as u32)
        {
            n = root;
            exponent *= k as u32;
        }
    }
    (n, exponent)
}

/// Euler's criterion at a few primes, which spares most root extractions.
fn may_be_power(n: &Integer, k: u64) -> bool {
    budget::poll();
    let primes = (1..).map(|i| 2 * i * k + 1).filter(|&p| is_prime_word(p));
    primes.take(3).map(Modulus::new).all(|m| m.pow(m.reduce(n), (m.value() - 1) / k) <= 1)
}

/// A proper divisor of a composite that is not a perfect power.
fn split(n: &Integer) -> Integer {
    match n.bits() / 64 + 1 {
        1 => split_in(&Montgomery::<1>::new(n)),
        2 => split_in(&Montgomery::<2>::new(n)),
        3 => split_in(&Montgomery::<3>::new(n)),
        4 => split_in(&Montgomery::<4>::new(n)),
        5..=6 => split_in(&Montgomery::<6>::new(n)),
        7..=8 => split_in(&Montgomery::<8>::new(n)),
        _ => split_in(n),
    }
}

fn split_in(ring: &impl Arithmetic) -> Integer {
    let (tries, steps) = if ring.modulus().bits() <= RHO_BITS { (u64::MAX, u64::MAX) } else { (1, RHO_STEPS) };
    let by_rho = (1..=tries).find_map(|increment| rho::find_divisor(ring, increment, steps));
    by_rho.unwrap_or_else(|| elliptic::find_divisor(ring))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn factors_are_prime_and_multiply_back() {
        let mut random = Random::new(3);
        for round in 0..120 {
            let [a, b] = [round / 3, 20].map(|bits| random.integer(bits).abs() + Integer::ONE);
            let n = a * b.pow(round % 7);
            let factors = n.factor();
            assert!(factors.iter().all(|(p, _)| p.is_prime()));
            let product = factors.iter().fold(Integer::ONE, |n, (p, k)| n * p.pow((*k).into()));
            assert_eq!(product, n);
        }
    }

    #[test]
    fn planted_primes_are_found_at_every_width() {
        let mut random = Random::new(25);
        let sizes: [&[u64]; 8] =
            [&[28, 28], &[29, 29], &[50, 55], &[40, 45, 80], &[44, 200], &[36, 330], &[35, 450], &[30, 520]];
        for sizes in sizes.into_iter().chain([&[13; 9][..]; 20]) {
            let prime = |&bits: &u64| std::iter::repeat_with(|| random.integer(bits)).find(Integer::is_prime);
            let mut primes: Vec<Integer> = sizes.iter().filter_map(prime).collect();
            primes.sort();
            let factors = primes.iter().fold(Integer::ONE, |n, p| n * p).factor();
            assert!(factors.into_iter().flat_map(|(p, k)| vec![p; k as usize]).eq(primes));
        }
    }

    #[test]
    fn a_partial_factoring_sees_a_power_of_a_composite() {
        let base = Integer::from(1_000_003i64 * 1_000_033);
        let n = base.pow(6) * Integer::from(48);
        assert_eq!(n.partial_factor(), [(2.into(), 4), (3.into(), 1), (base, 6)]);
    }
}
