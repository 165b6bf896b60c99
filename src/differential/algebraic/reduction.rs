//! Hermite's reduction on any curve. Trager, chapter 4.

use super::{FunctionField, Place, relations, trace};
use crate::differential::{Obstruction, X};
use crate::poly::field::{Fraction, linear};

/// A function, as the derivative of `integrated` plus `rest`.
pub struct Remainder {
    pub integrated: Fraction,
    /// Unless there is an obstruction, it has only simple poles, as a differential.
    pub rest: Fraction,
    pub obstruction: Option<Obstruction>,
}

impl FunctionField<'_> {
    pub fn reduce(&mut self, f: &Fraction) -> Option<Remainder> {
        let (mut integrated, mut rest) = (Fraction::ZERO, f.clone());
        let coordinates = self.finite.coordinates(self.view, f);
        for place in Place::poles_of(self.view, &coordinates) {
            let highest = coordinates.iter().map(|own| place.pole_order(own)).max()?;
            for order in (2..=highest).rev() {
                let part = self.leading_part(&rest, &place, order)?;
                rest = rest - self.view.derivative(&part)?;
                integrated += part;
            }
        }
        let Some(part) = self.part_at_infinity(&rest)? else {
            return Some(Remainder { integrated, rest, obstruction: Some(Obstruction::MultiplePole) });
        };
        let rest = rest - self.view.derivative(&part)?;
        let obstruction = (!rest.is_zero() && self.has_no_pole(&rest)).then_some(Obstruction::NoPole);
        Some(Remainder { integrated: integrated + part, rest, obstruction })
    }

    /// The function whose derivative has the part of `f` over the highest power of the place.
    fn leading_part(&mut self, f: &Fraction, place: &Place, order: u64) -> Option<Fraction> {
        let (below, mut rows) = (place.parameter().power(order - 1), Vec::new());
        let slopes = self.finite.elements.iter().map(|element| self.view.derivative(&(element / &below)));
        for own in slopes.collect::<Option<Vec<_>>>()?.iter().chain([&-f]) {
            rows.push(place.values(&self.finite.coordinates(self.view, &(own * place.parameter().power(order))))?);
        }
        let solution = relations(&rows).pop().filter(|solution| solution.last().is_some_and(Fraction::is_one))?;
        Some(self.finite.lift(place, &solution) / below)
    }

    /// A function without finite poles whose derivative leaves only simple poles at infinity, if there is one.
    fn part_at_infinity(&mut self, f: &Fraction) -> Option<Option<Fraction>> {
        let x = Fraction::variable(X);
        let order =
            self.infinite.coordinates(self.view, &(f * &x)).iter().map(|own| Place::Infinity.pole_order(own)).max()?;
        if order == 0 {
            return Some(Some(Fraction::ZERO));
        }
        let candidates = self.polynomials(order);
        let slopes = candidates.iter().map(|candidate| self.view.derivative(candidate)).collect::<Option<Vec<_>>>()?;
        // The terms that grow, of each coordinate, told apart by the elements of the basis.
        let growing = |g: &Fraction| {
            let of_coordinate = |own: &Fraction| {
                let (above, below) = own.split(X);
                let quotient = above / below;
                quotient.to_fraction(X) - quotient.coefficient(0)
            };
            let parts: Vec<Fraction> =
                self.infinite.coordinates(self.view, &(g * &x)).iter().map(of_coordinate).collect();
            linear::dot(&parts, &self.infinite.elements)
        };
        let multiples = self.view.combination(&growing(f), &slopes.iter().map(growing).collect::<Vec<_>>());
        Some(multiples.map(|multiples| linear::dot(&multiples, &candidates)))
    }

    /// A differential has no pole where its traces against the integral functions have none.
    fn has_no_pole(&self, f: &Fraction) -> bool {
        let against = |element: &Fraction| trace(self.view, &(f * element));
        let is_small = |own: Fraction| Place::Infinity.pole_order(&(own * Fraction::variable(X).power(2))) == 0;
        self.finite.elements.iter().map(against).all(|own| own.split(X).1.degree() == 0)
            && self.infinite.elements.iter().map(against).all(is_small)
    }
}
