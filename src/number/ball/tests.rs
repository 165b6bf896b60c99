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

fn complex(re: (i64, i64), im: (i64, i64), precision: u32) -> Ball {
    let part = |(above, below)| Ball::from_rational(&Rational::ratio(above, below), precision);
    part(re) + part(im) * Ball::i(precision)
}

fn assert_overlap(a: &Ball, b: &Ball, what: &str) {
    assert!(a.accuracy().min(b.accuracy()) > 30 && (a - b).contains_zero(), "{what}: {a:?} and {b:?}");
}

#[test]
fn asymptotic_series_agree_with_convergent_ones() {
    let functions: [fn(&Ball) -> Ball; 4] =
        [Ball::ei, Ball::si, |z| z.sqrt().erfc(), |z| Ball::upper_gamma(&complex((-4, 3), (0, 1), z.precision()), z)];
    for (re, im) in [(200, 0), (-200, 0), (-150, 140), (3, -190)] {
        for (index, function) in functions.iter().enumerate() {
            let [far, near] = [128, 1500].map(|precision| function(&complex((re, 1), (im, 1), precision)));
            assert_overlap(&far, &near, &format!("function {index} at {re}, {im}"));
        }
    }
}

#[test]
fn gamma_reflects() {
    let (one, pi) = (complex((1, 1), (0, 1), 200), Ball::pi(200));
    for s in [complex((1, 3), (0, 1), 200), complex((-41, 2), (0, 1), 200), complex((2, 1), (3, 1), 200)] {
        assert_overlap(&(s.gamma() * (&one - &s).gamma()), &(&pi / (&pi * &s).sin()), "reflection");
    }
}

#[test]
fn polylogarithms_duplicate_across_their_methods() {
    for order in [(-2, 1), (2, 1), (3, 1), (6, 1), (3, 2)] {
        for (re, im) in [(6, 0), (-9, 1), (1, 11), (15, 1), (-30, 8)] {
            let (s, z) = (complex(order, (0, 1), 600), complex((re, 10), (im, 10), 600));
            let twice = z.constant(2).pow(&(&s - z.constant(1))) * (Ball::polylog(&s, &z) + Ball::polylog(&s, &-&z));
            assert!(
                twice.is_finite()
                    && (twice - Ball::polylog(&s, &(&z * &z))).abs().re.upper().exponent()
                        < -8 - 40 * i64::from(order.1 == 1)
            );
        }
    }
}

#[test]
fn roots_are_found_even_in_a_cluster() {
    let near = Rational::ratio(1, 3) + Rational::ratio(1, 1 << 40).pow(3);
    let exact = [Rational::from(-700), Rational::ratio(1, 3), near, Rational::from(5)]
        .map(|root| Ball::from_rational(&root, 900));
    let expected = [&exact[..], &[complex((2, 1), (-1, 1), 900), complex((2, 1), (1, 1), 900)]].concat();
    let mut coefficients = [5, -4, 1].map(|c| complex((c, 1), (0, 1), 900)).to_vec();
    for root in &exact {
        coefficients.insert(0, root.constant(0));
        (1..coefficients.len()).for_each(|k| coefficients[k - 1] = &coefficients[k - 1] - root * &coefficients[k]);
    }
    let roots = Ball::roots(&coefficients).expect("900 bits part the roots");
    for (place, expected) in Ball::order_of_roots(&roots).into_iter().zip(&expected) {
        assert_overlap(&roots[place], expected, "root");
        assert_eq!(roots[place].is_real(), expected.is_real());
    }
}
