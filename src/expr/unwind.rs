//! Inverse functions of circular ones. An identity gives the angle up to half turns; one point suggests
//! their number, and signs prove it for all.

use super::Function::{self, *};
use super::{Expr, Witness};

fn quarter_turn() -> Expr {
    Expr::pi() / 2
}

/// The nearest integer to `angle/pi`, at some values of its symbols that the assumptions allow.
pub fn half_turns(angle: &Expr) -> Option<Expr> {
    let there = Witness::draw(&angle.symbols(), 4, 1).next()?.put_into(angle);
    Floor.of(&(there / Expr::pi() + Expr::ratio(1, 2))).as_integer().map(Expr::from)
}

fn is_within(angle: &Expr, limit: &Expr) -> bool {
    [limit - angle, limit + angle].iter().all(|room| room.expand().possible_signs().is_nonnegative())
}

/// `asin(sin(3))` is `pi - 3`: an inverse function of a circular one, or `log` of `exp`, where the
/// angle is known well enough.
pub fn unwound(part: &Expr) -> Option<Expr> {
    let (function, u) = part.as_unary()?;
    let value = match function {
        Asin => arcsine(u)?,
        Acsc => arcsine(&u.recip())?,
        Acos => quarter_turn() - arcsine(u)?,
        Asec => quarter_turn() - arcsine(&u.recip())?,
        Atan => arctangent(u)?,
        // `acot(0)` is at the upper end.
        Acot => arctangent(&u.recip()).filter(|own| (own + quarter_turn()).expand().possible_signs().is_positive())?,
        Log => logarithm(&u.as_exp()?)?,
        _ => return None,
    };
    Some(value.expand())
}

/// A real angle at which `function`, which is `Sin` or `Tan`, has the value `level`.
fn angle_at(function: Function, level: &Expr) -> Option<Expr> {
    let sign = level.coefficient().to_i64().filter(|sign| sign.unsigned_abs() == 1)?;
    let [wave] = level.symbolic_factors() else {
        return None;
    };
    let (own, angle) = wave.base().as_unary().filter(|call| call.1.is_real())?;
    let angle = match (function, own, wave.exponent().as_i64()?) {
        (Sin, Sin, 1) | (Sin, Csc, -1) | (Tan, Tan, 1) | (Tan, Cot, -1) => angle.clone(),
        (Sin, Cos, 1) | (Sin, Sec, -1) | (Tan, Cot, 1) | (Tan, Tan, -1) => quarter_turn() - angle,
        _ => return None,
    };
    Some(angle * sign)
}

fn arcsine(level: &Expr) -> Option<Expr> {
    let angle = angle_at(Sin, level)?;
    let turns = half_turns(&angle)?;
    let (rest, sign) = ((angle - Expr::pi() * &turns).expand(), Expr::from(-1).pow(&turns));
    if is_within(&rest, &quarter_turn()) {
        return Some(rest * sign);
    }
    // The graph is a tent over half a turn on each side of a peak.
    [1, -1].into_iter().find_map(|side| {
        let from_peak = (&rest * side - quarter_turn()).expand();
        let distance = if from_peak.looks_negative() { from_peak.negate_terms() } else { from_peak };
        is_within(&distance, &Expr::pi()).then(|| (quarter_turn() - distance.abs()) * &sign * side)
    })
}

fn arctangent(level: &Expr) -> Option<Expr> {
    let angle = angle_at(Tan, level)?;
    let rest = &angle - Expr::pi() * half_turns(&angle)?;
    is_within(&rest, &quarter_turn()).then_some(rest)
}

/// `log(exp(u))`, whose imaginary part is above `-pi` and at most `pi`.
fn logarithm(u: &Expr) -> Option<Expr> {
    let [re, im] = u.explicit_parts()?;
    let rest = &im - Expr::pi() * half_turns(&(&im / 2))? * 2;
    let is_above_cut = (&rest + Expr::pi()).expand().possible_signs().is_positive();
    (is_above_cut && is_within(&rest, &Expr::pi())).then(|| re + rest * Expr::i())
}
