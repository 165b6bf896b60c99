//! The resultant in one variable, modulo enough primes for Hadamard's bound.

use crate::number::{Field, Integer, Remainders, parallel};
use crate::poly::{Dense, modular};

/// So many residues of the inputs are held at a time.
const BATCH_WORDS: usize = 1 << 20;

pub fn resultant(a: &Dense, b: &Dense, bits: u64) -> Integer {
    let fields: Vec<Field> = Field::transform_primes().take(Field::primes_for(bits)).collect();
    let length = a.degree() + b.degree();
    let cost = (fields.len() * (a.degree() * b.degree() / 4 + 50 * length)) as u64;
    let batches =
        parallel::ranges(fields.len(), cost).flat_map(|range| fields[range].chunks(BATCH_WORDS.div_ceil(length)));
    let rows = parallel::map(batches, cost, |batch| {
        let remainders = Remainders::new(batch);
        let [left, right] = [a, b].map(|f| remainders.reduce(f.coefficients()));
        let images = batch.iter().zip(left).zip(right);
        images.map(|((field, a), b)| vec![modular::resultant(field, a, b)]).collect::<Vec<_>>()
    });
    Remainders::new(&fields).combine(rows.concat()).swap_remove(0)
}
