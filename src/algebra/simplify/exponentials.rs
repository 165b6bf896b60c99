//! Between exponentials and the circular and hyperbolic functions.

use crate::budget;
use crate::expr::Function::{Acosh, Asinh, Cosh, Log, Sinh};
use crate::expr::compact::{shorten, smallest};
use crate::expr::{Constant, Expr, polynomial};
use crate::sorting::Arrange;

/// `exp(u)` is `cosh(u) + sinh(u)`, and `exp(I*u)` is `cos(u) + I*sin(u)`.
pub fn opened(f: &Expr) -> Option<Expr> {
    let opened = f.replace(&mut |part| {
        let u = part.as_exp()?;
        let angle = &u / Expr::i();
        if angle.is_real() {
            return Some(angle.cos() + Expr::i() * angle.sin());
        }
        (!part.is_constant()).then(|| Cosh.of(&u) + Sinh.of(&u))
    });
    (opened != *f).then(|| shorten(&opened))
}

/// `f` with sums and differences of two exponentials as waves, before or after it is put over one denominator.
pub fn paired(f: &Expr) -> Option<Expr> {
    let f = Some(f).filter(|f| f.any(&mut |part| part.as_exp().is_some()))?;
    let forms = [f.clone(), polynomial::together(f).ok()?].into_iter().filter_map(|form| {
        let paired = form.rewrite(&mut paired_terms);
        (paired != form).then(|| shorten(&paired.rewrite(&mut rotated)))
    });
    forms.min_by_key(Expr::size)
}

/// `exp(m + d) + exp(m - d)` is `2*exp(m)*cosh(d)`. The pairs with the simplest `m` go first.
fn paired_terms(sum: &Expr) -> Option<Expr> {
    let read = |term: &Expr| {
        let (exponential, factor) = term.split_factors(|factor| factor.as_exp().is_some());
        (factor, exponential.as_exp().unwrap_or_else(Expr::zero))
    };
    let mut terms: Vec<Option<(Expr, Expr)>> =
        Some(sum).filter(|sum| sum.is_sum())?.terms().iter().map(read).map(Some).collect();
    let mut pairs = Vec::new();
    for (first, (a, u)) in terms.iter().flatten().enumerate() {
        budget::poll();
        for (second, (b, v)) in terms.iter().flatten().enumerate().skip(first + 1) {
            if a == b || *a == -b {
                let (middle, half) = (((u + v) / 2).expand(), ((u - v) / 2).expand());
                let wave = if a == b { Cosh.of(&half) } else { Sinh.of(&half) };
                pairs.push(((!middle.is_zero(), middle.size()), [first, second], a * middle.exp() * wave * 2));
            }
        }
    }
    pairs.arrange_by_key(|pair| pair.0);
    let mut waves = Vec::new();
    for (_, [first, second], wave) in pairs {
        if terms[first].is_some() && terms[second].is_some() {
            (terms[first], terms[second]) = (None, None);
            waves.push(wave);
        }
    }
    Some(Expr::sum(terms.into_iter().flatten().map(|(factor, u)| factor * u.exp()).chain(waves)))
}

/// A circular function as a hyperbolic one, or the reverse, if its argument is then shorter.
pub fn rotated(part: &Expr) -> Option<Expr> {
    let (function, u) = part.as_unary().filter(|call| call.0.namesake().is_some())?;
    let imaginary_terms = |u: &Expr| u.terms().iter().filter(|term| term.has_constant(Constant::I)).count();
    let turned = Some(u).filter(|u| imaginary_terms(u) > 0).map(|u| (u / Expr::i()).expand())?;
    let is_plainer = imaginary_terms(&turned) <= imaginary_terms(&u.expand());
    is_plainer.then(|| function.of(&(turned * Expr::i())))
}

/// `log(u + sqrt(u^2 + 1))` is `asinh(u)`, and `log(u + sqrt(u^2 - 1))` is `acosh(u)` unless `u` is negative.
pub fn as_area_function(part: &Expr) -> Option<Expr> {
    let argument = part.argument_of(Log).filter(|argument| !argument.is_constant())?;
    let forms = argument.terms().iter().filter(|term| **term == term.base().sqrt()).filter_map(|root| {
        let u = argument - root;
        match (root.base() - u.powi(2)).expand().as_i64()? {
            1 => Some(Asinh.of(&u)),
            -1 if u.signs().is_nonnegative() => Some(Acosh.of(&u)),
            _ => None,
        }
    });
    Some(smallest(forms.chain([part.clone()])))
}
