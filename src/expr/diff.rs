//! Derivatives.

use rustc_hash::FxHashMap;

use super::{Constant, Expr, Function, Kind, Symbol};
use crate::budget;

impl Expr {
    pub fn diff(&self, x: &Symbol) -> Self {
        Differentiator { x, done: FxHashMap::default() }.diff(self)
    }
}

struct Differentiator<'a> {
    x: &'a Symbol,
    done: FxHashMap<Expr, Expr>,
}

impl Differentiator<'_> {
    fn diff(&mut self, expr: &Expr) -> Expr {
        if expr.is_undefined() {
            return expr.clone();
        }
        if !expr.contains(self.x) {
            return Expr::zero();
        }
        if let Some(known) = self.done.get(expr) {
            return known.clone();
        }
        budget::tick();
        let derivative = match expr.kind() {
            Kind::Sum(terms) => Expr::sum(terms.iter().map(|term| self.diff(term))),
            Kind::Product(factors) => self.leibniz(factors),
            Kind::Power(base, exponent) => self.power(expr, base, exponent),
            Kind::Call(function, arguments) => self.call(expr, *function, arguments),
            Kind::Abstract(head, arguments) => Expr::sum(arguments.iter().enumerate().map(|(k, u)| {
                let mut partial = head.clone();
                partial.orders[k] += 1;
                self.diff(u) * Expr::abstract_derivative(partial, arguments.clone())
            })),
            _ => return Expr::one(),
        };
        self.done.insert(expr.clone(), derivative.clone());
        derivative
    }

    fn leibniz(&mut self, factors: &[Expr]) -> Expr {
        let x = self.x;
        Expr::sum((0..factors.len()).filter(|&k| factors[k].contains(x)).map(|k| {
            let mut changed = factors.to_vec();
            changed[k] = self.diff(&factors[k]);
            Expr::product(changed)
        }))
    }

    fn power(&mut self, power: &Expr, base: &Expr, exponent: &Expr) -> Expr {
        if !exponent.contains(self.x) {
            return Expr::product([exponent.clone(), base.pow(&(exponent.distribute() - 1)), self.diff(base)]);
        }
        power * (self.diff(exponent) * base.log() + exponent * self.diff(base) / base)
    }

    fn call(&mut self, call: &Expr, function: Function, arguments: &[Expr]) -> Expr {
        match (function, arguments, call.bound_symbol()) {
            (Function::Integral, [integrand, variable], _) => match variable.as_symbol() {
                Some(variable) if variable != self.x => Expr::integral(&self.diff(integrand), variable),
                _ => integrand.clone(),
            },
            (Function::Integral, [integrand, _, a, b], Some(t)) => {
                let inside = self.diff(integrand);
                let inside = if inside.is_zero() { inside } else { Expr::definite_integral(&inside, t, a, b) };
                let mut at = |end: &Expr| match self.diff(end) {
                    speed if speed.is_zero() => speed,
                    speed => speed * integrand.subs(t, end),
                };
                at(b) - at(a) + inside
            }
            (Function::RootSum, [body, _, p], Some(t)) => {
                let moving = if p.contains(self.x) { body.diff(t) * self.root_speed(p, t) } else { Expr::zero() };
                Expr::root_sum(&(self.diff(body) + moving), t, p)
            }
            (Function::RootOf, [p, ..], Some(t)) => self.root_speed(p, t).subs(t, call),
            (Function::Abs | Function::Sign, [u], _) if u.has_constant(Constant::I) => {
                let conjugate = u.subs_all(&[(Expr::i(), -Expr::i())]);
                let modulus = (u * conjugate).expand().sqrt();
                self.diff(&if function == Function::Abs { modulus } else { u / modulus })
            }
            (_, [orders @ .., u], _) if !orders.iter().any(|order| order.contains(self.x)) => {
                function.derivative(arguments) * self.diff(u)
            }
            _ => Expr::undefined("no formula is known for the derivative with respect to the order"),
        }
    }

    /// The derivative of a root `t` of `p`.
    fn root_speed(&mut self, p: &Expr, t: &Symbol) -> Expr {
        -self.diff(p) / p.diff(t)
    }
}
