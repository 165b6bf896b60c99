//! The branches of `y` at the poles of an integrand, each as a constant root times a polynomial.

use super::{Curve, Reduced};
use crate::differential::View;
use crate::differential::{Surd, formal_root, looks_positive};
use crate::expr::Expr;
use crate::poly::field::{Fraction, Poly, Roots};

/// `k*root^n = q` modulo `p`.
#[derive(Clone)]
pub struct Branch {
    pub k: Fraction,
    pub p: Poly,
    pub root: Poly,
}

impl Branch {
    fn new(curve: &Curve, p: &Poly, root: Poly) -> Option<Self> {
        let k = curve.radicand.div_modulo(&root.pow(curve.degree), p).filter(|k| k.degree() == 0)?.leading();
        Some(Self { k, p: p.clone(), root })
    }

    /// The branch at the poles of both, where `root` is that of `other` for this one's constant.
    fn joined(&self, other: &Self, root: &Poly) -> Option<Self> {
        let root = &self.root + &self.p * (root - &self.root).div_modulo(&self.p, &other.p)?;
        Some(Self { k: self.k.clone(), p: &self.p * &other.p, root })
    }
}

/// Each pole alone, and together with the others whose residues are the same but for a root of unity.
pub fn by_residues(reduced: &Reduced, curve: &Curve) -> Vec<Branch> {
    let mut found: Vec<Branch> = Vec::new();
    for own in reduced.simple.iter().filter_map(|(a, p)| Branch::new(curve, p, a.div_modulo(&p.derivative(), p)?)) {
        let joined = found.iter().rev().find(|known| known.k == own.k).and_then(|known| known.joined(&own, &own.root));
        found.push(own);
        found.extend(joined);
    }
    found
}

/// For residues that are sums of unlike roots: the branches at each pole, and at each two.
/// The poles are monic, and irreducible over `roots`.
pub fn by_poles(view: &mut View, poles: &[Poly], curve: &Curve, roots: &Roots) -> Vec<Branch> {
    let single: Vec<Branch> = poles.iter().flat_map(|p| at_pole(view, curve, p, roots)).collect();
    let mut all = single.clone();
    for (place, own) in single.iter().enumerate() {
        for other in single[..place].iter().filter(|other| other.p != own.p) {
            let scales = nth_roots(&(&other.k / &own.k), curve.degree, roots);
            all.extend(scales.iter().filter_map(|scale| own.joined(other, &other.root.scale(scale))));
        }
    }
    all
}

fn nth_roots(value: &Fraction, n: usize, roots: &Roots) -> Vec<Fraction> {
    let factors = (Poly::monomial(Fraction::ONE, n) - Poly::from(value.clone())).factor(roots);
    factors.into_iter().filter(|factor| factor.0.degree() == 1).map(|factor| -factor.0.coefficient(0)).collect()
}

fn at_pole(view: &mut View, curve: &Curve, p: &Poly, roots: &Roots) -> Vec<Branch> {
    let (q, n) = (&curve.radicand, curve.degree);
    if p.degree() == 1 {
        return Branch::new(curve, p, Poly::one()).into_iter().collect();
    }
    // The pole stands for itself in no answer.
    let variable = view.normal.add_variable(Expr::zero());
    let pole = Fraction::root(variable, p);
    let (height, field) = (q.evaluate(&pole), roots.union(&pole.roots()));
    let candidates: Vec<Fraction> = if p.degree() == 2 {
        // By Hilbert's theorem 90, the root over its conjugate is `t` if the root is `1 + t`.
        let conjugate = -&pole - p.coefficient(1);
        let root =
            |t: Fraction| Some(t + Fraction::ONE).filter(|root| !root.is_zero()).unwrap_or_else(|| &pole - &conjugate);
        nth_roots(&(&height / q.evaluate(&conjugate)), n, &field).into_iter().map(root).collect()
    } else {
        // Beyond that, only the constants with which an arc passes through infinity are tried.
        let scaled = [q.leading(), -q.leading()].into_iter().flat_map(|k| nth_roots(&(&height / k), n, &field));
        [Fraction::ONE].into_iter().chain(scaled).collect()
    };
    candidates.iter().filter_map(|root| Branch::new(curve, p, Poly::from_fraction(root, variable)?)).collect()
}

/// The field of the real root of a pole that is a cubic binomial; or else, under a higher root, of a quadratic radicand.
pub fn splitting_root(view: &mut View, poles: &[Poly], curve: &Curve) -> Option<Roots> {
    let Some(p) = poles.iter().map(Poly::monic).find(|p| p.degree() == 3 && p.terms().count() == 2) else {
        let q = curve
            .factors
            .iter()
            .map(|factor| factor.0.monic())
            .find(|q| q.degree() == 2 && curve.degree > 2 && !poles.is_empty())?;
        let discriminant = q.coefficient(1).power(2) - q.coefficient(0) * Fraction::from(4);
        return Some(Surd::new(view, &discriminant).adjoin(view)?.roots());
    };
    let size = p.coefficient(0);
    let size = if looks_positive(view, &size) { size } else { -size };
    let value = formal_root(view, &size, 3);
    Some(view.normal.add_root(value, &(Poly::monomial(Fraction::ONE, 3) - Poly::from(size))).roots())
}
