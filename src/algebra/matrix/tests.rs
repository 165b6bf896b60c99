use super::*;
use crate::expr::Symbol;
use crate::expr::testing::formula;
use crate::number::{Field, Random};

fn product(a: &Rows, b: &Rows) -> Vec<Vec<Expr>> {
    let entry = |row: &Vec<Expr>, column: usize| Expr::sum(row.iter().zip(b).map(|(own, other)| own * &other[column]));
    a.iter().map(|row| (0..b[0].len()).map(|column| entry(row, column)).collect()).collect()
}

/// Of at most this rank, with many zeros and some fractions.
fn numbers(random: &mut Random, [height, width]: [usize; 2], rank: usize) -> Vec<Vec<Expr>> {
    let mut entry = || match random.below(5) {
        0 | 1 => Expr::zero(),
        2 => Expr::ratio(random.range(-9, 9), random.range(1, 6)),
        _ => random.integer(70).into(),
    };
    let mut matrix = |height, width| (0..height).map(|_| (0..width).map(|_| entry()).collect()).collect::<Vec<_>>();
    product(&matrix(height, rank), &matrix(rank, width))
}

/// A common factor that is no number keeps the modular methods away.
fn scaled(rows: &Rows) -> Vec<Vec<Expr>> {
    rows.iter().map(|row| row.iter().map(|entry| entry * formula("s")).collect()).collect()
}

#[test]
fn the_modular_methods_agree_with_the_fraction_free_ones() {
    let mut random = Random::new(12);
    for _ in 0..40 {
        let [height, width, most] = [5, 5, 1].map(|least| random.range(least, 8) as usize);
        let rows = numbers(&mut random, [height, width], most);
        assert!(reduced_echelon_form(&rows) == reduced_echelon_form(&scaled(&rows)));
        assert_eq!(rank(&rows), rank(&scaled(&rows)));
        let square = numbers(&mut random, [height; 2], most + 3);
        assert!(product_of_numbers(&square, &rows) == Some(product(&square, &rows)));
        let at_one = |f: &Expr| f.subs(&Symbol::new("s"), &Expr::one());
        assert!(determinant(&square).unwrap() == at_one(&determinant(&scaled(&square)).unwrap()));
        let general = characteristic_polynomial(&scaled(&square)).unwrap();
        assert!(characteristic_polynomial(&square).unwrap().into_iter().eq(general.iter().map(at_one)));
    }
}

#[test]
fn a_prime_that_divides_a_minor_misleads_nothing() {
    for index in 0..3 {
        let prime = Expr::from(Integer::from(Field::transform_prime(index).value()));
        let entry = |row: usize, column: usize| match (row, column) {
            (0, 0) => prime.clone(),
            _ => Expr::from(i64::from(row == column || (row == 0 && column == 5))),
        };
        for width in [5, 6] {
            let rows: Vec<Vec<Expr>> =
                (0..5).map(|row| (0..width).map(|column| entry(row, column)).collect()).collect();
            assert!(reduced_echelon_form(&rows) == reduced_echelon_form(&scaled(&rows)));
            assert_eq!(rank(&rows), Ok(5));
        }
    }
}

#[test]
fn a_pivot_is_never_a_zero_in_disguise() {
    let matrix = |entries: [[&str; 2]; 2]| entries.map(|row| row.map(formula).to_vec());
    assert_eq!(rank(&matrix([["sin(a)^2 + cos(a)^2 - 1", "1"], ["0", "x"]])), Ok(1));
    assert_eq!(rank(&matrix([["1 - cos(a)", "sin(a)"], ["sin(a)", "1 + cos(a)"]])), Ok(1));
    assert!(rank(&matrix([["abs(a) - a", "0"], ["0", "1"]])).is_err());
    assert_eq!(rank(&matrix([["abs(a) - a", "1"], ["1", "0"]])), Ok(2));
}
