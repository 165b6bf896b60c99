//! Integrals that need special functions.

mod fresnel;
mod growth;
pub mod ladder;
pub mod lambert;
pub mod logarithms;
mod polylogarithm;
pub mod products;
pub mod series;
#[cfg(test)]
mod tests;
mod transform;

use crate::expr::Expr;
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::shape::Shape;
use crate::integrate::trace;

pub fn method(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    // The route shows the closed formula, and not the small integrals inside it.
    trace::silently(|| closed_formula(search, problem))
}

fn closed_formula(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let oscillates = problem.shape.has(Shape::EXPONENTIAL | Shape::TRIG);
    oscillates
        .then(|| {
            transform::of_monomial(problem)
                .or_else(|| transform::of_rational(search, problem))
                .or_else(|| transform::of_quadratic(search, problem))
        })
        .flatten()
        .or_else(|| fresnel::against_wave(problem))
        .or_else(|| polylogarithm::of_exponential(search, problem))
        .or_else(|| polylogarithm::raise(problem))
        .or_else(|| polylogarithm::of_logarithm(search, problem))
        .or_else(|| logarithms::of_two(search, problem))
        .or_else(|| logarithms::of_one_unless_an_angle_serves(problem))
}
