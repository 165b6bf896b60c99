//! A differential `r(v)*w*d(v)`, where `r` is a fraction and the weight `w` a product of powers.
//!
//! The weight stays the formula that the integrand had. Nothing is used of it but its logarithmic
//! derivative, so what is found holds on every branch.

use std::rc::Rc;

use super::coordinate::values_at;
use super::{Coordinate, Curve, Reduced, Term, View, X};
use crate::expr::Expr;
use crate::number::float::Float;
use crate::number::{Rational, gcd_words};
use crate::poly::field::{Fraction, Poly, Roots};

#[derive(Clone)]
pub struct Power {
    /// Irreducible, and free of denominators.
    pub base: Poly,
    pub exponent: Fraction,
}

impl Power {
    /// The number of sheets that meet at a root of the base, if that is finite.
    pub fn order(&self) -> Option<i64> {
        self.exponent.as_number()?.denom().to_i64()
    }

    pub fn exponent_is_like(&self, other: &Self) -> bool {
        (&self.exponent - &other.exponent).as_i64().is_some()
    }

    /// The sum of the exponents over all the roots of all the bases.
    pub fn total(powers: &[Self]) -> Fraction {
        Fraction::sum(powers.iter().map(|power| &power.exponent * Fraction::from(power.base.degree() as i64)))
    }
}

#[derive(Clone)]
pub struct Form {
    pub r: Fraction,
    /// The weight is their product, up to a factor that is constant on intervals. No exponent is whole.
    pub powers: Vec<Power>,
    /// `v`, as a fraction in the coordinate.
    pub map: Fraction,
    pub coordinate: Rc<Coordinate>,
    /// The constants over which the bases are irreducible.
    pub roots: Roots,
    weight: Term,
}

impl Form {
    /// In the coordinate itself. The weight is the product of the fractions of `divisor` to their exponents.
    pub fn new(coordinate: Rc<Coordinate>, r: Fraction, weight: Expr, divisor: &[(Fraction, Fraction)]) -> Self {
        // Splitting the bases over the radicals of the fraction is costly, and seldom needed.
        let shares_a_point = |(base, _): &(Fraction, Fraction)| {
            let ((above, below), (own, _)) = (r.split(X), base.split(X));
            [above, below].iter().any(|side| side.gcd(&own).degree() > 0)
        };
        let of_fraction =
            if !r.roots().is_empty() && divisor.iter().any(shares_a_point) { r.roots() } else { Roots::NONE };
        let roots =
            divisor.iter().fold(of_fraction, |all, (base, power)| all.union(&base.roots()).union(&power.roots()));
        let (map, weight) = (Fraction::variable(X), Term::new(Fraction::ONE, weight));
        Self { r, powers: Vec::new(), map, coordinate, roots, weight }.with_divisor(divisor)
    }

    /// The same weight, of which the divisor is now written thus.
    pub fn with_divisor(mut self, divisor: &[(Fraction, Fraction)]) -> Self {
        self.powers.clear();
        for (value, exponent) in divisor {
            let (above, below) = value.split(X);
            for (side, sign) in [(above, 1), (below, -1)] {
                for (factor, multiplicity) in side.factor(&self.roots) {
                    let base = Poly::from_sparse(&factor.monic().cleared(X).0, X, &self.roots);
                    let exponent = exponent * Fraction::from(sign * multiplicity as i64);
                    match self.powers.iter_mut().find(|known| known.base == base) {
                        Some(known) => known.exponent += exponent,
                        None => self.powers.push(Power { base, exponent }),
                    }
                }
            }
        }
        for place in 0..self.powers.len() {
            if let Some(whole) = self.powers[place].exponent.as_i64() {
                self.shift(place, -whole);
            }
        }
        self.powers.retain(|power| !power.exponent.is_zero());
        self
    }

    fn divisor(&self) -> Vec<(Fraction, Fraction)> {
        self.powers.iter().map(|power| (power.base.to_fraction(X), power.exponent.clone())).collect()
    }

    /// With one base written as the product of `factors`, of which it is a constant multiple.
    pub fn with_factors(&self, place: usize, factors: &[Poly]) -> Self {
        let mut divisor = self.divisor();
        let (_, exponent) = divisor.remove(place);
        divisor.extend(factors.iter().map(|factor| (factor.to_fraction(X), exponent.clone())));
        self.clone().with_divisor(&divisor)
    }

    pub fn with_rational(&self, r: Fraction) -> Self {
        Self { r, ..self.clone() }
    }

    /// Moves `amount` powers of a base from the fraction to the weight.
    pub fn shift(&mut self, place: usize, amount: i64) {
        let base = self.powers[place].base.to_fraction(X);
        if let Some(power) = base.pow(amount).filter(|_| amount != 0) {
            self.weight.rational *= self.in_coordinate(&power);
            self.r = &self.r / power;
            self.powers[place].exponent += Fraction::from(amount);
        }
    }

    /// With no base left in the fraction.
    pub fn absorbed(&self) -> Self {
        let ((above, below), mut form) = (self.r.split(X), self.clone());
        for (place, Power { base, .. }) in self.powers.iter().enumerate().filter(|_| !above.is_zero()) {
            let count = |p: &Poly| std::iter::successors(p.div_exact(base), |rest| rest.div_exact(base)).count() as i64;
            form.shift(place, count(&above) - count(&below));
        }
        form
    }

    /// With the numerical part of each exponent between -1 and 0.
    pub fn lowered(&self, view: &View) -> Self {
        let mut form = self.clone();
        for (place, power) in self.powers.iter().enumerate() {
            form.shift(place, -numerical_part(view, &power.exponent).ceil().to_i64().unwrap_or(0));
        }
        form
    }

    /// Whether the quotient of the two weights is a fraction.
    pub fn has_branches_of(&self, other: &Self) -> bool {
        let is_like = |a: &Power, b: &Power| a.base.monic() == b.base.monic() && a.exponent_is_like(b);
        self.powers.len() == other.powers.len()
            && self.powers.iter().all(|a| other.powers.iter().any(|b| is_like(a, b)))
    }

    /// The branch points, as linear bases; 1 stands for infinity. `None` if a base is not linear.
    pub fn points(&self) -> Option<Vec<Power>> {
        let infinity = Some(self.at_infinity()).filter(|power| power.exponent.as_i64().is_none());
        self.powers
            .iter()
            .all(|power| power.base.degree() == 1)
            .then(|| self.powers.iter().cloned().chain(infinity).collect())
    }

    /// The exponent of `w*d(v)` at infinity.
    pub fn at_infinity(&self) -> Power {
        Power { base: Poly::one(), exponent: Fraction::from(-2) - Power::total(&self.powers) }
    }

    /// The orders of all the branch points, rising. `None` if an exponent is not rational.
    pub fn orders(&self) -> Option<Vec<i64>> {
        let mut orders = vec![self.at_infinity().order()?];
        for power in &self.powers {
            orders.extend(std::iter::repeat_n(power.order()?, power.base.degree()));
        }
        orders.retain(|order| *order > 1);
        orders.sort_unstable();
        Some(orders)
    }

    /// In the variable `t`, a quotient of linear functions of `v`.
    pub fn moved(&self, t: &Fraction) -> Option<Self> {
        Self { map: self.in_coordinate(t), ..self.clone() }.substituted(&inverse(t))
    }

    /// In another coordinate, in which `v` is the fraction `old`.
    pub fn lifted(&self, view: &View, coordinate: Rc<Coordinate>, old: &Fraction) -> Option<Self> {
        let weight = Term::new(Fraction::ONE, self.show(view, &Fraction::ONE));
        Self { map: Fraction::variable(X), coordinate, weight, ..self.clone() }.substituted(old)
    }

    fn substituted(mut self, old: &Fraction) -> Option<Self> {
        self.r = self.r.substitute(X, old)? * old.derive([(X, &Fraction::ONE)]);
        let image = |(base, exponent): (Fraction, Fraction)| Some((base.substitute(X, old)?, exponent));
        let divisor: Vec<_> = self.divisor().into_iter().map(image).collect::<Option<_>>()?;
        Some(self.with_divisor(&divisor))
    }

    /// The places of the bases other than `v`, in sets whose exponents differ by integers, each with its product.
    pub fn families(&self) -> Vec<(Vec<usize>, Poly)> {
        let mut families: Vec<(Vec<usize>, Poly)> = Vec::new();
        for (place, power) in self.powers.iter().enumerate().filter(|(_, power)| power.base != Poly::identity()) {
            match families.iter_mut().find(|family| self.powers[family.0[0]].exponent_is_like(power)) {
                Some((places, product)) => {
                    places.push(place);
                    *product = &*product * &power.base;
                }
                None => families.push((vec![place], power.base.clone())),
            }
        }
        families
    }

    /// The largest `k` such that the branch points other than 0 are those of a weight in `v^k`; 0 if there are none.
    pub fn symmetry(&self) -> usize {
        self.families().iter().fold(0, |k, (_, product)| gcd_words(k, step(product))) as usize
    }

    /// The same for the poles.
    pub fn symmetry_of_poles(&self) -> usize {
        step(&self.absorbed().r.split(X).1) as usize
    }

    /// Forms in `v^k` whose sum is this one; `k` must divide the symmetry.
    pub fn folded(&self, view: &mut View, k: usize) -> Option<Vec<Self>> {
        let (mut even, v) = (self.clone(), Fraction::variable(X));
        let mut divisor = Vec::new();
        for (places, product) in self.families() {
            let exponent = &self.powers[places[0]].exponent;
            for place in places {
                even.shift(place, (exponent - &self.powers[place].exponent).as_i64()?);
            }
            let lower = Poly::new(product.coefficients().iter().step_by(k).cloned().collect());
            divisor.push((lower.to_fraction(X), exponent.clone()));
        }
        let at_zero = self.powers.iter().find(|power| power.base == Poly::identity());
        let at_zero = at_zero.map_or(Fraction::ZERO, |power| power.exponent.clone());
        // The old variable, as a root over the new one, stands for itself in no answer.
        let spare = view.normal.add_variable(Expr::zero());
        let old = Fraction::root(spare, &(Poly::monomial(Fraction::ONE, k) - Poly::from(v.clone())));
        let classes = Poly::from_fraction(&(&even.r * &v).substitute(X, &old)?, spare)?;
        let k_fraction = Fraction::from(k as i64);
        let class = |(power, part): (usize, &Fraction)| {
            let weight = even.weight.scale(&self.map.power(power as u64));
            let own = (v.clone(), (&at_zero + Fraction::from(power as i64)) / &k_fraction);
            Self { r: part / (&v * &k_fraction), map: self.map.power(k as u64), weight, ..even.clone() }
                .with_divisor(&[&[own], &divisor[..]].concat())
        };
        Some(classes.terms().map(class).collect())
    }

    /// Where infinity is no branch point: with the lowest exponent there at which Hermite's reduction
    /// ends, so that as few terms as can be are left with a pole at it.
    pub fn balanced(&self, view: &View) -> Option<Self> {
        let mut form = self.clone();
        if let Some(total) = Power::total(&self.powers).as_i64() {
            let count: usize = self.powers.iter().map(|power| power.base.degree()).sum();
            let missing = (1 - count as i64).max(-2) - total;
            let room = |place: &usize| {
                let Power { base, exponent } = &self.powers[*place];
                (base.degree(), numerical_part(view, exponent) * Rational::from(missing.signum()))
            };
            let place = (0..self.powers.len()).min_by_key(room)?;
            form.shift(place, -(-missing).div_euclid(self.powers[place].base.degree() as i64));
        }
        Some(form)
    }

    /// Hermite's reduction, of a form that is lowered or balanced.
    pub fn reduce(&self) -> Option<Reduced> {
        Reduced::of(&self.r, &self.powers, &self.roots)
    }

    pub fn in_coordinate(&self, g: &Fraction) -> Fraction {
        if self.map == Fraction::variable(X) { g.clone() } else { g.substitute(X, &self.map).unwrap_or(Fraction::ZERO) }
    }

    /// `g*w`.
    pub fn times_weight(&self, g: &Fraction) -> Term {
        self.weight.scale(&self.in_coordinate(g))
    }

    pub fn show(&self, view: &View, g: &Fraction) -> Expr {
        self.coordinate.show(view, &self.times_weight(g))
    }

    /// The values of `v` at the samples.
    pub fn samples(&self, view: &View) -> Vec<Float> {
        values_at(view, &self.map, &self.coordinate.values(view, &Fraction::variable(X)))
    }

    /// The curve and the fraction `g` with `r*w = g/y`. The first variable of `view` must stand for `v`.
    pub fn on_curve(&self, view: &mut View) -> Option<(Curve, Fraction)> {
        let (degree, in_coordinate) = self.coordinate.rational_power(view, &self.weight)?;
        let whole = |power: &Power| power.base.to_fraction(X).pow((&power.exponent * Fraction::from(degree)).as_i64()?);
        let in_v = Fraction::product(self.powers.iter().map(whole).collect::<Option<Vec<_>>>()?);
        // The quotient is constant, but may not show it where a base was split over loose roots.
        let (above, below) = (in_coordinate / self.in_coordinate(&in_v)).split(X);
        let power = view.with_relations(&(above.leading() / below.leading())) * in_v;
        let (curve, factor) =
            Curve::new(view, degree as usize, &power.recip()?, &self.show(view, &Fraction::ONE).recip())?;
        Some((curve, factor * &self.r))
    }
}

/// The inverse function of a quotient of linear functions.
pub fn inverse(t: &Fraction) -> Fraction {
    let ((above, below), v) = (t.split(X), Fraction::variable(X));
    (&v * below.coefficient(0) - above.coefficient(0)) / (above.coefficient(1) - v * below.coefficient(1))
}

/// The gcd of the differences between the powers in `p`.
fn step(p: &Poly) -> u64 {
    let lowest = p.terms().next().map_or(0, |term| term.0);
    p.terms().fold(0, |step, (power, _)| gcd_words(step, (power - lowest) as u64))
}

fn numerical_part(view: &View, exponent: &Fraction) -> Rational {
    let expanded = view.plain(exponent).expand();
    expanded.terms().iter().find_map(Expr::as_number).cloned().unwrap_or(Rational::ZERO)
}
