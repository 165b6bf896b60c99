//! Integrals that need special functions.

mod polylogarithm;
mod transform;

use super::search::{Problem, Search};
use super::shape::Shape;
use super::trace;
use crate::expr::Expr;

pub fn method(search: &mut Search, problem: &Problem) -> Option<Expr> {
    // The route shows the closed formula, and not the small integrals inside it.
    trace::silently(|| closed_formula(search, problem))
}

fn closed_formula(search: &mut Search, problem: &Problem) -> Option<Expr> {
    let oscillates = problem.shape.has(Shape::EXPONENTIAL | Shape::TRIG);
    oscillates
        .then(|| {
            transform::of_monomial(problem)
                .or_else(|| transform::of_rational(search, problem))
                .or_else(|| transform::of_quadratic(search, problem))
        })
        .flatten()
        .or_else(|| polylogarithm::of_exponential(search, problem))
        .or_else(|| polylogarithm::raise(problem))
        .or_else(|| polylogarithm::of_logarithm(search, problem))
}
