//! The mathematical functions. All that is known of one stands in its row of the table.

mod circular;
mod known;
mod table;

use std::ops::RangeInclusive;

use super::{Expr, Kind, Signs, first_undefined};
use crate::number::Ball;

/// `exp` and `sqrt` are powers, and so are not here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Function {
    Abs,
    Sign,
    Floor,
    Log,
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
    Sinh,
    Cosh,
    Tanh,
    Coth,
    Sech,
    Csch,
    Asin,
    Acos,
    Atan,
    Acot,
    Asec,
    Acsc,
    Asinh,
    Acosh,
    Atanh,
    Acoth,
    Asech,
    Acsch,
    Erf,
    Erfc,
    Erfi,
    Ei,
    Li,
    Si,
    Ci,
    Shi,
    Chi,
    FresnelS,
    FresnelC,
    Gamma,
    UpperGamma,
    Polylog,
    /// `rootof(p, t, k)`
    RootOf,
    /// `rootsum(body, t, p)`
    RootSum,
    /// `integrate(f, x)` or `integrate(f, x, a, b)`, unevaluated.
    Integral,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    None,
    Odd,
    Even,
}

struct Row {
    function: Function,
    name: &'static str,
    aliases: &'static [&'static str],
    arity: RangeInclusive<usize>,
    /// With respect to the last argument. Series are built from it too.
    derivative: fn(&[Expr]) -> Expr,
    known: fn(&[Expr]) -> Option<Expr>,
    symmetry: Symmetry,
    signs: fn(&Expr) -> Signs,
    numeric: fn(&[Ball]) -> Ball,
    /// The same principal value by simpler functions, and at last by `exp`, `log` and radicals.
    definition: Option<fn(&Expr) -> Expr>,
}

impl Function {
    fn row(self) -> &'static Row {
        &table::TABLE[self as usize]
    }

    pub fn all() -> impl Iterator<Item = Self> {
        table::TABLE.iter().map(|row| row.function)
    }

    /// `gamma` names two functions, which differ in arity.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    pub fn aliases(self) -> &'static [&'static str] {
        self.row().aliases
    }

    pub fn arity(self) -> RangeInclusive<usize> {
        self.row().arity.clone()
    }

    pub fn of(self, argument: &Expr) -> Expr {
        Expr::call(self, vec![argument.clone()])
    }

    /// The derivative with respect to the last argument, at `arguments`.
    pub fn derivative(self, arguments: &[Expr]) -> Expr {
        (self.row().derivative)(arguments)
    }

    /// The value at `u` by simpler functions, if there is such a formula.
    pub fn definition(self, u: &Expr) -> Option<Expr> {
        self.row().definition.map(|definition| definition(u))
    }

    pub fn enclose(self, arguments: &[Ball]) -> Ball {
        (self.row().numeric)(arguments)
    }

    pub(super) fn signs(self, arguments: &[Expr]) -> Signs {
        (self.row().signs)(&arguments[0])
    }

    pub fn is_circular(self) -> bool {
        (Self::Sin..=Self::Csc).contains(&self)
    }

    pub fn is_hyperbolic(self) -> bool {
        (Self::Sinh..=Self::Csch).contains(&self)
    }

    /// One of the twelve inverse circular and hyperbolic functions.
    pub fn is_inverse(self) -> bool {
        (Self::Asin..=Self::Acsch).contains(&self)
    }

    /// The circular or hyperbolic function that this inverse one undoes.
    pub fn undone(self) -> Option<Self> {
        self.is_inverse().then(|| table::TABLE[self as usize - Self::Asin as usize + Self::Sin as usize].function)
    }

    pub fn is_special(self) -> bool {
        (Self::Erf..=Self::Polylog).contains(&self)
    }
}

impl Expr {
    /// `function(arguments)`, whose number the caller has checked against [`Function::arity`].
    pub fn call(function: Function, mut arguments: Vec<Self>) -> Self {
        if let Some(undefined) = first_undefined(&arguments) {
            return undefined;
        }
        if function >= Function::RootOf {
            return Self::bind(function, &arguments);
        }
        let row = function.row();
        if row.symmetry != Symmetry::None && arguments[0].looks_negative() {
            let u = &arguments[0];
            arguments[0] = if u.is_sum() { u.negate_terms() } else { -u };
            if !arguments[0].looks_negative() {
                let mirrored = Self::call(function, arguments);
                return if row.symmetry == Symmetry::Odd { -mirrored } else { mirrored };
            }
            // Opening a bracket changed the first term; the argument is `-u` for good.
            let mirrored = Self::raw(Kind::Call(function, arguments));
            return if row.symmetry == Symmetry::Odd { -mirrored } else { mirrored };
        }
        (row.known)(&arguments).unwrap_or_else(|| Self::raw(Kind::Call(function, arguments)))
    }

    pub fn log(&self) -> Self {
        Function::Log.of(self)
    }

    pub fn abs(&self) -> Self {
        Function::Abs.of(self)
    }

    pub fn sin(&self) -> Self {
        Function::Sin.of(self)
    }

    pub fn cos(&self) -> Self {
        Function::Cos.of(self)
    }

    pub fn atan(&self) -> Self {
        Function::Atan.of(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::expr::{Point, Symbol};
    use crate::number::Rational;

    fn at(formula: &Expr, x: &Symbol, value: Rational) -> Ball {
        formula.enclose(&Point::rational(160, &[(x.clone(), value)]))
    }

    fn samples() -> impl Iterator<Item = Rational> {
        [-27, -4, 3, 19].into_iter().map(|tenths| Rational::ratio(tenths, 10))
    }

    #[test]
    fn each_row_stands_at_its_function() {
        assert!(Function::all().enumerate().all(|(index, function)| function as usize == index));
    }

    #[test]
    fn definitions_agree_with_numeric_values_on_the_cuts_too() {
        let x = Symbol::new("x");
        for function in Function::all() {
            let Some(definition) = function.definition(&(&x).into()) else {
                continue;
            };
            for value in samples() {
                let difference = at(&(&definition - function.of(&(&x).into())), &x, value.clone());
                assert!(difference.contains_zero(), "{function:?} at {value}");
            }
        }
    }

    #[test]
    fn derivatives_agree_with_difference_quotients() {
        let x = Symbol::new("x");
        let step = Rational::ratio(1, 1 << 40);
        for function in Function::all().filter(|function| *function < Function::Gamma) {
            let f = function.of(&(&x).into());
            let quotient = (f.subs(&x, &(Expr::from(&x) + Expr::from(step.clone()))) - &f) / Expr::from(step.clone());
            for value in samples() {
                let error = at(&(&quotient - f.diff(&x)), &x, value.clone()).abs();
                assert!(error.is_finite() && error.to_f64() < 1e-8, "{function:?} at {value}");
            }
        }
    }

    #[test]
    fn known_values_agree_with_numeric_values() {
        let turns = (-26..=26).flat_map(|k| [5, 8, 12].map(|n| Expr::pi() * Expr::ratio(k, n)));
        let roots = [Expr::one(), Expr::from(2).sqrt(), Expr::from(3).sqrt()];
        let surds = roots.iter().flat_map(|r| [0, 1, -1, 2, -2].map(|k| [r * k, r * k / 2, r * k / 3])).flatten();
        let point = Point::new(128);
        for u in turns.chain(surds) {
            for function in Function::all().filter(|function| *function <= Function::Acsch) {
                let (known, numeric) = (function.of(&u), function.enclose(&[u.enclose(&point)]));
                if !known.is_undefined() && numeric.is_finite() {
                    assert!((&known.enclose(&point) - &numeric).contains_zero(), "{function:?} at {u}");
                }
            }
        }
    }
}
