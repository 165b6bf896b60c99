//! The limit at `oo` by expansion in the most rapidly varying exponential. Gruntz, "On computing
//! limits in a symbolic manipulation system", chapter 3.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::oscillation::Oscillator;
use super::truncated::Exponentials;
use crate::budget;
use crate::expr::{Constant, Expr, Kind, Signs, Symbol};
use crate::series::coefficient::{self, tidy};
use crate::series::expansion::{Expander, Scale};
use crate::series::stall::{Flow, Stall};

/// The numbers of terms with which an expansion is tried, until one survives cancellation.
const TERMS: [usize; 8] = [2, 3, 5, 9, 16, 28, 50, 110];
const DEEPEST: usize = 80;

/// The first coefficient of an expansion, which varies more slowly, and the sign of its exponent.
type Leading = Option<(Expr, Ordering)>;

/// What is wanted of an expansion.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Goal {
    /// The first term that is proved not to be zero.
    Nonzero,
    /// The same if there is a pole, and else the constant term, be it zero or not.
    Limit,
}

pub struct Gruntz {
    /// Positive, and tending to `oo`.
    pub x: Symbol,
    pub oscillators: RefCell<Vec<Oscillator>>,
    leading: RefCell<FxHashMap<(Expr, Goal), Leading>>,
    depth: Cell<usize>,
}

impl Gruntz {
    pub fn new(x: Symbol) -> Self {
        Self { x, oscillators: RefCell::default(), leading: RefCell::default(), depth: Cell::new(0) }
    }

    pub fn limit(&self, f: &Expr) -> Flow<Expr> {
        if !f.contains(&self.x) {
            return Ok(f.clone());
        }
        match self.leading_term(f, Goal::Limit)? {
            None | Some((_, Ordering::Greater)) => Ok(Expr::zero()),
            Some((coefficient, Ordering::Equal)) => self.limit(&coefficient),
            Some((coefficient, Ordering::Less)) => {
                let direction = self.direction(&coefficient)?;
                let is_complex = (direction.has_constant(Constant::I) || direction.signs() == Signs::NONREAL)
                    && !self.oscillates(&direction);
                let unit = if is_complex {
                    tidy(&direction / direction.abs())
                } else {
                    (self.constant_sign(&direction)? as i64).into()
                };
                Ok(unit * Expr::infinity())
            }
        }
    }

    /// A constant whose ratio to `f` is at last nearly positive; 0 if `f` is at last zero.
    fn direction(&self, f: &Expr) -> Flow<Expr> {
        if !f.contains(&self.x) {
            return Ok(f.clone());
        }
        if f.signs().is_positive() && !self.oscillates(f) {
            return Ok(Expr::one());
        }
        if let Kind::Product(factors) = f.kind() {
            return Ok(Expr::product(factors.iter().map(|factor| self.direction(factor)).collect::<Flow<Vec<_>>>()?));
        }
        self.leading_term(f, Goal::Nonzero)?.map_or(Ok(Expr::zero()), |(coefficient, _)| self.direction(&coefficient))
    }

    /// The sign that `f` has for all large `x`.
    pub fn sign(&self, f: &Expr) -> Flow<Ordering> {
        self.constant_sign(&self.direction(f)?)
    }

    fn constant_sign(&self, constant: &Expr) -> Flow<Ordering> {
        if self.oscillates(constant) {
            return self.uniform_sign(constant);
        }
        constant
            .generic_signs()
            .as_ordering()
            .ok_or_else(|| Stall::math(format!("it depends on the sign of {constant}")))
    }

    /// Whether `f` is zero for all large `x`.
    pub fn is_zero(&self, f: &Expr) -> Flow<bool> {
        match f.kind() {
            _ if !f.contains(&self.x) => Ok(coefficient::is_zero(f)?),
            // Factor by factor, since `x^a` is not zero, however it grows.
            Kind::Product(factors) => {
                factors.iter().try_fold(false, |found, factor| Ok(found || self.is_zero(factor)?))
            }
            Kind::Power(base, _) => self.is_zero(base),
            _ => Ok(self.leading_term(f, Goal::Nonzero)?.is_none()),
        }
    }

    /// 1 or -1 if `f` tends to that side's infinity; `None` if it stays bounded.
    pub fn infinite_sign(&self, f: &Expr) -> Flow<Option<i64>> {
        let limit = self.limit(f)?;
        if !limit.has_infinity() {
            return Ok(None);
        }
        let sign = [1, -1].into_iter().find(|sign| limit == Expr::infinity() * *sign);
        sign.map(Some).ok_or_else(|| Stall::math(format!("an argument tends to {limit}")))
    }

    fn leading_term(&self, f: &Expr, goal: Goal) -> Flow<Leading> {
        let key = (f.clone(), goal);
        if let Some(known) = self.leading.borrow().get(&key) {
            return Ok(known.clone());
        }
        budget::poll();
        if self.depth.get() > DEEPEST {
            return Err(Stall::math("the functions are nested too deeply"));
        }
        self.depth.update(|depth| depth + 1);
        let found = self.expand(f, goal);
        self.depth.update(|depth| depth - 1);
        self.leading.borrow_mut().insert(key, found.clone()?);
        found
    }

    fn expand(&self, f: &Expr, goal: Goal) -> Flow<Leading> {
        let x = Expr::from(&self.x);
        if *f == x {
            return Ok(Some((Expr::one(), Ordering::Less)));
        }
        let fastest = self.fastest(f)?;
        if fastest.contains(&x) {
            let raised = f.subs(&self.x, &x.exp()).defined()?;
            return if raised.contains(&self.x) {
                self.leading_term(&raised, goal)
            } else {
                Ok(Some((raised, Ordering::Equal)))
            };
        }
        // The smallest holds no other, so its exponent can be a coefficient.
        let exponent = fastest.iter().min_by_key(|member| size(member)).map(Expr::exponent).ok_or(Stall::Truncated)?;
        let logarithm = if self.sign(&exponent)?.is_gt() { exponent.negate_terms() } else { exponent };
        let power = |member: Expr| {
            let power = self.limit(&(member.exponent() / &logarithm))?;
            if self.oscillates(&power) { Err(Stall::math("an exponent oscillates")) } else { Ok((member, tidy(power))) }
        };
        let powers = fastest.into_iter().map(power).collect::<Flow<Vec<_>>>()?;
        for terms in TERMS {
            let scale = Exponentials { gruntz: self, logarithm: &logarithm, powers: &powers, terms };
            let first_term = |series| match goal {
                Goal::Limit if let Some((constant, _)) = scale.split(&series)? => Ok(Some((constant, Expr::zero()))),
                _ => scale.leading(&series),
            };
            match Expander::new(&scale).expand(f).and_then(first_term) {
                Ok(leading) => {
                    return leading
                        .map(|(coefficient, order)| Ok((coefficient, self.constant_sign(&order)?)))
                        .transpose();
                }
                Err(Stall::Truncated) if terms == TERMS[1] && f.vanishes() == Some(true) => {
                    return Ok(None);
                }
                Err(Stall::Truncated) => {}
                Err(other) => return Err(other),
            }
        }
        Err(Stall::math("too many terms of an expansion cancel"))
    }

    /// The parts of `f` that vary most rapidly: `x`, or exponentials.
    fn fastest(&self, f: &Expr) -> Flow<Vec<Expr>> {
        budget::tick();
        if !f.contains(&self.x) {
            return Ok(Vec::new());
        }
        let is_member = match f.as_exp() {
            Some(exponent) => self.infinite_sign(&exponent)?.is_some(),
            None => f.as_symbol().is_some(),
        };
        let own = if is_member { vec![f.clone()] } else { Vec::new() };
        f.operands().try_fold(own, |found, operand| self.faster(found, self.fastest(operand)?))
    }

    /// That `exp(c*x)` outruns `x` is where the recursion ends.
    fn ratio_of_logarithms(&self, a: &Expr, b: &Expr) -> Flow<Expr> {
        let is_linear = |member: &Expr| !(member.exponent() / Expr::from(&self.x)).contains(&self.x);
        match (a.as_symbol(), b.as_symbol()) {
            (Some(_), None) if is_linear(b) => Ok(Expr::zero()),
            (None, Some(_)) if is_linear(a) => Ok(Expr::infinity()),
            _ => self.limit(&(logarithm(a) / logarithm(b))),
        }
    }

    fn faster(&self, mut a: Vec<Expr>, mut b: Vec<Expr>) -> Flow<Vec<Expr>> {
        if let (Some(first), Some(second)) = (a.first(), b.first())
            && !a.iter().any(|member| b.contains(member))
        {
            let ratio = self.ratio_of_logarithms(first, second)?;
            if ratio.has_infinity() {
                return Ok(a);
            }
            if coefficient::is_zero(&ratio)? {
                return Ok(b);
            }
        }
        b.retain(|member| !a.contains(member));
        a.append(&mut b);
        Ok(a)
    }
}

fn logarithm(member: &Expr) -> Expr {
    member.as_exp().unwrap_or_else(|| member.log())
}

fn size(formula: &Expr) -> usize {
    let mut size = 0;
    formula.visit(&mut |_| size += 1);
    size
}
