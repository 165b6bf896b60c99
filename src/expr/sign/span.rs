//! Interval arithmetic on the real line with its two infinities, which balls cannot reach.

use std::cmp::Ordering;

use super::{Assumptions, Signs, linear};
use crate::budget;
use crate::expr::{Constant, Domain, Expr, Function, Kind, Point, Symbol};
use crate::number::{Ball, Rational};

const PRECISION: u32 = 96;
/// An end with more bits than this is rounded outwards.
const MOST_BITS: u64 = 512;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum End {
    Below,
    At(Rational),
    Above,
}

impl End {
    const ZERO: Self = Self::At(Rational::ZERO);

    pub fn finite(&self) -> Option<&Rational> {
        if let Self::At(value) = self { Some(value) } else { None }
    }

    fn signum(&self) -> i32 {
        self.cmp(&Self::ZERO) as i32
    }

    /// An infinite end is never reached, so zero times it is zero.
    fn times(&self, other: &Self) -> Self {
        match (self, other, self.signum() * other.signum()) {
            (Self::At(a), Self::At(b), _) => Self::At(a * b),
            (.., 0) => Self::ZERO,
            (.., 1) => Self::Above,
            _ => Self::Below,
        }
    }

    fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::At(a), Self::At(b)) => Self::At(a + b),
            (Self::At(_), infinite) | (infinite, _) => infinite.clone(),
        }
    }
}

/// A closed interval.
#[derive(Clone, Debug)]
pub struct Span {
    pub low: End,
    pub high: End,
}

impl Span {
    pub const LINE: Self = Self { low: End::Below, high: End::Above };
    const RIGHT: Self = Self { low: End::ZERO, high: End::Above };
    const LEFT: Self = Self { low: End::Below, high: End::ZERO };

    pub fn between(low: Rational, high: Rational) -> Self {
        Self { low: End::At(low), high: End::At(high) }
    }

    fn of_ends(low: Option<Rational>, high: Option<Rational>) -> Self {
        Self { low: low.map_or(End::Below, End::At), high: high.map_or(End::Above, End::At) }
    }

    pub fn of_ball(ball: &Ball) -> Self {
        let [low, high] = ball.real_ends();
        Self::of_ends(low, high)
    }

    pub fn to_ball(&self, precision: u32) -> Ball {
        let ends = self.low.finite().zip(self.high.finite());
        ends.map_or_else(Ball::indeterminate, |(low, high)| Ball::between(low, high, precision))
    }

    /// As far as linear arithmetic bounds it.
    pub fn of_symbol(symbol: &Symbol) -> Self {
        let linear::Bounds { low, high } = linear::bounds(&symbol.into());
        let assumed = Self::of_ends(low.map(|bound| bound.value), high.map(|bound| bound.value));
        if Assumptions::domain(symbol) == Domain::Positive { assumed.meet(&Self::RIGHT) } else { assumed }
    }

    pub fn signs(&self) -> Signs {
        Signs::NEGATIVE.when(self.low < End::ZERO)
            | Signs::ZERO.when(self.low <= End::ZERO && End::ZERO <= self.high)
            | Signs::POSITIVE.when(self.high > End::ZERO)
    }

    pub fn hull(&self, other: &Self) -> Self {
        Self { low: (&self.low).min(&other.low).clone(), high: (&self.high).max(&other.high).clone() }
    }

    /// Of two that have nothing in common, any interval is true; this is one point.
    fn meet(&self, other: &Self) -> Self {
        let (low, high) = ((&self.low).max(&other.low).clone(), (&self.high).min(&other.high).clone());
        Self { low: low.min(high.clone()), high }
    }

    fn rounded(self) -> Self {
        let round = |end: End, side: usize| match end.finite() {
            Some(value) if value.numer().bits() + value.denom().bits() > MOST_BITS => {
                let span = Self::of_ball(&Ball::from_rational(value, PRECISION));
                if side == 0 { span.low } else { span.high }
            }
            _ => end,
        };
        Self { low: round(self.low, 0), high: round(self.high, 1) }
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self { low: self.low.plus(&other.low), high: self.high.plus(&other.high) }.rounded()
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut corners = [&self.low, &self.high].map(|a| [a.times(&other.low), a.times(&other.high)]).concat();
        corners.sort();
        Self { high: corners.swap_remove(3), low: corners.swap_remove(0) }.rounded()
    }

    /// The parts on each side of zero, with their signs.
    fn halves(&self) -> impl Iterator<Item = (i64, Self)> {
        let has_left = self.low < End::ZERO;
        let has_right = self.high > End::ZERO || !has_left;
        [(-1, Self::LEFT, has_left), (1, Self::RIGHT, has_right)]
            .into_iter()
            .filter_map(|(sign, half, is_met)| is_met.then(|| (sign, self.meet(&half))))
    }

    /// The image under a function that is monotone inside, and continuous at each end where `value` is defined.
    fn monotone(&self, is_rising: bool, value: impl Fn(&Expr) -> Expr) -> Self {
        let at = |end: &End| match end {
            End::At(number) => value(&number.clone().into()),
            infinite => value(&(Expr::infinity() * i64::from(infinite.signum()))),
        };
        let [least, greatest] = if is_rising { [&self.low, &self.high] } else { [&self.high, &self.low] };
        Self { low: at(least).span(&|_| Self::LINE).low, high: at(greatest).span(&|_| Self::LINE).high }
    }

    pub fn power(&self, exponent: &Rational) -> Self {
        let on_half = |(sign, half): (i64, Self)| {
            let sign = |power: i64| Self::between(sign.pow(power as u32).into(), sign.pow(power as u32).into());
            let size = half.times(&sign(1));
            let at = |end: &End| match end {
                End::At(base) if base.is_one() || (base.is_zero() && exponent.is_positive()) => {
                    Self::between(base.clone(), base.clone())
                }
                End::At(base) if let Some(whole @ -8..=8) = exponent.to_i64().filter(|_| !base.is_zero()) => {
                    Self::between(base.pow(whole), base.pow(whole))
                }
                End::At(base) => {
                    Self::of_ball(&Ball::from_rational(base, PRECISION).pow(&Ball::from_rational(exponent, PRECISION)))
                }
                _ => Self::RIGHT,
            };
            let [least, greatest] = if exponent.is_positive() { [size.low, size.high] } else { [size.high, size.low] };
            let raised = Self { low: at(&least).low.max(End::ZERO), high: at(&greatest).high };
            raised.times(&sign(i64::from(!exponent.numer().is_even())))
        };
        let base = if exponent.is_integer() { self.clone() } else { self.meet(&Self::RIGHT) };
        base.halves().map(on_half).reduce(|a, b| a.hull(&b)).unwrap_or(Self::LINE)
    }

    pub fn exp(&self) -> Self {
        self.monotone(true, Expr::exp).meet(&Self::RIGHT)
    }

    pub fn call(&self, function: Function) -> Self {
        let u = Expr::from(Symbol::dummy("u", Domain::Real));
        let arguments = std::slice::from_ref(&u);
        let is_on_the_right = function.real_where(arguments).contains(&u);
        let on_half = |(sign, half): (i64, Self)| {
            let singularities = function.singularities(arguments);
            let is_smooth = singularities.iter().all(|own| {
                own.formula == u
                    || own.is_avoided()
                    || own.formula.is_real() && !own.formula.span(&|_| half.clone()).signs().allows(Signs::ZERO)
            });
            // At a jump the value says nothing of those beside it.
            let may_jump = singularities.iter().any(|own| own.trouble == crate::expr::Trouble::Jump);
            match trend(function, sign).filter(|_| is_smooth && !may_jump) {
                Some(trend) => half.monotone(trend.is_ge(), |end| function.of(end)),
                None => Self::of_ball(&function.enclose(&[half.to_ball(PRECISION)])),
            }
        };
        let argument = if is_on_the_right { self.meet(&Self::RIGHT) } else { self.clone() };
        let image = argument.halves().map(on_half).reduce(|a, b| a.hull(&b)).unwrap_or(Self::LINE);
        let bound = function.bound().map_or(Self::LINE, |bound| {
            let size = bound.span(&|_| Self::LINE);
            size.times(&Self::between(-Rational::ONE, Rational::ONE))
        });
        let signs = if function.is_special() { Signs::REAL } else { function.real_signs(arguments, self.signs()) };
        let side = if signs.is_nonnegative() {
            Self::RIGHT
        } else if signs.is_nonpositive() {
            Self::LEFT
        } else {
            Self::LINE
        };
        image.meet(&bound).meet(&side)
    }
}

/// The sign of the derivative on one half of the line, if the form of the derivative shows it.
fn trend(function: Function, side: i64) -> Option<Ordering> {
    let u = Expr::from(Symbol::dummy("u", Domain::Positive)) * side;
    match function.partial(&[u], 0).signs() {
        signs if signs.is_nonnegative() => Some(Ordering::Greater),
        signs => signs.is_nonpositive().then_some(Ordering::Less),
    }
}

impl Expr {
    /// An interval that holds the values at all points where every part is real and defined, and
    /// each symbol is in the interval that `of_symbol` gives it.
    pub fn span(&self, of_symbol: &dyn Fn(&Symbol) -> Span) -> Span {
        budget::tick();
        let operands = || self.operands().map(|operand| operand.span(of_symbol));
        match self.kind() {
            Kind::Number(number) => Span::between(number.clone(), number.clone()),
            Kind::Symbol(symbol) => of_symbol(symbol),
            _ if self.has_infinity() || self.is_undefined() => Span::LINE,
            _ if self.is_constant() => Span::of_ball(&self.enclose(&Point::new(PRECISION))),
            Kind::Sum(_) => operands().reduce(|a, b| a.plus(&b)).unwrap_or(Span::LINE),
            Kind::Product(_) => operands().reduce(|a, b| a.times(&b)).unwrap_or(Span::LINE),
            Kind::Power(base, exponent) if base.is(Constant::E) => exponent.span(of_symbol).exp(),
            Kind::Power(base, exponent) => match exponent.as_number() {
                Some(number) => base.span(of_symbol).power(number),
                None if exponent.is_whole() && !base.signs().is_nonnegative() => Span::LINE,
                None => base.span(of_symbol).call(Function::Log).times(&exponent.span(of_symbol)).exp(),
            },
            Kind::Call(function, u) if u.len() == 1 => u[0].span(of_symbol).call(*function),
            Kind::Call(function, all) => match function.cases(all) {
                Some(cases) => cases.span(of_symbol),
                None => {
                    Span::of_ball(&function.enclose(&operands().map(|own| own.to_ball(PRECISION)).collect::<Vec<_>>()))
                }
            },
            Kind::Piecewise(operands) => operands
                .iter()
                .step_by(2)
                .map(|value| value.span(of_symbol))
                .reduce(|a, b| a.hull(&b))
                .unwrap_or(Span::LINE),
            _ => Span::LINE,
        }
    }

    /// Whether each part of this formula is known to be real, so that [`Self::span`] holds all its values.
    pub fn is_real_throughout(&self) -> bool {
        !self.any(&mut |part| !matches!(part.kind(), Kind::Condition(..)) && !part.is_real())
    }
}
