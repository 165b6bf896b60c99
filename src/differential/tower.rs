//! Builds the tower of an integrand. A kernel becomes a monomial only if the structure theorems
//! show it to be new; else it is written in the earlier ones and a factor or term of derivative 0.
//!
//! That constant may differ between intervals, as `log(x^2) - 2*log(x)` does. It is carried as an
//! unknown, so that an answer holds on them all, or given its value at a point, for a proof.

use super::equation;
use super::field::{Field, Growth, Monomial};
use super::structure::radical_with_rate;
use super::{View, X, all_kernels, kernels, split_exponent};
use crate::expr::recognise::recognised;
use crate::expr::{Constant, Depth, Expr, Function, Kind, Normal, Symbol};
use crate::number::Rational;
use crate::poly::field::Fraction;
use crate::sorting::Arrange;

const MOST_RESTARTS: usize = 12;

pub struct Tower {
    pub view: View,
    pub monomials: Vec<Monomial>,
    /// Whether a radical stands in as a monomial, which is good for answers but not for proofs.
    pub has_radicals: bool,
    /// The variables that stand for constants of an interval, each with the logarithm that it
    /// completes, if there is one.
    pub local_constants: Vec<(usize, Option<(Expr, Fraction)>)>,
    point: Option<Rational>,
    /// Exponentials of which a root must be the monomial, with the degree of that root.
    divided: Vec<(Expr, i64)>,
    sources: Vec<(usize, Expr)>,
    must_restart: bool,
    /// The number of primitives whose derivatives are being read.
    open_primitives: usize,
}

impl Tower {
    /// The tower of `formulas` and their values in it: near `point` if one is given, with the
    /// constants read to `depth`.
    pub fn of(formulas: &[Expr], x: &Symbol, point: Option<&Rational>, depth: Depth) -> Option<(Self, Vec<Fraction>)> {
        let (mut normal, mut divided) = (Normal::new(depth), Vec::new());
        for restart in 0..MOST_RESTARTS {
            let monomials = vec![Monomial { variable: X, derivative: Fraction::ONE, growth: Growth::Primitive }];
            let (view, point) = (View::over(normal, x), point.cloned());
            let mut tower = Self {
                view,
                monomials,
                has_radicals: false,
                local_constants: Vec::new(),
                point,
                divided,
                sources: Vec::new(),
                must_restart: false,
                open_primitives: 0,
            };
            let values = tower.read_all(formulas);
            if !tower.must_restart && (tower.view.normal.is_settled() || restart + 1 == MOST_RESTARTS) {
                return Some((tower, values?));
            }
            (normal, divided) = (tower.view.normal.afresh(), tower.divided);
        }
        None
    }

    pub fn field(&self) -> Field<'_> {
        Field { view: &self.view, monomials: &self.monomials }
    }

    fn read_all(&mut self, formulas: &[Expr]) -> Option<Vec<Fraction>> {
        let x = self.view.x.clone();
        let mut all: Vec<Expr> = formulas.iter().flat_map(|formula| needed_kernels(formula, &x)).collect();
        all.arrange_by_key(|kernel| {
            (all_kernels(kernel, &x).len(), matches!(kernel.kind(), Kind::Power(..)), kernel.size())
        });
        for kernel in &all {
            match formulas {
                [f] if let Some(form) = only_linear_form(f, kernel, &x) => self.add_linear_form(&form, kernel)?,
                _ => self.add(kernel)?,
            }
        }
        self.view.normal.fractions(formulas)
    }

    fn read(&mut self, formula: &Expr) -> Option<Fraction> {
        for kernel in kernels(formula, &self.view.x) {
            self.add(&kernel)?;
        }
        self.view.normal.fraction(formula)
    }

    fn add(&mut self, kernel: &Expr) -> Option<()> {
        if self.view.knows(kernel) {
            return Some(());
        }
        let value = match kernel.kind() {
            Kind::Power(base, exponent) => self.power(base, exponent)?,
            Kind::Call(function, arguments) if function.is_circular() || function.is_hyperbolic() => {
                self.read(&function.definition(&arguments[0])?)?
            }
            Kind::Call(function, _) if *function == Function::Log || function.is_inverse() || function.is_special() => {
                self.primitive(kernel)?
            }
            _ => return None,
        };
        self.view.declare(kernel.clone(), value);
        Some(())
    }

    /// Takes `a + b*log(u)` for the monomial, so that its powers are not multiplied out.
    fn add_linear_form(&mut self, form: &Expr, kernel: &Expr) -> Option<()> {
        if !self.view.knows(kernel) {
            let value = self.primitive(form)?;
            let at = |value: i64| form.subs_all(&[(kernel.clone(), value.into())]);
            let (offset, slope) = (self.read(&at(0))?, self.read(&(at(1) - at(0)))?);
            self.view.declare(kernel.clone(), (&value - offset) / slope);
            self.view.declare(form.clone(), value);
        }
        Some(())
    }

    fn derivative(&mut self, formula: &Expr) -> Option<Fraction> {
        match formula.argument_of(Function::Log) {
            Some(argument) => self.logarithmic_derivative(argument),
            None if formula.is_sum() => Some(Fraction::sum(
                formula.terms().iter().map(|term| self.derivative(term)).collect::<Option<Vec<_>>>()?,
            )),
            None => match formula.split_factors(|factor| !factor.contains(&self.view.x)) {
                (_, varying) if varying.is_one() => Some(Fraction::ZERO),
                (constant, varying) if !constant.is_one() => Some(self.read(&constant)? * self.derivative(&varying)?),
                _ => self.read(&formula.diff(&self.view.x)),
            },
        }
    }

    /// Works factor by factor, so that `log(c*x^n)` needs no `x^n`.
    fn logarithmic_derivative(&mut self, formula: &Expr) -> Option<Fraction> {
        let x = self.view.x.clone();
        match formula.kind() {
            _ if !formula.contains(&x) => Some(Fraction::ZERO),
            Kind::Product(factors) => {
                Some(Fraction::sum(factors.iter().map(|f| self.logarithmic_derivative(f)).collect::<Option<Vec<_>>>()?))
            }
            Kind::Power(base, exponent) if !exponent.contains(&x) => {
                Some(self.read(exponent)? * self.logarithmic_derivative(base)?)
            }
            Kind::Power(base, exponent) => {
                let exponent =
                    self.read(&if base.is(Constant::E) { exponent.clone() } else { exponent * base.log() })?;
                Some(self.field().derive(&exponent))
            }
            Kind::Call(Function::Abs, arguments) if arguments[0].is_real() => {
                self.logarithmic_derivative(&arguments[0])
            }
            _ => {
                let value = self.read(formula)?;
                Some(self.field().derive(&value) * value.recip()?)
            }
        }
    }

    fn primitive(&mut self, kernel: &Expr) -> Option<Fraction> {
        // The derivatives of a function such as Lambert's never leave its family.
        const MOST_OPEN: usize = 64;
        self.open_primitives += 1;
        let derivative = (self.open_primitives <= MOST_OPEN).then(|| self.derivative(kernel))??;
        self.open_primitives -= 1;
        let Some(known) = equation::solve(self.field(), &Fraction::ZERO, &derivative) else {
            let variable = self.view.add_variable(kernel.clone());
            self.monomials.push(Monomial { variable, derivative, growth: Growth::Primitive });
            return Some(Fraction::variable(variable));
        };
        Some(self.constant(&(kernel - self.view.plain(&known)), Some((kernel.clone(), known.clone())))? + known)
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Option<Fraction> {
        let (whole, multiple, unit) = split_exponent(base, exponent, &self.view.x);
        if whole != 0 {
            return Some(self.read(base)?.pow(whole)? * self.read(&base.pow(&unit.scale_terms(&multiple)))?);
        }
        if unit.is_one() && !multiple.numer().is_one() {
            return self
                .read(&base.pow(&Rational::new(1.into(), multiple.denom()).into()))?
                .pow(multiple.numer().to_i64()?);
        }
        let kernel = base.pow(exponent);
        let rate = self.logarithmic_derivative(&kernel)?;
        if let Some(powers) = radical_with_rate(self.field(), &rate) {
            let fractional: Vec<_> = powers.iter().filter(|(_, exponent)| !exponent.is_integer()).collect();
            if fractional.is_empty() {
                let known = Fraction::product(
                    powers.iter().map(|(base, exponent)| base.pow(exponent.to_i64()?)).collect::<Option<Vec<_>>>()?,
                );
                return Some(self.constant(&(&kernel / self.view.compact(&known)), None)? * known);
            }
            let source = |base: &Fraction| {
                self.sources.iter().find(|source| Fraction::variable(source.0) == *base).map(|source| source.1.clone())
            };
            let roots: Option<Vec<(Expr, i64)>> =
                fractional.iter().map(|(base, exponent)| Some((source(base)?, exponent.denom().to_i64()?))).collect();
            if let Some(roots) = roots {
                self.divided.extend(roots);
                self.must_restart = true;
                return None;
            }
            self.has_radicals = true;
        }
        let degree: i64 = self.divided.iter().filter(|divided| divided.0 == kernel).map(|divided| divided.1).product();
        let variable = self.view.add_variable(base.pow(&exponent.scale_terms(&Rational::ratio(1, degree))));
        let rate = rate / Fraction::from(degree);
        self.sources.push((variable, kernel));
        self.monomials.push(Monomial {
            variable,
            derivative: &rate * Fraction::variable(variable),
            growth: Growth::Exponential { rate },
        });
        Fraction::variable(variable).pow(degree)
    }

    /// The value of a formula whose derivative is zero.
    fn constant(&mut self, formula: &Expr, origin: Option<(Expr, Fraction)>) -> Option<Fraction> {
        let x = self.view.x.clone();
        if !formula.contains(&x) {
            return self.view.normal.fraction(formula);
        }
        let (normal, value) = Normal::settled(Depth::Shallow, |normal| normal.fraction(formula));
        match (value.map(|value| normal.to_expr(&value)), &self.point) {
            (Some(simpler), _) if !simpler.contains(&x) => self.view.normal.fraction(&simpler),
            (_, Some(point)) => self.view.normal.fraction(&plainest(&formula.subs(&x, &point.clone().into()))),
            _ => {
                let variable = self.view.normal.add_variable(formula.clone());
                self.local_constants.push((variable, origin));
                Some(Fraction::variable(variable))
            }
        }
    }
}

/// A constant without its inverse functions, where they cancel: each would cast doubt on a proof.
fn plainest(constant: &Expr) -> Expr {
    let has_inverse = |f: &Expr| f.any(&mut |part| part.as_unary().is_some_and(|(function, _)| function.is_inverse()));
    let constant = constant.rewrite(&mut |part| (part.is_sum() && has_inverse(part)).then(|| recognised(part))?);
    if !has_inverse(&constant) {
        return constant;
    }
    let (normal, value) = Normal::settled(Depth::Deep, |normal| normal.fraction(&constant));
    value.map_or(constant, |value| normal.to_expr(&value))
}

/// The sum `a + b*kernel`, with parameters, if `f` holds that logarithm nowhere else.
fn only_linear_form(f: &Expr, kernel: &Expr, x: &Symbol) -> Option<Expr> {
    if !kernel.as_unary().is_some_and(|(function, _)| function == Function::Log || function.is_inverse()) {
        return None;
    }
    let mut form = None;
    f.any(&mut |part| {
        let mut varying = part.terms().iter().flat_map(Expr::factors).filter(|factor| factor.contains(x));
        let is_form =
            part.is_sum() && varying.next() == Some(kernel) && varying.next().is_none() && part.symbols().len() > 1;
        form = is_form.then(|| part.clone());
        is_form
    });
    form.filter(|form| !f.subs_all(&[(form.clone(), Expr::pi())]).any(&mut |part| part == kernel))
}

/// The kernels at every depth, less those that only stand as factors in a logarithm.
fn needed_kernels(f: &Expr, x: &Symbol) -> Vec<Expr> {
    fn in_logarithm(argument: &Expr, x: &Symbol) -> Vec<Expr> {
        match argument.kind() {
            Kind::Product(factors) => factors.iter().flat_map(|factor| in_logarithm(factor, x)).collect(),
            Kind::Power(base, exponent) => [in_logarithm(base, x), needed_kernels(exponent, x)].concat(),
            Kind::Call(Function::Abs, arguments) => in_logarithm(&arguments[0], x),
            _ => needed_kernels(argument, x),
        }
    }
    let with_inner = |kernel: Expr| {
        let inner = match (kernel.argument_of(Function::Log), kernel.kind()) {
            (Some(argument), _) => in_logarithm(argument, x),
            (_, Kind::Power(..)) => in_logarithm(&kernel, x),
            _ => kernel.operands().flat_map(|operand| needed_kernels(operand, x)).collect(),
        };
        inner.into_iter().chain([kernel])
    };
    kernels(f, x).into_iter().flat_map(with_inner).collect()
}
