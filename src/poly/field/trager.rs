//! Factoring over algebraic extensions, by norms. Trager, Algebraic Factoring and Rational
//! Function Integration, 1976.

use super::root::Root;
use super::{Fraction, Poly, Roots};
use crate::budget;
use crate::error::Error;
use crate::poly::Sparse;

/// Over a field few shifts fail; where all of these do, a relation is reducible.
const SHIFTS: i64 = 24;

impl Poly {
    /// The monic irreducible factors, with multiplicities, over the field of the coefficients
    /// extended by `roots`.
    pub fn factor(&self, roots: &Roots) -> Vec<(Self, usize)> {
        if self.degree() <= 1 {
            return (self.degree() == 1).then(|| (self.monic(), 1)).into_iter().collect();
        }
        let roots = roots.union(&self.roots());
        let coarse = if self.roots().is_empty() { self.factor_without_roots() } else { self.squarefree() };
        let split =
            |(part, power): (Self, usize)| part.split_over(&roots).into_iter().map(move |factor| (factor, power));
        if roots.is_empty() { coarse } else { coarse.into_iter().flat_map(split).collect() }
    }

    fn factor_without_roots(&self) -> Vec<(Self, usize)> {
        let variable = self.spare_variable();
        let factors =
            self.cleared(variable).0.factor().factors.into_iter().filter(|factor| factor.0.contains(variable));
        factors.map(|(p, power)| (Self::from_sparse(&p, variable, &Roots::NONE).monic(), power as usize)).collect()
    }

    /// The factors of a squarefree monic polynomial.
    fn split_over(&self, roots: &Roots) -> Vec<Self> {
        let Some((root, lower)) = roots.split_last().filter(|_| self.degree() > 1) else {
            return vec![self.clone()];
        };
        let generator = Fraction::over(Sparse::variable(root.variable), Sparse::one(), roots);
        let shifted = |p: &Self, by: i64| p.compose(&Self::new(vec![&generator * Fraction::from(by), Fraction::ONE]));
        for shift in (0..SHIFTS).map(|k| if k % 2 == 0 { -k / 2 } else { k / 2 + 1 }) {
            let moved = shifted(self, shift);
            let norm = moved.norm_by(root, &lower);
            if norm.gcd(&norm.derivative()).degree() == 0 {
                let factors = norm.factor(&lower);
                if factors.len() == 1 {
                    return vec![self.clone()];
                }
                return factors.iter().map(|(factor, _)| shifted(&factor.gcd(&moved), -shift)).collect();
            }
        }
        budget::abandon(Error::math("cannot factor over radicals that depend on each other"))
    }

    /// The product of the conjugates over the field of `lower`, up to a constant.
    fn norm_by(&self, root: &Root, lower: &Roots) -> Self {
        let used =
            root.relation.variables().into_iter().chain(lower.list().iter().flat_map(|root| root.relation.variables()));
        let variable = used.map(|variable| variable + 1).fold(self.spare_variable(), usize::max);
        Self::from_sparse(&root.relation.resultant(&self.cleared(variable).0, root.variable), variable, lower)
    }

    /// A multiple that is free of algebraic elements: the product of all the conjugates.
    pub fn norm(&self) -> Self {
        match self.roots().split_last() {
            Some((root, lower)) => self.norm_by(root, &lower).norm(),
            None => self.clone(),
        }
    }
}
