//! Changes of variable.

mod constants;
mod exponential;
mod inner;
mod inverse;
mod nested;
mod power;
mod radical;

pub use constants::{LocalConstants, constant_value};
pub use exponential::{
    by_definitions, exponential, in_one_exponential, logarithm, quotient_in_argument, quotient_in_logarithm,
};
pub use inner::{inner, shift};
pub use inverse::inverse;
pub use nested::nested;
pub use power::{inner_power, power};
pub use radical::{euler, radical};

use crate::expr::{Expr, Kind, Symbol};
use crate::integrate::method::Integrator;
use crate::integrate::trace::{self, Step};

/// A new variable `u = value(x)`, with what is needed to write an answer in the user's terms again.
pub struct Substitution {
    pub u: Expr,
    symbol: Symbol,
    x: Symbol,
    value: Expr,
    /// Images of the arguments of functions, with their originals.
    originals: Vec<(Expr, Expr)>,
    pub constants: LocalConstants,
}

impl Substitution {
    pub fn new(search: &mut dyn Integrator, x: &Symbol, value: Expr) -> Self {
        let symbol = search.variable();
        Self {
            u: (&symbol).into(),
            symbol,
            x: x.clone(),
            value,
            originals: Vec::new(),
            constants: LocalConstants::default(),
        }
    }

    pub fn symbol(&self) -> &Symbol {
        &self.symbol
    }

    /// `f` with the outermost parts replaced for which `rule` has an answer.
    pub fn image(&mut self, f: &Expr, rule: &mut dyn FnMut(&mut Self, &Expr) -> Option<Expr>) -> Expr {
        if !f.contains(&self.x) {
            return f.clone();
        }
        if let Some(image) = rule(self, f) {
            return image;
        }
        let is_function = !matches!(f.kind(), Kind::Sum(_) | Kind::Product(_))
            && (f.base() == f || f.exponent().as_integer().is_none());
        f.map_operands(|operand| {
            let image = self.image(operand, rule);
            if is_function && image != *operand {
                self.originals.push((image.clone(), operand.clone()));
            }
            image
        })
    }

    /// The integral of `integrand` in `u`, written in `x`. `None` if `x` is still in it.
    pub fn integrate(&self, search: &mut dyn Integrator, integrand: &Expr) -> Option<Expr> {
        self.integrate_with(search, integrand, &|_| None)
    }

    /// `rule` has the first say on how a part of the answer is written in `x`.
    pub fn integrate_with(
        &self,
        search: &mut dyn Integrator,
        integrand: &Expr,
        rule: &dyn Fn(&Expr) -> Option<Expr>,
    ) -> Option<Expr> {
        if integrand.contains(&self.x) {
            return None;
        }
        trace::tentatively(|| {
            trace::note(|| Step::Substitution {
                variable: self.symbol.clone(),
                value: self.value.clone(),
                integrand: self.constants.restore(integrand),
            });
            Some(self.restore(&search.integrate(integrand, &self.symbol)?, rule))
        })
    }

    /// A formula in `u`, written in `x`.
    pub fn restore(&self, formula: &Expr, rule: &dyn Fn(&Expr) -> Option<Expr>) -> Expr {
        let restored = formula.replace(&mut |part| match part {
            _ if !part.contains(&self.symbol) => Some(part.clone()),
            _ if let Some(own) = rule(part) => Some(own),
            _ if *part == self.u => Some(self.value.clone()),
            _ => self.originals.iter().find(|(image, _)| image == part).map(|(_, original)| original.clone()),
        });
        self.constants.restore(&restored)
    }
}
