//! Polynomials in any number of variables, as sorted lists of terms.

mod deflation;
mod division;
mod grid;
mod layout;
mod pseudo_division;
mod sum;
#[cfg(test)]
mod tests;
mod variable;

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

use smallvec::SmallVec;

use super::Dense;
use crate::budget::{self, Size};
use crate::number::Integer;
pub(super) use deflation::Deflation;
pub(super) use grid::Grid;
pub(super) use layout::{Exponents, Layout, Monomial, Words, with_monomials};

/// A polynomial over the integers. Terms fall in lexicographic order, variable 0 most significant.
/// Exponents are below 2^63.
pub struct Sparse {
    pub(super) layout: Layout,
    pub(super) monomials: Words,
    pub(super) values: Values,
}

/// Most polynomials that integration makes have one term or two, and so allocate nothing.
pub(super) type Values = SmallVec<[Integer; 2]>;

impl Sparse {
    pub fn zero() -> Self {
        Self::with_capacity(Layout::NARROWEST, 0)
    }

    pub fn one() -> Self {
        Self::constant(Integer::ONE)
    }

    pub fn constant(value: Integer) -> Self {
        let mut constant = Self { layout: Layout::NARROWEST, monomials: Words::new(), values: Values::new() };
        constant.push(&0u64, value);
        constant
    }

    pub fn variable(variable: usize) -> Self {
        Self::monomial(Integer::ONE, &[(variable, 1)])
    }

    pub fn monomial(coefficient: Integer, powers: &[(usize, u64)]) -> Self {
        let mut exponents = Exponents::new();
        add_powers(&mut exponents, powers);
        Self::term(coefficient, &exponents)
    }

    pub(super) fn term(coefficient: Integer, exponents: &[u64]) -> Self {
        let mut term = Self::with_capacity(Layout::for_degrees(exponents), 1);
        term.push_powers(exponents.iter().copied().enumerate(), coefficient);
        term
    }

    /// The sum of terms in any order.
    pub fn from_terms(terms: impl IntoIterator<Item = (Integer, Vec<(usize, u64)>)>) -> Self {
        let terms: Vec<_> = terms.into_iter().collect();
        let mut exponents = Exponents::new();
        let mut largest = 0;
        for (_, powers) in &terms {
            add_powers(&mut exponents, powers);
            powers.iter().for_each(|&(v, _)| largest |= std::mem::take(&mut exponents[v]));
        }
        let mut sum = Self::with_capacity(Layout::new(exponents.len(), largest), terms.len());
        for (value, powers) in terms {
            budget::tick();
            add_powers(&mut exponents, &powers);
            sum.push_powers(powers.iter().map(|&(v, _)| (v, exponents[v])), value);
            powers.iter().for_each(|&(v, _)| exponents[v] = 0);
        }
        sum.sorted()
    }

    /// The dense polynomial, in the given variable.
    pub fn from_dense(dense: Dense, variable: usize) -> Self {
        Self::from_rising(dense.into_coefficients(), variable)
    }

    pub(super) fn from_rising(mut values: Vec<Integer>, variable: usize) -> Self {
        let layout = Layout::new(variable + 1, values.len().saturating_sub(1) as u64);
        let mut monomials = Words::with_capacity(values.len() * layout.words());
        for (k, _) in values.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            layout.pack([(variable, k as u64)], &mut monomials);
        }
        values.retain(|c| !c.is_zero());
        values.reverse();
        Self { layout, monomials, values: values.into() }
    }

    /// The dense form, if no variable but this one occurs.
    pub fn to_dense(&self, variable: usize) -> Option<Dense> {
        let is_univariate = self.layout.unpack(&self.envelope()).all(|(v, _)| v == variable);
        is_univariate.then(|| self.dense_in(variable))
    }

    /// The dense form of a polynomial in this variable alone.
    pub(super) fn dense_in(&self, variable: usize) -> Dense {
        let degree = self.degree(variable);
        budget::require(Size::DenseDegree, degree);
        let mut coefficients = vec![Integer::ZERO; degree as usize + 1];
        for (i, value) in self.values.iter().enumerate() {
            coefficients[self.exponent(i, variable) as usize] = value.clone();
        }
        Dense::new(coefficients)
    }

    pub(super) fn with_capacity(layout: Layout, terms: usize) -> Self {
        Self { layout, monomials: Words::with_capacity(terms * layout.words()), values: Values::with_capacity(terms) }
    }

    /// Appends a term, unless it is zero.
    #[inline]
    pub(super) fn push(&mut self, monomial: &impl Monomial, value: Integer) {
        if !value.is_zero() {
            monomial.store(&mut self.monomials);
            self.values.push(value);
        }
    }

    #[inline]
    pub(super) fn push_powers(&mut self, powers: impl IntoIterator<Item = (usize, u64)>, value: Integer) {
        if !value.is_zero() {
            self.layout.pack(powers, &mut self.monomials);
            self.values.push(value);
        }
    }

    #[inline]
    pub(super) fn packed(&self, term: usize) -> &[u64] {
        &self.monomials[term * self.layout.words()..][..self.layout.words()]
    }

    #[inline]
    pub(super) fn all_packed(&self) -> std::slice::ChunksExact<'_, u64> {
        self.monomials.chunks_exact(self.layout.words())
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.values.len()
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.values.is_empty()
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.len() == 1 && self.values[0].is_one() && self.is_constant()
    }

    #[inline]
    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && self.monomials.iter().all(|&word| word == 0)
    }

    pub fn as_constant(&self) -> Option<Integer> {
        self.is_constant().then(|| self.leading_coefficient())
    }

    #[inline]
    pub fn coefficient(&self, term: usize) -> &Integer {
        &self.values[term]
    }

    /// The variables of a term, rising, with their nonzero exponents.
    #[inline]
    pub fn powers(&self, term: usize) -> impl Iterator<Item = (usize, u64)> + Clone + use<'_> {
        self.layout.unpack(self.packed(term))
    }

    #[inline]
    pub fn exponent(&self, term: usize, variable: usize) -> u64 {
        self.layout.get(self.packed(term), variable)
    }

    /// The coefficient of the first term; 0 for zero.
    pub fn leading_coefficient(&self) -> Integer {
        self.values.first().cloned().unwrap_or_default()
    }

    /// The variables that occur, rising.
    pub fn variables(&self) -> Vec<usize> {
        self.layout.unpack(&self.envelope()).map(|(v, _)| v).collect()
    }

    /// Combines all monomials, word by word.
    #[inline]
    fn fold_monomials(&self, combine: impl Fn(u64, u64) -> u64) -> Words {
        let words = self.layout.words();
        if words == 1 {
            return Words::from_buf_and_len([self.monomials.iter().copied().reduce(combine).unwrap_or(0); 4], 1);
        }
        let column = |w| self.monomials.iter().skip(w).step_by(words).copied().reduce(&combine);
        (0..words).map(|w| column(w).unwrap_or(0)).collect()
    }

    /// The least common multiple of the monomials.
    pub(super) fn envelope(&self) -> Words {
        self.fold_monomials(|x, y| self.layout.larger(x, y))
    }

    /// The degree in each variable, up to the last that occurs.
    pub(super) fn degrees(&self) -> Exponents {
        self.spread(&self.envelope())
    }

    /// The exponents of the greatest monomial divisor, up to the last that is not zero.
    pub(super) fn valuations(&self) -> Exponents {
        self.spread(&self.fold_monomials(|x, y| x ^ y ^ self.layout.larger(x, y)))
    }

    fn spread(&self, monomial: &[u64]) -> Exponents {
        let mut exponents = Exponents::new();
        for (variable, exponent) in self.layout.unpack(monomial) {
            (exponents.len()..variable).for_each(|_| exponents.push(0));
            exponents.push(exponent);
        }
        exponents
    }

    /// The same polynomial in a layout that holds it.
    #[inline]
    pub(super) fn repacked(&self, layout: Layout) -> Cow<'_, Self> {
        if layout == self.layout {
            return Cow::Borrowed(self);
        }
        Cow::Owned(self.map_powers(layout, |v, e| (v, e)))
    }

    /// Changes each nonzero power, and leaves the terms in their order.
    pub(super) fn map_powers(&self, layout: Layout, change: impl Fn(usize, u64) -> (usize, u64)) -> Self {
        let mut monomials = Words::with_capacity(self.len() * layout.words());
        for monomial in self.all_packed() {
            budget::tick();
            layout.pack(self.layout.unpack(monomial).map(|(v, e)| change(v, e)), &mut monomials);
        }
        Self { layout, monomials, values: self.values.clone() }
    }

    /// A layout that holds both.
    #[inline]
    pub(super) fn common_layout(&self, other: &Self) -> Layout {
        if self.layout == other.layout {
            return self.layout;
        }
        self.layout.join(other.layout, self.degrees().len().max(other.degrees().len()))
    }

    /// Changes each coefficient to another that is not zero.
    pub(super) fn map_values(&self, change: impl Fn(&Integer) -> Integer) -> Self {
        Self {
            layout: self.layout,
            monomials: Words::from_slice(&self.monomials),
            values: self.values.iter().map(change).collect(),
        }
    }

    pub fn scale(&self, factor: &Integer) -> Self {
        if factor.is_zero() {
            return Self::zero();
        }
        super::product::require_room(self.len() as u64, factor.bits());
        self.map_values(|value| value * factor)
    }

    /// The quotient by an integer that divides every coefficient.
    pub fn div_integer(&self, divisor: &Integer) -> Self {
        self.map_values(|value| value.div_exact(divisor))
    }

    /// The positive gcd of the coefficients; 0 for zero.
    pub fn content(&self) -> Integer {
        super::dense::content(&self.values)
    }

    /// The content with the sign of the leading coefficient, and the quotient by it.
    pub fn into_primitive(mut self) -> (Integer, Self) {
        let content = self.content() * Integer::from(self.values.first().map_or(0, Integer::signum));
        if !content.is_one() {
            self.values.iter_mut().for_each(|value| *value = value.div_exact(&content));
        }
        (content, self)
    }

    /// This or its negative, whichever has a positive leading coefficient.
    pub(super) fn into_positive(self) -> Self {
        if self.values.first().is_some_and(Integer::is_negative) { -self } else { self }
    }

    /// Replaces each variable `v` by `names[v]`. Variables with one name merge.
    pub fn rename(&self, names: &[usize]) -> Self {
        let degrees = self.degrees();
        let used = || (0..degrees.len()).filter(|&v| degrees[v] > 0);
        if used().all(|v| names[v] == v) {
            return self.clone();
        }
        let mut renamed = Exponents::new();
        used().for_each(|v| add_powers(&mut renamed, &[(names[v], degrees[v])]));
        if renamed.iter().filter(|&&d| d > 0).count() < used().count() {
            let powers = |i| self.powers(i).map(|(v, e)| (names[v], e)).collect();
            return Self::from_terms((0..self.len()).map(|i| (self.values[i].clone(), powers(i))));
        }
        self.map_powers(Layout::for_degrees(&renamed), |v, e| (names[v], e)).sorted()
    }
}

fn add_powers(exponents: &mut Exponents, powers: &[(usize, u64)]) {
    for &(variable, exponent) in powers {
        if exponents.len() <= variable {
            exponents.resize(variable + 1, 0);
        }
        exponents[variable] = exponents[variable].saturating_add(exponent);
    }
}

/// The derived clone would copy the monomials word by word.
impl Clone for Sparse {
    fn clone(&self) -> Self {
        self.map_values(Integer::clone)
    }
}

impl Default for Sparse {
    fn default() -> Self {
        Self::zero()
    }
}

impl PartialEq for Sparse {
    fn eq(&self, other: &Self) -> bool {
        if self.layout == other.layout {
            return self.monomials == other.monomials && self.values == other.values;
        }
        self.values == other.values && (0..self.len()).all(|i| self.powers(i).eq(other.powers(i)))
    }
}

impl Eq for Sparse {}

impl Hash for Sparse {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.values.hash(state);
        for monomial in self.all_packed() {
            let mix = |sum: u64, (v, e): (usize, u64)| sum.rotate_left(17) ^ e ^ (v as u64) << 10;
            state.write_u64(self.layout.unpack(monomial).fold(0, mix));
        }
    }
}

impl fmt::Debug for Sparse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        for (i, value) in self.values.iter().enumerate() {
            write!(f, "{}{value}", if i == 0 { "" } else { " + " })?;
            self.powers(i).try_for_each(|(v, e)| write!(f, "*x{v}^{e}"))?;
        }
        Ok(())
    }
}
