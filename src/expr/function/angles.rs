//! Exact values of the circular functions and their inverses.

use super::Function::{self, *};
use super::known;
use crate::expr::{Constant, Expr};
use crate::number::{Integer, Rational};

/// The angles of the first quadrant that a school table lists, in sixtieths of pi.
const TABLE_ANGLES: [i64; 9] = [0, 5, 6, 10, 15, 18, 20, 25, 30];

fn root(n: i64) -> Expr {
    Expr::from(n).sqrt()
}

/// `function`, which is `Sin`, `Tan` or `Csc`, at so many sixtieths of pi.
fn table(function: Function, sixtieths: i64) -> Option<Expr> {
    Some(match (function, sixtieths) {
        (Sin | Tan, 0) => Expr::zero(),
        (Csc, 0) | (Tan, 30) => known::pole(),
        (Sin, 5) => root(6) / 4 - root(2) / 4,
        (Sin, 6) => root(5) / 4 - Expr::ratio(1, 4),
        (Sin, 10) => Expr::ratio(1, 2),
        (Sin, 15) => root(2) / 2,
        (Sin, 18) => root(5) / 4 + Expr::ratio(1, 4),
        (Sin, 20) => root(3) / 2,
        (Sin, 25) => root(6) / 4 + root(2) / 4,
        (Sin, 30) | (Tan, 15) => Expr::one(),
        (Tan, 5) => 2 - root(3),
        (Tan, 10) => root(3) / 3,
        (Tan, 20) => root(3),
        (Tan, 25) => 2 + root(3),
        (Csc, 5) => root(6) + root(2),
        (Csc, 6) => root(5) + 1,
        (Csc, 18) => root(5) - 1,
        (Csc, 25) => root(6) - root(2),
        (Csc, _) => table(Sin, sixtieths)?.recip(),
        _ => return None,
    })
}

/// `g` and `s` such that `function(u + pi/2)` is `s*g(u)`.
fn quarter_turn(function: Function) -> (Function, i64) {
    match function {
        Sin => (Cos, 1),
        Cos => (Sin, -1),
        Tan => (Cot, -1),
        Cot => (Tan, -1),
        Sec => (Csc, -1),
        _ => (Sec, 1),
    }
}

pub fn from_sine_and_cosine(function: Function, sine: &Expr, cosine: &Expr) -> Expr {
    match function {
        Sin => sine.clone(),
        Cos => cosine.clone(),
        Tan => sine / cosine,
        Cot => cosine / sine,
        Sec => cosine.recip(),
        _ => sine.recip(),
    }
}

fn multiple_of_pi(term: &Expr) -> Option<Rational> {
    matches!(term.symbolic_factors(), [pi] if pi.is(Constant::Pi)).then(|| term.coefficient())
}

pub fn direct(function: Function, u: &Expr) -> Option<Expr> {
    if u.factors().iter().any(|factor| factor.is(Constant::Infinity)) {
        return Some(Expr::undefined("a circular function is not defined at oo"));
    }
    if u.is_zero() {
        return first_quadrant(function, &Rational::ZERO);
    }
    if let Some(turns) = u.terms().iter().find_map(multiple_of_pi) {
        return shifted(function, u, &turns);
    }
    if let Some(value) = without_whole_half_turns(function, u) {
        return Some(value);
    }
    if u.factors().iter().any(|factor| factor.is(Constant::I)) {
        let v = u / Expr::i();
        return Some(match function {
            Sin => Expr::i() * Sinh.of(&v),
            Cos => Cosh.of(&v),
            Tan => Expr::i() * Tanh.of(&v),
            Cot => -Expr::i() * Coth.of(&v),
            Sec => Sech.of(&v),
            _ => -Expr::i() * Csch.of(&v),
        });
    }
    let (inner, v) = u.as_unary()?;
    let (inner, v) = match inner {
        Asec => (Acos, v.recip()),
        Acsc => (Asin, v.recip()),
        Acot if matches!(function, Tan | Cot) => (Atan, v.recip()),
        _ => (inner, v.clone()),
    };
    let (sine, cosine) = match inner {
        Asin => (v.clone(), (1 - v.powi(2)).sqrt()),
        Acos => ((1 - v.powi(2)).sqrt(), v),
        Atan => (&v / (1 + v.powi(2)).sqrt(), (1 + v.powi(2)).sqrt().recip()),
        _ => return None,
    };
    Some(from_sine_and_cosine(function, &sine, &cosine))
}

/// Takes `pi*n` out of an angle, for a formula `n` whose values are integers.
fn without_whole_half_turns(function: Function, u: &Expr) -> Option<Expr> {
    let has_pi = |term: &&Expr| term.factors().iter().any(|factor| factor.is(Constant::Pi)) && !term.is_symbol_free();
    let opened = |term: &Expr| (term / Expr::pi()).distribute().terms().to_vec();
    // The jumps of `floor` are found from `sin(pi*u)`, in which `u` may itself hold a `floor`.
    let is_whole = |term: &Expr| !term.is_constant() && term.is_whole() && !term.has_call(Floor);
    let half_turns = Expr::sum(u.terms().iter().filter(has_pi).flat_map(opened).filter(is_whole));
    if half_turns.is_zero() {
        return None;
    }
    let rest = Expr::sum(u.terms().iter().flat_map(|term| match has_pi(&term) {
        true => opened(term).iter().filter(|own| !is_whole(own)).map(|own| own * Expr::pi()).collect(),
        false => vec![term.clone()],
    }));
    let sign = if matches!(function, Tan | Cot) { Expr::one() } else { Expr::from(-1).pow(&half_turns) };
    Some(sign * function.of(&rest))
}

/// Takes whole quarter turns out of an angle `u` that has the term `turns*pi`.
fn shifted(function: Function, u: &Expr, turns: &Rational) -> Option<Expr> {
    let quarters = turns * Rational::from(2);
    if u.is_sum() && !quarters.is_integer() {
        return None;
    }
    let whole = quarters.floor();
    if whole.is_zero() {
        return first_quadrant(function, turns);
    }
    // Half turns keep the function: `cos(6*pi/7)` is `-cos(pi/7)`.
    let whole = if whole.is_even() || quarters.is_integer() { whole } else { whole + Integer::ONE };
    let (mut function, mut sign) = (function, 1);
    for _ in 0..whole.mod_floor(&Integer::from(4)).to_i64()? {
        let (next, change) = quarter_turn(function);
        (function, sign) = (next, sign * change);
    }
    let rest = u - Expr::pi() * Expr::from(whole) / 2;
    Some((function.of(&rest) * sign).distribute())
}

fn first_quadrant(function: Function, turns: &Rational) -> Option<Expr> {
    let sixtieths = (turns * Rational::from(60)).to_integer()?.to_i64()?;
    match function {
        Sin | Tan | Csc => table(function, sixtieths),
        _ => table(quarter_turn(function).0, 30 - sixtieths),
    }
}

/// The inverse of `Sin` or `Tan` at `u`, from the table read backwards.
pub fn inverse(function: Function, u: &Expr) -> Option<Expr> {
    if !u.is_symbol_free() {
        return None;
    }
    if function == Tan && u.is(Constant::Infinity) {
        return Some(Expr::pi() / 2);
    }
    if function == Tan && u.is(Constant::I) {
        return Some(known::pole());
    }
    let (u, opposite) = (u.distribute(), u.distribute().negate_terms());
    TABLE_ANGLES.into_iter().find_map(|sixtieths| {
        let value = table(function, sixtieths)?;
        let sign = i64::from(value == u) - i64::from(value == opposite && !u.is_zero());
        (sign != 0).then(|| Expr::pi() * Expr::ratio(sign * sixtieths, 60))
    })
}

pub fn arccosine(u: &Expr) -> Option<Expr> {
    inverse(Sin, u).map(|angle| Expr::pi() / 2 - angle)
}
