//! Factoring over the real numbers.

use super::number_field::monic_factors;
use super::{factor_over, irreducible, refined};
use crate::algebra::constants::{neat, numbers};
use crate::algebra::roots::{self, Piece};
use crate::error::{Error, Result};
use crate::expr::polynomial::{self, Factored};
use crate::expr::{Binder, Domain, Expr, Kernels, Symbol};
use crate::number::{Integer, Random, gcd_words};
use crate::poly::Sparse;
use crate::poly::field::{Fraction, Poly, Roots};

const SPECIALISATIONS: usize = 4;

pub fn factor_over_reals(f: &Expr) -> Result<Factored> {
    refined(factor_over(f, &[])?, |part| {
        split(part).ok_or_else(|| Error::math(format!("cannot factor {part} over the reals")))
    })
}

/// `part` is irreducible over the field of its coefficients.
fn split(part: &Expr) -> Option<Factored> {
    let kernels = Kernels::of_polynomials([part]);
    let p = kernels.polynomial(part).numerator;
    let (constants, unknowns): (Vec<usize>, Vec<usize>) =
        p.variables().into_iter().partition(|variable| kernels.list()[*variable].is_constant());
    if !constants.iter().all(|variable| kernels.list()[*variable].is_real()) {
        return None;
    }
    let factors = match unknowns[..] {
        [] => return Some(Factored { unit: part.clone(), factors: Vec::new() }),
        _ if unknowns.iter().any(|variable| p.degree(*variable) == 1) => return Some(irreducible(part)),
        [x] => univariate(&p, x, kernels.list())?,
        _ if constants.is_empty() => multivariate(&p, kernels.list())?,
        _ => return None,
    };
    if factors.len() == 1 {
        return Some(irreducible(part));
    }
    // The factors have leading coefficient 1.
    let leading = unknowns.iter().fold((*p).clone(), |leading, variable| leading.leading_in(*variable));
    let unit = kernels.to_expr(leading) / Expr::from(kernels.polynomial(part).denominator);
    Some(Factored { unit, factors: factors.into_iter().map(|factor| (factor, 1)).collect() })
}

fn univariate(p: &Sparse, variable: usize, values: &[Expr]) -> Option<Vec<Expr>> {
    let t = Symbol::dummy("t", Domain::Complex);
    let mut with_t = values.to_vec();
    with_t[variable] = (&t).into();
    let coefficients = polynomial::dense(&Expr::from_sparse(p, &with_t), &t).ok()?;
    let x = &values[variable];
    let factor = |piece: &Piece| match piece {
        Piece::Real(root) => x + root.negate_terms(),
        Piece::Pair { sum, product, .. } => {
            x.powi(2) + if sum.looks_negative() { sum.negate_terms() * x } else { -sum * x } + product
        }
    };
    Some(match &roots::pieces(&coefficients, &t)?[..] {
        // One root says it all.
        [real @ Piece::Real(root), Piece::Pair { .. }] if root.has_binder(Binder::RootOf) => {
            let linear = &coefficients[2] / &coefficients[3] + root;
            let constant = (&linear * root + &coefficients[1] / &coefficients[3]).expand();
            vec![factor(real), x.powi(2) + linear * x + constant]
        }
        pieces => pieces.iter().map(factor).collect(),
    })
}

/// Over the complex numbers the factors of `p` are conjugates `F(beta)`, for the roots `beta` of one
/// polynomial. Real roots give real factors, and the others do in pairs.
fn multivariate(p: &Sparse, values: &[Expr]) -> Option<Vec<Expr>> {
    let beta = values.len();
    let mut relation = field_of_a_point(p)?;
    if relation.degree() == 1 {
        return Some(vec![Expr::from_sparse(p, values)]);
    }
    let smallest_factor = |relation: &Poly| {
        let roots = Fraction::root(beta, relation).roots();
        let factors =
            monic_factors(&Fraction::new(p.clone(), Sparse::one()), &roots).into_iter().map(|factor| factor.0);
        factors.min_by_key(|factor| (factor.numerator().degree(p.variables()[0]), factor.size()))
    };
    let factor = smallest_factor(&relation)?;
    let x = p.variables()[0];
    let count = (p.degree(x) / factor.numerator().degree(x)) as usize;
    if count == 1 {
        return Some(vec![Expr::from_sparse(p, values)]);
    }
    relation = field_of_coefficients(&factor, beta, count)?;
    let factor = smallest_factor(&relation)?;
    let conjugates = Poly::from_sparse(&factor.numerator(), beta, &Roots::NONE)
        .scale(&Fraction::new(Sparse::one(), factor.denominator().into_owned()));
    let at = |value: Fraction, numbers: &[Expr]| collected(&value, &[values, numbers].concat(), beta);
    let real_factor = |piece: Piece| match piece {
        Piece::Real(root) => at(conjugates.to_fraction(beta), &[root]),
        Piece::Pair { sum, product, .. } => {
            let [s, n] = [beta, beta + 1].map(Fraction::variable);
            let rest = &conjugates % Poly::new(vec![n.clone(), -&s, Fraction::ONE]);
            let (u, v) = (rest.coefficient(0), rest.coefficient(1));
            at(&u * &u + &u * &v * s + &v * &v * n, &[sum, product])
        }
    };
    Some(roots::pieces(&numbers(&relation), &Symbol::new("t"))?.into_iter().map(real_factor).collect())
}

/// The monomials of `p` in its variables below `first_constant`, with their coefficients.
fn terms(p: &Sparse, first_constant: usize) -> Vec<(Sparse, Sparse)> {
    let Some(variable) = p.variables().into_iter().find(|variable| *variable < first_constant) else {
        return vec![(Sparse::one(), p.clone())];
    };
    let raised = |(power, coefficient): (u64, Sparse)| {
        terms(&coefficient, first_constant).into_iter().map(move |(monomial, c)| (monomial.shifted(variable, power), c))
    };
    p.coefficients(variable).into_iter().flat_map(raised).collect()
}

fn collected(p: &Fraction, values: &[Expr], first_constant: usize) -> Expr {
    let below = Expr::from_sparse(&p.denominator(), values);
    let term = |(monomial, c): (Sparse, Sparse)| {
        Expr::from_sparse(&monomial, values) * neat(&(Expr::from_sparse(&c, values) / &below))
    };
    Expr::sum(terms(&p.numerator(), first_constant).into_iter().map(term))
}

/// An irreducible polynomial whose root gives a simple point of `p`. The factor through such a point
/// has its coefficients in that field. A linear one shows that `p` has no factors.
fn field_of_a_point(p: &Sparse) -> Option<Poly> {
    let (variables, mut random) = (p.variables(), Random::new(1));
    let x = *variables.iter().min_by_key(|variable| p.degree(**variable))?;
    let images = (1..200).filter_map(|reach| {
        let others = variables.iter().filter(|variable| **variable != x);
        let image = others.fold(p.clone(), |image, y| image.evaluate(*y, &Integer::from(random.range(-reach, reach))));
        let factors = Poly::from_sparse(&image, x, &Roots::NONE).factor(&Roots::NONE);
        (image.degree(x) == p.degree(x) && factors.iter().all(|factor| factor.1 == 1)).then_some(factors)
    });
    let fields: Vec<Poly> = images.take(SPECIALISATIONS).flatten().map(|factor| factor.0).collect();
    match fields.iter().fold(0, |common, field| gcd_words(common, field.degree() as u64)) {
        1 => Some(Poly::identity()),
        _ => fields.into_iter().min_by_key(Poly::degree),
    }
}

/// The minimal polynomial of a number that generates the coefficients of `factor`, a field of this `degree`.
fn field_of_coefficients(factor: &Fraction, beta: usize, degree: usize) -> Option<Poly> {
    let below = factor.denominator().into_owned();
    let coefficients: Vec<Fraction> = terms(&factor.numerator(), beta)
        .into_iter()
        .map(|term| Fraction::over(term.1, below.clone(), &factor.roots()))
        .collect();
    let mixtures = (1..20).map(|weight| Poly::new(coefficients.clone()).evaluate(&Fraction::from(weight)));
    coefficients.iter().cloned().chain(mixtures).find_map(|candidate| {
        let (minimal, _) = Poly::new(vec![-candidate, Fraction::ONE]).norm().factor(&Roots::NONE).pop()?;
        (minimal.degree() == degree).then_some(minimal)
    })
}
