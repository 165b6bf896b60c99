//! Rational roots among the divisors, and division by Horner's table.

use super::truth::TrueFactors;
use super::{Ladder, Method, Move, Numbers, Rules};
use crate::expr::{Expr, Symbol, polynomial};
use crate::number::Rational;
use crate::sorting::Arrange;
use crate::tutor::written::{Sum, Term};

pub(super) fn moves(sum: &Sum, rules: Rules) -> Vec<Move> {
    let least_degree = if rules.allow(Method::Trinomial) { 3 } else { 2 };
    let ladders = [Ladder::of, Ladder::finest].into_iter().filter_map(|ladder| ladder(sum, Numbers::Rational));
    ladders
        .filter(|ladder| ladder.degree() >= least_degree)
        .filter_map(|ladder| divide(&ladder, rules))
        .take(1)
        .collect()
}

/// In the order in which a pupil tries them: whole numbers first, small before large.
pub fn rational_roots(coefficients: &[Rational]) -> Vec<Rational> {
    let x = Symbol::new("x");
    let terms = (0..).zip(coefficients.iter().rev()).map(|(k, own)| Expr::from(own.clone()) * Expr::from(&x).powi(k));
    let root = |(factor, _): (Expr, i64)| match &polynomial::coefficients(&factor, &x).ok()?[..] {
        [(1, slope), (0, constant)] => (-constant / slope).as_number().cloned(),
        _ => None,
    };
    let mut roots: Vec<Rational> = TrueFactors::of(&Expr::sum(terms)).factors.into_iter().filter_map(root).collect();
    roots.arrange_by_key(|root| (root.denom(), root.abs(), root.is_negative()));
    roots
}

/// The last row of Horner's table: the coefficients of the quotient, then the remainder.
pub fn horner(coefficients: &[Rational], root: &Rational) -> Vec<Rational> {
    let step = |carried: &mut Rational, coefficient: &Rational| {
        *carried = &*carried * root + coefficient;
        Some(carried.clone())
    };
    coefficients.iter().scan(Rational::ZERO, step).collect()
}

fn divide(ladder: &Ladder, rules: Rules) -> Option<Move> {
    let (coefficients, say) = (ladder.rational_coefficients()?, rules.say);
    if coefficients[0].is_negative() || !coefficients.iter().all(Rational::is_integer) {
        return None;
    }
    let root = rational_roots(&coefficients).into_iter().next()?;
    let row = horner(&coefficients, &root);
    let quotient = ladder.polynomial(&row[..ladder.degree()]);
    let (first, last) = (&coefficients[0], coefficients[ladder.degree()].abs());
    let search = if root.is_integer() { say.whole_roots(&last) } else { say.fractional_roots(&last, first) };
    let divisor = ladder.minus(&root.clone().into());
    let sentence = format!("{search} {}", say.root_found(&ladder.variable(), &root, &Sum::from(divisor.clone())));
    let cleared = quotient.scaled(&Rational::from(root.denom()).recip());
    let result = ladder.whole_factor(&root).times(&cleared.into());
    let working = [ladder.polynomial(&coefficients), divisor.times(&Term::from(quotient)).into()];
    let own = Move::new(Method::Roots, sentence, format!("{search} {}", say.roots_clue()), result).after(working);
    Some(Move { table: table(&coefficients, &root, &row), ..own })
}

fn table(coefficients: &[Rational], root: &Rational, row: &[Rational]) -> Vec<String> {
    let texts = |numbers: &[Rational]| numbers.iter().map(Rational::to_string).collect::<Vec<_>>();
    let carried = row[..row.len() - 1].iter().map(|number| (number * root).to_string());
    let rows = [texts(coefficients), [String::new()].into_iter().chain(carried).collect(), texts(row)];
    let width = rows.iter().flatten().map(String::len).max().unwrap_or(0) + 2;
    let [top, middle, bottom] = rows.map(|row| row.iter().map(|cell| format!("{cell:>width$}")).collect::<String>());
    let blank = " ".repeat(root.to_string().len());
    let rule = format!("{}-+{}", "-".repeat(blank.len()), "-".repeat(top.len()));
    vec![format!("{blank} |{top}"), format!("{root} |{middle}"), rule, format!("{blank} |{bottom}")]
}
