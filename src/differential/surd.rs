//! Roots of constants for use in answers. Any root will do, so they are taken factor by factor.

use super::View;
use crate::expr::compact;
use crate::expr::{Expr, Normal};
use crate::number::Rational;
use crate::poly::field::Fraction;
use crate::sorting::Arrange;

/// The rational content, and the factors, each turned so that it looks positive.
fn turned_factors(view: &View, value: &Fraction) -> (Rational, Vec<(Fraction, i64)>) {
    let (mut content, mut factors) = Normal::factors(value);
    for (factor, power) in &mut factors {
        let formula = view.plain(factor);
        let signs = formula.signs();
        if signs.is_nonpositive() || (!signs.is_nonnegative() && formula.looks_negative()) {
            *factor = -&*factor;
            content *= Rational::from(-1).pow(*power);
        }
    }
    (content, factors)
}

/// The sign of a constant where that is known, and else the sign that its form suggests when the
/// parameters are positive. It chooses between two answers that are both right.
pub fn looks_positive(view: &View, value: &Fraction) -> bool {
    turned_factors(view, value).0.is_positive()
}

/// A root of this degree of a value that looks positive.
pub fn formal_root(view: &View, value: &Fraction, degree: usize) -> Expr {
    let (content, mut factors) = turned_factors(view, value);
    let root = |base: Expr, power| base.pow(&Expr::ratio(power, degree as i64));
    factors.arrange_by_key(|(factor, power)| (factor.size() > 2, *power));
    // Brackets with the same exponent share a root, as those of `a^3 - b^3` do.
    let groups = factors.chunk_by(|a, b| a.1 == b.1 && a.0.size() > 2 && b.0.size() > 2);
    let roots = groups.map(|group| {
        root(view.compact(&Fraction::product(group.iter().map(|factor| factor.0.clone()))).distribute(), group[0].1)
    });
    Expr::product(roots.chain([root(content.into(), 1)]).collect::<Vec<_>>())
}

/// A square root, as `outside*sqrt(inside)`.
pub struct Surd {
    outside: Fraction,
    inside: Fraction,
    radical: Expr,
}

impl Surd {
    /// The value must not be zero.
    pub fn new(view: &View, value: &Fraction) -> Self {
        let (content, factors) = turned_factors(view, value);
        let number = Expr::from(content.abs()).sqrt();
        let half = |(factor, power): &(Fraction, i64)| factor.pow(power.div_euclid(2)).unwrap_or(Fraction::ONE);
        let outside = Fraction::product(factors.iter().map(half)) * Fraction::from(number.coefficient());
        let inside = value / (&outside * &outside);
        let whole = view.compact(&inside);
        let radical = match whole.coefficient().abs() {
            size if whole.symbolic_factors().iter().any(Expr::is_sum) => {
                let rest = &whole / Expr::from(size.clone());
                Expr::from(size).sqrt() * compact::smallest([rest.distribute(), rest]).sqrt()
            }
            _ => whole.sqrt(),
        };
        Self { outside, inside, radical }
    }

    pub fn times(&self, view: &View, factor: &Fraction) -> Expr {
        let factor = factor * &self.outside;
        let below = || view.compact(&(&factor * &self.inside)) / &self.radical;
        compact::absorb(&compact::smallest(
            [view.compact(&factor) * &self.radical].into_iter().chain((!self.inside.is_one()).then(below)),
        ))
    }

    /// `factor` over the root.
    pub fn under(&self, view: &View, factor: &Fraction) -> Expr {
        self.times(view, &(factor / (&self.outside * &self.outside * &self.inside)))
    }

    /// The root, as a multiple of a loose one.
    pub fn adjoin_loosely(&self, view: &mut View) -> Fraction {
        if self.inside.is_one() {
            return self.outside.clone();
        }
        view.add_loose_root(self.radical.clone(), &self.inside, 2) * &self.outside
    }

    /// The root, in the field of `view`, which this may extend.
    pub fn adjoin(&self, view: &mut View) -> Option<Fraction> {
        Some(view.normal.fraction(&self.radical)? * &self.outside)
    }
}
