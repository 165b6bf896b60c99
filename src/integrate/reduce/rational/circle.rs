//! Logarithms whose roots are spaced on a circle: those of `t^n - c` and of its factors.

use std::f64::consts::PI;

use num_complex::Complex64 as Complex;

use super::{formal_root, looks_positive};
use crate::differential::View;
use crate::expr::Expr;
use crate::integrate::present;
use crate::poly::field::{Fraction, Poly};

/// How many times its degree the order of a cyclotomic polynomial may be.
const MOST_ORDER_RATIO: usize = 4;

pub fn logarithms(view: &View, p: &Poly, residue: &Poly, centre: &Fraction, t: usize) -> Option<Expr> {
    let shift = Poly::new(vec![centre.clone(), Fraction::ONE]);
    let p = p.compose(&shift).monic();
    let (order, power) = least_constant_power(&p)?;
    let is_positive = looks_positive(view, &power);
    let size = if is_positive { power } else { -power };
    let radius = formal_root(view, &size, order);
    let residue: Vec<(usize, Expr)> =
        residue.compose(&shift).terms().map(|(k, c)| (k, view.compact(c) * radius.powi(k as i64))).collect();
    // Scaling by the radius's denominator keeps fractions out of the logarithms.
    let scale = radius.split_factors(|factor| factor.exponent().looks_negative()).0.recip();
    let (u, r) = (present::shorten(&(view.compact(&(Fraction::variable(t) - centre)) * &scale)), &radius * scale);
    let half_turns = (0..=order).filter(|k| (k % 2 == 0) == is_positive).filter(|k| is_root(&p, &size, *k, order));
    let terms = half_turns.map(|k| {
        let angle = |multiple: usize| Expr::pi() * Expr::ratio((k * multiple) as i64, order as i64);
        let part = |wave: fn(&Expr) -> Expr| {
            present::shorten(&Expr::sum(residue.iter().map(|(j, c)| c * wave(&angle(*j)))).expand())
        };
        let foot = &r * angle(1).cos();
        if k % order == 0 {
            return part(Expr::cos) * (&u - foot).log();
        }
        let distance = u.powi(2) - 2 * &u * &foot + r.powi(2);
        let slope = present::shorten(&((&u - foot) / (&r * angle(1).sin())));
        part(Expr::cos) * distance.log() - 2 * part(Expr::sin) * slope.atan()
    });
    Some(Expr::sum(terms.collect::<Vec<_>>()))
}

/// The least `n` for which `t^n` is constant modulo the monic `p`, and that constant.
fn least_constant_power(p: &Poly) -> Option<(usize, Fraction)> {
    if p.terms().count() == 2 {
        return Some((p.degree(), -p.coefficient(0)));
    }
    let is_balanced = p.terms().all(|(power, _)| !p.coefficient(p.degree() - power).is_zero());
    if !is_balanced
        || !p.degree().is_multiple_of(2)
        || p.terms().any(|(_, coefficient)| coefficient.as_number().is_none())
    {
        return None;
    }
    let powers = std::iter::successors(Some(Poly::identity()), |power| Some(power * Poly::identity() % p));
    (1..=MOST_ORDER_RATIO * p.degree())
        .zip(powers)
        .find(|(_, power)| power.degree() == 0)
        .map(|(order, power)| (order, power.leading()))
}

/// Whether `p` vanishes at the angle `k*pi/order` on the circle of radius `size^(1/order)`.
fn is_root(p: &Poly, size: &Fraction, k: usize, order: usize) -> bool {
    let Some(size) = size.as_number().filter(|_| p.degree() < order) else {
        return true;
    };
    let point = Complex::from_polar(size.to_f64().powf(1.0 / order as f64), PI * k as f64 / order as f64);
    let terms =
        p.terms().filter_map(|(power, coefficient)| Some(point.powi(power as i32) * coefficient.as_number()?.to_f64()));
    terms.sum::<Complex>().norm() < 1e-9 * point.norm().powi(p.degree() as i32)
}
