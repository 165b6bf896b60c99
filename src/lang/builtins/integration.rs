//! Integration.

use super::{Binding, Builtin, Call, series, variable};
use crate::expr::{Domain, Expr, Symbol};
use crate::integrate::{self, Caveat, Definite, Options};
use crate::lang::Value;
use crate::lang::failure::{Failure, Outcome};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("integrate(f[, x][, a, b])", 1..=4, integral)
        .binding(&[(3, Binding::Implied), (4, Binding::Named(Domain::Real))]).variable(1, &[3])
        .options(&["real"])
        .about("An antiderivative of a formula or a series, or the integral from `a` to `b`. With `real: true`, logarithms take absolute values.")
        .example("integrate(x*exp(x^2), x)", "exp(x^2)/2"),
    Builtin::new("has_elementary_integral(f[, x])", 1..=2, has_elementary_integral).variable(1, &[1])
        .about("`true` or `false` where that is proved, and else `unknown`.")
        .example("has_elementary_integral(exp(x)/x, x)", "false"),
    Builtin::new("hermite_reduce(f[, x])", 1..=2, hermite_reduce).variable(1, &[1])
        .about("`[g, h]` with `f = g' + h`, where the denominator of `h` is squarefree.")
        .example("hermite_reduce((x + 1)/x^2, x)", "[-1/x, 1/x]"),
    Builtin::new("risch_de(f, g[, x])", 2..=3, risch_equation).variable(2, &[2])
        .about("`[y]` with `y' + f*y = g`, or `[]` if the field of `f` and `g` holds no such `y`.")
        .example("risch_de(1, x, x)", "[x - 1]"),
];

fn integral(call: &mut Call) -> Outcome {
    if call.arguments[0].has_series() || (call.arguments.len() == 1 && series::is_meant_in_z(&call.arguments[0])) {
        return series::integrate(call);
    }
    let x = match call.arguments.len() {
        1 => variable::implied(call.arguments)?,
        2 => call.get(1, Value::to_variable)?,
        _ => call.symbol(1)?,
    };
    let options = Options { real: call.option("real").map_or(Ok(false), Value::to_boolean)? };
    call.arguments[0].map_leaves(&mut |leaf| {
        let f = leaf.to_formula().map_err(|failure| failure.in_argument(0))?;
        if call.arguments.len() == 4 { definite(call, &f, &x) } else { indefinite(call, &f, &x, options) }
    })
}

fn indefinite(call: &Call, f: &Expr, x: &Symbol, options: Options) -> Outcome {
    let (outcome, caveats) = integrate::integrate_with_caveats(f, x, options);
    for caveat in caveats {
        call.note(&match caveat {
            Caveat::OnlyWhereReal(u) => format!("this is an integral where {u} is real"),
            Caveat::JumpsWith(part) => format!("this integral may jump where {part} changes its case"),
        })?;
    }
    Value::formula(match outcome {
        integrate::Outcome::Found(answer) => answer,
        integrate::Outcome::Impossible { part, proof } => {
            call.note(&format!("{} is proved to have no elementary integral", proof.integrand()))?;
            part + unevaluated(proof.integrand(), x)
        }
        integrate::Outcome::GaveUp { part, rest, exhausted } => {
            let limit = exhausted.map(|method| format!(" ({method} ran out of steps)")).unwrap_or_default();
            call.note(&format!("no method applied to {rest}{limit}; it may still have an elementary integral"))?;
            part + unevaluated(&rest, x)
        }
    })
}

fn definite(call: &Call, f: &Expr, x: &Symbol) -> Outcome {
    let (a, b) = (call.formula(2)?, call.formula(3)?);
    match integrate::definite(f, x, &a, &b) {
        Definite::Value(value) => Value::formula(value),
        Definite::Diverges(reason) => Err(Failure::math(format!("the integral diverges: {reason}"))),
        Definite::Unevaluated(reason) => {
            call.note(&format!("the integral stays unevaluated: {reason}"))?;
            Value::formula(Expr::definite_integral(f, x, &a, &b))
        }
    }
}

fn unevaluated(f: &Expr, x: &Symbol) -> Expr {
    let (constant, f) = f.split_factors(|factor| !factor.contains(x));
    constant * Expr::integral(&f, x)
}

fn has_elementary_integral(call: &mut Call) -> Outcome {
    let verdict = integrate::has_elementary_integral(&call.formula(0)?, &call.symbol(1)?);
    Ok(verdict.map_or_else(|| Expr::from(Symbol::new("unknown")).into(), Value::from))
}

fn hermite_reduce(call: &mut Call) -> Outcome {
    let (g, h) = integrate::hermite_reduce(&call.formula(0)?, &call.symbol(1)?)?;
    Ok(Value::list([g, h]))
}

fn risch_equation(call: &mut Call) -> Outcome {
    Ok(Value::list(integrate::risch_equation(&call.formula(0)?, &call.formula(1)?, &call.symbol(2)?)?))
}
