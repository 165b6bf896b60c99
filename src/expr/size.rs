//! The size of a formula: the number of names, numbers and operations that a reader sees.

use super::{Constant, Expr, Function, Kind};
use crate::number::Rational;

impl Expr {
    pub fn size(&self) -> usize {
        if self.0.size.get() == 0 {
            self.0.size.set(u32::try_from(self.count_size()).unwrap_or(u32::MAX));
        }
        self.0.size.get() as usize
    }

    fn count_size(&self) -> usize {
        crate::budget::tick();
        match self.kind() {
            Kind::Number(number) => digits(number) + if number.is_integer() { 1 } else { 3 },
            Kind::Product(_) | Kind::Power(..) => {
                let number = self.coefficient();
                let factors = self.symbolic_factors();
                let has_numerator = !number.numer().abs().is_one() || factors.iter().all(is_below);
                let written = usize::from(has_numerator) + usize::from(!number.is_integer());
                usize::from(written + factors.len() > 1)
                    + written
                    + digits(&number)
                    + factors.iter().map(factor_size).sum::<usize>()
            }
            // These stand for long products, and weigh more than a few factors of one.
            Kind::Call(Function::Gamma | Function::Binomial, all) => 2 + all.iter().map(Self::size).sum::<usize>(),
            _ => 1 + self.operands().map(Self::size).sum::<usize>(),
        }
    }
}

/// Long numbers weigh more.
fn digits(number: &Rational) -> usize {
    ((number.numer().bits() + number.denom().bits()) / 24) as usize
}

fn is_below(factor: &Expr) -> bool {
    !factor.base().is(Constant::E) && factor.exponent().as_number().is_some_and(Rational::is_negative)
}

fn factor_size(factor: &Expr) -> usize {
    match factor.kind() {
        Kind::Power(base, exponent) if base.is(Constant::E) => 1 + exponent.size(),
        Kind::Power(base, exponent) => match exponent.as_number().map(Rational::abs) {
            Some(power) if power.is_one() => base.size(),
            Some(power) if power == Rational::ratio(1, 2) => 1 + base.size(),
            _ => 1 + base.size() + exponent.size(),
        },
        _ => factor.size(),
    }
}
