//! Euler's integral. With three singular points at `t` = 0, `1/z` and infinity,
//! `t^e*(1 - z*t)^f` has the integral `t^(e + 1)*2F1(e + 1, -f; e + 2; z*t)/(e + 1)`. A fourth point makes it Appell's F1.

use super::amplitude::count_real;
use super::reduction::{self, Rest};
use super::split::{self, cross_ratio};
use super::{Aim, Best, Solver, fold_of};
use crate::differential::{Form, Power, Term, View, X, values_at};
use crate::expr::{Domain, Expr, Function, Symbol};
use crate::integrate::present;
use crate::integrate::reduce::rational::{PartialFractions, over_roots};
use crate::number::float::Float;
use crate::poly::field::{Fraction, Poly};
use crate::sorting::Arrange;

const MOST_TERMS: usize = 4;
/// So many of the shortest are weighed.
const MOST_EXPANSIONS: usize = 6;
const MOST_POINTS: usize = 4;

impl Solver<'_> {
    /// Term by term, or after the contiguous relations of Hermite's reduction have left one term for each point.
    pub(super) fn hypergeometric(&mut self, form: &Form) -> Option<Expr> {
        let (form, mut best) = (form.absorbed(), Best::default());
        let count: usize = form.powers.iter().map(|power| power.base.degree()).sum();
        if count > MOST_POINTS || form.powers.iter().any(|power| power.base.degree() > 2) {
            return None;
        }
        if self.aim == Aim::AboutZero {
            return self.by_reduction(&form.lowered(self.view));
        }
        best.try_way(|| self.by_terms(&form));
        let lowered = form.lowered(self.view);
        for form in [Some(&form), (lowered.r != form.r).then_some(&lowered)].into_iter().flatten() {
            if !best.is_good_enough(self.enough) {
                best.try_way(|| self.by_reduction(form));
            }
        }
        best.0
    }

    fn by_terms(&mut self, form: &Form) -> Option<Expr> {
        let PartialFractions { polynomial, poles } = PartialFractions::over(&form.r, X, &form.roots)?;
        let mut fractions = Vec::new();
        for pole in &poles {
            fractions.extend(pole.terms().map(|(digit, order)| (digit, &pole.factor, order)));
        }
        let is_short = fractions.len() + polynomial.degree() <= MOST_TERMS;
        if !is_short || poles.iter().any(|pole| pole.factor.degree() > 1) {
            return None;
        }
        let mut terms = vec![self.against_polynomial(form, &polynomial)?];
        for (digit, pole, order) in fractions {
            terms.push(self.against_pole(form, &digit.leading(), pole, order)?);
        }
        Some(Expr::sum(terms))
    }

    fn by_reduction(&mut self, form: &Form) -> Option<Expr> {
        let Rest { integrated, form, polynomial, poles } = reduction::reduce(self.view, form)?;
        let mut terms = vec![integrated, self.against_polynomial(&form, &polynomial)?];
        for (a, p) in &poles {
            let own = form.with_rational(a.to_fraction(X) / p.to_fraction(X));
            terms.push(match fold_of(&own) {
                _ if p.degree() == 1 => self.against_pole(&form, &a.leading(), p, 1)?,
                Some(k) if own.symmetry_of_poles().is_multiple_of(k) => self.folded(&own, k)?,
                _ => self.against_roots(&form, a, p)?,
            });
        }
        Some(Expr::sum(terms))
    }

    /// By the powers of the base that needs the fewest.
    fn against_polynomial(&mut self, form: &Form, p: &Poly) -> Option<Expr> {
        if p.is_zero() {
            return Some(Expr::zero());
        }
        let form = split::over_quadratics(self.view, form);
        let expansion = |(place, power): (usize, &Power)| {
            let [constant, slope] = [0, 1].map(|k| power.base.coefficient(k));
            (place, p.compose(&Poly::new(vec![-constant / &slope, Fraction::ONE / slope])))
        };
        let weight = |(_, p): &(usize, Poly)| p.terms().map(|term| 8 + term.1.size()).sum::<usize>();
        let (place, p) = form.powers.iter().enumerate().map(expansion).min_by_key(weight)?;
        let term = |(power, coefficient): (usize, &Fraction)| {
            let mut own = form.with_rational(coefficient * form.powers[place].base.to_fraction(X).power(power as u64));
            own.shift(place, power as i64);
            euler(self.view, self.aim, &own, own.powers.clone())
        };
        Some(Expr::sum(p.terms().map(term).collect::<Option<Vec<_>>>()?))
    }

    fn against_pole(&mut self, form: &Form, coefficient: &Fraction, pole: &Poly, order: usize) -> Option<Expr> {
        let r = coefficient / pole.to_fraction(X).power(order as u64);
        let form = split::over_quadratics(self.view, &form.with_rational(r));
        let own = Power { base: pole.clone(), exponent: Fraction::from(-(order as i64)) };
        euler(self.view, self.aim, &form, [&form.powers[..], &[own]].concat())
    }

    /// The formula for a linear pole, summed over the roots of `p`.
    fn against_roots(&mut self, form: &Form, a: &Poly, p: &Poly) -> Option<Expr> {
        let residue = a.div_modulo(&p.derivative(), p)?;
        if p.degree() == 2 {
            let at_root = |pole: &Poly, solver: &mut Self| {
                let root = -pole.coefficient(0) / pole.leading();
                let residue = a.evaluate(&root) / p.derivative().evaluate(&root);
                solver.against_pole(form, &(residue * pole.leading()), pole, 1)
            };
            let [first, second] = split::linear_factors(self.view, p);
            return Some(at_root(&first, self)? + at_root(&second, self)?);
        }
        let name = Symbol::dummy("t", Domain::Complex);
        let root = Fraction::variable(self.view.normal.add_variable((&name).into()));
        let term = self.against_pole(form, &Fraction::ONE, &Poly::new(vec![-root, Fraction::ONE]), 1)?;
        Some(over_roots(self.view, p, &residue, X, &|root| term.subs(&name, root)))
    }
}

/// A choice of the points that go to 0 and to infinity.
struct Expansion<'a> {
    origin: &'a Power,
    t: Fraction,
    /// The other points, each with the multiple of `t` that is 1 there.
    others: Vec<(&'a Power, Fraction)>,
}

/// The integral of a form that is a constant times the product of `points`.
fn euler(view: &View, aim: Aim, form: &Form, mut points: Vec<Power>) -> Option<Expr> {
    let at_infinity = Fraction::from(-2) - Power::total(&points);
    if !at_infinity.is_zero() || points.len() < 2 {
        points.push(Power { base: Poly::one(), exponent: at_infinity });
    }
    let is_regular = |point: &&Power| point.exponent.as_i64().is_none_or(|whole| whole >= 0);
    let mut expansions = Vec::new();
    for origin in points.iter().filter(is_regular).filter(|_| points.len() <= MOST_POINTS) {
        for end in points.iter().filter(|end| end.base != origin.base) {
            let others = points.iter().filter(|other| other.base != origin.base && other.base != end.base);
            let others = others.map(|other| (other, cross_ratio([&origin.base, &other.base, &end.base]))).collect();
            expansions.push(Expansion { origin, t: origin.base.to_fraction(X) / end.base.to_fraction(X), others });
        }
    }
    expansions.retain(|expansion| aim != Aim::AboutZero || expansion.t == Fraction::variable(X));
    let samples = form.samples(view);
    let cost = |expansion: &&Expansion| expansion.size(view, form) * expansion.drawback(view, &samples);
    if expansions.len() > MOST_EXPANSIONS {
        let terms =
            |expansion: &Expansion| expansion.others.iter().map(|(_, z)| form.in_coordinate(z).size()).sum::<usize>();
        let mut sized: Vec<_> = expansions.into_iter().map(|own| (terms(&own), own)).collect();
        sized.arrange_by_key(|own| own.0);
        expansions = sized.into_iter().take(MOST_EXPANSIONS).map(|own| own.1).collect();
    }
    Some(expansions.iter().min_by_key(cost)?.integral(view, form))
}

impl Expansion<'_> {
    fn size(&self, view: &View, form: &Form) -> usize {
        let other = |(point, z): &(&Power, Fraction)| {
            let needs_factor = self.others.len() > 1 && point.exponent.as_i64().is_none();
            form.coordinate.spell(view, &form.in_coordinate(z)).size() * (1 + usize::from(needs_factor))
        };
        20 + view.compact(&self.origin.exponent).size() + 2 * self.others.iter().map(other).sum::<usize>()
    }

    /// From 10 up, as the function is complex at more samples, or its series converges at fewer.
    fn drawback(&self, view: &View, samples: &[Float]) -> usize {
        let values: Vec<_> = self.others.iter().map(|(_, z)| values_at(view, z, samples)).collect();
        let on_cuts = values.iter().map(|own| count_real(own, |z| z > 1.0)).max().unwrap_or(0);
        let is_far = |place: &usize| values.len() > 1 && values.iter().all(|own| own[*place].norm() >= 1.0);
        let far = (0..samples.len()).filter(is_far).count();
        let is_always_far = far == samples.len();
        10 + (4 * on_cuts + 4 * far) / samples.len().max(1) + if is_always_far { 10 } else { 0 }
    }

    fn integral(&self, view: &View, form: &Form) -> Expr {
        let (coordinate, a) = (&form.coordinate, &self.origin.exponent + Fraction::ONE);
        let leading = form.times_weight(&(&form.r * &self.t / (self.t.derive([(X, &Fraction::ONE)]) * &a)));
        let show = |value: &Fraction| present::smallest([view.plain(value).expand(), view.constant(value)]);
        let (upper, lower) = (show(&a), show(&(&a + Fraction::ONE)));
        let arguments: Vec<Fraction> = self.others.iter().map(|(_, z)| form.in_coordinate(z)).collect();
        let spelt: Vec<Expr> = arguments.iter().map(|z| coordinate.argument(view, z)).collect();
        let opposites: Vec<Expr> = self.others.iter().map(|(point, _)| show(&-&point.exponent)).collect();
        let normalise = |term: Term, (z, opposite)| term * &coordinate.power(view, &(Fraction::ONE - z), opposite);
        let normalised = coordinate.show(view, &arguments.iter().zip(&opposites).fold(leading.clone(), normalise));
        match &self.others[..] {
            [] => normalised,
            [(point, _)] => {
                let gauss = |first: Expr, second: Expr| {
                    Expr::hypergeometric(&[first, second], std::slice::from_ref(&lower), &spelt[0])
                };
                // Euler's transformation trades the factor that carries the branch for a whole power.
                let transformed = coordinate.show(view, &leading.scale(&(Fraction::ONE - &arguments[0])))
                    * gauss(Expr::one(), show(&(&a + Fraction::ONE + &point.exponent)));
                present::smallest([normalised * gauss(opposites[0].clone(), upper), transformed])
            }
            _ => normalised * Expr::call(Function::AppellF1, [&[upper], &opposites[..], &[lower], &spelt[..]].concat()),
        }
    }
}
