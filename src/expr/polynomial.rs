//! Polynomial algebra on formulas. Any part that arithmetic cannot open counts as a variable.

use std::rc::Rc;

use super::kernels::Scaled;
use super::related::with_common_factors_shown;
use super::{Binder, Depth, Expr, Kernels, Kind, Normal, Symbol};
use crate::budget::{self, Size};
use crate::error::{Error, Result};
use crate::number::{Integer, Rational};
use crate::poly::field::{Fraction, Poly};
use crate::poly::{Factors, Sparse};
use crate::sorting::Arrange;

/// A number times powers of polynomials; those of a denominator have negative exponents.
pub struct Factored {
    pub unit: Expr,
    pub factors: Vec<(Expr, i64)>,
}

impl Factored {
    pub fn to_expr(&self) -> Expr {
        Expr::product(self.factors.iter().map(|(factor, power)| factor.powi(*power)).chain([self.unit.clone()]))
    }
}

/// The numerator and denominator in lowest terms, both expanded.
pub fn lowest_terms(f: &Expr) -> Result<(Expr, Expr)> {
    let kernels = Kernels::of_fractions([f]);
    let fraction = kernels.fraction(f)?;
    Ok((kernels.to_expr(fraction.numerator().into_owned()), kernels.to_expr(fraction.denominator().into_owned())))
}

pub fn together(f: &Expr) -> Result<Expr> {
    let (above, below) = lowest_terms(f)?;
    (above / below).defined()
}

/// Formulas read as polynomials in one symbol, over the fractions in everything else.
struct Univariate {
    kernels: Kernels,
    variable: usize,
    values: Vec<Fraction>,
}

impl Univariate {
    fn new(formulas: &[&Expr], x: &Symbol) -> Result<Self> {
        let symbol = Expr::from(x);
        let read = |formulas: &[&Expr]| -> Result<Self> {
            let kernels = Kernels::of_fractions(formulas.iter().copied().chain([&symbol]));
            let values = formulas.iter().map(|formula| kernels.fraction(formula)).collect::<Result<_>>()?;
            Ok(Self { variable: kernels.variable(&symbol).unwrap_or_default(), kernels, values })
        };
        let mut this = read(formulas)?;
        // Kernels may be related, so a coefficient may be zero without looking it.
        if this.kernels.list().iter().any(|kernel| kernel.as_symbol().is_none()) {
            let pruned: Vec<Expr> =
                this.values.iter().map(|value| this.without_hidden_zeros(value)).collect::<Result<_>>()?;
            this = read(&pruned.iter().collect::<Vec<_>>())?;
        }
        for (formula, value) in formulas.iter().zip(&this.values) {
            let hides_x = |variable: &usize| *variable != this.variable && this.kernels.list()[*variable].contains(x);
            if value.denominator().contains(this.variable) || value.variables().iter().any(hides_x) {
                return Err(Error::math(format!("{} is not a polynomial in {x}", abridged(formula))));
            }
        }
        Ok(this)
    }

    fn without_hidden_zeros(&self, value: &Fraction) -> Result<Expr> {
        let mut terms = value.numerator().coefficients(self.variable);
        while let Some((_, leading)) = terms.first()
            && self.kernels.to_expr(leading.clone()).is_generically_zero()?
        {
            terms.remove(0);
        }
        Ok(self.kernels.to_expr(Sparse::from_coefficients(self.variable, terms))
            / self.kernels.to_expr(value.denominator().into_owned()))
    }

    fn degree(&self, index: usize) -> u64 {
        self.values[index].numerator().degree(self.variable)
    }

    /// Expanded where the denominator is a number, and else collected by powers.
    fn to_expr(&self, above: Sparse, below: &Sparse) -> Expr {
        if let Some(number) = below.as_constant() {
            return self.kernels.scaled_to_expr(Scaled::new(above, number));
        }
        let x = &self.kernels.list()[self.variable];
        Expr::sum(above.coefficients(self.variable).into_iter().map(|(power, coefficient)| {
            let coefficient = Fraction::new(coefficient, below.clone());
            let [above, below] = [coefficient.numerator(), coefficient.denominator()]
                .map(|part| self.kernels.to_expr(part.into_owned()));
            above / below * x.pow(&Integer::from(power).into())
        }))
    }
}

fn abridged(formula: &Expr) -> String {
    if formula.term_count() > 12 { "the formula".into() } else { formula.to_string() }
}

/// `None` for the zero polynomial.
pub fn degree(p: &Expr, x: &Symbol) -> Result<Option<u64>> {
    let p = Univariate::new(&[p], x)?;
    Ok((!p.values[0].is_zero()).then(|| p.degree(0)))
}

pub fn coefficient(p: &Expr, x: &Symbol, power: u64) -> Result<Expr> {
    let p = Univariate::new(&[p], x)?;
    Ok(p.to_expr(p.values[0].numerator().coefficient_of(p.variable, power), &p.values[0].denominator()))
}

/// The powers and coefficients of the terms, falling.
pub fn coefficients(p: &Expr, x: &Symbol) -> Result<Vec<(u64, Expr)>> {
    let p = Univariate::new(&[p], x)?;
    let terms = p.values[0].numerator().coefficients(p.variable).into_iter();
    Ok(terms
        .map(|(power, above)| (power, p.to_expr(above, &p.values[0].denominator())))
        .filter(|term| !term.1.is_zero())
        .collect())
}

/// All the coefficients, rising.
pub fn dense(p: &Expr, x: &Symbol) -> Result<Vec<Expr>> {
    let terms = coefficients(p, x)?;
    let length = terms.first().map_or(0, |term| term.0.saturating_add(1));
    budget::require(Size::DenseDegree, length);
    let mut all = vec![Expr::zero(); length as usize];
    terms.into_iter().for_each(|(power, coefficient)| all[power as usize] = coefficient);
    Ok(all)
}

/// The positive number that leaves coprime integer coefficients.
pub fn content(p: &Expr) -> Rational {
    let p = Kernels::of_polynomials([p]).polynomial(p);
    Rational::new(p.numerator.content(), p.denominator)
}

pub fn divmod(a: &Expr, b: &Expr, x: &Symbol) -> Result<(Expr, Expr)> {
    let both = Univariate::new(&[a, b], x)?;
    let (a, b) = (&both.values[0], &both.values[1]);
    if b.is_zero() {
        return Err(Error::division_by_zero());
    }
    let (quotient, remainder, multiplier) = a.numerator().pseudo_divide(&b.numerator(), both.variable);
    let below = &multiplier * &*a.denominator();
    Ok((both.to_expr(&quotient * &*b.denominator(), &below), both.to_expr(remainder, &below)))
}

pub fn resultant(a: &Expr, b: &Expr, x: &Symbol) -> Result<Expr> {
    let both = Univariate::new(&[a, b], x)?;
    let (a, b) = (&both.values[0], &both.values[1]);
    let below = &a.denominator().pow(both.degree(1)) * &b.denominator().pow(both.degree(0));
    Ok(both.to_expr(a.numerator().resultant(&b.numerator(), both.variable), &below))
}

pub fn discriminant(p: &Expr, x: &Symbol) -> Result<Expr> {
    let p = Univariate::new(&[p], x)?;
    let Some(lowered) = p.degree(0).checked_sub(1) else {
        return Err(Error::math(format!("a discriminant needs a polynomial of degree 1 or more in {x}")));
    };
    Ok(p.to_expr(p.values[0].numerator().discriminant(p.variable), &p.values[0].denominator().pow(2 * lowered)))
}

/// `[u, v, g]` with `u*a + v*b = g`, the monic gcd.
pub fn bezout(a: &Expr, b: &Expr, x: &Symbol) -> Result<[Expr; 3]> {
    Univariate::new(&[a, b], x)?;
    let [a, b] = &with_common_factors_shown([a, b])?;
    let (normal, values) = in_normal_form(&[x.into(), a.clone(), b.clone()])?;
    let [a, b] = [&values[1], &values[2]].map(|value| value.split(0).0);
    let (g, u) = a.half_bezout(&b);
    let v = if b.is_zero() { Poly::ZERO } else { (&g - &u * &a) / &b };
    let term =
        |(power, coefficient): (usize, &Fraction)| normal.to_expr(coefficient) * Expr::from(x).powi(power as i64);
    Ok([u, v, g].map(|p| Expr::sum(p.terms().map(term))))
}

fn in_normal_form(formulas: &[Expr]) -> Result<(Normal, Vec<Fraction>)> {
    let (normal, values) = Normal::settled(Depth::Shallow, |normal| normal.fractions(formulas));
    Ok((normal, values.ok_or_else(Error::division_by_zero)?))
}

pub fn is_algebraic_number(kernel: &Expr) -> bool {
    let is_algebraic = match kernel.kind() {
        Kind::Power(_, exponent) => exponent.as_number().is_some() && kernel.as_exp().is_none(),
        Kind::Bound(binder, _) => *binder == Binder::RootOf,
        _ => *kernel == Expr::i(),
    };
    is_algebraic && kernel.symbols().is_empty()
}

fn has_algebraic_number(kernels: &Kernels) -> bool {
    kernels.list().iter().any(is_algebraic_number)
}

/// For fractions, the gcd of the numerators over the lcm of the denominators.
pub fn gcd(a: &Expr, b: &Expr) -> Result<Expr> {
    let [a, b] = &with_common_factors_shown([a, b])?;
    let kernels = Kernels::of_fractions([a, b]);
    if has_algebraic_number(&kernels) {
        let (normal, values) = in_normal_form(&[a.clone(), b.clone()])?;
        let common = values[0].polynomial_gcd(&values[1]);
        return Ok(normal.to_expr(&(&common / leading_constant(&common))).expand());
    }
    if kernels.is_polynomial(a) && kernels.is_polynomial(b) {
        let [a, b] = [a, b].map(|p| kernels.polynomial(p).reduced());
        return Ok(
            kernels.scaled_to_expr(Scaled::new(a.numerator.gcd(&b.numerator), a.denominator.lcm(&b.denominator)))
        );
    }
    let (a, b) = (kernels.fraction(a)?, kernels.fraction(b)?);
    let below = &*a.denominator() * &a.denominator().gcd_cofactors(&b.denominator()).2;
    Ok(kernels.to_expr(a.numerator().gcd(&b.numerator())) / kernels.to_expr(below))
}

/// The algebraic coefficient of the leading monomial, or 1 for zero.
fn leading_constant(p: &Fraction) -> Fraction {
    let free = p.numerator().variables().into_iter().find(|variable| !p.roots().binds(*variable));
    match free {
        Some(variable) => leading_constant(&p.split(variable).0.leading()),
        None if p.is_zero() => Fraction::ONE,
        None => p.clone(),
    }
}

pub fn lcm(a: &Expr, b: &Expr) -> Result<Expr> {
    let [a, b] = &with_common_factors_shown([a, b])?;
    let common = gcd(a, b)?;
    if common.is_zero() {
        return Ok(common);
    }
    let multiple = match has_algebraic_number(&Kernels::of_fractions([a, b])) {
        true => in_normal_form(&[a * b / common]).map(|(normal, values)| normal.to_expr(&values[0]))?,
        false => together(&(a * b / common))?.distribute(),
    };
    Ok(if multiple.looks_negative() { multiple.negate_terms() } else { multiple })
}

/// The irreducible factors over Q.
pub fn factor(f: &Expr) -> Result<Factored> {
    decompose(f, Sparse::factor, true)
}

/// The squarefree parts, one for each multiplicity.
pub fn squarefree(f: &Expr) -> Result<Factored> {
    decompose(f, Sparse::squarefree, false)
}

/// `by_parts` says that the factors of a product may be taken one at a time, unexpanded.
fn decompose(f: &Expr, split: fn(&Sparse) -> Factors, by_parts: bool) -> Result<Factored> {
    let kernels = Kernels::of_fractions([f]);
    let whole = |part: &Expr| match part.exponent().as_i64() {
        Some(power) if part.base().is_sum() && power.checked_neg().is_some() => (part.base().clone(), power),
        _ => (part.clone(), 1),
    };
    let parts = if by_parts { f.factors().iter().map(whole).collect() } else { vec![(f.clone(), 1)] };
    let (mut unit, mut found) = (Rational::ONE, Vec::<(Sparse, i64)>::new());
    for (part, power) in parts {
        let (above, below) = match kernels.is_polynomial(&part) {
            true => {
                let p = kernels.polynomial(&part);
                (p.numerator, Sparse::constant(p.denominator))
            }
            false => {
                kernels.fraction(&part).map(|q| (Rc::new(q.numerator().into_owned()), q.denominator().into_owned()))?
            }
        };
        if above.is_zero() {
            return if power < 0 {
                Err(Error::division_by_zero())
            } else {
                Ok(Factored { unit: Expr::zero(), factors: Vec::new() })
            };
        }
        for (side, power) in [(&*above, power), (&below, -power)] {
            let Factors { unit: own, factors } = split(side);
            unit *= Rational::from(own).pow(power);
            for (factor, multiplicity) in factors {
                let too_large = || Error::math("the multiplicity is too large");
                let multiplicity = i64::try_from(multiplicity).ok().and_then(|own| own.checked_mul(power));
                let multiplicity = multiplicity.ok_or_else(too_large)?;
                match found.iter_mut().find(|known| known.0 == factor) {
                    Some(known) => known.1 = known.1.checked_add(multiplicity).ok_or_else(too_large)?,
                    None => found.push((factor, multiplicity)),
                }
            }
        }
    }
    let mut factors: Vec<(Expr, i64)> =
        found.into_iter().filter(|found| found.1 != 0).map(|(p, power)| (kernels.to_expr(p), power)).collect();
    factors.arrange_by(|a, b| if by_parts { a.0.cmp(&b.0) } else { a.1.cmp(&b.1) });
    Ok(Factored { unit: unit.into(), factors })
}
