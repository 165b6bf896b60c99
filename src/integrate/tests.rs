//! Integrals are checked by differentiating them; under test, the search also fails at once if any
//! method hands it a wrong answer.

use super::trace::{self, Step};
use super::{Definite, Options, Outcome, definite, has_elementary_integral, integrate};
use crate::expr::testing::formula;
use crate::expr::{Expr, Function, Point, Symbol};
use crate::number::{Random, Rational};

pub(super) fn x() -> Symbol {
    Symbol::new("x")
}

pub(super) fn found(f: &Expr) -> Expr {
    match integrate(f, &x(), Options::default()) {
        Outcome::Found(answer) => answer,
        _ => panic!("found no integral of {f}"),
    }
}

pub(super) fn polynomial(random: &mut Random, u: &Expr, degree: i64) -> Expr {
    Expr::sum((0..degree).map(|power| u.powi(power) * random.range(-4, 4))) + u.powi(degree) * random.range(1, 3)
}

pub(super) fn pick<T: Clone>(random: &mut Random, items: &[T]) -> T {
    items[random.below(items.len() as u64) as usize].clone()
}

/// A random combination of `x`, numbers, a parameter, and `functions` of such combinations.
fn tower(random: &mut Random, depth: u32, functions: &[fn(&Expr) -> Expr]) -> Expr {
    if depth == 0 {
        return pick(random, &["x", "x", "x + 1", "2*x", "x^2", "3", "a", "1/x", "x/2"].map(formula));
    }
    let (a, b) = (tower(random, depth - 1, functions), tower(random, depth / 2, functions));
    let value = match random.below(6) {
        0 => a + b,
        1 => a * b,
        2 => a / (b + 2),
        _ => pick(random, functions)(&a),
    };
    if value.is_undefined() { x().into() } else { value }
}

#[test]
fn every_rational_function_is_integrated_exactly() {
    let (mut random, u) = (Random::new(1), Expr::from(x()));
    for _ in 0..60 {
        let degrees = [0, 1, 1].map(|least| random.range(least, 4));
        let [a, b, c] = degrees.map(|degree| polynomial(&mut random, &u, degree));
        let f = a / (b * c.powi(random.range(0, 2)));
        let answer = found(&f);
        assert_ne!(answer.diff(&x()).equals(&f).ok(), Some(false), "{f}");
        assert!(!answer.has_constant(crate::expr::Constant::I), "{f} has the complex integral {answer}");
    }
}

#[test]
fn derivatives_of_random_towers_are_integrated_back() {
    let mut random = Random::new(2);
    for round in 0..300 {
        let functions: &[fn(&Expr) -> Expr] =
            if round % 3 > 0 { &[Expr::exp, Expr::log] } else { &[Expr::exp, Expr::log, Expr::atan] };
        let g = tower(&mut random, 3, functions);
        let f = g.diff(&x());
        assert_eq!(has_elementary_integral(&f, &x()), Some(true), "the derivative of {g}");
        assert_ne!(found(&f).diff(&x()).equals(&f).ok(), Some(false), "the derivative of {g}");
    }
}

#[test]
fn a_nonelementary_term_is_not_hidden_by_a_derivative() {
    let mut random = Random::new(3);
    for _ in 0..60 {
        let spoiler = formula(pick(
            &mut random,
            &["exp(x^2)", "exp(x)/x", "1/log(x + 3)", "log(x)/(x + 5)", "exp(exp(x))", "sin(x)/x", "x*tan(x)"],
        ));
        let f = tower(&mut random, 2, &[Expr::exp, Expr::log]).diff(&x()) + spoiler;
        assert_eq!(has_elementary_integral(&f, &x()), Some(false), "{f}");
    }
}

#[test]
fn a_hidden_zero_gives_no_false_proof() {
    for zero in [
        "log(x^2) - 2*log(x)",
        "sin(1)^2 + cos(1)^2 - 1",
        "sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2)",
        "log(6) - log(2) - log(3)",
        "atan(x) + atan(1/x) - pi/2",
        "sin(x)^2 + cos(x)^2 - 1",
        "atan(1/2) + atan(1/3) - pi/4",
        "log((a*exp(I) + exp(I))/(a + 1)) - I",
        "log(cos(1) + I*sin(1)) - I",
        "exp(I*(pi*a + 1)/(a + 1)) + exp(I*(1 - pi)/(a + 1))",
        "sin((pi*a + 1)/(a + 1)) + sin((1 - pi)/(a + 1))",
    ] {
        let f = formula("exp(x^2)") * formula(zero);
        assert_ne!(has_elementary_integral(&f, &x()), Some(false), "{f}");
    }
}

#[test]
fn circular_constants_and_related_arctangents_do_not_stop_a_proof() {
    for f in [
        "exp(x^2)/(cos(c) + x*sin(c))",
        "exp(x)/(x + tanh(1))",
        "exp(x^2)*tan(2*atan(x))",
        "log(x)*tan(c - atan(x))",
        "exp(atan(1/x)) + x*exp(atan(x))",
    ] {
        assert_eq!(has_elementary_integral(&formula(f), &x()), Some(false), "{f}");
    }
}

/// Rational functions of `x` and one square root, or of a sine and a cosine.
fn classical(random: &mut Random) -> Expr {
    let u = Expr::from(x());
    let (first, second) = match random.below(4) {
        0 => (u.sin(), u.cos()),
        1 => (Function::Sinh.of(&u), Function::Cosh.of(&u)),
        degree => (u.clone(), polynomial(random, &u, degree as i64 - 1).sqrt()),
    };
    let (a, b) = (pick(random, &[first.clone(), second.clone()]), pick(random, &[first, second]));
    polynomial(random, &a, 2) * b.powi(random.range(-1, 1)) / polynomial(random, &b, 1)
}

#[test]
fn classical_integrands_are_all_solved() {
    let mut random = Random::new(4);
    for f in (0..120).map(|_| classical(&mut random)).filter(|f| !f.is_undefined()) {
        assert!(crate::integrate::verify::is_antiderivative(&found(&f), &f, &x()), "{f}");
    }
}

#[test]
fn definite_integrals_agree_with_quadrature() {
    let (mut random, mut compared) = (Random::new(5), 0);
    for _ in 0..80 {
        let f = classical(&mut random);
        let f = if random.below(4) == 0 { f * (Expr::from(x()) - 1).abs() } else { f };
        let (a, b) = (Expr::ratio(random.range(-12, 12), 3), Expr::ratio(random.range(-12, 24), 3));
        let outcome = definite(&f, &x(), &a, &b);
        assert!(!matches!(&outcome, Definite::Unevaluated(reason) if reason.contains("jump")), "{f} from {a} to {b}");
        match (
            outcome,
            crate::analysis::quadrature(&f, &x(), [&a, &b], crate::analysis::Goal::at_any_fair_cost(40))
                .map(|found| found.ball().clone()),
        ) {
            (Definite::Value(value), Some(numeric)) => {
                let error = (value.enclose(&Point::new(128)) - &numeric).abs().to_f64();
                assert!(error < 1e-9 * (1.0 + numeric.abs().to_f64()), "{f} from {a} to {b} is not {value}");
                compared += 1;
            }
            (Definite::Diverges(_), Some(_)) => panic!("{f} from {a} to {b} converges"),
            _ => {}
        }
    }
    assert!(compared >= 25, "only {compared} were compared");
}

#[test]
fn pseudo_elliptic_integrals_are_found_at_any_scale() {
    let mut random = Random::new(11);
    for f in [
        "1/((1 + x)*(1 - x^3)^(1/3))",
        "(2 + x)/((3 + x^2)*(1 - x^2)^(1/3))",
        "1/((2 + x^2)*(1 + x^2)^(1/4))",
        "x/((8 - x^3)*sqrt(1 + x^3))",
        "1/(x^3 + 3*x^2 + 5*x + 3)^(1/3)",
        "sqrt(x^2 + sqrt(x^4 + 4))",
    ] {
        let f = formula(f).subs(&x(), &(Expr::from(x()) * random.range(2, 5)));
        let error = (found(&f).diff(&x()) - &f).subs(&x(), &Expr::ratio(1, 11)).enclose(&Point::new(128));
        assert!(error.is_finite() && error.contains_zero(), "{f}");
    }
}

/// Whether two formulas in one symbol agree at a point, where both have a value.
fn agree(a: &Expr, b: &Expr) -> bool {
    let at = |f: &Expr| {
        f.enclose(&Point::rational(
            128,
            &f.symbols().into_iter().map(|own| (own, Rational::ratio(3, 7))).collect::<Vec<_>>(),
        ))
    };
    (at(a) - at(b)).contains_zero()
}

fn slope(f: &Expr) -> Expr {
    f.symbols().first().map_or_else(Expr::zero, |own| f.diff(own))
}

#[test]
fn each_step_is_true_with_its_constant_factors() {
    let (mut random, mut substitutions) = (Random::new(6), 0);
    let outer = [
        "cos(u)",
        "exp(u)",
        "1/(u^2 + 1)",
        "u^3",
        "1/u",
        "u*exp(u)",
        "log(u)",
        "1/(u^2 - 4)",
        "sin(u)^3",
        "sqrt(u + 1)",
        "u*sin(2*u)",
        "1/(u^2*(u + 1))",
    ];
    let inner = ["x", "x", "x^2", "3*x + 1", "sin(x)", "exp(2*x)", "log(x)", "sqrt(x)", "x^3 + 1"];
    for _ in 0..150 {
        let u = formula(pick(&mut random, &inner));
        let f = formula(pick(&mut random, &outer)).subs(&Symbol::new("u"), &u)
            * u.diff(&x())
            * Expr::ratio(random.range(2, 9), 3);
        let f = if random.below(4) == 0 { f - Expr::from(x()).cos() * Expr::from(x()) * 5 } else { f };
        // The integrands of which a step may speak without naming one.
        let mut open = vec![f.clone()];
        for step in trace::record(|| found(&f)).1 {
            let is_true = match step {
                Step::Known { f, integral } => agree(&slope(&integral), &f),
                Step::Terms { terms } => {
                    open.extend(terms.iter().cloned());
                    open.iter().any(|known| agree(known, &Expr::sum(terms.clone())))
                }
                Step::Rewrite { from, to } => {
                    open.extend(to.terms().iter().cloned());
                    agree(&from, &to)
                }
                Step::Substitution { variable, value, integrand } => {
                    let before = integrand.subs(&variable, &value) * slope(&value);
                    substitutions += 1;
                    open.iter().any(|known| agree(known, &before)) && {
                        open.push(integrand);
                        true
                    }
                }
                Step::Parts { u, dv, v } => {
                    open.extend([slope(&u) * &v, -slope(&u) * &v]);
                    agree(&slope(&v), &dv) && open.iter().any(|known| agree(known, &(&u * &dv)))
                }
                Step::PartialFractions { terms, .. } => open.iter().any(|known| agree(known, &terms)),
                Step::Hermite { fraction, integrated, rest } => agree(&fraction, &(slope(&integrated) + rest)),
                Step::Residues { fraction, logarithms, .. } => {
                    logarithms.is_none_or(|own| agree(&slope(&own), &fraction))
                }
                Step::Equation { f, g, solution, .. } => solution.is_ok_and(|y| agree(&(slope(&y) + f * y), &g)),
                Step::Limited { primitive, g, solution, .. } => {
                    solution.is_some_and(|(y, c)| agree(&(slope(&y) + c * slope(&primitive)), &g))
                }
                Step::Obstructed { .. } => false,
                Step::Tower { monomials } => monomials.iter().all(|(t, own)| agree(&slope(t), own)),
            };
            assert!(is_true, "a step for {f}, after {open:?}");
        }
    }
    assert!(substitutions > 60, "only {substitutions} substitutions");
}
