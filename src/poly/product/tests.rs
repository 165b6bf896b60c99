use super::*;
use crate::number::Random;
use crate::poly::Dense;
use crate::poly::sparse::Words;
use crate::poly::testing::{dense, sparse};

#[test]
fn slices_multiply_as_by_the_schoolbook() {
    let mut random = Random::new(20);
    for bits in [3, 61, 64, 700] {
        for degrees in [[0, 9], [2, 50], [3, 3], [20, 25], [60, 70], [300, 10], [300, 400]] {
            let [a, b] = degrees.map(|degree| dense(&mut random, degree, bits).into_coefficients());
            assert_eq!(multiply_slices(&a, &b), schoolbook(&a, &b));
        }
    }
}

#[test]
fn every_method_gives_the_same_product_and_quotient() {
    let mut random = Random::new(21);
    let shapes = [
        (1, 7, 9),
        (1, 200, 250),
        (2, 8, 5),
        (2, 9, 5),
        (2, 300, 14),
        (3, 60, 25),
        (4, 250, 5),
        (9, 200, 2),
        (20, 30, 3),
    ];
    for (variables, terms, degree) in shapes {
        for bits in [4, 28, 58, 64, 150, 200] {
            let [a, b] = [terms, terms + 1].map(|terms| sparse(&mut random, variables, terms, degree, bits));
            let degrees = product_degrees(&a, &b);
            let layout = Layout::for_degrees(&degrees);
            let (a, b) = (&*a.repacked(layout), &*b.repacked(layout));
            let expected = sorting::product::<Words>(a, b);
            assert_eq!(a * b, expected);
            assert_eq!(heap::product::<Words>(a, b), expected);
            assert_eq!(hashing::product::<Words, Accumulator>(a, b, u64::MAX).unwrap(), expected);
            assert_eq!(expected.div_exact(b).as_ref(), Some(a));
            assert_eq!(expected.div_by_heap(b).as_ref(), Some(a));
            let near = &expected + Sparse::variable(0).pow(degree);
            assert_eq!(near.div_exact(b), None);
            if let Some(grid) = Grid::new(&degrees, 30_000) {
                assert_eq!(array::product::<Accumulator>(a, b, &grid, u64::MAX).unwrap(), expected);
                assert_eq!(array::quotient::<Accumulator>(&expected, b, &grid).ok().flatten().as_ref(), Some(a));
                for stride in grid.strides().filter(|&stride| stride > 1) {
                    let plan = blocks::Plan { stride, primes: 9, cost: u64::MAX };
                    assert_eq!(plan.product(a, b, &grid), expected);
                }
                let images = [a, b].map(|p| Dense::new(grid.spread(p)));
                assert_eq!(grid.gather((&images[0] * &images[1]).into_coefficients()), expected);
            }
        }
    }
}

#[test]
fn a_quotient_that_exists_only_under_kronecker_substitution_is_refused() {
    let [x, y] = [0, 1].map(Sparse::variable);
    let common = (&x + &y + Sparse::one()).pow(12);
    // With degree 14 in `y`, the grid takes `x` to `y^15`.
    let (a, b) = (&common * (&x - y.pow(2)), &common * (&y - Sparse::one()));
    assert_eq!(a.div_exact(&b), None);
}

#[test]
fn powers_of_a_sum_multiply_across_the_threshold_of_blocks() {
    let sum = Sparse::sum((0..3).map(Sparse::variable).collect()) - Sparse::constant(1000.into());
    for exponent in [4, 10, 24] {
        let power = sum.pow(exponent);
        assert_eq!(&power * &power, (0..exponent).fold(power.clone(), |p, _| p * &sum));
    }
}
