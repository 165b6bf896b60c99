//! The roots of bases that are not linear, as loose roots: constants of which no relation is used
//! until they are written, so that no denominator is ever rationalised.

use crate::differential::{Form, Surd, View, X, formal_root, looks_positive};
use crate::expr::{Domain, Expr, Symbol};
use crate::integrate::reduce::rational::in_symbol;
use crate::poly::field::{Fraction, Poly};

/// The value must not be zero.
pub fn square_root(view: &mut View, value: &Fraction) -> Fraction {
    let value = view.with_relations(value);
    Surd::new(view, &value).adjoin_loosely(view)
}

pub fn linear_factors(view: &mut View, q: &Poly) -> [Poly; 2] {
    let root = Poly::from(square_root(view, &q.quadratic_discriminant()));
    [q.derivative() - &root, q.derivative() + &root]
}

/// With every quadratic base split.
pub fn over_quadratics(view: &mut View, form: &Form) -> Form {
    match form.powers.iter().position(|power| power.base.degree() == 2) {
        Some(place) => {
            let factors = linear_factors(view, &form.powers[place].base);
            over_quadratics(view, &form.with_factors(place, &factors))
        }
        None => form.clone(),
    }
}

/// With the cubic or quartic base at `place` split into real factors.
pub fn into_real_factors(view: &mut View, form: &Form, place: usize) -> Option<Form> {
    let p = form.powers[place].base.monic();
    if p.degree() == 3 && p.terms().count() == 2 {
        // In `t = scale*v` the base is `t^3 + sign`.
        let sign = Fraction::from(if looks_positive(view, &p.coefficient(0)) { 1 } else { -1 });
        let cube = &sign / p.coefficient(0);
        let scale = view.add_loose_root(formal_root(view, &cube, 3), &cube, 3);
        let scaled = form.moved(&(scale * Fraction::variable(X)))?;
        let place = scaled.powers.iter().position(|power| power.base.degree() == 3)?;
        return Some(scaled.with_factors(place, &[Poly::monomial(Fraction::ONE, 3) + Poly::from(sign)]));
    }
    let t = Symbol::dummy("t", Domain::Complex);
    let polynomial = Some(in_symbol(view, &p, &t)).filter(|_| p.terms().all(|term| term.1.as_number().is_some()))?;
    // The real roots come first, and conjugate ones side by side.
    let [first, second] = [1, 2].map(|index| Expr::root_of(&polynomial, &t, &index.into()));
    let mut free = |value: Expr| Fraction::variable(view.normal.add_variable(value));
    let mut factors: Vec<Poly> = match (p.degree(), first.is_real()) {
        (3, _) => vec![Poly::new(vec![-free(first), Fraction::ONE])],
        (_, true) => [first, second].map(|root| Poly::new(vec![-free(root), Fraction::ONE])).to_vec(),
        _ => vec![Poly::new(vec![free(&first * &second), -free(first + second), Fraction::ONE])],
    };
    factors.push(factors.iter().fold(p, |rest, factor| rest / factor));
    Some(form.with_factors(place, &factors))
}

/// The quotient of linear functions that is 0, 1 and infinite at the roots of these three.
pub fn cross_ratio([zero, one, infinity]: [&Poly; 3]) -> Fraction {
    let at_one = |p: &Poly| p.coefficient(0) * one.coefficient(1) - p.coefficient(1) * one.coefficient(0);
    zero.to_fraction(X) * at_one(infinity) / (infinity.to_fraction(X) * at_one(zero))
}
