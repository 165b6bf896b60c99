//! Rewrites a formula so that only `exp` grows fast, and every other function is met where it has
//! a series.

use super::gruntz::Gruntz;
use crate::analysis::Region;
use crate::budget;
use crate::expr::Function::{self, *};
use crate::expr::{Constant, Expr, Kind, Signs};
use crate::series::expansion::regular::Varied;
use crate::series::expansion::{asymptotic, by_gammas};
use crate::series::stall::{Flow, Stall};

/// All large values of the variable.
impl Region for &Gruntz {
    fn signs(&mut self, f: &Expr) -> Signs {
        self.check_uniformity(f).and_then(|()| self.sign(f)).map_or(Signs::REAL, Signs::from)
    }
}

impl Gruntz {
    pub(super) fn moves(&self, f: &Expr) -> bool {
        f.contains(&self.x) || self.oscillates(f)
    }

    pub(super) fn prepare(&self, f: &Expr) -> Flow<Expr> {
        budget::tick();
        if !self.moves(f) {
            return Ok(f.clone());
        }
        if f.bound_symbol().is_some() {
            return Err(Stall::math("no expansion is known for an unevaluated integral, sum or root"));
        }
        // A case that is not taken may have no limit.
        let is_due = |operand: &Expr| !f.is_piecewise() || matches!(operand.kind(), Kind::Condition(..));
        let prepared = |operand: &Expr| if is_due(operand) { self.prepare(operand) } else { Ok(operand.clone()) };
        let mut operands = f.operands().map(prepared).collect::<Flow<Vec<_>>>()?.into_iter();
        let inner = f.map_operands(|own| operands.next().unwrap_or_else(|| own.clone())).defined()?;
        match inner.kind() {
            // Simplification has made something else of it, which may need work of its own.
            _ if !is_same_operation(f, &inner) => self.prepare(&inner),
            Kind::Power(base, exponent) if base.is(Constant::E) => self.exponential(exponent),
            Kind::Power(base, exponent) if self.moves(exponent) => self.general_power(base, exponent),
            Kind::Call(..) if let Some(form) = by_gammas(&inner) => self.prepare(&form),
            Kind::Piecewise(_) => self.last_case(&inner),
            Kind::Call(function, arguments) if !function.is_analytic() && arguments.len() > 1 => self.last_case(&inner),
            Kind::Call(function, arguments) => Ok(self.call(*function, arguments)?.unwrap_or(inner)),
            Kind::Abstract(head, arguments) => {
                for argument in arguments {
                    if self.checked_infinite_sign(argument)?.is_some() {
                        return Err(Stall::math(format!("nothing is known of `{}` at infinity", head.name)));
                    }
                }
                Ok(inner)
            }
            _ => Ok(inner),
        }
    }

    fn last_case(mut self: &Self, f: &Expr) -> Flow<Expr> {
        let case = self.case_of(f).ok_or_else(|| Stall::math("could not decide which case holds there"))?;
        self.prepare(&case.defined()?)
    }

    pub(super) fn checked_infinite_sign(&self, f: &Expr) -> Flow<Option<i64>> {
        self.check_uniformity(f)?;
        self.infinite_sign(f)
    }

    fn general_power(&self, base: &Expr, exponent: &Expr) -> Flow<Expr> {
        let logarithm = match self.sign(base) {
            Ok(sign) if sign.is_eq() => {
                return Ok(Expr::zero().pow(&(self.sign(exponent)? as i64).into()).defined()?);
            }
            Ok(sign) if sign.is_lt() && self.ends_real(base) => base.negate_terms().log() + Expr::pi() * Expr::i(),
            _ => base.log(),
        };
        self.exponential(&(exponent * logarithm))
    }

    /// An exponent whose imaginary part is unbounded makes a rotation.
    fn exponential(&self, exponent: &Expr) -> Flow<Expr> {
        let turns = |term: &Expr| term.factors().iter().any(|factor| factor.is(Constant::I));
        let opened = if exponent.has_constant(Constant::I) { exponent.expand() } else { exponent.clone() };
        let (imaginary, rest): (Vec<Expr>, Vec<Expr>) = opened.terms().iter().cloned().partition(turns);
        let (angle, rest) = ((Expr::sum(imaginary) / Expr::i()).expand(), Expr::sum(rest));
        // Parameters are given the benefit of the doubt, as in `a^x`.
        let may_turn = |part: &Expr| part.symbols() == [self.x.clone()] && !self.ends_real(part);
        for part in [&rest, &angle] {
            if may_turn(part) && self.infinite_sign(part)?.is_some() {
                return Err(Stall::math("an unbounded exponent may not be real"));
            }
        }
        if self.ends_real(&angle) && self.checked_infinite_sign(&angle)?.is_some() {
            let [cosine, sine] = self.waves(&angle)?;
            return Ok(rest.exp() * (cosine + Expr::i() * sine));
        }
        Ok(exponent.exp())
    }

    /// Whether `f` is real for all large `x`.
    pub(super) fn ends_real(mut self: &Self, f: &Expr) -> bool {
        self.is_real(f)
    }

    /// `None` if the call can stay.
    fn call(&self, function: Function, arguments: &[Expr]) -> Flow<Option<Expr>> {
        let (u, orders) = arguments.split_last().expect("every function has an argument");
        let unknown = || Stall::math(format!("no expansion is known for this use of `{}`", function.name()));
        if orders.iter().any(|order| self.moves(order)) {
            return self.with_moving_parameter(function, arguments);
        }
        let has_no_trend = || self.checked_infinite_sign(u).is_err() && self.ends_real(u);
        if let Some(height) = function.bound().filter(|_| function.real_where(arguments).is_empty() && has_no_trend()) {
            return Ok(Some(height * self.bounded(function.of(u))));
        }
        if (!function.is_analytic() && function != Floor) || function == Log || function.is_inverse() {
            return Ok(None);
        }
        let by_definition = || self.prepare(&function.definition(u).ok_or_else(unknown)?).map(Some);
        let is_complex = u.has_constant(Constant::I);
        if is_complex && (function.is_circular() || function.is_hyperbolic()) {
            return by_definition();
        }
        let Some(sign) = self.checked_infinite_sign(u)? else {
            // `li(u)` is `Ei(log(u))`, whose argument is unbounded at 0.
            return if function == Li { by_definition() } else { Ok(None) };
        };
        // The other forms hold only on the real axis, however near it the argument runs.
        let holds_off_axis = function.is_hyperbolic() || asymptotic::holds_off_axis(function);
        if !holds_off_axis && !self.ends_real(u) {
            return Err(Stall::math(format!("the argument of `{}` may not be real", function.name())));
        }
        match function {
            Floor => Ok(Some(u - self.fractional_part(u))),
            _ if function.is_hyperbolic() => by_definition(),
            _ if function.is_circular() => {
                let [cosine, sine] = self.waves(u)?;
                Ok(Some(match function {
                    Sin => sine,
                    Cos => cosine,
                    Tan => sine / cosine,
                    Cot => cosine / sine,
                    Sec => cosine.recip(),
                    _ => sine.recip(),
                }))
            }
            _ => {
                let form = asymptotic::at_infinity(function, arguments, sign)
                    .or_else(|| asymptotic::first_terms_at_infinity(function, u, sign));
                self.prepare(&form.ok_or_else(unknown)?).map(Some)
            }
        }
    }

    /// An argument other than the last moves. Several could move at different rates, which is harmless only
    /// where the function is analytic in them all.
    fn with_moving_parameter(&self, function: Function, arguments: &[Expr]) -> Flow<Option<Expr>> {
        let call =
            Varied::new(function, arguments, &mut |own| self.moves(own).then(|| self.checked_limit(own)).transpose())?;
        if let (LambertBranch, [u, branch]) = (function, arguments)
            && branch.as_i64() == Some(-1)
            && call.centers[0].1.is_zero()
            && self.ends_real(u)
            && self.sign(u)?.is_lt()
        {
            return self.prepare(&asymptotic::lambert(&u.negate_terms().log(), -1)).map(Some);
        }
        let is_unsettled = |(_, center): &(Expr, Expr)| center.has_infinity() || self.oscillates(center);
        if call.centers.iter().any(is_unsettled)
            || (call.centers.len() > 1 && call.is_singular(&|f| self.is_zero(f))?)
        {
            return Err(call.unknown());
        }
        Ok(None)
    }
}

fn is_same_operation(a: &Expr, b: &Expr) -> bool {
    match (a.kind(), b.kind()) {
        (Kind::Call(a, _), Kind::Call(b, _)) => a == b,
        (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b),
    }
}
