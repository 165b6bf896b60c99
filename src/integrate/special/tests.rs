//! Integrals in special functions, checked in ball arithmetic.

use crate::expr::testing::formula;
use crate::expr::{Constant, Dual, Expr, Point, Sample, Symbol};
use crate::integrate::tests::{found, pick, polynomial, x};
use crate::number::float::chop;
use crate::number::{Random, Rational};

/// The answer, once its derivative has met the integrand at a point where that is real.
fn checked(f: &Expr) -> Expr {
    let answer = found(f);
    let parameters = f.symbols().into_iter().filter(|symbol| *symbol != x());
    let values: Vec<(Symbol, Rational)> = parameters.zip(3..).map(|(own, k)| (own, Rational::ratio(k, 11))).collect();
    let at = |sevenths: i64| Point::rational(96, &[&values[..], &[(x(), Rational::ratio(sevenths, 7))]].concat());
    let point = [2, -3, 9, -11, 30, -40].map(at).into_iter().find(|point| f.enclose(point).is_real());
    let error = (answer.diff(&x()) - f).enclose(&point.unwrap_or_else(|| at(2)));
    assert!(error.is_finite() && error.contains_zero(), "{f} has not the integral {answer}");
    answer
}

fn has_series(answer: &Expr) -> bool {
    answer.any(&mut |part| part.as_hypergeometric().is_some()) || answer.has_call(crate::expr::Function::AppellF1)
}

#[test]
fn roots_of_cubics_and_quartics_have_real_elliptic_integrals() {
    let (mut random, u) = (Random::new(21), Expr::from(x()));
    for round in 0..40 {
        let [first, second] = [1 + round % 2, 2].map(|degree| polynomial(&mut random, &u, degree));
        let radicand = (first * second).expand();
        let f = polynomial(&mut random, &u, 2) * radicand.pow(&Expr::ratio(pick(&mut random, &[-3, -1, 1]), 2));
        let answer = checked(&f);
        assert!(!has_series(&answer) && !answer.has_constant(Constant::I), "{f} has the integral {answer}");
        let is_real_at = |at: f64| {
            let mut sample = Sample::new(vec![(x(), Dual::constant(at))]);
            let value = sample.at(&answer).value;
            chop(sample.at(&f).value).im == 0.0 && value.im.abs() <= 1e-9 * value.re.abs()
        };
        let is_elliptic = answer.any(&mut |part| part.to_string().starts_with("elliptic"));
        assert!(
            !is_elliptic || (-200..200).any(|k| is_real_at(f64::from(k) / 17.0 + 0.01)),
            "{answer} is nowhere real"
        );
    }
}

#[test]
fn what_reduces_to_an_elliptic_integral_needs_no_series() {
    let mut random = Random::new(22);
    for f in [
        "sqrt(a + b*sin(x))*(1 + sin(x))^k",
        "cos(x)^k*sqrt(sec(x))/(a + b*cos(x))",
        "sqrt(a + b*sinh(x)^2)*cosh(x)^(2*k)",
        "sqrt(tan(x))*sin(x)^(2*k + 1)",
        "x^(2*k)*(a + b*x^2)^(1/4)",
        "x^k*(a + b*x^2)^(1/3)",
        "x^k/sqrt(a + b*x^3)",
        "x^(2*k)/((1 + a*x^2)*sqrt(2 + x^2 + x^4))",
        "(a + x)^(k + 1/2)*(b + x)^(1/4)",
        "x^k*sqrt(1 + x^2)/sqrt(3 + x + x^2)",
    ] {
        let f = formula(f).subs(&Symbol::new("k"), &(random.range(0, 1) * 2).into());
        assert!(!has_series(&checked(&f)), "{f}");
    }
}

#[test]
fn products_of_powers_are_integrated_with_any_exponents() {
    let (mut random, u) = (Random::new(23), Expr::from(x()));
    for _ in 0..40 {
        let v = formula(pick(&mut random, &["x", "x", "x^2", "x^3", "x^n", "exp(x)"]));
        let exponents = ["m", "p", "2*p + 1", "1/5", "-7/5", "-2"].map(formula);
        let mut power = |shift: i64| (&v * random.range(1, 3) + shift).pow(&pick(&mut random, &exponents));
        let f = power(1) * power(5) * if v.as_exp().is_some() { &v } else { &u }.pow(&pick(&mut random, &exponents));
        checked(&f);
    }
    for f in
        ["sin(x)^m*cos(x)^p", "(a + b*sec(x))^m", "exp(m*x)*tan(x)", "(1 + sin(x))^m*(3 + sin(x))", "x^m*asin(x)^2"]
    {
        assert!(has_series(&checked(&formula(f))), "{f}");
    }
}

#[test]
fn special_functions_are_integrated_against_powers() {
    let mut random = Random::new(24);
    let calls = [
        "lambertw(a*x)^2",
        "sqrt(lambertw(x^2))",
        "gamma(p, a*x)",
        "gamma(-2, x)",
        "expint(p, a*x)",
        "expint(3, x)",
        "erf(a*x)*exp(a^2*x^2)",
        "Si(a*x)",
        "Ci(x)",
        "Ei(x)",
        "polylog(3, a*x)",
        "besselj(p, x)",
        "besseli(1, a*x)",
        "elliptic_k(x)",
    ];
    for call in calls {
        for power in [-1, random.range(0, 3), random.range(-4, -2)] {
            checked(&(formula(call) * Expr::from(x()).powi(power)));
        }
    }
    for f in [
        "x^2*zeta(p + 4, 2*x + 1)",
        "x*polygamma(1, x + 2)",
        "x^3*bessely(0, x)",
        "x^2*besselk(1, x)",
        "fresnels(x)*cos(a + pi*x^2/2)",
    ] {
        checked(&formula(f));
    }
}

#[test]
fn logarithms_over_several_points_give_polylogarithms() {
    for f in [
        "log(1 + x^2)/(2 + x^3)",
        "atan(x + 1)/(x^2 + 3)",
        "log(x + 1)*log(x + 2)/(x + 4)",
        "polylog(2, x)/(x + 3)",
        "log(x + 5)^2*log(x + 1)/(x + 1)",
    ] {
        checked(&formula(f));
    }
}
