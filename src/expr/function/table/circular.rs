//! The circular functions.

use super::*;

pub const SIN: Row = Row {
    name: "sin",
    help: help("sin(u)", "The sine of an angle in radians.", ["sin(pi/6)", "1/2"]),
    family: Family::Circular(Sinh),
    derivatives: Partial(&[Some(|u| u[0].cos())]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| u[0].sin(),
    float: |u| u[0].sin(),
    more: More {
        latex: Some("\\sin"),
        known: |u| angles::direct(Sin, &u[0]),
        symmetry: Odd,
        definition: Some(|u| i() * ((-i() * u).exp() - (i() * u).exp()) / 2),
        bound: Some(Expr::one),
        parts: Some(|a, b| [a.sin() * Cosh.of(b), a.cos() * Sinh.of(b)]),
        preimages: Among(|level, k| match plainly(Asin, level) {
            zero if zero.is_zero() => vec![Expr::pi() * k],
            angle => vec![&angle + Expr::pi() * k * 2, Expr::pi() - angle + Expr::pi() * k * 2],
        }),
        ..NO_MORE
    },
};

pub const COS: Row = Row {
    name: "cos",
    help: help("cos(u)", "The cosine of an angle in radians.", ["cos(pi/3)", "1/2"]),
    family: Family::Circular(Cosh),
    derivatives: Partial(&[Some(|u| -u[0].sin())]),
    real_where: everywhere,
    singularities: entire,
    certified: |u| u[0].cos(),
    float: |u| u[0].cos(),
    more: More {
        latex: Some("\\cos"),
        known: |u| angles::direct(Cos, &u[0]),
        symmetry: Even,
        definition: Some(|u| ((i() * u).exp() + (-i() * u).exp()) / 2),
        bound: Some(Expr::one),
        parts: Some(|a, b| [a.cos() * Cosh.of(b), -a.sin() * Sinh.of(b)]),
        preimages: Among(|level, k| match plainly(Acos, level) {
            angle if level.is_zero() => vec![angle + Expr::pi() * k],
            angle => vec![-&angle + Expr::pi() * k * 2, angle + Expr::pi() * k * 2],
        }),
        ..NO_MORE
    },
};

pub const TAN: Row = Row {
    name: "tan",
    help: help("tan(u)", "The tangent, sin(u)/cos(u).", ["tan(pi/3)", "sqrt(3)"]),
    family: Family::Circular(Tanh),
    derivatives: Partial(&[Some(|u| Sec.of(&u[0]).powi(2))]),
    real_where: everywhere,
    singularities: |u| vec![pole(&u[0].cos())],
    certified: |u| u[0].tan(),
    float: |u| float::tanh(I * u[0]) / I,
    more: More {
        latex: Some("\\tan"),
        known: |u| angles::direct(Tan, &u[0]),
        symmetry: Odd,
        definition: Some(|u| i() * (2 / ((2 * i() * u).exp() + 1) - 1)),
        parts: Some(|a, b| [(a * 2).sin(), Sinh.of(&(b * 2))].map(|part| part / ((a * 2).cos() + Cosh.of(&(b * 2))))),
        preimages: Among(|level, k| vec![plainly(Atan, level) + Expr::pi() * k]),
        ..NO_MORE
    },
};

pub const COT: Row = Row {
    name: "cot",
    help: help("cot(u)", "The cotangent, cos(u)/sin(u).", ["cot(pi/4)", "1"]),
    family: Family::Circular(Coth),
    derivatives: Partial(&[Some(|u| -Csc.of(&u[0]).powi(2))]),
    real_where: everywhere,
    singularities: |u| vec![pole(&u[0].sin())],
    certified: |u| &u[0].cos() / &u[0].sin(),
    float: |u| I / float::tanh(I * u[0]),
    more: More {
        latex: Some("\\cot"),
        known: |u| angles::direct(Cot, &u[0]),
        symmetry: Odd,
        definition: Some(|u| i() * (2 / ((2 * i() * u).exp() - 1) + 1)),
        parts: Some(|a, b| [(a * 2).sin(), -Sinh.of(&(b * 2))].map(|part| part / (Cosh.of(&(b * 2)) - (a * 2).cos()))),
        preimages: Among(|level, k| vec![cotangent_angle(level) + Expr::pi() * k]),
        ..NO_MORE
    },
};

pub const SEC: Row = Row {
    name: "sec",
    help: help("sec(u)", "The secant, 1/cos(u).", ["sec(pi/3)", "2"]),
    family: Family::Circular(Sech),
    derivatives: Partial(&[Some(|u| Sec.of(&u[0]) * Tan.of(&u[0]))]),
    real_where: everywhere,
    singularities: |u| vec![pole(&u[0].cos())],
    certified: |u| u[0].cos().recip(),
    float: |u| u[0].cos().inv(),
    more: More {
        latex: Some("\\sec"),
        known: |u| angles::direct(Sec, &u[0]),
        symmetry: Even,
        definition: Some(|u| u.cos().recip()),
        signs: nonzero,
        reciprocal_of: Some(Cos),
        ..NO_MORE
    },
};

pub const CSC: Row = Row {
    name: "csc",
    help: help("csc(u)", "The cosecant, 1/sin(u).", ["csc(pi/6)", "2"]),
    family: Family::Circular(Csch),
    derivatives: Partial(&[Some(|u| -Csc.of(&u[0]) * Cot.of(&u[0]))]),
    real_where: everywhere,
    singularities: |u| vec![pole(&u[0].sin())],
    certified: |u| u[0].sin().recip(),
    float: |u| u[0].sin().inv(),
    more: More {
        latex: Some("\\csc"),
        known: |u| angles::direct(Csc, &u[0]),
        symmetry: Odd,
        definition: Some(|u| u.sin().recip()),
        signs: nonzero,
        reciprocal_of: Some(Sin),
        ..NO_MORE
    },
};

fn cotangent_angle(level: &Expr) -> Expr {
    if level.is_generically_zero() == Ok(false) { plainly(Atan, &level.recip()) } else { half_pi() - level.atan() }
}
