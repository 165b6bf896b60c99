//! Tests modulo primes whether the residues of a differential on `y^n = q(x)` make divisors of finite order.
//!
//! If they do, with the common order `N`, the differential is a sum of `(c/N)*d(f)/f`, where each
//! `c` is a whole combination of residues. Cartier's operator fixes each `d(f)/f`. So a power of it
//! fixes the differential modulo every good prime that does not divide `N`. And the part of `N`
//! that is prime to one good prime is at most the number of points of the Jacobian over a finite
//! field, which Weil bounds. Primes that fail, with a product beyond that bound, are a proof.

use super::{Power, X};
use crate::budget;
use crate::number::{Field, Integer, is_prime_word};
use crate::poly::field::Fraction;
use crate::poly::modular::{self, Quotient};
use crate::poly::{Dense, Sparse};

const MOST_SHEETS: u64 = 60;
const MOST_PRIME: u64 = 20_000;
/// After so many primes that pass, the order is taken to be finite.
const MOST_PASSES: usize = 3;
/// The best of so many primes gives the bound.
const PRIMES_FOR_A_BOUND: usize = 6;
const MOST_FIELD_DEGREE: u64 = 720;
/// A divisor of finite order fails at a prime this large only in examples made for it.
const LEAST_TELLING_PRIME: u64 = 30;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Certainty {
    /// Enough to spare a search.
    Likely,
    Proved,
}

/// `above/(below*y)*d(x)`, with integers for its parameters. A sum of logarithms stays one there.
pub struct Residual {
    above: Dense,
    below: Dense,
    /// The factors of `q`, with their multiplicities.
    factors: Vec<(Dense, u64)>,
    sheets: u64,
    genus: u64,
}

/// The differential modulo a prime of good reduction that is 1 modulo `n`.
struct Image {
    field: Field,
    prime: u64,
    above: Vec<u64>,
    below: Vec<u64>,
    radicand: Vec<u64>,
    /// Of a field that holds the poles and the residues.
    field_degree: u64,
}

impl Residual {
    /// The exponents of `powers` must be between -1 and 0. `None` if a constant is algebraic.
    pub fn new(rest: &Fraction, powers: &[Power], sheets: u64) -> Option<Self> {
        let has_roots = !rest.roots().is_empty() || powers.iter().any(|power| !power.base.roots().is_empty());
        if has_roots || sheets > MOST_SHEETS {
            return None;
        }
        let factor = |power: &Power| {
            let multiplicity = (-&power.exponent * Fraction::from(sheets as i64)).as_i64()?;
            let multiplicity = u64::try_from(multiplicity).ok().filter(|own| *own < sheets)?;
            Some((specialised(&power.base.cleared(X).0)?, multiplicity))
        };
        let factors: Vec<(Dense, u64)> = powers.iter().map(factor).collect::<Option<_>>()?;
        // The formula of Riemann and Hurwitz.
        let lost = |multiplicity: u64| sheets - crate::number::gcd_words(sheets, multiplicity);
        let degree: u64 = factors.iter().map(|(p, multiplicity)| p.degree() as u64 * multiplicity).sum();
        let finite: u64 = factors.iter().map(|(p, multiplicity)| p.degree() as u64 * lost(*multiplicity)).sum();
        let genus = (finite + lost(degree) + 2).checked_sub(2 * sheets).filter(|twice| *twice > 0)? / 2;
        let (above, below) = (specialised(&rest.numerator())?, specialised(&rest.denominator())?);
        Some(Self { above, below, factors, sheets, genus })
    }

    /// A bound on the order, and primes that would all divide it.
    pub fn refute(&self, certainty: Certainty) -> Option<(Integer, Vec<u64>)> {
        if certainty == Certainty::Likely {
            let image = self.images(LEAST_TELLING_PRIME).next().filter(|image| !image.is_fixed(self.sheets))?;
            return Some((self.jacobian_bound(&image), vec![image.prime]));
        }
        let bounds = self.images(3).take(PRIMES_FOR_A_BOUND).map(|image| (self.jacobian_bound(&image), image.prime));
        let (bound, first) = bounds.min()?;
        let (mut product, mut failed, mut passes) = (Integer::ONE, Vec::new(), 0);
        for image in self.images(3).filter(|image| image.prime != first) {
            if image.is_fixed(self.sheets) {
                passes += usize::from(image.prime > LEAST_TELLING_PRIME);
            } else {
                product *= Integer::from(image.prime);
                failed.push(image.prime);
            }
            if product > bound || passes >= MOST_PASSES + failed.len() {
                break;
            }
        }
        (product > bound).then_some((bound, failed))
    }

    /// `(sqrt(size) + 1)^(2*genus)`, rounded up, for a field of that size.
    fn jacobian_bound(&self, image: &Image) -> Integer {
        let root = Integer::from(image.prime).pow(image.field_degree.div_ceil(2));
        (root + Integer::ONE).pow(2 * self.genus)
    }

    fn images(&self, least: u64) -> impl Iterator<Item = Image> {
        let primes = (least..MOST_PRIME).filter(|prime| prime % self.sheets == 1 && is_prime_word(*prime));
        primes.filter_map(|prime| self.image(prime))
    }

    fn image(&self, prime: u64) -> Option<Image> {
        budget::tick();
        let field = Field::new(prime);
        let whole = |p: &Dense| Some(modular::reduce(&field, p)).filter(|image| image.len() == p.degree() + 1);
        let below = whole(&self.below)?;
        let (mut points, mut radicand) = (below.clone(), vec![1]);
        for (factor, multiplicity) in &self.factors {
            let factor = whole(factor)?;
            points = modular::multiply(&field, &points, &factor);
            radicand = modular::multiply(&field, &radicand, &power(&field, &factor, *multiplicity));
        }
        if modular::gcd(&field, modular::derivative(&field, &points), points).len() > 1 {
            return None;
        }
        let field_degree = splitting_degree(&field, prime, &below)? * self.sheets;
        Some(Image { above: modular::reduce(&field, &self.above), below, radicand, field_degree, field, prime })
    }
}

impl Image {
    /// The operator takes `a/(b*y)` to `c/(b*y)`, where `c` has the coefficients of the powers
    /// `x^(k*p + p - 1)` in `a*b^(p - 1)*q^((p - 1)/n)`.
    fn is_fixed(&self, sheets: u64) -> bool {
        let Self { field, prime, .. } = self;
        let norm = modular::multiply(field, &power(field, &self.below, sheets), &self.radicand);
        let (multiplier, stride) = (power(field, &norm, (prime - 1) / sheets), *prime as usize);
        let apply = |above: Vec<u64>, _| {
            let product = modular::multiply(field, &above, &multiplier);
            modular::trimmed(product.into_iter().skip(stride - 1).step_by(stride).collect())
        };
        (0..self.field_degree).fold(self.above.clone(), apply) == self.above
    }
}

fn power(field: &Field, base: &[u64], exponent: u64) -> Vec<u64> {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(vec![1], |power, bit| {
        let square = modular::multiply(field, &power, &power);
        if exponent >> bit & 1 == 1 { modular::multiply(field, &square, base) } else { square }
    })
}

/// The degree of the field in which a squarefree polynomial splits.
fn splitting_degree(field: &Field, prime: u64, p: &[u64]) -> Option<u64> {
    if p.len() <= 2 {
        return Some(1);
    }
    let (quotient, x) = (Quotient::new(field, modular::monic(field, p.to_vec())), vec![0, 1]);
    let mut conjugate = x.clone();
    (1..=MOST_FIELD_DEGREE).find(|_| {
        conjugate = quotient.pow(&conjugate, &prime.into());
        conjugate == x
    })
}

/// With unrelated integers for the variables other than `x`. `None` if that lowers the degree.
fn specialised(p: &Sparse) -> Option<Dense> {
    let value = |variable: usize| Integer::from(101 + 37 * variable * variable * variable + 16 * variable);
    let parameters = p.variables().into_iter().filter(|variable| *variable != X);
    let image = parameters.fold(p.clone(), |image, variable| image.evaluate(variable, &value(variable)));
    (!image.is_zero() && image.degree(X) == p.degree(X)).then(|| image.to_dense(X))?
}
