//! Hypergeometric functions of balls. Where a transformation leads to a quick series, it spares the continuation.

use super::{Ball, Bessel};
use crate::number::hypergeometric::{QUICK_RADIUS, appell_f1, pfq};

impl Ball {
    pub fn hypergeometric(upper: &[Self], lower: &[Self], z: &Self) -> Self {
        let is_left = z.re.mantissa.is_negative();
        let is_polynomial = |a: &Self| a.to_integer().is_some_and(|whole| !whole.is_positive());
        match (upper, lower) {
            // DLMF 10.16.9, 10.39.9
            ([], [b])
                if let root = if is_left { -z } else { z.clone() }.sqrt()
                    && Bessel::is_far(&(b - 1), &(&root * 2)) =>
            {
                let kind = if is_left { Bessel::J } else { Bessel::I };
                b.gamma() * root.pow(&(1 - b)) * kind.enclose(&(b - 1), &(root * 2))
            }
            // By Kummer's transformation, the terms do not cancel.
            ([a], [b]) if is_left && !is_polynomial(a) => z.exp() * Self::hypergeometric(&[b - a], lower, &-z),
            _ if upper.len() == lower.len() + 1
                && !upper.iter().any(is_polynomial)
                && let Some(value) = transformed(upper, lower, z).filter(Self::is_finite) =>
            {
                value
            }
            _ => pfq(upper, lower, z).unwrap_or_else(Self::indeterminate),
        }
    }

    /// Of `[a, b1, b2, c, u, v]`.
    pub fn appell_f1(arguments: &[Self]) -> Self {
        appell_f1(arguments).unwrap_or_else(Self::indeterminate)
    }
}

/// It is not finite where two exponents at 1 or at infinity differ by an integer.
fn transformed(upper: &[Ball], lower: &[Ball], z: &Ball) -> Option<Ball> {
    let is_quick = |w: &Ball| w.modulus() < QUICK_RADIUS;
    let gap = 1 - z;
    match (upper, lower) {
        _ if is_quick(z) => None,
        // DLMF 15.8.1
        ([a, b], [c]) if is_quick(&(z / &gap)) => Some(gap.pow(&-a) * pfq(&[a.clone(), c - b], lower, &(-z / &gap))?),
        // DLMF 15.8.4
        ([a, b], [c]) if is_quick(&gap) => {
            let solution = |excess: Ball, own: [Ball; 2], others: [Ball; 2]| {
                Some(gammas(&[c.clone(), excess.clone()], &others)? * pfq(&own, &[1 - excess], &gap)?)
            };
            let (excess, own, others) = (c - a - b, [a.clone(), b.clone()], [c - a, c - b]);
            Some(
                solution(excess.clone(), own.clone(), others.clone())?
                    + gap.pow(&excess) * solution(-excess, others, own)?,
            )
        }
        _ if is_quick(&z.recip()) => {
            (0..upper.len()).try_fold(z.constant(0), |sum, place| Some(sum + at_infinity(upper, lower, place, z)?))
        }
        _ => None,
    }
}

/// One term of DLMF 16.8.8.
fn at_infinity(upper: &[Ball], lower: &[Ball], place: usize, z: &Ball) -> Option<Ball> {
    let mut others = upper.to_vec();
    let a = others.remove(place);
    let beyond = |all: &[Ball]| all.iter().map(|own| own - &a).collect::<Vec<_>>();
    let mirrored = |all: &[Ball]| all.iter().map(|own| &a + 1 - own).collect::<Vec<_>>();
    let weight = gammas(&[&beyond(&others), lower].concat(), &[&others[..], &beyond(lower)].concat())?;
    Some(weight * (-z).pow(&-&a) * pfq(&[mirrored(lower), vec![a.clone()]].concat(), &mirrored(&others), &z.recip())?)
}

/// The product of the gammas of `above` over that of `below`.
fn gammas(above: &[Ball], below: &[Ball]) -> Option<Ball> {
    let mut factors = above.iter().map(Ball::gamma).chain(below.iter().map(Ball::reciprocal_gamma));
    factors.try_fold(above.first()?.constant(1), |product, factor| Some(product * factor).filter(Ball::is_finite))
}
