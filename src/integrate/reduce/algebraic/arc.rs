//! The logarithms of which the integrals on a curve `y^n = q(x)` are made.

use super::Curve;
use crate::differential::{Surd, looks_positive};
use crate::differential::{View, X};
use crate::expr::{Expr, Function};
use crate::integrate::reduce::rational::{self};
use crate::poly::field::Fraction;

/// The integral of `1/(1 - k*w^n)` at `w = m/y`. For a square root that is `atanh(sqrt(k)*w)/sqrt(k)`,
/// which is an arctangent if `k` is negative.
#[derive(Clone, PartialEq)]
pub struct Arc {
    pub k: Fraction,
    pub m: Fraction,
}

impl Arc {
    /// The derivative, times `y`.
    pub fn slope(&self, curve: &Curve) -> Option<Fraction> {
        let (q, derive) = (curve.radicand.to_fraction(X), |f: &Fraction| f.derive([(X, &Fraction::ONE)]));
        Some(
            (derive(&self.m) * &q - &self.m * derive(&q) / Fraction::from(curve.degree as i64))
                * (q - &self.k * self.m.power(curve.degree as u64)).recip()?,
        )
    }

    fn times(&self, view: &mut View, curve: &Curve, multiple: &Fraction) -> Option<Expr> {
        if curve.degree == 2 {
            return Some(self.on_square_root(view, curve, multiple));
        }
        let integrand = multiple / (Fraction::ONE - &self.k * Fraction::variable(X).power(curve.degree as u64));
        view.with_variable(curve.times(view, &self.m, -1), |view| rational::integrate(view, &integrand, &[]))
    }

    fn on_square_root(&self, view: &View, curve: &Curve, multiple: &Fraction) -> Expr {
        let (function, size) =
            if looks_positive(view, &self.k) { (Function::Atanh, self.k.clone()) } else { (Function::Atan, -&self.k) };
        let root = Surd::new(view, &size);
        let argument = curve.scaled(&root.times(view, &self.m), -1);
        let inverse = curve.scaled(&root.under(view, &(Fraction::ONE / &self.m)), 1);
        let is_below = |factor: &Expr| factor.contains(&view.x) && factor.exponent().looks_negative();
        // Turning an arctangent over must not bring it a pole, where it would jump.
        let value = match function {
            _ if !inverse.factors().iter().any(is_below) => {
                function.of(&inverse) * if function == Function::Atan { -1 } else { 1 }
            }
            _ => function.of(&argument),
        };
        root.under(view, multiple) * value
    }
}

/// The combination of `arcs` whose derivative is `r/y`.
pub fn fit(view: &mut View, curve: &Curve, r: &Fraction, arcs: &[Arc]) -> Option<Expr> {
    let slopes: Vec<Fraction> = arcs.iter().map(|arc| arc.slope(curve)).collect::<Option<_>>()?;
    let multiples = view.combination(r, &slopes)?;
    let used = arcs.iter().zip(&multiples).filter(|(_, multiple)| !multiple.is_zero());
    Some(Expr::sum(used.map(|(arc, multiple)| arc.times(view, curve, multiple)).collect::<Option<Vec<_>>>()?))
}
