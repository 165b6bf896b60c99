//! The one series behind `exp`, `sin` and `cos`, summed in fixed point.

use super::bound::Bound;
use super::real::Real;
use crate::budget;
use crate::number::Integer;

/// Up to this precision the sum runs on three machine words.
pub const SHORT_PRECISION: u32 = 180;
const SHORT_POINT: i64 = 190;

/// Encloses `1 + u/d(1) + u^2/(d(1) d(2)) + ...`, for `|u| <= 1` and `d(k) >= k`.
///
/// Each step rounds `u`, a product and a quotient, so the error `e` of a term obeys
/// `e(k) <= (e(k - 1) + 2)/k + 1 < 4` units. The terms after one that rounds to zero add up to less
/// than 8 units, and the slope of the sum is less than 3.
pub fn sum(u: &Real, divisor: impl Fn(u64) -> u64) -> Real {
    if u.upper() > Bound::power_of_two(0) {
        return Real::INDETERMINATE;
    }
    let short = u.precision <= SHORT_PRECISION;
    let point = if short { SHORT_POINT } else { i64::from(u.precision) + 16 };
    let size = u.abs().in_units(-point);
    let ([even, odd], terms) =
        if short { short_sums(&size, divisor) } else { long_sums(&size, point.unsigned_abs(), divisor) };
    let total = if u.mantissa.is_negative() { even - odd } else { even + odd };
    let error = Bound::new(4.0 * terms as f64 + 8.0, -point).plus(u.radius.shifted(2));
    Real::new(total, -point, error, u.precision)
}

/// The sums of the terms of even and of odd index, and their number.
fn long_sums(u: &Integer, point: u64, divisor: impl Fn(u64) -> u64) -> ([Integer; 2], u64) {
    let mut sums = [Integer::ZERO; 2];
    let (mut term, mut k) = (Integer::ONE << point, 0);
    while !term.is_zero() {
        budget::poll();
        sums[k as usize % 2] += &term;
        k += 1;
        // The low bits of `u` cannot reach the last bit of the product.
        let idle = point.saturating_sub(term.bits());
        term = ((term * (u >> idle)) >> (point - idle)).div_floor(&divisor(k).into());
    }
    (sums, k)
}

type Words = [u64; 3];

fn short_sums(u: &Integer, divisor: impl Fn(u64) -> u64) -> ([Integer; 2], u64) {
    let mut factor = [0; 3];
    u.for_each_limb(|index, word| factor[index] = word);
    let mut sums = [[0; 3]; 2];
    let (mut term, mut k) = ([0, 0, 1 << (SHORT_POINT - 128)], 0);
    while term != [0; 3] {
        let mut carry = false;
        for (word, added) in sums[k as usize % 2].iter_mut().zip(term) {
            (*word, carry) = u64::carrying_add(*word, added, carry);
        }
        k += 1;
        term = quotient(product(term, factor), divisor(k));
    }
    (sums.map(|words| Integer::from_limbs(false, &words)), k)
}

fn product(a: Words, b: Words) -> Words {
    let mut wide = [0; 6];
    for i in 0..3 {
        let mut carry = 0;
        for j in 0..3 {
            (wide[i + j], carry) = a[i].carrying_mul_add(b[j], wide[i + j], carry);
        }
        wide[i + 3] = carry;
    }
    [2, 3, 4].map(|i| wide[i] >> (SHORT_POINT - 128) | wide[i + 1] << (192 - SHORT_POINT))
}

fn quotient(mut words: Words, divisor: u64) -> Words {
    let mut remainder = 0;
    for word in words.iter_mut().rev() {
        let dividend = u128::from(remainder) << 64 | u128::from(*word);
        let digit = (dividend / u128::from(divisor)) as u64;
        remainder = word.wrapping_sub(digit.wrapping_mul(divisor));
        *word = digit;
    }
    words
}
