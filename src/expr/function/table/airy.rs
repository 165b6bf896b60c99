//! Airy's functions and their derivatives.

use super::*;
use crate::number::Airy;

pub const AI: Row = Row {
    name: "airyai",
    help: help(
        "airyai(u)",
        "Airy's function, the solution of y'' = u*y that tends to 0 at oo.",
        ["diff(airyai(x), x, 2)", "x*airyai(x)"],
    ),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| AiryAiPrime.of(&u[0]))]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| Airy::Ai.enclose(0, &u[0]),
    float: |u| float::by_balls(u, AI.certified),
    more: More {
        latex: Some("\\operatorname{Ai}"),
        known: |u| known_value(Airy::Ai, 0, &u[0]),
        signs: |_, u| if u.is_nonnegative() { Signs::POSITIVE } else { Signs::REAL },
        ..NO_MORE
    },
};

pub const BI: Row = Row {
    name: "airybi",
    help: help("airybi(u)", "Airy's function of the second kind.", ["diff(airybi(x), x)", "airybiprime(x)"]),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| AiryBiPrime.of(&u[0]))]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| Airy::Bi.enclose(0, &u[0]),
    float: |u| float::by_balls(u, BI.certified),
    more: More {
        latex: Some("\\operatorname{Bi}"),
        known: |u| known_value(Airy::Bi, 0, &u[0]),
        signs: |_, u| if u.is_nonnegative() { Signs::POSITIVE } else { Signs::REAL },
        ..NO_MORE
    },
};

pub const AI_PRIME: Row = Row {
    name: "airyaiprime",
    help: help("airyaiprime(u)", "The derivative of airyai(u).", ["airyaiprime(oo)", "0"]),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| &u[0] * AiryAi.of(&u[0]))]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| Airy::Ai.enclose(1, &u[0]),
    float: |u| float::by_balls(u, AI_PRIME.certified),
    more: More {
        latex: Some("\\operatorname{Ai'}"),
        known: |u| known_value(Airy::Ai, 1, &u[0]),
        signs: |_, u| if u.is_nonnegative() { Signs::NEGATIVE } else { Signs::REAL },
        ..NO_MORE
    },
};

pub const BI_PRIME: Row = Row {
    name: "airybiprime",
    help: help("airybiprime(u)", "The derivative of airybi(u).", ["airybiprime(0)", "3^(1/6)/gamma(1/3)"]),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| &u[0] * AiryBi.of(&u[0]))]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| Airy::Bi.enclose(1, &u[0]),
    float: |u| float::by_balls(u, BI_PRIME.certified),
    more: More {
        latex: Some("\\operatorname{Bi'}"),
        known: |u| known_value(Airy::Bi, 1, &u[0]),
        signs: |_, u| if u.is_nonnegative() { Signs::POSITIVE } else { Signs::REAL },
        ..NO_MORE
    },
};

/// DLMF 9.2.3 to 9.2.6
fn known_value(kind: Airy, derivative: i64, u: &Expr) -> Option<Expr> {
    let thirds = Expr::ratio(2 - derivative, 3);
    let at_zero = |exponent: Expr| Expr::from(3).pow(&(exponent - &thirds)) / Gamma.of(&thirds);
    match kind {
        Airy::Ai if u.is_zero() => Some(at_zero(Expr::zero()) * (1 - 2 * derivative)),
        Airy::Bi if u.is_zero() => Some(at_zero(Expr::ratio(1, 2))),
        _ if *u == Expr::infinity() => Some(if kind == Airy::Ai { Expr::zero() } else { Expr::infinity() }),
        _ => (derivative == 0 && *u == -Expr::infinity()).then(Expr::zero),
    }
}
