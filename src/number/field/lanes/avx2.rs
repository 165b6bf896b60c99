//! Four lanes. AVX2 has no wide integer product, so fused multiply-adds make an exact one.
//!
//! SAFETY, for each block below: only `new` makes an `Avx2`, and it needs the features.

use std::arch::x86_64::*;

use super::{Lanes, ROUNDER};
use crate::number::Field;

#[derive(Clone, Copy)]
pub struct Avx2 {
    prime: __m256i,
    float_prime: __m256d,
    reciprocal: __m256d,
}

impl Avx2 {
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub fn new(field: &Field) -> Self {
        Self {
            prime: _mm256_set1_epi64x(field.value() as i64),
            float_prime: _mm256_set1_pd(field.value() as f64),
            reciprocal: _mm256_set1_pd(field.reciprocal),
        }
    }

    #[inline(always)]
    fn to_float(self, x: __m256i) -> __m256d {
        unsafe {
            let rounder = _mm256_set1_pd(ROUNDER);
            _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(x), rounder), rounder)
        }
    }

    #[inline(always)]
    fn first_lanes(self, count: usize) -> __m256i {
        unsafe { _mm256_cmpgt_epi64(self.splat(count as u64), _mm256_setr_epi64x(0, 1, 2, 3)) }
    }
}

impl Lanes for Avx2 {
    const WIDTH: usize = 4;
    type Vector = __m256i;
    type Factor = (__m256d, __m256d);

    #[inline(always)]
    fn load(self, source: &[u64]) -> __m256i {
        // SAFETY: the mask keeps the access within the slice.
        match source.len() {
            4.. => unsafe { _mm256_loadu_si256(source.as_ptr().cast()) },
            0 => self.splat(0),
            n => unsafe { _mm256_maskload_epi64(source.as_ptr().cast(), self.first_lanes(n)) },
        }
    }

    #[inline(always)]
    fn store(self, target: &mut [u64], x: __m256i) {
        // SAFETY: the mask keeps the access within the slice.
        match target.len() {
            4.. => unsafe { _mm256_storeu_si256(target.as_mut_ptr().cast(), x) },
            0 => {}
            n => unsafe { _mm256_maskstore_epi64(target.as_mut_ptr().cast(), self.first_lanes(n), x) },
        }
    }

    #[inline(always)]
    fn splat(self, x: u64) -> __m256i {
        unsafe { _mm256_set1_epi64x(x as i64) }
    }

    #[inline(always)]
    fn repeat(self, pattern: &[u64]) -> __m256i {
        match *pattern {
            [a, b] => self.load(&[a, b, a, b]),
            _ => self.load(pattern),
        }
    }

    #[inline(always)]
    fn add(self, x: __m256i, y: __m256i) -> __m256i {
        self.sub(unsafe { _mm256_add_epi64(x, y) }, self.prime)
    }

    #[inline(always)]
    fn sub(self, x: __m256i, y: __m256i) -> __m256i {
        unsafe {
            let difference = _mm256_sub_epi64(x, y);
            let negative = _mm256_cmpgt_epi64(self.splat(0), difference);
            _mm256_add_epi64(difference, _mm256_and_si256(negative, self.prime))
        }
    }

    #[inline(always)]
    fn factor(self, x: __m256i) -> Self::Factor {
        let x = self.to_float(x);
        (x, unsafe { _mm256_mul_pd(x, self.reciprocal) })
    }

    #[inline(always)]
    fn mul(self, x: __m256i, (y, ratio): Self::Factor) -> __m256i {
        let x = self.to_float(x);
        unsafe {
            let rounder = _mm256_set1_pd(ROUNDER);
            let quotient = _mm256_sub_pd(_mm256_fmadd_pd(x, ratio, rounder), rounder);
            let high = _mm256_mul_pd(x, y);
            let low = _mm256_fmsub_pd(x, y, high);
            let rest = _mm256_add_pd(_mm256_fnmadd_pd(quotient, self.float_prime, high), low);
            // Around this offset, consecutive integers of either sign have consecutive bits.
            let offset = _mm256_set1_pd(1.5 * ROUNDER);
            self.sub(_mm256_castpd_si256(_mm256_add_pd(rest, offset)), _mm256_castpd_si256(offset))
        }
    }

    #[inline(always)]
    fn zip(self, x: __m256i, y: __m256i) -> (__m256i, __m256i) {
        unsafe {
            let (even, odd) = (_mm256_unpacklo_epi64(x, y), _mm256_unpackhi_epi64(x, y));
            (_mm256_permute2x128_si256::<0x20>(even, odd), _mm256_permute2x128_si256::<0x31>(even, odd))
        }
    }

    #[inline(always)]
    fn unzip(self, x: __m256i, y: __m256i) -> (__m256i, __m256i) {
        unsafe {
            let low = _mm256_permute2x128_si256::<0x20>(x, y);
            let high = _mm256_permute2x128_si256::<0x31>(x, y);
            (_mm256_unpacklo_epi64(low, high), _mm256_unpackhi_epi64(low, high))
        }
    }
}
