//! Factoring over number fields, the reals, and modulo a prime.

mod number_field;
mod reals;

pub use number_field::factor_over;
pub use reals::factor_over_reals;

use crate::error::{Error, Result};
use crate::expr::polynomial::{self, Factored};
use crate::expr::related::with_common_factors_shown;
use crate::expr::{Expr, Kernels};
use crate::number::{Integer, Rational};
use crate::sorting::Arrange;

/// Monic factors, with coefficients from 0 to `prime - 1`.
pub fn factor_modulo(f: &Expr, prime: &Integer) -> Result<Factored> {
    let kernels = Kernels::of_polynomials([f]);
    if let Some(kernel) = kernels.list().iter().find(|kernel| kernel.as_symbol().is_none()) {
        return Err(Error::math(format!("factoring modulo a prime needs a polynomial over Q, without {kernel}")));
    }
    let p = kernels.polynomial(f).reduced();
    let found = p.numerator.factor_modulo(prime)?;
    let inverse =
        p.denominator.inverse_modulo(prime).ok_or_else(|| Error::math("the modulus divides a denominator"))?;
    let factors = found.factors.into_iter().map(|(factor, power)| (kernels.to_expr(factor), power as i64));
    Ok(Factored { unit: Rational::from((found.unit * inverse).mod_floor(prime)).into(), factors: factors.collect() })
}

/// The squarefree parts over the field of the coefficients.
pub fn squarefree(f: &Expr) -> Result<Factored> {
    let [f] = &with_common_factors_shown([f])?;
    if !number_field::has_algebraic_coefficients(f) {
        return polynomial::squarefree(f);
    }
    let Factored { unit, mut factors } = factor_over(f, &[])?;
    factors.arrange_by_key(|factor| factor.1);
    let joined = |like: &[(Expr, i64)]| (Expr::product(like.iter().map(|factor| factor.0.clone())).expand(), like[0].1);
    Ok(Factored { unit, factors: factors.chunk_by(|a, b| a.1 == b.1).map(joined).collect() })
}

/// Replaces each factor by its own factors, and joins those that are the same.
fn refined(coarse: Factored, mut split: impl FnMut(&Expr) -> Result<Factored>) -> Result<Factored> {
    let mut fine = Factored { unit: coarse.unit, factors: Vec::new() };
    for (part, outer) in coarse.factors {
        let own = split(&part)?;
        fine.unit = fine.unit * own.unit.powi(outer);
        for (factor, inner) in own.factors {
            match fine.factors.iter_mut().find(|known| known.0 == factor) {
                Some(known) => known.1 += inner * outer,
                None => fine.factors.push((factor, inner * outer)),
            }
        }
    }
    fine.factors.retain(|factor| factor.1 != 0);
    fine.factors.sort();
    Ok(fine)
}

fn irreducible(p: &Expr) -> Factored {
    Factored { unit: Expr::one(), factors: vec![(p.clone(), 1)] }
}
