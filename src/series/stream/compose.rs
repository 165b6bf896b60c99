//! Composition. Both methods are lazy in both streams, so they work inside recursive definitions.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::recursion::{Equations, System};
use super::{Node, Rule, Stream, resolve};
use crate::expr::Expr;
use crate::number::Integer;
use crate::series::coefficient::{self, dot};

/// A definition with more parts than this is not worth following.
const LARGEST_DEFINITION: usize = 80;
const LONGEST_HORNER: usize = 10;

impl Stream {
    /// `self(inner(z))`. The constant term of `inner` must be zero.
    pub fn compose(&self, inner: &Self) -> Self {
        let monomial = inner.as_monomial();
        if let Some((factor, degree)) = &monomial
            && factor.is_one()
        {
            return self.spread(*degree, 0);
        }
        Substitution::new(inner, LARGEST_DEFINITION).apply(self).unwrap_or_else(|| match monomial {
            Some((factor, degree)) => {
                self.map(move |k, c| Ok(coefficient::multiply(&c, &factor.powi(k as i64)))).spread(degree, 0)
            }
            None => baby_and_giant_steps(self, inner),
        })
    }

    fn as_monomial(&self) -> Option<(Expr, usize)> {
        match &self.0.rule {
            Rule::Spread { inner, stride: 1, shift } => {
                inner.as_monomial().and_then(|(c, degree)| Some((c, degree.checked_add(*shift)?)))
            }
            Rule::Polynomial => {
                let known = self.known();
                let (last, before) = known.split_last()?;
                before.iter().all(Expr::is_zero).then(|| (last.clone(), before.len()))
            }
            _ => None,
        }
    }
}

/// Puts the inner stream for `z` in the definition of the outer one. An integral becomes
/// `∫ f(g) g'`, so a differential equation for `f` turns into one for `f(g)`.
struct Substitution<'a> {
    inner: &'a Stream,
    speed: Stream,
    room: usize,
    streams: FxHashMap<*const Node, Stream>,
    systems: Vec<(Equations, Equations)>,
}

impl<'a> Substitution<'a> {
    fn new(inner: &'a Stream, room: usize) -> Self {
        Self { inner, speed: inner.derivative(), room, streams: FxHashMap::default(), systems: Vec::new() }
    }

    fn apply(&mut self, outer: &Stream) -> Option<Stream> {
        if let Some(known) = self.streams.get(&Rc::as_ptr(&outer.0)) {
            return Some(known.clone());
        }
        self.room = self.room.checked_sub(1)?;
        let image = match &outer.0.rule {
            Rule::Polynomial => self.polynomial(outer),
            Rule::Deferred(built, build) => self.apply(resolve(built, build).ok()?)?,
            Rule::Sum(a, b) => self.apply(a)?.add(&self.apply(b)?),
            Rule::Scaled(a, factor) => self.apply(a)?.scale(factor),
            Rule::Spread { inner, stride, shift } => {
                let [base, factor] =
                    [*stride, *shift].map(|exponent| self.inner.natural_power(&Integer::from(exponent)));
                let image =
                    if *stride == 1 { self.apply(inner) } else { Substitution::new(&base, self.room / 2).apply(inner) };
                factor.multiply(&image?)
            }
            Rule::Integral(a) => self.apply(a)?.multiply(&self.speed).integral(),
            Rule::Product(product) => self.apply(&product.factors[0])?.multiply(&self.apply(&product.factors[1])?),
            Rule::Quotient(quotient) => self.apply(&quotient.dividend)?.divide(&self.apply(&quotient.divisor)?),
            Rule::Power(base, exponent) => self.apply(base)?.power(exponent),
            Rule::Solution(equations, index) => Stream::solution(&self.system(equations)?, *index),
            _ => return None,
        };
        self.streams.insert(Rc::as_ptr(&outer.0), image.clone());
        Some(image)
    }

    fn polynomial(&self, outer: &Stream) -> Stream {
        if outer.count() > LONGEST_HORNER {
            return baby_and_giant_steps(outer, self.inner);
        }
        let step = |total: Stream, c: &Expr| total.multiply(self.inner).add(&Stream::constant(c.clone()));
        outer.known().iter().rev().fold(Stream::polynomial(Vec::new()), step)
    }

    fn system(&mut self, equations: &Equations) -> Option<Equations> {
        if let Some((_, image)) = self.systems.iter().find(|(own, _)| Rc::ptr_eq(own, equations)) {
            return Some(image.clone());
        }
        let mut system = System::default();
        for equation in equations.iter() {
            self.streams.insert(Rc::as_ptr(&equation.unknown.0), system.unknown("series"));
        }
        let definitions = equations.iter().map(|equation| self.apply(&equation.definition)).collect::<Option<_>>()?;
        let image = system.close(definitions);
        self.systems.push((equations.clone(), image.clone()));
        Some(image)
    }
}

/// Brent and Kung's method, "Fast algorithms for manipulating formal power series", with steps
/// that grow, since the order is not known: `B1(g) + g*(B2(g) + g^2*(B3(g) + ...))`, where `Bm`
/// holds the next `m` coefficients. Order `n` takes about `2*sqrt(2*n)` products.
fn baby_and_giant_steps(outer: &Stream, inner: &Stream) -> Stream {
    let powers = RefCell::new(vec![Stream::constant(Expr::one()), inner.clone()]);
    Rc::new(Steps { outer: outer.clone(), powers }).rest(0, 1)
}

struct Steps {
    outer: Stream,
    powers: RefCell<Vec<Stream>>,
}

impl Steps {
    fn power(&self, exponent: usize) -> Stream {
        let mut powers = self.powers.borrow_mut();
        while let next = powers.len()
            && next <= exponent
        {
            let product = powers[next / 2].multiply(&powers[next - next / 2]);
            powers.push(product);
        }
        powers[exponent].clone()
    }

    /// The composition of the outer coefficients from `start` on.
    fn rest(self: Rc<Self>, start: usize, width: usize) -> Stream {
        if self.outer.length().is_some_and(|length| start >= length) {
            return Stream::polynomial(Vec::new());
        }
        let (steps, giant_step) = (self.clone(), self.power(width));
        let block = Stream::generated(move |n| {
            let mut pairs = Vec::new();
            for exponent in 0..width.min(n + 1) {
                let term = steps.power(exponent).get(n)?;
                if !term.is_zero() {
                    pairs.push((steps.outer.get(start + exponent)?, term));
                }
            }
            Ok(dot(pairs.iter().map(|(a, b)| (a, b))))
        });
        block.add(&giant_step.multiply(&Stream::deferred(move || Ok(self.clone().rest(start + width, width + 1)))))
    }
}
