//! A formula's value and slope in machine floats, for quick tests that prove nothing.

use std::cell::RefCell;
use std::f64::consts::{E, PI};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::budget;
use crate::expr::{Binder, Constant, Domain, Expr, Function, Kind, Point, Signs, Symbol, polynomial};
use crate::number::float::{self, EULER_GAMMA, Float, chop};

const UNKNOWN: Dual = Dual { value: float::UNKNOWN, slope: float::UNKNOWN };

/// A sampled value, and its derivative in one real variable. It has no bound on its error, and
/// nothing turns it into a ball or a formula.
#[derive(Clone, Copy)]
pub struct Dual {
    pub value: Float,
    pub slope: Float,
}

impl Dual {
    pub fn constant(value: impl Into<Float>) -> Self {
        Self { value: value.into(), slope: Float::ZERO }
    }

    pub fn variable(value: impl Into<Float>) -> Self {
        Self { value: value.into(), slope: Float::ONE }
    }

    fn plus(self, other: Self) -> Self {
        Self { value: self.value + other.value, slope: self.slope + other.slope }
    }

    fn times(self, other: Self) -> Self {
        Self { value: self.value * other.value, slope: self.slope * other.value + self.value * other.slope }
    }

    fn chain(self, value: Float, slope: Float) -> Self {
        Self { value, slope: if self.slope == Float::ZERO { Float::ZERO } else { slope * self.slope } }
    }

    fn exp(self) -> Self {
        let value = self.value.exp();
        self.chain(value, value)
    }

    fn log(self) -> Self {
        self.chain(float::log(self.value), self.value.inv())
    }
}

/// Values for symbols. One that has none gets a positive value that depends on its name.
pub struct Sample {
    given: Vec<(Symbol, Dual)>,
    /// `None` for a formula too short to repay it.
    done: Option<FxHashMap<Expr, Dual>>,
}

/// The derivative of a call, in symbols for its arguments and for their own derivatives.
struct Rule {
    symbols: Vec<Symbol>,
    slope: Expr,
}

impl Rule {
    /// For a call whose argument at `moving` alone varies.
    fn of(function: Function, count: usize, moving: usize) -> Rc<Self> {
        thread_local! {
            static RULES: RefCell<FxHashMap<(Function, usize, usize), Rc<Rule>>> = RefCell::default();
        }
        let key = (function, count, moving);
        RULES.with_borrow(|rules| rules.get(&key).cloned()).unwrap_or_else(|| {
            let symbols: Vec<Symbol> = (0..=count).map(|_| Symbol::dummy("u", Domain::Complex)).collect();
            let arguments: Vec<Expr> = symbols[..count].iter().map(Expr::from).collect();
            let speed = |place| if place == moving { Expr::from(&symbols[count]) } else { Expr::zero() };
            let slope = function.speed(&arguments, &(0..count).map(speed).collect::<Vec<_>>());
            let rule = Rc::new(Self { symbols, slope });
            RULES.with_borrow_mut(|rules| rules.insert(key, rule.clone()));
            rule
        })
    }
}

impl Sample {
    pub fn new(given: Vec<(Symbol, Dual)>) -> Self {
        Self { given, done: Some(FxHashMap::default()) }
    }

    fn with(&self, symbol: &Symbol, value: Dual) -> Self {
        Self::new([(symbol.clone(), value)].into_iter().chain(self.given.iter().cloned()).collect())
    }

    pub fn at(&mut self, expr: &Expr) -> Dual {
        budget::tick();
        match expr.kind() {
            Kind::Number(number) => Dual::constant(number.to_f64()),
            Kind::Constant(Constant::E) => Dual::constant(E),
            Kind::Constant(Constant::Pi) => Dual::constant(PI),
            Kind::Constant(Constant::EulerGamma) => Dual::constant(EULER_GAMMA),
            Kind::Constant(Constant::I) => Dual::constant(float::I),
            Kind::Constant(Constant::Infinity) | Kind::Undefined(_) => UNKNOWN,
            Kind::Symbol(symbol) => {
                let given = self.given.iter().find(|given| given.0 == *symbol);
                given.map_or_else(|| Dual::constant(scatter(symbol.name())), |given| given.1)
            }
            Kind::Sum(terms) => terms.iter().fold(Dual::constant(0.0), |total, term| total.plus(self.at(term))),
            Kind::Product(factors) => {
                factors.iter().fold(Dual::constant(1.0), |total, factor| total.times(self.at(factor)))
            }
            Kind::Power(base, exponent) if base.as_symbol().is_some() && exponent.as_number().is_some() => {
                self.kernel(expr)
            }
            _ if let Some(known) = self.done.as_ref().and_then(|done| done.get(expr)) => *known,
            _ => {
                let value = self.kernel(expr);
                self.done.as_mut().map(|done| done.insert(expr.clone(), value));
                value
            }
        }
    }

    fn kernel(&mut self, expr: &Expr) -> Dual {
        match expr.kind() {
            Kind::Power(base, exponent) if base.is(Constant::E) => self.at(exponent).exp(),
            Kind::Power(base, exponent) => {
                let base = self.at(base);
                match exponent.as_i64().and_then(|whole| i32::try_from(whole).ok()) {
                    Some(whole) => {
                        base.chain(base.value.powi(whole), base.value.powi(whole.saturating_sub(1)) * f64::from(whole))
                    }
                    None if let Some(halves) =
                        exponent.as_number().and_then(|number| i32::try_from(number.to_halves()?).ok()) =>
                    {
                        let root = float::sqrt(base.value);
                        base.chain(root.powi(halves), root.powi(halves.saturating_sub(2)) * f64::from(halves) / 2.0)
                    }
                    None => base.log().times(self.at(exponent)).exp(),
                }
            }
            Kind::Bound(Binder::RootSum, arguments) => self.root_sum(arguments).unwrap_or(UNKNOWN),
            Kind::Bound(Binder::RootOf, _) if expr.is_constant() => {
                let root = expr.enclose(&Point::new(64));
                Dual::constant(Float::new(root.to_f64(), root.im().to_f64()))
            }
            Kind::Call(function, arguments) => self.call(*function, arguments),
            Kind::Piecewise(_) => {
                let holds = |(_, condition): &(Expr, crate::expr::Condition)| {
                    condition.truth_by(&mut |difference, wanted| self.signs(difference).decides(wanted)) != Some(false)
                };
                let case = expr.cases().into_iter().find(holds);
                case.map_or(UNKNOWN, |(value, _)| self.at(&value))
            }
            _ => UNKNOWN,
        }
    }

    /// The sign that the value seems to have, or all signs if there is no value.
    pub fn signs(&mut self, expr: &Expr) -> Signs {
        match chop(self.at(expr).value) {
            value if !value.is_finite() => Signs::ANY,
            value if value.im != 0.0 => Signs::NONREAL,
            value => value.re.partial_cmp(&0.0).map_or(Signs::ANY, Signs::from),
        }
    }

    fn call(&mut self, function: Function, arguments: &[Expr]) -> Dual {
        let duals: SmallVec<[Dual; 2]> = arguments.iter().map(|u| self.at(u)).collect();
        let values: SmallVec<[Float; 2]> = duals.iter().map(|u| chop(u.value)).collect();
        let share = |(place, u): (usize, &Dual)| {
            let rule = Rule::of(function, values.len(), place);
            let given = rule.symbols.iter().cloned().zip(values.iter().chain([&u.slope]).map(|z| Dual::constant(*z)));
            Self { given: given.collect(), done: None }.at(&rule.slope).value
        };
        let slope = duals.iter().enumerate().filter(|(_, u)| u.slope != Float::ZERO).map(share).sum();
        Dual { value: function.float(&values), slope }
    }

    fn root_sum(&mut self, arguments: &[Expr]) -> Option<Dual> {
        let t = arguments[1].as_symbol()?;
        let terms = polynomial::coefficients(&arguments[2], t).ok()?;
        let mut coefficients =
            vec![Float::ZERO; usize::try_from(terms.first()?.0).ok().filter(|degree| *degree < 200)? + 1];
        terms.iter().for_each(|(power, coefficient)| coefficients[*power as usize] = self.at(coefficient).value);
        Some(
            float::roots(&coefficients).into_iter().fold(Dual::constant(0.0), |total, root| {
                total.plus(self.with(t, Dual::constant(root)).at(&arguments[0]))
            }),
        )
    }
}

/// A number between 0.4 and 2.3 that looks unrelated to those of other names.
pub fn scatter(name: &str) -> f64 {
    let seed = name
        .bytes()
        .fold(17u64, |seed, byte| (seed ^ u64::from(byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29));
    0.4 + (seed % 1901) as f64 / 1001.0
}
