//! A formula's value and slope in machine floats, for quick tests that prove nothing.

use std::f64::consts::{E, PI};

use num_complex::Complex64 as Complex;
use rustc_hash::FxHashMap;

use crate::budget;
use crate::expr::{Constant, Domain, Expr, Function, Kind, Symbol, polynomial};

const EULER_GAMMA: f64 = 0.577_215_664_901_532_9;
const ZERO: Complex = Complex::new(0.0, 0.0);
const ONE: Complex = Complex::new(1.0, 0.0);
const UNKNOWN: Dual = Dual { value: Complex::new(f64::NAN, 0.0), slope: Complex::new(f64::NAN, 0.0) };

#[derive(Clone, Copy)]
pub struct Dual {
    pub value: Complex,
    pub slope: Complex,
}

impl Dual {
    pub fn constant(value: impl Into<Complex>) -> Self {
        Self { value: value.into(), slope: ZERO }
    }

    pub fn variable(value: impl Into<Complex>) -> Self {
        Self { value: value.into(), slope: ONE }
    }

    fn plus(self, other: Self) -> Self {
        Self { value: self.value + other.value, slope: self.slope + other.slope }
    }

    fn times(self, other: Self) -> Self {
        Self { value: self.value * other.value, slope: self.slope * other.value + self.value * other.slope }
    }

    fn chain(self, value: Complex, slope: Complex) -> Self {
        Self { value, slope: if self.slope == ZERO { ZERO } else { slope * self.slope } }
    }

    fn exp(self) -> Self {
        let value = self.value.exp();
        self.chain(value, value)
    }

    fn log(self) -> Self {
        self.chain(chop(self.value).ln(), self.value.inv())
    }
}

/// Drops rounding noise, which would otherwise pick a side of a branch cut.
pub fn chop(z: Complex) -> Complex {
    match () {
        () if z.im.abs() <= 1e-12 * z.re.abs() => Complex::new(z.re, 0.0),
        () if z.re.abs() <= 1e-12 * z.im.abs() => Complex::new(0.0, z.im),
        () => z,
    }
}

/// Values for symbols. One that has none gets a positive value that depends on its name.
#[derive(Default)]
pub struct Sample {
    given: Vec<(Symbol, Dual)>,
    done: FxHashMap<Expr, Dual>,
}

thread_local! {
    static ARGUMENT: Symbol = Symbol::dummy("u", Domain::Complex);
    static DEFINITIONS: Vec<std::cell::OnceCell<Option<Expr>>> = Function::all().map(|_| Default::default()).collect();
}

impl Sample {
    pub fn new(given: Vec<(Symbol, Dual)>) -> Self {
        Self { given, done: FxHashMap::default() }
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
            Kind::Constant(Constant::I) => Dual::constant(Complex::i()),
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
            _ if let Some(known) = self.done.get(expr) => *known,
            _ => {
                let value = self.kernel(expr);
                self.done.insert(expr.clone(), value);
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
                        let root = chop(base.value).sqrt();
                        base.chain(root.powi(halves), root.powi(halves.saturating_sub(2)) * f64::from(halves) / 2.0)
                    }
                    None => base.log().times(self.at(exponent)).exp(),
                }
            }
            Kind::Call(Function::RootSum, arguments) => self.root_sum(arguments).unwrap_or(UNKNOWN),
            Kind::Call(Function::RootOf, _) if expr.is_constant() => {
                let root = expr.enclose(&crate::expr::Point::new(64));
                Dual::constant(Complex::new(root.to_f64(), root.im().to_f64()))
            }
            Kind::Call(function, arguments) if *function < Function::RootOf => self.call(*function, arguments),
            _ => UNKNOWN,
        }
    }

    fn call(&mut self, function: Function, arguments: &[Expr]) -> Dual {
        let u = self.at(&arguments[arguments.len() - 1]);
        let z = chop(u.value);
        let argument = ARGUMENT.with(Clone::clone);
        match function {
            Function::Log => return u.log(),
            Function::Sin => return u.chain(z.sin(), z.cos()),
            Function::Cos => return u.chain(z.cos(), -z.sin()),
            Function::Abs => {
                return Dual { value: z.norm().into(), slope: ((z.conj() * u.slope).re / z.norm()).into() };
            }
            Function::Sign if z.im == 0.0 => return Dual::constant(z.re.signum()),
            Function::Floor if z.im == 0.0 => return Dual::constant(z.re.floor()),
            Function::Sign | Function::Floor => return UNKNOWN,
            _ => {}
        }
        let define = || function.definition(&(&argument).into());
        if let Some(definition) = DEFINITIONS.with(|all| all[function as usize].get_or_init(define).clone()) {
            return self.with(&argument, u).at(&definition);
        }
        // A special function cancels from a true derivative, so any value will do that is the
        // same for the same arguments.
        let orders = &arguments[..arguments.len() - 1];
        let tag = orders
            .iter()
            .fold(Complex::from(f64::from(function as u8)), |tag, order| tag + 0.37 * self.at(order).value);
        let general: Vec<Expr> = orders.iter().cloned().chain([(&argument).into()]).collect();
        let slope = if u.slope == ZERO {
            ZERO
        } else {
            self.with(&argument, Dual::constant(z)).at(&function.derivative(&general)).value
        };
        u.chain((tag + z / (1.0 + z.norm())).sin(), slope)
    }

    fn root_sum(&mut self, arguments: &[Expr]) -> Option<Dual> {
        let t = arguments[1].as_symbol()?;
        let terms = polynomial::coefficients(&arguments[2], t).ok()?;
        let mut coefficients = vec![ZERO; usize::try_from(terms.first()?.0).ok().filter(|degree| *degree < 200)? + 1];
        terms.iter().for_each(|(power, coefficient)| coefficients[*power as usize] = self.at(coefficient).value);
        Some(
            roots(&coefficients).into_iter().fold(Dual::constant(0.0), |total, root| {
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

/// By the Durand-Kerner iteration; the coefficients rise.
fn roots(coefficients: &[Complex]) -> Vec<Complex> {
    let degree = coefficients.len() - 1;
    let mut roots: Vec<Complex> =
        (0..degree).map(|k| Complex::from_polar(1.3, 0.4 + 2.0 * PI * k as f64 / degree as f64)).collect();
    for _ in 0..200 {
        budget::tick();
        let mut moved: f64 = 0.0;
        for k in 0..degree {
            let value = coefficients.iter().rev().fold(ZERO, |total, coefficient| total * roots[k] + coefficient);
            let spread: Complex = (0..degree).filter(|j| *j != k).map(|j| roots[k] - roots[j]).product();
            let step = value / (spread * coefficients[degree]);
            roots[k] -= step;
            moved = moved.max(step.norm() / roots[k].norm());
        }
        if moved < 1e-14 {
            break;
        }
    }
    roots
}
