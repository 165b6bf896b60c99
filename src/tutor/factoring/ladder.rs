//! Sees a sum as a polynomial in one unknown, which may be a power, a product or a bracket.

use super::Numbers;
use crate::expr::Expr;
use crate::number::Rational;
use crate::sorting::Arrange;
use crate::tutor::written::{Sum, Term};

/// The sum of `coefficients[k] * unknown^(n - k) * partner^k`. The partner is 1 unless the sum is
/// homogeneous, as `x^2 + 3*x*y + 2*y^2` is.
pub struct Ladder {
    pub unknown: Term,
    pub partner: Term,
    pub coefficients: Vec<Expr>,
}

impl Ladder {
    /// With the largest possible unknown: `x^2` for `x^4 + x^2 - 2`.
    pub fn of(sum: &Sum, numbers: Numbers) -> Option<Self> {
        let finest = Self::finest(sum, numbers)?;
        let is_stride = |stride: &usize| {
            finest.coefficients.iter().enumerate().all(|(k, coefficient)| k % stride == 0 || coefficient.is_zero())
        };
        let stride = (1..finest.coefficients.len()).rev().find(is_stride)?;
        Some(Self {
            unknown: finest.unknown.pow(stride as i64),
            partner: finest.partner.pow(stride as i64),
            coefficients: finest.coefficients.into_iter().step_by(stride).collect(),
        })
    }

    /// With the smallest possible unknown.
    pub fn finest(sum: &Sum, numbers: Numbers) -> Option<Self> {
        let split = |term: &Term| match numbers {
            Numbers::Rational => (Expr::from(term.coefficient.clone()), term.shape()),
            Numbers::Real => term.split_constant(),
        };
        let terms: Vec<(Expr, Term)> = sum.terms.iter().map(split).collect();
        let shapes = || terms.iter().map(|(_, shape)| shape);
        // The ends of the ladder share no base, and every other term holds the bases of both.
        let mut ends = shapes().flat_map(|top| shapes().map(move |bottom| (top, bottom))).filter(|(top, bottom)| {
            !top.is_one()
                && top.degree() >= bottom.degree()
                && top.powers.iter().all(|power| bottom.exponent_of(&power.base) == 0)
        });
        ends.find_map(|(top, bottom)| {
            let roots = |degree| Some((degree, top.root(degree)?, bottom.root(degree)?));
            let (degree, unknown, partner) = (1..=top.powers[0].exponent).rev().find_map(roots)?;
            let mut ladder = Self { unknown, partner, coefficients: vec![Expr::zero(); degree as usize + 1] };
            for (coefficient, shape) in &terms {
                let first = &ladder.unknown.powers[0];
                let place = usize::try_from(degree - shape.exponent_of(&first.base) / first.exponent).ok()?;
                ladder.rung(degree as usize, place).is_like(shape).then_some(())?;
                ladder.coefficients[place] = &ladder.coefficients[place] + coefficient;
            }
            (!ladder.coefficients[0].is_zero() && !ladder.coefficients[degree as usize].is_zero()).then_some(ladder)
        })
    }

    fn rung(&self, degree: usize, place: usize) -> Term {
        self.unknown.pow((degree - place) as i64).times(&self.partner.pow(place as i64))
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn rational_coefficients(&self) -> Option<Vec<Rational>> {
        self.coefficients.iter().map(|coefficient| coefficient.as_number().cloned()).collect()
    }

    /// The polynomial in the same unknown with these coefficients, by falling powers.
    pub fn polynomial<C: Clone + Into<Expr>>(&self, coefficients: &[C]) -> Sum {
        let terms = coefficients.iter().enumerate().flat_map(|(place, coefficient)| {
            let rung = self.rung(coefficients.len() - 1, place);
            let mut parts = Sum::from(&coefficient.clone().into().expand()).terms;
            parts.arrange_by_key(|part| !part.powers.is_empty());
            parts.into_iter().map(move |part| part.times(&rung))
        });
        Sum::new(terms)
    }

    /// The factor that `root` gives, as a bracket.
    pub fn minus(&self, root: &Expr) -> Term {
        self.polynomial(&[Expr::one(), -root]).into()
    }

    /// The same without a fraction: `2*x - 1` for the root 1/2.
    pub fn whole_factor(&self, root: &Rational) -> Term {
        self.polynomial(&[root.denom(), -root.numer()]).into()
    }

    /// What the roots are values of.
    pub fn variable(&self) -> Sum {
        self.unknown.over(&self.partner).into()
    }
}
