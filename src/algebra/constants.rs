//! Exact constants: minimal polynomials, and short forms of radicals.

use crate::budget;
use crate::expr::compact::smallest;
use crate::expr::{Binder, Depth, Expr, Kind, Normal, Point, Symbol, polynomial};
use crate::poly::field::{Fraction, Poly, Roots};

const PRECISIONS: [u32; 4] = [128, 512, 4096, 32768];
const GUESS_TICKS: u64 = 300_000;

/// The one of `candidates` whose `value` is zero, given that one is.
pub fn vanishing<T>(candidates: Vec<T>, value: impl Fn(&T) -> Expr) -> Option<T> {
    let mut left: Vec<(Expr, T)> = candidates.into_iter().map(|candidate| (value(&candidate), candidate)).collect();
    for precision in PRECISIONS {
        if left.len() > 1 {
            let point = Point::new(precision);
            left.retain(|(value, _)| value.enclose(&point).contains_zero());
        }
    }
    left.pop().filter(|_| left.is_empty()).map(|found| found.1)
}

/// `p`, whose coefficients `to_expr` reads, at `at`.
pub fn evaluate(p: &Poly, at: &Expr, to_expr: impl Fn(&Fraction) -> Expr) -> Expr {
    Expr::sum(p.terms().map(|(power, c)| if power == 0 { to_expr(c) } else { to_expr(c) * at.powi(power as i64) }))
}

/// The monic irreducible polynomial over Q, if `value` can be seen to be algebraic.
pub fn minimal_polynomial(value: &Expr) -> Option<Poly> {
    if !value.is_constant() {
        return None;
    }
    let (normal, fraction) = Normal::settled(Depth::Deep, |normal| normal.fraction(value));
    let norm = Poly::new(vec![-&fraction?, Fraction::ONE]).norm().monic();
    if norm.degree() == 0 || norm.terms().any(|term| term.1.as_number().is_none()) {
        return None;
    }
    let factors = norm.factor(&Roots::NONE).into_iter().map(|factor| factor.0).collect();
    vanishing(factors, |factor| evaluate(factor, value, |c| normal.to_expr(c)))
}

/// The coefficients of a polynomial over Q, rising.
pub fn numbers(p: &Poly) -> Vec<Expr> {
    p.coefficients().iter().map(|c| c.as_number().cloned().unwrap_or_default().into()).collect()
}

/// The shortest of `value`, its expansion and its normal form.
pub fn neat(value: &Expr) -> Expr {
    if value.as_number().is_some() {
        return value.clone();
    }
    let normal = budget::attempt(GUESS_TICKS, || {
        let (normal, fraction) = Normal::settled(Depth::Shallow, |normal| normal.fraction(value));
        fraction.map(|fraction| [normal.to_expr(&fraction), crate::expr::compact::compact(normal.values(), &fraction)])
    });
    let expanded = budget::attempt(GUESS_TICKS, || value.expand());
    let forms = expanded.into_iter().chain([value.clone()]).chain(normal.flatten().into_iter().flatten());
    let forms: Vec<Expr> = forms.collect();
    // Numbers read best as sums, so that form may be a little longer.
    let best = smallest(forms.iter().cloned());
    if value.is_constant() && best.as_number().is_none() && forms[0].size() <= best.size() + 4 {
        forms[0].clone()
    } else {
        best
    }
}

/// `sqrt(a + b)` as a sum of two roots, where `a^2 - b^2` is the square of a rational.
pub fn denested(radicand: &Expr) -> Option<Expr> {
    let [first, second] = radicand.terms() else {
        return None;
    };
    let (a, b) = if first.as_number().is_some() { (first, second) } else { (second, first) };
    let d = Expr::from((a * a - b * b).as_number().filter(|_| a.as_number().is_some())?.clone()).sqrt();
    d.as_number()?;
    let (larger, smaller) = (((a + &d) / 2).sqrt(), ((a - &d) / 2).sqrt());
    let candidates = vec![&larger + &smaller, &larger - &smaller, &smaller - &larger, -larger - smaller];
    vanishing(candidates, |candidate| candidate - radicand.sqrt())
}

/// The principal square root, denested if it can be.
pub fn square_root(radicand: &Expr) -> Expr {
    let radicand = neat(radicand);
    denested(&radicand).unwrap_or_else(|| {
        if !radicand.is_sum() {
            return radicand.sqrt();
        }
        let (number, _) =
            Expr::from(polynomial::content(&radicand)).sqrt().split_factors(|factor| factor.as_number().is_some());
        (radicand / number.powi(2)).distribute().sqrt() * number
    })
}

/// A square root of either sign, with square factors taken out.
pub fn either_square_root(radicand: &Expr) -> Expr {
    let radicand = neat(radicand);
    let Some(found) = polynomial::factor(&radicand).ok().filter(|_| !radicand.is_constant()) else {
        return square_root(&radicand);
    };
    let outside = Expr::product(found.factors.iter().map(|(factor, power)| factor.powi(power.div_euclid(2))));
    let inside = Expr::product(found.factors.iter().map(|(factor, power)| factor.powi(power.rem_euclid(2))));
    let (number, surd) = found.unit.abs().sqrt().split_factors(|factor| factor.as_number().is_some());
    let inside = inside * surd.powi(2) * i64::from(found.unit.coefficient().signum());
    let inside = smallest([inside.expand(), inside]);
    let root = if inside.signs().is_nonpositive() { neat(&-inside).sqrt() * Expr::i() } else { inside.sqrt() };
    number * outside * root
}

/// An algebraic constant as the root of its minimal polynomial, if that is in radicals.
pub fn from_minimal_polynomial(value: &Expr) -> Option<Expr> {
    let is_nested = value.any(&mut |part| {
        matches!(part.kind(), Kind::Call(..) | Kind::Bound(..)) || (!part.is_sum() && part.base().is_sum())
    });
    let p = minimal_polynomial(Some(value).filter(|_| is_nested)?).filter(|p| p.degree() <= 8)?;
    let t = Symbol::new("t");
    let roots = super::roots::of_irreducible(&numbers(&p), &t);
    vanishing(roots, |root| root - value).filter(|root| !root.has_binder(Binder::RootOf))
}
