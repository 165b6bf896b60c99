//! The parallel Risch method of Risch and Norman: a guess at the form of the whole integral, whose
//! constants a linear system fixes. Bronstein, Symbolic Integration I, chapter 10. Failure proves nothing.

use crate::differential::{View, all_kernels};
use crate::expr::{Expr, Function, Normal};
use crate::integrate::angle::Angle;
use crate::integrate::method::{Integrator, Problem};
use crate::integrate::present;
use crate::poly::Sparse;
use crate::poly::field::{Fraction, linear};

const MOST_GENERATORS: usize = 7;
const MOST_MONOMIALS: usize = 400;

pub fn method(_: &mut dyn Integrator, problem: &Problem) -> Option<Expr> {
    let Problem { f, x, .. } = problem;
    let mut view = View::new(x);
    if let Some(angle) = Angle::of(f, x) {
        angle.declare(&mut view, f)?;
    }
    let value = view.read(f)?;
    let mut slopes = Vec::new();
    while let Some(&variable) = view.varying().get(slopes.len()).filter(|_| slopes.len() < MOST_GENERATORS) {
        let generator = view.read(&view.value(variable))?;
        slopes.push((generator.clone(), view.derivative(&generator)?));
    }
    (slopes.len() == view.varying().len()).then_some(())?;

    let places = |f: &Fraction| {
        Normal::factors(&f.denominator().into_owned().into())
            .1
            .into_iter()
            .filter(|place| !view.is_constant(&place.0))
            .collect::<Vec<_>>()
    };
    let (poles, mut arguments) =
        (places(&value), slopes.iter().flat_map(|slope| places(&slope.1)).map(|place| place.0).collect::<Vec<_>>());
    let mut denominator = Fraction::ONE;
    for (p, order) in &poles {
        // A factor that divides its derivative, or lies under a radical, keeps its order.
        let is_special = arguments.contains(p) || (view.derivative(p)? / p).denominator().gcd(&p.numerator()).is_one();
        denominator *= p.pow(order - i64::from(!is_special))?;
    }
    arguments.extend(poles.into_iter().map(|pole| pole.0));
    let brackets = f.factors().iter().filter(|factor| factor.exponent().looks_negative()).map(Expr::base).cloned();
    let inner = all_kernels(f, x).into_iter().filter_map(|kernel| kernel.argument_of(Function::Log).cloned());
    arguments
        .extend(brackets.chain(inner).filter_map(|bracket| view.read(&bracket)).filter(|argument| !argument.is_zero()));

    let terms: Vec<Fraction> =
        monomials(&view, &slopes, &value, &denominator)?.iter().map(|monomial| monomial / &denominator).collect();
    let mut derivatives = terms.iter().map(|term| view.derivative(term)).collect::<Option<Vec<_>>>()?;
    for argument in &arguments {
        derivatives.push(view.derivative(argument)? / argument);
    }
    let constants = view.combination(&value, &derivatives)?;
    let logarithms = constants[terms.len()..]
        .iter()
        .zip(&arguments)
        .map(|(constant, argument)| view.compact(constant) * view.compact(argument).log());
    Some(Expr::sum(logarithms) + present::arrange(&view, &linear::dot(&constants, &terms)))
}

/// In each generator, up to one degree more than the integrand suggests.
fn monomials(
    view: &View,
    slopes: &[(Fraction, Fraction)],
    f: &Fraction,
    denominator: &Fraction,
) -> Option<Vec<Fraction>> {
    let mut all = vec![Fraction::ONE];
    for (&variable, (generator, _)) in view.varying().iter().zip(slopes) {
        let degree = |p: &Sparse| p.degree(variable);
        let most = match view.radicals.iter().find(|radical| radical.variable == variable) {
            Some(radical) => radical.degree as u64 - 1,
            None => {
                1 + degree(&denominator.numerator()) + degree(&f.numerator()).saturating_sub(degree(&f.denominator()))
            }
        };
        all = all
            .iter()
            .flat_map(|monomial| (0..=most).map(move |power| monomial * generator.power(power)))
            .take(MOST_MONOMIALS + 1)
            .collect();
    }
    (all.len() <= MOST_MONOMIALS).then_some(all)
}
