//! Removes the jumps of `atan(k*tan(u) + m)`. Jeffrey, Rectifying transformations for the
//! integration of rational trigonometric functions, 1997.

use std::f64::consts::FRAC_PI_2;

use crate::differential::kernels;
use crate::expr::{Dual, Expr, Function, Sample, Symbol, polynomial};
use crate::integrate::present;
use crate::integrate::shape::slope;

/// A continuous function with the derivative of `atan(argument)`, where that one jumps and `f`
/// does not, and the direction of the jump is known.
pub fn rectify(argument: &Expr, f: &Expr, x: &Symbol) -> Option<Expr> {
    let [tangent] = &kernels(argument, x)[..] else {
        return None;
    };
    let (function, u) = tangent.as_unary().filter(|(function, _)| matches!(function, Function::Tan | Function::Cot))?;
    let u = if function == Function::Tan { u.clone() } else { Expr::pi() / 2 - u };
    let t = Symbol::dummy("t", crate::expr::Domain::Real);
    let terms = polynomial::coefficients(&argument.subs_all(&[(tangent.clone(), (&t).into())]), &t).ok()?;
    let (degree, leading) = terms
        .first()
        .filter(|(degree, _)| degree % 2 == 1 && terms.iter().all(|term| !term.1.contains(x) && term.1.is_real()))?;
    let sign = match leading.signs() {
        signs if signs.is_positive() => 1,
        signs if signs.is_negative() => -1,
        _ => return None,
    };
    if !is_bounded_at_poles(f, &u, x)? {
        return None;
    }
    if *degree > 1 {
        return Some(argument.atan() + sign * Expr::pi() * Function::Floor.of(&(u / Expr::pi() + Expr::ratio(1, 2))));
    }
    let (k, m) = (leading * sign, terms.get(1).map_or_else(Expr::zero, |term| &term.1 * sign));
    let double = u.scale_terms(&2.into());
    let (along, across, size) = (1 - k.powi(2) + m.powi(2), 2 * &k * &m, (1 + &k).powi(2) + m.powi(2));
    let mut normal = crate::expr::Normal::new(crate::expr::Depth::Shallow);
    let [along, across, size] = [along, across, size].map(|part| normal.fraction(&part));
    let (along, across, size) = (along?, across?, size?);
    let unit = if along.is_zero() { across.clone() } else { along.clone() };
    if unit.is_zero() {
        return Some(sign * u);
    }
    let [along, across, size] = [along, across, size].map(|part| normal.to_expr(&(part / &unit)));
    let wobble =
        (&across * double.cos() - &along * double.sin()) / (size + along * double.cos() + across * double.sin());
    Some(sign * (u + present::shorten(&wobble).atan()))
}

fn is_bounded_at_poles(f: &Expr, u: &Expr, x: &Symbol) -> Option<bool> {
    let mut constants = Sample::new(Vec::new());
    let pole = (FRAC_PI_2 - constants.at(&u.subs(x, &Expr::zero())).value.re) / constants.at(&slope(u, x)?).value.re;
    let [far, near] =
        [1e-3, 1e-5].map(|step| Sample::new(vec![(x.clone(), Dual::variable(pole + step))]).at(f).value.norm());
    Some(near <= 2.0 * far + 1e-9)
}
