//! The parametric logarithmic derivative problem, by the structure theorem: a logarithmic
//! derivative is a rational combination of the rates of the exponentials, and of `D(p)/p` for
//! irreducible `p` that divide a denominator. Bronstein, Symbolic Integration I, 7.3 and 9.3.

use super::field::Field;
use crate::number::Rational;
use crate::poly::Sparse;
use crate::poly::field::{Fraction, Poly, Roots, linear};

/// Bases and exponents of a product whose logarithmic derivative is `f`. The bases are the
/// exponential monomials, in order, and then irreducible polynomials.
pub fn radical_with_rate(field: Field, f: &Fraction) -> Option<Vec<(Fraction, Rational)>> {
    let exponentials = field
        .monomials
        .iter()
        .filter_map(|monomial| Some((Fraction::variable(monomial.variable), monomial.rate()?.clone())));
    let (mut bases, mut rates): (Vec<Fraction>, Vec<Fraction>) = exponentials.unzip();
    for place in places(field, f) {
        if !bases.contains(&place) {
            rates.push(field.derive(&place) / &place);
            bases.push(place);
        }
    }
    Some(bases.into_iter().zip(linear::rational_combination(f, &rates)?).collect())
}

/// The irreducible factors of the denominators of `f` and of the derivatives of the monomials.
fn places(field: Field, f: &Fraction) -> Vec<Fraction> {
    let sources = || field.monomials.iter().map(|monomial| monomial.rate().unwrap_or(&monomial.derivative)).chain([f]);
    let roots = sources().fold(Roots::NONE, |all, source| all.union(&source.roots()));
    let mut pending: Vec<Sparse> = sources().map(|source| source.denominator().into_owned()).collect();
    let (mut seen, mut found) = (Vec::new(), Vec::new());
    while let Some(p) = pending.pop() {
        if !field.view.varying().iter().any(|variable| p.contains(*variable)) {
            continue;
        }
        for (factor, _) in p.factor().factors {
            let top = field.view.varying().iter().rev().find(|variable| factor.contains(**variable));
            let Some(&top) = top.filter(|_| !seen.contains(&factor)) else {
                continue;
            };
            if roots.is_empty() || factor.degree(top) == 1 {
                found.push(factor.clone().into());
            } else {
                pending.push(factor.leading_in(top));
                found.extend(
                    Poly::from_sparse(&factor, top, &roots)
                        .factor(&roots)
                        .iter()
                        .map(|(piece, _)| piece.to_fraction(top)),
                );
            }
            seen.push(factor);
        }
    }
    found
}

/// The integer `m`, if any, with `f = m*D(t)/t + D(z)/z`, for the exponential `t` on top of
/// `field` and some `z` below it.
pub fn multiple_of_top_rate(field: Field, f: &Fraction) -> Option<i64> {
    if f.is_zero() {
        return Some(0);
    }
    let top = Fraction::variable(field.monomials.last()?.variable);
    let powers =
        radical_with_rate(field, f).filter(|powers| powers.iter().all(|(_, exponent)| exponent.is_integer()))?;
    powers.into_iter().find(|(base, _)| *base == top)?.1.to_i64()
}
