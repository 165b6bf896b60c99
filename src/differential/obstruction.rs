//! Why a reduced differential has no elementary integral.
//!
//! By Liouville's theorem, what Hermite's reduction leaves on a curve must be a sum of constants
//! times logarithmic derivatives, whose poles are simple. Risch, The solution of the problem of
//! integration in finite terms, 1970.

use super::cartier::{Certainty, Residual};
use super::{Power, Reduced};
use crate::number::{Integer, gcd_words};
use crate::poly::field::Fraction;

#[derive(Clone)]
pub enum Obstruction {
    /// The weight is no algebraic function, so the integral would be a fraction times it.
    Transcendental,
    /// A pole at infinity that is not simple.
    MultiplePole,
    /// A differential of the first kind, which has no pole at all.
    NoPole,
    /// The order of the divisor of the residues would be at most `bound`, and a multiple of each prime.
    InfiniteOrder { bound: Integer, primes: Vec<u64> },
}

impl Obstruction {
    /// `None` if the differential may have an elementary integral. The constants must be faithful.
    pub fn of(reduced: &Reduced, powers: &[Power], certainty: Certainty) -> Option<Self> {
        if reduced.is_complete() || powers.is_empty() {
            return None;
        }
        let Some(orders) = powers.iter().map(Power::order).collect::<Option<Vec<i64>>>() else {
            return Some(Self::Transcendental);
        };
        // Only then is the weight part of an integral basis, and the rest without a derivative in it.
        let is_lowered = |power: &Power| power.exponent.as_number().is_some_and(|own| own.ceil().is_zero());
        let rest = powers.iter().all(is_lowered).then(|| reduced.rest())?;
        let (above, below) = rest.split(super::X);
        let excess = Fraction::from(below.degree() as i64 - above.degree() as i64 - 1) - Power::total(powers);
        match excess.as_number()?.signum() {
            -1 => return Some(Self::MultiplePole),
            1 if reduced.simple.is_empty() => return Some(Self::NoPole),
            _ => {}
        }
        let sheets = orders.iter().try_fold(1u64, |all, order| {
            (all / gcd_words(all, order.unsigned_abs())).checked_mul(order.unsigned_abs())
        })?;
        let (bound, primes) = Residual::new(&rest, powers, sheets)?.refute(certainty)?;
        Some(Self::InfiniteOrder { bound, primes })
    }
}
