//! Bernoulli's numbers, from the tangent numbers.

use std::cell::RefCell;

use super::{Integer, Rational};
use crate::budget;

thread_local! {
    /// `B(2)`, `B(4)`, and so on.
    static EVEN: RefCell<Vec<Rational>> = const { RefCell::new(Vec::new()) };
}

/// It is -1/2 at 1.
pub fn bernoulli(n: usize) -> Rational {
    match n {
        0 => Rational::ONE,
        1 => Rational::ratio(-1, 2),
        _ if n % 2 == 1 => Rational::ZERO,
        _ => {
            if EVEN.with_borrow(Vec::len) < n / 2 {
                EVEN.set(tangent_numbers(n * 3 / 4 + 8).into_iter().zip(1..).map(from_tangent_number).collect());
            }
            EVEN.with_borrow(|numbers| numbers[n / 2 - 1].clone())
        }
    }
}

/// `B(2*k)`
fn from_tangent_number((tangent, k): (Integer, u64)) -> Rational {
    budget::poll();
    let power = Integer::ONE << (2 * k);
    let size = Rational::new(tangent * Integer::from(2 * k), &power * (&power - Integer::ONE));
    if k.is_multiple_of(2) { -size } else { size }
}

/// The odd derivatives of `tan` at 0. Brent and Harvey, "Fast computation of Bernoulli, tangent and secant numbers".
fn tangent_numbers(count: usize) -> Vec<Integer> {
    let mut numbers = vec![Integer::ONE];
    for k in 1..count {
        numbers.push(&numbers[k - 1] * Integer::from(k as u64));
    }
    for k in 1..count {
        budget::poll();
        for j in k..count {
            let gap = (j - k) as u64;
            numbers[j] = &numbers[j - 1] * Integer::from(gap) + &numbers[j] * Integer::from(gap + 2);
        }
    }
    numbers
}
