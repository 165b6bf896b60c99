//! The factors of `x^n - 1` and `x^n + 1`, which stay sparse for a huge smooth `n`.

use crate::budget::{self, Size};
use crate::number::Integer;
use crate::poly::Sparse;
use crate::poly::sparse::Layout;

/// The cyclotomic factors of `x^degree - 1`, or of `x^degree + 1`.
pub fn factors(degree: u64, plus: bool, variable: usize) -> Vec<Sparse> {
    let order = if plus { 2 * degree } else { degree };
    let mut divisors = vec![(1, Vec::new())];
    let primes: Vec<(u64, u32)> =
        Integer::from(order).factor().iter().filter_map(|(p, k)| Some((p.to_u64()?, *k))).collect();
    budget::require(Size::DenseDegree, primes.iter().map(|(p, _)| p - 1).product());
    for (p, multiplicity) in primes {
        for i in 0..divisors.len() {
            let (divisor, primes) = divisors[i].clone();
            divisors.extend((1..=multiplicity).map(|k| (divisor * p.pow(k), [&primes[..], &[p]].concat())));
        }
    }
    divisors.retain(|(divisor, _)| !plus || !degree.is_multiple_of(*divisor));
    let factor = |(divisor, primes): (u64, Vec<u64>)| {
        let step = divisor / primes.iter().product::<u64>();
        let radical = Sparse::from_rising(of_squarefree_order(&primes), variable);
        radical.map_powers(Layout::new(variable + 1, radical.degree(variable) * step), |v, e| (v, e * step))
    };
    divisors.into_iter().map(factor).collect()
}

/// The product of `(1 - x^d)^±1` over the divisors, by Möbius inversion, as a power series.
fn of_squarefree_order(primes: &[u64]) -> Vec<Integer> {
    if primes.is_empty() {
        return vec![-Integer::ONE, Integer::ONE];
    }
    let length = primes.iter().map(|p| p - 1).product::<u64>() as usize + 1;
    let mut series = vec![Integer::ZERO; length];
    series[0] = Integer::ONE;
    for omitted in 0..1u32 << primes.len() {
        let d = (0..primes.len()).filter(|i| omitted >> i & 1 == 0).map(|i| primes[i] as usize).product();
        for k in d..length {
            budget::tick();
            if omitted.count_ones().is_multiple_of(2) {
                let k = length - 1 - (k - d);
                series[k] = &series[k] - &series[k - d];
            } else {
                series[k] = &series[k] + &series[k - d];
            }
        }
    }
    series
}
