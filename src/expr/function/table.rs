//! One row for each function, in the order of [`Function`].

use super::Function::{self, *};
use super::Symmetry::{Even, Odd};
use super::{Row, Symmetry, circular, known};
use crate::expr::{Expr, Signs};
use crate::number::Ball;

/// A function of one argument of which nothing is known.
const fn row(function: Function, name: &'static str) -> Row {
    Row {
        function,
        name,
        aliases: &[],
        arity: 1..=1,
        derivative: |_| Expr::undefined("no formula is known for this derivative"),
        known: |_| None,
        symmetry: Symmetry::None,
        signs: |_| Signs::ANY,
        numeric: |_| Ball::indeterminate(),
        definition: None,
    }
}

fn on_reals(u: &Expr, signs: Signs) -> Signs {
    if u.is_real() { signs } else { Signs::ANY }
}

fn real(u: &Expr) -> Signs {
    on_reals(u, Signs::REAL)
}

fn positive(u: &Expr) -> Signs {
    on_reals(u, Signs::POSITIVE)
}

fn same_sign(u: &Expr) -> Signs {
    Some(u.signs()).filter(|signs| signs.is_real()).unwrap_or(Signs::ANY)
}

fn i() -> Expr {
    Expr::i()
}

fn half_pi() -> Expr {
    Expr::pi() / 2
}

fn gaussian(exponent: Expr) -> Expr {
    2 * exponent.exp() / Expr::pi().sqrt()
}

/// The derivative of `function(1/u)`.
fn of_reciprocal(function: Function, u: &Expr) -> Expr {
    -function.derivative(&[u.recip()]) / u.powi(2)
}

pub(super) static TABLE: [Row; 45] = [
    Row {
        derivative: |u| Sign.of(&u[0]),
        known: |u| known::abs(&u[0]),
        symmetry: Even,
        signs: |u| {
            if u.signs().allows(Signs::ZERO) { Signs::NONNEGATIVE } else { Signs::POSITIVE }
        },
        numeric: |u| u[0].abs(),
        ..row(Abs, "abs")
    },
    Row {
        derivative: |_| Expr::zero(),
        known: |u| known::sign(&u[0]),
        symmetry: Odd,
        signs: same_sign,
        numeric: |u| u[0].sign(),
        ..row(Sign, "sign")
    },
    Row {
        derivative: |_| Expr::zero(),
        known: |u| known::floor(&u[0]),
        signs: real,
        numeric: |u| u[0].floor(),
        ..row(Floor, "floor")
    },
    Row {
        aliases: &["ln"],
        derivative: |u| u[0].recip(),
        known: |u| known::log(&u[0]),
        signs: |u| {
            if u.signs().is_nonnegative() { (u - 1).signs() } else { Signs::ANY }
        },
        numeric: |u| u[0].log(),
        ..row(Log, "log")
    },
    Row {
        derivative: |u| u[0].cos(),
        known: |u| circular::direct(Sin, &u[0]),
        symmetry: Odd,
        signs: real,
        numeric: |u| u[0].sin(),
        definition: Some(|u| i() * ((-i() * u).exp() - (i() * u).exp()) / 2),
        ..row(Sin, "sin")
    },
    Row {
        derivative: |u| -u[0].sin(),
        known: |u| circular::direct(Cos, &u[0]),
        symmetry: Even,
        signs: real,
        numeric: |u| u[0].cos(),
        definition: Some(|u| ((i() * u).exp() + (-i() * u).exp()) / 2),
        ..row(Cos, "cos")
    },
    Row {
        derivative: |u| Sec.of(&u[0]).powi(2),
        known: |u| circular::direct(Tan, &u[0]),
        symmetry: Odd,
        signs: real,
        numeric: |u| u[0].tan(),
        definition: Some(|u| i() * (2 / ((2 * i() * u).exp() + 1) - 1)),
        ..row(Tan, "tan")
    },
    Row {
        derivative: |u| -Csc.of(&u[0]).powi(2),
        known: |u| circular::direct(Cot, &u[0]),
        symmetry: Odd,
        signs: real,
        numeric: |u| &u[0].cos() / &u[0].sin(),
        definition: Some(|u| i() * (2 / ((2 * i() * u).exp() - 1) + 1)),
        ..row(Cot, "cot")
    },
    Row {
        derivative: |u| Sec.of(&u[0]) * Tan.of(&u[0]),
        known: |u| circular::direct(Sec, &u[0]),
        symmetry: Even,
        signs: |u| on_reals(u, Signs::NONZERO_REAL),
        numeric: |u| u[0].cos().recip(),
        definition: Some(|u| u.cos().recip()),
        ..row(Sec, "sec")
    },
    Row {
        derivative: |u| -Csc.of(&u[0]) * Cot.of(&u[0]),
        known: |u| circular::direct(Csc, &u[0]),
        symmetry: Odd,
        signs: |u| on_reals(u, Signs::NONZERO_REAL),
        numeric: |u| u[0].sin().recip(),
        definition: Some(|u| u.sin().recip()),
        ..row(Csc, "csc")
    },
    Row {
        derivative: |u| Cosh.of(&u[0]),
        known: |u| known::hyperbolic(Sinh, &u[0]),
        symmetry: Odd,
        signs: same_sign,
        numeric: |u| u[0].sinh(),
        definition: Some(|u| (u.exp() - (-u).exp()) / 2),
        ..row(Sinh, "sinh")
    },
    Row {
        derivative: |u| Sinh.of(&u[0]),
        known: |u| known::hyperbolic(Cosh, &u[0]),
        symmetry: Even,
        signs: positive,
        numeric: |u| u[0].cosh(),
        definition: Some(|u| (u.exp() + (-u).exp()) / 2),
        ..row(Cosh, "cosh")
    },
    Row {
        derivative: |u| Sech.of(&u[0]).powi(2),
        known: |u| known::hyperbolic(Tanh, &u[0]),
        symmetry: Odd,
        signs: same_sign,
        numeric: |u| u[0].tanh(),
        definition: Some(|u| 1 - 2 / ((2 * u).exp() + 1)),
        ..row(Tanh, "tanh")
    },
    Row {
        derivative: |u| -Csch.of(&u[0]).powi(2),
        known: |u| known::hyperbolic(Coth, &u[0]),
        symmetry: Odd,
        signs: same_sign,
        numeric: |u| u[0].tanh().recip(),
        definition: Some(|u| 1 + 2 / ((2 * u).exp() - 1)),
        ..row(Coth, "coth")
    },
    Row {
        derivative: |u| -Sech.of(&u[0]) * Tanh.of(&u[0]),
        known: |u| known::hyperbolic(Sech, &u[0]),
        symmetry: Even,
        signs: positive,
        numeric: |u| u[0].cosh().recip(),
        definition: Some(|u| Cosh.of(u).recip()),
        ..row(Sech, "sech")
    },
    Row {
        derivative: |u| -Csch.of(&u[0]) * Coth.of(&u[0]),
        known: |u| known::hyperbolic(Csch, &u[0]),
        symmetry: Odd,
        signs: same_sign,
        numeric: |u| u[0].sinh().recip(),
        definition: Some(|u| Sinh.of(u).recip()),
        ..row(Csch, "csch")
    },
    Row {
        aliases: &["arcsin"],
        derivative: |u| (1 - u[0].powi(2)).sqrt().recip(),
        known: |u| circular::inverse(Sin, &u[0]),
        symmetry: Odd,
        numeric: |u| u[0].asin(),
        definition: Some(|u| -i() * (i() * u + (1 - u.powi(2)).sqrt()).log()),
        ..row(Asin, "asin")
    },
    Row {
        aliases: &["arccos"],
        derivative: |u| -Asin.derivative(u),
        known: |u| circular::arccosine(&u[0]),
        numeric: |u| u[0].acos(),
        definition: Some(|u| half_pi() - Asin.of(u)),
        ..row(Acos, "acos")
    },
    Row {
        aliases: &["arctan"],
        derivative: |u| (1 + u[0].powi(2)).recip(),
        known: |u| circular::inverse(Tan, &u[0]),
        symmetry: Odd,
        signs: same_sign,
        numeric: |u| u[0].atan(),
        definition: Some(|u| i() * ((1 - i() * u).log() - (1 + i() * u).log()) / 2),
        ..row(Atan, "atan")
    },
    // `acot(0)` is `pi/2`, so the function is odd everywhere else only.
    Row {
        aliases: &["arccot"],
        derivative: |u| -Atan.derivative(u),
        known: |u| {
            if u[0].is_zero() { Some(half_pi()) } else { known::by_reciprocal(Atan, &u[0]) }
        },
        signs: real,
        numeric: |u| u[0].recip().atan(),
        definition: Some(|u| u.recip().atan()),
        ..row(Acot, "acot")
    },
    Row {
        aliases: &["arcsec"],
        derivative: |u| of_reciprocal(Acos, &u[0]),
        known: |u| known::by_reciprocal(Acos, &u[0]),
        numeric: |u| u[0].recip().acos(),
        definition: Some(|u| Acos.of(&u.recip())),
        ..row(Asec, "asec")
    },
    Row {
        aliases: &["arccsc"],
        derivative: |u| of_reciprocal(Asin, &u[0]),
        known: |u| known::by_reciprocal(Asin, &u[0]),
        symmetry: Odd,
        numeric: |u| u[0].recip().asin(),
        definition: Some(|u| Asin.of(&u.recip())),
        ..row(Acsc, "acsc")
    },
    Row {
        aliases: &["arcsinh", "arsinh", "argsinh"],
        derivative: |u| (1 + u[0].powi(2)).sqrt().recip(),
        known: |u| known::ends(&u[0], Some(Expr::zero), Expr::infinity).or_else(|| known::undoes(Sinh, &u[0])),
        symmetry: Odd,
        signs: same_sign,
        numeric: |u| u[0].asinh(),
        definition: Some(|u| (u + (1 + u.powi(2)).sqrt()).log()),
        ..row(Asinh, "asinh")
    },
    Row {
        aliases: &["arccosh", "arcosh", "argcosh"],
        derivative: |u| ((&u[0] - 1).sqrt() * (&u[0] + 1).sqrt()).recip(),
        known: |u| known::acosh(&u[0]),
        signs: |u| {
            if (u - 1).signs().is_nonnegative() { Signs::NONNEGATIVE } else { Signs::ANY }
        },
        numeric: |u| u[0].acosh(),
        definition: Some(|u| (u + (u - 1).sqrt() * (u + 1).sqrt()).log()),
        ..row(Acosh, "acosh")
    },
    Row {
        aliases: &["arctanh", "artanh", "argtanh"],
        derivative: |u| (1 - u[0].powi(2)).recip(),
        known: |u| known::atanh(&u[0]),
        symmetry: Odd,
        numeric: |u| u[0].atanh(),
        definition: Some(|u| ((1 + u).log() - (1 - u).log()) / 2),
        ..row(Atanh, "atanh")
    },
    Row {
        aliases: &["arccoth", "arcoth", "argcoth"],
        derivative: |u| Atanh.derivative(u),
        known: |u| {
            if u[0].is_zero() { Some(i() * half_pi()) } else { known::by_reciprocal(Atanh, &u[0]) }
        },
        numeric: |u| u[0].recip().atanh(),
        definition: Some(|u| Atanh.of(&u.recip())),
        ..row(Acoth, "acoth")
    },
    Row {
        aliases: &["arcsech", "arsech", "argsech"],
        derivative: |u| of_reciprocal(Acosh, &u[0]),
        known: |u| known::by_reciprocal(Acosh, &u[0]),
        numeric: |u| u[0].recip().acosh(),
        definition: Some(|u| Acosh.of(&u.recip())),
        ..row(Asech, "asech")
    },
    Row {
        aliases: &["arccsch", "arcsch", "argcsch"],
        derivative: |u| of_reciprocal(Asinh, &u[0]),
        known: |u| known::by_reciprocal(Asinh, &u[0]),
        symmetry: Odd,
        signs: same_sign,
        numeric: |u| u[0].recip().asinh(),
        definition: Some(|u| Asinh.of(&u.recip())),
        ..row(Acsch, "acsch")
    },
    Row {
        derivative: |u| gaussian(-u[0].powi(2)),
        known: |u| known::ends(&u[0], Some(Expr::zero), Expr::one),
        symmetry: Odd,
        signs: same_sign,
        numeric: |u| u[0].erf(),
        ..row(Erf, "erf")
    },
    Row {
        derivative: |u| -Erf.derivative(u),
        known: |u| Erf.of(&u[0]).as_number().map(|erf| 1 - Expr::from(erf.clone())),
        signs: positive,
        definition: Some(|u| 1 - Erf.of(u)),
        numeric: |u| u[0].erfc(),
        ..row(Erfc, "erfc")
    },
    Row {
        derivative: |u| gaussian(u[0].powi(2)),
        known: |u| known::ends(&u[0], Some(Expr::zero), Expr::infinity),
        symmetry: Odd,
        signs: same_sign,
        definition: Some(|u| -i() * Erf.of(&(i() * u))),
        numeric: |u| u[0].erfi(),
        ..row(Erfi, "erfi")
    },
    Row {
        derivative: |u| u[0].exp() / &u[0],
        known: |u| known::ends(&u[0], None, Expr::infinity).or_else(|| (u[0] == -Expr::infinity()).then(Expr::zero)),
        signs: real,
        numeric: |u| u[0].ei(),
        ..row(Ei, "Ei")
    },
    Row {
        derivative: |u| u[0].log().recip(),
        known: |u| {
            if u[0].is_one() { Some(known::pole()) } else { known::ends(&u[0], Some(Expr::zero), Expr::infinity) }
        },
        signs: |u| {
            if u.signs().is_nonnegative() { Signs::REAL } else { Signs::ANY }
        },
        definition: Some(|u| Ei.of(&u.log())),
        numeric: |u| u[0].log().ei(),
        ..row(Li, "li")
    },
    Row {
        derivative: |u| u[0].sin() / &u[0],
        known: |u| known::ends(&u[0], Some(Expr::zero), half_pi),
        symmetry: Odd,
        signs: same_sign,
        numeric: |u| u[0].si(),
        ..row(Si, "Si")
    },
    Row {
        derivative: |u| u[0].cos() / &u[0],
        known: |u| known::ends(&u[0], None, Expr::zero),
        signs: |u| {
            if u.signs().is_nonnegative() { Signs::REAL } else { Signs::ANY }
        },
        numeric: |u| u[0].ci(),
        ..row(Ci, "Ci")
    },
    Row {
        derivative: |u| Sinh.of(&u[0]) / &u[0],
        known: |u| known::ends(&u[0], Some(Expr::zero), Expr::infinity),
        symmetry: Odd,
        signs: same_sign,
        numeric: |u| u[0].shi(),
        ..row(Shi, "Shi")
    },
    Row {
        derivative: |u| Cosh.of(&u[0]) / &u[0],
        known: |u| known::ends(&u[0], None, Expr::infinity),
        signs: |u| {
            if u.signs().is_nonnegative() { Signs::REAL } else { Signs::ANY }
        },
        numeric: |u| u[0].chi(),
        ..row(Chi, "Chi")
    },
    Row {
        derivative: |u| (half_pi() * u[0].powi(2)).sin(),
        known: |u| known::ends(&u[0], Some(Expr::zero), || Expr::ratio(1, 2)),
        symmetry: Odd,
        signs: same_sign,
        numeric: |u| u[0].fresnel_s(),
        ..row(FresnelS, "fresnels")
    },
    Row {
        derivative: |u| (half_pi() * u[0].powi(2)).cos(),
        known: |u| known::ends(&u[0], Some(Expr::zero), || Expr::ratio(1, 2)),
        symmetry: Odd,
        signs: same_sign,
        numeric: |u| u[0].fresnel_c(),
        ..row(FresnelC, "fresnelc")
    },
    Row {
        known: |s| known::gamma(&s[0]),
        signs: |s| {
            if s.signs().is_positive() { Signs::POSITIVE } else { on_reals(s, Signs::NONZERO_REAL) }
        },
        numeric: |u| u[0].gamma(),
        ..row(Gamma, "gamma")
    },
    Row {
        arity: 2..=2,
        derivative: |a| -a[1].pow(&(&a[0] - 1)) * (-&a[1]).exp(),
        known: |a| known::upper_gamma(&a[0], &a[1]),
        numeric: |u| Ball::upper_gamma(&u[0], &u[1]),
        ..row(UpperGamma, "gamma")
    },
    Row {
        arity: 2..=2,
        derivative: |a| Expr::call(Polylog, vec![&a[0] - 1, a[1].clone()]) / &a[1],
        known: |a| known::polylog(&a[0], &a[1]),
        numeric: |u| Ball::polylog(&u[0], &u[1]),
        ..row(Polylog, "polylog")
    },
    Row { arity: 3..=3, ..row(RootOf, "rootof") },
    Row { arity: 3..=3, ..row(RootSum, "rootsum") },
    Row { arity: 2..=4, ..row(Integral, "integrate") },
];
