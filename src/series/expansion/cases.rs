//! The operations that are not analytic: those with cases, and the parts of a complex value.

use super::{Expander, Scale, Sidedness, singular};
use crate::analysis::Region;
use crate::expr::{Expr, Function, Signs, Symbol};
use crate::series::coefficient::tidy;
use crate::series::stall::{Flow, Stall};
use crate::series::stream::Stream;

/// The points near the place of the expansion, on its one side.
impl<S: Scale> Region for Expander<'_, S> {
    fn signs(&mut self, f: &Expr) -> Signs {
        let leading = self.expand(f).and_then(|series| self.scale.leading(&series));
        match leading {
            Ok(None) => Signs::ZERO,
            Ok(Some((coefficient, _))) => self.scale.sign(&coefficient).map_or(Signs::REAL, Signs::from),
            Err(_) => Signs::REAL,
        }
    }

    fn is_plainly_real(&mut self, f: &Expr) -> Option<bool> {
        match self.done.get(f).filter(|_| f.as_symbol().is_some()) {
            _ if !self.varies(f) => Some(self.scale.is_real(f)),
            Some(series) => Some(!self.may_be_complex(series)),
            None => {
                let mut symbols = self.bound.iter().filter(|symbol| f.contains(symbol));
                (f.is_real() && symbols.all(|symbol| !self.may_be_complex(&self.done[&symbol.into()]))).then_some(true)
            }
        }
    }
}

impl<S: Scale> Expander<'_, S> {
    /// A `piecewise`, a `max` or a `min`.
    pub(super) fn by_cases(&mut self, formula: &Expr) -> Flow<S::Series> {
        let case = self
            .case_of(formula)
            .ok_or_else(|| Stall::math(format!("could not decide which case of {formula} holds")))?;
        let mut differences: Vec<Expr> = formula.singularities().into_iter().map(|own| own.formula).collect();
        for (_, condition) in formula.cases() {
            let order = |part: &Expr| part.comparison().filter(|own| own.1.is_order()).map(|own| own.0);
            condition.as_formula().visit(&mut |part| differences.extend(order(part)));
        }
        for difference in differences {
            if self.expand(&difference).and_then(|series| self.deciding_coefficient(&series, Sidedness::Jump)).is_err()
            {
                self.sidedness = Sidedness::Jump;
            }
        }
        self.rely_on_real_parts();
        self.expand(&case)
    }

    pub(super) fn not_analytic(&mut self, function: Function, argument: &Expr) -> Flow<S::Series> {
        let u = self.expand(argument)?;
        self.rely_on_real_parts();
        match (function, self.is_real(argument)) {
            (Function::Floor, true) => self.floor(&u),
            (Function::Abs | Function::Sign, true) => {
                let coefficient = self.deciding_coefficient(&u, Sidedness::Jump)?;
                let sign = self.sign_of(&coefficient).unwrap_or_else(|_| Function::Sign.of(&coefficient));
                if function == Function::Abs { self.scaled(&u, sign) } else { Ok(self.scale.constant(sign)) }
            }
            (Function::Abs | Function::Sign, false) => self.polar(function, &u),
            (Function::Conjugate, _) => self.scale.conjugate(&u),
            (Function::Re, _) => self.scaled(&self.scale.add(&u, &self.scale.conjugate(&u)?)?, Expr::ratio(1, 2)),
            (Function::Im, _) => self.imaginary_part(&u),
            (Function::Arg, _) => {
                self.deciding_order(&u)?;
                let logarithm = self.logarithm(argument)?;
                self.imaginary_part(&logarithm)
            }
            _ => Err(Stall::math(format!("the argument of `{}` may not be real", function.name()))),
        }
    }

    /// Of a real coefficient that is not zero. It stays a formula if it depends on the parameters alone.
    pub(super) fn sign_of(&self, coefficient: &Expr) -> Flow<Expr> {
        match self.scale.sign(coefficient) {
            Ok(sign) => Ok((sign as i64).into()),
            Err(_)
                if coefficient.is_real() && coefficient.symbols().iter().all(|own| *own == Symbol::new(own.name())) =>
            {
                Ok(Function::Sign.of(coefficient))
            }
            Err(stall) => Err(stall),
        }
    }

    fn imaginary_part(&self, u: &S::Series) -> Flow<S::Series> {
        let difference = self.scale.add(u, &self.scaled(&self.scale.conjugate(u)?, (-1).into())?)?;
        self.scaled(&difference, -Expr::i() / 2)
    }

    /// `abs` or `sign` of `c*t^k*(1 + s)`, by the roots of `1 + s` and of its conjugate.
    fn polar(&mut self, function: Function, u: &S::Series) -> Flow<S::Series> {
        let Some(form) = self.factored(u)? else {
            return Ok(self.scale.constant(Expr::zero()));
        };
        self.deciding_order(u)?;
        let root =
            |exponent: i64, small: &S::Series| self.scale.compose(&Stream::binomial(&Expr::ratio(exponent, 2)), small);
        let mirrored = root(if function == Function::Abs { 1 } else { -1 }, &self.scale.conjugate(&form.small)?)?;
        let body = self.scale.multiply(&root(1, &form.small)?, &mirrored)?;
        let modulus = form.coefficient.abs();
        Ok(match function {
            Function::Abs => self.scale.shift(&self.scaled(&body, modulus)?, &form.order),
            _ => self.scaled(&body, tidy(form.coefficient / modulus))?,
        })
    }

    fn floor(&mut self, u: &S::Series) -> Flow<S::Series> {
        let (center, small) = self.scale.split(u)?.ok_or_else(|| singular("floor"))?;
        let value = Function::Floor.of(&center);
        if !self.scale.is_zero(&(Expr::pi() * &center).sin())? {
            return Ok(self.scale.constant(value));
        }
        let whole = if value.has_call(Function::Floor) { center } else { value };
        let coefficient = self.deciding_coefficient(&small, Sidedness::Jump)?;
        Ok(self.scale.constant(whole - i64::from(self.scale.sign(&coefficient)?.is_lt())))
    }
}
