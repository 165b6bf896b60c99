//! Bivariate images of a polynomial at the successive powers of a point.

use crate::budget;
use crate::number::Field;
use crate::poly::Sparse;
use crate::poly::sparse::Exponents;

/// A polynomial with its exponents unpacked, one column a variable.
pub struct Table<'a> {
    polynomial: &'a Sparse,
    pub degrees: Exponents,
    columns: Vec<Vec<u32>>,
}

impl<'a> Table<'a> {
    pub fn new(polynomial: &'a Sparse) -> Self {
        let degrees = polynomial.degrees();
        let column = |v: usize| match degrees[v] {
            0 => Vec::new(),
            _ => polynomial.exponents_of(v).map(|e| e as u32).collect(),
        };
        Self { polynomial, columns: (0..degrees.len()).map(column).collect(), degrees }
    }

    pub fn degree(&self, variable: usize) -> usize {
        self.degrees.get(variable).map_or(0, |&d| d as usize)
    }

    pub fn residues(&self, field: &Field) -> Vec<u64> {
        self.polynomial.values.iter().map(|value| field.reduce(value)).collect()
    }

    /// Empty if the variable does not occur.
    fn column(&self, variable: usize) -> &[u32] {
        self.columns.get(variable).map_or(&[], Vec::as_slice)
    }

    /// Multiplies the value of each term by its powers of the given coordinates.
    pub fn weigh(&self, field: &Field, values: &mut [u64], point: impl Iterator<Item = (usize, u64)>) {
        for (variable, coordinate) in point {
            budget::tick();
            let powers: Vec<u64> = field.powers(coordinate).take(self.degree(variable) + 1).collect();
            let weights: Vec<u64> = self.column(variable).iter().map(|&e| powers[e as usize]).collect();
            field.mul_pointwise(values, &weights);
        }
    }
}

/// The terms with the same exponents of the two variables that are kept.
pub struct Cell {
    pub exponents: [usize; 2],
    end: usize,
}

/// A polynomial in the main variable and one more.
pub struct Bivariate<'a> {
    /// The degrees of the polynomial that this is an image of.
    pub degrees: [usize; 2],
    pub cells: &'a [Cell],
    pub values: Vec<u64>,
}

impl Bivariate<'_> {
    /// The coefficients of the main variable at some nodes, given all powers of the nodes.
    pub fn evaluate(&self, field: &Field, powers: &[Vec<u64>]) -> Vec<Vec<u64>> {
        let mut rows = vec![vec![0; powers[0].len()]; self.degrees[0] + 1];
        for (cell, &value) in self.cells.iter().zip(&self.values) {
            budget::tick();
            field.add_scaled(&mut rows[cell.exponents[0]], &powers[cell.exponents[1]], value);
        }
        rows
    }
}

/// The terms in order of their cells, each with the ratio that takes it to the next point.
pub struct Progression {
    degrees: [usize; 2],
    cells: Vec<Cell>,
    values: Vec<u64>,
    ratios: Vec<u64>,
}

impl Progression {
    pub fn new(table: &Table, kept: [usize; 2], values: &[u64], ratios: &[u64]) -> Self {
        let degrees = kept.map(|v| table.degree(v));
        let columns = kept.map(|v| table.column(v));
        let exponents = |i: usize| columns.map(|column| column.get(i).map_or(0, |&e| e as usize));
        let mut order: Vec<usize> = (0..values.len()).collect();
        for side in [1, 0] {
            order = counting_sort(&order, degrees[side], |i| exponents(i)[side]);
        }
        let mut end = 0;
        let cells = order.chunk_by(|&i, &j| exponents(i) == exponents(j)).map(|like| {
            end += like.len();
            Cell { exponents: exponents(like[0]), end }
        });
        let [values, ratios] = [values, ratios].map(|list| order.iter().map(|&i| list[i]).collect());
        Self { degrees, cells: cells.collect(), values, ratios }
    }

    /// The rough nanoseconds to make one image and solve for it.
    pub fn cost(&self) -> usize {
        self.values.len() + 30 * (self.degrees[0] + 1) * (self.degrees[1] + 1)
    }

    /// The images at the powers of the point, after the first `skipped`.
    pub fn images<'a>(&'a self, field: &'a Field, skipped: usize) -> impl Iterator<Item = Bivariate<'a>> {
        let mut terms = self.values.clone();
        if skipped > 0 {
            field.mul_pointwise(&mut terms, &field.pow_pointwise(&self.ratios, skipped as u64));
        }
        std::iter::repeat_with(move || {
            budget::poll();
            field.mul_pointwise(&mut terms, &self.ratios);
            let mut start = 0;
            let sum = |cell: &Cell| field.sum(&terms[std::mem::replace(&mut start, cell.end)..cell.end]);
            Bivariate { degrees: self.degrees, cells: &self.cells, values: self.cells.iter().map(sum).collect() }
        })
    }
}

fn counting_sort(items: &[usize], largest: usize, key: impl Fn(usize) -> usize) -> Vec<usize> {
    let mut starts = vec![0; largest + 2];
    items.iter().for_each(|&item| starts[key(item) + 1] += 1);
    (1..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
    let mut sorted = vec![0; items.len()];
    for &item in items {
        let place = &mut starts[key(item)];
        sorted[*place] = item;
        *place += 1;
    }
    sorted
}
