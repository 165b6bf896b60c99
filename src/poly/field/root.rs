//! Algebraic elements. Each is a variable bound by a relation over the variables before it.

use std::rc::Rc;

use super::Fraction;
use crate::poly::Sparse;
use crate::sorting::Arrange;

pub struct Root {
    pub variable: usize,
    /// Its leading coefficient in `variable` is free of algebraic variables.
    pub relation: Sparse,
    pub degree: u64,
    /// The roots that the relation speaks of.
    pub below: Roots,
}

/// A triangular set of relations, by rising variable.
///
/// A reducible relation makes a product of fields. What is zero there is zero for every choice of
/// roots, but some nonzero elements have no inverse.
#[derive(Clone, Default)]
pub struct Roots(Option<Rc<[Rc<Root>]>>);

impl Roots {
    pub const NONE: Self = Self(None);

    fn of(mut roots: Vec<Rc<Root>>) -> Self {
        roots.arrange_by_key(|root| root.variable);
        roots.dedup_by_key(|root| root.variable);
        Self((!roots.is_empty()).then(|| roots.into()))
    }

    /// The set that binds `variable` by the numerator of `relation`.
    pub(super) fn adjoin(variable: usize, relation: &Fraction) -> Self {
        let below = relation.roots().clone();
        let relation = relation.numerator().into_owned();
        let root = Root { variable, degree: relation.degree(variable), relation, below: below.clone() };
        Self::of(below.list().iter().cloned().chain([Rc::new(root)]).collect())
    }

    pub(super) fn list(&self) -> &[Rc<Root>] {
        self.0.as_deref().unwrap_or_default()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub fn binds(&self, variable: usize) -> bool {
        self.list().iter().any(|root| root.variable == variable)
    }

    pub fn union(&self, other: &Self) -> Self {
        let holds = |a: &Self, b: &Self| b.list().iter().all(|root| a.binds(root.variable));
        match () {
            () if holds(self, other) => self.clone(),
            () if holds(other, self) => other.clone(),
            () => Self::of(self.list().iter().chain(other.list()).cloned().collect()),
        }
    }

    /// Without the roots that are, or depend on, `variable`.
    pub fn free_of(&self, variable: usize) -> Self {
        let speaks = |root: &Rc<Root>| root.relation.contains(variable);
        Self::of(
            self.list().iter().filter(|root| !speaks(root) && !root.below.list().iter().any(speaks)).cloned().collect(),
        )
    }

    /// The last root, and the set without it.
    pub(super) fn split_last(&self) -> Option<(&Root, Self)> {
        let (last, others) = self.list().split_last()?;
        Some((last, Self::of(others.to_vec())))
    }

    /// Only the relations that bear on `polynomial`.
    pub(super) fn needed_by(&self, polynomial: &Sparse) -> Self {
        let used = || self.list().iter().filter(|root| polynomial.contains(root.variable));
        if used().count() == self.list().len() {
            return self.clone();
        }
        Self::of(used().flat_map(|root| root.below.list().iter().chain([root])).cloned().collect())
    }

    /// Lowers `numerator` below the degree of each relation, and keeps the quotient's value.
    pub(super) fn reduce(&self, numerator: &mut Sparse, denominator: &mut Sparse) {
        for root in self.list().iter().rev() {
            if numerator.degree(root.variable) >= root.degree {
                let (_, remainder, multiplier) = numerator.pseudo_divide(&root.relation, root.variable);
                *numerator = remainder;
                if !multiplier.is_one() {
                    *denominator = &*denominator * &multiplier;
                }
            }
        }
    }
}
