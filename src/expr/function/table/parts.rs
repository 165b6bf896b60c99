//! The parts of a complex number.

use super::*;

pub const RE: Row = Row {
    name: "re",
    help: help("re(u)", "The real part.", ["re((x + I*y)^2)", "x^2 - y^2"]),
    family: Family::Part,
    derivatives: Along(|_, speed| speed.re()),
    real_where: everywhere,
    singularities: entire,
    certified: |u| u[0].re(),
    float: |u| u[0].re.into(),
    more: More {
        latex: Some("\\operatorname{Re}"),
        known: |u| Some(u[0].re()),
        is_always_real: true,
        cases: Some(|u| u[0].clone()),
        ..NO_MORE
    },
};

pub const IM: Row = Row {
    name: "im",
    help: help("im(u)", "The imaginary part.", ["im(1/(1 + I))", "-1/2"]),
    family: Family::Part,
    derivatives: Along(|_, speed| speed.im()),
    real_where: everywhere,
    singularities: entire,
    certified: |u| u[0].im(),
    float: |u| u[0].im.into(),
    more: More {
        latex: Some("\\operatorname{Im}"),
        known: |u| Some(u[0].im()),
        is_always_real: true,
        cases: Some(|_| Expr::zero()),
        ..NO_MORE
    },
};

pub const CONJUGATE: Row = Row {
    name: "conjugate",
    help: help("conjugate(u)", "The complex conjugate.", ["conjugate(exp(I*x))", "exp(-I*x)"]),
    family: Family::Part,
    derivatives: Along(|_, speed| speed.conjugate()),
    real_where: everywhere,
    singularities: entire,
    certified: |u| u[0].conjugate(),
    float: |u| u[0].conj(),
    more: More { known: |u| Some(u[0].conjugate()), cases: Some(|u| u[0].clone()), ..NO_MORE },
};

pub const ARG: Row = Row {
    name: "arg",
    help: help(
        "arg(u)",
        "The angle of a complex number, above -pi and at most pi. That of 0 is 0.",
        ["arg(-1 + I)", "3*pi/4"],
    ),
    family: Family::Part,
    derivatives: Along(speed_of_angle),
    real_where: everywhere,
    singularities: |u| vec![jump(&u[0]), cut(&u[0])],
    certified: |u| u[0].arg(),
    float: |u| u[0].arg().into(),
    more: More {
        latex: Some("\\arg"),
        known: |u| u[0].known_angle(),
        is_always_real: true,
        bound: Some(Expr::pi),
        cases: Some(|u| by_sign(&u[0], [Expr::pi(), Expr::zero(), Expr::zero()])),
        ..NO_MORE
    },
};
