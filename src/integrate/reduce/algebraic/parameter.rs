//! Changes of variable on a curve `y^n = q(x)`, which cover Chebyshev's binomials.

use super::{Curve, on_curve};
use crate::differential::{View, X};
use crate::expr::Expr;
use crate::integrate::present;
use crate::integrate::reduce::rational::{self, deflated_by};
use crate::number::gcd_words;
use crate::poly::field::{Fraction, Poly};

/// With two branch points, one of which may be infinite, the root of their quotient is a
/// rational parameter.
pub fn by_quotient(view: &mut View, r: &Fraction, curve: &Curve) -> Option<Expr> {
    let n = curve.degree;
    let (first, order, second) = match &curve.factors[..] {
        [(first, order)] if first.degree() == 1 => (first, *order, Poly::one()),
        [a, b] if a.0.degree() == 1 && b.0.degree() == 1 && a.1 + b.1 == n => {
            let (first, second) = if a.1 <= b.1 { (a, b) } else { (b, a) };
            (&first.0, first.1, second.0.clone())
        }
        _ => return None,
    };
    // With `w = y/second`, `w^n = c*quotient^order`; a power of `w` has the exponent 1.
    let (below, quotient) = (second.to_fraction(X), first.to_fraction(X) / second.to_fraction(X));
    let c = curve.radicand.to_fraction(X) / (below.power(n as u64) * quotient.power(order as u64));
    let power = (1..n).find(|power| power * order % n == 1)?;
    let excess = (power * order / n) as u64;
    let value =
        curve.times(view, &(Fraction::ONE / (below.power(power as u64) * quotient.power(excess))), power as i64);
    let u = Fraction::variable(X);
    let ratio = u.power(n as u64) / c.power(power as u64);
    let old = (&ratio * second.coefficient(0) - first.coefficient(0))
        / (first.coefficient(1) - ratio * second.coefficient(1));
    let y = u.power(order as u64) / c.power(excess) * below.substitute(X, &old)?;
    let integrand = r.substitute(X, &old)? * old.derive([(X, &Fraction::ONE)]) / y;
    // The constant factors of the parameter are left out, where they are not radicals.
    let (constant, _) =
        value.split_factors(|factor| !factor.contains(&view.x) && factor.exponent().as_integer().is_some());
    let factor = view.normal.fraction(&constant)?;
    let integrand = integrand.substitute(X, &(u * &factor))? * factor;
    view.with_variable(value / constant, |view| rational::integrate(view, &integrand, &[]))
}

/// `v = x^k`, where `q` is a power of `x` times a polynomial in `v`.
pub fn by_power(view: &mut View, r: &Fraction, curve: &Curve) -> Option<Expr> {
    let lowest = curve.radicand.terms().next()?.0;
    let step = curve.radicand.terms().fold(0, |step, (power, _)| gcd_words(step, (power - lowest) as u64)) as usize;
    (2..=step).rev().filter(|k| step.is_multiple_of(*k)).find_map(|k| {
        let x = Fraction::variable(X);
        let (above, below) = in_powers_below(&(r * &x), k)?;
        let terms = (0..k).map(|class| {
            let part = Poly::new(above.coefficients().iter().skip(class).step_by(k).cloned().collect());
            if part.is_zero() {
                return Some(Expr::zero());
            }
            // The least power of `z = y/x^class` that is a function of `v`.
            let power = curve.radicand.to_fraction(X) / x.power((class * curve.degree) as u64);
            let repeats = k / gcd_words(k as u64, lowest.abs_diff(class * curve.degree) as u64) as usize;
            let (power, z) = (
                deflated_by(&power.power(repeats as u64), k as u64),
                present::absorb(&(&curve.y / view.value(X).powi(class as i64))),
            );
            let r = part.to_fraction(X) / (&below * &x * Fraction::from(k as i64));
            view.with_variable(view.value(X).powi(k as i64), |view| {
                let (lower, factor) = Curve::new(view, curve.degree * repeats, &power, &z)?;
                on_curve(view, &(r * factor), &lower)
            })
        });
        Some(Expr::sum(terms.collect::<Option<Vec<_>>>()?))
    })
}

/// A numerator in `x` and a denominator in `x^k` for `f`.
fn in_powers_below(f: &Fraction, k: usize) -> Option<(Poly, Fraction)> {
    let (mut above, mut below) = f.split(X);
    let lift = Poly::monomial(Fraction::ONE, (k - below.terms().next()?.0 % k) % k);
    (above, below) = (above * &lift, below * lift);
    if k == 2 && below.terms().any(|(power, _)| power % 2 == 1) {
        let mirrored = below.compose(&-&Poly::identity());
        let missing = &mirrored / below.gcd(&mirrored);
        (above, below) = (above * &missing, below * missing);
    }
    let is_in_powers = below.terms().all(|(power, _)| power % k == 0);
    is_in_powers.then(|| (above, deflated_by(&below.to_fraction(X), k as u64)))
}
