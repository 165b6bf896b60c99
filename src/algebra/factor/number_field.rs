//! Factoring over the smallest field that holds the coefficients and some given numbers.

use super::{irreducible, refined};
use crate::algebra::constants::{evaluate, minimal_polynomial, neat, vanishing};
use crate::budget;
use crate::error::{Error, Result};
use crate::expr::polynomial::{self, Factored};
use crate::expr::related::with_common_factors_shown;
use crate::expr::{Expr, Kernels};
use crate::poly::field::{Fraction, Poly, Roots};

const RECOGNITION_TICKS: u64 = 2_000_000;

/// A tower of extensions of Q, each by a root of an irreducible polynomial, with free variables beside it.
struct NumberField {
    /// What each variable stands for.
    values: Vec<Expr>,
    roots: Roots,
}

impl NumberField {
    fn to_expr(&self, value: &Fraction) -> Expr {
        let [above, below] =
            [value.numerator(), value.denominator()].map(|part| Expr::from_sparse(&part, &self.values));
        (above / below).expand()
    }

    /// `number` as an element, after the field has grown by just as much as that needs.
    fn adjoin(&mut self, number: &Expr, minimal: &Poly) -> Result<Fraction> {
        let factors = minimal.factor(&self.roots).into_iter().map(|factor| factor.0).collect();
        let relation = vanishing(factors, |factor| evaluate(factor, number, |c| self.to_expr(c)))
            .ok_or_else(|| Error::math(format!("cannot tell {number} from its conjugates")))?;
        if relation.degree() == 1 {
            return Ok(-relation.coefficient(0));
        }
        let root = Fraction::root(self.values.len(), &relation);
        self.values.push(number.clone());
        self.roots = self.roots.union(&root.roots());
        Ok(root)
    }
}

fn as_algebraic(kernel: &Expr) -> Option<Poly> {
    kernel.as_symbol().is_none().then(|| budget::attempt(RECOGNITION_TICKS, || minimal_polynomial(kernel)))??
}

pub(super) fn has_algebraic_coefficients(f: &Expr) -> bool {
    Kernels::of_fractions([f]).list().iter().any(|kernel| as_algebraic(kernel).is_some())
}

/// The free variable in which `p` has the least degree.
fn main_variable(p: &Fraction) -> Option<usize> {
    let free = p.numerator().variables().into_iter().filter(|variable| !p.roots().binds(*variable));
    free.min_by_key(|variable| p.numerator().degree(*variable))
}

/// The coefficient of the first term, in the order of the free variables.
fn leading_constant(p: &Fraction) -> Fraction {
    match p.numerator().variables().into_iter().find(|variable| !p.roots().binds(*variable)) {
        Some(variable) => Poly::from_fraction(p, variable).map_or(Fraction::ONE, |p| leading_constant(&p.leading())),
        None => p.clone(),
    }
}

/// The irreducible factors of a polynomial over the field of `roots`, with leading constant 1.
pub(super) fn monic_factors(p: &Fraction, roots: &Roots) -> Vec<(Fraction, usize)> {
    let Some((variable, p)) = main_variable(p).and_then(|v| Some((v, Poly::from_fraction(p, v)?))) else {
        return Vec::new();
    };
    let primitive = |(factor, power): (Poly, usize)| {
        let cleared = Poly::from_sparse(&factor.cleared(variable).0, variable, &roots.union(&factor.roots()));
        let factor = cleared.to_fraction(variable) / cleared.content();
        (&factor / leading_constant(&factor), power)
    };
    p.factor(roots).into_iter().map(primitive).chain(monic_factors(&p.content(), roots)).collect()
}

pub fn factor_over(f: &Expr, generators: &[Expr]) -> Result<Factored> {
    // Where a common factor depends on the range of the parameters, the product is right as it stands.
    let shown = budget::attempt(RECOGNITION_TICKS, || with_common_factors_shown([f]).ok()).flatten();
    let coarse = polynomial::factor(shown.as_ref().map_or(f, |[shown]| shown))?;
    let kernels = Kernels::of_fractions(coarse.factors.iter().map(|factor| &factor.0));
    let mut field = NumberField { values: kernels.list().to_vec(), roots: Roots::NONE };
    let mut elements = Vec::new();
    for (variable, kernel) in kernels.list().iter().enumerate() {
        if let Some(minimal) = as_algebraic(kernel) {
            elements.push((variable, field.adjoin(kernel, &minimal)?));
        }
    }
    for generator in generators {
        let minimal = minimal_polynomial(generator).ok_or_else(|| {
            Error::math(format!(
                "`over` needs an algebraic number such as sqrt(2), and {generator} is not known to be one"
            ))
        })?;
        field.adjoin(generator, &minimal)?;
    }
    if field.roots.is_empty() && elements.is_empty() {
        return Ok(coarse);
    }
    let split = |part: &Expr| {
        let mut p = kernels.fraction(part)?;
        for (variable, element) in &elements {
            p = p.substitute(*variable, element).ok_or_else(Error::division_by_zero)?;
        }
        Ok(match &monic_factors(&p, &field.roots)[..] {
            [] => Factored { unit: part.clone(), factors: Vec::new() },
            [(_, 1)]
                if p.roots().is_empty() || coarse.factors.iter().filter(|own| !own.0.is_constant()).count() == 1 =>
            {
                irreducible(part)
            }
            factors => Factored {
                unit: field.to_expr(&leading_constant(&p)),
                factors: factors.iter().map(|(factor, power)| (field.to_expr(factor), *power as i64)).collect(),
            },
        })
    };
    let fine = refined(Factored { unit: coarse.unit.clone(), factors: coarse.factors.clone() }, split)?;
    Ok(Factored { unit: neat(&fine.unit).defined()?, factors: fine.factors })
}
