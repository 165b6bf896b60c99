//! Rational powers of rational numbers. The canonical form has exponents between 0 and 1,
//! and one factor for each exponent: `sqrt(8)*sqrt(3)` is `2*sqrt(6)`.

use std::collections::BTreeMap;

use super::{Constant, Expr, Kind, order, power};
use crate::number::{Integer, Rational};
use crate::sorting::Arrange;

/// Whether this factor is a number to a rational power; `I` is `(-1)^(1/2)`.
pub(super) fn is_surd(factor: &Expr) -> bool {
    as_surd(factor).is_some()
}

fn as_surd(factor: &Expr) -> Option<(Rational, Rational)> {
    match factor.kind() {
        Kind::Constant(Constant::I) => Some((-Rational::ONE, Rational::ratio(1, 2))),
        Kind::Power(base, exponent) => Some((base.as_number()?.clone(), exponent.as_number()?.clone())),
        _ => None,
    }
}

pub(super) fn multiply(surds: &[Expr]) -> Expr {
    canonical(surds.iter().filter_map(as_surd))
}

/// The product of the principal values of nonzero `base^exponent`.
pub(super) fn canonical(powers: impl IntoIterator<Item = (Rational, Rational)>) -> Expr {
    let mut exponents: BTreeMap<Integer, Rational> = BTreeMap::new();
    for (base, exponent) in powers {
        if base.is_negative() {
            *exponents.entry(-Integer::ONE).or_default() += &exponent;
        }
        for (part, exponent) in [(base.numer().abs(), exponent.clone()), (base.denom(), -exponent)] {
            for (prime, multiplicity) in part.partial_factor() {
                *exponents.entry(prime).or_default() += &exponent * Rational::from(multiplicity);
            }
        }
    }
    let mut number = Rational::ONE;
    let mut factors = Vec::new();
    let mut radicands: BTreeMap<Rational, Integer> = BTreeMap::new();
    for (base, exponent) in exponents {
        let whole = exponent.floor();
        number *= power::of_number(&base.clone().into(), &whole);
        let fraction = exponent - Rational::from(whole);
        if fraction.is_zero() {
            continue;
        }
        if base.is_positive() {
            *radicands.entry(fraction).or_insert(Integer::ONE) *= base;
        } else if fraction == Rational::ratio(1, 2) {
            factors.push(Expr::i());
        } else {
            factors.push(Expr::raw(Kind::Power(base.into(), fraction.into())));
        }
    }
    factors.extend(radicands.into_iter().map(|(exponent, base)| Expr::raw(Kind::Power(base.into(), exponent.into()))));
    factors.arrange_by(|a, b| order::bases(a.base(), b.base()));
    Expr::from_canonical_factors(number, factors)
}

/// The largest `r` with simple factors such that `r^degree` divides `number`, above and below.
pub(super) fn whole_root(number: &Rational, degree: u32) -> Rational {
    let root = |part: Integer| {
        let factors = part.partial_factor().into_iter();
        factors.fold(Integer::ONE, |root, (prime, power)| root * prime.pow(u64::from(power / degree)))
    };
    Rational::new(root(number.numer().abs()), root(number.denom()))
}
