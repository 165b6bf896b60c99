//! A search for the logarithmic part on `y^2 = q(x)` of positive genus.
//!
//! A logarithm `atanh(a/(b*y))` has its poles at the zeros of `a^2 - b^2*q`. So `a/b` is a Padé
//! approximant of `y` at the poles with one residue, to an order that is tried from 1 up.
//! Trager, Integration of Algebraic Functions, 1984, bounds that order; failure here proves nothing.

use super::conic::{Arc, fit};
use super::{Curve, Reduced};
use crate::budget;
use crate::expr::Expr;
use crate::integrate::view::{View, X};
use crate::poly::field::{Fraction, Poly};

const MOST_ORDER: usize = 8;
const MOST_DEGREE: usize = 40;
const MOST_TICKS: u64 = 1_500_000;

pub fn integrate(view: &View, reduced: &Reduced, curve: &Curve) -> Option<Expr> {
    if curve.degree != 2 {
        return None;
    }
    let (q, rest) = (&curve.radicand, reduced.rest());
    budget::attempt(MOST_TICKS, || {
        let mut arcs = at_infinity(q);
        let branches = branches(reduced, q);
        let allowed = reduced.simple.iter().fold(q.clone(), |all, (_, p)| all * p);
        (0..=MOST_ORDER).find_map(|order| {
            for (k, p, root) in branches.iter().filter(|branch| order > 0 && branch.1.degree() * order <= MOST_DEGREE) {
                arcs.extend(
                    approximants(q, k, p, root, order)?.into_iter().filter(|arc| has_poles_within(arc, q, &allowed)),
                );
            }
            fit(view, curve, &rest, &arcs)
        })
    })?
}

/// Triples `(k, p, root)` with `k*root^2 = q` modulo `p`: each pole alone, and together with the
/// others whose residues are the same but for the sign.
fn branches(reduced: &Reduced, q: &Poly) -> Vec<(Fraction, Poly, Poly)> {
    let mut found: Vec<(Fraction, Poly, Poly)> = Vec::new();
    for (a, p) in &reduced.simple {
        let Some(root) = a.div_modulo(&p.derivative(), p) else {
            continue;
        };
        let Some(k) = q.div_modulo(&root.pow(2), p).filter(|k| k.degree() == 0).map(|k| k.leading()) else {
            continue;
        };
        let joined = found.iter().rev().find(|known| known.0 == k).and_then(|(_, other, other_root)| {
            Some((k.clone(), other * p, other_root + other * (&root - other_root).div_modulo(other, p)?))
        });
        found.push((k, p.clone(), root));
        found.extend(joined);
    }
    found
}

/// The rational functions `m` of low degree with `k*m^2 = q` modulo `p^order`.
fn approximants(q: &Poly, k: &Fraction, p: &Poly, root: &Poly, order: usize) -> Option<Vec<Arc>> {
    let (modulus, square) = (p.pow(order), q.scale(&(Fraction::ONE / k)));
    let mut root = root.clone();
    for _ in 0..order.next_power_of_two().ilog2() {
        root = (&root + square.div_modulo(&root, &modulus)?).scale(&(Fraction::ONE / Fraction::from(2)));
    }
    // A branch point may take part in the divisor, once.
    let mut arcs = Vec::new();
    let factors = q.factor(&q.roots()).into_iter().map(|factor| factor.0);
    for part in [Poly::one()].into_iter().chain(factors) {
        let (mut a, mut b) = ((modulus.clone(), Poly::ZERO), (root.div_modulo(&part, &modulus)?, Poly::one()));
        while !b.0.is_zero() {
            arcs.push(Arc { k: k.clone(), m: (&b.0 * &part).to_fraction(X) / b.1.to_fraction(X) });
            let (quotient, remainder) = a.0.divide(&b.0);
            (b, a) = ((remainder, a.1 - quotient * &b.1), b);
        }
    }
    Some(arcs)
}

fn has_poles_within(arc: &Arc, q: &Poly, allowed: &Poly) -> bool {
    let (a, b) = arc.m.split(X);
    let norm = a.pow(2).scale(&arc.k) - b.pow(2) * q;
    !norm.is_zero() && (allowed % (&norm / norm.gcd(&norm.derivative()))).is_zero()
}

/// Abel's continued fraction of `y`, which ends if the poles at infinity can be met.
fn at_infinity(q: &Poly) -> Vec<Arc> {
    if !q.degree().is_multiple_of(2) {
        return Vec::new();
    }
    let (monic, half) = (q.monic(), q.degree() / 2);
    let mut whole = Poly::monomial(Fraction::ONE, half);
    for power in (0..half).rev() {
        whole += Poly::monomial((&monic - whole.pow(2)).coefficient(half + power) / Fraction::from(2), power);
    }
    let (mut offset, mut below) = (Poly::ZERO, Poly::one());
    let (mut previous, mut current) = ((Poly::ZERO, Poly::one()), (Poly::one(), Poly::ZERO));
    for _ in 0..MOST_ORDER {
        let quotient = (&offset + &whole) / &below;
        (current, previous) = ((&quotient * &current.0 + previous.0, &quotient * &current.1 + previous.1), current);
        offset = quotient * &below - offset;
        below = (&monic - offset.pow(2)) / below;
        let arc = Arc { k: q.leading(), m: current.0.to_fraction(X) / current.1.to_fraction(X) };
        if below.is_zero() || has_poles_within(&arc, q, q) {
            return vec![arc];
        }
        if q.terms().any(|term| term.1.as_number().is_none()) {
            break;
        }
    }
    Vec::new()
}
