//! Expansions and limits of random formulas, against derivatives and certified values.

use super::{Limit, Series, Side, limit};
use crate::expr::testing::formula;
use crate::expr::{Expr, Function, Point, Symbol};
use crate::number::{Random, Rational};

/// A formula that is 0 at `x = 0`, and analytic there.
fn vanishing(random: &mut Random, x: &Expr, depth: u32) -> Expr {
    use Function::*;
    let Some(depth) = depth.checked_sub(1) else {
        return x * random.range(1, 3);
    };
    let [a, b] = [(); 2].map(|()| vanishing(random, x, depth));
    match random.below(7) {
        0 => a + b,
        1 => a / (b + 2),
        2 => (a + 1).log(),
        3 => a.exp() - b.cos(),
        4 => (a + 1).pow(&Expr::ratio(random.range(-5, 5), 3)) - 1,
        _ => [Sin, Tan, Asin, Atan, Sinh, Tanh, Asinh, Atanh][random.below(8) as usize].of(&a),
    }
}

fn series(f: &Expr, x: &Symbol, point: &Expr, side: Side) -> Series {
    Series::expand(f, x, point, Some(side)).unwrap_or_else(|error| panic!("{f}: {error}")).series
}

#[test]
fn coefficients_are_derivatives_and_limits() {
    let (mut random, x) = (Random::new(1), Symbol::new("x"));
    for _ in 0..40 {
        let f = vanishing(&mut random, &(&x).into(), 3);
        let expansion = series(&f, &x, &Expr::zero(), Side::Right);
        let expected = f.diff(&x).diff(&x).diff(&x).subs(&x, &Expr::zero()) / 6;
        assert_eq!(expansion.coefficient(&3.into()).unwrap(), expected, "{f}");
        let rest = (&f - expansion.truncate(&3.into()).unwrap()) / Expr::from(&x).powi(3);
        assert_eq!(limit(&rest, &x, &Expr::zero(), None), Limit::Value(expected), "{f}");
    }
}

/// Poles, branch points, cuts and infinities included, from each side and from off the axis.
#[test]
fn every_elementary_function_is_near_its_expansion() {
    let x = Symbol::new("x");
    let step = Rational::ratio(1, 1 << 20);
    for function in Function::all().filter(|function| !function.is_special() && function.arity() == (1..=1)) {
        let has_cases = function == Function::Floor;
        let directions = [Expr::one(), Expr::from(-1), Expr::i(), -Expr::i()];
        for direction in &directions[..if has_cases { 2 } else { 4 }] {
            let small = direction * Expr::from(&x);
            let far = (function.is_inverse() || function == Function::Log).then(|| small.recip());
            for argument in [-2, -1, 0, 1, 2].map(|center| &small + center).into_iter().chain(far) {
                let f = function.of(&argument);
                let error = series(&f, &x, &Expr::zero(), Side::Right).truncate(&3.into()).unwrap() - &f;
                let size = error.enclose(&Point::rational(256, &[(x.clone(), step.clone())])).abs();
                assert!(size.is_finite() && size.to_f64() < 1e-15, "{f}");
            }
        }
    }
}

/// At regular points, poles, branch points and infinity, along the real axis from each side.
#[test]
fn special_functions_are_near_their_expansions() {
    let (x, u) = (Symbol::new("x"), Symbol::new("u"));
    let gauss =
        |all: [&str; 3]| Expr::hypergeometric(&[formula(all[0]), formula(all[1])], &[formula(all[2])], &(&u).into());
    let written = [
        ("gamma(u)", "-2 1/3 5/2"),
        ("binomial(u, 1/3) + beta(u, 3/2)", "-1 0 2"),
        ("loggamma(u) + harmonic(u)", "-1 0 3/4"),
        ("polygamma(2, u) + zeta(3/2, u)", "-1 0 1/2"),
        ("lambertw(u)", "-1/e 0 1"),
        ("lambertw(u, -1)", "-1/e -1/4"),
        ("expint(3, u) + expint(1/3, u)", "0 -1"),
        ("besselj(1/3, u) + bessely(2, u) + bessely(1/3, u)", "0 2"),
        ("besseli(-1/2, u) + besselk(1, u) + besselk(3/2, u)", "0 -1"),
        ("airyai(u) + airybiprime(u)", "0 -1"),
        ("elliptic_k(u) + elliptic_e(u)", "0 1 -1"),
        ("elliptic_f(u, 2) + elliptic_e(u, 2)", "0 pi/4"),
        (
            "elliptic_f(1, u) + elliptic_e(2, u) + elliptic_pi(1/3, 1, u) + elliptic_pi(u, 1, 1/3) + elliptic_pi(u, -1)",
            "0",
        ),
        ("appell_f1(1/2, 1/3, 2, 5/4, u, -2*u)", "0"),
    ];
    let connected = [["1/2", "1/3", "2"], ["1/2", "3/2", "4"], ["1", "3/2", "1/2"]].map(|all| (gauss(all), "1"));
    let is_near = |f: Expr, center: &Expr, side: Side, at: Expr| {
        let error = series(&f, &x, center, side).truncate(&3.into()).unwrap() - &f;
        let size = error.subs(&x, &at).enclose(&Point::new(320)).abs();
        assert!(size.is_finite() && size.to_f64() < 1e-12, "{f} at {at}");
    };
    for (f, centers) in written.map(|(text, centers)| (formula(text), centers)).into_iter().chain(connected) {
        for (center, side) in centers.split(' ').flat_map(|center| [1, -1].map(|side| (formula(center), side))) {
            is_near(f.subs(&u, &(center + Expr::from(&x) * side)), &Expr::zero(), Side::Right, Expr::ratio(1, 1 << 20));
        }
    }
    let far = ["loggamma(u) + polygamma(1, u) + harmonic(u) + zeta(1/2, u)", "elliptic_e(-u)", "expint(2, u)*exp(u)"];
    let damped =
        ["besselk(2, u)*exp(u) + besseli(1/3, u)/exp(u)", "airyaiprime(u)*airybi(u) + airyai(u)*airybiprime(u)/2"];
    for f in far.into_iter().chain(damped).map(formula).chain([gauss(["1/2", "1/3", "2"])]) {
        is_near(f.subs(&u, &(&x).into()), &Expr::infinity(), Side::Right, (1i64 << 20).into());
    }
}

#[test]
fn a_limit_has_three_outcomes() {
    let x = Symbol::new("x");
    let at_infinity = |f: Expr| limit(&f, &x, &Expr::infinity(), None);
    let u = Expr::from(&x);
    assert_eq!(at_infinity(u.cos() / &u), Limit::Value(Expr::zero()));
    assert!(matches!(at_infinity(u.cos()), Limit::DoesNotExist(_)));
    assert!(matches!(at_infinity(u.pow(&Symbol::new("a").into())), Limit::Undecided(_)));
}
