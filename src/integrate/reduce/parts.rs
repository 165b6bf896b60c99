//! Integration by parts.

use crate::differential::{all_kernels, kernels};
use crate::expr::{Domain, Expr, Symbol, polynomial};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::shape::{Shape, is_polynomial};
use crate::integrate::trace::{self, Step};
use crate::sorting::Arrange;

const MOST_POWER: u64 = 24;

/// A polynomial times something that can be integrated again and again.
pub fn polynomial(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let (u, dv) = f.split_factors(|factor| is_polynomial(factor, x));
    let has_own_power = dv.factors().iter().any(|factor| factor.base().as_symbol() == Some(x));
    if u.is_one() || (has_own_power && dv.factors().iter().any(|factor| factor.exponent().as_integer().is_none())) {
        return None;
    }
    let v = trace::silently(|| search.integrate(&dv, x))?;
    trace::note(|| Step::Parts { u: u.clone(), dv, v: v.clone() });
    Some(Expr::sum(v.terms().iter().map(|term| &u * term)) - search.integrate(&(u.diff(x) * v), x)?)
}

/// A polynomial in a logarithm, an inverse or a special function, from its highest power down.
pub fn primitive(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let mut candidates: Vec<Expr> =
        kernels(f, x).into_iter().filter(|kernel| Shape::of_head(kernel, x).has(Shape::PRIMITIVE)).collect();
    candidates.retain(|kernel| !Shape::of_head(kernel, x).has(Shape::ENDLESS));
    candidates.arrange_by_key(|kernel| std::cmp::Reverse(kernel.size()));
    candidates.iter().take(3).find_map(|kernel| {
        let (u, coefficients) = as_polynomial_in(f, kernel, x)?;
        trace::tentatively(|| descend(search, &u, &coefficients, x))
    })
}

/// A sum in which one step of parts on a term takes away another term too.
pub fn cancelling(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    f.terms().iter().filter(|_| f.is_sum()).find_map(|term| {
        let (u, dv) = term.split_factors(|factor| Shape::of(factor, x).has(Shape::ENDLESS));
        let v = (!u.is_one()).then(|| trace::silently(|| search.integrate(&dv, x)))??;
        let rest = Some((f - (&u * &v).diff(x)).expand()).filter(|rest| rest.term_count() < f.term_count())?;
        trace::tentatively(|| {
            trace::note(|| Step::Parts { u: u.clone(), dv, v: v.clone() });
            Some(search.integrate(&rest, x)? + &u * &v)
        })
    })
}

/// `kernel`, or the bracket `a + b*kernel`, and the coefficients of its powers in `f`, rising.
fn as_polynomial_in(f: &Expr, kernel: &Expr, x: &Symbol) -> Option<(Expr, Vec<Expr>)> {
    let t = Symbol::dummy("t", Domain::Complex);
    let (own, others) = f.split_factors(|factor| factor.any(&mut |part| part == kernel));
    let named = own.subs_all(&[(kernel.clone(), (&t).into())]);
    let (u, named) = match named.base() {
        form if !form.contains(x) && crate::integrate::shape::slope(form, &t).is_some() => {
            (own.base().clone(), Expr::from(&t).pow(&own.exponent()))
        }
        _ => (kernel.clone(), named),
    };
    let terms = polynomial::coefficients(&named, &t).ok()?;
    let mut coefficients =
        vec![Expr::zero(); terms.first().filter(|top| (1..=MOST_POWER).contains(&top.0))?.0 as usize + 1];
    terms.into_iter().for_each(|(power, coefficient)| coefficients[power as usize] = coefficient * &others);
    Some((u, coefficients))
}

fn descend(search: &mut dyn Integrator, u: &Expr, coefficients: &[Expr], x: &Symbol) -> Option<Expr> {
    let slope = present::shorten(&u.diff(x));
    let (mut terms, mut carried) = (Vec::new(), Expr::zero());
    for (power, coefficient) in (0..).zip(coefficients).collect::<Vec<(i64, _)>>().into_iter().rev() {
        let dv = coefficient + &carried;
        let v = if power > 0 { trace::silently(|| search.integrate(&dv, x))? } else { search.integrate(&dv, x)? };
        if power > 0 && !dv.is_zero() {
            trace::note(|| Step::Parts { u: u.powi(power), dv, v: v.clone() });
        }
        let (simple, others) = separate(&v, x);
        let (multiple, others) = take_multiple(others, &slope, x);
        terms.push((&simple + &others) * u.powi(power) + multiple * u.powi(power + 1) / (power + 1));
        carried = Expr::sum([simple].iter().chain(others.terms()).map(|v| v * &slope * -power));
    }
    Some(Expr::sum(terms))
}

/// The terms without logarithms and inverse functions, and the others.
fn separate(integral: &Expr, x: &Symbol) -> (Expr, Expr) {
    fn open(expr: &Expr, x: &Symbol) -> Vec<Expr> {
        let is_mixed = |factor: &&Expr| factor.is_sum() && Shape::of(factor, x).has(Shape::PRIMITIVE | Shape::OTHER);
        match expr.factors().iter().find(is_mixed) {
            Some(sum) => {
                let (others, _) = expr.split_factors(|factor| factor != sum);
                sum.terms().iter().flat_map(|term| open(&(term * &others), x)).collect()
            }
            None => vec![expr.clone()],
        }
    }
    let (others, simple): (Vec<_>, Vec<_>) =
        open(integral, x).into_iter().partition(|term| Shape::of(term, x).has(Shape::PRIMITIVE | Shape::OTHER));
    (Expr::sum(simple), Expr::sum(others))
}

/// A constant `c` and a rest, such that `terms` has the derivative `c*slope` plus that of the rest.
fn take_multiple(terms: Expr, slope: &Expr, x: &Symbol) -> (Expr, Expr) {
    let ratio = |terms: &Expr| super::substitute::constant_value(&(terms.diff(x) / slope), x);
    if terms.is_zero() {
        return (terms.clone(), terms);
    }
    if let Some(multiple) = ratio(&terms) {
        return (multiple, Expr::zero());
    }
    let (mut multiples, mut rest) = (Vec::new(), Vec::new());
    for term in terms.terms() {
        match ratio(term) {
            Some(multiple) => multiples.push(multiple),
            None => rest.push(term.clone()),
        }
    }
    (Expr::sum(multiples), Expr::sum(rest))
}

/// Lowers the highest derivative of an unknown function: `g*f''` is `(g*f')'` less lower terms.
pub fn unknown_function(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let order = |part: &Expr| std::iter::successors(part.one_derivative_fewer(), Expr::one_derivative_fewer).count();
    let highest = all_kernels(f, x).into_iter().max_by_key(order)?;
    let lower = highest.one_derivative_fewer()?;
    let (u, v) = (Symbol::dummy("u", Domain::Complex), Symbol::dummy("v", Domain::Complex));
    let slope = f.subs_all(&[(highest.clone(), (&u).into()), (lower.clone(), (&v).into())]).diff(&u);
    let slope = Some(slope / present::shorten(&(lower.diff(x) / &highest)))
        .filter(|slope| !slope.contains(&u) && !slope.is_zero())?;
    let part = trace::silently(|| search.integrate(&slope, &v))?.subs(&v, &lower);
    let rest = present::shorten(&(f - part.diff(x)).expand());
    trace::note(|| match slope.contains(&v) {
        true => Step::Known { f: part.diff(x), integral: part.clone() },
        false => Step::Parts { u: slope.clone(), dv: lower.diff(x), v: lower.clone() },
    });
    Some(search.integrate(&rest.expand(), x)? + part)
}
