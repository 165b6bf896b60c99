//! A hypergeometric series times a power of its argument, term by term: the integral has one
//! more parameter above and below.

use crate::expr::{Expr, Symbol};
use crate::integrate::method::Problem;
use crate::integrate::present;
use crate::integrate::reduce::substitute::constant_value;
use crate::integrate::shape::Shape;

/// `factor*pFq(upper; lower; z)`.
#[derive(Clone)]
pub struct Series {
    pub factor: Expr,
    pub upper: Vec<Expr>,
    pub lower: Vec<Expr>,
    pub z: Expr,
}

impl Series {
    /// With Euler's transformation of 2F1.
    fn forms(self) -> Vec<Self> {
        let transformed = match (&self.upper[..], &self.lower[..]) {
            ([a, b], [c]) => Some(Self {
                factor: &self.factor * present::shorten(&(1 - &self.z)).pow(&(c - a - b).expand()),
                upper: vec![present::shorten(&(c - a).expand()), present::shorten(&(c - b).expand())],
                ..self.clone()
            }),
            _ => None,
        };
        [self].into_iter().chain(transformed).collect()
    }

    /// `None` unless the factor, over the logarithmic derivative of `z`, grows as a power of `z`.
    pub fn integral(&self, x: &Symbol) -> Option<Expr> {
        let unit = present::shorten(&(&self.z / self.z.diff(x)));
        let power = &self.factor * &unit;
        let rate = Expr::sum(power.factors().iter().map(|factor| factor.diff(x) / factor));
        let s = constant_value(&(rate * unit), x).filter(|s| !s.contains(x) && s.as_i64().is_none_or(|s| s > 0))?;
        let (mut upper, mut lower) = (self.upper.clone(), self.lower.clone());
        upper.push(s.clone());
        lower.push(present::shorten(&(&s + 1).expand()));
        for own in upper.clone() {
            if let Some(place) = lower.iter().position(|other| (other - &own).vanishes() == Some(true)) {
                lower.remove(place);
                upper.iter().position(|other| *other == own).map(|place| upper.remove(place));
            }
        }
        Some(present::absorb(&(power / s)) * Expr::hypergeometric(&upper, &lower, &self.z))
    }
}

pub fn of_hypergeometric(problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let (call, factor) = f.split_factors(|factor| Shape::of(factor, x).has(Shape::SPECIAL));
    let ([upper, lower], z) = call.as_hypergeometric()?;
    if upper.iter().chain(lower).any(|parameter| parameter.contains(x)) {
        return None;
    }
    let series = Series { factor, upper: upper.to_vec(), lower: lower.to_vec(), z: z.clone() };
    series.forms().iter().find_map(|form| form.integral(x))
}
