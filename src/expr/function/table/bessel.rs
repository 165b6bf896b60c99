//! Bessel's functions. The numbers are those of the NIST Digital Library of Mathematical Functions.

use super::*;
use crate::number::Bessel;

pub const J: Row = Row {
    name: "besselj",
    help: help("besselj(n, u)", "Bessel's function of the first kind.", ["diff(besselj(0, x), x)", "-besselj(1, x)"]),
    family: Family::Special,
    derivatives: Partial(&[None, Some(|a| derivative(Bessel::J, a))]),
    real_where: |a| if a[0].is_whole() { Vec::new() } else { on_the_right(a) },
    singularities: |a| if a[0].is_whole() { Vec::new() } else { vec![pole(&a[1]).unless_positive(&a[0]), cut(&a[1])] },
    certified: |a| Bessel::J.enclose(&a[0], &a[1]),
    float: |a| float::by_balls(a, J.certified),
    more: More {
        latex: Some("J_{#1}"),
        known: |a| known_value(Bessel::J, &a[0], &a[1]),
        reduction: |a| reduced(Bessel::J, &a[0], &a[1]),
        ..NO_MORE
    },
};

pub const Y: Row = Row {
    name: "bessely",
    help: help("bessely(n, u)", "Bessel's function of the second kind.", ["diff(bessely(0, x), x)", "-bessely(1, x)"]),
    family: Family::Special,
    derivatives: Partial(&[None, Some(|a| derivative(Bessel::Y, a))]),
    real_where: on_the_right,
    singularities: |a| if is_negative_half(&a[0]) { vec![cut(&a[1])] } else { logarithmic(&a[1..]) },
    certified: |a| Bessel::Y.enclose(&a[0], &a[1]),
    float: |a| float::by_balls(a, Y.certified),
    more: More {
        latex: Some("Y_{#1}"),
        known: |a| known_value(Bessel::Y, &a[0], &a[1]),
        reduction: |a| reduced(Bessel::Y, &a[0], &a[1]),
        ..NO_MORE
    },
};

pub const MODIFIED_I: Row = Row {
    name: "besseli",
    help: help("besseli(n, u)", "The modified Bessel function of the first kind.", ["besseli(0, 0)", "1"]),
    derivatives: Partial(&[None, Some(|a| derivative(Bessel::I, a))]),
    certified: |a| Bessel::I.enclose(&a[0], &a[1]),
    float: |a| float::by_balls(a, MODIFIED_I.certified),
    more: More {
        latex: Some("I_{#1}"),
        known: |a| known_value(Bessel::I, &a[0], &a[1]),
        signs: |a, u| match a[0].signs().is_nonnegative() {
            _ if a[0].is_zero() => Signs::POSITIVE,
            true if u.is_positive() => u,
            _ => Signs::REAL,
        },
        reduction: |a| reduced(Bessel::I, &a[0], &a[1]),
        ..NO_MORE
    },
    ..J
};

pub const MODIFIED_K: Row = Row {
    name: "besselk",
    help: help(
        "besselk(n, u)",
        "The modified Bessel function of the second kind.",
        ["besselk(-n, x)", "besselk(n, x)"],
    ),
    family: Family::Special,
    derivatives: Partial(&[None, Some(|a| derivative(Bessel::K, a))]),
    real_where: on_the_right,
    singularities: |a| logarithmic(&a[1..]),
    certified: |a| Bessel::K.enclose(&a[0], &a[1]),
    float: |a| float::by_balls(a, MODIFIED_K.certified),
    more: More {
        latex: Some("K_{#1}"),
        known: |a| known_value(Bessel::K, &a[0], &a[1]),
        symmetry: Even,
        signs: positive,
        reduction: |a| reduced(Bessel::K, &a[0], &a[1]),
        ..NO_MORE
    },
};

fn call(kind: Bessel, order: Expr, u: &Expr) -> Expr {
    let function = match kind {
        Bessel::J => BesselJ,
        Bessel::Y => BesselY,
        Bessel::I => BesselI,
        Bessel::K => BesselK,
    };
    Expr::call(function, vec![order, u.clone()])
}

/// The signs of the orders `n - 1` and `n + 1` in twice the derivative (10.6.1, 10.29.1).
/// With the second sign turned, their sum is `2*n/u` times the order `n`.
fn neighbour_signs(kind: Bessel) -> [i64; 2] {
    match kind {
        Bessel::J | Bessel::Y => [1, -1],
        Bessel::I => [1, 1],
        Bessel::K => [-1, -1],
    }
}

fn derivative(kind: Bessel, a: &[Expr]) -> Expr {
    let [below, above] = neighbour_signs(kind);
    (call(kind, &a[0] - 1, &a[1]) * below + call(kind, &a[0] + 1, &a[1]) * above) / 2
}

/// At such an order, `bessely` is `besselj` of the opposite order, but for its sign.
fn is_negative_half(order: &Expr) -> bool {
    known::is_pole_of_gamma(&(order + Expr::ratio(1, 2)))
}

fn known_value(kind: Bessel, n: &Expr, u: &Expr) -> Option<Expr> {
    let parity = n.as_integer().map(|whole| if whole.is_even() { 1 } else { -1 });
    let mirrored = || Some(u.negate_terms()).filter(|other| u.looks_negative() && !other.looks_negative());
    match parity {
        _ if n.has_infinity() => Some(known::at_infinity()),
        Some(sign) if n.looks_negative() => Some(call(kind, -n, u) * if kind.is_modified() { 1 } else { sign }),
        Some(sign) if let Some(other) = mirrored().filter(|_| kind.is_regular()) => {
            Some(call(kind, n.clone(), &other) * sign)
        }
        _ if *u == Expr::infinity() => Some(if kind == Bessel::I { Expr::infinity() } else { Expr::zero() }),
        _ if u.is_zero() => at_zero(kind, n),
        _ => None,
    }
}

fn at_zero(kind: Bessel, n: &Expr) -> Option<Expr> {
    // Another order may be an integer, or half of one, in disguise.
    let is_settled = n.as_number().is_some() || n.signs() == Signs::NONREAL;
    match kind {
        Bessel::Y if is_negative_half(n) => Some(Expr::zero()),
        Bessel::Y => is_settled.then(known::pole),
        Bessel::K => Some(known::pole()),
        _ if n.is_zero() => Some(Expr::one()),
        _ if n.re().possible_signs().is_positive() => Some(Expr::zero()),
        _ => (is_settled && n.re().possible_signs().is_nonpositive()).then(known::pole),
    }
}

/// By the recurrence, from two neighbouring orders near 0. Those of -1/2 and 1/2 are elementary (10.16.1, 10.39.1).
fn reduced(kind: Bessel, n: &Expr, u: &Expr) -> Option<Expr> {
    let steps = whole_part(n)? + i64::from(n.as_number().is_some_and(|n| !n.is_integer()));
    let base = n.distribute() - steps;
    let pair = if base == Expr::ratio(-1, 2) {
        let size = Expr::from(2).sqrt() / (Expr::pi().sqrt() * u.sqrt());
        let waves = match kind {
            Bessel::J => [u.cos(), u.sin()],
            Bessel::Y => [u.sin(), -u.cos()],
            Bessel::I => [Cosh.of(u), Sinh.of(u)],
            Bessel::K => [half_pi() * (-u).exp(), half_pi() * (-u).exp()],
        };
        waves.map(|wave| wave * &size)
    } else {
        [0, 1].map(|k| call(kind, &base + k, u))
    };
    let [below, above] = neighbour_signs(kind);
    let middle = |k: i64, value: &Expr| (&base + k) * value * 2 / u;
    let rise = |[low, high]: [Expr; 2], k: i64| [high.clone(), ((low * below - middle(k, &high)) * above).expand()];
    let fall = |[low, high]: [Expr; 2], k: i64| [((high * above + middle(k, &low)) * below).expand(), low];
    let [low, high] = (steps + 1..=0).rev().fold((1..steps).fold(pair, rise), fall);
    Some(if steps > 0 { high } else { low })
}
