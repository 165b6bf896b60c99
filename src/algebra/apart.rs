//! Partial fractions of a formula.

use crate::error::{Error, Result};
use crate::expr::compact::compact;
use crate::expr::related::with_common_factors_shown;
use crate::expr::{Depth, Expr, Normal, Symbol};
use crate::poly::field::Poly;
use crate::poly::field::partial_fractions::PartialFractions;

/// A polynomial in `x`, plus fractions over the powers of the irreducible factors of the denominator.
pub fn apart(f: &Expr, x: &Symbol) -> Result<Expr> {
    let [f] = with_common_factors_shown([f])?;
    let (normal, values) = Normal::settled(Depth::Shallow, |normal| normal.fractions(&[x.into(), f.clone()]));
    let value = &values.ok_or_else(Error::division_by_zero)?[1];
    if value.variables().iter().any(|variable| *variable != 0 && normal.values()[*variable].contains(x)) {
        return Err(Error::math(format!("partial fractions need a rational function of {x}")));
    }
    let parts = PartialFractions::of(value, 0).ok_or_else(|| Error::math("cannot tell the poles apart"))?;
    let term = |(power, c)| compact(normal.values(), c) * Expr::from(x).powi(power as i64);
    let mut terms: Vec<Expr> = parts.polynomial.terms().map(term).collect();
    let whole = |p: &Poly| compact(normal.values(), &p.to_fraction(0));
    for pole in &parts.poles {
        let below = normal.to_expr(&pole.factor.to_fraction(0));
        terms.extend(pole.terms().map(|(digit, order)| whole(digit) / below.powi(order as i64)));
    }
    Expr::sum(terms).defined()
}
