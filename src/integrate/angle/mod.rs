//! The angle of which all the arguments in a formula are whole multiples, up to constants.

mod chart;

pub use chart::{Chart, Charted};

use crate::differential::{View, all_kernels, kernels};
use crate::expr::{Expr, Function, Symbol, compact};
use crate::integrate::shape::Shape;
use crate::number::Rational;
use crate::poly::field::Fraction;

const MOST_MULTIPLE: i64 = 64;

#[derive(Clone)]
pub struct Angle {
    pub theta: Expr,
    /// 1 for circular functions and -1 for hyperbolic ones: `cos^2 + sign*sin^2 = 1`.
    pub sign: i64,
    pub x: Symbol,
}

impl Angle {
    pub fn of(f: &Expr, x: &Symbol) -> Option<Self> {
        let calls: Vec<Expr> =
            all_kernels(f, x).into_iter().filter(|kernel| Shape::of_head(kernel, x).has(Shape::TRIG)).collect();
        // Of angles that differ by a constant, the one under a root or a fraction bar keeps that simple.
        let is_below = |call: &Expr| {
            let is_plain_wave = call.as_unary().is_some_and(|(function, _)| {
                matches!(function, Function::Sin | Function::Cos | Function::Sinh | Function::Cosh)
            });
            let is_hard = |part: &Expr| part.base() != part && part.exponent().as_i64().is_none_or(|power| power < 0);
            !is_plain_wave || f.any(&mut |part| is_hard(part) && part.any(&mut |own| own == call))
        };
        let (function, first) =
            calls.iter().min_by_key(|call| (calls.len() > 1 && !is_below(call), call.size()))?.as_unary()?;
        let mut angle = Self { theta: first.clone(), sign: if function.is_circular() { 1 } else { -1 }, x: x.clone() };
        let multiple = |call: &Expr| {
            let (function, u) = call.as_unary().filter(|_| Shape::of_head(call, x) == angle.family())?;
            Some((angle.measure(u)?.0, matches!(angle.circular(function), Function::Tan | Function::Cot)))
        };
        let multiples: Vec<(Rational, bool)> = calls.iter().map(multiple).collect::<Option<_>>()?;
        // Tangents of half the angle are rational in its sine and cosine.
        let is_mixed = multiples.iter().any(|multiple| !multiple.1);
        let finest = multiples.iter().fold(Rational::ZERO, |step, (own, _)| step.gcd(own));
        let step = multiples.iter().fold(Rational::ZERO, |step, (own, is_tangent)| {
            step.gcd(&(own * Rational::from(1 + i64::from(*is_tangent && is_mixed && *own == finest))))
        });
        angle.theta = first.scale_terms(&step);
        Some(angle)
    }

    /// `exp(unit*theta)` is the cosine plus `unit` times the sine.
    pub fn unit(&self) -> Expr {
        if self.sign > 0 { Expr::i() } else { Expr::one() }
    }

    pub fn family(&self) -> Shape {
        if self.sign > 0 { Shape::CIRCULAR } else { Shape::HYPERBOLIC }
    }

    /// The circular namesake of a function of this family.
    pub fn circular(&self, function: Function) -> Function {
        if self.sign > 0 { function } else { function.namesake().unwrap_or(function) }
    }

    /// The function of this family with this circular name.
    pub fn named(&self, circular: Function) -> Function {
        if self.sign > 0 { circular } else { circular.namesake().unwrap_or(circular) }
    }

    pub fn at(&self, circular: Function) -> Expr {
        self.named(circular).of(&self.theta)
    }

    /// Whether `x` stands in `f` only inside functions of this family.
    pub fn covers(&self, f: &Expr) -> bool {
        !f.contains(&self.x)
            || Shape::of_head(f, &self.x) == self.family()
            || (f.as_symbol().is_none() && f.operands().all(|operand| self.covers(operand)))
    }

    /// Whether all the kernels of `f` are functions of this family.
    pub fn makes_rational(&self, f: &Expr) -> bool {
        kernels(f, &self.x).iter().all(|kernel| Shape::of_head(kernel, &self.x) == self.family())
    }

    /// Whether `f` is a rational function of functions of the angle itself.
    pub fn is_only_argument_in(&self, f: &Expr) -> bool {
        self.covers(f)
            && self.makes_rational(f)
            && kernels(f, &self.x).iter().all(|own| own.operands().all(|u| *u == self.theta))
    }

    /// `u` as a multiple of the angle, plus a constant.
    fn measure(&self, u: &Expr) -> Option<(Rational, Expr)> {
        if *u == self.theta {
            return Some((Rational::ONE, Expr::zero()));
        }
        let multiple = compact::shorten(&(u.diff(&self.x) / self.theta.diff(&self.x))).as_number()?.clone();
        let offset = (u - self.theta.scale_terms(&multiple)).expand();
        (!offset.contains(&self.x)).then_some((multiple, offset))
    }

    /// Lets `view` read the functions of the angle in `f`, with the sine as a root over the cosine.
    pub fn declare(&self, view: &mut View, f: &Expr) -> Option<()> {
        let cosine = view.add_kernel(self.at(Function::Cos));
        let sine =
            view.add_root(self.at(Function::Sin), &((Fraction::ONE - cosine.power(2)) * Fraction::from(self.sign)), 2);
        self.declare_by(view, f, sine, cosine)
    }

    pub(super) fn declare_by(&self, view: &mut View, f: &Expr, sine: Fraction, cosine: Fraction) -> Option<()> {
        let (s, c) = (self.at(Function::Sin), self.at(Function::Cos));
        view.declare(s.clone(), sine);
        view.declare(c.clone(), cosine);
        for call in
            all_kernels(f, &self.x).into_iter().filter(|kernel| Shape::of_head(kernel, &self.x) == self.family())
        {
            let value = view.normal.fraction(&self.open(&call, &s, &c)?)?;
            view.declare(call, value);
        }
        Some(())
    }

    /// A function of this family in terms of the angle's sine `s` and cosine `c`.
    fn open(&self, call: &Expr, s: &Expr, c: &Expr) -> Option<Expr> {
        let (function, u) = call.as_unary()?;
        let (function, (multiple, offset)) = (self.circular(function), self.measure(u)?);
        let is_half = multiple.denom() == 2.into() && matches!(function, Function::Tan | Function::Cot);
        let whole = if is_half { multiple.numer().to_i64() } else { multiple.to_integer()?.to_i64() }
            .filter(|whole| whole.abs() <= MOST_MULTIPLE)?;
        let offset = if is_half { offset * 2 } else { offset };
        let s = s * whole.signum();
        let (mut sine, mut cosine, turned) = match offset.is_zero() && whole != 0 {
            true => (s.clone(), c.clone(), 1),
            false => (self.named(Function::Sin).of(&offset), self.named(Function::Cos).of(&offset), 0),
        };
        for _ in turned..whole.abs() {
            (sine, cosine) = (&sine * c + &cosine * &s, &cosine * c - self.sign * &sine * &s);
        }
        let cosine = if is_half { cosine + 1 } else { cosine };
        Some(match function {
            Function::Sin => sine,
            Function::Cos => cosine,
            Function::Tan => sine / cosine,
            Function::Cot => cosine / sine,
            Function::Sec => cosine.recip(),
            _ => sine.recip(),
        })
    }
}
