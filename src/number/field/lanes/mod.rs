//! Residues modulo a prime below 2^50, several at a time.
//!
//! Every form estimates the quotient of a product by the prime in floating point. Three roundings
//! of a value below 2^50 and one to an integer err by less than 7/8, so one correction is enough.

#[cfg(target_arch = "x86_64")]
pub mod avx2;
#[cfg(target_arch = "x86_64")]
pub mod avx512;
pub mod portable;

/// Adding this to a smaller float rounds it, and leaves the integer in the low 52 bits.
const ROUNDER: f64 = (1u64 << 52) as f64;
const LOW_BITS: u64 = (1 << 52) - 1;

/// So many halves of products, of 52 bits each, fit a word.
pub const ACCUMULATED: usize = 2048;

pub trait Lanes: Copy {
    const WIDTH: usize;
    type Vector: Copy;
    /// A vector made ready to multiply by.
    type Factor: Copy;

    /// The first words of `source`, and zeros if there are too few.
    fn load(self, source: &[u64]) -> Self::Vector;
    /// Writes as many lanes as fit.
    fn store(self, target: &mut [u64], x: Self::Vector);
    fn splat(self, x: u64) -> Self::Vector;
    /// Fills the lanes with copies of `pattern`, whose length is a power of two from 2 to the width.
    fn repeat(self, pattern: &[u64]) -> Self::Vector;
    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// Right whenever `x - y`, as a signed word, is smaller than the prime in magnitude.
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn factor(self, x: Self::Vector) -> Self::Factor;
    /// Here `x` may be any value below 2^50.
    fn mul(self, x: Self::Vector, factor: Self::Factor) -> Self::Vector;
    /// Adds a product to a sum that starts as zeros and is reduced only by `settle`.
    #[inline(always)]
    fn accumulate(self, [sum, spare]: [Self::Vector; 2], x: Self::Vector, y: Self::Vector) -> [Self::Vector; 2] {
        [self.add(sum, self.mul(x, self.factor(y))), spare]
    }
    /// The residue of a sum of at most [`ACCUMULATED`] products.
    #[inline(always)]
    fn settle(self, [sum, _]: [Self::Vector; 2]) -> Self::Vector {
        sum
    }
    /// Interleaves the lanes: `x0 y0 x1 y1 ...`.
    fn zip(self, x: Self::Vector, y: Self::Vector) -> (Self::Vector, Self::Vector);
    fn unzip(self, x: Self::Vector, y: Self::Vector) -> (Self::Vector, Self::Vector);
}

/// An instruction set. A value exists only if the processor has it, which the kernels rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Backend {
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    Portable,
}

impl Backend {
    /// What this processor has, fastest first.
    pub(super) fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = {
            use std::arch::is_x86_feature_detected as has;
            let avx512 = has!("avx512f") && has!("avx512dq") && has!("avx512ifma");
            let avx2 = has!("avx2") && has!("fma");
            [avx512.then_some(Self::Avx512), avx2.then_some(Self::Avx2)]
        };
        #[cfg(not(target_arch = "x86_64"))]
        let vector: [Option<Self>; 0] = [];
        vector.into_iter().flatten().chain([Self::Portable])
    }
}

/// Runs a closure, which must be always inlined, with its loops compiled for the widest vectors.
#[inline]
pub fn with_vectors<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512f,avx512dq")]
    fn avx512<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn avx2<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
    match Backend::available().next() {
        // SAFETY: `Backend::available` found these features.
        #[cfg(target_arch = "x86_64")]
        Some(Backend::Avx512) => unsafe { avx512(work) },
        // SAFETY: `Backend::available` found these features.
        #[cfg(target_arch = "x86_64")]
        Some(Backend::Avx2) => unsafe { avx2(work) },
        _ => work(),
    }
}

/// Defines methods of `Field`, each compiled once for each instruction set from a kernel that is
/// generic over [`Lanes`] and always inlined.
macro_rules! vectorised {
    ($($(#[$doc:meta])* $vis:vis fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {
        impl $crate::number::Field {$(
            $(#[$doc])*
            #[inline]
            $vis fn $name(&self, $($argument: $type),*) $(-> $result)? {
                use $crate::number::{Field, field::lanes};
                #[cfg(target_arch = "x86_64")]
                #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
                fn avx512(field: &Field, $($argument: $type),*) $(-> $result)? {
                    $name(lanes::avx512::Avx512::new(field), $($argument),*)
                }
                #[cfg(target_arch = "x86_64")]
                #[target_feature(enable = "avx2,fma")]
                fn avx2(field: &Field, $($argument: $type),*) $(-> $result)? {
                    $name(lanes::avx2::Avx2::new(field), $($argument),*)
                }
                fn portable(field: &Field, $($argument: $type),*) $(-> $result)? {
                    $name(lanes::portable::Portable::new(field), $($argument),*)
                }
                match self.backend {
                    // SAFETY: `Backend::available` found these features.
                    #[cfg(target_arch = "x86_64")]
                    lanes::Backend::Avx512 => unsafe { avx512(self, $($argument),*) },
                    // SAFETY: `Backend::available` found these features.
                    #[cfg(target_arch = "x86_64")]
                    lanes::Backend::Avx2 => unsafe { avx2(self, $($argument),*) },
                    lanes::Backend::Portable => portable(self, $($argument),*),
                }
            }
        )*}
    };
}

pub(super) use vectorised;
