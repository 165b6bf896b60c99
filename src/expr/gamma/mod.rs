//! The relations between values of `gamma`: shifts, reflection and Gauss's multiplication formula.
//! They are used on the calls of which a formula is a rational function, and hold off their poles.

mod binomial;

use super::{Depth, Expr, Function, Kernels, Kind};
use crate::budget;

pub use binomial::{is_settled_by_generic_values, is_zero_at_integers_too, without_binomials};

/// Arguments that are further apart count as unrelated.
pub const LONGEST_SHIFT: i64 = 64;
const LARGEST_MULTIPLIER: i64 = 6;

pub fn has_gamma_or_binomial(f: &Expr) -> bool {
    f.any(&mut |part| matches!(part.kind(), Kind::Call(Function::Gamma | Function::Binomial, _)))
}

/// Replaces the parts that arithmetic cannot open, and looks into none of them.
fn map_kernels(f: &Expr, rule: impl Fn(&Expr) -> Option<Expr>) -> Expr {
    f.replace(&mut |part| match part.kind() {
        Kind::Sum(_) | Kind::Product(_) => None,
        Kind::Power(_, exponent) if exponent.as_integer().is_some() => None,
        _ => Some(rule(part).unwrap_or_else(|| part.clone())),
    })
}

fn arguments(f: &Expr) -> Vec<Expr> {
    let kernels = Kernels::of_fractions([f]);
    kernels.list().iter().filter_map(|kernel| kernel.argument_of(Function::Gamma)).map(Expr::expand).collect()
}

/// `u - v`, if that is an integer.
pub fn shift_between(u: &Expr, v: &Expr) -> Option<i64> {
    (u - v).expand().as_i64()
}

/// The factors of `gamma(u + steps)/gamma(u)`, each with its exponent.
pub fn shift_factors(u: &Expr, steps: i64) -> impl Iterator<Item = (Expr, i64)> {
    (steps.min(0)..steps.max(0)).map(move |k| (u + k, steps.signum()))
}

/// Writes each gamma by the lowest that it reaches in hops of at most `reach` over others in `f`.
/// That one has every pole of the higher ones, so no pole is new.
pub fn with_lowest_gammas(f: &Expr, reach: i64) -> Expr {
    let all = arguments(f);
    map_kernels(f, |kernel| {
        let u = kernel.argument_of(Function::Gamma)?.expand();
        let mut drops: Vec<i64> = all.iter().filter_map(|v| shift_between(&u, v)).filter(|drop| *drop > 0).collect();
        drops.sort_unstable();
        let steps = drops.into_iter().fold(0, |steps, drop| if drop - steps <= reach { drop } else { steps });
        let lowest = u - steps;
        let rising = Expr::product(shift_factors(&lowest, steps).map(|factor| factor.0));
        Some(Function::Gamma.of(&lowest) * rising)
    })
}

/// `f` after one reflection or multiplication that leaves fewer gammas. It has its lowest gammas, as `f` must.
pub fn with_fewer_gammas(f: &Expr) -> Option<Expr> {
    let all = arguments(f);
    let is_present = |v: &Expr| all.iter().any(|u| shift_between(u, v).is_some());
    all.iter().find_map(|u| {
        budget::poll();
        let gamma = Function::Gamma.of(u);
        let multipliers = || 2..=LARGEST_MULTIPLIER;
        let reflected = is_present(&-u).then(|| by_reflection(u));
        let split = multipliers().filter(|m| spread(&(u / *m), *m).any(|v| is_present(&v)));
        let split = split.map(|m| by_multiplication(u, m));
        let joined = multipliers().filter(|m| spread(u, *m).all(|v| is_present(&v))).map(|m| {
            let whole = (u * m).expand();
            &gamma * Function::Gamma.of(&whole) / by_multiplication(&whole, m)
        });
        let put = |value: Expr| map_kernels(f, |kernel| (*kernel == gamma).then(|| value.clone()));
        let mut forms = reflected.into_iter().chain(split).chain(joined).map(put);
        forms.find_map(|form| {
            Some(with_lowest_gammas(&form, LONGEST_SHIFT))
                .filter(|form| !form.is_undefined() && arguments(form).len() < all.len())
        })
    })
}

/// `gamma(u)`, by DLMF 5.5.3.
fn by_reflection(u: &Expr) -> Expr {
    Expr::pi() / ((Expr::pi() * u).expand().sin() * Function::Gamma.of(&(1 - u)))
}

/// `u`, `u + 1/m`, and so on below `u + 1`.
fn spread(u: &Expr, m: i64) -> impl Iterator<Item = Expr> + use<> {
    let u = u.expand();
    (0..m).map(move |k| &u + Expr::ratio(k, m))
}

/// `gamma(u)`, by DLMF 5.5.6.
fn by_multiplication(u: &Expr, m: i64) -> Expr {
    let constant = Expr::product([2.into(), Expr::pi()].map(|base: Expr| base.pow(&Expr::ratio(1 - m, 2))));
    let gammas = Expr::product(spread(&(u / m), m).map(|v| Function::Gamma.of(&v)));
    constant * Expr::from(m).pow(&(u - Expr::ratio(1, 2))) * gammas
}

impl Expr {
    /// Whether the relations make it zero. That may still fail where a binomial jumps.
    pub(super) fn is_zero_by_gammas(&self) -> bool {
        if !has_gamma_or_binomial(self) {
            return false;
        }
        let lowest = with_lowest_gammas(&without_binomials(self), LONGEST_SHIFT);
        let is_zero = |form: Self| form.is_zero_at(Depth::Shallow) || form.is_zero_at(Depth::Deep);
        std::iter::successors(Some(lowest), with_fewer_gammas).any(is_zero)
    }
}
