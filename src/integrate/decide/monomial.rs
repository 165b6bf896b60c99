//! The recursion of the Risch algorithm. Bronstein, Symbolic Integration I, chapter 5.

use crate::differential::equation;
use crate::differential::field::{Field, Monomial};
use crate::differential::{View, X};
use crate::expr::Expr;
use crate::integrate::reduce::rational::{self, PartialFractions, Pole, steps};
use crate::integrate::trace::{self, Step};
use crate::poly::Sparse;
use crate::poly::field::{Fraction, Poly, linear};

/// An integrand split as `D(sum(integrated)) + D(logarithms) + base + sum(rest)`.
pub struct Reduction {
    pub integrated: Vec<Fraction>,
    pub logarithms: Vec<Expr>,
    /// A rational function of `x`.
    pub base: Fraction,
    /// Unless this is empty, the integrand has no elementary integral.
    pub rest: Vec<Fraction>,
}

/// `None` only if constants that depend on each other got in the way.
pub fn reduce(view: &mut View, monomials: &[Monomial], f: &Fraction) -> Option<Reduction> {
    let mut reduction = Reduction { integrated: Vec::new(), logarithms: Vec::new(), base: f.clone(), rest: Vec::new() };
    for height in (2..=monomials.len()).rev() {
        if reduction.base.contains(monomials[height - 1].variable) {
            reduction.base = reduction.lower(view, &monomials[..height], &reduction.base.clone())?;
        }
    }
    Some(reduction)
}

impl Reduction {
    /// Takes in all of `f` that holds the last monomial, and returns the rest.
    fn lower(&mut self, view: &mut View, monomials: &[Monomial], f: &Fraction) -> Option<Fraction> {
        let top = monomials.last()?;
        let parts = PartialFractions::of(f, top.variable)?;
        steps::note_partial_fractions(view, &parts, top.variable);
        let PartialFractions { mut polynomial, poles } = parts;
        let mut special = Vec::new();
        for pole in poles {
            if top.rate().is_some() && pole.factor.terms().count() == 1 {
                special = pole.digits;
            } else {
                polynomial += Poly::from(self.take_pole(view, monomials, &pole)?);
            }
        }
        if top.rate().is_none() {
            return self.take_primitive_powers(view, monomials, polynomial);
        }
        let positive = polynomial
            .terms()
            .filter(|term| term.0 > 0)
            .map(|(power, coefficient)| (power as i64, coefficient.clone()));
        for (power, coefficient) in positive.chain((1..).zip(&special).map(|(order, digit)| (-order, digit.leading())))
        {
            self.take_exponential_term(Field { view, monomials }, power, &coefficient)?;
        }
        Some(polynomial.coefficient(0))
    }

    /// Hermite's reduction and the residue criterion. Returns what they leave in the field below.
    fn take_pole(&mut self, view: &mut View, monomials: &[Monomial], pole: &Pole) -> Option<Fraction> {
        let (field, p) = (Field { view, monomials }, &pole.factor);
        let (top, t) = (monomials.last()?, monomials.last()?.variable);
        let (integrated, simple) = pole.reduce(|p| field.derive_polynomial(p))?;
        self.integrated.extend(
            integrated.terms().map(|(digit, order)| digit.to_fraction(t) / p.to_fraction(t).power(order as u64)),
        );
        steps::note_reduction(view, pole, &integrated, &simple, t);
        if simple.is_zero() {
            return Some(Fraction::ZERO);
        }
        let slope = field.derive_polynomial(p);
        let residue = simple.div_modulo(&slope, p)?;
        if !rational::has_constant_residues(view, p, &residue) {
            steps::note_residues(view, &simple, p, &slope, t, None);
            self.rest.push(simple.to_fraction(t) / p.to_fraction(t));
            return Some(Fraction::ZERO);
        }
        self.logarithms.push(rational::logarithms(view, p, &residue, t)?);
        steps::note_residues(view, &simple, p, &slope, t, self.logarithms.last());
        Some(match (residue.degree(), top.rate()) {
            (0, _) => -residue.leading() * slope.coefficient(p.degree()) / p.leading(),
            (_, Some(rate)) => -rate * (residue * p.derivative() % p).coefficient(p.degree() - 1) / p.leading(),
            (_, None) => Fraction::ZERO,
        })
    }

    fn take_primitive_powers(&mut self, view: &mut View, monomials: &[Monomial], mut p: Poly) -> Option<Fraction> {
        let (top, lower) = monomials.split_last()?;
        let t = Fraction::variable(top.variable);
        for power in (1..=p.degree()).rev() {
            let leading = p.coefficient(power);
            if leading.is_zero() {
                continue;
            }
            let solution = equation::integrate_limited(Field { view, monomials: lower }, &leading, &top.derivative);
            trace::note(|| Step::Limited {
                power: view.plain(&t.power(power as u64)),
                primitive: view.plain(&t),
                g: view.compact(&leading),
                solution: solution.as_ref().map(|(y, c)| (view.compact(y), view.compact(c))),
            });
            let (b, c) = match solution {
                Some(found) => found,
                None => (trace::silently(|| part_in_field(view, lower, &leading))?, Fraction::ZERO),
            };
            let c = c / Fraction::from(power as i64 + 1);
            self.integrated.extend([&c * t.power(power as u64 + 1), &b * t.power(power as u64)]);
            p -=
                Field { view, monomials }.derive_polynomial(&(Poly::monomial(c, power + 1) + Poly::monomial(b, power)));
            self.rest.extend(Some(p.coefficient(power) * t.power(power as u64)).filter(|rest| !rest.is_zero()));
        }
        Some(p.coefficient(0))
    }

    fn take_exponential_term(&mut self, field: Field, power: i64, coefficient: &Fraction) -> Option<()> {
        if coefficient.is_zero() {
            return Some(());
        }
        let (top, lower) = field.split_top()?;
        let (rate, monomial) = (top.rate()? * Fraction::from(power), Fraction::variable(top.variable).pow(power)?);
        let solution = equation::solve(lower, &rate, coefficient);
        trace::note(|| Step::Equation {
            power: field.view.plain(&monomial),
            f: field.view.compact(&rate),
            g: field.view.compact(coefficient),
            solution: solution
                .as_ref()
                .map(|y| field.view.compact(y))
                .ok_or_else(|| equation::bounds(lower, &rate, coefficient)),
        });
        let (y, rest) = match solution {
            Some(y) => (y, Fraction::ZERO),
            None => least_rest(lower, &rate, coefficient),
        };
        self.integrated.push(y * &monomial);
        self.rest.extend((!rest.is_zero()).then(|| rest * monomial));
        Some(())
    }
}

/// The part of the integral of `f` that needs no new function.
fn part_in_field(view: &mut View, monomials: &[Monomial], f: &Fraction) -> Option<Fraction> {
    let Reduction { mut integrated, base, .. } = reduce(view, monomials, f)?;
    let parts = PartialFractions::of(&base, X)?;
    integrated.push(rational::antiderivative(&parts.polynomial).to_fraction(X));
    for pole in &parts.poles {
        integrated.push(pole.reduce(Poly::derivative)?.0.to_fraction(X));
    }
    Some(Fraction::sum(integrated))
}

/// `y`, and `g - D(y) - f*y` with as few terms of `g` left as elimination finds.
fn least_rest(field: Field, f: &Fraction, g: &Fraction) -> (Fraction, Fraction) {
    const MOST_TERMS: usize = 12;
    let above = g.numerator();
    let mut best = (Fraction::ZERO, g.clone());
    if !(2..=MOST_TERMS).contains(&above.len()) {
        return best;
    }
    let term = |index| Sparse::monomial(above.coefficient(index).clone(), &above.powers(index).collect::<Vec<_>>());
    let terms: Vec<Fraction> =
        (0..above.len()).map(|index| Fraction::over(term(index), g.denominator().into_owned(), &g.roots())).collect();
    let found = equation::solutions(field, f, &terms).into_iter();
    let mut rows: Vec<Vec<Fraction>> =
        found.map(|solution| solution.constants.into_iter().chain([solution.y]).collect()).collect();
    let pivots = linear::reduce(&mut rows);
    for (row, _) in rows.iter().zip(pivots).filter(|(_, pivot)| *pivot < terms.len()) {
        let rest = &best.1 - linear::dot(row, &terms);
        if rest.size() < best.1.size() {
            best = (&best.0 + &row[terms.len()], rest);
        }
    }
    best
}
