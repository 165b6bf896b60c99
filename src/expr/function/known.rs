//! Exact values of the functions, other than the circular ones and those with cases.

use super::{Function, angles};
use crate::budget::{self, Size};
use crate::expr::{Constant, Expr, Kind, Signs};
use crate::number::{Integer, Rational};

pub fn pole() -> Expr {
    Expr::undefined("the function is not defined at this pole")
}

pub fn at_infinity() -> Expr {
    Expr::undefined("the function is not defined at oo: take a limit")
}

pub fn is_pole_of_gamma(u: &Expr) -> bool {
    u.as_integer().is_some_and(|whole| !whole.is_positive())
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
    Some(angles::from_sine_and_cosine(circular, &sinh, &cosh))
}

pub fn acosh(u: &Expr) -> Option<Expr> {
    if u.is(Constant::Infinity) {
        return Some(u.clone());
    }
    let on_the_cut = || angles::arccosine(u).filter(|_| u.is_symbol_free()).map(|angle| Expr::i() * angle);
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

pub fn binomial(n: &Expr, k: &Expr) -> Option<Expr> {
    if let Some(k) = k.as_integer() {
        return Some(binomial_at_integer(n, k));
    }
    if n.has_infinity() || k.has_infinity() {
        return Some(Expr::undefined("this binomial coefficient is not defined at oo"));
    }
    if n.as_integer().is_some_and(|n| n.is_negative()) {
        return (k.as_number().is_some() || k.signs() == Signs::NONREAL).then(pole);
    }
    // The symmetry fails where `n` is a negative integer.
    let rest = (n - k).distribute();
    if let Some(rest) = rest.as_integer().filter(|_| n.as_number().is_some() || (n + 1).signs().is_positive()) {
        return Some(binomial_at_integer(n, rest));
    }
    let factorial = |u: &Expr| gamma(&(u + 1));
    n.as_number().zip(k.as_number())?;
    Some(factorial(n)? / (factorial(k)? * factorial(&rest)?))
}

/// `n*(n - 1)*...*(n - k + 1)/k!`, and 0 for a negative `k`.
fn binomial_at_integer(n: &Expr, mut k: Integer) -> Expr {
    let whole = n.as_integer();
    if let Some(n) = whole.as_ref().filter(|n| !n.is_negative()) {
        k = (n - &k).min(k);
    }
    if k.is_negative() {
        return Expr::zero();
    }
    let k = k.to_u64().unwrap_or(u64::MAX);
    if let Some(n) = whole {
        return Integer::binomial(&n, k).into();
    }
    budget::require(Size::Terms, k);
    let denominator = Expr::from(Integer::factorial(k));
    Expr::product((0..k as i64).map(|j| n - j)) / denominator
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
        (_, Some(1)) if (s - 1).signs().is_positive() => Some(Function::Zeta.of(s)),
        (Some(2..), Some(-1)) => Some((Expr::from(2).pow(&(1 - s)) - 1) * Function::Zeta.of(s)),
        (Some(2), _) if *u == Expr::ratio(1, 2) => Some(pi.powi(2) / 12 - Expr::from(2).log().powi(2) / 2),
        _ => None,
    }
}
