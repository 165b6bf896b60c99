//! Formulas in `x` whose derivative is zero, such as `sqrt(x^2)/x`.

use crate::differential::View;
use crate::expr::{Depth, Domain, Expr, Normal, Symbol};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::shape::Shape;
use crate::integrate::trace::{self, Step};
use crate::integrate::verify::looks_constant;

/// Such formulas under the names of parameters.
#[derive(Default)]
pub struct LocalConstants(Vec<(Expr, Expr)>);

impl LocalConstants {
    /// A formula free of `x` that stands for `value`, whose derivative is zero.
    pub fn name(&mut self, value: &Expr, x: &Symbol) -> Expr {
        let (free, varying) = value.split_factors(|factor| !factor.contains(x));
        if varying.is_one() {
            return free;
        }
        if !self.0.iter().any(|known| known.1 == varying) {
            self.0.push((Symbol::dummy("k", Domain::Complex).into(), varying.clone()));
        }
        self.0.iter().filter(|known| known.1 == varying).fold(free, |free, known| free * &known.0)
    }

    /// The integral of `to`, which with these names equals the integrand of `problem`.
    pub fn integrate(&self, search: &mut dyn Integrator, problem: &Problem, to: &Expr) -> Option<Expr> {
        trace::note(|| Step::Rewrite { from: problem.f.clone(), to: self.restore(to) });
        Some(self.restore(&search.integrate(to, &problem.x)?))
    }

    pub fn restore(&self, expr: &Expr) -> Expr {
        self.0.iter().rev().fold(expr.clone(), |expr, pair| expr.subs_all(std::slice::from_ref(pair)))
    }
}

/// A simple form of `f`, if its derivative is proved to be zero. It is free of `x` where it can be.
pub fn constant_value(f: &Expr, x: &Symbol) -> Option<Expr> {
    if !f.contains(x) {
        return Some(f.clone());
    }
    if !looks_constant(f, x) {
        return None;
    }
    let (mut view, value) = View::of(f, x)?;
    if view.is_constant(&value) {
        return Some(view.compact(&value));
    }
    let shape = Shape::of(f, x);
    if !shape.is_within(Shape::RADICAL) {
        let (normal, value) =
            Normal::settled(if shape.has(Shape::TRIG) { Depth::Deep } else { Depth::Shallow }, |normal| {
                normal.fraction(f)
            });
        if let Some(free) = value.map(|value| normal.to_expr(&value)).filter(|value| !value.contains(x)) {
            return Some(free);
        }
    }
    view.derivative(&value)?.is_zero().then(|| view.compact(&value))
}
