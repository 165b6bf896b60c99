//! Short forms of rational functions of one angle.

use crate::budget;
use crate::differential::{View, kernels};
use crate::expr::{Constant, Expr, Function, Symbol};
use crate::integrate::angle::{Angle, Chart};
use crate::integrate::present;
use crate::integrate::shape::Shape;
use crate::poly::field::Poly;

const MOST_TICKS: u64 = 400_000;

/// `term` with its whole powers of the six functions written with the fewest of them.
fn fewest_functions(angle: &Angle, term: &Expr) -> Expr {
    use Function::*;
    let (mut sines, mut cosines, mut others) = (0, 0, Vec::new());
    for factor in term.factors() {
        match (exponents(angle, factor.base()), factor.exponent().as_i64()) {
            (Some((sign, sine, cosine)), Some(power)) => {
                (sines, cosines) = (sines + sine * power, cosines + cosine * power);
                others.extend((sign < 0 && power % 2 != 0).then(|| Expr::from(-1)));
            }
            _ => others.push(factor.clone()),
        }
    }
    let form =
        |tangents: i64| {
            let powers = [(Sin, Csc, sines - tangents), (Cos, Sec, cosines + tangents), (Tan, Cot, tangents)];
            Expr::product(powers.into_iter().filter(|power| power.2 != 0).map(|(above, below, exponent)| {
                angle.at(if exponent < 0 { below } else { above }).powi(exponent.abs())
            }))
        };
    let is_opposed = sines.signum() * cosines.signum() < 0;
    let best = if is_opposed { present::smallest([-cosines, sines, 0].map(form)) } else { form(0) };
    Expr::product(others.into_iter().chain([best]))
}

/// A sign, and the powers of sine and cosine, whose product is `base`.
fn exponents(angle: &Angle, base: &Expr) -> Option<(i64, i64, i64)> {
    use Function::*;
    let own = |call: &Expr| {
        call.as_unary()
            .filter(|(_, u)| **u == angle.theta && Shape::of_head(call, &angle.x) == angle.family())
            .map(|call| angle.circular(call.0))
    };
    if let [square, unit] = base.terms() {
        let (unit, sign) = (unit.as_i64().filter(|unit| unit.abs() == 1)?, square.coefficient().to_i64()?);
        let [square] = square.symbolic_factors() else {
            return None;
        };
        return match (own(square.base()).filter(|_| square.exponent() == 2.into())?, sign * unit) {
            (Cos, -1) => Some((unit * angle.sign, 2, 0)),
            (Sin, sign) if sign == -angle.sign => Some((unit, 0, 2)),
            (Tan, sign) if sign == angle.sign => Some((unit, 0, -2)),
            _ => None,
        };
    }
    Some(match own(base)? {
        Sin => (1, 1, 0),
        Cos => (1, 0, 1),
        Tan => (1, 1, -1),
        Cot => (1, -1, 1),
        Sec => (1, 0, -1),
        _ => (1, -1, 0),
    })
}

/// With the fewest of the six functions in each product.
pub fn polished(angle: &Angle, f: &Expr) -> Expr {
    f.rewrite(&mut |part| {
        let has_own = part.factors().iter().any(|factor| exponents(angle, factor.base()).is_some());
        (has_own && part.as_unary().is_none()).then(|| fewest_functions(angle, part))
    })
}

/// The forms of a rational function of the angle in each chart.
fn forms(angle: &Angle, f: &Expr, as_sums: bool) -> Vec<Expr> {
    let in_chart = |chart: Chart| {
        // A tangent is not brought in only to be multiplied by a cosine again.
        let charted = chart
            .read(angle, f)
            .filter(|charted| chart != Chart::Tan || charted.is_free_of_root(&charted.value) || charted.poles() > 0)?;
        let (view, root) = (&charted.view, charted.view.radicals[0].variable);
        let whole = polished(angle, &view.compact(&charted.value));
        if !as_sums {
            return Some(vec![whole]);
        }
        let parts = Poly::from_fraction(&charted.value, root)?;
        let even = present::arrange(view, &parts.coefficient(0));
        let (odd, w) = (present::arrange(view, &parts.coefficient(1)), view.value(root));
        let odd = present::prefer_sum(
            polished(angle, &Expr::sum(odd.terms().iter().map(|term| term * &w))),
            polished(angle, &(odd * w)),
        );
        let even = Expr::sum(polished(angle, &even).terms().iter().cloned());
        Some(vec![present::prefer_sum(even + odd, whole)])
    };
    [Chart::Cos, Chart::Sin, Chart::Tan]
        .into_iter()
        .filter_map(|chart| budget::attempt(MOST_TICKS, || in_chart(chart))?)
        .flatten()
        .collect()
}

fn is_rational(angle: &Angle, f: &Expr) -> bool {
    angle.covers(f) && angle.makes_rational(f)
}

/// An integral with its rational parts, and the arguments of its functions, in their shortest forms.
pub fn neatest(angle: &Angle, integral: &Expr) -> Expr {
    let x = &angle.x;
    let mut groups: Vec<(Expr, Vec<Expr>)> = Vec::new();
    for (constant, term) in present::flatten(integral, x) {
        let (own, others) = term.split_factors(|factor| is_rational(angle, factor));
        match groups.iter_mut().find(|group| group.0 == others) {
            Some(group) => group.1.push(constant * own),
            None => groups.push((others, vec![constant * own])),
        }
    }
    Expr::sum(
        groups
            .into_iter()
            .map(|(others, terms)| {
                let (sum, others) = (
                    Expr::sum(terms),
                    Expr::product(
                        others.factors().iter().map(|factor| neat_arguments(angle, factor)).collect::<Vec<_>>(),
                    ),
                );
                let attach = |form: &Expr| {
                    let form = if others.is_one() { present::without_constant_terms(form, x) } else { form.clone() };
                    let finish = |term: &Expr| polished(angle, &present::absorb(&(term * &others)));
                    present::prefer_sum(Expr::sum(form.terms().iter().map(finish)), finish(&form))
                };
                let plain = attach(&sum);
                let is_monomial = !sum.is_sum()
                    && sum
                        .factors()
                        .iter()
                        .all(|factor| !factor.contains(x) || exponents(angle, factor.base()).is_some());
                if is_monomial || !sum.contains(x) || plain.size() <= angle.theta.size() + others.size() + 4 {
                    return plain;
                }
                let is_half =
                    |form: &Expr| kernels(form, x).iter().any(|kernel| *kernel == Chart::Half.variable(angle));
                let best = present::smallest(forms(angle, &sum, true).iter().map(attach).chain([plain.clone()]));
                if is_half(&plain) || 8 * best.size() < 7 * plain.size() { best } else { plain }
            })
            .collect::<Vec<_>>(),
    )
}

fn neat_arguments(angle: &Angle, factor: &Expr) -> Expr {
    match factor.as_unary() {
        Some((function, u)) if Shape::of_head(factor, &angle.x).has(Shape::LOGARITHM | Shape::INVERSE) => {
            let (own, others) = u.split_factors(|factor| is_rational(angle, factor));
            let forms = if own.any(&mut |part| part.is_sum() && part.contains(&angle.x) && *part != angle.theta) {
                forms(angle, &own, false)
            } else {
                Vec::new()
            };
            function.of(&present::smallest(
                [own].iter().chain(&forms).map(|form| polished(angle, &present::absorb(&(form * &others)))),
            ))
        }
        _ => factor.clone(),
    }
}

/// `f` with the factors that are rational in one angle put into one short product.
pub fn simplify(f: &Expr, x: &Symbol) -> Expr {
    let Some(angle) = Angle::of(f, x) else {
        return f.clone();
    };
    let (own, others) = f.split_factors(|factor| is_rational(&angle, factor));
    present::smallest(forms(&angle, &own, false).into_iter().chain([polished(&angle, &own)])) * others
}

/// Takes out radicals that are powers of sine and cosine up to a factor that is constant on intervals,
/// for which `name` gives a symbol.
pub fn without_square_radicands(angle: &Angle, f: &Expr, name: &mut dyn FnMut(&Expr) -> Expr) -> Option<Expr> {
    let x = &angle.x;
    let as_monomial = |radical: &Expr| {
        let exponent = radical
            .exponent()
            .as_number()
            .filter(|exponent| !exponent.is_integer() && is_rational(angle, radical.base()))?
            .clone();
        let form = forms(angle, radical.base(), false)
            .into_iter()
            .find(|form| form.factors().iter().all(|f| !f.contains(x) || exponents(angle, f.base()).is_some()))?;
        let powers = form
            .factors()
            .iter()
            .filter_map(|factor| Some((exponents(angle, factor.base())?, factor.exponent().as_i64()?)));
        let (sines, cosines) = powers.fold((0, 0), |(sines, cosines), ((_, sine, cosine), power)| {
            (sines + sine * power, cosines + cosine * power)
        });
        Some([sines, cosines].map(|power| Expr::from(exponent.clone()) * power))
    };
    let monomials: Vec<(Expr, [Expr; 2])> =
        f.factors().iter().filter_map(|factor| Some((factor.clone(), as_monomial(factor)?))).collect();
    let mut smooth = f.clone();
    let groups = [&monomials[..]].into_iter().chain(monomials.chunks(1).filter(|_| monomials.len() > 1));
    for group in groups.filter(|group| !group.is_empty()) {
        let [sines, cosines] =
            [0, 1].map(|index| Expr::sum(group.iter().map(|member| member.1[index].clone())).as_i64());
        if let (Some(sines), Some(cosines)) = (sines, cosines) {
            let plain =
                fewest_functions(angle, &(angle.at(Function::Sin).powi(sines) * angle.at(Function::Cos).powi(cosines)));
            let radicals = Expr::product(group.iter().map(|member| member.0.clone()));
            smooth = smooth / &radicals * name(&(radicals / &plain)) * plain;
            if group.len() == monomials.len() {
                break;
            }
        }
    }
    Some(smooth)
}

/// An integral of `f` that the tower wrote in exponentials, in the functions of `f` again.
pub fn from_exponentials(integral: &Expr, f: &Expr, x: &Symbol) -> Option<Expr> {
    let has_waves = Shape::of(f, x).has(Shape::CIRCULAR)
        || (Shape::of(f, x).has(Shape::SPECIAL) && integral.has_constant(Constant::I));
    if !has_waves || f.has_constant(Constant::I) {
        return Some(integral.clone());
    }
    let opened = integral.rewrite(&mut |part| {
        // An argument that has been opened already hides its real and imaginary parts.
        let is_opened = |u: &Expr| u.has_constant(Constant::I) && Shape::of(u, x).has(Shape::CIRCULAR);
        if let Some((function, u)) = part.as_unary().filter(|call| call.0 != Function::Log && is_opened(call.1)) {
            return real_and_imaginary(u, x).filter(|parts| parts.1.is_zero()).map(|parts| function.of(&parts.0));
        }
        let exponent = part.as_exp().filter(|_| part.contains(x))?;
        let exponent = match is_opened(&exponent).then(|| real_and_imaginary(&exponent, x)).flatten() {
            Some((real, imaginary)) => real + imaginary * Expr::i(),
            None => exponent,
        }
        .expand();
        let (imaginary, real): (Vec<_>, Vec<_>) =
            exponent.terms().iter().cloned().partition(|term| term.factors().contains(&Expr::i()));
        let turn = Expr::sum(imaginary.iter().map(|term| term / Expr::i()));
        Some(Expr::sum(real).exp() * (turn.cos() + Expr::i() * turn.sin()))
    });
    // Conjugating `I` alone gives another integral of the same real function, and so is their mean.
    let (mut rational, mut terms) = (Vec::new(), Vec::new());
    for (constant, term) in present::flatten(&opened, x) {
        match term.argument_of(Function::Log).filter(|argument| argument.has_constant(Constant::I)) {
            Some(argument) => {
                let ((a, b), (u, v)) = (real_and_imaginary(&constant, x)?, real_and_imaginary(argument, x)?);
                let size = real_and_imaginary(&(u.powi(2) + v.powi(2)), x)?.0;
                terms.push(
                    a * size.log() / 2 - if u.is_zero() { u } else { b * real_and_imaginary(&(v / u), x)?.0.atan() },
                );
            }
            None => rational.push(constant * term),
        }
    }
    Some(real_and_imaginary(&Expr::sum(rational), x)?.0 + Expr::sum(terms))
        .filter(|real| !real.has_constant(Constant::I))
}

/// The coefficients of 1 and `I`, with the kernels taken for real.
fn real_and_imaginary(f: &Expr, x: &Symbol) -> Option<(Expr, Expr)> {
    let mut view = View::new(x);
    let unit = view.normal.fraction(&Expr::i())?.variables().pop()?;
    let angle = Angle::of(f, x);
    if let Some(angle) = &angle {
        angle.declare(&mut view, f)?;
    }
    let parts = Poly::from_fraction(&view.read(f)?, unit)?;
    let part = |power| {
        let form = view.compact(&parts.coefficient(power));
        angle.as_ref().map_or(form.clone(), |angle| polished(angle, &form))
    };
    Some((part(0), part(1)))
}
