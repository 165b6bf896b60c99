//! Systems: linear ones, and polynomial ones in which the unknowns can be taken out one by one.

use super::check::Checker;
use super::linear::{self, Outcome};
use super::{Equation, Values, complex_roots, guard};
use crate::algebra::constants::neat;
use crate::algebra::over_one_denominator;
use crate::budget;
use crate::error::{Error, Result};
use crate::expr::related::hidden_gcd;
use crate::expr::{Expr, Fact, Kernels, Symbol, polynomial};
use crate::sorting::Arrange;

/// A value for each unknown; one that is free stands for itself.
pub struct Tuple {
    pub values: Vec<Expr>,
    pub conditions: Vec<Fact>,
}

fn cannot_solve() -> Error {
    Error::math("cannot solve this system: no method is sure to find all its solutions")
}

/// All the solutions, complex ones too, for generic parameters.
pub fn solve_system(typed: &[Equation], unknowns: &[Symbol]) -> Result<Vec<Tuple>> {
    let equations: &[Expr] = &typed.iter().map(|equation| equation.difference.clone()).collect::<Vec<_>>();
    let is_hiding = |kernel: &Expr| kernel.as_symbol().is_none() && unknowns.iter().any(|x| kernel.contains(x));
    if equations.iter().any(Expr::has_infinity) || Kernels::of_fractions(equations).list().iter().any(is_hiding) {
        return Err(cannot_solve());
    }
    let is_rational = typed.iter().all(|equation| unknowns.iter().all(|x| equation.is_rational_in(x)));
    let checker = Checker::new(typed, unknowns, if is_rational { Values::Complex } else { Values::Real });
    let mut tuples: Vec<Tuple> = Vec::new();
    for values in eliminate(equations, unknowns)? {
        let is_same = |known: &Tuple| known.values.iter().zip(&values).all(|(a, b)| (a - b).vanishes() == Some(true));
        if !tuples.iter().any(is_same) {
            tuples.extend(checker.conditions(&values)?.map(|conditions| Tuple { values, conditions }));
        }
    }
    tuples.iter_mut().flat_map(|tuple| &mut tuple.values).for_each(|value| *value = over_one_denominator(value));
    if tuples.iter().all(|tuple| guard::passes(typed, unknowns, tuple, &[])) { Ok(tuples) } else { Err(cannot_solve()) }
}

fn eliminate(equations: &[Expr], unknowns: &[Symbol]) -> Result<Vec<Vec<Expr>>> {
    budget::poll();
    match linear::solve(equations, unknowns)? {
        Outcome::Solved(values) => return Ok(vec![values]),
        Outcome::Inconsistent => return Ok(Vec::new()),
        Outcome::NotLinear => {}
    }
    let present = |p: &Expr| (0..unknowns.len()).filter(|place| p.contains(&unknowns[*place])).collect::<Vec<_>>();
    let has_parameter = |p: &Expr| p.symbols().iter().any(|symbol| !unknowns.contains(symbol));
    let mut polynomials = Vec::new();
    for equation in equations {
        let p = neat(&polynomial::lowest_terms(equation)?.0).expand();
        let p = polynomial::lowest_terms(&p)?.0;
        match present(&p).is_empty() {
            true if !p.is_generically_zero()? => return Ok(Vec::new()),
            false if !p.vanishes().ok_or_else(cannot_solve)? => polynomials.push(p),
            _ => {}
        }
    }
    polynomials.arrange_by_key(|p| (present(p).len(), p.size()));
    let Some(first) = polynomials.first() else {
        return eliminate(&[], unknowns);
    };
    if let [place] = present(first)[..] {
        // Which root of one equation solves another may depend on the range of the parameters.
        let has_choice = polynomial::degree(first, &unknowns[place])? > Some(1);
        let (alike, others): (Vec<Expr>, Vec<Expr>) =
            polynomials[1..].iter().cloned().partition(|p| has_choice && present(p) == [place] && has_parameter(p));
        let mut common = first.clone();
        for p in &alike {
            let Some(divisor) = hidden_gcd(&common, p, &unknowns[place])? else { return Ok(Vec::new()) };
            common = neat(&divisor);
        }
        let roots = complex_roots(&common, &unknowns[place])?;
        return Ok(roots
            .iter()
            .map(|root| given(&others, unknowns, place, root))
            .collect::<Result<Vec<_>>>()?
            .concat());
    }
    for (index, p) in polynomials.iter().enumerate() {
        let others = [&polynomials[..index], &polynomials[index + 1..]].concat();
        for place in present(p) {
            if let [b, a] = &polynomial::dense(p, &unknowns[place])?[..]
                && present(a).is_empty()
            {
                return given(&others, unknowns, place, &(-b / a));
            }
        }
        let factors: Vec<Expr> = polynomial::factor(p)?
            .factors
            .into_iter()
            .map(|factor| factor.0)
            .filter(|factor| !present(factor).is_empty())
            .collect();
        if factors.len() > 1 {
            let branch = |factor: Expr| eliminate(&[vec![factor], others.clone()].concat(), unknowns);
            return Ok(factors.into_iter().map(branch).collect::<Result<Vec<_>>>()?.concat());
        }
    }
    polynomials.push(in_one_unknown(polynomials.clone(), unknowns)?);
    eliminate(&polynomials, unknowns)
}

/// The solutions in which the unknown at `place` is `value`, a formula in the others.
fn given(equations: &[Expr], unknowns: &[Symbol], place: usize, value: &Expr) -> Result<Vec<Vec<Expr>>> {
    let others = [&unknowns[..place], &unknowns[place + 1..]].concat();
    let equations: Vec<Expr> = equations.iter().map(|p| p.subs(&unknowns[place], value)).collect();
    let complete = |mut values: Vec<Expr>| {
        let pairs: Vec<(Expr, Expr)> = others.iter().map(Expr::from).zip(values.iter().cloned()).collect();
        values.insert(place, neat(&value.subs_all(&pairs)));
        values
    };
    Ok(eliminate(&equations, &others)?.into_iter().map(complete).collect())
}

/// A consequence of the equations that has a single unknown, by resultants.
fn in_one_unknown(mut polynomials: Vec<Expr>, unknowns: &[Symbol]) -> Result<Expr> {
    for x in unknowns.iter().rev() {
        let is_single = |p: &&Expr| unknowns.iter().filter(|x| p.contains(x)).count() <= 1;
        if let Some(found) = polynomials.iter().find(is_single) {
            return Ok(found.clone());
        }
        let (mut with, without): (Vec<Expr>, Vec<Expr>) = polynomials.into_iter().partition(|p| p.contains(x));
        with.arrange_by_key(Expr::size);
        polynomials = without;
        for other in with.iter().skip(1) {
            let resultant = polynomial::resultant(&with[0], other, x)?;
            polynomials.extend((resultant.vanishes() == Some(false)).then_some(resultant));
        }
    }
    Err(cannot_solve())
}
