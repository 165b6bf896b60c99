//! A radical of `a(x) + c(x)*sqrt(q(x))` as the variable, where that leaves one square root.

use super::Substitution;
use crate::differential::{View, X, all_kernels};
use crate::expr::{Expr, Kind, Normal};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::shape::Shape;
use crate::poly::field::{Fraction, Poly};

pub fn nested(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let is_nested =
        |kernel: &Expr| matches!(kernel.kind(), Kind::Power(base, _) if Shape::of(base, x) == Shape::RADICAL);
    let outer = all_kernels(f, x).into_iter().find(is_nested)?;
    let (base, degree) = (outer.base(), outer.exponent().as_number()?.denom().to_i64()?);
    let (mut view, value) = View::of(base, x)?;
    let [inner] = &view.radicals[..] else {
        return None;
    };
    let (variable, radicand) = (inner.variable, Some(inner.radicand.clone()).filter(|_| inner.degree == 2)?);
    let mut change = Substitution::new(search, x, base.pow(&Expr::ratio(1, degree)));
    let u = Fraction::variable(view.normal.add_variable(change.u.clone()));
    let sides = Poly::from_fraction(&value, variable).filter(|sides| sides.degree() == 1)?;
    let root = (u.power(degree.unsigned_abs()) - sides.coefficient(0)) / sides.coefficient(1);
    let relation = Some((root.power(2) - radicand).split(X).0).filter(|relation| relation.degree() == 2)?;
    let [c, b, a] = [0, 1, 2].map(|power| relation.coefficient(power));
    // `2*a*x + b` is `outside` times a square root of `inside`.
    let discriminant = &b * &b - &a * c * Fraction::from(4);
    let outside = Fraction::product(
        Normal::factors(&discriminant).1.iter().filter_map(|(factor, power)| factor.pow(power.div_euclid(2))),
    );
    let inside = view.plain(&(discriminant / outside.power(2))).expand();
    let twice = a * Fraction::from(2);
    let true_root = view
        .compact(&((&twice * Fraction::variable(X) + &b) / &outside))
        .subs(change.symbol(), &base.pow(&Expr::ratio(1, degree)));
    let old = view.compact(&(outside / &twice)) * inside.sqrt() - view.compact(&(b / twice));
    let (inner_base, inner_root) = (view.value(variable).base().clone(), view.compact(&root).subs(x, &old));
    let image = change.image(f, &mut |change, part| match part.kind() {
        Kind::Power(own, exponent) if own == base => Some(change.u.powi((exponent * degree).as_i64()?)),
        Kind::Power(own, exponent) if *own == inner_base => Some(inner_root.powi((exponent * 2).as_i64()?)),
        Kind::Symbol(_) => Some(old.clone()),
        _ => None,
    });
    let restore = |part: &Expr| {
        let halves = (part.exponent() * 2).as_i64().filter(|halves| halves % 2 != 0)?;
        let ratio =
            Some(present::shorten(&(part.base() / &inside))).filter(|ratio| !ratio.contains(change.symbol()))?;
        Some((ratio.sqrt() * &true_root).powi(halves))
    };
    change.integrate_with(search, &(image * old.diff(change.symbol())), &restore)
}
