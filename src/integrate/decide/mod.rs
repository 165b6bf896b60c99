//! The decision procedures, which alone can prove that there is no elementary integral.

mod curve;
mod monomial;
pub mod risch;
#[cfg(test)]
mod tests;
pub mod trager;

use super::shape::Shape;
use super::trace;
use crate::budget;
use crate::expr::{Expr, Symbol};

const MOST_TICKS_ON_A_CURVE: u64 = 4_000_000;

/// That a function has no elementary integral. Only a decision procedure can make one.
pub struct Proof {
    integrand: Expr,
}

impl Proof {
    pub fn integrand(&self) -> &Expr {
        &self.integrand
    }
}

pub enum Decision {
    Elementary,
    Impossible(Proof),
    Unknown,
}

pub fn decide(f: &Expr, x: &Symbol) -> Decision {
    let shape = Shape::of(f, x);
    let attempt = |refute: fn(&Expr, &Symbol) -> Option<Proof>| {
        trace::tentatively(|| budget::attempt(MOST_TICKS_ON_A_CURVE, || refute(f, x))?)
    };
    let on_curve = || attempt(curve::refute).or_else(|| (shape == Shape::RADICAL).then(|| attempt(trager::refute))?);
    let has_branch_points = shape.has(Shape::RADICAL) || (shape.has(Shape::POWER) && !shape.is_within(Shape::EXP_LOG));
    has_branch_points.then(on_curve).flatten().map_or_else(|| risch::decide(f, x), Decision::Impossible)
}
