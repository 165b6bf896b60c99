//! Identities of the circular and hyperbolic functions. A hyperbolic one differs by a sign.

use crate::budget;
use crate::expr::Function::{self, *};
use crate::expr::compact::{compact, shorten};
use crate::expr::{Expr, Kernels, polynomial};
use crate::number::Rational;
use crate::poly::Sparse;
use crate::poly::field::{Fraction, Poly, Roots};

const LARGEST_MULTIPLE: i64 = 24;
const LARGEST_POWER: i64 = 200;

#[derive(Clone, Copy, PartialEq)]
struct Family {
    /// Sine, cosine, tangent, cotangent, secant and cosecant.
    functions: [Function; 6],
    /// `cos^2 + sign*sin^2 = 1`.
    sign: i64,
}

const CIRCULAR: Family = Family { functions: [Sin, Cos, Tan, Cot, Sec, Csc], sign: 1 };
const HYPERBOLIC: Family = Family { functions: [Sinh, Cosh, Tanh, Coth, Sech, Csch], sign: -1 };
/// The six functions as powers of the sine and the cosine.
const POWERS: [(i64, i64); 6] = [(1, 0), (0, 1), (1, -1), (-1, 1), (0, -1), (-1, 0)];

/// A call as its family, its place in that, and its angle.
fn read(part: &Expr) -> Option<(Family, usize, &Expr)> {
    let (function, angle) = part.as_unary()?;
    [CIRCULAR, HYPERBOLIC]
        .into_iter()
        .find_map(|family| Some((family, family.functions.iter().position(|own| *own == function)?, angle)))
}

impl Family {
    fn pair(self, angle: &Expr) -> (Expr, Expr) {
        (self.functions[0].of(angle), self.functions[1].of(angle))
    }

    /// The sine and cosine of a sum of angles.
    fn add(self, (s, c): &(Expr, Expr), (t, d): &(Expr, Expr)) -> (Expr, Expr) {
        ((s * d + c * t).expand(), (c * d - s * t * self.sign).expand())
    }
}

fn from_pair(place: usize, (sine, cosine): &(Expr, Expr)) -> Expr {
    let power = |base: &Expr, power: i64| if power == 0 { Expr::one() } else { base.powi(power) };
    power(sine, POWERS[place].0) * power(cosine, POWERS[place].1)
}

pub fn in_sines_and_cosines(f: &Expr) -> Expr {
    f.rewrite(&mut |part| {
        read(part).filter(|call| call.1 > 1).map(|(family, place, angle)| from_pair(place, &family.pair(angle)))
    })
}

/// By the addition formulas, with one angle for all the multiples of a term: their gcd over `division`.
pub fn with_single_angles(f: &Expr, division: i64) -> Option<Expr> {
    let mut units: Vec<(Family, Expr, Rational)> = Vec::new();
    f.visit(&mut |part| {
        for (family, term) in read(part)
            .iter()
            .flat_map(|call| call.2.expand().terms().iter().map(|term| (call.0, term.clone())).collect::<Vec<_>>())
        {
            let key = term.with_coefficient(Rational::ONE);
            match units.iter_mut().find(|unit| unit.0 == family && unit.1 == key) {
                Some(unit) => unit.2 = unit.2.gcd(&term.coefficient()),
                None => units.push((family, key, term.coefficient().abs())),
            }
        }
    });
    let pair_of_term = |family: Family, term: &Expr| {
        let unit = units.iter().find(|unit| unit.0 == family && unit.1 == term.with_coefficient(Rational::ONE))?;
        let multiple = (term.coefficient() / &unit.2).to_i64()?.checked_mul(division)?;
        let step = family.pair(&(term / multiple.abs()));
        let is_known = read(&family.pair(term).1.with_coefficient(Rational::ONE)).is_none();
        (multiple.abs() <= LARGEST_MULTIPLE && !is_known)
            .then(|| (1..multiple.abs()).fold(step.clone(), |pair, _| family.add(&pair, &step)))
    };
    let opened = f.replace(&mut |part| {
        let (family, place, angle) = read(part)?;
        let angle = angle.expand();
        let pairs = angle.terms().iter().map(|term| pair_of_term(family, term).unwrap_or_else(|| family.pair(term)));
        Some(from_pair(place, &pairs.reduce(|a, b| family.add(&a, &b))?))
    });
    (!units.is_empty()).then_some(opened)
}

/// Leaves no square of a sine, or none of a cosine, above or below; and tries it with none at all below.
pub fn by_pythagoras(f: &Expr, removed: Function) -> Option<Expr> {
    let f = in_sines_and_cosines(f);
    if f.any(&mut |part| {
        read(part.base()).is_some() && part.exponent().as_i64().is_some_and(|power| power.abs() > LARGEST_POWER)
    }) {
        return None;
    }
    let own = Kernels::of_fractions([&f]);
    let angles: Vec<_> =
        own.list().iter().filter_map(read).map(|(family, _, angle)| (family, family.pair(angle))).collect();
    let kernels = Kernels::of_fractions(angles.iter().flat_map(|(_, (s, c))| [s, c]).chain([&f]));
    let value = kernels.fraction(Some(&f).filter(|_| !angles.is_empty())?).ok()?;
    let (mut sides, mut roots) = ([value.numerator().into_owned(), value.denominator().into_owned()], Roots::NONE);
    for (family, (sine, cosine)) in &angles {
        let (s, c) = (kernels.variable(sine)?, kernels.variable(cosine)?);
        let relation = Fraction::variable(c).power(2) + Fraction::variable(s).power(2) * Fraction::from(family.sign)
            - Fraction::ONE;
        let variable = if removed == Sin { s } else { c };
        let root = Fraction::root(variable, &Poly::from_fraction(&relation, variable)?).roots();
        sides = sides.map(|side| Fraction::over(side, Sparse::one(), &root).numerator().into_owned());
        roots = roots.union(&root);
    }
    let [above, below] = sides;
    if below.is_zero() {
        return None;
    }
    let reduced = compact(kernels.list(), &Fraction::new(above.clone(), below.clone()));
    // Clearing the denominator may make it vanish at more points, so it must pay well.
    let cleared = compact(kernels.list(), &Fraction::over(above, below, &roots));
    Some(if cleared.size() < reduced.size() { cleared } else { reduced })
}

/// Products of sines and cosines as sums, above and below.
pub fn linearised(f: &Expr) -> Option<Expr> {
    let (above, below) =
        polynomial::lowest_terms(&in_sines_and_cosines(Some(f).filter(|f| f.any(&mut |part| read(part).is_some()))?))
            .ok()?;
    let linear = |mut p: Expr| loop {
        budget::poll();
        let next = Expr::sum(p.terms().iter().map(|term| with_one_product_less(term).unwrap_or_else(|| term.clone())))
            .expand();
        if next == p {
            return p;
        }
        p = next;
    };
    Some(shorten(&(linear(above) / linear(below))))
}

fn with_one_product_less(term: &Expr) -> Option<Expr> {
    let copies = |factor: &Expr| factor.exponent().as_i64().map_or(0, |power| power.clamp(0, 2) as usize);
    let waves: Vec<&Expr> =
        term.factors().iter().flat_map(|factor| std::iter::repeat_n(factor.base(), copies(factor))).collect();
    [CIRCULAR, HYPERBOLIC].into_iter().find_map(|family| {
        let mut own =
            waves.iter().filter_map(|wave| Some((*wave, read(wave).filter(|call| call.0 == family && call.1 < 2)?)));
        let ((first, (_, i, a)), (second, (_, j, b))) = (own.next()?, own.next()?);
        let (plus, minus) = (family.pair(&(a + b).expand()), family.pair(&(a - b).expand()));
        let twice = match (i, j) {
            (0, 0) => (minus.1 - plus.1) * family.sign,
            (0, _) => plus.0 + minus.0,
            (_, 0) => plus.0 - minus.0,
            _ => plus.1 + minus.1,
        };
        Some(term / first / second * twice / 2)
    })
}

/// A product of powers of one sine and cosine by the function that writes it shortest.
pub fn folded(part: &Expr) -> Option<Expr> {
    let mut best = part.clone();
    for (family, _, angle) in part.factors().iter().filter_map(|factor| read(factor.base())) {
        let pair = family.pair(angle);
        let power = |wave: &Expr| {
            best.factors()
                .iter()
                .find(|factor| factor.base() == wave)
                .map_or(Some(0), |factor| factor.exponent().as_i64())
        };
        let Some((m, n)) = power(&pair.0).zip(power(&pair.1)) else {
            continue;
        };
        let rest = best.split_factors(|factor| *factor.base() != pair.0 && *factor.base() != pair.1).0;
        let named = |place: usize, inverse: usize, power: i64| {
            family.functions[if power < 0 { inverse } else { place }].of(angle).powi(power.abs())
        };
        let double = family.functions[0].of(&(angle * 2).distribute()) / 2;
        let forms =
            [named(2, 3, m) * named(1, 4, m + n), named(3, 2, n) * named(0, 5, m + n), named(0, 5, m) * named(1, 4, n)];
        let forms = forms.into_iter().chain((m == n).then(|| double.powi(m))).map(|form| form * &rest);
        best = crate::expr::compact::smallest([best.clone()].into_iter().chain(forms));
    }
    (best != *part).then_some(best)
}
