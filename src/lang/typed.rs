//! Evaluation that keeps the parts of a formula which automatic simplification may cancel.

use super::Value;
use super::builtins::Body;
use super::code::{Binary, CallSite, Code, Joint, Link, Op, Unary};
use super::failure::Outcome;
use super::machine::{Frame, Machine};
use super::operators::{self, Operand};
use super::prelude::Definition;
use crate::budget;
use crate::expr::{Expr, Symbol};

/// A function that calls others more deeply than this is run as usual.
const DEEPEST_CALL: usize = 16;

#[derive(Default)]
pub struct Parts {
    /// Each power, reciprocal and call of a mathematical function.
    pub formulas: Vec<Expr>,
    /// Those under a root or a function. `abs(x^2 + 1)` becomes `x^2 + 1` only because `x` is real.
    pub real_symbols: Vec<Symbol>,
}

impl Machine {
    /// The value of `code`. `parts` gets those of its arithmetic, and of the user's functions that
    /// are nothing but arithmetic.
    pub fn eval_keeping_parts(&mut self, code: &Code, frame: &Frame, parts: &mut Parts) -> Outcome {
        Reader { machine: self, parts, depth: 0 }.eval(code, frame)
    }
}

struct Reader<'a> {
    machine: &'a mut Machine,
    parts: &'a mut Parts,
    depth: usize,
}

impl Reader<'_> {
    fn keep(&mut self, part: Option<Expr>) {
        let is_polynomial =
            |part: &Expr| part.base().as_symbol().is_some() && part.exponent().as_i64().is_some_and(i64::is_positive);
        self.parts.formulas.extend(part.filter(|part| !part.is_constant() && !is_polynomial(part)));
    }

    fn keep_as_real(&mut self, argument: &Value) {
        self.parts.real_symbols.extend(argument.as_formula().iter().flat_map(Expr::symbols));
    }

    fn keep_divisor(&mut self, divisor: &Value) {
        // A reciprocal may simplify, so each factor is kept by itself.
        for factor in divisor.as_formula().iter().flat_map(Expr::factors) {
            self.keep(Some(factor.recip()));
        }
    }

    fn eval(&mut self, code: &Code, frame: &Frame) -> Outcome {
        budget::tick();
        let is_ordinary = |links: &[Link]| links.iter().all(|link| !matches!(link.joint, Joint::Defined(_)));
        let outcome = match &code.op {
            Op::Sum(links) if is_ordinary(links) => operators::sum(&self.operands(links, frame)?),
            Op::Product(links) if is_ordinary(links) => {
                let operands = self.operands(links, frame)?;
                operands.iter().filter(|own| own.inverted).for_each(|own| self.keep_divisor(&own.value));
                operators::product(&operands)
            }
            Op::Binary(operator, pair) if !matches!(operator, Binary::Index | Binary::Range) => {
                let (a, b) = (self.eval(&pair[0], frame)?, self.eval(&pair[1], frame)?);
                if *operator == Binary::Divide {
                    self.keep_divisor(&b);
                }
                if *operator == Binary::Power && b.as_formula().is_some_and(|power| !power.is_whole()) {
                    self.keep_as_real(&a);
                }
                let value = self.machine.operate(*operator, a, b);
                self.keep(value.as_ref().ok().filter(|_| *operator == Binary::Power).and_then(Value::as_formula));
                value
            }
            Op::Unary(operator, operand) => {
                let operand = self.eval(operand, frame)?;
                if !matches!(operator, Unary::Negate) {
                    self.keep_as_real(&operand);
                }
                let value = operators::unary(*operator, operand);
                self.keep(value.as_ref().ok().and_then(Value::as_formula));
                value
            }
            Op::Call(site)
                if site.options.is_empty()
                    && let Some(outcome) = self.call(site, frame).transpose() =>
            {
                outcome
            }
            _ => return self.machine.eval(code, frame),
        };
        frame.locate(code.span, outcome)
    }

    fn operands(&mut self, links: &[Link], frame: &Frame) -> Outcome<Vec<Operand>> {
        let operand = |link: &Link| {
            Ok(Operand { value: self.eval(&link.operand, frame)?, inverted: matches!(link.joint, Joint::Inverse) })
        };
        links.iter().map(operand).collect()
    }

    /// `None` for a function whose result owes nothing to the domain of its arguments, as that of `diff` does not.
    fn call(&mut self, site: &CallSite, frame: &Frame) -> Outcome<Option<Value>> {
        let callee = self.machine.eval(&site.callee, frame)?;
        let arguments =
            |reader: &mut Self| site.arguments.iter().map(|code| reader.eval(code, frame)).collect::<Outcome<Vec<_>>>();
        match self.machine.globals.as_function(&callee) {
            Some(function) if is_mathematical(&function) => {
                let arguments = arguments(self)?;
                let value = self.machine.apply(&function, &arguments)?;
                self.keep(value.as_formula());
                arguments.iter().for_each(|argument| self.keep_as_real(argument));
                Ok(Some(value))
            }
            Some(Value::Closure(closure))
                if self.depth < DEEPEST_CALL
                    && is_arithmetic(&closure.prototype.body)
                    && !closure.prototype.source.is_prelude()
                    && closure.prototype.locals.is_empty()
                    && closure.prototype.parameters.len() == site.arguments.len() =>
            {
                let arguments = arguments(self)?;
                let base = self.machine.stack.len();
                self.machine.stack.extend(arguments);
                self.depth += 1;
                let outcome = self.eval(&closure.prototype.body, &Frame { base, closure: &closure });
                let value = outcome.or_else(|failure| self.machine.value_returned(failure))?;
                self.depth -= 1;
                self.machine.stack.truncate(base);
                Ok(Some(value))
            }
            _ => Ok(None),
        }
    }
}

fn is_mathematical(function: &Value) -> bool {
    match function {
        Value::Builtin(builtin) => {
            matches!(builtin.body, Body::Mathematical(_)) || ["exp", "sqrt", "max", "min"].contains(&builtin.name())
        }
        Value::Closure(closure) if closure.prototype.source.is_prelude() => {
            let definition = closure.prototype.name.as_deref().and_then(Definition::named);
            definition.is_some_and(|definition| definition.topic() == "elementary")
        }
        _ => false,
    }
}

fn is_arithmetic(code: &Code) -> bool {
    matches!(code.op, Op::Sum(_) | Op::Product(_) | Op::Binary(..) | Op::Unary(..) | Op::Call(_))
}
