//! Linear systems, by Gauss and Jordan's elimination.

use crate::budget;
use crate::error::Result;
use crate::expr::compact::{compact, smallest};
use crate::expr::{Expr, Kernels, Symbol};
use crate::poly::field::Fraction;
use crate::sorting::Arrange;

pub enum Outcome {
    NotLinear,
    Inconsistent,
    /// A value for each unknown. One that is free stands for itself.
    Solved(Vec<Expr>),
}

pub fn solve(equations: &[Expr], unknowns: &[Symbol]) -> Result<Outcome> {
    let symbols: Vec<Expr> = unknowns.iter().map(Expr::from).collect();
    let kernels = Kernels::of_fractions(equations.iter().chain(&symbols));
    let variables: Vec<usize> = symbols.iter().filter_map(|symbol| kernels.variable(symbol)).collect();
    let varies = |variable: &usize| unknowns.iter().any(|x| kernels.list()[*variable].contains(x));
    let mut rows: Vec<Vec<Fraction>> = Vec::new();
    for equation in equations {
        let mut rest = kernels.fraction(equation)?.numerator().into_owned();
        let mut row = Vec::new();
        for variable in &variables {
            if rest.degree(*variable) > 1 {
                return Ok(Outcome::NotLinear);
            }
            row.push(rest.coefficient_of(*variable, 1));
            rest = rest.coefficient_of(*variable, 0);
        }
        row.push(rest);
        if row.iter().any(|entry| entry.variables().iter().any(varies)) {
            return Ok(Outcome::NotLinear);
        }
        rows.push(row.into_iter().map(|entry| Fraction::new(entry, crate::poly::Sparse::one())).collect());
    }
    // Kernels may be related, so an entry may be zero without looking it.
    let is_zero = |entry: &Fraction| match entry.as_number() {
        Some(number) => Ok(number.is_zero()),
        None => kernels.to_expr(entry.numerator().into_owned()).is_generically_zero(),
    };
    let mut solved: Vec<(usize, Vec<Fraction>)> = Vec::new();
    for column in 0..=unknowns.len() {
        rows.arrange_by_key(|row| row[column].size());
        let verdicts = rows.iter().map(|row| is_zero(&row[column]));
        let Some(place) = verdicts.clone().position(|verdict| verdict == Ok(false)) else {
            verdicts.collect::<Result<Vec<_>>>()?;
            continue;
        };
        if column == unknowns.len() {
            return Ok(Outcome::Inconsistent);
        }
        let pivot = rows.remove(place);
        let pivot: Vec<Fraction> = pivot.iter().map(|entry| entry / &pivot[column]).collect();
        for row in rows.iter_mut().chain(solved.iter_mut().map(|own| &mut own.1)).filter(|row| !row[column].is_zero()) {
            budget::poll();
            let multiple = row[column].clone();
            row.iter_mut().zip(&pivot).skip(column).for_each(|(entry, other)| *entry = &*entry - &multiple * other);
        }
        solved.push((column, pivot));
    }
    let mut values = symbols;
    for (column, row) in solved {
        let free = variables.iter().zip(&row).skip(column + 1).map(|(variable, c)| c * Fraction::variable(*variable));
        let value = -(Fraction::sum(free) + &row[unknowns.len()]);
        let [above, below] = [value.numerator(), value.denominator()].map(|part| kernels.to_expr(part.into_owned()));
        values[column] =
            crate::algebra::constants::neat(&smallest([(above / below).distribute(), compact(kernels.list(), &value)]));
    }
    Ok(Outcome::Solved(values))
}
