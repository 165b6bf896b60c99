//! Polynomial algebra and factoring.

use super::{Builtin, Call, MANY, series, variable};
use crate::algebra;
use crate::error::Result;
use crate::expr::polynomial::{self, Factored};
use crate::expr::{Expr, Symbol};
use crate::lang::Value;
use crate::lang::failure::{Failure, Outcome};
use crate::number::{Integer, Rational};
use crate::render::numeral::Numeral;

const FIELDS: &[&str] = &["over", "modulus"];

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("degree(p[, x])", 1..=2, degree)
        .variable(1, &[1])
        .about("The highest power of x in the polynomial p, or -1 if p is 0.")
        .example("degree(x^3*y + y^5, x)", "3"),
    Builtin::new("coeff(p[, x], k)", 2..=3, coefficient)
        .variable(1, &[])
        .about("The coefficient of x^k in a polynomial or a series.")
        .example("coeff((x + a)^3, x, 2)", "3*a"),
    Builtin::new("term_count(p)", 1..=1, |call| Ok(call.formula(0)?.term_count().into()))
        .about("The number of terms in p as it stands.")
        .example("term_count(expand((x + y)^4))", "5"),
    Builtin::new("content(p)", 1..=1, |call| Ok(polynomial::content(&call.formula(0)?).into()))
        .about("The positive number by which to divide p to leave coprime integer coefficients.")
        .example("content(6x + 9/2)", "3/2"),
    Builtin::new("divmod(a, b[, x])", 2..=3, divide)
        .variable(2, &[])
        .about("The quotient and the remainder of two polynomials in x, or of two numbers.")
        .example("divmod(x^3, x - 1, x)", "[x^2 + x + 1, 1]"),
    Builtin::new("gcd(a, b, ...)", 1..=MANY, |call| combine(call, Expr::zero(), polynomial::gcd))
        .about(
            "The greatest common divisor of numbers or polynomials, which may also come in a \
             list.",
        )
        .example("gcd(x^4 - 1, x^6 - 1)", "x^2 - 1"),
    Builtin::new("lcm(a, b, ...)", 1..=MANY, |call| combine(call, Expr::one(), polynomial::lcm))
        .about("The least common multiple of numbers or polynomials, which may also come in a list.")
        .example("lcm(1..10)", "2520"),
    Builtin::new("bezout(a, b[, x])", 2..=3, |call| {
        Ok(Value::list(polynomial::bezout(&call.formula(0)?, &call.formula(1)?, &call.symbol(2)?)?))
    })
    .variable(2, &[2])
    .about("[u, v, g] with u*a + v*b = g, the monic gcd in x.")
    .example("bezout(x^2, x - 1, x)", "[1, -x - 1, 1]"),
    Builtin::new("resultant(a, b[, x])", 2..=3, |call| {
        Value::formula(polynomial::resultant(&call.formula(0)?, &call.formula(1)?, &call.symbol(2)?)?)
    })
    .variable(2, &[2])
    .about(
        "Sylvester's determinant in x, with the rows of a first. It is 0 when a and b share \
             a root.",
    )
    .example("resultant(x^2 - 2, x - y, x)", "y^2 - 2"),
    Builtin::new("discriminant(p[, x])", 1..=2, |call| {
        Value::formula(polynomial::discriminant(&call.formula(0)?, &call.symbol(1)?)?)
    })
    .variable(1, &[1])
    .about("The discriminant in x, which is 0 when p has a multiple root.")
    .example("discriminant(a*x^2 + b*x + c, x)", "b^2 - 4*a*c"),
    Builtin::new("factor(p)", 1..=1, factor)
        .options(FIELDS)
        .about(
            "p as a product of irreducible factors over the field of its coefficients. `over: sqrt(2)` adds algebraic \
             numbers to that field, `over: \"reals\"` all real ones, and `modulus: 7` works modulo a prime. A number \
             is split into primes.",
        )
        .example("factor(x^3 - 1)", "(x - 1)*(x^2 + x + 1)"),
    Builtin::new("factors(p)", 1..=1, factors)
        .options(FIELDS)
        .about("The pairs [factor, multiplicity] of `factor`, with a polynomial's constant left out.")
        .example("factors(360)", "[[2, 3], [3, 2], [5, 1]]"),
    Builtin::new("sqfree(p)", 1..=1, |call| call.map_formulas(|p| Ok(algebra::squarefree(p)?.to_expr())))
        .about("p as a product of powers of coprime polynomials without repeated factors.")
        .example("sqfree(x^4 - 2x^2 + 1)", "(x^2 - 1)^2"),
    Builtin::new("sqfree_factors(p)", 1..=1, |call| Ok(pairs(algebra::squarefree(&call.formula(0)?)?)))
        .about("The pairs [factor, multiplicity] of `sqfree`, with the constant left out.")
        .example("sqfree_factors(x^3 + x^2)", "[[x + 1, 1], [x, 2]]"),
    Builtin::new("_terms_in(p, x)", 2..=2, terms),
];

fn degree(call: &mut Call) -> Outcome {
    let degree = in_polynomial(call, 1, polynomial::degree)?;
    Ok(degree.map_or(Value::Small(-1), |degree| Integer::from(degree).into()))
}

/// Applies `read` to the first argument and the symbol at `variable`.
fn in_polynomial<T>(call: &Call, variable: usize, read: impl FnOnce(&Expr, &Symbol) -> Result<T>) -> Outcome<T> {
    read(&call.formula(0)?, &call.symbol(variable)?).map_err(|error| Failure::from(error).in_argument(0))
}

fn coefficient(call: &mut Call) -> Outcome {
    let subject = &call.arguments[0];
    if subject.has_series()
        || (call.arguments.len() == 2 && (subject.as_formula().is_none() || series::is_meant_in_z(subject)))
    {
        return series::coefficient(call);
    }
    let x = if call.arguments.len() == 2 { variable::only_symbol(&call.arguments[..1]) } else { call.symbol(1) }?;
    let power = call.integer(call.arguments.len() - 1)?;
    let read = |p: &Expr, x: &Symbol| match power.to_u64() {
        Some(power) => {
            polynomial::coefficient(p, x, power).or_else(|error| laurent_coefficient(p, x, &power.into()).ok_or(error))
        }
        None => laurent_coefficient(p, x, &power).map_or_else(|| polynomial::degree(p, x).map(|_| Expr::zero()), Ok),
    };
    Value::formula(read(&call.formula(0)?, &x).map_err(|error| Failure::from(error).in_argument(0))?)
}

/// The coefficient in a sum of any powers of `x`, as a truncated series is.
fn laurent_coefficient(p: &Expr, x: &Symbol, power: &Integer) -> Option<Expr> {
    let mut matching = Vec::new();
    for term in p.expand().terms() {
        let (monomial, rest) = term.split_factors(|factor| factor.contains(x));
        let exponent =
            if monomial.is_one() { Expr::zero() } else { monomial.base().as_symbol().map(|_| monomial.exponent())? };
        if *exponent.as_number()? == power.clone().into() {
            matching.push(rest);
        }
    }
    Some(Expr::sum(matching))
}

fn terms(call: &mut Call) -> Outcome {
    let terms = in_polynomial(call, 1, polynomial::coefficients)?;
    Ok(Value::list(
        terms.into_iter().map(|(power, coefficient)| Value::list([coefficient, Integer::from(power).into()])),
    ))
}

fn divide(call: &mut Call) -> Outcome {
    let [a, b] = [0, 1].map(|index| call.arguments[index].as_rational());
    let (Some(a), Some(b), 2) = (a, b, call.arguments.len()) else {
        let x = match call.optional(2, Value::to_symbol)? {
            None if variable::symbols(call.arguments).is_empty() => {
                return Err(Failure::wrong_type("`divmod` takes rational numbers, or polynomials in a variable"));
            }
            given => given.map_or_else(|| variable::only_symbol(call.arguments), Ok)?,
        };
        return Ok(Value::list(<[Expr; 2]>::from(polynomial::divmod(&call.formula(0)?, &call.formula(1)?, &x)?)));
    };
    if b.is_zero() {
        return Err(Failure::from(crate::error::Error::division_by_zero()).in_argument(1));
    }
    let quotient = Rational::from((&a / &b).floor());
    Ok(Value::list([quotient.clone(), a - quotient * b]))
}

fn combine(call: &Call, neutral: Expr, step: fn(&Expr, &Expr) -> Result<Expr>) -> Outcome {
    let operands: Vec<Expr> = match call.arguments {
        [_] => call.list(0)?.iter().map(|item| item.to_formula()).collect::<Outcome<_>>()?,
        all => (0..all.len()).map(|index| call.formula(index)).collect::<Outcome<_>>()?,
    };
    Value::formula(match &operands[..] {
        [first, rest @ ..] if !rest.is_empty() => {
            rest.iter().try_fold(first.clone(), |total, next| step(&total, next))?
        }
        few => few.iter().try_fold(neutral, |total, next| step(&total, next))?,
    })
}

/// The primes of a nonzero number, those of its denominator with negative exponents.
fn primes(number: &Rational) -> Factored {
    let side = |whole: Integer, sign: i64| {
        whole.abs().factor().into_iter().map(move |(prime, power)| (prime, sign * i64::from(power)))
    };
    let mut all: Vec<(Integer, i64)> = side(number.numer(), 1).chain(side(number.denom(), -1)).collect();
    all.sort();
    Factored {
        unit: i64::from(number.signum()).into(),
        factors: all.into_iter().map(|(prime, power)| (prime.into(), power)).collect(),
    }
}

/// The factors over the field that the options name.
fn over_field(call: &Call, p: &Expr) -> Outcome<Factored> {
    Ok(match (call.option("over"), call.option("modulus")) {
        (Some(_), Some(_)) => return Err(Failure::wrong_type("give `over` or `modulus`, not both")),
        (_, Some(modulus)) => algebra::factor_modulo(p, &modulus.to_integer()?)?,
        (Some(Value::Text(name)), _) => match name.as_str() {
            "reals" => algebra::factor_over_reals(p)?,
            "rationals" => polynomial::factor(p)?,
            _ => {
                return Err(Failure::wrong_type(
                    "`over` takes \"reals\", \"rationals\", an algebraic number or a list of them",
                ));
            }
        },
        (Some(Value::List(list)), _) => {
            algebra::factor_over(p, &list.iter().map(|item| item.to_formula()).collect::<Outcome<Vec<_>>>()?)?
        }
        (Some(generator), _) => algebra::factor_over(p, &[generator.to_formula()?])?,
        (None, None) => algebra::factor_over(p, &[])?,
    })
}

fn factor(call: &mut Call) -> Outcome {
    call.get(0, |value| {
        value.map_leaves(&mut |leaf| match leaf.as_rational() {
            Some(number) if !number.is_zero() && call.options.is_empty() => {
                Ok(Value::Numeral(Numeral::of_primes(&primes(&number)).into()))
            }
            _ => Value::formula(over_field(call, &leaf.to_formula()?)?.to_expr()),
        })
    })
}

fn factors(call: &mut Call) -> Outcome {
    let p = call.formula(0)?;
    let factored = match p.as_number() {
        Some(number) if !number.is_zero() && call.options.is_empty() => primes(number),
        _ => over_field(call, &p)?,
    };
    if factored.unit.is_zero() {
        return Err(Failure::math("zero has no list of factors").in_argument(0));
    }
    Ok(pairs(factored))
}

fn pairs(factored: Factored) -> Value {
    Value::list(factored.factors.into_iter().map(|(factor, multiplicity)| Value::list([factor, multiplicity.into()])))
}
