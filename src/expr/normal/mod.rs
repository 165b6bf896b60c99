//! The normal form: a formula as a fraction in variables among which the known relations are
//! used up. Equal fractions mean equal formulas, on every branch; the converse holds while
//! [`Normal::is_faithful`] does.

mod exponential;
mod logarithm;
mod radical;

use rustc_hash::FxHashMap;

use super::{Binder, Constant, Expr, Function, Kind};
use crate::budget;
use crate::number::Rational;
use crate::poly::Sparse;
use crate::poly::field::{Fraction, Poly, Roots};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// Circular, hyperbolic and special functions stay as they are written.
    Shallow,
    /// Each function is replaced by its definition.
    Deep,
}

#[derive(Clone)]
pub struct Normal {
    depth: Depth,
    /// What each variable stands for.
    values: Vec<Expr>,
    known: FxHashMap<Expr, Fraction>,
    exponentials: Vec<exponential::Exponential>,
    logarithms: logarithm::Logarithms,
    radicals: Vec<radical::Radical>,
    /// How finely to divide an exponent or a radicand at first sight, as learnt on an earlier pass.
    divisions: FxHashMap<Expr, Rational>,
    learnt_a_division: bool,
    /// The variables that may be tied to others by a relation that is not known here.
    doubtful: Vec<usize>,
}

const PASSES: usize = 4;

impl Normal {
    pub fn new(depth: Depth) -> Self {
        Self {
            depth,
            values: Vec::new(),
            known: FxHashMap::default(),
            exponentials: Vec::new(),
            logarithms: logarithm::Logarithms::default(),
            radicals: Vec::new(),
            divisions: FxHashMap::default(),
            learnt_a_division: false,
            doubtful: Vec::new(),
        }
    }

    /// Runs `work` again while that spares a root: `exp(x)` is best the square of `exp(x/2)`.
    pub fn settled<T>(depth: Depth, mut work: impl FnMut(&mut Self) -> T) -> (Self, T) {
        let mut normal = Self::new(depth);
        let mut result = work(&mut normal);
        for _ in 1..PASSES {
            if normal.is_settled() {
                break;
            }
            normal = normal.afresh();
            result = work(&mut normal);
        }
        (normal, result)
    }

    /// An empty one that has learnt from this one how finely to divide.
    pub fn afresh(&self) -> Self {
        Self { divisions: self.divisions.clone(), ..Self::new(self.depth) }
    }

    pub fn is_settled(&self) -> bool {
        !self.learnt_a_division
    }

    /// Whether a nonzero fraction is a nonzero formula, granted Schanuel's conjecture.
    pub fn is_faithful(&self) -> bool {
        self.doubtful.is_empty()
    }

    pub fn values(&self) -> &[Expr] {
        &self.values
    }

    /// The algebraic elements of all that has been read.
    pub fn roots(&self) -> Roots {
        self.known.values().fold(Roots::NONE, |all, value| all.union(&value.roots()))
    }

    /// A new variable that stands for `value`, and is tied to nothing.
    pub fn add_variable(&mut self, value: Expr) -> usize {
        self.values.push(value);
        self.values.len() - 1
    }

    /// A new variable that stands for `value`, a root of `relation`.
    pub fn add_root(&mut self, value: Expr, relation: &Poly) -> Fraction {
        Fraction::root(self.add_variable(value), relation)
    }

    /// Lets `variable` stand for something else, and returns what it stood for.
    pub fn set_value(&mut self, variable: usize, value: Expr) -> Expr {
        std::mem::replace(&mut self.values[variable], value)
    }

    /// From now on `part` is read as `value`.
    pub fn declare(&mut self, part: Expr, value: Fraction) {
        self.known.insert(part, value);
    }

    /// `None` if the formula is infinite, or divides by what is or may be zero.
    pub fn fraction(&mut self, expr: &Expr) -> Option<Fraction> {
        if let Some(number) = expr.as_number() {
            return Some(number.clone().into());
        }
        if let Some(known) = self.known.get(expr) {
            return Some(known.clone());
        }
        budget::tick();
        let value = match expr.kind() {
            Kind::Undefined(_) | Kind::Constant(Constant::Infinity) => return None,
            Kind::Constant(Constant::E) => self.exp(&Fraction::ONE)?,
            Kind::Constant(Constant::I) => self.turn(&Rational::ratio(1, 2))?,
            Kind::Sum(terms) => Fraction::sum(self.fractions(terms)?),
            Kind::Product(factors) => Fraction::product(self.fractions(factors)?),
            Kind::Power(base, exponent) => self.power(base, exponent)?,
            Kind::Call(function, arguments) => self.call(expr, *function, arguments)?,
            Kind::Bound(Binder::RootOf, all) => self.root_of(expr, &all[0], &all[1])?,
            Kind::Bound(Binder::RootSum, all) => self.trace(&all[0], &all[1], &all[2]).or_else(|| self.opaque(expr))?,
            Kind::Abstract(..) | Kind::Bound(..) | Kind::Antiderivative(_) | Kind::Piecewise(_) => self.opaque(expr)?,
            _ => Fraction::variable(self.add_variable(expr.clone())),
        };
        self.known.insert(expr.clone(), value.clone());
        Some(value)
    }

    pub fn fractions(&mut self, formulas: &[Expr]) -> Option<Vec<Fraction>> {
        formulas.iter().map(|formula| self.fraction(formula)).collect()
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Option<Fraction> {
        let exponent = self.fraction(exponent)?;
        if base.is(Constant::E) {
            return self.exp(&exponent);
        }
        match exponent.as_number() {
            Some(whole) if whole.is_integer() => self.fraction(base)?.pow(whole.to_i64()?),
            Some(rational) => self.radical(base, rational),
            None => {
                let logarithm = self.fraction(&base.log())?;
                self.exp(&(exponent * logarithm))
            }
        }
    }

    fn call(&mut self, call: &Expr, function: Function, arguments: &[Expr]) -> Option<Fraction> {
        match (function, arguments) {
            (Function::Log, [u]) => self.log(u),
            (Function::Abs, [u]) if u.is_real() => Some(self.fraction(u)? * self.sign(u)?),
            (Function::Sign, [u]) if u.is_real() => self.sign(u),
            (_, [u])
                if self.depth == Depth::Deep
                    && let Some(definition) = function.definition(u) =>
            {
                self.fraction(&definition)
            }
            _ => self.opaque(call),
        }
    }

    /// A function of which no relation is known, at arguments in normal form.
    fn opaque(&mut self, call: &Expr) -> Option<Fraction> {
        let mut is_defined = true;
        let mut normalize = |operand: &Expr| {
            let fraction = self.fraction(operand).filter(|_| !operand.has_infinity());
            is_defined &= fraction.is_some() || operand.has_infinity();
            fraction.map_or_else(|| operand.clone(), |fraction| self.to_expr(&fraction))
        };
        let canonical = if call.bound_symbol().is_some() || call.is_piecewise() {
            call.clone()
        } else {
            call.map_operands(&mut normalize)
        };
        if !is_defined {
            return None;
        }
        if std::mem::discriminant(canonical.kind()) != std::mem::discriminant(call.kind()) {
            return self.fraction(&canonical);
        }
        if let Some(known) = self.known.get(&canonical) {
            return Some(known.clone());
        }
        let variable = self.add_variable(call.clone());
        self.doubtful.push(variable);
        self.known.insert(canonical, Fraction::variable(variable));
        Some(Fraction::variable(variable))
    }

    fn polynomial_in(&mut self, polynomial: &Expr, t: &Expr) -> Option<Poly> {
        let variable = self.fraction(t)?.variables().pop()?;
        Poly::from_fraction(&self.fraction(polynomial)?, variable).filter(|p| p.degree() > 0)
    }

    fn root_of(&mut self, call: &Expr, polynomial: &Expr, t: &Expr) -> Option<Fraction> {
        let mut relation = self.polynomial_in(polynomial, t)?;
        relation = &relation / relation.gcd(&relation.derivative());
        // Another root of the same polynomial is a root of what the earlier ones leave of it.
        let is_sibling = |other: &&Expr| matches!(other.kind(), Kind::Bound(Binder::RootOf, arguments) if arguments[0] == *polynomial);
        for sibling in self.values.iter().filter(is_sibling).filter_map(|sibling| self.known.get(sibling)) {
            relation = relation / Poly::new(vec![-sibling, Fraction::ONE]);
        }
        self.doubtful.push(self.values.len());
        (relation.degree() > 0).then(|| self.add_root(call.clone(), &relation))
    }

    /// The sum of a rational function over the roots of a polynomial, from Newton's power sums.
    fn trace(&mut self, body: &Expr, t: &Expr, polynomial: &Expr) -> Option<Fraction> {
        let p = self.polynomial_in(polynomial, t)?;
        let (symbol, variable, body) = (t.as_symbol()?, self.fraction(t)?.variables().pop()?, self.fraction(body)?);
        if body.variables().iter().any(|other| *other != variable && self.values[*other].contains(symbol)) {
            return None;
        }
        let (above, below) = body.split(variable);
        Some((above * p.derivative()).div_modulo(&below, &p)?.coefficient(p.degree() - 1) / p.leading())
    }

    pub fn to_expr(&self, fraction: &Fraction) -> Expr {
        if let Some(number) = fraction.as_number() {
            return number.clone().into();
        }
        let above = self.polynomial_to_expr(&fraction.numerator());
        match fraction.denominator().as_constant() {
            Some(number) => above.scale_terms(&Rational::from(number).recip()),
            None => above / self.polynomial_to_expr(&fraction.denominator()),
        }
    }

    pub fn polynomial_to_expr(&self, polynomial: &Sparse) -> Expr {
        Expr::from_sparse(polynomial, &self.values)
    }

    /// The rational content, and the irreducible factors above and below with their exponents.
    pub fn factors(value: &Fraction) -> (Rational, Vec<(Fraction, i64)>) {
        let (above, below) = (value.numerator().factor(), value.denominator().factor());
        let signed = |factors: Vec<(Sparse, u64)>, sign: i64| {
            factors.into_iter().map(move |(p, power)| (value.alongside(p), sign * power as i64))
        };
        (Rational::new(above.unit, below.unit), signed(above.factors, 1).chain(signed(below.factors, -1)).collect())
    }

    /// Splits a nonzero value into powers of positive factors, and a rest.
    fn positive_part(&self, value: &Fraction) -> Option<(Vec<(Fraction, i64)>, Fraction)> {
        let (content, factors) = Self::factors(value);
        let mut positive = Vec::new();
        for (part, sign) in [(content.numer().abs(), 1), (content.denom(), -1)] {
            let primes = part.partial_factor().into_iter();
            positive.extend(primes.map(|(prime, power)| (Rational::from(prime).into(), sign * i64::from(power))));
        }
        let mut rest = Fraction::from(i64::from(content.signum()));
        for (factor, power) in factors {
            let signs = self.to_expr(&factor).signs();
            if signs.is_nonnegative() {
                positive.push((factor, power));
            } else if signs.is_nonpositive() {
                positive.push((-factor, power));
                rest *= Fraction::from(-1).pow(power)?;
            } else if signs.is_real() && power % 2 == 0 {
                positive.push((factor.power(2), power / 2));
            } else {
                rest *= factor.pow(power)?;
            }
        }
        Some((positive, rest))
    }
}
