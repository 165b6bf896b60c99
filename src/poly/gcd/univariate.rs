//! The modular gcd in one variable, with more primes until a candidate divides.
//! Von zur Gathen and Gerhard, Modern Computer Algebra, section 6.7.

use crate::number::{Field, Remainders, max_bits, parallel};
use crate::poly::{Dense, modular};

/// A candidate is tried once its coefficients leave this many bits of the modulus unused.
const SLACK_BITS: u64 = 8;

/// The gcd and the cofactors of primitive polynomials, or `None` if they are coprime.
pub fn gcd(a: &Dense, b: &Dense) -> Option<[Dense; 3]> {
    let lead = a.leading_coefficient().gcd(b.leading_coefficient());
    let mut primes = Field::transform_primes().filter(|field| field.reduce(&lead) != 0);
    let mut images: Vec<(Field, Vec<u64>)> = Vec::new();
    loop {
        let batch: Vec<Field> = primes.by_ref().take((images.len() / 4).max(1) * images.len().clamp(1, 2)).collect();
        let remainders = Remainders::new(&batch);
        let [left, right] = [a, b].map(|f| remainders.reduce(f.coefficients()));
        let cost = (batch.len() * a.degree() * (b.degree().min(4000) / 8 + 30)) as u64;
        images.extend(parallel::map(batch.iter().zip(left).zip(right), cost, |((field, a), b)| {
            let mut image = modular::gcd(field, modular::trimmed(a), modular::trimmed(b));
            field.scale(&mut image, field.reduce(&lead));
            (*field, image)
        }));
        let length = images.iter().map(|(_, image)| image.len()).min().filter(|&length| length > 1)?;
        images.retain(|(_, image)| image.len() == length);
        let candidate = match [a, b].into_iter().find(|f| f.degree() + 1 == length && images.len() == 1) {
            Some(input) => input.clone(),
            None => {
                let (fields, rows): (Vec<Field>, _) = images.iter().cloned().unzip();
                let remainders = Remainders::new(&fields);
                let coefficients = remainders.combine(rows);
                if max_bits(&coefficients) + SLACK_BITS > remainders.modulus().bits() {
                    continue;
                }
                Dense::new(coefficients)
            }
        };
        let candidate = candidate.into_primitive();
        if let Some(left) = a.div_exact(&candidate)
            && let Some(right) = b.div_exact(&candidate)
        {
            return Some([candidate, left, right]);
        }
    }
}
