//! The special functions at infinity, written exactly with exponentials, sines, and auxiliary
//! functions that have an asymptotic power series at 0. Gruntz, "On computing limits in a symbolic
//! manipulation system", chapter 5; the numbers are those of the NIST Digital Library.

use crate::budget::{self, Size};
use crate::expr::Function::{self, *};
use crate::expr::{Expr, Kind};
use crate::number::Integer;
use crate::series::coefficient::tidy;
use crate::series::stall::Flow;
use crate::series::stream::Stream;

/// The sum of `a*(a + 1)*...*(a + k - 1)*v^k`, and its real and imaginary parts at `I*v`.
/// No user can write these names.
const RISING: [&str; 3] = ["rising series", "even rising series", "odd rising series"];
/// What Stirling's formula leaves of `log(gamma(1/v))`.
const STIRLING: &str = "Stirling series";

fn rising(part: usize, a: Expr, v: Expr) -> Expr {
    Expr::abstract_call(RISING[part], vec![a, v])
}

/// Whether the form at infinity also holds for an argument that only nears the real axis.
pub fn holds_off_axis(function: Function) -> bool {
    matches!(function, Erf | Erfc | Gamma | UpperGamma)
}

/// `function(arguments)`, where the last argument tends to `sign*oo`.
pub fn at_infinity(function: Function, arguments: &[Expr], sign: i64) -> Option<Expr> {
    let argument = arguments.last()?;
    let u = &argument.scale_terms(&sign.into());
    let (half, pi) = (Expr::ratio(1, 2), Expr::pi());
    // 7.12.1, and the same at an imaginary argument.
    let gaussian = |square: Expr| square.exp() * rising(0, half.clone(), square.recip()) / (pi.sqrt() * u);
    let exponential = |u: &Expr| u.exp() * rising(0, Expr::one(), u.recip()) / u;
    // The tails of the integrals of the sine and the cosine (6.12.3, 7.12.2).
    let waves = |a: Expr, phase: Expr, size: Expr| {
        let [f, g] = [1, 2].map(|part| rising(part, a.clone(), phase.recip()) / &size);
        [&f * phase.cos() + &g * phase.sin(), f * phase.sin() - g * phase.cos()]
    };
    let fresnel = || waves(half.clone(), &pi * u.powi(2) / 2, &pi * u);
    let cut = || &pi * Expr::i() * i64::from(sign < 0);
    Some(match (function, sign) {
        (Erf, _) => (1 - gaussian(-u.powi(2))) * sign,
        (Erfc, _) => gaussian(-u.powi(2)) * sign + (1 - sign),
        (Erfi, _) => gaussian(u.powi(2)) * sign,
        (Ei, _) => exponential(argument),
        (Li, 1) => u * rising(0, Expr::one(), u.log().recip()) / u.log(),
        (Shi, _) => (exponential(u) - exponential(&-u)) * sign / 2,
        (Chi, _) => (exponential(u) + exponential(&-u)) / 2 + cut(),
        (Si, _) => (&pi / 2 - &waves(Expr::one(), u.clone(), u.clone())[0]) * sign,
        (Ci, _) => &waves(Expr::one(), u.clone(), u.clone())[1] + cut(),
        (FresnelS, _) => (&half - &fresnel()[0]) * sign,
        (FresnelC, _) => (&half + &fresnel()[1]) * sign,
        (Gamma, 1) => {
            Expr::from(2).sqrt()
                * pi.sqrt()
                * ((u - &half) * u.log() - u + Expr::abstract_call(STIRLING, vec![u.recip()])).exp()
        }
        (UpperGamma, 1) => u.pow(&(&arguments[0] - 1)) * (-u).exp() * rising(0, 1 - &arguments[0], -u.recip()),
        (Polylog, _) => inverted_polylog(arguments[0].as_i64().filter(|s| *s > 0)?, argument)?,
        _ => return None,
    })
}

/// The inversion formula of the polylogarithm.
fn inverted_polylog(s: i64, u: &Expr) -> Option<Expr> {
    budget::require(Size::Nesting, s.unsigned_abs());
    let bernoulli = Stream::bernoulli();
    let term = |k: i64| {
        let weight = zeta(2 * k, &bernoulli).ok()? * (Expr::from(2).powi(2 - 2 * k) - 2);
        Some(weight * u.negate_terms().log().powi(s - 2 * k) / Expr::from(Integer::factorial((s - 2 * k) as u64)))
    };
    let polynomial = Expr::sum((0..=s / 2).map(term).collect::<Option<Vec<_>>>()?);
    Some(polynomial - Expr::from(-1).powi(s) * Expr::call(Polylog, vec![s.into(), u.recip()]))
}

/// Riemann's zeta function at an integer other than 1, given [`Stream::bernoulli`].
pub fn zeta(s: i64, bernoulli: &Stream) -> Flow<Expr> {
    Ok(match s {
        0 => Expr::ratio(-1, 2),
        ..0 => -bernoulli.get((1 - s) as usize)? * Expr::from(Integer::factorial(s.unsigned_abs())),
        _ if s % 2 == 0 => bernoulli.get(s as usize)?.abs() * (Expr::pi() * 2).powi(s) / 2,
        _ => Expr::call(Polylog, vec![s.into(), Expr::one()]),
    })
}

/// The series at 0 of an auxiliary function, or of a derivative of one.
pub fn auxiliary_series(formula: &Expr) -> Option<Stream> {
    let Kind::Abstract(head, arguments) = formula.kind() else {
        return None;
    };
    let stream = if &*head.name == STIRLING {
        let bernoulli = Stream::bernoulli();
        Stream::generated(move |k| match k {
            0 => Ok(Expr::zero()),
            _ => Ok(bernoulli.get(k + 1)? * Expr::from(Integer::factorial(k as u64 - 1))),
        })
    } else {
        let (part, a) = (RISING.iter().position(|name| *name == &*head.name)?, arguments[0].clone());
        Stream::generated(move |k| {
            let weight = [[1, 1, 1, 1], [1, 0, -1, 0], [0, 1, 0, -1]][part][k % 4];
            Ok(tidy(Expr::product((0..k as i64).map(|j| &a + j)) * weight))
        })
    };
    Some((0..*head.orders.last()?).fold(stream, |stream, _| stream.derivative()))
}
