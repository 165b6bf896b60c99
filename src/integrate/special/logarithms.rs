//! A rational function against logarithms with several singular points.

use super::polylogarithm::against_quotient;
use crate::differential::{View, X, kernels};
use crate::expr::{Binder, Expr, Function, Symbol};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::reduce::rational::{PartialFractions, Pole, over_roots};
use crate::integrate::shape::Shape;
use crate::poly::field::{Fraction, Poly};

/// The irreducible denominators of a fraction with simple poles alone, each with the residue at its roots.
fn residues(f: &Fraction) -> Option<Vec<(Poly, Poly)>> {
    let parts = PartialFractions::of(f, X).filter(|parts| parts.polynomial.is_zero())?;
    let residue = |pole: Pole| match &pole.digits[..] {
        [digit] => Some((digit.div_modulo(&pole.factor.derivative(), &pole.factor)?, pole.factor)),
        _ => None,
    };
    parts.poles.into_iter().map(residue).collect()
}

/// The derivative of a function, where that is rational.
fn slope_of(view: &mut View, logarithm: &Expr, x: &Symbol) -> Option<Fraction> {
    let slope = present::shorten(&logarithm.diff(x));
    kernels(&slope, x).is_empty().then(|| view.read(&slope))?
}

/// A function whose derivative has simple poles, over simple poles. By parts, each pair of poles gives a dilogarithm.
pub fn of_one(_: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    by_pairs(problem, true)
}

/// An inverse tangent as the variable needs half as many dilogarithms.
pub fn of_one_unless_an_angle_serves(problem: &Problem) -> Option<Expr> {
    by_pairs(problem, !problem.shape.has(Shape::INVERSE))
}

fn by_pairs(problem: &Problem, takes_any: bool) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let (logarithm, weight) = f.split_factors(|factor| Shape::of(factor, x).has(Shape::PRIMITIVE));
    let (mut view, r) = View::of_rational(&weight, x)?;
    let (poles, sources) = (residues(&r)?, residues(&slope_of(&mut view, &logarithm, x)?)?);
    let count = sources.iter().map(|source| source.1.degree()).sum::<usize>();
    if !takes_any && count <= 2 && poles.iter().all(|pole| pole.1.degree() <= 2) {
        return None;
    }
    let at_pole = |pole: &Expr| {
        let distance = present::shorten(&(Expr::from(x) - pole));
        let pair = |source: &Expr| match present::shorten(&(&distance / (source - pole))) {
            ratio if ratio.is_undefined() => distance.log().powi(2) / 2,
            ratio => {
                let opposite = present::shorten(&((source - Expr::from(x)) / (source - pole)));
                distance.log() * opposite.log() + Expr::call(Function::Polylog, vec![2.into(), ratio])
            }
        };
        let pairs = sources.iter().map(|(residue, p)| over_roots(&view, p, residue, X, &pair));
        distance.log() * &logarithm - Expr::sum(pairs)
    };
    // Sums over roots could not tell a pole from a source at the same point.
    let integral = Expr::sum(poles.iter().map(|(residue, p)| over_roots(&view, p, residue, X, &at_pole)));
    let shares_a_point = poles.iter().any(|pole| sources.iter().any(|source| source.1.monic() == pole.1.monic()));
    (!shares_a_point || !integral.has_binder(Binder::RootSum)).then_some(integral)
}

/// A logarithm of a linear function, scaled so that its derivative is `1/(x - point)`.
struct Linear {
    value: Expr,
    base: Poly,
}

/// Powers of two logarithms of linear functions. Their difference is a logarithm of a quotient,
/// and its powers give the mixed products of weight three and four.
pub fn of_two(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let (own, weight) = f.split_factors(|factor| Shape::of(factor, x).has(Shape::LOGARITHM));
    let (mut view, r) = View::of_rational(&weight, x)?;
    let poles = residues(&r)?;
    let mut scale = Expr::one();
    let mut linear = |factor: &Expr| {
        let [(residue, base)] = &residues(&slope_of(&mut view, factor.base(), x)?)?[..] else {
            return None;
        };
        let (residue, power) = (view.compact(&residue.leading()), factor.exponent().as_i64()?);
        scale = &scale * residue.powi(power);
        (base.degree() == 1).then(|| (Linear { value: factor.base() / residue, base: base.monic() }, power))
    };
    let mut both: Vec<(Linear, i64)> = own.factors().iter().map(&mut linear).collect::<Option<_>>()?;
    if both.first()?.1 < both.last()?.1 {
        both.reverse();
    }
    let [(first, power), (second, 1)] = &both[..] else {
        return None;
    };
    let residue = poles.first().map(|pole| pole.0.leading())?;
    let size = view.compact(&residue);
    let mut against = |p: Expr, above: &Linear, below: &Poly, r: &Fraction| {
        against_quotient(search, &p, &mut view, r, [&above.base, below], x)
    };
    let (a, b, one) = (&first.value, &second.value, Poly::one());
    let has_third_point = poles.iter().any(|pole| ![&first.base, &second.base].contains(&&pole.1.monic()));
    let integral = match power {
        _ if first.base == second.base => return None,
        1 if has_third_point => {
            let squares = against(a.powi(2), first, &one, &r)? + against(b.powi(2), second, &one, &r)?;
            (squares - against((a - b).powi(2), first, &second.base, &r)?) / 2
        }
        2 if poles.len() == 1 && poles[0].1.monic() == second.base => {
            // By parts, `3*a*b^2*d(b)` is `d(a*b^3) - b^3*d(a)`.
            let in_first = &residue / first.base.to_fraction(X);
            let mixed = size * (a * b.powi(3) - b.powi(4) / 4) - against(b.powi(3), second, &one, &in_first)?;
            (against(a.powi(3), first, &one, &r)? + mixed - against((a - b).powi(3), first, &second.base, &r)?) / 3
        }
        _ => return None,
    };
    Some(scale * integral)
}
