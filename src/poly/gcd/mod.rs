//! Greatest common divisors and contents.

mod degrees;
mod euclid;
#[cfg(test)]
mod tests;
mod univariate;
mod zippel;

use super::memo::{self, Memo};
use std::borrow::Cow;

use super::Sparse;
use super::interpolation::Search;
use super::sparse::{Deflation, Exponents};
use crate::budget;
use crate::number::Integer;
use crate::sorting::Arrange;

/// A polynomial in one variable is held densely up to this degree, or if it is dense enough.
const DENSE_DEGREE: u64 = 200_000;
/// The same for each of several variables, since interpolation is quadratic in the degree.
const INTERPOLATED_DEGREE: u64 = 3000;

/// A gcd, with the cofactors if they came to light.
struct Found(Sparse, Option<[Sparse; 2]>);

impl Found {
    fn coprime() -> Self {
        Self(Sparse::one(), None)
    }
}

impl Sparse {
    /// The gcd, with a positive leading coefficient.
    pub fn gcd(&self, other: &Self) -> Self {
        gcd(self, other).0
    }

    /// The gcd `g`, with `self/g` and `other/g`. All three are zero if both inputs are.
    pub fn gcd_cofactors(&self, other: &Self) -> (Self, Self, Self) {
        self.cancelled(other).unwrap_or_else(|| (Self::one(), self.clone(), other.clone()))
    }

    /// The same, unless the gcd is 1.
    pub fn cancelled(&self, other: &Self) -> Option<(Self, Self, Self)> {
        thread_local! { static KNOWN: Memo<[Sparse; 2], Option<(Sparse, Sparse, Sparse)>> = Memo::default(); }
        if memo::is_small(self) && memo::is_small(other) {
            return memo::recalled(&KNOWN, [self.clone(), other.clone()], || self.cancelled_afresh(other));
        }
        self.cancelled_afresh(other)
    }

    fn cancelled_afresh(&self, other: &Self) -> Option<(Self, Self, Self)> {
        let Found(gcd, cofactors) = Some(gcd(self, other)).filter(|found| !found.0.is_one())?;
        let [a, b] = cofactors.unwrap_or_else(|| [self, other].map(|p| p.div_exact(&gcd).unwrap_or_default()));
        Some((gcd, a, b))
    }

    /// The gcd of the coefficients of the powers of the variable.
    pub fn content_in(&self, variable: usize) -> Self {
        if self.leading_terms(variable) == 1 {
            let mut lowest = self.valuations();
            lowest.get_mut(variable).into_iter().for_each(|exponent| *exponent = 0);
            return Self::term(self.content(), &lowest);
        }
        gcd_of_all(self.coefficients(variable).into_iter().map(|(_, c)| c).collect())
    }

    /// The quotient by the content in the variable, with a positive leading coefficient.
    pub fn primitive_in(&self, variable: usize) -> Self {
        self.div_exact(&self.content_in(variable)).unwrap_or_default().into_positive()
    }
}

fn gcd_of_all(mut parts: Vec<Sparse>) -> Sparse {
    parts.arrange_by_key(Sparse::len);
    let mut gcd = Sparse::zero();
    for part in &parts {
        if gcd.is_one() {
            break;
        }
        gcd = gcd.gcd(part);
    }
    gcd
}

/// Takes out the integer and monomial contents.
fn gcd(a: &Sparse, b: &Sparse) -> Found {
    budget::tick();
    if a.is_zero() || b.is_zero() || a == b {
        return Found(if a.is_zero() { b } else { a }.clone().into_positive(), None);
    }
    if a.is_one() || b.is_one() {
        return Found::coprime();
    }
    let [left, right] = [a, b].map(|p| (p.content(), p.valuations()));
    let lowest: Exponents = left.1.iter().zip(&right.1).map(|(x, y)| *x.min(y)).collect();
    let common = Sparse::term(left.0.gcd(&right.0), &lowest);
    if a.len() == 1 || b.len() == 1 {
        return Found(common, None);
    }
    let (a, a_term) = without_term(a, left);
    let (b, b_term) = without_term(b, right);
    let Found(gcd, cofactors) = primitive_gcd(&a, &b);
    let restore = |p: Sparse, term: Option<Sparse>| match term.and_then(|term| term.div_exact(&common)) {
        Some(term) => p * term,
        None => p,
    };
    let cofactors = cofactors.map(|[a, b]| [restore(a, a_term), restore(b, b_term)]);
    Found(if common.is_one() { gcd } else { gcd * common }, cofactors)
}

fn without_term(p: &Sparse, (content, lowest): (Integer, Exponents)) -> (Cow<'_, Sparse>, Option<Sparse>) {
    if content.is_one() && lowest.is_empty() {
        return (Cow::Borrowed(p), None);
    }
    let term = Sparse::term(content, &lowest);
    (Cow::Owned(p.div_exact(&term).expect("a common term")), Some(term))
}

/// Chooses the algorithm, for polynomials that no integer or variable divides.
fn primitive_gcd(a: &Sparse, b: &Sparse) -> Found {
    let (mut left, mut right) = (a.degrees(), b.degrees());
    let count = left.len().max(right.len());
    left.resize(count, 0);
    right.resize(count, 0);
    let shared = || (0..count).filter(|&v| left[v] > 0 && right[v] > 0);
    let Some(lowest) = shared().min_by_key(|&v| left[v].max(right[v])) else {
        return Found::coprime();
    };
    let highest = left.iter().chain(&right).fold(0, |highest, &d| d.max(highest));
    if highest > Deflation::WORTHWHILE_DEGREE
        && let Some(deflation) = Deflation::of(&[a, b])
    {
        let Found(gcd, cofactors) = primitive_gcd(&deflation.deflate(a), &deflation.deflate(b));
        return Found(deflation.inflate(&gcd), cofactors.map(|pair| pair.map(|p| deflation.inflate(&p))));
    }
    let is_univariate = (0..count).all(|v| v == lowest || left[v] + right[v] == 0);
    if is_univariate && highest <= DENSE_DEGREE.max(10 * (a.len() + b.len()) as u64) {
        let Some(found) = univariate::gcd(&a.dense_in(lowest), &b.dense_in(lowest)) else {
            return Found::coprime();
        };
        let [gcd, a, b] = found.map(|p| Sparse::from_dense(p, lowest));
        Found(gcd, Some([a, b]))
    } else if highest > INTERPOLATED_DEGREE {
        Found(euclid::gcd(a, b, lowest), None)
    } else {
        multivariate_gcd(a, b, [&left, &right])
    }
}

/// A common divisor that reaches the upper bounds on the degrees is the greatest.
fn multivariate_gcd(a: &Sparse, b: &Sparse, degrees: [&[u64]; 2]) -> Found {
    let mut search = Search::new();
    loop {
        let bounds = degrees::bounds(a, b, degrees, &search.field(), &mut search.random);
        let present = (0..bounds.len()).filter(|&v| bounds[v] > 0);
        if present.clone().next().is_none() {
            return Found::coprime();
        }
        let candidate = if let Some(side) = degrees.iter().position(|d| **d == *bounds) {
            Some([a, b][side].clone().into_positive())
        } else if let Some((p, v)) = lacking_cofactor(a, b, degrees, &bounds) {
            Some(p.primitive_in(v))
        } else if let Some(absent) = (0..bounds.len()).find(|&v| bounds[v] == 0 && degrees[0][v] + degrees[1][v] > 0) {
            return Found(common_content(a, b, absent), None);
        } else {
            let main = present.min_by_key(|&v| (a.leading_terms(v).min(b.leading_terms(v)), !bounds[v]));
            let main = main.expect("a variable of the gcd");
            zippel::candidate(a, b, main, &bounds, &mut search).filter(|p| p.degree(main) == bounds[main])
        };
        if let Some(gcd) = candidate
            && let Some(left) = a.div_exact(&gcd)
            && let Some(right) = b.div_exact(&gcd)
        {
            if gcd.degrees().iter().sum::<u64>() == bounds.iter().sum::<u64>() {
                return Found(gcd, Some([left, right]));
            }
            let (content, left, right) = left.gcd_cofactors(&right);
            return Found(gcd * content, Some([left, right]));
        }
        search.skip_prime();
    }
}

/// An input whose cofactor lacks one of its variables, so that its primitive part is common.
fn lacking_cofactor<'a>(
    a: &'a Sparse,
    b: &'a Sparse,
    degrees: [&[u64]; 2],
    bounds: &[u64],
) -> Option<(&'a Sparse, usize)> {
    let variable = |degrees: &[u64]| (0..bounds.len()).find(|&v| bounds[v] > 0 && bounds[v] == degrees[v]);
    [a, b]
        .into_iter()
        .zip(degrees)
        .filter_map(|(p, degrees)| Some((p, variable(degrees)?)))
        .min_by_key(|(p, _)| p.len())
}

fn common_content(a: &Sparse, b: &Sparse, variable: usize) -> Sparse {
    gcd_of_all([a, b].iter().flat_map(|p| p.coefficients(variable)).map(|(_, c)| c).collect())
}
