//! What partial fractions, Hermite's reduction and the residues show of their work.

use super::{PartialFractions, Pole};
use crate::differential::View;
use crate::expr::{Domain, Expr, Symbol};
use crate::integrate::present;
use crate::integrate::trace::{self, Step};
use crate::poly::Sparse;
use crate::poly::field::{Fraction, Poly};

fn written(view: &View, pole: &Pole, t: usize) -> Expr {
    Expr::sum(pole.terms().map(|(digit, order)| present::over_power(view, digit, &pole.factor, order, t)))
}

pub fn note_partial_fractions(view: &View, parts: &PartialFractions, t: usize) {
    if parts.poles.iter().map(|pole| pole.digits.len()).sum::<usize>() + usize::from(!parts.polynomial.is_zero()) > 1 {
        trace::note(|| Step::PartialFractions {
            denominator: Expr::product(
                parts.poles.iter().map(|pole| view.polynomial(&pole.factor, t).powi(pole.digits.len() as i64)),
            ),
            terms: Expr::sum(parts.poles.iter().map(|pole| written(view, pole, t)))
                + view.plain(&parts.polynomial.to_fraction(t)),
        });
    }
}

pub fn note_reduction(view: &View, pole: &Pole, integrated: &Pole, simple: &Poly, t: usize) {
    if pole.digits.len() > 1 {
        trace::note(|| Step::Hermite {
            fraction: written(view, pole, t),
            integrated: written(view, integrated, t),
            rest: present::over_power(view, simple, &pole.factor, 1, t),
        });
    }
}

/// For `above/p`, where `slope` is the derivative of `p`.
pub fn note_residues(view: &View, above: &Poly, p: &Poly, slope: &Poly, t: usize, logarithms: Option<&Expr>) {
    trace::note(|| {
        let (z, spare) = (Symbol::dummy("z", Domain::Complex), view.normal.values().len());
        let pencil = above - slope.scale(&Fraction::variable(spare));
        let resultant = p.cleared(t).0.resultant(&pencil.cleared(t).0, t);
        let resultant = resultant.div_exact(&resultant.content_in(spare)).unwrap_or(resultant);
        let values: Vec<Expr> = view.normal.values().iter().cloned().chain([(&z).into()]).collect();
        let resultant = Expr::from_sparse(&Sparse::into_primitive(resultant).1, &values);
        Step::Residues {
            fraction: present::over_power(view, above, p, 1, t),
            resultant,
            z,
            logarithms: logarithms.cloned(),
        }
    });
}
