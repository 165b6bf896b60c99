//! Derivatives and integrals of series, term by term.

use super::Series;
use super::coefficient::{self, tidy};
use super::place::depth;
use super::stall::{Flow, Stall};
use crate::error::{Error, Result};
use crate::expr::{Expr, Symbol, polynomial};

impl Series {
    fn is_power_series(&self) -> bool {
        self.lead.as_i64().is_some_and(|lead| lead >= 0) && self.ramification == 1 && !self.has_logarithms
    }

    fn of_powers(&self, stream: super::Stream) -> Self {
        Self { stream, lead: Expr::zero(), ..self.clone() }
    }

    /// Multiplies by `dt/dx` to the power `exponent`, which is 1 or -1.
    fn with_speed(&self, exponent: i64) -> Self {
        let (sign, order) = if self.place.center().is_some() { (1, 0) } else { (-1, 2) };
        self.with_stream(self.stream.scale(&(sign * self.place.direction()).into())).shifted(&(order * exponent).into())
    }

    /// With respect to the variable of the series.
    pub fn derivative(&self) -> Result<Self> {
        if self.is_power_series() && self.lead.is_zero() {
            return Ok(self.of_powers(self.power_stream()?.derivative()).with_speed(1));
        }
        let own = self.clone();
        let stream = self.stream.map(move |index, c| Ok(tidy(own.exponent(index) * &c - c.diff(&depth()))));
        Ok(self.with_stream(stream).shifted(&(-1).into()).with_speed(1))
    }

    /// With respect to a symbol other than the variable.
    pub fn parameter_derivative(&self, parameter: &Symbol) -> Result<Self> {
        if self.place.center().is_some_and(|center| center.contains(parameter)) {
            return Err(Error::math(format!("the point of this series moves with {parameter}")));
        }
        let (parameter, growth) = (parameter.clone(), -self.lead.diff(parameter) * Expr::from(depth()));
        let has_logarithms = self.has_logarithms || !growth.is_zero();
        let stream = self.stream.map(move |_, c| Ok(tidy(c.diff(&parameter) + c * &growth)));
        Ok(Self { stream, has_logarithms, ..self.clone() })
    }

    /// The antiderivative with no constant term.
    pub fn integral(&self) -> Result<Self> {
        let integrand = self.with_speed(-1);
        if integrand.is_power_series() && integrand.lead.as_i64().is_some_and(|lead| lead <= 1) {
            return Ok(integrand.of_powers(integrand.power_stream()?.integral()));
        }
        let raised = integrand.shifted(&Expr::one());
        let may_reach_zero = raised.lead.as_number().is_some_and(|lead| !lead.is_positive());
        let has_residue =
            may_reach_zero && !raised.local_coefficient(&Expr::zero()).is_ok_and(|residue| residue.is_zero());
        let own = raised.clone();
        let stream = raised.stream.map(move |index, c| integrate_term(&c, &own.exponent(index)));
        Ok(Self { stream, has_logarithms: raised.has_logarithms || has_residue, ..raised })
    }
}

/// The `g` for which `g*t^power` has the derivative `c*t^(power - 1)`: by parts, as `c` and `g`
/// are polynomials in `-log(t)`.
fn integrate_term(c: &Expr, power: &Expr) -> Flow<Expr> {
    let logarithm = depth();
    if !c.contains(&logarithm) && !power.is_zero() {
        return Ok(coefficient::multiply(c, &power.recip()));
    }
    let terms = polynomial::coefficients(c, &logarithm).map_err(|_| {
        Stall::math("cannot integrate a series whose coefficients are not polynomials in the logarithm")
    })?;
    if power.is_zero() {
        let raise = |(degree, factor): (u64, Expr)| {
            -factor * Expr::from(&logarithm).powi(degree as i64 + 1) / (degree as i64 + 1)
        };
        return Ok(tidy(Expr::sum(terms.into_iter().map(raise))));
    }
    let parts = std::iter::successors(Some(c / power), |part| Some(part.diff(&logarithm) / power));
    Ok(tidy(Expr::sum(parts.take_while(|part| !part.is_zero()))))
}
