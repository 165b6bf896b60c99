//! A formula read as a fraction in `x` and in its kernels, over the normal form of its constants.
//!
//! A radical is a formal root: nothing is used of it but its power, so what is found holds on
//! every branch.

use rustc_hash::FxHashMap;

use crate::expr::compact;
use crate::expr::{Depth, Expr, Kind, Normal, Symbol};
use crate::number::Rational;
use crate::poly::Sparse;
use crate::poly::field::{Fraction, Poly, Roots, linear};

/// The variable that stands for `x`.
pub const X: usize = 0;

pub struct View {
    pub normal: Normal,
    pub x: Symbol,
    pub radicals: Vec<Radical>,
    pub(super) loose_roots: Vec<Radical>,
    /// The variables that depend on `x`, rising.
    varying: Vec<usize>,
    /// For a base and a primitive exponent, the step of which all the exponents met are multiples.
    steps: FxHashMap<(Expr, Expr), Rational>,
    kernels: FxHashMap<Expr, Fraction>,
    derivatives: FxHashMap<usize, Fraction>,
}

#[derive(Clone)]
pub struct Radical {
    pub radicand: Fraction,
    pub degree: usize,
    pub variable: usize,
}

impl View {
    pub fn new(x: &Symbol) -> Self {
        Self::over(Normal::new(Depth::Shallow), x)
    }

    /// `normal` must be empty.
    pub fn over(mut normal: Normal, x: &Symbol) -> Self {
        normal.add_variable(x.into());
        normal.declare(x.into(), Fraction::variable(X));
        let (radicals, loose_roots, steps, kernels, derivatives) = Default::default();
        Self { normal, x: x.clone(), radicals, loose_roots, varying: vec![X], steps, kernels, derivatives }
    }

    /// A view whose first variable is `value`, for formulas that hold `x` only in kernels.
    pub fn in_terms_of(value: Expr, x: &Symbol) -> Self {
        let mut view = Self::new(x);
        view.normal.set_value(X, value);
        view
    }

    /// Runs `work` while the first variable stands for `value`.
    pub fn with_variable<T>(&mut self, value: Expr, work: impl FnOnce(&mut Self) -> T) -> T {
        // The work may run out of steps, and the view still serve another method.
        struct Lent<'a>(&'a mut View, Expr);
        impl Drop for Lent<'_> {
            fn drop(&mut self) {
                self.0.normal.set_value(X, self.1.clone());
            }
        }
        let old = self.normal.set_value(X, value);
        work(Lent(self, old).0)
    }

    pub fn of(f: &Expr, x: &Symbol) -> Option<(Self, Fraction)> {
        let mut view = Self::new(x);
        let value = view.read(f)?;
        Some((view, value))
    }

    /// `f` as a quotient of polynomials in `x` alone.
    pub fn of_rational(f: &Expr, x: &Symbol) -> Option<(Self, Fraction)> {
        kernels(f, x).is_empty().then(|| Self::of(f, x))?
    }

    pub fn read(&mut self, f: &Expr) -> Option<Fraction> {
        self.foresee(f);
        for kernel in kernels(f, &self.x) {
            self.kernel(&kernel)?;
        }
        self.normal.fraction(f)
    }

    /// Notes the powers in `f`, so that one variable can serve for all those of a base.
    pub fn foresee(&mut self, f: &Expr) {
        for kernel in kernels(f, &self.x) {
            if let Kind::Power(base, exponent) = kernel.kind() {
                let (_, multiple, unit) = split_exponent(base, exponent, &self.x);
                let is_radical = unit.is_one();
                let step = self.steps.entry((base.clone(), unit)).or_insert(Rational::from(i64::from(is_radical)));
                *step = step.gcd(&multiple);
                if is_radical {
                    self.foresee(base);
                }
            }
        }
    }

    fn kernel(&mut self, kernel: &Expr) -> Option<Fraction> {
        if let Some(known) = self.kernels.get(kernel) {
            return Some(known.clone());
        }
        let value = match kernel.kind() {
            Kind::Power(base, exponent) => {
                let (whole, multiple, unit) = split_exponent(base, exponent, &self.x);
                let step = self.steps.get(&(base.clone(), unit.clone()))?.clone();
                let generator = base.pow(&unit.scale_terms(&step));
                let generator = match self.kernels.get(&generator) {
                    Some(known) => known.clone(),
                    None if unit.is_one() => {
                        self.add_radical(generator, base, usize::try_from(step.denom().to_i64()?).ok()?)?
                    }
                    None => self.add_kernel(generator),
                };
                let whole = if whole == 0 { Fraction::ONE } else { self.read(base)?.pow(whole)? };
                whole * generator.pow((multiple / step).to_i64()?)?
            }
            _ => self.add_kernel(kernel.clone()),
        };
        self.declare(kernel.clone(), value.clone());
        Some(value)
    }

    /// From now on `kernel` is read as `value`.
    pub fn declare(&mut self, kernel: Expr, value: Fraction) {
        self.kernels.insert(kernel.clone(), value.clone());
        self.normal.declare(kernel, value);
    }

    pub fn knows(&self, kernel: &Expr) -> bool {
        self.kernels.contains_key(kernel)
    }

    pub fn add_variable(&mut self, value: Expr) -> usize {
        self.varying.push(self.normal.values().len());
        self.normal.add_variable(value)
    }

    pub fn add_kernel(&mut self, kernel: Expr) -> Fraction {
        let value = Fraction::variable(self.add_variable(kernel.clone()));
        self.declare(kernel, value.clone());
        value
    }

    /// A kernel whose power of this degree is `radicand`.
    pub fn add_root(&mut self, kernel: Expr, radicand: &Fraction, degree: usize) -> Fraction {
        let relation = Poly::monomial(Fraction::ONE, degree) - Poly::from(radicand.clone());
        let variable = self.add_variable(kernel.clone());
        self.radicals.push(Radical { radicand: radicand.clone(), degree, variable });
        let value = Fraction::root(variable, &relation);
        self.declare(kernel, value.clone());
        value
    }

    fn add_radical(&mut self, kernel: Expr, base: &Expr, degree: usize) -> Option<Fraction> {
        let radicand = self.read(base).filter(|radicand| !radicand.is_zero())?;
        Some(self.add_root(kernel, &radicand, degree))
    }

    pub fn varying(&self) -> &[usize] {
        &self.varying
    }

    pub fn varies(&self, variable: usize) -> bool {
        self.varying.contains(&variable)
    }

    pub fn is_constant(&self, f: &Fraction) -> bool {
        !self.varying.iter().any(|variable| f.contains(*variable))
    }

    /// The algebraic constants that have been read.
    pub fn constant_roots(&self) -> Roots {
        self.varying.iter().fold(self.normal.roots(), |roots, variable| roots.free_of(*variable))
    }

    /// Whether `f` holds no kernel.
    pub fn is_rational(&self, f: &Fraction) -> bool {
        !self.varying[1..].iter().any(|variable| f.contains(*variable))
    }

    /// `f` as a sum of rational functions times products of radicals; `None` if it has other kernels.
    pub fn monomials(&self, f: &Fraction) -> Option<Vec<(Fraction, Fraction)>> {
        let mut terms = vec![(f.clone(), Fraction::ONE)];
        for radical in self.radicals.iter().rev() {
            let root = f.alongside(Sparse::variable(radical.variable));
            let split = |(coefficient, monomial): &(Fraction, Fraction)| {
                let powers = Poly::from_fraction(coefficient, radical.variable).unwrap_or_default();
                powers
                    .terms()
                    .map(|(power, own)| (own.clone(), monomial * root.power(power as u64)))
                    .collect::<Vec<_>>()
            };
            terms = terms.iter().flat_map(split).collect();
        }
        terms.iter().all(|term| self.is_rational(&term.0)).then_some(terms)
    }

    /// The derivative with respect to `x`; it may bring new kernels.
    pub fn derivative(&mut self, f: &Fraction) -> Option<Fraction> {
        let mut used = Vec::new();
        for variable in self.varying.clone().into_iter().filter(|variable| f.contains(*variable)) {
            if !self.derivatives.contains_key(&variable) {
                let derivative = self.read(&self.value(variable).diff(&self.x))?;
                self.derivatives.insert(variable, derivative);
            }
            used.push(variable);
        }
        Some(f.derive(used.iter().map(|variable| (*variable, &self.derivatives[variable]))))
    }

    /// Constants `c` with `target = sum(c[k]*values[k])`.
    pub fn combination(&self, target: &Fraction, values: &[Fraction]) -> Option<Vec<Fraction>> {
        linear::combination(target, values, |variable| !self.varies(variable))
    }

    pub fn value(&self, variable: usize) -> Expr {
        self.normal.values()[variable].clone()
    }

    /// Numerator and denominator expanded.
    pub fn plain(&self, f: &Fraction) -> Expr {
        self.normal.to_expr(f)
    }

    /// One quotient, factored where that is shorter.
    pub fn compact(&self, f: &Fraction) -> Expr {
        compact::compact(self.normal.values(), f)
    }

    pub fn polynomial(&self, p: &Poly, variable: usize) -> Expr {
        self.compact(&p.to_fraction(variable))
    }
}

/// The outermost parts of `f` that depend on `x` and are not built by the four operations.
pub fn kernels(f: &Expr, x: &Symbol) -> Vec<Expr> {
    fn collect(part: &Expr, x: &Symbol, found: &mut Vec<Expr>) {
        crate::budget::tick();
        match part.kind() {
            _ if !part.contains(x) => {}
            Kind::Symbol(_) => {}
            Kind::Sum(_) | Kind::Product(_) => part.operands().for_each(|operand| collect(operand, x, found)),
            Kind::Power(base, exponent) if exponent.as_integer().is_some() => collect(base, x, found),
            _ if found.contains(part) => {}
            _ => found.push(part.clone()),
        }
    }
    let mut found = Vec::new();
    collect(f, x, &mut found);
    found
}

/// The kernels at every depth, each after those inside it.
pub fn all_kernels(f: &Expr, x: &Symbol) -> Vec<Expr> {
    fn collect(part: &Expr, x: &Symbol, found: &mut Vec<Expr>) {
        for kernel in kernels(part, x) {
            if !found.contains(&kernel) {
                kernel.operands().for_each(|operand| collect(operand, x, found));
                found.push(kernel);
            }
        }
    }
    let mut found = Vec::new();
    collect(f, x, &mut found);
    found
}

/// An exponent as `whole + multiple*unit`, where `whole` is 0 unless the base varies.
pub fn split_exponent(base: &Expr, exponent: &Expr, x: &Symbol) -> (i64, Rational, Expr) {
    if let Some(number) = exponent.as_number() {
        let whole = number.floor().to_i64().unwrap_or(0);
        return (whole, number - Rational::from(whole), Expr::one());
    }
    let exponent = exponent.distribute();
    let whole = exponent.terms().iter().find_map(Expr::as_i64).filter(|_| base.contains(x)).unwrap_or(0);
    let rest = exponent - whole;
    let size = rest.terms().iter().fold(Rational::ZERO, |size, term| size.gcd(&term.coefficient()));
    let multiple = if rest.looks_negative() { -size } else { size };
    (whole, multiple.clone(), rest.scale_terms(&multiple.recip()))
}
