//! Loose roots: algebraic constants that are computed with as free variables, so that no
//! denominator is rationalised. Their relations are used when a result is written.

use super::View;
use super::view::Radical;
use crate::expr::{Expr, Normal, compact};
use crate::poly::field::{Fraction, Poly};

impl View {
    /// A constant whose power of this degree is `radicand`, which only `with_relations` knows.
    pub fn add_loose_root(&mut self, value: Expr, radicand: &Fraction, degree: usize) -> Fraction {
        let known = self.loose_roots.iter().find(|root| self.value(root.variable) == value);
        Fraction::variable(known.map(|root| root.variable).unwrap_or_else(|| {
            let variable = self.normal.add_variable(value);
            self.loose_roots.push(Radical { radicand: radicand.clone(), degree, variable });
            variable
        }))
    }

    /// `f` with the high powers of the loose roots worked out, factor by factor.
    pub fn with_relations(&self, f: &Fraction) -> Fraction {
        self.loose_roots.iter().rev().fold(f.clone(), |f, Radical { radicand, degree, variable }| {
            if f.numerator().degree(*variable).max(f.denominator().degree(*variable)) < *degree as u64 {
                return f;
            }
            let relation = Poly::monomial(Fraction::ONE, *degree) - Poly::from(radicand.clone());
            let lowered = |p: &Fraction| Some((Poly::from_fraction(p, *variable)? % &relation).to_fraction(*variable));
            let power = |(factor, power): &(Fraction, i64)| match factor.size() {
                2 => lowered(&factor.power(power.unsigned_abs()))?.pow(power.signum()),
                _ => lowered(factor)?.pow(*power),
            };
            let (content, factors) = Normal::factors(&f);
            let powers = factors.iter().map(power).collect::<Option<Vec<_>>>();
            powers.map_or(f, |powers| Fraction::product(powers) * Fraction::from(content))
        })
    }

    /// A short formula for a constant.
    pub fn constant(&self, f: &Fraction) -> Expr {
        let formula = self.compact(&self.with_relations(f));
        let has_roots = self.loose_roots.iter().any(|root| f.contains(root.variable));
        let rationalised = has_roots.then(|| View::of(&formula, &self.x)).flatten();
        compact::smallest([formula].into_iter().chain(rationalised.map(|(view, value)| view.compact(&value))))
    }
}
