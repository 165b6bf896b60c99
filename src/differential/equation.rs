//! The parametric Risch differential equation `D(y) + f*y = sum(c[i]*g[i])`, for `y` in a field
//! and constants `c`. Bronstein, Symbolic Integration I, chapters 6 and 7.
//!
//! After the bounds on the denominator and the degree, the coefficients of `y` are found from the
//! top down, each by an equation of the same kind in the field below. That one loop takes the place
//! of SPDE and of the cancellation cases, and with `f = 0` it is limited integration.

use super::field::{Field, Monomial};
use super::structure::multiple_of_top_rate;
use crate::budget::{self, Size};
use crate::expr::Expr;
use crate::poly::Sparse;
use crate::poly::field::partial_fractions::factored;
use crate::poly::field::{Fraction, Poly, linear};

pub struct Solution {
    pub constants: Vec<Fraction>,
    pub y: Fraction,
}

/// Why an equation has no solution: one would be a polynomial in `variable`, of degree at most
/// `degree`, over `denominator`; and none of those fits, or `degree` is negative.
pub struct Bounds {
    pub variable: Expr,
    pub denominator: Expr,
    /// `None` if the right side has a pole that no such fraction can give the left side.
    pub degree: Option<i64>,
}

/// A solution of `D(y) + f*y = g`.
pub fn solve(field: Field, f: &Fraction, g: &Fraction) -> Option<Fraction> {
    let solution =
        solutions(field, f, std::slice::from_ref(g)).into_iter().find(|solution| !solution.constants[0].is_zero())?;
    Some(solution.y / &solution.constants[0])
}

/// `y` and a constant `c` with `f = D(y) + c*slope`.
pub fn integrate_limited(field: Field, f: &Fraction, slope: &Fraction) -> Option<(Fraction, Fraction)> {
    let found = solutions(field, &Fraction::ZERO, &[f.clone(), slope.clone()]);
    let Solution { constants, y } = found.into_iter().find(|solution| !solution.constants[0].is_zero())?;
    Some((y / &constants[0], -&constants[1] / &constants[0]))
}

/// `y` is `q/denominator` for a polynomial `q` of degree at most `bound`, and `a*D(q) + b*q` is a
/// combination of the right sides of the trials.
struct Ansatz {
    denominator: Fraction,
    bound: i64,
    a: Poly,
    b: Poly,
    trials: Vec<Trial>,
}

impl Ansatz {
    fn new(field: Field, top: &Monomial, f: &Fraction, g: &[Fraction]) -> Self {
        let t = top.variable;
        let denominator = normal_bound(field, top, f, g) * special_bound(field, top, f, g);
        let (b, a) = (f - field.derive(&denominator) / &denominator).split(t);
        let scale = a.to_fraction(t) * &denominator;
        let trials = polynomial_sides(field, t, &g.iter().map(|g| g * &scale).collect::<Vec<_>>());
        let highest = trials.iter().filter(|trial| !trial.rest.is_zero()).map(|trial| trial.rest.degree() as i64).max();
        Self { bound: degree_bound(field, &a, &b, highest.unwrap_or(-1)), denominator, a, b, trials }
    }
}

/// What a solution of `D(y) + f*y = g` would look like, in a field that holds `x` at least.
pub fn bounds(field: Field, f: &Fraction, g: &Fraction) -> Bounds {
    let top = &field.monomials[field.monomials.len() - 1];
    let ansatz = Ansatz::new(field, top, f, std::slice::from_ref(g));
    Bounds {
        variable: field.view.value(top.variable),
        denominator: field.view.compact(&ansatz.denominator),
        degree: (!ansatz.trials.is_empty()).then_some(ansatz.bound),
    }
}

/// A basis of all the solutions.
pub fn solutions(field: Field, f: &Fraction, g: &[Fraction]) -> Vec<Solution> {
    budget::poll();
    let Some((top, lower)) = field.split_top() else {
        return among_constants(f, g);
    };
    let t = top.variable;
    let Ansatz { denominator, bound, a, b, mut trials } = Ansatz::new(field, top, f, g);
    let reach = a.degree().max(b.degree());
    budget::require(Size::DenseDegree, bound.max(0) as u64);
    for power in (0..=bound).rev().map(|power| power as usize) {
        let leading: Vec<Fraction> = trials.iter().map(|trial| trial.rest.coefficient(power + reach)).collect();
        let coefficients: Vec<Fraction> = if reach > a.degree() {
            leading.iter().map(|value| value / b.leading()).collect()
        } else {
            let rate = top.rate().map_or(Fraction::ZERO, |rate| rate * Fraction::from(power as i64));
            let found = solutions(lower, &(b.coefficient(reach) + rate), &leading);
            trials = found.iter().map(|solution| Trial::combine(&trials, &solution.constants, g.len())).collect();
            found.into_iter().map(|solution| solution.y).collect()
        };
        for (trial, coefficient) in
            trials.iter_mut().zip(coefficients).filter(|(_, coefficient)| !coefficient.is_zero())
        {
            let term = Poly::monomial(coefficient, power);
            trial.rest -= &a * field.derive_polynomial(&term) + &b * &term;
            trial.y += term;
        }
    }
    let rests: Vec<Poly> = trials.iter().map(|trial| trial.rest.clone()).collect();
    let solution = |weights: &Vec<Fraction>| {
        let Trial { constants, y, .. } = Trial::combine(&trials, weights, g.len());
        Solution { constants, y: y.to_fraction(t) / &denominator }
    };
    vanishing_combinations(field, &rests).iter().map(solution).collect()
}

fn among_constants(f: &Fraction, g: &[Fraction]) -> Vec<Solution> {
    if !f.is_zero() {
        return g
            .iter()
            .enumerate()
            .map(|(index, own)| Solution { constants: unit_vector(index, g.len()), y: own / f })
            .collect();
    }
    let particular = linear::kernel(vec![g.to_vec()], g.len())
        .into_iter()
        .map(|constants| Solution { constants, y: Fraction::ZERO });
    particular.chain([Solution { constants: vec![Fraction::ZERO; g.len()], y: Fraction::ONE }]).collect()
}

fn unit_vector(index: usize, length: usize) -> Vec<Fraction> {
    (0..length).map(|place| Fraction::from(i64::from(place == index))).collect()
}

/// The top terms of a numerator for `y`, and what they leave of the right side.
struct Trial {
    constants: Vec<Fraction>,
    y: Poly,
    rest: Poly,
}

impl Trial {
    fn combine(trials: &[Self], weights: &[Fraction], width: usize) -> Self {
        let mut total = Self { constants: vec![Fraction::ZERO; width], y: Poly::ZERO, rest: Poly::ZERO };
        for (trial, weight) in trials.iter().zip(weights).filter(|(_, weight)| !weight.is_zero()) {
            total.constants.iter_mut().zip(&trial.constants).for_each(|(sum, own)| *sum += own * weight);
            total.y += trial.y.scale(weight);
            total.rest += trial.rest.scale(weight);
        }
        total
    }
}

/// A basis of the constant combinations of `polynomials` that are zero.
fn vanishing_combinations(field: Field, polynomials: &[Poly]) -> Vec<Vec<Fraction>> {
    let length = polynomials.iter().map(|p| p.coefficients().len()).max().unwrap_or(0);
    let equations = (0..length).flat_map(|power| {
        let coefficients: Vec<Fraction> = polynomials.iter().map(|p| p.coefficient(power)).collect();
        linear::equations(&coefficients, |variable| !field.view.varies(variable))
    });
    linear::kernel(equations.collect(), polynomials.len())
}

/// A basis of the combinations of `sides` that are polynomials in `t`.
fn polynomial_sides(field: Field, t: usize, sides: &[Fraction]) -> Vec<Trial> {
    let divide = |side: &Fraction| {
        let (above, below) = side.split(t);
        let quotient = above / below;
        (Poly::from(side - quotient.to_fraction(t)), quotient)
    };
    let (proper, quotients): (Vec<Poly>, Vec<Poly>) = sides.iter().map(divide).unzip();
    let trial = |(index, rest)| Trial { constants: unit_vector(index, sides.len()), y: Poly::ZERO, rest };
    let trials: Vec<Trial> = quotients.into_iter().enumerate().map(trial).collect();
    vanishing_combinations(field, &proper).iter().map(|weights| Trial::combine(&trials, weights, sides.len())).collect()
}

/// A multiple of the normal part of the denominator of any solution. A positive integer residue
/// of `f` allows a pole of that order, which is weak normalisation.
fn normal_bound(field: Field, top: &Monomial, f: &Fraction, g: &[Fraction]) -> Fraction {
    let t = top.variable;
    let is_normal = |p: &Sparse| p.contains(t) && (top.rate().is_none() || p.len() > 1);
    let mut bound = Sparse::one();
    for below in g.iter().map(Fraction::denominator).filter(|below| below.degree(t) > 1) {
        let repeated = below.gcd(&below.derivative(t));
        let repeated = repeated.div_exact(&repeated.content_in(t)).unwrap_or(repeated);
        let special = if top.rate().is_some() { repeated.valuation(t) } else { 0 };
        let repeated = repeated.div_exact(&Sparse::variable(t).pow(special)).unwrap_or(repeated);
        bound = &bound * &bound.gcd_cofactors(&repeated).2;
    }
    let mut bound = Fraction::from(bound);
    let (above, poles) = factored(f, t, &f.roots());
    for (index, (p, _)) in poles.iter().enumerate().filter(|(_, (p, order))| *order == 1 && is_normal(&p.cleared(t).0))
    {
        let others = poles.iter().enumerate().filter(|other| other.0 != index);
        let below = others.fold(field.derive_polynomial(p) % p, |below, (_, (q, order))| below * q.pow(*order) % p);
        let above = &above % p;
        let residue = (!below.is_zero()).then(|| above.leading() / below.leading());
        if let Some(order) = residue
            .filter(|residue| below.scale(residue) == above)
            .and_then(|residue| residue.as_i64())
            .filter(|order| *order > 0)
        {
            bound *= p.to_fraction(t).power(order.unsigned_abs());
        }
    }
    bound
}

/// The highest power of an exponential `t` that the denominator of a solution can hold.
fn special_bound(field: Field, top: &Monomial, f: &Fraction, g: &[Fraction]) -> Fraction {
    let t = top.variable;
    if top.rate().is_none() {
        return Fraction::ONE;
    }
    let order =
        |f: &Fraction| (!f.is_zero()).then(|| f.numerator().valuation(t) as i64 - f.denominator().valuation(t) as i64);
    let lowest = g.iter().filter_map(order).min().unwrap_or(0);
    let lowest = match order(f) {
        Some(own) if own < 0 => lowest - own,
        Some(0) => f
            .substitute(t, &Fraction::ZERO)
            .and_then(|at_zero| multiple_of_top_rate(field, &-at_zero))
            .unwrap_or(0)
            .min(lowest),
        _ => lowest,
    };
    Fraction::variable(t).power(lowest.min(0).unsigned_abs())
}

/// The highest degree of a polynomial `q` with `a*D(q) + b*q` of degree `highest`, for monic `a`.
fn degree_bound(field: Field, a: &Poly, b: &Poly, highest: i64) -> i64 {
    let Some((top, lower)) = field.split_top() else {
        return 0;
    };
    let degree = a.degree();
    if b.degree() > degree {
        return highest - b.degree() as i64;
    }
    let rate = -b.coefficient(degree);
    if top.rate().is_some() {
        return (highest - degree as i64).max(multiple_of_top_rate(field, &rate).unwrap_or(0)).max(0);
    }
    let next = degree
        .checked_sub(1)
        .map(|below| -(a.coefficient(below) * rate + b.coefficient(below)))
        .filter(|next| !next.is_zero());
    let cancelling = next.and_then(|next| integrate_limited(lower, &next, &top.derivative)?.1.as_i64());
    (highest - degree as i64 + 1).max(cancelling.unwrap_or(0)).max(0)
}
