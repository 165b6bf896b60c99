//! The primitive remainder sequence, for degrees too high to hold densely.

use crate::number::{Field, Integer};
use crate::poly::Sparse;
use crate::poly::modular::{self, Quotient};

/// Past this gap in degree, a remainder may be huge, so a test modulo a prime comes first.
const WIDE_GAP: u64 = 1000;
/// Up to this degree, a divisor is worth holding densely for a test modulo a prime.
const TESTED_DEGREE: u64 = 10_000;

pub fn gcd(a: &Sparse, b: &Sparse, variable: usize) -> Sparse {
    let content = a.content_in(variable).gcd(&b.content_in(variable));
    let (mut a, mut b) = (a.primitive_in(variable), b.primitive_in(variable));
    while b.contains(variable) {
        let is_far = a.degree(variable) > b.degree(variable).saturating_add(WIDE_GAP);
        if is_far && proved_coprime(&a, &b, variable) {
            return content;
        }
        let remainder = a.pseudo_remainder(&b, variable);
        (a, b) = (b, remainder.primitive_in(variable));
    }
    if b.is_zero() { a * content } else { content }
}

/// Looks at the images modulo a prime, where powers cannot grow.
fn proved_coprime(a: &Sparse, b: &Sparse, variable: usize) -> bool {
    if b.degree(variable) > TESTED_DEGREE {
        return false;
    }
    let field = Field::transform_prime(0);
    let point: Vec<u64> =
        field.powers(field.value() / 3).skip(1).take(a.degrees().len().max(b.degrees().len())).collect();
    let value = |c: &Sparse| {
        let term =
            |i| c.powers(i).fold(field.reduce(c.coefficient(i)), |t, (v, e)| field.mul(t, field.pow(point[v], e)));
        (0..c.len()).fold(0, |sum, i| field.add(sum, term(i)))
    };
    let mut modulus = vec![0; b.degree(variable) as usize + 1];
    b.coefficients(variable).iter().for_each(|(k, c)| modulus[*k as usize] = value(c));
    if modulus.last() == Some(&0) {
        return false;
    }
    let quotient = Quotient::new(&field, modulus);
    let image = a.coefficients(variable).iter().fold(Vec::new(), |sum, (k, c)| {
        let power = quotient.pow(&[0, 1], &Integer::from(*k));
        modular::add(&field, sum, &modular::multiply(&field, &power, &[value(c)]))
    });
    modular::gcd(&field, quotient.modulus, image).len() == 1
}
