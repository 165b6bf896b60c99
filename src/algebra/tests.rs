use super::*;
use crate::expr::testing::{formula, may_be_zero, pick, random_polynomial};
use crate::expr::{Expr, Point, Symbol, polynomial};
use crate::number::{Integer, Random, Rational};

fn x() -> Symbol {
    Symbol::new("x")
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
