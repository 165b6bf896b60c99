//! The logarithmic part of an integral, in real functions where the residues allow.
//!
//! For an irreducible `p` it is the sum, over the roots `r`, of `residue(r)*log(t - r)`. Equal
//! residues are gathered as Lazard, Rioboo and Trager gather them, by a gcd over their field.

use super::root_sums::{in_symbol, root_sum};
use super::{Surd, circle, looks_positive, quadratics, splitting};
use crate::differential::View;
use crate::expr::{Domain, Expr, Function, Symbol};
use crate::integrate::present;
use crate::poly::field::{Fraction, Poly, linear};

/// Radicals give way to a root sum when they are this many times as long.
const MOST_GROWTH: usize = 12;

fn is_constant(view: &View, p: &Poly) -> bool {
    p.coefficients().iter().all(|coefficient| view.is_constant(coefficient))
}

/// The residue criterion: unless this holds, there is no elementary integral.
pub fn has_constant_residues(view: &View, p: &Poly, residue: &Poly) -> bool {
    if is_constant(view, p) || residue.degree() == 0 {
        return is_constant(view, residue);
    }
    minimal_polynomial(residue, p, p.degree()).is_some_and(|minimal| is_constant(view, &minimal))
}

/// For constant residues. If there are several, the arguments are monic in `t`.
pub fn logarithms(view: &mut View, p: &Poly, residue: &Poly, t: usize) -> Option<Expr> {
    if is_constant(view, p) || residue.degree() == 0 {
        return with_constant_roots(view, p, residue, t);
    }
    let minimal = minimal_polynomial(residue, p, p.degree())?;
    if minimal.degree() == 2 {
        return conjugate_pair(view, p, residue, &minimal, t);
    }
    let z = Symbol::dummy("t", Domain::Complex);
    let root = view.normal.add_root((&z).into(), &minimal);
    let argument = view.polynomial(&p.gcd(&(residue - Poly::from(root))), t);
    Some(Expr::root_sum(&(Expr::from(&z) * argument.log()), &z, &in_symbol(view, &minimal, &z)))
}

pub(super) fn with_constant_roots(view: &mut View, p: &Poly, residue: &Poly, t: usize) -> Option<Expr> {
    if residue.degree() == 0 {
        return Some(view.compact(&residue.leading()) * logarithm(view, p, t));
    }
    if p.degree() == 2 {
        return Some(quadratic(view, &p.monic(), residue, t));
    }
    if p.degree().is_multiple_of(2)
        && let Some(minimal) = minimal_polynomial(residue, p, 2)
    {
        return conjugate_pair(view, p, residue, &minimal, t);
    }
    let root_sum = root_sum(view, p, residue, t, &|root| (view.value(t) - root).log());
    let centre = -p.coefficient(p.degree() - 1) / (p.leading() * Fraction::from(p.degree() as i64));
    let radicals = [Fraction::ZERO, centre]
        .iter()
        .find_map(|centre| circle::logarithms(view, p, residue, centre, t))
        .or_else(|| {
            let pieces = crate::budget::attempt(u64::MAX, || {
                let factors = splitting::real_factors(view, p)?;
                factors
                    .iter()
                    .map(|factor| with_constant_roots(view, factor, &(residue % factor), t))
                    .collect::<Option<Vec<_>>>()
            });
            Some(Expr::sum(pieces??)).filter(|radicals| radicals.size() <= MOST_GROWTH * root_sum.size())
        })
        .or_else(|| quadratics::logarithms(view, p, residue, t));
    Some(radicals.unwrap_or(root_sum))
}

/// `log(p)`, up to the logarithm of a constant.
fn logarithm(view: &View, p: &Poly, t: usize) -> Expr {
    if is_constant(view, p) {
        view.compact(&Fraction::over(p.cleared(t).0, crate::poly::Sparse::one(), &p.roots()))
    } else {
        view.polynomial(p, t)
    }
    .log()
}

fn quadratic(view: &View, p: &Poly, residue: &Poly, t: usize) -> Expr {
    let half = p.coefficient(1) / Fraction::from(2);
    let (u, excess) = (Fraction::variable(t) + &half, &half * &half - p.coefficient(0));
    let mean = residue.coefficient(0) - residue.leading() * half;
    if excess.is_zero() {
        return view.compact(&mean) * logarithm(view, p, t);
    }
    let (function, size) =
        if looks_positive(view, &excess) { (Function::Atanh, excess) } else { (Function::Atan, -excess) };
    let root = Surd::new(view, &size);
    view.compact(&mean) * logarithm(view, p, t)
        + root.times(view, &(residue.leading() * Fraction::from(-2))) * function.of(&root.under(view, &u))
}

/// The monic polynomial of least degree, if at most `most`, that `residue` satisfies modulo `p`.
fn minimal_polynomial(residue: &Poly, p: &Poly, most: usize) -> Option<Poly> {
    let powers: Vec<Poly> =
        std::iter::successors(Some(Poly::one()), |power| Some(power * residue % p)).take(most + 1).collect();
    let rows = (0..p.degree()).map(|k| powers.iter().map(|power| power.coefficient(k)).collect()).collect();
    linear::kernel(rows, most + 1).into_iter().next().map(Poly::new)
}

/// Two residues `mean ± w`, whose logarithms have the arguments `a ± w*b`.
fn conjugate_pair(view: &mut View, p: &Poly, residue: &Poly, minimal: &Poly, t: usize) -> Option<Expr> {
    let mean = minimal.coefficient(1) / Fraction::from(-2);
    let square = &mean * &mean - minimal.coefficient(0);
    let w = view.normal.values().len();
    let root =
        view.normal.add_root(view.plain(&square).sqrt(), &Poly::new(vec![-&square, Fraction::ZERO, Fraction::ONE]));
    let argument = p.gcd(&(residue - Poly::from(&mean + root)));
    let [a, b] = [0, 1].map(|power| {
        argument.map(|coefficient| Poly::from_fraction(coefficient, w).unwrap_or_default().coefficient(power))
    });
    let common = view.compact(&mean) * logarithm(view, &p.monic(), t);
    if looks_positive(view, &square) {
        let (root, ratio) = (Surd::new(view, &square), b.to_fraction(t) / a.to_fraction(t));
        let argument = present::smallest([root.times(view, &ratio), root.under(view, &(Fraction::ONE / ratio))]);
        return Some(common + root.times(view, &2.into()) * Function::Atanh.of(&argument));
    }
    let root = Surd::new(view, &-&square);
    let arctangents =
        rioboo(a, b, &-square)?.into_iter().map(|argument| root.under(view, &argument.to_fraction(t)).atan());
    Some(common + root.times(view, &2.into()) * Expr::sum(arctangents.collect::<Vec<_>>()))
}

/// Polynomials `q` such that the sum of `atan(q/w)` has the derivative of `atan(a/(w*b))`, where
/// `w^2 = square`, and none of its jumps. Bronstein, Symbolic Integration I, section 2.8.
fn rioboo(mut a: Poly, mut b: Poly, square: &Fraction) -> Option<Vec<Poly>> {
    let mut arguments = Vec::new();
    while !b.is_zero() {
        if let Some(quotient) = a.div_exact(&b) {
            arguments.push(quotient);
            return Some(arguments);
        }
        if a.degree() < b.degree() {
            (a, b) = (b.scale(&-square), a);
            continue;
        }
        let (common, d) = b.half_bezout(&a);
        let c = (&b * &d - &common) / &a;
        arguments.push((&a * &d + (&b * &c).scale(square)) / common);
        (a, b) = (d, c);
    }
    Some(arguments)
}
