//! Canonical products: flat, with powers of one base collected.

use super::{Constant, Expr, Kind, Operands, first_undefined, order, surd};
use crate::budget;
use crate::number::Rational;

impl Expr {
    pub fn product(operands: impl IntoIterator<Item = Self>) -> Self {
        Self::product_of(&mut operands.into_iter())
    }

    fn product_of(operands: &mut dyn Iterator<Item = Self>) -> Self {
        let mut number = Rational::ONE;
        let mut operands = operands.filter(|operand| !operand.is_one());
        let (first, second) = match (operands.next(), operands.next()) {
            (Some(first), Some(second)) => (first, second),
            (only, _) => return only.unwrap_or_else(Self::one),
        };
        let mut factors = Operands::new();
        let mut symbolic_operands = 0;
        for operand in [first, second].into_iter().chain(operands) {
            budget::tick();
            if let Some(own) = operand.factors()[0].as_number() {
                number *= own;
            }
            symbolic_operands += usize::from(operand.as_number().is_none());
            factors.extend(operand.symbolic_factors().iter().cloned());
        }
        if let Some(undefined) = first_undefined(&factors) {
            return undefined;
        }
        if factors.iter().any(|factor| factor.is(Constant::Infinity)) {
            return infinite_product(&number, &factors);
        }
        match symbolic_operands {
            _ if number.is_zero() => Self::zero(),
            0 | 1 => Self::with_number(number, factors),
            _ => collect_powers(number, factors),
        }
    }

    pub(super) fn from_canonical_factors(number: Rational, factors: impl IntoIterator<Item = Self>) -> Self {
        if number.is_zero() {
            return Self::zero();
        }
        Self::with_number(number, factors.into_iter().collect())
    }

    fn with_number(number: Rational, mut factors: Operands) -> Self {
        if !number.is_one() {
            factors.insert(0, number.into());
        }
        Self::raw_product(factors)
    }

    fn raw_product(mut factors: Operands) -> Self {
        match factors.len() {
            0 | 1 => factors.pop().unwrap_or_else(Self::one),
            _ => Self::raw(Kind::Product(factors)),
        }
    }

    /// The product of the factors that pass `test`, and that of the others.
    pub fn split_factors(&self, mut test: impl FnMut(&Self) -> bool) -> (Self, Self) {
        self.factors_apart(&mut test)
    }

    fn factors_apart(&self, test: &mut dyn FnMut(&Self) -> bool) -> (Self, Self) {
        let (passing, others): (Operands, Operands) = self.factors().iter().cloned().partition(|f| test(f));
        match () {
            () if others.is_empty() => (self.clone(), Self::one()),
            () if passing.is_empty() => (Self::one(), self.clone()),
            // Factors that were in order and apart still are.
            () => (Self::raw_product(passing), Self::raw_product(others)),
        }
    }
}

fn collect_powers(mut number: Rational, mut factors: Operands) -> Expr {
    if factors.iter().filter(|factor| surd::is_surd(factor)).count() > 1 {
        let (surds, others): (Operands, Operands) = factors.into_iter().partition(surd::is_surd);
        let merged = surd::multiply(&surds);
        number *= merged.coefficient();
        factors = others;
        factors.extend(merged.symbolic_factors().iter().cloned());
    }
    factors.sort_by(|a, b| order::bases(a.base(), b.base()));
    if factors.windows(2).all(|pair| pair[0].base() != pair[1].base()) {
        return Expr::with_number(number, factors);
    }
    // A merged power may turn into a number, a product or a power of another base.
    let merged = factors.chunk_by(|a, b| a.base() == b.base()).map(|like| match like {
        [only] => only.clone(),
        _ => like[0].base().pow(&Expr::sum(like.iter().map(|factor| factor.exponent().distribute()))),
    });
    Expr::product(merged.chain([number.into()]).collect::<Operands>())
}

/// Infinity keeps only the direction of the other factors.
fn infinite_product(number: &Rational, factors: &[Expr]) -> Expr {
    let finite = Expr::product(factors.iter().filter(|f| !f.is(Constant::Infinity)).cloned().collect::<Vec<_>>());
    let mut direction = number.signum() * finite.coefficient().signum();
    if direction == 0 {
        return Expr::undefined("0*oo is not defined");
    }
    let mut kept = vec![Expr::infinity()];
    for factor in finite.symbolic_factors() {
        let signs = factor.signs();
        if signs.is_negative() {
            direction = -direction;
        } else if !signs.is_positive() {
            kept.push(factor.clone());
        }
    }
    kept.sort_by(|a, b| order::bases(a.base(), b.base()));
    Expr::from_canonical_factors(direction.into(), kept)
}
