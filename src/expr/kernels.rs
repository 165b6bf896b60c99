//! Reads formulas as polynomials and fractions in their kernels: the symbols, and the parts
//! such as `sin(x)` that arithmetic cannot open. No relation between kernels is used.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::terms::Packed;
use super::{Expr, Kind, order};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::{Integer, Rational};
use crate::poly::Sparse;
use crate::poly::field::Fraction;
use crate::sorting::Arrange;

/// The variables are numbered in canonical order, so a leading term is also printed first.
pub struct Kernels {
    list: Vec<Expr>,
    index: FxHashMap<Expr, usize>,
    /// Whether a negative power is a fraction, or else a kernel of its own.
    divides: bool,
}

/// A polynomial over Q.
#[derive(Clone)]
pub struct Scaled {
    pub numerator: Rc<Sparse>,
    pub denominator: Integer,
}

impl Scaled {
    pub fn new(numerator: Sparse, denominator: Integer) -> Self {
        Self { numerator: Rc::new(numerator), denominator }
    }

    /// In lowest terms, over a positive denominator.
    pub fn reduced(self) -> Self {
        if self.denominator.is_one() {
            return self;
        }
        let common = self.numerator.content().gcd(&self.denominator) * Integer::from(self.denominator.signum());
        Self::new(self.numerator.div_integer(&common), self.denominator.div_exact(&common))
    }
}

impl Kernels {
    /// The kernels in which the formulas are polynomials; `1/x` is one.
    pub fn of_polynomials<'a>(formulas: impl IntoIterator<Item = &'a Expr>) -> Self {
        Self::new(formulas, false)
    }

    /// The kernels in which the formulas are fractions.
    pub fn of_fractions<'a>(formulas: impl IntoIterator<Item = &'a Expr>) -> Self {
        Self::new(formulas, true)
    }

    fn new<'a>(formulas: impl IntoIterator<Item = &'a Expr>, divides: bool) -> Self {
        let mut kernels = Self { list: Vec::new(), index: FxHashMap::default(), divides };
        formulas.into_iter().for_each(|formula| kernels.collect(formula));
        kernels.list = kernels.index.keys().cloned().collect();
        kernels.list.arrange_by(|a, b| order::bases(a.base(), b.base()).then_with(|| a.cmp(b)));
        kernels.index = kernels.list.iter().cloned().zip(0..).collect();
        kernels
    }

    fn collect(&mut self, expr: &Expr) {
        budget::tick();
        match expr.kind() {
            Kind::Number(_) => {}
            Kind::Sum(terms) if let Some(packed) = terms.packed() => {
                self.index.extend(packed.symbols.iter().map(|symbol| (symbol.into(), 0)));
            }
            Kind::Sum(_) | Kind::Product(_) => expr.operands().for_each(|operand| self.collect(operand)),
            _ => match self.as_power(expr) {
                Some((base, _)) => self.collect(&base),
                None => {
                    self.index.insert(expr.clone(), 0);
                }
            },
        }
    }

    /// `expr` as an integer power of something simpler: `exp(2*x)` is `exp(x)^2`.
    fn as_power(&self, expr: &Expr) -> Option<(Expr, i64)> {
        let Kind::Power(base, exponent) = expr.kind() else {
            return None;
        };
        let number = exponent.coefficient();
        let signed = number.numer().to_i64().filter(|power| *power != i64::MIN)?;
        let power = if self.divides { signed } else { signed.abs() };
        if power == 1 || (base.as_number().is_some() && exponent.as_number().is_some()) {
            return None;
        }
        // Multiplying out `(x + 1)^(3/2)` would only hide it.
        if !self.divides && !number.is_integer() {
            return None;
        }
        Some((base.pow(&exponent.with_coefficient(number / Rational::from(power))), power))
    }

    pub fn list(&self) -> &[Expr] {
        &self.list
    }

    pub fn variable(&self, kernel: &Expr) -> Option<usize> {
        self.index.get(kernel).copied()
    }

    /// For kernels made by [`Kernels::of_polynomials`], or for a formula without division.
    pub fn polynomial(&self, expr: &Expr) -> Scaled {
        budget::tick();
        match expr.kind() {
            Kind::Number(number) => Scaled::new(Sparse::constant(number.numer()), number.denom()),
            Kind::Sum(terms) => match terms.packed() {
                Some(packed) => self.renumbered(packed),
                None => self.sum(terms),
            },
            Kind::Product(factors) => {
                let mut parts: Vec<Scaled> = factors.iter().map(|factor| self.polynomial(factor)).collect();
                // Pairing neighbours keeps the sizes of the operands alike.
                while parts.len() > 1 {
                    let multiply = |pair: &[Scaled]| match pair {
                        [a, b] => Scaled::new(&*a.numerator * &*b.numerator, &a.denominator * &b.denominator),
                        _ => pair[0].clone(),
                    };
                    parts = parts.chunks(2).map(multiply).collect();
                }
                parts.swap_remove(0)
            }
            _ => match self.as_power(expr) {
                Some((base, power)) => {
                    let (base, power) = (self.polynomial(&base), power.unsigned_abs());
                    Scaled::new(base.numerator.pow(power), base.denominator.pow(power))
                }
                None => Scaled::new(Sparse::variable(self.index[expr]), Integer::ONE),
            },
        }
    }

    fn renumbered(&self, packed: &Packed) -> Scaled {
        let places: Vec<usize> = packed.symbols.iter().map(|symbol| self.index[&symbol.into()]).collect();
        let numerator = if places.iter().copied().eq(0..places.len()) {
            packed.numerator.clone()
        } else {
            Rc::new(packed.numerator.rename(&places))
        };
        Scaled { numerator, denominator: packed.denominator.clone() }
    }

    fn monomial(&self, term: &Expr) -> Option<Vec<(usize, u64)>> {
        let power = |factor: &Expr| {
            factor.base().as_symbol()?;
            Some((self.variable(factor.base())?, u64::try_from(factor.exponent().as_i64()?).ok()?))
        };
        term.symbolic_factors().iter().map(power).collect()
    }

    pub(super) fn sum(&self, terms: &[Expr]) -> Scaled {
        let mut monomials = Vec::with_capacity(terms.len());
        let mut others = Vec::new();
        for term in terms {
            budget::tick();
            match self.monomial(term) {
                Some(powers) => monomials.push((term.coefficient(), powers)),
                None => others.push(self.polynomial(term)),
            }
        }
        let denominators = monomials.iter().map(|m| m.0.denom()).chain(others.iter().map(|p| p.denominator.clone()));
        let common = denominators.fold(Integer::ONE, |common, own| {
            budget::tick();
            if own.is_one() { common } else { common.lcm(&own) }
        });
        let cleared = |number: Rational| {
            budget::tick();
            number.numer() * common.div_exact(&number.denom())
        };
        let mut parts: Vec<Sparse> =
            others.iter().map(|part| part.numerator.scale(&common.div_exact(&part.denominator))).collect();
        parts.push(Sparse::from_terms(monomials.into_iter().map(|(number, powers)| (cleared(number), powers))));
        Scaled::new(Sparse::sum(parts), common)
    }

    pub(super) fn is_polynomial(&self, expr: &Expr) -> bool {
        match expr.kind() {
            Kind::Sum(terms) if terms.packed().is_some() => true,
            Kind::Sum(_) | Kind::Product(_) => expr.operands().all(|operand| self.is_polynomial(operand)),
            _ => self.as_power(expr).is_none_or(|(base, power)| power > 0 && self.is_polynomial(&base)),
        }
    }

    /// The numerator and denominator of `expr` in lowest terms.
    pub fn fraction(&self, expr: &Expr) -> Result<Fraction> {
        if self.is_polynomial(expr) {
            let Scaled { numerator, denominator } = self.polynomial(expr);
            return Ok(Fraction::new(Rc::unwrap_or_clone(numerator), Sparse::constant(denominator)));
        }
        let operands = || expr.operands().map(|operand| self.fraction(operand)).collect::<Result<Vec<_>>>();
        match self.as_power(expr) {
            Some((base, power)) => self.fraction(&base)?.pow(power).ok_or_else(Error::division_by_zero),
            None if expr.is_sum() => Ok(Fraction::sum(operands()?)),
            None => Ok(Fraction::product(operands()?)),
        }
    }

    pub fn to_expr(&self, polynomial: Sparse) -> Expr {
        self.scaled_to_expr(Scaled::new(polynomial, Integer::ONE))
    }

    pub fn scaled_to_expr(&self, polynomial: Scaled) -> Expr {
        let Scaled { mut numerator, denominator } = polynomial.reduced();
        let used = numerator.variables();
        let Some(symbols) = used.iter().map(|&v| self.list[v].as_symbol().cloned()).collect() else {
            return Expr::from_sparse(&numerator, &self.list).scale_terms(&Rational::new(Integer::ONE, denominator));
        };
        if !used.iter().copied().eq(0..used.len()) {
            // The unused variables move to the end, so that the map stays injective.
            let mut places = vec![0; self.list.len()];
            let unused = (0..self.list.len()).filter(|variable| used.binary_search(variable).is_err());
            used.iter().copied().chain(unused).enumerate().for_each(|(new, old)| places[old] = new);
            numerator = Rc::new(numerator.rename(&places));
        }
        Packed { symbols, numerator, denominator }.into_expr()
    }
}

impl Expr {
    /// The polynomial at `values`, one for each variable.
    pub fn from_sparse(polynomial: &Sparse, values: &[Self]) -> Self {
        Self::sum((0..polynomial.len()).map(|term| {
            let powers = polynomial.powers(term).map(|(v, power)| values[v].pow(&Integer::from(power).into()));
            Self::product(powers.chain([polynomial.coefficient(term).clone().into()]))
        }))
    }

    pub(super) fn add_polynomials(operands: &[Self]) -> Self {
        let kernels = Kernels::of_polynomials(operands);
        kernels.scaled_to_expr(kernels.sum(operands))
    }
}
