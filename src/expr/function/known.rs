//! Exact values of the functions, other than the circular ones.

use super::{Function, circular};
use crate::budget::{self, Size};
use crate::expr::{Constant, Expr, Kind, Point, Signs};
use crate::number::{Ball, Integer, Rational};

pub fn pole() -> Expr {
    Expr::undefined("the function is not defined at this pole")
}

/// The values at 0, where `None` is a pole, and at `oo`.
pub fn ends(u: &Expr, at_zero: Option<fn() -> Expr>, at_infinity: fn() -> Expr) -> Option<Expr> {
    if u.is_zero() {
        return Some(at_zero.map_or_else(pole, |value| value()));
    }
    u.is(Constant::Infinity).then(at_infinity)
}

/// `v`, if `u` is `function(v)` for a real `v`.
pub fn undoes(function: Function, u: &Expr) -> Option<Expr> {
    u.argument_of(function).filter(|v| v.is_real()).cloned()
}

/// `function(1/u)`, where that is a known value.
pub fn by_reciprocal(function: Function, u: &Expr) -> Option<Expr> {
    u.is_symbol_free().then(|| function.of(&u.recip())).filter(|value| !value.has_call(function))
}

pub fn abs(u: &Expr) -> Option<Expr> {
    let signs = u.signs();
    if signs.is_nonnegative() {
        return Some(u.clone());
    }
    if signs.is_nonpositive() {
        return Some(u.negate_terms());
    }
    match u.kind() {
        Kind::Constant(Constant::I) => Some(Expr::one()),
        Kind::Power(base, exponent) if exponent.as_number().is_some() => Some(base.abs().pow(exponent)),
        Kind::Product(_) => pull_out_known(u, Function::Abs),
        Kind::Sum(_) if u.is_symbol_free() => {
            let (imaginary, real): (Vec<_>, Vec<_>) = u.terms().iter().cloned().partition(|term| !term.is_real());
            let imaginary = (Expr::sum(imaginary) * Expr::i()).expand();
            (!imaginary.is_zero() && imaginary.is_real())
                .then(|| (Expr::sum(real).powi(2) + imaginary.powi(2)).expand().sqrt())
        }
        _ => None,
    }
}

pub fn sign(u: &Expr) -> Option<Expr> {
    match (u.signs(), u.kind()) {
        (Signs::POSITIVE, _) => Some(Expr::one()),
        (Signs::NEGATIVE, _) => Some(Expr::from(-1)),
        (Signs::ZERO, _) => Some(Expr::zero()),
        (_, Kind::Constant(Constant::I) | Kind::Call(Function::Sign, _)) => Some(u.clone()),
        (_, Kind::Product(_)) => pull_out_known(u, Function::Sign),
        _ => None,
    }
}

/// Takes out of a multiplicative function the factors at which it simplifies away.
fn pull_out_known(product: &Expr, function: Function) -> Option<Expr> {
    let (known, rest) = product.split_factors(|factor| !function.of(factor).has_call(function));
    let values = known.factors().iter().map(|factor| function.of(factor));
    (!known.is_one()).then(|| Expr::product(values) * function.of(&rest))
}

pub fn floor(u: &Expr) -> Option<Expr> {
    if let Some(number) = u.as_number() {
        return Some(number.floor().into());
    }
    if u.argument_of(Function::Floor).is_some() || u.abs().is(Constant::Infinity) {
        return Some(u.clone());
    }
    if !u.is_constant() {
        return None;
    }
    [96, 1024]
        .into_iter()
        .find_map(|precision| whole_number(&u.enclose(&Point::new(precision)).floor()))
        .map(Expr::from)
}

/// The integer in a ball that is known to hold one, peeled off in pieces that a float can carry.
fn whole_number(ball: &Ball) -> Option<Integer> {
    let mut found = Integer::ZERO;
    for _ in 0..32 {
        let rest = ball - &Ball::from_rational(&found.clone().into(), ball.precision());
        let estimate = rest.to_f64();
        if !rest.is_real() || !estimate.is_finite() {
            return None;
        }
        if estimate.abs() < 0.5 {
            let half = Ball::from_rational(&Rational::ratio(1, 2), ball.precision());
            return (&half - &rest.abs()).real_sign()?.is_gt().then_some(found);
        }
        let shift = (estimate.abs().log2() as i32 - 50).max(0);
        found += Integer::from((estimate / 2f64.powi(shift)).round() as i64) << shift as u64;
    }
    None
}

pub fn log(u: &Expr) -> Option<Expr> {
    if let Some(exponent) = u.as_exp() {
        return exponent.is_real().then_some(exponent);
    }
    match u.kind() {
        Kind::Number(n) if n.is_zero() => Some(Expr::undefined("log(0) is not defined")),
        Kind::Number(n) if n.is_one() => Some(Expr::zero()),
        Kind::Number(n) if n.is_negative() => Some((-u).log() + Expr::pi() * Expr::i()),
        Kind::Number(n) if n.numer().is_one() => Some(-u.recip().log()),
        Kind::Constant(Constant::Infinity) => Some(u.clone()),
        _ if u.is_symbol_free() && u.symbolic_factors() == [Expr::i()] => {
            let turn = Expr::ratio(i64::from(u.coefficient().signum()), 2);
            Some(Expr::from(u.coefficient().abs()).log() + turn * Expr::pi() * Expr::i())
        }
        _ => None,
    }
}

pub fn hyperbolic(function: Function, u: &Expr) -> Option<Expr> {
    use Function::*;
    let (circular, inverse, at_infinity) = match function {
        Sinh => (Sin, Asinh, Expr::infinity()),
        Cosh => (Cos, Acosh, Expr::infinity()),
        Tanh => (Tan, Atanh, Expr::one()),
        Coth => (Cot, Acoth, Expr::one()),
        Sech => (Sec, Asech, Expr::zero()),
        _ => (Csc, Acsch, Expr::zero()),
    };
    if u.is(Constant::Infinity) {
        return Some(at_infinity);
    }
    if u.is_zero() || u.factors().iter().any(|factor| factor.is(Constant::I)) {
        let value = circular.of(&(u / Expr::i()));
        return Some(match function {
            Sinh | Tanh => Expr::i() * value,
            Cosh | Sech => value,
            _ => -Expr::i() * value,
        });
    }
    let (inner, v) = u.as_unary()?;
    if inner == inverse {
        return Some(v.clone());
    }
    let (sinh, cosh) = match inner {
        Asinh => (v.clone(), (1 + v.powi(2)).sqrt()),
        Acosh => ((v - 1).sqrt() * (v + 1).sqrt(), v.clone()),
        Atanh => (v / (1 - v.powi(2)).sqrt(), (1 - v.powi(2)).sqrt().recip()),
        Log if v.as_number().is_some() => ((v - v.recip()) / 2, (v + v.recip()) / 2),
        _ => return None,
    };
    Some(circular::from_sine_and_cosine(circular, &sinh, &cosh))
}

pub fn acosh(u: &Expr) -> Option<Expr> {
    if u.is(Constant::Infinity) {
        return Some(u.clone());
    }
    let on_the_cut = || circular::arccosine(u).filter(|_| u.is_symbol_free()).map(|angle| Expr::i() * angle);
    undoes(Function::Cosh, u).map(|v| v.abs()).or_else(on_the_cut)
}

pub fn atanh(u: &Expr) -> Option<Expr> {
    if u.is_one() {
        return Some(pole());
    }
    ends(u, Some(Expr::zero), || -Expr::i() * Expr::pi() / 2).or_else(|| undoes(Function::Tanh, u))
}

pub fn gamma(s: &Expr) -> Option<Expr> {
    if s.is(Constant::Infinity) {
        return Some(s.clone());
    }
    let twice = (s * 2).as_integer()?;
    if twice.is_even() && !twice.is_positive() {
        return Some(pole());
    }
    let size = twice.abs().to_i64().map_or(u64::MAX, i64::unsigned_abs);
    budget::require(Size::IntegerBits, size);
    if twice.is_even() {
        return Some(Integer::factorial(size / 2 - 1).into());
    }
    // gamma(1/2 + n) = sqrt(pi)*(2n)!/(4^n*n!), and the reflection formula gives 1/2 - n.
    let n = if twice.is_positive() { size / 2 } else { size / 2 + 1 };
    let ratio = Rational::new(Integer::factorial(2 * n), Integer::factorial(n) << (2 * n));
    let ratio =
        if twice.is_positive() { ratio } else { ratio.recip() * Rational::from(if n % 2 == 0 { 1 } else { -1 }) };
    Some(Expr::from(ratio) * Expr::pi().sqrt())
}

pub fn upper_gamma(s: &Expr, u: &Expr) -> Option<Expr> {
    match () {
        () if u.is(Constant::Infinity) => Some(Expr::zero()),
        () if u.is_zero() && s.signs().is_positive() => Some(Function::Gamma.of(s)),
        () if u.is_zero() && s.signs().is_nonpositive() => Some(pole()),
        () => s.is_one().then(|| (-u).exp()),
    }
}

pub fn polylog(s: &Expr, u: &Expr) -> Option<Expr> {
    let pi = Expr::pi();
    match (s.as_i64(), u.as_i64()) {
        (_, Some(0)) => Some(Expr::zero()),
        (Some(0), _) => Some(u / (1 - u)),
        (Some(1), _) => Some(-(1 - u).log()),
        (Some(..0), Some(1)) => Some(pole()),
        (Some(2), Some(1)) => Some(pi.powi(2) / 6),
        (Some(2), Some(-1)) => Some(-pi.powi(2) / 12),
        (Some(4), Some(1)) => Some(pi.powi(4) / 90),
        (Some(4), Some(-1)) => Some(-7 * pi.powi(4) / 720),
        (Some(2), _) if *u == Expr::ratio(1, 2) => Some(pi.powi(2) / 12 - Expr::from(2).log().powi(2) / 2),
        _ => None,
    }
}
