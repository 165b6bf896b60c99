//! Sums over the roots of an irreducible polynomial with constant coefficients.

use super::{Surd, formal_root, looks_positive};
use crate::differential::View;
use crate::expr::{Domain, Expr, Symbol};
use crate::integrate::present;
use crate::poly::field::{Fraction, Poly};

/// The sum of `weight(r)*term(r)` over the roots `r` of `p`; those that are simple radicals are written out.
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
        _ if let Some(roots) = radicals(view, &monic) => {
            let at =
                |place| roots.evaluate(view, weight, place) * term(&roots.evaluate(view, &Poly::identity(), place));
            Expr::sum((0..monic.degree()).map(at))
        }
        _ => root_sum(view, p, weight, t, term),
    }
}

/// The roots of a polynomial, as a centre plus offsets.
pub struct Radicals {
    centre: Fraction,
    offsets: Vec<Expr>,
}

/// For a monic cubic binomial or an even quartic, about any centre.
pub fn radicals(view: &View, p: &Poly) -> Option<Radicals> {
    let centre = -p.coefficient(p.degree() - 1) / Fraction::from(p.degree() as i64);
    let offsets = match p.compose(&Poly::new(vec![centre.clone(), Fraction::ONE])).coefficients() {
        [constant, linear, _, _] if linear.is_zero() => {
            let sign = if looks_positive(view, constant) { -1 } else { 1 };
            let real = formal_root(view, &(constant * Fraction::from(-sign)), 3) * sign;
            [0, 2, 4].map(|thirds| Expr::from(-1).pow(&Expr::ratio(thirds, 3)) * &real).to_vec()
        }
        [constant, linear, square, _, _] if linear.is_zero() => {
            let middle = square / Fraction::from(-2);
            let swing = Surd::new(view, &(middle.power(2) - constant)).times(view, &Fraction::ONE);
            let roots = [1, -1].map(|sign| present::shorten(&(view.compact(&middle) + &swing * sign)).sqrt());
            roots.iter().flat_map(|root| [root.clone(), -root]).collect()
        }
        _ => return None,
    };
    Some(Radicals { centre, offsets })
}

impl Radicals {
    pub fn evaluate(&self, view: &View, p: &Poly, place: usize) -> Expr {
        let about_centre = p.compose(&Poly::new(vec![self.centre.clone(), Fraction::ONE]));
        let terms = about_centre.terms().map(|(power, own)| view.compact(own) * self.offsets[place].powi(power as i64));
        present::shorten(&Expr::sum(terms))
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
