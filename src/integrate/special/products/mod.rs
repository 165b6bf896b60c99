//! A fraction times a product of powers, in `x` or in a function of it. The branch points say
//! which functions the integral needs: two make it elementary, the patterns of genus one
//! elliptic, and any three or four hypergeometric.

mod amplitude;
mod hypergeometric;
mod legendre;
mod quartic;
mod reduction;
mod split;
mod triangle;

use crate::budget;
use crate::differential::{Certainty, Form, Obstruction, View, X};
use crate::expr::{Binder, Constant, Expr, Function, Kind, Symbol};
use crate::integrate::method::{Integrator, Problem, Verdict};
use crate::integrate::reading::{Constants, Reading, constant_radicals, readings};
use crate::integrate::reduce::{algebraic, rational};
use crate::integrate::shape::{self, Shape};
use crate::integrate::{trace, verify};
use crate::number::gcd_words;
use crate::poly::field::{Fraction, Poly};

/// The steps allowed to a second way, once there is an answer.
const ALTERNATIVE_TICKS: u64 = 300_000;
const MOST_TICKS_OF_A_WAY: u64 = 6_000_000;

pub fn method(_: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let (Problem { f, x, .. }, mut best) = (problem, Best::default());
    let enough = 3 * f.size() + 16;
    let has_radicals = !constant_radicals(f, x).is_empty();
    for constants in has_radicals.then_some(Constants::Loose).into_iter().chain([Constants::Exact]) {
        for Reading { mut view, forms, is_last_resort, is_algebraic } in readings(f, x, constants) {
            if best.is_good_enough(enough) || (is_last_resort && best.0.is_some()) {
                break;
            }
            let aim = if is_algebraic { Aim::Familiar } else { Aim::WithoutCubeRoots };
            let is_sound = |answer: &Expr| constants == Constants::Exact || verify::is_antiderivative(answer, f, x);
            best.try_way(|| trace::silently(|| Solver { view: &mut view, aim, enough }.sum(&forms)).filter(is_sound));
        }
    }
    best.0
}

/// An integral whose hypergeometric functions are series in a power of `x`.
pub fn about_zero(f: &Expr, x: &Symbol) -> Option<Expr> {
    let Reading { mut view, forms, .. } = readings(f, x, Constants::Exact).next()?;
    trace::silently(|| Solver { view: &mut view, aim: Aim::AboutZero, enough: 0 }.sum(&forms))
}

/// Spares the elementary methods an integrand that is beyond them, or that only a tower would take.
pub fn screen(search: &mut dyn Integrator, problem: &Problem) -> Verdict {
    let Problem { f, x, shape, .. } = problem;
    match readings(f, x, Constants::Exact).next() {
        Some(Reading { view, forms, .. }) if forms.iter().any(|form| obstruction(&view, form).is_some()) => {
            Verdict::Impossible
        }
        Some(_) if shape.has(Shape::POWER | Shape::LOGARITHM) => method(search, problem)
            .filter(|answer| shape::is_elementary(answer, x) && !answer.has_constant(Constant::I))
            .into(),
        _ => Verdict::Declined,
    }
}

fn obstruction(view: &View, form: &Form) -> Option<Obstruction> {
    let is_rational_curve = form.orders().is_some_and(|orders| orders.len() <= 2);
    let form = (!is_rational_curve).then(|| form.lowered(view))?;
    Obstruction::of(&form.reduce()?, &form.powers, Certainty::Likely)
}

/// Of the answers so far, the one in the most familiar functions, and of those the shortest.
#[derive(Default)]
struct Best(Option<Expr>);

impl Best {
    fn try_way(&mut self, way: impl FnOnce() -> Option<Expr>) {
        let ticks = if self.0.is_some() { ALTERNATIVE_TICKS } else { MOST_TICKS_OF_A_WAY };
        let found = budget::attempt(ticks, way).flatten().filter(|found| !found.is_undefined());
        self.0 = self.0.take().into_iter().chain(found).min_by_key(|answer| (rarity(answer), length(answer)));
    }

    fn is_good_enough(&self, size: usize) -> bool {
        self.is_within(Rarity::Hypergeometric)
            && self.0.as_ref().is_some_and(|answer| answer.size() <= size && !answer.has_constant(Constant::I))
    }

    fn is_within(&self, most: Rarity) -> bool {
        self.0.as_ref().is_some_and(|answer| rarity(answer) <= most)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rarity {
    Elliptic,
    Hypergeometric,
    Appell,
    /// A sum over roots, or over complex poles of the third kind.
    Unwieldy,
}

fn rarity(answer: &Expr) -> Rarity {
    let is_complex_third_kind = |part: &Expr| matches!(part.kind(), Kind::Call(Function::EllipticPi, arguments) if arguments[0].has_constant(Constant::I));
    match () {
        () if answer.has_binder(Binder::RootSum) || answer.any(&mut { is_complex_third_kind }) => Rarity::Unwieldy,
        () if answer.has_call(Function::AppellF1) => Rarity::Appell,
        () if answer.any(&mut |part| part.as_hypergeometric().is_some()) => Rarity::Hypergeometric,
        () => Rarity::Elliptic,
    }
}

/// A formula with `I` must be much shorter to be preferred.
fn length(answer: &Expr) -> usize {
    answer.size() * if answer.has_constant(Constant::I) { 5 } else { 3 }
}

struct Solver<'a> {
    view: &'a mut View,
    aim: Aim,
    /// An answer of this size is not worth a second way.
    enough: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    /// Elliptic integrals wherever there are any.
    Familiar,
    /// In an angle, those of cube roots are many times longer than the hypergeometric function.
    WithoutCubeRoots,
    /// Series about 0, against the lowest powers.
    AboutZero,
}

impl Solver<'_> {
    fn sum(&mut self, forms: &[Form]) -> Option<Expr> {
        Some(Expr::sum(forms.iter().map(|form| self.integrate(form)).collect::<Option<Vec<_>>>()?))
    }

    fn integrate(&mut self, form: &Form) -> Option<Expr> {
        if form.r.is_zero() {
            return Some(Expr::zero());
        }
        if let Some(integral) = self.elementary_if_possible(form) {
            return Some(integral);
        }
        let (mut best, orders) = (Best::default(), form.orders().unwrap_or_default());
        let (is_quartic, fold) = (orders == [2; 4], fold_of(form));
        // A fold keeps the four branch points of an even quartic, and brings 0 and infinity among them.
        let is_even_quartic = is_quartic && fold == Some(2) && form.families().iter().any(|own| own.1.degree() == 4);
        if !is_even_quartic {
            best.try_way(|| self.elliptic(form, &orders));
        }
        if best.is_within(Rarity::Elliptic) {
            return best.0;
        }
        match fold {
            Some(k) => best.try_way(|| self.folded(form, k)),
            None => best.try_way(|| self.folded(&self.centred(form)?, 2)),
        }
        // Splitting the bases of a form that folds would only make its answer longer.
        let is_folded_well =
            fold.is_some() && (form.points().is_none() || self.aim == Aim::AboutZero) && best.is_within(Rarity::Appell);
        if !best.is_within(Rarity::Elliptic) && !is_folded_well && !best.is_good_enough(self.enough) {
            best.try_way(|| self.hypergeometric(form));
        }
        best.0
    }

    fn elementary_if_possible(&mut self, form: &Form) -> Option<Expr> {
        let is_possible = form.orders().is_some() && obstruction(self.view, form).is_none();
        is_possible.then(|| budget::attempt(MOST_TICKS_OF_A_WAY, || self.elementary(form)))??
    }

    fn elementary(&mut self, form: &Form) -> Option<Expr> {
        let v = form.coordinate.spell(self.view, &form.map);
        self.view.with_variable(v, |view| {
            if form.powers.is_empty() {
                return Some(rational::integrate(view, &form.r, &[])? * form.show(view, &Fraction::ONE));
            }
            let (curve, r) = form.on_curve(view)?;
            algebraic::on_curve(view, &r, &curve)
        })
    }

    fn elliptic(&mut self, form: &Form, orders: &[i64]) -> Option<Expr> {
        match orders {
            _ if self.aim == Aim::AboutZero => None,
            [2, 2, 2, 2] => self.quartic(form),
            [2, 4, 4] => self.lemniscatic(form),
            [2, 3, 6] if self.aim == Aim::Familiar => self.equianharmonic(form),
            _ => None,
        }
    }

    fn folded(&mut self, form: &Form, k: usize) -> Option<Expr> {
        let forms = form.folded(self.view, k)?;
        self.sum(&forms)
    }

    /// With the centre of two like branch points at 0, if that makes the weight even.
    fn centred(&self, form: &Form) -> Option<Form> {
        let base = match &form.powers[..] {
            // Two roots of order 6 make two elliptic curves, and an answer many times longer than 2F1.
            [a, b] if form.map == Fraction::variable(X) && a.exponent_is_like(b) && a.order() != Some(6) => {
                &a.base * &b.base
            }
            powers => {
                powers.iter().map(|power| power.base.clone()).max_by_key(Poly::degree).filter(|p| p.degree() > 1)?
            }
        };
        let axis = (1..base.degree()).fold(base, |p, _| p.derivative()).monic().to_fraction(X);
        if axis == Fraction::variable(X) {
            return None;
        }
        form.moved(&axis).filter(|centred| centred.symmetry() > 0 && centred.symmetry().is_multiple_of(2))
    }
}

/// The least `k` such that the form is a sum of simpler ones in `v^k`.
fn fold_of(form: &Form) -> Option<usize> {
    let (branches, poles) = (form.symmetry() as u64, form.symmetry_of_poles() as u64);
    let common = gcd_words(branches, poles);
    let symmetry = if common > 1 { common } else { branches };
    (2..=symmetry).find(|k| symmetry.is_multiple_of(*k)).map(|k| k as usize)
}
