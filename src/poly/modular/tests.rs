use super::division::divide_plainly;
use super::*;
use crate::number::{Field, Modulus};

fn of_length<R: Residues>(ring: &R, length: usize, generator: &mut Random) -> Poly<R> {
    let mut a = random(ring, length - 1, generator);
    a.resize(length, 1.into());
    a
}

fn agrees_with_plain_algorithms<R: Residues>(ring: &R) {
    let mut generator = Random::new(11);
    let (newton, half) = (R::NEWTON_LENGTH, R::HALF_GCD_LENGTH);
    for length in [2, 9, newton / 3 - 1, newton / 3 + 1, newton - 1, newton + 1, half - 20, half + 20] {
        let [a, b, c] = [length + 3, length, 1 + length / 5].map(|n| of_length(ring, n, &mut generator));
        let long = of_length(ring, 3 * length, &mut generator);
        assert_eq!(divide(ring, long.clone(), &b), divide_plainly(ring, long, &b));
        let square = multiply(ring, &b[1..], &b[1..]);
        assert_eq!(Quotient::new(ring, b.clone()).reduce(square.clone()), divide_plainly(ring, square, &b).1);
        let (mut r, mut s) = (a.clone(), b.clone());
        while !s.is_empty() {
            (s, r) = (divide_plainly(ring, r, &s).1, s);
        }
        let common = gcd(ring, multiply(ring, &a, &c), multiply(ring, &b, &c));
        assert_eq!(common, monic(ring, multiply(ring, &r, &c)));
        let one = bezout(ring, &a, &b).map(|[s, t]| add(ring, multiply(ring, &s, &a), &multiply(ring, &t, &b)));
        assert_eq!(one, (r.len() == 1).then(|| vec![1.into()]));
    }
}

#[test]
fn division_and_gcds_agree_with_the_plain_ones() {
    agrees_with_plain_algorithms(&Field::new(3));
    agrees_with_plain_algorithms(&Field::transform_prime(0));
    agrees_with_plain_algorithms(&Modulus::new((1 << 63) - 25));
    agrees_with_plain_algorithms(&BigModulus((Integer::ONE << 89) - Integer::ONE));
}

#[test]
fn products_agree_with_the_schoolbook() {
    let mut generator = Random::new(12);
    for modulus in [2, 1009, (1 << 31) - 1, 7u64.pow(17), (1 << WORD_BITS) - 1] {
        let field = Field::new(modulus);
        for length in (1..=4).flat_map(|k| [k * word::TRANSFORM_LENGTH - 1, k * word::TRANSFORM_LENGTH]) {
            let (a, b) = (of_length(&field, length, &mut generator), vec![modulus - 1; 2 * length]);
            assert_eq!(multiply(&field, &a, &b), field.schoolbook(&a, &b));
            assert_eq!(multiply(&field, &b, &b), field.schoolbook(&b, &b));
        }
    }
}

#[test]
fn wide_words_multiply_as_integers_do() {
    let (mut generator, ring) = (Random::new(28), Modulus::new((1 << 63) - 25));
    for length in [1, scalar::TRANSFORM_LENGTH - 1, scalar::TRANSFORM_LENGTH] {
        let [a, b] = [length, 99].map(|n| of_length(&ring, n, &mut generator));
        assert_eq!(multiply(&ring, &a, &b), reduce(&ring, &(lift(&ring, &a) * lift(&ring, &b))));
    }
}
