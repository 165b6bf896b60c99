//! Several variables modulo a prime, by Kronecker's substitution: the factors are among the
//! products of the factors of one polynomial in one variable.

use crate::budget::{self, Size};
use crate::error::Result;
use crate::number::Integer;
use crate::poly::{Factors, Sparse};

/// Each variable with its degree. The first is the most significant digit of an exponent.
struct Digits(Vec<(usize, u64)>);

impl Digits {
    fn pack(&self, p: &Sparse) -> Sparse {
        let exponent =
            |term| self.0.iter().fold(0, |high, (variable, degree)| high * (degree + 1) + p.exponent(term, *variable));
        Sparse::from_terms((0..p.len()).map(|term| (p.coefficient(term).clone(), vec![(0, exponent(term))])))
    }

    fn unpack(&self, image: &Sparse) -> Sparse {
        let powers = |mut rest: u64| {
            let digit = |(variable, degree): &(usize, u64)| {
                let power = rest % (degree + 1);
                rest /= degree + 1;
                (*variable, power)
            };
            self.0.iter().rev().map(digit).collect()
        };
        Sparse::from_terms(
            (0..image.len()).map(|term| (image.coefficient(term).clone(), powers(image.exponent(term, 0)))),
        )
    }
}

fn reduced(p: &Sparse, prime: &Integer) -> Sparse {
    Sparse::from_terms((0..p.len()).map(|term| (p.coefficient(term).mod_floor(prime), p.powers(term).collect())))
}

pub fn factor(p: &Sparse, prime: &Integer) -> Result<Factors> {
    let p = reduced(p, prime);
    let digits = Digits(p.variables().into_iter().map(|variable| (variable, p.degree(variable))).collect());
    budget::require(
        Size::DenseDegree,
        digits.0.iter().fold(1u64, |all, digit| all.saturating_mul(digit.1.saturating_add(1))),
    );
    let Factors { unit, factors: mut pieces } = digits.pack(&p).factor_modulo(prime)?;
    let product = |powers: &mut dyn Iterator<Item = (&Sparse, u64)>| {
        let copies = powers.flat_map(|(piece, power)| std::iter::repeat_n(piece, power as usize));
        digits.unpack(&copies.fold(Sparse::one(), |all, piece| reduced(&(&all * piece), prime)))
    };
    let mut factors: Vec<(Sparse, u64)> = Vec::new();
    let mut size = 1;
    while let total @ 1.. = pieces.iter().map(|piece| piece.1).sum::<u64>() {
        size = if 2 * size > total { total } else { size };
        // Two parts multiply as their images do if no digit carries.
        let mut splits = |taken: &[u64]| {
            budget::poll();
            let own = product(&mut pieces.iter().zip(taken).map(|(piece, power)| (&piece.0, *power)));
            let rest = product(&mut pieces.iter().zip(taken).map(|(piece, power)| (&piece.0, piece.1 - power)));
            let fits = |(variable, degree): &(usize, u64)| {
                own.degree(*variable)
                    + rest.degree(*variable)
                    + factors.iter().map(|f| f.0.degree(*variable) * f.1).sum::<u64>()
                    == *degree
            };
            digits.0.iter().all(fits).then(|| (own, taken.to_vec()))
        };
        let available: Vec<u64> = pieces.iter().map(|piece| piece.1).collect();
        let Some((own, taken)) = first_choice(&available, size, &mut Vec::new(), &mut splits) else {
            size += 1;
            continue;
        };
        pieces.iter_mut().zip(taken).for_each(|(piece, power)| piece.1 -= power);
        match factors.iter_mut().find(|known| known.0 == own) {
            Some(known) => known.1 += 1,
            None => factors.push((own, 1)),
        }
    }
    Ok(Factors { unit, factors })
}

/// Tries each way to take `size` more things, at most `available[k]` of kind `k`.
fn first_choice<T>(
    available: &[u64],
    size: u64,
    taken: &mut Vec<u64>,
    test: &mut impl FnMut(&[u64]) -> Option<T>,
) -> Option<T> {
    let Some((most, others)) = available.split_first() else {
        return test(taken);
    };
    (size.saturating_sub(others.iter().sum())..=size.min(*most)).find_map(|count| {
        taken.push(count);
        let found = first_choice(others, size - count, taken, test);
        taken.pop();
        found
    })
}
