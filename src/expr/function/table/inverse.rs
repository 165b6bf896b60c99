//! The inverses of the circular and hyperbolic functions.

use super::*;

pub const ASIN: Row = Row {
    name: "asin",
    help: help("asin(u)", "The inverse sine, from -pi/2 to pi/2.", ["asin(1/2)", "pi/6"]),
    family: Family::Inverse(Sin),
    derivatives: Partial(&[Some(|u| (1 - u[0].powi(2)).sqrt().recip())]),
    real_where: within_one,
    singularities: |u| cuts_beyond_one(&u[0], []),
    certified: |u| u[0].asin(),
    float: |u| float::asin(u[0]),
    more: More {
        aliases: &["arcsin"],
        known: |u| angles::inverse(Sin, &u[0]),
        definition: Some(|u| -i() * (i() * u + (1 - u.powi(2)).sqrt()).log()),
        latex: Some("\\arcsin"),
        symmetry: Odd,
        signs: same_sign,
        bound: Some(half_pi),
        preimages: Among(|level, _| vec![Sin.of(level)]),
        ..NO_MORE
    },
};

pub const ACOS: Row = Row {
    name: "acos",
    help: help("acos(u)", "The inverse cosine, from 0 to pi.", ["acos(1/2)", "pi/3"]),
    family: Family::Inverse(Cos),
    derivatives: Partial(&[Some(|u| -slope(Asin, &u[0]))]),
    real_where: within_one,
    singularities: |u| cuts_beyond_one(&u[0], []),
    certified: |u| u[0].acos(),
    float: |u| float::acos(u[0]),
    more: More {
        aliases: &["arccos"],
        known: |u| angles::arccosine(&u[0]),
        definition: Some(|u| half_pi() - Asin.of(u)),
        latex: Some("\\arccos"),
        signs: nonnegative,
        bound: Some(Expr::pi),
        preimages: Among(|level, _| vec![Cos.of(level)]),
        ..NO_MORE
    },
};

pub const ATAN: Row = Row {
    name: "atan",
    help: help("atan(u)", "The inverse tangent, between -pi/2 and pi/2.", ["atan(1)", "pi/4"]),
    family: Family::Inverse(Tan),
    derivatives: Partial(&[Some(|u| (1 + u[0].powi(2)).recip())]),
    real_where: everywhere,
    singularities: |u| cuts_beyond_one(&(i() * &u[0]), [pole(&(1 + u[0].powi(2)))]),
    certified: |u| u[0].atan(),
    float: |u| float::atan(u[0]),
    more: More {
        aliases: &["arctan"],
        known: |u| angles::inverse(Tan, &u[0]),
        definition: Some(|u| i() * ((1 - i() * u).log() - (1 + i() * u).log()) / 2),
        latex: Some("\\arctan"),
        symmetry: Odd,
        signs: same_sign,
        bound: Some(half_pi),
        preimages: Among(|level, _| vec![Tan.of(level)]),
        ..NO_MORE
    },
};

/// `acot(0)` is `pi/2`, so the function is odd everywhere else only.
pub const ACOT: Row = Row {
    name: "acot",
    help: help("acot(u)", "The inverse cotangent, atan(1/u).", ["acot(1)", "pi/4"]),
    family: Family::Inverse(Cot),
    derivatives: Partial(&[Some(|u| -slope(Atan, &u[0]))]),
    real_where: everywhere,
    singularities: |u| cuts_beyond_one(&(i() / &u[0]), [jump(&u[0]), pole(&(1 + u[0].powi(2)))]),
    certified: |u| u[0].recip().atan(),
    float: |u| float::atan(u[0].inv()),
    more: More {
        aliases: &["arccot"],
        known: |u| if u[0].is_zero() { Some(half_pi()) } else { known::by_reciprocal(Atan, &u[0]) },
        definition: Some(|u| u.recip().atan()),
        signs: |_, u| {
            if u.is_nonnegative() {
                Signs::POSITIVE
            } else {
                (u | Signs::POSITIVE.when(u.allows(Signs::ZERO))) & Signs::NONZERO
            }
        },
        bound: Some(half_pi),
        preimages: Among(|level, _| vec![Cot.of(level)]),
        ..NO_MORE
    },
};

pub const ASEC: Row = Row {
    name: "asec",
    help: help("asec(u)", "The inverse secant, acos(1/u).", ["asec(2)", "pi/3"]),
    family: Family::Inverse(Sec),
    derivatives: Partial(&[Some(|u| of_reciprocal(Acos, &u[0]))]),
    real_where: beyond_one,
    singularities: |u| cuts_beyond_one(&u[0].recip(), [pole(&u[0])]),
    certified: |u| u[0].recip().acos(),
    float: |u| float::acos(u[0].inv()),
    more: More {
        aliases: &["arcsec"],
        known: |u| known::by_reciprocal(Acos, &u[0]),
        definition: Some(|u| Acos.of(&u.recip())),
        signs: nonnegative,
        bound: Some(Expr::pi),
        preimages: Among(|level, _| vec![Sec.of(level)]),
        ..NO_MORE
    },
};

pub const ACSC: Row = Row {
    name: "acsc",
    help: help("acsc(u)", "The inverse cosecant, asin(1/u).", ["acsc(2)", "pi/6"]),
    family: Family::Inverse(Csc),
    derivatives: Partial(&[Some(|u| of_reciprocal(Asin, &u[0]))]),
    real_where: beyond_one,
    singularities: |u| cuts_beyond_one(&u[0].recip(), [pole(&u[0])]),
    certified: |u| u[0].recip().asin(),
    float: |u| float::asin(u[0].inv()),
    more: More {
        aliases: &["arccsc"],
        known: |u| known::by_reciprocal(Asin, &u[0]),
        definition: Some(|u| Asin.of(&u.recip())),
        symmetry: Odd,
        signs: same_sign,
        bound: Some(half_pi),
        preimages: Among(|level, _| vec![Csc.of(level)]),
        ..NO_MORE
    },
};

pub const ASINH: Row = Row {
    name: "asinh",
    help: help("asinh(u)", "The inverse hyperbolic sine.", ["diff(asinh(x), x)", "1/sqrt(x^2 + 1)"]),
    family: Family::Inverse(Sinh),
    derivatives: Partial(&[Some(|u| (1 + u[0].powi(2)).sqrt().recip())]),
    real_where: everywhere,
    singularities: |u| cuts_beyond_one(&(i() * &u[0]), []),
    certified: |u| u[0].asinh(),
    float: |u| float::asinh(u[0]),
    more: More {
        aliases: &["arcsinh", "arsinh", "argsinh"],
        known: |u| known::ends(&u[0], Some(Expr::zero), Expr::infinity).or_else(|| known::undoes(Sinh, &u[0])),
        definition: Some(|u| (u + (1 + u.powi(2)).sqrt()).log()),
        symmetry: Odd,
        signs: same_sign,
        preimages: Among(|level, _| vec![Sinh.of(level)]),
        ..NO_MORE
    },
};

pub const ACOSH: Row = Row {
    name: "acosh",
    help: help("acosh(u)", "The inverse hyperbolic cosine, real for u >= 1.", ["acosh(1)", "0"]),
    family: Family::Inverse(Cosh),
    derivatives: Partial(&[Some(|u| ((&u[0] - 1).sqrt() * (&u[0] + 1).sqrt()).recip())]),
    real_where: |u| vec![&u[0] - 1],
    singularities: |u| vec![cut(&(&u[0] - 1)), cut(&(&u[0] + 1))],
    certified: |u| u[0].acosh(),
    float: |u| float::acosh(u[0]),
    more: More {
        aliases: &["arccosh", "arcosh", "argcosh"],
        known: |u| known::acosh(&u[0]),
        definition: Some(|u| (u + (u - 1).sqrt() * (u + 1).sqrt()).log()),
        signs: nonnegative,
        preimages: Among(|level, _| vec![Cosh.of(level)]),
        ..NO_MORE
    },
};

pub const ATANH: Row = Row {
    name: "atanh",
    help: help(
        "atanh(u)",
        "The inverse hyperbolic tangent, real between -1 and 1.",
        ["diff(atanh(x), x)", "1/(1 - x^2)"],
    ),
    family: Family::Inverse(Tanh),
    derivatives: Partial(&[Some(|u| (1 - u[0].powi(2)).recip())]),
    real_where: within_one,
    singularities: |u| cuts_beyond_one(&u[0], [pole(&(1 - u[0].powi(2)))]),
    certified: |u| u[0].atanh(),
    float: |u| float::atanh(u[0]),
    more: More {
        aliases: &["arctanh", "artanh", "argtanh"],
        known: |u| known::atanh(&u[0]),
        definition: Some(|u| ((1 + u).log() - (1 - u).log()) / 2),
        symmetry: Odd,
        signs: same_sign,
        preimages: Among(|level, _| vec![Tanh.of(level)]),
        ..NO_MORE
    },
};

pub const ACOTH: Row = Row {
    name: "acoth",
    help: help("acoth(u)", "The inverse hyperbolic cotangent, atanh(1/u).", ["diff(acoth(x), x)", "1/(1 - x^2)"]),
    family: Family::Inverse(Coth),
    derivatives: Partial(&[Some(|u| slope(Atanh, &u[0]))]),
    real_where: beyond_one,
    singularities: |u| cuts_beyond_one(&u[0].recip(), [jump(&u[0]), pole(&(u[0].powi(2) - 1))]),
    certified: |u| u[0].recip().atanh(),
    float: |u| float::atanh(u[0].inv()),
    more: More {
        aliases: &["arccoth", "arcoth", "argcoth"],
        known: |u| if u[0].is_zero() { Some(i() * half_pi()) } else { known::by_reciprocal(Atanh, &u[0]) },
        definition: Some(|u| Atanh.of(&u.recip())),
        signs: same_sign,
        preimages: Among(|level, _| vec![Coth.of(level)]),
        ..NO_MORE
    },
};

pub const ASECH: Row = Row {
    name: "asech",
    help: help("asech(u)", "The inverse hyperbolic secant, acosh(1/u).", ["asech(1)", "0"]),
    family: Family::Inverse(Sech),
    derivatives: Partial(&[Some(|u| of_reciprocal(Acosh, &u[0]))]),
    real_where: |u| vec![u[0].clone(), 1 - &u[0]],
    singularities: |u| vec![pole(&u[0]), cut(&(u[0].recip() - 1)), cut(&(u[0].recip() + 1))],
    certified: |u| u[0].recip().acosh(),
    float: |u| float::acosh(u[0].inv()),
    more: More {
        aliases: &["arcsech", "arsech", "argsech"],
        known: |u| known::by_reciprocal(Acosh, &u[0]),
        definition: Some(|u| Acosh.of(&u.recip())),
        signs: nonnegative,
        preimages: Among(|level, _| vec![Sech.of(level)]),
        ..NO_MORE
    },
};

pub const ACSCH: Row = Row {
    name: "acsch",
    help: help("acsch(u)", "The inverse hyperbolic cosecant, asinh(1/u).", ["acsch(-x)", "-acsch(x)"]),
    family: Family::Inverse(Csch),
    derivatives: Partial(&[Some(|u| of_reciprocal(Asinh, &u[0]))]),
    real_where: everywhere,
    singularities: |u| cuts_beyond_one(&(i() / &u[0]), [pole(&u[0])]),
    certified: |u| u[0].recip().asinh(),
    float: |u| float::asinh(u[0].inv()),
    more: More {
        aliases: &["arccsch", "arcsch", "argcsch"],
        known: |u| known::by_reciprocal(Asinh, &u[0]),
        definition: Some(|u| Asinh.of(&u.recip())),
        symmetry: Odd,
        signs: same_sign,
        preimages: Among(|level, _| vec![Csch.of(level)]),
        ..NO_MORE
    },
};

fn within_one(u: &[Expr]) -> Vec<Expr> {
    vec![1 - u[0].powi(2)]
}

fn beyond_one(u: &[Expr]) -> Vec<Expr> {
    vec![u[0].powi(2) - 1]
}

fn nonnegative(_: &[Expr], _: Signs) -> Signs {
    Signs::NONNEGATIVE
}

/// The cuts where `w` is real and at least 1 in modulus, after the `others`.
fn cuts_beyond_one<const N: usize>(w: &Expr, others: [Singularity; N]) -> Vec<Singularity> {
    others.into_iter().chain([cut(&(1 - w)), cut(&(1 + w))]).collect()
}

/// The derivative of `function(1/u)`.
fn of_reciprocal(function: Function, u: &Expr) -> Expr {
    -slope(function, &u.recip()) / u.powi(2)
}
