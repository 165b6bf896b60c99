//! Each row against its own certified values: on the axes, where the cuts lie, and beside them.

use super::*;
use crate::expr::{Domain, Dual, Point, Sample, Symbol, Trouble};
use crate::number::Rational;

const PRECISION: u32 = 192;
/// In tenths. They lie between and beyond the ends of all cuts.
const PLACES: [i64; 6] = [-27, -13, -4, 3, 12, 19];

fn value(formula: &Expr) -> Ball {
    formula.enclose(&Point::new(PRECISION))
}

fn distance(a: &Ball, b: &Ball) -> f64 {
    (a - b).abs().to_f64()
}

fn tiny() -> Expr {
    Rational::from(2).pow(-50).into()
}

fn on_the_line() -> Vec<Expr> {
    PLACES.map(|tenths| Expr::ratio(tenths, 10)).into()
}

fn on_the_axes() -> Vec<Expr> {
    on_the_line().into_iter().flat_map(|place| [&place * Expr::i(), place]).collect()
}

fn on_and_beside_the_axes() -> Vec<Expr> {
    let step = (1 + Expr::i()) / 64;
    on_the_axes().into_iter().flat_map(|place| [&place + &step, &place - &step, place]).collect()
}

/// The place of the argument that ranges over the plane. The others are parameters.
fn variable(function: Function, count: usize) -> usize {
    if function == Function::LambertBranch { 0 } else { count - 1 }
}

/// In twelfths.
fn parameters(function: Function) -> Vec<Vec<i64>> {
    match function {
        Function::Polygamma => vec![vec![0], vec![12], vec![24]],
        Function::LambertBranch => vec![vec![-12], vec![12], vec![24]],
        Function::CompletePi => vec![vec![6]],
        Function::EllipticPi => vec![vec![-12, 12], vec![6, 24]],
        Function::AppellF1 => vec![vec![6, 4, 9, 18, -4]],
        Function::Hypergeometric(_) => vec![vec![6, 4, 21], vec![-6, 18, 30]],
        Function::BesselJ | Function::BesselY | Function::BesselI | Function::BesselK => {
            vec![vec![24], vec![-18], vec![16]]
        }
        _ if *function.arity().start() == 1 => vec![Vec::new()],
        _ => vec![vec![24], vec![-12], vec![6]],
    }
}

/// The lists of arguments with this variable. A function of real arguments only gets no others.
fn calls(function: Function, u: &Expr) -> Vec<Vec<Expr>> {
    let with_variable = |twelfths: Vec<i64>| {
        let mut all: Vec<Expr> = twelfths.into_iter().map(|own| Expr::ratio(own, 12)).collect();
        all.insert(variable(function, all.len() + 1), u.clone());
        all
    };
    let mut all: Vec<_> = parameters(function).into_iter().map(with_variable).collect();
    all.retain(|own| {
        own.len() == 1 || ((function.is_analytic() || u.is_real()) && certified(function, own).is_finite())
    });
    all
}

/// These follow a path through the plane, and are tried at fewer places.
fn is_slow(function: Function) -> bool {
    matches!(function, Function::CompletePi | Function::EllipticPi | Function::AppellF1 | Function::Hypergeometric(_))
}

fn each_call(places: &[Expr], mut check: impl FnMut(Function, &[Expr])) {
    for function in Function::all() {
        let stride = if is_slow(function) { places.len() / PLACES.len() / 2 * 2 + 1 } else { 1 };
        let all: Vec<_> = places.iter().step_by(stride).flat_map(|u| calls(function, u)).collect();
        assert!(all.len() >= PLACES.len().div_ceil(stride), "{function:?} has too few values");
        all.iter().for_each(|arguments| check(function, arguments));
    }
}

/// By the row alone, with no simplification.
fn certified(function: Function, arguments: &[Expr]) -> Ball {
    function.enclose(&arguments.iter().map(value).collect::<Vec<_>>())
}

fn moved(arguments: &[Expr], place: usize, step: &Expr) -> Vec<Expr> {
    let mut moved = arguments.to_vec();
    moved[place] = &moved[place] + step;
    moved
}

#[test]
fn derivatives_agree_with_difference_quotients_along_the_axes() {
    each_call(&on_and_beside_the_axes(), |function, arguments| {
        for place in 0..arguments.len() {
            let direction = if arguments[place].re().is_zero() { Expr::i() } else { Expr::one() };
            let speeds: Vec<Expr> = (0..arguments.len()).map(|own| &direction * i64::from(own == place)).collect();
            let speed = function.speed(arguments, &speeds);
            if speed.is_undefined() {
                let is_parameter = place != variable(function, arguments.len()) || function == Function::Zeta;
                assert!(function.is_special() && is_parameter || function == Function::Binomial, "{function:?}");
                continue;
            }
            // The derivative of a polylogarithm may have an order with no numeric method here.
            if !value(&speed).is_finite() && !arguments[0].is_whole() && arguments.len() > 1 {
                continue;
            }
            let rise =
                certified(function, &moved(arguments, place, &(direction * tiny()))) - certified(function, arguments);
            assert!(distance(&(rise / value(&tiny())), &value(&speed)) < 1e-8, "{function:?} at {arguments:?}");
        }
    });
}

#[test]
fn machine_floats_agree_with_certified_values() {
    each_call(&on_and_beside_the_axes(), |function, arguments| {
        let float = |ball: &Ball| Float::new(ball.to_f64(), ball.im().to_f64());
        let found = function.float(&arguments.iter().map(|u| float(&value(u))).collect::<Vec<_>>());
        let wanted = float(&certified(function, arguments));
        let has_no_method = found.is_nan() && arguments.len() > 1 && !arguments[0].is_whole();
        assert!(
            has_no_method || (found - wanted).norm() < 1e-9 * (1.0 + wanted.norm()),
            "{function:?} at {arguments:?}: {found}"
        );
    });
}

#[test]
fn a_value_jumps_across_an_axis_only_on_a_listed_cut() {
    each_call(&on_the_axes(), |function, arguments| {
        let last = variable(function, arguments.len());
        let across = if arguments[last].is_real() { Expr::i() * tiny() } else { tiny() };
        let on_it = certified(function, arguments);
        let jumps = [1, -1]
            .into_iter()
            .any(|side| distance(&certified(function, &moved(arguments, last, &(&across * side))), &on_it) > 1e-6);
        let is_met = |own: &Singularity| {
            let is_excused = own.unless_positive.as_ref().is_some_and(|own| own.possible_signs().is_positive());
            own.trouble == Trouble::Cut && own.formula.possible_signs() == Signs::NEGATIVE && !is_excused
        };
        let is_on_a_cut = function.singularities(arguments).iter().any(is_met);
        assert!(jumps == is_on_a_cut || function.family() == Family::Piecewise, "{function:?} at {arguments:?}");
    });
}

#[test]
fn a_value_is_missing_or_not_smooth_only_at_a_listed_point() {
    let halves = (-6..=6).map(|k| Expr::ratio(k, 2));
    let places: Vec<Expr> =
        halves.flat_map(|k| [&k * Expr::pi(), &k * Expr::pi() * Expr::i(), &k * Expr::i(), k]).collect();
    let u = Symbol::dummy("u", Domain::Complex);
    for function in Function::all() {
        for mut arguments in calls(function, &Expr::ratio(3, 10)) {
            let last = variable(function, arguments.len());
            arguments[last] = (&u).into();
            for place in places.iter().filter(|place| {
                if is_slow(function) { place.is_whole() } else { function.is_analytic() || place.is_real() }
            }) {
                let here: Vec<Expr> = arguments.iter().map(|own| own.subs(&u, place)).collect();
                let listed = function.singularities(&arguments);
                let is_at = |own: &&Singularity| {
                    Some(own.formula.subs(&u, place)).is_some_and(|own| own.is_undefined() || own.is_zero())
                };
                let troubles: Vec<Trouble> = listed.iter().filter(is_at).map(|own| own.trouble).collect();
                assert!(
                    !Expr::call(function, here.clone()).is_undefined() || troubles.contains(&Trouble::Pole),
                    "{function:?} at {here:?}"
                );
                let direction = if place.is_real() { tiny() } else { tiny() * Expr::i() };
                let [before, after] =
                    [-1, 1].map(|side| certified(function, &moved(&here, last, &(&direction * side))));
                if troubles.is_empty() && before.is_finite() && before.uncertainty() < -40 {
                    assert!(
                        distance(&before, &after) < 1e-6 * (1.0 + before.abs().to_f64()),
                        "{function:?} at {here:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn real_domains_signs_and_bounds_hold() {
    each_call(&on_the_line(), |function, arguments| {
        let found = certified(function, arguments);
        let is_real = function.real_where(arguments).iter().all(|demand| demand.possible_signs().is_nonnegative());
        assert_eq!(found.im().contains_zero(), is_real, "{function:?} at {arguments:?}");
        if is_real {
            let signs = function.real_signs(arguments, arguments[arguments.len() - 1].signs());
            assert!(signs.allows(Signs::of_ball(&found.re())), "{function:?} at {arguments:?}");
            assert!(
                function.bound().is_none_or(|bound| found.abs().to_f64() <= value(&bound).to_f64()),
                "{function:?}"
            );
        }
    });
}

#[test]
fn all_other_forms_have_the_same_value() {
    each_call(&on_and_beside_the_axes(), |function, arguments| {
        let (u, wanted) = (&arguments[arguments.len() - 1], certified(function, arguments));
        let [re, im] = u.parts();
        let forms = [
            Some(Expr::call(function, arguments.to_vec())),
            function.definition(u),
            function.reduction(arguments),
            function.by_shift(arguments, 2),
            function.reflection(u).filter(|_| u.signs().is_negative()),
            u.is_real().then(|| function.cases(arguments)).flatten(),
            function.parts(&re, &im).map(|[re, im]| re + im * Expr::i()),
            function.reciprocal_of().map(|other| other.of(u).recip()),
        ];
        for form in forms.into_iter().flatten() {
            assert!(distance(&value(&form), &wanted) < 1e-30, "{function:?} at {arguments:?} is not {form}");
        }
    });
}

#[test]
fn each_real_argument_is_among_the_preimages_of_its_value() {
    each_call(&on_the_line(), |function, arguments| {
        let level = Expr::call(function, arguments.to_vec());
        if let (Preimages::Among(all), true) = (function.preimages(), level.is_real()) {
            let mut found = (-2..=2).flat_map(|k| all(&level, &k.into()));
            assert!(
                found.any(|own| distance(&value(&own), &value(&arguments[0])) < 1e-30),
                "{function:?} at {arguments:?}"
            );
        }
    });
}

#[test]
fn binomials_agree_and_follow_pascals_rule_at_integers_and_halves_of_either_sign() {
    let halves = || (-8..=8).map(|k| Expr::ratio(k, 2));
    let binomial = |n: &Expr, k: &Expr| Expr::call(Function::Binomial, vec![n.clone(), k.clone()]);
    for (n, k) in halves().flat_map(|n| halves().map(move |k| (n.clone(), k))) {
        let (known, wanted) = (binomial(&n, &k), certified(Function::Binomial, &[n.clone(), k.clone()]));
        assert_eq!(known.is_undefined(), !wanted.is_finite(), "at {n}, {k}");
        if wanted.is_finite() {
            let float = Function::Binomial.float(&[&n, &k].map(|u| Float::from(value(u).to_f64())));
            assert!(distance(&value(&known), &wanted) < 1e-30, "at {n}, {k}");
            assert!((float - wanted.to_f64()).norm() < 1e-9 * (1.0 + float.norm()), "at {n}, {k}");
            assert_eq!(&known + binomial(&n, &(&k + 1)), binomial(&(&n + 1), &(&k + 1)), "at {n}, {k}");
        }
    }
}

#[test]
fn samples_carry_the_derivative_of_each_row() {
    let x = Symbol::new("x");
    for function in Function::all().filter(|function| function.arity() == (1..=1)) {
        let f = function.of(&(Expr::from(&x).powi(2) - 3));
        let wanted = f.diff(&x).enclose(&Point::rational(PRECISION, &[(x.clone(), Rational::ratio(5, 4))]));
        let found = Sample::new(vec![(x.clone(), Dual::variable(1.25))]).at(&f).slope;
        assert!(
            !wanted.is_finite() || (found - Float::new(wanted.to_f64(), wanted.im().to_f64())).norm() < 1e-8,
            "{f}"
        );
    }
}

#[test]
fn known_values_agree_with_certified_values() {
    let turns = (-26..=26).flat_map(|k| [5, 8, 12].map(|n| Expr::pi() * Expr::ratio(k, n)));
    let roots = [Expr::one(), Expr::from(2).sqrt(), Expr::from(3).sqrt()];
    let surds = roots.iter().flat_map(|r| [0, 1, -1, 2, -2].map(|k| [r * k, r * k / 2, r * k / 3])).flatten();
    for u in turns.chain(surds) {
        for function in Function::all().filter(|function| function.arity() == (1..=1)) {
            let known = function.of(&u);
            if !known.is_undefined() && !known.has_call(function) {
                assert!(
                    (value(&known) - certified(function, std::slice::from_ref(&u))).contains_zero(),
                    "{function:?} at {u}"
                );
            }
        }
    }
}
