//! The algebraic case on a general curve: several radicals, or nested ones.

use super::Proof;
use crate::differential::algebraic::{FunctionField, Logarithm, Remainder};
use crate::differential::{Surd, View, looks_positive};
use crate::expr::{Expr, Function, Symbol};
use crate::integrate::method::{Integrator, Problem, Verdict};
use crate::integrate::reduce::rational;
use crate::integrate::trace::{self, Step};
use crate::poly::field::Fraction;

pub fn method(_: &mut dyn Integrator, problem: &Problem) -> Verdict {
    integrate(&problem.f, &problem.x).unwrap_or(Verdict::Declined)
}

fn integrate(f: &Expr, x: &Symbol) -> Option<Verdict> {
    let (mut view, value) = View::of(f, x)?;
    let mut field = FunctionField::new(&mut view)?;
    let remainder = field.reduce(&value)?;
    if remainder.obstruction.is_some() {
        return field.is_irreducible().then_some(Verdict::Impossible);
    }
    let [rational, rest] = field.apart_from_trace(&remainder.rest);
    let logarithm = if rest.is_zero() { None } else { Some(field.logarithm(&rest)?) };
    note_reduction(&view, f, &remainder);
    let logarithms = trace::silently(|| rational::integrate(&mut view, &rational, &[]))?
        + logarithm.map_or_else(Expr::zero, |logarithm| formula(&view, &logarithm));
    if !remainder.rest.is_zero() {
        trace::note(|| Step::Known { f: view.compact(&remainder.rest), integral: logarithms.clone() });
    }
    Some(Verdict::Found(view.compact(&remainder.integrated) + logarithms))
}

fn formula(view: &View, logarithm: &Logarithm) -> Expr {
    match logarithm {
        Logarithm::Plain { factor, argument } => view.compact(factor) * view.compact(argument).log(),
        Logarithm::Arc { square, ratio } => {
            let (function, sign) =
                if looks_positive(view, square) { (Function::Atanh, 1) } else { (Function::Atan, -1) };
            let root = Surd::new(view, &(square * Fraction::from(sign)));
            root.times(view, &Fraction::from(sign)) * function.of(&root.times(view, ratio))
        }
    }
}

fn note_reduction(view: &View, f: &Expr, Remainder { integrated, rest, .. }: &Remainder) {
    if !integrated.is_zero() {
        trace::note(|| Step::Hermite {
            fraction: f.clone(),
            integrated: view.compact(integrated),
            rest: view.compact(rest),
        });
    }
}

pub fn refute(f: &Expr, x: &Symbol) -> Option<Proof> {
    let (mut view, value) = View::of(f, x).filter(|(view, _)| view.normal.is_faithful())?;
    let mut field = FunctionField::new(&mut view).filter(FunctionField::is_irreducible)?;
    let remainder = field.reduce(&value)?;
    let reason = remainder.obstruction.clone()?;
    note_reduction(&view, f, &remainder);
    trace::note(|| Step::Obstructed { rest: view.compact(&remainder.rest), reason });
    Some(Proof { integrand: f.clone() })
}
