//! Which of two equal formulas is the simpler.

use crate::expr::polynomial::is_algebraic_number;
use crate::expr::{Expr, Function, Kind, layout, polynomial};
use crate::number::Rational;

/// What a form that a teacher would send back adds to its size.
const FAULT: usize = 3;
const MOST_COEFFICIENT_BITS: u64 = 10;

/// The fields count in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    size_with_faults: usize,
    blemishes: usize,
    divisions: usize,
}

pub fn cost(f: &Expr) -> Cost {
    const FAULTS: [fn(&Expr) -> bool; 4] =
        [is_nested_radical, is_power_of_surds, is_inverse_of_wave, has_long_coefficient];
    const BLEMISHES: [fn(&Expr) -> bool; 6] = [
        has_minus_before_difference,
        has_backward_bracket,
        has_minus_in_base,
        has_factor_of_its_power,
        has_factor_of_its_gamma,
        has_square_under_root,
    ];
    let mut cost = Cost { size_with_faults: f.size(), blemishes: 0, divisions: 0 };
    f.visit(&mut |part| {
        cost.size_with_faults += FAULT * FAULTS.iter().filter(|test| test(part)).count();
        cost.blemishes += BLEMISHES.iter().filter(|test| test(part)).count();
        cost.divisions += usize::from(is_division(part));
    });
    cost
}

fn is_division(part: &Expr) -> bool {
    let is_reciprocal = part.as_unary().is_some_and(|call| call.0.reciprocal_of().is_some());
    is_reciprocal || (part.as_exp().is_none() && part.exponent().looks_negative())
}

pub fn is_radical(part: &Expr) -> bool {
    part.as_exp().is_none() && part.exponent().as_number().is_some_and(|exponent| !exponent.is_integer())
}

fn is_nested_radical(part: &Expr) -> bool {
    is_radical(part) && part.base().any(&mut |inner| is_radical(inner) || *inner == Expr::i())
}

/// `(1 + sqrt(2))^2` and `1/(2 + I)`.
fn is_power_of_surds(part: &Expr) -> bool {
    matches!(part.kind(), Kind::Power(base, exponent) if exponent.as_integer().is_some()
        && base.is_sum()
        && base.terms().iter().flat_map(Expr::symbolic_factors).all(is_algebraic_number))
}

fn is_inverse_of_wave(part: &Expr) -> bool {
    let is_wave = |factor: &Expr| factor.base().as_unary().is_some_and(|call| call.0.is_circular());
    part.as_unary().is_some_and(|(function, u)| function.is_inverse() && u.symbolic_factors().iter().any(is_wave))
}

/// Size alone would trade a short Fourier sum for a polynomial in `cos(x)` with six-digit coefficients.
fn has_long_coefficient(part: &Expr) -> bool {
    part.coefficient().numer().bits() > MOST_COEFFICIENT_BITS && !part.is_constant()
}

/// A sum, above or below.
pub fn is_bracket(factor: &Expr) -> bool {
    factor.base().is_sum() && matches!(factor.exponent().as_i64(), Some(1 | -1))
}

/// `(-x - 1)` and `(k - n - 1)`, which read better with their signs changed.
pub fn is_backward(bracket: &Expr) -> bool {
    let terms = layout::terms(bracket, false);
    let is_linear = |term: &&Expr| term.symbolic_factors().iter().all(|factor| factor.as_symbol().is_some());
    let negatives = terms.iter().filter(|term| term.looks_negative()).count();
    terms[0].looks_negative() || (2 * negatives > terms.len() && terms.iter().all(is_linear))
}

fn has_backward_bracket(part: &Expr) -> bool {
    let is_product = matches!(part.kind(), Kind::Product(_));
    is_product && part.factors().iter().any(|factor| is_bracket(factor) && is_backward(factor.base()))
}

/// `-(a - b)` and `-1/(a - b)`.
fn has_minus_before_difference(part: &Expr) -> bool {
    let is_difference = |factor: &Expr| is_bracket(factor) && factor.base().terms().iter().any(Expr::looks_negative);
    part.coefficient().is_negative() && part.symbolic_factors().iter().any(is_difference)
}

/// `(-x)^(2*n)`
fn has_minus_in_base(part: &Expr) -> bool {
    !part.exponent().is_constant() && matches!(part.base().kind(), Kind::Product(_)) && part.base().looks_negative()
}

/// `2*2^n` and `2^n/4`.
fn has_factor_of_its_power(part: &Expr) -> bool {
    let number = part.coefficient().abs();
    let is_own = |base: &Rational| {
        !number.is_one() && !base.is_zero() && (1..=4).any(|k| base.pow(k) == number || base.pow(-k) == number)
    };
    part.symbolic_factors().iter().any(|factor| !factor.is_constant() && factor.base().as_number().is_some_and(is_own))
}

/// `n*gamma(n)`
fn has_factor_of_its_gamma(part: &Expr) -> bool {
    part.factors().iter().filter_map(|factor| factor.argument_of(Function::Gamma)).any(|u| part.factors().contains(u))
}

/// `sqrt(4*x + 4)`
fn has_square_under_root(part: &Expr) -> bool {
    let content = || Expr::from(polynomial::content(part.base()).numer());
    let is_flat = || part.base().terms().iter().flat_map(Expr::factors).all(|factor| !factor.base().is_sum());
    part.exponent().abs() == Expr::ratio(1, 2)
        && part.base().is_sum()
        && is_flat()
        && !content().sqrt().coefficient().is_one()
}
