//! The nodes and weights of Gauss's rule on [-1, 1], certified by a step of the interval Newton method.

use std::f64::consts::PI;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::budget;
use crate::number::{Ball, Rational};

/// The positive nodes, each with its weight. The others are their opposites.
type Rule = Rc<[(Ball, Ball)]>;

#[derive(Default)]
pub struct Rules(FxHashMap<usize, (u32, Rule)>);

/// At least `needed`, and one of a few even numbers, so that rules are used again.
pub fn usual_count(needed: u64) -> usize {
    let above = needed.clamp(2, 1 << 30).next_power_of_two();
    (if above > 4 && needed <= above / 4 * 3 { above / 4 * 3 } else { above }) as usize
}

impl Rules {
    pub fn get(&mut self, count: usize, precision: u32) -> Option<Rule> {
        if self.0.get(&count).is_none_or(|known| known.0 < precision) {
            let precision = self.0.get(&count).map_or(precision, |known| precision.max(2 * known.0));
            let rule: Rule = (0..count / 2).map(|index| node(count, index, precision)).collect::<Option<_>>()?;
            // As many distinct roots as the degree are all of them.
            let are_distinct =
                rule.windows(2).all(|pair| (&pair[0].0 - &pair[1].0).real_sign().is_some_and(|sign| sign.is_gt()));
            self.0.insert(
                count,
                (precision, Some(rule).filter(|rule| are_distinct && rule[count / 2 - 1].0.is_nonzero())?),
            );
        }
        self.0.get(&count).map(|known| known.1.clone())
    }
}

fn number(value: usize, precision: u32) -> Ball {
    Ball::from_rational(&Rational::from(value as i64), precision)
}

/// Legendre's polynomial and its derivative, by Bonnet's recurrence.
fn legendre(degree: usize, x: &Ball) -> [Ball; 2] {
    let whole = |value: usize| number(value, x.precision());
    let (mut before, mut last) = (whole(1), x.clone());
    for k in 1..degree {
        let next = (x * &last * whole(2 * k + 1) - before * whole(k)) / whole(k + 1);
        (before, last) = (last, next);
    }
    let slope = (before - x * &last) * whole(degree) / (whole(1) - x * x);
    [last, slope]
}

fn node(count: usize, index: usize, precision: u32) -> Option<(Ball, Ball)> {
    budget::poll();
    // The recurrence widens a ball by less than a bit and a half a step.
    let loss = 3 * count as u32 / 2 + 32;
    let guess = (PI * (index as f64 + 0.75) / (count as f64 + 0.5)).cos();
    let mut x = Ball::from_rational(&Rational::ratio((guess * 2f64.powi(40)) as i64, 1 << 40), 64);
    let wanted = precision + loss;
    let rising = (0..16).rev().map(|halvings| wanted >> halvings).filter(|bits| *bits > 24);
    for bits in [64; 4].into_iter().chain(rising) {
        x = x.with_precision(bits + loss + 64).midpoint();
        let [value, slope] = legendre(count, &x);
        x = &x - value.midpoint() / slope.midpoint();
    }
    let (x, radius) = (x.midpoint(), Ball::power_of_two(-i64::from(wanted), 64));
    let around = x.widened(&radius);
    let slope = legendre(count, &around)[1].clone();
    let step = (&legendre(count, &x)[0] / &slope).abs();
    let weight = number(2, wanted) / ((number(1, wanted) - &around * &around) * &slope * &slope);
    (radius - step).real_sign()?.is_gt().then(|| (around.with_precision(precision), weight.with_precision(precision)))
}
