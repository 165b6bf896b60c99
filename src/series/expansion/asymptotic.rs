//! The special functions at infinity, written exactly with exponentials, sines, and auxiliary
//! functions that have an asymptotic power series at 0. Gruntz, "On computing limits in a symbolic
//! manipulation system", chapter 5; the numbers are those of the NIST Digital Library.

use super::auxiliary::{HANKEL, HURWITZ, LAMBERT_REST, RISING, STIRLING, ZETA_REST, factorial};
use super::connection::{complete_elliptic, hypergeometric_at_infinity};
use crate::budget::{self, Size};
use crate::expr::Function::{self, *};
use crate::expr::{Expr, Kind};

fn rising(a: Expr, v: Expr) -> Expr {
    RISING.at(&[a], v)
}

/// Whether the form at infinity also holds for an argument that only nears the real axis.
pub fn holds_off_axis(function: Function) -> bool {
    matches!(function, Erf | Erfc | Gamma | UpperGamma | LogGamma | Polygamma)
}

/// `function(arguments)`, where the last argument tends to `sign*oo`.
pub fn at_infinity(function: Function, arguments: &[Expr], sign: i64) -> Option<Expr> {
    let argument = arguments.last()?;
    let u = &argument.scale_terms(&sign.into());
    let (half, pi) = (Expr::ratio(1, 2), Expr::pi());
    // 7.12.1, and the same at an imaginary argument.
    let gaussian = |square: Expr| square.exp() * rising(half.clone(), square.recip()) / (pi.sqrt() * u);
    let exponential = |u: &Expr| u.exp() * rising(Expr::one(), u.recip()) / u;
    // The tails of the integrals of the sine and the cosine (6.12.3, 7.12.2).
    let waves = |a: Expr, phase: Expr, size: Expr| {
        let [f, g] = RISING.parts(&[a], &phase.recip()).map(|part| part / &size);
        [&f * phase.cos() + &g * phase.sin(), f * phase.sin() - g * phase.cos()]
    };
    let fresnel = || waves(half.clone(), &pi * u.powi(2) / 2, &pi * u);
    let stirling = || (u - &half) * u.log() - u + STIRLING.at(&[], u.recip());
    let hurwitz = |s: &Expr| HURWITZ.at(std::slice::from_ref(s), u.recip()) / u.pow(s);
    let (first, cut) = (&arguments[0], || &pi * Expr::i() * i64::from(sign < 0));
    Some(match (function, sign) {
        (Erf, _) => (1 - gaussian(-u.powi(2))) * sign,
        (Erfc, _) => gaussian(-u.powi(2)) * sign + (1 - sign),
        (Erfi, _) => gaussian(u.powi(2)) * sign,
        (Ei, _) => exponential(argument),
        (Li, 1) => u * rising(Expr::one(), u.log().recip()) / u.log(),
        (Shi, _) => (exponential(u) - exponential(&-u)) * sign / 2,
        (Chi, _) => (exponential(u) + exponential(&-u)) / 2 + cut(),
        (Si, _) => (&pi / 2 - &waves(Expr::one(), u.clone(), u.clone())[0]) * sign,
        (Ci, _) => &waves(Expr::one(), u.clone(), u.clone())[1] + cut(),
        (FresnelS, _) => (&half - &fresnel()[0]) * sign,
        (FresnelC, _) => (&half + &fresnel()[1]) * sign,
        (Gamma, 1) => Expr::from(2).sqrt() * pi.sqrt() * stirling().exp(),
        (LogGamma, 1) => stirling() + (&pi * 2).log() / 2,
        (HurwitzZeta, 1) => u.pow(&(1 - first)) / (first - 1) + hurwitz(first),
        (Polygamma, 1) if first.is_zero() => u.log() - hurwitz(&Expr::one()),
        (Polygamma, 1) if first.signs().is_positive() => {
            let zeta = at_infinity(HurwitzZeta, &[first + 1, u.clone()], 1)?;
            -Expr::from(-1).pow(first) * Gamma.of(&(first + 1)) * zeta
        }
        (Expint, 1) => (-u).exp() * rising(first.clone(), -u.recip()) / u,
        (BesselJ | BesselY | BesselI | BesselK, _) => bessel(function, first, u, sign),
        (AiryAi | AiryBi | AiryAiPrime | AiryBiPrime, _) => airy(function, u, sign),
        (EllipticK | CompleteE, _) => {
            complete_elliptic(function, argument).rewrite(&mut |part| again(part, argument, sign))
        }
        (Hypergeometric(count), _) => {
            let (upper, lower) = arguments[..arguments.len() - 1].split_at(count.into());
            let form =
                hypergeometric_at_infinity(upper, lower, argument, sign).or_else(|| function.reduction(arguments))?;
            if sign < 0 { form.rewrite(&mut |part| again(part, u, 1)) } else { form }
        }
        (UpperGamma, 1) => u.pow(&(&arguments[0] - 1)) * (-u).exp() * rising(1 - &arguments[0], -u.recip()),
        (Polylog, _) => inverted_polylog(arguments[0].as_i64().filter(|s| *s > 0)?, argument),
        _ => return None,
    })
}

/// The form at infinity of a call whose last argument is `argument`.
fn again(part: &Expr, argument: &Expr, sign: i64) -> Option<Expr> {
    match part.kind() {
        Kind::Call(function, arguments) if arguments.last() == Some(argument) => {
            at_infinity(*function, arguments, sign)
        }
        _ => None,
    }
}

/// A form that limits can use and series cannot, since it ends in a rest of which only the size is known.
pub fn first_terms_at_infinity(function: Function, u: &Expr, sign: i64) -> Option<Expr> {
    let term = |k: i64| Expr::from(k).pow(&u.negate_terms());
    match (function, sign) {
        (LambertW, 1) => Some(lambert(&u.log(), 1)),
        (Zeta, 1) => Some(Expr::sum((1..4).map(term)) + term(4) * ZETA_REST.at(&[], u.recip())),
        _ => None,
    }
}

/// The real `w` with `w + log(abs(w)) = large`, where that tends to `sign*oo` (4.13.10, 4.13.11).
pub fn lambert(large: &Expr, sign: i64) -> Expr {
    let logarithm = large.scale_terms(&sign.into()).log();
    let ratio = &logarithm / large;
    let rest = ratio.powi(3) * LAMBERT_REST.at(&[sign.into()], logarithm.recip());
    large - &logarithm + &ratio + ratio * (logarithm - 2) / (large * 2) + rest
}

/// `besselj(order, u)` if the phase lags by `order/2 + 1/4` half turns, and with other lags its kin (10.17.3).
fn wave(order: &Expr, u: &Expr, lag: Expr) -> Expr {
    let [even, odd] = HANKEL.parts(std::slice::from_ref(order), &u.recip());
    let phase = u - (Expr::pi() * lag).expand();
    (even * phase.cos() - odd * phase.sin()) * Expr::from(2).sqrt() / (Expr::pi().sqrt() * u.sqrt())
}

/// At `sign*u` (10.17.4, 10.40.1, 10.40.2, and on the left 10.11.1, 10.11.2, 10.34.1, 10.34.2).
fn bessel(function: Function, order: &Expr, u: &Expr, sign: i64) -> Expr {
    let (pi, i) = (Expr::pi(), Expr::i());
    let modified = |u: &Expr| u.exp() * HANKEL.at(std::slice::from_ref(order), -u.recip()) / Expr::from(2).sqrt();
    let right = |function: Function| match function {
        BesselJ => wave(order, u, order / 2 + Expr::ratio(1, 4)),
        BesselY => wave(order, u, order / 2 + Expr::ratio(3, 4)),
        BesselI => modified(u) / (pi.sqrt() * u.sqrt()),
        _ => modified(&u.negate_terms()) * pi.sqrt() / u.sqrt(),
    };
    let turn = Expr::from(-1).pow(order);
    match function {
        _ if sign > 0 => right(function),
        BesselJ | BesselI => turn * right(function),
        BesselY => right(function) / turn + i * (&pi * order).cos() * right(BesselJ) * 2,
        _ => right(function) / turn - i * &pi * right(BesselI),
    }
}

/// At `sign*u`, by Bessel's functions (9.6.1 to 9.6.9).
fn airy(function: Function, u: &Expr, sign: i64) -> Expr {
    let derivative = i64::from(matches!(function, AiryAiPrime | AiryBiPrime));
    let is_first = matches!(function, AiryAi | AiryAiPrime);
    let (order, phase) = (Expr::ratio(1 + derivative, 3), u.pow(&Expr::ratio(3, 2)) * 2 / 3);
    let size = u.pow(&Expr::ratio(1 + derivative, 2)) / Expr::from(3).sqrt();
    size * match () {
        () if sign < 0 => wave(&order, &phase, Expr::ratio(2 * derivative + if is_first { 1 } else { -1 }, 4)),
        () if is_first => bessel(BesselK, &order, &phase, 1) * (1 - 2 * derivative) / Expr::pi(),
        // Outside the sum, the exponential can cancel another.
        () => phase.exp() * Expr::sum([-&order, order].map(|own| bessel(BesselI, &own, &phase, 1) / phase.exp())),
    }
}

/// The inversion formula of the polylogarithm.
fn inverted_polylog(s: i64, u: &Expr) -> Expr {
    budget::require(Size::Nesting, s.unsigned_abs());
    let term = |k: i64| {
        let weight = Zeta.of(&(2 * k).into()) * (Expr::from(2).powi(2 - 2 * k) - 2);
        weight * u.negate_terms().log().powi(s - 2 * k) / factorial(s - 2 * k)
    };
    Expr::sum((0..=s / 2).map(term)) - Expr::from(-1).powi(s) * Expr::call(Polylog, vec![s.into(), u.recip()])
}
