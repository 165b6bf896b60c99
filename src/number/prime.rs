//! Primality, and lists of primes.

use super::{Integer, Modulus};
use crate::budget;

/// Strong tests to these bases decide primality below 3.3 * 10^24 (Sorenson and Webster).
const BASES: [u64; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

/// The primes below `limit`, by the sieve of Eratosthenes.
pub fn primes_below(limit: usize) -> Vec<u64> {
    let mut composite = vec![false; limit];
    let mut primes = Vec::new();
    for n in 2..limit {
        if !composite[n] {
            budget::tick();
            primes.push(n as u64);
            (n.saturating_mul(n)..limit).step_by(n).for_each(|k| composite[k] = true);
        }
    }
    primes
}

/// Whether `n`, which is below 2^63, is prime.
pub fn is_prime_word(n: u64) -> bool {
    if let Some(&p) = BASES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == p;
    }
    if n < 43 * 43 {
        return n > 1;
    }
    let modulus = Modulus::new(n);
    let twos = (n - 1).trailing_zeros();
    // Sinclair's bases decide every word.
    [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022].iter().all(|base| {
        let start = modulus.pow(base % n, (n - 1) >> twos);
        let mut squares = std::iter::successors(Some(start), |&x| Some(modulus.mul(x, x))).take(twos as usize);
        start <= 1 || squares.any(|x| x == n - 1)
    })
}

impl Integer {
    /// Proved below 3.3 * 10^24. Above, this is the Baillie-PSW test, to which no exception is known.
    pub fn is_prime(&self) -> bool {
        if let Some(n) = self.to_i64() {
            return n > 1 && is_prime_word(n as u64);
        }
        if self.is_negative() || BASES.iter().any(|&p| Modulus::new(p).reduce(self) == 0) {
            return false;
        }
        let bases = if self.bits() <= 82 { &BASES[..] } else { &BASES[..1] };
        bases.iter().all(|&base| passes_miller(self, base)) && passes_lucas(self)
    }
}

fn passes_miller(n: &Integer, base: u64) -> bool {
    let minus_one = n - Integer::ONE;
    let twos = minus_one.trailing_zeros();
    let start = Integer::from(base).pow_modulo(&(&minus_one >> twos), n);
    start.is_one()
        || std::iter::successors(Some(start), |x| Some((x * x).mod_floor(n)))
            .take(twos as usize)
            .any(|x| x == minus_one)
}

/// The Jacobi symbol of `a` over the odd `n`.
fn jacobi(a: u64, n: &Integer) -> i32 {
    let (mut a, mut n, mut sign) = (Integer::from(a), n.clone(), 1);
    while !a.is_zero() {
        let twos = a.trailing_zeros();
        a = a >> twos;
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        (a, n) = (n.mod_floor(&a), a);
    }
    if n.is_one() { sign } else { 0 }
}

/// The extra strong Lucas test, with Baillie's parameters.
fn passes_lucas(n: &Integer) -> bool {
    if n.exact_root(2).is_some() {
        return false;
    }
    let mut p = 3;
    while jacobi(p * p - 4, n) != -1 {
        p += 1;
    }
    let (p, two) = (Integer::from(p), Integer::from(2));
    let order = n + Integer::ONE;
    let twos = order.trailing_zeros();
    let (mut v, mut next) = (two.clone(), p.clone());
    for bit in (twos..order.bits()).rev() {
        budget::poll();
        let middle = (&v * &next - &p).mod_floor(n);
        (v, next) = if order.bit(bit) {
            (middle, (&next * &next - &two).mod_floor(n))
        } else {
            ((&v * &v - &two).mod_floor(n), middle)
        };
    }
    let u_vanishes = (&p * &v - &two * &next).mod_floor(n).is_zero();
    (u_vanishes && (v == two || v == n - &two))
        || std::iter::successors(Some(v), |v| Some((v * v - &two).mod_floor(n)))
            .take(twos as usize - 1)
            .any(|v| v.is_zero())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tests_agree_with_the_sieve() {
        let primes = primes_below(20_000);
        for n in 0..20_000u64 {
            let prime = primes.binary_search(&n).is_ok();
            assert_eq!(is_prime_word(n), prime, "{n}");
            if n > 100 && n % 2 == 1 {
                assert_eq!(passes_miller(&n.into(), 2) && passes_lucas(&n.into()), prime, "{n}");
            }
        }
    }

    #[test]
    fn mersenne_primes_are_told_from_the_rest() {
        let found = (60..130).filter(|&p| ((Integer::ONE << p) - Integer::ONE).is_prime());
        assert_eq!(found.collect::<Vec<u64>>(), [61, 89, 107, 127]);
    }
}
