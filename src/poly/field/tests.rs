use super::{Fraction, Poly, Roots, linear};
use crate::number::Random;

/// Two variables, `sqrt(2)`, and a cube root of the first variable plus `sqrt(2)`.
fn generators() -> Vec<Fraction> {
    let radical = |variable, degree, of: &Fraction| {
        Fraction::root(variable, &(Poly::monomial(Fraction::ONE, degree) - Poly::from(of.clone())))
    };
    let surd = radical(2, 2, &2.into());
    let cube_root = radical(3, 3, &(Fraction::variable(0) + &surd));
    vec![Fraction::variable(0), Fraction::variable(1), surd, cube_root]
}

fn element(random: &mut Random, generators: &[Fraction]) -> Fraction {
    let pick = |random: &mut Random| generators[random.below(generators.len() as u64) as usize].power(random.below(3));
    Fraction::sum((0..3).map(|_| Fraction::from(random.range(-5, 5)) * pick(random) * pick(random)))
}

#[test]
fn fractions_with_radicals_form_a_field() {
    let (mut random, generators) = (Random::new(1), generators());
    for _ in 0..30 {
        let [a, b, c] = [(); 3].map(|()| element(&mut random, &generators));
        assert_eq!((&a + &b) * &c, &a * &c + &b * &c);
        if !c.is_zero() {
            assert_eq!((&a / &c + &b) * &c, &a + &b * &c);
        }
    }
}

#[test]
fn planted_factors_are_found_over_an_extension() {
    let (mut random, generators) = (Random::new(2), generators());
    for _ in 0..10 {
        let planted = [(); 2].map(|()| Poly::new(vec![element(&mut random, &generators[1..3]), Fraction::ONE]));
        let product = &planted[0] * &planted[1] * &planted[1];
        let factors = product.factor(&generators[2].roots());
        assert!(factors.iter().all(|(factor, _)| planted.contains(factor)));
        assert_eq!(factors.iter().fold(Poly::one(), |all, (factor, power)| all * factor.pow(*power)), product);
    }
    let two = Poly::new(vec![(-2).into(), Fraction::ZERO, Fraction::ONE]);
    assert_eq!((two.factor(&Roots::NONE).len(), two.factor(&generators[2].roots()).len()), (1, 2));
}

#[test]
fn planted_combinations_are_found() {
    let (mut random, generators) = (Random::new(3), generators());
    for _ in 0..20 {
        let values: Vec<Fraction> = (0..3).map(|_| element(&mut random, &generators[..3])).collect();
        let scalars: Vec<Fraction> = (0..3).map(|_| element(&mut random, &generators[1..3])).collect();
        let target = linear::dot(&scalars, &values);
        let found = linear::combination(&target, &values, |variable| variable > 0).unwrap();
        assert!(found.iter().all(|scalar| !scalar.contains(0)));
        assert_eq!(linear::dot(&found, &values), target);
    }
    assert_eq!(linear::rational_combination(&generators[0], &generators[1..]), None);
}
