//! Identities between inverse circular functions.

use super::brackets;
use crate::algebra::constants::neat;
use crate::budget;
use crate::expr::Function::{self, *};
use crate::expr::compact::shorten;
use crate::expr::unwind::half_turns;
use crate::expr::{Assumptions, Expr, Trouble};
use crate::number::Rational;

const LARGEST_MULTIPLE: u64 = 200;

/// An angle of the right half plane by another of its ratios, if that is shorter: `asin(x/sqrt(x^2 + 1))` is `atan(x)`.
pub fn by_another_ratio(part: &Expr) -> Option<Expr> {
    let (function, u) = part.as_unary().filter(|call| matches!(call.0, Asin | Acos | Atan) && call.1.is_real())?;
    let square = shorten(&if function == Atan { 1 + u.powi(2) } else { 1 - u.powi(2) });
    let square = brackets::turned(&square)?;
    let (side, signs) = (square.sqrt(), square.possible_signs());
    let angle = match function {
        Atan => Asin.of(&shorten(&(u / side))),
        Asin if signs.is_positive() => shorten(&(u / side)).atan(),
        Acos if signs.is_nonnegative() && u.possible_signs().is_nonnegative() => Asin.of(&side),
        _ => return None,
    };
    (angle.size() < part.size()).then_some(angle)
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
/// That gives the sum up to half turns; one point gives their number, and continuity proves it for all.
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
        let multiple = term.coefficient().to_i64().filter(|multiple| multiple.unsigned_abs() <= LARGEST_MULTIPLE)?;
        let step = Ray::at(&term.with_coefficient(Rational::ONE));
        ray = (0..multiple.abs()).fold(ray, |ray, _| ray.turned_by(&step, multiple.signum()));
    }
    let principal = if ray.x.vanishes()? {
        Expr::pi() / 2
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
