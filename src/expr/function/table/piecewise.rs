//! The functions that are given by cases on the real line.

use super::*;

pub const ABS: Row = Row {
    name: "abs",
    help: help("abs(u)", "The absolute value.", ["abs(3 - pi)", "pi - 3"]),
    family: Family::Piecewise,
    derivatives: Along(speed_of_modulus),
    real_where: everywhere,
    singularities: |u| vec![corner(&u[0])],
    certified: |u| u[0].abs(),
    float: |u| u[0].norm().into(),
    more: More {
        known: |u| cases::abs(&u[0]),
        symmetry: Even,
        signs: |_, u| if u.allows(Signs::ZERO) { Signs::NONNEGATIVE } else { Signs::POSITIVE },
        is_always_real: true,
        cases: Some(|u| by_sign(&u[0], [u[0].negate_terms(), Expr::zero(), u[0].clone()])),
        preimages: Among(|level, _| vec![-level, level.clone()]),
        ..NO_MORE
    },
};

pub const SIGN: Row = Row {
    name: "sign",
    help: help("sign(u)", "-1, 0 or 1, by the sign of a real u; else u/abs(u).", ["sign(3 - pi)", "-1"]),
    family: Family::Piecewise,
    derivatives: Along(|u, speed| i() * Sign.of(u) * speed_of_angle(u, speed)),
    real_where: everywhere,
    singularities: |u| vec![jump(&u[0])],
    certified: |u| u[0].sign(),
    float: |u| if u[0] == Float::ZERO { u[0] } else { u[0] / u[0].norm() },
    more: More {
        known: |u| cases::sign(&u[0]),
        symmetry: Odd,
        signs: same_sign,
        bound: Some(Expr::one),
        cases: Some(|u| by_sign(&u[0], [-1, 0, 1].map(Expr::from))),
        ..NO_MORE
    },
};

pub const FLOOR: Row = Row {
    name: "floor",
    help: help("floor(u)", "The greatest integer that is at most u.", ["floor(10*pi)", "31"]),
    family: Family::Piecewise,
    derivatives: Along(|_, _| Expr::zero()),
    real_where: everywhere,
    singularities: |u| vec![jump(&(Expr::pi() * &u[0]).sin())],
    certified: |u| u[0].floor(),
    float: |u| Float::new(u[0].re.floor(), u[0].im.floor()),
    more: More {
        known: |u| cases::floor(&u[0]),
        signs: |_, u| {
            if u.is_negative() {
                u
            } else if u.is_nonnegative() {
                Signs::NONNEGATIVE
            } else {
                Signs::REAL
            }
        },
        ..NO_MORE
    },
};

pub const MAX: Row = Row {
    name: "max",
    help: None,
    family: Family::Piecewise,
    derivatives: OfCases,
    real_where: everywhere,
    singularities: ties,
    certified: |all| certified_extreme(all, 1),
    float: |all| float_extreme(all, f64::max),
    more: More {
        latex: Some("\\max"),
        known: |all| cases::extreme(Max, all, Signs::POSITIVE),
        signs: |all, _| cases::signs_of_extreme(all, Signs::POSITIVE),
        cases: Some(|all| cases::extreme_by_cases(all, Signs::POSITIVE)),
        ..NO_MORE
    },
};

pub const MIN: Row = Row {
    name: "min",
    help: None,
    family: Family::Piecewise,
    derivatives: OfCases,
    real_where: everywhere,
    singularities: ties,
    certified: |all| certified_extreme(all, -1),
    float: |all| float_extreme(all, f64::min),
    more: More {
        latex: Some("\\min"),
        known: |all| cases::extreme(Min, all, Signs::NEGATIVE),
        signs: |all, _| cases::signs_of_extreme(all, Signs::NEGATIVE),
        cases: Some(|all| cases::extreme_by_cases(all, Signs::NEGATIVE)),
        ..NO_MORE
    },
};

fn speed_of_modulus(u: &Expr, speed: &Expr) -> Expr {
    if u.is_real() {
        return Sign.of(u) * speed;
    }
    smallest([(u.conjugate() * speed).re() / u.abs(), u.abs() * (speed / u).re()])
}

/// The differences of the arguments.
fn ties(all: &[Expr]) -> Vec<Singularity> {
    (0..all.len()).flat_map(|k| all[..k].iter().map(move |earlier| corner(&(earlier - &all[k])))).collect()
}

/// The greatest if `side` is 1, and the least if it is -1.
fn certified_extreme(all: &[Ball], side: i64) -> Ball {
    let extreme = |a: Ball, b: &Ball| match (&a - b).real_sign() {
        _ if !a.is_real() || !b.is_real() => Ball::indeterminate(),
        Some(order) if order as i64 == side => a,
        Some(_) => b.clone(),
        None => a.hull(b),
    };
    all[1..].iter().fold(all[0].clone(), extreme)
}

fn float_extreme(all: &[Float], pick: fn(f64, f64) -> f64) -> Float {
    let are_real = all.iter().all(|value| value.im == 0.0 && !value.is_nan());
    all.iter().map(|value| value.re).reduce(pick).filter(|_| are_real).map_or(float::UNKNOWN, Float::from)
}
