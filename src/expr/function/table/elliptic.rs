//! Legendre's elliptic integrals, in the parameter `m`, which is the square of the modulus.

use super::*;
use crate::number::hypergeometric::{Amplitude, Elliptic};

pub const COMPLETE_K: Row = Row {
    name: "elliptic_k",
    help: help(
        "elliptic_k(m)",
        "The complete elliptic integral of the first kind, elliptic_f(pi/2, m).",
        ["elliptic_k(0)", "pi/2"],
    ),
    family: Family::Special,
    derivatives: Partial(&[Some(|m| first_in_m(&Integrals::complete(&m[0])))]),
    real_where: |m| vec![1 - &m[0]],
    singularities: |m| logarithmic(&[1 - &m[0]]),
    certified: |m| or_indeterminate(Elliptic::First.complete(&m[0])),
    float: |m| or_unknown(Elliptic::First.complete(&m[0])),
    more: More {
        latex: Some("K"),
        known: |m| if m[0].is_one() { Some(known::pole()) } else { m[0].is_zero().then(half_pi) },
        reduction: |m| reduced_complete(EllipticK, &m[0]),
        signs: positive,
        preimages: Unique,
        ..NO_MORE
    },
};

pub const COMPLETE_E: Row = Row {
    name: "elliptic_e",
    help: help(
        "elliptic_e([phi, ]m)",
        "The elliptic integral of the second kind, of sqrt(1 - m*sin(t)^2) from 0 to phi, or to pi/2.",
        ["elliptic_e(1)", "1"],
    ),
    family: Family::Special,
    derivatives: Partial(&[Some(|m| second_in_m(&Integrals::complete(&m[0])))]),
    real_where: |m| vec![1 - &m[0]],
    singularities: |m| vec![cut(&(1 - &m[0]))],
    certified: |m| or_indeterminate(Elliptic::Second.complete(&m[0])),
    float: |m| or_unknown(Elliptic::Second.complete(&m[0])),
    more: More {
        latex: Some("E"),
        known: |m| if m[0].is_one() { Some(Expr::one()) } else { m[0].is_zero().then(half_pi) },
        reduction: |m| reduced_complete(CompleteE, &m[0]),
        signs: positive,
        preimages: Unique,
        ..NO_MORE
    },
};

pub const COMPLETE_PI: Row = Row {
    name: "elliptic_pi",
    help: help(
        "elliptic_pi(n, [phi, ]m)",
        "The elliptic integral of the third kind, of 1/((1 - n*sin(t)^2)*sqrt(1 - m*sin(t)^2)) from 0 to phi, or to pi/2.",
        ["elliptic_pi(0, m)", "elliptic_k(m)"],
    ),
    family: Family::Special,
    derivatives: Partial(&[
        Some(|a| third_in_n(&a[0], &Integrals::complete(&a[1]), Expr::call(CompletePi, a.to_vec()))),
        Some(|a| third_in_m(&a[0], &Integrals::complete(&a[1]), Expr::call(CompletePi, a.to_vec()))),
    ]),
    real_where: |a| vec![1 - &a[0], 1 - &a[1]],
    singularities: |a| a.iter().flat_map(|k| logarithmic(&[1 - k])).collect(),
    certified: |a| or_indeterminate(Elliptic::Third(a[0].clone()).complete(&a[1])),
    float: |a| or_unknown(Elliptic::Third(a[0]).complete(&a[1])),
    more: More { latex: Some("\\Pi"), known: |a| complete_third(&a[0], &a[1]), signs: positive, ..NO_MORE },
};

pub const F: Row = Row {
    name: "elliptic_f",
    help: help(
        "elliptic_f(phi, m)",
        "The elliptic integral of the first kind, of 1/sqrt(1 - m*sin(t)^2) from 0 to phi.",
        ["elliptic_f(pi, m)", "2*elliptic_k(m)"],
    ),
    family: Family::Special,
    derivatives: Partial(&[
        Some(|a| gap(&a[0], &a[1]).sqrt().recip()),
        Some(|a| first_in_m(&Integrals::incomplete(&a[0], &a[1]))),
    ]),
    real_where: |a| before_the_gap_closes(&a[0], &a[1]),
    singularities: |a| [cuts(&a[0], &a[1]), pole_at_a_quarter_turn(&a[0], &a[1])].concat(),
    certified: |a| certified(Elliptic::First, a),
    float: |a| sampled(Elliptic::First, a),
    more: More {
        latex: Some("F"),
        known: |a| match () {
            () if a[1].is_zero() => Some(a[0].clone()),
            () if passes_a_pole(&a[0], &a[1]) => Some(known::pole()),
            () => at_quarter_turns(&a[0], || EllipticK.of(&a[1])),
        },
        reduction: |a| is_elementary(a).then(|| Atanh.of(&a[0].sin())),
        symmetry: Odd,
        signs: |a, _| a[0].signs() & Signs::REAL,
        helpers: Some(|a| helpers(&a[0], &a[1])),
        ..NO_MORE
    },
};

pub const E: Row = Row {
    name: "elliptic_e",
    help: None,
    family: Family::Special,
    derivatives: Partial(&[
        Some(|a| gap(&a[0], &a[1]).sqrt()),
        Some(|a| second_in_m(&Integrals::incomplete(&a[0], &a[1]))),
    ]),
    real_where: |a| before_the_gap_closes(&a[0], &a[1]),
    singularities: |a| cuts(&a[0], &a[1]),
    certified: |a| certified(Elliptic::Second, a),
    float: |a| sampled(Elliptic::Second, a),
    more: More {
        latex: Some("E"),
        known: |a| if a[1].is_zero() { Some(a[0].clone()) } else { at_quarter_turns(&a[0], || CompleteE.of(&a[1])) },
        reduction: |a| is_elementary(a).then(|| a[0].sin()),
        ..F.more
    },
};

pub const PI: Row = Row {
    name: "elliptic_pi",
    help: None,
    family: Family::Special,
    derivatives: Partial(&[
        Some(|a| third_in_n(&a[0], &Integrals::incomplete(&a[1], &a[2]), Expr::call(EllipticPi, a.to_vec()))),
        Some(|a| (gap(&a[1], &a[0]) * gap(&a[1], &a[2]).sqrt()).recip()),
        Some(|a| third_in_m(&a[0], &Integrals::incomplete(&a[1], &a[2]), Expr::call(EllipticPi, a.to_vec()))),
    ]),
    real_where: |a| [before_the_gap_closes(&a[1], &a[0]), before_the_gap_closes(&a[1], &a[2])].concat(),
    singularities: |a| {
        let of_each = [&a[0], &a[2]].map(|k| [cuts(&a[1], k), pole_at_a_quarter_turn(&a[1], k)].concat());
        [vec![pole(&gap(&a[1], &a[0]))], of_each.concat()].concat()
    },
    certified: |a| certified(Elliptic::Third(a[0].clone()), &a[1..]),
    float: |a| sampled(Elliptic::Third(a[0]), &a[1..]),
    more: More {
        latex: Some("\\Pi"),
        known: |a| incomplete_third(&a[0], &a[1], &a[2]),
        signs: |a, _| a[1].signs() & Signs::REAL,
        helpers: Some(|a| helpers(&a[1], &a[2])),
        ..NO_MORE
    },
};

/// Of the amplitude, the parameter, and perhaps the helpers.
fn certified(kind: Elliptic<Ball>, a: &[Ball]) -> Ball {
    let amplitude = match a {
        [angle, _, sine, cosine, gap] => {
            let closes_gap = gap.to_integer().is_some_and(|whole| whole.is_zero());
            Amplitude { angle: angle.clone(), sine: sine.clone(), cosine: cosine.clone(), closes_gap }
        }
        _ => Amplitude::new(&a[0]),
    };
    or_indeterminate(kind.incomplete(amplitude, &a[1]))
}

fn sampled(kind: Elliptic<Float>, a: &[Float]) -> Float {
    or_unknown(kind.incomplete(Amplitude::new(&a[0]), &a[1]))
}

/// The sine, the cosine, and what is zero if the gap is.
fn helpers(phi: &Expr, m: &Expr) -> Vec<Expr> {
    vec![phi.sin(), phi.cos(), if phi.is_symbol_free() { gap(phi, m).expand() } else { Expr::one() }]
}

fn gap(phi: &Expr, m: &Expr) -> Expr {
    1 - m * phi.sin().powi(2)
}

/// Positive just within a quarter turn of 0.
fn room(phi: &Expr) -> Expr {
    half_pi() - phi.abs()
}

fn before_the_gap_closes(phi: &Expr, m: &Expr) -> Vec<Expr> {
    match (1 - m).signs() {
        signs if signs.is_nonnegative() => Vec::new(),
        signs if signs.is_negative() => vec![gap(phi, m), room(phi)],
        _ => vec![gap(phi, m), Expr::call(Max, vec![1 - m, room(phi)])],
    }
}

/// Beyond a quarter turn, the cut of the complete integral comes in.
fn cuts(phi: &Expr, m: &Expr) -> Vec<Singularity> {
    vec![cut(&gap(phi, m)), cut(&(1 - m)).unless_positive(&room(phi))]
}

fn pole_at_a_quarter_turn(phi: &Expr, m: &Expr) -> Vec<Singularity> {
    vec![if m.is_one() { pole(&phi.cos()) } else { pole(&(1 - m)).unless_positive(&room(phi)) }]
}

fn passes_a_pole(phi: &Expr, m: &Expr) -> bool {
    m.is_one() && phi.is_constant() && phi.is_real() && room(phi).possible_signs().is_negative()
}

fn at_quarter_turns(phi: &Expr, complete: impl FnOnce() -> Expr) -> Option<Expr> {
    if phi.is_zero() {
        return Some(Expr::zero());
    }
    let quarters = (phi.symbolic_factors() == [Expr::pi()]).then(|| phi / half_pi())?;
    quarters.as_integer().map(|_| quarters * complete())
}

/// Whether the root in the integrand is the cosine.
fn is_elementary(a: &[Expr]) -> bool {
    a[1].is_one() && a[0].is_real() && room(&a[0]).possible_signs().is_nonnegative()
}

/// From a negative parameter to one between 0 and 1 (DLMF 19.7.2), and at 1/2, which is the lemniscate's.
fn reduced_complete(function: Function, m: &Expr) -> Option<Expr> {
    if m.signs().is_negative() {
        let exponent = Expr::ratio(if function == EllipticK { -1 } else { 1 }, 2);
        return Some((1 - m).pow(&exponent) * function.of(&(m / (m - 1))));
    }
    (*m == Expr::ratio(1, 2)).then(|| {
        let first = Gamma.of(&Expr::ratio(1, 4)).powi(2) / (Expr::pi().sqrt() * 4);
        if function == EllipticK { first } else { &first / 2 + Expr::pi() / (first * 4) }
    })
}

fn complete_third(n: &Expr, m: &Expr) -> Option<Expr> {
    match () {
        () if n.is_one() || m.is_one() => Some(known::pole()),
        () if n.is_zero() => Some(EllipticK.of(m)),
        () if m.is_zero() => Some(half_pi() / (1 - n).sqrt()),
        () => (n == m).then(|| CompleteE.of(m) / (1 - m)),
    }
}

fn incomplete_third(n: &Expr, phi: &Expr, m: &Expr) -> Option<Expr> {
    let mirrored = || Some(phi.negate_terms()).filter(|other| phi.looks_negative() && !other.looks_negative());
    match () {
        () if n.is_zero() => Some(Expr::call(EllipticF, vec![phi.clone(), m.clone()])),
        () if let Some(other) = mirrored() => Some(-Expr::call(EllipticPi, vec![n.clone(), other, m.clone()])),
        () if passes_a_pole(phi, n) || passes_a_pole(phi, m) => Some(known::pole()),
        () if phi.is_symbol_free() && n.is_symbol_free() && gap(phi, n).is_zero() => Some(known::pole()),
        () => at_quarter_turns(phi, || Expr::call(CompletePi, vec![n.clone(), m.clone()])),
    }
}

/// What the derivatives in the parameters are made of (DLMF 19.4).
struct Integrals {
    m: Expr,
    first: Expr,
    second: Expr,
    sine: Expr,
    /// `sin(phi)*cos(phi)/sqrt(1 - m*sin(phi)^2)`
    edge: Expr,
}

impl Integrals {
    fn complete(m: &Expr) -> Self {
        Self { m: m.clone(), first: EllipticK.of(m), second: CompleteE.of(m), sine: Expr::one(), edge: Expr::zero() }
    }

    fn incomplete(phi: &Expr, m: &Expr) -> Self {
        let [first, second] = [EllipticF, EllipticE].map(|kind| Expr::call(kind, vec![phi.clone(), m.clone()]));
        Self { m: m.clone(), first, second, sine: phi.sin(), edge: phi.sin() * phi.cos() / gap(phi, m).sqrt() }
    }
}

fn first_in_m(Integrals { m, first, second, edge, .. }: &Integrals) -> Expr {
    (second - (1 - m) * first - m * edge) / (2 * m * (1 - m))
}

fn second_in_m(Integrals { m, first, second, .. }: &Integrals) -> Expr {
    (second - first) / (2 * m)
}

fn third_in_n(n: &Expr, Integrals { m, first, second, sine, edge }: &Integrals, third: Expr) -> Expr {
    let boundary = n.powi(2) * edge * (1 - m * sine.powi(2)) / (1 - n * sine.powi(2));
    (n * second + (m - n) * first + (n.powi(2) - m) * third - boundary) / (2 * n * (m - n) * (n - 1))
}

fn third_in_m(n: &Expr, Integrals { m, second, edge, .. }: &Integrals, third: Expr) -> Expr {
    ((second - m * edge) / (m - 1) + third) / (2 * (n - m))
}
