//! Cantor and Zassenhaus's splitting of a product of irreducibles of one degree.
//!
//! The trace of a random element is a random constant modulo each factor. Its quadratic
//! character, or for the prime 2 the trace itself, tells the factors apart.

use super::frobenius::Frobenius;
use crate::number::Random;
use crate::poly::modular::{self, Poly, Quotient, Residues};

/// `frobenius` is `x^p` modulo a multiple of `f`.
pub fn split<R: Residues>(ring: &R, f: Poly<R>, degree: usize, frobenius: &[R::Value]) -> Vec<Poly<R>> {
    let mut random = Random::new(degree as u64);
    let half_order = ring.modulus() >> 1;
    let (mut factors, mut pending) = (Vec::new(), vec![(f, frobenius.to_vec())]);
    while let Some((f, frobenius)) = pending.pop() {
        if f.len() == degree + 1 {
            factors.push(f);
            continue;
        }
        let quotient = Quotient::new(ring, f.clone());
        let frobenius = if degree > 1 { quotient.reduce(frobenius) } else { Vec::new() };
        let map = (degree > 1).then(|| Frobenius::new(&quotient, &frobenius, degree));
        let divisor = loop {
            let mut trace = modular::random(ring, quotient.degree(), &mut random);
            if let Some(map) = &map {
                let element = trace.clone();
                trace = (1..degree).fold(trace, |sum, _| modular::add(ring, map.apply(&quotient, &sum), &element));
            }
            let character = modular::subtract(ring, quotient.pow(&trace, &half_order), &[1.into()]);
            let divisor = modular::gcd(ring, f.clone(), character);
            if (2..f.len()).contains(&divisor.len()) {
                break divisor;
            }
        };
        pending.push((modular::divide(ring, f, &divisor).0, frobenius.clone()));
        pending.push((divisor, frobenius));
    }
    factors
}
