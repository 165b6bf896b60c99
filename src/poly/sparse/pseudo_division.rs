//! Division in one variable, with the dividend scaled so that no fraction arises.

use std::collections::BTreeMap;

use super::Sparse;
use crate::budget::{self, Size};

/// Past this many steps for each term, a remainder is found by repeated squaring.
const POWERING_GAP: u64 = 200;

impl Sparse {
    /// `(q, r, m)` with `m*self = q*divisor + r`, and `r` of lower degree than the nonzero `divisor`.
    /// `m` is a power of the divisor's leading coefficient, at most one more than the difference
    /// of the degrees.
    pub fn pseudo_divide(&self, divisor: &Self, variable: usize) -> (Self, Self, Self) {
        let (degree, lead) = (divisor.degree(variable), divisor.leading_in(variable));
        let (mut remainder, mut steps) = (self.clone(), Vec::new());
        while !remainder.is_zero() && remainder.degree(variable) >= degree {
            budget::poll();
            budget::require(Size::Terms, steps.len() as u64);
            let shift = remainder.degree(variable) - degree;
            let top = remainder.leading_in(variable);
            let (term, scaled) = top.div_exact(&lead).map_or((top, true), |term| (term, false));
            let term = term.shifted(variable, shift);
            remainder = if scaled { remainder * &lead } else { remainder } - &term * divisor;
            steps.push((term, scaled));
        }
        let mut multiplier = Self::one();
        let terms = steps.into_iter().rev().map(|(term, scaled)| {
            let term = term * &multiplier;
            if scaled {
                multiplier *= &lead;
            }
            term
        });
        (Self::sum(terms.collect()), remainder, multiplier)
    }

    /// The remainder of `self` times the leading coefficient of `divisor`, to the power of one more
    /// than the difference of the degrees.
    pub(in crate::poly) fn pseudo_remainder(&self, divisor: &Self, variable: usize) -> Self {
        let (top, degree) = (self.degree(variable), divisor.degree(variable));
        let steps = (top + 1).saturating_sub(degree);
        let (remainder, count) = if steps / POWERING_GAP > self.len() as u64 && top / 4 > degree {
            self.remainder_by_powering(divisor, variable)
        } else {
            self.remainder_by_steps(divisor, variable)
        };
        remainder * divisor.leading_in(variable).pow(steps - count)
    }

    /// The remainder of `self` times a power of the leading coefficient, and its exponent.
    fn remainder_by_steps(&self, divisor: &Self, variable: usize) -> (Self, u64) {
        let mut rest: BTreeMap<u64, Self> = self.coefficients(variable).into_iter().collect();
        let lower = divisor.coefficients(variable);
        let Some(((degree, lead), lower)) = lower.split_first() else {
            return (self.clone(), 0);
        };
        // Coefficients that no step has reached are scaled only when one does.
        let (mut reached, mut scale, mut count) = (BTreeMap::<u64, Self>::new(), Self::one(), 0);
        while let Some(&top) = reached.keys().next_back().max(rest.keys().next_back()).filter(|top| *top >= degree) {
            budget::poll();
            budget::require(Size::DenseDegree, count);
            reached.extend(rest.split_off(&(top - degree)).into_iter().map(|(k, c)| (k, c * &scale)));
            let Some(factor) = reached.remove(&top).filter(|factor| !factor.is_zero()) else {
                continue;
            };
            if !lead.is_one() {
                reached.values_mut().for_each(|c| *c *= lead);
            }
            for (k, c) in lower {
                *reached.entry(top - degree + k).or_default() -= &factor * c;
            }
            (scale, count) = (scale * lead, count + 1);
        }
        let rest = rest.into_iter().map(|(k, c)| (k, c * &scale));
        (Self::from_coefficients(variable, reached.into_iter().chain(rest).collect()), count)
    }

    /// As `remainder_by_steps`, from the remainder of each power of the variable.
    fn remainder_by_powering(&self, divisor: &Self, variable: usize) -> (Self, u64) {
        let power = |k: u64| {
            (0..u64::BITS - k.leading_zeros()).rev().fold((Self::one(), 0), |(power, count), bit| {
                let (next, more) = power.pow(2).shifted(variable, k >> bit & 1).remainder_by_steps(divisor, variable);
                (next, 2 * count + more)
            })
        };
        let terms: Vec<_> = self.coefficients(variable).into_iter().map(|(k, c)| (c, power(k))).collect();
        let most = terms.iter().map(|(_, (_, count))| *count).max().unwrap_or(0);
        let lead = divisor.leading_in(variable);
        let scaled = terms.into_iter().map(|(c, (power, count))| c * power * lead.pow(most - count));
        (Self::sum(scaled.collect()), most)
    }
}
