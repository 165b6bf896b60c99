//! The steps of the route that an integration really took. Nothing is built unless one listens.

use std::cell::RefCell;

use crate::differential::Obstruction;
use crate::differential::equation::Bounds;
use crate::expr::{Expr, Symbol, polynomial};
use crate::number::Rational;

pub enum Step {
    /// A standard integral, or the closed formula of a method.
    Known {
        f: Expr,
        integral: Expr,
    },
    Terms {
        terms: Vec<Expr>,
    },
    Rewrite {
        from: Expr,
        to: Expr,
    },
    /// With `variable = value`, what is left is `integrand` in that variable.
    Substitution {
        variable: Symbol,
        value: Expr,
        integrand: Expr,
    },
    Parts {
        u: Expr,
        dv: Expr,
        v: Expr,
    },
    /// The monomials above `x`, each with its derivative.
    Tower {
        monomials: Vec<(Expr, Expr)>,
    },
    /// The denominator in irreducible factors, which refine the squarefree ones.
    PartialFractions {
        denominator: Expr,
        terms: Expr,
    },
    /// `fraction = D(integrated) + rest`.
    Hermite {
        fraction: Expr,
        integrated: Expr,
        rest: Expr,
    },
    /// The roots in `z` of `resultant` are the coefficients of the logarithms. Without logarithms,
    /// a root is not constant, and so no elementary integral exists.
    Residues {
        fraction: Expr,
        resultant: Expr,
        z: Symbol,
        logarithms: Option<Expr>,
    },
    /// The coefficient `g` of the exponential `power` needs a `y` below it with `D(y) + f*y = g`.
    Equation {
        power: Expr,
        f: Expr,
        g: Expr,
        solution: Result<Expr, Bounds>,
    },
    /// The coefficient `g` of `power`, a power of `primitive`, must be `D(y) + c*D(primitive)`,
    /// with `y` below and `c` constant; `solution` is that `y` and `c`.
    Limited {
        power: Expr,
        primitive: Expr,
        g: Expr,
        solution: Option<(Expr, Expr)>,
    },
    /// What Hermite's reduction left on a curve has no elementary integral.
    Obstructed {
        rest: Expr,
        reason: Obstruction,
    },
}

impl Step {
    /// Makes it a step for `factor` times its integrand.
    fn scale(&mut self, factor: &Expr) {
        let times = |part: &mut Expr| *part = &*part * factor;
        let times_each = |sum: &mut Expr| *sum = Expr::sum(sum.terms().iter().map(|term| term * factor));
        match self {
            Self::Known { f, integral } => [f, integral].into_iter().for_each(times),
            Self::Terms { terms } => terms.iter_mut().for_each(times),
            Self::Rewrite { from, to } => [from, to].into_iter().for_each(times),
            Self::Substitution { integrand, .. } => times(integrand),
            Self::Parts { u, .. } => times(u),
            Self::Tower { .. } => {}
            Self::Obstructed { rest, .. } => times(rest),
            Self::PartialFractions { terms, .. } => times_each(terms),
            Self::Hermite { fraction, integrated, rest } => {
                [fraction, integrated, rest].into_iter().for_each(times_each)
            }
            Self::Residues { fraction, resultant, z, logarithms } => {
                times(fraction);
                logarithms.iter_mut().for_each(times_each);
                let moved = resultant.subs(z, &(Expr::from(&*z) / factor));
                let above = polynomial::lowest_terms(&moved).map_or(moved, |(above, _)| above);
                let unit = polynomial::content(&above) * Rational::from(if above.looks_negative() { -1 } else { 1 });
                *resultant = above.scale_terms(&unit.recip());
            }
            Self::Equation { g, solution, .. } => [g].into_iter().chain(solution.as_mut().ok()).for_each(times),
            Self::Limited { g, solution, .. } => {
                [g].into_iter().chain(solution.iter_mut().flat_map(|(y, c)| [y, c])).for_each(times);
            }
        }
    }
}

thread_local! {
    static STEPS: RefCell<Option<Vec<Step>>> = const { RefCell::new(None) };
}

/// Runs `work`, and returns the steps that it noted.
pub fn record<T>(work: impl FnOnce() -> T) -> (T, Vec<Step>) {
    struct StopListening;
    impl Drop for StopListening {
        fn drop(&mut self) {
            STEPS.set(None);
        }
    }
    let _stop = StopListening;
    STEPS.set(Some(Vec::new()));
    (work(), STEPS.take().unwrap_or_default())
}

pub(super) fn is_listening() -> bool {
    STEPS.with_borrow(Option::is_some)
}

pub(super) fn note(step: impl FnOnce() -> Step) {
    if is_listening() {
        let step = step();
        STEPS.with_borrow_mut(|steps| steps.as_mut().map(|steps| steps.push(step)));
    }
}

/// The number of steps so far.
pub(super) fn mark() -> usize {
    STEPS.with_borrow(|steps| steps.as_ref().map_or(0, Vec::len))
}

/// Puts back into the steps after `mark` a constant factor that was set aside.
pub(super) fn scale(mark: usize, factor: &Expr) {
    if is_listening() && !factor.is_one() {
        for mut step in forget(mark) {
            step.scale(factor);
            note(|| step);
        }
    }
}

/// Takes back the steps after `mark`.
pub(super) fn forget(mark: usize) -> Vec<Step> {
    STEPS.with_borrow_mut(|steps| steps.as_mut().map_or_else(Vec::new, |steps| steps.split_off(mark)))
}

/// The steps of `work` are kept only if it finds something.
pub(super) fn tentatively<T>(work: impl FnOnce() -> Option<T>) -> Option<T> {
    let start = mark();
    work().or_else(|| {
        forget(start);
        None
    })
}

/// The steps of `work` are not part of the route.
pub(super) fn silently<T>(work: impl FnOnce() -> T) -> T {
    let (start, result) = (mark(), work());
    forget(start);
    result
}
