//! Matrices of integers, as lists of rows. Each result is found modulo enough primes to pass Hadamard's bound.

mod word;

use crate::budget;
use crate::number::{Field, Integer, Rational, Remainders, parallel};

type Rows = [Vec<Integer>];

/// The rows of the reduced echelon form that are not zero, and the column of each one's pivot.
pub fn reduced_echelon_form(rows: &Rows) -> (Vec<Vec<Rational>>, Vec<usize>) {
    let with_pivots_modulo = |field: Field| {
        let pivots = word::reduce(&field, &mut residues(&field, rows));
        Some((with_pivots(rows, &pivots)?, pivots.columns))
    };
    Field::transform_primes().find_map(with_pivots_modulo).expect("only finitely many primes divide a minor")
}

/// Whether the rank is seen at once to be as great as the sizes allow.
pub fn has_full_rank(rows: &Rows) -> bool {
    let field = Field::transform_prime(0);
    word::reduce(&field, &mut residues(&field, rows)).columns.len() == rows.len().min(rows[0].len())
}

pub fn determinant(rows: &Rows) -> Integer {
    let image = |field: &Field, mut matrix: word::Matrix| {
        let pivots = word::reduce(field, &mut matrix);
        Some(vec![if pivots.columns.len() == rows.len() { pivots.determinant } else { 0 }])
    };
    lift(rows, image).swap_remove(0)
}

/// The coefficients of `det(x - m)`, rising.
pub fn characteristic_polynomial(rows: &Rows) -> Vec<Integer> {
    lift(rows, |field, matrix| Some(word::characteristic_polynomial(field, matrix)))
}

/// `None` if the pivots come from a prime that hides a true one.
fn with_pivots(rows: &Rows, pivots: &word::Pivots) -> Option<Vec<Vec<Rational>>> {
    let (width, rank) = (rows[0].len(), pivots.columns.len());
    let free: Vec<usize> = (0..width).filter(|column| pivots.columns.binary_search(column).is_err()).collect();
    let mut form = vec![vec![Rational::ZERO; width]; rank];
    form.iter_mut().zip(&pivots.columns).for_each(|(row, column)| row[*column] = Rational::ONE);
    if free.is_empty() {
        return Some(form);
    }
    let pivots_first =
        |row: &usize| pivots.columns.iter().chain(&free).map(|column| rows[*row][*column].clone()).collect();
    let (numerators, denominator) = by_cramers_rule(&pivots.rows.iter().map(pivots_first).collect::<Vec<_>>());
    let numerator = |pivot: usize, place: usize| &numerators[pivot * free.len() + place];
    let is_spanned = |row: &Vec<Integer>| {
        free.iter().enumerate().all(|(place, column)| {
            budget::poll();
            let terms = pivots.columns.iter().enumerate().map(|(pivot, at)| &row[*at] * numerator(pivot, place));
            terms.fold(Integer::ZERO, |sum, term| sum + term) == &row[*column] * &denominator
        })
    };
    let starts_at_its_pivot = |pivot: usize| {
        (0..free.partition_point(|column| *column < pivots.columns[pivot]))
            .all(|place| numerator(pivot, place).is_zero())
    };
    let mut others = (0..rows.len()).filter(|row| !pivots.rows.contains(row));
    if !(0..rank).all(starts_at_its_pivot) || !others.all(|row| is_spanned(&rows[row])) {
        return None;
    }
    for (index, entry) in fractions(&numerators, &denominator).into_iter().enumerate() {
        form[index / free.len()][free[index % free.len()]] = entry;
    }
    Some(form)
}

/// For the rows `[a | b]` with `a` square and regular: the entries of `det(a)*a^-1*b`, row by row, and `det(a)`.
fn by_cramers_rule(rows: &Rows) -> (Vec<Integer>, Integer) {
    let size = rows.len();
    let image = |field: &Field, mut matrix: word::Matrix| {
        let pivots = word::reduce(field, &mut matrix);
        let mut entries: Vec<u64> = matrix.iter().flat_map(|row| &row[size..]).copied().chain([1]).collect();
        field.scale(&mut entries, pivots.determinant);
        pivots.columns.into_iter().eq(0..size).then_some(entries)
    };
    let mut numerators = lift(rows, image);
    let denominator = numerators.pop().unwrap_or(Integer::ONE);
    (numerators, denominator)
}

/// What a numerator shares with the denominator, their product does too. That is mostly small, so one
/// long gcd serves for many.
fn fractions(numerators: &[Integer], denominator: &Integer) -> Vec<Rational> {
    const NUMERATORS_FOR_A_GCD: usize = 64;
    let reduce = |chunk: &[Integer]| {
        budget::poll();
        let nonzero = chunk.iter().filter(|numerator| !numerator.is_zero());
        let shared =
            nonzero.fold(Integer::ONE, |product, next| (product * next).mod_floor(&denominator.abs())).gcd(denominator);
        let in_lowest_terms = |numerator: &Integer| {
            let common = numerator.gcd(&shared) * Integer::from(denominator.signum());
            match numerator.is_zero() {
                true => Rational::ZERO,
                false => Rational::from_coprime(numerator.div_exact(&common), denominator.div_exact(&common)),
            }
        };
        chunk.iter().map(in_lowest_terms).collect::<Vec<_>>()
    };
    let cost = numerators.len() as u64 * denominator.bits();
    parallel::map(numerators.chunks(NUMERATORS_FOR_A_GCD), cost, reduce).into_iter().flatten().collect()
}

fn residues(field: &Field, rows: &Rows) -> word::Matrix {
    rows.iter().inspect(|_| budget::poll()).map(|row| row.iter().map(|entry| field.reduce(entry)).collect()).collect()
}

/// The product of `1 + |row|` bounds each minor, and each sum of the principal minors of one order.
fn bits_of_minors(rows: &Rows) -> u64 {
    let bits_of_row = |row: &Vec<Integer>| {
        budget::poll();
        let square = row.iter().fold(Integer::ZERO, |sum, entry| sum + entry * entry);
        (square.root(2) + Integer::from(2)).log2()
    };
    rows.iter().map(bits_of_row).sum::<f64>().ceil() as u64 + 1
}

/// The integers, bounded as the minors are, whose residues `image` gives. It may refuse finitely many primes.
fn lift(rows: &Rows, image: impl Fn(&Field, word::Matrix) -> Option<Vec<u64>> + Sync) -> Vec<Integer> {
    // Remaindering needs a modulus of four times the values.
    let count = Field::primes_for(bits_of_minors(rows) + 3);
    let cost = (rows.len().pow(2) * rows.first().map_or(0, Vec::len) * count) as u64;
    let (mut primes, mut fields, mut images) = (Field::transform_primes(), Vec::new(), Vec::new());
    while fields.len() < count {
        let batch = primes.by_ref().take(count - fields.len());
        let found = parallel::map(batch, cost, |field| image(&field, residues(&field, rows)).map(|own| (field, own)));
        for (field, image) in found.into_iter().flatten() {
            fields.push(field);
            images.push(image);
        }
    }
    Remainders::new(&fields).combine(images)
}
