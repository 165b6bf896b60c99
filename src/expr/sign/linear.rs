//! What follows from the assumptions by linear arithmetic, by Fourier and Motzkin's elimination.
//! Each term without its number is an unknown, so `x*y` and `sin(x)` are two.

use super::{Assumptions, Signs};
use crate::budget;
use crate::expr::{Expr, Point};
use crate::number::Rational;

/// Further inequalities are dropped, which only weakens the result.
const MOST_INEQUALITIES: usize = 200;
const MOST_TERMS: usize = 24;

/// An end of an interval.
#[derive(Clone, PartialEq, Eq)]
pub struct Bound {
    pub value: Rational,
    pub is_strict: bool,
}

#[derive(Default)]
pub struct Bounds {
    pub low: Option<Bound>,
    pub high: Option<Bound>,
}

impl Bounds {
    pub fn allows(&self, value: &Rational) -> bool {
        self.low.as_ref().is_none_or(|low| *value > low.value || (*value == low.value && !low.is_strict))
            && self.high.as_ref().is_none_or(|high| *value < high.value || (*value == high.value && !high.is_strict))
    }

    pub fn is_empty(&self) -> bool {
        let ends = self.low.as_ref().zip(self.high.as_ref());
        ends.is_some_and(|(low, high)| !self.allows(&((&low.value + &high.value) * Rational::ratio(1, 2))))
    }

    pub fn signs(&self) -> Signs {
        Signs::NEGATIVE.when(self.low.as_ref().is_none_or(|low| low.value.is_negative()))
            | Signs::ZERO.when(self.allows(&Rational::ZERO))
            | Signs::POSITIVE.when(self.high.as_ref().is_none_or(|high| high.value.is_positive()))
    }
}

/// That a combination of the unknowns is positive, or not negative. Place 0 is for the constant
/// term, and place 1 for the formula that is being bounded.
#[derive(Clone, PartialEq)]
struct Inequality {
    coefficients: Vec<Rational>,
    is_strict: bool,
}

const SUBJECT: usize = 1;

impl Inequality {
    fn at(&self, place: usize) -> Rational {
        self.coefficients.get(place).cloned().unwrap_or_default()
    }

    /// The consequence without the unknown at `place`, which is positive here and negative in `other`.
    fn combined(&self, other: &Self, place: usize) -> Self {
        let (own_weight, other_weight) = (self.at(place).recip(), -other.at(place).recip());
        let coefficients = (0..place).map(|k| self.at(k) * &own_weight + other.at(k) * &other_weight).collect();
        Self { coefficients, is_strict: self.is_strict || other.is_strict }
    }
}

#[derive(Default)]
struct System {
    unknowns: Vec<Expr>,
    inequalities: Vec<Inequality>,
}

impl System {
    fn read(&mut self, formula: &Expr) -> Vec<Rational> {
        let mut coefficients = vec![Rational::ZERO; 2];
        for term in formula.terms().iter().flat_map(|term| term.distribute().terms().to_vec()) {
            let unknown = term.with_coefficient(Rational::ONE);
            if !unknown.is_one() && !self.unknowns.contains(&unknown) {
                self.unknowns.push(unknown.clone());
            }
            let place = self.unknowns.iter().position(|known| *known == unknown).map_or(0, |index| index + 2);
            coefficients.resize(coefficients.len().max(place + 1), Rational::ZERO);
            coefficients[place] += &term.coefficient();
        }
        coefficients
    }

    fn require(&mut self, formula: &Expr, signs: Signs) {
        for (side, formula) in [(Signs::NONNEGATIVE, formula.clone()), (Signs::NONPOSITIVE, formula.negate_terms())] {
            if signs.is_within(side) {
                let coefficients = self.read(&formula);
                let inequality = self.tightened(Inequality { coefficients, is_strict: !signs.allows(Signs::ZERO) });
                self.inequalities.push(inequality);
            }
        }
    }

    /// Among integers, `2*n > 1` is `n >= 1`.
    fn tightened(&self, mut inequality: Inequality) -> Inequality {
        let unknowns = inequality.coefficients[2..].iter().zip(&self.unknowns);
        let step = unknowns.clone().fold(Rational::ZERO, |step, (coefficient, _)| step.gcd(coefficient));
        if !step.is_zero() && unknowns.clone().all(|(coefficient, unknown)| coefficient.is_zero() || unknown.is_whole())
        {
            let steps = inequality.at(0) / &step;
            let lost = Rational::from(i64::from(inequality.is_strict && steps.is_integer()));
            inequality.coefficients[0] = (Rational::from(steps.floor()) - lost) * step;
            inequality.is_strict = false;
        }
        inequality
    }

    /// Adds what is known of an unknown by itself.
    fn describe(&mut self, unknown: &Expr) {
        let value = unknown.is_constant().then(|| unknown.enclose(&Point::new(96))).filter(|value| value.is_real());
        if let Some([Some(low), Some(high)]) = value.map(|value| value.real_ends()) {
            self.require(&(unknown - Expr::from(low)), Signs::NONNEGATIVE);
            self.require(&(unknown - Expr::from(high)), Signs::NONPOSITIVE);
        } else {
            self.require(unknown, unknown.signs_by_form());
        }
    }

    fn eliminate(&mut self, place: usize) {
        let (mut rising, mut falling) = (Vec::new(), Vec::new());
        for inequality in std::mem::take(&mut self.inequalities) {
            match inequality.at(place).signum() {
                0 => self.inequalities.push(inequality),
                1 => rising.push(inequality),
                _ => falling.push(inequality),
            }
        }
        for (own, other) in rising.iter().flat_map(|own| falling.iter().map(move |other| (own, other))) {
            budget::tick();
            let consequence = own.combined(other, place);
            if self.inequalities.len() < MOST_INEQUALITIES && !self.inequalities.contains(&consequence) {
                self.inequalities.push(consequence);
            }
        }
    }
}

/// Bounds on the real part of `formula`.
pub fn bounds(formula: &Expr) -> Bounds {
    let facts = Assumptions::about(&formula.symbols());
    if facts.is_empty() || formula.term_count() > MOST_TERMS || formula.has_infinity() {
        return Bounds::default();
    }
    let mut system = System::default();
    let mut excess = system.read(formula);
    excess[SUBJECT] = -Rational::ONE;
    for coefficients in [excess.iter().map(|c| -c).collect(), excess] {
        system.inequalities.push(Inequality { coefficients, is_strict: false });
    }
    facts.iter().filter(|fact| !fact.formula.has_infinity()).for_each(|fact| system.require(&fact.formula, fact.signs));
    system.unknowns.clone().iter().for_each(|unknown| system.describe(unknown));
    (2..system.unknowns.len() + 2).rev().for_each(|place| system.eliminate(place));
    let on_side = |side: i32| {
        let bounding = system.inequalities.iter().filter(|own| own.at(SUBJECT).signum() == side);
        let bounds = bounding.map(|own| Bound { value: -own.at(0) / own.at(SUBJECT), is_strict: own.is_strict });
        bounds.max_by_key(|bound| (&bound.value * Rational::from(i64::from(side)), bound.is_strict))
    };
    Bounds { low: on_side(1), high: on_side(-1) }
}
