//! The error functions, the exponential integrals and their kin, and the polylogarithm.

use super::*;

pub const ERF: Row = Row {
    name: "erf",
    help: help(
        "erf(u)",
        "The error function, 2/sqrt(pi) times the integral of exp(-t^2) from 0 to u.",
        ["erf(oo)", "1"],
    ),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| gaussian(-u[0].powi(2)))]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| u[0].erf(),
    float: |u| float::erf(u[0]),
    more: More {
        known: |u| known::ends(&u[0], Some(Expr::zero), Expr::one),
        symmetry: Odd,
        signs: same_sign,
        bound: Some(Expr::one),
        preimages: Unique,
        ..NO_MORE
    },
};

pub const ERFC: Row = Row {
    name: "erfc",
    help: help("erfc(u)", "The complementary error function, 1 - erf(u).", ["erfc(0)", "1"]),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| -slope(Erf, &u[0]))]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| u[0].erfc(),
    float: |u| float::erfc(u[0]),
    more: More {
        known: |u| Erf.of(&u[0]).as_number().map(|erf| 1 - Expr::from(erf.clone())),
        signs: positive,
        bound: Some(|| 2.into()),
        definition: Some(|u| 1 - Erf.of(u)),
        preimages: Unique,
        ..NO_MORE
    },
};

pub const ERFI: Row = Row {
    name: "erfi",
    help: help("erfi(u)", "The imaginary error function, erf(I*u)/I.", ["diff(erfi(x), x)", "2*exp(x^2)/sqrt(pi)"]),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| gaussian(u[0].powi(2)))]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| u[0].erfi(),
    float: |u| float::erf(I * u[0]) / I,
    more: More {
        known: |u| known::ends(&u[0], Some(Expr::zero), Expr::infinity),
        symmetry: Odd,
        signs: same_sign,
        definition: Some(|u| -i() * Erf.of(&(i() * u))),
        preimages: Unique,
        ..NO_MORE
    },
};

pub const EI: Row = Row {
    name: "Ei",
    help: help("Ei(u)", "The exponential integral, of exp(t)/t from -oo to u.", ["diff(Ei(x), x)", "exp(x)/x"]),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| u[0].exp() / &u[0])]),
    real_where: everywhere,
    singularities: logarithmic,
    certified: |u| u[0].ei(),
    float: |u| float::ei(u[0]),
    more: More {
        known: |u| known::ends(&u[0], None, Expr::infinity).or_else(|| (u[0] == -Expr::infinity()).then(Expr::zero)),
        reflection: Some(|u| -Expr::call(UpperGamma, vec![Expr::zero(), u.negate_terms()])),
        ..NO_MORE
    },
};

pub const LI: Row = Row {
    name: "li",
    help: help("li(u)", "The logarithmic integral, of 1/log(t) from 0 to u.", ["diff(li(x), x)", "1/log(x)"]),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| u[0].log().recip())]),
    real_where: on_the_right,
    singularities: |u| vec![pole(&(&u[0] - 1)), cut(&u[0]), cut(&(&u[0] - 1))],
    certified: |u| u[0].log().ei(),
    float: |u| float::ei(float::log(u[0])),
    more: More {
        known: |u| {
            if u[0].is_one() { Some(known::pole()) } else { known::ends(&u[0], Some(Expr::zero), Expr::infinity) }
        },
        definition: Some(|u| Ei.of(&u.log())),
        ..NO_MORE
    },
};

pub const SI: Row = Row {
    name: "Si",
    help: help("Si(u)", "The sine integral, of sin(t)/t from 0 to u.", ["diff(Si(x), x)", "sin(x)/x"]),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| u[0].sin() / &u[0])]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| u[0].si(),
    float: |u| float::shi(I * u[0]) / I,
    more: More {
        known: |u| known::ends(&u[0], Some(Expr::zero), half_pi),
        symmetry: Odd,
        signs: same_sign,
        bound: Some(|| 2.into()),
        ..NO_MORE
    },
};

pub const CI: Row = Row {
    name: "Ci",
    help: help("Ci(u)", "The cosine integral, of cos(t)/t from oo to u.", ["diff(Ci(x), x)", "cos(x)/x"]),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| u[0].cos() / &u[0])]),
    real_where: on_the_right,
    singularities: logarithmic,
    certified: |u| u[0].ci(),
    float: |u| float::ci(u[0]),
    more: More {
        known: |u| known::ends(&u[0], None, Expr::zero),
        reflection: Some(|u| Ci.of(&u.negate_terms()) + half_turn()),
        ..NO_MORE
    },
};

pub const SHI: Row = Row {
    name: "Shi",
    help: help("Shi(u)", "The hyperbolic sine integral, of sinh(t)/t from 0 to u.", ["diff(Shi(x), x)", "sinh(x)/x"]),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| Sinh.of(&u[0]) / &u[0])]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| u[0].shi(),
    float: |u| float::shi(u[0]),
    more: More {
        known: |u| known::ends(&u[0], Some(Expr::zero), Expr::infinity),
        symmetry: Odd,
        signs: same_sign,
        preimages: Unique,
        ..NO_MORE
    },
};

pub const CHI: Row = Row {
    name: "Chi",
    help: help(
        "Chi(u)",
        "The hyperbolic cosine integral, euler_gamma + log(u) + the integral of (cosh(t) - 1)/t \
         from 0 to u.",
        ["diff(Chi(x), x)", "cosh(x)/x"],
    ),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| Cosh.of(&u[0]) / &u[0])]),
    real_where: on_the_right,
    singularities: logarithmic,
    certified: |u| u[0].chi(),
    float: |u| float::chi(u[0]),
    more: More {
        known: |u| known::ends(&u[0], None, Expr::infinity),
        reflection: Some(|u| Chi.of(&u.negate_terms()) + half_turn()),
        ..NO_MORE
    },
};

pub const FRESNEL_S: Row = Row {
    name: "fresnels",
    help: help(
        "fresnels(u)",
        "Fresnel's integral of sin(pi*t^2/2) from 0 to u.",
        ["diff(fresnels(x), x)", "sin(pi*x^2/2)"],
    ),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| (half_pi() * u[0].powi(2)).sin())]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| u[0].fresnel_s(),
    float: |u| float::fresnel(u[0])[1],
    more: More {
        known: |u| known::ends(&u[0], Some(Expr::zero), || Expr::ratio(1, 2)),
        symmetry: Odd,
        signs: same_sign,
        bound: Some(Expr::one),
        ..NO_MORE
    },
};

pub const FRESNEL_C: Row = Row {
    name: "fresnelc",
    help: help(
        "fresnelc(u)",
        "Fresnel's integral of cos(pi*t^2/2) from 0 to u.",
        ["diff(fresnelc(x), x)", "cos(pi*x^2/2)"],
    ),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| (half_pi() * u[0].powi(2)).cos())]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| u[0].fresnel_c(),
    float: |u| float::fresnel(u[0])[0],
    more: More {
        known: |u| known::ends(&u[0], Some(Expr::zero), || Expr::ratio(1, 2)),
        symmetry: Odd,
        signs: same_sign,
        bound: Some(Expr::one),
        ..NO_MORE
    },
};

pub const POLYLOG: Row = Row {
    name: "polylog",
    help: help(
        "polylog(s, u)",
        "The polylogarithm, the sum of u^k/k^s over k >= 1.",
        ["diff(polylog(3, x), x)", "polylog(2, x)/x"],
    ),
    family: Family::Special,
    derivatives: Partial(&[None, Some(|a| Expr::call(Polylog, vec![&a[0] - 1, a[1].clone()]) / &a[1])]),
    real_where: |a| if is_counting_number(&(1 - &a[0])) { Vec::new() } else { vec![1 - &a[1]] },
    singularities: |a| {
        let cut = (!is_counting_number(&(1 - &a[0]))).then(|| cut(&(1 - &a[1])));
        [pole(&(1 - &a[1])).unless_positive(&(&a[0] - 1))].into_iter().chain(cut).collect()
    },
    certified: |a| Ball::polylog(&a[0], &a[1]),
    float: |a| float::polylog(a[0], a[1]),
    more: More {
        latex: Some("\\operatorname{Li}_{#1}"),
        known: |a| known::polylog(&a[0], &a[1]),
        signs: |a, u| if a[0].signs().is_positive() { u } else { Signs::REAL },
        ..NO_MORE
    },
};

fn gaussian(exponent: Expr) -> Expr {
    2 * exponent.exp() / Expr::pi().sqrt()
}
