//! Reads an integrand as forms: in `x`, in a power or an exponential of it, or in a function of an angle.

mod coordinates;
mod samples;

use std::rc::Rc;

use crate::differential::{Amplitude, Base, Coordinate, Form, Surd, View, X};
use crate::expr::{Expr, Kind, Symbol};
use crate::integrate::angle::{Angle, Chart};
use crate::integrate::present;
use crate::integrate::shape::Shape;
use crate::number::Rational;
use crate::poly::field::partial_fractions::PartialFractions;
use crate::poly::field::{Fraction, Poly};
use crate::sorting::Arrange;
use samples::samples;

pub struct Reading {
    pub view: View,
    /// Their sum is the integrand times `d(x)`.
    pub forms: Vec<Form>,
    pub is_last_resort: bool,
    pub is_algebraic: bool,
}

/// How the radicals among the constants are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Constants {
    Exact,
    /// As loose roots, which may hide that two points are one.
    Loose,
}

pub fn readings(f: &Expr, x: &Symbol, constants: Constants) -> impl Iterator<Item = Reading> {
    let shape = Shape::of(f, x);
    let angle = shape.has(Shape::TRIG).then(|| Angle::of(f, x)).flatten();
    // Beside an exponential or a power of `x`, only the exponential chart has no needless points.
    let first = angle.as_ref().is_some_and(|angle| !angle.covers(f)).then_some(Chart::Exponential);
    let charts = first.into_iter().chain(Chart::ALL).chain(first.is_none().then_some(Chart::Exponential));
    let in_angles = charts.filter_map(move |chart| {
        let reading = Reader::in_chart(angle.as_ref()?, chart, f)?.read(f, constants)?;
        let is_last_resort = matches!(chart, Chart::Half | Chart::Exponential) && first != Some(chart);
        Some(Reading { is_last_resort, is_algebraic: false, ..reading })
    });
    let in_monomial = (!shape.has(Shape::TRIG)).then(|| Reader::in_monomial(f, x)?.read(f, constants)).flatten();
    in_monomial.into_iter().chain(in_angles)
}

/// The radicals in `f` that are free of `x`, the inner ones first.
pub fn constant_radicals(f: &Expr, x: &Symbol) -> Vec<Expr> {
    let mut found = Vec::new();
    f.visit(&mut |part| {
        found.extend((!part.contains(x) && Shape::of_head(part, x) == Shape::RADICAL).then(|| part.clone()));
    });
    found.arrange_by_key(Expr::size);
    found
}

struct Reader {
    view: View,
    /// The functions of `x` that are fractions in the coordinate, and in the root of a chart.
    leaves: Vec<(Expr, Fraction)>,
    /// The derivative of the coordinate is `slope/speed`.
    slope: Expr,
    speed: Fraction,
    amplitudes: Vec<Amplitude>,
    bases: Vec<Base>,
    divisor: Vec<(Fraction, Fraction)>,
}

/// A form, before its coordinate is complete.
#[derive(Clone)]
struct Part {
    r: Fraction,
    weight: Expr,
    divisor: Vec<(Fraction, Fraction)>,
}

impl Reader {
    fn new(view: View, leaves: Vec<(Expr, Fraction)>, slope: Expr, speed: Fraction) -> Self {
        let (amplitudes, bases, divisor) = Default::default();
        Self { view, leaves, slope, speed, amplitudes, bases, divisor }
    }

    fn read(mut self, f: &Expr, constants: Constants) -> Option<Reading> {
        if constants == Constants::Loose {
            constant_radicals(f, &self.view.x).iter().try_for_each(|radical| self.loosen(radical))?;
        }
        let parts = self.parts(f).or_else(|| {
            let terms = monomials(f, &self.view.x)?;
            Some(terms.iter().map(|term| self.parts(term)).collect::<Option<Vec<_>>>()?.concat())
        })?;
        let Self { view, bases, amplitudes, .. } = self;
        let coordinate = Rc::new(Coordinate { u: view.value(X), bases, amplitudes, samples: samples(f, &view.x) });
        let form = |Part { r, weight, divisor }| Form::new(coordinate.clone(), r, weight, &divisor);
        let forms: Vec<Form> = parts.into_iter().filter(|part| !part.r.is_zero()).map(form).collect();
        let has_branches = forms.iter().any(|form| !form.powers.is_empty());
        has_branches.then_some(Reading { view, forms, is_last_resort: false, is_algebraic: true })
    }

    fn loosen(&mut self, radical: &Expr) -> Option<()> {
        let exponent = radical.exponent().as_number()?.clone();
        let (degree, radicand) = (exponent.denom().to_i64()?, self.view.normal.fraction(radical.base())?);
        let root = self.view.add_loose_root(radical.base().pow(&Expr::ratio(1, degree)), &radicand, degree as usize);
        self.view.normal.declare(radical.clone(), root.pow(exponent.numer().to_i64()?)?);
        Some(())
    }

    /// The parts of a product that are even and odd in the root of the chart.
    fn parts(&mut self, f: &Expr) -> Option<Vec<Part>> {
        let (mut r, mut weight) = (self.speed.clone(), Vec::new());
        self.divisor.clear();
        for factor in (f / &self.slope).factors() {
            match self.fraction(factor) {
                Some(value) => r *= value,
                None => weight.push(self.add_power(factor, &Fraction::ONE).map(|()| factor.clone())?),
            }
        }
        let (weight, divisor) = (Expr::product(weight), self.divisor.clone());
        let Some(root) = self.view.radicals.first() else {
            return Some(vec![Part { r, weight, divisor }]);
        };
        let classes = Poly::from_fraction(&r, root.variable)?;
        let odd = Part {
            r: classes.coefficient(1),
            weight: &weight * self.view.value(root.variable),
            divisor: [&divisor[..], &[(root.radicand.clone(), Rational::ratio(1, 2).into())]].concat(),
        };
        Some(vec![Part { r: classes.coefficient(0), weight, divisor }, odd])
    }

    fn fraction(&mut self, part: &Expr) -> Option<Fraction> {
        if !part.contains(&self.view.x) {
            return self.view.normal.fraction(part);
        }
        if let Some((_, value)) = self.leaves.iter().find(|leaf| leaf.0 == *part) {
            return Some(value.clone());
        }
        let mut operands = || part.operands().map(|operand| self.fraction(operand)).collect::<Option<Vec<_>>>();
        match part.kind() {
            Kind::Sum(_) => operands().map(Fraction::sum),
            Kind::Product(_) => operands().map(Fraction::product).or_else(|| {
                let (constant, varying) = part.split_factors(|factor| !factor.contains(&self.view.x));
                let (_, value) = self.leaves.iter().find(|leaf| leaf.0 == varying)?;
                Some(self.view.normal.fraction(&constant)? * value)
            }),
            Kind::Power(base, exponent) => match exponent.as_i64() {
                Some(whole) if let Some(value) = self.fraction(base) => value.pow(whole),
                _ => self.leaves.iter().find(|leaf| leaf.0 == part.recip())?.1.recip(),
            },
            _ => None,
        }
    }

    /// Adds to the divisor that of `part^exponent`.
    fn add_power(&mut self, part: &Expr, exponent: &Fraction) -> Option<()> {
        let x = self.view.x.clone();
        if !part.contains(&x) {
            return Some(());
        }
        if let Some(value) = self.fraction(part) {
            let (own, has_root) = self.apart_from_root(&value)?;
            let step = 1 + i64::from(has_root);
            let value = if has_root { own.power(2) * &self.view.radicals[0].radicand } else { own };
            self.divisor.push((value.clone(), exponent / Fraction::from(step)));
            self.bases.push(Base { formula: part.clone(), step, value });
            return Some(());
        }
        match part.kind() {
            Kind::Product(factors) => factors.iter().try_for_each(|factor| self.add_power(factor, exponent)),
            Kind::Power(base, own) if !own.contains(&x) => {
                let own = self.view.normal.fraction(own)?;
                self.add_power(base, &(own * exponent))
            }
            Kind::Sum(_) => {
                let (common, terms) = over_first_term(part, &x);
                let terms = terms.iter().map(|term| self.fraction(term)).collect::<Option<Vec<_>>>()?;
                let (value, _) = self.apart_from_root(&Fraction::sum(terms)).filter(|(_, has_root)| !has_root)?;
                self.divisor.push((value, exponent.clone()));
                self.add_power(&common, exponent)
            }
            Kind::Power(..) | Kind::Symbol(_) => self.add_by_residues(part, exponent),
            _ => None,
        }
    }

    /// For a part whose logarithmic derivative is a fraction with simple poles.
    fn add_by_residues(&mut self, part: &Expr, exponent: &Fraction) -> Option<()> {
        let rate = present::shorten(&(part.diff(&self.view.x) / part / &self.slope));
        let rate = self.fraction(&rate)? * &self.speed;
        let (rate, _) = self.apart_from_root(&rate).filter(|(_, has_root)| !has_root)?;
        let mut parts = PartialFractions::of(&rate, X).filter(|parts| parts.polynomial.is_zero())?;
        if let Some(pole) = parts.poles.iter().find(|pole| pole.factor.degree() == 2) {
            let root = Surd::new(&self.view, &pole.factor.quadratic_discriminant()).adjoin(&mut self.view)?;
            parts = PartialFractions::over(&rate, X, &root.roots())?;
        }
        for pole in parts.poles {
            let [digit] = &pole.digits[..] else {
                return None;
            };
            let residue = digit.div_modulo(&pole.factor.derivative(), &pole.factor).filter(|own| own.degree() == 0)?;
            self.divisor.push((pole.factor.to_fraction(X), residue.leading() * exponent));
        }
        Some(())
    }

    /// A fraction in the coordinate alone, and whether `value` is that times the root of the chart.
    fn apart_from_root(&self, value: &Fraction) -> Option<(Fraction, bool)> {
        let Some(root) = self.view.radicals.first() else {
            return (!value.is_zero()).then(|| (value.clone(), false));
        };
        let classes = Poly::from_fraction(value, root.variable).filter(|classes| classes.terms().count() == 1)?;
        Some((classes.leading(), classes.degree() == 1))
    }
}

/// An algebraic function as a sum of fractions times products of radicals.
fn monomials(f: &Expr, x: &Symbol) -> Option<Vec<Expr>> {
    let (view, value) = (Shape::of(f, x) == Shape::RADICAL).then(|| View::of(f, x))??;
    let terms = view.monomials(&value).filter(|_| view.normal.is_faithful())?;
    Some(terms.iter().map(|(rational, monomial)| view.compact(rational) * view.plain(monomial)).collect())
}

/// The varying part of the simplest term of a sum, and the terms divided by it.
fn over_first_term(sum: &Expr, x: &Symbol) -> (Expr, Vec<Expr>) {
    let varying = sum.terms().iter().map(|term| term.split_factors(|factor| factor.contains(x)).0);
    let common = varying.min_by_key(|own| (!own.is_one(), own.size())).unwrap_or_else(Expr::one);
    (common.clone(), sum.terms().iter().map(|term| cancelled(&(term / &common))).collect())
}

/// With the exponents multiplied out, so that like ones show.
fn cancelled(product: &Expr) -> Expr {
    Expr::product(product.factors().iter().map(|factor| factor.base().pow(&factor.exponent().expand())))
}
