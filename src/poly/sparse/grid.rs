//! Kronecker's substitution, which numbers the monomials within some degrees in their order.

use super::{Exponents, Layout, Sparse};
use crate::budget;
use crate::number::{Integer, Remainders};

pub struct Grid {
    pub layout: Layout,
    strides: Exponents,
    pub size: usize,
}

impl Grid {
    /// The grid, if it has at most `limit` places.
    pub fn new(degrees: &[u64], limit: u64) -> Option<Self> {
        let (mut strides, mut size) = (Exponents::from_slice(degrees), 1u64);
        for stride in strides.iter_mut().rev() {
            (*stride, size) = (size, size.checked_mul(stride.checked_add(1)?).filter(|&size| size <= limit)?);
        }
        Some(Self { layout: Layout::for_degrees(degrees), strides, size: size as usize })
    }

    /// The place of each variable.
    pub fn strides(&self) -> impl Iterator<Item = usize> {
        self.strides.iter().map(|&stride| stride as usize)
    }

    /// The place of each term, falling.
    pub fn places(&self, p: &Sparse) -> Vec<usize> {
        (0..p.len()).map(|i| p.powers(i).map(|(v, e)| e * self.strides[v]).sum::<u64>() as usize).collect()
    }

    pub fn spread(&self, p: &Sparse) -> Vec<Integer> {
        let places = self.places(p);
        let mut values = vec![Integer::ZERO; places.first().map_or(0, |top| top + 1)];
        places.into_iter().zip(&p.values).for_each(|(place, value)| values[place] = value.clone());
        values
    }

    /// Appends a term to a polynomial with the layout of the grid.
    #[inline]
    pub fn push(&self, target: &mut Sparse, place: usize, value: Integer) {
        let mut rest = place as u64;
        let digit = |stride: &u64| {
            let exponent = rest / stride;
            rest %= stride;
            exponent
        };
        target.push_powers(self.strides.iter().map(digit).enumerate(), value);
    }

    /// Appends the terms from place `first` on, given by a rising row of residues for each prime.
    pub fn push_residues(&self, target: &mut Sparse, first: usize, mut rows: Vec<Vec<u64>>, remainders: &Remainders) {
        let places: Vec<usize> = (0..rows[0].len()).rev().filter(|&k| rows.iter().any(|row| row[k] != 0)).collect();
        rows.iter_mut().for_each(|row| *row = places.iter().map(|&k| row[k]).collect());
        for (place, value) in places.into_iter().zip(remainders.combine(rows)) {
            self.push(target, first + place, value);
        }
    }

    /// Undoes `spread`.
    pub fn gather(&self, values: Vec<Integer>) -> Sparse {
        if let Some(variable) = self.strides.iter().position(|&stride| stride < self.size as u64)
            && self.strides[variable] == 1
        {
            return Sparse::from_rising(values, variable);
        }
        let mut p = Sparse::with_capacity(self.layout, values.iter().filter(|c| !c.is_zero()).count());
        for (place, value) in values.into_iter().enumerate().rev() {
            budget::tick();
            self.push(&mut p, place, value);
        }
        p
    }
}
