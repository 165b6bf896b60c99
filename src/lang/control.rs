//! Runs loops and matches.

use super::code::{Arm, Binary, Code, Jump, Loop, Op};
use super::failure::{Failure, Outcome};
use super::machine::{Frame, Machine};
use super::pattern::{Pattern, Shape};
use super::{Value, operators};
use crate::budget;

impl Machine {
    #[inline(never)]
    pub(super) fn for_loop(&mut self, Loop { pattern, items, body }: &Loop, frame: &Frame) -> Outcome {
        if let Op::Binary(Binary::Range, ends) = &items.op {
            let (first, last) = (self.eval(&ends[0], frame)?, self.eval(&ends[1], frame)?);
            let range = frame.locate(items.span, operators::range(&first, &last))?;
            return self.go_through(range, pattern, items, body, frame);
        }
        let list = frame.locate(items.span, self.eval(items, frame)?.to_items())?;
        self.go_through(list.iter(), pattern, items, body, frame)
    }

    #[inline(always)]
    fn go_through(
        &mut self,
        all: impl Iterator<Item = Value>,
        pattern: &Pattern,
        items: &Code,
        body: &Code,
        frame: &Frame,
    ) -> Outcome {
        for item in all {
            match (&pattern.shape, &pattern.targets[..]) {
                (Shape::Hole(_), [Some(target)]) => self.store(*target, item, frame),
                _ => frame.locate(items.span, self.unpack(pattern, &item, "after `for`", frame))?,
            }
            if !self.goes_on_after(body, frame)? {
                break;
            }
        }
        Ok(Value::Nothing)
    }

    #[inline(never)]
    pub(super) fn while_loop(&mut self, [condition, body]: &[Code; 2], frame: &Frame) -> Outcome {
        while self.test(condition, frame)? && self.goes_on_after(body, frame)? {}
        Ok(Value::Nothing)
    }

    /// Runs the body of a loop once.
    #[inline(always)]
    fn goes_on_after(&mut self, body: &Code, frame: &Frame) -> Outcome<bool> {
        budget::tick();
        let height = self.stack.len();
        self.eval(body, frame).map(|_| true).or_else(|failure| match failure.jump() {
            Some(jump @ (Jump::Break | Jump::Continue)) => {
                self.stack.truncate(height);
                Ok(jump == Jump::Continue)
            }
            _ => Err(failure),
        })
    }

    /// Binds the names of a pattern that `value` must fit.
    #[inline(never)]
    pub(super) fn unpack(&mut self, pattern: &Pattern, value: &Value, place: &str, frame: &Frame) -> Outcome<()> {
        if self.fit(pattern, None, value, frame)? {
            return Ok(());
        }
        Err(Failure::wrong_type(format!("{} does not have the shape of the names {place}", value.describe())))
    }

    #[inline(never)]
    pub(super) fn choose_arm<'c>(&mut self, subject: &Code, arms: &'c [Arm], frame: &Frame) -> Outcome<&'c Code> {
        let value = self.eval(subject, frame)?;
        for Arm { pattern, guard, body } in arms {
            if frame.locate(subject.span, self.fit(pattern, guard.as_ref(), &value, frame))? {
                return Ok(body);
            }
        }
        let message = format!("no pattern matches {}", value.describe());
        frame.locate(subject.span, Err(Failure::wrong_type(message)))
    }
}
