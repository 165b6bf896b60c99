//! Chinese remaindering with any number of transform primes, on a tree of their products.
//! Von zur Gathen and Gerhard, Modern Computer Algebra, section 10.3.

use super::digits::{Digits, MixedRadix};
use super::{Field, Integer, max_bits, parallel};

/// Up to this many primes, the quadratic methods on vectors are faster.
const LEAF_PRIMES: usize = 64;

pub struct Remainders<'a> {
    fields: &'a [Field],
    product: Integer,
    halves: Option<Box<[Self; 2]>>,
}

impl<'a> Remainders<'a> {
    pub fn new(fields: &'a [Field]) -> Self {
        if fields.len() <= LEAF_PRIMES {
            let product = fields.iter().fold(Integer::ONE, |n, field| n * Integer::from(field.value()));
            return Self { fields, product, halves: None };
        }
        let (left, right) = fields.split_at(fields.len() / 2);
        let halves = [left, right].map(Self::new);
        let product = &halves[0].product * &halves[1].product;
        Self { fields, product, halves: Some(Box::new(halves)) }
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Integer {
        &self.product
    }

    /// The residues of `values`, one row a prime.
    pub fn reduce(&self, values: &[Integer]) -> Vec<Vec<u64>> {
        let bits = max_bits(values);
        if values.len() < 8 && bits < 64 {
            let row = |field: &Field| values.iter().map(|n| field.reduce(n)).collect();
            return self.fields.iter().map(row).collect();
        }
        if let Some(halves) = &self.halves {
            let rows = parallel::map(halves.iter(), values.len() as u64 * bits, |half| {
                if bits <= half.product.bits() {
                    return half.reduce(values);
                }
                half.reduce(&values.iter().map(|n| n.mod_floor(&half.product)).collect::<Vec<_>>())
            });
            return rows.into_iter().flatten().collect();
        }
        let digits = Digits::new(values);
        let row = |field| {
            crate::budget::poll();
            let mut row = vec![0; digits.length()];
            digits.reduce_into(field, &mut row);
            row.truncate(values.len());
            row
        };
        self.fields.iter().map(row).collect()
    }

    /// The integers with these residues that are below a quarter of the modulus, where they exist.
    pub fn combine(&self, mut rows: Vec<Vec<u64>>) -> Vec<Integer> {
        if self.halves.is_none() {
            let values = MixedRadix::new(self.fields, rows);
            return values.integers(0..values.length());
        }
        let sums = self.combine_over(&mut rows, &Integer::ONE);
        sums.iter().map(|n| n.mod_symmetric(&self.product)).collect()
    }

    /// Integers that have these residues once multiplied by `cofactor`.
    fn combine_over(&self, rows: &mut [Vec<u64>], cofactor: &Integer) -> Vec<Integer> {
        let Some([left, right]) = self.halves.as_deref() else {
            for (row, field) in rows.iter_mut().zip(self.fields) {
                field.scale(row, field.inverse(field.reduce(cofactor)));
            }
            let values = MixedRadix::new(self.fields, rows.iter_mut().map(std::mem::take).collect());
            return values.integers(0..values.length());
        };
        let cost = rows[0].len() as u64 * self.product.bits();
        let (left_rows, right_rows) = rows.split_at_mut(left.fields.len());
        let tasks = [(left, right, left_rows), (right, left, right_rows)];
        let parts = parallel::map(tasks, cost, |(half, other, rows)| {
            let values = half.combine_over(rows, &(cofactor * &other.product).mod_floor(&half.product));
            values.iter().map(|n| n * &other.product).collect::<Vec<_>>()
        });
        parts[0].iter().zip(&parts[1]).map(|(x, y)| x + y).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn combining_undoes_reducing() {
        let mut random = Random::new(7);
        for count in [1, 2, 5, LEAF_PRIMES, LEAF_PRIMES + 1, 300] {
            let fields: Vec<Field> = Field::transform_primes().take(count).collect();
            let remainders = Remainders::new(&fields);
            let bits = remainders.modulus().bits() - 3;
            let values: Vec<Integer> = (0..=10).map(|i| random.integer(bits * i / 10)).collect();
            let rows = remainders.reduce(&values);
            assert_eq!(rows[count - 1][9], fields[count - 1].reduce(&values[9]));
            assert_eq!(remainders.combine(rows), values);
        }
    }
}
