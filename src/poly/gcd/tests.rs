use super::*;
use crate::number::{Field, Random};
use crate::poly::testing::sparse;

fn check(a: &Sparse, b: &Sparse, expected: &Sparse) {
    let (gcd, left, right) = a.gcd_cofactors(b);
    assert_eq!(gcd, expected.clone().into_positive(), "{a:?} and {b:?}");
    assert_eq!((&gcd * left, &gcd * right), (a.clone(), b.clone()));
}

#[test]
fn small_gcds_agree_with_the_remainder_sequence() {
    let mut random = Random::new(14);
    for round in 0..1500 {
        let [a, b, c, d] = [(); 4].map(|()| {
            let (variables, terms) = (1 + random.below(3) as usize, 1 + random.below(4));
            sparse(&mut random, variables, terms, 2, [1, 3, 70][round % 3])
        });
        let (a, b) = (a * &c * &d, b * &c * d.pow(round as u64 % 2));
        check(&a, &b, &euclid::gcd(&a, &b, 0));
    }
}

#[test]
fn a_planted_gcd_is_found() {
    let mut random = Random::new(15);
    for (variables, terms, degree, bits) in
        [(1, 200, 300, 300), (2, 60, 20, 200), (4, 40, 9, 10), (9, 20, 3, 60), (20, 8, 2, 5)]
    {
        for (gcd_power, cofactor_terms) in [(1, terms), (2, 3)] {
            let gcd = sparse(&mut random, variables, terms, degree, bits).pow(gcd_power);
            let a = sparse(&mut random, variables, cofactor_terms, degree, bits);
            let b = &a * sparse(&mut random, variables, 2, 1, 5) + Sparse::one();
            check(&(a * &gcd), &(b * &gcd), &gcd);
        }
    }
}

#[test]
fn multiples_of_the_working_primes_mislead_nothing() {
    let [x, y] = [0, 1].map(Sparse::variable);
    for count in 1..4 {
        let primes = Field::transform_primes().take(count);
        let n = primes.fold(Sparse::one(), |n, field| n.scale(&field.value().into()));
        for t in [Sparse::one(), &y + Sparse::one()] {
            for gcd in [&n * &x + &t, &x + &n * &t, &x * &x + &n * &x * &t + &t] {
                check(&(&gcd * (&x + &t)), &(&gcd * (&x + &t + &n)), &gcd);
            }
        }
    }
}

#[test]
fn huge_sparse_degrees_cost_nothing() {
    let ([x, y], one) = ([0, 1].map(Sparse::variable), Sparse::one());
    let billion = x.pow(1_000_000_000);
    assert_eq!((&billion - &one).gcd(&(x.pow(999_999_993) - &one)), &x - &one);
    assert_eq!((&billion + &one).gcd(&(x.pow(3) + &x + &one)), one);
    assert_eq!((&billion - &one).gcd(&(x.pow(15) - &one)), x.pow(5) - &one);
    let common = billion + &y;
    check(&(&common * (&x + &y)), &(&common * (&x - &y)), &common);
}

#[test]
fn both_sides_of_the_limits_on_dense_degrees_agree() {
    let ([x, y], one) = ([0, 1].map(Sparse::variable), Sparse::one());
    for (limit, t) in [(DENSE_DEGREE, &one), (INTERPOLATED_DEGREE, &y)] {
        for degree in [limit - 2, limit] {
            let common = x.pow(degree) + t * &x + &one;
            check(&(&common * (x.pow(2) + t)), &(&common * (&x + t + &one)), &common);
        }
    }
}
