//! Logarithms for a denominator that is a product of quadratics over radicals: a binomial in
//! `t^2`, or in `t + k/t`.

use super::looks_positive;
use super::root_sums::{Radicals, radicals};
use crate::differential::View;
use crate::expr::Expr;
use crate::integrate::present;
use crate::poly::field::{Fraction, Poly};

/// The two roots of each quadratic lie on opposite sides of the real line, so no arctangent jumps.
pub fn logarithms(view: &mut View, p: &Poly, residue: &Poly, t: usize) -> Option<Expr> {
    let p = Some(p.monic()).filter(|p| p.degree() >= 6 && p.degree().is_multiple_of(2))?;
    let is_even = p.terms().all(|(power, _)| power % 2 == 0);
    let (outer, k) = match is_even {
        true => (Poly::new(p.coefficients().iter().step_by(2).cloned().collect()), Fraction::ZERO),
        false => in_reciprocal_sum(view, &p)?,
    };
    let roots: Radicals = radicals(view, &outer)?;
    // The root stands for itself in no answer.
    let variable = view.normal.add_variable(Expr::zero());
    let w = Fraction::root(variable, &outer);
    let (sum, product) = if is_even { (Fraction::ZERO, -&w) } else { (w, k) };
    let line = residue % Poly::new(vec![product.clone(), -&sum, Fraction::ONE]);
    let (half, slope) = (sum / Fraction::from(2), line.coefficient(1));
    let excess = &product - half.power(2);
    let (mean, swing) = (line.evaluate(&half), slope * &excess * Fraction::from(-2));
    let in_w = |value: &Fraction| Poly::from_fraction(value, variable);
    let [mean, swing, half, product, excess] = [mean, swing, half, product, excess].each_ref().map(in_w);
    let (mean, swing, half, product, excess) = (mean?, swing?, half?, product?, excess?);
    let u = view.value(t);
    let term = |place: usize| {
        let at = |p: &Poly| roots.evaluate(view, p, place);
        let radius = at(&excess).sqrt();
        let distance = u.powi(2) - 2 * at(&half) * &u + at(&product);
        at(&mean) * distance.log() + at(&swing) / &radius * present::absorb(&((&u - at(&half)) / &radius)).atan()
    };
    Some(Expr::sum((0..outer.degree()).map(term)))
}

/// The `q` and the positive `k` with `p = t^n*q(t + k/t)`.
fn in_reciprocal_sum(view: &View, p: &Poly) -> Option<(Poly, Fraction)> {
    let n = p.degree() / 2;
    let candidates = (Poly::monomial(Fraction::ONE, n) - Poly::from(p.coefficient(0))).factor(&p.roots());
    let linear = candidates.into_iter().filter(|(factor, _)| factor.degree() == 1);
    linear.map(|(factor, _)| -factor.coefficient(0)).filter(|k| looks_positive(view, k)).find_map(|k| {
        let (mut rest, mut outer) = (p.clone(), vec![Fraction::ZERO; n + 1]);
        let inner = Poly::new(vec![k.clone(), Fraction::ZERO, Fraction::ONE]);
        for power in (0..=n).rev() {
            outer[power] = rest.coefficient(n + power);
            rest -= inner.pow(power) * Poly::monomial(outer[power].clone(), n - power);
        }
        rest.is_zero().then(|| (Poly::new(outer), k))
    })
}
