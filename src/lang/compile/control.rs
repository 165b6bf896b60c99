//! Blocks, choices and loops, and the jumps out of them.
//!
//! `break`, `continue` and a lone `return` are keywords only where a symbol would be thrown away.

use super::Compiler;
use super::patterns::Names;
use crate::lang::Value;
use crate::lang::code::{Arm, Code, Jump, Loop, Op};
use crate::lang::failure::Outcome;
use crate::syntax::RETURN;
use crate::syntax::tree::{self, Kind, Node};

/// What becomes of the value of a piece of code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Used,
    Dropped,
    /// It is the value of its function.
    Returned,
}

impl<'t> Compiler<'t> {
    pub(super) fn statement(&mut self, node: &'t Node, fate: Fate) -> Outcome<Code> {
        let nothing = || Code { op: Op::Constant(Value::Nothing), span: node.span };
        let op = match &node.kind {
            Kind::Name(name)
                if fate == Fate::Dropped
                    && let Some(jump) = self.jump(name) =>
            {
                Op::Jump(jump, Box::new(nothing()))
            }
            Kind::Return(_) if self.scopes.at_top_level() => {
                return Err(self.refuse("`return` belongs in a function", node.span));
            }
            Kind::Return(value) if fate == Fate::Returned => return self.statement(value, fate),
            Kind::Return(value) => Op::Jump(Jump::Return, self.boxed(value)?),
            Kind::Block(all) => {
                let fates = (1..=all.len()).map(|count| if count == all.len() { fate } else { Fate::Dropped });
                Op::Block(all.iter().zip(fates).map(|(node, fate)| self.statement(node, fate)).collect::<Outcome<_>>()?)
            }
            Kind::If(condition, then, Some(otherwise)) => {
                Op::If(Box::new([self.code(condition)?, self.statement(then, fate)?, self.statement(otherwise, fate)?]))
            }
            Kind::If(condition, then, None) => {
                let fate = if then.as_name().is_some() { Fate::Dropped } else { fate };
                Op::If(Box::new([self.code(condition)?, self.statement(then, fate)?, nothing()]))
            }
            Kind::Match(subject, arms) => {
                let subject = self.code(subject)?;
                Op::Match(Box::new((subject, arms.iter().map(|arm| self.arm(arm, fate)).collect::<Outcome<_>>()?)))
            }
            Kind::For(pattern, items, body) => {
                let items = self.code(items)?;
                let reading = self.pattern(pattern, Names::Own)?;
                let body = self.body_of_loop(body)?;
                reading.holes.keys().for_each(|name| self.scopes.forget(name));
                Op::For(Box::new(Loop { pattern: reading.pattern, items, body }))
            }
            Kind::While(condition, body) => Op::While(Box::new([self.code(condition)?, self.body_of_loop(body)?])),
            Kind::Sum(chain) if fate == Fate::Dropped && chain.first.as_name() == Some(RETURN) => {
                self.note("`return` is a symbol here: to return a negative value, write it as in return -1".into());
                return self.expression(node);
            }
            _ => return self.expression(node),
        };
        Ok(Code { op, span: node.span })
    }

    fn jump(&mut self, name: &'t str) -> Option<Jump> {
        let (jump, has_goal, goal) = match name {
            "break" => (Jump::Break, self.loops > 0, "a loop"),
            "continue" => (Jump::Continue, self.loops > 0, "a loop"),
            RETURN => (Jump::Return, !self.scopes.at_top_level(), "a function"),
            _ => return None,
        };
        match (self.scopes.is_free(name), has_goal) {
            (true, true) => return Some(jump),
            (true, false) => self.note(format!("`{name}` is a symbol here, since it is not directly in {goal}")),
            (false, true) => self.note(format!("`{name}` is a variable here, since it has been given a value")),
            (false, false) => {}
        }
        None
    }

    fn body_of_loop(&mut self, body: &'t Node) -> Outcome<Code> {
        self.loops += 1;
        let code = self.statement(body, Fate::Dropped);
        self.loops -= 1;
        code
    }

    fn arm(&mut self, arm: &'t tree::Arm, fate: Fate) -> Outcome<Arm> {
        let reading = self.pattern(&arm.pattern, Names::Own)?;
        let guard = arm.guard.as_ref().map(|guard| self.guard(guard, &reading.holes)).transpose()?;
        let body = self.statement(&arm.body, fate)?;
        reading.holes.keys().for_each(|name| self.scopes.forget(name));
        Ok(Arm { pattern: reading.pattern, guard, body })
    }
}
