//! Resultants and discriminants.

mod subresultant;

use super::Sparse;

impl Sparse {
    /// Sylvester's determinant, with the rows of `self` first. It is 0 if either is zero.
    pub fn resultant(&self, other: &Self, variable: usize) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::zero();
        }
        let (m, n) = (self.degree(variable), other.degree(variable));
        if m < n {
            let swapped = other.resultant(self, variable);
            return if m & n & 1 == 1 { -swapped } else { swapped };
        }
        subresultant::sequence(self, other, variable).1
    }

    /// The discriminant; 0 for a polynomial without the variable.
    pub fn discriminant(&self, variable: usize) -> Self {
        let resultant = self.resultant(&self.derivative(variable), variable);
        let quotient = resultant
            .div_exact(&self.leading_in(variable))
            .unwrap_or_default();
        if self.degree(variable) % 4 >= 2 {
            -quotient
        } else {
            quotient
        }
    }
}
