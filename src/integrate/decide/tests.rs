//! No proof may deny an integral that is known by construction.

use crate::expr::Expr;
use crate::expr::testing::formula;
use crate::integrate::has_elementary_integral;
use crate::integrate::tests::{pick, polynomial, x};
use crate::number::{Random, Rational};

fn is_refuted(f: &Expr) -> bool {
    matches!(super::decide(f, &x()), super::Decision::Impossible(_))
}

/// The derivative of an algebraic function plus logarithms, and the radical.
fn derivative(random: &mut Random) -> (Expr, Expr) {
    let (u, degree) = (Expr::from(x()), pick(random, &[2, 2, 2, 3, 4]));
    let height = random.range(2, 5);
    let radicand = polynomial(random, &u, height) + if random.below(4) == 0 { formula("a") } else { Expr::zero() };
    let y = radicand.pow(&Expr::ratio(1, degree));
    let mut function = || {
        let [above, below] = [2, 1].map(|most| random.range(0, most));
        polynomial(random, &u, above) + polynomial(random, &u, below) * y.powi(random.range(1, degree - 1))
    };
    let (algebraic, first, second) = (function() / (&u + 7), function(), function());
    let transcendental = match random.below(3) {
        0 => first.log(),
        1 => first.log() * random.range(2, 7) + second.log() / 3,
        _ => (&y * polynomial(random, &u, 1)).atan(),
    };
    ((algebraic + transcendental).diff(&x()), y)
}

#[test]
fn derivatives_of_algebraic_functions_and_their_logarithms_are_never_refuted() {
    let mut random = Random::new(31);
    for _ in 0..60 {
        let (f, _) = derivative(&mut random);
        assert!(!is_refuted(&f), "{f}");
    }
}

#[test]
fn a_differential_without_poles_is_not_hidden_by_them() {
    let (mut random, u) = (Random::new(32), Expr::from(x()));
    for degree in [3, 4, 5, 6, 3, 4] {
        let y = (u.powi(degree) + &u * random.range(1, 5) + random.range(6, 9)).sqrt();
        let f = y.recip() + ((&u * random.range(1, 3) + &y).log() + &y / (&u + 2)).diff(&x());
        assert!(is_refuted(&f), "{f}");
    }
}

#[test]
fn binomials_follow_the_criterion_of_chebyshev() {
    let (mut random, u) = (Random::new(33), Expr::from(x()));
    for _ in 0..80 {
        let (m, n) = (random.range(-6, 6), random.range(1, 6));
        let p = Rational::ratio(pick(&mut random, &[-7, -1, 1, 7]), random.range(2, 5));
        let f = u.powi(m) * (u.powi(n) * random.range(1, 4) + random.range(1, 5)).pow(&p.clone().into());
        let ratio = Rational::ratio(m + 1, n);
        assert_eq!(has_elementary_integral(&f, &x()), Some(ratio.is_integer() || (ratio + p).is_integer()), "{f}");
    }
}

/// Kubert's curve `y^2 + (1 - c)*x*y - b*y = x^3 - b*x^2` has a point of this order over `x = 0`.
fn with_torsion(order: i64, t: i64) -> Expr {
    let (b, c) = match order {
        4 => (t, 0),
        5 => (t, t),
        6 => (t + t * t, t),
        7 => (t * t * t - t * t, t * t - t),
        _ => (t * t * (t - 1) * (t * t - t + 1), t * t * (t - 1)),
    };
    let u = Expr::from(x());
    (u.powi(3) * 4 - u.powi(2) * (4 * b) + (&u * (1 - c) - b).powi(2)).expand().sqrt()
}

#[test]
fn a_divisor_of_finite_order_has_one_elementary_differential() {
    let u = Expr::from(x());
    for (order, t) in [(4, 2), (5, 2), (6, 2), (7, 2), (9, 2)] {
        let y = with_torsion(order, t);
        let with = |k: i64| (&u * Expr::ratio(k, order) + y.subs(&x(), &Expr::zero())) / (&u * &y);
        let kept: Vec<i64> = (-80..=80).filter(|k| !is_refuted(&with(*k))).collect();
        assert_eq!(kept.len(), 1, "{y} leaves {kept:?}");
        assert_eq!(has_elementary_integral(&with(kept[0]), &x()), Some(true), "{}", with(kept[0]));
    }
}

#[test]
fn radicals_that_depend_on_each_other_give_no_proof() {
    for f in [
        "1/sqrt(x^3 - x) - 1/(sqrt(x)*sqrt(x^2 - 1))",
        "1/sqrt(4 + 4*x^3) - 1/(2*sqrt(1 + x^3))",
        "(log(6) - log(2) - log(3))/sqrt(1 + x^3)",
    ] {
        assert!(!is_refuted(&formula(f)), "{f}");
    }
}

/// Two radicals, or one inside another.
fn general_function(random: &mut Random) -> Expr {
    let u = Expr::from(x());
    let inner = polynomial(random, &u, 2).sqrt();
    let outer = if random.below(2) == 0 { &u + random.range(5, 9) } else { &u * random.range(3, 5) + &inner }.sqrt();
    outer + inner * random.range(0, 2) + polynomial(random, &u, 1) * random.range(0, 1)
}

#[test]
fn derivatives_on_general_curves_are_integrated_back() {
    let mut random = Random::new(34);
    for _ in 0..12 {
        let g = general_function(&mut random);
        let f = if random.below(2) == 0 { g.log() } else { g / (Expr::from(x()) + 11) }.diff(&x());
        assert_eq!(has_elementary_integral(&f, &x()), Some(true), "{f}");
    }
}

#[test]
fn nested_radicals_are_refuted_by_their_poles() {
    for f in ["1/sqrt(1 + sqrt(1 + x^3))", "sqrt(x + sqrt(x^3 + 1))", "1/(sqrt(x)*sqrt(1 + x*sqrt(x)))"] {
        assert!(is_refuted(&formula(f)), "{f}");
    }
}
