//! The points of the line under the curve, with their conjugates.

use crate::differential::{View, X};
use crate::expr::Expr;
use crate::poly::field::{Fraction, Poly, linear};

pub enum Place {
    Finite {
        /// Monic and irreducible.
        p: Poly,
        root: Fraction,
        /// The variable that stands for the root, unless `p` is linear.
        variable: usize,
    },
    Infinity,
}

impl Place {
    /// The roots of the denominators.
    pub fn poles_of(view: &mut View, values: &[Fraction]) -> Vec<Self> {
        let (below, constants) = (linear::over_common_denominator(values).1, view.constant_roots());
        let place = |(p, _): (Poly, usize)| {
            // The root stands for itself in no answer.
            let (p, variable) = (p.monic(), view.normal.add_variable(Expr::zero()));
            let root = if p.degree() == 1 { -p.coefficient(0) } else { Fraction::root(variable, &p) };
            Self::Finite { p, root, variable }
        };
        Poly::from_sparse(&below, X, &constants).factor(&constants).into_iter().map(place).collect()
    }

    /// A rational function with a simple zero here.
    pub fn parameter(&self) -> Fraction {
        match self {
            Self::Finite { p, .. } => p.to_fraction(X),
            Self::Infinity => Fraction::ONE / Fraction::variable(X),
        }
    }

    /// Of a rational function; 0 where it has no pole.
    pub fn pole_order(&self, f: &Fraction) -> u64 {
        match self {
            Self::Finite { p, .. } => {
                std::iter::successors(f.split(X).1.div_exact(p), |rest| rest.div_exact(p)).count() as u64
            }
            Self::Infinity => f.numerator().degree(X).saturating_sub(f.denominator().degree(X)),
        }
    }

    /// The values of rational functions that have no pole here.
    pub fn values(&self, all: &[Fraction]) -> Option<Vec<Fraction>> {
        let value = |f: &Fraction| {
            let (above, below) = f.split(X);
            match self {
                Self::Finite { root, .. } => Some(above.evaluate(root) * below.evaluate(root).recip()?),
                Self::Infinity => {
                    (above.degree() <= below.degree()).then(|| above.coefficient(below.degree()) / below.leading())
                }
            }
        };
        all.iter().map(value).collect()
    }

    /// A polynomial with this value.
    pub fn lift(&self, value: &Fraction) -> Poly {
        match self {
            Self::Finite { variable, .. } => Poly::from_fraction(value, *variable).unwrap_or_default(),
            Self::Infinity => value.clone().into(),
        }
    }

    pub fn degree(&self) -> usize {
        match self {
            Self::Finite { p, .. } => p.degree(),
            Self::Infinity => 1,
        }
    }
}
