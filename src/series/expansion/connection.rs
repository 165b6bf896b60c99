//! Hypergeometric and Bessel functions at their singular points, by functions that are regular there. The numbers
//! are those of the NIST Digital Library of Mathematical Functions.

use super::auxiliary::{BESSEL_LOGARITHMIC, GAUSS_LOGARITHMIC, KUMMER, factorial, rising};
use crate::budget::{self, Size};
use crate::expr::Expr;
use crate::expr::Function::{self, *};

/// The product of the gammas of `above` over that of `below`, of which a pole makes it zero.
fn gammas(above: &[Expr], below: &[Expr]) -> Expr {
    let [above, below] = [above, below].map(|all| Expr::product(all.iter().map(|own| Gamma.of(&own.expand()))));
    if below.is_undefined() && !above.is_undefined() { Expr::zero() } else { above / below }
}

fn gauss(a: &Expr, b: &Expr, c: Expr, u: &Expr) -> Expr {
    Expr::hypergeometric(&[a.expand(), b.expand()], &[c.expand()], u)
}

/// `elliptic_k(m)` or `elliptic_e(m)` (19.5.1, 19.5.2).
pub fn complete_elliptic(function: Function, m: &Expr) -> Expr {
    let half = Expr::ratio(1, 2);
    Expr::pi() * gauss(&if function == EllipticK { half.clone() } else { -&half }, &half, Expr::one(), m) / 2
}

/// `2F1(a, b; c; u)` near 1 (15.8.1, 15.8.4, 15.8.10).
pub fn gauss_at_one([a, b, c]: [&Expr; 3], u: &Expr) -> Expr {
    let (excess, w) = ((c - a - b).expand(), 1 - u);
    let regular = || gammas(&[c.clone(), excess.clone()], &[c - a, c - b]);
    match excess.as_i64() {
        None => {
            let singular = gammas(&[c.clone(), -&excess], &[a.clone(), b.clone()]) * w.pow(&excess);
            regular() * gauss(a, b, 1 - &excess, &w) + singular * gauss(&(c - a), &(c - b), 1 + &excess, &w)
        }
        Some(..0) => w.pow(&excess) * gauss(&(c - a), &(c - b), c.clone(), u),
        Some(m) => {
            budget::require(Size::SeriesOrder, m.unsigned_abs());
            let term =
                |k| regular() * rising(a, k) * rising(b, k) * w.powi(k) / (factorial(k) * rising(&(1 - &excess), k));
            let shifted = [a + m, b + m, (m + 1).into()];
            let logarithmic = w.log() * gauss(&shifted[0], &shifted[1], shifted[2].clone(), &w)
                + GAUSS_LOGARITHMIC.at(&shifted, w.clone());
            let weight = gammas(std::slice::from_ref(c), &[a.clone(), b.clone(), (m + 1).into()]);
            Expr::sum((0..m).map(term)) - weight * (-&w).powi(m) * logarithmic
        }
    }
}

/// `pFq(upper; lower; u)`, where `u` tends to `sign*oo`.
pub fn hypergeometric_at_infinity(upper: &[Expr], lower: &[Expr], u: &Expr, sign: i64) -> Option<Expr> {
    match (upper, lower) {
        // 13.7.1, 13.2.39
        ([a], [b]) if sign > 0 => {
            let size = gammas(lower, upper) * u.exp() * u.pow(&a.less(b));
            Some(size * KUMMER.at(&[a.clone(), b.clone()], u.recip()))
        }
        ([a], [b]) => Some(u.exp() * Expr::hypergeometric(&[b.less(a)], lower, &u.negate_terms())),
        // 15.8.1, which on the other side would cross the cut.
        ([a, b], [c]) if sign < 0 && a.less(b).is_whole() => {
            let gap = Expr::one().less(u);
            Some(gap.pow(&a.negate_terms()) * gauss(a, &(c - b), c.clone(), &(1 - gap.recip())))
        }
        _ if upper.len() == lower.len() + 1 => {
            let terms = (0..upper.len()).map(|place| solution_at_infinity(upper, lower, place, u));
            Some(Expr::sum(terms)).filter(|form| !form.is_undefined())
        }
        _ => None,
    }
}

/// One term of 16.8.8. There is none if two upper parameters differ by an integer.
fn solution_at_infinity(upper: &[Expr], lower: &[Expr], place: usize, u: &Expr) -> Expr {
    let mut others = upper.to_vec();
    let a = others.remove(place);
    let beyond = |all: &[Expr]| all.iter().map(|own| own.less(&a)).collect::<Vec<_>>();
    let mirrored = |all: &[Expr]| all.iter().map(|own| a.less(own) + 1).collect::<Vec<_>>();
    let weight = gammas(&[&beyond(&others), lower].concat(), &[&others[..], &beyond(lower)].concat());
    let series = Expr::hypergeometric(&[mirrored(lower), vec![a.clone()]].concat(), &mirrored(&others), &u.recip());
    weight * u.negate_terms().pow(&a.negate_terms()) * series
}

/// 10.2.2, 10.2.3, 10.8.1, 10.25.2, 10.27.4, 10.31.1
pub fn bessel_at_zero(function: Function, order: &Expr, u: &Expr) -> Expr {
    let square = u.powi(2) / if matches!(function, BesselI | BesselK) { 4 } else { -4 };
    let power = |exponent: &Expr| u.pow(exponent) / Expr::from(2).pow(exponent);
    let regular =
        |order: &Expr| power(order) * Expr::hypergeometric(&[], &[order + 1], &square) / Gamma.of(&(order + 1));
    let (pi, angle) = (Expr::pi(), Expr::pi() * order);
    match (function, order.as_i64()) {
        (BesselJ | BesselI, _) => regular(order),
        (BesselY, None) => (regular(order) * angle.cos() - regular(&order.negate_terms())) / angle.sin(),
        (_, None) => (regular(&order.negate_terms()) - regular(order)) * pi / (angle.sin() * 2),
        (_, Some(n)) => {
            budget::require(Size::SeriesOrder, n.unsigned_abs());
            let polar =
                Expr::sum((0..n).map(|k| factorial(n - k - 1) / factorial(k) * (-&square).powi(k))) / power(order);
            let logarithmic = (u.log() - Expr::from(2).log()) * regular(order) * 2
                - power(order) * BESSEL_LOGARITHMIC.at(std::slice::from_ref(order), square.clone());
            if function == BesselY { (logarithmic - polar) / pi } else { (polar - logarithmic * (1 - 2 * (n % 2))) / 2 }
        }
    }
}
