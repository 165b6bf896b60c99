//! The ways to write the functions of an angle in one of them, and at most one square root.

use super::Angle;
use crate::expr::{Domain, Expr, Function, Symbol};
use crate::integrate::trace::Step;

use crate::differential::{View, X};
use crate::poly::field::Fraction;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Chart {
    Cos,
    Sin,
    Tan,
    /// The tangent of half the angle.
    Half,
    /// `exp(I*theta)`, or `exp(theta)` for a hyperbolic angle.
    Exponential,
}

pub struct Charted {
    pub chart: Chart,
    pub view: View,
    pub value: Fraction,
    /// The derivative of the angle with respect to the chart's variable.
    pub speed: Fraction,
}

impl Chart {
    /// The real ones.
    pub const ALL: [Self; 4] = [Self::Cos, Self::Sin, Self::Tan, Self::Half];

    pub fn variable(self, angle: &Angle) -> Expr {
        match self {
            Self::Cos => angle.at(Function::Cos),
            Self::Sin => angle.at(Function::Sin),
            Self::Tan => angle.at(Function::Tan),
            Self::Half => {
                angle.named(Function::Tan).of(&angle.theta.scale_terms(&crate::number::Rational::ratio(1, 2)))
            }
            Self::Exponential => (&angle.theta * angle.unit()).exp(),
        }
    }

    /// `f` must hold `x` only in functions of the angle.
    pub fn read(self, angle: &Angle, f: &Expr) -> Option<Charted> {
        let (mut view, [_, _, speed]) = self.view(angle, f)?;
        Some(Charted { chart: self, value: view.read(f)?, view, speed })
    }

    /// A view that knows the functions of the angle in `f`; with the sine, the cosine and the speed.
    pub fn view(self, angle: &Angle, f: &Expr) -> Option<(View, [Fraction; 3])> {
        let mut view = View::in_terms_of(self.variable(angle), &angle.x);
        let (u, sign, two) = (Fraction::variable(X), Fraction::from(angle.sign), Fraction::from(2));
        let (plus, minus) = (Fraction::ONE + &sign * u.power(2), Fraction::ONE - &sign * u.power(2));
        let mut root = |function, square: &Fraction| view.add_root(angle.at(function), square, 2);
        let (sine, cosine, speed) = match self {
            Self::Cos => {
                let w = root(Function::Sin, &(&sign * (Fraction::ONE - u.power(2))));
                (w.clone(), u, -sign / w)
            }
            Self::Sin => {
                let w = root(Function::Cos, &minus);
                (u, w.clone(), Fraction::ONE / w)
            }
            Self::Tan => {
                let w = root(Function::Sec, &plus);
                (u / &w, Fraction::ONE / w, Fraction::ONE / plus)
            }
            Self::Half => (&two * u / &plus, minus / &plus, two / plus),
            Self::Exponential => {
                let (unit, inverse) = (view.normal.fraction(&angle.unit())?, u.recip()?);
                ((&u - &inverse) / (&two * &unit), (u + &inverse) / two, inverse / unit)
            }
        };
        angle.declare_by(&mut view, f, sine.clone(), cosine.clone())?;
        Some((view, [sine, cosine, speed]))
    }
}

impl Charted {
    pub fn as_step(&mut self) -> Step {
        let (variable, value) = (Symbol::dummy("u", Domain::Complex), self.view.value(X));
        let differential = &self.value * &self.speed;
        let integrand = self.view.with_variable((&variable).into(), |view| view.compact(&differential));
        Step::Substitution { variable, value, integrand }
    }

    pub fn is_free_of_root(&self, f: &Fraction) -> bool {
        self.chart == Chart::Half || !f.roots().binds(self.view.radicals[0].variable)
    }

    /// Whether the chart turns the differential into one without its root: Bioche's rule.
    pub fn is_rational(&self) -> bool {
        self.is_free_of_root(&(&self.value * &self.speed))
    }

    /// The degree of the denominator, without the poles that the chart itself brings.
    pub fn poles(&self) -> u64 {
        let own = self.speed.denominator();
        let mut below = self.value.denominator().into_owned();
        loop {
            let (common, rest, _) = below.gcd_cofactors(&own);
            if !common.contains(X) {
                return below.degree(X);
            }
            below = rest;
        }
    }

    /// Smaller where the integral is likely to be simpler.
    pub fn difficulty(&self) -> (bool, bool, bool, u64) {
        let nests = self.view.radicals.iter().any(|radical| !self.is_free_of_root(&radical.radicand));
        let below = (&self.value * &self.speed).denominator().degree(X);
        // A polynomial in sine and cosine is better reduced than written in tangents.
        let denominator = self.value.denominator();
        let is_forced =
            self.chart == Chart::Tan && self.poles() == 0 && denominator.degree(X) > denominator.valuation(X);
        (self.chart == Chart::Half, nests, !self.is_rational() || is_forced, below)
    }
}
