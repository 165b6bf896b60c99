//! The curve of a product of radicals.

use super::{Power, Reduced, View, X};
use crate::expr::Expr;
use crate::expr::compact;
use crate::number::gcd_words;
use crate::poly::field::{Fraction, Poly, Roots};

const MOST_DEGREE: usize = 720;

/// `y^degree = radicand`, where no factor of the radicand is a power of that degree, and the
/// equation is irreducible.
pub struct Curve {
    pub degree: usize,
    pub radicand: Poly,
    /// Irreducible and free of denominators, with their multiplicities.
    pub factors: Vec<(Poly, usize)>,
    pub y: Expr,
    /// `y^degree` over the radicand: 1, in a form that trades one spelling for the other.
    unit: Option<Expr>,
    /// The constants over which the factors are irreducible.
    pub roots: Roots,
}

impl Curve {
    /// The curve, and the rational function `r`, such that `monomial = r/y`.
    pub fn through(view: &mut View, monomial: &Fraction) -> Option<(Self, Fraction)> {
        let all: usize = view
            .radicals
            .iter()
            .filter(|radical| monomial.roots().binds(radical.variable))
            .map(|radical| radical.degree)
            .product();
        let mut powers = (1..=all.min(MOST_DEGREE))
            .filter(|degree| all.is_multiple_of(*degree))
            .map(|degree| (degree, monomial.power(degree as u64)));
        let (degree, power) = powers.find(|(_, power)| view.is_rational(power))?;
        Self::new(view, degree, &power.recip()?, &view.plain(monomial).recip())
    }

    /// The curve of `z^degree = power`, and the rational function `r` such that `1/z = r/y`.
    pub fn new(view: &mut View, degree: usize, power: &Fraction, z: &Expr) -> Option<(Self, Fraction)> {
        let (above, below) = power.split(X);
        let roots = power.roots();
        let signed = |p: &Poly, sign: i64| {
            p.factor(&roots).into_iter().map(move |(factor, order)| (factor, sign * order as i64))
        };
        let (mut whole, mut factors) = (Fraction::ONE, Vec::new());
        for (factor, order) in signed(&above, 1).chain(signed(&below, -1)) {
            let factor = Poly::from_sparse(&factor.cleared(X).0, X, &roots);
            whole *= factor.to_fraction(X).pow(order.div_euclid(degree as i64))?;
            factors.extend(Some((factor, order.rem_euclid(degree as i64) as usize)).filter(|factor| factor.1 > 0));
        }
        let y = compact::absorb(&(z / view.compact(&whole)));
        let common = factors.iter().fold(degree as u64, |common, factor| gcd_words(common, factor.1 as u64)) as usize;
        factors.iter_mut().for_each(|factor| factor.1 /= common);
        let product = factors.iter().fold(Poly::one(), |product, (factor, order)| product * factor.pow(*order));
        // A reducible equation fixes a power of `y` only up to a factor that is constant on intervals.
        let constant = match common {
            1 => power / (whole.power(degree as u64) * product.to_fraction(X)),
            _ => {
                let value = y.powi((degree / common) as i64) / view.polynomial(&product, X);
                Fraction::variable(view.normal.add_variable(compact::absorb(&value)))
            }
        };
        let (degree, radicand) = (degree / common, product.scale(&constant));
        let unit =
            (common == 1).then(|| y.powi(degree as i64) / view.polynomial(&radicand, X)).filter(|unit| !unit.is_one());
        Some((Self { degree, radicand, factors, y, unit, roots }, whole.recip()?))
    }

    /// Those of `1/y`.
    pub fn powers(&self) -> Vec<Power> {
        let exponent = |order: usize| Fraction::from(-(order as i64)) / Fraction::from(self.degree as i64);
        self.factors.iter().map(|(base, order)| Power { base: base.clone(), exponent: exponent(*order) }).collect()
    }

    /// Hermite's reduction of `r/y`.
    pub fn reduce(&self, r: &Fraction) -> Option<Reduced> {
        Reduced::of(r, &self.powers(), &self.roots)
    }

    /// `r*y^power` as a short formula.
    pub fn times(&self, view: &View, r: &Fraction, power: i64) -> Expr {
        self.scaled(&view.compact(r), power)
    }

    pub fn scaled(&self, factor: &Expr, power: i64) -> Expr {
        let plain = factor * self.y.powi(power);
        let traded = self.unit.iter().flat_map(|unit| [1, -1, 2, -2].map(|power| &plain * unit.powi(power)));
        compact::absorb(&compact::smallest([plain.clone()].into_iter().chain(traded)))
    }
}
