//! Lambert's function as the variable: its argument is `w*exp(w)`.

use super::growth::Growth;
use crate::differential::all_kernels;
use crate::expr::{Expr, Function, Kind};
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::integrate::reduce::substitute::Substitution;
use crate::integrate::shape::Shape;
use crate::integrate::trace;

pub fn method(search: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let argument = |kernel: &Expr| match kernel.kind() {
        Kind::Call(Function::LambertW | Function::LambertBranch, arguments) => {
            Some((kernel.clone(), arguments[0].clone()))
        }
        _ => None,
    };
    let (call, z) = all_kernels(f, x).iter().find_map(argument)?;
    let (own, weight) = f.split_factors(|factor| Shape::of(factor, x).has(Shape::SPECIAL));
    let mut change = Substitution::new(search, x, call.clone());
    let image = Some(change.image(&own, &mut |change, part| (*part == call).then(|| change.u.clone())));
    let (image, w) = (image.filter(|image| !image.contains(x))?, &change.u);
    let (brackets, others) =
        image.split_factors(|factor| factor.base().is_sum() && factor.exponent().as_integer().is_some());
    let (slope, mut terms) = (present::shorten(&(brackets * (w + 1))) * others, Vec::new());
    for Growth { power, order } in Growth::terms(&weight, &z, x)? {
        let integrand = &slope * w.pow(&(&order - 1)) * (&order * w).exp();
        let (bracket, others) = integrand.split_factors(|factor| *factor == w + 1);
        let integrand = Expr::sum(bracket.terms().iter().map(|term| term * &others));
        let integral = trace::silently(|| search.integrate(&integrand, change.symbol()))?;
        let local_constant = &power * w.pow(&-&order) * (-&order * w).exp();
        for (constant, term) in present::flatten(&integral, change.symbol()) {
            let has_exponential = term.factors().iter().any(|factor| factor.as_exp().is_some());
            let is_plain = order.as_integer().is_some() && !has_exponential;
            let factor = if is_plain { &power / z.pow(&order) } else { local_constant.clone() };
            let merged = |part: &Expr| part.as_exp().map(|exponent| exponent.expand().exp());
            terms.push((constant * term * factor).rewrite(&mut { merged }).subs(change.symbol(), &call));
        }
    }
    Some(Expr::sum(terms))
}
