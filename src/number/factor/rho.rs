//! Pollard's rho method, with Brent's cycle detection.

use crate::budget;
use crate::number::Integer;

const STEPS_PER_GCD: u64 = 64;

/// A proper divisor of `n`, from about `steps` steps of `x -> x^2 + increment`.
pub fn find_divisor(n: &Integer, increment: u64, steps: u64) -> Option<Integer> {
    let step = |x: &Integer| (x * x + Integer::from(increment)).mod_floor(n);
    let mut hare = Integer::from(2);
    let mut stride = 1;
    while stride <= steps / 2 {
        let tortoise = hare.clone();
        for _ in 0..stride {
            budget::poll();
            let mut product = Integer::ONE;
            for _ in 0..STEPS_PER_GCD.min(stride) {
                hare = step(&hare);
                product = (product * (&hare - &tortoise)).mod_floor(n);
            }
            let divisor = product.gcd(n);
            if !divisor.is_one() {
                return (divisor != *n).then_some(divisor);
            }
        }
        stride *= 2;
    }
    None
}
