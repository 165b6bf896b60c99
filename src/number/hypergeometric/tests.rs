//! Machine floats against balls, and balls against identities, at seeded points on and off the cuts.

use super::*;
use crate::number::float::Float;
use crate::number::{Ball, Random};

const PRECISION: u32 = 320;

fn real(random: &mut Random, most: i64) -> Float {
    (random.range(-16 * most, 16 * most) as f64 / 16.0 + 1.0 / 64.0).into()
}

fn mostly_real(random: &mut Random, most: i64) -> Float {
    Float::new(real(random, most).re, if random.below(3) == 0 { real(random, most).re } else { 0.0 })
}

fn argument(random: &mut Random) -> Float {
    let most = [1, 3, 40][random.below(3) as usize];
    mostly_real(random, most)
}

fn balls(values: &[Float]) -> Vec<Ball> {
    values.iter().map(|own| Ball::from_float(*own, PRECISION)).collect()
}

fn assert_near(found: Option<Float>, wanted: Option<Ball>, arguments: &[Float]) {
    let wanted = wanted.filter(|own| own.accuracy() > 50).unwrap_or_else(|| panic!("no ball at {arguments:?}"));
    let error = (found.unwrap_or_else(|| panic!("no float at {arguments:?}")) / wanted.nearest_float() - 1.0).norm();
    assert!(error < 1e-10, "{error:e} at {arguments:?}");
}

fn assert_same(found: Ball, wanted: Ball, arguments: &[Float]) {
    assert!(found.accuracy() > 50 && (found - wanted).contains_zero(), "at {arguments:?}");
}

#[test]
fn floats_agree_with_balls() {
    let mut random = Random::new(1);
    for round in 0..10 {
        let p = 2 + round % 2;
        let mut all: Vec<Float> = (1..2 * p).map(|_| mostly_real(&mut random, 3)).collect();
        all.push(argument(&mut random));
        let exact = balls(&all);
        let last = 2 * p - 1;
        assert_near(pfq(&all[..p], &all[p..last], &all[last]), pfq(&exact[..p], &exact[p..last], &exact[last]), &all);
        let all = [all[0], all[1], all[2], all[0] + 1.0, argument(&mut random), argument(&mut random)];
        assert_near(appell_f1(&all), appell_f1(&balls(&all)), &all);
    }
}

#[test]
fn a_cancelled_parameter_leaves_a_power_that_is_continuous_from_below() {
    let mut random = Random::new(2);
    for _ in 0..6 {
        let mut all = [0; 3].map(|_| mostly_real(&mut random, 3)).to_vec();
        all.extend([argument(&mut random), argument(&mut random)]);
        let [a, b1, b2, u, v] = <[Ball; 5]>::try_from(balls(&all)).unwrap();
        let power = |b: &Ball, u: &Ball| (1 - u).pow(&-b);
        let gauss = Ball::hypergeometric(&[a.clone(), b1.clone()], std::slice::from_ref(&b1), &u);
        assert_same(gauss, power(&a, &u), &all);
        let wanted = power(&b1, &u) * power(&b2, &v);
        assert_same(Ball::appell_f1(&[a.clone(), b1, b2, a, u, v]), wanted, &all);
    }
}

#[test]
fn elliptic_integrals_agree_in_floats_and_balls_and_with_appells_function() {
    let mut random = Random::new(3);
    for _ in 0..10 {
        let all = [mostly_real(&mut random, 2), mostly_real(&mut random, 4), mostly_real(&mut random, 4)];
        let ([phi, m, n], [angle, parameter, characteristic]) = (all, <[Ball; 3]>::try_from(balls(&all)).unwrap());
        let floats = [Elliptic::First, Elliptic::Second, Elliptic::Third(n)];
        let certified = [Elliptic::First, Elliptic::Second, Elliptic::Third(characteristic)]
            .map(|kind| kind.incomplete(Amplitude::new(&angle), &parameter));
        for (kind, wanted) in floats.iter().zip(certified.clone()) {
            assert_near(kind.incomplete(Amplitude::new(&phi), &m), wanted, &all);
        }
        if phi.re.abs() < 1.5 {
            let (sine, half) = (angle.sin(), balls(&[0.5.into()]).remove(0));
            let square = &sine * &sine;
            let appell = [half.clone(), half.clone(), half.clone(), half * 3, square.clone(), square * parameter];
            assert_same(certified[0].clone().unwrap(), sine * Ball::appell_f1(&appell), &all);
        }
    }
}

#[test]
fn sums_at_one_agree_with_those_of_gauss_and_dixon() {
    let mut random = Random::new(4);
    for _ in 0..8 {
        let [b, c, excess] =
            [mostly_real(&mut random, 2), mostly_real(&mut random, 2), real(&mut random, 2).norm().into()];
        let all = [2.0 * (b + c - 1.0) + excess, b, c, b + c + excess, Float::ONE];
        let [a, b, c, d, one] = <[Ball; 5]>::try_from(balls(&all)).unwrap();
        let gammas = |all: &[Ball]| all.iter().fold(one.clone(), |product, own| product * own.gamma());
        let gauss = Ball::hypergeometric(&[b.clone(), c.clone()], std::slice::from_ref(&d), &one);
        assert_near(pfq(&all[1..3], &all[3..4], &all[4]), Some(gauss.clone()), &all);
        assert_same(gauss, gammas(&[d.clone(), &d - &b - &c]) / gammas(&[&d - &b, &d - &c]), &all);
        let ratio = |t: Ball| gammas(&[&t - &b, &t - &c]) / gammas(&[&t - &b - &c, t]);
        let dixon = Ball::hypergeometric(&[a.clone(), b.clone(), c.clone()], &[&a + 1 - &b, &a + 1 - &c], &one);
        assert_same(dixon, ratio(&a + 1) / ratio(&a / 2 + 1), &all);
    }
}

#[test]
fn transformations_agree_with_the_continuation() {
    let mut random = Random::new(5);
    for round in 0..48 {
        let p = 2 + usize::from(round % 4 == 0);
        let mut all: Vec<Float> = (1..2 * p).map(|k| mostly_real(&mut random, 2) + k as f64 / 256.0).collect();
        all.push(argument(&mut random));
        let (exact, last) = (balls(&all), 2 * p - 1);
        let certified = Ball::hypergeometric(&exact[..p], &exact[p..last], &exact[last]);
        assert_near(pfq(&all[..p], &all[p..last], &all[last]), Some(certified), &all);
    }
}
