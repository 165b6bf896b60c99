//! Inverse circular functions. An identity gives an angle up to half turns; one point suggests their
//! number, and signs or continuity prove it for all.

use crate::algebra::constants::neat;
use crate::budget;
use crate::expr::Function::{self, *};
use crate::expr::{Assumptions, Expr, Trouble, Witness};
use crate::number::Rational;

const LARGEST_MULTIPLE: i64 = 200;

fn quarter_turn() -> Expr {
    Expr::pi() / 2
}

/// The nearest integer to `angle/pi`, at some values of its symbols that the assumptions allow.
fn half_turns(angle: &Expr) -> Option<Expr> {
    let there = Witness::draw(&angle.symbols(), 4, 1).next()?.put_into(angle);
    Floor.of(&(there / Expr::pi() + Expr::ratio(1, 2))).as_integer().map(Expr::from)
}

fn is_within(angle: &Expr, limit: &Expr) -> bool {
    [limit - angle, limit + angle].iter().all(|room| room.expand().possible_signs().is_nonnegative())
}

/// `asin(sin(3))` is `pi - 3`: an inverse function of a circular one, or `log` of `exp`, where the
/// angle is known well enough.
pub fn undone(part: &Expr) -> Option<Expr> {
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
    let sign = level.coefficient().to_i64().filter(|sign| sign.abs() == 1)?;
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

/// A point on the ray at some angle.
struct Ray {
    x: Expr,
    y: Expr,
}

impl Ray {
    fn at(angle: &Expr) -> Self {
        match angle.as_unary() {
            Some((Atan, slope)) => Self { x: Expr::one(), y: slope.clone() },
            Some((Acot, run)) => Self { x: Expr::one(), y: run.recip() },
            _ => Self { x: angle.cos(), y: angle.sin() },
        }
    }

    fn turned_by(&self, other: &Self, sense: i64) -> Self {
        budget::poll();
        let x = &self.x * &other.x - &self.y * &other.y * sense;
        let y = &self.y * &other.x + &self.x * &other.y * sense;
        Self { x: x.expand(), y: y.expand() }
    }
}

/// The inverse circular functions among the terms of `f` as one, if the tangent of their sum is constant.
pub fn added(f: &Expr) -> Option<Expr> {
    let is_angle = |term: &&Expr| match term.symbolic_factors() {
        [call] => call.as_unary().and_then(|call| call.0.undone()).is_some_and(Function::is_circular),
        _ => false,
    };
    let angles: Vec<&Expr> = f.terms().iter().filter(is_angle).collect();
    let common = angles.iter().fold(Rational::ZERO, |all, term| all.gcd(&term.coefficient()));
    let sum = Expr::sum(angles.into_iter().cloned());
    let total = Some(&sum).filter(|sum| sum.is_sum() && is_continuous(sum))?.scale_terms(&common.recip());
    let mut ray = Ray { x: Expr::one(), y: Expr::zero() };
    for term in total.terms() {
        let multiple = term.coefficient().to_i64().filter(|multiple| multiple.abs() <= LARGEST_MULTIPLE)?;
        let step = Ray::at(&term.with_coefficient(Rational::ONE));
        ray = (0..multiple.abs()).fold(ray, |ray, _| ray.turned_by(&step, multiple.signum()));
    }
    let principal = if ray.x.vanishes()? {
        quarter_turn()
    } else {
        let slope = Some(neat(&(ray.y / ray.x))).filter(Expr::is_constant)?;
        let has_tangents = total.has_call(Atan) || total.has_call(Acot);
        if has_tangents { slope.atan() } else { Asin.of(&neat(&(&slope / (1 + slope.powi(2)).sqrt()))) }
    };
    let value = &principal + Expr::pi() * half_turns(&(total - &principal))?;
    Some(f - sum + value.scale_terms(&common))
}

/// Whether `f` is real and continuous on the values that the assumptions allow, and those are all of a piece.
fn is_continuous(f: &Expr) -> bool {
    let may_break = |part: &Expr| {
        let mut troubles = part.singularities().into_iter().filter(|own| own.trouble != Trouble::Cut);
        !part.is_analytic_operation() || troubles.any(|own| !own.is_avoided())
    };
    let symbols = f.symbols();
    let is_connected = Assumptions::are_convex(&symbols) && !symbols.iter().any(|x| Expr::from(x).is_whole());
    is_connected && f.is_real_throughout() && !f.any(&mut { may_break })
}
