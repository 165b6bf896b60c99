//! Expansions and limits of random formulas, against derivatives and certified values.

use super::{Limit, Series, Side, limit};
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

#[test]
fn a_limit_has_three_outcomes() {
    let x = Symbol::new("x");
    let at_infinity = |f: Expr| limit(&f, &x, &Expr::infinity(), None);
    let u = Expr::from(&x);
    assert_eq!(at_infinity(u.cos() / &u), Limit::Value(Expr::zero()));
    assert!(matches!(at_infinity(u.cos()), Limit::DoesNotExist(_)));
    assert!(matches!(at_infinity(u.pow(&Symbol::new("a").into())), Limit::Undecided(_)));
}
