//! Pollard's rho method, with Brent's cycle detection.

use super::montgomery::Arithmetic;
use crate::budget;
use crate::number::Integer;

const STEPS_PER_GCD: u64 = 64;

/// A proper divisor of the modulus, from about `steps` steps of `x -> x^2 + increment`.
pub fn find_divisor<A: Arithmetic>(ring: &A, increment: u64, steps: u64) -> Option<Integer> {
    let [increment, mut hare, one] = [increment, 2, 1].map(|n| ring.value(&n.into()));
    let mut stride = 1;
    while stride <= steps / 2 {
        let tortoise = hare.clone();
        for _ in 0..stride.div_ceil(STEPS_PER_GCD) {
            budget::poll();
            let mut product = one.clone();
            for _ in 0..STEPS_PER_GCD.min(stride) {
                hare = ring.add(&ring.mul(&hare, &hare), &increment);
                product = ring.mul(&product, &ring.sub(&hare, &tortoise));
            }
            let divisor = ring.gcd(&product);
            if !divisor.is_one() {
                return (divisor != *ring.modulus()).then_some(divisor);
            }
        }
        stride *= 2;
    }
    None
}
