//! The terms of a sum. A long polynomial stays packed until something asks for them.

use std::cell::OnceCell;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::rc::Rc;

use super::{Expr, Kind, Operands, Symbol};
use crate::budget;
use crate::number::{Integer, Rational};
use crate::poly::Sparse;

/// Shorter polynomials are unpacked at once.
const FEWEST_PACKED: usize = 24;
/// Only the first terms are hashed, so that both forms of a sum agree without unpacking.
const HASHED_TERMS: usize = 6;

#[derive(Clone)]
pub struct Terms {
    list: OnceCell<Operands>,
    packed: Option<Rc<Packed>>,
}

/// A polynomial over Q in lowest terms. Its symbols all occur, and are in canonical order,
/// so its terms are too.
#[derive(PartialEq, Eq)]
pub(super) struct Packed {
    pub symbols: Vec<Symbol>,
    pub numerator: Rc<Sparse>,
    pub denominator: Integer,
}

impl Packed {
    fn term(&self, index: usize, symbols: &[Expr]) -> Expr {
        budget::tick();
        let number = Rational::new(self.numerator.coefficient(index).clone(), self.denominator.clone());
        let powers = self.numerator.powers(index).map(|(variable, power)| match power {
            1 => symbols[variable].clone(),
            _ => Expr::raw(Kind::Power(symbols[variable].clone(), Integer::from(power).into())),
        });
        Expr::from_canonical_factors(number, powers)
    }

    fn symbol_formulas(&self) -> Vec<Expr> {
        self.symbols.iter().map(Expr::from).collect()
    }

    fn unpack(&self) -> Operands {
        let symbols = self.symbol_formulas();
        (0..self.numerator.len()).map(|index| self.term(index, &symbols)).collect()
    }

    pub fn into_expr(self) -> Expr {
        if self.numerator.len() < FEWEST_PACKED {
            return Expr::from_canonical_terms(self.unpack());
        }
        Expr::raw(Kind::Sum(Terms { list: OnceCell::new(), packed: Some(Rc::new(self)) }))
    }
}

impl Terms {
    pub(super) fn listed(terms: Operands) -> Self {
        Self { list: terms.into(), packed: None }
    }

    pub(super) fn packed(&self) -> Option<&Packed> {
        self.packed.as_deref()
    }

    pub(super) fn count(&self) -> usize {
        self.packed().map_or_else(|| self.len(), |packed| packed.numerator.len())
    }

    /// One term, without unpacking the others.
    pub(super) fn term(&self, index: usize) -> Expr {
        match (self.list.get(), self.packed()) {
            (None, Some(packed)) => packed.term(index, &packed.symbol_formulas()),
            _ => self[index].clone(),
        }
    }
}

impl Deref for Terms {
    type Target = [Expr];

    fn deref(&self) -> &[Expr] {
        self.list.get_or_init(|| self.packed().map(Packed::unpack).unwrap_or_default())
    }
}

impl PartialEq for Terms {
    fn eq(&self, other: &Self) -> bool {
        match (self.packed(), other.packed()) {
            (Some(own), Some(other)) => own == other,
            _ => self.count() == other.count() && **self == **other,
        }
    }
}

impl Eq for Terms {}

impl Hash for Terms {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let count = self.count();
        state.write_usize(count);
        for index in (0..HASHED_TERMS.min(count - 1)).chain([count - 1]) {
            self.term(index).hash(state);
        }
    }
}
