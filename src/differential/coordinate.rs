//! A function `u` of `x`, in which an integrand is a fraction times powers; and the way back from
//! such products to short formulas.

use std::ops::Mul;

use super::{View, X, formal_root, looks_positive};
use crate::expr::compact::{self, smallest};
use crate::expr::{Domain, Dual, Expr, Kind, Sample, Symbol};
use crate::number::Rational;
use crate::number::float::{Float, chop};
use crate::poly::field::Fraction;

/// A formula whose power `step` is the fraction `value`.
#[derive(Clone)]
pub struct Base {
    pub formula: Expr,
    pub step: i64,
    pub value: Fraction,
}

/// `rational*product`, where the product is one of powers.
#[derive(Clone)]
pub struct Term {
    pub rational: Fraction,
    pub product: Expr,
    /// The bases of the product that the coordinate does not know.
    bases: Vec<Base>,
}

impl Term {
    pub fn new(rational: Fraction, product: Expr) -> Self {
        Self { rational, product, bases: Vec::new() }
    }

    pub fn power_of(base: Base, exponent: &Expr) -> Self {
        Self { rational: Fraction::ONE, product: base.formula.pow(exponent), bases: vec![base] }
    }

    pub fn scale(&self, factor: &Fraction) -> Self {
        Self { rational: &self.rational * factor, ..self.clone() }
    }
}

impl Mul<&Term> for Term {
    type Output = Self;

    fn mul(mut self, other: &Self) -> Self {
        self.bases.extend(other.bases.iter().cloned());
        Self { rational: self.rational * &other.rational, product: self.product * &other.product, bases: self.bases }
    }
}

/// An angle, the square of whose sine is a fraction in `u`.
#[derive(Clone)]
pub struct Amplitude {
    pub angle: Expr,
    pub square_sine: Fraction,
    /// The derivative of `u` with respect to the angle.
    pub speed: Term,
}

pub struct Coordinate {
    pub u: Expr,
    pub bases: Vec<Base>,
    /// The amplitudes that are linear in an angle of the integrand.
    pub amplitudes: Vec<Amplitude>,
    /// Values of `x` at which the integrand is real. They choose among answers that are all right.
    pub samples: Vec<f64>,
}

impl Coordinate {
    /// The term as a short formula, with whole powers moved between the fraction and the bases.
    pub fn show(&self, view: &View, term: &Term) -> Expr {
        let rational = view.with_relations(&term.rational);
        let occurs = |base: &&Base| term.product.factors().iter().any(|factor| *factor.base() == base.formula);
        let (present, absent): (Vec<&Base>, Vec<&Base>) = term.bases.iter().chain(&self.bases).partition(occurs);
        let (rational, powers) = traded(rational, &present);
        let (least, more_powers) = traded(rational.clone(), &absent);
        let product = powers * &term.product;
        let spelt = (!more_powers.is_one()).then(|| self.plain(view, &least) * more_powers * &product);
        let opened = self.with_small_exponents(view, &rational, &product, &present);
        smallest([self.plain(view, &rational) * &product].into_iter().chain(spelt).chain(opened))
    }

    /// Whole powers of two bases may cancel, as those of `cos` and `sec` do.
    fn with_small_exponents(&self, view: &View, rational: &Fraction, product: &Expr, bases: &[&Base]) -> Option<Expr> {
        let (mut rational, mut product, mut count) = (rational.clone(), product.clone(), 0);
        for base in bases {
            let factor = product.factors().iter().find(|factor| *factor.base() == base.formula);
            let halves =
                factor.and_then(|factor| (factor.exponent().as_number()? * Rational::from(2)).floor().to_i64());
            let whole = halves.unwrap_or(0) / (2 * base.step);
            rational *= base.value.pow(whole)?;
            product = product / base.formula.powi(whole * base.step);
            count += usize::from(whole != 0);
        }
        let (rational, powers) = (count > 1).then(|| traded(rational, bases))?;
        Some(self.plain(view, &rational) * powers * product)
    }

    pub fn spell(&self, view: &View, g: &Fraction) -> Expr {
        self.show(view, &Term::new(g.clone(), Expr::one()))
    }

    /// The same, with a leading minus sign moved into a bracket.
    pub fn argument(&self, view: &View, g: &Fraction) -> Expr {
        let formula = self.spell(view, g);
        let is_bracket = |factor: &&Expr| factor.is_sum() && factor.terms().iter().any(Expr::looks_negative);
        let bracket = formula.factors().iter().find(is_bracket).filter(|_| formula.coefficient().is_negative());
        bracket.map_or_else(|| formula.clone(), |bracket| -&formula / bracket * bracket.negate_terms())
    }

    fn plain(&self, view: &View, g: &Fraction) -> Expr {
        let mut values = view.normal.values().to_vec();
        values[X] = self.u.clone();
        compact::compact(&values, g)
    }

    /// The principal value of `g^exponent`.
    pub fn power(&self, view: &View, g: &Fraction, exponent: &Expr) -> Term {
        if let Some(whole) = exponent.as_i64().and_then(|whole| g.pow(whole)) {
            return Term::new(whole, Expr::one());
        }
        let g = view.with_relations(g);
        let multiple = |base: &Base| {
            let ratio = Some(&g / &base.value).filter(|ratio| base.step == 1 && !ratio.contains(X))?;
            let ratio = Some(view.compact(&ratio)).filter(|ratio| ratio.signs().is_positive())?;
            Some(Term::new(Fraction::ONE, ratio.pow(exponent) * base.formula.pow(exponent)))
        };
        self.bases.iter().find_map(multiple).unwrap_or_else(|| {
            let formula = self.argument(view, &g);
            Term::power_of(Base { formula: smallest([formula.distribute(), formula]), step: 1, value: g }, exponent)
        })
    }

    /// Any root of `g` of this degree. It is taken factor by factor, so that it is `x` for `x^2`.
    pub fn root(&self, view: &mut View, g: &Fraction, degree: usize) -> Option<Term> {
        let (constant, varying) = self.spell(view, g).split_factors(|factor| !factor.contains(&view.x));
        let (constant, exponent) = (view.normal.fraction(&constant)?, Expr::ratio(1, degree as i64));
        let by_factors = |product: &Expr| {
            Expr::product(product.factors().iter().map(|own| own.base().pow(&(own.exponent() * &exponent))))
        };
        let (outside, inside) = varying.split_factors(|factor| {
            factor.exponent().as_i64().is_none_or(|power| power % degree as i64 == 0) || degree % 2 == 1
        });
        let is_positive = looks_positive(view, &constant);
        let size = formal_root(view, &if is_positive { constant.clone() } else { -&constant }, degree);
        let are_bases = inside.factors().iter().all(|own| self.bases.iter().any(|base| base.formula == *own.base()));
        let rest = match (is_positive, degree % 2 == 1) {
            (true, _) if are_bases || inside.is_one() => by_factors(&inside) * size,
            (false, true) => -size,
            (true, _) => smallest([inside.pow(&exponent) * size, (inside * view.compact(&constant)).pow(&exponent)]),
            (false, false) => {
                let whole = view.compact(&constant) * &inside;
                let opposite = (!inside.is_one()).then(|| inside.negate_terms().pow(&exponent) * size);
                smallest(opposite.into_iter().chain([whole.pow(&exponent)]))
            }
        };
        Some(Term::new(Fraction::ONE, by_factors(&outside) * rest))
    }

    /// A power of the term that is a fraction, with its exponent.
    pub fn rational_power(&self, view: &mut View, term: &Term) -> Option<(i64, Fraction)> {
        let mut powers = vec![(term.rational.clone(), Rational::ONE)];
        self.collect_powers(view, &term.product, &Rational::ONE, &mut powers)?;
        let degree = powers.iter().fold(Rational::ONE, |step, (_, exponent)| step.gcd(exponent)).recip();
        let raised = powers.iter().map(|(value, exponent)| value.pow((exponent * &degree).to_i64()?));
        Some((degree.to_i64()?, Fraction::product(raised.collect::<Option<Vec<_>>>()?)))
    }

    fn collect_powers(
        &self,
        view: &mut View,
        part: &Expr,
        exponent: &Rational,
        found: &mut Vec<(Fraction, Rational)>,
    ) -> Option<()> {
        match (self.bases.iter().find(|base| base.formula == *part), part.kind()) {
            _ if !part.contains(&view.x) => found.push((view.normal.fraction(part)?, exponent.clone())),
            (Some(base), _) => found.push((base.value.clone(), exponent / Rational::from(base.step))),
            (_, Kind::Product(all)) => {
                all.iter().try_for_each(|own| self.collect_powers(view, own, exponent, found))?
            }
            (_, Kind::Power(base, own)) => self.collect_powers(view, base, &(own.as_number()? * exponent), found)?,
            _ => return None,
        }
        Some(())
    }

    /// The values of `g` at the samples.
    pub fn values(&self, view: &View, g: &Fraction) -> Vec<Float> {
        let at = |x: &f64| Sample::new(vec![(view.x.clone(), Dual::constant(*x))]).at(&self.u).value;
        values_at(view, g, &self.samples.iter().map(at).collect::<Vec<_>>())
    }
}

/// The values of `g` in machine floats, where its variable takes those of `points`.
pub fn values_at(view: &View, g: &Fraction, points: &[Float]) -> Vec<Float> {
    let variable = Symbol::dummy("v", Domain::Complex);
    let mut values = view.normal.values().to_vec();
    values[X] = (&variable).into();
    let formula = Expr::from_sparse(&g.numerator(), &values) / Expr::from_sparse(&g.denominator(), &values);
    let at = |point: &Float| chop(Sample::new(vec![(variable.clone(), Dual::constant(*point))]).at(&formula).value);
    points.iter().map(at).collect()
}

/// A simpler fraction and powers of the bases, whose product is `g`.
fn traded(mut g: Fraction, bases: &[&Base]) -> (Fraction, Expr) {
    let degrees = |g: &Fraction| [g.numerator().degree(X), g.denominator().degree(X)];
    let weight = |g: &Fraction| (degrees(g).iter().sum::<u64>(), g.size());
    let mut powers = Vec::new();
    for base in bases {
        for direction in [1, -1] {
            let mut own = degrees(&base.value);
            own.rotate_left(usize::from(direction < 0));
            let may_cancel =
                |[above, below]: [u64; 2]| 2 * (above.min(own[0]) + below.min(own[1])) >= (own[0] + own[1]).max(1);
            while may_cancel(degrees(&g))
                && let Some(rest) = base.value.pow(-direction).map(|power| power * &g)
                && weight(&rest) < weight(&g)
            {
                g = rest;
                powers.push(base.formula.powi(direction * base.step));
            }
        }
    }
    (g, Expr::product(powers))
}
