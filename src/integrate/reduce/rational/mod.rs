//! Rational functions: partial fractions, Hermite's reduction, and real logarithms.

mod circle;
mod hermite;
mod logarithms;
mod quadratics;
mod root_sums;
mod splitting;
pub mod steps;

use crate::differential::{Surd, formal_root, looks_positive};
pub use crate::poly::field::partial_fractions::{PartialFractions, Pole};
pub use logarithms::{has_constant_residues, logarithms};
pub use root_sums::{in_symbol, over_roots};

use crate::differential::{View, X};
use crate::expr::Expr;
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::poly::Sparse;
use crate::poly::field::{Fraction, Poly};
use crate::sorting::Arrange;

pub fn method(_: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let (mut view, f) = View::of_rational(&problem.f, &problem.x)?;
    let centres = linear_factors(&mut view, &problem.f);
    integrate(&mut view, &f, &centres)
}

/// The linear brackets that `f` raises to a power, the highest first.
pub fn linear_factors(view: &mut View, f: &Expr) -> Vec<Poly> {
    let mut powers: Vec<&Expr> =
        f.factors().iter().filter(|factor| factor.base().is_sum() && factor.base().contains(&view.x)).collect();
    powers.arrange_by_key(|factor| factor.exponent().as_number().map(|power| -power.abs()));
    let x = view.x.clone();
    let polynomials =
        powers.into_iter().map(Expr::base).filter(|base| crate::differential::kernels(base, &x).is_empty());
    polynomials.filter_map(|base| linear_root(&Poly::from_fraction(&view.read(base)?, X)?)).collect()
}

/// The linear polynomial of which `p` is a power.
fn linear_root(p: &Poly) -> Option<Poly> {
    if p.degree() < 2 || p.terms().count() <= p.degree() {
        return (p.degree() == 1).then(|| p.clone());
    }
    let centre = p.coefficient(p.degree() - 1) / (p.leading() * Fraction::from(p.degree() as i64));
    let linear = Poly::new(vec![centre.clone(), Fraction::ONE]);
    let is_power =
        p.coefficient(0) == p.leading() * centre.power(p.degree() as u64) && linear.pow(p.degree()) == p.monic();
    is_power.then(|| Poly::from_sparse(&linear.cleared(X).0, X, &p.roots()))
}

/// The integral of a function of `x` alone. Its polynomial part may be written in one of `centres`.
pub fn integrate(view: &mut View, f: &Fraction, centres: &[Poly]) -> Option<Expr> {
    let x = Fraction::variable(X);
    if centres.is_empty()
        && f.denominator().contains(X)
        && let Some((step, g)) = deflated(&(f * &x))
    {
        let power = view.value(X).powi(step);
        return view.with_variable(power, |view| integrate(view, &(g / (x * Fraction::from(step))), &[]));
    }
    let parts = PartialFractions::of(f, X)?;
    steps::note_partial_fractions(view, &parts, X);
    let mut terms = vec![present::polynomial(view, &antiderivative(&parts.polynomial), X, centres)];
    for pole in &parts.poles {
        let (integrated, simple) = pole.reduce(Poly::derivative)?;
        steps::note_reduction(view, pole, &integrated, &simple, X);
        terms.extend(integrated.terms().map(|(digit, order)| present::over_power(view, digit, &pole.factor, order, X)));
        if !simple.is_zero() {
            let slope = pole.factor.derivative();
            let own = logarithms(view, &pole.factor, &simple.div_modulo(&slope, &pole.factor)?, X)?;
            steps::note_residues(view, &simple, &pole.factor, &slope, X, Some(&own));
            terms.push(own);
        }
    }
    Some(Expr::sum(terms))
}

pub fn antiderivative(p: &Poly) -> Poly {
    let raised = p.coefficients().iter().zip(1..).map(|(coefficient, power)| coefficient / Fraction::from(power));
    Poly::new([Fraction::ZERO].into_iter().chain(raised).collect())
}

/// The largest `n > 1` and the `g` such that `f(x) = g(x^n)`.
pub fn deflated(f: &Fraction) -> Option<(i64, Fraction)> {
    let (above, below) = (f.numerator(), f.denominator());
    let exponents = [&above, &below].into_iter().flat_map(|p| (0..p.len()).map(|term| p.exponent(term, X)));
    let step = Some(exponents.fold(0, crate::number::gcd_words)).filter(|step| *step > 1)?;
    Some((i64::try_from(step).ok()?, deflated_by(f, step)))
}

/// `g` with `f(x) = g(x^step)`, which must exist.
pub fn deflated_by(f: &Fraction, step: u64) -> Fraction {
    let lower = |p: &Sparse| {
        Sparse::from_coefficients(X, p.coefficients(X).into_iter().map(|(power, c)| (power / step, c)).collect())
    };
    Fraction::over(lower(&f.numerator()), lower(&f.denominator()), &f.roots())
}
