//! Calls: of closures, in constant space when in tail position, and of builtins.

use std::rc::Rc;

use super::builtins::{self, Binding, Body, Builtin, Call, Form};
use super::code::{CallSite, Closure, Code, Jump, Op, Prototype};
use super::failure::{Failure, Outcome};
use super::machine::{Frame, Machine};
use super::prelude::Definition;
use super::source::Place;
use super::{Value, advice};
use crate::budget::{self, Size};
use crate::error::ErrorKind;
use crate::expr::{Assumptions, Domain, Expr};
use crate::syntax::tree::Span;
use crate::{stack, syntax};

/// Of the tail calls that follow one another in a frame, an error shows this many.
const MOST_TAIL_CALLS_SHOWN: usize = 8;

impl Machine {
    #[inline(never)]
    pub(super) fn call(&mut self, site: &CallSite, span: Span, frame: &Frame) -> Outcome {
        match self.eval(&site.callee, frame)? {
            Value::Closure(closure) if site.options.is_empty() => self.call_closure(closure, site, span, frame),
            callee => self.call_other(&callee, site, span, frame),
        }
    }

    #[inline(always)]
    fn call_closure(&mut self, closure: Rc<Closure>, site: &CallSite, span: Span, frame: &Frame) -> Outcome {
        let base = self.push_arguments(site, frame)?;
        let into_prelude = closure.prototype.source.is_prelude();
        self.invoke(closure, base).map_err(|failure| {
            let failure = if into_prelude { name_the_culprit(failure, &site.callee, frame) } else { failure };
            with_decimal_advice(failure, site, frame).in_call(frame.source(), span)
        })
    }

    #[inline(always)]
    fn push_arguments(&mut self, site: &CallSite, frame: &Frame) -> Outcome<usize> {
        let base = self.stack.len();
        for argument in &site.arguments {
            let value = self.eval(argument, frame)?;
            self.stack.push(value);
        }
        Ok(base)
    }

    /// Runs a closure on the arguments that lie on the stack from `base`, and pops them.
    #[inline(never)]
    pub(super) fn invoke(&mut self, closure: Rc<Closure>, base: usize) -> Outcome {
        self.depth += 1;
        if self.depth > Size::Recursion.limit() || stack::is_low() {
            return Err(too_deep(self.depth));
        }
        let shown = self.tail_calls.len();
        let value = match self.run(closure, base, shown) {
            Ok(value) => value,
            Err(failure) => self.leave_early(failure, shown)?,
        };
        if self.tail_calls.len() > shown {
            self.tail_calls.truncate(shown);
        }
        self.stack.truncate(base);
        self.depth -= 1;
        Ok(value)
    }

    /// The tail calls of this frame start at `shown`.
    #[inline(always)]
    fn run(&mut self, mut closure: Rc<Closure>, base: usize, shown: usize) -> Outcome {
        for _ in 0..Size::TailCalls.limit() {
            budget::tick();
            let (prototype, frame) = (&*closure.prototype, Frame { base, closure: &closure });
            if self.stack.len() - base != prototype.parameters.len() {
                check_count(prototype, self.stack.len() - base)?;
                self.prepare_defaults(&frame)?;
            } else if !prototype.locals.is_empty() || !prototype.cells.is_empty() {
                self.prepare_locals(&frame)?;
            }
            let last = self.reach_tail(&prototype.body, &frame)?;
            if let Op::Call(site) = &last.op
                && let Value::Closure(next) = self.eval(&site.callee, &frame)?
                && can_replace(prototype, site, &next.prototype)
            {
                let arguments = self.push_arguments(site, &frame)?;
                self.stack.drain(base..arguments);
                if !Rc::ptr_eq(&closure.prototype, &next.prototype) && !prototype.source.is_prelude() {
                    self.tail_calls.truncate(shown + MOST_TAIL_CALLS_SHOWN - 1);
                    self.tail_calls.push(Place::new(&prototype.source, last.span));
                }
                closure = next;
                continue;
            }
            return self.eval(last, &frame);
        }
        Err(Size::TailCalls.refusal().into())
    }

    /// The value of a `return`, or else the failure with the tail calls that led to it.
    #[cold]
    fn leave_early(&mut self, failure: Failure, shown: usize) -> Outcome {
        self.value_returned(failure).map_err(|failure| {
            self.tail_calls.drain(shown..).rfold(failure, |failure, call| failure.in_call(&call.source, call.span))
        })
    }

    pub(super) fn value_returned(&mut self, failure: Failure) -> Outcome {
        match failure.jump() {
            Some(Jump::Return) => Ok(std::mem::replace(&mut self.returned, Value::Nothing)),
            _ => Err(failure),
        }
    }

    #[inline(never)]
    fn call_other(&mut self, callee: &Value, site: &CallSite, span: Span, frame: &Frame) -> Outcome {
        if !callee.is_function() {
            match self.globals.as_function(callee) {
                Some(Value::Closure(closure)) if site.options.is_empty() => {
                    return self.call_closure(closure, site, span, frame);
                }
                Some(function) => return self.call_other(&function, site, span, frame),
                None => {}
            }
            let failure = advice::not_callable(
                callee,
                frame.text(&site.callee),
                site.arguments.first().map(|code| frame.text(code)),
                &self.globals,
            );
            return Err(failure.at(frame.source(), site.callee.span));
        }
        let known = if let Value::Builtin(builtin) = callee { builtin.options } else { &[] };
        if let Some((name, _)) = site.options.iter().find(|(name, _)| !known.contains(&&*name.text)) {
            let failure = advice::unknown_option(frame.text(&site.callee), &name.text, known);
            return Err(failure.at(frame.source(), name.span));
        }
        let locate = |failure: Failure| {
            let culprit = failure.argument().and_then(|index| site.arguments.get(index));
            (with_decimal_advice(failure, site, frame), culprit.map_or(span, |code| code.span))
        };
        if let Value::Builtin(builtin @ Builtin { body: Body::Form(run), .. }) = callee {
            let (arguments, options) = (&site.arguments, &site.options);
            let outcome = builtin
                .check_count(arguments.len())
                .and_then(|()| run(&mut Form { machine: self, frame, arguments, options }));
            return outcome.map_err(locate).map_err(|(failure, span)| failure.at(frame.source(), span));
        }
        let mut arguments = smallvec::SmallVec::<[Value; 4]>::new();
        if let Value::Builtin(builtin) = callee {
            match builtin.binds(site.arguments.len()) {
                Some(Binding::Named(domain)) => {
                    arguments.extend(self.body_and_variable(&site.arguments, domain, frame)?)
                }
                Some(Binding::Implied) => {
                    arguments.push(Assumptions::default().enter(|| self.eval(&site.arguments[0], frame))?);
                }
                None => {}
            }
        }
        for code in &site.arguments[arguments.len()..] {
            arguments.push(self.eval(code, frame)?);
        }
        let mut options = Vec::new();
        for (name, code) in &site.options {
            options.push((&*name.text, self.eval(code, frame)?));
        }
        let outcome = self.apply_with(callee, &arguments, &options);
        outcome.map_err(locate).map_err(|(failure, span)| failure.in_call(frame.source(), span))
    }

    /// The first two arguments of a call that binds the second in the first.
    fn body_and_variable(&mut self, arguments: &[Code], domain: Domain, frame: &Frame) -> Outcome<[Value; 2]> {
        let variable = self.eval(&arguments[1], frame)?;
        let body = match variable.as_symbol() {
            Some(symbol) => Assumptions::binding(symbol, domain, || self.eval(&arguments[0], frame)),
            None => self.eval(&arguments[0], frame),
        };
        Ok([body?, variable])
    }

    /// Calls the function that `callee` evaluates to.
    pub(super) fn call_computed(&mut self, callee: &Code, arguments: Vec<Value>, span: Span, frame: &Frame) -> Outcome {
        let function = self.eval(callee, frame)?;
        if self.globals.as_function(&function).is_none() {
            let failure = advice::not_callable(&function, frame.text(callee), None, &self.globals);
            return Err(failure.at(frame.source(), callee.span));
        }
        self.apply(&function, &arguments).map_err(|failure| failure.in_call(frame.source(), span))
    }

    pub fn call_prelude(&mut self, name: &str, arguments: &[Value]) -> Outcome {
        let function = self.globals.prelude().load(Definition::named(name).expect("the prelude defines it"));
        self.apply(&function, arguments)
    }

    pub fn apply(&mut self, function: &Value, arguments: &[Value]) -> Outcome {
        self.apply_with(function, arguments, &[])
    }

    fn apply_with(&mut self, function: &Value, arguments: &[Value], options: &[(&str, Value)]) -> Outcome {
        match function {
            Value::Closure(closure) => {
                let base = self.stack.len();
                self.stack.extend_from_slice(arguments);
                self.invoke(closure.clone(), base)
            }
            Value::Builtin(builtin) if builtin.is_extended_to(arguments.len()) => {
                self.call_prelude(builtin.name(), arguments)
            }
            Value::Builtin(builtin) if let Some((position, completed)) = builtin.with_variable(arguments)? => {
                self.apply_with(function, &completed, options).map_err(|failure| failure.without_argument(position))
            }
            Value::Builtin(builtin) => {
                builtin.check_count(arguments.len())?;
                match builtin.body {
                    Body::Eager(run) => run(&mut Call { machine: self, arguments, options }),
                    Body::Mathematical(function) => builtins::evaluate(function, arguments),
                    Body::Form(_) => Err(Failure::wrong_type(format!(
                        "`{}` must be called by its name, as in {}",
                        builtin.name(),
                        builtin.example
                    ))),
                }
            }
            Value::Abstract(name) => {
                let arguments = arguments.iter().map(Value::to_formula).collect::<Outcome<_>>()?;
                Value::formula(Expr::abstract_call(name, arguments))
            }
            symbol if let Some(function) = self.globals.as_function(symbol) => {
                self.apply_with(&function, arguments, options)
            }
            other => Err(Failure::wrong_type(format!("expected a function, found {}", other.describe()))),
        }
    }
}

/// Whether a call in tail position may take over its caller's frame. It may not when that would
/// lose the place that an error must point at.
#[inline]
fn can_replace(caller: &Prototype, site: &CallSite, callee: &Prototype) -> bool {
    site.options.is_empty()
        && site.arguments.len() == callee.parameters.len()
        && (caller.source.is_prelude() || !callee.source.is_prelude())
}

#[cold]
fn too_deep(depth: u64) -> Failure {
    if depth > Size::Recursion.limit() {
        return Size::Recursion.refusal().into();
    }
    Failure::new(ErrorKind::Limit, format!("the recursion is too deep: {depth} calls fill the stack"))
}

/// A call with the wrong arguments may have a decimal comma among them.
#[cold]
fn with_decimal_advice(failure: Failure, site: &CallSite, frame: &Frame) -> Failure {
    let decimal = |argument: &Code| {
        let (before, rest) = frame.source().text.split_at(argument.span.end());
        syntax::with_decimal_point(before, rest)
    };
    match site.arguments.iter().find_map(decimal).filter(|_| failure.error().kind == ErrorKind::Type) {
        Some(decimal) => failure.reworded(|message| format!("{message}; a decimal has a point, as in {decimal}")),
        None => failure,
    }
}

#[cold]
fn check_count(prototype: &Prototype, given: usize) -> Outcome<()> {
    let wanted = prototype.parameters.len() - prototype.defaults.len()..=prototype.parameters.len();
    if wanted.contains(&given) {
        return Ok(());
    }
    let parameters = prototype.parameters.join(", ");
    let usage = match &prototype.name {
        Some(name) => format!("{name}({parameters})"),
        None => format!("({parameters}) -> ..."),
    };
    Err(advice::wrong_count(&usage, &wanted, given))
}

/// Says which function of the prelude failed, since its text is not shown.
#[cold]
fn name_the_culprit(failure: Failure, callee: &Code, frame: &Frame) -> Failure {
    let name = frame.text(callee);
    if frame.source().is_prelude() || failure.error().message.starts_with(&format!("`{name}")) {
        return failure;
    }
    failure.reworded(|message| format!("in `{name}`: {message}"))
}
