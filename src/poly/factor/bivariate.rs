//! Linear Hensel lifting of univariate factors to power series in a second variable, modulo a prime.
//! Bernardin, On bivariate Hensel lifting and its parallelization.

use crate::budget;
use crate::number::Field;
use crate::poly::modular::{self, trimmed};

/// Coefficients of rising powers of the second variable, each a polynomial in the first.
pub type Series = Vec<Vec<u64>>;

/// The factors of `f`, each scaled to the leading coefficient of `f`, from their constant terms.
/// Fails unless those are coprime and keep the degree of `f`.
pub fn lift(field: &Field, f: &Series, starts: &[&[u64]]) -> Option<Vec<Series>> {
    let lead: Vec<u64> = f.iter().map(|row| row[row.len() - 1]).collect();
    let lead = Some(trimmed(lead)).filter(|lead| lead.first().is_some_and(|&c| c != 0))?;
    let monic = divide_by_series(field, f, &lead);
    let mut factors: Vec<Series> = Vec::new();
    let mut inverses = Vec::new();
    for start in starts {
        let factor = modular::monic(field, Some(start.to_vec()).filter(|start| start.last() != Some(&0))?);
        let (others, remainder) = modular::divide(field, monic[0].clone(), &factor);
        remainder.is_empty().then_some(())?;
        let [inverse, _] = modular::bezout(field, &modular::remainder(field, others, &factor), &factor)?;
        inverses.push(inverse);
        factors.push(vec![factor]);
    }
    // `prefixes[j]` is the product of the factors up to `j`.
    let mut prefixes: Vec<Series> = vec![factors[0].clone()];
    for (j, factor) in factors[1..].iter().enumerate() {
        prefixes.push(vec![modular::multiply(field, &prefixes[j][0], &factor[0])]);
    }
    for (order, target) in monic.iter().enumerate().skip(1) {
        // The next coefficient of each prefix, as it would be without corrections.
        prefixes[0].push(Vec::new());
        for j in 1..factors.len() {
            budget::poll();
            let mut sum = vec![0; prefixes[j][0].len()];
            for (left, right) in prefixes[j - 1][1..].iter().zip(factors[j].iter().rev()) {
                field.add_product(&mut sum, left, right);
            }
            prefixes[j].push(trimmed(sum));
        }
        let error = modular::subtract(field, target.clone(), &prefixes[factors.len() - 1][order]);
        let mut change = Vec::new();
        for (j, (factor, inverse)) in factors.iter_mut().zip(&inverses).enumerate() {
            let reduced = modular::remainder(field, error.clone(), &factor[0]);
            let correction = modular::remainder(field, modular::multiply(field, &reduced, inverse), &factor[0]);
            let mut next = vec![0; prefixes[j][0].len()];
            field.add_product(&mut next, &change, &factor[0]);
            field.add_product(&mut next, j.checked_sub(1).map_or(&[1], |i| &prefixes[i][0]), &correction);
            change = trimmed(next);
            prefixes[j][order] = modular::add(field, std::mem::take(&mut prefixes[j][order]), &change);
            factor.push(correction);
        }
    }
    Some(factors.iter().map(|factor| multiply_by_series(field, factor, &lead)).collect())
}

fn divide_by_series(field: &Field, f: &Series, divisor: &[u64]) -> Series {
    let inverse = field.inverse(divisor[0]);
    let mut quotient: Series = Vec::with_capacity(f.len());
    for row in f {
        budget::tick();
        let mut row = row.clone();
        for (earlier, &c) in quotient.iter().rev().zip(&divisor[1..]) {
            field.add_scaled(&mut row, earlier, field.neg(c));
        }
        field.scale(&mut row, inverse);
        quotient.push(row);
    }
    quotient
}

/// Every row of the result is as long as the first.
fn multiply_by_series(field: &Field, f: &Series, factor: &[u64]) -> Series {
    let row = |order: usize| {
        budget::tick();
        let mut sum = vec![0; f[0].len()];
        f[..=order].iter().rev().zip(factor).for_each(|(row, &c)| field.add_scaled(&mut sum, row, c));
        sum
    };
    (0..f.len()).map(row).collect()
}
