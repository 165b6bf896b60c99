use super::solve::{solve, solve_system};
use super::*;
use crate::expr::testing::formula;
use crate::expr::{Expr, Point, Symbol, polynomial};
use crate::number::{Integer, Random, Rational};

fn x() -> Symbol {
    Symbol::new("x")
}

fn pick(random: &mut Random, texts: &[&str]) -> Expr {
    formula(texts[random.below(texts.len() as u64) as usize])
}

fn random_polynomial(random: &mut Random, u: &Expr, degree: i64) -> Expr {
    Expr::sum((0..degree).map(|power| u.powi(power) * random.range(-3, 3))) + u.powi(degree) * random.range(1, 2)
}

fn may_be_zero(value: &Expr) -> bool {
    let ball = value.enclose(&Point::new(256));
    ball.is_finite() && ball.contains_zero()
}

#[test]
fn a_polynomial_has_as_many_roots_as_its_squarefree_part_has_degrees() {
    let mut random = Random::new(1);
    for _ in 0..80 {
        let u = pick(&mut random, &["x", "x", "x^2", "x^3", "(x + 1)^2", "x^2 - x", "x^4", "x - sqrt(2)"]);
        let degree = random.range(1, if u.size() == 1 { 6 } else { 2 });
        let p = random_polynomial(&mut random, &u, degree).expand();
        let roots = solve(&p, &x()).unwrap().list;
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
        let Ok(found) = solve(&f, &x()) else {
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
        let tuples = solve_system(&rows.iter().map(equation).collect::<Vec<_>>(), &unknowns).unwrap();
        for tuple in &tuples {
            assert_eq!((minor([0, 1, 2]) * &tuple.values[1] - minor([0, 3, 2])).vanishes(), Some(true));
        }
        assert!(tuples.len() == 1 || minor([0, 1, 2]).vanishes() == Some(true));
    }
}

#[test]
fn real_factors_are_real_of_low_degree_and_multiply_back() {
    let mut random = Random::new(4);
    for _ in 0..40 {
        let u = pick(&mut random, &["x", "x^2", "x^3", "(x - 1)^2"]);
        let degree = random.range(1, if u.size() == 1 { 5 } else { 2 });
        let p = random_polynomial(&mut random, &u, degree).expand();
        let found = factor_over_reals(&p).unwrap();
        assert!(may_be_zero(&(found.to_expr() - &p).subs(&x(), &Expr::ratio(7, 3))), "{p}");
        for (factor, _) in &found.factors {
            let values: Vec<_> =
                polynomial::dense(factor, &x()).unwrap().iter().map(|c| c.enclose(&Point::new(128))).collect();
            assert!(values.len() <= 3 && values.iter().all(|value| value.im().contains_zero()), "{factor}");
            if let [c, b, a] = &values[..] {
                assert!((b * b).to_f64() < 4.0 * (a * c).to_f64(), "{factor} has real roots");
            }
        }
    }
}

#[test]
fn a_norm_splits_over_its_field() {
    let mut random = Random::new(5);
    for _ in 0..20 {
        let root = pick(&mut random, &["sqrt(2)", "sqrt(6)", "sqrt(-1)", "sqrt(-3)"]);
        let (a, b) =
            (random_polynomial(&mut random, &x().into(), 2), pick(&mut random, &["y", "y^2 + 1", "x*y", "y + z"]));
        let norm = ((&a + &b * &root) * (&a - &b * &root)).expand();
        let found = factor_over(&norm, &[root]).unwrap();
        assert!(found.factors.len() >= 2 && found.to_expr().equals(&norm).unwrap(), "{norm}");
    }
}

#[test]
fn factors_modulo_a_prime_multiply_back_in_several_variables() {
    let mut random = Random::new(6);
    for prime in [2, 3, 5, 7, 101].map(Integer::from) {
        for _ in 0..6 {
            let mut part =
                || random_polynomial(&mut random, &formula("y"), 2) + pick(&mut random, &["x", "x*y", "x^2", "x + z"]);
            let p = (part() * part()).expand();
            let found = factor_modulo(&p, &prime).unwrap();
            assert!(found.factors.iter().map(|factor| factor.1).sum::<i64>() >= 2, "{p}");
            assert!(
                (polynomial::content(&(found.to_expr() - &p).expand()) / Rational::from(prime.clone())).is_integer(),
                "{p}"
            );
        }
    }
}

#[test]
fn simplified_forms_are_equal_and_no_larger() {
    let mut random = Random::new(7);
    let atoms = [
        "x", "x - 1", "2", "sin(x)", "cos(x)", "tan(x)", "sin(2*x)", "exp(x)", "cosh(x)", "log(x)", "log(x^2)",
        "sqrt(x)", "abs(x)", "sqrt(2)",
    ];
    for _ in 0..40 {
        let [a, b, c, d] = [(); 4].map(|()| pick(&mut random, &atoms));
        let f = ((&a + &b).powi(2).expand() - c * &a) / (d + b);
        let simple = simplify(&f);
        assert!(simple.size() <= f.size(), "{f}");
        for at in [Expr::ratio(-17, 7), Expr::ratio(-2, 7), Expr::ratio(9, 7)] {
            assert!(may_be_zero(&(&simple - &f).subs(&x(), &at)), "{f} is not {simple}");
        }
    }
}

#[test]
fn partial_fractions_add_up() {
    let mut random = Random::new(8);
    for _ in 0..30 {
        let [a, b] = [5, 2].map(|degree| random_polynomial(&mut random, &x().into(), degree));
        let f = a / (b * pick(&mut random, &["x^2", "(x - a)^2", "x^2 + a", "(2*x + 1)^3"]));
        let parts = apart(&f, &x()).unwrap();
        let poles = |term: &Expr| {
            term.factors().iter().filter(|factor| factor.contains(&x()) && factor.exponent().looks_negative()).count()
        };
        assert!(parts.equals(&f).unwrap() && parts.terms().iter().all(|term| poles(term) <= 1), "{f}");
    }
}
