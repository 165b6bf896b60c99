//! A polynomial seen in one of its variables, with polynomials in the others as coefficients.

use std::cmp::Reverse;

use super::{Layout, Sparse};
use crate::budget;
use crate::number::Integer;

impl Sparse {
    #[inline]
    pub(in crate::poly) fn exponents_of(&self, variable: usize) -> impl Iterator<Item = u64> + use<'_> {
        self.all_packed().map(move |monomial| self.layout.get(monomial, variable))
    }

    pub fn contains(&self, variable: usize) -> bool {
        self.exponents_of(variable).any(|e| e != 0)
    }

    /// The highest exponent; 0 for zero.
    pub fn degree(&self, variable: usize) -> u64 {
        let terms = if variable == 0 { 1 } else { self.len() };
        self.exponents_of(variable).take(terms).max().unwrap_or(0)
    }

    /// The lowest exponent; 0 for zero.
    pub fn valuation(&self, variable: usize) -> u64 {
        self.exponents_of(variable).min().unwrap_or(0)
    }

    /// Appends a monomial of this layout with one exponent changed.
    #[inline]
    fn push_changed(&mut self, monomial: &[u64], variable: usize, exponent: u64, value: Integer) {
        let start = self.monomials.len();
        monomial.iter().for_each(|&word| self.monomials.push(word));
        self.layout.set(&mut self.monomials[start..], variable, exponent);
        self.values.push(value);
    }

    pub fn coefficient_of(&self, variable: usize, exponent: u64) -> Self {
        let mut coefficient = Self::with_capacity(self.layout, 0);
        for (monomial, value) in self.all_packed().zip(&self.values) {
            if self.layout.get(monomial, variable) == exponent {
                coefficient.push_changed(monomial, variable, 0, value.clone());
            }
        }
        coefficient
    }

    /// The coefficient of the highest power.
    pub fn leading_in(&self, variable: usize) -> Self {
        self.coefficient_of(variable, self.degree(variable))
    }

    /// The number of terms in the coefficient of the highest power.
    pub(in crate::poly) fn leading_terms(&self, variable: usize) -> usize {
        let degree = self.degree(variable);
        self.exponents_of(variable).filter(|&e| e == degree).count()
    }

    /// The nonzero coefficients with their exponents, falling.
    pub fn coefficients(&self, variable: usize) -> Vec<(u64, Self)> {
        let mut order: Vec<(u64, usize)> = self.exponents_of(variable).zip(0..).collect();
        order.sort_by_key(|&(exponent, _)| Reverse(exponent));
        let gather = |like: &[(u64, usize)]| {
            budget::tick();
            let mut coefficient = Self::with_capacity(self.layout, like.len());
            for &(_, i) in like {
                coefficient.push_changed(self.packed(i), variable, 0, self.values[i].clone());
            }
            (like[0].0, coefficient)
        };
        order.chunk_by(|a, b| a.0 == b.0).map(gather).collect()
    }

    pub fn from_coefficients(variable: usize, coefficients: Vec<(u64, Self)>) -> Self {
        let parts = coefficients.into_iter().map(|(k, c)| c.shifted(variable, k));
        Self::sum(parts.collect())
    }

    /// The product by a power of the variable.
    pub fn shifted(mut self, variable: usize, exponent: u64) -> Self {
        if exponent == 0 {
            return self;
        }
        let needed = Layout::new(variable + 1, self.degree(variable).saturating_add(exponent));
        if needed != self.layout {
            let layout = self.layout.join(needed, self.degrees().len().max(variable + 1));
            if layout != self.layout {
                self = self.repacked(layout).into_owned();
            }
        }
        let layout = self.layout;
        for monomial in self.monomials.chunks_exact_mut(layout.words()) {
            layout.set(monomial, variable, layout.get(monomial, variable) + exponent);
        }
        self
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let mut derivative = Self::with_capacity(self.layout, self.len());
        for (monomial, value) in self.all_packed().zip(&self.values) {
            let exponent = self.layout.get(monomial, variable);
            if exponent > 0 {
                derivative.push_changed(monomial, variable, exponent - 1, value * Integer::from(exponent));
            }
        }
        derivative
    }

    pub fn substitute(&self, variable: usize, value: &Self) -> Self {
        if !self.contains(variable) {
            return self.clone();
        }
        let coefficients = self.coefficients(variable);
        if value.len() <= 1 {
            return Self::sum(coefficients.iter().map(|(k, c)| c * value.pow(*k)).collect());
        }
        compose(&coefficients, value, 0, &mut Vec::new())
    }

    pub fn evaluate(&self, variable: usize, value: &Integer) -> Self {
        let mut coefficients = self.coefficients(variable).into_iter();
        let Some(first) = coefficients.next() else {
            return Self::zero();
        };
        let (last, sum) = coefficients
            .fold(first, |(above, sum), (k, coefficient)| (k, sum.scale(&value.pow(above - k)) + coefficient));
        if last == 0 { sum } else { sum.scale(&value.pow(last)) }
    }
}

/// The sum of `c * value^(k - lowest)`: by Horner's rule when short, else by halves, which keeps
/// products balanced. `squares` remembers `value^(2^i)`.
fn compose(terms: &[(u64, Sparse)], value: &Sparse, lowest: u64, squares: &mut Vec<Sparse>) -> Sparse {
    const HORNER_TERMS: usize = 16;
    if terms.len() <= HORNER_TERMS || value.variables().len() > 1 {
        let mut sum = Sparse::zero();
        for (i, (k, coefficient)) in terms.iter().enumerate() {
            let below = terms.get(i + 1).map_or(lowest, |next| next.0);
            sum = (sum + coefficient) * value.pow(k - below);
        }
        return sum;
    }
    let level = (terms[0].0 - lowest).ilog2() as usize;
    while squares.len() <= level {
        squares.push(value.pow(1 << squares.len()));
    }
    let middle = lowest + (1 << level);
    let (high, low) = terms.split_at(terms.partition_point(|(k, _)| *k >= middle));
    compose(high, value, middle, squares) * &squares[level] + compose(low, value, lowest, squares)
}
