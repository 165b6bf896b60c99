//! The zeta functions, the derivatives of `loggamma`, and the harmonic numbers.

use super::*;
use crate::budget;
use crate::expr::{Constant, Domain, Symbol};
use crate::number::{Integer, bernoulli};

/// A value that would take a later one of Bernoulli's numbers stays a call.
const LAST_BERNOULLI: i64 = 2000;
/// So does one that would take more terms, each counted by its exponent.
const LONGEST_SUM: i64 = 5000;
const LAST_HARMONIC: i64 = 100_000;
/// Of a fraction at which the digamma function is written with logarithms.
const LARGEST_DENOMINATOR: i64 = 12;

pub const RIEMANN: Row = Row {
    name: "zeta",
    help: help(
        "zeta(s[, a])",
        "The zeta function of Riemann, or of Hurwitz: the sum of 1/(k + a)^s over k >= 0, where a is 1 if it is left out.",
        ["zeta(2)", "pi^2/6"],
    ),
    family: Family::Special,
    derivatives: Partial(&[None]),
    real_where: everywhere,
    singularities: |s| vec![pole(&(&s[0] - 1))],
    certified: |s| s[0].zeta(),
    float: |s| float::zeta(s[0]),
    more: More {
        latex: Some("\\zeta"),
        known: |s| known_zeta(&s[0]),
        signs: |s, _| if (&s[0] - 1).signs().is_positive() { Signs::POSITIVE } else { Signs::REAL },
        ..NO_MORE
    },
};

pub const HURWITZ: Row = Row {
    name: "zeta",
    help: None,
    family: Family::Special,
    derivatives: Partial(&[None, Some(|a| -&a[0] * Expr::call(HurwitzZeta, vec![&a[0] + 1, a[1].clone()]))]),
    real_where: |a| if a[0].is_whole() { Vec::new() } else { on_the_right(a) },
    singularities: |a| singularities_of_hurwitz(&a[0], &a[1]),
    certified: |a| Ball::hurwitz_zeta(&a[0], &a[1]),
    float: |a| float::hurwitz_zeta(a[0], a[1]),
    more: More {
        latex: Some("\\zeta"),
        known: known_hurwitz,
        signs: |a, u| if u.is_positive() && (&a[0] - 1).signs().is_positive() { u } else { Signs::REAL },
        difference: Some(|a| -a[1].pow(&a[0].negate_terms())),
        reduction: |a| match is_counting_number(&a[0]) {
            true => Some(Expr::call(Polygamma, vec![&a[0] - 1, a[1].clone()]) / polygamma_factor(&(&a[0] - 1))),
            false => unshifted(HurwitzZeta, a).or_else(|| (a[1] == Expr::ratio(1, 2)).then(|| at_a_half(&a[0]))),
        },
        ..NO_MORE
    },
};

pub const POLYGAMMA: Row = Row {
    name: "polygamma",
    help: help(
        "polygamma(n, u)",
        "The derivative of order n + 1 of loggamma(u), for n = 0, 1, 2, ...",
        ["polygamma(0, 1)", "-euler_gamma"],
    ),
    family: Family::Special,
    derivatives: Partial(&[None, Some(|a| Expr::call(Polygamma, vec![&a[0] + 1, a[1].clone()]))]),
    real_where: everywhere,
    singularities: |a| vec![poles_of_gamma(&a[1])],
    certified: |a| Ball::polygamma(&a[0], &a[1]),
    float: |a| float::polygamma(a[0], a[1]),
    more: More {
        latex: Some("\\psi^{(#1)}"),
        known: known_polygamma,
        signs: |a, u| match a[0].as_integer() {
            Some(n) if !n.is_even() => Signs::POSITIVE,
            Some(n) if n.is_positive() && u.is_positive() => Signs::NEGATIVE,
            _ => Signs::REAL,
        },
        difference: Some(|a| -polygamma_factor(&a[0]) / a[1].pow(&(&a[0] + 1))),
        reduction: |a| unshifted(Polygamma, a).or_else(|| by_gauss(&a[0], &a[1])).or_else(|| reflected(&a[0], &a[1])),
        ..NO_MORE
    },
};

pub const HARMONIC: Row = Row {
    name: "harmonic",
    help: help(
        "harmonic(n)",
        "The sum of 1/k for k from 1 to n, and for any n polygamma(0, n + 1) + euler_gamma.",
        ["harmonic(4)", "25/12"],
    ),
    family: Family::Special,
    derivatives: Partial(&[Some(|n| Expr::call(Polygamma, vec![Expr::one(), &n[0] + 1]))]),
    real_where: everywhere,
    singularities: |n| vec![poles_of_gamma(&(&n[0] + 1))],
    certified: |n| (&n[0] + 1).digamma() + Ball::euler_gamma(n[0].precision()),
    float: |n| float::polygamma(Float::ZERO, n[0] + 1.0) + float::EULER_GAMMA,
    more: More {
        latex: Some("H_{#1}"),
        known: |n| match n[0].as_i64() {
            Some(count @ 0..=LAST_HARMONIC) => Some(reciprocals(1, count + 1).into()),
            _ if n[0] == Expr::infinity() => Some(Expr::infinity()),
            _ => n[0].as_number().map(|_| by_digamma(&n[0])).filter(|value| !value.has_call(Polygamma)),
        },
        signs: |_, n| if n.is_nonnegative() { n } else { Signs::REAL },
        reduction: |n| Some(by_digamma(&n[0])),
        ..NO_MORE
    },
};

fn by_digamma(n: &Expr) -> Expr {
    Expr::call(Polygamma, vec![Expr::zero(), n + 1]) + Expr::from(Constant::EulerGamma)
}

/// The sum of `1/k` from `first` to below `end`, by halves.
fn reciprocals(first: i64, end: i64) -> Rational {
    budget::tick();
    match end - first {
        0 => Rational::ZERO,
        1 => Rational::ratio(1, first),
        count => reciprocals(first, first + count / 2) + reciprocals(first + count / 2, end),
    }
}

/// `polygamma(n, u)/zeta(n + 1, u)`
fn polygamma_factor(n: &Expr) -> Expr {
    -Expr::from(-1).pow(n) * Gamma.of(&(n + 1))
}

fn at_a_half(s: &Expr) -> Expr {
    (Expr::from(2).pow(s) - 1) * Zeta.of(s)
}

fn singularities_of_hurwitz(s: &Expr, u: &Expr) -> Vec<Singularity> {
    let terms = match s.signs() {
        _ if known::is_pole_of_gamma(s) => return Vec::new(),
        signs if signs.is_negative() => corner(&(Expr::pi() * u).sin()).unless_positive(u),
        _ => poles_of_gamma(u),
    };
    [pole(&(s - 1)), terms].into_iter().chain((!s.is_whole()).then(|| cut(u))).collect()
}

/// DLMF 25.6.2, 25.6.3
fn known_zeta(s: &Expr) -> Option<Expr> {
    match s.as_i64().filter(|s| (-LAST_BERNOULLI..=LAST_BERNOULLI).contains(s)) {
        Some(1) => Some(known::pole()),
        Some(0) => Some(Expr::ratio(-1, 2)),
        Some(s @ ..0) => Some(Expr::from(bernoulli((1 - s) as usize)) / (s - 1)),
        Some(s) if s % 2 == 0 => {
            let size = Expr::from(bernoulli(s as usize).abs()) / Expr::from(Integer::factorial(s as u64));
            Some(size * (Expr::pi() * 2).powi(s) / 2)
        }
        _ if s.as_integer().is_some_and(|s| s.is_negative() && s.is_even()) => Some(Expr::zero()),
        _ => (*s == Expr::infinity()).then(Expr::one),
    }
}

/// At an integer or half an odd one, by the values that `at_start` gives at 1 and 1/2. The terms between have `exponent`.
fn at_halves(function: Function, all: &[Expr], exponent: i64, at_start: impl Fn(bool) -> Expr) -> Option<Expr> {
    let halves = all[1].as_number()?.to_halves()?;
    let steps = halves.checked_sub(1)?.div_euclid(2);
    match steps.checked_mul(exponent)?.checked_abs()? {
        0 => Some(at_start(halves == 1)),
        work => (work <= LONGEST_SUM).then(|| function.by_shift(all, -steps))?,
    }
}

fn known_hurwitz(all: &[Expr]) -> Option<Expr> {
    let (s, u) = (&all[0], &all[1]);
    match s.as_i64() {
        _ if s.is_one() || (known::is_pole_of_gamma(u) && s.re().signs().is_positive()) => Some(known::pole()),
        _ if u.is_one() => Some(Zeta.of(s)),
        _ if *u == Expr::infinity() && (s - 1).signs().is_positive() => Some(Expr::zero()),
        _ if u.has_infinity() || s.has_infinity() => Some(known::at_infinity()),
        Some(s @ ..=0) if s > -LAST_BERNOULLI => Some(bernoulli_polynomial(1 - s, u, &Rational::ratio(1, s - 1))),
        Some(order @ 2..=LONGEST_SUM) => at_halves(HurwitzZeta, all, order, |_| at_a_half(s)),
        _ => None,
    }
}

/// Times `factor`.
fn bernoulli_polynomial(degree: i64, u: &Expr, factor: &Rational) -> Expr {
    Expr::sum((0..=degree).map(|k| {
        budget::tick();
        let binomial = Rational::from(Integer::binomial(&degree.into(), k as u64));
        Expr::from(binomial * bernoulli(k as usize) * factor) * u.powi(degree - k)
    }))
}

fn known_polygamma(all: &[Expr]) -> Option<Expr> {
    let (n, u) = (&all[0], &all[1]);
    if n.has_infinity() || n.as_number().is_some_and(|n| !n.is_integer() || n.is_negative()) {
        return Some(Expr::undefined("the order of polygamma must be an integer that is not negative"));
    } else if known::is_pole_of_gamma(u) {
        return Some(known::pole());
    }
    let order = n.as_i64().filter(|n| *n < LONGEST_SUM)?;
    if *u == Expr::infinity() {
        return Some(if order == 0 { Expr::infinity() } else { Expr::zero() });
    }
    at_halves(Polygamma, all, order + 1, |is_half| match order {
        0 => -Expr::from(Constant::EulerGamma) - Expr::from(2).log() * (2 * i64::from(is_half)),
        _ => polygamma_factor(n) * Expr::call(HurwitzZeta, vec![n + 1, u.clone()]),
    })
}

/// The digamma function at a fraction between 0 and 1 (DLMF 5.4.19).
fn by_gauss(n: &Expr, u: &Expr) -> Option<Expr> {
    let fraction = u.as_number().filter(|u| n.is_zero() && u.floor().is_zero())?;
    let q = fraction.denom().to_i64().filter(|q| *q <= LARGEST_DENOMINATOR)?;
    let term = |k: i64| (Expr::pi() * u * (2 * k)).cos() * (Expr::pi() * Expr::ratio(k, q)).sin().log() * 2;
    let first = Expr::from(Constant::EulerGamma) + Expr::from(2 * q).log() + half_pi() * Cot.of(&(Expr::pi() * u));
    Some(Expr::sum((1..=(q - 1) / 2).map(term)) - first)
}

/// By the value at `1 - u` (DLMF 5.15.6), if that is the simpler one.
fn reflected(n: &Expr, u: &Expr) -> Option<Expr> {
    let order = n.as_i64().filter(|n| *n <= LONGEST_SHIFT)?;
    let is_further = match u.as_number() {
        Some(number) => number.floor().is_zero() && *number > Rational::ratio(1, 2),
        None => u.distribute().terms().iter().find(|term| term.as_number().is_none())?.looks_negative(),
    };
    is_further.then(|| {
        // The derivatives of `cot(pi*u)` are polynomials in it.
        let symbol = Symbol::dummy("c", Domain::Complex);
        let c = Expr::from(&symbol);
        let polynomial = (0..order).fold(c.clone(), |p, _| (-Expr::pi() * (1 + c.powi(2)) * p.diff(&symbol)).expand());
        let mirrored = Expr::call(Polygamma, vec![n.clone(), Expr::one().less(u)]);
        Expr::from(-1).pow(n) * mirrored - Expr::pi() * polynomial.subs(&symbol, &Cot.of(&(Expr::pi() * u).expand()))
    })
}
