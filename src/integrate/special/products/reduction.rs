//! The part of an integral that is a fraction times the weight.

use crate::budget;
use crate::differential::{Form, Reduced, View, X};
use crate::expr::Expr;
use crate::integrate::present;
use crate::poly::Sparse;
use crate::poly::field::partial_fractions::PartialFractions;
use crate::poly::field::{Fraction, Poly};

const MOST_TICKS_TOGETHER: u64 = 200_000;

/// A form, as the derivative of `integrated` plus `(polynomial + sum(a/p))*w`.
pub struct Rest {
    pub integrated: Expr,
    /// With that sum for its fraction.
    pub form: Form,
    pub polynomial: Poly,
    /// The pairs `(a, p)`.
    pub poles: Vec<(Poly, Poly)>,
}

pub fn reduce(view: &View, form: &Form) -> Option<Rest> {
    let form = form.balanced(view)?;
    let reduced = form.reduce()?;
    let (integrated, form) = (integrated(view, &form, &reduced), form.with_rational(reduced.rest()));
    Some(Rest { integrated, form, polynomial: reduced.polynomial, poles: reduced.simple })
}

fn integrated(view: &View, form: &Form, reduced: &Reduced) -> Expr {
    let PartialFractions { polynomial, poles } = &reduced.integrated;
    let mut terms: Vec<Fraction> =
        polynomial.terms().map(|(power, own)| own * Fraction::variable(X).power(power as u64)).collect();
    for pole in poles {
        let below = pole.factor.to_fraction(X);
        terms.extend(pole.terms().map(|(digit, order)| digit.to_fraction(X) / below.power(order as u64)));
    }
    let s = reduced.s.to_fraction(X);
    let apart = Expr::sum(terms.iter().map(|term| form.show(view, &(term * &s))));
    let together = budget::attempt(MOST_TICKS_TOGETHER, || {
        (terms.len() > 1).then(|| form.show(view, &(reduced.integrated() * &s)))
    });
    present::smallest([apart].into_iter().chain(together.flatten()))
}

/// The sum of the products, with the common factor of the coefficients taken out.
pub fn factored_sum(view: &View, terms: &[(Fraction, Expr)]) -> (Fraction, Expr) {
    let coefficients: Vec<Fraction> = terms.iter().map(|term| view.with_relations(&term.0)).collect();
    let sum_over = |common: Fraction| {
        let products = coefficients.iter().zip(terms).map(|(own, term)| view.compact(&(own / &common)) * &term.1);
        (Expr::sum(products), common)
    };
    let mut nonzero = coefficients.iter().filter(|own| !own.is_zero());
    let Some(first) = nonzero.next() else {
        return (Fraction::ZERO, Expr::zero());
    };
    let gcd = |all: Fraction, own: &Fraction| {
        let shared = |a: &Sparse, b: &Sparse| own.alongside(a.gcd(b).into_primitive().1);
        let number = Fraction::from(all.content().gcd(&own.content()));
        shared(&all.numerator(), &own.numerator()) / shared(&all.denominator(), &own.denominator()) * number
    };
    let common = nonzero.fold(first.clone(), gcd);
    let (sum, common) = sum_over(common);
    if sum.terms().iter().all(Expr::looks_negative) { (-common, sum.negate_terms()) } else { (common, sum) }
}
