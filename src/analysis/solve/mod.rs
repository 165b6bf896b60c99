//! Equations. Candidates are found so that no solution can be missing; then each one is checked.

mod candidates;
mod check;
mod families;
mod guard;
mod inverse;
mod linear;
mod system;
#[cfg(test)]
mod tests;

pub(super) use candidates::{Candidate, Search};
pub use system::solve_system;

use super::domain::Values;
use super::{Isolated, isolate};
use crate::algebra::{factor_over, over_one_denominator, roots};
use crate::error::{Error, Result};
use crate::expr::{Assumptions, Constant, Expr, Fact, Kernels, Kind, Point, Span, Symbol, polynomial};
use crate::number::Ball;
use check::Checker;

/// That a formula is zero.
#[derive(Clone)]
pub struct Equation {
    pub difference: Expr,
    /// Parts that it had as it was typed. Each must be defined at a solution, though it may have cancelled.
    pub parts: Vec<Expr>,
    /// Whether it took the unknowns for real, even if it has become rational.
    pub is_real: bool,
}

impl From<Expr> for Equation {
    fn from(difference: Expr) -> Self {
        Self { difference, parts: Vec::new(), is_real: false }
    }
}

impl Equation {
    fn formulas(&self) -> impl Iterator<Item = &Expr> + Clone {
        self.parts.iter().chain([&self.difference])
    }

    fn is_rational_in(&self, x: &Symbol) -> bool {
        !self.is_real
            && Kernels::of_fractions(self.formulas())
                .list()
                .iter()
                .all(|kernel| kernel.as_symbol().is_some() || !kernel.contains(x))
    }
}

/// One value of the unknown, or many if it has integer parameters.
pub struct Solution {
    pub value: Expr,
    /// What must also hold, and depends on parameters.
    pub conditions: Vec<Fact>,
}

pub struct Solutions {
    pub list: Vec<Solution>,
    /// The symbols in the list that run through all the integers.
    pub integers: Vec<Symbol>,
    /// Whether complex solutions were left out, as they are unless the equation is rational.
    pub are_real: bool,
}

/// All the distinct solutions, for generic parameters.
pub fn solve(equation: &Equation, x: &Symbol) -> Result<Solutions> {
    let f = &equation.difference;
    if f.has_infinity() {
        return Err(Error::math("an equation cannot hold an infinity"));
    }
    f.require_no_hidden_pole()?;
    if f.vanishes() == Some(true) {
        return Err(Error::math(format!("every value of {x} at which the equation is defined solves it")));
    }
    let taken: Vec<Symbol> = equation.formulas().flat_map(Expr::symbols).chain([x.clone()]).collect();
    // What was assumed of a name says nothing of the integer that takes it here.
    Assumptions::current().enter(|| {
        candidates::integer_names(&taken).take(candidates::MOST_INTEGERS).for_each(|k| Assumptions::forget(&k));
        let found = unguarded(equation, x, taken)?;
        let passes = |solution: &Solution| {
            let tuple = system::Tuple { values: vec![solution.value.clone()], conditions: solution.conditions.clone() };
            guard::passes(std::slice::from_ref(equation), std::slice::from_ref(x), &tuple, &found.integers)
        };
        if found.list.iter().all(passes) { Ok(found) } else { Err(cannot_solve(x)) }
    })
}

fn unguarded(equation: &Equation, x: &Symbol, taken: Vec<Symbol>) -> Result<Solutions> {
    let f = &equation.difference;
    let values = if equation.is_rational_in(x) { Values::Complex } else { Values::Real };
    let mut checker = Checker::new(std::slice::from_ref(equation), std::slice::from_ref(x), values);
    let list = if values == Values::Complex {
        let roots = complex_roots(&polynomial::lowest_terms(f)?.0, x)?;
        roots.iter().filter_map(|root| checker.allowed(root).transpose()).collect::<Result<_>>()?
    } else if f.has_constant(Constant::I) || has_loose_base(f, x) {
        return Err(cannot_solve(x));
    } else {
        let mut search = Search::new(x, taken);
        let found = search.zeros(f).or_else(|| by_isolation(f, x));
        checker.integers = search.integers;
        families::checked(found.ok_or_else(|| cannot_solve(x))?, &checker)?
    };
    let mut list = in_order(list, &checker.integers);
    list.iter_mut().for_each(|solution| solution.value = over_one_denominator(&solution.value));
    checker.integers.retain(|k| list.iter().any(|solution| solution.value.contains(k)));
    Ok(Solutions { list, integers: checker.integers, are_real: values == Values::Real })
}

/// Where interval arithmetic shows that there are no zeros but simple numbers.
fn by_isolation(f: &Expr, x: &Symbol) -> Option<Vec<Candidate>> {
    let exact = |zero: Isolated| match zero {
        Isolated::Exactly(value) => Some(Candidate { value, needs: Vec::new(), is_sure: false }),
        Isolated::Between(..) => None,
    };
    isolate(f, x, &Span::of_symbol(x))?.into_iter().map(exact).collect()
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
