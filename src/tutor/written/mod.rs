//! Expressions as they were typed, with their order and their brackets.
//! The canonical form serves only to judge what is equal.

mod arithmetic;
mod notation;
mod reader;

use std::cell::OnceCell;
use std::rc::Rc;

pub use notation::school_notation;
pub use reader::read;

use crate::budget;
use crate::expr::{Expr, Kind, layout};
use crate::number::Rational;
use crate::sorting::Arrange;

/// Terms in their written order. Zero has none.
#[derive(Clone)]
pub struct Sum {
    pub terms: Vec<Term>,
}

/// A number times powers of distinct bases.
#[derive(Clone)]
pub struct Term {
    pub coefficient: Rational,
    pub powers: Vec<Power>,
}

#[derive(Clone, PartialEq)]
pub struct Power {
    pub base: Base,
    pub exponent: i64,
}

#[derive(Clone, PartialEq)]
pub enum Base {
    /// A letter, or a part such as `sin(x)` that arithmetic cannot open.
    Atom(Expr),
    Bracket(Rc<Bracket>),
}

/// Two or more terms in brackets. Brackets are equal when their values are.
pub struct Bracket {
    pub sum: Sum,
    /// The first coefficient of the expanded value, and that value divided by it.
    monic: OnceCell<(Rational, Expr)>,
}

impl Bracket {
    fn monic(&self) -> &(Rational, Expr) {
        self.monic.get_or_init(|| {
            let expanded = self.sum.value().expand();
            let leading = expanded.terms()[0].coefficient();
            let monic = if leading.is_zero() { expanded } else { expanded.scale_terms(&leading.recip()) };
            (leading, monic)
        })
    }

    /// The number by which to multiply `other` to get this bracket, if there is one.
    pub fn ratio_to(&self, other: &Self) -> Option<Rational> {
        let (own, other) = (self.monic(), other.monic());
        (own.1 == other.1 && !other.0.is_zero()).then(|| &own.0 / &other.0)
    }
}

impl PartialEq for Bracket {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || self.monic() == other.monic()
    }
}

impl Base {
    pub fn value(&self) -> Expr {
        match self {
            Self::Atom(atom) => atom.clone(),
            Self::Bracket(bracket) => bracket.sum.value(),
        }
    }
}

impl Power {
    pub fn value(&self) -> Expr {
        self.base.value().powi(self.exponent)
    }

    pub fn bracket(&self) -> Option<&Rc<Bracket>> {
        if let Base::Bracket(bracket) = &self.base { Some(bracket) } else { None }
    }

    /// `exp(2*x)` is read as `exp(x)^2`, so that identities see the square.
    fn of(factor: &Expr) -> Self {
        let (base, exponent) = (factor.base(), factor.exponent());
        let multiple = exponent.coefficient().to_i64().filter(|multiple| *multiple != i64::MIN);
        match multiple {
            Some(exponent_of_base) if exponent.as_number().is_some() => {
                let base = match base.kind() {
                    Kind::Sum(_) => Sum::of(base, false).into_base(),
                    _ => Base::Atom(base.clone()),
                };
                Self { base, exponent: exponent_of_base }
            }
            Some(multiple) => {
                let inner = exponent.with_coefficient(multiple.signum().into());
                Self { base: Base::Atom(base.pow(&inner)), exponent: multiple.abs() }
            }
            None => Self { base: Base::Atom(factor.clone()), exponent: 1 },
        }
    }
}

impl Sum {
    pub fn new(terms: impl IntoIterator<Item = Term>) -> Self {
        Self { terms: terms.into_iter().filter(|term| !term.coefficient.is_zero()).collect() }
    }

    fn of(formula: &Expr, stands_alone: bool) -> Self {
        Self::new(layout::terms(formula, stands_alone).into_iter().map(Term::of))
    }

    fn into_base(self) -> Base {
        Base::Bracket(Rc::new(Bracket { sum: self, monic: OnceCell::new() }))
    }

    pub fn value(&self) -> Expr {
        Expr::sum(self.terms.iter().map(Term::value))
    }

    /// Whether the two are the same polynomial.
    pub fn has_value(&self, value: &Expr) -> bool {
        (self.value() - value).expand().is_zero()
    }

    pub fn has_brackets(&self) -> bool {
        self.terms.iter().any(|term| term.brackets().next().is_some())
    }

    /// The bases of the terms, each once, in the order of the text.
    pub fn bases(&self) -> Vec<&Base> {
        let mut bases = Vec::new();
        for power in self.terms.iter().flat_map(|term| &term.powers) {
            budget::tick();
            if !bases.contains(&&power.base) {
                bases.push(&power.base);
            }
        }
        bases
    }

    /// The total degree as written, which cancellation can only lower.
    pub fn degree(&self) -> i64 {
        self.terms.iter().map(Term::degree).max().unwrap_or(0)
    }

    /// Whether some letter or bracket is in a denominator, at any depth.
    pub fn divides(&self) -> bool {
        let divides = |power: &Power| power.exponent < 0 || power.bracket().is_some_and(|inner| inner.sum.divides());
        self.terms.iter().flat_map(|term| &term.powers).any(divides)
    }
}

impl Term {
    fn of(term: &Expr) -> Self {
        budget::tick();
        let powers = term.symbolic_factors().iter().map(Power::of).collect();
        Self { coefficient: term.coefficient(), powers }.alphabetical()
    }

    pub fn one() -> Self {
        Rational::ONE.into()
    }

    pub fn value(&self) -> Expr {
        Expr::product(self.powers.iter().map(Power::value).chain([self.coefficient.clone().into()]))
    }

    pub fn brackets(&self) -> impl Iterator<Item = (&Rc<Bracket>, i64)> {
        self.powers.iter().filter_map(|power| Some((power.bracket()?, power.exponent)))
    }

    /// The content of the bracket, if the term is just a number times a bracket.
    pub fn lone_bracket(&self) -> Option<&Sum> {
        match &self.powers[..] {
            [power] if power.exponent == 1 => power.bracket().map(|bracket| &bracket.sum),
            _ => None,
        }
    }

    pub fn exponent_of(&self, base: &Base) -> i64 {
        self.powers.iter().find(|power| power.base == *base).map_or(0, |power| power.exponent)
    }

    pub fn is_negative(&self) -> bool {
        self.coefficient.is_negative()
    }

    pub fn is_one(&self) -> bool {
        self.coefficient.is_one() && self.powers.is_empty()
    }

    /// Whether the two differ only by their numbers.
    pub fn is_like(&self, other: &Self) -> bool {
        self.powers.len() == other.powers.len() && self.powers.iter().all(|power| other.powers.contains(power))
    }

    pub fn degree(&self) -> i64 {
        let degree = |power: &Power| {
            power.bracket().map_or(1, |bracket| bracket.sum.degree()).saturating_mul(power.exponent.saturating_abs())
        };
        self.powers.iter().map(degree).fold(0, i64::saturating_add)
    }

    /// Brackets last, and otherwise in the same order.
    pub fn brackets_last(mut self) -> Self {
        self.powers.arrange_by_key(|power| power.bracket().is_some());
        self
    }

    /// Constants, then letters in the order of the alphabet, then functions and brackets.
    pub fn alphabetical(mut self) -> Self {
        self.powers.arrange_by_key(|power| match &power.base {
            Base::Atom(atom) if atom.is_symbol_free() => (0, None),
            Base::Atom(atom) => atom.as_symbol().map_or((2, None), |symbol| (1, Some(symbol.name().to_owned()))),
            Base::Bracket(_) => (3, None),
        });
        self
    }
}

impl From<&Expr> for Sum {
    fn from(formula: &Expr) -> Self {
        Self::of(formula, true)
    }
}

impl From<&Expr> for Term {
    fn from(formula: &Expr) -> Self {
        Sum::of(formula, false).into()
    }
}

impl From<Rational> for Term {
    fn from(coefficient: Rational) -> Self {
        Self { coefficient, powers: Vec::new() }
    }
}

impl From<i64> for Term {
    fn from(number: i64) -> Self {
        Rational::from(number).into()
    }
}

impl From<Power> for Term {
    fn from(power: Power) -> Self {
        Self { coefficient: Rational::ONE, powers: vec![power] }
    }
}

/// Puts brackets around two or more terms.
impl From<Sum> for Term {
    fn from(mut sum: Sum) -> Self {
        match sum.terms.len() {
            0 | 1 => sum.terms.pop().unwrap_or_else(|| Rational::ZERO.into()),
            _ => Power { base: sum.into_base(), exponent: 1 }.into(),
        }
    }
}

/// Drops brackets that stand around the whole.
impl From<Term> for Sum {
    fn from(term: Term) -> Self {
        match term.lone_bracket() {
            Some(inner) if term.coefficient.is_one() => inner.clone(),
            _ => Self::new([term]),
        }
    }
}
