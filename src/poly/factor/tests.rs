use super::hensel::Lifting;
use super::*;
use crate::number::Random;
use crate::poly::Dense;
use crate::poly::testing::{dense, sparse};

fn constant(n: i64) -> Sparse {
    Sparse::constant(n.into())
}

fn expanded(factors: &Factors) -> Sparse {
    let unit = Sparse::constant(factors.unit.clone());
    factors.factors.iter().fold(unit, |product, (f, k)| product * f.pow(*k))
}

fn assert_factors_of_product(irreducibles: Vec<Sparse>) {
    let expected = Factors::sorted(Integer::ONE, irreducibles.into_iter().map(|f| (f, 1)).collect());
    assert_eq!(expanded(&expected).factor(), expected);
}

/// Irreducible by Eisenstein's criterion at 2.
fn eisenstein(random: &mut Random, degree: usize, bits: u64) -> Dense {
    let mut coefficients = dense(random, degree, bits).scale(&4.into()).into_coefficients();
    coefficients[0] += Integer::from(2);
    coefficients[degree] += Integer::ONE;
    Dense::new(coefficients).into_primitive()
}

/// The minimal polynomial of `shift` plus the square roots of the primes.
fn swinnerton_dyer(primes: &[i64], shift: i64) -> Sparse {
    let [x, y] = [0, 1].map(Sparse::variable);
    let adjoin = |f: Sparse, p: &i64| f.substitute(0, &(&x - &y)).resultant(&(y.pow(2) - constant(*p)), 1);
    primes.iter().fold(&x - constant(shift), adjoin)
}

#[test]
fn planted_univariate_factors_are_found() {
    let mut random = Random::new(16);
    for (count, degree, bits) in [(2, 1, 9), (3, 4, 4), (2, 31, 600), (6, 25, 20), (40, 3, 12), (70, 1, 20), (3, 90, 3)]
    {
        let factors = (0..count).map(|_| Sparse::from_dense(eisenstein(&mut random, degree, bits), 2));
        assert_factors_of_product(factors.collect());
    }
}

#[test]
fn the_lattice_agrees_with_trying_subsets() {
    let mut random = Random::new(17);
    let mut compared = 0;
    for round in 0..150 {
        let factors = (0..1 + round % 4).map(|i| eisenstein(&mut random, 3 + i + round % 5, [1, 8, 90][round % 3]));
        let f = factors.fold(Dense::one(), |product, factor| product * factor);
        if let Some((field, images)) = univariate::best_image(&f) {
            let [by_subsets, by_lattice] = [zassenhaus::recombine, van_hoeij::recombine].map(|recombine| {
                let mut factors = recombine(Lifting::new(&f, &field, images.clone()));
                factors.sort_by_key(Dense::degree);
                factors
            });
            assert_eq!((by_subsets.len(), by_subsets), (1 + round % 4, by_lattice));
            compared += 1;
        }
    }
    assert!(compared > 100);
}

#[test]
fn swinnerton_dyer_polynomials_are_no_trap() {
    let primes = [2, 3, 5, 7, 11, 13];
    assert_factors_of_product(vec![swinnerton_dyer(&primes, 0), swinnerton_dyer(&primes[..5], 0)]);
    assert_factors_of_product(vec![swinnerton_dyer(&primes, 1), swinnerton_dyer(&primes[1..], -2)]);
}

#[test]
fn cyclotomic_factors_agree_with_the_general_method() {
    let x = Sparse::variable(0);
    for (n, sign) in (1..40).chain([105, 120]).flat_map(|n| [(n, 1), (n, -1)]) {
        let factors = (x.pow(n) + constant(sign)).factor().factors;
        assert_factors_of_product(factors.iter().map(|(f, _)| f.substitute(0, &(&x + constant(1)))).collect());
        assert_eq!(expanded(&Factors { unit: Integer::ONE, factors }), x.pow(n) + constant(sign));
    }
    assert_eq!((x.pow(1_000_000_000) - constant(1)).factor().factors.len(), 100);
}

#[test]
fn factoring_a_product_gives_the_factors_of_its_parts() {
    let mut random = Random::new(18);
    let small =
        (0..500).map(|round| (1 + round % 4, 2 + round as u64 % 3, 2 + round as u64 % 2, [1, 4, 60][round % 7 / 3]));
    for (variables, terms, degree, bits) in small.chain([(2, 40, 12, 100), (4, 15, 6, 9), (8, 8, 3, 5), (12, 5, 2, 3)])
    {
        let [a, b, c] = [(); 3].map(|()| sparse(&mut random, variables, terms, degree, bits));
        let product = &a * &b * c.pow(1 + u64::from(terms == 3));
        let (factors, squarefree) = (product.factor(), product.squarefree());
        assert_eq!([expanded(&factors), expanded(&squarefree)], [product.clone(), product]);
        let mut parts: Vec<_> = [a, b, c].iter().flat_map(|p| p.factor().factors).map(|(f, _)| (f, 1)).collect();
        parts = Factors::sorted(Integer::ONE, parts).factors;
        parts.dedup();
        assert!(parts.iter().map(|(f, _)| f).eq(factors.factors.iter().map(|(f, _)| f)));
        for (part, multiplicity) in squarefree.factors {
            let like = factors.factors.iter().filter(|(_, k)| *k == multiplicity);
            assert_eq!(like.fold(Sparse::one(), |product, (f, _)| product * f), part);
        }
    }
}

#[test]
fn forms_and_polynomials_with_reducible_images_are_factored() {
    let [x, y, z] = [0, 1, 2].map(Sparse::variable);
    assert_eq!((x.pow(12) - y.pow(12)).factor().factors.len(), 6);
    assert_factors_of_product(vec![&x + &y + &z, x.pow(2) + y.pow(2) + z.pow(2) - &x * &y - &x * &z - &y * &z]);
    assert_factors_of_product(vec![x.pow(2) - y.pow(3), x.pow(4) - &y * z.pow(2), x.pow(900) * &y + &z]);
}

#[test]
fn factors_modulo_a_prime_multiply_back_and_are_as_many_as_known() {
    let (mut random, x) = (Random::new(19), Sparse::variable(0));
    let mersenne = |k| (Integer::ONE << k) - Integer::ONE;
    for prime in [2.into(), 3.into(), 101.into(), mersenne(31), mersenne(61), mersenne(127)] {
        for degree in [1, 7, 30] {
            let [a, b] = [(); 2].map(|()| Sparse::from_dense(dense(&mut random, degree, 130), 0));
            let f = a.pow(6) * b;
            let factors = f.factor_modulo(&prime).unwrap();
            assert!((expanded(&factors) - f).content().mod_floor(&prime).is_zero());
            assert!(factors.factors.iter().all(|(g, _)| g.factor_modulo(&prime).unwrap().factors == [(g.clone(), 1)]));
        }
    }
    // Gauss's counts of the irreducibles whose degrees divide 2, 9 and 6.
    for (prime, degree, count) in [(7u64, 2, 28), (2, 9, 60), (3, 6, 130)] {
        let factors = (x.pow(prime.pow(degree)) - &x).factor_modulo(&prime.into()).unwrap();
        assert_eq!(factors.factors.len(), count);
    }
    assert!(x.factor_modulo(&6.into()).is_err());
}
