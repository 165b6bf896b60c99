//! Eight lanes, with the 52-bit multiplier of AVX-512 IFMA.
//!
//! SAFETY, for each block below: only `new` makes an `Avx512`, and it needs the features.

use std::arch::x86_64::*;

use super::{LOW_BITS, Lanes, ROUNDER};
use crate::number::Field;

#[derive(Clone, Copy)]
pub struct Avx512 {
    prime: __m512i,
    /// The negated prime, modulo 2^52.
    negated: __m512i,
    reciprocal: __m512d,
    /// The residues of 1, 2^50 and 2^100.
    radices: [u64; 3],
}

impl Avx512 {
    #[inline]
    #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
    pub fn new(field: &Field) -> Self {
        Self {
            prime: _mm512_set1_epi64(field.value() as i64),
            negated: _mm512_set1_epi64((1 << 52) - field.value() as i64),
            reciprocal: _mm512_set1_pd(field.reciprocal),
            radices: field.radices,
        }
    }

    #[inline(always)]
    fn select(self, x: __m512i, y: __m512i, lanes: [u64; 8]) -> __m512i {
        unsafe { _mm512_permutex2var_epi64(x, self.load(&lanes), y) }
    }

    /// Reduces a value below twice the prime.
    #[inline(always)]
    fn correct(self, x: __m512i) -> __m512i {
        unsafe { _mm512_min_epu64(x, _mm512_sub_epi64(x, self.prime)) }
    }
}

impl Lanes for Avx512 {
    const WIDTH: usize = 8;
    type Vector = __m512i;
    type Factor = (__m512i, __m512d);

    #[inline(always)]
    fn load(self, source: &[u64]) -> __m512i {
        // SAFETY: the mask keeps the access within the slice.
        match source.len() {
            8.. => unsafe { _mm512_loadu_epi64(source.as_ptr().cast()) },
            0 => self.splat(0),
            n => unsafe { _mm512_maskz_loadu_epi64((1 << n) - 1, source.as_ptr().cast()) },
        }
    }

    #[inline(always)]
    fn store(self, target: &mut [u64], x: __m512i) {
        // SAFETY: the mask keeps the access within the slice.
        match target.len() {
            8.. => unsafe { _mm512_storeu_epi64(target.as_mut_ptr().cast(), x) },
            0 => {}
            n => unsafe { _mm512_mask_storeu_epi64(target.as_mut_ptr().cast(), (1 << n) - 1, x) },
        }
    }

    #[inline(always)]
    fn splat(self, x: u64) -> __m512i {
        unsafe { _mm512_set1_epi64(x as i64) }
    }

    #[inline(always)]
    fn repeat(self, pattern: &[u64]) -> __m512i {
        match *pattern {
            [a, b] => self.load(&[a, b, a, b, a, b, a, b]),
            [a, b, c, d] => self.load(&[a, b, c, d, a, b, c, d]),
            _ => self.load(pattern),
        }
    }

    #[inline(always)]
    fn add(self, x: __m512i, y: __m512i) -> __m512i {
        self.correct(unsafe { _mm512_add_epi64(x, y) })
    }

    #[inline(always)]
    fn sub(self, x: __m512i, y: __m512i) -> __m512i {
        unsafe {
            let difference = _mm512_sub_epi64(x, y);
            _mm512_min_epu64(difference, _mm512_add_epi64(difference, self.prime))
        }
    }

    #[inline(always)]
    fn factor(self, x: __m512i) -> Self::Factor {
        (x, unsafe { _mm512_mul_pd(_mm512_cvtepi64_pd(x), self.reciprocal) })
    }

    #[inline(always)]
    fn mul(self, x: __m512i, (y, ratio): Self::Factor) -> __m512i {
        unsafe {
            let quotient = _mm512_fmadd_pd(_mm512_cvtepi64_pd(x), ratio, _mm512_set1_pd(ROUNDER));
            let product = _mm512_madd52lo_epu64(self.prime, x, y);
            let rest = _mm512_madd52lo_epu64(product, _mm512_castpd_si512(quotient), self.negated);
            self.correct(_mm512_and_si512(rest, self.splat(LOW_BITS)))
        }
    }

    #[inline(always)]
    fn accumulate(self, [low, high]: [__m512i; 2], x: __m512i, y: __m512i) -> [__m512i; 2] {
        unsafe { [_mm512_madd52lo_epu64(low, x, y), _mm512_madd52hi_epu64(high, x, y)] }
    }

    #[inline(always)]
    fn settle(self, [low, high]: [__m512i; 2]) -> __m512i {
        let digits = unsafe {
            let mask = self.splat(Field::LIMIT - 1);
            let upper = _mm512_add_epi64(_mm512_srli_epi64::<50>(low), _mm512_slli_epi64::<2>(high));
            [_mm512_and_si512(low, mask), _mm512_and_si512(upper, mask), _mm512_srli_epi64::<50>(upper)]
        };
        let mut sum = self.splat(0);
        for (digit, radix) in digits.into_iter().zip(self.radices) {
            sum = self.add(sum, self.mul(digit, self.factor(self.splat(radix))));
        }
        sum
    }

    #[inline(always)]
    fn zip(self, x: __m512i, y: __m512i) -> (__m512i, __m512i) {
        let low = self.select(x, y, [0, 8, 1, 9, 2, 10, 3, 11]);
        (low, self.select(x, y, [4, 12, 5, 13, 6, 14, 7, 15]))
    }

    #[inline(always)]
    fn unzip(self, x: __m512i, y: __m512i) -> (__m512i, __m512i) {
        let even = self.select(x, y, [0, 2, 4, 6, 8, 10, 12, 14]);
        (even, self.select(x, y, [1, 3, 5, 7, 9, 11, 13, 15]))
    }
}
