//! Truncated series with any real exponents, as `3^x + 5^x` needs, in a small exponential.

use std::cmp::Ordering;

use super::gruntz::Gruntz;
use crate::budget;
use crate::error::Error;
use crate::expr::Expr;
use crate::series::coefficient::{self, tidy};
use crate::series::expansion::Scale;
use crate::series::stall::{Flow, Stall};
use crate::series::stream::Stream;

pub struct Exponentials<'a> {
    pub gruntz: &'a Gruntz,
    /// That of the small exponential `t`.
    pub logarithm: &'a Expr,
    /// The exponentials that vary as a power of `t`, with that power.
    pub powers: &'a [(Expr, Expr)],
    /// How many terms of each Taylor series to take.
    pub terms: usize,
}

#[derive(Clone)]
pub struct Truncated {
    /// By rising exponents.
    terms: Vec<Term>,
    /// The exponent in the `O(...)`; `None` if the sum is exact.
    order: Option<Expr>,
}

#[derive(Clone)]
struct Term {
    exponent: Expr,
    coefficient: Expr,
}

impl Truncated {
    /// A lower bound on the exponents; `None` for zero.
    fn least(&self) -> Option<&Expr> {
        self.terms.first().map(|term| &term.exponent).or(self.order.as_ref())
    }
}

fn compare(a: &Expr, b: &Expr) -> Flow<Ordering> {
    if let Some((a, b)) = a.as_number().zip(b.as_number()) {
        return Ok(a.cmp(b));
    }
    let difference = tidy(a - b);
    difference.decide_sign().ok_or_else(|| Stall::math(format!("it depends on the sign of {difference}")))
}

fn lower(a: Option<Expr>, b: Option<Expr>) -> Flow<Option<Expr>> {
    match (a, b) {
        (Some(a), Some(b)) => Ok(Some(if compare(&a, &b)?.is_le() { a } else { b })),
        (a, b) => Ok(a.or(b)),
    }
}

impl Exponentials<'_> {
    /// Sorts and collects terms, each given as an exponent and the two factors of its coefficient.
    fn collect<'t>(
        &self,
        all: impl Iterator<Item = (Expr, [&'t Expr; 2])>,
        mut order: Option<Expr>,
    ) -> Flow<Truncated> {
        let mut groups: Vec<(Expr, Vec<[&Expr; 2]>)> = Vec::new();
        for (exponent, factors) in all {
            budget::tick();
            if order.as_ref().map(|order| compare(&exponent, order)).transpose()?.is_some_and(Ordering::is_ge) {
                continue;
            }
            let mut stall = None;
            let place = groups.binary_search_by(|(own, _)| {
                compare(own, &exponent).map_err(|own| stall = Some(own)).unwrap_or(Ordering::Equal)
            });
            match (stall, place) {
                (Some(stall), _) => return Err(stall),
                (_, Ok(index)) => groups[index].1.push(factors),
                (_, Err(index)) => groups.insert(index, (exponent, vec![factors])),
            }
        }
        let mut terms = Vec::new();
        for (exponent, pairs) in groups {
            if terms.len() > self.terms {
                order = Some(exponent);
                break;
            }
            let coefficient = coefficient::dot(pairs.iter().map(|[a, b]| (*a, *b))).defined()?;
            terms.extend((!coefficient.is_zero()).then_some(Term { exponent, coefficient }));
        }
        Ok(Truncated { terms, order })
    }

    /// The position of the first term that is not zero in disguise.
    fn first_nonzero(&self, terms: &[Term]) -> Flow<Option<usize>> {
        for (index, term) in terms.iter().enumerate() {
            if !self.is_zero(&term.coefficient)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }
}

impl Scale for Exponentials<'_> {
    type Series = Truncated;

    fn constant(&self, coefficient: Expr) -> Truncated {
        let term = (!coefficient.is_zero()).then(|| Term { exponent: Expr::zero(), coefficient });
        Truncated { terms: term.into_iter().collect(), order: None }
    }

    fn add(&self, a: &Truncated, b: &Truncated) -> Flow<Truncated> {
        let one = Expr::one();
        let terms = a.terms.iter().chain(&b.terms).map(|term| (term.exponent.clone(), [&term.coefficient, &one]));
        self.collect(terms, lower(a.order.clone(), b.order.clone())?)
    }

    fn multiply(&self, a: &Truncated, b: &Truncated) -> Flow<Truncated> {
        let error = |a: &Truncated, b: &Truncated| Some(tidy(a.order.as_ref()? + b.least()?));
        let terms = a.terms.iter().flat_map(|p| {
            b.terms.iter().map(move |q| (tidy(&p.exponent + &q.exponent), [&p.coefficient, &q.coefficient]))
        });
        self.collect(terms, lower(error(a, b), error(b, a))?)
    }

    fn divide(&self, a: &Truncated, b: &Truncated) -> Flow<Truncated> {
        let index = self
            .first_nonzero(&b.terms)?
            .ok_or_else(|| if b.order.is_some() { Stall::Truncated } else { Error::division_by_zero().into() })?;
        let (factor, shift) =
            (self.constant(b.terms[index].coefficient.recip()), b.terms[index].exponent.negate_terms());
        let rest = Truncated { terms: b.terms[index + 1..].to_vec(), order: b.order.clone() };
        let small = self.multiply(&self.shift(&rest, &shift), &factor)?;
        let inverse = self.multiply(&self.compose(&Stream::binomial(&(-1).into()), &small)?, &factor)?;
        self.multiply(a, &self.shift(&inverse, &shift))
    }

    fn shift(&self, series: &Truncated, by: &Expr) -> Truncated {
        let terms = series.terms.iter().map(|term| Term { exponent: tidy(&term.exponent + by), ..term.clone() });
        Truncated { terms: terms.collect(), order: series.order.as_ref().map(|order| tidy(order + by)) }
    }

    fn leading(&self, series: &Truncated) -> Flow<Option<(Expr, Expr)>> {
        match self.first_nonzero(&series.terms)?.map(|index| series.terms[index].clone()) {
            Some(term) => Ok(Some((term.coefficient, term.exponent))),
            None if series.order.is_some() => Err(Stall::Truncated),
            None => Ok(None),
        }
    }

    fn split(&self, series: &Truncated) -> Flow<Option<(Expr, Truncated)>> {
        let (mut constant, mut terms) = (Expr::zero(), Vec::new());
        for term in &series.terms {
            match compare(&term.exponent, &Expr::zero())? {
                Ordering::Less if !self.is_zero(&term.coefficient)? => return Ok(None),
                Ordering::Less => {}
                Ordering::Equal => constant = term.coefficient.clone(),
                Ordering::Greater => terms.push(term.clone()),
            }
        }
        match &series.order {
            Some(order) if compare(order, &Expr::zero())?.is_le() => Err(Stall::Truncated),
            order => Ok(Some((constant, Truncated { terms, order: order.clone() }))),
        }
    }

    fn compose(&self, outer: &Stream, small: &Truncated) -> Flow<Truncated> {
        let mut total = self.constant(outer.get(0)?);
        let Some(least) = small.least() else {
            return Ok(total);
        };
        let known =
            (1..self.terms).find(|index| matches!(outer.get(*index), Err(Stall::Truncated))).unwrap_or(self.terms);
        total.order = Some(tidy(least * known as i64));
        let mut power = Truncated { order: total.order.clone(), ..self.constant(Expr::one()) };
        for index in 1..known {
            power =
                self.add(&self.multiply(&power, small)?, &Truncated { terms: Vec::new(), order: total.order.clone() })?;
            total = self.add(&total, &self.multiply(&power, &self.constant(outer.get(index)?))?)?;
        }
        Ok(total)
    }

    fn first_coefficients(&self, series: &Truncated) -> impl Iterator<Item = Expr> {
        series.terms.iter().map(|term| term.coefficient.clone())
    }

    fn logarithm(&self) -> Expr {
        self.logarithm.clone()
    }

    fn is_logarithmic(&self, _: &Expr) -> bool {
        false
    }

    fn power_in(&self, exponential: &Expr, _: &Expr) -> Flow<Expr> {
        Ok(self
            .powers
            .iter()
            .find(|(member, _)| member == exponential)
            .map_or_else(Expr::zero, |(_, power)| power.clone()))
    }

    fn sign(&self, coefficient: &Expr) -> Flow<Ordering> {
        self.gruntz.sign(coefficient)
    }

    fn is_zero(&self, coefficient: &Expr) -> Flow<bool> {
        self.gruntz.is_zero(coefficient)
    }

    fn is_real(&self, coefficient: &Expr) -> bool {
        self.gruntz.ends_real(coefficient)
    }

    fn conjugate(&self, series: &Truncated) -> Flow<Truncated> {
        let conjugate = |c: &Expr| if self.is_real(c) { c.clone() } else { tidy(c.conjugate()) };
        let terms = series.terms.iter().map(|term| Term { coefficient: conjugate(&term.coefficient), ..term.clone() });
        Ok(Truncated { terms: terms.collect(), order: series.order.clone() })
    }

    fn is_short(&self, series: &Truncated) -> bool {
        series.order.is_none()
    }

    fn varies(&self, formula: &Expr) -> bool {
        formula.contains(&self.gruntz.x)
            && formula.any(&mut |part| self.powers.iter().any(|(member, _)| member == part))
    }
}
