//! Distinct-degree factoring by baby steps and giant steps.
//! Kaltofen and Shoup, Subquadratic-time factoring of polynomials over finite fields, section 2.

use super::equal_degree;
use super::frobenius::{Composition, Frobenius};
use crate::poly::modular::{self, Poly, Quotient, Residues};

/// A monic squarefree polynomial, as products of irreducibles of one degree.
pub struct DegreeParts<R: Residues> {
    parts: Vec<(Poly<R>, usize)>,
    /// `x^p`, modulo the whole.
    frobenius: Poly<R>,
}

impl<R: Residues> DegreeParts<R> {
    pub fn new(ring: &R, f: Poly<R>) -> Self {
        let x = vec![0.into(), 1.into()];
        let mut quotient = Quotient::new(ring, f.clone());
        let frobenius = quotient.pow(&x, &ring.modulus());
        let mut found = Self { parts: Vec::new(), frobenius: frobenius.clone() };
        let stride = (quotient.degree() / 2).isqrt().max(1);
        let (mut babies, mut giant) = (vec![x], frobenius);
        if stride > 1 {
            let map = Frobenius::new(&quotient, &giant, stride - 1);
            for _ in 1..stride {
                let next = map.apply(&quotient, &giant);
                babies.push(std::mem::replace(&mut giant, next));
            }
        }
        let (mut rest, mut step, mut composition) = (f, giant.clone(), None);
        // Every factor of degree up to `reached` is gone from `rest`.
        let mut reached = 0;
        while rest.len() > 2 * (reached + 1) {
            if 4 * rest.len() < 3 * quotient.modulus.len() {
                quotient = Quotient::new(ring, rest.clone());
                for power in babies.iter_mut().chain([&mut giant, &mut step]) {
                    *power = quotient.reduce(std::mem::take(power));
                }
                composition = None;
            }
            if reached > 0 {
                let uses = (rest.len() / 2 - reached).div_ceil(2 * stride);
                giant = composition
                    .get_or_insert_with(|| Composition::new(&quotient, &step, uses))
                    .apply(&quotient, &giant);
            }
            let differences: Vec<Poly<R>> =
                babies.iter().rev().map(|baby| modular::subtract(ring, giant.clone(), baby)).collect();
            let product = differences[1..].iter().fold(differences[0].clone(), |p, d| quotient.multiply(&p, d));
            let interval = modular::gcd(ring, rest.clone(), product);
            if interval.len() > 1 {
                rest = modular::divide(ring, rest, &interval).0;
                found.refine(ring, interval, reached + 1, differences);
            }
            reached += stride;
        }
        if rest.len() > 1 {
            let degree = rest.len() - 1;
            found.parts.push((rest, degree));
        }
        found
    }

    /// Splits a product whose degrees start at `first`, given a multiple of the factors of each.
    fn refine(&mut self, ring: &R, mut interval: Poly<R>, first: usize, multiples: Vec<Poly<R>>) {
        for (multiple, degree) in multiples.into_iter().zip(first..) {
            if interval.len() <= 2 * degree {
                break;
            }
            let part = modular::gcd(ring, multiple, interval.clone());
            if part.len() > 1 {
                interval = modular::divide(ring, interval, &part).0;
                self.parts.push((part, degree));
            }
        }
        if interval.len() > 1 {
            let degree = interval.len() - 1;
            self.parts.push((interval, degree));
        }
    }

    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(part, degree)| std::iter::repeat_n(*degree, (part.len() - 1) / degree))
    }

    /// The irreducible factors.
    pub fn split(self, ring: &R) -> Vec<Poly<R>> {
        let parts = self.parts.into_iter();
        parts.flat_map(|(part, degree)| equal_degree::split(ring, part, degree, &self.frobenius)).collect()
    }
}
