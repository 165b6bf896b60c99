//! Equations. Candidates are found so that no solution can be missing; then each one is checked.

mod candidates;
mod check;
mod families;
mod inverse;
mod linear;
mod system;

pub use check::Condition;
pub use system::solve_system;

use super::{factor_over, roots};
use crate::error::{Error, Result};
use crate::expr::{Constant, Expr, Kernels, Kind, Point, Symbol, polynomial};
use crate::number::Ball;
use check::Checker;

/// One value of the unknown, or many if it has integer parameters.
pub struct Solution {
    pub value: Expr,
    /// What must also hold, and depends on parameters.
    pub conditions: Vec<Condition>,
}

pub struct Solutions {
    pub list: Vec<Solution>,
    /// The symbols in the list that run through all the integers.
    pub integers: Vec<Symbol>,
    /// Whether complex solutions were left out, as they are unless the equation is rational.
    pub are_real: bool,
}

/// All the distinct solutions of `f = 0`, for generic parameters.
pub fn solve(f: &Expr, x: &Symbol) -> Result<Solutions> {
    if f.has_infinity() {
        return Err(Error::math("an equation cannot hold an infinity"));
    }
    if f.vanishes() == Some(true) {
        return Err(Error::math(format!("every value of {x} at which the equation is defined solves it")));
    }
    let unknown = Expr::from(x);
    let is_rational = Kernels::of_fractions([f]).list().iter().all(|kernel| *kernel == unknown || !kernel.contains(x));
    let mut checker = Checker::new(std::slice::from_ref(f), std::slice::from_ref(x), !is_rational);
    let list = if is_rational {
        let roots = complex_roots(&polynomial::lowest_terms(f)?.0, x)?;
        roots.iter().filter_map(|root| checker.allowed(root).transpose()).collect::<Result<_>>()?
    } else if f.has_constant(Constant::I) || has_loose_base(f, x) {
        return Err(cannot_solve(x));
    } else {
        let mut search = candidates::Search::new(f, x);
        let found = search.zeros(f);
        checker.integers = search.integers;
        families::checked(found.ok_or_else(|| cannot_solve(x))?, &checker)?
    };
    let list = in_order(list, &checker.integers);
    checker.integers.retain(|k| list.iter().any(|solution| solution.value.contains(k)));
    Ok(Solutions { list, integers: checker.integers, are_real: !is_rational })
}

/// A power of a negative number is real at whole exponents, where the methods do not look.
fn has_loose_base(f: &Expr, x: &Symbol) -> bool {
    f.any(&mut |part| match part.kind() {
        Kind::Power(base, exponent) if exponent.contains(x) && base.contains(x) => {
            !base.signs().is_nonnegative() && !f.any(&mut |other| *other == base.log() || *other == base.sqrt())
        }
        Kind::Power(base, exponent) => exponent.contains(x) && !inverse::may_be_positive(base),
        _ => false,
    })
}

fn cannot_solve(x: &Symbol) -> Error {
    Error::math(format!("cannot solve this equation for {x}: no method is sure to find all its solutions"))
}

/// The irreducible factors of `p` that have `x`, as lists of coefficients.
fn irreducible_factors(p: &Expr, x: &Symbol) -> Result<Vec<Vec<Expr>>> {
    if polynomial::degree(p, x)?.is_none() {
        return Err(cannot_solve(x));
    }
    let factors = factor_over(p, &[])?.factors;
    let mut lists: Vec<Vec<Expr>> =
        factors.iter().map(|factor| polynomial::dense(&factor.0, x)).collect::<Result<_>>()?;
    lists.retain(|coefficients| coefficients.len() > 1);
    Ok(lists)
}

fn complex_roots(p: &Expr, x: &Symbol) -> Result<Vec<Expr>> {
    let roots = irreducible_factors(p, x)?.into_iter().flat_map(|factor| roots::of_irreducible(&factor, x));
    let roots: Vec<Expr> = roots.map(Expr::defined).collect::<Result<_>>()?;
    // Over Q distinct factors share no root, but other coefficients may hide a relation.
    let is_plain = Kernels::of_fractions([p]).list().iter().all(|kernel| kernel.as_symbol().is_some());
    Ok(if is_plain { roots } else { distinct(roots, |root| root) })
}

fn distinct<T>(items: Vec<T>, value: impl Fn(&T) -> &Expr) -> Vec<T> {
    let mut kept: Vec<T> = Vec::new();
    for item in items {
        if !kept.iter().any(|known| (value(known) - value(&item)).vanishes() == Some(true)) {
            kept.push(item);
        }
    }
    kept
}

/// Numbers in the order of `rootof`, and then what has parameters.
fn in_order(list: Vec<Solution>, integers: &[Symbol]) -> Vec<Solution> {
    let point = Point::rational(192, &integers.iter().map(|k| (k.clone(), 0.into())).collect::<Vec<_>>());
    let (numbers, others): (Vec<_>, Vec<_>) = list.into_iter().partition(|own| own.value.enclose(&point).is_finite());
    let order = Ball::order_of_roots(&numbers.iter().map(|own| own.value.enclose(&point)).collect::<Vec<_>>());
    let mut numbers: Vec<Option<Solution>> = numbers.into_iter().map(Some).collect();
    order.into_iter().filter_map(|place| numbers[place].take()).chain(others).collect()
}
