//! Bounds on a formula beside a singular point, as a power of the distance times an interval.

use crate::budget;
use crate::expr::{End, Expr, Function, Kind, Point, Signs, Span, Symbol, Trouble};
use crate::number::{Ball, Rational};

/// An exponential counts as a power no steeper than this.
const STEEPEST: i64 = 64;
const HIGHEST_ORDER: i64 = 4;

/// A ball that holds the integral of `f` for `t` from 0 to `width`, which is at most 1.
pub fn integral_from_zero(f: &Expr, t: &Symbol, width: &Rational, precision: u32) -> Option<Ball> {
    let near = Near { t, width, keeps_logarithms_flat: false };
    let (constant, varying) = f.split_factors(Expr::is_constant);
    let Growth { order, factor } = near.growth(&varying)?;
    let raised = Some(order + Rational::ONE).filter(Rational::is_positive)?;
    let area = point(width).power(&raised).times(&point(&raised.recip()));
    Some(factor.times(&area).to_ball(precision) * constant.enclose(&Point::new(precision))).filter(Ball::is_finite)
}

/// The value is real, and `t^order` times a member of `factor`.
struct Growth {
    order: Rational,
    factor: Span,
}

impl Growth {
    fn flat(factor: Span) -> Self {
        Self { order: Rational::ZERO, factor }
    }

    fn times(self, other: Self) -> Self {
        Self { order: self.order + other.order, factor: self.factor.times(&other.factor) }
    }

    fn may_vanish(&self) -> bool {
        self.factor.signs().allows(Signs::ZERO)
    }
}

fn point(value: &Rational) -> Span {
    Span::between(value.clone(), value.clone())
}

struct Near<'a> {
    t: &'a Symbol,
    width: &'a Rational,
    /// A small power bounds a logarithm from above only. Without it, there is a bound from below.
    keeps_logarithms_flat: bool,
}

impl Near<'_> {
    fn values(&self) -> Span {
        Span::between(Rational::ZERO, self.width.clone())
    }

    /// The interval for a lower order, or for a higher one if it may be unbounded.
    fn at_order(&self, growth: &Growth, order: &Rational) -> Span {
        let gap = &growth.order - order;
        if gap.is_zero() { growth.factor.clone() } else { growth.factor.times(&self.values().power(&gap)) }
    }

    fn range(&self, growth: &Growth) -> Span {
        self.at_order(growth, &Rational::ZERO)
    }

    fn growth(&self, f: &Expr) -> Option<Growth> {
        budget::tick();
        let is_met = |demand: &Expr| self.growth(demand).is_some_and(|own| own.factor.signs().is_nonnegative());
        Some(match f.kind() {
            _ if f.is_constant() => Growth::flat(f.is_real().then(|| f.span(&|_| Span::LINE))?),
            Kind::Symbol(_) => Growth { order: Rational::ONE, factor: point(&Rational::ONE) },
            Kind::Sum(terms) => {
                let sum = self.sum(terms)?;
                // Its first terms may cancel.
                let expanded =
                    || self.growth(&Some(f.expand()).filter(|expanded| expanded != f)?).filter(|own| !own.may_vanish());
                sum.may_vanish().then(|| self.by_taylor(f).or_else(expanded)).flatten().unwrap_or(sum)
            }
            Kind::Product(factors) => {
                let (exponentials, others): (Vec<_>, Vec<_>) =
                    factors.iter().partition(|own| own.exponent().as_number().is_none());
                let exponent = Expr::sum(exponentials.iter().map(|own| own.exponent() * own.base().log()));
                others.iter().try_fold(self.exponential(&exponent)?, |all, own| Some(all.times(self.growth(own)?)))?
            }
            _ if !f.real_where().iter().all(|demand| demand.signs().is_nonnegative() || is_met(demand)) => return None,
            Kind::Power(base, exponent) => match exponent.as_number() {
                Some(power) => {
                    let own = self.growth(base)?;
                    match own.may_vanish() && power.is_negative() {
                        true => Growth::flat(f.span(&|_| self.values())),
                        false => Growth { order: own.order * power, factor: own.factor.power(power) },
                    }
                }
                None => self.exponential(&(exponent * base.log()))?,
            },
            Kind::Call(function, all) if all.len() == 1 => self.call(*function, &all[0])?,
            _ => return None,
        })
    }

    fn sum(&self, terms: &[Expr]) -> Option<Growth> {
        let all: Vec<Growth> = terms.iter().map(|term| self.growth(term)).collect::<Option<_>>()?;
        let order = all.iter().map(|own| own.order.clone()).min()?;
        let factor = all.iter().map(|own| self.at_order(own, &order)).reduce(|a, b| a.plus(&b))?;
        Some(Growth { order, factor })
    }

    fn exponential(&self, exponent: &Expr) -> Option<Growth> {
        let flat = Self { keeps_logarithms_flat: true, ..*self };
        let own = self.growth(exponent)?;
        let other = own.may_vanish().then(|| flat.growth(exponent)).flatten().filter(|other| !other.may_vanish());
        Some(self.exponential_of(&other.unwrap_or(own)))
    }

    /// `exp(-c/t^a)/t^n` rises with `t` as long as `n` is at most `a*c/t^a`.
    fn exponential_of(&self, exponent: &Growth) -> Growth {
        let range = self.range(exponent);
        let (nearest, is_small) = if range.signs().is_negative() { (&range.high, true) } else { (&range.low, false) };
        let (End::At(nearest), true) = (nearest, exponent.order.is_negative() && !exponent.may_vanish()) else {
            return Growth::flat(range.exp());
        };
        let steepness = Rational::from((nearest * &exponent.order).abs().floor()).min(STEEPEST.into());
        let order = if is_small { steepness } else { -steepness };
        let scale = if order.is_zero() { point(&Rational::ONE) } else { point(self.width).power(&-&order) };
        Growth { factor: range.exp().times(&scale), order }
    }

    fn call(&self, function: Function, u: &Expr) -> Option<Growth> {
        let own = self.growth(u)?;
        if function == Function::Log && !self.keeps_logarithms_flat && !own.order.is_zero() && !own.may_vanish() {
            // `t^(1/16)*log(t)` is never below -16/e.
            let order = Rational::ratio(-1, 16);
            let of_power = Span::between((-6).into(), Rational::ZERO).times(&point(&own.order));
            let of_factor = self.at_order(&Growth::flat(own.factor.call(Function::Log)), &order);
            return Some(Growth { order, factor: of_power.plus(&of_factor) });
        }
        if function.is_hyperbolic() && function.bound().is_none() && own.order.is_negative() {
            return self.growth(&function.definition(u)?);
        }
        self.by_taylor(&function.of(u)).or_else(|| Some(Growth::flat(self.range(&own).call(function))))
    }

    /// At a zero of order `k`, a smooth `f` is `t^k/k!` times a value of its `k`th derivative.
    fn by_taylor(&self, f: &Expr) -> Option<Growth> {
        let may_jump = |part: &Expr| {
            !part.is_analytic_operation() || part.singularities().iter().any(|own| own.trouble == Trouble::Jump)
        };
        let (mut scaled, mut order) = (Some(f).filter(|f| !f.any(&mut { may_jump }))?.clone(), 0);
        while order < HIGHEST_ORDER && scaled.subs(self.t, &Expr::zero()).is_zero() {
            order += 1;
            scaled = scaled.diff(self.t) / order;
        }
        let factor = (order > 0).then(|| scaled.span(&|_| self.values()))?;
        factor.low.finite().and(factor.high.finite()).is_some().then(|| Growth { order: order.into(), factor })
    }
}
