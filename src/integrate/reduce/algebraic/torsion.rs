//! A search for the logarithmic part on a curve `y^n = q(x)` of positive genus.
//!
//! An arc with `m = a/b` has its poles at the zeros of `k*a^n - b^n*q`. So `a/b` is a Padé
//! approximant of a branch of `y` at some poles, to an order that is tried from 1 up.
//! Trager, Integration of Algebraic Functions, 1984, bounds that order; failure here proves nothing.

use super::arc::{Arc, fit};
use super::branches::{self, Branch};
use super::{Curve, Reduced};
use crate::budget;
use crate::differential::{View, X};
use crate::expr::Expr;
use crate::poly::field::{Fraction, Poly, Roots};
use crate::sorting::Arrange;

const MOST_ORDER: usize = 8;
/// Where the branches are many, each gets fewer orders.
const MOST_ORDER_OF_A_GUESS: usize = 3;
const MOST_STRAYS: usize = 2;
const MOST_DEGREE: usize = 40;
const MOST_TICKS: u64 = 1_500_000;
const MOST_TICKS_OF_A_GUESS: u64 = 400_000;
/// A curve with a higher root has no such logarithms but by a rare accident.
const MOST_ROOT: usize = 6;

pub fn integrate(view: &mut View, reduced: &Reduced, curve: &Curve) -> Option<Expr> {
    if curve.degree > MOST_ROOT {
        return None;
    }
    let poles: Vec<Poly> = reduced.simple.iter().map(|(_, p)| p.clone()).collect();
    let rest = reduced.rest();
    let by_residues = |view: &mut View| {
        search(view, &rest, curve, &branches::by_residues(reduced, curve), &poles, &curve.roots, MOST_ORDER)
    };
    let guess = |view: &mut View, roots: Roots| {
        let mut poles: Vec<Poly> = poles.iter().flat_map(|p| p.factor(&roots)).map(|factor| factor.0).collect();
        let branches = branches::by_poles(view, &poles, curve, &roots);
        search(view, &rest, curve, &branches, &poles, &roots, MOST_ORDER_OF_A_GUESS).or_else(|| {
            poles.extend(Some(stray_poles(curve, &branches, &poles, &roots)).filter(|strays| !strays.is_empty())?);
            let branches = branches::by_poles(view, &poles, curve, &roots);
            search(view, &rest, curve, &branches, &poles, &roots, MOST_ORDER_OF_A_GUESS)
        })
    };
    let over_extension = |view: &mut View| {
        branches::splitting_root(view, &poles, curve).and_then(|roots| guess(view, roots.union(&curve.roots)))
    };
    budget::attempt(MOST_TICKS, || (curve.degree == 2).then(|| by_residues(view))?)
        .flatten()
        .or_else(|| budget::attempt(MOST_TICKS_OF_A_GUESS, || guess(view, curve.roots.clone()))?)
        .or_else(|| budget::attempt(MOST_TICKS_OF_A_GUESS, || over_extension(view))?)
}

/// The one further pole that a simplest arc may have. Other arcs may cancel it.
fn stray_poles(curve: &Curve, branches: &[Branch], poles: &[Poly], roots: &Roots) -> Vec<Poly> {
    let allowed = poles.iter().fold(curve.radicand.clone(), |all, p| all * p);
    let (mut strays, parts) = (Vec::new(), branch_points(curve, roots));
    for arc in branches.iter().filter_map(|branch| approximants(curve, branch, &parts, 1)).flatten() {
        let stray = poles_beyond(&arc, &curve.radicand, curve.degree, &allowed)
            .filter(|stray| stray.degree() == 1 && !strays.contains(stray));
        strays.extend(stray);
    }
    strays.arrange_by_key(|stray| stray.coefficient(0).size());
    strays.truncate(MOST_STRAYS);
    strays
}

fn search(
    view: &mut View,
    rest: &Fraction,
    curve: &Curve,
    branches: &[Branch],
    poles: &[Poly],
    roots: &Roots,
    most_order: usize,
) -> Option<Expr> {
    let q = &curve.radicand;
    let mut arcs = if curve.degree == 2 { at_infinity(q) } else { asymptote(curve).into_iter().collect() };
    let allowed = poles.iter().fold(q.clone(), |all, p| all * p);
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
        (order == 0 || arcs.len() > known).then(|| fit(view, curve, rest, &arcs))?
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

/// The monic polynomial of the poles of `arc` that are not roots of `allowed`.
fn poles_beyond(arc: &Arc, q: &Poly, n: usize, allowed: &Poly) -> Option<Poly> {
    let (a, b) = arc.m.split(X);
    let norm = Some(a.pow(n).scale(&arc.k) - b.pow(n) * q).filter(|norm| !norm.is_zero())?;
    let poles = &norm / norm.gcd(&norm.derivative());
    Some((&poles / poles.gcd(allowed)).monic())
}

fn has_poles_within(arc: &Arc, q: &Poly, n: usize, allowed: &Poly) -> bool {
    poles_beyond(arc, q, n, allowed).is_some_and(|others| others.degree() == 0)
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
