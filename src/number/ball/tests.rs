use std::f64::consts::{FRAC_PI_2, PI};

use super::*;
use crate::number::Random;

type Function = fn(&Ball) -> Ball;

const FUNCTIONS: [Function; 17] = [
    Ball::recip,
    Ball::sqrt,
    Ball::exp,
    Ball::log,
    Ball::abs,
    Ball::sin,
    Ball::cos,
    Ball::tan,
    Ball::sinh,
    Ball::cosh,
    Ball::tanh,
    Ball::asin,
    Ball::acos,
    Ball::atan,
    Ball::asinh,
    Ball::acosh,
    Ball::atanh,
];

fn fraction(numerator: i64, denominator: i64, precision: u32) -> Ball {
    Ball::from_rational(&Rational::new(numerator.into(), denominator.into()), precision)
}

/// A real, imaginary or complex point, the same at any precision.
fn point(seed: u64, precision: u32) -> Ball {
    let mut random = Random::new(seed);
    let scale = [1009, 10_007, 1_000_000_000_000_037][random.below(3) as usize];
    let mut part = || fraction(2 * random.range(-4000, 4000) + 1, scale, precision);
    match seed % 3 {
        0 => part(),
        1 => part().times_i(),
        _ => part() + part().times_i(),
    }
}

fn assert_agree(a: &Ball, b: &Ball, bits: u32) {
    assert!((a - b).contains_zero(), "{a:?} is not {b:?}");
    assert!(a.accuracy() >= bits.into(), "{a:?} is not right to {bits} bits");
}

#[test]
fn a_coarse_value_encloses_a_fine_one() {
    for seed in 0..150 {
        let precision = [64, 128, 170, 450][seed as usize % 4];
        let (coarse, fine) = (point(seed, precision), point(seed, 2 * precision));
        for function in FUNCTIONS {
            assert_agree(&function(&coarse), &function(&fine), precision - 24);
        }
    }
}

#[test]
fn functions_undo_their_inverses() {
    let pairs: [(Function, Function); 8] = [
        (Ball::log, Ball::exp),
        (Ball::sqrt, |z| z * z),
        (Ball::asin, Ball::sin),
        (Ball::acos, Ball::cos),
        (Ball::atan, Ball::tan),
        (Ball::asinh, Ball::sinh),
        (Ball::acosh, Ball::cosh),
        (Ball::atanh, Ball::tanh),
    ];
    for seed in 0..60 {
        let precision = [128, 1500][seed as usize % 2];
        let z = point(seed, precision);
        for (inverse, function) in pairs {
            assert_agree(&function(&inverse(&z)), &z, precision - 64);
        }
    }
}

#[test]
fn values_on_a_cut_are_principal() {
    let (two, acosh) = (fraction(2, 1, 64), 2f64.acosh());
    for (value, re, im) in [
        ((-&two).log(), 2f64.ln(), PI),
        ((-&two).sqrt(), 0.0, 2f64.sqrt()),
        (two.asin(), FRAC_PI_2, -acosh),
        ((-&two).asin(), -FRAC_PI_2, acosh),
        (two.acos(), 0.0, acosh),
        ((-&two).acosh(), acosh, PI),
        (two.atanh(), 0.5f64.atanh(), -FRAC_PI_2),
        (two.clone().times_i().atan(), FRAC_PI_2, 0.5f64.atanh()),
        (fraction(-8, 1, 64).pow(&fraction(1, 3, 64)), 1.0, 3f64.sqrt()),
        (fraction(-7, 3, 64).floor(), -3.0, 0.0),
        (Ball::euler_gamma(64), 0.577_215_664_901_532_9, 0.0),
    ] {
        assert!((value.to_f64() - re).abs() + (value.im().to_f64() - im).abs() < 1e-14, "{value:?}");
    }
}

#[test]
fn constants_agree_with_the_functions() {
    for precision in [64, 700, 5000] {
        let one = fraction(1, 1, precision);
        assert_agree(&Ball::pi(precision), &(one.atan() * one.constant(4)), precision - 4);
        assert_agree(&Ball::e(precision).log(), &one, precision - 8);
        let coarse = Ball::euler_gamma(precision / 2);
        assert_agree(&Ball::euler_gamma(precision), &coarse, precision - 8);
    }
}

#[test]
fn undefined_values_are_indeterminate_and_stay_so() {
    let zero = fraction(0, 1, 64);
    for lost in [zero.recip(), zero.log(), fraction(1 << 60, 1, 64).exp()] {
        assert!(!(&lost * &zero).is_finite());
        assert!(FUNCTIONS.iter().all(|function| !function(&lost).is_finite()));
    }
}
