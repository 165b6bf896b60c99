//! Factoring modulo a prime: squarefree parts, then distinct degrees, then equal degrees.

mod distinct_degree;
mod equal_degree;
mod frobenius;
mod kronecker;

use super::Factors;
use crate::error::{Error, Result};
use crate::number::{Field, Integer, Modulus};
use crate::poly::modular::{self, BigModulus, Poly, Residues, WORD_BITS};
use crate::poly::{Dense, Sparse};
pub use distinct_degree::DegreeParts;

impl Sparse {
    /// The monic irreducible factors of a polynomial modulo a prime. Coefficients
    /// and the unit lie in `0..prime`.
    pub fn factor_modulo(&self, prime: &Integer) -> Result<Factors> {
        if !prime.is_prime() {
            return Err(Error::math("the modulus must be a prime"));
        }
        let variable = self.variables().pop().unwrap_or(0);
        let Some(dense) = self.to_dense(variable) else {
            return kronecker::factor(self, prime);
        };
        Ok(match prime.to_i64().map(i64::unsigned_abs) {
            Some(word) if prime.bits() <= WORD_BITS => factor(&Field::new(word), &dense, variable),
            Some(word) => factor(&Modulus::new(word), &dense, variable),
            None => factor(&BigModulus(prime.clone()), &dense, variable),
        })
    }
}

fn factor<R: Residues>(ring: &R, f: &Dense, variable: usize) -> Factors {
    let image = modular::reduce(ring, f);
    let unit = image.last().map_or(Integer::ZERO, |lead| ring.lift(lead));
    let mut factors = Vec::new();
    for (part, multiplicity) in squarefree(ring, modular::monic(ring, image)) {
        for factor in DegreeParts::new(ring, part).split(ring) {
            factors.push((Sparse::from_dense(modular::lift(ring, &factor), variable), multiplicity));
        }
    }
    Factors::sorted(unit, factors)
}

/// Musser's algorithm. What it leaves is a polynomial in `x^p`, and so a `p`th power.
fn squarefree<R: Residues>(ring: &R, mut f: Poly<R>) -> Vec<(Poly<R>, u64)> {
    let (mut parts, mut scale) = (Vec::new(), 1u64);
    while f.len() > 1 {
        let mut repeated = modular::gcd(ring, f.clone(), modular::derivative(ring, &f));
        let mut radical = modular::divide(ring, f, &repeated).0;
        let mut multiplicity = 0;
        while radical.len() > 1 {
            multiplicity += scale;
            let higher = modular::gcd(ring, repeated.clone(), radical.clone());
            if higher.len() < radical.len() {
                parts.push((modular::divide(ring, radical, &higher).0, multiplicity));
            }
            (repeated, radical) = (modular::divide(ring, repeated, &higher).0, higher);
        }
        let prime = ring.modulus().to_u64().unwrap_or(u64::MAX);
        f = repeated.into_iter().step_by(prime as usize).collect();
        scale = scale.saturating_mul(prime);
    }
    parts
}
