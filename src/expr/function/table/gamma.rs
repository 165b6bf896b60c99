//! The gamma function, and those that are made of it or of its incomplete form.

use super::*;
use crate::number::special::log_gamma;

/// Beyond this, `loggamma(n)` is shorter than the logarithm of a factorial.
const LARGEST_EXACT_LOGARITHM: i64 = 20;
/// A value of `beta` that would have more factors stays a call.
const LARGEST_EXACT_BETA: i64 = 5000;

pub const GAMMA: Row = Row {
    name: "gamma",
    help: help(
        "gamma(s[, u])",
        "The integral of t^(s - 1)*exp(-t) from u, or from 0, to oo.",
        ["gamma(1/2)", "sqrt(pi)"],
    ),
    family: Family::Special,
    derivatives: Partial(&[Some(|s| Gamma.of(&s[0]) * digamma(&s[0]))]),
    real_where: everywhere,
    singularities: |s| vec![poles_of_gamma(&s[0])],
    certified: |s| s[0].gamma(),
    float: |s| float::gamma(s[0]),
    more: More {
        latex: Some("\\Gamma"),
        known: |s| known::gamma(&s[0]),
        signs: |_, s| if s.is_positive() { s } else { Signs::NONZERO_REAL },
        ..NO_MORE
    },
};

/// At a negative integer `n` it has a value only if `k` is an integer, and is not continuous there.
pub const BINOMIAL: Row = Row {
    name: "binomial",
    help: None,
    family: Family::Special,
    derivatives: Partial(&[
        Some(|a| Expr::call(Binomial, a.to_vec()) * (digamma(&(&a[0] + 1)) - digamma(&(a[0].less(&a[1]) + 1)))),
        Some(|a| Expr::call(Binomial, a.to_vec()) * (digamma(&(a[0].less(&a[1]) + 1)) - digamma(&(&a[1] + 1)))),
    ]),
    real_where: everywhere,
    singularities: |a| {
        let top = &a[0] + 1;
        let is_regular = a[0].as_number().is_some_and(|n| !n.is_integer() || !n.is_negative());
        if is_regular { Vec::new() } else { vec![pole(&(Expr::pi() * &a[0]).sin()).unless_positive(&top)] }
    },
    certified: |a| Ball::binomial(&a[0], &a[1]),
    float: |a| float::binomial(a[0], a[1]),
    more: More {
        latex: Some("\\binom{#1}{#2}"),
        known: |a| known::binomial(&a[0], &a[1]),
        signs: |a, _| {
            let are_positive = [&a[0], &a[1], &(&a[0] - &a[1])].iter().all(|u| (*u + 1).signs().is_positive());
            if are_positive { Signs::POSITIVE } else { Signs::REAL }
        },
        ..NO_MORE
    },
};

pub const UPPER_GAMMA: Row = Row {
    name: "gamma",
    help: None,
    family: Family::Special,
    derivatives: Partial(&[None, Some(|a| -a[1].pow(&(&a[0] - 1)) * (-&a[1]).exp())]),
    real_where: |a| if is_counting_number(&a[0]) { Vec::new() } else { on_the_right(a) },
    singularities: |a| {
        if is_counting_number(&a[0]) { Vec::new() } else { vec![pole(&a[1]).unless_positive(&a[0]), cut(&a[1])] }
    },
    certified: |a| Ball::upper_gamma(&a[0], &a[1]),
    float: |a| float::upper_gamma(a[0], a[1]),
    more: More {
        latex: Some("\\Gamma"),
        known: |a| known::upper_gamma(&a[0], &a[1]),
        reduction: |a| reduced_upper_gamma(&a[0], &a[1]),
        ..NO_MORE
    },
};

pub const EXPINT: Row = Row {
    name: "expint",
    help: help(
        "expint(n, u)",
        "The generalized exponential integral, of exp(-u*t)/t^n from 1 to oo.",
        ["diff(expint(2, x), x)", "-expint(1, x)"],
    ),
    family: Family::Special,
    derivatives: Partial(&[None, Some(|a| -Expr::call(Expint, vec![&a[0] - 1, a[1].clone()]))]),
    real_where: |a| if is_counting_number(&(1 - &a[0])) { Vec::new() } else { on_the_right(a) },
    singularities: |a| {
        let cut = (!is_counting_number(&(1 - &a[0]))).then(|| cut(&a[1]));
        [pole(&a[1]).unless_positive(&(&a[0] - 1))].into_iter().chain(cut).collect()
    },
    certified: |a| Ball::expint(&a[0], &a[1]),
    float: |a| float::expint(a[0], a[1]),
    more: More {
        latex: Some("E_{#1}"),
        known: |a| known_expint(&a[0], &a[1]),
        signs: |_, u| if u.is_nonnegative() { Signs::POSITIVE } else { Signs::REAL },
        reduction: |a| {
            Some(a[1].pow(&(&a[0] - 1)) * Expr::call(UpperGamma, vec![Expr::one().less(&a[0]), a[1].clone()]))
        },
        ..NO_MORE
    },
};

pub const BETA: Row = Row {
    name: "beta",
    help: help("beta(a, b)", "Euler's beta function, gamma(a)*gamma(b)/gamma(a + b).", ["beta(2, 3)", "1/12"]),
    family: Family::Special,
    derivatives: Partial(&[Some(|a| slope_of_beta(a, 0)), Some(|a| slope_of_beta(a, 1))]),
    real_where: everywhere,
    singularities: |a| a.iter().map(poles_of_gamma).collect(),
    certified: |a| Ball::beta(&a[0], &a[1]),
    float: |a| float::beta(a[0], a[1]),
    more: More {
        latex: Some("\\operatorname{B}"),
        known: |a| known_beta(&a[0], &a[1]),
        signs: |a, b| if b.is_positive() && a[0].signs().is_positive() { b } else { Signs::REAL },
        reduction: |a| Some(Gamma.of(&a[0]) * Gamma.of(&a[1]) / Gamma.of(&(&a[0] + &a[1]))),
        ..NO_MORE
    },
};

pub const LOG_GAMMA: Row = Row {
    name: "loggamma",
    help: help(
        "loggamma(u)",
        "The logarithm of gamma(u) for a positive u, continued to the plane with one cut, along the negative axis.",
        ["loggamma(4)", "log(6)"],
    ),
    family: Family::Special,
    derivatives: Partial(&[Some(|u| digamma(&u[0]))]),
    real_where: on_the_right,
    singularities: |u| vec![poles_of_gamma(&u[0]), cut(&u[0])],
    certified: |u| or_indeterminate(log_gamma(&u[0])),
    float: |u| or_unknown(log_gamma(&u[0])),
    more: More {
        latex: Some("\\operatorname{log\\Gamma}"),
        known: |u| known_log_gamma(&u[0]),
        difference: Some(|u| u[0].log()),
        reduction: |u| unshifted(LogGamma, u).or_else(|| u[0].signs().is_positive().then(|| Gamma.of(&u[0]).log())),
        ..NO_MORE
    },
};

fn digamma(u: &Expr) -> Expr {
    Expr::call(Polygamma, vec![Expr::zero(), u.clone()])
}

fn slope_of_beta(arguments: &[Expr], place: usize) -> Expr {
    Expr::call(Beta, arguments.to_vec()) * (digamma(&arguments[place]) - digamma(&(&arguments[0] + &arguments[1])))
}

/// A positive integer `b` makes it a rational function of `a`, whose value it keeps at the poles of `gamma(a)`.
fn known_beta(a: &Expr, b: &Expr) -> Option<Expr> {
    let count = |u: &Expr| u.as_integer().filter(|whole| whole.is_positive());
    match (count(a), count(b)) {
        _ if a.has_infinity() || b.has_infinity() => Some(known::at_infinity()),
        (Some(m), n) if n.as_ref().is_none_or(|n| m < *n) => known_beta(b, a),
        (_, Some(n)) if n > LARGEST_EXACT_BETA.into() => None,
        (_, Some(_)) => {
            let product = b * Expr::call(Binomial, vec![a + b - 1, b.clone()]);
            Some(if product.is_zero() { known::pole() } else { product.recip() })
        }
        _ if known::is_pole_of_gamma(a) || known::is_pole_of_gamma(b) => Some(known::pole()),
        _ if a.as_number().is_some() && known::is_pole_of_gamma(&(a + b)) => Some(Expr::zero()),
        _ => {
            a.as_number().zip(b.as_number())?;
            Some(known::gamma(a)? * known::gamma(b)? / known::gamma(&(a + b))?)
        }
    }
}

fn known_log_gamma(u: &Expr) -> Option<Expr> {
    match u.as_number().and_then(Rational::to_halves) {
        _ if known::is_pole_of_gamma(u) => Some(known::pole()),
        Some(halves) if (1..=2 * LARGEST_EXACT_LOGARITHM).contains(&halves) => Some(Gamma.of(u).log()),
        _ => (*u == Expr::infinity()).then(Expr::infinity),
    }
}

fn known_expint(n: &Expr, u: &Expr) -> Option<Expr> {
    match () {
        () if *u == Expr::infinity() => Some(Expr::zero()),
        () if u.is_zero() && (n - 1).signs().is_positive() => Some((n - 1).recip()),
        () if u.is_zero() && (n - 1).signs().is_nonpositive() => Some(known::pole()),
        () => n.is_zero().then(|| (-u).exp() / u),
    }
}

/// By DLMF 8.8.2, to an order whose numeric term is in `[0, 1)`. Those of 0 and 1/2 have other names.
fn reduced_upper_gamma(s: &Expr, u: &Expr) -> Option<Expr> {
    let steps = whole_part(s)?;
    let base = s.distribute() - steps;
    let boundary = |k: i64| u.pow(&(&base + k)) * (-u).exp();
    let start = match u.signs() {
        _ if base.is_zero() && steps > 0 => Expr::zero(),
        signs if base.is_zero() && signs.is_positive() => -Ei.of(&-u),
        signs if base.is_zero() && signs.is_negative() => -Ei.of(&-u) - half_turn(),
        _ if base == Expr::ratio(1, 2) => Expr::pi().sqrt() * Erfc.of(&u.sqrt()),
        _ => Expr::call(UpperGamma, vec![base.clone(), u.clone()]),
    };
    let raised = (0..steps).fold(start, |below, k| (&base + k) * below + boundary(k));
    Some((steps..0).rev().fold(raised, |above, k| (above - boundary(k)) / (&base + k)))
}
