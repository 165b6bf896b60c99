//! Guesses a constant from its digits, and proves the guess.

use super::{Expr, Point};
use crate::budget;
use crate::number::{Ball, Integer, Rational};

const PROOF_TICKS: u64 = 3_000_000;

/// A simple rational near `value`, by its continued fraction.
fn nearby_rational(value: &Ball) -> Option<Rational> {
    let mut rest = Some(value.to_f64()).filter(|rest| value.im().contains_zero() && rest.abs() < 1e6)?;
    let (target, mut before, mut last) = (rest, (0, 1), (1, 0));
    while last.1 < 5000 && rest.abs() < 1e7 {
        let whole = rest.round();
        (before, last) = (last, (whole as i64 * last.0 + before.0, whole as i64 * last.1 + before.1));
        if (target - last.0 as f64 / last.1 as f64).abs() < 1e-13 * (1.0 + target.abs()) {
            return Some(Rational::new(Integer::from(last.0), Integer::from(last.1)));
        }
        rest = 1.0 / (rest - whole);
        (before, last) = if last.1 < 0 { ((-before.0, -before.1), (-last.0, -last.1)) } else { (before, last) };
    }
    None
}

/// A rational, or a rational multiple of `pi`, that `value` is proved to equal.
pub fn recognised(value: &Expr) -> Option<Expr> {
    if !value.is_constant() || value.as_number().is_some() {
        return None;
    }
    [Expr::one(), Expr::pi()].into_iter().find_map(|unit| {
        let guess = Expr::from(nearby_rational(&(value / &unit).enclose(&Point::new(128)))?) * unit;
        budget::attempt(PROOF_TICKS, || (value - &guess).vanishes()).flatten()?.then_some(guess)
    })
}
