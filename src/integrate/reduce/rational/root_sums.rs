//! Sums over the roots of an irreducible polynomial with constant coefficients.

use super::Surd;
use crate::differential::View;
use crate::expr::{Domain, Expr, Symbol};
use crate::integrate::present;
use crate::poly::field::{Fraction, Poly};

/// The sum of `weight(r)*term(r)` over the roots `r` of `p`; those of a quadratic are written out.
pub fn over_roots(view: &View, p: &Poly, weight: &Poly, t: usize, term: &dyn Fn(&Expr) -> Expr) -> Expr {
    let monic = p.monic();
    match monic.coefficients() {
        [constant, _] => view.compact(&weight.evaluate(&-constant)) * term(&view.compact(&-constant)),
        [constant, linear, _] => {
            let centre = linear / Fraction::from(-2);
            let root = Surd::new(view, &(&centre * &centre - constant));
            let (mean, swing) = (view.compact(&weight.evaluate(&centre)), root.times(view, &weight.coefficient(1)));
            let (centre, offset) = (view.compact(&centre), root.times(view, &Fraction::ONE));
            Expr::sum([1, -1].map(|sign| (&mean + &swing * sign) * term(&(&centre + &offset * sign))))
        }
        _ => root_sum(view, p, weight, t, term),
    }
}

pub fn root_sum(view: &View, p: &Poly, weight: &Poly, t: usize, term: &dyn Fn(&Expr) -> Expr) -> Expr {
    let z = Symbol::dummy("t", Domain::Complex);
    let mut values = view.normal.values().to_vec();
    values[t] = (&z).into();
    let quotient = (weight * p.derivative() % p).to_fraction(t) / p.derivative().to_fraction(t);
    let weight =
        present::smallest([quotient, weight.to_fraction(t)].iter().map(|weight| present::compact(&values, weight)));
    Expr::root_sum(&(weight * term(&(&z).into())), &z, &in_symbol(view, p, &z))
}

/// A multiple of `p` without denominators, as a formula in `z`.
pub fn in_symbol(view: &View, p: &Poly, z: &Symbol) -> Expr {
    let spare = view.normal.values().len();
    let values: Vec<Expr> = view.normal.values().iter().cloned().chain([z.into()]).collect();
    Expr::from_sparse(&p.cleared(spare).0.into_primitive().1, &values)
}
