//! The evaluator: walks compiled code, over one stack of local slots.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;

use super::code::{Binary, Closure, Code, Joint, Link, Op, Prototype, Target};
use super::conditions::Equality;
use super::failure::{Failure, Outcome};
use super::globals::Globals;
use super::operators::{self, Operand};
use super::source::{Origin, Place, Source};
use super::{Event, List, Value, advice, compare};
use crate::error::ErrorKind;
use crate::syntax::tree::Span;
use crate::tutor::Language;
use crate::{budget, reclaim};

pub type Listener = Rc<dyn Fn(Event) -> crate::error::Result<()>>;

pub struct Machine {
    pub globals: Globals,
    pub listener: Listener,
    pub surroundings: Surroundings,
    pub(super) stack: Vec<Value>,
    /// The calls in progress.
    pub(super) depth: u64,
    /// The files being read by `use`, outermost first.
    pub(super) files: Vec<PathBuf>,
    /// The value of the `return` that is on its way out.
    pub(super) returned: Value,
    /// The calls in progress whose frames a tail call has taken over, which an error still shows.
    pub(super) tail_calls: Vec<Place>,
}

/// What a program knows of the world outside it.
#[derive(Clone)]
pub struct Surroundings {
    /// The language of explanations.
    pub language: Language,
    /// The words after `--` on the command line.
    pub arguments: Rc<[String]>,
    /// Where the running statement comes from; `None` if it may not touch files.
    pub origin: Option<Origin>,
}

impl Default for Surroundings {
    fn default() -> Self {
        Self { language: Language::English, arguments: Rc::default(), origin: None }
    }
}

impl Surroundings {
    pub fn require_files(&self) -> Outcome<&Origin> {
        self.origin.as_ref().ok_or_else(|| Failure::new(ErrorKind::Io, "a text given to `parse` cannot use files"))
    }
}

/// A call in progress.
pub struct Frame<'a> {
    pub(super) base: usize,
    pub(super) closure: &'a Rc<Closure>,
}

impl Frame<'_> {
    pub fn source(&self) -> &Rc<Source> {
        &self.closure.prototype.source
    }

    pub fn text(&self, code: &Code) -> &str {
        code.span.of(&self.source().text)
    }

    #[inline]
    pub fn locate<T>(&self, span: Span, outcome: Outcome<T>) -> Outcome<T> {
        outcome.map_err(|failure| failure.at(self.source(), span))
    }
}

impl Machine {
    pub fn new(globals: Globals, listener: Listener, surroundings: Surroundings) -> Self {
        let (stack, files, tail_calls) = Default::default();
        Self { globals, listener, surroundings, stack, depth: 0, files, returned: Value::Nothing, tail_calls }
    }

    /// Forgets the calls that an error cut short.
    pub fn reset(&mut self) {
        reclaim::abandon(std::mem::take(&mut self.stack));
        self.files.clear();
        self.tail_calls.clear();
        self.depth = 0;
    }

    /// Runs `work`, after whose failure the calls that were in progress before it can go on.
    pub fn recovering(&mut self, work: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        let (height, depth, tail_calls) = (self.stack.len(), self.depth, self.tail_calls.len());
        let outcome = budget::unless_refused(|| work(self)).unwrap_or_else(|error| Err(error.into()));
        self.stack.truncate(height);
        self.tail_calls.truncate(tail_calls);
        self.depth = depth;
        outcome
    }

    pub fn emit(&self, event: Event) -> Outcome<()> {
        Ok((self.listener)(event)?)
    }

    /// Only the commonest cases are here, so that the rest do not weigh on its frame.
    #[inline(always)]
    pub fn eval(&mut self, code: &Code, frame: &Frame) -> Outcome {
        match &code.op {
            Op::Constant(value) => Ok(value.copy()),
            Op::Local(slot) => Ok(self.stack[frame.base + slot].copy()),
            Op::Global(slot) => Ok(self.globals.get(*slot).copy()),
            Op::Binary(operator, operands) => self.binary(*operator, operands, code.span, frame),
            Op::Call(site) => self.call(site, code.span, frame),
            _ => self.eval_other(code, frame),
        }
    }

    #[inline(never)]
    fn eval_other(&mut self, code: &Code, frame: &Frame) -> Outcome {
        match &code.op {
            Op::Captured(index) => Ok(frame.closure.captured[*index].copy()),
            Op::Predefined(name) => Ok(match self.globals.get(name.slot) {
                value if value.is_identical(&name.function) => name.symbol.clone(),
                value => value.clone(),
            }),
            Op::Prelude(definition) => Ok(self.globals.prelude().load(definition)),
            Op::Itself => Ok(Value::Closure(frame.closure.clone())),
            Op::Shared(cell) => Ok(match self.eval(cell, frame)? {
                Value::Cell(cell) => cell.borrow().clone(),
                other => other,
            }),
            Op::Closure(prototype) => self.close(prototype, frame),
            Op::List(items) => Ok(List::new(self.eval_all(items, frame)?).into()),
            Op::Sum(links) => self.chain(links, operators::sum, code.span, frame),
            Op::Product(links) => self.chain(links, operators::product, code.span, frame),
            Op::Unary(operator, operand) => {
                let value = self.eval(operand, frame)?;
                frame.locate(code.span, operators::unary(*operator, value))
            }
            Op::Compare(..) | Op::Ordered(_) | Op::Not(_) | Op::And(_) | Op::Or(_) => {
                self.condition(code, Equality::Identity, frame)
            }
            Op::Pipe(stages) => self.pipe(stages, frame),
            Op::Block(all) if all.is_empty() => Ok(Value::Nothing),
            Op::If(_) | Op::Block(_) | Op::Match(_) => {
                let last = self.reach_tail(code, frame)?;
                self.eval(last, frame)
            }
            Op::For(parts) => self.for_loop(parts, frame),
            Op::While(parts) => self.while_loop(parts, frame),
            Op::Jump(jump, value) => {
                self.returned = self.eval(value, frame)?;
                Err(Failure::of_jump(*jump))
            }
            Op::Bind(parts) => self.bind(parts.0, &parts.1, frame),
            Op::Unpack(parts) => {
                let value = self.eval(&parts.1, frame)?;
                frame.locate(parts.1.span, self.unpack(&parts.0, &value, "on the left", frame))?;
                Ok(Value::Nothing)
            }
            Op::Rec(definitions) => self.define_recursively(definitions, frame),
            Op::Use(path) => frame.locate(code.span, self.use_file(frame.source(), path)),
            Op::Constant(_) | Op::Local(_) | Op::Global(_) | Op::Binary(..) | Op::Call(_) => self.eval(code, frame),
        }
    }

    #[inline(never)]
    pub fn eval_all(&mut self, codes: &[Code], frame: &Frame) -> Outcome<Vec<Value>> {
        let mut values = Vec::with_capacity(codes.len());
        for code in codes {
            budget::tick();
            values.push(self.eval(code, frame)?);
        }
        Ok(values)
    }

    #[inline(never)]
    fn close(&mut self, prototype: &Rc<Prototype>, frame: &Frame) -> Outcome {
        let captured = self.eval_all(&prototype.captures, frame)?;
        Ok(Value::Closure(Rc::new(Closure { prototype: prototype.clone(), captured })))
    }

    /// Runs conditions, matches and blocks up to the code whose value is theirs.
    #[inline(always)]
    pub(super) fn reach_tail<'c>(&mut self, mut code: &'c Code, frame: &Frame) -> Outcome<&'c Code> {
        loop {
            code = match &code.op {
                Op::If(parts) => &parts[if self.test(&parts[0], frame)? { 1 } else { 2 }],
                Op::Match(parts) => self.choose_arm(&parts.0, &parts.1, frame)?,
                Op::Block(all) if let [first @ .., last] = &**all => {
                    for statement in first {
                        self.eval(statement, frame)?;
                    }
                    last
                }
                _ => return Ok(code),
            };
        }
    }

    /// The value of `code` if it is a small integer that takes no work to find.
    #[inline(always)]
    fn peek_small(&self, code: &Code, frame: &Frame) -> Option<i64> {
        let value = match &code.op {
            Op::Constant(value) => value,
            Op::Local(slot) => &self.stack[frame.base + slot],
            Op::Global(slot) => self.globals.get(*slot),
            _ => return None,
        };
        if let Value::Small(n) = value { Some(*n) } else { None }
    }

    #[inline(never)]
    fn binary(&mut self, operator: Binary, [a, b]: &[Code; 2], span: Span, frame: &Frame) -> Outcome {
        if let Some(a) = self.peek_small(a, frame)
            && let Some(b) = self.peek_small(b, frame)
            && let Some(result) = operators::small(operator, a, b)
        {
            return Ok(Value::Small(result));
        }
        let (a, b) = (self.eval(a, frame)?, self.eval(b, frame)?);
        if let (Value::Small(a), Value::Small(b)) = (&a, &b)
            && let Some(result) = operators::small(operator, *a, *b)
        {
            return Ok(Value::Small(result));
        }
        if operator == Binary::Index && (a.is_function() || a.as_symbol().is_some()) {
            return frame.locate(span, Err(advice::square_call(&a, span.of(&frame.source().text), &self.globals)));
        }
        frame.locate(span, self.operate(operator, a, b))
    }

    /// The powers of a matrix that are not products of it are the prelude's work.
    #[inline]
    pub fn operate(&mut self, operator: Binary, a: Value, b: Value) -> Outcome {
        if operator == Binary::Power && matches!(a, Value::List(_)) && b.to_count().is_err() {
            return self.call_prelude("_matrix_power", &[a, b]);
        }
        operators::binary(operator, a, b)
    }

    /// Combines each run of ordinary operands in one step.
    #[inline(never)]
    fn chain(&mut self, links: &[Link], combine: fn(&[Operand]) -> Outcome, span: Span, frame: &Frame) -> Outcome {
        let mut run = smallvec::SmallVec::<[Operand; 4]>::with_capacity(links.len());
        for Link { joint, operand } in links {
            budget::tick();
            let mut value = self.eval(operand, frame)?;
            if let Joint::Defined(operator) = joint {
                let so_far = span.to(operand.span);
                let left = frame.locate(so_far, combine(&run))?;
                run.clear();
                value = self.call_computed(operator, vec![left, value], so_far, frame)?;
            }
            run.push(Operand { value, inverted: matches!(joint, Joint::Inverse) });
        }
        frame.locate(span, combine(&run))
    }

    #[inline(never)]
    fn pipe(&mut self, stages: &[Code], frame: &Frame) -> Outcome {
        let mut value = self.eval(&stages[0], frame)?;
        for stage in &stages[1..] {
            value = self.call_computed(stage, vec![value], stage.span, frame)?;
        }
        Ok(value)
    }

    #[inline(always)]
    pub fn test(&mut self, code: &Code, frame: &Frame) -> Outcome<bool> {
        if let Op::Compare(relation, operands) = &code.op
            && let Some(a) = self.peek_small(&operands[0], frame)
            && let Some(b) = self.peek_small(&operands[1], frame)
        {
            return Ok(compare::admits(*relation, a.cmp(&b)));
        }
        self.test_other(code, frame)
    }

    #[inline(never)]
    fn test_other(&mut self, code: &Code, frame: &Frame) -> Outcome<bool> {
        let value = self.condition(code, Equality::Identity, frame)?;
        frame.locate(code.span, value.to_boolean())
    }

    #[inline(never)]
    fn bind(&mut self, target: Target, code: &Code, frame: &Frame) -> Outcome {
        match self.eval(code, frame)? {
            Value::Nothing => frame.locate(code.span, Err(Failure::wrong_type("this has no value to bind"))),
            value => {
                self.store(target, value, frame);
                Ok(Value::Nothing)
            }
        }
    }

    #[inline]
    pub(super) fn store(&mut self, target: Target, value: Value, frame: &Frame) {
        match target {
            Target::Global(slot) => self.globals.set(slot, value),
            Target::Shared(slot) if let Value::Cell(cell) = &self.stack[frame.base + slot] => drop(cell.replace(value)),
            Target::Local(slot) | Target::Shared(slot) => self.stack[frame.base + slot] = value,
        }
    }

    /// As [`Self::prepare_locals`], for a call that may leave arguments out.
    #[cold]
    pub(super) fn prepare_defaults(&mut self, frame: &Frame) -> Outcome<()> {
        let Prototype { parameters, defaults, .. } = &*frame.closure.prototype;
        let missing = frame.base + parameters.len() - self.stack.len();
        self.stack.resize(frame.base + parameters.len(), Value::Nothing);
        self.prepare_locals(frame)?;
        for (target, default) in &defaults[defaults.len() - missing..] {
            self.bind(*target, default, frame)?;
        }
        Ok(())
    }

    /// Fills the slots after the arguments.
    #[inline(never)]
    pub(super) fn prepare_locals(&mut self, frame: &Frame) -> Outcome<()> {
        let prototype = &frame.closure.prototype;
        for code in &prototype.locals {
            let value = self.eval(code, frame)?;
            self.stack.push(value);
        }
        for slot in &prototype.cells {
            let slot = &mut self.stack[frame.base + slot];
            *slot = Value::Cell(Rc::new(RefCell::new(slot.clone())));
        }
        Ok(())
    }
}
