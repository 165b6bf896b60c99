//! Common factors that relations between kernels hide, as that of `x - 1` and `x - sin(a)^2 - cos(a)^2`.

use super::polynomial::{self, is_algebraic_number};
use super::{Constant, Expr, Kernels, Symbol};
use crate::budget;
use crate::error::Result;
use crate::sorting::Arrange;

/// Equal formulas, in which each factor that two share, or that one has twice, is written alike.
/// It is an error if that depends on the range of the parameters.
pub fn with_common_factors_shown<const N: usize>(formulas: [&Expr; N]) -> Result<[Expr; N]> {
    let mut formulas = formulas.map(Expr::clone);
    let kernels = Kernels::of_fractions(&formulas);
    let (symbols, others): (Vec<&Expr>, Vec<&Expr>) =
        kernels.list().iter().partition(|kernel| kernel.as_symbol().is_some());
    if others.iter().all(|kernel| is_algebraic_number(kernel))
        || matches!(others[..], [only] if is_transcendental(only))
    {
        return Ok(formulas);
    }
    formulas.iter().try_for_each(Expr::require_no_hidden_pole)?;
    let variables = symbols.iter().filter_map(|symbol| symbol.as_symbol());
    for x in variables.filter(|x| !others.iter().any(|kernel| kernel.contains(x))) {
        while let Some(shown) = show_one(&formulas, x)? {
            formulas = shown;
        }
    }
    Ok(formulas)
}

/// Over the rational functions of the symbols.
fn is_transcendental(kernel: &Expr) -> bool {
    let is_of_symbols = || {
        Kernels::of_fractions(kernel.operands())
            .list()
            .iter()
            .all(|own| own.as_symbol().is_some() || own.is(Constant::E))
    };
    let is_function = kernel.as_exp().is_some() || kernel.as_unary().is_some_and(|call| call.0.is_analytic());
    kernel.is(Constant::Pi) || kernel.is(Constant::E) || (is_function && !kernel.is_constant() && is_of_symbols())
}

fn show_one<const N: usize>(formulas: &[Expr; N], x: &Symbol) -> Result<Option<[Expr; N]>> {
    let factored = formulas.iter().map(polynomial::factor).collect::<Result<Vec<_>>>()?;
    let mut factors: Vec<&Expr> =
        factored.iter().flat_map(|own| &own.factors).map(|factor| &factor.0).filter(|p| p.contains(x)).collect();
    factors.arrange_by_key(|p| (p.size(), *p));
    factors.dedup();
    for (place, p) in factors.iter().enumerate() {
        let slope = p.diff(x);
        for other in factors[..place].iter().copied().chain([&slope]) {
            let Some(common) = hidden_gcd(p, other, x)? else { continue };
            let rewritten = |own: &Expr| match own == *p || own == other {
                true => polynomial::divmod(own, &common, x).map(|(quotient, _)| quotient * &common),
                false => Ok(own.clone()),
            };
            let mut shown = formulas.clone();
            for (formula, own) in shown.iter_mut().zip(&factored) {
                let powers = own.factors.iter().map(|(factor, power)| Ok(rewritten(factor)?.powi(*power)));
                *formula = Expr::product(powers.collect::<Result<Vec<_>>>()?) * &own.unit;
            }
            return Ok(Some(shown).filter(|shown| shown != formulas));
        }
    }
    Ok(None)
}

/// The gcd in `x`, or `None` if it is constant. By Euclid's algorithm, in which the degree of each
/// remainder is found by the zero test.
pub fn hidden_gcd(a: &Expr, b: &Expr, x: &Symbol) -> Result<Option<Expr>> {
    let (mut a, mut b) = (a.clone(), b.clone());
    loop {
        budget::poll();
        match polynomial::degree(&b, x)? {
            Some(0) => return Ok(None),
            Some(_) => (b, a) = (polynomial::divmod(&a, &b, x)?.1, b),
            None => break,
        }
    }
    let terms = polynomial::coefficients(&a, x)?;
    let Some((1.., leading)) = terms.first() else { return Ok(None) };
    let monic = Expr::sum(terms.iter().map(|(power, c)| c / leading * Expr::from(x).powi(*power as i64)));
    Ok(Some(polynomial::lowest_terms(&monic)?.0))
}
