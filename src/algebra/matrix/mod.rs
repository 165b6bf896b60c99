//! Matrices of formulas, as lists of rows of one length. Those of numbers are worked modulo primes,
//! and the others without fractions, as polynomials in their kernels.

mod characteristic;
mod determinant;
mod echelon;
mod product;
#[cfg(test)]
mod tests;

pub use characteristic::characteristic_polynomial;
pub use determinant::determinant;
pub use echelon::{rank, reduced_echelon_form};
pub use product::product_of_numbers;

use super::constants::neat;
use super::simplify;
use crate::error::Result;
use crate::expr::compact::{compact, smallest};
use crate::expr::{Expr, Kernels};
use crate::number::Integer;
use crate::poly::Sparse;
use crate::poly::field::{Fraction, linear};

type Rows = [Vec<Expr>];

/// With fewer rows or columns, the work on primes is not repaid.
const SMALLEST_MODULAR: usize = 5;

/// The numerators over the least common denominator, and that denominator, if all are numbers.
fn integers(entries: &[Expr]) -> Option<(Vec<Integer>, Integer)> {
    let numbers: Vec<_> = entries.iter().map(Expr::as_number).collect::<Option<_>>()?;
    let fractions = numbers.iter().filter(|number| !number.is_integer());
    let common = fractions.fold(Integer::ONE, |common, number| common.lcm(&number.denom()));
    Some((numbers.iter().map(|number| number.numer() * common.div_exact(&number.denom())).collect(), common))
}

/// Each row times its common denominator, and those denominators, if the modular methods apply.
fn integer_rows(rows: &Rows) -> Option<(Vec<Vec<Integer>>, Vec<Integer>)> {
    let is_large = rows.len() >= SMALLEST_MODULAR && rows[0].len() >= SMALLEST_MODULAR;
    is_large.then(|| rows.iter().map(|row| integers(row)).collect())?
}

/// The kernels of a matrix, in which its entries are fractions.
struct Entries(Kernels);

impl Entries {
    fn of(rows: &Rows) -> Result<Self> {
        rows.iter().flatten().try_for_each(Expr::require_no_hidden_pole)?;
        Ok(Self(Kernels::of_fractions(rows.iter().flatten())))
    }

    /// The numerators over the least common denominator, and that denominator.
    fn polynomials(&self, entries: &[Expr]) -> Result<(Vec<Sparse>, Sparse)> {
        let fractions: Vec<Fraction> = entries.iter().map(|entry| self.0.fraction(entry)).collect::<Result<_>>()?;
        Ok(linear::over_common_denominator(&fractions))
    }

    /// Kernels may be related, so a polynomial in them may be zero without looking it.
    fn is_zero(&self, entry: &Sparse) -> Result<bool> {
        if entry.is_constant() { Ok(entry.is_zero()) } else { self.0.to_expr(entry.clone()).is_generically_zero() }
    }

    fn as_it_stands(&self, value: &Fraction) -> Expr {
        let [above, below] = [value.numerator(), value.denominator()].map(|part| self.0.to_expr(part.into_owned()));
        if below.as_number().is_some() { (above / below).distribute() } else { above / below }
    }

    /// A short form of `above/below`, with the relations between the kernels used.
    fn tidy(&self, above: Sparse, below: Sparse) -> Result<Expr> {
        let value = Fraction::new(above, below);
        let kernels: Vec<&Expr> = value.variables().into_iter().map(|variable| &self.0.list()[variable]).collect();
        let plain = self.as_it_stands(&value).defined()?;
        Ok(match () {
            () if kernels.is_empty() => plain,
            () if kernels.iter().all(|kernel| kernel.as_symbol().is_some()) => {
                smallest([plain, compact(self.0.list(), &value)])
            }
            () if plain.vanishes() == Some(true) => Expr::zero(),
            () if kernels.iter().any(|kernel| kernel.as_unary().is_some()) => simplify(&plain),
            () => neat(&plain),
        })
    }
}

/// The step of Bareiss's elimination. The result is a minor of the matrix, so the division is exact.
fn eliminate(row: &mut [Sparse], pivot_row: &[Sparse], column: usize, previous_pivot: &Sparse) {
    let multiple = row[column].clone();
    for (own, other) in row.iter_mut().zip(pivot_row) {
        crate::budget::tick();
        let cross = &(&*own * &pivot_row[column]) - &(other * &multiple);
        *own = cross.div_exact(previous_pivot).expect("Sylvester's identity makes it exact");
    }
}
