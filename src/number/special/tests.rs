//! Identities between balls, at seeded points on and off the cuts and in the range of each method, and machine
//! floats against them. A ball at a low precision must also hold the value found at a high one.

use super::*;
use crate::number::float::{self, Float};
use crate::number::scalar::Kernel;
use crate::number::{Airy, Ball, Bessel, Random};

const PRECISION: u32 = 160;
const ROUNDS: usize = 40;

fn real(random: &mut Random, most: i64) -> f64 {
    random.range(-16 * most, 16 * most) as f64 / 16.0 + 1.0 / 64.0
}

fn argument(random: &mut Random) -> Float {
    let most = [1, 4, 30, 300][random.below(4) as usize];
    let [re, im] = [real(random, most), real(random, most)];
    [Float::new(re, 0.0), Float::new(0.0, im), Float::new(re, im)][random.below(3) as usize]
}

fn order(random: &mut Random) -> Float {
    match random.below(3) {
        0 => (random.range(-4, 4) as f64).into(),
        1 => real(random, 4).into(),
        _ => Float::new(real(random, 3), real(random, 1)),
    }
}

fn ball(value: Float) -> Ball {
    Ball::from_float(value, PRECISION)
}

fn assert_same(found: Ball, wanted: Ball, at: &[Float]) {
    assert!(found.accuracy() > 50 && wanted.accuracy() > 50, "too wide at {at:?}");
    assert!((found - wanted).contains_zero(), "at {at:?}");
}

fn assert_near(found: Float, wanted: &Ball, at: &[Float]) {
    assert!((found / wanted.nearest_float() - 1.0).norm() < 1e-10, "{found} at {at:?}");
}

#[test]
fn lambert_w_solves_its_equation_and_its_branches_lie_in_order() {
    let mut random = Random::new(1);
    let near_the_branch_point =
        (0..ROUNDS).map(|k| Float::from_polar(0.6f64.powi(k as i32 / 2), k as f64) - (-1f64).exp());
    for z in (0..2 * ROUNDS).map(|_| argument(&mut random)).chain(near_the_branch_point) {
        let branches = [-7, -1, 0, 1, 2].map(|branch| {
            let w = lambert_w(&ball(z), branch).unwrap_or_else(|| panic!("no branch {branch} at {z}"));
            assert_same(&w * w.exp(), ball(z), &[z]);
            assert_near(lambert_w(&z, branch).unwrap(), &w, &[z]);
            w.nearest_float()
        });
        assert!(branches.is_sorted_by(|a, b| (a.im, a.re) < (b.im, b.re)) && branches[2].im.abs() < 3.2, "at {z}");
    }
}

#[test]
fn log_gamma_follows_its_recurrence_without_a_jump() {
    let mut random = Random::new(2);
    for z in (0..2 * ROUNDS).map(|_| argument(&mut random)).chain([Float::new(-16.5, 0.0), Float::new(-16.5, -0.25)]) {
        let value = log_gamma(&ball(z)).unwrap();
        assert_same(log_gamma(&ball(z + 1.0)).unwrap() - ball(z).log(), value.clone(), &[z]);
        assert_near(log_gamma(&z).unwrap(), &value, &[z]);
        assert_same(value.exp(), ball(z).gamma(), &[z]);
    }
    let z = Float::new(-2.25, 1.5);
    assert_same(ball(z).gamma(), Ball::from_float(z, 2100).gamma(), &[z]);
}

#[test]
fn zeta_and_polygamma_follow_their_duplication_formulas() {
    let mut random = Random::new(3);
    for _ in 0..ROUNDS {
        let at = [Float::new(real(&mut random, 30), order(&mut random).im), argument(&mut random)];
        let [s, a] = at.map(ball);
        let halves = |f: &dyn Fn(&Ball) -> Ball| f(&(&a / 2)) + f(&((&a + 1) / 2));
        let (two, whole) = (ball(2.0.into()), Ball::hurwitz_zeta(&s, &a));
        assert_same(halves(&|a| Ball::hurwitz_zeta(&s, a)), two.pow(&s) * &whole, &at);
        assert_same(s.zeta(), Ball::hurwitz_zeta(&s, &two) + 1, &at);
        assert_same(halves(&Ball::digamma) / 2 + two.log(), a.digamma(), &at);
        assert_near(float::hurwitz_zeta(at[0], at[1]), &whole, &at);
        assert_near(float::polygamma(Float::ZERO, at[1]), &a.digamma(), &at);
    }
}

#[test]
fn bessel_and_airy_functions_have_their_wronskians() {
    let mut random = Random::new(4);
    for _ in 0..ROUNDS {
        let at = [order(&mut random), argument(&mut random)];
        let [n, z] = at.map(ball);
        let pair = |a: Bessel, b: Bessel| a.enclose(&(&n + 1), &z) * b.enclose(&n, &z);
        let ordinary = pair(Bessel::J, Bessel::Y) - pair(Bessel::Y, Bessel::J) - 2 / (Ball::pi(PRECISION) * &z);
        let modified = pair(Bessel::I, Bessel::K) + pair(Bessel::K, Bessel::I) - z.recip();
        let airy = |a: Airy, b: Airy| a.enclose(0, &z) * b.enclose(1, &z);
        let airy = airy(Airy::Ai, Airy::Bi) - airy(Airy::Bi, Airy::Ai) - Ball::pi(PRECISION).recip();
        assert!([ordinary, modified, airy].iter().all(|gap| gap.is_finite() && gap.contains_zero()), "at {at:?}");
    }
}

#[test]
fn hankels_expansions_hold_the_sums_of_the_power_series() {
    let mut random = Random::new(5);
    for round in 0..ROUNDS {
        let direction = argument(&mut random);
        let at = [order(&mut random), direction / direction.norm() * 40.0];
        let kind = [Bessel::J, Bessel::Y, Bessel::I, Bessel::K][round % 4];
        let [far, near] =
            [72, 200].map(|bits| kind.enclose(&Ball::from_float(at[0], bits), &Ball::from_float(at[1], bits)));
        assert_same(far, near, &at);
    }
}
