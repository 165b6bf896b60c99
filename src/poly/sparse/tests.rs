use std::hash::{BuildHasher, RandomState};

use super::*;
use crate::budget::Budget;
use crate::number::Random;
use crate::poly::testing::sparse;

/// Polynomials in every width of field and of monomial.
fn any(random: &mut Random) -> Sparse {
    let variables = [1, 2, 4, 9, 20][random.below(5) as usize];
    let degree = [2, 5, 100, 40_000, 1 << 40][random.below(5) as usize];
    let (terms, bits) = (1 + random.below(14), 1 + random.below(90));
    sparse(random, variables, terms, degree, bits)
}

#[test]
fn the_ring_laws_hold_across_layouts() {
    let mut random = Random::new(1);
    let hasher = RandomState::new();
    for _ in 0..400 {
        let [a, b, c] = [(); 3].map(|()| any(&mut random));
        assert_eq!(&a * (&b - &c), &a * &b + -(&c * &a));
        assert_eq!(Sparse::sum(vec![a.clone(), b.clone(), c.clone(), -&b]), &a + &c);
        assert_eq!(hasher.hash_one(&a + &b - &b), hasher.hash_one(&a));
        assert_eq!((&a * &b).div_exact(&b), Some(a.clone()));
        assert_eq!((&a * &b).derivative(1), a.derivative(1) * &b + &a * b.derivative(1));
        assert_eq!(Sparse::from_coefficients(1, a.coefficients(1)), a);
        let reversed: Vec<usize> = (0..20).rev().collect();
        assert_eq!((&a * &b).rename(&reversed), a.rename(&reversed) * b.rename(&reversed));
    }
}

#[test]
fn division_and_substitution_keep_their_contracts() {
    let mut random = Random::new(2);
    for round in 0..200 {
        let [a, b] = [6, 3].map(|terms| sparse(&mut random, 3, terms, terms, 4));
        let (q, r, m) = a.pseudo_divide(&b, 1);
        assert_eq!(m * &a, q * &b + &r);
        let (far, low) = (a.clone().shifted(0, round % 2 * 2000), b.evaluate(1, &1.into()).evaluate(2, &1.into()));
        if low.contains(0) && round < 30 {
            let (_, remainder, multiplier) = far.pseudo_divide(&low, 0);
            let full = low.leading_in(0).pow((far.degree(0) + 1).saturating_sub(low.degree(0)));
            assert_eq!(far.pseudo_remainder(&low, 0) * multiplier, remainder * full);
        }
        assert!(r.is_zero() || r.degree(1) < b.degree(1));
        assert!(b.is_constant() || (&a * &b + Sparse::one()).div_exact(&b).is_none());
        assert_eq!(b.pow(round % 9), (0..round % 9).fold(Sparse::one(), |p, _| p * &b));
        let (long, inner) = (sparse(&mut random, 1, 30, 40, 4), sparse(&mut random, 1, 3, 2, 3));
        assert_eq!(inner.pow(round % 12), (0..round % 12).fold(Sparse::one(), |p, _| p * &inner));
        let x = Integer::from(3);
        let value = inner.evaluate(0, &x).leading_coefficient();
        assert_eq!(long.substitute(0, &inner).evaluate(0, &x), long.evaluate(0, &value));
        assert_eq!(a.rename(&[0, 0, 2]), a.substitute(1, &Sparse::variable(0)));
    }
}

#[test]
fn huge_powers_are_refused_and_huge_exponents_are_not() {
    let x = Sparse::variable(0);
    let binomial = x.pow(1_000_000_000) + Sparse::one();
    assert_eq!(binomial.pow(3).degree(0), 3_000_000_000);
    for power in [|p: &Sparse| p.pow(1 << 20), |p: &Sparse| p.leading_in(1).pow(2).pow(1 << 40)] {
        let refusal = Budget::default().run(|| power(&binomial)).unwrap_err();
        assert_eq!(refusal.kind, crate::ErrorKind::Limit);
    }
}
