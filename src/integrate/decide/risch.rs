//! The Risch decision procedure for towers of exponentials and primitives. Circular functions
//! enter as complex exponentials.

use super::monomial::{Reduction, reduce};
use super::{Decision, Proof};
use crate::budget;
use crate::differential::{Tower, equation, field};
use crate::differential::{View, X};
use crate::error::{Error, Result};
use crate::expr::{Depth, Dual, Expr, Sample, Symbol};
use crate::integrate::method::{Integrator, Problem, Stage, Verdict};
use crate::integrate::present;
use crate::integrate::reduce::rational::{self, PartialFractions};
use crate::integrate::shape::{self, Shape};
use crate::integrate::trace::{self, Step};
use crate::number::Rational;
use crate::poly::field::{Fraction, Poly};

/// A reduction, with the tower that it speaks of.
struct Run {
    tower: Tower,
    reduction: Reduction,
}

impl Run {
    fn new(f: &Expr, x: &Symbol) -> Option<Self> {
        Self::near(f, x, None, Depth::Shallow)
    }

    fn near(f: &Expr, x: &Symbol, point: Option<&Rational>, depth: Depth) -> Option<Self> {
        shape::require_dense_degrees(f);
        let (mut tower, values) = Tower::of(std::slice::from_ref(f), x, point, depth)?;
        trace::note(|| Step::Tower {
            monomials: tower.monomials[1..]
                .iter()
                .map(|monomial| (tower.view.value(monomial.variable), tower.view.compact(&monomial.derivative)))
                .collect(),
        });
        let reduction = reduce(&mut tower.view, &tower.monomials, &values[0])?;
        Some(Self { tower, reduction })
    }

    /// Whether every zero test on the way can be trusted.
    fn is_exact(&self) -> bool {
        !self.tower.has_radicals && self.tower.local_constants.is_empty() && self.tower.view.normal.is_faithful()
    }

    fn refusal(&self) -> Verdict {
        if self.is_exact() && !self.reduction.rest.is_empty() { Verdict::Impossible } else { Verdict::Declined }
    }

    fn elementary_part(&mut self, f: &Expr) -> Option<Expr> {
        let Reduction { integrated, logarithms, base, .. } = &self.reduction;
        let view = &mut self.tower.view;
        let centres = rational::linear_factors(view, f);
        let base = rational::integrate(view, base, &centres)?;
        let mut forms = vec![in_terms(view, integrated)];
        // A logarithm that was written in the others may read better whole.
        let mut restored = integrated.clone();
        for (variable, (logarithm, known)) in
            self.tower.local_constants.iter().filter_map(|(variable, origin)| Some((*variable, origin.as_ref()?)))
        {
            let value = Fraction::variable(view.add_variable(logarithm.clone())) - known;
            restored = restored.iter().map(|term| term.substitute(variable, &value)).collect::<Option<_>>()?;
        }
        forms.extend((restored != *integrated).then(|| in_terms(view, &restored)));
        Some(present::smallest(forms) + Expr::sum(logarithms.iter().cloned()) + base)
    }
}

fn in_terms(view: &View, terms: &[Fraction]) -> Expr {
    const MOST_TICKS_TOGETHER: u64 = 300_000;
    let apart = Expr::sum(terms.iter().map(|term| present::arrange(view, term)));
    let is_single = terms.iter().filter(|term| !term.is_zero()).count() < 2
        || (apart.size() < 40 && terms.iter().all(|term| term.denominator().len() == 1));
    let together = budget::attempt(MOST_TICKS_TOGETHER, || {
        (!is_single).then(|| view.compact(&Fraction::sum(terms.iter().cloned())))
    })
    .flatten();
    together.map_or(apart.clone(), |together| present::prefer_sum(apart, together))
}

pub fn method(search: &mut dyn Integrator, problem: &Problem) -> Verdict {
    match Run::new(&problem.f, &problem.x) {
        Some(run) if run.reduction.rest.is_empty() || search.stage() == Stage::Special => {
            with_rest(search, problem, run).into()
        }
        run => run.map_or(Verdict::Declined, |run| run.refusal()),
    }
}

/// The elementary part, plus an integral of each term that the reduction left.
fn with_rest(search: &mut dyn Integrator, problem: &Problem, mut run: Run) -> Option<Expr> {
    let Problem { f, x, shape, .. } = problem;
    let is_complete = run.reduction.rest.is_empty();
    if !is_complete && shape.has(Shape::TRIG) {
        return None;
    }
    let part = run.elementary_part(f)?;
    if !is_complete && part.is_zero() && run.reduction.rest.len() == 1 {
        return None;
    }
    let rest = run.reduction.rest.iter().map(|rest| search.integrate(&run.tower.view.compact(rest), x));
    let integral = part + Expr::sum(rest.collect::<Option<Vec<_>>>()?);
    if shape.has(Shape::TRIG) {
        return present::angles::from_exponentials(&integral, f, x);
    }
    let has_waves = shape.has(Shape::SPECIAL) && is_complete;
    Some(has_waves.then(|| present::angles::from_exponentials(&integral, f, x)).flatten().unwrap_or(integral))
}

/// Integrates nothing, but spares the other methods an integrand that has no elementary integral.
pub fn screen(_: &mut dyn Integrator, problem: &Problem) -> Verdict {
    Run::new(&problem.f, &problem.x).map_or(Verdict::Declined, |run| run.refusal())
}

/// The elementary part of the integral, and the terms that it leaves of `f`.
pub fn split(f: &Expr, x: &Symbol) -> Option<(Expr, Vec<Expr>)> {
    if Shape::of(f, x).has(Shape::TRIG | Shape::RADICAL) {
        return None;
    }
    budget::attempt(u64::MAX, || {
        let mut run = Run::new(f, x)?;
        Some((run.elementary_part(f)?, run.reduction.rest.iter().map(|rest| run.tower.view.compact(rest)).collect()))
    })?
}

/// The elementary integral with no bound on the work, in complex exponentials if it cannot be made real.
pub fn at_any_cost(f: &Expr, x: &Symbol) -> Option<Expr> {
    budget::attempt(u64::MAX, || {
        let mut run = Run::new(f, x).filter(|run| run.reduction.rest.is_empty())?;
        let integral = run.elementary_part(f)?;
        let real = present::angles::from_exponentials(&integral, f, x);
        real.iter()
            .chain([&integral])
            .find(|answer| crate::integrate::verify::is_antiderivative(answer, f, x))
            .and_then(|answer| present::finish(answer, f, x))
    })?
}

pub fn decide(f: &Expr, x: &Symbol) -> Decision {
    // Only as exponentials do constants such as `sin(c)` and `cos(c)` show all their relations.
    let has_wave = f.any(&mut |part| {
        part.as_unary()
            .is_some_and(|(function, u)| (function.is_circular() || function.is_hyperbolic()) && !u.contains(x))
    });
    let attempt = |depth| trace::tentatively(|| budget::attempt(u64::MAX, || decide_at(f, x, depth)).flatten());
    attempt(Depth::Shallow).or_else(|| has_wave.then(|| attempt(Depth::Deep))?).unwrap_or(Decision::Unknown)
}

fn decide_at(f: &Expr, x: &Symbol, depth: Depth) -> Option<Decision> {
    let start = trace::mark();
    let mut run = Run::near(f, x, None, depth)?;
    if run.reduction.rest.is_empty() {
        let is_sure = shape::is_elementary(f, x)
            && (run.is_exact() || crate::integrate::verify::is_antiderivative(&run.elementary_part(f)?, f, x));
        return is_sure.then_some(Decision::Elementary);
    }
    // What has no elementary integral on one interval has none on the whole line.
    if !run.tower.local_constants.is_empty() {
        trace::forget(start);
        run = Run::near(f, x, Some(&real_point(f, x)?), depth)?;
    }
    (run.is_exact() && !run.reduction.rest.is_empty()).then(|| Decision::Impossible(Proof { integrand: f.clone() }))
}

/// A point near which `f` is real; if none turns up, one where it is finite.
fn real_point(f: &Expr, x: &Symbol) -> Option<Rational> {
    let points =
        [17, 5, 41, -5, -17, 2, -41, 101, -2, 1009, -101, 100_003].map(|sevenths| Rational::ratio(sevenths, 7));
    let is_real = |point: &Rational| {
        let mut sample = Sample::new(vec![(x.clone(), Dual::variable(point.to_f64()))]);
        sample.signs(f).is_real()
    };
    let mut regular = points.into_iter().filter(|point| !f.subs(x, &point.clone().into()).is_undefined());
    regular.clone().find(is_real).or_else(|| regular.next())
}

fn tower_of(formulas: &[Expr], x: &Symbol) -> Result<(Tower, Vec<Fraction>)> {
    let found = Tower::of(formulas, x, None, Depth::Shallow).filter(|(tower, _)| !tower.has_radicals);
    found.ok_or_else(|| {
        Error::math(format!("this needs a function built from {x}, exponentials and logarithms, without radicals"))
    })
}

fn is_undecided() -> Error {
    Error::math("cannot decide: the constants may depend on each other")
}

/// `(g, h)` with `f = D(g) + h`, where the normal part of the denominator of `h`, as a polynomial
/// in the last monomial of `f`, is squarefree.
pub fn hermite_reduce(f: &Expr, x: &Symbol) -> Result<(Expr, Expr)> {
    let (tower, values) = tower_of(std::slice::from_ref(f), x)?;
    let height = tower.monomials.iter().rposition(|monomial| values[0].contains(monomial.variable)).unwrap_or(X) + 1;
    let (field, top) =
        (field::Field { view: &tower.view, monomials: &tower.monomials[..height] }, &tower.monomials[height - 1]);
    let mut g = Vec::new();
    for pole in PartialFractions::of(&values[0], top.variable).ok_or_else(is_undecided)?.poles {
        if top.rate().is_none() || pole.factor.terms().count() > 1 {
            let (integrated, _) = pole.reduce(|p: &Poly| field.derive_polynomial(p)).ok_or_else(is_undecided)?;
            g.push(integrated.to_fraction(top.variable));
        }
    }
    let g = Fraction::sum(g);
    Ok((tower.view.compact(&g), tower.view.compact(&(&values[0] - field.derive(&g)))))
}

/// A solution of `D(y) + f*y = g` in the field that `f` and `g` generate, if there is one.
pub fn risch_equation(f: &Expr, g: &Expr, x: &Symbol) -> Result<Option<Expr>> {
    let (tower, values) = tower_of(&[f.clone(), g.clone()], x)?;
    match equation::solve(tower.field(), &values[0], &values[1]) {
        None if !tower.local_constants.is_empty() || !tower.view.normal.is_faithful() => Err(is_undecided()),
        found => Ok(found.map(|y| present::arrange(&tower.view, &y))),
    }
}
