//! Quotients of polynomials in lowest terms, with algebraic elements in the numerator only.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::rc::Rc;

use super::{Poly, Roots};
use crate::budget::{self, Size};
use crate::error::Error;
use crate::number::{Integer, Rational, binary_operator};
use crate::poly::Sparse;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Fraction(Form);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Form {
    Number(Rational),
    Ratio(Rc<Ratio>),
}

struct Ratio {
    numerator: Sparse,
    /// Its leading coefficient is positive.
    denominator: Sparse,
    roots: Roots,
}

impl PartialEq for Ratio {
    fn eq(&self, other: &Self) -> bool {
        self.numerator == other.numerator && self.denominator == other.denominator
    }
}

impl Eq for Ratio {}

impl Hash for Ratio {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.numerator, &self.denominator).hash(state);
    }
}

impl Fraction {
    pub const ZERO: Self = Self(Form::Number(Rational::ZERO));
    pub const ONE: Self = Self(Form::Number(Rational::ONE));

    /// The denominator must not be zero.
    pub fn new(numerator: Sparse, denominator: Sparse) -> Self {
        Self::over(numerator, denominator, &Roots::NONE)
    }

    /// The denominator must be nonzero, and free of the variables that `roots` binds.
    pub fn over(mut numerator: Sparse, mut denominator: Sparse, roots: &Roots) -> Self {
        roots.reduce(&mut numerator, &mut denominator);
        if let Some((_, above, below)) = cancel(&numerator, &denominator) {
            (numerator, denominator) = (above, below);
        }
        Self::coprime(numerator, denominator, roots)
    }

    fn coprime(mut numerator: Sparse, mut denominator: Sparse, roots: &Roots) -> Self {
        budget::tick();
        if numerator.is_zero() {
            return Self::ZERO;
        }
        if denominator.coefficient(0).is_negative() {
            (numerator, denominator) = (-numerator, -denominator);
        }
        if let Some(above) = numerator.as_constant()
            && let Some(below) = denominator.as_constant()
        {
            return Rational::from_coprime(above, below).into();
        }
        let roots = roots.needed_by(&numerator);
        Self(Form::Ratio(Rc::new(Ratio { numerator, denominator, roots })))
    }

    pub fn variable(variable: usize) -> Self {
        Sparse::variable(variable).into()
    }

    /// A root of `relation`, named by `variable`, which must come after all those in it.
    pub fn root(variable: usize, relation: &Poly) -> Self {
        let roots = Roots::adjoin(variable, &relation.monic().to_fraction(variable));
        Self::over(Sparse::variable(variable), Sparse::one(), &roots)
    }

    pub fn as_number(&self) -> Option<&Rational> {
        match &self.0 {
            Form::Number(number) => Some(number),
            Form::Ratio(_) => None,
        }
    }

    pub fn as_i64(&self) -> Option<i64> {
        self.as_number()?.to_integer()?.to_i64()
    }

    pub fn is_zero(&self) -> bool {
        self.as_number().is_some_and(Rational::is_zero)
    }

    pub fn is_one(&self) -> bool {
        self.as_number().is_some_and(Rational::is_one)
    }

    pub fn numerator(&self) -> Cow<'_, Sparse> {
        match &self.0 {
            Form::Number(number) => Cow::Owned(Sparse::constant(number.numer())),
            Form::Ratio(ratio) => Cow::Borrowed(&ratio.numerator),
        }
    }

    pub fn denominator(&self) -> Cow<'_, Sparse> {
        match &self.0 {
            Form::Number(number) => Cow::Owned(Sparse::constant(number.denom())),
            Form::Ratio(ratio) => Cow::Borrowed(&ratio.denominator),
        }
    }

    pub fn roots(&self) -> Roots {
        match &self.0 {
            Form::Number(_) => Roots::NONE,
            Form::Ratio(ratio) => ratio.roots.clone(),
        }
    }

    /// `polynomial`, under the relations of this fraction.
    pub fn alongside(&self, polynomial: Sparse) -> Self {
        Self::over(polynomial, Sparse::one(), &self.roots())
    }

    /// Whether `variable` is written in it; an algebraic element may still depend on it.
    pub fn contains(&self, variable: usize) -> bool {
        matches!(&self.0, Form::Ratio(ratio) if ratio.numerator.contains(variable) || ratio.denominator.contains(variable))
    }

    /// Rising, with those of the relations.
    pub fn variables(&self) -> Vec<usize> {
        let Form::Ratio(ratio) = &self.0 else {
            return Vec::new();
        };
        let relations = ratio.roots.list().iter().map(|root| &root.relation);
        let mut all: Vec<usize> =
            relations.chain([&ratio.numerator, &ratio.denominator]).flat_map(Sparse::variables).collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    /// The number of terms above and below.
    pub fn size(&self) -> usize {
        match &self.0 {
            Form::Number(_) => 1,
            Form::Ratio(ratio) => ratio.numerator.len() + ratio.denominator.len(),
        }
    }

    /// The rational factor that leaves both parts primitive, with positive leading coefficients.
    pub fn content(&self) -> Rational {
        match &self.0 {
            Form::Number(number) => number.clone(),
            Form::Ratio(ratio) => {
                let sign = Integer::from(ratio.numerator.coefficient(0).signum());
                Rational::from_coprime(ratio.numerator.content() * sign, ratio.denominator.content())
            }
        }
    }

    /// `None` for zero, and for a zero divisor.
    pub fn recip(&self) -> Option<Self> {
        let ratio = match &self.0 {
            Form::Number(number) => return (!number.is_zero()).then(|| number.recip().into()),
            Form::Ratio(ratio) => ratio,
        };
        let Some((root, lower)) = ratio.roots.split_last() else {
            return Some(Self::coprime(ratio.denominator.clone(), ratio.numerator.clone(), &Roots::NONE));
        };
        let [element, relation] =
            [&ratio.numerator, &root.relation].map(|p| Poly::from_sparse(p, root.variable, &lower));
        let inverse = match (element.coefficients(), relation.coefficients()) {
            ([a, b], [r, q, p]) => {
                let conjugate = Poly::new(vec![a * p - b * q, -(b * p)]);
                conjugate.scale(&(a * a * p - a * b * q + b * b * r).recip()?)
            }
            _ => element.inverse_modulo(&relation)?,
        };
        let inverse = inverse.to_fraction(root.variable);
        Some(Self::over(&*inverse.numerator() * &ratio.denominator, inverse.denominator().into_owned(), &ratio.roots))
    }

    pub fn pow(&self, exponent: i64) -> Option<Self> {
        Some(if exponent < 0 {
            self.recip()?.power(exponent.unsigned_abs())
        } else {
            self.power(exponent.unsigned_abs())
        })
    }

    pub fn power(&self, exponent: u64) -> Self {
        if exponent == 1 {
            return self.clone();
        }
        if exponent == 0 || self.roots().is_empty() {
            return Self::coprime(self.numerator().pow(exponent), self.denominator().pow(exponent), &Roots::NONE);
        }
        let half = self.power(exponent / 2);
        // Relations hide how a power grows until it is under way.
        let above = half.numerator();
        budget::require(Size::IntegerBits, (0..above.len()).map(|term| 4 * above.coefficient(term).bits()).sum());
        if exponent.is_multiple_of(2) { &half * &half } else { &half * &half * self }
    }

    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        // Terms over one denominator are added first, which spares most of the gcds.
        let mut groups: Vec<(Sparse, Vec<Self>)> = Vec::new();
        for term in terms.into_iter().filter(|term| !term.is_zero()) {
            budget::tick();
            match groups.iter_mut().rev().take(16).find(|group| group.0 == *term.denominator()) {
                Some(group) => group.1.push(term),
                None => groups.push((term.denominator().into_owned(), vec![term])),
            }
        }
        let added = groups.into_iter().map(|(denominator, mut terms)| match terms.len() {
            1 => terms.swap_remove(0),
            _ => {
                let roots = terms.iter().fold(Roots::NONE, |all, term| all.union(&term.roots()));
                Self::over(
                    Sparse::sum(terms.iter().map(|term| term.numerator().into_owned()).collect()),
                    denominator,
                    &roots,
                )
            }
        });
        balanced(added.collect(), |a, b| a + b).unwrap_or(Self::ZERO)
    }

    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        balanced(factors.into_iter().collect(), |a, b| a * b).unwrap_or(Self::ONE)
    }

    /// The image under the derivation that takes each listed variable to its value, and the
    /// others to zero.
    pub fn derive<'a>(&self, derivatives: impl IntoIterator<Item = (usize, &'a Self)>) -> Self {
        let Form::Ratio(ratio) = &self.0 else {
            return Self::ZERO;
        };
        let used: Vec<(usize, &Self)> =
            derivatives.into_iter().filter(|(variable, _)| self.contains(*variable)).collect();
        let of = |p: &Sparse| {
            Self::sum(used.iter().map(|(variable, value)| self.alongside(p.derivative(*variable)) * *value))
        };
        let (above, below) = (of(&ratio.numerator), of(&ratio.denominator));
        let inverse = Self::coprime(Sparse::one(), ratio.denominator.clone(), &Roots::NONE);
        (above - self * below) * inverse
    }

    /// `None` at a pole. No relation may speak of `variable`.
    pub fn substitute(&self, variable: usize, value: &Self) -> Option<Self> {
        if !self.contains(variable) {
            return Some(self.clone());
        }
        let at = |p: &Sparse| Poly::from_sparse(p, variable, &self.roots()).evaluate(value);
        Some(at(&self.numerator()) * at(&self.denominator()).recip()?)
    }

    /// The numerator and the monic denominator as coprime polynomials in `variable`.
    pub fn split(&self, variable: usize) -> (Poly, Poly) {
        let denominator = self.denominator();
        if !self.contains(variable) {
            return (self.clone().into(), Poly::one());
        }
        let leading = denominator.coefficient_of(variable, denominator.degree(variable));
        let [above, below] =
            [&self.numerator(), &denominator].map(|p| Poly::from_quotient(p, &leading, variable, &self.roots()));
        if self.roots().is_empty() || below.degree() == 0 {
            return (above, below);
        }
        let common = above.gcd(&below);
        (&above / &common, &below / &common)
    }
}

/// The gcd and the cofactors, unless the polynomials are coprime.
fn cancel(a: &Sparse, b: &Sparse) -> Option<(Sparse, Sparse, Sparse)> {
    if a.is_one() || b.is_one() || a.is_zero() {
        return None;
    }
    // Most denominators are numbers.
    if a.is_constant() || b.is_constant() {
        let common = Some(a.content().gcd(&b.content())).filter(|common| !common.is_one())?;
        return Some((Sparse::constant(common.clone()), a.div_integer(&common), b.div_integer(&common)));
    }
    a.cancelled(b)
}

/// Combines neighbours, so that the operands stay of like size.
fn balanced(mut parts: Vec<Fraction>, combine: impl Fn(&Fraction, &Fraction) -> Fraction) -> Option<Fraction> {
    while parts.len() > 1 {
        parts =
            parts.chunks(2).map(|pair| pair.get(1).map_or_else(|| pair[0].clone(), |b| combine(&pair[0], b))).collect();
    }
    parts.pop()
}

/// Henrici's sum: only the common part of the denominators can cancel.
impl Add<&Fraction> for &Fraction {
    type Output = Fraction;

    fn add(self, other: &Fraction) -> Fraction {
        match (self.as_number(), other.as_number()) {
            (Some(a), Some(b)) => return (a + b).into(),
            _ if self.is_zero() => return other.clone(),
            _ if other.is_zero() => return self.clone(),
            _ => {}
        }
        let roots = self.roots().union(&other.roots());
        let (a, b, c, d) = (self.numerator(), self.denominator(), other.numerator(), other.denominator());
        if b == d {
            return Fraction::over(&*a + &*c, b.into_owned(), &roots);
        }
        let Some((common, b_rest, d_rest)) = cancel(&b, &d) else {
            return Fraction::coprime(&(&*a * &*d) + &(&*c * &*b), &*b * &*d, &roots);
        };
        let above = &(&*a * &d_rest) + &(&*c * &b_rest);
        match cancel(&above, &common) {
            Some((_, above, common)) => Fraction::coprime(above, &(&b_rest * &d_rest) * &common, &roots),
            None => Fraction::coprime(above, &b_rest * &*d, &roots),
        }
    }
}

impl Mul<&Fraction> for &Fraction {
    type Output = Fraction;

    fn mul(self, other: &Fraction) -> Fraction {
        match (self.as_number(), other.as_number()) {
            (Some(a), Some(b)) => return (a * b).into(),
            _ if self.is_zero() || other.is_one() => return self.clone(),
            _ if other.is_zero() || self.is_one() => return other.clone(),
            _ => {}
        }
        let [mut a, mut b, mut c, mut d] =
            [self.numerator(), self.denominator(), other.numerator(), other.denominator()];
        for (above, below) in [(&mut a, &mut d), (&mut c, &mut b)] {
            if let Some(found) = cancel(above, below) {
                (*above, *below) = (Cow::Owned(found.1), Cow::Owned(found.2));
            }
        }
        let (above, below) = (&*a * &*c, &*b * &*d);
        let roots = self.roots().union(&other.roots());
        if self.roots().is_empty() || other.roots().is_empty() {
            return Fraction::coprime(above, below, &roots);
        }
        Fraction::over(above, below, &roots)
    }
}

impl Sub<&Fraction> for &Fraction {
    type Output = Fraction;

    fn sub(self, other: &Fraction) -> Fraction {
        self.add(&other.neg())
    }
}

/// A divisor without an inverse abandons the computation.
impl Div<&Fraction> for &Fraction {
    type Output = Fraction;

    fn div(self, other: &Fraction) -> Fraction {
        let refuse = || budget::abandon(Error::math("cannot divide by a value that may be zero"));
        self.mul(&other.recip().unwrap_or_else(refuse))
    }
}

binary_operator!(Fraction, Add, add, AddAssign, add_assign);
binary_operator!(Fraction, Sub, sub, SubAssign, sub_assign);
binary_operator!(Fraction, Mul, mul, MulAssign, mul_assign);
binary_operator!(Fraction, Div, div);

impl Neg for &Fraction {
    type Output = Fraction;

    fn neg(self) -> Fraction {
        match &self.0 {
            Form::Number(number) => (-number).into(),
            Form::Ratio(ratio) => Fraction::coprime(-&ratio.numerator, ratio.denominator.clone(), &ratio.roots),
        }
    }
}

impl Neg for Fraction {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl From<Rational> for Fraction {
    fn from(number: Rational) -> Self {
        Self(Form::Number(number))
    }
}

impl From<i64> for Fraction {
    fn from(number: i64) -> Self {
        Rational::from(number).into()
    }
}

impl From<Sparse> for Fraction {
    fn from(polynomial: Sparse) -> Self {
        Self::coprime(polynomial, Sparse::one(), &Roots::NONE)
    }
}

impl std::fmt::Debug for Fraction {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "({:?})/({:?})", self.numerator(), self.denominator())
    }
}
