//! Euclid's algorithm modulo a prime: gcds, Bézout coefficients and resultants.

use std::mem::swap;

use super::half_gcd::{Matrix, half_gcd};
use super::{Poly, Residues, monic, trimmed};
use crate::budget;
use crate::number::Field;

/// The monic gcd.
pub fn gcd<R: Residues>(ring: &R, mut a: Poly<R>, mut b: Poly<R>) -> Poly<R> {
    while b.len() > 1 {
        budget::tick();
        ring.scaled_remainder(&mut a, &b);
        swap(&mut a, &mut b);
        if b.len() >= R::HALF_GCD_LENGTH {
            (a, b) = half_gcd(ring, &a, &b).apply(ring, &a, &b);
        }
    }
    if b.is_empty() { monic(ring, a) } else { vec![1.into()] }
}

/// `[s, t]` of least degrees with `s*a + t*b = 1`, if there are any.
pub fn bezout<R: Residues>(ring: &R, a: &[R::Value], b: &[R::Value]) -> Option<[Poly<R>; 2]> {
    let (mut a, mut b, mut matrix) = (a.to_vec(), b.to_vec(), Matrix::identity());
    while !b.is_empty() {
        matrix.step(ring, &mut a, &mut b);
        if b.len() >= R::HALF_GCD_LENGTH / 4 {
            let half = half_gcd(ring, &a, &b);
            (a, b) = half.apply(ring, &a, &b);
            matrix = half.after(ring, &matrix);
        }
    }
    let [unit] = &a[..] else { return None };
    let (inverse, [mut row, _]) = (ring.invert(unit), matrix.0);
    row.iter_mut().for_each(|entry| ring.multiply_by(entry, &inverse));
    Some(row)
}

/// Sylvester's determinant for the degrees that the lengths show, even with leading zeros.
pub fn resultant(field: &Field, a: Vec<u64>, b: Vec<u64>) -> u64 {
    let (m, n) = (a.len() - 1, b.len() - 1);
    if m == 0 || n == 0 {
        return field.mul(field.pow(a[0], n as u64), field.pow(b[0], m as u64));
    }
    let (a_lead, b_lead) = (a[m], if n % 2 == 1 { field.neg(b[n]) } else { b[n] });
    let (mut a, mut b) = (trimmed(a), trimmed(b));
    if a.is_empty() || b.is_empty() {
        return 0;
    }
    let power = |base, exponent: usize| field.pow(base, exponent as u64);
    let mut numerator = field.mul(power(b_lead, m + 1 - a.len()), power(a_lead, n + 1 - b.len()));
    // Scaling a remainder scales the resultant once for each degree that is still to fall.
    let (mut scales, mut denominator) = (1, 1);
    while b.len() > 1 {
        budget::tick();
        let length = a.len();
        scales = field.mul(scales, field.scaled_remainder(&mut a, &b));
        if a.is_empty() {
            return 0;
        }
        if length.is_multiple_of(2) && b.len().is_multiple_of(2) {
            numerator = field.neg(numerator);
        }
        numerator = field.mul(numerator, power(b[b.len() - 1], length - a.len()));
        denominator = field.mul(denominator, power(scales, b.len() - a.len()));
        swap(&mut a, &mut b);
    }
    field.mul(field.mul(numerator, power(b[0], a.len() - 1)), field.inverse(denominator))
}
