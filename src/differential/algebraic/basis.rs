//! Integral bases, by the second round of Zassenhaus and Ford. Trager, chapter 2.

use super::{Place, coordinates, relations, root, trace};
use crate::differential::{View, X};
use crate::poly::field::{Fraction, linear};

/// A basis of the field over the rational functions.
pub struct Basis {
    pub elements: Vec<Fraction>,
    /// Each column takes the coordinates in the radicals to one in the elements.
    columns: Vec<Vec<Fraction>>,
}

impl Basis {
    fn new(view: &View, elements: Vec<Fraction>) -> Option<Self> {
        let count = elements.len();
        let unit = |index: usize| (0..count).map(move |column| Fraction::from(i64::from(column == index)));
        let row = |(index, element)| coordinates(view, element).into_iter().chain(unit(index)).collect();
        let mut rows: Vec<Vec<Fraction>> = elements.iter().enumerate().map(row).collect();
        let is_regular = linear::reduce(&mut rows).into_iter().eq(0..count);
        let columns = (count..2 * count).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect();
        is_regular.then_some(Self { elements, columns })
    }

    /// The products of the radicals, each scaled so that it is integral. `scale` gives a factor
    /// that makes rational functions so.
    pub fn of_radicals(view: &View, scale: impl Fn(&[Fraction]) -> Fraction) -> Option<Self> {
        let mut elements = vec![Fraction::ONE];
        for radical in &view.radicals {
            // So far each element is a multiple of one product of radicals, and they are in the same order.
            let own = coordinates(view, &radical.radicand);
            let coordinate = |(index, element): (usize, &Fraction)| &own[index] / &coordinates(view, element)[index];
            let generator = root(radical) * scale(&elements.iter().enumerate().map(coordinate).collect::<Vec<_>>());
            let powers = (0..radical.degree as u64).map(|power| generator.power(power));
            elements = powers.flat_map(|power| elements.iter().map(move |element| element * &power)).collect();
        }
        Self::new(view, elements)
    }

    pub fn coordinates(&self, view: &View, f: &Fraction) -> Vec<Fraction> {
        let own = coordinates(view, f);
        self.columns.iter().map(|column| linear::dot(&own, column)).collect()
    }

    /// The element whose coordinates have these values at `place`.
    pub fn lift(&self, place: &Place, values: &[Fraction]) -> Fraction {
        Fraction::sum(
            values.iter().zip(&self.elements).map(|(value, element)| place.lift(value).to_fraction(X) * element),
        )
    }

    /// Enlarges the ring that the basis spans, until it holds every function without a pole over `place`.
    /// It does once no other function maps the radical of the place into itself.
    pub fn close(&mut self, view: &View, place: &Place) -> Option<()> {
        loop {
            let traces =
                |a: &Fraction| place.values(&self.elements.iter().map(|b| trace(view, &(a * b))).collect::<Vec<_>>());
            let nilpotent = relations(&self.elements.iter().map(traces).collect::<Option<Vec<_>>>()?);
            let multiples = self.elements.iter().map(|element| element * place.parameter()).collect();
            let radical = Self::new(view, self.replaced(multiples, place, &nilpotent, &Fraction::ONE))?;
            let action = |a: &Fraction| {
                let images: Vec<Fraction> =
                    radical.elements.iter().flat_map(|b| radical.coordinates(view, &(a * b))).collect();
                place.values(&images)
            };
            let divisible = relations(&self.elements.iter().map(action).collect::<Option<Vec<_>>>()?);
            if divisible.is_empty() {
                return Some(());
            }
            *self = Self::new(view, self.replaced(self.elements.clone(), place, &divisible, &place.parameter()))?;
        }
    }

    /// `elements`, with the lift of each vector, over `divisor`, in the place of its last entry.
    fn replaced(
        &self,
        mut elements: Vec<Fraction>,
        place: &Place,
        vectors: &[Vec<Fraction>],
        divisor: &Fraction,
    ) -> Vec<Fraction> {
        for vector in vectors {
            if let Some(last) = vector.iter().rposition(|entry| !entry.is_zero()) {
                elements[last] = self.lift(place, vector) / divisor;
            }
        }
        elements
    }
}
