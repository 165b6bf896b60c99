//! The logarithm whose derivative is a differential with simple poles, where its residues are
//! rational multiples of one square root.
//!
//! If `f` is `c*D(g)/g`, the residues give the zeros and poles of `g`, and so a space of finite
//! dimension in which `D(g) = f*g/c` is a linear equation. The order of the divisor is tried from 1 up.

use super::{Basis, FunctionField, Place, least_relation, trace};
use crate::differential::X;
use crate::number::Rational;
use crate::poly::field::{Fraction, Poly, linear};

const MOST_ORDER: i64 = 16;

pub enum Logarithm {
    /// `factor*log(argument)`.
    Plain { factor: Fraction, argument: Fraction },
    /// `sqrt(square)*atanh(sqrt(square)*ratio)`.
    Arc { square: Fraction, ratio: Fraction },
}

impl FunctionField<'_> {
    /// The rational function in `f`, and the rest, which has no trace.
    pub fn apart_from_trace(&self, f: &Fraction) -> [Fraction; 2] {
        let rational = trace(self.view, f);
        [rational.clone(), f - rational]
    }

    pub fn logarithm(&mut self, f: &Fraction) -> Option<Logarithm> {
        let mut places = Place::poles_of(self.view, &self.finite.coordinates(self.view, f));
        places.push(Place::Infinity);
        let squares: Vec<Vec<Fraction>> =
            places.iter().map(|place| self.squared_exponents(f, place)).collect::<Option<_>>()?;
        let unit = squares.iter().flatten().next()?;
        let size = |square: &Fraction| square_root(&(square / unit))?.as_number().map(Rational::abs);
        let sizes: Vec<Vec<Rational>> =
            squares.iter().map(|own| own.iter().map(size).collect()).collect::<Option<_>>()?;
        let step = sizes.iter().flatten().fold(Rational::ZERO, |step, size| step.gcd(size));
        (1..=MOST_ORDER).find_map(|order| {
            let factor = &step / Rational::from(order);
            let bound =
                |sizes: &Vec<Rational>| sizes.iter().max().map_or(Some(0), |size| (size / &factor).ceil().to_u64());
            let bounds: Vec<u64> = sizes.iter().map(bound).collect::<Option<_>>()?;
            let finite = places.iter().zip(&bounds).take(places.len() - 1);
            let below = Fraction::product(finite.map(|(place, bound)| place.parameter().power(*bound)));
            let candidates = self.polynomials(bounds.last()? + below.numerator().degree(X));
            self.among(f, &(unit * Fraction::from(factor).power(2)), &candidates, &below)
        })
    }

    /// The squares of the nonzero exponents with which `exp(integral)` grows over `place`. `None` unless all are at hand.
    fn squared_exponents(&self, f: &Fraction, place: &Place) -> Option<Vec<Fraction>> {
        let basis: &Basis = if matches!(place, Place::Infinity) { &self.infinite } else { &self.finite };
        let square = (f * place.parameter() / place.parameter().derive([(X, &Fraction::ONE)])).power(2);
        let (mut power, mut powers) = (Fraction::ONE, Vec::new());
        for _ in 0..=basis.elements.len() * place.degree() {
            let values = place.values(&basis.coordinates(self.view, &power))?;
            let digits =
                |value: &Fraction| (0..place.degree()).map(|k| place.lift(value).coefficient(k)).collect::<Vec<_>>();
            powers.push(values.iter().flat_map(digits).collect());
            if let Some(minimal) = least_relation(powers.clone()) {
                let factors = minimal.factor(&self.view.constant_roots()).into_iter().map(|factor| factor.0);
                let root = |factor: Poly| (factor.degree() == 1).then(|| -factor.coefficient(0) / factor.leading());
                return factors.filter(|factor| factor.monic() != Poly::identity()).map(root).collect();
            }
            power = basis.lift(place, &values) * &square;
        }
        None
    }

    /// With `sqrt(square)` for the factor, and a combination of `candidates` over `below` for the argument.
    fn among(
        &mut self,
        f: &Fraction,
        square: &Fraction,
        candidates: &[Fraction],
        below: &Fraction,
    ) -> Option<Logarithm> {
        let shift = below.derive([(X, &Fraction::ONE)]) / below;
        let slope = |own: &Fraction| Some(self.view.derivative(own)? - own * &shift);
        let slopes: Vec<Fraction> = candidates.iter().map(slope).collect::<Option<_>>()?;
        let products: Vec<Fraction> = candidates.iter().map(|own| own * f).collect();
        let equations = |values: Vec<Fraction>| linear::equations(&values, |variable| !self.view.varies(variable));
        let scaled = |all: &[Fraction], factor: &Fraction| all.iter().map(|own| own * factor).collect::<Vec<_>>();
        let count = candidates.len();
        if let Some(factor) = square_root(square) {
            let differences = slopes.iter().zip(products).map(|(slope, product)| slope * &factor - product);
            let solution = linear::kernel(equations(differences.collect()), count).into_iter().next()?;
            return Some(Logarithm::Plain { factor, argument: linear::dot(&solution, candidates) / below });
        }
        // The parts of `g = even + sqrt(square)*odd` have `D(even) = f*odd` and `square*D(odd) = f*even`.
        let opposites = scaled(&products, &Fraction::from(-1));
        let mut rows = equations([slopes.clone(), opposites.clone()].concat());
        rows.extend(equations([opposites, scaled(&slopes, square)].concat()));
        let solution = linear::kernel(rows, 2 * count).into_iter().next()?;
        let [even, odd] = [&solution[..count], &solution[count..]].map(|own| linear::dot(own, candidates));
        Some(Logarithm::Arc { square: square.clone(), ratio: odd * even.recip()? })
    }
}

fn square_root(value: &Fraction) -> Option<Fraction> {
    let factors = (Poly::monomial(Fraction::ONE, 2) - Poly::from(value.clone())).factor(&value.roots());
    factors
        .into_iter()
        .find(|factor| factor.0.degree() == 1)
        .map(|(factor, _)| factor.coefficient(0) / factor.leading())
}
