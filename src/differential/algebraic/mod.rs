//! The field of functions on any curve that a tower of radicals defines. Trager, Integration of
//! Algebraic Functions, 1984.

mod basis;
mod logarithm;
mod place;
mod reduction;

pub use logarithm::Logarithm;
pub use reduction::Remainder;

use super::{View, X};
use crate::poly::field::{Fraction, Poly, linear};
use basis::Basis;
use place::Place;

const MOST_DEGREE: usize = 12;

pub struct FunctionField<'a> {
    view: &'a mut View,
    /// Of the functions that have no pole over a finite `x`.
    finite: Basis,
    /// Of those that have none over infinity.
    infinite: Basis,
}

impl<'a> FunctionField<'a> {
    /// The kernels of `view` must all be radicals.
    pub fn new(view: &'a mut View) -> Option<Self> {
        let degree = view.radicals.iter().try_fold(1usize, |all, radical| all.checked_mul(radical.degree))?;
        if degree > MOST_DEGREE || view.varying().len() != view.radicals.len() + 1 {
            return None;
        }
        let mut finite = Basis::of_radicals(view, |coordinates| linear::over_common_denominator(coordinates).1.into())?;
        let mut infinite = Basis::of_radicals(view, |coordinates| {
            let order = coordinates.iter().map(|own| Place::Infinity.pole_order(own)).max().unwrap_or(0);
            Fraction::ONE / Fraction::variable(X).power(order)
        })?;
        let radicands: Vec<Fraction> = view.radicals.iter().map(|radical| radical.radicand.clone()).collect();
        let inverses = radicands.iter().map(Fraction::recip).collect::<Option<Vec<_>>>()?;
        for place in Place::poles_of(view, &[radicands, inverses].concat()) {
            finite.close(view, &place)?;
        }
        infinite.close(view, &Place::Infinity)?;
        Some(Self { view, finite, infinite })
    }

    /// Whether the radicals are independent. If not, the curve has several components, and what
    /// fails on one may hold on another.
    pub fn is_irreducible(&self) -> bool {
        let roots = self.view.radicals.iter().zip(1..).map(|(radical, k)| root(radical) * Fraction::from(k));
        let (element, degree) = (Fraction::sum(roots), self.finite.elements.len());
        let powers = (0..=degree).map(|power| coordinates(self.view, &element.power(power as u64))).collect();
        let constants = self.view.constant_roots();
        least_relation(powers).is_some_and(|p| p.degree() == degree && matches!(&p.factor(&constants)[..], [(_, 1)]))
    }

    /// The functions without finite poles, whose poles at infinity are at most those of `x^order`, and some more.
    fn polynomials(&self, order: u64) -> Vec<Fraction> {
        let coordinates = self.infinite.elements.iter().map(|element| self.finite.coordinates(self.view, element));
        let rows: Vec<Vec<Fraction>> = coordinates.collect();
        let multiples = |(index, element): (usize, &Fraction)| {
            let excess =
                rows.iter().map(|row| Place::Infinity.pole_order(&(&row[index] * Fraction::variable(X).power(order))));
            (0..=excess.max().unwrap_or(0))
                .map(|power| element * Fraction::variable(X).power(power))
                .collect::<Vec<_>>()
        };
        self.finite.elements.iter().enumerate().flat_map(multiples).collect()
    }
}

fn root(radical: &super::view::Radical) -> Fraction {
    let relation = Poly::monomial(Fraction::ONE, radical.degree) - Poly::from(radical.radicand.clone());
    Fraction::root(radical.variable, &relation)
}

/// The rational functions by which the products of powers of the radicals make `f`.
fn coordinates(view: &View, f: &Fraction) -> Vec<Fraction> {
    view.radicals.iter().rev().fold(vec![f.clone()], |parts, radical| {
        let split = |part: &Fraction| {
            let powers = Poly::from_fraction(part, radical.variable).unwrap_or_default();
            (0..radical.degree).map(move |power| powers.coefficient(power))
        };
        parts.iter().flat_map(split).collect()
    })
}

/// Up to the degree of the field. A power of a radical has no trace.
fn trace(view: &View, f: &Fraction) -> Fraction {
    coordinates(view, f).swap_remove(0)
}

fn transposed(rows: &[Vec<Fraction>]) -> Vec<Vec<Fraction>> {
    (0..rows.first().map_or(0, Vec::len)).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

/// The combinations of the rows that vanish. Each ends in a 1, at a place where the others have 0.
fn relations(rows: &[Vec<Fraction>]) -> Vec<Vec<Fraction>> {
    linear::kernel(transposed(rows), rows.len())
}

/// The minimal polynomial of an element, from the coordinates of its powers.
fn least_relation(powers: Vec<Vec<Fraction>>) -> Option<Poly> {
    relations(&powers).into_iter().next().map(Poly::new)
}
