//! Division and decimal conversion of huge integers, by halving, so that they cost a few products.

use super::Integer;

/// Below this many bits in the quotient or the divisor, num-bigint divides faster.
pub const DIVISION_BITS: u64 = 1 << 15;
/// Up to this many digits, num-bigint converts faster.
const DECIMAL_DIGITS: usize = 2000;
const GUARD_BITS: u64 = 16;

/// Within a few units of `2^(bits(b) + precision) / b`, by Newton's iteration.
fn reciprocal(b: &Integer, precision: u64) -> Integer {
    let top = b >> b.bits().saturating_sub(precision + GUARD_BITS);
    if precision < DIVISION_BITS - GUARD_BITS {
        return (Integer::ONE << (top.bits() + precision)).div_floor(&top);
    }
    let half = precision / 2 + GUARD_BITS;
    let rough = reciprocal(&top, half);
    let error = (Integer::ONE << (top.bits() + half)) - &top * &rough;
    let dropped = (top.bits() + half).saturating_sub(precision + GUARD_BITS);
    let correction = (&rough * (error >> dropped)) >> (top.bits() + 2 * half - precision - dropped);
    (rough << (precision - half)) + correction
}

/// The floored quotient and remainder.
pub fn divide(a: &Integer, b: &Integer) -> (Integer, Integer) {
    if b.is_negative() {
        let (quotient, remainder) = divide(&-a, &-b);
        return (quotient, -remainder);
    }
    let precision = a.bits() - b.bits() + GUARD_BITS;
    let dropped = b.bits() - GUARD_BITS;
    let estimate = ((a >> dropped) * reciprocal(b, precision)) >> (precision + GUARD_BITS);
    let (correction, remainder) = (a - &estimate * b).div_mod_floor(b);
    (estimate + correction, remainder)
}

/// `5^(DECIMAL_DIGITS * 2^k)`, as long as the exponent is below `digits`.
fn powers_of_five(digits: usize) -> Vec<Integer> {
    let mut powers: Vec<Integer> = Vec::new();
    while DECIMAL_DIGITS << powers.len() < digits {
        let first = || Integer::from(5).pow(DECIMAL_DIGITS as u64);
        powers.push(powers.last().map_or_else(first, |last| last * last));
    }
    powers
}

/// The decimal digits of a nonnegative integer.
pub fn to_decimal(n: &Integer) -> String {
    fn write(n: &Integer, powers: &[Integer], text: &mut String) {
        let Some((power, lower)) = powers.split_last() else {
            let digits = n.big().to_string();
            if !text.is_empty() {
                text.extend(std::iter::repeat_n('0', DECIMAL_DIGITS - digits.len()));
            }
            return text.push_str(&digits);
        };
        let (high, low) = n.div_mod_floor(&(power << (DECIMAL_DIGITS << lower.len()) as u64));
        if !(text.is_empty() && high.is_zero()) {
            write(&high, lower, text);
        }
        write(&low, lower, text);
    }
    let mut text = String::new();
    write(n, &powers_of_five(n.bits() as usize * 30_103 / 100_000 + 1), &mut text);
    text
}

/// Reads ASCII digits.
pub fn from_decimal(digits: &str) -> Option<Integer> {
    fn read(digits: &str, powers: &[Integer]) -> Option<Integer> {
        let Some((power, lower)) = powers.split_last() else {
            return digits.parse().ok().map(Integer::from_big);
        };
        let count = DECIMAL_DIGITS << lower.len();
        if digits.len() <= count {
            return read(digits, lower);
        }
        let (high, low) = digits.split_at(digits.len() - count);
        Some(((read(high, lower)? * power) << count as u64) + read(low, lower)?)
    }
    read(digits, &powers_of_five(digits.len()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;
    use num_integer::Integer as _;

    #[test]
    fn products_and_quotients_agree_with_num_bigint() {
        let mut random = Random::new(9);
        let sizes = [5000, DIVISION_BITS - 9, DIVISION_BITS + 9, 5 * DIVISION_BITS];
        for (m, n) in sizes.iter().flat_map(|&m| sizes.map(|n| (m, n))) {
            let (a, b) = (random.integer(m + n), random.integer(n));
            assert_eq!(*(&a * &b).big(), &*a.big() * &*b.big());
            let (quotient, remainder) = a.big().div_mod_floor(&b.big());
            assert_eq!(a.div_mod_floor(&b), (Integer::from_big(quotient), Integer::from_big(remainder)));
        }
    }

    #[test]
    fn decimal_conversion_agrees_with_num_bigint() {
        let mut random = Random::new(10);
        let round = Integer::from(10).pow(2 * DECIMAL_DIGITS as u64);
        let edges = [&round - Integer::ONE, round];
        for n in [70, 6600, 6700, 150_000].map(|bits| random.integer(bits)).into_iter().chain(edges) {
            assert_eq!(n.to_string(), n.big().to_string());
            assert_eq!(Integer::parse(&n.to_string()), Some(n));
        }
    }
}
