//! Factoring in several variables: factor one univariate image, then recover the other variables
//! by bivariate Hensel lifting and sparse interpolation.
//! Chen and Monagan, The complexity and parallel implementation of two sparse multivariate Hensel
//! lifting algorithms for polynomial factorization.
//!
//! Each factor is sought with the leading coefficient of the whole, so that none need be guessed.

use super::{bivariate, univariate};
use crate::budget::{self, Size};
use crate::number::{Field, Integer, Random};
use crate::poly::interpolation::{self, Bivariate, Problem, Search, Solver};
use crate::poly::modular::{self, Residues};
use crate::poly::{Dense, Sparse};

/// The irreducible factors of a squarefree polynomial that is primitive in `main`.
pub fn factor(f: Sparse, main: usize) -> Vec<Sparse> {
    let degrees = f.degrees();
    let mut search = Search::new();
    // Small points keep the image small. Larger ones make it likelier to be faithful.
    let mut bits = 5 + u64::from(f.len().ilog2()) / 2;
    loop {
        let point: Vec<Integer> = degrees.iter().map(|_| (2 + search.random.below(1 << bits.min(60))).into()).collect();
        bits += 2;
        let image = evaluate(&f, main, &point).into_primitive();
        if image.degree() as u64 != degrees[main] || !is_usable(&image, &search.field()) {
            search.skip_prime();
            continue;
        }
        let images = univariate::factor(image);
        if images.len() == 1 {
            return vec![f];
        }
        let side = degrees.iter().enumerate().filter(|&(v, _)| v != main).fold(0, |side, (_, &d)| d.max(side));
        budget::require(Size::DenseDegree, side.saturating_mul(side.max(degrees[main])));
        let problem = Lifts { point, images };
        if let Some(scaled) = interpolation::interpolate(&problem, &[&f], main, &mut search) {
            // Each has an irreducible image and no content, so it is irreducible if it divides.
            let factors: Vec<Sparse> = scaled.iter().map(|g| g.primitive_in(main)).collect();
            let is_faithful = factors
                .iter()
                .zip(&problem.images)
                .all(|(g, image)| evaluate(g, main, &problem.point).into_primitive() == *image);
            if is_faithful && factors.iter().fold(Sparse::one(), |product, g| product * g) == f {
                return factors;
            }
        }
    }
}

fn evaluate(f: &Sparse, main: usize, point: &[Integer]) -> Dense {
    budget::require(Size::DenseDegree, f.degree(main));
    let mut powers = rustc_hash::FxHashMap::default();
    let mut coefficients = vec![Integer::ZERO; f.degree(main) as usize + 1];
    for i in 0..f.len() {
        budget::tick();
        let others = f.powers(i).filter(|&(v, _)| v != main);
        coefficients[f.exponent(i, main) as usize] += others.fold(f.coefficient(i).clone(), |term, (v, e)| {
            term * &*powers.entry((v, e)).or_insert_with(|| point[v].pow(e))
        });
    }
    Dense::new(coefficients)
}

/// Whether the image is proved squarefree, and has a constant term.
fn is_usable(image: &Dense, field: &Field) -> bool {
    let reduced = modular::reduce(field, image);
    let derivative = modular::derivative(field, &reduced);
    reduced.len() == image.degree() + 1 && reduced[0] != 0 && modular::gcd(field, reduced, derivative).len() == 1
}

struct Lifts {
    point: Vec<Integer>,
    images: Vec<Dense>,
}

/// The first `count` powers of `y + shift`, each in `count` places.
fn shifted_powers(field: &Field, shift: u64, count: usize) -> Vec<Vec<u64>> {
    let mut powers = vec![vec![0; count]; count];
    powers[0][0] = 1;
    for k in 1..count {
        let (known, next) = powers.split_at_mut(k);
        next[0][1..].copy_from_slice(&known[k - 1][..count - 1]);
        field.add_scaled(&mut next[0], &known[k - 1], shift);
    }
    powers
}

fn transposed(rows: &[Vec<u64>]) -> Vec<Vec<u64>> {
    (0..rows[0].len()).map(|j| rows.iter().map(|row| row[j]).collect()).collect()
}

impl Problem for Lifts {
    fn start(&self, field: &Field, _: usize, _: &mut Random) -> (Vec<u64>, Vec<Vec<u64>>) {
        let reduce = |values: &[Integer]| values.iter().map(|n| field.reduce(n)).collect();
        (reduce(&self.point), self.images.iter().map(|image| reduce(image.coefficients())).collect())
    }

    fn solver<'a>(&'a self, field: &'a Field, variable: usize, degree: usize, _: &mut Random) -> Option<Solver<'a>> {
        // One order more than a true factor can have shows up a false one.
        let shift = field.reduce(&self.point[variable]);
        let [there, back] = [shift, field.neg(shift)].map(|shift| shifted_powers(field, shift, degree + 2));
        Some(Box::new(move |inputs: &[Bivariate], mut known: &[u64]| {
            let starts: Option<Vec<&[u64]>> = self.images.iter().map(|g| known.split_off(..=g.degree())).collect();
            let factors = bivariate::lift(field, &transposed(&inputs[0].evaluate(field, &there)), &starts?)?;
            let slots = factors.iter().flat_map(|factor| transposed(factor));
            slots.map(|slot| (slot[degree + 1] == 0).then(|| field.combination(&slot, &back, degree + 2))).collect()
        }))
    }
}
