//! Greatest common divisors of integers: Stein's for words, Lehmer's from dashu-int, and for huge
//! ones Schönhage's half-gcd, which can also be interrupted.

use dashu_int::UBig;
use dashu_int::ops::{ExtendedGcd, Gcd};

use super::Integer;
use crate::budget;

/// Above this many bits, the half-gcd is faster.
const HALF_GCD_BITS: u64 = 200_000;
/// Up to this many, it runs on machine integers.
const LEAF_BITS: u64 = 126;

impl Integer {
    /// The nonnegative greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => gcd_words(a.unsigned_abs(), b.unsigned_abs()).into(),
            (Some(0), _) => other.abs(),
            (Some(1), _) => Self::ONE,
            (Some(_), _) => self.gcd(&other.mod_floor(self)),
            (_, Some(_)) => other.gcd(self),
            _ if self.bits().max(other.bits()) <= HALF_GCD_BITS => lehmer(self, other),
            _ => by_halves(self.abs(), other.abs(), HALF_GCD_BITS),
        }
    }

    /// The nonnegative least common multiple.
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        (self * other.div_exact(&self.gcd(other))).abs()
    }

    /// The inverse in `0..modulus`, if there is one.
    pub fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        let mut pair = Pair::new(modulus.clone(), self.mod_floor(modulus));
        while pair.values[1].bits() > HALF_GCD_BITS {
            pair.divide();
            pair.apply(&halve(pair.values.clone()).matrix);
        }
        budget::tick();
        let [a, b] = pair.values.each_ref().map(|n| UBig::from_words(&n.limbs()));
        let (gcd, s, t) = a.gcd_ext(b);
        let [s, t] = [s, t].map(|n| Self::from_limbs(n < 0.into(), n.as_sign_words().1));
        gcd.is_one().then(|| (s * &pair.matrix[0][1] + t * &pair.matrix[1][1]).mod_floor(modulus))
    }
}

/// Stein's binary algorithm, after one division to even out the sizes.
pub fn gcd_words(a: u64, b: u64) -> u64 {
    let (mut a, mut b) = (a.min(b), a.max(b));
    if a <= 1 {
        return if a == 0 { b } else { 1 };
    }
    b %= a;
    if b == 0 {
        return a;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

fn lehmer(a: &Integer, b: &Integer) -> Integer {
    if a.bits() > 4096 {
        budget::poll()
    } else {
        budget::tick()
    }
    let [a, b] = [a, b].map(|n| UBig::from_words(&n.limbs()));
    Integer::from_limbs(false, a.gcd(b).as_words())
}

fn by_halves(mut a: Integer, mut b: Integer, threshold: u64) -> Integer {
    while !b.is_zero() {
        if a.bits().max(b.bits()) <= threshold {
            return lehmer(&a, &b);
        }
        let rest = a.mod_floor(&b);
        [a, b] = if b.bits() > threshold { halve([b, rest]).values } else { [b, rest] };
    }
    a
}

type Matrix = [[Integer; 2]; 2];

/// Two values, falling and not negative, and the unimodular matrix that gave them from the first two.
/// Any such matrix keeps the gcd, so quotients guessed from leading bits need not be exact.
struct Pair {
    values: [Integer; 2],
    matrix: Matrix,
}

impl Pair {
    fn new(a: Integer, b: Integer) -> Self {
        Self { values: [a, b], matrix: [[1, 0], [0, 1]].map(|row| row.map(Integer::from)) }
    }

    fn apply(&mut self, step: &Matrix) {
        let mix = |x: &Integer, y: &Integer| step.each_ref().map(|[s, t]| s * x + t * y);
        let [[a, c], [b, d]] = [0, 1].map(|j| mix(&self.matrix[0][j], &self.matrix[1][j]));
        (self.values, self.matrix) = (mix(&self.values[0], &self.values[1]), [[a, b], [c, d]]);
        for (value, row) in self.values.iter_mut().zip(&mut self.matrix).filter(|(value, _)| value.is_negative()) {
            (*value, *row) = (-&*value, row.each_ref().map(|n| -n));
        }
        if self.values[0] < self.values[1] {
            self.values.swap(0, 1);
            self.matrix.swap(0, 1);
        }
    }

    fn divide(&mut self) {
        let (quotient, remainder) = self.values[0].div_mod_floor(&self.values[1]);
        let [upper, lower] = &mut self.matrix;
        upper.iter_mut().zip(lower).for_each(|(x, y)| *x -= &quotient * &*y);
        self.values[0] = remainder;
        self.values.swap(0, 1);
        self.matrix.swap(0, 1);
    }
}

/// Reduces falling values until the smaller has a little more than half of the bits of the larger.
fn halve([a, b]: [Integer; 2]) -> Pair {
    const MARGIN: u64 = 2;
    let (bits, goal) = (a.bits(), a.bits() / 2 + MARGIN);
    let mut pair = Pair::new(a, b);
    while pair.values[1].bits() > goal {
        budget::tick();
        let current = pair.values[0].bits();
        let window = (2 * (current - goal)).min(bits / 2).max(LEAF_BITS.min(2 * (current - goal)));
        let [a, b] = pair.values.each_ref().map(|n| n >> (current - window.min(current)));
        if b.bits() <= a.bits() / 2 + 2 * MARGIN {
            pair.divide();
            continue;
        }
        let before = pair.values[1].clone();
        pair.apply(&if window <= LEAF_BITS { halve_words(&a, &b) } else { halve([a, b]).matrix });
        if pair.values[1] >= before {
            pair.divide();
        }
    }
    pair
}

fn halve_words(a: &Integer, b: &Integer) -> Matrix {
    let floor = 2 << (a.bits() / 2);
    let [mut upper, mut lower] = [(a, 1, 0), (b, 0, 1)].map(|(n, s, t)| {
        let mut value = 0;
        n.for_each_limb(|i, limb| value |= i128::from(limb) << (64 * i));
        [value, s, t]
    });
    while lower[0] >= floor {
        let quotient = upper[0] / lower[0];
        (upper, lower) = (lower, [0, 1, 2].map(|i| upper[i] - quotient * lower[i]));
    }
    [upper, lower].map(|[_, s, t]| [s.into(), t.into()])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn the_half_gcd_agrees_with_lehmers() {
        let mut random = Random::new(26);
        for round in 0..300 {
            let [a, b, c] = [(); 3].map(|()| {
                let bits = random.below(20 * round + 1);
                random.integer(bits).abs() + Integer::ONE
            });
            let b = if round % 7 == 0 { &a + Integer::ONE } else { b };
            let (a, b) = (a * &c, b * &c);
            assert_eq!(by_halves(a.clone(), b.clone(), 64), lehmer(&a, &b));
        }
    }

    #[test]
    fn inverses_exist_just_for_coprime_values() {
        let mut random = Random::new(27);
        for bits in [1, 3, 64, 200, HALF_GCD_BITS + 1000].repeat(3) {
            let (a, modulus) = (random.integer(bits), random.integer(bits).abs() + Integer::from(2));
            let product = a.inverse_modulo(&modulus).map(|inverse| (inverse * &a).mod_floor(&modulus));
            assert_eq!(product, a.gcd(&modulus).is_one().then_some(Integer::ONE));
        }
    }
}
