//! Powers, factorials and binomial coefficients.

use super::Integer;
use crate::budget::{self, Size};

impl Integer {
    pub fn pow(&self, exponent: u64) -> Self {
        if exponent == 0 {
            return Self::ONE;
        }
        if self.bits() <= 1 {
            return if exponent.is_multiple_of(2) { self.abs() } else { self.clone() };
        }
        if let (Some(base), Ok(exponent)) = (self.to_i64(), u32::try_from(exponent))
            && let Some(power) = base.checked_pow(exponent)
        {
            return power.into();
        }
        budget::require(Size::IntegerBits, (self.log2() * exponent as f64) as u64);
        let twos = self.trailing_zeros();
        let odd = self >> twos;
        let mut power = odd.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power *= &odd;
            }
        }
        power << (twos * exponent)
    }

    /// The power in `0..modulus`, for a nonnegative exponent.
    pub fn pow_modulo(&self, exponent: &Self, modulus: &Self) -> Self {
        let mut power = Self::ONE.mod_floor(modulus);
        for bit in (0..exponent.bits()).rev() {
            budget::poll();
            power = (&power * &power).mod_floor(modulus);
            if exponent.bit(bit) {
                power = (&power * self).mod_floor(modulus);
            }
        }
        power
    }

    pub fn factorial(n: u64) -> Self {
        let stirling = n as f64 * (n as f64 / std::f64::consts::E).log2();
        budget::require(Size::IntegerBits, stirling as u64);
        let odd_part = product(1, n + 1, &|k| (k >> k.trailing_zeros()).into());
        odd_part << (n - u64::from(n.count_ones()))
    }

    /// `n (n - 1) ... (n - k + 1) / k!`, for `n` of either sign.
    pub fn binomial(n: &Self, k: u64) -> Self {
        let mut k = k;
        if !n.is_negative() {
            let rest = n - Self::from(k);
            if rest.is_negative() {
                return Self::ZERO;
            }
            k = k.min(rest.to_u64().unwrap_or(k));
        }
        budget::require(Size::IntegerBits, k.saturating_mul(n.bits()));
        let denominator = Self::factorial(k);
        product(0, k, &|i| n - Self::from(i)).div_exact(&denominator)
    }
}

/// The product over `start..end`, split so that the operands stay balanced.
fn product(start: u64, end: u64, term: &impl Fn(u64) -> Integer) -> Integer {
    if end - start <= 8 {
        return (start..end).fold(Integer::ONE, |product, i| product * term(i));
    }
    let middle = start.midpoint(end);
    product(start, middle, term) * product(middle, end, term)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn factorials_and_binomials_follow_their_recurrences() {
        for n in 1..70u64 {
            assert_eq!(Integer::factorial(n), Integer::factorial(n - 1) * Integer::from(n));
            for top in [-5, 0, 40, 100] {
                let binomial = |n: i32, k| Integer::binomial(&n.into(), k);
                assert_eq!(binomial(top + 1, n), binomial(top, n) + binomial(top, n - 1));
            }
        }
    }

    #[test]
    fn roots_undo_powers() {
        let mut random = Random::new(1);
        for bits in [3, 20, 63, 64, 200, 900] {
            for n in [2, 3, 7, 40] {
                let base = random.integer(bits).abs() + Integer::from(2);
                let power = base.pow(n.into());
                assert_eq!(power.exact_root(n), Some(base.clone()));
                assert_eq!((power - Integer::ONE).root(n), base - Integer::ONE);
            }
        }
        assert_eq!(Integer::from(-9).root(3), Integer::from(-3));
        assert_eq!(Integer::from(-8).exact_root(3), Some(Integer::from(-2)));
    }

    #[test]
    fn arithmetic_is_right_at_the_edge_of_a_word() {
        let edges = [i64::MIN, i64::MIN + 1, -1, 1, 6, i64::MAX].map(i128::from);
        for (a, b) in edges.iter().flat_map(|&a| edges.map(|b| (a, b))) {
            let (x, y) = (Integer::from(a), Integer::from(b));
            assert_eq!(&x + &y - &y, x);
            assert_eq!(-(-&x), x);
            assert_eq!((&x * &y).to_string(), (a * b).to_string());
            assert_eq!((&x * &y).div_exact(&y), x);
            assert_eq!(x.gcd(&y) * x.lcm(&y), (&x * &y).abs());
        }
    }
}
