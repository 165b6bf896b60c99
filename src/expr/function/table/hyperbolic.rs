//! The hyperbolic functions.

use super::*;

pub const SINH: Row = Row {
    name: "sinh",
    help: help("sinh(u)", "The hyperbolic sine, (exp(u) - exp(-u))/2.", ["diff(sinh(x), x)", "cosh(x)"]),
    family: Family::Hyperbolic(Sin),
    derivatives: Partial(&[Some(|u| Cosh.of(&u[0]))]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| u[0].sinh(),
    float: |u| u[0].sinh(),
    more: More {
        known: |u| known::hyperbolic(Sinh, &u[0]),
        symmetry: Odd,
        signs: same_sign,
        definition: Some(|u| (u.exp() - (-u).exp()) / 2),
        latex: Some("\\sinh"),
        parts: Some(|a, b| [Sinh.of(a) * b.cos(), Cosh.of(a) * b.sin()]),
        preimages: Among(|level, _| vec![plainly(Asinh, level)]),
        ..NO_MORE
    },
};

pub const COSH: Row = Row {
    name: "cosh",
    help: help("cosh(u)", "The hyperbolic cosine, (exp(u) + exp(-u))/2.", ["cosh(0)", "1"]),
    family: Family::Hyperbolic(Cos),
    derivatives: Partial(&[Some(|u| Sinh.of(&u[0]))]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| u[0].cosh(),
    float: |u| u[0].cosh(),
    more: More {
        known: |u| known::hyperbolic(Cosh, &u[0]),
        symmetry: Even,
        signs: positive,
        definition: Some(|u| (u.exp() + (-u).exp()) / 2),
        latex: Some("\\cosh"),
        parts: Some(|a, b| [Cosh.of(a) * b.cos(), Sinh.of(a) * b.sin()]),
        preimages: Among(|level, _| vec![-plainly(Acosh, level), plainly(Acosh, level)]),
        ..NO_MORE
    },
};

pub const TANH: Row = Row {
    name: "tanh",
    help: help("tanh(u)", "The hyperbolic tangent, sinh(u)/cosh(u).", ["tanh(-x)", "-tanh(x)"]),
    family: Family::Hyperbolic(Tan),
    derivatives: Partial(&[Some(|u| Sech.of(&u[0]).powi(2))]),
    real_where: everywhere,
    singularities: |u| vec![pole(&Cosh.of(&u[0]))],
    certified: |u| u[0].tanh(),
    float: |u| float::tanh(u[0]),
    more: More {
        known: |u| known::hyperbolic(Tanh, &u[0]),
        symmetry: Odd,
        signs: same_sign,
        definition: Some(|u| 1 - 2 / ((2 * u).exp() + 1)),
        latex: Some("\\tanh"),
        bound: Some(Expr::one),
        parts: Some(|a, b| [Sinh.of(&(a * 2)), (b * 2).sin()].map(|part| part / (Cosh.of(&(a * 2)) + (b * 2).cos()))),
        preimages: Among(|level, _| vec![plainly(Atanh, level)]),
        ..NO_MORE
    },
};

pub const COTH: Row = Row {
    name: "coth",
    help: help("coth(u)", "The hyperbolic cotangent, cosh(u)/sinh(u).", ["coth(-x)", "-coth(x)"]),
    family: Family::Hyperbolic(Cot),
    derivatives: Partial(&[Some(|u| -Csch.of(&u[0]).powi(2))]),
    real_where: everywhere,
    singularities: |u| vec![pole(&Sinh.of(&u[0]))],
    certified: |u| u[0].tanh().recip(),
    float: |u| float::tanh(u[0]).inv(),
    more: More {
        known: |u| known::hyperbolic(Coth, &u[0]),
        symmetry: Odd,
        signs: same_sign,
        definition: Some(|u| 1 + 2 / ((2 * u).exp() - 1)),
        latex: Some("\\coth"),
        reciprocal_of: Some(Tanh),
        ..NO_MORE
    },
};

pub const SECH: Row = Row {
    name: "sech",
    help: help("sech(u)", "The hyperbolic secant, 1/cosh(u).", ["sech(0)", "1"]),
    family: Family::Hyperbolic(Sec),
    derivatives: Partial(&[Some(|u| -Sech.of(&u[0]) * Tanh.of(&u[0]))]),
    real_where: everywhere,
    singularities: |u| vec![pole(&Cosh.of(&u[0]))],
    certified: |u| u[0].cosh().recip(),
    float: |u| u[0].cosh().inv(),
    more: More {
        known: |u| known::hyperbolic(Sech, &u[0]),
        symmetry: Even,
        signs: positive,
        definition: Some(|u| Cosh.of(u).recip()),
        bound: Some(Expr::one),
        reciprocal_of: Some(Cosh),
        ..NO_MORE
    },
};

pub const CSCH: Row = Row {
    name: "csch",
    help: help("csch(u)", "The hyperbolic cosecant, 1/sinh(u).", ["csch(-x)", "-csch(x)"]),
    family: Family::Hyperbolic(Csc),
    derivatives: Partial(&[Some(|u| -Csch.of(&u[0]) * Coth.of(&u[0]))]),
    real_where: everywhere,
    singularities: |u| vec![pole(&Sinh.of(&u[0]))],
    certified: |u| u[0].sinh().recip(),
    float: |u| u[0].sinh().inv(),
    more: More {
        known: |u| known::hyperbolic(Csch, &u[0]),
        symmetry: Odd,
        signs: same_sign,
        definition: Some(|u| Sinh.of(u).recip()),
        reciprocal_of: Some(Sinh),
        ..NO_MORE
    },
};
