//! The elementary functions.

use super::Builtin;
use crate::expr::Expr;
use crate::expr::Function::{self, *};
use crate::lang::failure::Outcome;
use crate::lang::{Value, operators};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("exp(u)", 1..=1, |call| call.arguments[0].map_leaves(&mut |u| operators::power(&Expr::e().into(), u)))
        .about("The exponential, e^u.")
        .example("exp(2*log(x))", "x^2"),
    Builtin::new("sqrt(u)", 1..=1, |call| {
        call.arguments[0].map_leaves(&mut |u| operators::power(u, &Expr::ratio(1, 2).into()))
    })
    .about("The principal square root.")
    .example("sqrt(12)", "2*sqrt(3)"),
    Builtin::unary("log(u)", Log).about("The natural logarithm, also written `ln`.").example("log(e^3)", "3"),
    Builtin::unary("abs(u)", Abs).about("The absolute value.").example("abs(3 - pi)", "pi - 3"),
    Builtin::unary("sign(u)", Sign).about("-1, 0 or 1, by the sign of a real u.").example("sign(3 - pi)", "-1"),
    Builtin::unary("floor(u)", Floor).about("The greatest integer that is at most u.").example("floor(10*pi)", "31"),
    Builtin::unary("sin(u)", Sin).about("The sine of an angle in radians.").example("sin(pi/6)", "1/2"),
    Builtin::unary("cos(u)", Cos).about("The cosine of an angle in radians.").example("cos(pi/3)", "1/2"),
    Builtin::unary("tan(u)", Tan).about("The tangent, sin(u)/cos(u).").example("tan(pi/3)", "sqrt(3)"),
    Builtin::unary("cot(u)", Cot).about("The cotangent, cos(u)/sin(u).").example("cot(pi/4)", "1"),
    Builtin::unary("sec(u)", Sec).about("The secant, 1/cos(u).").example("sec(pi/3)", "2"),
    Builtin::unary("csc(u)", Csc).about("The cosecant, 1/sin(u).").example("csc(pi/6)", "2"),
    Builtin::unary("sinh(u)", Sinh)
        .about("The hyperbolic sine, (exp(u) - exp(-u))/2.")
        .example("diff(sinh(x), x)", "cosh(x)"),
    Builtin::unary("cosh(u)", Cosh).about("The hyperbolic cosine, (exp(u) + exp(-u))/2.").example("cosh(0)", "1"),
    Builtin::unary("tanh(u)", Tanh).about("The hyperbolic tangent, sinh(u)/cosh(u).").example("tanh(-x)", "-tanh(x)"),
    Builtin::unary("coth(u)", Coth).about("The hyperbolic cotangent, cosh(u)/sinh(u).").example("coth(-x)", "-coth(x)"),
    Builtin::unary("sech(u)", Sech).about("The hyperbolic secant, 1/cosh(u).").example("sech(0)", "1"),
    Builtin::unary("csch(u)", Csch).about("The hyperbolic cosecant, 1/sinh(u).").example("csch(-x)", "-csch(x)"),
    Builtin::unary("asin(u)", Asin).about("The inverse sine, from -pi/2 to pi/2.").example("asin(1/2)", "pi/6"),
    Builtin::unary("acos(u)", Acos).about("The inverse cosine, from 0 to pi.").example("acos(1/2)", "pi/3"),
    Builtin::unary("atan(u)", Atan).about("The inverse tangent, between -pi/2 and pi/2.").example("atan(1)", "pi/4"),
    Builtin::unary("acot(u)", Acot).about("The inverse cotangent, atan(1/u).").example("acot(1)", "pi/4"),
    Builtin::unary("asec(u)", Asec).about("The inverse secant, acos(1/u).").example("asec(2)", "pi/3"),
    Builtin::unary("acsc(u)", Acsc).about("The inverse cosecant, asin(1/u).").example("acsc(2)", "pi/6"),
    Builtin::unary("asinh(u)", Asinh)
        .about("The inverse hyperbolic sine.")
        .example("diff(asinh(x), x)", "1/sqrt(x^2 + 1)"),
    Builtin::unary("acosh(u)", Acosh).about("The inverse hyperbolic cosine, real for u >= 1.").example("acosh(1)", "0"),
    Builtin::unary("atanh(u)", Atanh)
        .about("The inverse hyperbolic tangent, real between -1 and 1.")
        .example("diff(atanh(x), x)", "1/(1 - x^2)"),
    Builtin::unary("acoth(u)", Acoth)
        .about("The inverse hyperbolic cotangent, atanh(1/u).")
        .example("diff(acoth(x), x)", "1/(1 - x^2)"),
    Builtin::unary("asech(u)", Asech).about("The inverse hyperbolic secant, acosh(1/u).").example("asech(1)", "0"),
    Builtin::unary("acsch(u)", Acsch)
        .about("The inverse hyperbolic cosecant, asinh(1/u).")
        .example("acsch(-x)", "-acsch(x)"),
];

/// A function of the table at `arguments`. It goes into the last one, if that is a list.
pub fn evaluate(function: Function, arguments: &[Value]) -> Outcome {
    let (last, first) = arguments.split_last().expect("every function has an argument");
    let first = first.iter().map(Value::to_formula).collect::<Outcome<Vec<_>>>()?;
    let at = |u: &Expr| Expr::call(function, first.iter().chain([u]).cloned().collect());
    last.map_leaves(&mut |u| match u {
        Value::Series(series) => Ok(series.apply(at)?.into()),
        _ => Value::formula(at(&u.to_formula().map_err(|failure| failure.in_argument(first.len()))?)),
    })
}
