//! Products, quotients and powers of streams.

use std::cell::{Cell, RefCell};

use super::convolution::Convolution;
use super::{Rule, Stream};
use crate::budget;
use crate::expr::Expr;
use crate::number::{Integer, Rational};
use crate::series::coefficient::{self, dot, tidy};
use crate::series::fraction::Fraction;
use crate::series::stall::{Flow, Stall};

/// From this many new coefficients on, one whole product beats the relaxed one.
const FEWEST_AT_ONCE: usize = 64;
/// Up to this length, the power of a polynomial is found by its linear recurrence.
const LONGEST_RECURRENCE: usize = 64;

pub struct Product {
    pub factors: [Stream; 2],
    /// The leading zeros found so far in each factor.
    zeros: [Cell<usize>; 2],
    convolution: RefCell<Convolution>,
}

pub struct Quotient {
    pub dividend: Stream,
    pub divisor: Stream,
    convolution: RefCell<Convolution>,
}

/// Coefficient `n` of a product, term by term.
fn schoolbook([a, b]: [&[Expr]; 2], n: usize) -> Expr {
    let indices = (n + 1).saturating_sub(b.len())..a.len().min(n + 1);
    dot(indices.map(|i| (&a[i], &b[n - i])))
}

impl Product {
    /// Counts leading zeros until both factors have a nonzero term, or the zeros cover `count`.
    /// Zeros in one factor excuse the other from a coefficient that it cannot give.
    fn skip_zeros(&self, count: usize) -> Flow<[usize; 2]> {
        let zeros = || self.zeros.each_ref().map(Cell::get);
        let mut stalled = Ok(());
        for (factor, found) in self.factors.iter().zip(&self.zeros) {
            while zeros().iter().sum::<usize>() < count {
                budget::tick();
                let index = found.get();
                match factor.get(index) {
                    Ok(value) if value.is_zero() => found.set(found.get().max(index + 1)),
                    Ok(_) => break,
                    Err(stall @ Stall::Failed(_)) => return Err(stall),
                    Err(stall) => {
                        stalled = Err(stall);
                        break;
                    }
                }
            }
        }
        if zeros().iter().sum::<usize>() < count {
            stalled?;
        }
        Ok(zeros())
    }

    pub(super) fn extend(&self, product: &Stream, count: usize) -> Flow<()> {
        let [zeros_a, zeros_b] = self.skip_zeros(count)?;
        let shift = zeros_a + zeros_b;
        product.fill(count.min(shift), |_| Expr::zero())?;
        if count <= shift {
            return Ok(());
        }
        let [a, b] = &self.factors;
        a.force(count - zeros_b)?;
        b.force(count - zeros_a)?;
        let (a, b, first) = (a.known(), b.known(), product.count());
        let factors = [&a[zeros_a..], &b[zeros_b..]];
        let mut convolution = self.convolution.borrow_mut();
        if count >= 2 * first + FEWEST_AT_ONCE
            && a.len().min(b.len()) >= FEWEST_AT_ONCE
            && let Some(mut all) = convolution.at_once(factors, first - shift, count - shift)
        {
            return product.fill(count, |n| std::mem::replace(&mut all[n - first], Fraction::ZERO).reduced().into());
        }
        product.fill(count, |n| match convolution.coefficient(factors, n - shift) {
            Some(fraction) => fraction.reduced().into(),
            None => schoolbook(factors, n - shift),
        })
    }
}

impl Quotient {
    /// `q[n] = (a[n] - b[1]*q[n - 1] - ... - b[n]*q[0]) / b[0]`, a relaxed product with itself.
    pub(super) fn extend(&self, quotient: &Stream, count: usize) -> Flow<()> {
        let (a, b) = (&self.dividend, &self.divisor);
        a.force(count)?;
        let shift = a.known().iter().take(count).position(|c| !c.is_zero()).unwrap_or(count);
        quotient.fill(shift, |_| Expr::zero())?;
        b.force(count - shift)?;
        let inverse = tidy(b.at(0).recip());
        let mut convolution = self.convolution.borrow_mut();
        quotient.fill(count, |n| {
            let (own, divisor, known) = (a.at(n), b.known(), quotient.known());
            let Some(index) = (n - shift).checked_sub(1) else {
                return coefficient::multiply(&own, &inverse);
            };
            let factors = [&divisor[1..], &known[shift..]];
            match (own.as_number().zip(inverse.as_number()), convolution.coefficient(factors, index)) {
                (Some((own, inverse)), Some(sum)) => sum.plus(Fraction::from(&-own)).times(&-inverse).reduced().into(),
                _ => tidy((own - schoolbook(factors, index)) * &inverse),
            }
        })
    }
}

impl Stream {
    pub fn multiply(&self, other: &Self) -> Self {
        for (a, b) in [(self, other), (other, self)] {
            match a.length() {
                Some(0) => return a.clone(),
                Some(1) if a.is_explicit() => return b.scale(&a.at(0)),
                _ => {}
            }
        }
        let length = self.length().zip(other.length()).and_then(|(a, b)| a.checked_add(b - 1));
        let product = Product {
            factors: [self.clone(), other.clone()],
            zeros: Default::default(),
            convolution: RefCell::default(),
        };
        Self::new(Rule::Product(Box::new(product)), length)
    }

    /// The constant term of `divisor` must not be zero.
    pub fn divide(&self, divisor: &Self) -> Self {
        if divisor.length() == Some(1) && divisor.is_explicit() {
            return self.scale(&tidy(divisor.at(0).recip()));
        }
        let quotient = Quotient { dividend: self.clone(), divisor: divisor.clone(), convolution: RefCell::default() };
        Self::new(Rule::Quotient(Box::new(quotient)), self.length().filter(|length| *length == 0))
    }

    /// By repeated squaring, which needs to know nothing of the first term.
    pub fn natural_power(&self, exponent: &Integer) -> Self {
        (0..exponent.bits()).rev().fold(Self::constant(Expr::one()), |power, bit| {
            budget::tick();
            let square = power.multiply(&power);
            if exponent.bit(bit) { square.multiply(self) } else { square }
        })
    }

    /// Any power of a stream whose constant term is 1. It solves `f*g' = exponent*f'*g`.
    pub fn power(&self, exponent: &Expr) -> Self {
        let one = Self::constant(Expr::one());
        if self.length().is_some_and(|length| length <= LONGEST_RECURRENCE) {
            return Self::new(Rule::Power(self.clone(), exponent.clone()), None);
        }
        let rate = self.derivative().divide(self).scale(exponent);
        Self::fixed_point(|power| one.add(&power.multiply(&rate).integral()))
    }

    /// J. C. P. Miller's recurrence. Knuth, The Art of Computer Programming, section 4.7.
    pub(super) fn extend_power(&self, base: &Self, exponent: &Expr, count: usize) -> Flow<()> {
        base.force(count)?;
        self.fill(1, |_| Expr::one())?;
        let raised = exponent + 1;
        self.fill(count, |n| {
            let weight = |(k, c): (usize, &Expr)| ((&raised * Expr::from(Rational::ratio(k as i64, n as i64))) - 1) * c;
            let weights: Vec<Expr> = base.known().iter().enumerate().skip(1).take(n).map(weight).collect();
            dot(weights.iter().zip(self.known().iter().rev()))
        })
    }
}
