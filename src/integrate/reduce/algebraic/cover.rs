//! The substitution `u = p(x)/q(x)^r`, under which a curve covers the line.
//!
//! Then `v = u^n` is a product of powers of the factors of the radicand, of `x`, and of linear
//! factors of the numerator, and the differential vanishes at the critical points of `v`. The
//! exponents are tried against that test, with numbers for the parameters.

use crate::budget;
use crate::differential::{Curve, View, X};
use crate::expr::Expr;
use crate::integrate::present;
use crate::integrate::reduce::rational;
use crate::number::gcd_words;
use crate::poly::field::{Fraction, Poly, linear};
use crate::sorting::Arrange;

const MOST_FACTORS: usize = 6;
/// The most powers of a factor that `p` may have.
const MOST_MULTIPLICITY: i64 = 4;

/// The integral of `r/y`, which must have only simple poles.
pub fn integrate(view: &mut View, r: &Fraction, curve: &Curve) -> Option<Expr> {
    let (above, below) = r.split(X);
    let mut factors: Vec<(Poly, i64)> = curve.factors.iter().map(|(p, order)| (p.clone(), *order as i64)).collect();
    let linear = above.factor(&curve.roots).into_iter().map(|factor| factor.0).filter(|p| p.degree() == 1);
    for p in [Poly::identity()].into_iter().chain(linear) {
        if factors.len() < MOST_FACTORS
            && factors.iter().all(|known| known.0.monic() != p)
            && (&below % &p) != Poly::ZERO
        {
            factors.push((p, 0));
        }
    }
    let test = CriticalPoints::new(&factors, &(above * &below));
    let n = curve.degree as i64;
    let mut candidates: Vec<(i64, Vec<i64>)> = Vec::new();
    for power in (1..=n / 2).filter(|power| gcd_words(*power as u64, n as u64) == 1 && factors.len() <= MOST_FACTORS) {
        let found = exponents(&factors, n, power, below.degree() as i64).into_iter();
        candidates.extend(found.filter(|exponents| test.passes(exponents)).map(|exponents| (power, exponents)));
    }
    candidates.arrange_by_key(|(_, exponents)| -degree(&factors, exponents));
    candidates.iter().find_map(|(power, exponents)| {
        let powers = factors.iter().zip(exponents);
        let v = Fraction::product(powers.clone().filter_map(|((p, _), exponent)| p.to_fraction(X).pow(*exponent)));
        let whole = |((p, order), exponent): (&(Poly, i64), &i64)| p.to_fraction(X).pow((exponent + power * order) / n);
        substitute(view, r, curve, &v, (&Fraction::product(powers.filter_map(whole)), *power))
    })
}

/// The exponents in `v`, for `u = p/y^power`, with which the degree of `v` suits that of the poles.
fn exponents(factors: &[(Poly, i64)], n: i64, power: i64, poles: i64) -> Vec<Vec<i64>> {
    let mut found = vec![Vec::new()];
    for (_, order) in factors {
        let own = (-MOST_MULTIPLICITY..=MOST_MULTIPLICITY).map(|whole| whole * n - power * order % n);
        let longer =
            |start: &Vec<i64>| own.clone().map(|exponent| [&start[..], &[exponent]].concat()).collect::<Vec<_>>();
        found = found.iter().flat_map(longer).filter(|own| size(factors, own) <= poles + n).collect();
        budget::spend(found.len() as u64);
    }
    // Where `v` is finite at infinity, a pole may hide there.
    let is_balanced = |own: &[i64]| factors.iter().zip(own).map(|(p, e)| p.0.degree() as i64 * e).sum::<i64>() == 0;
    found.retain(|own| poles > 0 && poles % degree(factors, own) == 0 || is_balanced(own));
    found
}

fn size(factors: &[(Poly, i64)], exponents: &[i64]) -> i64 {
    let side =
        |sign: i64| factors.iter().zip(exponents).map(|(p, e)| p.0.degree() as i64 * (sign * e).max(0)).sum::<i64>();
    side(1).max(side(-1))
}

fn degree(factors: &[(Poly, i64)], exponents: &[i64]) -> i64 {
    size(factors, exponents).max(1)
}

/// The factors and the polynomial that must vanish at the critical points, with numbers for the parameters.
struct CriticalPoints {
    factors: Vec<Poly>,
    allowed: Poly,
}

impl CriticalPoints {
    fn new(factors: &[(Poly, i64)], allowed: &Poly) -> Self {
        let numerical = |p: &Poly| {
            p.map(|coefficient| {
                let parameters = coefficient.variables().into_iter().filter(|own| !coefficient.roots().binds(*own));
                let value = |variable: usize| Fraction::from(7 + 4 * (variable * variable) as i64);
                let image =
                    parameters.rev().try_fold(coefficient.clone(), |image, own| image.substitute(own, &value(own)));
                image.unwrap_or(Fraction::ZERO)
            })
        };
        Self { factors: factors.iter().map(|factor| numerical(&factor.0)).collect(), allowed: numerical(allowed) }
    }

    fn passes(&self, exponents: &[i64]) -> bool {
        let (mut critical, mut all) = (Poly::ZERO, Poly::one());
        for (p, exponent) in self.factors.iter().zip(exponents).filter(|(_, exponent)| **exponent != 0) {
            critical = critical * p + (p.derivative() * &all).scale(&Fraction::from(*exponent));
            all = all * p;
        }
        !critical.is_zero() && (&self.allowed % &critical).is_zero()
    }
}

/// With `u = p/y^power`, whose power `n` is a constant times `v`.
fn substitute(
    view: &mut View,
    r: &Fraction,
    curve: &Curve,
    v: &Fraction,
    (p, power): (&Fraction, i64),
) -> Option<Expr> {
    let (n, q) = (curve.degree as i64, curve.radicand.to_fraction(X));
    let scale = p.pow(n)? / (q.pow(power)? * v);
    // `1/y` is `u^k` times a fraction, where `k*power` is 1 modulo `n`.
    let k = (1..n).find(|k| k * power % n == 1)?;
    let cofactor = q.pow(k * power / n)? / p.pow(k)?;
    let in_v = as_function_of(view, &(r * cofactor * v / v.derive([(X, &Fraction::ONE)])), v)?;
    let u = Fraction::variable(X);
    let integrand = in_v.substitute(X, &(u.pow(n)? / scale))? * u.pow(k - 1)? * Fraction::from(n);
    let turned = -integrand.substitute(X, &u.recip()?)? / u.power(2);
    let ways = [(curve.times(view, p, -power), integrand), (curve.times(view, &p.recip()?, power), turned)];
    let integral = |(value, integrand)| view.with_variable(value, |view| rational::integrate(view, &integrand, &[]));
    Some(present::smallest(ways.map(integral).into_iter().collect::<Option<Vec<_>>>()?))
}

/// The fraction `h` with `g = h(v)`.
fn as_function_of(view: &View, g: &Fraction, v: &Fraction) -> Option<Fraction> {
    let sides = |f: &Fraction| <[Poly; 2]>::from(f.split(X));
    let degree = |sides: &[Poly; 2]| sides[0].degree().max(sides[1].degree());
    let (own, [above, below]) = (sides(g), sides(v));
    let inner = above.degree().max(below.degree());
    let outer = degree(&own).is_multiple_of(inner).then(|| degree(&own) / inner)?;
    let basis: Vec<Fraction> = (0..=outer).map(|k| (above.pow(k) * below.pow(outer - k)).to_fraction(X)).collect();
    let in_basis = |side: &Poly| linear::combination(&side.to_fraction(X), &basis, |variable| !view.varies(variable));
    Some(Poly::new(in_basis(&own[0])?).to_fraction(X) / Poly::new(in_basis(&own[1])?).to_fraction(X))
}
