//! The logarithmic part on `y^2 = q(x)`, where `q` is quadratic.
//!
//! The derivative of `atanh(sqrt(k)*m/y)` has its poles at the zeros of `q - k*m^2`. So each pole
//! is met by the line `m` for which that difference is a power of it.

use super::arc::{Arc, fit};
use super::{Curve, Reduced};
use crate::differential::Surd;
use crate::differential::{View, X};
use crate::expr::{Expr, Function};
use crate::integrate::present;
use crate::integrate::reduce::rational::{self};
use crate::poly::field::{Fraction, Poly};

pub fn integrate(view: &mut View, reduced: &Reduced, curve: &Curve) -> Option<Expr> {
    if curve.degree != 2 || curve.radicand.degree() != 2 {
        return None;
    }
    let mut terms = vec![at_infinity(view, reduced, curve)?];
    for (a, p) in &reduced.simple {
        terms.push(at_pole(view, a, p, curve)?);
    }
    Some(Expr::sum(terms))
}

/// For poles of high degree: the formula for a linear one, summed over the roots.
pub fn over_roots(view: &mut View, reduced: &Reduced, curve: &Curve) -> Option<Expr> {
    if curve.degree != 2 || curve.radicand.degree() != 2 {
        return None;
    }
    let mut terms = vec![at_infinity(view, reduced, curve)?];
    for (a, p) in &reduced.simple {
        let explicit = at_pole(view, a, p, curve);
        let at =
            |p: &Poly, root: &Expr| Expr::sum(p.terms().map(|(power, c)| view.compact(c) * root.powi(power as i64)));
        let term = |root: &Expr| {
            let (height, tangent) =
                (at(&curve.radicand, root), at(&curve.radicand.derivative(), root) * (view.value(X) - root));
            -Function::Atanh.of(&((tangent + 2 * &height) / (2 * height.sqrt() * &curve.y))) / height.sqrt()
        };
        terms.push(
            explicit.or_else(|| Some(rational::over_roots(view, p, &a.div_modulo(&p.derivative(), p)?, X, &term)))?,
        );
    }
    Some(Expr::sum(terms))
}

/// The lines through the points where the curve meets the axis.
fn chords(curve: &Curve) -> impl Iterator<Item = Fraction> {
    curve.factors.iter().filter(|factor| factor.0.degree() == 1).map(|factor| factor.0.monic().to_fraction(X))
}

fn shortest_fit(view: &mut View, curve: &Curve, r: &Fraction, arcs: impl Iterator<Item = Arc>) -> Option<Expr> {
    let forms: Vec<Expr> = arcs.filter_map(|arc| fit(view, curve, r, &[arc])).collect();
    (!forms.is_empty()).then(|| present::smallest(forms))
}

fn at_infinity(view: &mut View, reduced: &Reduced, curve: &Curve) -> Option<Expr> {
    if reduced.polynomial.is_zero() {
        return Some(Expr::zero());
    }
    let axis = curve.radicand.derivative().monic().to_fraction(X);
    // A whole radicand with numbers for coefficients has the forms that tables give.
    let is_plain =
        curve.radicand.terms().all(|term| term.1.as_number().is_some()) && curve.y.symbolic_factors().len() == 1;
    let arcs =
        [axis].into_iter().chain(chords(curve).filter(|_| !is_plain)).map(|m| Arc { k: curve.radicand.leading(), m });
    shortest_fit(view, curve, &reduced.polynomial.to_fraction(X), arcs)
}

fn at_pole(view: &mut View, a: &Poly, p: &Poly, curve: &Curve) -> Option<Expr> {
    let (q, r, two) = (&curve.radicand, a.to_fraction(X) / p.to_fraction(X), Fraction::from(2));
    if p.degree() == 1 {
        let root = -p.coefficient(0) / p.leading();
        let height = q.evaluate(&root);
        let tangent =
            Fraction::ONE + q.derivative().evaluate(&root) * (Fraction::variable(X) - &root) / (&height * two);
        let chords = chords(curve).filter_map(|chord| Some(&chord / chord.substitute(X, &root)?));
        return shortest_fit(
            view,
            curve,
            &r,
            [tangent].into_iter().chain(chords).map(|m| Arc { k: height.clone(), m }),
        );
    }
    if p.degree() > 2 {
        return None;
    }
    // The members `q - l*p` of the pencil that are squares.
    let member = |power| Poly::new(vec![q.coefficient(power), -p.coefficient(power)]);
    let discriminant = member(1).pow(2) - (member(0) * member(2)).scale(&4.into());
    let centre = -discriminant.coefficient(1) / (discriminant.leading() * &two);
    let square = Some(centre.power(2) - discriminant.coefficient(0) / discriminant.leading())
        .filter(|square| !square.is_zero())?;
    let offset = Surd::new(view, &square).adjoin(view)?;
    let arcs = [&centre + &offset, centre - offset].map(|l| {
        let square = q - p.scale(&l);
        Arc {
            k: square.leading(),
            m: if square.degree() == 0 { Fraction::ONE } else { square.derivative().monic().to_fraction(X) },
        }
    });
    fit(view, curve, &r, &arcs)
}
