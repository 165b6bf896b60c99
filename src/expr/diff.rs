//! Derivatives.

use rustc_hash::FxHashMap;

use super::{Assumptions, Binder, Expr, Fact, Kernels, Kind, Signs, Symbol, Trouble};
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
            Kind::Call(function, arguments) => {
                function.speed(arguments, &arguments.iter().map(|u| self.diff(u)).collect::<Vec<_>>())
            }
            Kind::Antiderivative([integrand, variable]) => match variable.as_symbol() {
                Some(variable) if variable != self.x => Expr::integral(&self.diff(integrand), variable),
                _ => integrand.clone(),
            },
            _ if let Some((binder, t, operands)) = expr.as_bound() => self.bound(expr, binder, t, operands),
            Kind::Piecewise(_) => self.piecewise(expr),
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

    /// Case by case. A value that holds at single points says nothing of the slope there.
    fn piecewise(&mut self, piecewise: &Expr) -> Expr {
        let x = self.x;
        let mut nearby = |difference: &Expr, signs: Signs| {
            let is_thin = !signs.is_order() && difference.contains(x) && difference.is_generically_zero() == Ok(false);
            is_thin.then_some(signs != Signs::ZERO)
        };
        piecewise.decide_cases(&mut nearby).map_cases(|value| self.diff(value))
    }

    fn bound(&mut self, node: &Expr, binder: Binder, t: &Symbol, operands: &[Expr]) -> Expr {
        match (binder, operands) {
            (Binder::Integral, [integrand, _, a, b]) if self.passes_under_integral(integrand, t, [a, b]) => {
                let inside = Expr::definite_integral(&self.diff(integrand), t, a, b);
                let mut at = |end: &Expr| match self.diff(end) {
                    speed if speed.is_zero() => speed,
                    speed => speed * integrand.subs(t, end),
                };
                at(b) - at(a) + inside
            }
            (Binder::Integral, _) => {
                Expr::undefined("the derivative of this integral is not known: it may not pass under the integral sign")
            }
            (Binder::Sum, [term, _, a, b])
                if [a, b].iter().all(|end| !end.has_infinity() && self.diff(end).is_zero()) =>
            {
                if term.contains(self.x) { Expr::sum_over(&self.diff(term), t, a, b) } else { Expr::zero() }
            }
            (Binder::RootSum, [body, _, p]) if !p.contains(self.x) => Expr::root_sum(&self.diff(body), t, p),
            (Binder::RootSum, [body, _, p])
                if !body.any(&mut |part| part.contains(t) && !part.is_analytic_operation()) =>
            {
                Expr::root_sum(&(self.diff(body) + body.diff(t) * self.root_speed(p, t)), t, p)
            }
            (Binder::RootOf, [p, ..]) => self.root_speed(p, t).subs(t, node),
            _ => Expr::undefined("no formula is known for the derivative of this sum or limit"),
        }
    }

    /// Leibniz's rule needs an integrand in which no jump or pole moves with `x`, and whose
    /// derivative does not oscillate ever more widely towards an infinite end.
    fn passes_under_integral(&self, integrand: &Expr, t: &Symbol, [a, b]: [&Expr; 2]) -> bool {
        let is_unbounded = a.has_infinity() || b.has_infinity();
        let is_troubled = |part: &Expr| {
            let moves = |formula: &Expr| formula.contains(self.x) && formula.contains(t);
            let is_wave = part.as_unary().is_some_and(|(function, _)| function.is_circular())
                || part.as_exp().is_some_and(|exponent| !exponent.is_real());
            let is_met = |own: &super::Singularity| {
                let factors = own.formula.factors();
                own.trouble != Trouble::Corner && factors.iter().any(|factor| moves(factor.base())) && !own.is_avoided()
            };
            moves(part)
                && ((is_wave && is_unbounded && !is_damped(integrand, t)) || part.singularities().iter().any(is_met))
        };
        let inside = [Expr::from(t) - a, b - Expr::from(t)].map(|gap| Fact::new(gap, Signs::POSITIVE));
        let known: Vec<Fact> =
            inside.into_iter().filter(|fact| !fact.formula.has_infinity() && b.less(a).signs().is_positive()).collect();
        Assumptions::supposing(&known, || !integrand.any(&mut { is_troubled })).unwrap_or(false)
    }

    /// The derivative of a root `t` of `p`.
    fn root_speed(&mut self, p: &Expr, t: &Symbol) -> Expr {
        -self.diff(p) / p.diff(t)
    }
}

/// Whether the integrand has a factor `exp(u)` with a real `u` in `t`. As the integral converges, that decays.
fn is_damped(integrand: &Expr, t: &Symbol) -> bool {
    integrand.factors().iter().any(|factor| {
        factor.as_exp().is_some_and(|u| u.is_real() && Kernels::of_polynomials([&u]).list().contains(&t.into()))
    })
}
