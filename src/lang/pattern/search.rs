//! Fits a value to a pattern by backtracking. Each step is given the rest of the search, and says
//! whether that succeeded.

use smallvec::{SmallVec, smallvec};

use super::{Guard, Head, Hole, Pattern, Shape};
use crate::budget;
use crate::expr::{Expr, Function, Kind};
use crate::lang::code::Op;
use crate::lang::conditions::Equality;
use crate::lang::failure::Outcome;
use crate::lang::machine::{Frame, Machine};
use crate::lang::{Value, compare};

pub struct Search<'a> {
    machine: &'a mut Machine,
    frame: &'a Frame<'a>,
    pattern: &'a Pattern,
    guard: Option<&'a Guard>,
    pub(super) found: SmallVec<[Option<Value>; 6]>,
}

pub(super) type Next<'n, 'a> = &'n mut dyn FnMut(&mut Search<'a>) -> Outcome<bool>;

impl Machine {
    /// Whether `value` fits in some way that the guard accepts. If it does, the names are bound.
    pub(in crate::lang) fn fit(
        &mut self,
        pattern: &Pattern,
        guard: Option<&Guard>,
        value: &Value,
        frame: &Frame,
    ) -> Outcome<bool> {
        let mut search = Search { machine: self, frame, pattern, guard, found: smallvec![None; pattern.targets.len()] };
        search.value(&pattern.shape, value, &mut |search| {
            search.bind_names();
            guard.map_or(Ok(true), |guard| search.machine.test(&guard.code, frame))
        })
    }
}

impl<'a> Search<'a> {
    fn bind_names(&mut self) {
        for (target, value) in self.pattern.targets.iter().zip(&self.found) {
            if let (Some(target), Some(value)) = (target, value) {
                self.machine.store(*target, value.clone(), self.frame);
            }
        }
    }

    pub(super) fn is_whole_pattern(&self, shape: &Shape) -> bool {
        std::ptr::eq(shape, &self.pattern.shape)
    }

    /// Whether the guard is false already, by those of its first conditions whose names are known.
    pub(super) fn is_ruled_out(&mut self) -> Outcome<bool> {
        let Some(Guard { code, reads }) = self.guard else { return Ok(false) };
        let conditions = if let Op::And(all) = &code.op { all } else { std::slice::from_ref(code) };
        let ready = reads.iter().take_while(|holes| holes.iter().all(|index| self.found[*index].is_some())).count();
        self.bind_names();
        for condition in &conditions[..ready] {
            if let Value::Boolean(false) = self.machine.condition(condition, Equality::Identity, self.frame)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Goes on with `value` in a hole that has none yet.
    pub(super) fn fill(&mut self, hole: Hole, value: Value, next: Next<'_, 'a>) -> Outcome<bool> {
        self.found[hole.index] = Some(value);
        let outcome = next(self);
        self.found[hole.index] = None;
        outcome
    }

    fn value(&mut self, shape: &Shape, value: &Value, next: Next<'_, 'a>) -> Outcome<bool> {
        match (shape, value) {
            (Shape::Hole(hole), _) => match &self.found[hole.index] {
                Some(earlier) => Ok(compare::equal(earlier, value)? && next(self)?),
                None => self.fill(*hole, value.clone(), next),
            },
            (Shape::Literal(code), _) => {
                let literal = self.machine.eval(code, self.frame)?;
                Ok(self.frame.locate(code.span, compare::equal(&literal, value))? && next(self)?)
            }
            (Shape::List(first, rest), Value::List(list)) => {
                if list.len() < first.len() || (rest.is_none() && list.len() > first.len()) {
                    return Ok(false);
                }
                let items: SmallVec<[Value; 4]> = list.items()[..first.len()].into();
                self.each(first, &items, Self::value, &mut |search| match rest {
                    Some(hole) => search.value(&Shape::Hole(*hole), &list.skip(first.len()).into(), next),
                    None => next(search),
                })
            }
            (Shape::Equation(sides), Value::Equation(equation)) => {
                self.each(&sides[..], &equation.sides().map(Value::clone), Self::value, next)
            }
            _ => value.as_formula().map_or(Ok(false), |formula| self.formula(shape, &formula, next)),
        }
    }

    /// Fits the parts to the shapes, of which there are as many, in their order.
    fn each<T>(
        &mut self,
        shapes: &[Shape],
        parts: &[T],
        fit: fn(&mut Self, &Shape, &T, Next<'_, 'a>) -> Outcome<bool>,
        next: Next<'_, 'a>,
    ) -> Outcome<bool> {
        budget::tick();
        match (shapes, parts) {
            ([shape, shapes @ ..], [part, parts @ ..]) => {
                fit(self, shape, part, &mut |search| search.each(shapes, parts, fit, next))
            }
            _ => next(self),
        }
    }

    /// Inside a formula, parts are compared as they stand.
    pub(super) fn formula(&mut self, shape: &Shape, f: &Expr, next: Next<'_, 'a>) -> Outcome<bool> {
        budget::tick();
        let is_f = |value: &Value| value.as_formula().is_some_and(|own| own == *f);
        match shape {
            Shape::Hole(hole) => match &self.found[hole.index] {
                Some(earlier) => Ok(is_f(earlier) && next(self)?),
                None => self.fill(*hole, f.clone().into(), next),
            },
            Shape::Literal(code) => Ok(is_f(&self.machine.eval(code, self.frame)?) && next(self)?),
            Shape::List(..) | Shape::Equation(_) => Ok(false),
            Shape::Sum(terms) => self.sum(shape, terms, f, next),
            Shape::Product(factors) => self.product(shape, factors, f.factors(), next),
            Shape::Quotient(sides) => self.quotient(shape, sides, f, next),
            Shape::Negative(inner) => Ok(f.looks_negative() && self.formula(inner, &f.negate_terms(), next)?),
            Shape::Power(parts) => {
                let is_power = matches!(f.kind(), Kind::Power(..));
                let may_be_first = matches!(parts[1], Shape::Hole(Hole { is_optional: true, .. }));
                Ok((is_power && self.each(&parts[..], &[f.base().clone(), f.exponent()], Self::formula, next)?)
                    || (may_be_first && self.each(&parts[..], &[f.clone(), Expr::one()], Self::formula, next)?))
            }
            Shape::Factorial(inner) => f
                .argument_of(Function::Gamma)
                .map_or(Ok(false), |successor| self.formula(inner, &(successor - 1), next)),
            Shape::Call(head, shapes) if let Some(written) = Value::arguments_with_lists(f) => Ok(shapes.len()
                == written.len()
                && self.has_head(f, head)?
                && self.each(shapes, &written, Self::value, next)?),
            Shape::Call(head, shapes) => Ok(f.operands().count() == shapes.len()
                && self.has_head(f, head)?
                && self.each(shapes, &f.arguments(), Self::formula, next)?),
        }
    }

    fn has_head(&mut self, f: &Expr, head: &Head) -> Outcome<bool> {
        match head {
            Head::Named(name) => Ok(f.head() == **name),
            Head::Abstract(code) => match self.machine.eval(code, self.frame)? {
                Value::Abstract(name) => Ok(matches!(f.kind(), Kind::Abstract(..)) && f.head() == **name),
                other => {
                    self.frame.locate(code.span, Err(other.is_not("a function that stays in a formula, as sin does")))
                }
            },
        }
    }
}
