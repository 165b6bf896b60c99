//! The laws of exponents. `(a*b)^n` is `a^n*b^n` if `n` is an integer, or if `a` or `b` is not negative.

use crate::algebra::constants::neat;
use crate::budget;
use crate::expr::compact::{shorten, smallest};
use crate::expr::{Expr, Kind, polynomial};
use crate::number::{Integer, Rational};

/// `2^(3*n)` becomes `8^n`, but `10^(6*n)` stays.
const LARGEST_NEW_BASE: i64 = 256;
const LARGEST_POWER: u64 = 64;

/// The base and the exponent of a power that is not an exponential, and has no integer for an exponent.
fn read(part: &Expr) -> Option<(&Expr, &Expr)> {
    match part.kind() {
        Kind::Power(base, exponent) if part.as_exp().is_none() && exponent.as_integer().is_none() => {
            Some((base, exponent))
        }
        _ => None,
    }
}

/// `f` with each base taken apart into primes and irreducible factors, so that like ones meet.
pub fn split(f: &Expr) -> Option<Expr> {
    f.any(&mut |part| read(part).is_some()).then(|| f.rewrite(&mut split_power))
}

fn split_power(part: &Expr) -> Option<Expr> {
    let (base, exponent) = read(part).filter(|(base, exponent)| !(base.is_constant() && exponent.is_constant()))?;
    if *base == (-1).into() {
        return Some(base.pow(&with_same_parity(exponent)?));
    }
    let found = polynomial::factor(base).ok()?;
    let unit = found.unit.as_number().filter(|unit| !unit.is_zero())?;
    let raised = |base: &Expr, power: i64| base.pow(&(exponent * power).distribute());
    let mut powers = Vec::new();
    for (side, sign) in [(unit.numer().abs(), 1), (unit.denom(), -1)] {
        let primes = side.partial_factor().into_iter();
        powers.extend(primes.map(|(prime, power)| raised(&prime.into(), sign * i64::from(power))));
    }
    let mut rest = Expr::from(i64::from(unit.signum()));
    for (factor, power) in found.factors {
        match factor.signs() {
            signs if signs.is_nonnegative() || exponent.is_whole() => powers.push(raised(&factor, power)),
            signs if signs.is_nonpositive() => {
                powers.push(raised(&factor.negate_terms(), power));
                rest = rest * Expr::from(-1).powi(power);
            }
            signs if signs.is_real() && power % 2 == 0 => powers.push(raised(&factor.abs(), power)),
            _ => rest = rest * factor.powi(power),
        }
    }
    Some(Expr::product(powers) * rest.pow(exponent))
}

/// A power of an integer is odd just if that integer is.
fn with_same_parity(exponent: &Expr) -> Option<Expr> {
    let lowered = |factor: &Expr| match factor.exponent().as_i64() {
        Some(1..) if factor.base().is_whole() => factor.base().clone(),
        _ => factor.clone(),
    };
    let exponent = Some(exponent.expand()).filter(Expr::is_whole)?;
    Some(Expr::sum(exponent.terms().iter().map(|term| Expr::product(term.factors().iter().map(lowered)))))
}

/// `base^(multiple*unit)`
struct Power {
    base: Expr,
    multiple: Rational,
}

/// A product in which powers with proportional exponents have one base.
pub fn joined(term: &Expr) -> Option<Expr> {
    term.factors().iter().find_map(read)?;
    let mut others = Vec::new();
    let mut groups: Vec<(Expr, Vec<Power>)> = Vec::new();
    for factor in term.factors() {
        let Some((base, exponent)) = read(factor) else {
            others.push(factor.clone());
            continue;
        };
        let mut exponent = exponent.distribute();
        if let Some(offset) = offset(base, &exponent) {
            others.push(base.powi(offset));
            exponent = exponent - offset;
        }
        let (multiple, unit) = as_multiple(&exponent);
        let power = Power { base: base.clone(), multiple };
        match groups.iter_mut().find(|group| group.0 == unit) {
            Some(group) => group.1.push(power),
            None => groups.push((unit, vec![power])),
        }
    }
    let joined = Expr::product(groups.into_iter().map(|(unit, powers)| with_one_base(powers, &unit)).chain(others));
    Some(smallest([with_number_in_exponent(&joined), joined, term.clone()]))
}

/// The small integer in the symbolic exponent of a number.
fn offset(base: &Expr, exponent: &Expr) -> Option<i64> {
    let offset = exponent.terms().iter().find_map(Expr::as_i64)?;
    (base.as_number().is_some_and(|base| !base.is_zero()) && offset.unsigned_abs() <= LARGEST_POWER).then_some(offset)
}

/// As a number times a formula that all its multiples share. Roots are alike only if their degrees are.
fn as_multiple(exponent: &Expr) -> (Rational, Expr) {
    let multiple = match exponent.as_number() {
        Some(number) => Rational::from(number.numer()),
        None => {
            let content = exponent.terms().iter().fold(Rational::ZERO, |all, term| all.gcd(&term.coefficient()));
            if exponent.looks_negative() { -content } else { content }
        }
    };
    let unit = exponent.scale_terms(&multiple.recip());
    (multiple, unit)
}

fn with_one_base(powers: Vec<Power>, unit: &Expr) -> Expr {
    let apart = |power: &Power| power.base.pow(&unit.scale_terms(&power.multiple));
    let common = powers.iter().fold(Rational::ZERO, |all, power| all.gcd(&power.multiple));
    let numerators_inside = Rational::new(Integer::ONE, common.denom());
    let with_exponent = |multiple: Rational| {
        let exponent = unit.scale_terms(&multiple);
        let (mut inside, mut outside): (Vec<_>, Vec<_>) =
            powers.iter().partition(|power| exponent.is_whole() || power.base.signs().is_nonnegative());
        if let Some(place) = outside.iter().position(|power| power.multiple == multiple) {
            inside.push(outside.remove(place));
        }
        let raised = |power: &&Power| {
            let times = (&power.multiple / &multiple).to_i64().filter(|times| times.unsigned_abs() <= LARGEST_POWER)?;
            Some(power.base.powi(times))
        };
        let base = Expr::product(inside.iter().map(raised).collect::<Option<Vec<_>>>()?);
        let base = if base.is_constant() { neat(&base) } else { smallest([shorten(&base), base.expand()]) };
        let is_grown = multiple.abs() != common;
        let is_modest =
            base.as_number().is_some_and(|own| own.numer().abs().max(own.denom()) <= LARGEST_NEW_BASE.into());
        (!is_grown || is_modest).then(|| base.pow(&exponent) * Expr::product(outside.into_iter().map(apart)))
    };
    let forms = [common.clone(), -&common, numerators_inside.clone(), -numerators_inside].map(with_exponent);
    let forms = forms.into_iter().flatten().filter(|form| !form.is_undefined());
    smallest([Expr::product(powers.iter().map(apart))].into_iter().chain(forms))
}

/// `8*2^n` is `2^(n + 3)`.
fn with_number_in_exponent(term: &Expr) -> Expr {
    let moved = |factor: &Expr| {
        let (base, exponent) = read(factor).filter(|(_, exponent)| !exponent.is_constant())?;
        let number = base.as_number().filter(|base| !base.is_zero() && !base.abs().is_one())?;
        let height = |value: &Rational| value.numer().abs() * value.denom();
        let mut steps = 0;
        for step in [1, -1] {
            let is_divisible = |steps: i64| {
                let left = term.coefficient() / number.pow(steps);
                height(&(&left / number.pow(step))) * height(number) == height(&left)
            };
            while is_divisible(steps) {
                budget::poll();
                steps += step;
            }
        }
        Some(term.split_factors(|own| own != factor).0 / base.powi(steps) * base.pow(&(exponent + steps)))
    };
    smallest(term.factors().iter().filter_map(moved).chain([term.clone()]))
}
