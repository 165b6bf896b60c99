//! A fraction as a sum of simple terms, where that is not much longer than one quotient.

use super::smallest;
use crate::differential::View;
use crate::expr::Expr;
use crate::poly::field::partial_fractions::PartialFractions;
use crate::poly::field::{Fraction, Poly};

/// Larger fractions cost too much to take apart.
const MOST_TERMS: usize = 1500;

pub fn arrange(view: &View, f: &Fraction) -> Expr {
    let whole = view.compact(f);
    let Some(&variable) = view.varying().iter().rev().find(|variable| f.contains(**variable)) else {
        return whole;
    };
    if f.size() > MOST_TERMS || f.size() == 2 {
        return whole;
    }
    let Some(parts) = PartialFractions::of(f, variable) else {
        return whole;
    };
    let centres: Vec<Poly> = parts.poles.iter().map(|pole| pole.factor.clone()).collect();
    let mut terms = vec![polynomial(view, &parts.polynomial, variable, &centres)];
    for pole in &parts.poles {
        terms.extend(pole.terms().map(|(digit, order)| match digit.degree() {
            0 if pole.factor.terms().count() == 1 => {
                spread(&arrange(view, &digit.leading()), &view.value(variable).powi(-(order as i64)))
            }
            _ => over_power(view, digit, &pole.factor, order, variable),
        }));
    }
    prefer_sum(Expr::sum(terms), whole)
}

/// The sum, unless the other form is a good deal shorter.
pub fn prefer_sum(sum: Expr, other: Expr) -> Expr {
    if 4 * other.size() < 3 * sum.size() { other } else { sum }
}

pub fn over_power(view: &View, above: &Poly, factor: &Poly, order: usize, variable: usize) -> Expr {
    super::absorb(&(view.polynomial(above, variable) * view.polynomial(factor, variable).powi(-(order as i64))))
}

/// `coefficient*factor`, multiplied out if that costs little.
pub fn spread(coefficient: &Expr, factor: &Expr) -> Expr {
    let whole = super::absorb(&(coefficient * factor));
    if !coefficient.is_sum() {
        return whole;
    }
    let opened = Expr::sum(coefficient.terms().iter().map(|term| super::absorb(&(term * factor))));
    if 5 * opened.size() <= 6 * whole.size() { opened } else { whole }
}

/// A polynomial by the powers of its variable, or of one of the linear `centres`.
pub fn polynomial(view: &View, p: &Poly, variable: usize, centres: &[Poly]) -> Expr {
    let by_powers = |p: &Poly, base: Expr| {
        Expr::sum(p.terms().map(|(power, coefficient)| spread(&arrange(view, coefficient), &base.powi(power as i64))))
    };
    let plain = by_powers(p, view.value(variable));
    if p.degree() < 2 || plain.size() < 8 * p.degree() {
        return plain;
    }
    let shifted =
        centres.iter().filter(|centre| centre.degree() == 1 && centre.terms().count() == 2).take(3).map(|centre| {
            let inverse =
                Poly::new(vec![-centre.coefficient(0), Fraction::ONE]).scale(&(Fraction::ONE / centre.leading()));
            by_powers(&p.compose(&inverse), view.polynomial(centre, variable))
        });
    let best = smallest(shifted.chain([plain.clone()]));
    prefer_sum(plain, best)
}
