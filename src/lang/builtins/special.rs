//! The special functions.

use super::{Builtin, evaluate};
use crate::expr::Function::*;

pub const BUILTINS: &[Builtin] = &[
    Builtin::unary("erf(u)", Erf)
        .about("The error function, 2/sqrt(pi) times the integral of exp(-t^2) from 0 to u.")
        .example("erf(oo)", "1"),
    Builtin::unary("erfc(u)", Erfc).about("The complementary error function, 1 - erf(u).").example("erfc(0)", "1"),
    Builtin::unary("erfi(u)", Erfi)
        .about("The imaginary error function, erf(I*u)/I.")
        .example("diff(erfi(x), x)", "2*exp(x^2)/sqrt(pi)"),
    Builtin::unary("Ei(u)", Ei)
        .about("The exponential integral, of exp(t)/t from -oo to u.")
        .example("diff(Ei(x), x)", "exp(x)/x"),
    Builtin::unary("li(u)", Li)
        .about("The logarithmic integral, of 1/log(t) from 0 to u.")
        .example("diff(li(x), x)", "1/log(x)"),
    Builtin::unary("Si(u)", Si)
        .about("The sine integral, of sin(t)/t from 0 to u.")
        .example("diff(Si(x), x)", "sin(x)/x"),
    Builtin::unary("Ci(u)", Ci)
        .about("The cosine integral, of cos(t)/t from oo to u.")
        .example("diff(Ci(x), x)", "cos(x)/x"),
    Builtin::unary("Shi(u)", Shi)
        .about("The hyperbolic sine integral, of sinh(t)/t from 0 to u.")
        .example("diff(Shi(x), x)", "sinh(x)/x"),
    Builtin::unary("Chi(u)", Chi)
        .about(
            "The hyperbolic cosine integral, euler_gamma + log(u) + the integral of (cosh(t) - \
             1)/t from 0 to u.",
        )
        .example("diff(Chi(x), x)", "cosh(x)/x"),
    Builtin::unary("fresnels(u)", FresnelS)
        .about("Fresnel's integral of sin(pi*t^2/2) from 0 to u.")
        .example("diff(fresnels(x), x)", "sin(pi*x^2/2)"),
    Builtin::unary("fresnelc(u)", FresnelC)
        .about("Fresnel's integral of cos(pi*t^2/2) from 0 to u.")
        .example("diff(fresnelc(x), x)", "cos(pi*x^2/2)"),
    Builtin::new("polylog(s, u)", 2..=2, |call| evaluate(Polylog, call.arguments))
        .about("The polylogarithm, the sum of u^k/k^s over k >= 1.")
        .example("diff(polylog(3, x), x)", "polylog(2, x)/x"),
    Builtin::new("gamma(s[, u])", 1..=2, |call| {
        evaluate(if call.arguments.len() == 1 { Gamma } else { UpperGamma }, call.arguments)
    })
    .about("The integral of t^(s - 1)*exp(-t) from u, or from 0, to oo.")
    .example("gamma(1/2)", "sqrt(pi)"),
];
