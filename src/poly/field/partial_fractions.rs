//! Complete partial fractions in one variable.

use crate::poly::Sparse;
use crate::poly::field::{Fraction, Poly, Roots};

pub struct PartialFractions {
    pub polynomial: Poly,
    pub poles: Vec<Pole>,
}

pub struct Pole {
    /// Irreducible, and free of denominators.
    pub factor: Poly,
    /// `digits[k]`, of lower degree than the factor, stands over `factor^(k + 1)`.
    pub digits: Vec<Poly>,
}

impl Pole {
    /// The nonzero digits with their orders.
    pub fn terms(&self) -> impl Iterator<Item = (&Poly, usize)> {
        self.digits.iter().zip(1..).filter(|term| !term.0.is_zero())
    }
}

/// A numerator, and the irreducible factors of the denominator with their multiplicities.
/// All are split over `extension`; over the radicals of `f` alone, a quadratic may stay whole.
pub fn factored(f: &Fraction, variable: usize, extension: &Roots) -> (Poly, Vec<(Poly, usize)>) {
    let (below, roots) = (f.denominator(), f.roots());
    if !below.contains(variable) {
        return (Poly::from_fraction(f, variable).unwrap_or_default(), Vec::new());
    }
    let found = below.factor();
    let (own, others): (Vec<_>, Vec<_>) = found.factors.into_iter().partition(|(factor, _)| factor.contains(variable));
    let rest = others.iter().fold(Sparse::constant(found.unit), |rest, (factor, power)| &rest * &factor.pow(*power));
    let mut above =
        Poly::from_fraction(&Fraction::over(f.numerator().into_owned(), rest, &roots), variable).unwrap_or_default();
    let roots = roots.union(extension).free_of(variable);
    let mut factors = Vec::new();
    for (factor, power) in own {
        let (factor, power) = (Poly::from_sparse(&factor, variable, &roots), power as usize);
        if roots.is_empty() || factor.degree() == 1 {
            factors.push((factor, power));
            continue;
        }
        // Clearing radicals from the denominator brought in conjugates, which cancel here.
        let common = above.gcd(&factor);
        let must_split = !extension.is_empty() || factor.degree() > 2 || common.degree() > 0;
        let cancelled = (common.degree() > 0).then(|| above.div_exact(&common.pow(power))).flatten();
        let factor = if cancelled.is_some() { factor / common } else { factor };
        above = cancelled.unwrap_or(above);
        let mut leading = factor.leading();
        let pieces = if must_split { factor.factor(&roots) } else { vec![(factor, 1)] };
        for (piece, _) in pieces {
            let piece = Poly::from_sparse(&piece.cleared(variable).0, variable, &roots);
            leading = leading / piece.leading();
            let mut order = power;
            while order > 0
                && let Some(quotient) = above.div_exact(&piece)
            {
                (above, order) = (quotient, order - 1);
            }
            factors.extend((order > 0).then_some((piece, order)));
        }
        above = above.scale(&(Fraction::ONE / leading.power(power as u64)));
    }
    (above, factors)
}

impl PartialFractions {
    /// `None` if radicals that depend on each other hide a common factor.
    pub fn of(f: &Fraction, variable: usize) -> Option<Self> {
        Self::over(f, variable, &Roots::NONE)
    }

    pub fn over(f: &Fraction, variable: usize, extension: &Roots) -> Option<Self> {
        let (above, factors) = factored(f, variable, extension);
        let powers: Vec<Poly> = factors.iter().map(|(factor, order)| factor.pow(*order)).collect();
        let polynomial = match powers.iter().map(Poly::degree).sum::<usize>() {
            degree if degree > above.degree() => Poly::ZERO,
            _ => powers.iter().fold(above.clone(), |quotient, power| quotient / power),
        };
        let pole = |(index, (factor, order)): (usize, &(Poly, usize))| {
            let others = powers.iter().enumerate().filter(|other| other.0 != index);
            let cofactor = others.fold(Poly::one(), |product, (_, power)| product * power);
            Some(Pole { digits: digits(&above, &cofactor, factor, *order)?, factor: factor.clone() })
        };
        Some(Self { polynomial, poles: factors.iter().enumerate().map(pole).collect::<Option<_>>()? })
    }
}

/// The first digits of `above/cofactor` in base `factor`, last first.
fn digits(above: &Poly, cofactor: &Poly, factor: &Poly, count: usize) -> Option<Vec<Poly>> {
    let expand = |p: &Poly| {
        let mut rest = p.clone();
        let mut next = || {
            let (quotient, remainder) = rest.divide(factor);
            rest = quotient;
            remainder
        };
        (0..count).map(|_| next()).collect::<Vec<Poly>>()
    };
    let (above, cofactor) = (expand(above), expand(cofactor));
    let inverse = cofactor[0].inverse_modulo(factor)?;
    let (mut found, mut carry) = (Vec::<Poly>::new(), Poly::ZERO);
    for (place, own) in above.iter().enumerate() {
        let earlier = found.iter().zip(cofactor[1..=place].iter().rev()).filter(|(_, other)| !other.is_zero());
        let rest = earlier.fold(own + &carry, |rest, (digit, other)| rest - digit * other);
        let digit = (&rest % factor) * &inverse % factor;
        if factor.degree() > 1 && place + 1 < count {
            carry = (rest - &digit * &cofactor[0]) / factor;
        }
        found.push(digit);
    }
    found.reverse();
    Some(found)
}
