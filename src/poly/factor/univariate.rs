//! Factoring in one variable: modulo a good prime, then lifting and recombination.

use super::finite::DegreeParts;
use super::hensel::Lifting;
use super::{van_hoeij, zassenhaus};
use crate::budget;
use crate::number::{Field, Integer, gcd_words, is_prime_word, parallel};
use crate::poly::{Dense, modular};
use crate::sorting::Arrange;

/// Smaller primes too often give a repeated factor, or many factors.
const FIRST_PRIME: u64 = 17;
/// Up to so many modular factors and this degree, trying subsets beats a lattice.
const SUBSET_FACTORS: usize = 8;
const SUBSET_DEGREE: usize = 60;
/// Above this degree, a polynomial in `x^k` is factored first as one in `x`.
const DEFLATED_DEGREE: usize = 8;

/// The irreducible factors of a squarefree primitive polynomial with a positive leading
/// coefficient and a constant term.
pub fn factor(f: Dense) -> Vec<Dense> {
    let exponents = f.coefficients().iter().zip(0..).filter(|(c, _)| !c.is_zero());
    let step = exponents.fold(0, |step, (_, k)| gcd_words(step, k)) as usize;
    if step == 1 || f.degree() <= DEFLATED_DEGREE {
        return factor_directly(f);
    }
    let mut factors = factor_directly(Dense::new(f.into_coefficients().into_iter().step_by(step).collect()));
    let mut rest = step;
    while let Some(prime) = (2..=rest).find(|&p| rest.is_multiple_of(p)) {
        rest /= prime;
        let cost = factors.iter().map(|g| 200 * (prime * g.degree()).pow(2) as u64).sum();
        factors = parallel::map(factors, cost, |g| factor_directly(inflate(g, prime))).concat();
    }
    factors
}

fn inflate(f: Dense, step: usize) -> Dense {
    let spread = |c| std::iter::once(c).chain(std::iter::repeat_n(Integer::ZERO, step - 1));
    Dense::new(f.into_coefficients().into_iter().flat_map(spread).collect())
}

fn factor_directly(f: Dense) -> Vec<Dense> {
    match f.degree() {
        1 => return vec![f],
        2 => return quadratic(f),
        _ => {}
    }
    let Some((field, factors)) = best_image(&f) else {
        return vec![f];
    };
    let is_small = factors.len() <= SUBSET_FACTORS && f.degree() <= SUBSET_DEGREE;
    let lifting = Lifting::new(&f, &field, factors);
    if is_small { zassenhaus::recombine(lifting) } else { van_hoeij::recombine(lifting) }
}

fn quadratic(f: Dense) -> Vec<Dense> {
    let [c, b, a] = [0, 1, 2].map(|k| &f.coefficients()[k]);
    match (b * b - ((a * c) << 2)).exact_root(2) {
        Some(root) => [b - &root, b + root].map(|b| Dense::new(vec![b, a << 1]).into_primitive()).into(),
        None => vec![f],
    }
}

/// The factors modulo the best of a few primes, or `None` if their degrees prove `f` irreducible.
pub(super) fn best_image(f: &Dense) -> Option<(Field, Vec<Vec<u64>>)> {
    let degree = f.degree();
    let mut images = (FIRST_PRIME..).filter(|&p| is_prime_word(p)).filter_map(|p| {
        budget::tick();
        let field = Field::new(p);
        let image = modular::monic(&field, modular::reduce(&field, f));
        let keeps_ends = image.len() == degree + 1 && image[0] != 0;
        let is_good = keeps_ends && modular::gcd(&field, image.clone(), modular::derivative(&field, &image)).len() == 1;
        is_good.then_some((field, image))
    });
    let mut possible = vec![true; degree + 1];
    let mut tried: Vec<(Field, DegreeParts<Field>)> = Vec::new();
    loop {
        let batch = images.by_ref().take(if degree > SUBSET_DEGREE { 2 } else { 1 });
        let cost = 60 * (degree * degree) as u64;
        for (field, parts) in parallel::map(batch, cost, |(field, image)| (field, DegreeParts::new(&field, image))) {
            let mut sums = vec![false; degree + 1];
            sums[0] = true;
            for d in parts.degrees() {
                budget::tick();
                (d..=degree).rev().for_each(|k| sums[k] |= sums[k - d]);
            }
            possible.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
            tried.push((field, parts));
        }
        if !possible[1..degree].contains(&true) {
            return None;
        }
        tried.arrange_by_key(|(_, parts)| parts.degrees().count());
        if tried.len() >= primes_worth_trying(tried[0].1.degrees().count()) {
            let (field, parts) = tried.swap_remove(0);
            return Some((field, parts.split(&field)));
        }
    }
}

/// Recombination grows dearer with the number of factors, and so repays a longer search.
fn primes_worth_trying(factors: usize) -> usize {
    match factors {
        0..=5 => 1,
        6..=40 => 2,
        41..=100 => 4,
        _ => 8,
    }
}
