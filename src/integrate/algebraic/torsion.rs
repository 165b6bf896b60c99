//! A search for the logarithmic part on a curve `y^n = q(x)` of positive genus.
//!
//! An arc with `m = a/b` has its poles at the zeros of `k*a^n - b^n*q`. So `a/b` is a Padé
//! approximant of a branch of `y` at some poles, to an order that is tried from 1 up.
//! Trager, Integration of Algebraic Functions, 1984, bounds that order; failure here proves nothing.

use super::arc::{Arc, fit};
use super::branches::{self, Branch};
use super::{Curve, Reduced};
use crate::budget;
use crate::expr::Expr;
use crate::integrate::view::{View, X};
use crate::poly::field::{Fraction, Poly, Roots};

const MOST_ORDER: usize = 8;
/// Where the branches are many, each gets fewer orders.
const MOST_ORDER_OF_A_GUESS: usize = 3;
const MOST_DEGREE: usize = 40;
const MOST_TICKS: u64 = 1_500_000;
const MOST_TICKS_OF_A_GUESS: u64 = 400_000;
/// A curve with a higher root has no such logarithms but by a rare accident.
const MOST_ROOT: usize = 6;

pub fn integrate(view: &mut View, reduced: &Reduced, curve: &Curve) -> Option<Expr> {
    if curve.degree > MOST_ROOT {
        return None;
    }
    let by_residues = |view: &mut View| {
        search(view, reduced, curve, &branches::by_residues(reduced, curve), &curve.roots, MOST_ORDER)
    };
    let by_poles = |view: &mut View, roots: &Roots| {
        let branches = branches::by_poles(view, reduced, curve, roots);
        search(view, reduced, curve, &branches, roots, MOST_ORDER_OF_A_GUESS)
    };
    let over_extension = |view: &mut View| {
        branches::splitting_root(view, reduced).and_then(|roots| by_poles(view, &roots.union(&curve.roots)))
    };
    budget::attempt(MOST_TICKS, || (curve.degree == 2).then(|| by_residues(view))?)
        .flatten()
        .or_else(|| budget::attempt(MOST_TICKS_OF_A_GUESS, || by_poles(view, &curve.roots))?)
        .or_else(|| budget::attempt(MOST_TICKS_OF_A_GUESS, || over_extension(view))?)
}

fn search(
    view: &mut View,
    reduced: &Reduced,
    curve: &Curve,
    branches: &[Branch],
    roots: &Roots,
    most_order: usize,
) -> Option<Expr> {
    let (q, rest) = (&curve.radicand, reduced.rest());
    let mut arcs = if curve.degree == 2 { at_infinity(q) } else { asymptote(curve).into_iter().collect() };
    let allowed = reduced.simple.iter().fold(q.clone(), |all, (_, p)| all * p);
    let parts = branch_points(curve, roots);
    (0..=most_order).find_map(|order| {
        let known = arcs.len();
        for branch in branches.iter().filter(|branch| order > 0 && branch.p.degree() * order <= MOST_DEGREE) {
            for arc in approximants(curve, branch, &parts, order)? {
                if !arcs.contains(&arc) && has_poles_within(&arc, q, curve.degree, &allowed) {
                    arcs.push(arc);
                }
            }
        }
        (order == 0 || arcs.len() > known).then(|| fit(view, curve, &rest, &arcs))?
    })
}

/// The sets of branch points that may take part in a divisor: none, one factor, or for a higher root all but one.
fn branch_points(curve: &Curve, roots: &Roots) -> Vec<Poly> {
    let factors: Vec<Poly> = curve.radicand.factor(roots).into_iter().map(|factor| factor.0).collect();
    let all = factors.iter().fold(Poly::one(), |all, factor| all * factor);
    let others = factors.iter().map(|factor| &all / factor).chain([all.clone()]).filter(|_| curve.degree > 2);
    [Poly::one()].into_iter().chain(factors.iter().cloned()).chain(others).collect()
}

/// The rational functions `m` of low degree with `k*m^n = q` modulo `p^order`.
fn approximants(curve: &Curve, branch: &Branch, parts: &[Poly], order: usize) -> Option<Vec<Arc>> {
    let (Branch { k, p, root }, n) = (branch, curve.degree);
    let (modulus, power) = (p.pow(order), curve.radicand.scale(&(Fraction::ONE / k)));
    let mut root = root.clone();
    for _ in 0..order.next_power_of_two().ilog2() {
        let quotient = power.div_modulo(&root.pow(n - 1), &modulus)?;
        root =
            (root.scale(&Fraction::from(n as i64 - 1)) + quotient).scale(&(Fraction::ONE / Fraction::from(n as i64)));
    }
    let mut arcs = Vec::new();
    for part in parts {
        let (mut a, mut b) = ((modulus.clone(), Poly::ZERO), (root.div_modulo(part, &modulus)?, Poly::one()));
        while !b.0.is_zero() {
            let (above, below) = (&b.0 * part, &b.1);
            let scale = (above.leading() / below.leading()).power(n as u64);
            arcs.push(Arc { k: k * scale, m: above.monic().to_fraction(X) / below.monic().to_fraction(X) });
            let (quotient, remainder) = a.0.divide(&b.0);
            (b, a) = ((remainder, a.1 - quotient * &b.1), b);
        }
    }
    Some(arcs)
}

fn has_poles_within(arc: &Arc, q: &Poly, n: usize, allowed: &Poly) -> bool {
    let (a, b) = arc.m.split(X);
    let norm = a.pow(n).scale(&arc.k) - b.pow(n) * q;
    !norm.is_zero() && (allowed % (&norm / norm.gcd(&norm.derivative()))).is_zero()
}

/// The polynomial part of the `n`th root of `q`, made monic.
fn whole_root(q: &Poly, n: usize) -> Poly {
    let (monic, degree) = (q.monic(), q.degree() / n);
    (0..degree).rev().fold(Poly::monomial(Fraction::ONE, degree), |whole, power| {
        let excess = (&monic - whole.pow(n)).coefficient((n - 1) * degree + power);
        whole + Poly::monomial(excess / Fraction::from(n as i64), power)
    })
}

fn asymptote(curve: &Curve) -> Option<Arc> {
    let (q, n) = (&curve.radicand, curve.degree);
    q.degree().is_multiple_of(n).then(|| Arc { k: q.leading(), m: whole_root(q, n).to_fraction(X) })
}

/// Abel's continued fraction of `y`, which ends if the poles at infinity can be met.
fn at_infinity(q: &Poly) -> Vec<Arc> {
    if !q.degree().is_multiple_of(2) {
        return Vec::new();
    }
    let (monic, whole) = (q.monic(), whole_root(q, 2));
    let (mut offset, mut below) = (Poly::ZERO, Poly::one());
    let (mut previous, mut current) = ((Poly::ZERO, Poly::one()), (Poly::one(), Poly::ZERO));
    for _ in 0..MOST_ORDER {
        let quotient = (&offset + &whole) / &below;
        (current, previous) = ((&quotient * &current.0 + previous.0, &quotient * &current.1 + previous.1), current);
        offset = quotient * &below - offset;
        below = (&monic - offset.pow(2)) / below;
        let arc = Arc { k: q.leading(), m: current.0.to_fraction(X) / current.1.to_fraction(X) };
        if below.is_zero() || has_poles_within(&arc, q, 2, q) {
            return vec![arc];
        }
        if q.terms().any(|term| term.1.as_number().is_none()) {
            break;
        }
    }
    Vec::new()
}
