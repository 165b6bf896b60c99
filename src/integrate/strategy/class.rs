//! The classes of integrands that no single shape describes.

use crate::expr::{Constant, Expr};
use crate::integrate::method::Problem;
use crate::integrate::shape::Shape as S;

/// Risch's algorithm takes these whole, and nothing needs to be rewritten for it.
pub fn is_tower(problem: &Problem) -> bool {
    problem.shape.is_within(S::EXP_LOG) && problem.shape != S::RATIONAL
}

/// Towers are left to Risch's algorithm.
pub fn has_branch_points(problem: &Problem) -> bool {
    problem.shape.has(S::RADICAL | S::POWER) && !is_tower(problem) && may_be_a_product(problem)
}

pub fn may_be_a_product(problem: &Problem) -> bool {
    !problem.shape.has(S::SPECIAL | S::PIECEWISE | S::OTHER)
}

/// The terms of a tower often have no integral alone.
pub fn has_plain_terms(problem: &Problem) -> bool {
    !is_tower(problem) || problem.shape == S::POWER
}

/// These become towers in complex exponentials, which make long answers.
pub fn is_decidable(problem: &Problem) -> bool {
    !is_tower(problem) && !problem.shape.has(S::RADICAL)
}

pub fn is_deep_and_decidable(problem: &Problem) -> bool {
    is_decidable(problem) && !is_shallow(problem)
}

pub fn has_imaginary_angle(Problem { f, x, shape, .. }: &Problem) -> bool {
    let is_imaginary = |u: &Expr| u.terms().iter().any(|term| term.contains(x) && term.has_constant(Constant::I));
    shape.has(S::TRIG) && f.any(&mut |part| S::of_head(part, x).has(S::TRIG) && part.operands().any(is_imaginary))
}

pub fn has_radical_beside_wave(Problem { f, x, shape, .. }: &Problem) -> bool {
    let is_radical = |factor: &Expr| S::of(factor, x) == S::RADICAL;
    shape.has(S::TRIG | S::EXPONENTIAL) && !shape.has(S::PRIMITIVE) && f.factors().iter().any(is_radical)
}

pub fn has_angle_under_root(problem: &Problem) -> bool {
    problem.shape.has(S::TRIG) && problem.shape.has(S::RADICAL)
}

pub fn is_shallow_with_angle(problem: &Problem) -> bool {
    is_decidable(problem) && is_shallow(problem) && problem.shape.has(S::TRIG)
}

pub fn is_whole_and_algebraic(problem: &Problem) -> bool {
    problem.depth == 0 && problem.shape == S::RADICAL
}

pub fn suits_a_guess(problem: &Problem) -> bool {
    is_shallow(problem) && !problem.shape.has(S::SPECIAL)
}

fn is_shallow(problem: &Problem) -> bool {
    problem.depth < 2
}
