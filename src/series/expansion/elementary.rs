//! The circular and hyperbolic functions, and their inverses.

use super::{Expander, Scale, Sidedness, singular, taylor};
use crate::expr::Expr;
use crate::expr::Function::{self, *};
use crate::series::coefficient::tidy;
use crate::series::stall::Flow;
use crate::series::stream::Stream;

impl<S: Scale> Expander<'_, S> {
    pub(super) fn elementary(&mut self, function: Function, argument: &Expr) -> Flow<S::Series> {
        let u = self.expand(argument)?;
        if function.is_inverse() { self.inverse(function, &u) } else { self.direct(function, &u) }
    }

    pub(super) fn by_definition(&mut self, function: Function, u: &S::Series) -> Flow<S::Series> {
        self.expand_in(u, |u| function.definition(u).unwrap_or_else(|| Expr::undefined("no expansion is known there")))
    }

    fn direct(&mut self, function: Function, u: &S::Series) -> Flow<S::Series> {
        let (center, small) = self.scale.split(u)?.ok_or_else(|| singular(function.name()))?;
        if function.is_hyperbolic() && self.scale.is_logarithmic(&center) {
            return self.by_definition(function, u);
        }
        let (sine, cosine, sign) = if function.is_circular() { (Sin, Cos, -1) } else { (Sinh, Cosh, 1) };
        let at = |function: Function| tidy(function.of(&center));
        let outer = match function {
            Sin | Sinh => Stream::oscillator(sign, at(sine), at(cosine)),
            Cos | Cosh => Stream::oscillator(sign, at(cosine), tidy(at(sine) * sign)),
            Tan | Tanh if !self.scale.is_zero(&at(cosine))? => Stream::riccati(1, -sign, at(function)),
            Cot | Coth if !self.scale.is_zero(&at(sine))? => Stream::riccati(sign, -1, at(function)),
            Tan | Tanh => return self.expand_in(u, |u| sine.of(u) / cosine.of(u)),
            Cot | Coth => return self.expand_in(u, |u| cosine.of(u) / sine.of(u)),
            _ => return self.by_definition(function, u),
        };
        self.scale.compose(&outer, &small)
    }

    fn inverse(&mut self, function: Function, u: &S::Series) -> Flow<S::Series> {
        // The definitions by logarithms know the branch cuts.
        if !matches!(function, Asin | Atan | Asinh | Acosh | Atanh) || self.may_be_complex(u) {
            return self.by_definition(function, u);
        }
        let Some((center, small)) = self.scale.split(u)? else {
            // Its definition would cancel for one sign of a parameter, and not for the other.
            if let (Asinh, Some((coefficient, _))) = (function, self.scale.leading(u)?)
                && self.scale.sign(&coefficient).is_err()
                && coefficient.is_real()
            {
                let size = self.scaled(u, coefficient.abs() / &coefficient)?;
                let value = self.by_definition(function, &size)?;
                return self.scaled(&value, Sign.of(&coefficient));
            }
            if function != Atan {
                return self.by_definition(function, u);
            }
            let coefficient = self.deciding_coefficient(u, Sidedness::Jump)?;
            let sign = self.sign_of(&coefficient)?;
            return self.expand_in(u, |u| Expr::pi() * sign / 2 - u.recip().atan());
        };
        for end in [1, -1].into_iter().filter(|_| matches!(function, Asin | Acosh | Atanh)) {
            if self.scale.is_zero(&tidy(&center - end))? {
                let half_angle = |inner: Function, distance: Expr| inner.of(&(distance / 2).sqrt()) * 2;
                return match (function, end) {
                    (Asin, _) => self.expand_in(u, |u| (Expr::pi() / 2 - half_angle(Asin, 1 - u * end)) * end),
                    (Acosh, 1) => self.expand_in(u, |u| half_angle(Asinh, u - 1)),
                    _ => self.by_definition(function, u),
                };
            }
        }
        self.scale.compose(&taylor(|u| function.of(u), &center)?, &small)
    }
}
