use super::*;
use crate::number::Random;
use crate::poly::testing::sparse;

/// By expansion along the first row.
fn determinant(rows: &[Vec<Sparse>], columns: &[usize]) -> Sparse {
    let Some((row, below)) = rows.split_first() else {
        return Sparse::one();
    };
    let term = |k: usize| {
        let term = &row[columns[k]] * determinant(below, &[&columns[..k], &columns[k + 1..]].concat());
        if k % 2 == 1 { -term } else { term }
    };
    Sparse::sum((0..columns.len()).filter(|&k| !row[columns[k]].is_zero()).map(term).collect())
}

#[test]
fn the_resultant_is_sylvesters_determinant() {
    let mut random = Random::new(22);
    for round in 0..300 {
        let [a, b] = [(); 2].map(|()| sparse(&mut random, 2, 1 + round % 4, 4, 2));
        let (m, n) = (a.degree(1), b.degree(1));
        let row = |p: &Sparse, top: u64| (0..m + n).map(|j| p.coefficient_of(1, top.wrapping_sub(j))).collect();
        let rows: Vec<_> = (0..n).map(|i| row(&a, m + i)).chain((0..m).map(|i| row(&b, n + i))).collect();
        assert_eq!(a.resultant(&b, 1), determinant(&rows, &(0..rows.len()).collect::<Vec<_>>()));
    }
}

#[test]
fn the_modular_methods_agree_with_the_remainder_sequence() {
    let mut random = Random::new(23);
    let shapes =
        [(1, 4, 4, 60), (1, 5, 30, 3), (1, 30, 20, 200), (2, 3, 7, 1), (2, 6, 5, 2), (2, 20, 5, 70), (3, 6, 3, 4)];
    for (round, &(variables, terms, degree, bits)) in shapes.iter().cycle().take(140).enumerate() {
        let mut pair = [(); 2].map(|()| sparse(&mut random, variables, terms, degree, bits));
        if round % 10 == 0 {
            pair = pair.map(|p| p * (Sparse::variable(0) + Sparse::one()));
        }
        pair.sort_by_key(|p| p.degree(0));
        let [b, a] = &pair;
        let expected = subresultant::sequence(a, b, 0).1;
        assert_eq!(a.resultant(b, 0), expected);
        if a.degree(0) < 8 {
            assert_eq!(minors::resultant(a, b, 0), expected);
        }
        if b.contains(0) {
            let grid = Grid::new(&degree_bounds(a, b, 0), u64::MAX).unwrap();
            assert_eq!(evaluation::resultant(a, b, 0, &grid, bit_bound(a, b, 0), 0), expected);
        }
    }
}

#[test]
fn the_discriminant_is_the_squared_product_of_differences_of_roots() {
    let x = Sparse::variable(0);
    for degree in 1..5 {
        let roots: Vec<Sparse> = (1..=degree).map(Sparse::variable).collect();
        let f = roots.iter().fold(Sparse::one(), |f, root| f * (&x - root));
        let pairs = (0..degree).flat_map(|i| (0..i).map(move |j| (i, j)));
        let expected = pairs.fold(Sparse::one(), |product, (i, j)| product * (&roots[i] - &roots[j]));
        assert_eq!(f.discriminant(0), expected.pow(2));
    }
}

#[test]
fn a_huge_sparse_degree_is_reduced_by_powering() {
    let (x, one) = (Sparse::variable(0), Sparse::one());
    for degree in [1000, DENSE_DEGREE + 4, 1_000_000_000] {
        let resultant = (x.pow(degree) + &one).resultant(&(x.pow(2) + &one), 0);
        assert_eq!(resultant, Sparse::constant(4.into()));
    }
}
