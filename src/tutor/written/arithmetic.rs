//! Products, powers and roots of written terms, and the opening of brackets.

use std::ops::Neg;

use super::{Base, Power, Sum, Term};
use crate::budget::{self, Size};
use crate::expr::{Expr, Kind};
use crate::number::{Integer, Rational};

impl Term {
    pub fn times(&self, other: &Self) -> Self {
        let mut product = self.scaled(&other.coefficient);
        for power in &other.powers {
            budget::tick();
            match product.powers.iter_mut().find(|own| own.base == power.base) {
                Some(own) => own.exponent = checked(own.exponent.checked_add(power.exponent)),
                None => product.powers.push(power.clone()),
            }
        }
        product.settled()
    }

    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        factors.into_iter().fold(Self::one(), |product, factor| product.times(&factor))
    }

    /// The divisor is not zero.
    pub fn over(&self, divisor: &Self) -> Self {
        self.times(&divisor.pow(-1))
    }

    /// Zero has no negative powers.
    pub fn pow(&self, exponent: i64) -> Self {
        let raise =
            |power: &Power| Power { base: power.base.clone(), exponent: checked(power.exponent.checked_mul(exponent)) };
        Self { coefficient: self.coefficient.pow(exponent), powers: self.powers.iter().map(raise).collect() }.settled()
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        self.with_coefficient(&self.coefficient * factor)
    }

    pub fn with_coefficient(&self, coefficient: Rational) -> Self {
        Self { coefficient, powers: self.powers.clone() }
    }

    /// The term without its number.
    pub fn shape(&self) -> Self {
        self.with_coefficient(Rational::ONE)
    }

    pub fn abs(&self) -> Self {
        self.with_coefficient(self.coefficient.abs())
    }

    /// The term with `replacement` in the place of the base of one power.
    pub fn replacing(&self, index: usize, replacement: &Self) -> Self {
        let factor = |(place, power): (usize, &Power)| {
            if place == index { replacement.pow(power.exponent) } else { power.clone().into() }
        };
        Self::product(self.powers.iter().enumerate().map(factor)).scaled(&self.coefficient)
    }

    /// The term whose `degree`th power this is, if it needs no radical.
    pub fn root(&self, degree: i64) -> Option<Self> {
        if self.is_negative() && degree % 2 == 0 {
            return None;
        }
        let lower = |power: &Power| {
            (power.exponent % degree == 0)
                .then(|| Power { base: power.base.clone(), exponent: power.exponent / degree })
        };
        let powers = self.powers.iter().map(lower).collect::<Option<_>>()?;
        let root = |whole: Integer| whole.abs().exact_root(u32::try_from(degree).ok()?);
        let size = Rational::new(root(self.coefficient.numer())?, root(self.coefficient.denom())?);
        Some(Self { coefficient: if self.is_negative() { -size } else { size }, powers })
    }

    /// The part that holds no letter, and the rest.
    pub fn split_constant(&self) -> (Expr, Self) {
        let (constant, powers) = self.powers.iter().cloned().partition(|power| power.base.value().is_symbol_free());
        let constant = Self { coefficient: self.coefficient.clone(), powers: constant };
        (constant.value(), Self { coefficient: Rational::ONE, powers })
    }

    /// Drops zeroth powers, and works out products of radicals such as `sqrt(2)*sqrt(2)`.
    fn settled(mut self) -> Self {
        self.powers.retain(|power| power.exponent != 0);
        let is_radical = |power: &Power| match &power.base {
            Base::Atom(atom) => matches!(atom.kind(), Kind::Power(_, exponent) if exponent.as_number().is_some()),
            Base::Bracket(_) => false,
        };
        if !self.powers.iter().any(is_radical) {
            return self;
        }
        let (radicals, others): (Vec<_>, Vec<_>) = self.powers.into_iter().partition(is_radical);
        let mut settled = Self::from(&Expr::product(radicals.iter().map(Power::value))).scaled(&self.coefficient);
        for power in others {
            match settled.powers.iter_mut().find(|own| own.base == power.base) {
                Some(own) => own.exponent = checked(own.exponent.checked_add(power.exponent)),
                None => settled.powers.push(power),
            }
        }
        settled.powers.retain(|power| power.exponent != 0);
        settled
    }

    /// Multiplies out the outermost brackets, and leaves those inside them.
    fn multiplied_out(&self) -> Sum {
        let mut product = Sum::new([Self::from(self.coefficient.clone())]);
        for power in &self.powers {
            let (factor, count) = match power.bracket() {
                Some(bracket) => (bracket.sum.clone(), power.exponent),
                None => (Sum::new([power.clone().into()]), 1),
            };
            for _ in 0..count {
                let terms = product.terms.iter().flat_map(|left| factor.terms.iter().map(|right| left.times(right)));
                product = Sum::new(terms.map(Self::alphabetical)).collected();
            }
        }
        product
    }
}

fn checked(exponent: Option<i64>) -> i64 {
    exponent.unwrap_or_else(|| budget::abandon(Size::DenseDegree.refusal()))
}

impl Neg for &Term {
    type Output = Term;

    fn neg(self) -> Term {
        self.with_coefficient(-&self.coefficient)
    }
}

impl Sum {
    pub fn scaled(&self, factor: &Rational) -> Self {
        Self::new(self.terms.iter().map(|term| term.scaled(factor)))
    }

    pub fn negated(&self) -> Self {
        self.scaled(&-Rational::ONE)
    }

    /// The positive number that leaves coprime whole numbers in front of the terms.
    pub fn content(&self) -> Rational {
        self.terms.iter().fold(Rational::ZERO, |content, term| content.gcd(&term.coefficient))
    }

    /// The monomials of the sum, and then some of no higher degree that it could have.
    pub fn shapes(&self) -> Vec<Term> {
        const MOST_SHAPES: usize = 64;
        let mut absent = vec![Term::one()];
        for base in self.bases() {
            let highest = self.terms.iter().map(|term| term.exponent_of(base)).max().unwrap_or(0);
            let powers = |shape: Term| {
                (0..=highest).map(move |exponent| shape.times(&Power { base: base.clone(), exponent }.into()))
            };
            let lower = absent.into_iter().flat_map(powers).filter(|shape| shape.degree() <= self.degree());
            absent = lower.take(MOST_SHAPES).collect();
        }
        absent.retain(|shape| !self.terms.iter().any(|term| term.is_like(shape)));
        self.terms.iter().map(Term::shape).chain(absent.into_iter().map(Term::alphabetical)).collect()
    }

    /// Like terms added up, each kind where it first stands.
    pub fn collected(&self) -> Self {
        let mut terms: Vec<Term> = Vec::new();
        for term in &self.terms {
            budget::poll();
            match terms.iter_mut().find(|earlier| earlier.is_like(term)) {
                Some(earlier) => earlier.coefficient = &earlier.coefficient + &term.coefficient,
                None => terms.push(term.clone()),
            }
        }
        Self::new(terms)
    }

    pub fn has_like_terms(&self) -> bool {
        self.collected().terms.len() < self.terms.len()
    }

    /// One level of brackets multiplied out. Terms that come from different brackets stay apart.
    /// There must be no denominators.
    pub fn opened(&self) -> Self {
        Self::new(self.terms.iter().flat_map(|term| term.multiplied_out().terms))
    }

    /// Without brackets or like terms; in the written order if dropping brackets is all it takes.
    pub fn reduced(&self) -> Self {
        let is_simple = |term: &Term| term.lone_bracket().is_some() || term.brackets().next().is_none();
        let opened = self.terms.iter().all(is_simple).then(|| self.opened());
        let kept = opened.filter(|opened| !opened.has_brackets() && !opened.has_like_terms());
        kept.unwrap_or_else(|| Self::of(&self.value().expand(), false))
    }

    /// Whether no bracket can just be dropped, and multiplying out would bring no like terms together.
    pub fn is_reduced(&self) -> bool {
        if !self.has_brackets() {
            return !self.has_like_terms();
        }
        let is_tidy =
            |term: &Term| term.lone_bracket().is_none() && term.brackets().all(|(inner, _)| inner.sum.is_reduced());
        let apart: usize = self.terms.iter().map(|term| term.value().expand().term_count()).sum();
        self.terms.iter().all(is_tidy) && apart == self.value().expand().term_count()
    }
}
