//! Lambert's function, the inverse of `w*exp(w)`.

use super::*;
use crate::number::special::lambert_w;

/// Of the multiples of a logarithm that are tried as a value.
const LARGEST_MULTIPLE: i64 = 8;
/// A machine float tells the branches apart up to here.
const LAST_BRANCH: f64 = 1e15;

pub const PRINCIPAL: Row = Row {
    name: "lambertw",
    help: help(
        "lambertw(u[, k])",
        "The solution w of w*exp(w) = u on the branch k, or 0. Branch 0 is real from -1/e on, and -1 from there to 0.",
        ["lambertw(e)", "1"],
    ),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| slope_of(LambertW.of(&u[0]), &u[0]))]),
    real_where: |u| vec![gap(&u[0])],
    singularities: |u| vec![cut(&gap(&u[0]))],
    certified: |u| or_indeterminate(lambert_w(&u[0], 0)),
    float: |u| or_unknown(lambert_w(&u[0], 0)),
    more: More {
        latex: Some("W"),
        known: |u| known::ends(&u[0], Some(Expr::zero), Expr::infinity).or_else(|| exact_root(&u[0], 0)),
        signs: same_sign,
        preimages: Among(|level, _| vec![level * level.exp()]),
        ..NO_MORE
    },
};

pub const BRANCH: Row = Row {
    name: "lambertw",
    help: None,
    family: Family::Special,
    derivatives: Partial(&[Some(|a| slope_of(Expr::call(LambertBranch, a.to_vec()), &a[0])), None]),
    real_where: |a| vec![-(&a[1] * (&a[1] + 1)).abs(), gap(&a[0]), &a[1] * &a[0]],
    singularities: |a| {
        let off_the_principal = pole(&a[0]).unless_positive(&(1 - a[1].abs()));
        vec![off_the_principal, cut(&a[0]), corner(&gap(&a[0])).unless_positive(&(a[1].abs() - 1))]
    },
    certified: |a| {
        let branch = a[1].to_integer().and_then(|whole| whole.to_i64());
        or_indeterminate(branch.and_then(|branch| lambert_w(&a[0], branch)))
    },
    float: |a| {
        let is_branch = a[1].im == 0.0 && a[1].re.fract() == 0.0 && a[1].re.abs() < LAST_BRANCH;
        or_unknown(is_branch.then(|| lambert_w(&a[0], a[1].re as i64)).flatten())
    },
    more: More {
        latex: Some("W_{#2}"),
        known: |a| known_on_branch(&a[0], &a[1]),
        signs: |_, branch| if branch.is_negative() { branch } else { Signs::REAL },
        ..NO_MORE
    },
};

/// It is zero at the branch point.
fn gap(u: &Expr) -> Expr {
    Expr::e() * u + 1
}

fn slope_of(w: Expr, u: &Expr) -> Expr {
    &w / (u * (1 + &w))
}

fn known_on_branch(u: &Expr, branch: &Expr) -> Option<Expr> {
    match branch.as_i64() {
        Some(0) => Some(LambertW.of(u)),
        _ if branch.is_constant() && !branch.is_whole() => {
            Some(Expr::undefined("the branch of lambertw must be an integer"))
        }
        Some(_) if u.is_zero() => Some(known::pole()),
        Some(-1) => exact_root(u, -1),
        _ => None,
    }
}

/// The value on the branch 0 or -1, if the form of `u` shows it.
fn exact_root(u: &Expr, branch: i64) -> Option<Expr> {
    if *u == -half_pi() {
        return Some(half_pi() * i() * (1 + 2 * branch));
    }
    let exponents = u.factors().iter().filter_map(Expr::as_exp);
    let logarithms = u.factors().iter().filter(|factor| factor.argument_of(Log).is_some());
    let multiples = logarithms.flat_map(|own| (-LARGEST_MULTIPLE..=LARGEST_MULTIPLE).map(move |k| own * k));
    let is_on_branch = |w: &Expr| ((w + 1) * (1 + 2 * branch)).distribute().possible_signs().is_nonnegative();
    exponents.chain(multiples).find(|w| w * w.exp() == *u && is_on_branch(w))
}
