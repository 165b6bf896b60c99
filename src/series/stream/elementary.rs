//! The Taylor series on which all others are built, each from its differential equation.

use super::{Stream, System};
use crate::expr::Expr;

impl Stream {
    fn one() -> Self {
        Self::constant(Expr::one())
    }

    fn one_plus_z() -> Self {
        Self::polynomial(vec![Expr::one(); 2])
    }

    pub fn exponential() -> Self {
        Self::fixed_point(|own| Self::one().add(&own.integral()))
    }

    /// `log(1 + z)`
    pub fn logarithm() -> Self {
        Self::one().divide(&Self::one_plus_z()).integral()
    }

    /// `(1 + z)^exponent`
    pub fn binomial(exponent: &Expr) -> Self {
        if exponent.as_i64() == Some(-1) {
            Self::one().divide(&Self::one_plus_z())
        } else {
            Self::one_plus_z().power(exponent)
        }
    }

    /// The solution of `y'' = sign*y` with this value and slope at 0.
    pub fn oscillator(sign: i64, value: Expr, slope: Expr) -> Self {
        let mut system = System::default();
        let [position, speed] = ["position", "speed"].map(|name| system.unknown(name));
        let definitions = vec![
            Self::constant(value).add(&speed.integral()),
            Self::constant(slope).add(&position.integral().scale(&sign.into())),
        ];
        system.solve(definitions).swap_remove(0)
    }

    /// The solution of `y' = linear + square*y^2` with this value at 0, as the tangents are.
    pub fn riccati(linear: i64, square: i64, value: Expr) -> Self {
        Self::fixed_point(|own| {
            Self::polynomial(vec![value, linear.into()]).add(&own.multiply(own).integral().scale(&square.into()))
        })
    }
}
