//! Square roots without nesting, and denominators without roots.

use super::cost::is_radical;
use crate::algebra::constants::{either_square_root, vanishing};
use crate::budget;
use crate::expr::compact::smallest;
use crate::expr::{Constant, Depth, Expr, Normal, polynomial};

/// A power of a square root, with that root as a sum of simpler ones.
pub fn denested(part: &Expr) -> Option<Expr> {
    let exponent = part.exponent().as_number().filter(|own| is_radical(part) && own.denom().is_even())?.clone();
    let radicand = part.base().expand();
    let root = principal(halves_of_root(&radicand)?, &radicand)?;
    Some(root.pow(&(Expr::from(exponent) * 2)))
}

/// The square roots of which `factor` is a product, as formulas: `sqrt(6)` has two.
fn own_generators(factor: &Expr) -> Vec<Expr> {
    let is_square_root = is_radical(factor) && (factor.exponent() * 2).as_integer().is_some();
    match factor.base().as_integer() {
        _ if factor.is(Constant::I) => vec![factor.clone()],
        _ if !is_square_root => Vec::new(),
        Some(number) => number.partial_factor().into_iter().map(|(prime, _)| Expr::from(prime).sqrt()).collect(),
        None => vec![factor.base().sqrt()],
    }
}

/// Those in all parts of `f`.
fn generators(f: &Expr) -> Vec<Expr> {
    let mut all = Vec::new();
    f.visit(&mut |part| all.extend(own_generators(part)));
    all
}

/// Two formulas whose sum is a square root of `radicand`, which is expanded. If that is `a + b`, where
/// `b` has the outermost root, and `a^2 - b^2` is a square `d^2` without it, they are the roots of
/// `(a + d)/2` and `(a - d)/2`. Borodin, Fagin, Hopcroft and Tompa, "Decreasing the nesting depth of
/// expressions involving square roots".
fn halves_of_root(radicand: &Expr) -> Option<[Expr; 2]> {
    budget::poll();
    let all = generators(radicand);
    let outermost = all.iter().max_by_key(|root| (!root.is_constant(), root.size()))?;
    let has_outermost = |term: &&Expr| term.factors().iter().any(|own| own_generators(own).contains(outermost));
    let b = Expr::sum(radicand.terms().iter().filter(has_outermost).cloned());
    let a = radicand - &b;
    let is_lower = |f: &Expr| generators(f).iter().all(|root| root != outermost && all.contains(root));
    let norm = Some((a.powi(2) - b.powi(2)).expand()).filter(|norm| is_lower(&a) && is_lower(norm))?;
    let d = Some(either_root(&norm)).filter(is_lower)?;
    let [p, q] = [&a + &d, &a - &d].map(|twice| either_root(&(twice / 2).expand()));
    let excess = |q: &Expr| &p * q * 2 - &b;
    let signed = vec![q.negate_terms(), q];
    let q = match radicand.is_constant() {
        true => vanishing(signed, excess)?,
        false => signed.into_iter().find(|q| excess(q).equals(&Expr::zero()) == Ok(true))?,
    };
    Some([p, q])
}

fn either_root(radicand: &Expr) -> Expr {
    halves_of_root(radicand).map_or_else(|| either_square_root(radicand), |[p, q]| (p + q).expand())
}

/// The principal root of `radicand`, which is `p + q` or its opposite.
fn principal([p, q]: [Expr; 2], radicand: &Expr) -> Option<Expr> {
    let sum = &p + &q;
    if radicand.is_constant() {
        return vanishing(vec![sum.negate_terms(), sum], |root| root - radicand.sqrt()).map(|root| root.expand());
    }
    // Principal roots lie in a half plane that is closed under sums.
    let is_principal = |half: &Expr| {
        let (_, rest) = half.split_factors(|factor| factor.signs().is_nonnegative());
        rest.is_one() || rest == rest.base().sqrt()
    };
    if is_principal(&p) && is_principal(&q) {
        return Some(sum);
    }
    if !p.possible_signs().is_real() || !q.possible_signs().is_real() {
        return None;
    }
    let signs_of_larger = match (p.powi(2) - q.powi(2)).expand().possible_signs() {
        gap if gap.is_nonnegative() => p.possible_signs(),
        gap if gap.is_nonpositive() => q.possible_signs(),
        _ => sum.signs(),
    };
    Some(match signs_of_larger {
        signs if signs.is_nonnegative() => sum,
        signs if signs.is_nonpositive() => sum.negate_terms(),
        _ => sum.abs(),
    })
}

/// A constant as a sum of surds, over a whole number if that is shorter.
pub fn rationalised(f: &Expr) -> Option<Expr> {
    let f = Some(f).filter(|f| f.is_constant())?;
    let (normal, value) = Normal::settled(Depth::Shallow, |normal| normal.fraction(f));
    let sum = normal.to_expr(&value?);
    Some(smallest([sum.clone(), polynomial::together(&sum).ok()?]))
}

/// `sqrt(4*x + 4)` is `2*sqrt(x + 1)`.
pub fn without_square_content(part: &Expr) -> Option<Expr> {
    let base = Some(part.base()).filter(|base| base.is_sum() && is_radical(part))?;
    let content = polynomial::content(base);
    Some((base.scale_terms(&content.recip()) * Expr::from(content)).pow(&part.exponent()))
}
