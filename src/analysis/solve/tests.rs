use super::{solve, solve_system};
use crate::algebra::matrix::determinant;
use crate::expr::testing::{formula, may_be_zero, pick, random_polynomial};
use crate::expr::{Expr, Point, Symbol, polynomial};
use crate::number::{Random, Rational};

fn x() -> Symbol {
    Symbol::new("x")
}

#[test]
fn a_polynomial_has_as_many_roots_as_its_squarefree_part_has_degrees() {
    let mut random = Random::new(1);
    for _ in 0..80 {
        let u = pick(&mut random, &["x", "x", "x^2", "x^3", "(x + 1)^2", "x^2 - x", "x^4", "x - sqrt(2)"]);
        let degree = random.range(1, if u.size() == 1 { 6 } else { 2 });
        let p = random_polynomial(&mut random, &u, degree).expand();
        let roots = solve(&p.clone().into(), &x()).unwrap().list;
        let degree = |p: &Expr| polynomial::degree(p, &x()).unwrap().unwrap();
        assert_eq!(roots.len() as u64, degree(&p) - degree(&polynomial::gcd(&p, &p.diff(&x())).unwrap()), "{p}");
        for (place, root) in roots.iter().enumerate() {
            assert!(may_be_zero(&p.subs(&x(), &root.value)), "{p} at {}", root.value);
            assert!(!roots[..place].iter().any(|other| may_be_zero(&(&other.value - &root.value))), "{p}");
        }
    }
}

#[test]
fn every_change_of_sign_of_a_continuous_function_holds_a_solution() {
    let mut random = Random::new(2);
    let kernels = [
        "x",
        "exp(x)",
        "exp(2*x)",
        "abs(x - 1)",
        "sqrt(x^2 + 1)",
        "sin(x)",
        "cos(x)",
        "cos(2*x)",
        "cosh(x)",
        "atan(x)",
        "log(x^2 + 1)",
    ];
    let mut solved = 0;
    for _ in 0..150 {
        let (u, v) = (pick(&mut random, &kernels), pick(&mut random, &kernels));
        let degree = random.range(1, 2);
        let f = random_polynomial(&mut random, &u, degree) + v * random.range(-1, 1);
        let Ok(found) = solve(&f.clone().into(), &x()) else {
            continue;
        };
        solved += 1;
        assert!(found.list.iter().all(|solution| solution.conditions.is_empty()), "{f}");
        let members = |value: &Expr| {
            (-4..=4)
                .map(|k: i64| found.integers.iter().fold(value.clone(), |value, name| value.subs(name, &k.into())))
                .collect::<Vec<_>>()
        };
        let values: Vec<Expr> = found.list.iter().flat_map(|solution| members(&solution.value)).collect();
        assert!(values.iter().all(|value| may_be_zero(&f.subs(&x(), value))), "{f}");
        let values: Vec<f64> = values.iter().map(|value| value.enclose(&Point::new(64)).to_f64()).collect();
        let at = |step: i64| Rational::ratio(14 * step + 1, 70);
        let sign = |step: i64| f.enclose(&Point::rational(64, &[(x(), at(step))])).real_sign();
        for step in (-25..25).filter(|step| sign(*step) != sign(step + 1)) {
            assert!(
                values.iter().any(|value| (at(step).to_f64()..at(step + 1).to_f64()).contains(value)),
                "{f} near {}",
                at(step)
            );
        }
    }
    assert!(solved > 70, "only {solved} were solved");
}

#[test]
fn cramers_rule_gives_the_solution_of_a_linear_system() {
    let mut random = Random::new(3);
    let unknowns = ["x", "y", "z"].map(Symbol::new);
    for _ in 0..30 {
        let mut entry = || pick(&mut random, &["0", "0", "1", "-2", "a", "1/b", "a + 1", "sqrt(2)", "3/5"]);
        let rows: Vec<Vec<Expr>> = (0..3).map(|_| (0..4).map(|_| entry()).collect()).collect();
        let minor = |columns: [usize; 3]| {
            determinant(&rows.iter().map(|row| columns.map(|k| row[k].clone()).to_vec()).collect::<Vec<_>>()).unwrap()
        };
        let equation = |row: &Vec<Expr>| Expr::sum(row.iter().zip(&unknowns).map(|(c, x)| c * Expr::from(x))) - &row[3];
        let tuples = solve_system(&rows.iter().map(equation).map(Into::into).collect::<Vec<_>>(), &unknowns).unwrap();
        for tuple in &tuples {
            assert_eq!((minor([0, 1, 2]) * &tuple.values[1] - minor([0, 3, 2])).vanishes(), Some(true));
        }
        assert!(tuples.len() == 1 || minor([0, 1, 2]).vanishes() == Some(true));
    }
}

#[test]
fn the_roots_of_a_quadratic_have_one_denominator_and_read_back() {
    let mut random = Random::new(4);
    for _ in 0..60 {
        let [b, c] = [(); 2].map(|()| pick(&mut random, &["1", "-1", "2", "-3", "-4", "5", "7", "a", "-2*a", "a + 1"]));
        let p = Expr::from(x()).powi(2) * random.range(1, 5) + b * Expr::from(x()) + c;
        for root in solve(&p.clone().into(), &x()).unwrap().list.into_iter().map(|solution| solution.value) {
            let text = root.to_string();
            assert!(text.matches('/').count() <= 1 || !text.contains(['I', 'q']), "{p} has the root {text}");
            assert!(p.subs(&x(), &formula(&text)).equals(&Expr::zero()).unwrap(), "{p} at {text}");
        }
    }
}
