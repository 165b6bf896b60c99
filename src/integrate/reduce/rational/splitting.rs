//! Real factors, by square roots, of polynomials that are irreducible over their own field.

use super::{Surd, looks_positive};
use crate::differential::View;
use crate::poly::field::{Fraction, Poly, Roots};

pub fn real_factors(view: &mut View, p: &Poly) -> Option<[Poly; 2]> {
    let centre = -p.coefficient(p.degree() - 1) / (p.leading() * Fraction::from(p.degree() as i64));
    let shifted = |p: &Poly, by: &Fraction| p.compose(&Poly::new(vec![by.clone(), Fraction::ONE]));
    let depressed = shifted(&p.monic(), &centre);
    let factors = trinomial(view, &depressed).or_else(|| quartic(view, &depressed))?;
    Some(factors.map(|factor| shifted(&factor, &-&centre)))
}

fn root(view: &mut View, value: &Fraction) -> Option<Fraction> {
    Surd::new(view, value).adjoin(view)
}

/// `t^(2*k) + b*t^k + c`.
fn trinomial(view: &mut View, p: &Poly) -> Option<[Poly; 2]> {
    let k = p.degree() / 2;
    if !p.degree().is_multiple_of(2) || p.terms().any(|(power, _)| power % k != 0) {
        return None;
    }
    let (b, c) = (p.coefficient(k), p.coefficient(0));
    let discriminant = &b * &b - &c * Fraction::from(4);
    let binomial = |power, constant: Fraction| Poly::monomial(Fraction::ONE, power) + Poly::from(constant);
    if may_be_positive(view, &discriminant) {
        let w = root(view, &discriminant)?;
        return Some([&b - &w, &b + &w].map(|sum| binomial(k, sum / Fraction::from(2))));
    }
    if !k.is_multiple_of(2) {
        return None;
    }
    let r = root(view, &c)?;
    let m = root(view, &(&r * Fraction::from(2) - b))?;
    Some([-&m, m].map(|m| binomial(k, r.clone()) + Poly::monomial(m, k / 2)))
}

/// Whether some positive values of the parameters make it positive, as far as its form shows.
fn may_be_positive(view: &View, value: &Fraction) -> bool {
    let has_mixed_signs = |factor: &Fraction| {
        let p = factor.numerator();
        !view.plain(factor).is_symbol_free()
            && (1..p.len()).any(|term| p.coefficient(term).signum() != p.coefficient(0).signum())
    };
    looks_positive(view, value)
        || crate::expr::Normal::factors(value).1.iter().any(|(factor, power)| power % 2 != 0 && has_mixed_signs(factor))
}

/// Descartes's factors of `t^4 + a*t^2 + b*t + c`, where the resolvent cubic is reducible.
fn quartic(view: &mut View, p: &Poly) -> Option<[Poly; 2]> {
    let (a, b, c) = (p.coefficient(2), p.coefficient(1), p.coefficient(0));
    if p.degree() != 4 || b.is_zero() {
        return None;
    }
    let two = Fraction::from(2);
    let resolvent = Poly::new(vec![-(&b * &b), &a * &a - c * Fraction::from(4), &a * &two, Fraction::ONE]);
    let factors: Vec<Poly> = resolvent.factor(&Roots::NONE).into_iter().map(|(factor, _)| factor).collect();
    let mut rational = factors.iter().filter(|factor| factor.degree() == 1).map(|factor| -factor.coefficient(0));
    let square = match rational.find(|square| may_be_positive(view, square)) {
        Some(square) => square,
        None => {
            let q = factors.iter().find(|factor| factor.degree() == 2)?;
            (root(view, &(q.coefficient(1).power(2) - q.coefficient(0) * Fraction::from(4)))? - q.coefficient(1)) / &two
        }
    };
    let m = root(view, &square)?;
    Some([-&m, m].map(|m| Poly::new(vec![(&a + &square - &b / &m) / &two, m, Fraction::ONE])))
}
