//! Short forms of one quotient: factored, with long factors collected, and radicals absorbed.

use crate::expr::{Expr, Kernels, Kind, polynomial};
use crate::number::{Integer, Rational};
use crate::poly::Sparse;
use crate::poly::field::Fraction;

/// Longer polynomials are only freed of their content.
const MOST_TERMS_FACTORED: usize = 300;

/// The first of the smallest.
pub fn smallest(forms: impl IntoIterator<Item = Expr>) -> Expr {
    forms.into_iter().min_by_key(Expr::size).unwrap_or_else(Expr::zero)
}

/// `f`, whose variables stand for `values`.
pub fn compact(values: &[Expr], f: &Fraction) -> Expr {
    if let Some(number) = f.as_number() {
        return number.clone().into();
    }
    absorb(&(factored(values, &f.numerator()) / factored(values, &f.denominator())))
}

/// The shorter of `expr` and its compact form.
pub fn shorten(expr: &Expr) -> Expr {
    if !expr.any(&mut Expr::is_sum) {
        return expr.clone();
    }
    let kernels = Kernels::of_fractions([expr]);
    kernels.fraction(expr).map_or_else(|_| expr.clone(), |f| smallest([compact(kernels.list(), &f), absorb(expr)]))
}

fn factored(values: &[Expr], p: &Sparse) -> Expr {
    if p.len() <= 1 {
        return Expr::from_sparse(p, values);
    }
    let (unit, mut factors) = if p.len() <= MOST_TERMS_FACTORED {
        let found = p.factor();
        (found.unit, found.factors)
    } else {
        let lowest: Vec<(usize, u64)> =
            p.variables().into_iter().map(|variable| (variable, p.valuation(variable))).collect();
        let monomial = Sparse::monomial(Integer::ONE, &lowest);
        let (unit, rest) = p.div_exact(&monomial).unwrap_or_else(Sparse::zero).into_primitive();
        (unit, vec![(monomial, 1), (rest, 1)])
    };
    rejoin(&mut factors);
    let powers = factors.iter().map(|(factor, power)| collected(values, factor).pow(&Integer::from(*power).into()));
    Expr::product(powers.chain([unit.into()]).collect::<Vec<_>>())
}

/// Multiplies factors back together where terms cancel, as in `x^2 - 1` and `a^3 + b^3`.
fn rejoin(factors: &mut Vec<(Sparse, u64)>) {
    let mut index = 0;
    while index < factors.len() {
        let (own, power) = &factors[index];
        let joined = factors.iter().enumerate().skip(index + 1).find_map(|(place, (other, other_power))| {
            let is_candidate =
                other_power == power && own.len() > 1 && other.len() > 1 && own.len() * other.len() <= 36;
            let product = is_candidate.then(|| own * other)?;
            (product.len() <= own.len().max(other.len())).then_some((place, product))
        });
        match joined {
            Some((place, product)) => {
                factors[index].0 = product;
                factors.remove(place);
                index = 0;
            }
            None => index += 1,
        }
    }
}

/// A polynomial by the powers of the variable whose repetition costs the most.
fn collected(values: &[Expr], p: &Sparse) -> Expr {
    let expanded = Expr::from_sparse(p, values);
    let variables = p.variables();
    if p.len() < 3 || variables.len() < 2 {
        return expanded;
    }
    let saving = |variable: &usize| {
        let mut powers: Vec<u64> =
            (0..p.len()).map(|term| p.exponent(term, *variable)).filter(|power| *power > 0).collect();
        let (count, raised) = (powers.len(), powers.iter().filter(|power| **power > 1).count());
        powers.sort_unstable();
        powers.dedup();
        let bonus = if *variable == 0 { 3 } else { 0 };
        (count - powers.len()) * (values[*variable].size() + bonus + 2 * raised / count)
    };
    let Some(variable) = variables.into_iter().rev().max_by_key(saving).filter(|variable| saving(variable) > 0) else {
        return expanded;
    };
    let term = |(power, coefficient): &(u64, Sparse)| {
        let term = factored(values, coefficient) * values[variable].pow(&Integer::from(*power).into());
        smallest([term.distribute(), term])
    };
    let grouped = Expr::sum(p.coefficients(variable).iter().map(term));
    if 8 * grouped.size() < 7 * expanded.size() { grouped } else { expanded }
}

/// Moves whole powers of a base between its radical and the other factors: `sqrt(c - c*x)/(x - 1)`
/// becomes `-c/sqrt(c - c*x)`.
pub fn absorb(term: &Expr) -> Expr {
    let mut best = term.clone();
    if term.symbolic_factors().len() < 2 {
        return best;
    }
    for radical in term.symbolic_factors().iter().filter(|factor| factor.exponent().as_integer().is_none()) {
        let base = radical.base();
        if !matches!(base.kind(), Kind::Sum(_) | Kind::Product(_) | Kind::Power(..)) {
            continue;
        }
        for opened in spellings(base, &best) {
            for step in [1, -1] {
                loop {
                    let Some(own) = best.factors().iter().find(|factor| factor.base() == base).cloned() else {
                        break;
                    };
                    let (others, _) = best.split_factors(|factor| *factor != own);
                    let moved = others * opened.powi(-step) * base.pow(&(own.exponent().distribute() + step));
                    if moved.size() >= best.size() || opened == *base && base.is_sum() {
                        break;
                    }
                    best = moved;
                }
            }
        }
    }
    best
}

/// `base` as a product of sums that are spelt, up to sign, as they are in `term`.
fn spellings(base: &Expr, term: &Expr) -> Vec<Expr> {
    let sums: Vec<&Expr> = term
        .factors()
        .iter()
        .filter(|f| f.exponent().as_integer().is_some())
        .map(Expr::base)
        .filter(|b| b.is_sum())
        .collect();
    if sums.is_empty() && base.is_sum() {
        return Vec::new();
    }
    let spell = |(factor, power): &(Expr, i64)| match sums.iter().find(|sum| ***sum == factor.negate_terms()) {
        Some(opposite) => opposite.powi(*power) * Expr::from(-1).powi(*power),
        None => factor.powi(*power),
    };
    let Ok(mut found) = polynomial::factor(base) else {
        return Vec::new();
    };
    let whole =
        |found: &polynomial::Factored| Expr::product(found.factors.iter().map(spell).collect::<Vec<_>>()) * &found.unit;
    let mut forms = vec![whole(&found)];
    let (joined, others): (Vec<_>, Vec<_>) =
        found.factors.into_iter().partition(|(factor, power)| factor.is_sum() && *power == 1);
    if joined.len() > 1 {
        found.factors = others;
        found.factors.push((Expr::product(joined.into_iter().map(|(factor, _)| factor)).expand(), 1));
        forms.push(whole(&found));
    }
    forms
}

/// The product with each bracket turned, where `prefers` likes its opposite better.
pub fn orient(term: &Expr, prefers: impl Fn(&Expr) -> bool) -> Expr {
    let turn = |factor: &Expr| match factor.exponent().as_i64() {
        Some(power) if factor.base().is_sum() && !prefers(factor.base()) && prefers(&factor.base().negate_terms()) => {
            factor.base().negate_terms().powi(power) * Expr::from(Rational::from(-1).pow(power % 2))
        }
        _ => factor.clone(),
    };
    if term.factors().iter().any(|factor| factor.base().is_sum()) {
        Expr::product(term.factors().iter().map(turn).collect::<Vec<_>>())
    } else {
        term.clone()
    }
}
